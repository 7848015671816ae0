"""Made-up scenes in each format, and reading a whole scene back."""

import numpy as np
import pytest
from osgeo import gdal, gdal_array, osr

from danser.core.errors import DanserError
from danser.core.io.images.scene import open_scene
from danser.core.io.images.scene_source import SceneSource
from danser.core.progress import Progress

CENTRES = np.linspace(420.0, 2400.0, 100)
UTM = (364000.0, 30.0, 0.0, 5810000.0, 0.0, -30.0)


def crs(code):
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(code)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def reflectance(height=12, width=15, centres=CENTRES, seed=0):
    """Noisy mixtures of smooth spectra, bands by rows by columns, exact as integers of 10000."""
    random = np.random.default_rng(seed)
    spectra = 0.35 + 0.2 * np.sin(centres[:, None] / [300, 450, 700, 1100] + np.arange(4))
    pixels = spectra @ random.dirichlet(np.ones(4), height * width).T
    pixels += random.normal(0, 0.002, pixels.shape)
    return np.round(pixels, 4).astype(np.float32).reshape(-1, height, width)


def integers(cube):
    return np.round(cube * 10000).astype(np.int16)


def write_tiff(path, cube, centres=CENTRES, *, options=(), place=UTM, epsg=32633, **by_band):
    """``by_band`` names setters of GDAL's bands, with one value or a list: ``Scale=0.01``."""
    kind = gdal_array.NumericTypeCodeToGDALTypeCode(cube.dtype.type)
    dataset = gdal.GetDriverByName("GTiff").Create(
        str(path), *cube.shape[::-1], kind, list(options)
    )
    if place:
        dataset.SetGeoTransform(place)
    if place and epsg:
        dataset.SetSpatialRef(crs(epsg))
    for k in range(len(cube)):
        band = dataset.GetRasterBand(k + 1)
        if centres is not None:
            band.SetMetadata({"wavelength": str(centres[k]), "wavelength_units": "Nanometers"})
        for name, value in by_band.items():
            getattr(band, f"Set{name}")(value[k] if isinstance(value, list) else value)
    dataset.WriteArray(cube)
    return str(path)


def listed(values):
    return "{" + ", ".join(map(str, values)) + "}"


def write_envi(path, cube, interleave="bsq", *, order=0, offset=0, **fields):
    """``fields`` add to the header or change it; None leaves one out."""
    axes = {"bsq": (0, 1, 2), "bil": (1, 0, 2), "bip": (1, 2, 0)}[interleave]
    stored = cube.transpose(axes).astype(cube.dtype.newbyteorder("<>"[order]))
    path.write_bytes(b"\x7f" * offset + stored.tobytes())
    header = {
        "samples": cube.shape[2],
        "lines": cube.shape[1],
        "bands": len(cube),
        "header_offset": offset,
        "data_type": {"int16": 2, "float32": 4, "float64": 5, "uint16": 12}[cube.dtype.name],
        "interleave": interleave,
        "byte_order": order,
        "wavelength": listed(CENTRES),
        **fields,
    }
    lines = [f"{k.replace('_', ' ')} = {v}\n" for k, v in header.items() if v is not None]
    path.with_suffix(".hdr").write_text("ENVI\n" + "".join(lines))
    return str(path)


def write_emit(path, cube, lookup=None, good=None, options=()):
    """The groups, variables and attributes of an EMIT L2A granule. ``lookup`` is (x, y)."""
    dataset = gdal.GetDriverByName("netCDF").CreateMultiDimensional(str(path))
    root = dataset.GetRootGroup()

    def dimension(name, size):
        return root.CreateDimension(name, None, None, size)

    def variable(group, name, dimensions, values, nodata=None, unit=None, options=()):
        kind = gdal_array.NumericTypeCodeToGDALTypeCode(values.dtype.type)
        array = group.CreateMDArray(name, dimensions, gdal.ExtendedDataType.Create(kind), options)
        if nodata is not None:
            array.SetNoDataValueDouble(nodata)
        if unit:
            array.SetUnit(unit)
        array.Write(np.ascontiguousarray(values))

    swath = [dimension("downtrack", cube.shape[1]), dimension("crosstrack", cube.shape[2])]
    bands = [dimension("bands", len(cube))]
    values = cube.transpose(1, 2, 0)
    variable(root, "reflectance", swath + bands, values, -9999, "unitless", list(options))
    sensor = root.CreateGroup("sensor_band_parameters")
    variable(sensor, "wavelengths", bands, CENTRES.astype(np.float32), -9999, "nm")
    variable(sensor, "fwhm", bands, np.full(len(cube), 8.5, np.float32), -9999, "nm")
    flags = np.ones(len(cube), np.uint8) if good is None else good.astype(np.uint8)
    variable(sensor, "good_wavelengths", bands, flags)
    location = root.CreateGroup("location")
    for name in ("lon", "lat", "elev"):
        variable(location, name, swath, np.zeros(cube.shape[1:]), -9999)
    if lookup is not None:
        ortho = [dimension("ortho_y", lookup[0].shape[0]), dimension("ortho_x", lookup[0].shape[1])]
        for name, table in zip(("glt_x", "glt_y"), lookup):
            variable(location, name, ortho, table.astype(np.int32), 0, "pixel location")
    real = gdal.ExtendedDataType.Create(gdal.GDT_Float64)
    root.CreateAttribute("geotransform", [6], real).Write([-116.5, 5e-4, 0.0, 32.8, 0.0, -5e-4])
    text = gdal.ExtendedDataType.CreateString()
    root.CreateAttribute("spatial_ref", [], text).Write(crs(4326).ExportToWkt())
    return str(path)


def load(path, progress=None, **source):
    """The scene, and its reflectance as bands by rows by columns with NaN where not valid."""
    scene = open_scene(SceneSource(str(path), **source), progress or Progress())
    cube = np.full((len(scene.bands), scene.grid.height, scene.grid.width), np.nan, np.float32)
    with scene.reader() as reader:
        blocks = [(window, reader.read(window)) for window in scene.windows()]
    for window, block in blocks:
        assert block.pixels.dtype == np.float32
        cube[(slice(None), *window.slices)][:, block.valid] = block.pixels
    return scene, cube


def refusal(path, **source):
    with pytest.raises(DanserError) as raised:
        load(path, **source)
    return str(raised.value)


def damaged(data, random):
    """The bytes with a part cut off, cut out, repeated or overwritten."""
    start = int(random.integers(len(data)))
    end = start + int(random.integers(1, 12))
    junk = bytes(random.choice(list(b'0129-.,;e{}[]<>="\n \x00\xff'), end - start).tolist())
    middle = (b"", data[start:end] * 3, junk)[random.integers(3)]
    return data[:start] if random.random() < 0.15 else data[:start] + middle + data[end:]
