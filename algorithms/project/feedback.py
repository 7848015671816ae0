"""Shows a job's progress in Processing's log and progress bar."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import QgsProcessingFeedback


@dataclass(frozen=True)
class FeedbackListener:
    """A ``core.progress.Listener`` on a Processing feedback."""

    feedback: QgsProcessingFeedback

    def show_stage(self, name: str) -> None:
        self.feedback.setProgressText(name)

    def show_fraction(self, fraction: float) -> None:
        self.feedback.setProgress(100 * fraction)

    def show_debug(self, message: str) -> None:
        self.feedback.pushDebugInfo(message)

    def show_info(self, message: str) -> None:
        self.feedback.pushInfo(message)

    def show_warning(self, message: str) -> None:
        self.feedback.pushWarning(message)

    def is_cancelled(self) -> bool:
        return bool(self.feedback.isCanceled())
