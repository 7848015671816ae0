"""All that is known of an image's bands: what its format declares, and what the analyst says."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from ...errors import DanserError
from ...progress import Progress
from ...spectra.library import Bands
from ...translation import tr
from ..envi_header import is_header, parse_header
from .cube import Cube, Declared
from .formats.image import Image
from .metadata.dlr import listed_band_count, read_dlr_metadata
from .metadata.envi_fields import is_about, read_fields
from .metadata.wavelengths import check_count, read_wavelength_file
from .scene_source import SceneSource
from .storage.hdf5_lock import hdf5_lock
from .storage.virtual_files import read_metadata_file

_QUALITY_FILE = re.compile(r"QL_(QUALITY|PIXELMASK)|_(data|quality)_mask\b", re.IGNORECASE)


def describe(image: Image, source: SceneSource, progress: Progress) -> tuple[Bands, Declared]:
    """The image's bands that have a wavelength, and the rest of its metadata."""
    bands, declared = describe_layers(image, source, progress)
    return bands.select(bands.centres > 0), declared


def describe_layers(
    image: Image, source: SceneSource, progress: Progress
) -> tuple[Bands, Declared]:
    """The same with a band for each layer of the file, such as a quality layer."""
    with hdf5_lock():
        declared = image.declared(progress)
    if image.cube.band_count == 1 and (declared.bands or not image.cube.looks_like_photograph):
        raise DanserError(
            tr(
                "The image has a single band, and unmixing needs a spectrum in each pixel. Choose"
                " the whole file or product, or stack the bands with Build Virtual Raster."
            )
        )
    if source.wavelengths:
        given = _read_given(source.wavelengths, image.cube, progress)
        if declared.bands is not None:
            progress.info(tr("WAVELENGTHS replaces the image's own wavelengths."))
        declared = replace(declared.completed_by(given), bands=given.bands)
    if declared.bands is None:
        raise DanserError(declared.faults[0] if declared.faults else _no_wavelengths(image))
    for fault in declared.faults:
        progress.warn(fault)
    return declared.bands, _with_layer_settings(declared, source, image.cube.band_count, progress)


def _read_given(path: str, cube: Cube, progress: Progress) -> Declared:
    """An ENVI header also gives its bad bands, and its scale unless it is another image's.

    The XML of EnMAP or DESIS also gives the gains.
    """
    text = read_metadata_file(path)
    if listed := listed_band_count(text):
        check_count(path, listed, cube.band_count)
        return read_dlr_metadata(path, listed, progress)
    given = Declared(read_wavelength_file(path, cube.band_count, progress), files=(Path(path),))
    if not is_header(text):
        return given
    header = parse_header(text)
    stated = read_fields(header, cube.band_count, Progress())
    return given.completed_by(stated if is_about(header, cube) else Declared(good=stated.good))


def _with_layer_settings(
    declared: Declared, source: SceneSource, band_count: int, progress: Progress
) -> Declared:
    if source.bad_bands:
        if not all(1 <= number <= band_count for number in source.bad_bands):
            raise DanserError(
                tr(
                    "The layer's list of bad bands includes bands that the image does not have."
                    " Remove the layer, and add the image to the project again."
                )
            )
        good = ~np.isin(np.arange(1, band_count + 1), source.bad_bands)
        declared = replace(declared, good=good if declared.good is None else good & declared.good)
    if source.nodata:
        values = (f"{a:g}" if a == b else f"{a:g} … {b:g}" for a, b in source.nodata)
        message = tr(
            "These values are also treated as nodata, as set in the layer's properties: {values}."
        )
        progress.info(message.format(values=", ".join(values)))
    if not source.use_file_nodata:
        progress.info(
            tr(
                "The file's nodata value is not used, because it is turned off in the layer's"
                " properties."
            )
        )
        declared = replace(declared, nodata=None)
    return declared


def _no_wavelengths(image: Image) -> str:
    cube = image.cube
    if _QUALITY_FILE.search(image.file.name):
        return tr(
            "'{name}' has no wavelengths, and its name suggests a quality mask. Choose the"
            " reflectance image that came with it."
        ).format(name=image.file.name)
    if cube.looks_like_photograph:
        return tr(
            "The image looks like a photograph or a map, so choose a hyperspectral or"
            " multispectral reflectance image, with a wavelength for each band."
        )
    return tr(
        "The image ({width} × {height} pixels, bands: {count}) has no wavelengths, so set"
        " WAVELENGTHS to a file that lists each band's centre."
    ).format(width=cube.grid.width, height=cube.grid.height, count=cube.band_count)
