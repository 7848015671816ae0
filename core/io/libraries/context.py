"""What the files of one library share while they are read: options, lookups and messages."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from ...progress import Progress
from ...spectra.names import first_few
from ...translation import tr


@dataclass
class ReadContext:
    """One run of ``read_library``. It says each thing once, naming the files concerned."""

    progress: Progress
    scale: float | None = None
    memo: dict[Any, Any] = field(default_factory=dict)
    inferred_scales: list[tuple[str, float]] = field(default_factory=list)
    _messages: dict[tuple[bool, str], dict[str, None]] = field(default_factory=dict)

    def info(self, message: str, file: str) -> None:
        self._messages.setdefault((False, message), {})[file] = None

    def warn(self, message: str, file: str) -> None:
        self._messages.setdefault((True, message), {})[file] = None

    def report(self, progress: Progress) -> None:
        for (is_warning, message), files in self._messages.items():
            names = first_few(list(files), 3)
            if len(files) > 3:
                names = tr("{names} ({count} files)").format(names=names, count=len(files))
            (progress.warn if is_warning else progress.info)(f"{names}: {message}")
