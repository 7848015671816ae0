"""A finished job as the plain values that its report shows, with the maps reduced in size."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ....arrays import Array
from ....io.grid import Grid
from ....io.outputs.rasters import NO_CLASS, Rows, evenly_spaced
from ....progress import Progress
from ....report.content import MaterialSummary, PruningSummary, ReportContent, UnknownSummary
from ....report.material_residues import MaterialResidues
from ....runners.threads import thread_count
from ....settings import Method
from ....spectra.names import UNIDENTIFIED
from ..layers import SceneMaps
from ..selecting import Selection
from ..standings import choice_of
from .finished_job import FinishedJob
from .recorded_settings import settings_used
from .unknown_spectra import map_unknowns, summarise_unknowns

_PREVIEW_SIDE = 500
_PREVIEW_COUNT = 24


def report_content(job: FinishedJob, command: str, progress: Progress) -> ReportContent:
    grid, maps, unmixing = job.matched.scene.grid, job.maps, job.unmixing
    materials = [
        _with_previews(job, k, material, progress) if k < _PREVIEW_COUNT else material
        for k, material in enumerate(summarise_materials(job))
    ]
    unidentified = None
    if maps.names[-1] == UNIDENTIFIED:
        last = len(maps.names) - 1
        unidentified = _with_previews(job, last, _band(job, last), progress)
    settings = settings_used(job.matched, unmixing)
    library_spectra, adjusted_spectra, spectrum_materials = job.spectra()
    return ReportContent(
        image=settings["INPUT"],
        library=settings["LIBRARY"],
        width=grid.width,
        height=grid.height,
        pixel_count=maps.fitted_count,
        materials=tuple(materials),
        dominant_preview=dominant_preview(maps, grid, _PREVIEW_SIDE).astype(int),
        pruning=_pruning(unmixing.selection) if unmixing.selection.pruning else None,
        library_spectra=library_spectra,
        adjusted_spectra=adjusted_spectra,
        spectrum_materials=spectrum_materials,
        mean_rmse=maps.mean_rmse,
        band_rmse=job.band_rmse(),
        misfit_preview=_preview(maps.misfit, grid),
        settings=settings,
        notes=tuple(progress.notes),
        warnings=tuple(progress.warnings),
        command=command,
        unidentified=unidentified,
        dominant_minimum=unmixing.settings.dominant_minimum,
        seeks_unidentified=unmixing.settings.method == Method.DANSER,
        unknowns=_unknowns(job, progress) if unidentified else (),
    )


def summarise_materials(job: FinishedJob) -> tuple[MaterialSummary, ...]:
    """Without previews."""
    return tuple(
        replace(_band(job, k), residue=each.residue, confidence=each.confidence, rivals=each.rivals)
        for k, each in enumerate(job.materials)
    )


def dominant_preview(maps: SceneMaps, grid: Grid, side: int) -> Array:
    return np.nan_to_num(_preview(maps.dominant, grid, side), nan=NO_CLASS).astype(np.uint16)


def _band(job: FinishedJob, k: int) -> MaterialSummary:
    mean, share = float(job.maps.means[k]), float(job.maps.dominant_shares[k])
    return MaterialSummary(job.maps.names[k], mean, share, job.area_of(mean), preview=None)


def _with_previews(
    job: FinishedJob, k: int, band: MaterialSummary, progress: Progress
) -> MaterialSummary:
    progress.check()
    grid = job.matched.scene.grid
    deviations = _preview(job.maps.deviations[k], grid)
    known = deviations[np.isfinite(deviations)]
    return replace(
        band,
        preview=_preview(job.maps.abundances[k], grid),
        deviation=float(known.mean()) if known.size else math.nan,
        deviation_preview=deviations,
    )


def _pruning(selection: Selection) -> PruningSummary:
    kind = selection.line_kind
    residues = MaterialResidues.of(selection.ranking, selection.request.materials, kind)
    return PruningSummary(residues, choice_of(selection, kind))


def _unknowns(job: FinishedJob, progress: Progress) -> tuple[UnknownSummary, ...]:
    """The image is read again only if Unidentified has several parts."""
    model, scene = job.unmixing.fit.model, job.matched.scene
    previews = [_preview(job.maps.abundances[-1], scene.grid)]
    if len(model.unknown_spectra) > 1:
        cells, threads = _preview_cells(scene.grid), thread_count(job.matched.inputs.threads)
        previews = list(map_unknowns(model, scene, cells, threads, progress))
    return summarise_unknowns(model, job.unmixing.selection.request, previews)


def _preview(values: Rows, grid: Grid, side: int = _PREVIEW_SIDE) -> Array:
    """A map reduced to at most ``side`` pixels each way."""
    rows, columns = _preview_cells(grid, side)
    return values[rows][:, columns]


def _preview_cells(grid: Grid, side: int = _PREVIEW_SIDE) -> tuple[Array, Array]:
    step = max(1.0, max(grid.width, grid.height) / side)
    rows, columns = (evenly_spaced(math.ceil(n / step), n) for n in (grid.height, grid.width))
    return rows, columns
