"""The reports' list of settings, and the command that repeats the run."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ..progress import Progress
from ..translation import tr
from . import page
from .page import Html, section, tag


def settings_section(values: Mapping[str, str], command: str, progress: Progress) -> Html:
    # The desktop's progress knows what the dialog calls each parameter.
    if labels := getattr(progress, "labels", {}):
        labels = {
            **labels,
            "PIXEL_BOUNDS": tr("Pixels used (column, row, width, height)"),
            "ROUNDS": tr("Iterations used"),
        }
    items = (
        tag("div", tag("dt", labels.get(name, name)), tag("dd", _rounded(value)))
        for name, value in values.items()
    )
    settings = section(
        tr("Settings"),
        tr("The settings of this run, including those that were chosen automatically."),
        tag("dl", *items, class_="settings"),
    )
    if not command:
        return settings
    return page.join([settings, section(tr("Repeat this run"), "", tag("pre", command))])


def _rounded(setting: str) -> str:
    return f"{float(setting):g}" if re.fullmatch(r"\d+\.\d+(e-?\d+)?", setting) else setting
