"""EXTENT and MASK select the same pixels in whatever CRS they come."""

import numpy as np
import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsProcessingFeatureSourceDefinition,
    QgsRectangle,
    QgsReferencedRectangle,
)

from support.desktop import polygons
from support.jobs import GEOTRANSFORM, read_maps

UTM, DEGREES = "EPSG:32633", "EPSG:4326"


def box(left, right, top, bottom):
    """The rectangle of those columns and rows, in the image's CRS."""
    x, size, _, y = GEOTRANSFORM[:4]
    return QgsRectangle(x + left * size, y - bottom * size, x + right * size, y - top * size)


def in_degrees(geometry, project):
    crs = map(QgsCoordinateReferenceSystem, (UTM, DEGREES))
    geometry.transform(QgsCoordinateTransform(*crs, project))
    return geometry


def as_text(edges):
    return f"{edges.xMinimum()},{edges.xMaximum()},{edges.yMinimum()},{edges.yMaximum()}"


def pixels(*boxes):
    inside = np.zeros((36, 50), bool)
    for left, right, top, bottom in boxes:
        inside[top:bottom, left:right] = True
    return inside


@pytest.fixture
def mapped(run, small_scene):
    def mapped(**areas):
        results = run("unmix", **small_scene, **areas, METHOD=3, OUTPUT="TEMPORARY_OUTPUT")
        return np.isfinite(next(iter(read_maps(results["OUTPUT"]).values())))

    return mapped


def test_an_extent_with_no_crs_is_the_images_not_the_projects(mapped, project):
    project.setCrs(QgsCoordinateReferenceSystem(DEGREES))
    edges = 5, 25, 2, 20
    for extent in (box(*edges), as_text(box(*edges)), f"{as_text(box(*edges))} []"):
        np.testing.assert_array_equal(mapped(EXTENT=extent), pixels(edges))


def test_an_extent_may_be_in_another_crs(mapped, project):
    edges = 5, 17, 2, 14
    around = in_degrees(QgsGeometry.fromRect(box(*edges)), project).boundingBox()
    referenced = QgsReferencedRectangle(around, QgsCoordinateReferenceSystem(DEGREES))
    for extent in (referenced, f"{as_text(around)} [{DEGREES}]"):
        np.testing.assert_array_equal(mapped(EXTENT=extent), pixels(edges))


def test_overlapping_polygons_in_another_crs_add_up_within_the_extent(mapped, project):
    boxes = (0, 20, 0, 20), (10, 40, 10, 30)
    shapes = [in_degrees(QgsGeometry.fromRect(box(*each)), project).asWkt() for each in boxes]
    found = mapped(MASK=polygons(DEGREES, *shapes), EXTENT=box(0, 30, 0, 36))
    np.testing.assert_array_equal(found, pixels(*boxes) & pixels((0, 30, 0, 36)))


def test_only_selected_polygons_count_when_that_is_asked(mapped, project):
    boxes = (0, 20, 0, 20), (30, 50, 10, 30)
    layer = project.addMapLayer(polygons(UTM, *(box(*each).asWktPolygon() for each in boxes)))
    layer.selectByIds([2])
    found = mapped(MASK=QgsProcessingFeatureSourceDefinition(layer.id(), True))
    np.testing.assert_array_equal(found, pixels(boxes[1]))


def test_a_polygon_that_crosses_itself_is_repaired(mapped):
    bow_tie = (
        "POLYGON((380000 5810000,380900 5809100,380900 5810000,380000 5809100,380000 5810000))"
    )
    found = mapped(MASK=polygons(UTM, bow_tie, ""))
    assert [found[15, 2], found[15, 27], found[2, 15]] == [True, True, False]


@pytest.mark.parametrize(
    ("areas", "words"),
    [
        ({"EXTENT": "1,2,3"}, "EXTENT is not a rectangle"),
        ({"EXTENT": "380000,381000,5809000,5810000 [EPSG:0]"}, "unknown CRS 'EPSG:0'"),
        ({"MASK": "absent.gpkg"}, "MASK cannot be opened"),
    ],
    ids=str,
)
def test_a_bad_area_is_refused_not_ignored(run, small_scene, areas, words):
    assert words in run.error("prune", **small_scene, **areas, OUTPUT="TEMPORARY_OUTPUT")


def test_an_empty_mask_is_refused(run, small_scene):
    message = run.error("prune", **small_scene, MASK=polygons(UTM), OUTPUT="TEMPORARY_OUTPUT")
    assert "MASK holds no polygons" in message


def test_the_masks_file_is_not_overwritten(run, small_scene, tmp_path):
    mask = tmp_path / "mask.csv"
    mask.write_text(f'id,WKT\n1,"{box(0, 30, 0, 30).asWktPolygon()}"\n')
    before = mask.read_bytes()
    assert "mask.csv" in run.error("prune", **small_scene, MASK=mask, OUTPUT=mask)
    assert mask.read_bytes() == before
