"""``danser:findendmembers``: a library made from the image itself."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterVectorDestination

from ..core.progress import Progress
from ..core.translation import tr
from .base import DanserAlgorithm, Group
from .parameters import builders
from .parameters import scene as scene_parameters
from .parameters.arguments import Arguments
from .parameters.widgets import with_own_widget
from .project.layers import when_loaded
from .project.point_style import mark_and_label

_AS_IN_UNMIXING = (
    *("EXCLUDE", "EXTENT", "MASK", "CLOUDS", "WAVELENGTHS"),
    *("IMAGE_SCALE", "IMAGE_OFFSET", "LIBRARY_SCALE"),
)


class FindEndmembers(DanserAlgorithm):
    NAME = "findendmembers"
    GROUP = Group.LIBRARIES

    def displayName(self) -> str:
        return tr("Find endmembers")

    def shortDescription(self) -> str:
        return tr("Finds an image's distinct materials, and writes their spectra as a library.")

    def keywords(self) -> str:
        return tr("endmember extraction,pure pixels,spectral library,VCA,N-FINDR,PPI,identify")

    def help_paragraphs(self) -> list[str]:
        return [
            self.shortDescription(),
            tr(
                "Use this when you have no library, and give the result to Unmix. Each endmember "
                "is the mean spectrum of a material's purest pixels. If a material has no pure "
                "pixel, its endmember is the purest mixture that contains it. Materials that "
                "cover fewer than three pixels are ignored."
            ),
            tr(
                "If you give a library, each endmember also gets its three best matches in it, "
                "each with a confidence. A confident match becomes the endmember's class, and so "
                "the name of its map."
            ),
        ]

    def initAlgorithm(self, config: Any = None) -> None:
        points = builders.destination(
            QgsProcessingParameterVectorDestination,
            "POINTS",
            tr("Purest pixels"),
            tr(
                "One point for each endmember, at its purest pixel, with the endmember's "
                "attributes."
            ),
        )
        points.setDataType(builders.POINTS)
        points.setCreateByDefault(True)
        self.add(
            with_own_widget(scene_parameters.image()),
            builders.number(
                "COUNT",
                tr("Number of materials"),
                tr(
                    "It cannot exceed the number of bands. If not set, it is estimated from the "
                    "image, up to 20."
                ),
                integer=True,
                minimum=1,
            ),
            builders.file(
                "LIBRARY",
                tr("Spectral library for naming the endmembers"),
                tr("It only suggests names, and has no effect on which spectra are found."),
            ),
            *builders.advanced(
                builders.text(
                    "CLASS_FIELD",
                    tr("Library attribute that names the material"),
                    tr("If not set, the attribute is chosen automatically and named in the log."),
                )
            ),
            *(p for p in scene_parameters.advanced_parameters() if p.name() in _AS_IN_UNMIXING),
            builders.library_destination(
                "OUTPUT",
                tr("Endmembers"),
                tr(
                    "A spectral library on the image's bands, with the most abundant material "
                    "first."
                ),
                optional=False,
            ),
            points,
        )
        self.add_number_output("SPECTRUM_COUNT", tr("Number of spectra"))

    def read_layers(self, arguments: Arguments, progress: Progress) -> None:
        self._inputs = scene_parameters.read_sources(arguments)

    def execute(self, arguments: Arguments, progress: Progress) -> dict[str, Any]:
        from ..core.jobs.find_endmembers import EndmemberSearch, run_search

        inputs, context, points = self._inputs, arguments.context, None
        if arguments.value("POINTS") is not None:
            points = self.parameterAsOutputLayer(arguments.parameters, "POINTS", context)
            arguments.destinations["POINTS"] = points
            if context.willLoadLayerOnCompletion(points):
                when_loaded(context, points, lambda layer, _: mark_and_label(layer, "class"))
        search = EndmemberSearch(
            scene=inputs.scene,
            count=arguments.integer("COUNT"),
            library=inputs.library,
            class_field=arguments.text("CLASS_FIELD"),
            library_scale=inputs.library_scale,
            threads=inputs.threads,
            other_files=inputs.other_files,
        )
        library = run_search(search, arguments.destination("OUTPUT"), points, progress)
        return {"SPECTRUM_COUNT": len(library)}
