"""Shows the plugin in QGIS's language."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTranslator

from ...core.translation import set_translator

CATALOGUES = Path(__file__).resolve().parents[2] / "i18n"
CONTEXT = "danser"


def load_translation() -> None:
    """Use the closest catalogue, so ``de`` for ``de_AT``, or English if there is none."""
    translator = QTranslator()
    found = translator.load(f"danser_{QgsApplication.locale()}", str(CATALOGUES))
    set_translator(partial(_translate, translator) if found else None)


def _translate(translator: QTranslator, text: str) -> str:
    return translator.translate(CONTEXT, text.encode()) or text
