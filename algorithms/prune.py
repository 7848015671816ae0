"""``danser:prune``: RMUSIC alone."""

from __future__ import annotations

from typing import Any

from ..core.progress import Progress
from ..core.translation import tr
from .base import DanserAlgorithm, Group
from .parameters import builders
from .parameters import pruning as pruning_parameters
from .parameters import scene as scene_parameters
from .parameters.arguments import Arguments
from .parameters.numeric_outputs import PRUNING_NUMBERS, add_numbers, read_numbers


class Prune(DanserAlgorithm):
    NAME = "prune"
    GROUP = Group.UNMIXING

    def displayName(self) -> str:
        return tr("Prune library")

    def shortDescription(self) -> str:
        return tr("Reduces a spectral library to the materials that are likely to be in an image.")

    def keywords(self) -> str:
        return tr("RMUSIC,MUSIC,HySime,residue,spectral library,endmember selection")

    def help_paragraphs(self) -> list[str]:
        return [
            self.shortDescription(),
            *pruning_parameters.help_paragraphs(),
            tr("The result is a smaller library on the image's bands, ready for Unmix."),
        ]

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(
            *scene_parameters.main_parameters(pruning_parameters.cutoff()),
            *pruning_parameters.advanced_parameters(),
            *scene_parameters.advanced_parameters(),
            builders.library_destination(
                "OUTPUT",
                tr("Pruned library"),
                tr("The spectra kept, with their attributes."),
                optional=False,
            ),
            pruning_parameters.residues_destination(),
        )
        add_numbers(self, PRUNING_NUMBERS)

    def read_layers(self, arguments: Arguments, progress: Progress) -> None:
        self._inputs = scene_parameters.read_inputs(arguments)

    def execute(self, arguments: Arguments, progress: Progress) -> dict[str, Any]:
        from ..core.jobs.prune import run_pruning
        from ..core.jobs.steps.inputs_and_outputs import Outputs

        pruning = pruning_parameters.read_pruning(arguments)
        outputs = Outputs(arguments.destination("OUTPUT"), arguments.destination("RESIDUES"))
        return read_numbers(self, run_pruning(self._inputs, pruning, outputs, progress))
