import zipfile

import numpy as np
import pytest

from support import libraries
from support.libraries import (
    CENTRES,
    CLASSES,
    NAMES,
    VALUES,
    assert_spectra,
    in_columns,
    in_pairs,
    in_rows,
    made_up,
    read,
    refusal,
    write_table,
    write_xlsx,
)

layouts = pytest.mark.parametrize("layout", [in_rows, in_columns, in_pairs, libraries.stacked])


@pytest.fixture
def table(tmp_path):
    return lambda rows, **options: write_table(tmp_path / "table.csv", rows, **options)


@layouts
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("marks", [",.", ";,", "\t.", "\t,", ",,", " ."])
def test_how_a_spreadsheet_saved_it_does_not_matter(table, layout, encoding, marks):
    header, *body = layout()
    blank = [""] * len(header)
    shouted = [c.upper() if c in ("name", "class", "wavelength") else c for c in header]
    rows = [["Field work 2021", *blank[1:]], [], shouted, blank, *body, blank]
    path = table(rows, delimiter=marks[0], decimal=marks[1], encoding=encoding, newline="\r\n")
    assert_spectra(read(path), names=NAMES)


@layouts
@pytest.mark.parametrize("scale", [1, 100, 10_000])
@pytest.mark.parametrize("unit", [1, 1000])
@pytest.mark.parametrize("step", [1, -1])
def test_units_scale_and_direction_do_not_matter(table, layout, scale, unit, step):
    assert_spectra(read(table(layout(VALUES[::step] * scale, CENTRES[::step] / unit))))


@layouts
def test_a_workbook_reads_like_text(tmp_path, progress, layout):
    path = write_xlsx(tmp_path / "book", [["notes"], ["none"]], [["Title"], [], *layout()], [])
    assert_spectra(read(path, progress=progress), names=NAMES)
    assert "left out (1 in all)" in progress.warnings[0]


def test_a_workbook_may_have_a_column_for_every_nanometre(tmp_path):
    centres = np.arange(350.0, 2501)
    values = made_up(centres=centres)
    assert_spectra(read(write_xlsx(tmp_path / "a.xlsx", in_rows(values, centres))), values, centres)


def test_a_workbook_with_shared_strings_is_read(tmp_path):
    from osgeo import gdal

    write_table(tmp_path / "a.csv", in_columns())
    gdal.VectorTranslate(str(tmp_path / "a.xlsx"), str(tmp_path / "a.csv"), format="XLSX")
    with zipfile.ZipFile(tmp_path / "a.xlsx") as archive:
        assert b"red tile" in archive.read("xl/sharedStrings.xml")
    assert_spectra(read(tmp_path / "a.xlsx"), names=NAMES)


@pytest.mark.parametrize("turned", [False, True])
def test_other_columns_or_rows_are_attributes(table, turned):
    rows = [[extra, *row] for extra, row in zip(["Depth", 0.3, 0.4, 0.5], in_rows())]
    spectra = read(table(zip(*rows) if turned else rows))
    assert_spectra(spectra, names=NAMES)
    assert spectra[2].attributes == {"Depth": "0.5", "class": "soil"}


def test_without_a_name_column_the_class_names_the_spectra(table):
    spectra = read(table(row[1:] for row in in_rows()))
    assert [(s.name, s.attributes["class"]) for s in spectra] == list(zip(CLASSES, CLASSES))


@pytest.mark.parametrize(
    "label",
    [
        "X{}",
        "{} nm",
        "wl_{}",
        "Band 3 ({} nm)",
        "{}nm",
        "B8A_{}",
        "{}_5nm",
        "X{}.Nanometers",
        "Band.3..{}.nm.",
    ],
)
def test_wavelengths_may_be_dressed(table, label):
    _, *body = in_rows()
    assert_spectra(read(table([["name", "class", *map(label.format, CENTRES)], *body])))


@pytest.mark.parametrize("unit", [1, 1000])
@pytest.mark.parametrize("count", [1, 3])
def test_without_a_header_the_file_names_the_spectra(table, unit, count):
    spectra = read(table(np.c_[CENTRES / unit, VALUES[:, :count]].tolist()))
    names = ["table"] if count == 1 else ["table 1", "table 2", "table 3"]
    assert_spectra(spectra, VALUES[:, :count], names=names)


