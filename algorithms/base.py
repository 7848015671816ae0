"""What all the algorithms share."""

from __future__ import annotations

import html
from enum import Enum
from pathlib import Path
from typing import Any, ClassVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingParameterDefinition,
)
from qgis.PyQt.QtGui import QIcon

from ..core.errors import Cancelled, DanserError
from ..core.progress import Progress
from ..core.translation import tr
from .parameters.arguments import Arguments
from .project.feedback import FeedbackListener
from .project.labels import LabelledProgress, dialog_labels, with_labels
from .project.layers import cancel_loading, style_when_loaded
from .startup.dependencies import installation_advice, missing_packages

_ROOT = Path(__file__).resolve().parent.parent
RESOURCES = _ROOT / "resources"


def icon_path(name: str) -> str:
    return str(RESOURCES / "icons" / f"{name}.svg")


def manual_url(page: str) -> str:
    """A page of the manual: the web page that the zip holds, or in a checkout its source."""
    path = _ROOT / "docs" / f"{page}.html"
    return (path if path.is_file() else path.with_suffix(".md")).as_uri()


class Group(Enum):
    """The folders of the toolbox, by id."""

    UNMIXING = "unmixing"
    LIBRARIES = "libraries"
    VALIDATION = "validation"

    def label(self) -> str:
        return {
            Group.UNMIXING: tr("Unmixing"),
            Group.LIBRARIES: tr("Spectral libraries"),
            Group.VALIDATION: tr("Validation"),
        }[self]


class DanserAlgorithm(QgsProcessingAlgorithm):
    """Subclasses add ``displayName``, ``shortDescription`` and ``initAlgorithm`` to the below."""

    NAME: ClassVar[str]
    GROUP: ClassVar[Group]

    def keywords(self) -> str:
        """Search words, separated by commas."""
        raise NotImplementedError

    def help_paragraphs(self) -> list[str]:
        """The help beside the dialog, as plain text."""
        raise NotImplementedError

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
        return manual_url("tutorial" if self.GROUP is Group.UNMIXING else "reference")

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        """Replaces QGIS's check, whose "Incorrect parameter value" names no cause or remedy."""
        try:
            Arguments(self, parameters, context).check()
        except DanserError as error:
            return False, with_labels(str(error), dialog_labels(self))
        return True, ""

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> dict[str, Any]:
        arguments = Arguments(self, parameters, context)
        listener = FeedbackListener(feedback or QgsProcessingFeedback())
        progress = LabelledProgress(listener, labels=dialog_labels(self))
        try:
            arguments.check()
            numbers = self.execute(arguments, progress)
        except (DanserError, Cancelled, MemoryError, ModuleNotFoundError) as error:
            # Otherwise QGIS would load an earlier result as if it were this run's.
            cancel_loading(context, arguments.destinations.values())
            raise QgsProcessingException(with_labels(explain(error), progress.labels)) from None
        style_when_loaded(context, arguments.destinations.values())
        return {**arguments.destinations, **numbers}


def explain(error: Exception) -> str:
    """The sentence that the user reads when a job ends early."""
    if isinstance(error, Cancelled):
        return tr("Cancelled. No result was written.")
    if isinstance(error, MemoryError):
        return tr("There is not enough memory, so close other programs or use a smaller library.")
    if isinstance(error, ModuleNotFoundError) and (missing := missing_packages()):
        return installation_advice(missing)
    return str(error)
