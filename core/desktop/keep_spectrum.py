"""Name a spectrum of an image, and add it to a library."""

from __future__ import annotations

from pathlib import Path

from ..arrays import Array
from ..errors import DanserError
from ..io.libraries.appending import append_spectrum
from ..progress import Progress
from ..spectra.common_bands import match_bands
from ..spectra.library import Bands, Spectrum
from ..translation import tr


def keep_spectrum(name: str, bands: Bands, values: Array, library: str, progress: Progress) -> str:
    """Returns what to tell the analyst, who wants to know that the next run will use it."""
    name = " ".join(name.split())
    if not name:
        raise DanserError(tr("The spectrum has no name, so type the name of its material."))
    if not library.strip():
        raise DanserError(tr("No library file is chosen, so choose one or type a new name."))
    spectra = append_spectrum(Spectrum(name, {}, bands, values.astype(float)), library, progress)
    message = tr("'{name}' was added to {file}. Spectra in it now: {count}.")
    told = message.format(name=name, file=Path(library).name, count=len(spectra))
    # It is in the file by now, so a cancel must not hide that.
    try:
        used = match_bands(spectra, bands, Progress())[0].names
    except DanserError:
        used = ()
    if sum(s.name.startswith(name) for s in spectra) == sum(n.startswith(name) for n in used):
        return told
    warning = tr(
        "This spectrum would be left out when you unmix this image, because in that library it "
        "covers too few of the image's bands. Keep it in a new file as well."
    )
    return f"{told} {warning}"
