import csv
import json

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer

from support.libraries import (
    CENTRES,
    NAMES,
    VALUES,
    assert_spectra,
    in_rows,
    made_up,
    read,
    write_envi,
    write_table,
)

BANDS = np.arange(500.0, 900, 10)
WEST, NORTH = 400_000, 5_800_000


def ramp(centres):
    return 0.1 + centres / 4000


@pytest.fixture
def library(tmp_path):
    return write_table(tmp_path / "library.csv", in_rows())


@pytest.fixture
def output(tmp_path):
    return tmp_path / "out.csv"


@pytest.fixture
def cube():
    """Bands by 40 rows by 50 columns. Each pixel is different, and one is nodata."""
    cube = ramp(BANDS)[:, None, None] * np.random.default_rng(0).uniform(0.5, 1.5, (40, 50))
    cube[:, 21, 31] = np.nan
    return cube.astype(np.float32)


@pytest.fixture
def image(tmp_path, cube):
    path = tmp_path / "image.tif"
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), 50, 40, len(cube), gdal.GDT_Float32)
    dataset.SetGeoTransform((WEST, 10, 0, NORTH, 0, -10))
    dataset.SetProjection("EPSG:32633")
    for number, (centre, plane) in enumerate(zip(BANDS, cube), 1):
        dataset.GetRasterBand(number).WriteArray(plane)
        dataset.GetRasterBand(number).SetMetadata({"wavelength": str(centre)})
    return path


def place(column, row, epsg=32633):
    source, target = osr.SpatialReference(), osr.SpatialReference()
    source.ImportFromEPSG(32633)
    target.ImportFromEPSG(epsg)
    target.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return osr.CoordinateTransformation(source, target).TransformPoint(
        WEST + 10 * column, NORTH - 10 * row
    )[:2]


def point(*pixel, **crs):
    return "POINT ({!r} {!r})".format(*place(*pixel, **crs))


def box(left, top, right, bottom, **crs):
    corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]
    return "POLYGON (({}))".format(
        ", ".join("{!r} {!r}".format(*place(*c, **crs)) for c in corners)
    )


def layer(kind, features, epsg=32633):
    made = QgsVectorLayer(f"{kind}?crs=EPSG:{epsg}&field=Label:string", "samples", "memory")
    for label, wkt in features:
        feature = QgsFeature(made.fields())
        feature.setAttributes([label])
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        made.dataProvider().addFeature(feature)
    return made


def test_a_table_converts_to_envi_beside_itself_and_back(run, library, output):
    before = library.read_bytes()
    results = run("preparelibrary", LIBRARY=library, OUTPUT=library.with_suffix(".sli"))
    assert (results["SPECTRUM_COUNT"], results["BAND_COUNT"]) == (3, 10)
    run("preparelibrary", LIBRARY=results["OUTPUT"], OUTPUT=output)
    assert_spectra(read(output), names=NAMES)
    assert read(output)[1].attributes == {"class": "roof"}
    assert library.read_bytes() == before


def test_libraries_merge_each_on_its_own_scale(run, tmp_path, library, output):
    more = write_envi(tmp_path, made_up(1) * 100, CENTRES / 1000)
    run("preparelibrary", LIBRARY=library, MORE_LIBRARIES=[str(more)], OUTPUT=output)
    assert_spectra(
        read(output), np.c_[VALUES, made_up(1)], names=[*NAMES, *(f"{n} (2)" for n in NAMES)]
    )


def test_select_reject_and_exclude(run, library, output):
    terms = {"SELECT": "class=roof, SAND, gras", "REJECT": "plant", "EXCLUDE": "2000-2500"}
    run("preparelibrary", LIBRARY=library, OUTPUT=output, **terms)
    assert_spectra(read(output), VALUES[:8, 1:], CENTRES[:8], NAMES[1:])


def test_thinning_warns_of_a_lost_class_unless_it_keeps_to_classes(run, library, output):
    write_table(library, in_rows(VALUES[:, [0, 1, 0]] * [1, 1, 0.5]))
    assert run("preparelibrary", LIBRARY=library, MIN_ANGLE=1, OUTPUT=output)["SPECTRUM_COUNT"] == 2
    assert "(soil)" in run.log.warnings[0]
    results = run(
        "preparelibrary", LIBRARY=library, MIN_ANGLE=1, CLASS_FIELD="class", OUTPUT=output
    )
    assert results["SPECTRUM_COUNT"] == 3


