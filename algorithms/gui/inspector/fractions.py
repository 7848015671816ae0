"""A pixel's materials, each with its fraction and how sure that is."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.PyQt.QtCore import QLineF, QModelIndex, QRectF, QSize, Qt
from qgis.PyQt.QtGui import QColor, QPainter
from qgis.PyQt.QtWidgets import (
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
)

from ....core.io.outputs.colours import material_colours
from ....core.translation import tr
from ..widgets import plain_tip

if TYPE_CHECKING:
    from ....core.desktop.inspection import Pixel

_NAME, _FRACTION, _DEVIATION, _BAR = range(4)


class FractionList(QTreeWidget):
    def __init__(self) -> None:
        super().__init__(rootIsDecorated=False, uniformRowHeights=True)
        self.setHeaderLabels([tr("Material"), tr("Abundance"), "±", ""])
        self.headerItem().setToolTip(
            _DEVIATION,
            tr(
                "One standard deviation of the abundance. It covers noise, differences between "
                "library and image, and confusion with similar materials."
            ),
        )
        self.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
        self.setItemDelegateForColumn(_BAR, _Bar(self))
        header, modes = self.header(), QHeaderView.ResizeMode
        header.setStretchLastSection(False)
        header.setSectionResizeMode(modes.ResizeToContents)
        header.setSectionResizeMode(_NAME, modes.Stretch)
        header.setSectionResizeMode(_BAR, modes.Fixed)
        header.resizeSection(_BAR, 5 * self.fontMetrics().height())

    def sizeHint(self) -> QSize:
        """A few rows. It takes what room is left, and any more would make the dock scroll."""
        return QSize(super().sizeHint().width(), 6 * self.fontMetrics().height())

    def show_pixel(self, pixel: Pixel) -> None:
        self.clear()
        # The deviations are those of one pixel, and say nothing of a mean.
        names = list(pixel.fractions)
        explanation = pixel.explanation if pixel.patch.is_pixel else None
        deviations = explanation.deviations.tolist() if explanation else [0.0] * len(names)
        rows = zip(pixel.fractions.values(), deviations, names, material_colours(names))
        for fraction, deviation, name, colour in sorted(rows, reverse=True):
            item = QTreeWidgetItem(self, [name, f"{fraction:.1%}", f"{deviation:.1%}"])
            item.setToolTip(_NAME, plain_tip(name))
            item.setData(_NAME, Qt.ItemDataRole.DecorationRole, QColor(colour))
            item.setData(_BAR, Qt.ItemDataRole.UserRole, (fraction, deviation, colour))
            for column in (_FRACTION, _DEVIATION):
                item.setTextAlignment(
                    column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                )
        self.setColumnHidden(_DEVIATION, explanation is None)


class _Bar(QStyledItemDelegate):
    """The fraction as a bar from 0 to 1, with a whisker of one deviation either way."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex) -> None:
        fraction, deviation, colour = index.data(Qt.ItemDataRole.UserRole)
        box = QRectF(option.rect).adjusted(4, 3, -4, -3)
        low, end, high = (
            box.left() + box.width() * min(1.0, max(0.0, fraction + side * deviation))
            for side in (-1, 0, 1)
        )
        painter.save()
        painter.fillRect(box, QColor(128, 128, 128, 40))
        painter.fillRect(
            QRectF(box.left(), box.top(), end - box.left(), box.height()), QColor(colour)
        )
        if high - low >= 1:
            middle = box.center().y()
            painter.setPen(option.palette.text().color())
            painter.drawLine(QLineF(low, middle, high, middle))
            for x in (low, high):
                painter.drawLine(QLineF(x, middle - 3, x, middle + 3))
        painter.restore()
