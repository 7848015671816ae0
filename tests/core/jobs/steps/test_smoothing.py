from dataclasses import replace

import numpy as np
import pytest

import danser
from danser.core.jobs.steps.inputs_and_outputs import Outputs
from danser.core.jobs.steps.layers import MISFIT, Extras, map_pixels
from danser.core.jobs.steps.smoothing import Smoother
from danser.core.mixture.model import Model
from danser.core.solvers.diffusion import REACH, diffuse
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


def test_diffusion_is_the_exchange_between_each_pair_of_neighbours():
    random = np.random.default_rng(0)
    maps, metric, tolerances = (random.random(shape) for shape in ((3, 4, 5), (2, 3), (4, 5)))
    maps[:, 1, 2] = np.nan
    cells = [cell for cell in np.ndindex(4, 5) if cell != (1, 2)]
    expected = maps.transpose(1, 2, 0).copy()
    for _ in range(REACH):
        before = expected.copy()
        for a in cells:
            for b in (b for b in cells if abs(a[0] - b[0]) + abs(a[1] - b[1]) == 1):
                step = before[b] - before[a]
                ratio = np.sum((metric @ step) ** 2) / (tolerances[a] + tolerances[b])
                expected[a] += 0.7 * 0.2 * step / (1 + ratio)
    found = diffuse(maps, metric, tolerances, 0.7)
    np.testing.assert_allclose(found, expected.transpose(2, 0, 1), atol=1e-6)


def test_noise_falls_while_edges_totals_and_nodata_stay(tmp_path):
    case = patches()
    inputs, outputs = case.write(tmp_path), Outputs(str(tmp_path / "b.tif"))
    unmix(inputs, tmp_path / "a.tif", pruning=None, method=danser.Method.NNLS)
    unmix(inputs, outputs, pruning=None, method=danser.Method.NNLS, smoothing=0.5)
    plain, smooth = read_maps(tmp_path / "a.tif"), read_maps(outputs.output)
    for name, truth in case.truth.items():
        assert np.nanstd(smooth[name][8:16, 8:22]) < 0.6 * np.nanstd(plain[name][8:16, 8:22])
        assert np.nansum(smooth[name]) == pytest.approx(np.nansum(plain[name]), rel=1e-5)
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


def test_unidentified_needs_no_spectrum_of_its_own():
    model = Model(make_case().spectra[:, :2], ("a", "b"), 1e-6, named=0.4)
    pixels = np.repeat(model.spectra, 5, axis=1).astype(np.float32)
    extras = Extras(smoothing=1)
    layers = map_pixels(model, extras, pixels, np.ones((1, 10), bool), danser.Progress())[0]
    layers[MISFIT] = 1
    smoothed = Smoother(model, extras).smooth(layers, np.s_[:, :])[0]
    np.testing.assert_allclose(smoothed[1:, 0, 4:6], [(0.4, 0), (0, 0.4), (0.6, 0.6)], atol=0.005)
