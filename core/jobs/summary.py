"""What a finished unmixing job says about itself: its settings, its spectra and its report."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from pathlib import PurePath

import numpy as np

from ..arrays import Array
from ..io.outputs.rasters import NO_CLASS, Rows, evenly_spaced
from ..method.mixture import Model
from ..progress import Progress
from ..report.content import MaterialSummary, PruningSummary, ReportContent
from ..settings import UnmixingSettings
from ..spectra.library import CLASS_FIELD, NAME_FIELD, Library
from .mapping import SceneMaps
from .ranking import spectra_of
from .requests import Inputs
from .survey import Survey

_PREVIEW_SIDE = 500
_PREVIEW_COUNT = 24


@dataclass(frozen=True, eq=False)
class Unmixing:
    """A job's inputs and findings. ``candidates`` are the spectra that the model chose among."""

    inputs: Inputs
    settings: UnmixingSettings
    survey: Survey
    pruning: PruningSummary | None
    candidates: Library
    model: Model
    maps: SceneMaps

    def settings_used(self) -> dict[str, str]:
        """Each parameter's value, with the automatic ones filled in."""
        inputs, settings, scene = self.inputs, self.settings, self.survey.scene
        values = {
            "INPUT": PurePath(inputs.scene.path).name,
            "LIBRARY": PurePath(inputs.library).name,
            "CLASS_FIELD": inputs.class_field or _default_class_field(self.survey),
            "EXCLUDE": inputs.scene.exclude or None,
            "WAVELENGTHS": inputs.scene.wavelengths and PurePath(inputs.scene.wavelengths).name,
            "PIXEL_BOUNDS": tuple(scene.region.bounds) if inputs.scene.areas else None,
            "IMAGE_SCALE": scene.scale,
            "LIBRARY_SCALE": inputs.library_scale,
            "ALPHA": inputs.subspace.alpha if inputs.subspace.epsilon is None else None,
            "EPSILON": self.model.epsilon,
            "SUBSPACE_DIMENSION": self.survey.subspace.dimension,
            "PRUNING": self.pruning and self.pruning.residue.name,
            "CUTOFF_USED": self.pruning and self.pruning.pruning.cutoff,
            "KEPT_COUNT": len(self.candidates),
            "METHOD": settings.method.name,
            "SUM_TO_ONE": settings.sum_to_one.name,
            "LAMBDA": self.model.fit.sparsity,
            "P": settings.p,
            "MU": settings.mu,
            "TAU": settings.tau,
            "MAX_ITERATIONS": settings.max_iterations,
            "TOLERANCE": settings.tolerance,
        }
        return {name: str(value) for name, value in values.items() if value is not None}

    def raster_metadata(self, progress: Progress) -> dict[str, str]:
        """The settings, and the log, which holds what was inferred and what was doubted."""
        log = {"LOG": " ".join(progress.notes), "WARNINGS": " ".join(progress.warnings)}
        return {
            f"DANSER_{name}": text for name, text in (self.settings_used() | log).items() if text
        }

    def library_spectra(self) -> Library:
        return self.candidates.select(self.model.fit.indices[self._spectra_in_use()])

    def adjusted_spectra(self) -> Library:
        spectra = self.model.fit.spectra[:, self._spectra_in_use()]
        return replace(self.library_spectra(), spectra=spectra)

    def report_content(self, command: str, progress: Progress) -> ReportContent:
        grid, maps, settings = self.survey.scene.grid, self.maps, self.settings_used()
        area = grid.pixel_area and grid.pixel_area * maps.fitted_count
        materials = tuple(
            MaterialSummary(
                name=name,
                mean=float(maps.means[k]),
                dominant_share=float(maps.dominant_shares[k]),
                area=area and area * float(maps.means[k]),
                preview=self._preview(maps.abundances[k]) if k < _PREVIEW_COUNT else None,
            )
            for k, name in enumerate(maps.names)
        )
        return ReportContent(
            image=settings["INPUT"],
            library=settings["LIBRARY"],
            width=grid.width,
            height=grid.height,
            pixel_count=maps.fitted_count,
            materials=materials,
            dominant_preview=np.nan_to_num(self._preview(maps.dominant), nan=NO_CLASS).astype(int),
            pruning=self.pruning,
            library_spectra=self.library_spectra(),
            adjusted_spectra=self.adjusted_spectra(),
            spectrum_materials=tuple(
                self.model.spectrum_materials[k] for k in self._spectra_in_use()
            ),
            mean_rmse=maps.mean_rmse,
            band_rmse=maps.band_rmse,
            rmse_preview=self._preview(maps.rmse),
            settings=settings,
            notes=tuple(progress.notes),
            warnings=tuple(progress.warnings),
            command=command,
        )

    def _spectra_in_use(self) -> Array:
        return spectra_of(self.model, self.maps.names)

    def _preview(self, values: Rows) -> Array:
        grid = self.survey.scene.grid
        step = max(1.0, max(grid.width, grid.height) / _PREVIEW_SIDE)
        rows, columns = (evenly_spaced(math.ceil(n / step), n) for n in (grid.height, grid.width))
        return values[rows][:, columns]


def _default_class_field(survey: Survey) -> str:
    return NAME_FIELD if survey.materials == survey.library.names else CLASS_FIELD
