"""What a finished unmixing job says about itself: its settings, its spectra and its report."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PurePath

import numpy as np

from ....arrays import Array
from ....desktop.ranked_library import choice_of
from ....io.grid import Grid
from ....io.outputs.rasters import NO_CLASS, Rows, evenly_spaced
from ....io.provenance import Provenance
from ....io.stored_models import model_to_text
from ....progress import Progress
from ....report.content import MaterialSummary, PruningSummary, ReportContent, UnknownSummary
from ....report.material_residues import MaterialResidues
from ....runners.threads import thread_count
from ....settings import Method, UnmixingSettings
from ....spectra.albedo import as_reflectance
from ....spectra.class_fields import default_class_field
from ....spectra.library import Library
from ....spectra.names import UNIDENTIFIED
from ..inputs_and_outputs import Inputs
from ..opening import Matched
from ..results import Material, UnmixingResult
from ..selecting import Request, Unmixing
from .rasters import MappedScene
from .recorded_settings import mismatch_parameters, plotted_residue, solver_parameters
from .unknown_spectra import map_unknowns, summarise_unknowns, unknowns_library

_PREVIEW_SIDE = 500
_PREVIEW_COUNT = 24
_BAND_ERROR_WORK = 200_000  # pixels times spectra


@dataclass(frozen=True, eq=False)
class Summary:
    inputs: Inputs
    settings: UnmixingSettings
    matched: Matched
    request: Request
    unmixing: Unmixing

    def result(self, material_files: Sequence[Path]) -> UnmixingResult:
        """``material_files`` follow the bands, if a folder of them was asked for."""
        selection, maps = self.unmixing.selection, self.unmixing.maps
        paths = dict(zip(maps.names, map(str, material_files)))
        return UnmixingResult(
            kept_count=int(selection.kept.sum()),
            cutoff_used=float(selection.pruning.cutoff) if selection.pruning else None,
            dimension_used=selection.evidence.subspace.dimension,
            mean_rmse=maps.mean_rmse,
            materials=tuple(
                Material(m.name, m.mean, paths.get(m.name), m.residue, m.confidence, m.rivals)
                for m in self.materials()
            ),
            unidentified=maps.unidentified,
            unidentified_path=paths.get(UNIDENTIFIED),
        )

    def materials(self) -> tuple[MaterialSummary, ...]:
        """Without previews."""
        return tuple(
            replace(
                self._band(k), residue=name.residue, confidence=name.confidence, rivals=name.rivals
            )
            for k, name in enumerate(self.unmixing.names())
        )

    def provenance(self) -> Provenance:
        scene, model = self.matched.scene, self.unmixing.fit.model
        bands, wavelengths = tuple(scene.indices.tolist()), tuple(scene.bands.centres.tolist())
        repeatable = model.solved is None and not self.settings.smoothing
        return Provenance(scene.source, bands, wavelengths, model_to_text(model), repeatable)

    def settings_used(self) -> dict[str, str]:
        """The value of each parameter that acted, with the automatic ones filled in."""
        inputs, settings, scene = self.inputs, self.settings, self.matched.scene
        selection, pruning = self.unmixing.selection, self.request.pruning
        kind = plotted_residue(selection)
        values = {
            "INPUT": PurePath(inputs.scene.path).name,
            "LIBRARY": PurePath(inputs.library).name,
            "CLASS_FIELD": self.matched.class_field(inputs)
            or default_class_field(self.matched.library),
            "SELECT": inputs.select or None,
            "REJECT": inputs.reject or None,
            "EXCLUDE": inputs.scene.exclude or None,
            "WAVELENGTHS": inputs.scene.wavelengths and PurePath(inputs.scene.wavelengths).name,
            "PIXEL_BOUNDS": tuple(scene.region.bounds) if inputs.scene.areas else None,
            "IMAGE_SCALE": scene.scale,
            "IMAGE_OFFSET": scene.offset or None,
            "CLOUDS": inputs.scene.clouds.name if inputs.scene.clouds else None,
            "LIBRARY_SCALE": inputs.library_scale,
            "REQUIRE": "; ".join(selection.required) or None,
            "FORBID": "; ".join(selection.forbidden) or None,
            "MIXING": self.unmixing.fit.model.mixing.name,
            **mismatch_parameters(selection, settings.method),
            "SUBSPACE_DIMENSION": selection.evidence.subspace.dimension,
            "PRUNING": pruning and kind.name,
            "CUTOFF": "AUTOMATIC" if pruning and selection.ranking.automatic else None,
            "KEEP": pruning and pruning.keep,
            "CUTOFF_USED": pruning and choice_of(selection, kind).line,
            "KEPT_COUNT": int(selection.kept.sum()),
            "METHOD": settings.method.name,
            "SUM_TO_ONE": settings.sum_to_one.name,
            **solver_parameters(self.unmixing, settings),
            "DOMINANT_MINIMUM": settings.dominant_minimum,
            "SMOOTHING": settings.smoothing,
        }
        return {name: str(value) for name, value in values.items() if value is not None}

    def mapped(self) -> MappedScene:
        scene, maps = self.matched.scene, self.unmixing.maps
        recorded = self.provenance(), self.settings_used(), maps.mean_rmse
        return MappedScene(scene, maps, *recorded, self.band_rmse)

    def library_spectra(self) -> Library:
        return self.matched.library.select(self.unmixing.spectra_in_use(self.request.materials)[0])

    def adjusted_spectra(self) -> Library:
        adjusted = self.unmixing.spectra_in_use(self.request.materials)[1]
        return replace(self.library_spectra(), spectra=adjusted)

    def unknown_spectra(self, progress: Progress) -> Library:
        return unknowns_library(self.unmixing.fit.model, self.matched.library.bands, progress)

    def spectrum_materials(self) -> tuple[str, ...]:
        used = self.unmixing.spectra_in_use(self.request.materials)[0]
        return tuple(self.request.materials[k] for k in used)

    def report_content(self, command: str, progress: Progress) -> ReportContent:
        grid, maps, settings = self.matched.scene.grid, self.unmixing.maps, self.settings_used()
        materials = [
            self._with_previews(material, k, progress) if k < _PREVIEW_COUNT else material
            for k, material in enumerate(self.materials())
        ]
        unidentified = None
        if maps.names[-1] == UNIDENTIFIED:
            unidentified = self._with_previews(self._band(len(maps.names) - 1), -1, progress)
        return ReportContent(
            image=settings["INPUT"],
            library=settings["LIBRARY"],
            width=grid.width,
            height=grid.height,
            pixel_count=maps.fitted_count,
            materials=tuple(materials),
            dominant_preview=np.nan_to_num(self._preview(maps.dominant), nan=NO_CLASS).astype(int),
            pruning=self._pruning(),
            library_spectra=self.library_spectra(),
            adjusted_spectra=self.adjusted_spectra(),
            spectrum_materials=self.spectrum_materials(),
            mean_rmse=maps.mean_rmse,
            band_rmse=self.band_rmse(),
            misfit_preview=self._preview(maps.misfit),
            settings=settings,
            notes=tuple(progress.notes),
            warnings=tuple(progress.warnings),
            command=command,
            unidentified=unidentified,
            dominant_minimum=self.settings.dominant_minimum,
            seeks_unidentified=self.settings.method == Method.DANSER,
            unknowns=self._unknowns(progress) if unidentified else (),
        )

    def _unknowns(self, progress: Progress) -> tuple[UnknownSummary, ...]:
        """The image is read again only if Unidentified has several parts."""
        model, scene = self.unmixing.fit.model, self.matched.scene
        previews = [self._preview(self.unmixing.maps.abundances[-1])]
        if len(model.unknown_spectra) > 1:
            cells, threads = _preview_cells(scene.grid), thread_count(self.inputs.threads)
            previews = list(map_unknowns(model, scene, cells, threads, progress))
        return summarise_unknowns(model, self.request, previews)

    def _band(self, k: int) -> MaterialSummary:
        maps, pixel_area = self.unmixing.maps, self.matched.scene.grid.pixel_area
        mean, share = float(maps.means[k]), float(maps.dominant_shares[k])
        area = pixel_area and pixel_area * maps.fitted_count * mean
        return MaterialSummary(maps.names[k], mean, share, area, preview=None)

    def _with_previews(self, band: MaterialSummary, k: int, progress: Progress) -> MaterialSummary:
        progress.check()
        deviations = self._preview(self.unmixing.maps.deviations[k])
        known = deviations[np.isfinite(deviations)]
        return replace(
            band,
            preview=self._preview(self.unmixing.maps.abundances[k]),
            deviation=float(known.mean()) if known.size else math.nan,
            deviation_preview=deviations,
        )

    def _pruning(self) -> PruningSummary | None:
        selection = self.unmixing.selection
        if not selection.pruning:
            return None
        kind = plotted_residue(selection)
        residues = MaterialResidues.of(selection.ranking, self.request.materials, kind)
        return PruningSummary(residues, choice_of(selection, kind))

    def band_rmse(self) -> Array:
        """Over a sample of the pixels."""
        model, sample = self.unmixing.fit.model, self.unmixing.selection.evidence.statistics.sample
        pixels = as_reflectance(
            sample[:, : _BAND_ERROR_WORK // len(model.columns) + 1], model.mixing
        )
        residuals = np.asarray(model.unmix(pixels, residuals=True).residuals)
        return np.sqrt(np.mean(residuals**2, axis=1))

    def _preview(self, values: Rows) -> Array:
        return preview(values, self.matched.scene.grid)


def preview(values: Rows, grid: Grid, side: int = _PREVIEW_SIDE) -> Array:
    """A map reduced to at most ``side`` pixels each way."""
    rows, columns = _preview_cells(grid, side)
    return values[rows][:, columns]


def _preview_cells(grid: Grid, side: int = _PREVIEW_SIDE) -> tuple[Array, Array]:
    step = max(1.0, max(grid.width, grid.height) / side)
    rows, columns = (evenly_spaced(math.ceil(n / step), n) for n in (grid.height, grid.width))
    return rows, columns
