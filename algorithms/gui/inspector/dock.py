"""The dock that shows the pixel that was clicked, or the patch that was dragged over."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsProject, QgsRasterLayer
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QFileDialog,
    QFrame,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QSplitter,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)
from qgis.utils import iface

from ....core.settings import DOUBTFUL_CONFIDENCE
from ....core.translation import tr
from ...parameters import scene as scene_parameters
from ...project.labels import with_labels
from ..background import Background
from ..widgets import plain_label, plain_tip, row
from .fractions import FractionList
from .keeping import KeepDialog
from .layer_sources import chosen_wavelengths, remember_image, remember_wavelengths, source_of
from .matches import MatchView
from .pixel_reader import Answer, PixelReader
from .shown_spectra import Subject, subjects_of, title_of
from .tool import PixelTool

if TYPE_CHECKING:
    from ....core.io.images.scene import Scene
    from .pixel_canvas import PixelSpectra


class InspectorDock(QgsDockWidget):
    def __init__(self) -> None:
        super().__init__(tr("DANSER pixel inspector"), iface.mainWindow())
        self.setObjectName("danserPixelInspector")
        self.tool = PixelTool()
        self.work, self.opener = Background(self), Background(self)
        self.spectra: PixelSpectra | None = None
        self._reader = PixelReader()
        self._layer_id = self._abundances = ""
        self._points: Sequence[Sequence[float]] = ()
        self._subjects: list[Subject] = []

        self.title, self.message, self.fit = plain_label(), plain_label(), plain_label()
        self.locate = QPushButton(tr("Locate the image…"), clicked=self._locate_image)
        self.wavelengths = QPushButton(tr("Choose its wavelengths…"), clicked=self._set_wavelengths)
        self.choice = QComboBox(
            toolTip=tr(
                "Show the pixel's spectrum, or one of the spectra that were mapped as Unidentified."
            )
        )
        self.choice.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.keep = QPushButton(tr("Keep…"), clicked=self._ask_to_keep)
        self.keep.setToolTip(tr("Name this spectrum, and add it to a library."))
        self.keeper = KeepDialog(self)
        self.fractions, self.matches = FractionList(), MatchView()
        self.tabs = QTabWidget(documentMode=True, tabBarAutoHide=True)
        self.tabs.addTab(self.matches, tr("Matches"))
        self._parts = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._parts.addWidget(self.tabs)
        self.fractions.setParent(self.tabs)
        self.fractions.hide()
        # Without it, a crowded side would push the main window off a laptop's screen.
        scroller = QScrollArea(widgetResizable=True, frameShape=QFrame.Shape.NoFrame)
        scroller.setWidget(QWidget())
        self.setWidget(scroller)
        layout = QVBoxLayout(scroller.widget())
        top = row(self.title, self.keep, stretched=self.title)
        for widget in (top, self.message, self.locate, self.wavelengths, self.choice):
            layout.addWidget(widget)
        layout.addWidget(self._parts, 1)
        layout.addWidget(self.fit)

        self.tool.picked.connect(self.inspect)
        self.work.succeeded.connect(self._show_answer)
        self.work.failed.connect(self._show_problem)
        self.opener.succeeded.connect(self._prepare_library)
        self.choice.activated.connect(self._show_subject)
        self.keeper.kept.connect(self._show_kept)
        self.closed.connect(self.reset)
        QgsProject.instance().cleared.connect(self.shut_down)
        self.reset()

    def reset(self) -> None:
        self.work.stop()
        self.opener.stop()
        self._show_only(
            tr("Click on an image or a result to see a pixel's spectrum, or drag across a patch.")
        )

    def shut_down(self) -> None:
        """Also let go of the files, which belong to the project."""
        self.reset()
        self.matches.forget()
        self.keeper.file.setFilePath("")

    def get_ready(self) -> None:
        """Open what is most likely to be clicked. If that fails, the click will say why."""
        self.matches.restore()
        if layers := self.tool.layers():
            self.opener.start(partial(self._reader.open, source_of(layers[0])))

    def inspect(self, layer: QgsRasterLayer | None, points: Sequence[Sequence[float]]) -> None:
        self.work.stop()
        self.setUserVisible(True)
        self.matches.restore()
        if layer is None:
            self._show_only(tr("No image or result is selected or shown, so add or select one."))
            return
        self._layer_id, self._points = layer.id(), points
        self.title.setText(tr("Reading the pixel…"))
        self.keep.setEnabled(False)
        self.work.start(partial(self._reader.run, source_of(layer), points))

    def _prepare_library(self, scene: Scene | None) -> None:
        if scene is not None and not self._subjects:
            self.matches.identify(scene.bands, None)

    def _show_only(self, message: str, *, keep_plot: bool = False) -> None:
        self.tool.clear_mark()
        self._subjects = []
        for widget in (self.title, self.fit, self.fractions, self.choice):
            widget.clear()
        self._say(message)
        for widget in (self.locate, self.wavelengths, self.choice, self.fit):
            widget.hide()
        self.keep.setEnabled(False)
        self.matches.identify(None, None)
        if self.spectra and not keep_plot:
            self.spectra.hide()

    def _say(self, message: str) -> None:
        self.message.setText(message)
        self.message.setVisible(bool(message))

    def _show_problem(self, problem: str) -> None:
        self._show_only(_for_desktop(problem))
        layer = QgsProject.instance().mapLayer(self._layer_id)
        is_chosen = layer is not None and bool(chosen_wavelengths(layer))
        self.wavelengths.setVisible(is_chosen or "WAVELENGTHS" in problem)

    def _show_answer(self, answer: Answer) -> None:
        pixel, layer = answer.pixel, QgsProject.instance().mapLayer(self._layer_id)
        if layer is None:
            self.reset()
            return
        message = pixel.problem or _for_desktop(" ".join(answer.warnings))
        self._show_only(message, keep_plot=pixel.spectrum is not None)
        self.tool.show_mark(layer, pixel.outline)
        name = layer.name()
        if answer.result:
            self._abundances = answer.result.abundances
            group = QgsProject.instance().layerTreeRoot().findLayer(layer)
            name = (group and group.parent().name()) or Path(self._abundances).name
        self.title.setText(title_of(pixel, name))
        self.title.setToolTip(plain_tip(_for_desktop("\n".join(answer.notes))))
        self.locate.setVisible(pixel.needs_image)
        self.wavelengths.setVisible(bool(chosen_wavelengths(layer)))
        self.fractions.show_pixel(pixel)
        if answer.result and self.tabs.count() == 1:
            self.tabs.setCurrentIndex(self.tabs.insertTab(0, self.fractions, tr("Abundances")))
        elif not answer.result and self.tabs.count() > 1:
            self.tabs.removeTab(0)
        self._subjects = subjects_of(answer, self.title.text())
        self.choice.addItems([subject.choice for subject in self._subjects])
        self.choice.setVisible(len(self._subjects) > 1)
        if self._subjects:
            self._show_subject(0)

    def _show_subject(self, index: int) -> None:
        subject, plot = self._subjects[index], self._plot()
        plot.show_spectrum(subject.label, subject.bands.centres, subject.spectrum, subject.residual)
        plot.show()
        self.title.setText(subject.label)
        self.fit.setText(subject.remark)
        self.fit.setVisible(bool(subject.remark))
        self.keep.setEnabled(True)
        self.matches.identify(subject.bands, subject.spectrum)
        if index:
            self.tabs.setCurrentWidget(self.matches)

    def _plot(self) -> PixelSpectra:
        """matplotlib is not imported until there is something to plot."""
        if self.spectra is None:
            from ..canvas import theme_of
            from .pixel_canvas import PixelSpectra

            self.spectra = PixelSpectra(theme_of(self.title))
            self.matches.selected.connect(self.spectra.show_match)
            self._parts.insertWidget(0, self.spectra)
            self._parts.setSizes([self.height(), self.height()])
        return self.spectra

    def _ask_to_keep(self) -> None:
        subject, match = self._subjects[self.choice.currentIndex()], self.matches.current
        # A doubtful name must be typed, lest it get into the library by a press of Enter.
        is_sure = match is not None and (match.confidence or 0) >= DOUBTFUL_CONFIDENCE
        name = match.materials[0] if match and is_sure else ""
        self.keeper.ask(subject.bands, subject.spectrum, name, self.matches.path)

    def _show_kept(self, message: str) -> None:
        self._say(message)
        if self._subjects:
            self._show_subject(self.choice.currentIndex())

    def _locate_image(self) -> None:
        title, folder = tr("Locate the image that was unmixed"), str(Path(self._abundances).parent)
        image, _ = QFileDialog.getOpenFileName(self, title, folder)
        if image:
            remember_image(self._abundances, image)
            self.inspect(QgsProject.instance().mapLayer(self._layer_id), self._points)

    def _set_wavelengths(self) -> None:
        file, _ = QFileDialog.getOpenFileName(self, tr("Wavelengths of the image's bands"))
        layer = QgsProject.instance().mapLayer(self._layer_id)
        if file and layer is not None:
            remember_wavelengths(layer, file)
            self.inspect(layer, self._points)


def _for_desktop(message: str) -> str:
    """With the labels that the algorithms' dialogs give the parameters that it names."""
    parameters = scene_parameters.advanced_parameters() if message else ()
    return with_labels(message, {each.name(): each.description() for each in parameters})
