"""What the plugin adds to the main window: the pixel inspector, and the manual."""

from __future__ import annotations

from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QIcon
from qgis.PyQt.QtWidgets import QAction
from qgis.utils import iface

from ...core.translation import tr
from ..base import icon_path, manual_url
from .identify import IdentifyNames
from .inspector.dock import InspectorDock

_MENU = "DANSER"
_SIDE = Qt.DockWidgetArea.RightDockWidgetArea


class Menu:
    def __init__(self) -> None:
        window = iface.mainWindow()
        self._identify_names = IdentifyNames()
        self._dock = InspectorDock()
        iface.addDockWidget(_SIDE, self._dock)
        self._dock.hide()
        self._dock.closed.connect(self._put_tool_away)

        self._inspect = QAction(QIcon(icon_path("inspect")), tr("Inspect a pixel"), window)
        self._inspect.setObjectName("danserInspectPixel")
        self._inspect.setCheckable(True)
        self._inspect.triggered.connect(self._start_inspecting)
        self._dock.tool.setAction(self._inspect)
        self._manual = QAction(tr("Manual"), window)
        self._manual.triggered.connect(
            lambda: QDesktopServices.openUrl(QUrl(manual_url("tutorial")))
        )
        iface.addToolBarIcon(self._inspect)
        for action in (self._inspect, self._manual):
            iface.addPluginToRasterMenu(_MENU, action)

    def remove(self) -> None:
        self._put_tool_away()
        self._dock.reset()
        iface.removeDockWidget(self._dock)
        iface.removeToolBarIcon(self._inspect)
        for action in (self._inspect, self._manual):
            iface.removePluginRasterMenu(_MENU, action)
        for part in (
            self._dock.tool,
            self._dock,
            self._identify_names,
            self._inspect,
            self._manual,
        ):
            sip.delete(part)

    def _start_inspecting(self) -> None:
        iface.mapCanvas().setMapTool(self._dock.tool)
        self._inspect.setChecked(True)
        if (
            self._dock.isHidden()
            and iface.mainWindow().dockWidgetArea(self._dock) == _SIDE
            and not self._dock.isFloating()
        ):
            # Stacked under Processing's docks, it would have no room for its plot.
            iface.addTabifiedDockWidget(_SIDE, self._dock, [], True)
        self._dock.setUserVisible(True)

    def _put_tool_away(self) -> None:
        iface.mapCanvas().unsetMapTool(self._dock.tool)
