"""Wavelengths from the image, from the files beside it, and from the analyst."""

import json
from contextlib import suppress

import numpy as np
import pytest
from osgeo import gdal

from danser.core.errors import DanserError
from danser.core.io.images.metadata.wavelengths import excluded_bands, read_wavelength_file
from danser.core.io.images.scene import read_bands
from danser.core.io.images.scene_source import SceneSource
from danser.core.io.images.storage.virtual_files import read_metadata_file
from support import products
from support.scenes import (
    CENTRES,
    damaged,
    integers,
    listed,
    load,
    reflectance,
    refusal,
    write_envi,
    write_tiff,
)

THREE = reflectance(centres=np.array([450.5, 860.0, 2200.0]))


def tagged(tmp_path, dataset_items=None, band_items=None, domain="", **by_band):
    path = write_tiff(tmp_path / "a.tif", THREE, None, **by_band)
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.SetMetadata(dataset_items or {}, domain)
    for key, values in (band_items or {}).items():
        for k, value in enumerate(values):
            dataset.GetRasterBand(k + 1).SetMetadataItem(key, str(value), domain)
    return SceneSource(path)


@pytest.mark.parametrize(
    ("dataset_items", "band_items", "domain"),
    [
        ({}, {"wavelength": [450.5, 860, 2200], "fwhm": [5, 6, 7]}, ""),
        ({}, {"Wavelength": [0.4505, 0.86, 2.2], "FWHM": [0.005, 0.006, 0.007]}, "ENVI"),
        (
            {"wavelength": "{450.5,860,2200}", "fwhm": "5, 6, 7", "wavelength units": "nm"},
            {},
            "ENVI",
        ),
        ({"wavelength": "0.4505, 0.86, 2.2", "fwhm": "0.005 0.006 0.007"}, {}, ""),
        ({}, {"wavelengths": ["450.5 860 2200"] * 3, "fwhm": ["{5, 6, 7}"] * 3}, ""),
        ({}, {"wavelength": [450.5, 860, 2200], "FWHM_UM": [5e-3, 6e-3, 7e-3]}, "IMAGERY"),
        (
            {},
            {"CENTRAL_WAVELENGTH_UM": [0.4505, 0.86, 2.2], "FWHM_UM": [5e-3, 6e-3, 7e-3]},
            "IMAGERY",
        ),
    ],
)
def test_metadata_conventions(tmp_path, progress, dataset_items, band_items, domain):
    bands = read_bands(tagged(tmp_path, dataset_items, band_items, domain), progress)
    np.testing.assert_allclose([bands.centres, bands.widths], [[450.5, 860, 2200], [5, 6, 7]])


@pytest.mark.parametrize(
    "pattern",
    [
        "Band {k} ({nm} Nanometers)",
        "{nm}nm",
        "b{k}: {um} µm",
        "channel_{k} ({nm})",
        "{um}",
        "X{nm}.Nanometers",
        "Band.{k}..{um}.Micrometers.",
        "X{nm}",
    ],
)
def test_wavelengths_in_band_descriptions(tmp_path, progress, pattern):
    names = [pattern.format(k=k, nm=nm, um=nm / 1000) for k, nm in enumerate([450.5, 860, 2200], 1)]
    bands = read_bands(tagged(tmp_path, Description=names), progress)
    np.testing.assert_allclose(bands.centres, [450.5, 860, 2200])
    assert names[0] in progress.notes[0]


def test_one_wavelength_for_all_bands_is_none(tmp_path):
    assert "no wavelengths" in refusal(write_tiff(tmp_path / "a.tif", THREE, [450] * 3))


@pytest.mark.parametrize(
    "names", ["Band_1 Band_2 Band_3", "2019 2020 2021", "B02_10m B03_10m B05_20m", "b401 b402 b403"]
)
def test_other_numbers_in_descriptions_are_no_wavelengths(tmp_path, progress, names):
    with pytest.raises(DanserError, match="set WAVELENGTHS"):
        read_bands(tagged(tmp_path, Description=names.split()), progress)


def test_a_wrong_unit_is_corrected_with_a_warning(tmp_path, progress):
    source = tagged(tmp_path, {"wavelength": "450,860,2200", "wavelength_units": "Micrometers"})
    assert read_bands(source, progress).centres[0] == 450
    assert "are in µm, but their values only make sense in nm" in progress.warnings[0]


