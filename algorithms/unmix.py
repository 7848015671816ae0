"""``danser:unmix``: DANSER alone, on the library as given."""

from __future__ import annotations

from typing import Any

from ..core.progress import Progress
from ..core.settings import PruningSettings
from ..core.translation import tr
from .base import DanserAlgorithm, Group
from .parameters import scene as scene_parameters
from .parameters import unmixing as unmixing_parameters
from .parameters.arguments import Arguments
from .parameters.numeric_outputs import UNMIXING_NUMBERS, add_numbers, read_numbers
from .project.command import layer_texts, repeat_command
from .project.map_group import MapGroup


class Unmix(DanserAlgorithm):
    NAME = "unmix"
    GROUP = Group.UNMIXING

    def displayName(self) -> str:
        return tr("Unmix")

    def shortDescription(self) -> str:
        return tr("Maps how much of each material of a small library is in each pixel.")

    def keywords(self) -> str:
        return tr("abundance,fraction,cover,mineral,endmember,sparse,spectral mixture analysis")

    def help_paragraphs(self) -> list[str]:
        return [
            self.shortDescription(),
            tr(
                "Use this with a library that is already narrowed down, such as the result of "
                "Prune library or Find endmembers. For a library of hundreds of spectra, use "
                "Prune and unmix."
            ),
            *unmixing_parameters.help_paragraphs(),
        ]

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(
            *scene_parameters.main_parameters(),
            *scene_parameters.advanced_parameters(),
            *unmixing_parameters.advanced_parameters(),
            *unmixing_parameters.destinations(),
        )
        add_numbers(self, UNMIXING_NUMBERS)

    def read_pruning(self, arguments: Arguments) -> PruningSettings | None:
        return None

    def read_layers(self, arguments: Arguments, progress: Progress) -> None:
        self._inputs = scene_parameters.read_inputs(arguments)
        self._layer_texts = layer_texts(arguments)

    def execute(self, arguments: Arguments, progress: Progress) -> dict[str, Any]:
        from ..core.jobs.unmix import run_unmixing

        inputs = self._inputs
        pruning = self.read_pruning(arguments)
        unmixing = unmixing_parameters.read_unmixing(arguments)
        outputs = unmixing_parameters.read_outputs(arguments)
        command = repeat_command(arguments, self._layer_texts) if outputs.report else ""
        maps = MapGroup(arguments, (inputs.scene.path, inputs.library), outputs)
        result = run_unmixing(
            inputs, pruning, unmixing, maps.outputs, progress, command, return_residues=False
        )
        maps.add_when_loaded(result)
        return read_numbers(self, result)
