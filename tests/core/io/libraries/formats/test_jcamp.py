import numpy as np
import pytest

from support.libraries import CENTRES, VALUES, assert_spectra, jcamp_block, read, refusal

LEAF = VALUES[:, :1]
THOUSANDTHS = [100, 112, 112, 112, 109, 106, 103, -5, 550, 551]


@pytest.fixture
def file(tmp_path):
    def write(*blocks):
        link = ["##TITLE= all\n##DATA TYPE= LINK\n", *blocks, "##END=\n"]
        (tmp_path / "scan.jdx").write_text("".join(link if len(blocks) > 1 else blocks))
        return tmp_path / "scan.jdx"

    return write


def even(table, unit="NANOMETERS", first=400, last=490):
    return (
        f"##TITLE=leaf $$ a remark\n##JCAMP-DX=4.24\n##X_UNITS={unit}\n##yunits=REFLECTANCE\n"
        f"##FIRSTX={first}\n##LASTX={last}\n##XFACTOR=10\n##YFACTOR=0.001\n##NPOINTS=10\n"
        f"##XYDATA=(X++(Y..Y))\n{table}\n##END=\n"
    )


@pytest.mark.parametrize(
    "table",
    [
        "40 100 112 112 112 109\n45 106, 103, -5, 5.5E+02, 551",
        "40+100+112+112+112+109\n45+106+103-5+550+551",
        "40A00A12A12A12A09\n45A06A03eE50E51",
        "40A00A12UA09\n45A06A03eE50E51",
        "40A00J2%%l\n44A09llj08N55J\n49E51",
        "40A00J2%TlU\n46A03j08N55J\n49E51 $$ check",
    ],
    ids=["plain", "packed", "squeezed", "repeats", "differences", "both"],
)
def test_each_compression_gives_the_same_values(file, table):
    values = np.array(THOUSANDTHS)[:, None] / 1000
    assert_spectra(read(file(even(table))), values, np.arange(400, 500, 10), ["leaf"])


def test_wavenumbers_become_wavelengths(file):
    (leaf,) = read(file(even("500 " + " ".join(map(str, THOUSANDTHS)), "1/CM", 5000, 14000)))
    assert leaf.bands.centres[[0, -1]] == pytest.approx([1e7 / 14000, 2000])
    assert leaf.values[[0, -1]] == pytest.approx([0.551, 0.1])


def test_each_block_of_reflectance_is_a_spectrum(file, progress):
    path = file(
        jcamp_block("a", VALUES[:, 0]),
        jcamp_block("b", VALUES[:, 1] * 100, "% Reflectance"),
        jcamp_block("c", VALUES[:, 2], "KUBELKA-MUNK"),
    )
    assert_spectra(read(path, progress=progress), VALUES[:, :2], names="ab")
    assert "left out: kubelka" in progress.warnings[0]


@pytest.mark.parametrize("decimal", ".,")
@pytest.mark.parametrize("in_counts", [False, True])
def test_a_sample_with_its_dark_and_reference_scans_is_one_spectrum(file, decimal, in_counts):
    dark, lamp = np.full(10, 900.5), 10 * CENTRES
    sample = dark + lamp * LEAF[:, 0] if in_counts else 100 * LEAF[:, 0]
    scans = {"PROCESSED": sample, "DARK": dark, "REFERENCE": dark + lamp}
    blocks = (jcamp_block(f"EXPORT: {k} SPECTRUM", v, "Reflection (%)") for k, v in scans.items())
    path = file(*(block.replace(".", decimal) for block in blocks))
    assert_spectra(read(path), LEAF, names=["scan"])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (even("40A00J2%%l\n44A19llj08N55J\n49E51"), "'44A19llj08N55J' is cut short or damaged"),
        (even("40 100 112"), "declares 10 points and holds 2"),
        (even("40A00s99999999"), "over the limit"),
        (even("40 1 2 3", first=""), "##FIRSTX is missing"),
        (jcamp_block("a", LEAF[:, 0], "ABSORBANCE"), "holds absorbance"),
        ("##TITLE=a\n##JCAMP-DX=5\n##PEAK TABLE=(XY..XY)\n400,1\n##END=", "JCAMP-DX file without"),
    ],
)
def test_what_cannot_be_read_is_named(file, text, words):
    assert words in refusal(file(text))
