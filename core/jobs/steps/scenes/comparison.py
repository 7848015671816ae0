"""The table and the report that compare the scenes."""

from __future__ import annotations

from pathlib import Path

from ....arrays import Array
from ....io.grid import Grid
from ....io.outputs.tables import write_table
from ....progress import Progress
from ....translation import tr
from ..layers import SceneMaps
from ..results import SceneResult
from ..writing.finished_job import FinishedJob
from ..writing.recorded_settings import settings_used
from ..writing.side_files import SideFiles

SCENE_COLUMNS = ("scene", "material", "mean", "area_m2", "confidence", "rivals", "mean_rmse")
_PREVIEW_SIDE, _PREVIEW_COUNT = 300, 60
# Each scene has its own.
_OF_ONE_SCENE = ("INPUT", "PIXEL_BOUNDS", "IMAGE_SCALE", "IMAGE_OFFSET")


class SceneComparison:
    """Gathers each scene's area and a small dominant map while its maps are still at hand."""

    def __init__(self, files: SideFiles) -> None:
        self._files = files
        self._scenes: list[tuple[SceneResult, float | None, Array | None]] = []

    def add(self, scene: SceneResult, grid: Grid, maps: SceneMaps) -> None:
        dominant, pixel_area = None, grid.pixel_area
        if self._files.report and len(self._scenes) < _PREVIEW_COUNT:
            from ..writing.report_content import dominant_preview

            dominant = dominant_preview(maps, grid, _PREVIEW_SIDE)
        self._scenes.append((scene, pixel_area and pixel_area * scene.pixel_count, dominant))

    def write(self, job: FinishedJob, command: str, progress: Progress) -> None:
        if self._files.materials_table:
            self._write_table(self._files.materials_table, job)
        if self._files.report:
            drawing = progress.part(0, 1, tr("Writing the report"))
            self._write_report(self._files.report, job, command, drawing)

    def _write_table(self, path: Path, job: FinishedJob) -> None:
        judged = {each.name: (each.confidence, "; ".join(each.rivals)) for each in job.materials}
        rows = (
            (s.name, name, mean, area and area * mean, *judged.get(name, ("", "")), s.mean_rmse)
            for s, area, _ in self._scenes
            for name, mean in s.means.items()
        )
        write_table(path, SCENE_COLUMNS, rows)

    def _write_report(self, path: Path, job: FinishedJob, command: str, progress: Progress) -> None:
        from ....report.content import ScenesContent, SceneSummary
        from ....report.scenes import write_report
        from ..writing.report_content import summarise_materials

        settings = settings_used(job.matched, job.unmixing)
        library_spectra, adjusted_spectra, spectrum_materials = job.spectra()
        content = ScenesContent(
            scenes=tuple(
                SceneSummary(s.name, s.means, s.pixel_count, area, s.mean_rmse, dominant)
                for s, area, dominant in self._scenes
            ),
            materials=summarise_materials(job),
            classes=job.maps.classes,
            dominant_minimum=job.unmixing.settings.dominant_minimum,
            library_spectra=library_spectra,
            adjusted_spectra=adjusted_spectra,
            spectrum_materials=spectrum_materials,
            settings={name: text for name, text in settings.items() if name not in _OF_ONE_SCENE},
            notes=tuple(progress.notes),
            warnings=tuple(progress.warnings),
            command=command,
        )
        write_report(content, path, progress)
