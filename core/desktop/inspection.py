"""Look at a pixel or a patch: its spectrum, and in a result the fractions that explain it."""

from __future__ import annotations

from contextlib import closing
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..io.fractions import FractionRaster
from ..io.grid import Grid, Window
from ..io.images.scene import Scene, open_scene
from ..io.provenance import Provenance
from ..io.result_rasters import read_provenance
from ..io.stored_models import model_from_text
from ..mixture.model import Model
from ..progress import Progress
from ..spectra.library import Bands
from ..translation import tr
from .patches import Patch, Points, locate_patch, mean_spectrum

# The same pixel, solved again, gives the stored fractions far more closely than this.
_SAME_FRACTION = 0.02
_SAME_WAVELENGTH = 0.01  # nm


@dataclass(frozen=True, eq=False)
class Result:
    """Stored abundances. Without a ``model`` and its ``scene``, ``problem`` says why."""

    abundances: str
    names: tuple[str, ...]
    grid: Grid
    model: Model | None = None
    scene: Scene | None = None
    repeatable: bool = True
    problem: str = ""


@dataclass(frozen=True, eq=False)
class Explanation:
    """A pixel's spectrum and its model's, with the standard deviation of each fraction.

    ``misfit`` is the fit error in multiples of the noise.
    """

    wavelengths: Array
    observed: Array
    residual: Array
    deviations: Array
    misfit: float
    gives_stored: bool

    @property
    def modelled(self) -> Array:
        return self.observed - self.residual


@dataclass(frozen=True, eq=False)
class Pixel:
    """A pixel, or the mean of ``count`` valid pixels of a patch. ``spectrum`` is on ``bands``.

    ``problem`` says why anything is missing. ``needs_image`` is set where pointing to the image
    would mend that.
    """

    patch: Patch
    count: int
    fractions: dict[str, float] = field(default_factory=dict)
    bands: Bands | None = None
    spectrum: Array | None = None
    explanation: Explanation | None = None
    problem: str = ""
    needs_image: bool = False

    @property
    def column(self) -> int:
        return self.patch.window.x

    @property
    def row(self) -> int:
        return self.patch.window.y

    @property
    def outline(self) -> list[tuple[float, float]]:
        return self.patch.outline


def open_result(abundances: str, progress: Progress, image: str | None = None) -> Result:
    """``image`` is where the analyst says that the image now lies."""
    with closing(FractionRaster(abundances, progress)) as raster:
        result = Result(abundances, raster.names, raster.grid)
    text = read_provenance(abundances)
    if text is None:
        problem = tr(
            "Version 0.1.0 did not store the fitted spectra with this result, so only its "
            "abundances are shown. Unmix again to see spectra and uncertainty."
        )
        return replace(result, problem=problem)
    try:
        provenance = Provenance.from_text(text, Path(abundances).parent)
        model = model_from_text(provenance.model)
        result = replace(result, model=model, repeatable=provenance.repeatable)
    except (DanserError, KeyError, TypeError, ValueError):
        problem = tr(
            "The spectra stored with this result are damaged or from a later version, so only its "
            "abundances are shown. Update DANSER, or unmix again."
        )
        return replace(result, problem=problem)
    if len(provenance.bands) < len(provenance.wavelengths):
        problem = tr(
            "The image lacks some bands of the earlier result that was applied to it, so only its "
            "abundances are shown."
        )
        return replace(result, model=None, problem=problem)
    try:
        return replace(result, scene=_reopen_scene(provenance, image, result.grid, progress))
    except DanserError as error:
        return replace(result, problem=str(error))


def inspect_image(scene: Scene, points: Points, progress: Progress) -> Pixel:
    """At one point or inside a ring of them, in the coordinates in which QGIS draws the image."""
    patch = locate_patch(scene.path, scene.grid, points)
    if patch is None:
        raise DanserError(tr("That point lies outside the image, so click on the image."))
    spectrum, count = mean_spectrum(scene, patch, progress)
    if not count:
        problem = tr("The image has no measurement here: it is nodata, cloud or defective.")
        return Pixel(patch, 0, problem=problem)
    return Pixel(patch, count, bands=scene.bands, spectrum=spectrum)


