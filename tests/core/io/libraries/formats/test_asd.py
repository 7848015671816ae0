import numpy as np
import pytest

from support.libraries import VALUES, assert_spectra, read, refusal, write_asd, write_zip

CENTRES = 400 + 2.5 * np.arange(len(VALUES))


@pytest.mark.parametrize("version", [b"as2", b"as8"])
@pytest.mark.parametrize("dtype", ["<f4", "<f8"])
@pytest.mark.parametrize("kind", [0, 1, 2])
def test_reflectance_is_the_target_over_the_reference(tmp_path, version, dtype, kind):
    spectra = read(write_asd(tmp_path / "a.asd", version=version, dtype=dtype, kind=kind))
    assert_spectra(spectra, VALUES[:, :1], CENTRES, ["a"])
    assert spectra[0].attributes == {"comment": "leaf"}


@pytest.mark.parametrize("zipped", [False, True])
def test_a_campaign_is_named_by_its_files_and_folders(tmp_path, progress, zipped):
    folder = tmp_path / "campaign"
    for name, values in zip(["grass/scan.001", "soil/scan.001", "soil/scan.002"], VALUES.T):
        write_asd(folder / name, values)
    write_asd(folder / "soil/raw.asd", white=False)
    spectra = read(write_zip(tmp_path / "a.zip", folder) if zipped else folder, progress=progress)
    assert_spectra(spectra, VALUES, CENTRES, ["grass/scan.001", "soil/scan.001", "scan.002"])
    assert [spectrum.attributes["folder"] for spectrum in spectra] == ["grass", "soil", "soil"]
    assert progress.warnings[0].startswith("raw.asd: Skipped. The file holds raw counts")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"white": False}, "no white reference"),
        ({"version": b"ASD"}, "no white reference"),
        ({"kind": 6}, "transmittance"),
        ({"kind": 4, "white": False}, "irradiance"),
        ({"step": 0}, "header is damaged"),
    ],
)
def test_what_gives_no_reflectance_is_refused(tmp_path, options, words):
    assert words in refusal(write_asd(tmp_path / "a.asd", **options))


def test_the_first_version_may_hold_reflectance_itself(tmp_path):
    path = write_asd(tmp_path / "a.asd", version=b"ASD")
    path.write_bytes(path.read_bytes()[:484] + VALUES[:, 0].tobytes())
    assert_spectra(read(path), VALUES[:, :1], CENTRES)


@pytest.mark.parametrize("length", [100, 500, 570, -1])
def test_a_truncated_file_is_refused(tmp_path, length):
    path = write_asd(tmp_path / "a.asd")
    path.write_bytes(path.read_bytes()[:length])
    assert "truncated" in refusal(path)


def test_saturation_is_warned_of(tmp_path, progress):
    read(write_asd(tmp_path / "a.asd", alarms=2), progress=progress)
    assert "saturated" in progress.warnings[0]


def test_a_real_file_equals_its_text_export(data):
    binary, text = (read(data / f"libraries/asd/ribb00003.asd{end}")[0] for end in ("", ".txt"))
    np.testing.assert_array_equal(binary.bands.centres, text.bands.centres)
    np.testing.assert_allclose(binary.values, text.values, rtol=1e-12)
