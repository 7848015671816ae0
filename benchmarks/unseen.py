"""Cases that had no part in the method's design, beside NNLS and FCLS.

They are made from the data of the five families, and scored as those are.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .families import TUNING_SEEDS, cases_of, family_means, load_scoring
from .trials import run_all

_SEED = 7000
_PIXELS = 2000
_SNR = 100
_MOST_CLASSES = 6  # in a scene
_MOST_MIXED = 3  # classes in a pixel
_HALVED = ["potsdam", "cover-mixed", "urban-usgs", "urban-klum", "leaves"]
_HALVED = [f"cover/{name}" for name in _HALVED] + ["samples/mafic", "samples/pigments"]
_BROAD = [f"cover/{name}" for name in ("cover-mixed", "urban-usgs", "pines", "salinas", "leaves")]
_BROAD += ["samples/mafic"]
_SHORT_WAVE = ["district/dense", "district/regional", "cover/cover-mixed", "samples/powders"]
_SHORT_WAVE_START = 1450  # nm


def halved(case):
    """Mixtures of half of a library's spectra, to be unmixed with the other half."""
    random, classes = np.random.default_rng(_SEED), np.array(case.classes)
    names = [name for name in np.unique(classes) if np.sum(classes == name) > 1]
    present = random.permutation(names)[:_MOST_CLASSES]
    shares = random.dirichlet(np.full(len(present), 0.7), _PIXELS).T
    shares *= random.random(shares.shape).argsort(axis=0) < _MOST_MIXED
    shares /= shares.sum(axis=0)
    pixels, is_listed = np.zeros((len(case.library), _PIXELS)), np.ones(len(classes), bool)
    for name, share in zip(present, shares):
        own = random.permutation(np.flatnonzero(classes == name))[1::2]
        pixels += case.library[:, random.choice(own, _PIXELS)] * share
        is_listed[own] = False
    pixels *= random.uniform(0.85, 1.15, _PIXELS)
    pixels += random.normal(0, pixels.mean() / _SNR, pixels.shape)
    truth = {str(name): share[None] for name, share in zip(present, shares)}
    library = case.library[:, is_listed], classes[is_listed].tolist()
    return type(case)(pixels[:, None].astype(np.float32), case.wavelengths, *library, truth)


def broad(case):
    """On the ten bands of Sentinel-2."""
    return load_scoring().measured.on_sentinel_2(case)


def short_wave(case):
    """On the short-wave infrared alone."""
    bands = case.wavelengths > _SHORT_WAVE_START
    image, wavelengths, library = case.image[bands], case.wavelengths[bands], case.library[bands]
    return replace(case, image=image, wavelengths=wavelengths, library=library)


def measure(quick: bool) -> dict:
    kinds = {halved: _HALVED, broad: _BROAD, short_wave: _SHORT_WAVE}
    runs = [(make, name) for make, names in kinds.items() for name in names[: 1 if quick else None]]
    labels = [f"{make.__name__}/{name.partition('/')[2]}" for make, name in runs]
    errors = dict(zip(labels, run_all("Unseen cases", _errors, runs)))
    behind = {name: e["default"] - min(e["nnls"], e["fcls"]) for name, e in errors.items()}
    methods = errors[labels[0]]
    return {
        "errors": errors,
        "means": {m: family_means({name: e[m] for name, e in errors.items()}) for m in methods},
        "furthest_behind": max(behind.items(), key=lambda item: item[1]),
    }


def _errors(run: tuple) -> dict[str, float]:
    make, name = run
    case, methods = make(cases_of(name, TUNING_SEEDS)[-1]), load_scoring().methods
    return {m: case.error(getattr(methods, m)(case)) for m in ("default", "nnls", "fcls")}
