"""A patch is the pixels whose centres were dragged over, in an image or in a result."""

import numpy as np
import pytest
from matplotlib.path import Path
from osgeo import gdal

from danser.core.desktop.inspection import inspect_image, inspect_patch, open_result
from danser.core.errors import DanserError
from danser.core.jobs.steps.inputs_and_outputs import Outputs
from support.jobs import GEOTRANSFORM, make_case, read_maps, unmix, use_small_blocks
from support.scenes import UTM, load, reflectance, write_tiff


@pytest.mark.parametrize("place", [UTM, (364000, 24, 18, 5810000, 18, -24), None])
@pytest.mark.parametrize("seed", range(3))
def test_a_patch_is_the_mean_of_its_valid_pixels(tmp_path, monkeypatch, progress, place, seed):
    use_small_blocks(monkeypatch, 60)
    cube, random = reflectance(20, 25), np.random.default_rng(seed)
    cube[:, 4::5, ::2] = np.nan
    scene = load(write_tiff(tmp_path / "image.tif", cube, place=place))[0]

    def drawn(columns, rows):
        return [
            gdal.ApplyGeoTransform(place or (0, 1, 0, 0, 0, -1), *p) for p in zip(columns, rows)
        ]

    (middle,) = drawn(*random.uniform(0, 20, (2, 1)))
    reach = random.uniform(3, 9, 2) * (30 if place else 1)
    ring = (middle + reach * [(-1, -1), (1, -1), (1, 1), (-1, 1)]).tolist()
    rows, columns = np.indices((20, 25)).reshape(2, -1) + 0.5
    inside = Path(ring).contains_points(drawn(columns, rows)).reshape(20, 25) & ~np.isnan(cube[0])
    found = inspect_image(scene, ring, progress)
    assert found.count == inside.sum() > 1
    np.testing.assert_allclose(found.spectrum, cube[:, inside].mean(axis=1), 1e-5)

    tiny = inspect_image(scene, drawn([3.1, 3.3, 3.3, 3.1], [2.1, 2.1, 2.3, 2.3]), progress)
    np.testing.assert_array_equal(tiny.spectrum, cube[:, 2, 3])
    assert "no measurement" in inspect_image(scene, drawn([0.5], [4.5]), progress).problem
    with pytest.raises(DanserError, match="outside the image"):
        inspect_image(scene, drawn([-0.5], [3]), progress)


def test_a_patch_of_a_result_has_the_mean_of_its_fractions(tmp_path, progress):
    case, output = make_case(), str(tmp_path / "out.tif")
    unmix(case.write(tmp_path), Outputs(output))
    ring = [gdal.ApplyGeoTransform(GEOTRANSFORM, *p) for p in ((3, 2), (9, 2), (9, 6), (3, 6))]
    found = inspect_patch(open_result(output, progress), ring, progress)
    means = {name: values[2:6, 3:9].mean() for name, values in read_maps(output).items()}
    assert found.count == 24 and found.fractions == pytest.approx(means, abs=1e-6)
    np.testing.assert_allclose(found.spectrum, case.cube[:, 2:6, 3:9].mean(axis=(1, 2)), 1e-5)
    np.testing.assert_allclose(found.explanation.modelled, found.spectrum, atol=0.005)
