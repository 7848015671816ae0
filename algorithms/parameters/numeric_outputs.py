"""The numbers that pruning and unmixing give back."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...core.translation import tr
from ..base import DanserAlgorithm

if TYPE_CHECKING:
    from ...core.jobs.steps.results import MappingResult, PruningResult

PRUNING_NUMBERS = ("KEPT_COUNT", "CUTOFF_USED", "DIMENSION_USED")
UNMIXING_NUMBERS = ("KEPT_COUNT", "DIMENSION_USED", "MATERIAL_COUNT", "MEAN_RMSE")


def add_numbers(algorithm: DanserAlgorithm, names: tuple[str, ...]) -> None:
    labels = {
        "KEPT_COUNT": tr("Number of spectra kept"),
        "CUTOFF_USED": tr("Residue cutoff used"),
        "DIMENSION_USED": tr("Subspace dimension used"),
        "MATERIAL_COUNT": tr("Number of materials found"),
        "MEAN_RMSE": tr("Mean fit error, in reflectance"),
    }
    for name, label in labels.items():
        if name in names:
            algorithm.add_number_output(name, label)


def read_numbers(
    algorithm: DanserAlgorithm, result: MappingResult | PruningResult
) -> dict[str, float]:
    """Each of the algorithm's numbers is the result's field of the same name."""
    outputs = algorithm.outputDefinitions()
    names = [output.name() for output in outputs if output.type() == "outputNumber"]
    return {name: getattr(result, name.lower()) for name in names}
