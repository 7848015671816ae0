"""Whatever the files around an image hold, reading soon gives a result or the project's error."""

import signal
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from danser.core.errors import DanserError
from danser.core.progress import Progress
from support import products
from support.fuzzing import refusals
from support.scenes import CENTRES, listed, load, reflectance, write_envi, write_tiff

pytestmark = [
    pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="Windows has no such timer"),
    pytest.mark.filterwarnings("error::RuntimeWarning"),
    pytest.mark.usefixtures("either_gdal_mode"),
]

FEW = CENTRES[::20]
CUBE = reflectance(4, 5, FEW)
FIELDS = {
    "description": "{made up}",
    "wavelength": listed(FEW),
    "fwhm": listed([9] * 5),
    "bbl": "{1, 1, 0, 1, 1}",
    "data_gain_values": "{1, 2, 1, 1, 1}",
    "data_offset_values": "{0, 0, 0, 0, 0.1}",
    "data_ignore_value": -1,
}


def envi(folder):
    return folder / "a.hdr", {"path": write_envi(folder / "a.img", CUBE, **FIELDS)}


def header_beside_tiff(folder):
    Path(write_envi(folder / "a.img", CUBE, file_type="TIFF", **FIELDS)).unlink()
    return folder / "a.hdr", {"path": write_tiff(folder / "a.tif", CUBE, None)}


def wavelengths(folder):
    rows = "".join(f"{k};{centre};9,5\r\n" for k, centre in enumerate(FEW))
    (folder / "w.csv").write_text(f"; a sensor\r\nband;wavelength (nm);fwhm\r\n{rows}")
    path = write_tiff(folder / "a.tif", CUBE, None)
    return folder / "w.csv", {"path": path, "wavelengths": str(folder / "w.csv")}


def stac(folder):
    bands = ", ".join(f'{{"center_wavelength": {c / 1000}, "scale": 1, "offset": 0}}' for c in FEW)
    (folder / "a.stac.json").write_text(f'{{"properties": {{"bands": [{bands}]}}}}')
    return folder / "a.stac.json", {"path": write_tiff(folder / "a.tif", CUBE, None)}


def dlr_xml(folder):
    path = products.desis(folder).path
    return next(folder.glob("*.xml")), {"path": path}


def vrt(folder):
    gdal.BuildVRT(str(folder / "a.vrt"), [write_tiff(folder / "a.tif", CUBE, FEW)])
    return folder / "a.vrt", {"path": folder / "a.vrt"}


def band_names(folder):
    names = (
        f'<PAMRasterBand band="{k}"><Description>X{centre}.Nanometers</Description></PAMRasterBand>'
        for k, centre in enumerate(FEW, 1)
    )
    path = write_tiff(folder / "a.tif", CUBE, None)
    (folder / "a.tif.aux.xml").write_text(f"<PAMDataset>{''.join(names)}</PAMDataset>")
    return folder / "a.tif.aux.xml", {"path": path}


@pytest.mark.parametrize(
    "write", [envi, header_beside_tiff, wavelengths, stac, dlr_xml, vrt, band_names]
)
def test_damaged_metadata(tmp_path, write):
    file, source = write(tmp_path)

    def parse():
        progress = Progress()
        scene, cube = load(progress=progress, **source)
        assert np.all(scene.bands.centres > 0) and not np.isinf(cube).any()
        if progress.warnings:
            raise DanserError(progress.warnings[0])

    parse()
    assert refusals([file], parse)
