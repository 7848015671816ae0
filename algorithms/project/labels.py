"""Messages name parameters by their ids, which a user of the desktop never sees."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from qgis import utils
from qgis.core import QgsProcessingAlgorithm

from ...core.progress import Progress
from ...core.translation import tr

# What is quoted or part of a path is the user's own text, and a lone capital is usually a name's.
_QUOTED_OR_ID = re.compile(
    r"(?<!\w)'.*?'(?!\w)|(?<![\w/\\.-])(?P<id>[A-Z][A-Z_]+|^[A-Z])(?![\w/\\-]|\.\w)"
)


def dialog_labels(algorithm: QgsProcessingAlgorithm) -> dict[str, str]:
    """Each parameter's and output's label by its id. There are none without a desktop."""
    if utils.iface is None:
        return {}
    # Advice may name a parameter of another of the provider's algorithms.
    others = algorithm.provider().algorithms() if algorithm.provider() else []
    return {
        parameter.name(): parameter.description()
        for owner in (*others, algorithm)
        for parameter in (*owner.outputDefinitions(), *owner.parameterDefinitions())
    }


def with_labels(message: str, labels: dict[str, str]) -> str:
    """The message with each id replaced by its label, in quotation marks."""

    def replace(match: re.Match[str]) -> str:
        label = labels.get(match["id"])
        return tr("“{label}”").format(label=label) if label else match[0]

    for name, label in labels.items():
        message = message.replace(f"{name} ({label})", name)
    return _QUOTED_OR_ID.sub(replace, message)


@dataclass(frozen=True)
class LabelledProgress(Progress):
    """Uses the labels before a message is kept, so that the report reads as the log does."""

    labels: dict[str, str] = field(default_factory=dict)

    def info(self, message: str) -> None:
        super().info(with_labels(message, self.labels))

    def warn(self, message: str) -> None:
        super().warn(with_labels(message, self.labels))