@pytest.mark.parametrize(
    "headers",
    [
        [["wl", "a", "wl", "b"]],
        [["a", "", "b", ""], ["nm", "reflectance", "nm", "reflectance"]],
        [["a", "", "b", ""]],
        [],
    ],
)
def test_pairs_may_differ_in_length(table, headers):
    first, second = np.arange(400.0, 500, 10), np.arange(450.0, 750, 50)
    rows = [
        [x, y, *([second[k], VALUES[k, 1]] if k < 6 else ["", ""])]
        for k, (x, y) in enumerate(zip(first, VALUES[:, 0]))
    ]
    spectra = read(table([*headers, *rows]))
    assert_spectra(spectra[:1], VALUES[:, :1], first, ["a"] if headers else None)
    assert_spectra(spectra[1:], VALUES[:6, 1:2], second, ["b"] if headers else None)


@pytest.mark.parametrize("header", [[], [["wavelength", *NAMES]]])
@pytest.mark.parametrize("unit", [1, 1000])
def test_smooth_rising_spectra_are_not_taken_for_wavelengths(table, header, unit):
    centres = np.linspace(400, 900, 30)
    values = np.linspace([0.3, 0.42, 0.5], [0.6, 0.8, 0.9], 30)
    assert_spectra(read(table([*header, *np.c_[centres / unit, values].tolist()])), values, centres)


@pytest.mark.parametrize("layout", [in_rows, in_columns])
def test_labelled_wavelengths_may_be_in_any_order(table, layout):
    order = np.random.default_rng(0).permutation(10)
    assert_spectra(
        read(table(layout(VALUES[order], CENTRES[order]))), VALUES[order], CENTRES[order]
    )


@pytest.mark.parametrize("error", ["std", "leaf_sd"])
def test_band_numbers_widths_flags_and_errors_are_no_spectra(table, error):
    good = np.arange(10) != 4
    columns = np.c_[1:11, CENTRES, CENTRES / 100, good, VALUES[:, 0], VALUES[:, 1] / 50]
    spectra = read(table([["band", "Wavelength", "FWHM", "bbl", "leaf", error], *columns.tolist()]))
    assert_spectra(spectra, np.where(good, VALUES[:, 0], np.nan)[:, None], names=["leaf"])
    np.testing.assert_allclose(spectra[0].bands.widths, CENTRES / 100)


@pytest.mark.parametrize(
    ("layout", "order"),
    [(in_columns, [1, 0, 2, 3]), (in_columns, [1, 2, 3, 0]), (in_pairs, [1, 0, 3, 2, 5, 4])],
)
def test_the_wavelengths_need_not_come_first(table, layout, order):
    assert_spectra(read(table([row[k] for k in order] for row in layout())), names=NAMES)


def test_remarks_units_and_totals_are_no_spectra(table):
    header, *body = in_columns()
    rows = [[*header, "remarks"], ["-"] * 5, *([*row, "checked"] for row in body)]
    spectra = read(table(rows))
    assert_spectra(spectra, names=NAMES)
    assert spectra[0].attributes == {}
    header, *body = in_rows()
    assert_spectra(
        read(table([header, ["", "", *["nm"] * 10], *body, ["Total", "", *VALUES.sum(axis=1)]]))
    )


def test_spectra_may_be_numbered_under_a_blank_corner(table):
    assert_spectra(read(table([["", 1, 2, 3], *in_columns()[1:]])), names="123")


@pytest.mark.parametrize("rows", [in_columns(), [row[:1] + row[2:] for row in in_rows()]])
def test_the_header_may_lack_its_corner(table, rows):
    assert_spectra(read(table([rows[0][1:], *rows[1:]])), names=NAMES)


