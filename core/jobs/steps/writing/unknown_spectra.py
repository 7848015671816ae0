"""The spectra behind Unidentified: as a library, and where each of them lies."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ....arrays import Array
from ....io.grid import Window
from ....io.images.scene import Block, Scene
from ....mixture.model import Model, Unknown
from ....progress import Progress
from ....report.content import UnknownSummary
from ....runners.passes import run_pass
from ....runners.threads import Threads
from ....solvers.blas import matmul, squared_norms
from ....solvers.projections import unit_columns
from ....spectra.library import Bands, Library
from ....spectra.names import UNIDENTIFIED
from ....translation import tr
from ..selecting import Request

_VISIBLE = 0.02  # of some pixel


def unknowns_library(model: Model, bands: Bands, progress: Progress) -> Library:
    unknowns = model.unknowns()
    if not unknowns:
        progress.info(tr("No part of the scene is Unidentified, so UNKNOWNS holds no spectra."))
    attributes = {
        "kind": tuple(each.kind for each in unknowns),
        "mean": tuple(f"{each.mean:.4g}" for each in unknowns),
        "nearest": tuple("; ".join(each.nearest) for each in unknowns),
    }
    spectra = np.reshape([each.spectrum for each in unknowns], (len(unknowns), len(bands))).T
    names = (f"{each.kind.capitalize()} {n}" for each, n in zip(unknowns, _numbers(unknowns)))
    return Library(tuple(names), attributes, bands, spectra)


def summarise_unknowns(
    model: Model, request: Request, previews: Sequence[Array]
) -> tuple[UnknownSummary, ...]:
    """For the report, which leaves out those that are too rare to see."""
    unknowns = model.unknowns()
    materials = [model.columns[_column_of(each, model)] for each in model.unknown_spectra]
    return tuple(
        UnknownSummary(
            each.kind == "background",
            number,
            each.mean,
            each.nearest,
            each.spectrum,
            _look_alike(each, request),
            preview,
            "" if material == UNIDENTIFIED else material,
        )
        for each, number, preview, material in zip(
            unknowns, _numbers(unknowns), previews, materials
        )
        if np.nanmax(preview, initial=0) >= _VISIBLE
    )


def map_unknowns(
    model: Model, scene: Scene, cells: tuple[Array, Array], threads: int, progress: Progress
) -> Array:
    """Each unknown's share of the pixels where these rows and columns cross, or else NaN.

    The maps hold only the sum of these shares, so those few pixels are solved again.
    """
    rows, columns = cells
    shares = np.full((len(model.unknown_spectra), len(rows), len(columns)), np.nan, np.float32)
    # With a band for each spectrum, the same solution is no longer summed by material.
    apart = replace(model, columns=tuple(map(str, range(len(model.columns)))), named=1.0)
    is_unnamed = np.array(model.columns) == UNIDENTIFIED
    portions = np.where(is_unnamed, 1, 1 - model.by_column(model.named))
    owners = [_column_of(each, model) for each in model.unknown_spectra]

    def keep(_window: Window, result: tuple[Array, Array, Array]) -> None:
        down, across, fractions = result
        shares[:, down, across] = (portions[:, None] * fractions)[owners]

    solve = partial(_solve_cells, apart, rows, columns)
    run_pass(Threads(threads), scene, scene.windows(), solve, keep, progress)
    return shares


def _column_of(unknown: Unknown, model: Model) -> int:
    """For one of the model's ``unknown_spectra``."""
    return int(np.abs(model.spectra - unknown.spectrum[:, None]).sum(axis=0).argmin())


def _numbers(unknowns: Sequence[Unknown]) -> list[int]:
    """Each kind is numbered on its own, as in the pixel inspector."""
    kinds = [each.kind for each in unknowns]
    return [kinds[: k + 1].count(kind) for k, kind in enumerate(kinds)]


def _look_alike(unknown: Unknown, request: Request) -> Array | None:
    if not unknown.nearest:
        return None
    own = request.spectra[:, np.array(request.materials) == unknown.nearest[0]]
    target = unknown.spectrum[:, None]
    best = own[:, [matmul(unit_columns(own).T, target).argmax()]]
    return (best * matmul(best.T, target) / (squared_norms(best) + 1e-12))[:, 0]


def _solve_cells(
    model: Model, rows: Array, columns: Array, block: Block, progress: Progress
) -> tuple[Array, Array, Array]:
    """The places in ``rows`` and ``columns`` that this block holds, and their fractions."""
    down, across = np.nonzero(block.valid)
    down, across = down + block.window.y, across + block.window.x
    wanted = np.isin(down, rows) & np.isin(across, columns)
    fractions = np.empty((len(model.bands), 0))
    if wanted.any():
        fractions = model.unmix(block.pixels[:, wanted], check=progress.check).fractions
    return np.searchsorted(rows, down[wanted]), np.searchsorted(columns, across[wanted]), fractions
