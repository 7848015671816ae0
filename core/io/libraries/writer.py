"""Writing a library as CSV or as an ENVI spectral library."""

from __future__ import annotations

import textwrap
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path

from ...errors import DanserError
from ...progress import Progress
from ...spectra.library import NAME_FIELD, Library
from ...spectra.units import InferredScale, infer_scale
from ...translation import tr
from ..envi_header import read_header
from ..outputs.staging import Staging
from ..outputs.tables import write_table
from ..text import Table, read_text
from .formats.envi import is_library_header
from .formats.envi_sidecar import header_safe
from .label_meanings import ENVI_NAME_FIELD
from .stored_spectra import SCALE_FIELD
from .tables.wavelength_axis import label_wavelength


def written_files(
    path: str | Path, is_taken: Callable[[Path], bool] = lambda _: False
) -> list[Path]:
    """The files of a library written to ``path``: the CSV, or the data, header and sidecar.

    x.sli gets x.hdr and x.csv; but x.sli.hdr and x.sli.csv if those exist, or if the usual names
    belong to something else, such as an image or the table that is being converted.
    """
    path = Path(path)
    if path.suffix.lower() == ".csv":
        return [path]
    if path.suffix.lower() != ".sli":
        message = tr("A library cannot be written as '{name}', so end its name in .csv or .sli.")
        raise DanserError(message.format(name=path.name))

    def choose(suffix: str, is_ours: Callable[[Path], bool]) -> Path:
        usual, longer = path.with_suffix(suffix), path.with_name(path.name + suffix)
        foreign = usual.exists() and not (path.exists() and usual.is_file() and is_ours(usual))
        return longer if longer.exists() or foreign or is_taken(usual) else usual

    return [
        path,
        choose(".hdr", lambda file: is_library_header(read_header(file))),
        choose(".csv", lambda file: read_text(file).startswith(ENVI_NAME_FIELD)),
    ]


def write_library(library: Library, path: str | Path) -> None:
    """Write CSV or ENVI, by the extension. NaN stands for a gap."""
    _write(written_files(path), library)


def reserve_library(staging: Staging, destination: str | Path) -> Callable[..., None]:
    """Check a library output now, and return ``write(library, progress=None)`` for later."""
    files = written_files(destination, staging.is_taken)
    folder = staging.reserve(destination, files).parent
    return partial(_write, [folder / file.name for file in files])


def _write(files: list[Path], library: Library, progress: Progress | None = None) -> None:
    if len(files) == 1:
        _write_csv(library, files[0], progress or Progress())
        return
    data, header, sidecar = files
    data.write_bytes(library.spectra.T.astype("<f8").tobytes())
    header.write_bytes(_envi_header(library).encode("utf-8", "replace"))
    rows = zip(library.names, *library.attributes.values())
    write_table(sidecar, [ENVI_NAME_FIELD, *_attribute_labels(library)], rows)


def _write_csv(library: Library, path: Path, progress: Progress) -> None:
    labels, columns = _attribute_labels(library), [library.names, *library.attributes.values()]
    # Values that would be taken for percent need their scale stated.
    if infer_scale(library.spectra) != InferredScale(1.0, doubtful=False):
        labels.append(SCALE_FIELD)
        columns.append(("1",) * len(library))

    def rows() -> Iterator[list[object]]:
        for index, (*texts, values) in enumerate(zip(*columns, library.spectra.T)):
            progress.advance(index / len(library))
            yield [*texts, *values.tolist()]

    write_table(path, [NAME_FIELD, *labels, *_numbers(library.bands.centres)], rows())


def _attribute_labels(library: Library) -> list[str]:
    """An apostrophe keeps a label such as 2019 from being read as a wavelength."""
    return [
        "'" + label if label_wavelength(label, Table([])) or label.startswith("'") else label
        for label in library.attributes
    ]


def _envi_header(library: Library) -> str:
    def listing(values: Iterable[float]) -> str:
        return "{\n " + "\n ".join(textwrap.wrap(", ".join(_numbers(values)), 78)) + "}"

    fields = {
        "description": "{Spectral library written by DANSER}",
        "samples": len(library.bands),
        "lines": len(library),
        "bands": 1,
        "header offset": 0,
        "file type": "ENVI Spectral Library",
        "data type": 5,
        "interleave": "bsq",
        "byte order": 0,
        "wavelength units": "Nanometers",
        SCALE_FIELD: 1,
        ENVI_NAME_FIELD: "{\n " + ",\n ".join(map(header_safe, library.names)) + "}",
        "wavelength": listing(library.bands.centres),
    }
    if library.bands.widths is not None:
        fields["fwhm"] = listing(library.bands.widths)
    return "ENVI\n" + "".join(f"{name} = {value}\n" for name, value in fields.items())


def _numbers(values: Iterable[float]) -> list[str]:
    return [f"{value:.12g}" for value in values]
