"""``danser:summarise``: each material's mean and area in each zone."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterField

from ...core.progress import Progress
from ...core.translation import tr
from ..base import DanserAlgorithm, Group
from ..parameters import builders
from ..parameters.abundances import abundances
from ..parameters.areas import mask_files
from ..parameters.arguments import Arguments
from ..parameters.zones import zones_file
from ..project.layers import load_on_completion, show_above_results


class Summarise(DanserAlgorithm):
    NAME = "summarise"
    GROUP = Group.SURVEYS

    def displayName(self) -> str:
        return tr("Summarise by zone")

    def shortDescription(self) -> str:
        return tr("Gives each material's mean abundance and its area in hectares for each polygon.")

    def keywords(self) -> str:
        return tr("zonal statistics,area,hectares,claim,parcel,summarize")

    def help_paragraphs(self) -> list[str]:
        return [
            self.shortDescription(),
            tr(
                "Zones may be in any CRS, may overlap, and may be smaller than a pixel: each "
                "pixel is weighted by how much of it lies in the zone. A material's area is its "
                "abundance times the pixel area, summed over the zone. The column valid_share "
                "tells how much of a zone has data."
            ),
        ]

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(
            abundances(),
            builders.features(
                "ZONES",
                tr("Zones"),
                tr("Polygons such as claims, fields or districts, in any CRS."),
                builders.POLYGONS,
                optional=False,
            ),
            builders.described(
                QgsProcessingParameterField(
                    "ZONE_FIELD", tr("Field that names the zones"), None, "ZONES", optional=True
                ),
                tr("If not set, the zones are numbered from 1."),
            ),
            builders.raster(
                "UNCERTAINTY",
                tr("Uncertainty of the abundances"),
                tr(
                    "The uncertainty raster of the same run. If you give it, the table also has a "
                    "lower and an upper estimate. These are cautious, as they assume that all "
                    "pixels of a zone err in the same direction."
                ),
                optional=True,
            ),
            builders.table_destination(
                "OUTPUT",
                tr("Table of zones"),
                tr("A row for each zone and material."),
                optional=False,
            ),
            builders.polygons_destination(
                "ZONES_OUTPUT",
                tr("Zones with their materials"),
                tr("The zones, with fields for each material's mean and for its area in hectares."),
            ),
        )

    def read_layers(self, arguments: Arguments, progress: Progress) -> None:
        self._abundances = arguments.raster("INPUT")
        self._uncertainty = arguments.raster("UNCERTAINTY")
        self._zones, self._zone_files = arguments.features("ZONES"), mask_files(arguments, "ZONES")

    def execute(self, arguments: Arguments, progress: Progress) -> dict[str, Any]:
        from ...core.jobs.summarise import ZoneRequest, run_summary

        with zones_file(self._zones, progress) as zones:
            request = ZoneRequest(
                abundances=self._abundances,
                zones=zones,
                output=arguments.destination("OUTPUT"),
                zone_field=arguments.text("ZONE_FIELD"),
                uncertainty=self._uncertainty,
                zones_output=arguments.destination("ZONES_OUTPUT"),
                other_files=self._zone_files,
            )
            run_summary(request, progress)
        load_on_completion(arguments.context, request.output, tr("Table of zones"))
        show_above_results(arguments.context, request.output)
        show_above_results(arguments.context, request.zones_output, unfilled=True)
        return {}
