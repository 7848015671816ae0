"""Files as GDAL sees them, so that an image in a zip finds its header and sidecars too."""

from __future__ import annotations

from osgeo import gdal

from ...gdal_calls import collected_failures, reading


def exists(path: str) -> bool:
    with collected_failures():
        return gdal.VSIStatL(path) is not None
    return False


def read_bytes(path: str) -> bytes:
    with reading(path):
        file = gdal.VSIFOpenExL(path, "rb", True)
        if file is None:
            raise RuntimeError(gdal.VSIGetLastErrorMsg())
        try:
            return bytes(gdal.VSIFReadL(1, gdal.VSIStatL(path).size, file) or b"")
        finally:
            gdal.VSIFCloseL(file)
