from dataclasses import replace

import numpy as np
import pytest

import danser
from danser.core.evaluation.simulation import _patchy_abundances
from danser.core.jobs.steps.inputs_and_outputs import Outputs
from danser.core.jobs.steps.layers import FIRST_ABUNDANCE, Extras, map_pixels
from danser.core.jobs.steps.smoothing import Smoother
from danser.core.mixture.first_format import FirstFormatModel
from danser.core.mixture.model import Model
from danser.core.settings import Mixing, SimulationSettings, SumToOne
from danser.core.solvers.diffusion import REACH, STEPS, denoise
from support.jobs import CENTRES, assert_same_maps, make_case, read_maps, unmix, use_small_blocks


def patches():
    """Four fields with sharp edges, in noise, and a hole of nodata."""
    case, random = make_case(), np.random.default_rng(1)
    rows, columns = np.indices(case.cube.shape[1:])
    fields = (rows >= 18) * 2 + (columns >= 25)
    truth = np.array([0.05 + 0.8 * (fields == k) for k in range(4)])
    spectra = case.spectra[:, [case.names.index(name) for name in case.truth]]
    cube = np.tensordot(spectra, truth, 1) + random.normal(0, 0.006, case.cube.shape)
    cube[:, 4:7, 4:7] = np.nan
    return replace(case, cube=cube, truth=dict(zip(case.truth, truth)))


def mapped(model, cube, smoothing):
    """The abundances of a cube, before and after smoothing."""
    extras, progress = Extras(smoothing=smoothing), danser.Progress()
    pixels, valid = cube.reshape(len(cube), -1).astype(np.float32), np.ones(cube.shape[1:], bool)
    layers = map_pixels(model, extras, pixels, valid, progress)[0]
    smoothed = Smoother(model, extras).smooth(layers, np.s_[:, :], progress.check)[0][1:]
    return layers[FIRST_ABUNDANCE:][: len(smoothed)], smoothed


def test_diffusion_is_the_exchange_between_each_pair_of_neighbours():
    random = np.random.default_rng(0)
    maps, noise, detail = (random.random(shape) for shape in ((3, 4, 5), (4, 5), 3))
    maps[:, 1, 2] = np.nan
    cells = [cell for cell in np.ndindex(4, 5) if cell != (1, 2)]

    def diffused(values):
        values = values.transpose(1, 2, 0).copy()
        for _ in range(STEPS):
            before = values.copy()
            for a in cells:
                for b in (b for b in cells if abs(a[0] - b[0]) + abs(a[1] - b[1]) == 1):
                    step = before[b] - before[a]
                    ratio = (np.mean(step**2) / 9 + detail) / (noise[a] + noise[b])
                    values[a] += 0.2 * step / (1 + ratio)
        return values.transpose(2, 0, 1)

    once, found = diffused(maps), denoise(maps, noise, detail)
    np.testing.assert_allclose(found, once + diffused(maps - once), atol=1e-6)
    np.testing.assert_allclose(np.nansum(found, (1, 2)), np.nansum(maps, (1, 2)), rtol=1e-5)


def test_a_margin_of_its_reach_makes_a_part_exact():
    maps = np.random.default_rng(0).random((2, 1, 40))
    noise, detail = np.ones((1, 40)), np.zeros(2)
    part = denoise(maps[..., : 5 + REACH], noise[:, : 5 + REACH], detail)
    np.testing.assert_array_equal(part[..., :5], denoise(maps, noise, detail)[..., :5])


def test_noise_falls_while_edges_and_nodata_stay(tmp_path):
    case = patches()
    inputs, outputs = case.write(tmp_path), Outputs(str(tmp_path / "b.tif"))
    unmix(inputs, tmp_path / "a.tif", pruning=None, method=danser.Method.NNLS)
    unmix(inputs, outputs, pruning=None, method=danser.Method.NNLS, smoothing=0.5)
    plain, smooth = read_maps(tmp_path / "a.tif"), read_maps(outputs.output)
    for name, truth in case.truth.items():
        assert np.nanstd(smooth[name][8:16, 8:22]) < 0.6 * np.nanstd(plain[name][8:16, 8:22])
        assert abs(np.nansum(smooth[name] - truth)) < abs(np.nansum(plain[name] - truth))
        assert (np.isnan(smooth[name]) == np.isnan(case.cube[0])).all()
        if truth[0, 0] > 0.5:
            before, after = (np.mean(m[name][:16, 24] - m[name][:16, 25]) for m in (plain, smooth))
            assert after > 0.9 * before


