"""A finished unmixing job, from which each of its outputs is made."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from ....arrays import Array
from ....io.provenance import Provenance
from ....io.stored_models import model_to_text
from ....spectra.albedo import as_reflectance
from ....spectra.library import Library
from ....spectra.names import UNIDENTIFIED
from ..layers import SceneMaps, band_rmse
from ..opening import Matched
from ..results import Material, UnmixingResult
from ..scene_model import Unmixing
from .map_files import MappedScene
from .recorded_settings import settings_used

_BAND_ERROR_WORK = 200_000  # pixels times spectra


@dataclass(frozen=True, eq=False)
class FinishedJob:
    matched: Matched
    unmixing: Unmixing
    maps: SceneMaps

    @cached_property
    def materials(self) -> tuple[Material, ...]:
        return self.unmixing.describe(self.maps)

    def result(self, material_files: Sequence[Path]) -> UnmixingResult:
        """``material_files`` follow the bands, if a folder of them was asked for."""
        selection, paths = (
            self.unmixing.selection,
            dict(zip(self.maps.names, map(str, material_files))),
        )
        return UnmixingResult(
            mean_rmse=self.maps.mean_rmse,
            materials=tuple(replace(each, path=paths.get(each.name)) for each in self.materials),
            unidentified=self.maps.unidentified,
            unidentified_path=paths.get(UNIDENTIFIED),
            kept_count=int(selection.kept.sum()),
            cutoff_used=float(selection.pruning.cutoff) if selection.pruning else None,
            dimension_used=selection.evidence.subspace.dimension,
        )

    def mapped(self) -> MappedScene:
        scene, model = self.matched.scene, self.unmixing.fit.model
        bands, wavelengths = tuple(scene.indices.tolist()), tuple(scene.bands.centres.tolist())
        repeatable = model.solved is None and not self.unmixing.settings.smoothing
        return MappedScene(
            scene=scene,
            maps=self.maps,
            provenance=Provenance(
                scene.source, bands, wavelengths, model_to_text(model), repeatable
            ),
            settings=settings_used(self.matched, self.unmixing),
            fitted_rmse=self.maps.mean_rmse,
            band_rmse=self.band_rmse,
        )

    def spectra(self) -> tuple[Library, Library, tuple[str, ...]]:
        """Those in use, as the library has them and as adjusted, and the material of each."""
        indices, adjusted = self.unmixing.spectra_in_use(self.maps.materials)
        given, materials = (
            self.matched.library.select(indices),
            self.unmixing.selection.request.materials,
        )
        return given, replace(given, spectra=adjusted), tuple(materials[k] for k in indices)

    def area_of(self, mean: float) -> float | None:
        """In m², where the grid has a scale."""
        pixel_area = self.matched.scene.grid.pixel_area
        return pixel_area and pixel_area * self.maps.fitted_count * mean

    def band_rmse(self) -> Array:
        """Over a sample of the pixels."""
        model, sample = self.unmixing.fit.model, self.unmixing.selection.evidence.statistics.sample
        count = _BAND_ERROR_WORK // len(model.columns) + 1
        return band_rmse(model, as_reflectance(sample[:, :count], model.mixing))
