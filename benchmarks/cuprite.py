"""The paper's Cuprite experiment: its methods and the default, beside Tetracorder's labels."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure

from danser.core.settings import Method, PruningSettings, Residue, SumToOne, UnmixingSettings

from .figures import save
from .real_scenes import COUNTED_AS, SCENES, USGS_ZIP, open_real, read_rows
from .trials import AUTOMATIC, DEFAULT, USGS, run_all

(_IMAGE, _), _JUDGE = SCENES["Cuprite east"]
_MINERALS = ("alunite", "kaolinite", "montmorillonite")
_PAPER_PRUNING = PruningSettings(keep=79)
_CSR = UnmixingSettings(Method.CSR, SumToOne.OFF)
_ALGORITHM_1 = UnmixingSettings(Method.PUBLISHED_DANSER, SumToOne.OFF)
_CASES = {
    "RMUSIC-CSR, 332 spectra": (USGS, _CSR, _PAPER_PRUNING),
    "Algorithm 1, 332 spectra": (USGS, _ALGORITHM_1, _PAPER_PRUNING),
    "Default, 332 spectra": (USGS, DEFAULT, AUTOMATIC),
    "Algorithm 1, USGS zip": (USGS_ZIP, _ALGORITHM_1, _PAPER_PRUNING),
    "Default, USGS zip": (USGS_ZIP, DEFAULT, AUTOMATIC),
}
_DRAWN = [name for name in _CASES if "CSR" not in name]
_UNLABELLED = "#BBBBBB"


def measure(quick: bool) -> dict:
    """A quick run cuts the published solvers short."""
    cases = [
        (library, replace(settings, max_iterations=50) if quick else settings, pruning)
        for library, settings, pruning in _CASES.values()
    ]
    outcomes = dict(zip(_CASES, run_all("Cuprite", _unmix, cases)))
    _draw({name: outcomes[name][1] for name in _DRAWN})
    return {name: figures for name, (figures, _) in outcomes.items()}


def _unmix(case: tuple) -> tuple[dict, np.ndarray]:
    """The figures, and a map of each scored mineral."""
    library, settings, pruning = case
    scene = open_real(_IMAGE, library)
    trial = scene.trial()
    fit = trial.fit(settings, pruning)
    means = {name: values.mean() for name, values in scene.maps(fit.model).items()}
    model = replace(fit.model, columns=tuple(map(_counted_as, fit.model.columns)))
    figures = {
        **_JUDGE(scene, model),
        "dimension": trial.subspace.dimension,
        "spectra_in_use": len(fit.indices),
        "leading_means": dict(Counter(means).most_common(5)),
    }
    if pruning.keep:
        # The default rescales, so this shows how much of a gap is owed to that alone.
        figures["rescaled"] = _JUDGE(scene, replace(model, sum_to_one=SumToOne.RESCALE))
        for kind in (Residue.MUSIC, Residue.RMUSIC):
            best = trial.residues().order(kind)[: pruning.keep]
            kept = Counter(map(_counted_as, trial.materials[best]))
            figures[f"kept_by_{kind.name.lower()}"] = {name: kept[name] for name in _MINERALS}
    maps, absent = scene.maps(model), np.zeros(scene.valid.shape)
    return figures, np.array([maps.get(mineral, absent) for mineral in _MINERALS])


def _counted_as(material: str) -> str:
    """A mixture counts as its first mineral, or a method that picks Kaolin/Smect would score 0."""
    name = COUNTED_AS.get(material.lower(), material.lower())
    return next((mineral for mineral in _MINERALS if name.startswith(mineral[:6])), material)


def _tetracorder(shape: tuple) -> np.ndarray:
    """1 where a pixel's label has the mineral, 0 where it lacks it, and NaN with no label."""
    maps = np.full(shape, np.nan)
    for row in read_rows("cuprite/east/labels.csv"):
        maps[:, int(row["row"]), int(row["col"])] = np.isin(_MINERALS, row["minerals"].split("+"))
    return maps


def _draw(estimates: dict[str, np.ndarray]) -> None:
    labels = _tetracorder(next(iter(estimates.values())).shape)
    rows = {"Tetracorder, grey: no label": labels, **estimates}
    figure = Figure(figsize=(8, 1.3 * len(rows)), constrained_layout=True)
    panels = figure.subplots(len(rows), len(_MINERALS))
    colours = colormaps["viridis"].with_extremes(bad=_UNLABELLED)
    for row, (name, maps) in zip(panels, rows.items()):
        for axes, values in zip(row, maps):
            image = axes.imshow(values, colours, vmin=0, vmax=1, interpolation="nearest")
            axes.set(xticks=[], yticks=[])
        row[0].set_ylabel(name.replace(", ", "\n"))
    for axes, mineral in zip(panels[0], _MINERALS):
        axes.set_title(mineral.capitalize())
    figure.colorbar(image, ax=panels, label="Abundance", aspect=40)
    save(figure, "cuprite")