@pytest.mark.parametrize("layout", [in_rows, in_columns, libraries.stacked])
@pytest.mark.parametrize("row_name", ['"{}"', '"plot {}"'])
@pytest.mark.parametrize("delimiter", " \t")
def test_rs_tables_name_their_rows_under_no_heading(tmp_path, layout, row_name, delimiter):
    header, *body = ([f'"{c}"' if isinstance(c, str) else str(c) for c in row] for row in layout())
    header = [cell if cell[0] == '"' else f'"X{cell}"' for cell in header]
    rows = [header, *([row_name.format(k), *row] for k, row in enumerate(body, 1))]
    (tmp_path / "r.txt").write_bytes("".join(delimiter.join(r) + "\n" for r in rows).encode())
    assert_spectra(read(tmp_path / "r.txt"), names=NAMES)


@pytest.mark.parametrize("turned", [False, True])
def test_a_quoted_header_may_be_of_any_length(tmp_path, turned):
    centres = np.arange(400.0, 1400)
    names = ["leaf"] * 1000 if turned else NAMES
    values = made_up(count=len(names), centres=CENTRES if turned else centres)
    rows = (
        [["wl", *names], *np.c_[CENTRES, values].tolist()] if turned else in_rows(values, centres)
    )
    lines = [",".join(f'"{cell}"' for cell in row) for row in rows]
    (tmp_path / "r.csv").write_bytes("\n".join(lines).encode())
    assert_spectra(read(tmp_path / "r.csv"), values, CENTRES if turned else centres)


@pytest.mark.parametrize("turned", [False, True])
@pytest.mark.parametrize(("place", "typed"), [(2, "about 450"), (-1, "2250?")])
def test_a_mistyped_wavelength_at_either_end_is_named(table, turned, place, typed):
    rows = in_rows()
    rows[0][place] = typed
    assert f"has '{typed}' for its wavelength" in refusal(table(zip(*rows) if turned else rows))


def test_a_header_between_blanks_may_have_a_comment_mark_and_a_unit(table):
    rows = [["#", "wavelength", "(nm)", "a", "b", "c"], *in_columns()[1:]]
    assert_spectra(read(table(rows, delimiter=" ")), names="abc")


def test_names_may_hold_words_that_also_label_wavelengths(table):
    names = ["Sand wave", "Center pivot", "Lambda 950"]
    assert_spectra(read(table([["centre (nm)", *names], *in_columns()[1:]])), names=names)


def test_a_first_column_with_another_label_is_warned_of(table, progress):
    read(table([["year", *NAMES], *in_columns()[1:]]), progress=progress)
    (warning,) = progress.warnings
    assert warning.startswith("The column 'year' is read as wavelengths")


@pytest.mark.parametrize("label", ["Reflectance (%)", "%R"])
def test_a_percent_sign_in_the_header_settles_a_dark_spectrum(table, label):
    path = table([["nm", label], *np.c_[CENTRES, VALUES[:, 0]].tolist()])
    assert_spectra(read(path), VALUES[:, :1] / 100, names=["table"])
    assert_spectra(read(path, scale=1), VALUES[:, :1])


@pytest.mark.parametrize("mark", ["", "NaN", "#N/A", -9999, -1.23e34, "inf"])
def test_missing_values_are_gaps(table, mark):
    rows, expected = in_rows(), VALUES.copy()
    rows[2][5], expected[3, 1] = mark, np.nan
    assert_spectra(read(table(rows)), expected)


def test_asd_text_with_its_notes(tmp_path):
    notes = (
        "\r\nText conversion of header file a.asd\r\n-----\r\n\0\0\0\0\r\n"
        "xmin = 350 xmax= 2500\r\nSWIR1 gain was 500, offset was 2048\r\n"
    )
    path = write_table(tmp_path / "a.txt", [row[:2] for row in in_columns()], delimiter="\t")
    path.write_bytes(notes.encode() + path.read_bytes())
    spectra = read(path)
    assert_spectra(spectra, VALUES[:, :1], names=NAMES[:1])
    assert spectra[0].attributes == {}


