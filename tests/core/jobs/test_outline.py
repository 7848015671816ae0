import numpy as np
import pytest
from osgeo import gdal
from scipy import ndimage

import danser
from support.jobs import Watcher, every_output, make_case, unmix
from support.surveys import box, cut, read_polygons, write_fractions

SHARES = np.random.default_rng(0).integers(4, 10, (20, 24)) / 10
SHARES[5, 3:9] = np.nan
HECTARES = 0.09 / 0.99978**2  # UTM's scale, 120 km from its central meridian


@pytest.fixture
def abundances(tmp_path):
    return write_fractions(tmp_path / "a.tif", {"Opal": 1 - SHARES, "Alunite": SHARES})


@pytest.mark.parametrize(("suffix", "least"), [("gpkg", 0), ("shp", 3), ("geojson", 3)])
def test_each_patch_is_one_valid_polygon(abundances, tmp_path, monkeypatch, suffix, least):
    monkeypatch.setattr("danser.core.io.vectors.connected_pixels._STRIP_PIXELS", 3 * 24)
    output = tmp_path / f"o.{suffix}"
    result = danser.outline_material(
        abundances, "alunite", output, threshold=0.7, min_area=900 * least
    )
    labels, count = ndimage.label(SHARES >= 0.7)
    wanted = {k for k in range(1, count + 1) if np.sum(labels == k) >= least}
    centres = {at: box(at[1], at[0], at[1] + 1, at[0] + 1).Centroid() for at in np.ndindex(20, 24)}
    for fields, shape in read_polygons(output):
        inside = tuple(np.transpose([at for at, point in centres.items() if shape.Contains(point)]))
        (label,) = set(labels[inside])
        wanted.remove(label)
        assert shape.IsValid() and shape.Area() == 900 * np.sum(labels == label)
        assert fields["material"] == "Alunite"
        assert fields["mean"] == pytest.approx(SHARES[inside].mean(), abs=1e-5)
        assert fields["area_ha"] == pytest.approx(len(inside[0]) * HECTARES, rel=1e-4)
    assert not wanted and result.polygon_count == len(read_polygons(output)) > 5


def test_an_unknown_name_lists_the_known_and_nothing_found_warns(abundances, tmp_path, progress):
    with pytest.raises(danser.DanserError, match="one of: Opal, Alunite"):
        danser.outline_material(abundances, "1", tmp_path / "o.gpkg")
    danser.outline_material(abundances, "Opal", tmp_path / "o.gpkg", threshold=1, progress=progress)
    assert not read_polygons(tmp_path / "o.gpkg") and "No pixel" in progress.warnings[0]


def test_a_raster_with_no_crs_has_no_areas_and_keeps_its_style(tmp_path, progress):
    abundances = write_fractions(tmp_path / "a.tif", {"a": SHARES}, None, "")
    with pytest.raises(danser.DanserError, match="MIN_AREA"):
        danser.outline_material(abundances, "a", tmp_path / "o.gpkg", min_area=1)
    danser.outline_material(abundances, "a", tmp_path / "a.gpkg", threshold=0, progress=progress)
    ((fields, shape),) = read_polygons(tmp_path / "a.gpkg")
    assert fields["area_ha"] is None and shape.GetEnvelope() == (0, 24, -20, 0)
    assert not (tmp_path / "a.qml").exists() and len(progress.warnings) == 2


@pytest.mark.parametrize("after", [0.1, 0.5, 0.9])
def test_a_cancel_leaves_no_file(abundances, tmp_path, after):
    watcher = Watcher(
        "Tracing the outlines", lambda: watcher.fractions[-1] > after and watcher.cancel()
    )
    progress = danser.Progress(watcher)
    with pytest.raises(danser.Cancelled):
        danser.outline_material(abundances, "Opal", tmp_path / "out/o.gpkg", progress=progress)
    assert not (tmp_path / "out").exists()


def test_a_materials_own_raster_gives_the_colour_of_the_dominant_map(tmp_path):
    outputs = every_output(tmp_path)
    third = unmix(make_case().write(tmp_path), outputs).materials[2]
    danser.outline_material(third.path, third.name, tmp_path / "o.gpkg", threshold=0.3)
    colour = gdal.Info(outputs.dominant, format="json")["bands"][0]["colorTable"]["entries"][3]
    assert '"{},{},{},'.format(*colour) in (tmp_path / "o.qml").read_text("utf-8")


def test_geojson_is_refused_where_it_would_lose_the_crs(abundances, tmp_path):
    own = cut(abundances, tmp_path / "own.tif", outputSRS="+proj=tmerc +lon_0=14.3 +ellps=GRS80")
    with pytest.raises(danser.DanserError, match="GeoPackage"):
        danser.outline_material(own, "Opal", tmp_path / "o.geojson")
