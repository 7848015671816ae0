"""The button that names the spectrum shown, and adds it to a library."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsProject
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QPushButton,
    QWidget,
)

from ....core.progress import Progress
from ....core.translation import tr
from ..background import Background
from ..widgets import plain_label

if TYPE_CHECKING:
    from ....core.arrays import Array
    from ....core.spectra.library import Bands

_WIDTH = 32  # in lines of text


class KeepDialog(QDialog):
    """It stays open until the spectrum is in the file, so that a failure loses nothing."""

    kept = pyqtSignal(str)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, windowTitle=tr("Keep the spectrum"))
        self.work = Background(self)
        self.name, self.file, self.message = QLineEdit(), QgsFileWidget(), plain_label()
        self.file.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.file.setConfirmOverwrite(False)
        self.file.setFilter(f"{tr('All files')} (*)")
        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(kinds.Save | kinds.Cancel)
        self.save: QPushButton = buttons.button(kinds.Save)
        layout = QFormLayout(self)
        layout.addRow(tr("Material"), self.name)
        layout.addRow(tr("Library"), self.file)
        layout.addRow(self.message)
        layout.addRow(buttons)
        self.setMinimumWidth(_WIDTH * self.fontMetrics().height())
        buttons.accepted.connect(self._keep)
        buttons.rejected.connect(self.reject)
        self.work.succeeded.connect(self._finish)
        self.work.failed.connect(self._show_state)

    def ask(self, bands: Bands, spectrum: Array, name: str, library: str) -> None:
        """The file of the last time comes before the ``library``."""
        self._subject = bands, spectrum
        self.name.setText(name)
        self.name.selectAll()
        self.name.setFocus()
        if not self.file.filePath():
            self.file.setFilePath(library or str(_home() / "kept_spectra.csv"))
        self._show_state(
            tr(
                "The spectrum is added to this CSV table, ENVI library or zip, whose other "
                "spectra stay as they are. Type a new file name to start a new library."
            )
        )
        self.open()

    def reject(self) -> None:
        """Not while writing, which takes moments, or its outcome would go untold."""
        if not self.work.is_busy:
            super().reject()

    def _keep(self) -> None:
        path = self.file.filePath().strip()
        if path:
            file = _home() / Path(path).expanduser()
            path = str(file if file.suffix or file.exists() else file.with_suffix(".csv"))
            self.file.setFilePath(path)
        self.work.start(partial(_keep, self.name.text(), *self._subject, path))
        self._show_state(tr("Adding the spectrum…"))

    def _finish(self, message: str) -> None:
        self.accept()
        self.kept.emit(message)

    def _show_state(self, message: str) -> None:
        self.message.setText(message)
        self.save.setEnabled(not self.work.is_busy)


def _home() -> Path:
    return Path(QgsProject.instance().homePath() or Path.home())


def _keep(name: str, bands: Bands, spectrum: Array, path: str, progress: Progress) -> str:
    from ....core.desktop.keep_spectrum import keep_spectrum

    return keep_spectrum(name, bands, spectrum, path, progress)
