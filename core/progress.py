"""How long work reports its progress, its choices and its doubts, and learns of a cancel."""

from __future__ import annotations

import logging
from dataclasses import dataclass, field, replace
from typing import Protocol

from .errors import Cancelled

_log = logging.getLogger("danser")


class Listener(Protocol):
    """The host's side of a job. ``is_cancelled`` may be called from any thread."""

    def show_stage(self, name: str) -> None: ...
    def show_fraction(self, fraction: float) -> None: ...
    def show_debug(self, message: str) -> None: ...
    def show_info(self, message: str) -> None: ...
    def show_warning(self, message: str) -> None: ...
    def is_cancelled(self) -> bool: ...


class LogListener:
    """Sends messages to the ``danser`` logger and never cancels."""

    def show_stage(self, name: str) -> None:
        _log.debug(name)

    def show_fraction(self, fraction: float) -> None:
        """A log has no progress bar."""

    def show_debug(self, message: str) -> None:
        _log.debug(message)

    def show_info(self, message: str) -> None:
        _log.info(message)

    def show_warning(self, message: str) -> None:
        _log.warning(message)

    def is_cancelled(self) -> bool:
        return False


@dataclass(frozen=True)
class _Muted:
    host: Listener

    def show_stage(self, name: str) -> None:
        """The caller names the stage."""

    def show_fraction(self, fraction: float) -> None:
        self.host.show_fraction(fraction)

    def show_debug(self, message: str) -> None:
        """It is dropped."""

    def show_info(self, message: str) -> None:
        """It is only kept."""

    def show_warning(self, message: str) -> None:
        """It is only kept."""

    def is_cancelled(self) -> bool:
        return self.host.is_cancelled()


@dataclass(frozen=True)
class Progress:
    """A share of a job's progress bar. All shares of one job keep the same messages."""

    listener: Listener = field(default_factory=LogListener)
    start: float = 0.0
    end: float = 1.0
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def part(self, start: float, end: float, stage: str | None = None) -> Progress:
        """Begin the work that lies between two fractions of this share."""
        if stage:
            self.listener.show_stage(stage)
        self.advance(start)
        return replace(self, start=self._overall(start), end=self._overall(end))

    def muted(self) -> Progress:
        """The same share, whose messages are kept apart and shown to nobody."""
        return Progress(_Muted(self.listener), self.start, self.end)

    def advance(self, fraction: float) -> None:
        """Report how much of this share is done, and stop if the user has cancelled."""
        self.check()
        self.listener.show_fraction(self._overall(fraction))

    def check(self) -> None:
        """Raise ``Cancelled`` if the user has cancelled."""
        if self.listener.is_cancelled():
            raise Cancelled

    def debug(self, message: str) -> None:
        """An internal detail, which is not kept with the results."""
        self.listener.show_debug(message)

    def info(self, message: str) -> None:
        self.notes.append(message)
        self.listener.show_info(message)

    def warn(self, message: str) -> None:
        self.warnings.append(message)
        self.listener.show_warning(message)

    def _overall(self, fraction: float) -> float:
        return self.start + (self.end - self.start) * fraction
