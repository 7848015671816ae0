"""The outputs that cover all scenes together: the tables, the spectra and the report."""

from __future__ import annotations

from importlib import import_module

import numpy as np

from ....errors import DanserError
from ....io.grid import Grid
from ....io.libraries import reserve_library
from ....io.outputs.rasters import NO_CLASS
from ....io.outputs.staging import Staging
from ....io.outputs.tables import write_table
from ....progress import Progress
from ....report.content import ScenesContent, SceneSummary
from ....translation import tr
from ..inputs_and_outputs import ScenesOutputs
from ..layers import SceneMaps
from ..results import SceneResult
from ..writing.finished_job import Summary, preview
from ..writing.side_files import reserve_table, write_residues

SCENE_COLUMNS = ("scene", "material", "mean", "area_m2", "confidence", "rivals", "mean_rmse")
_PREVIEW_SIDE, _PREVIEW_COUNT = 300, 60
# Each scene has its own.
_OF_ONE_SCENE = ("INPUT", "PIXEL_BOUNDS", "IMAGE_SCALE", "IMAGE_OFFSET")


class Comparison:
    """Reserves its files before the long work, and gathers each scene as it is written."""

    def __init__(self, outputs: ScenesOutputs, is_pruned: bool, staging: Staging) -> None:
        if outputs.residues and not is_pruned:
            raise DanserError(
                tr("Only pruning gives RESIDUES, so prune as well or leave it unset.")
            )
        self._table, self._residues = (
            reserve_table(staging, path) if path else None
            for path in (outputs.materials_table, outputs.residues)
        )
        self._write_endmembers, self._write_unknowns = (
            reserve_library(staging, path) if path else None
            for path in (outputs.endmembers, outputs.unknowns)
        )
        self._report = staging.reserve(outputs.report) if outputs.report else None
        if self._report:
            import_module("matplotlib")  # If it is missing, say so now.
        self._scenes: list[SceneSummary] = []

    def add(self, scene: SceneResult, grid: Grid, maps: SceneMaps) -> None:
        dominant = None
        if self._report and len(self._scenes) < _PREVIEW_COUNT:
            classes = preview(maps.dominant, grid, _PREVIEW_SIDE)
            dominant = np.nan_to_num(classes, nan=NO_CLASS).astype(np.uint16)
        pixel_area = grid.pixel_area
        area = pixel_area and pixel_area * scene.pixel_count
        figures = scene.means, scene.pixel_count, area, scene.mean_rmse
        self._scenes.append(SceneSummary(scene.name, *figures, dominant))

    def write(self, job: Summary, command: str, progress: Progress) -> None:
        if self._table:
            judged = {
                each.name: (each.confidence, "; ".join(each.rivals)) for each in job.materials()
            }
            rows = (
                (
                    s.name,
                    name,
                    mean,
                    s.area and s.area * mean,
                    *judged.get(name, ("", "")),
                    s.mean_rmse,
                )
                for s in self._scenes
                for name, mean in s.means.items()
            )
            write_table(self._table, SCENE_COLUMNS, rows)
        if self._residues and (pruning := job.unmixing.selection.pruning):
            write_residues(self._residues, job.matched, job.request.materials, pruning)
        if self._write_endmembers:
            self._write_endmembers(job.adjusted_spectra())
        if self._write_unknowns:
            self._write_unknowns(job.unknown_spectra(progress))
        if self._report:
            drawing = progress.part(0, 1, tr("Writing the report"))
            from ....report.scenes import write_report

            write_report(self._content(job, command, progress), self._report, drawing)

    def _content(self, job: Summary, command: str, progress: Progress) -> ScenesContent:
        settings = job.settings_used()
        return ScenesContent(
            scenes=tuple(self._scenes),
            materials=job.materials(),
            classes=job.unmixing.maps.classes,
            dominant_minimum=job.settings.dominant_minimum,
            library_spectra=job.library_spectra(),
            adjusted_spectra=job.adjusted_spectra(),
            spectrum_materials=job.spectrum_materials(),
            settings={name: text for name, text in settings.items() if name not in _OF_ONE_SCENE},
            notes=tuple(progress.notes),
            warnings=tuple(progress.warnings),
            command=command,
        )