def test_an_image_gives_the_bands(run, library, image, output):
    fine = np.arange(400.0, 802)
    write_table(library, np.c_[fine, ramp(fine)].tolist())
    run("preparelibrary", LIBRARY=library, INPUT=image, OUTPUT=output)
    (spectrum,) = read(output)
    assert spectrum.bands.centres.tolist() == BANDS[:30].tolist()
    np.testing.assert_allclose(spectrum.values, ramp(BANDS[:30]), atol=1e-4)


@pytest.mark.parametrize("epsg", [32633, 4326])
def test_points_give_the_pixels_under_them(run, image, cube, output, epsg):
    pixels = [
        ("grass", 3.9, 7.1),
        ("tar", 49.5, 0.5),
        ("grass", 31.5, 21.5),
        ("far", -0.5, 3),
        (None, 1, 1),
    ]
    points = layer("Point", [(label, point(x, y, epsg=epsg)) for label, x, y in pixels], epsg)
    run("preparelibrary", INPUT=image, SAMPLES=points, OUTPUT=output)
    assert_spectra(read(output), cube[:, [7, 0], [3, 49]], BANDS, ["grass 1", "tar 1"])
    assert "no label: 1" in run.log.warnings[0]
    assert "2 (grass 2, far 1)" in run.log.warnings[1]


@pytest.mark.parametrize("epsg", [32633, 4326])
def test_polygons_give_the_mean_of_their_valid_pixels(run, image, cube, output, epsg):
    boxes = [(30, 20, 34, 23), (45, 35, 70, 60), (8.1, 9.1, 8.3, 9.3), (90, 90, 99, 99)]
    polygons = layer("Polygon", [("a", box(*limits, epsg=epsg)) for limits in boxes], epsg)
    run("preparelibrary", INPUT=image, SAMPLES=polygons, SAMPLE_FIELD="label", OUTPUT=output)
    parts = [cube[:, 20:23, 30:34], cube[:, 35:, 45:], cube[:, 9:10, 8:9]]
    spectra = read(output)
    assert_spectra(spectra, np.array([np.nanmean(part, axis=(1, 2)) for part in parts]).T, BANDS)
    assert [s.attributes for s in spectra] == [
        {"class": "a", "pixels": n} for n in ("11", "25", "1")
    ]


def test_refusals_name_the_remedy_and_leave_the_earlier_result(run, library, image, output):
    output.write_text("earlier")
    inside, outside = (layer("Point", [("a", point(x, 1))]) for x in (1, -9))
    for words, given in [
        ("set LIBRARY", {}),
        ("set INPUT", {"SAMPLES": inside}),
        ("set INPUT", {"LIBRARY": library, "WAVELENGTHS": library}),
        ("one of: Label", {"SAMPLES": inside, "INPUT": image, "SAMPLE_FIELD": "kind"}),
        ("overlaps the image", {"SAMPLES": outside, "INPUT": image}),
        ("red tile", {"LIBRARY": library, "SELECT": "basalt"}),
        ("leaves no band", {"LIBRARY": library, "EXCLUDE": "300-3000"}),
        ("overwrite", {"LIBRARY": library, "OUTPUT": library}),
    ]:
        assert words in run.error("preparelibrary", **{"OUTPUT": output, **given})
    assert output.read_text() == "earlier"


def test_the_samples_file_is_not_overwritten(run, image, output):
    output.write_text(f"WKT,class\n{point(1, 1)},a\n")
    assert "overwrite" in run.error("preparelibrary", INPUT=image, SAMPLES=output, OUTPUT=output)


def test_qgis_process_takes_a_folder_more_files_and_samples(
    qgis_process, tmp_path, library, image, output
):
    (tmp_path / "folder").mkdir()
    write_envi(tmp_path / "folder")
    geometry = {"type": "Point", "coordinates": place(5.5, 5.5, 4326)}
    samples = tmp_path / "samples.geojson"
    samples.write_text(
        json.dumps({"type": "Feature", "properties": {"class": "=tar"}, "geometry": geometry})
    )
    sources = {"LIBRARY": tmp_path / "folder", "MORE_LIBRARIES": library, "SAMPLES": samples}
    results = qgis_process.results("danser:preparelibrary", INPUT=image, OUTPUT=output, **sources)
    assert results["SPECTRUM_COUNT"] == 7
    assert list(csv.reader(output.read_text("utf-8-sig").splitlines()))[-1][0] == "'=tar 1"


def test_samples_on_an_image_without_a_crs_are_in_its_coordinates(run, image, cube, output):
    gdal.Open(str(image), gdal.GA_Update).SetProjection("")
    points = layer("Point", [("a", point(3.5, 7.5))], epsg=4326)
    run("preparelibrary", INPUT=image, SAMPLES=points, OUTPUT=output)
    assert_spectra(read(output), cube[:, 7, 3:4], BANDS)
    assert "no CRS" in run.log.warnings[0]
