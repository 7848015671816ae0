"""Small made-up libraries, written in each format without the project's own writers."""

import json
import re
import struct
import zipfile
from xml.sax.saxutils import escape

import numpy as np
from osgeo import ogr

from danser.core.errors import DanserError
from danser.core.io.libraries import read_library
from danser.core.progress import Progress

NAMES = ["Gras grün", "red tile", "wet sand"]
CLASSES = ["plant", "roof", "soil"]
CENTRES = np.array([450.0, 520.5, 610, 700, 850, 1005, 1250, 1650, 2100, 2250])


def made_up(seed=0, count=3, centres=CENTRES):
    """Reflectance with four decimals, bands by spectra."""
    return np.random.default_rng(seed).integers(200, 9000, (len(centres), count)) / 1e4


VALUES = made_up()


def read(path, **options):
    return read_library(path, options.pop("progress", None) or Progress(), **options)


def refusal(path):
    try:
        read(path)
    except DanserError as error:
        return str(error)
    raise AssertionError(f"{path} was read")


def assert_spectra(spectra, values=VALUES, centres=CENTRES, names=None):
    np.testing.assert_allclose(np.array([s.values for s in spectra]).T, values, rtol=1e-6)
    for spectrum in spectra:
        np.testing.assert_allclose(spectrum.bands.centres, centres, rtol=1e-7)
    if names is not None:
        assert [spectrum.name for spectrum in spectra] == list(names)


def in_rows(values=VALUES, centres=CENTRES):
    body = zip(NAMES, CLASSES, values.T.tolist())
    return [["name", "class", *centres.tolist()], *([n, c, *v] for n, c, v in body)]


def in_columns(values=VALUES, centres=CENTRES):
    return [["wavelength", *NAMES], *np.column_stack([centres, values]).tolist()]


def in_pairs(values=VALUES, centres=CENTRES):
    header = [cell for name in NAMES for cell in ("wavelength", name)]
    body = zip(centres.tolist(), values.tolist())
    return [header, *([cell for value in row for cell in (x, value)] for x, row in body)]


def stacked(values=VALUES, centres=CENTRES):
    pairs = (zip(centres.tolist(), spectrum) for spectrum in values.T.tolist())
    return [
        ["name", "wavelength", "reflectance"],
        *([n, *p] for n, own in zip(NAMES, pairs) for p in own),
    ]


def write_table(path, rows, delimiter=",", decimal=".", encoding="utf-8", newline="\n"):
    def cell(value):
        text = value if isinstance(value, str) else f"{value:.10g}".replace(".", decimal)
        return f'"{text}"' if delimiter in text else text

    lines = (delimiter.join(map(cell, row)) + newline for row in rows)
    path.write_bytes("".join(lines).encode(encoding))
    return path


def write_xlsx(path, *sheets):
    """The least that makes a workbook, with inline strings."""

    def cell(value, row, column):
        letters = ""
        while column:
            column, letter = divmod(column - 1, 26)
            letters = chr(65 + letter) + letters
        if isinstance(value, str):
            return f'<c r="{letters}{row}" t="inlineStr"><is><t>{escape(value)}</t></is></c>'
        return f'<c r="{letters}{row}"><v>{value!r}</v></c>'

    schemas = "http://schemas.openxmlformats.org"
    main = f'xmlns="{schemas}/spreadsheetml/2006/main"'
    links, package = f"{schemas}/officeDocument/2006/relationships", f"{schemas}/package/2006"
    numbers = range(1, len(sheets) + 1)
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{package}/content-types">'
        + "".join(
            f'<Override PartName="/xl/worksheets/sheet{n}.xml" ContentType="{kind}"/>'
            for n in numbers
        )
        + "</Types>",
        "xl/workbook.xml": f'<workbook {main} xmlns:r="{links}"><sheets>'
        + "".join(f'<sheet name="Sheet{n}" sheetId="{n}" r:id="rId{n}"/>' for n in numbers)
        + "</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": f'<Relationships xmlns="{package}/relationships">'
        + "".join(
            f'<Relationship Id="rId{n}" Target="worksheets/sheet{n}.xml" Type="{links}/worksheet"/>'
            for n in numbers
        )
        + "</Relationships>",
    }
    for number, rows in zip(numbers, sheets):
        body = "".join(
            f'<row r="{r}">{"".join(cell(v, r, c) for c, v in enumerate(row, 1) if v != "")}</row>'
            for r, row in enumerate(rows, 1)
        )
        parts[f"xl/worksheets/sheet{number}.xml"] = (
            f"<worksheet {main}><sheetData>{body}</sheetData></worksheet>"
        )
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return path


