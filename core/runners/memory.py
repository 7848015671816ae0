"""Giving freed memory back to the system."""

from __future__ import annotations

import ctypes
import sys


def release_freed_memory() -> None:
    """glibc keeps what one thread has freed, although the threads of a pass cannot reuse it."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(ctypes.c_size_t(0))
