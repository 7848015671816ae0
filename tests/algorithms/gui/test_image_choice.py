"""The dialog offers images, not the results of earlier runs."""

import pytest
from qgis.core import QgsRasterLayer

from scripts.dialog_driver import DialogDriver


@pytest.fixture
def image(plugin, processing, project, small_scene):
    layer = project.addMapLayer(QgsRasterLayer(small_scene["INPUT"], "scene"))
    processing.runAndLoadResults("danser:unmix", {**small_scene, "OUTPUT": "TEMPORARY_OUTPUT"})
    return layer


@pytest.mark.parametrize("algorithm", ["pruneandunmix", "prune", "unmix"])
def test_only_the_image_is_offered(image, algorithm):
    driver = DialogDriver(f"danser:{algorithm}")
    choice = driver.wrappers["INPUT"]
    assert (choice.parameterValue(), choice.layers.count()) == (image.id(), 1)
    driver.dialog.close()


def test_a_result_that_is_asked_for_is_not_swapped_for_the_image(image, project):
    (result,) = project.mapLayersByName("Fit error")
    driver = DialogDriver("danser:unmix", INPUT=result)
    assert driver.wrappers["INPUT"].parameterValue() in (result.id(), result.source())
    driver.dialog.close()
