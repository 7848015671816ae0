"""The choice of a library, and the list of its spectra that are most like the one shown."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from qgis.core import QgsProject
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import QEvent, QSize, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QHeaderView, QLabel, QTreeWidget, QTreeWidgetItem, QWidget

from ....core.progress import Progress
from ....core.settings import DOUBTFUL_CONFIDENCE
from ....core.translation import tr
from ..background import Background
from ..widgets import column, fill, plain_label, plain_tip, row

if TYPE_CHECKING:
    from ....core.arrays import Array
    from ....core.endmembers.matching import Match
    from ....core.spectra.library import Bands
    from .compared_library import BestMatches, ComparedLibrary

_LIBRARY = "danser", "inspectorLibrary"
_TYPING_PAUSE_MS = 300
_NAME, _MISMATCH, _CONFIDENCE = range(3)


class MatchView(QWidget):
    """``selected`` gives the curve to overlay, or None. The project remembers the library."""

    selected = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.reader, self.ranker = Background(self), Background(self)
        self.ranking: BestMatches | None = None
        self._compared: ComparedLibrary | None = None
        self._bands: Bands | None = None
        self._spectrum: Array | None = None
        self._problem = ""
        self.library = QgsFileWidget()
        self.library.setFilter(f"{tr('All files')} (*)")
        self.library.setDialogTitle(tr("Spectral library"))
        self.list = _MatchList()
        self.status = plain_label()
        choice = row(QLabel(tr("Library")), self.library, stretched=self.library)
        fill(self, column(choice, self.list, self.status, stretched=self.list))

        self.library.fileChanged.connect(self._choose)
        self.reader.succeeded.connect(self._take_library)
        self.ranker.succeeded.connect(self._take_ranking)
        self.reader.failed.connect(self._fail)
        self.ranker.failed.connect(self._fail)
        self.list.currentItemChanged.connect(self._select)
        self._write_status()

    @property
    def is_busy(self) -> bool:
        return self.reader.is_busy or self.ranker.is_busy

    @property
    def path(self) -> str:
        return str(self.library.filePath()).strip()

    @property
    def current(self) -> Match | None:
        item = self.list.currentItem()
        return item.data(_NAME, Qt.ItemDataRole.UserRole) if item else None

    def showEvent(self, event: QEvent) -> None:
        """The overlay is there only while the list that explains it is."""
        self._select()

    hideEvent = showEvent

    def restore(self) -> None:
        """Take up the project's library."""
        project = QgsProject.instance()
        path = project.readPath(project.readEntry(*_LIBRARY, "")[0])
        if path and not self.path:
            self.library.setFilePath(path)

    def forget(self) -> None:
        """Without changing the project."""
        self.library.blockSignals(True)
        self.library.setFilePath("")
        self.library.blockSignals(False)
        self._read()

    def identify(self, bands: Bands | None, spectrum: Array | None) -> None:
        """With no spectrum, the library is only made ready for the bands."""
        self._bands, self._spectrum = bands, spectrum
        if self._compared and self._compared.file.stamps.have_changed():
            self._read()
        else:
            self._rank()

    def _choose(self) -> None:
        project = QgsProject.instance()
        project.writeEntry(*_LIBRARY, project.writePath(self.path))
        self._read()

    def _read(self) -> None:
        self.reader.stop()
        self._compared, self._problem = None, ""
        if self.path:
            self.reader.start(partial(_read, self.path), _TYPING_PAUSE_MS)
        self._rank()

    def _take_library(self, compared: ComparedLibrary) -> None:
        self._compared = compared
        self._rank()

    def _rank(self) -> None:
        self.ranker.stop()
        self.ranking = None
        self.list.clear()
        if self._compared and self._bands is not None:
            self._problem = ""
            self.ranker.start(partial(self._compared.rank, self._bands, self._spectrum))
        self._write_status()

    def _take_ranking(self, ranking: BestMatches | None) -> None:
        self.ranking = ranking
        if ranking:
            self.list.show_matches(ranking)
        self._write_status()

    def _fail(self, problem: str) -> None:
        self._problem = problem
        self._write_status()

    def _select(self) -> None:
        curve, match = None, self.current
        if match and self.ranking and not self.isHidden():
            from ....core.report.curves import Curve

            label = tr("{name}, at the same brightness").format(name=_listed(match, match.names))
            curve = Curve(label, self.ranking.centres, match.curve)
        self.selected.emit(curve)

    def _write_status(self) -> None:
        ranking, text = self.ranking, self._problem
        if not self.path:
            text = tr("Choose a library to see which of its materials this spectrum is most like.")
        elif self.reader.is_busy:
            text = tr("Reading the library")
        elif ranking and not ranking.singles:
            text = tr("No material in the library resembles this spectrum.")
        elif ranking and (ranking.singles[0].confidence or 0) < DOUBTFUL_CONFIDENCE:
            text = tr(
                "No match is certain. The spectrum may be a mixture or too noisy, or its material "
                "may be missing from the library."
            )
        self.status.setText(text)
        self.status.setVisible(bool(text))
        if ranking:
            source = tr("Names are taken from the library's attribute '{field}'.")
            notes = (source.format(field=ranking.field), *ranking.notes)
            self.library.setToolTip(plain_tip("\n".join(notes)))


class _MatchList(QTreeWidget):
    def __init__(self) -> None:
        super().__init__(rootIsDecorated=False, uniformRowHeights=True)
        self.setHeaderLabels([tr("Material"), tr("Misfit"), tr("Confidence")])
        tips = {
            _MISMATCH: tr(
                "The share of the spectrum's features that this match does not explain. "
                "Differences in brightness and slope count for little. Samples of the same "
                "mineral usually stay under 0.3."
            ),
            _CONFIDENCE: tr(
                "The estimated chance that this is the right material, if the pixel is pure. It "
                "is lower if another material fits almost as well, or if the fit is poor. It is "
                "not given for mixtures, because two spectra always fit better than one."
            ),
        }
        for place, tip in tips.items():
            self.headerItem().setToolTip(place, plain_tip(tip))
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(_NAME, QHeaderView.ResizeMode.Stretch)

    def sizeHint(self) -> QSize:
        return QSize(super().sizeHint().width(), 5 * self.fontMetrics().height())

    def show_matches(self, ranking: BestMatches) -> None:
        """The best single spectrum comes first, and the rest in the order of their fit."""
        rest = sorted([*ranking.singles[1:], *ranking.pairs], key=lambda match: match.mismatch)
        for match in (*ranking.singles[:1], *rest):
            confidence = "" if match.confidence is None else f"{min(match.confidence, 0.99):.0%}"
            texts = [_listed(match, match.materials), f"{match.mismatch:.2f}", confidence]
            item = QTreeWidgetItem(self, texts)
            item.setData(_NAME, Qt.ItemDataRole.UserRole, match)
            item.setToolTip(_NAME, plain_tip(_listed(match, match.names)))
            for place in (_MISMATCH, _CONFIDENCE):
                item.setTextAlignment(
                    place, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                )
        self.setCurrentItem(self.topLevelItem(0))


def _listed(match: Match, names: tuple[str, ...]) -> str:
    if len(names) == 1:
        return names[0]
    return " + ".join(f"{share:.0%} {name}" for share, name in zip(match.shares, names))


def _read(path: str, progress: Progress) -> ComparedLibrary:
    from .compared_library import ComparedLibrary

    return ComparedLibrary(path, progress)
