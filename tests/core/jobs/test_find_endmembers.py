"""From an image to a library and points that other jobs can use."""

from dataclasses import replace

import numpy as np
import pytest
from osgeo import gdal

import danser
from benchmarks.endmembers import paired_angles
from danser.core.io.libraries import read_library
from danser.core.progress import Progress
from support.jobs import GEOTRANSFORM, NODATA, make_case, read_maps, use_small_blocks
from support.scenes import write_tiff

CASE = make_case(24, 30, {7: 0.3, 2: 0.2, 11: 0.1})
TRUTH = CASE.spectra[:, [7, 2, 11]]


def read_points(path):
    dataset = gdal.OpenEx(str(path))
    return [(each.items(), each.geometry().GetPoint_2D()) for each in dataset.GetLayer(0)]


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson"])
def test_each_spectrum_is_named_and_its_point_lies_on_it(tmp_path, monkeypatch, suffix):
    use_small_blocks(monkeypatch, 200)
    cube = CASE.cube.copy()
    cube[:, ::3, 1::4] = NODATA
    inputs, points = replace(CASE, cube=cube).write(tmp_path), tmp_path / f"points.{suffix}"
    output = tmp_path / "found.csv"
    options = {"library": inputs.library, "points": points, "class_field": "name"}
    found = danser.find_endmembers(inputs.scene, output, **options)
    assert paired_angles(TRUTH, found.spectra).max() < 0.005
    written = read_library(output, Progress())
    assert [each.attributes["class"] for each in written] == ["m07", "m02", "m11"]
    inverse = gdal.InvGeoTransform(GEOTRANSFORM)
    for spectrum, (fields, place) in zip(written, read_points(points)):
        column, row = fields["column"], fields["row"]
        assert gdal.ApplyGeoTransform(inverse, *place) == pytest.approx([column + 0.5, row + 0.5])
        assert CASE.truth[fields["match"]][row, column] > 0.97 and cube[0, row, column] != NODATA
        assert fields["name"] == spectrum.name and fields["pixels"] >= 3
        assert fields["confidence"] == float(spectrum.attributes["confidence"]) > 0.9


def test_unmixing_takes_the_library_even_with_water_that_is_clipped_to_zero(tmp_path):
    cube = CASE.cube.copy()
    cube[:, :4] *= 0.15
    cube[len(cube) // 2 :, :4] = 0
    cube[:, :4] = cube[:, :1, :1] * np.random.default_rng(0).normal(1, 0.02, cube[:, :4].shape)
    image, library = replace(CASE, cube=cube).write(tmp_path).scene, tmp_path / "found.sli"
    danser.find_endmembers(image, library, count=4)
    settings = danser.UnmixingSettings(danser.Method.NNLS)
    danser.unmix_files(image, library, tmp_path / "maps.tif", pruning=None, unmixing=settings)
    maps = read_maps(tmp_path / "maps.tif")
    assert len(maps) == 4 and max(each[:4].mean() for each in maps.values()) > 0.95


def test_a_large_image_is_read_once(tmp_path, monkeypatch):
    from danser.core.io.images.scene import SceneReader

    read, areas = SceneReader.read, []
    monkeypatch.setattr(
        SceneReader, "read", lambda self, w: areas.append(w.width * w.height) or read(self, w)
    )
    image = make_case(120, 100, {7: 0.3, 2: 0.2}).write(tmp_path).scene
    danser.find_endmembers(image, tmp_path / "found.csv", points=tmp_path / "points.gpkg")
    assert 12_000 <= sum(areas) < 13_000


def test_too_many_spectra_draw_a_warning(tmp_path, progress):
    image = CASE.write(tmp_path).scene
    danser.find_endmembers(image, tmp_path / "found.csv", count=5, progress=progress)
    assert any("close to mixtures of the others" in each for each in progress.warnings)


def test_refusals_leave_every_file_as_it_was(tmp_path):
    inputs, output = CASE.write(tmp_path), tmp_path / "found.csv"
    two = write_tiff(tmp_path / "two.tif", CASE.cube[:2], [500, 800])
    flat = write_tiff(tmp_path / "flat.tif", np.full((100, 9, 9), 0.3))
    danser.find_endmembers(inputs.scene, tmp_path / "old.csv", points=tmp_path / "survey.gpkg")
    package = (tmp_path / "survey.gpkg").rename(tmp_path / "project.gpkg")
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    for image, destination, options, cause in (
        (two, output, {}, "at least 3 usable bands"),
        (flat, output, {}, "constant|same"),
        (inputs.scene, output, {"count": 500}, "COUNT is 500"),
        (inputs.scene, inputs.library, {"library": inputs.library}, "overwrite the input"),
        (inputs.scene, output, {"points": package}, "other layers"),
        (inputs.scene, output, {"points": tmp_path / "points.xyz"}, "end its name"),
    ):
        with pytest.raises(danser.DanserError, match=cause):
            danser.find_endmembers(image, destination, **options)
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_samson_gives_its_three_classes(data, tmp_path):
    found = danser.find_endmembers(data / "samson/image.tif", tmp_path / "found.csv", count=3)
    library = danser.load_library(data / "samson/library.csv", found.bands.centres)[0]
    labels = np.array(library.materials(None))
    means = np.column_stack([library.spectra[:, labels == k].mean(axis=1) for k in set(labels)])
    assert paired_angles(means, found.spectra).mean() < 0.05


def test_hysu_gives_all_five_panels_at_their_own_brightness(data, tmp_path):
    found = danser.find_endmembers(data / "hysu/image.tif", tmp_path / "found.csv", count=12)
    panels = danser.load_library(data / "hysu/library_from_image.csv", found.bands.centres)[0]
    for panel in panels.spectra.T[:5, :, None]:
        assert np.linalg.norm(found.spectra - panel, axis=0).min() < 0.05 * np.linalg.norm(panel)
