"""Names and Unidentified on made-up rocks, whose library differs from them as real samples do."""

import numpy as np
import pytest

from benchmarks.trials import Trial
from danser.core.settings import MaterialSettings
from support.mixtures import altered, rocks, unmixed

pytestmark = pytest.mark.parametrize("seed", range(3))
PRESENT = ["m0", "m1", "m2", "m3"]


def names_of(trial, **changes):
    trial.fit(**changes)
    return {name.material: name for name in trial.findings.names}


def largest(model):
    return max(model.unknowns(), key=lambda unknown: unknown.mean)


def test_the_minerals_have_the_lowest_residues(seed):
    smooth = rocks(seed)[0].select().pruning.smooth
    assert 3 * smooth[:4].max() < smooth[4:].min()


def test_adjusting_corrects_a_library_that_least_squares_cannot_use(seed):
    trial, shares = rocks(seed)
    found = unmixed(trial)
    plain = np.linalg.lstsq(trial.spectra[:, :4], trial.pixels, rcond=None)[0].clip(0)
    error = np.abs(np.array([found[name] for name in PRESENT]) - shares).mean()
    assert set(found) == set(PRESENT)
    assert error < 0.04 < np.abs(plain / plain.sum(axis=0) - shares).mean() / 2


def test_featureless_filler_is_background_and_its_share_grows_with_it(seed):
    means = []
    for filler in (0.2, 0.4, 0.6):
        trial, shares = rocks(seed, filler)
        model = trial.fit().model
        found = trial.maps(model)
        means.append(np.mean(found.get("Unidentified", 0)))
        leaders = np.argmax([found[name] for name in PRESENT], axis=0)
        is_clear = shares.max(axis=0) > 0.5
        assert np.mean((leaders == shares.argmax(axis=0))[is_clear]) > 0.95
    assert means == sorted(means)
    assert means[-1] == pytest.approx(0.6, abs=0.2)
    assert largest(model).kind == "background"


@pytest.mark.parametrize("size", [4, 120])
def test_a_mineral_that_the_library_lacks_is_an_unknown_material(seed, size):
    trial, shares = rocks(seed, missing=[0], size=size)
    model = trial.fit().model
    found = trial.maps(model)
    leaders = np.array(list(found))[np.argmax(list(found.values()), axis=0)]
    assert np.all(leaders[shares[0] > 0.7] == "Unidentified")
    assert np.all(leaders[shares[1:].max(axis=0) > 0.7] != "Unidentified")
    np.testing.assert_allclose(sum(found.values()), 1, atol=1e-5)
    assert largest(model).kind == "unknown"


def test_a_twin_lowers_the_confidence_and_is_named_as_the_rival(seed):
    names = names_of(rocks(seed, extra=lambda true: {"twin": true[:, 0]})[0])
    for doubtful in (names[name] for name in names if name in ("m0", "twin")):
        assert {doubtful.material, doubtful.rivals[0]} == {"m0", "twin"}
        assert doubtful.confidence < names["m1"].confidence
    assert {"m0", "twin"} & set(names)


def test_a_pure_mineral_wins_a_tie_against_a_mixture_that_holds_it(seed):
    trial = rocks(seed)[0]
    copies = {f"a+m{k}": trial.spectra[:, k] for k in range(3)}
    assert sorted(names_of(altered(trial, extra=copies))) == PRESENT


def test_a_spectrum_known_as_a_mixture_loses_that_tie_under_any_name(seed):
    trial = rocks(seed)[0]
    trial = altered(trial, extra={f"a{k}": trial.spectra[:, k] for k in range(3)})
    assert sorted(names_of(trial, mixtures=np.char.startswith(trial.materials, "a"))) == PRESENT


def test_a_mixture_that_holds_a_mineral_is_no_rival_to_it(seed):
    trial = rocks(seed)[0]
    holding, other = (
        names_of(altered(trial, extra={name: trial.spectra[:, 0]}))["m0"].confidence
        for name in ("m0+quartz", "calcite+quartz")
    )
    assert other < 0.6 < holding


def test_few_pixels_and_few_bands_lower_the_confidence(seed):
    whole = rocks(seed)[0]
    few_pixels = Trial(whole.pixels[:, :6], whole.spectra, whole.materials, whole.wavelengths)
    some = slice(None, None, 15)
    few_bands = Trial(
        whole.pixels[some], whole.spectra[some], whole.materials, whole.wavelengths[some]
    )
    sure, *unsure = (
        np.mean([name.confidence for name in names_of(trial).values()])
        for trial in (whole, few_pixels, few_bands)
    )
    assert max(unsure) < 0.9 < sure


def test_an_absent_required_mineral_gets_a_band_but_no_trust_and_changes_little(seed):
    trial = rocks(seed)[0]
    before = unmixed(trial)
    after = trial.maps(trial.fit(material_settings=MaterialSettings(require=["m50"])).model)
    assert next(n for n in trial.findings.names if n.material == "m50").confidence < 0.1
    assert max(np.abs(after[name] - before[name]).mean() for name in PRESENT) < 0.01
    assert "m50" in after