def test_envis_text_export_names_its_columns(table):
    notes = ["ENVI ASCII Plot File [Mon Jan 01 2024]", "Column 1: X Axis"]
    notes += [f"Column {k}: {name}~~{k}" for k, name in enumerate(NAMES, 2)]
    rows = [*(line.split() for line in notes), *in_columns()[1:]]
    spectra = read(table(rows, delimiter=" "))
    assert_spectra(spectra, names=NAMES)
    assert spectra[0].attributes == {}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,400,500\na,0.1,o.2\n", "'o.2' in the row or column 'a'"),
        ("wl,a\n400,0.1\n41o,0.2\n420,0.3\n430,0.3\n", "'41o'"),
        ("name,400,500\na, b,0.1,0.2\n", "more cells than the header"),
        ("wl,a\n400,0,1\n410,0,2\n", "more cells than the header"),
        ("name,400,500,600\na,0.1,0.2,0.3\nb,0.1,0.", "truncated"),
        ("name,400,500\n", "empty"),
        ("", "empty"),
        (
            "Copyright 1998, 2003, 2011, 2020\nby A, B, and C\nall rights, kept, here\n",
            "no spectra",
        ),
        ("Changes\n2003, a\n2004, b\nand\nso\non\n", "no spectra"),
        ('name,400,500\na,0.1,0.2\n"b,0.3,0.4\nc,0.3,0.3\n', "never closed"),
        ("x,y\n400,0,1\n410,0,2\n", "more cells than the header"),
        ("name,400,41o,420\na,0.1,0.2,0.3\n", "0.2 has '41o' for its wavelength"),
        ("name,#REF!,410,420\na,0.1,0.2,0.3\n", "0.1 has '#REF!' for its wavelength"),
        ("wl,a\n,0.1\n410,0.2\n420,0.3\n", "0.1 has '' for its wavelength"),
        ("name,1,2,3\na,0.1,0.2,0.3\n", "wavelengths in nm or µm"),
        ("name,class,lat,lon\na,x,5.2,13.1\nb,y,5.3,13.2\nc,y,5.3,13.2\n", "no spectra"),
        (",400,500,600\n700,1,2,3\n800,1,2,3\n900,1,2,3\n", "top of the first column"),
        ("name,400,500\na,50000,60000\n", "LIBRARY_SCALE"),
        ("wl,a\n400,0.1\n500,0.2\n400,0.3\n500,0.4\n", "repeat"),
        ("name,wl,value\na,?,1\n" + "a,410,1\na,420,1\nb,410,1\nb,420,1\n", "1 has '?' for its"),
        ("name,wl,value\nA,400,1\na,410,1\na,420,1\nb,400,1\nb,410,1\nb,420,1\n", "'A' has only"),
    ],
)
def test_what_is_unclear_is_refused_with_its_cause(tmp_path, text, words):
    (tmp_path / "bad.csv").write_bytes(text.encode())
    assert words in refusal(tmp_path / "bad.csv")


def test_a_doubtful_scale_is_warned_of_until_it_is_set(table, progress):
    path = table(in_rows(VALUES * 1000))
    assert_spectra(read(path, progress=progress, scale=1000))
    assert not progress.warnings
    read(path, progress=progress)
    assert "LIBRARY_SCALE" in progress.warnings[0]


@pytest.mark.parametrize(("usual", "odd"), [(100, 1), (1, 100)])
def test_a_mix_of_percent_and_fractions_is_warned_of(table, progress, usual, odd):
    header, first, *_ = in_rows(VALUES * usual)
    read(table([header, *[first] * 30, in_rows(VALUES * odd)[2]]), progress=progress)
    assert "Spectra affected: 1 (red tile)" in progress.warnings[0]


def test_a_workbook_that_declares_entities_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w") as archive:
        archive.writestr("xl/worksheets/sheet1.xml", '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>')
    assert "damaged" in refusal(tmp_path / "a.xlsx")


def test_stacked_spectra_without_names_are_refused_with_the_columns_to_use(tmp_path):
    path = write_table(tmp_path / "a.csv", [row[1:] for row in libraries.stacked()])
    assert "use the columns 'name', 'wavelength'" in refusal(path)


def test_stacked_spectra_of_one_name_are_not_joined_into_one(tmp_path):
    header, *rows = libraries.stacked()
    renamed = (["tile" if name != NAMES[0] else name, *cells] for name, *cells in rows)
    path = write_table(tmp_path / "a.csv", [header, *renamed])
    assert "Several spectra are called 'tile'" in refusal(path)
