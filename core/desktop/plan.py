"""The settings that decide which materials a run uses, once the residues are known."""

from __future__ import annotations

from dataclasses import dataclass

from ..settings import MaterialSettings, PruningSettings, UnmixingSettings


@dataclass(frozen=True)
class Plan:
    """``unmixing`` is None unless the default method is to unmix."""

    materials: MaterialSettings
    pruning: PruningSettings
    unmixing: UnmixingSettings | None

    @property
    def is_automatic(self) -> bool:
        return self.pruning.cutoff is self.pruning.keep is None

    @property
    def danser_chooses(self) -> bool:
        """Otherwise, all that lies under the line is kept."""
        return self.is_automatic or self.unmixing is not None
