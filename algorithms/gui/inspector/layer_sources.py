"""What a layer is to be read as, with the files that the analyst has pointed out for it.

They are kept in the project, as the layer's own file may be read-only.
"""

from __future__ import annotations

import json

from qgis.core import QgsProject, QgsRasterLayer

from ....core.io.images.scene_source import SceneSource
from ...parameters.layer_settings import with_layer_settings
from ...project.result_layers import is_result, result_layers
from .pixel_reader import ResultRequest

_LOCATED_IMAGES = "danser", "locatedImages"
_WAVELENGTHS = "danser/wavelengths"


def source_of(layer: QgsRasterLayer) -> ResultRequest | SceneSource:
    if is_result(layer):
        others = [other.source() for other in result_layers(QgsProject.instance())]
        return ResultRequest(layer.source(), others, _located_images())
    source = SceneSource(layer.source(), chosen_wavelengths(layer))
    return with_layer_settings(source, layer)


def remember_image(abundances: str, image: str) -> None:
    images = {**_located_images(), abundances: image}
    QgsProject.instance().writeEntry(*_LOCATED_IMAGES, json.dumps(images))


def chosen_wavelengths(layer: QgsRasterLayer) -> str | None:
    return layer.customProperty(_WAVELENGTHS) or None


def remember_wavelengths(layer: QgsRasterLayer, file: str) -> None:
    layer.setCustomProperty(_WAVELENGTHS, file)


def _located_images() -> dict[str, str]:
    return dict(json.loads(QgsProject.instance().readEntry(*_LOCATED_IMAGES, "{}")[0]))
