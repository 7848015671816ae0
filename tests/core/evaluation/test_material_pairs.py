import numpy as np
import pytest

from danser.core.evaluation.material_pairs import Pairing, is_complete


@pytest.mark.parametrize(
    ("fractions", "expected"),
    [
        ([[0.3, 0.6, 0, 0, 0], [0.7, 0.41, 0, 0, 0]], True),
        ([[0.3, 0.6], [0.5, 0.2]], False),
        ([[1, 1]], False),
        ([[0, 0], [0, 0]], False),
    ],
    ids=["empty samples do not count", "short of 1", "one material", "nothing"],
)
def test_a_reference_is_complete_if_its_materials_sum_to_one(fractions, expected):
    assert is_complete(np.array(fractions)) == expected


def test_an_absent_material_is_zero_wherever_any_other_is_known():
    reference = np.array([[0.5, np.nan, np.nan], [0.5, 0.2, np.nan]])
    aligned, _ = Pairing(("extra",), ([],), ([0],)).align(reference, np.ones((1, 3)))
    np.testing.assert_array_equal(aligned, [[0, 0, np.nan]])
