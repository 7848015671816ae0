import numpy as np
import pytest

from support.libraries import (
    CENTRES,
    NAMES,
    VALUES,
    assert_spectra,
    in_columns,
    in_rows,
    profile,
    read,
    refusal,
    write_envi,
    write_features,
    write_table,
)

FINE = np.arange(400.0, 2400)
SOIL = np.linspace(0.2, 0.4, len(FINE))


def table(folder, headers, *columns):
    return write_table(folder / "a.csv", [*headers, *np.column_stack(columns).tolist()])


@pytest.mark.parametrize(
    "headers",
    [
        [["nm", "Transmittance"]],
        [["nm", "Absorbance (AU)"]],
        [["nm", "DN"]],
        [["nm", "%T"]],
        [["##YUNITS=ABSORBANCE"]],
        [["wavelength", "leaf"], ["[nm]", "[% transmittance]"]],
        [["wavelength", "leaf"], ["nm", "W/m2/sr/nm"]],
    ],
)
def test_a_column_of_another_quantity_is_refused(tmp_path, headers):
    assert "Choose a file of reflectance" in refusal(
        table(tmp_path, headers, CENTRES, VALUES[:, 0])
    )


def test_other_formats_declare_their_quantity_too(tmp_path):
    assert "radiance" in refusal(write_envi(tmp_path, z_plot_titles="{Wavelength, Radiance}"))
    features = [{"profiles": profile(VALUES[:, 0], yUnit="Counts")}]
    assert "counts" in refusal(write_features(tmp_path / "a.geojson", features))


def test_scans_beside_the_reflectance_are_left_out(tmp_path, progress):
    header = ["nm", "Dark", "Reference", "Sample", "Reflectance"]
    path = table(tmp_path, [header], CENTRES, VALUES * 30_000, VALUES[:, 0])
    assert_spectra(read(path, progress=progress), VALUES[:, :1], names=["a"])
    (warning,) = progress.warnings
    assert warning.endswith("are left out: dark, reference, sample.")


def test_rows_may_state_their_quantity(tmp_path):
    stated = ["measurement", "reflectance", "transmittance", "reflectance"]
    path = write_table(tmp_path / "a.csv", [[s, *row] for s, row in zip(stated, in_rows())])
    assert_spectra(read(path), VALUES[:, ::2], names=NAMES[::2])


def test_a_material_keeps_its_spectrum_whatever_words_its_name_holds(tmp_path, progress):
    names = ["dark", "DN1", "low-emissivity glass"]
    path = write_table(tmp_path / "a.csv", [["nm", *names], *in_columns()[1:]])
    assert_spectra(read(path, progress=progress), names=names)
    assert progress.warnings[0].endswith("so check them: low-emissivity glass.")


@pytest.mark.parametrize(
    "light",
    [
        1 - sum(0.6 * np.exp(-(((FINE - at) / w) ** 2)) for at, w in [(762, 4), (940, 20)]),
        np.where(FINE > 1000, 20_000, 9000),
    ],
    ids=["sunlight", "detector gains"],
)
def test_unlabelled_radiance_and_counts_are_refused_until_a_scale_is_set(tmp_path, light):
    path = table(tmp_path, [["nm", "soil"]], FINE, SOIL * light)
    assert "radiance or raw counts" in refusal(path)
    assert len(read(path, scale=1e4)) == 1


@pytest.mark.parametrize("centre", [940, 1130])
@pytest.mark.parametrize(("share", "noise"), [(0.69, 0), (0.71, 0), (0.4, 0.048), (0.4, 0.054)])
def test_one_spectrum_shows_the_air_exactly_when_two_like_it_do(tmp_path, centre, share, noise):
    light = np.select([abs(FINE - 762) < 4, abs(FINE - centre) < 10], [0.7, share], 1)
    light += noise * (-1) ** np.arange(len(FINE))
    for count in (1, 2):
        path = table(tmp_path, [["nm", *NAMES[:count]]], FINE, *[0.3 * light] * count)
        if share < 0.7 and noise < 0.05:
            assert "radiance or raw counts" in refusal(path)
        else:
            assert len(read(path)) == count


def test_reflectance_may_step_a_little_where_detectors_meet(tmp_path):
    stepped = SOIL * np.where(FINE > 1000, 1.3, 1)
    assert_spectra(read(table(tmp_path, [], FINE, stepped)), stepped[:, None], FINE)


def test_a_real_export_of_counts_is_refused(data):
    assert "raw counts" in refusal(data / "libraries/asd/counts.asd.txt")
