"""Matrix products that stay fast inside QGIS and run in parallel on threads.

QGIS loads GSL's unoptimised CBLAS first, and numpy's ``@`` then binds to it. scipy's BLAS is
not affected, but its Python wrappers hold the GIL. So scipy's routines are called through the
function pointers that it publishes for Cython, with ctypes, which releases the GIL.
"""

from __future__ import annotations

import ctypes
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from importlib import import_module
from typing import Any, Callable

import numpy as np
from scipy.linalg import cython_blas

from ..arrays import Array

_SMALL = 10_000  # multiplications that the slowest BLAS finishes before ctypes has made its call
_STRIP = 256  # rows
_OTHER = {b"N": b"T", b"T": b"N"}


def matmul(left: Array, right: Array) -> Array:
    """``left @ right`` for matrices, in single precision if both are single."""
    if left.shape[1] != right.shape[0]:
        raise ValueError(f"cannot multiply shapes {left.shape} and {right.shape}")
    dtype = np.result_type(left, right, np.float32)
    if left.size * right.shape[1] < _SMALL:
        return np.matmul(left, right, dtype=dtype)
    product = np.empty((left.shape[0], right.shape[1]), dtype)
    # BLAS is column-major, so it is asked for productᵀ = rightᵀ leftᵀ.
    a, a_flag, a_stride = _column_major(right.T, dtype)
    b, b_flag, b_stride = _column_major(left.T, dtype)
    (n, m), k = product.shape, left.shape[1]
    if min(n, m) == 1:  # a matrix times a vector needs no packing, and is several times quicker
        data, flag, stride, vector = (
            (a, a_flag, a_stride, left) if n == 1 else (b, _OTHER[b_flag], b_stride, right)
        )
        shape = (n * m, k) if flag == b"N" else (k, n * m)
        vector = np.ascontiguousarray(vector, dtype)
        product.fill(0)
        _call("gemv", dtype, flag, *shape, 1.0, data, stride, vector, 1, 1.0, product, 1)
        return product
    _call("gemm", dtype, a_flag, b_flag, m, n, k, 1.0, a, a_stride, b, b_stride, 0.0, product, m)
    return product


def add_product(total: Array, kept: float, left: Array, right: Array) -> None:
    """``total[:] = kept * total + left @ right``, with no array in between."""
    (n, k), m = left.shape, right.shape[1]
    if total.shape != (n, m) or len(right) != k or not total.flags.carray:
        raise ValueError(f"cannot add {left.shape} by {right.shape} to these {total.shape} values")
    a, a_flag, a_stride = _column_major(right.T, total.dtype)
    b, b_flag, b_stride = _column_major(left.T, total.dtype)
    factors = (a_flag, b_flag, m, n, k, 1.0, a, a_stride, b, b_stride)
    _call("gemm", total.dtype, *factors, float(kept), total, m)


def gram(rows: Array) -> Array:
    """``rows @ rows.T``, at half the cost."""
    dtype = np.result_type(rows, np.float32)
    n, k = rows.shape
    triangle = np.zeros((n, n), dtype)
    if rows.size:
        a, flag, stride = _column_major(rows, dtype)
        _call("syrk", dtype, b"U", flag, n, k, 1.0, a, stride, 0.0, triangle, n)
    # In strips, as a second whole array is tens of megabytes for thousands of bands.
    for start in range(0, n, _STRIP):
        stop = start + _STRIP
        square = triangle[start:stop, start:stop]
        square += np.tril(square, -1).T
        triangle[start:stop, stop:] = triangle[stop:, start:stop].T
    return triangle


def squared_norms(columns: Array) -> Array:
    """The squared length of each column."""
    return np.einsum("ij,ij->j", columns, columns)


def combine_like(pixels: Array, basis: Array, coordinates: Array) -> Array:
    """``basis @ coordinates`` in the memory order of ``pixels``, as mixing orders is slow."""
    by_pixel = pixels.strides[0] < pixels.strides[1]
    return matmul(coordinates.T, basis.T).T if by_pixel else matmul(basis, coordinates)


