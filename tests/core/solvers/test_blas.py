import itertools

import numpy as np
import pytest

from danser.core.solvers import blas

LAYOUTS = {
    "rows": np.ascontiguousarray,
    "columns": np.asfortranarray,
    "slice": lambda a: np.hstack([a, a])[:, : a.shape[1]],
    "strided": lambda a: np.repeat(a, 2, axis=1)[:, ::2],
    "reversed": lambda a: a[::-1].copy()[::-1],
}


@pytest.mark.parametrize(
    "shape", [(40, 30, 50), (1, 200, 90), (200, 90, 1), (120, 1, 130), (3, 0, 4)]
)
@pytest.mark.parametrize("dtypes", ["ff", "dd", "fd"])
def test_products_equal_numpys_in_every_layout(shape, dtypes):
    random = np.random.default_rng(0)
    left, right = (
        random.random(shape[:2]).astype(dtypes[0]),
        random.random(shape[1:]).astype(dtypes[1]),
    )
    for first, second in itertools.product(LAYOUTS.values(), repeat=2):
        product = blas.matmul(first(left), second(right))
        assert product.dtype == (left @ right).dtype
        np.testing.assert_allclose(product, left @ right, rtol=1e-5)
        np.testing.assert_allclose(blas.gram(first(left)), left @ left.T, rtol=1e-5)


@pytest.mark.parametrize("shape", [(40, 30, 50), (1, 20, 9), (20, 9, 1), (12, 1, 13)])
@pytest.mark.parametrize("dtype", "fd")
def test_a_product_is_added_in_place_from_every_layout(shape, dtype):
    random = np.random.default_rng(0)
    left, right, before = (random.random(each) for each in (shape[:2], shape[1:], shape[::2]))
    for first, second in itertools.product(LAYOUTS.values(), repeat=2):
        total = before.astype(dtype)
        blas.add_product(total, 0.25, first(left), second(right))
        np.testing.assert_allclose(total, 0.25 * before + left @ right, rtol=1e-5)


@pytest.mark.parametrize("total", [np.ones((4, 3)), np.ones((4, 4), order="F")])
def test_a_total_that_blas_would_write_wrongly_is_refused(total):
    with pytest.raises(ValueError, match="cannot add"):
        blas.add_product(total, 1, np.ones((4, 2)), np.ones((2, 4)))


def test_shapes_that_do_not_fit_are_refused():
    with pytest.raises(ValueError, match="shapes"):
        blas.matmul(np.ones((100, 100)), np.ones((99, 100)))


def test_overlapping_jobs_restore_the_thread_count():
    if not blas._thread_controls():
        pytest.skip("this BLAS has no thread count to set")
    get_threads, set_threads = blas._thread_controls()[-1]
    original = get_threads()
    set_threads(2)
    before = get_threads()
    first, second = blas.single_threaded_blas(), blas.single_threaded_blas()
    first.__enter__()
    second.__enter__()
    first.__exit__(None, None, None)
    during = get_threads()
    second.__exit__(None, None, None)
    after = get_threads()
    set_threads(original)
    assert (during, after) == (1, before)
