"""``danser:outline``: polygons where a material reaches a threshold."""

from __future__ import annotations

import math
from typing import Any

from ...core.progress import Progress
from ...core.settings import OutlineSettings
from ...core.translation import tr
from ..base import DanserAlgorithm, Group
from ..parameters import builders
from ..parameters.abundances import abundances, material
from ..parameters.arguments import Arguments
from ..parameters.widgets import with_own_widget
from ..project.layers import show_above_results


class Outline(DanserAlgorithm):
    NAME = "outline"
    GROUP = Group.SURVEYS

    def displayName(self) -> str:
        return tr("Outline a material")

    def shortDescription(self) -> str:
        return tr("Draws polygons around the pixels in which a material reaches a threshold.")

    def keywords(self) -> str:
        return tr("polygonize,vectorize,threshold,targets,patches")

    def help_paragraphs(self) -> list[str]:
        return [
            self.shortDescription(),
            tr(
                "Pixels that share a side form one polygon, which gets its area in hectares and "
                "the material's mean abundance. If much of the scene is Unidentified, all "
                "abundances are low, so look at the material's map before you choose the "
                "threshold."
            ),
        ]

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(
            abundances(),
            with_own_widget(material()),
            builders.number(
                "THRESHOLD",
                tr("Minimum abundance"),
                tr("From 0 to 1. Pixels with at least this abundance are outlined."),
                OutlineSettings.threshold,
                maximum=1,
            ),
            builders.number(
                "MIN_AREA",
                tr("Minimum area (m²)"),
                tr("Smaller polygons are left out."),
                OutlineSettings.min_area,
            ),
            builders.polygons_destination(
                "OUTPUT",
                tr("Outlines"),
                tr(
                    "Polygons with the fields material, area_ha and mean, in the material's colour."
                ),
                optional=False,
            ),
        )
        self.add_number_output("POLYGON_COUNT", tr("Number of polygons"))
        self.add_number_output("AREA_HA", tr("Area of all polygons, in hectares"))

    def read_layers(self, arguments: Arguments, progress: Progress) -> None:
        self._abundances = arguments.raster("INPUT")

    def execute(self, arguments: Arguments, progress: Progress) -> dict[str, Any]:
        from ...core.jobs.outline import run_outlining

        settings = OutlineSettings(arguments.number("THRESHOLD"), arguments.number("MIN_AREA"))
        name, output = arguments.text("MATERIAL") or "", arguments.destination("OUTPUT")
        result = run_outlining(self._abundances, name, settings, output, progress)
        show_above_results(arguments.context, output)
        area = None if math.isnan(result.area_ha) else result.area_ha
        return {"POLYGON_COUNT": result.polygon_count, "AREA_HA": area}