def test_a_photograph_is_named_as_such(tmp_path):
    assert "photograph" in refusal(write_tiff(tmp_path / "a.tif", np.uint8(THREE * 255), None))


def stac_item(tmp_path, where):
    values = [(0.4505, 0.005), (0.86, 0.006), (2.2, 0.007)]
    prefix = "eo:" * (where == "bands")
    bands = [
        {f"{prefix}center_wavelength": c, f"{prefix}full_width_half_max": w} for c, w in values
    ]
    asset = {"href": "./a.tif", "raster:bands": [{"scale": 0.0002, "nodata": "nan"}] * 3}
    other = {"href": "b.tif", "eo:bands": [{"center_wavelength": 9}] * 3}
    item = {"type": "Feature", "properties": {}, "assets": {"data": asset, "other": other}}
    (asset if where == "bands" else item["properties"])[where] = bands
    (tmp_path / "a.stac.json").write_text(json.dumps(item))
    return write_tiff(tmp_path / "a.tif", integers(THREE), None)


@pytest.mark.parametrize("where", ["eo:bands", "bands"])
def test_a_stac_item_beside_the_image(tmp_path, where):
    scene, cube = load(stac_item(tmp_path, where))
    np.testing.assert_allclose(scene.bands.centres, [450.5, 860, 2200])
    np.testing.assert_allclose(scene.bands.widths, [5, 6, 7])
    np.testing.assert_allclose(cube, 2 * THREE, rtol=1e-6)


def enmap_product(tmp_path, stored, centres, gains, level="L2A"):
    bands = "".join(
        f'<bandID number="{k}">\n<wavelengthCenterOfBand>{centre}</wavelengthCenterOfBand>'
        f"<FWHMOfBand>8.1</FWHMOfBand><GainOfBand>{gain}</GainOfBand>"
        f"<OffsetOfBand>0</OffsetOfBand></bandID>\n"
        for k, (centre, gain) in enumerate(zip(centres, gains), 1)
    )
    (tmp_path / "ENMAP01-L2A-METADATA.XML").write_text(
        f"<level_X><metadata><schema><processingLevel>{level}</processingLevel></schema></metadata>"
        f"<specific><backgroundValue>-32768</backgroundValue>"
        f"<bandCharacterisation>{bands}</bandCharacterisation></specific></level_X>"
    )
    return write_tiff(tmp_path / "ENMAP01-L2A-SPECTRAL_IMAGE.TIF", stored, None)


def test_enmap_takes_bands_gains_and_background_from_its_xml(tmp_path):
    truth, gains = reflectance(), np.where(np.arange(100) < 40, 1e-4, 5e-5)
    stored = np.round(truth / gains[:, None, None]).astype(np.int16)
    stored[50, 0, 0] = stored[:, 1] = -32768
    truth[:, 0, 0] = truth[:, 1] = np.nan
    scene, cube = load(enmap_product(tmp_path, stored, CENTRES, gains))
    np.testing.assert_allclose(cube, truth, rtol=1e-6)
    np.testing.assert_allclose([scene.bands.centres, scene.bands.widths], [CENTRES, [8.1] * 100])
    assert "ENMAP01-L2A-METADATA.XML" in {file.name for file in scene.files}


def test_enmap_radiance_and_foreign_metadata_are_refused(tmp_path):
    stored, gains = integers(reflectance()), [1e-4] * 100
    assert "not look like" in refusal(enmap_product(tmp_path, stored, CENTRES, gains, "L1C"))
    assert "does not describe" in refusal(enmap_product(tmp_path, stored[1:], CENTRES, gains))


def test_an_unfit_sidecar_only_warns_if_the_wavelengths_are_known(tmp_path, progress):
    path = enmap_product(tmp_path, integers(THREE), CENTRES, [1e-4] * 100)
    (tmp_path / "w.txt").write_text("450 860 2200")
    np.testing.assert_array_equal(
        load(path, progress, wavelengths=str(tmp_path / "w.txt"))[1], THREE
    )
    assert "does not describe" in progress.warnings[0]


