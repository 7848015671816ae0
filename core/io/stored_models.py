"""A fitted model as the JSON that is stored with its maps. It is all that mapping needs."""

from __future__ import annotations

import json
from dataclasses import fields
from typing import Any

import numpy as np

from ..errors import DanserError
from ..mixture.first_format import FirstFormatModel
from ..mixture.model import Model, Unknown
from ..settings import Mixing, SumToOne
from ..translation import tr

# The first format has no number of its own in the text.
_FORMATS: dict[int, type[Model]] = {1: FirstFormatModel, 2: Model}


def model_to_text(model: Model) -> str:
    """Any ``solved`` pixels are left out."""
    number = next(number for number, kind in _FORMATS.items() if type(model) is kind)
    values = {field.name: getattr(model, field.name) for field in fields(model)}
    values.update(solved=None, unknown_spectra=[vars(each) for each in model.unknown_spectra])
    return json.dumps({"format": number, **values}, default=lambda array: array.tolist())


def model_from_text(text: str) -> Model:
    values = json.loads(text)
    if (kind := _FORMATS.get(values.pop("format", 1))) is None:
        raise DanserError(
            tr("This result was made by a later version of DANSER. Update the plugin to use it.")
        )
    values.update(
        columns=tuple(values["columns"]),
        sum_to_one=SumToOne(values["sum_to_one"]),
        mixing=Mixing(values["mixing"]),
        unknown_spectra=tuple(_unknown(**each) for each in values.get("unknown_spectra", ())),
    )
    arrays = {name: np.array(value) for name, value in values.items() if type(value) is list}
    return kind(**{**values, **arrays})


def _unknown(spectrum: list[float], nearest: list[str], **others: Any) -> Unknown:
    return Unknown(spectrum=np.array(spectrum), nearest=tuple(nearest), **others)
