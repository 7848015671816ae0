"""A selection as the dialog's plot and the report's show it."""

from __future__ import annotations

import numpy as np

from ...report.choice import Choice
from ...settings import Residue
from .selecting import Selection


def choice_of(selection: Selection, kind: Residue) -> Choice:
    return Choice(
        candidates=np.asarray(selection.ranking.candidates),
        used=selection.used,
        required=selection.spectra_of(selection.required),
        forbidden=selection.spectra_of(selection.forbidden),
        line=selection.line_on(kind),
        automatic=selection.ranking.automatic,
    )