@pytest.mark.parametrize(
    ("text", "widths"),
    [
        ("450.5\n860\n2200\n", None),
        ("450.5, 860, 2200", None),
        ("0.4505 0.005\n0.86 0.006\n2.2 0.007", [5, 6, 7]),
        ("# sensor 12\n0 450.5 5\n1 860 6\n2 2200 7", [5, 6, 7]),
        ("My sensor\n\nBand;FWHM;Wellenlänge (nm)\n1;5;450,5\n2;6;860\n3;7;2200", [5, 6, 7]),
        ("name,wavelength,gain\nB1,450.5,2\nB2,860,2\nB3,2200,3", None),
        ("wavelength,450.5,860,2200\nfwhm,5,6,7", [5, 6, 7]),
        ("band,wavelength,fwhm\n,µm,µm\n1,0.4505,0.005\n2,0.86,0.006\n3,2.2,0.007", [5, 6, 7]),
        ("; a note\r\n" * 60 + "; band 1\n450.5\n860\n2200", None),
        (";450.5;5\r\n;860;6\r\n;2200;7", [5, 6, 7]),
        (";450.5\n;860\n;2200", None),
        ("450.5 1\n860 0\n2200 1", None),
        ("ENVI\nwavelength = {450.5, 860,\n2200}\nfwhm = {5, 6, 7}", [5, 6, 7]),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_forms_of_the_wavelengths_file(tmp_path, progress, text, widths, encoding):
    (tmp_path / "bands").write_text(text, encoding=encoding)
    bands = read_wavelength_file(str(tmp_path / "bands"), 3, progress)
    np.testing.assert_allclose(bands.centres, [450.5, 860, 2200])
    assert (None if bands.widths is None else bands.widths.tolist()) == widths


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("450\n860", r"\(2\) differs .* in the image \(3\)"),
        ("1\n2\n3", "no complete list"),
        ("1,450\n2,\n3,2200", "Entry 2 in"),
        ("1,450\n2,inf\n3,2200", "Entry 2 in"),
        ("", "no complete list"),
        pytest.param("1," * 3000 + "\n1" * 3000, "no complete list", id="sparse"),
        pytest.param("1" * (17 << 20), "larger than the limit of 16 MB", id="large"),
    ],
)
def test_an_unfit_wavelengths_file(tmp_path, progress, text, cause):
    (tmp_path / "bands").write_text(text)
    with pytest.raises(DanserError, match=cause):
        read_wavelength_file(str(tmp_path / "bands"), 3, progress)


def test_random_wavelength_files_read_back_and_damaged_ones_raise_our_error(tmp_path, progress):
    random, path = np.random.default_rng(0), tmp_path / "bands.txt"
    for _ in range(150):
        count = int(random.integers(4, 40))
        table = np.round([random.uniform(350, 2500, count), random.uniform(2, 20, count)], 2)
        written = table / random.choice([1, 1000])
        delimiter = random.choice(list(" \t,;"))
        np.savetxt(path, written.T if random.random() < 0.7 else written, "%.6f", delimiter)
        bands = read_wavelength_file(str(path), count, progress)
        np.testing.assert_allclose([bands.centres, bands.widths], table)
        path.write_bytes(damaged(path.read_bytes(), random))
        with suppress(DanserError):
            assert len(read_wavelength_file(str(path), count, progress)) == count


@pytest.mark.parametrize(
    ("ranges", "expected"),
    [
        ("", []),
        ("1340-1450,1790-1960", [1340, 1450, 1900]),
        (" 1450 – 1340 nm; 0-500 ", [400, 1340, 1450]),
        ("1345", [1340]),
        ("3000", []),
    ],
)
def test_excluded_ranges(progress, ranges, expected):
    centres = np.array([400, 1340, 1450, 1451, 1900.0])
    assert centres[excluded_bands(ranges, centres, progress)].tolist() == expected


@pytest.mark.parametrize("ranges", ["water", "1.34-1.45", "1340-", "400-500-600"])
def test_unclear_ranges_are_refused(progress, ranges):
    with pytest.raises(DanserError, match="1340-1450"):
        excluded_bands(ranges, CENTRES, progress)


def test_excluded_bands_are_not_read(tmp_path):
    path = write_tiff(tmp_path / "a.tif", reflectance())
    np.testing.assert_array_equal(load(path, exclude="0-1000")[1], reflectance()[CENTRES > 1000])
    assert "EXCLUDE" in refusal(path, exclude="300-3000")


