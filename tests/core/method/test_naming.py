"""Names on made-up rocks, whose library differs from them as real samples do."""

import numpy as np
import pytest

from benchmarks.trials import Trial
from support.mixtures import unmixed

WAVELENGTHS = np.linspace(400, 2500, 180)
WAVES = np.cos(np.outer(np.linspace(0, np.pi, 180), np.arange(4)))


def minerals(count, random):
    """Flat spectra with four narrow absorptions each."""
    centres, widths = (
        random.uniform(500, 2450, (4, 1, count)),
        random.uniform(15, 45, (4, 1, count)),
    )
    return 0.7 * np.prod(1 - 0.3 * np.exp(-(((WAVELENGTHS[:, None] - centres) / widths) ** 2)), 0)


def rocks(filler=0.0, extra=lambda true: {}, missing=()):
    """The first four of 60 minerals, with a share of featureless filler."""
    random = np.random.default_rng(0)
    true = minerals(60, random)
    shares = random.dirichlet([0.4] * 4, 2000).T * (1 - filler * random.uniform(0.6, 1.4, 2000))
    soil = 0.5 + 0.03 * WAVES @ random.standard_normal((4, 2000))
    pixels = true[:, :4] @ shares + soil * (1 - shares.sum(axis=0))
    pixels += random.normal(0, 0.002, pixels.shape)
    spectra = {f"m{k}": true[:, k] for k in range(60) if k not in missing} | extra(true)
    library = np.column_stack(list(spectra.values()))
    library *= 1 + 0.08 * WAVES @ random.standard_normal((4, len(spectra)))
    library += random.normal(0, 0.001, library.shape)
    return Trial(pixels, library, list(spectra), WAVELENGTHS), shares


def names_of(trial):
    return {name.material: name for name in trial.select().findings.names}


def test_the_residues_show_a_gap_that_the_line_lies_in():
    pruning = rocks()[0].select().pruning
    assert 3 * pruning.smooth[:4].max() < pruning.line < pruning.smooth[4:].min()


def test_pure_pixels_correct_a_library_that_least_squares_cannot_use():
    trial, shares = rocks()
    found = unmixed(trial)
    plain = np.linalg.lstsq(trial.spectra[:, :4], trial.pixels, rcond=None)[0].clip(0)
    error = np.abs(np.array([found[f"m{k}"] for k in range(4)]) - shares).mean()
    assert error < 0.04 < np.abs(plain / plain.sum(axis=0) - shares).mean() / 2


def test_featureless_filler_is_unidentified_and_no_flat_spectrum_takes_it():
    flat = {f"flat {level}": np.full(180, level) for level in (0.05, 0.15, 0.9)}
    trial, shares = rocks(filler=0.6, extra=lambda true: flat)
    found = unmixed(trial)
    assert list(found)[-1] == "Unidentified"
    assert set(found) == {"m0", "m1", "m2", "m3", "Unidentified"}
    assert found["Unidentified"].mean() == pytest.approx(0.6, abs=0.1)
    assert np.corrcoef(found["m0"], shares[0])[0, 1] > 0.98


def test_a_mineral_that_the_library_lacks_is_unidentified():
    trial, shares = rocks(missing=[0])
    found = unmixed(trial)
    assert set(found) == {"m1", "m2", "m3", "Unidentified"}
    assert found["Unidentified"][shares[0] > 0.6].mean() > 0.6
    assert found["Unidentified"][shares[0] < 0.05].mean() < 0.02
    np.testing.assert_allclose(sum(found.values()), 1, atol=1e-5)


def test_a_twin_lowers_the_confidence_and_is_named_as_the_rival():
    names = names_of(rocks(extra=lambda true: {"twin": true[:, 0]})[0])
    (doubtful,) = (names[name] for name in names if name in ("m0", "twin"))
    assert {doubtful.material, doubtful.rivals[0]} == {"m0", "twin"}
    assert doubtful.confidence < 0.97 < 0.99 < names["m1"].confidence


def test_a_pure_mineral_wins_a_tie_against_a_mixture_that_holds_it():
    def mixtures(true):
        return {f"m{k}+m{k + 1}": 0.97 * true[:, k] + 0.03 * true[:, k + 1] for k in range(3)}

    assert set(names_of(rocks(extra=mixtures)[0])) == {"m0", "m1", "m2", "m3"}
