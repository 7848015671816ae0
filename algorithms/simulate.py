"""``danser:simulate``: the paper's synthetic scene, as files."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterBoolean

from ..core.progress import Progress
from ..core.settings import Mismatch, SimulationSettings
from ..core.translation import tr
from .base import DanserAlgorithm, Group
from .parameters import builders
from .parameters import scene as scene_parameters
from .parameters.arguments import Arguments
from .parameters.builders import Parameter
from .parameters.materials import plain_class_field

_DECIBELS: dict[str, Any] = {"minimum": -20, "maximum": 300}
_COUNT: dict[str, Any] = {"integer": True, "minimum": 1}


class Simulate(DanserAlgorithm):
    NAME = "simulate"
    GROUP = Group.VALIDATION

    def displayName(self) -> str:
        return tr("Simulate a scene")

    def shortDescription(self) -> str:
        return tr("Makes an image whose abundances are known, and a library that nearly matches.")

    def keywords(self) -> str:
        return tr("synthetic,simulation,test data,ground truth,noise,mismatch")

    def help_paragraphs(self) -> list[str]:
        return [
            self.shortDescription(),
            tr(
                "Spectra are drawn at random from your library, or from a generated one of made-up"
                " minerals. They are mixed in every pixel, and noise is added. The library that is"
                " written has every spectrum slightly changed, as if measured elsewhere."
            ),
            tr(
                "Unmix the image with that library, then use Assess accuracy to compare the result"
                " with the true abundances. This shows how well your materials can be told apart."
            ),
        ]

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(scene_parameters.library(optional=True), *_main(), *_advanced(), *_destinations())

    def execute(self, arguments: Arguments, progress: Progress) -> dict[str, Any]:
        from ..core.jobs.simulate import SimulationRequest, run_simulation

        settings = SimulationSettings(
            width=arguments.integer("WIDTH"),
            height=arguments.integer("HEIGHT"),
            material_count=arguments.integer("MATERIAL_COUNT"),
            snr=arguments.number("SNR"),
            dmer=arguments.number("DMER"),
            mismatch=Mismatch(arguments.integer("MISMATCH")),
            seed=arguments.integer("SEED"),
            smooth_abundances=arguments.boolean("SMOOTH"),
        )
        request = SimulationRequest(
            image=arguments.destination("OUTPUT"),
            mismatched_library=arguments.destination("OUTPUT_LIBRARY"),
            abundances=arguments.destination("ABUNDANCES"),
            library=arguments.path("LIBRARY"),
            class_field=arguments.text("CLASS_FIELD"),
            library_scale=arguments.number("LIBRARY_SCALE"),
        )
        run_simulation(request, settings, progress)
        return {}


def _main() -> tuple[Parameter, ...]:
    defaults = SimulationSettings
    return (
        builders.number("WIDTH", tr("Width"), tr("In pixels."), defaults.width, **_COUNT),
        builders.number("HEIGHT", tr("Height"), tr("In pixels."), defaults.height, **_COUNT),
        builders.number(
            "MATERIAL_COUNT",
            tr("Number of materials"),
            tr("How many spectra of the library are mixed."),
            defaults.material_count,
            **_COUNT,
        ),
        builders.number(
            "SNR",
            tr("Signal to noise ratio (dB)"),
            tr("Lower values add more noise to the image."),
            defaults.snr,
            **_DECIBELS,
        ),
        builders.number(
            "DMER",
            tr("Library-to-mismatch ratio, DMER (dB)"),
            tr("Lower values change the library more: 40 is barely visible, and 15 is severe."),
            defaults.dmer,
            **_DECIBELS,
        ),
        builders.described(
            QgsProcessingParameterBoolean(
                "SMOOTH", tr("Spatially smooth abundances"), defaults.smooth_abundances
            ),
            tr(
                "If ticked, the materials form patches that blend into each other. Otherwise each "
                "pixel gets random abundances of its own."
            ),
        ),
    )


def _advanced() -> tuple[Parameter, ...]:
    return builders.advanced(
        builders.choice(
            "MISMATCH",
            tr("Kind of mismatch"),
            tr(
                "How the library differs from the image. White noise is what Fu et al. (2016) "
                "simulate. A smooth difference is more like a change of grain size or lighting."
            ),
            {Mismatch.WHITE: tr("White noise"), Mismatch.SMOOTH: tr("Smooth and multiplicative")},
            SimulationSettings.mismatch,
        ),
        builders.number(
            "SEED",
            tr("Random seed"),
            tr("The same seed gives the same scene."),
            SimulationSettings.seed,
            integer=True,
        ),
        plain_class_field(),
        scene_parameters.library_scale(),
    )


def _destinations() -> tuple[Parameter, ...]:
    destinations: tuple[Any, ...] = (
        builders.raster_destination(
            "OUTPUT",
            tr("Simulated image"),
            tr("Reflectance, with its wavelengths."),
            optional=False,
        ),
        builders.library_destination(
            "OUTPUT_LIBRARY", tr("Mismatched library"), tr("The library to unmix the image with.")
        ),
        builders.raster_destination(
            "ABUNDANCES",
            tr("True abundances"),
            tr("A raster with one band for each material, named after it."),
        ),
    )
    for destination in destinations:
        destination.setCreateByDefault(True)
    return destinations