@pytest.mark.parametrize("step", [1, 3])
def test_wavelengths_whose_unit_is_index_are_band_numbers(tmp_path, step):
    fields = {"wavelength": listed(401 + step * np.arange(100)), "wavelength_units": "Index"}
    assert "has no wavelengths" in refusal(write_envi(tmp_path / "a.img", reflectance(), **fields))


@pytest.mark.parametrize("as_vrt", [False, True])
@pytest.mark.parametrize("width", [{"BANDWIDTH": "30"}, {"FWHM_UM": "0.03"}])
def test_layers_without_a_wavelength_cost_no_band_its_width(tmp_path, progress, width, as_vrt):
    items = [{"WAVELENGTH": str(centre), **width} for centre in CENTRES[:6]] + [{}, {}]
    path = write_tiff(tmp_path / "a.tif", reflectance()[:8], None, Metadata=items)
    if as_vrt:
        gdal.BuildVRT(str(tmp_path / "a.vrt"), [path])
        path = str(tmp_path / "a.vrt")
    for bands in (load(path, progress)[0].bands, read_bands(SceneSource(path), progress)):
        np.testing.assert_allclose(bands.widths, [30] * 6)
    assert "Bands left out (no wavelength or gain): 7–8." in progress.notes


def test_the_xml_of_a_product_gives_a_renamed_image_its_bands_and_gains(tmp_path, progress):
    products.enmap(tmp_path)
    xml, stored = str(next(tmp_path.glob("*.XML"))), integers(reflectance())
    scene, cube = load(write_tiff(tmp_path / "a.tif", stored, None), progress, wavelengths=xml)
    np.testing.assert_allclose(cube, reflectance(), rtol=1e-6)
    assert scene.bands.widths[0] == 8.5 and any("metadata says" in n for n in progress.notes)
    assert "(100) differs" in refusal(write_tiff(tmp_path / "a.tif", THREE, None), wavelengths=xml)


@pytest.mark.parametrize("on_bands", [False, True])
def test_attributes_that_a_converter_named_after_their_variable(tmp_path, on_bands):
    def converted(variable):
        lists = {"good_wavelengths": "1 0 1", "wavelengths": "450 860 2200", "fwhm": "5 6 7"}
        items = {f"HDFEOS_GRIDS_HYP_Data_Fields_{variable}_{k}": v for k, v in lists.items()}
        return (tagged(tmp_path, Metadata=items) if on_bands else tagged(tmp_path, items)).path

    bands = load(converted("surface_reflectance"))[0].bands
    assert (bands.centres.tolist(), bands.widths.tolist()) == ([450, 2200], [5, 7])
    if on_bands:
        assert "toa_radiance). Apply" in refusal(converted("toa_radiance"))


def test_the_wavelengths_in_an_esri_header(tmp_path):
    path, header = tmp_path / "a.bil", tmp_path / "a.hdr"
    path.write_bytes(integers(THREE).transpose(1, 0, 2).astype("<u2").tobytes())
    layout = "BYTEORDER I\nLAYOUT BIL\nNROWS 12\nNCOLS 15\nNBANDS 3\nNBITS 16\n"
    header.write_text(f"{layout}WAVELENGTHS\r\n450.5\r\n860\r\n2200\r\nWAVELENGTHS_END\r\n")
    for given in (None, str(header)):
        scene, cube = load(path, wavelengths=given)
        np.testing.assert_array_equal(cube, THREE)
        assert scene.bands.centres.tolist() == [450.5, 860, 2200]
    header.write_text(f"{layout}WAVELENGTHS\n450.5\n860\nWAVELENGTHS_END\n")
    assert "does not describe the image's bands" in refusal(path)


def test_only_the_start_of_a_binary_file_is_decoded(tmp_path):
    (tmp_path / "junk").write_bytes(np.random.default_rng(0).bytes(100_000))
    (tmp_path / "text").write_text("450 µm\n" * 10_000, encoding="utf-16")
    assert len(read_metadata_file(str(tmp_path / "junk"))) < 5000
    assert len(read_metadata_file(str(tmp_path / "text")).split()) == 20_000