def write_envi(folder, values=VALUES, centres=CENTRES, names=NAMES, dtype="<f4", **fields):
    """lib.sli and lib.hdr. Underscores in ``fields`` stand for blanks."""
    header = {
        "samples": len(centres),
        "lines": values.shape[1],
        "bands": 1,
        "file_type": "ENVI Spectral Library",
        "data_type": {"f4": 4, "f8": 5, "i2": 2, "u2": 12}[dtype[1:]],
        "byte_order": int(dtype[0] == ">"),
        "spectra_names": "{\n " + ", ".join(names) + "}",
        "wavelength": "{" + ", ".join(map(str, centres.tolist())) + "}",
        **fields,
    }
    lines = (f"{key.replace('_', ' ')} = {value}\n" for key, value in header.items())
    (folder / "lib.hdr").write_bytes(("ENVI\n" + "".join(lines)).encode())
    offset = b"x" * fields.get("header_offset", 0)
    (folder / "lib.sli").write_bytes(offset + values.T.astype(dtype).tobytes())
    return folder / "lib.sli"


def write_record(path, title, values):
    """One file of splib07."""
    path.parent.mkdir(parents=True, exist_ok=True)
    lines = [
        f" splib07a Record=7: {title}",
        *(re.sub(r"(?=..$)", "0", f"{v: .7e}") for v in np.nan_to_num(values, nan=-1.23e34)),
    ]
    path.write_bytes("".join(line + "\r\n" for line in lines).encode())
    return path


def write_splib07(folder, values=VALUES, centres=CENTRES):
    write_record(
        folder / "splib07a_Wavelengths_BECK.txt", "Wavelengths BECK Beckman", centres / 1e3
    )
    write_record(folder / "splib07a_Bandpass_BECK.txt", "Bandpass (FWHM) BECK", centres / 1e5)
    for k, spectrum in enumerate(values.T):
        write_record(
            folder / "ChapterM_Minerals" / f"talc{k}.txt", f"Talc X{k}   BECKa AREF", spectrum
        )
    return folder


def _write_lines(path, header, columns, separator):
    rows = (separator.join(f"{value:.8g}" for value in row) for row in zip(*columns))
    path.write_bytes("".join(line + "\n" for line in [*header, *rows]).encode())
    return path


def write_splib06(folder, values=VALUES, centres=CENTRES):
    header = [
        "USGS Digital Spectral Library splib06a",
        "line 15 title",
        "-" * 52,
        "Talc X1   W1R1Ba AREF",
        "copy of r 12",
    ]
    stored = np.nan_to_num(values[:, 0], nan=-1.23e34)
    return _write_lines(folder / "talc.asc", header, [centres / 1e3, stored, 0 * centres], "   ")


def write_ecostress(
    folder,
    values=VALUES,
    centres=CENTRES,
    name="Talc Mg_3Si_4O_10(OH)_2",
    kind="Mineral",
    quantity="Reflectance",
):
    header = [
        f"Name: {name}",
        f"Type: {kind}",
        "Class: Silicate",
        "Description: sieved to",
        "45 125",
        "X Units: Wavelength (micrometers)",
        f"Y Units:{quantity} (percent)",
        f"First X Value: {centres[-1] / 1e3}",
        f"Last X Value: {centres[0] / 1e3}",
        f"Number of X Values: {len(centres)}",
        "",
    ]
    columns = [centres[::-1] / 1e3, values[::-1, 0] * 100]
    return _write_lines(folder / "talc.spectrum.txt", header, columns, "\t")


def write_sed(folder, values=VALUES, centres=CENTRES, reflectance=("Reflect. %", 100)):
    columns = {"Wvl": centres, "DN (Ref.)": centres * 3, "DN (Target)": centres * 3 * values[:, 0]}
    if reflectance:
        # As after a correction for the panel, reflectance is not the plain ratio.
        columns["DN (Target)"] = columns["DN (Target)"] * 1.1
        columns[reflectance[0]] = values[:, 0] * reflectance[1]
    header = ["Comment: ", "Version: 2.2", "Instrument: PSR", f"Channels: {len(centres)}", "Data:"]
    return _write_lines(folder / "leaf.sed", [*header, "\t".join(columns)], columns.values(), "\t")


def write_sig(folder, values=VALUES, centres=CENTRES):
    header = [
        "/*** Spectra Vista SIG Data ***/",
        "name= leaf.sig",
        "external data set1= 0,0",
        "data= ",
    ]
    return _write_lines(
        folder / "leaf.sig", header, [centres, centres, centres, values[:, 0] * 100], "  "
    )