def test_blocks_threads_and_arrays_give_the_same_maps(tmp_path, monkeypatch):
    case = patches()
    settings = {"pruning": None, "method": danser.Method.NNLS, "smoothing": 1}
    unmix(case.write(tmp_path, threads=1), tmp_path / "whole.tif", **settings)
    use_small_blocks(monkeypatch, 200)
    monkeypatch.setattr("danser.core.jobs.steps.mapping._SMOOTHED_VALUES", 1)
    unmix(case.write(tmp_path, threads=2), tmp_path / "parts.tif", **settings)
    whole = read_maps(tmp_path / "whole.tif")
    assert_same_maps(read_maps(tmp_path / "parts.tif"), whole)

    unmixing = danser.UnmixingSettings(danser.Method.NNLS, smoothing=1)
    options = {"pruning": None, "unmixing": unmixing, "wavelengths": CENTRES}
    result = danser.unmix(case.cube, case.spectra, case.names, **options)
    assert_same_maps(dict(zip(result.materials, result.abundances)), whole)
    with pytest.raises(danser.DanserError, match="rows by columns"):
        danser.unmix(case.cube.reshape(40, -1), case.spectra, **options)


def test_with_the_true_spectra_the_error_at_20_db_falls_by_a_third():
    random, spectra = np.random.default_rng(0), make_case().spectra[:, :8]
    truth = _patchy_abundances(SimulationSettings(), random).reshape(8, 50, 100)
    cube = np.tensordot(spectra, truth, 1)
    variance = np.mean(cube**2) / 100
    cube += random.normal(0, variance**0.5, cube.shape)
    plain, smooth = mapped(Model(spectra, tuple("abcdefgh"), variance), cube, 0.5)
    assert np.linalg.norm(smooth - truth) < 2 / 3 * np.linalg.norm(plain - truth)


def test_less_of_an_absent_material_is_found_and_a_lone_target_stays():
    spectra = make_case().spectra[:, :3]
    truth = np.zeros((3, 30, 30))
    truth[0], truth[:, 15, 15] = 1, (0, 0, 1)
    cube = np.tensordot(spectra, truth, 1)
    cube += np.random.default_rng(0).normal(0, 0.006, cube.shape)
    plain, smooth = mapped(Model(spectra, tuple("abc"), 0.006**2), cube, 0.5)
    assert smooth[1].sum() < 0.8 * plain[1].sum()
    assert smooth[2, 15, 15] > 0.97 * plain[2, 15, 15]


@pytest.mark.parametrize(
    ("kind", "settings"),
    [
        (Model, {"named": 0.4}),
        (Model, {"variation": np.random.default_rng(1).normal(size=(40, 3)), "sum_weight": 0.3}),
        (Model, {"mixing": Mixing.INTIMATE}),
        (Model, {"sum_to_one": SumToOne.OFF, "toll": 0.01}),
        (Model, {"sum_to_one": SumToOne.CONSTRAIN}),
        (FirstFormatModel, {"detectors": np.random.default_rng(1).normal(size=(1, 41)) * 0.3}),
    ],
)
def test_the_slightest_smoothing_changes_nothing_whatever_the_model(kind, settings):
    random, spectra = np.random.default_rng(0), make_case().spectra[:, :4]
    cube = np.tensordot(spectra, random.random((4, 9, 9)) / 3, 1)
    cube += random.normal(0, 0.02, cube.shape)
    cube[:, 2, 2] = -0.1
    plain, smooth = mapped(kind(spectra, tuple("abcd"), 4e-4, **settings), cube, 1e-3)
    np.testing.assert_allclose(smooth, plain, atol=1e-4)