def _column_major(matrix: Array, dtype: Any) -> tuple[Array, bytes, int]:
    """The matrix as BLAS takes it, copied only if need be: data, transpose flag and stride."""
    matrix = matrix.astype(dtype, copy=not matrix.flags.aligned)
    for flag, view in ((b"N", matrix), (b"T", matrix.T)):
        stride, remainder = divmod(view.strides[1], view.itemsize)
        if view.strides[0] == view.itemsize and stride >= view.shape[0] and not remainder:
            return matrix, flag, stride
    return np.array(matrix, order="F"), b"N", matrix.shape[0]


def _call(name: str, dtype: Any, *arguments: Any) -> None:
    """Call a Fortran routine, which takes every argument by reference."""
    prefix = "s" if dtype == np.float32 else "d"
    # ``ctypes.data`` would run an import for each array, which is slow in QGIS.
    references = [
        each.__array_interface__["data"][0]
        if isinstance(each, np.ndarray)
        else _reference(prefix, each)
        for each in arguments
    ]
    _routine(prefix + name, len(arguments))(*references)


@lru_cache(1024, typed=True)
def _reference(prefix: str, value: bytes | float) -> Any:
    if isinstance(value, bytes):
        return value
    real = ctypes.c_float if prefix == "s" else ctypes.c_double
    return ctypes.byref(ctypes.c_int(value) if isinstance(value, int) else real(value))


@cache
def _routine(name: str, argument_count: int) -> Callable[..., None]:
    capsule = cython_blas.__pyx_capi__[name]
    name_of = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)
    pointer_of = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)
    signature = name_of(("PyCapsule_GetName", ctypes.pythonapi))(capsule)
    address = pointer_of(("PyCapsule_GetPointer", ctypes.pythonapi))(capsule, signature)
    return ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * argument_count)(address)


_ThreadControl = tuple[Callable[[], int], Callable[[int], None]]
# Each BLAS's getter and setter. Wheels rename OpenBLAS's, and again for 64-bit indices.
_THREAD_FUNCTIONS = [
    ("MKL_Get_Max_Threads", "MKL_Set_Num_Threads"),
    *(
        (f"{prefix}openblas_get_num_threads{suffix}", f"{prefix}openblas_set_num_threads{suffix}")
        for prefix in ("", "scipy_")
        for suffix in ("", "64_", "_64")
    ),
]
_MOST_MODULES = 4096


@cache
def _thread_controls() -> list[_ThreadControl]:
    """Each BLAS's getter and setter of its thread count. numpy and scipy may bring one each."""
    return [
        (library[getter], library[setter])
        for library in _libraries_with_blas()
        for getter, setter in _THREAD_FUNCTIONS
        if hasattr(library, getter) and hasattr(library, setter)
    ]


def _libraries_with_blas() -> list[ctypes.CDLL]:
    if sys.platform != "win32":
        # A look-up in a module reaches the libraries that it links to.
        linked = (cython_blas, import_module("numpy.linalg._umath_linalg"))
        return [ctypes.CDLL(module.__file__) for module in linked]
    # On Windows it does not, and BLAS's file name varies with the build, so all are asked.
    modules, size = (ctypes.c_void_p * _MOST_MODULES)(), ctypes.c_ulong()
    this_process = ctypes.c_void_p(-1)
    ctypes.WinDLL("kernel32").K32EnumProcessModules(
        this_process, modules, ctypes.sizeof(modules), ctypes.byref(size)
    )
    return [ctypes.CDLL("", handle=module, winmode=0) for module in modules if module]


_lock = threading.Lock()
_saved_thread_counts: list[list[int]] = []


@contextmanager
def single_threaded_blas() -> Iterator[None]:
    """Keep BLAS to the calling thread. Jobs may overlap: the last to end restores the count."""
    controls = _thread_controls()
    with _lock:
        _saved_thread_counts.append([get_threads() for get_threads, _ in controls])
        for _, set_threads in controls:
            set_threads(1)
    try:
        yield
    finally:
        with _lock:
            for (_, set_threads), count in zip(controls, _saved_thread_counts.pop()):
                set_threads(count)
