"""What happens to outputs when Processing loads them into a project."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Callable

from qgis.core import (
    QgsFillSymbol,
    QgsLayerTreeNode,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsProject,
    QgsSimpleLineSymbolLayer,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QColor

from .result_layers import ORIGIN

Action = Callable[[QgsMapLayer, QgsProject], None]


class _PostProcessor(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, action: Action) -> None:
        super().__init__()
        self._action = action

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self._action(layer, layer.project() or context.project())


# A post-processor that Python no longer refers to is silently skipped, and in a model the
# algorithm itself is gone by the time that layers load.
_waiting: list[_PostProcessor] = []


def when_loaded(context: QgsProcessingContext, path: str, action: Action) -> None:
    """Call ``action`` on the main thread with the layer of ``path``, once it is in the project."""
    processor = _PostProcessor(action)
    _waiting.append(processor)
    for finished in [each for each in _waiting if sip.isdeleted(each)]:
        _waiting.remove(finished)
    context.layerToLoadOnCompletionDetails(path).setPostProcessor(processor)


def cancel_loading(context: QgsProcessingContext, paths: Iterable[str | None]) -> None:
    unwanted = set(paths)
    pending = context.layersToLoadOnCompletion()
    context.setLayersToLoadOnCompletion({p: pending[p] for p in pending if p not in unwanted})


def style_when_loaded(context: QgsProcessingContext, paths: Iterable[str]) -> None:
    """Have outputs take the style that was saved beside them, which Processing ignores."""
    for path in paths:
        if (
            context.willLoadLayerOnCompletion(path)
            and context.layerToLoadOnCompletionDetails(path).postProcessor() is None
        ):
            when_loaded(context, path, lambda layer, _: load_saved_style(layer))


def show_above_results(
    context: QgsProcessingContext, path: str | None, *, unfilled: bool = False
) -> None:
    """Keep a layer out of a run's group, which shows one map at a time and is replaced whole.

    ``unfilled`` draws only the edges of polygons, unless a style is saved beside them.
    """

    def lift(layer: QgsMapLayer, project: QgsProject) -> None:
        if unfilled:
            _draw_edges_only(layer)
        load_saved_style(layer)
        node = project.layerTreeRoot().findLayer(layer.id())
        runs = [group for group in ancestors(node) if group.customProperty(ORIGIN)]
        if runs:
            parent = runs[-1].parent()
            parent.insertLayer(parent.children().index(runs[-1]), layer)
            node.parent().removeChildNode(node)

    if path and context.willLoadLayerOnCompletion(path):
        when_loaded(context, path, lift)


def _draw_edges_only(layer: QgsVectorLayer) -> None:
    """A black line on a wider white one shows on dark and on light maps."""
    # Given to the constructor, the lines would stay Python's, and QGIS would draw freed memory.
    symbol = QgsFillSymbol()
    symbol.changeSymbolLayer(0, QgsSimpleLineSymbolLayer(QColor("white"), 0.9))
    symbol.appendSymbolLayer(QgsSimpleLineSymbolLayer(QColor("black"), 0.4))
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    layer.triggerRepaint()


def load_on_completion(context: QgsProcessingContext, path: str, name: str) -> bool:
    """Open a file that Processing would not. False if there is no project to open it in."""
    if context.project() is None:
        return False
    hints = QgsProcessingUtils.LayerHint
    hint = hints.Vector if Path(path).suffix.lower() in (".csv", ".txt") else hints.Raster
    details = QgsProcessingContext.LayerDetails(name, context.project(), "", hint)
    context.addLayerToLoadOnCompletion(path, details)
    return True


def ancestors(node: QgsLayerTreeNode | None) -> Iterator[QgsLayerTreeNode]:
    """From the node itself outwards."""
    while node is not None:
        yield node
        node = node.parent()


def is_temporary(path: str) -> bool:
    """Whether QGIS deletes the file when it closes."""
    return Path(QgsProcessingUtils.tempFolder()) in Path(path).parents


def load_saved_style(layer: QgsMapLayer) -> None:
    from ...core.io.outputs.styles import style_path

    style = style_path(layer.source())
    if style.is_file():
        layer.loadNamedStyle(str(style))
        layer.triggerRepaint()
