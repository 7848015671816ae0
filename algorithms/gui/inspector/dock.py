"""The dock that shows the pixel that was clicked."""

from __future__ import annotations

import json
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsProject, QgsRasterLayer
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QFileDialog,
    QFrame,
    QPushButton,
    QScrollArea,
    QSplitter,
    QVBoxLayout,
    QWidget,
)
from qgis.utils import iface

from ....core.translation import tr
from ...project.result_layers import result_layers
from ..background import Background
from ..widgets import plain_label
from .fractions import FractionList
from .lookup import Lookup, Request
from .tool import PixelTool

if TYPE_CHECKING:
    from ....core.jobs.pixel import Pixel
    from .spectra import PixelSpectra

_LOCATED_IMAGES = "danser", "locatedImages"


class InspectorDock(QgsDockWidget):
    def __init__(self) -> None:
        super().__init__(tr("DANSER pixel inspector"), iface.mainWindow())
        self.setObjectName("danserPixelInspector")
        self.tool = PixelTool()
        self.work = Background(self)
        self.spectra: PixelSpectra | None = None
        self._lookup = Lookup()
        self._layer_id, self._point, self._abundances = "", (0.0, 0.0), ""

        self.title, self.message, self.fit = plain_label(), plain_label(), plain_label()
        self.locate = QPushButton(tr("Locate the image…"), clicked=self._locate_image)
        self.fractions = FractionList()
        self._parts = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._parts.addWidget(self.fractions)
        # Without it, a crowded side would push the main window off a laptop's screen.
        scroller = QScrollArea(widgetResizable=True, frameShape=QFrame.Shape.NoFrame)
        scroller.setWidget(QWidget())
        self.setWidget(scroller)
        layout = QVBoxLayout(scroller.widget())
        for widget in (self.title, self.message, self.locate):
            layout.addWidget(widget)
        layout.addWidget(self._parts, 1)
        layout.addWidget(self.fit)

        self.tool.picked.connect(self.inspect)
        self.work.succeeded.connect(self._show_pixel)
        self.work.failed.connect(self._show_only)
        self.closed.connect(self.reset)
        QgsProject.instance().cleared.connect(self.reset)
        self.reset()

    def reset(self) -> None:
        self.work.stop()
        self._show_only(tr("Click on the map of a result to see how that pixel was explained."))

    def inspect(self, layer: QgsRasterLayer | None, point: tuple[float, float]) -> None:
        self.work.stop()
        self.setUserVisible(True)
        if layer is None:
            self._show_only(tr("No result of unmixing is selected or shown, so select one."))
            return
        project = QgsProject.instance()
        self._layer_id, self._point = layer.id(), point
        others = [other.source() for other in result_layers(project)]
        request = Request(layer.source(), point, others, _located_images(project))
        self.title.setText(tr("Reading the pixel…"))
        self.work.start(partial(self._lookup.run, request))

    def _show_only(self, message: str, *, keep_plot: bool = False) -> None:
        self.tool.clear_mark()
        self.title.clear()
        self.fit.clear()
        self.fractions.clear()
        self.message.setText(message)
        self.message.setVisible(bool(message))
        self.locate.hide()
        if self.spectra and not keep_plot:
            self.spectra.hide()

    def _show_pixel(self, found: tuple[str, Pixel]) -> None:
        self._abundances, pixel = found
        layer = QgsProject.instance().mapLayer(self._layer_id)
        if layer is None:
            self.reset()
            return
        self._show_only(pixel.problem, keep_plot=pixel.explanation is not None)
        self.tool.show_mark(layer, pixel.outline)
        group = QgsProject.instance().layerTreeRoot().findLayer(layer)
        name = (group and group.parent().name()) or Path(self._abundances).name
        title = tr("Column {column}, row {row} of {result}")
        self.title.setText(title.format(column=pixel.column, row=pixel.row, result=name))
        self.locate.setVisible(pixel.needs_image)
        self.fractions.show_pixel(pixel)
        if pixel.explanation:
            self._plot().show_pixel(pixel.explanation)
            self._plot().show()
            fit = tr("The fit error is {misfit:.1f} times the noise.")
            self.fit.setText(fit.format(misfit=pixel.explanation.misfit))

    def _plot(self) -> PixelSpectra:
        """matplotlib is not imported until there is something to plot."""
        if self.spectra is None:
            from ..canvas import theme_of
            from .spectra import PixelSpectra

            self.spectra = PixelSpectra(theme_of(self.title))
            self._parts.insertWidget(0, self.spectra)
            self._parts.setSizes([3 * self.height(), 2 * self.height()])
        return self.spectra

    def _locate_image(self) -> None:
        title, folder = tr("Locate the image that was unmixed"), str(Path(self._abundances).parent)
        image, _ = QFileDialog.getOpenFileName(self, title, folder)
        if image:
            project = QgsProject.instance()
            images = {**_located_images(project), self._abundances: image}
            project.writeEntry(*_LOCATED_IMAGES, json.dumps(images))
            self.inspect(project.mapLayer(self._layer_id), self._point)


def _located_images(project: QgsProject) -> dict[str, str]:
    """They are kept in the project, as the result itself may be read-only."""
    return dict(json.loads(project.readEntry(*_LOCATED_IMAGES, "{}")[0]))