def write_relab(folder, values=VALUES, centres=CENTRES):
    columns = [centres, values[:, 0], values[:, 0] / 100]
    path = _write_lines(folder / "clay.asc", [f"  {len(centres)}"], columns, "  ")
    path.write_bytes(path.read_bytes() + b"\n\n CLAY.ASC\n Sieved below 45 um\n")
    return path


def write_jaz(folder, values=VALUES, centres=CENTRES):
    header = ["Jaz Data File", ">>>>>Begin Processed Spectral Data<<<<<", "W\tD\tR\tS\tP"]
    columns = [centres, 0 * centres + 900, 9 * centres, 3 * centres, values[:, 0] * 100]
    path = _write_lines(folder / "leaf.jaz", header, columns, "\t")
    path.write_bytes(path.read_bytes() + b">>>>>End Processed Spectral Data<<<<<\n")
    return path


def jcamp_block(title, values, quantity="REFLECTANCE", centres=CENTRES):
    records = {"TITLE": title, "JCAMP-DX": 5, "XUNITS": "NANOMETERS", "YUNITS": quantity}
    records |= {"NPOINTS": len(centres), "XYPOINTS": "(XY..XY)"}
    lines = [f"##{label}= {value}" for label, value in records.items()]
    lines += [f"{x:.2f}, {y:.5f}" for x, y in zip(centres, values)]
    return "\n".join([*lines, "##END=\n"])


def write_jcamp(folder, values=VALUES, centres=CENTRES):
    (folder / "leaf.jdx").write_text(jcamp_block("leaf", values[:, 0], centres=centres))
    return folder / "leaf.jdx"


def write_asd(
    path, values=VALUES[:, 0], step=2.5, version=b"as7", kind=1, dtype="<f8", white=True, alarms=0
):
    """Counts under a lamp that brightens with wavelength, from 400 nm on."""
    header = bytearray(484)
    header[:7] = version + b"leaf"
    header[186], header[422] = kind, alarms
    struct.pack_into("<ffB4xH", header, 191, 400, step, 2 * (dtype == "<f8"), len(values))
    lamp = np.linspace(1e4, 3e4, len(values))
    content = header + (values * lamp).astype(dtype).tobytes()
    if version != b"ASD":
        content += struct.pack("<HddH5s", 0xFFFF * white, 0, 0, 5, b"panel")
        content += lamp.astype(dtype).tobytes()
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return path


def profile(values, centres=CENTRES, **others):
    listed = [None if np.isnan(value) else value for value in np.asarray(values).tolist()]
    return {"x": np.asarray(centres).tolist(), "y": listed, "xUnit": "nm", **others}


def write_features(path, properties):
    features = [{"type": "Feature", "properties": own, "geometry": None} for own in properties]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


def write_geojson(folder, values=VALUES, centres=CENTRES):
    properties = [{"name": n, "profiles": profile(v, centres)} for n, v in zip(NAMES, values.T)]
    return write_features(folder / "lib.geojson", properties)


def write_geopackage(
    folder, values=VALUES, centres=CENTRES, encode=lambda p: json.dumps(p).encode()
):
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(folder / "lib.gpkg"))
    layer = dataset.CreateLayer("spectra", geom_type=ogr.wkbNone)
    fields = {
        "name": ogr.OFTString,
        "level": ogr.OFTInteger,
        "profiles": ogr.OFTBinary,
        "second": ogr.OFTBinary,
    }
    for field, kind in fields.items():
        layer.CreateField(ogr.FieldDefn(field, kind))
    for level, (name, spectrum) in enumerate(zip(NAMES, values.T)):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature["name"], feature["level"] = name, level
        feature.SetFieldBinaryFromHexString("profiles", encode(profile(spectrum, centres)).hex())
        layer.CreateFeature(feature)
    return folder / "lib.gpkg"


def write_zip(path, folder):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in sorted(folder.rglob("*"), reverse=True):
            archive.write(file, file.relative_to(folder))
    return path


def as_table(layout, write=write_table):
    return lambda folder, *spectra: write(folder / "lib.any", layout(*spectra))


WRITERS = {
    "envi": write_envi,
    "splib07": write_splib07,
    "splib06": write_splib06,
    "ecostress": write_ecostress,
    "sed": write_sed,
    "sig": write_sig,
    "relab": write_relab,
    "jaz": write_jaz,
    "jcamp": write_jcamp,
    "geojson": write_geojson,
    "geopackage": write_geopackage,
    "rows": as_table(in_rows),
    "columns": as_table(in_columns),
    "pairs": as_table(in_pairs),
    "stacked": as_table(stacked),
    "xlsx": as_table(in_rows, write_xlsx),
}
