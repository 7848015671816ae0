import numpy as np
import pytest
from osgeo import gdal

from danser.core.jobs.steps.inputs_and_outputs import Outputs
from danser.core.jobs.steps.layers import FIRST_ABUNDANCE, Extras, Layers, classify, collect_maps
from danser.core.mixture.model import Model
from danser.core.settings import Method
from support.jobs import make_case, read_maps, unmix


def test_a_named_material_leads_however_much_is_unidentified():
    model = Model(np.eye(3), ("a", "b", "Unidentified"), 1.0)
    pixels = [(0.1, 0.2, 0.7), (0.07, 0.03, 0.9), (0.06, 0.04, 0.9), (0, 0, 1), (np.nan,) * 3]
    fractions = np.array(pixels, np.float32).T
    np.testing.assert_array_equal(classify(model, fractions, 0.07)[0], [1, 0, 2, 2, np.nan])
    np.testing.assert_array_equal(classify(model, fractions, 0)[0], [1, 0, 0, 2, np.nan])


def test_means_skip_unfitted_pixels_and_deviations_follow_their_abundances(progress):
    model = Model(np.eye(2), ("rare", "common"), 1.0)
    fractions = np.array([(0.2, 0.8), (0.4, 0.6), (np.nan, np.nan)], np.float32).T
    layers = Layers(classify(model, fractions, 0)[1], Extras(deviations=True), layer=int)
    maps = collect_maps(model, layers, (), progress)
    assert dict(zip(maps.names, maps.means)) == pytest.approx({"common": 0.7, "rare": 0.3})
    assert maps.abundances == (FIRST_ABUNDANCE + 1, FIRST_ABUNDANCE)
    assert maps.deviations == (FIRST_ABUNDANCE + 3, FIRST_ABUNDANCE + 2)
    assert progress.warnings[0].endswith("1 of 3.")


@pytest.mark.parametrize("method", [Method.DANSER, Method.NNLS])
def test_pixels_below_the_minimum_are_unidentified(tmp_path, method):
    outputs = Outputs(str(tmp_path / "a.tif"), dominant=str(tmp_path / "d.tif"))
    unmix(make_case().write(tmp_path), outputs, method=method, dominant_minimum=0.5)
    maps = read_maps(outputs.output)
    maps.pop("Unidentified", None)
    shares = np.array(list(maps.values()))
    expected = np.where(
        shares.max(0) >= 0.5, np.array(list(maps))[shares.argmax(0)], "Unidentified"
    )
    classes = np.array(gdal.Info(outputs.dominant, format="json")["bands"][0]["categories"])
    assert 0.2 < np.mean(expected == "Unidentified") < 0.8
    assert (classes[read_maps(outputs.dominant)["dominant"].astype(int)] == expected).all()