def inspect_patch(result: Result, points: Points, progress: Progress) -> Pixel:
    """A patch has the mean of its fractions, and its mean spectrum is modelled as one pixel."""
    patch = locate_patch(result.abundances, result.grid, points)
    if patch is None:
        raise DanserError(tr("That point lies outside the result, so click on its map."))
    pixel, witness, stored = _read_fractions(result, patch, progress)
    model, scene = result.model, result.scene
    if not pixel.count:
        problem = tr("This pixel has no abundances: it was nodata, left out, or fits no mixture.")
        return replace(pixel, problem=problem)
    if model is None or scene is None:
        return replace(pixel, problem=result.problem, needs_image=model is not None)
    observed, count = mean_spectrum(scene, witness, progress)
    explanation = _explain(model, scene, observed, stored) if count else None
    if not explanation or (result.repeatable and not explanation.gives_stored):
        problem = tr(
            "'{path}' no longer gives this pixel's abundances, so it is not the image that was "
            "unmixed. Locate that image, or unmix again."
        )
        return replace(pixel, problem=problem.format(path=scene.path), needs_image=True)
    if not patch.is_pixel:
        observed = mean_spectrum(scene, patch, progress)[0]
        explanation = _explain(model, scene, observed, pixel.fractions)
    elif not explanation.gives_stored:
        problem = tr(
            "This method fitted all pixels jointly. The spectra shown come from fitting this "
            "pixel separately, which gives other abundances than the stored ones below."
        )
        pixel = replace(pixel, problem=problem)
    return replace(pixel, bands=scene.bands, spectrum=observed, explanation=explanation)


def _read_fractions(
    result: Result, patch: Patch, progress: Progress
) -> tuple[Pixel, Patch, dict[str, float]]:
    """The mean; and one pixel with its own, by which to tell that the image is still the same."""
    total, count, witness, own = np.zeros(len(result.names)), 0, patch, []
    with closing(FractionRaster(result.abundances, progress)) as raster:
        for window, inside in patch.parts(raster.windows()):
            progress.check()
            stored = raster.read(window)
            valid = np.flatnonzero(inside.ravel() & ~np.isnan(stored).all(axis=0))
            if len(valid) and not count:
                row, column = divmod(int(valid[0]), window.width)
                witness = Patch(Window(window.x + column, window.y + row, 1, 1), None, [])
                own = stored[:, valid[0]].tolist()
            total, count = total + stored[:, valid].sum(axis=1), count + len(valid)
    fractions = dict(zip(result.names, (total / count).tolist())) if count else {}
    return Pixel(patch, count, fractions), witness, dict(zip(result.names, own))


def _reopen_scene(
    provenance: Provenance, image: str | None, grid: Grid, progress: Progress
) -> Scene:
    if image and Path(image).exists():
        provenance = provenance.with_image(Path(image))
    if provenance.image and not provenance.image.exists():
        message = tr("The image is no longer at '{path}', so locate it to see the spectra.")
        raise DanserError(message.format(path=provenance.image))
    scene = open_scene(provenance.source, progress)
    scene = scene.select_bands(np.isin(scene.indices, provenance.bands))
    if (
        (scene.grid.width, scene.grid.height) != (grid.width, grid.height)
        or len(scene.indices) != len(provenance.wavelengths)
        or np.abs(scene.bands.centres - provenance.wavelengths).max() > _SAME_WAVELENGTH
    ):
        message = tr(
            "'{path}' has another size or other bands than the image that was unmixed, so locate"
            " that one."
        )
        raise DanserError(message.format(path=scene.path))
    return scene


def _explain(model: Model, scene: Scene, spectrum: Array, stored: dict[str, float]) -> Explanation:
    observed = spectrum.astype(np.float32)[:, None]
    solved = model.unmix(observed, deviations=True, residuals=True)
    rows = [model.bands.index(name) for name in stored]
    return Explanation(
        wavelengths=scene.bands.centres,
        observed=observed[:, 0],
        residual=np.asarray(solved.residuals)[:, 0],
        deviations=np.asarray(solved.deviations)[rows, 0],
        misfit=float(solved.misfit[0]),
        gives_stored=np.allclose(
            solved.fractions[rows, 0], [*stored.values()], atol=_SAME_FRACTION
        ),
    )
