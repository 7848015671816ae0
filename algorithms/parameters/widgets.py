"""Giving a parameter one of the plugin's own widgets, without importing any."""

from __future__ import annotations

from .builders import Parameter

WIDGET_TYPE = "danser"


def with_own_widget(parameter: Parameter) -> Parameter:
    """Up to 4.2, QGIS finds the widget by ``class``, and later by ``widget_type``."""
    algorithms = str(__package__).rpartition(".")[0]
    widget = {"class": f"{algorithms}.gui.widget_factory.Builder", "widget_type": WIDGET_TYPE}
    parameter.setMetadata({"widget_wrapper": widget})
    return parameter
