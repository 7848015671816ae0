"""Spectral libraries, read from a file, a folder or a zip, and written as CSV or ENVI.

``reader`` lists the files with ``file_tree``, and gives each to its module in ``formats``, of which
text and Excel use ``tables``. They return ``stored_spectra``, which ``standardising`` turns into
named spectra in nm and in reflectance. ``cache`` keeps the result where that took long.
"""

from .reader import library_files, read_library
from .writer import reserve_library, write_library, written_files

__all__ = ["library_files", "read_library", "reserve_library", "write_library", "written_files"]
