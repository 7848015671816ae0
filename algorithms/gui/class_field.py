"""CLASS_FIELD as a drop-down of the library's attributes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingContext
from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper
from qgis.PyQt.QtWidgets import QComboBox, QWidget

from ...core.progress import Progress
from ...core.settings import AUTOMATIC_FIELD
from ...core.translation import tr
from ..parameters.arguments import is_blank
from .algorithm_form import AlgorithmForm
from .background import Background
from .sibling_wrapper import SiblingWrapper
from .widgets import column

if TYPE_CHECKING:
    from .library_cache import LibraryFile

_TYPING_PAUSE_MS = 300


@dataclass(frozen=True)
class Attributes:
    """A library's attributes, each with its number of classes and the first few of them."""

    file: LibraryFile
    counts: dict[str, int]
    examples: dict[str, str]
    default: str
    sensible: str


class ClassFieldWrapper(SiblingWrapper):
    """Preselects an attribute, unless the user or the history of runs has chosen one."""

    def createWidget(self) -> QWidget:
        self.combo = QComboBox(activated=self._take_choice)
        self.combo.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.reader = Background(self.combo)
        self.reader.succeeded.connect(self._take_attributes)
        self.reader.failed.connect(self._refresh)
        self._library: tuple[str | None, float | None] = None, None
        self._attributes: Attributes | None = None
        # None leaves the choice to the widget, and "" asks for the default of scripts.
        self._wanted: str | None = None
        self._is_picked = False
        return column(self.combo)

    def widgetValue(self) -> Any:
        return self.combo.currentData() or None

    def setWidgetValue(self, value: Any, context: QgsProcessingContext) -> None:
        # QGIS sets the default while it builds the dialog, which is nobody's choice.
        if self.siblings:
            self._wanted, self._is_picked = "" if is_blank(value) else str(value).strip(), False
            if self._wanted.casefold() == AUTOMATIC_FIELD:
                self._wanted = None
            self._refresh()

    def postInitialize(self, wrappers: list[QgsAbstractProcessingParameterWidgetWrapper]) -> None:
        super().postInitialize(wrappers)
        for name in ("LIBRARY", "LIBRARY_SCALE"):
            self.siblings[name].widgetValueHasChanged.connect(self._follow_library)
        self._form = AlgorithmForm(self.combo)
        self._form.closed.connect(self.reader.stop)
        self._follow_library()
        self._refresh()

    def read_again(self) -> None:
        """The library's file may have changed."""
        path, scale = self._library
        if path:
            self.reader.start(partial(_read_attributes, path, scale), _TYPING_PAUSE_MS)

    def _follow_library(self) -> None:
        arguments = self.arguments()
        library = arguments.path("LIBRARY"), arguments.number("LIBRARY_SCALE")
        if library != self._library:
            # What was chosen for one library need not exist in the next.
            self._is_picked |= self._attributes is not None
            self._library, self._attributes = library, None
            self.reader.stop()
            self.read_again()
            self._refresh()

    def _take_attributes(self, attributes: Attributes) -> None:
        self._attributes = attributes
        if self._is_picked and self._wanted not in attributes.counts:
            self._wanted = None
        self._refresh()

    def _take_choice(self) -> None:
        chosen = self.combo.currentData() or None
        self._wanted, self._is_picked = None if chosen == AUTOMATIC_FIELD else chosen, True
        self.announce_change()

    def _refresh(self) -> None:
        before, chosen, attributes = self.widgetValue(), self._wanted, self._attributes
        if attributes is None:
            idle = tr("The library cannot be read") if self._library[0] else tr("No library yet")
            waiting = tr("Reading the library…") if self.reader.is_busy else idle
            # A run that starts before the library is read must choose as the widget would have.
            items = {AUTOMATIC_FIELD if chosen is None else chosen: chosen or waiting}
            chosen = next(iter(items))
        else:
            items = {field: _describe(attributes, field) for field in attributes.counts}
            chosen = attributes.sensible if chosen is None else chosen or attributes.default
            if chosen not in items:
                spellings = {field.casefold(): field for field in items}
                chosen = spellings.get(chosen.casefold(), chosen)
            items.setdefault(chosen, tr("{field} (not in this library)").format(field=chosen))
        self.combo.clear()
        for field, text in items.items():
            self.combo.addItem(text, field)
        self.combo.setCurrentIndex(list(items).index(chosen or ""))
        if self.widgetValue() != before:
            self.announce_change()


def _describe(attributes: Attributes, field: str) -> str:
    count = attributes.counts[field]
    text = (
        tr("{field} (1 class): {examples}")
        if count == 1
        else tr("{field} ({count} classes): {examples}")
    )
    return text.format(field=field, count=count, examples=attributes.examples[field])


def _read_attributes(path: str, scale: float | None, progress: Progress) -> Attributes:
    from ...core.spectra import class_fields
    from ...core.spectra.common_bands import merge_spectra
    from ...core.spectra.names import first_few
    from .library_cache import shared_library

    file = shared_library(path, scale, progress)
    library = merge_spectra(file.spectra, progress)
    counts = class_fields.count_classes(library)
    examples = {
        field: first_few([name[:24] for name in dict.fromkeys(library.materials(field))], 4)
        for field in counts
    }
    return Attributes(
        file,
        counts,
        examples,
        class_fields.default_class_field(library),
        class_fields.automatic_class_field(file.spectra, progress),
    )
