"""The searchable list of materials, with a tick on each that a run will use."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.gui import QgsFilterLineEdit
from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, QPoint, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QSizePolicy, QTableView, QWidget

from ....core.arrays import Array
from ....core.report.themes import Theme
from ....core.translation import tr
from ..widgets import OneLine, column, fill, plain_tip, row, tool_button
from .verdicts import Verdicts

_NAME, _NOTE, _RESIDUE = range(3)
_Role = Qt.ItemDataRole


class _Rows(QAbstractTableModel):
    """``shown`` holds the rank of each row's material."""

    ticked = pyqtSignal(int)
    verdicts: Verdicts

    def __init__(self, parent: QWidget, theme: Theme) -> None:
        super().__init__(parent)
        self._theme = theme
        self.shown: Array = np.empty(0, int)

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.shown)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return 3

    def flags(self, cell: QModelIndex) -> Any:
        flags = super().flags(cell)
        return flags | Qt.ItemFlag.ItemIsUserCheckable if cell.column() == _NAME else flags

    def data(self, cell: QModelIndex, role: int = _Role.DisplayRole) -> Any:
        rank, verdicts, field = int(self.shown[cell.row()]), self.verdicts, cell.column()
        if role == _Role.DisplayRole:
            if field == _NAME:
                return verdicts.residues.names[rank]
            return verdicts.note(rank) if field == _NOTE else f"{verdicts.residue(rank):.3g}"
        if role == _Role.CheckStateRole and field == _NAME:
            return Qt.CheckState.Checked if verdicts.is_ticked(rank) else Qt.CheckState.Unchecked
        if role == _Role.ForegroundRole and verdicts.rule(rank):
            return QColor(self._theme.accent) if field == _NOTE else None
        if role == _Role.ForegroundRole and (field == _NOTE or not verdicts.candidates[rank]):
            return QColor(self._theme.muted)
        if role == _Role.ToolTipRole:
            return plain_tip(verdicts.explanation(rank))
        return None

    def setData(self, cell: QModelIndex, value: Any, role: int = _Role.EditRole) -> bool:
        self.ticked.emit(int(self.shown[cell.row()]))
        return True


class MaterialList(QWidget):
    """Signals carry ranks. The ``explanation`` needs a wider place, which the owner gives it."""

    material_picked = pyqtSignal(int)
    found_changed = pyqtSignal()
    menu_requested = pyqtSignal(int, QPoint)

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.selected = 0
        self._search_texts: list[str] = []
        self._listed: Array = np.empty(0, int)
        self._is_updating = False
        self._rows = _Rows(self, theme)
        self.ticked = self._rows.ticked
        self.search = QgsFilterLineEdit(placeholderText=tr("Search materials"))
        self.search.setShowSearchIcon(True)
        tip = tr("Forget what was ticked and unticked, and let DANSER decide.")
        self.clear_rules = tool_button(tr("Reset ticks"), tip, "mActionUndo")
        self.view = self._table()
        self.explanation = OneLine()
        top = row(self.search, self.clear_rules, stretched=self.search)
        fill(self, column(top, self.view, stretched=self.view))
        self.search.textChanged.connect(self._search)
        self.view.selectionModel().currentRowChanged.connect(self._pick_row)
        self.view.customContextMenuRequested.connect(self._request_menu)

    @property
    def found(self) -> Array:
        return self._rows.shown if self.search.text().strip() else self._rows.shown[:0]

    def show_verdicts(self, verdicts: Verdicts) -> None:
        is_new = not self._search_texts or verdicts.residues is not self._rows.verdicts.residues
        self._rows.verdicts, before, self._listed = verdicts, self._listed, verdicts.listed()
        if is_new:
            self.selected = 0
            self._search_texts = _search_texts(verdicts)
            self._filter()
        elif not np.array_equal(before, self._listed):
            self._filter()
            self.select(self.selected, reveal=False)
        self.clear_rules.setEnabled(any(verdicts.rules.values()))
        last = self._rows.index(self._rows.rowCount() - 1, self._rows.columnCount() - 1)
        self._rows.dataChanged.emit(self._rows.index(0, 0), last)
        self._explain()

    def select(self, rank: int, *, reveal: bool) -> None:
        """``reveal`` scrolls to it, and ends a search that hides it."""
        self.selected = rank
        self._is_updating = True
        if reveal and rank not in self._rows.shown:
            self.search.clear()
        self.view.setAutoScroll(reveal)
        for position in np.flatnonzero(self._rows.shown == rank).tolist():
            self.view.setCurrentIndex(self._rows.index(position, _NAME))
            # Else the row would stop at the upper edge, and hide the kept materials above it.
            if reveal and position < self.view.verticalScrollBar().pageStep():
                self.view.scrollToTop()
        self.view.setAutoScroll(True)
        self._is_updating = False
        self._explain()

    def _table(self) -> QTableView:
        view = QTableView(showGrid=False, wordWrap=False, tabKeyNavigation=False)
        view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        view.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        view.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        view.setModel(self._rows)
        columns, rows = view.horizontalHeader(), view.verticalHeader()
        for header in (columns, rows):
            header.hide()
            header.setMinimumSectionSize(1)
        rows.setDefaultSectionSize(self.fontMetrics().height() + 2)
        columns.setSectionResizeMode(_NAME, QHeaderView.ResizeMode.Stretch)
        columns.resizeSection(_RESIDUE, self.fontMetrics().horizontalAdvance("0.0000000"))
        notes = (tr("always"), tr("never"), tr("candidate"))
        width = max(self.fontMetrics().horizontalAdvance(f"{note}00") for note in notes)
        columns.resizeSection(_NOTE, width)
        return view

    def _explain(self) -> None:
        self.explanation.show_text(self._rows.verdicts.explanation(self.selected))

    def _filter(self) -> None:
        words = self.search.text().casefold().split()
        matches = [all(word in text for word in words) for text in self._search_texts]
        self._rows.beginResetModel()
        self._rows.shown = self._listed[np.array(matches)[self._listed]]
        self._rows.endResetModel()
        self.found_changed.emit()

    def _search(self) -> None:
        self._filter()
        shown = self._rows.shown
        if len(shown) and not self._is_updating:
            self.material_picked.emit(int(shown[0]) if len(self.found) else self.selected)

    def _pick_row(self, cell: QModelIndex) -> None:
        if cell.isValid() and not self._is_updating:
            self.material_picked.emit(int(self._rows.shown[cell.row()]))

    def _request_menu(self, position: QPoint) -> None:
        if (cell := self.view.indexAt(position)).isValid():
            rank = int(self._rows.shown[cell.row()])
            self.menu_requested.emit(rank, self.view.viewport().mapToGlobal(position))


def _search_texts(verdicts: Verdicts) -> list[str]:
    """Per material, the names and attributes of all its spectra."""
    library, residues = verdicts.reading.library, verdicts.residues
    words = [[name] for name in residues.names]
    for rank, *texts in zip(residues.ranks.tolist(), library.names, *library.attributes.values()):
        words[rank] += texts
    return [" ".join(texts).casefold() for texts in words]
