"""What the panel shows while it has no plot that holds: a prompt, progress, or a problem."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFrame, QGridLayout, QProgressBar, QPushButton

from ....core.translation import tr
from ..preview import Preview
from ..widgets import plain_label
from .no_library import NoLibrary


class Notice(QFrame):
    def __init__(self, preview: Preview) -> None:
        super().__init__(frameShape=QFrame.Shape.StyledPanel, autoFillBackground=True)
        self._preview = preview
        self.message = plain_label()
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.bar = QProgressBar(textVisible=False)
        self.cancel = QPushButton(tr("Cancel"), autoDefault=False, clicked=preview.cancel)
        self.retry = QPushButton(tr("Read again"), autoDefault=False, clicked=preview.retry)
        self.no_library = NoLibrary()
        self._lacks_library = False
        layout = QGridLayout(self)
        layout.addWidget(self.no_library, 3, 0, 1, 2)
        layout.addWidget(self.message, 0, 0, 1, 2)
        layout.addWidget(self.bar, 1, 0)
        layout.addWidget(self.cancel, 1, 1)
        layout.addWidget(self.retry, 2, 0, 1, 2, Qt.AlignmentFlag.AlignCenter)
        preview.progressed.connect(self.refresh)
        preview.changed.connect(self.refresh)
        self.refresh()

    def offer_libraries(self, lacks_library: bool) -> None:
        self._lacks_library = lacks_library
        self.refresh()

    def refresh(self) -> None:
        preview, task = self._preview, self._preview.reader.task
        if preview.reader.is_busy:
            text = (task and task.stage) or tr("Reading the image and the library")
            self.bar.setValue(round(100 * task.fraction) if task else 0)
        elif preview.ranker.is_busy:
            text = tr("Comparing the library with the image")
        else:
            prompt = tr("Choose an image and a library to see how well each material fits.")
            text = preview.problem or prompt
        self.message.setText(text)
        self.bar.setVisible(preview.reader.is_busy)
        self.cancel.setVisible(preview.reader.is_busy)
        self.retry.setVisible(preview.can_retry)
        self.no_library.setVisible(self._lacks_library)
