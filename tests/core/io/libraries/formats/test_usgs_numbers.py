import numpy as np
import pytest

from danser.core.io.libraries.formats.usgs_numbers import fixed_width_values


def printed(values, newline="\r\n"):
    """With an exponent of three digits, as USGS has it."""
    return "".join(f"{text[:-2]}0{text[-2:]}{newline}" for text in map("{: .7e}".format, values))


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_values_are_those_of_float_to_the_last_bit(newline):
    random = np.random.default_rng(0)
    text = printed([0, *random.normal(size=2000) * 10.0 ** random.integers(-9, 9, 2000)], newline)
    assert fixed_width_values(text.encode()).tolist() == list(map(float, text.split()))


def test_the_mark_of_a_deleted_value_is_read():
    assert fixed_width_values(printed([-1.23e34]).encode()) == pytest.approx([-1.23e34])


@pytest.mark.parametrize(
    "line",
    [" 2.5000000e 001", " 2.5000000e-101", " 2.50x0000e-001", "12.5000000e-001", " 0.25", ""],
)
def test_other_lines_are_left_to_the_general_reader(line):
    assert fixed_width_values(f"{printed([0.5])}{line}\r\n".encode()) is None
