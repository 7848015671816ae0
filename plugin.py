"""The plugin as QGIS sees it."""

from __future__ import annotations

import sys
from typing import Any

from qgis.core import QgsApplication

from .algorithms.provider import DanserProvider
from .algorithms.startup.dependencies import installation_advice, missing_packages
from .algorithms.startup.localisation import load_translation
from .algorithms.startup.optional_parts import optional_part
from .core.translation import set_translator, tr


class DanserPlugin:
    """``qgis_process`` calls only ``initProcessing``."""

    def __init__(self) -> None:
        self._provider: DanserProvider | None = None
        self._widgets: Any = None
        self._menu: Any = None

    def initProcessing(self) -> None:
        if self._provider is None:
            load_translation()
            self._provider = DanserProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        from qgis.gui import QgsGui
        from qgis.utils import iface

        self.initProcessing()
        with optional_part(tr("The residue plot")):
            from .algorithms.gui.widget_factory import Factory

            self._widgets = Factory()
            QgsGui.processingGuiRegistry().addParameterWidgetFactory(self._widgets)
        with optional_part(tr("The pixel inspector")):
            from .algorithms.gui.menu import Menu

            self._menu = Menu()
        if missing := missing_packages():
            iface.messageBar().pushWarning("DANSER", installation_advice(missing))

    def unload(self) -> None:
        if self._menu is not None:
            self._menu.remove()
        if self._menu is not None or self._widgets is not None:
            from .algorithms.gui.task import stop_all_tasks

            stop_all_tasks()
        if self._widgets is not None:
            from qgis.gui import QgsGui

            QgsGui.processingGuiRegistry().removeParameterWidgetFactory(self._widgets)
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
        self._provider = self._widgets = self._menu = None
        set_translator(None)
        # QGIS removes only the modules that its import hook has seen, which misses parent packages.
        for name in [name for name in sys.modules if name.startswith(f"{__package__}.")]:
            __import__(name)
