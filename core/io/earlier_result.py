"""The model that an earlier run stored with its abundances, and how that run used it."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..errors import DanserError
from ..mixture.model import Model
from ..progress import Progress
from ..translation import tr
from .gdal_calls import open_raster
from .images.formats.image import absolute_name
from .images.scene import open_scene
from .images.scene_source import SceneSource
from .provenance import Provenance
from .result_rasters import FITTED_RMSE_KEY, SETTING_PREFIX, holder_of_model, read_provenance
from .stored_models import model_from_text


@dataclass(frozen=True, eq=False)
class EarlierResult:
    """``names`` are those of its bands, and ``metadata`` holds its settings."""

    path: str
    names: tuple[str, ...]
    model: Model
    provenance: Provenance
    metadata: dict[str, str]

    @classmethod
    def read(cls, raster: str, progress: Progress) -> EarlierResult:
        path = holder_of_model(raster, progress)
        dataset, text = open_raster(path), read_provenance(path)
        if text is None:
            message = tr(
                "'{path}' holds no fitted spectra: it is not a result of unmixing, was made by "
                "version 0.1.0, or was saved again by another tool. Run the unmixing again, and "
                "choose its abundances as RESULT."
            )
            raise DanserError(message.format(path=path))
        bands = (dataset.GetRasterBand(k + 1) for k in range(dataset.RasterCount))
        names = tuple(band.GetDescription() for band in bands)
        with suppress(DanserError, AttributeError, KeyError, TypeError, ValueError):
            provenance = Provenance.from_text(text, Path(path).parent)
            model = model_from_text(provenance.model)
            if set(names) <= set(model.bands) and len(model.spectra) == len(provenance.wavelengths):
                return cls(path, names, model, provenance, dataset.GetMetadata())
        message = tr(
            "The spectra stored in '{path}' are damaged, are from a later version, or no longer "
            "match the names of the bands. Update DANSER, or run the unmixing again."
        )
        raise DanserError(message.format(path=path))

    def setting(self, name: str) -> str | None:
        return self.metadata.get(f"{SETTING_PREFIX}{name}")

    def number(self, name: str, given: float | None, default: float) -> float:
        """The value that is given, or else the earlier run's."""
        if given is None:
            with suppress(TypeError, ValueError):
                return float(self.setting(name))  # type: ignore[arg-type]
        return default if given is None else given

    def as_read_before(self, source: SceneSource, progress: Progress) -> SceneSource:
        """The very same image keeps the wavelengths, scale and offset that it was given."""
        earlier = self.provenance.source
        # Which bands count as bad depends on which others are there.
        source = replace(source, exclude=source.exclude or earlier.exclude)
        if absolute_name(source.path) != earlier.path:
            by_hand = {
                "IMAGE_SCALE": (earlier.scale, source.scale),
                "IMAGE_OFFSET": (earlier.offset, source.offset),
            }
            for name, (before, now) in by_hand.items():
                if before is not None and now is None:
                    message = tr(
                        "The earlier run set {name} to {value:g}, so set it here too if this "
                        "image is stored in the same way."
                    )
                    progress.warn(message.format(name=name, value=before))
            return source
        same = replace(
            source,
            wavelengths=source.wavelengths or earlier.wavelengths,
            scale=earlier.scale if source.scale is None else source.scale,
            offset=earlier.offset if source.offset is None else source.offset,
        )
        if same != source:
            progress.info(
                tr(
                    "This is the earlier run's image, so it is read with that run's WAVELENGTHS, "
                    "IMAGE_SCALE and IMAGE_OFFSET."
                )
            )
        return same

    def fitted_rmse(self, progress: Progress) -> float | None:
        """The mean fit error of the scene to which the model was fitted, if it can be known."""
        with suppress(KeyError, ValueError):
            if math.isfinite(recorded := float(self.metadata[FITTED_RMSE_KEY])):
                return recorded
        # Version 0.2.0 did not record it, but its image may still be there.
        if self.setting("RESULT") or not (self.provenance.image and self.provenance.image.exists()):
            return None
        with suppress(DanserError):
            scene = open_scene(self.provenance.source, progress.muted())
            pixels = scene.pilot[np.isin(scene.indices, self.provenance.bands)]
            if len(pixels) == len(self.model.spectra):
                return float(self.model.unmix(pixels).rmse.mean())
        return None
