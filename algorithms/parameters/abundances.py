"""The parameters that name finished abundances, and one of their materials."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterString

from ...core.translation import tr
from . import builders
from .builders import Parameter


def abundances() -> Parameter:
    return builders.raster(
        "INPUT",
        tr("Abundances"),
        tr(
            "The abundance raster that unmixing wrote. If you choose another map of the same run, "
            "its abundances are found automatically."
        ),
    )


def material() -> Parameter:
    return builders.described(
        QgsProcessingParameterString("MATERIAL", tr("Material")),
        tr("The name of a band of the abundance raster. Upper and lower case do not matter."),
    )
