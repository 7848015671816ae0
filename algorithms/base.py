"""What all the algorithms share."""

from __future__ import annotations

import html
import inspect
import weakref
from enum import Enum
from pathlib import Path
from typing import Any, Callable, ClassVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingParameterDefinition,
)
from qgis.PyQt.QtGui import QIcon

from ..core.errors import Cancelled, DanserError, OutOfMemory
from ..core.progress import Progress
from ..core.translation import tr
from .parameters.arguments import Arguments
from .project import open_results
from .project.batch import free_after_batch
from .project.feedback import FeedbackListener
from .project.labels import LabelledProgress, dialog_labels, with_labels
from .project.layers import cancel_loading, style_when_loaded
from .startup.dependencies import installation_advice, missing_packages

_ROOT = Path(__file__).resolve().parent.parent
RESOURCES = _ROOT / "resources"
_EARLY_ENDS = (DanserError, Cancelled, MemoryError, ModuleNotFoundError)


def icon_path(name: str) -> str:
    return str(RESOURCES / "icons" / f"{name}.svg")


def manual_url(page: str) -> str:
    """A page of the manual: the web page that the zip holds, or in a checkout its source."""
    path = _ROOT / "docs" / f"{page}.html"
    return (path if path.is_file() else path.with_suffix(".md")).as_uri()


class Group(Enum):
    """The folders of the toolbox, by id."""

    UNMIXING = "unmixing"
    SURVEYS = "surveys"
    LIBRARIES = "libraries"
    VALIDATION = "validation"

    def label(self) -> str:
        return {
            Group.UNMIXING: tr("Unmixing"),
            Group.SURVEYS: tr("Scenes, zones and outlines"),
            Group.LIBRARIES: tr("Spectral libraries"),
            Group.VALIDATION: tr("Validation"),
        }[self]


class DanserAlgorithm(QgsProcessingAlgorithm):
    """Subclasses add ``displayName``, ``shortDescription`` and ``initAlgorithm`` to the below."""

    NAME: ClassVar[str]
    GROUP: ClassVar[Group]

    _is_prepared = False
    _fault: str | None = None
    _reopen_layers: Callable[[], object] | None = None

    def keywords(self) -> str:
        """Search words, separated by commas."""
        raise NotImplementedError

    def help_paragraphs(self) -> list[str]:
        """The help beside the dialog, as plain text."""
        raise NotImplementedError

    def read_layers(self, arguments: Arguments, progress: Progress) -> None:
        """Keep whatever ``execute`` needs of layers. Only this runs on the project's thread."""

    def execute(self, arguments: Arguments, progress: Progress) -> dict[str, Any]:
        """Do the work and return its numbers. The paths of outputs are added to them."""
        raise NotImplementedError

    def add(self, *parameters: QgsProcessingParameterDefinition) -> None:
        for parameter in parameters:
            # Otherwise the modeler calls a model invalid that leaves one at its default.
            if parameter.defaultValue() is not None:
                parameter.setFlags(parameter.flags() | parameter.Flag.FlagOptional)
            self.addParameter(parameter)

    def add_number_output(self, name: str, label: str) -> None:
        self.addOutput(QgsProcessingOutputNumber(name, label))

    def createInstance(self) -> DanserAlgorithm:
        return type(self)()

    def name(self) -> str:
        return self.NAME

    def group(self) -> str:
        return self.GROUP.label()

    def groupId(self) -> str:
        return self.GROUP.value

    def svgIconPath(self) -> str:
        return icon_path(self.NAME)

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def tags(self) -> list[str]:
        words = f"{tr('hyperspectral,imaging spectroscopy,unmixing')},{self.keywords()}"
        return [word.strip() for word in words.split(",")]

    def shortHelpString(self) -> str:
        return "\n".join(html.escape(text, quote=False) for text in self.help_paragraphs())

    def helpUrl(self) -> str:
        pages = {Group.UNMIXING: "tutorial", Group.SURVEYS: "surveys"}
        return manual_url(pages.get(self.GROUP, "reference"))

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        """Replaces QGIS's check, whose "Incorrect parameter value" names no cause or remedy."""
        try:
            Arguments(self, parameters, context).check()
        except DanserError as error:
            return False, with_labels(str(error), dialog_labels(self))
        return True, ""

    def prepareAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> bool:
        self._is_prepared, self._fault, self._labels = True, None, dialog_labels(self)
        arguments = Arguments(self, parameters, context)
        try:
            arguments.check()
            self.read_layers(arguments, self._progress(feedback))
        except _EARLY_ENDS as error:
            # Raised here, it would reach a script only as "There were errors".
            self._fault = explain(error)
        if not self._fault and open_results.OPEN_FILES_ARE_LOCKED and context.project():
            closed = open_results.ClosedLayers(context.project(), arguments.planned_destinations())
            # A task that is cancelled while it waits is dropped without being run.
            self._reopen_layers = weakref.finalize(self, closed.reopen)
        return True

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> dict[str, Any]:
        if not self._is_prepared:
            self.prepareAlgorithm(parameters, context, feedback)
        arguments, fault = Arguments(self, parameters, context), self._fault
        try:
            if fault is None:
                numbers = self.execute(arguments, self._progress(feedback))
        except _EARLY_ENDS as error:
            fault = explain(error)
        finally:
            self._is_prepared = False
            if self._reopen_layers:
                self._reopen_layers()
        if fault is not None:
            # Otherwise QGIS would load an earlier result as if it were this run's.
            cancel_loading(context, arguments.destinations.values())
            free_after_batch(inspect.currentframe())
            raise QgsProcessingException(with_labels(fault, self._labels))
        style_when_loaded(context, arguments.destinations.values())
        return {**arguments.destinations, **numbers}

    def _progress(self, feedback: QgsProcessingFeedback | None) -> Progress:
        listener = FeedbackListener(feedback or QgsProcessingFeedback())
        return LabelledProgress(listener, labels=self._labels)


def explain(error: Exception) -> str:
    """The sentence that the user reads when a job ends early."""
    if isinstance(error, Cancelled):
        return tr("Cancelled. No result was written.")
    if isinstance(error, MemoryError):
        return str(OutOfMemory())
    if isinstance(error, ModuleNotFoundError) and (missing := missing_packages()):
        return installation_advice(missing)
    return str(error)
