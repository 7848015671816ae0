"""For an analyst who has no library: where to get one, and how to make one."""

from __future__ import annotations

from functools import partial
from html import escape
from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QLabel, QPushButton, QVBoxLayout, QWidget

from ....core.translation import tr
from ..sibling_wrapper import SiblingWrapper
from ..widgets import row

_SOURCES = {
    "usgs": ("USGS", "https://pubs.usgs.gov/ds/1035/"),
    "ecostress": ("ECOSTRESS", "https://speclib.jpl.nasa.gov/"),
    "ecosis": ("EcoSIS", "https://ecosis.org/"),
}
# How the image is read, which the other dialog should not ask for again.
_PASSED_ON = (
    *("INPUT", "EXCLUDE", "EXTENT", "MASK", "CLOUDS"),
    *("WAVELENGTHS", "IMAGE_SCALE", "IMAGE_OFFSET"),
)


class NoLibrary(QWidget):
    """A library that is made from here becomes the dialog's own."""

    _wrapper: SiblingWrapper

    def __init__(self) -> None:
        super().__init__()
        self.dialog: Any = None
        self._made: str | None = None
        text = tr(
            "No library yet? Download one from {usgs} (minerals), {ecostress} (rocks, soils, "
            "plants and built surfaces) or {ecosis} (vegetation), and choose the downloaded file "
            "without unpacking it. Or make one from the image:"
        )
        links = {key: f'<a href="{url}">{name}</a>' for key, (name, url) in _SOURCES.items()}
        self.sources = QLabel(escape(text).format(**links), wordWrap=True, openExternalLinks=True)
        self.sources.setTextFormat(Qt.TextFormat.RichText)
        self.sources.setAlignment(Qt.AlignmentFlag.AlignCenter)
        tip = tr("Let DANSER find the image's distinct materials.")
        self.find_endmembers = self._button(tr("Find endmembers…"), tip, "findendmembers")
        tip = tr("Take spectra from points or polygons that you have drawn on pure materials.")
        self.prepare = self._button(tr("Prepare library…"), tip, "preparelibrary")
        layout = QVBoxLayout(self)
        layout.addWidget(self.sources)
        layout.addWidget(row(self.find_endmembers, self.prepare), 0, Qt.AlignmentFlag.AlignCenter)

    def serve(self, wrapper: SiblingWrapper) -> None:
        """The wrapper leads to the dialog's other parameters."""
        self._wrapper = wrapper

    def _button(self, text: str, tip: str, algorithm: str) -> QPushButton:
        return QPushButton(
            text, toolTip=tip, autoDefault=False, clicked=partial(self._open, algorithm)
        )

    def _open(self, algorithm: str, _checked: bool = False) -> None:
        from qgis import processing

        arguments = self._wrapper.arguments()
        given = {name: arguments.value(name) for name in _PASSED_ON}
        values = {name: value for name, value in given.items() if value is not None}
        self.dialog = processing.createAlgorithmDialog(f"danser:{algorithm}", values)
        self.dialog.algorithmFinished.connect(self._take_library)
        self.dialog.show()

    def _take_library(self, succeeded: bool, results: dict[str, Any]) -> None:
        """Unless the analyst has chosen another meanwhile."""
        chosen = self._wrapper.arguments().value("LIBRARY")
        if succeeded and results.get("OUTPUT") and chosen in (None, self._made):
            self._made = results["OUTPUT"]
            self._wrapper.set_sibling("LIBRARY", self._made)
