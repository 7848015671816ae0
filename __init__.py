"""Library-based hyperspectral unmixing that allows for spectral mismatch.

``prune`` and ``unmix`` work on arrays and need only numpy and scipy. The functions on
files also need GDAL. See ``docs/scripting.md``.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .api.arrays import Unmixed, prune, unmix
    from .api.endmembers import find_endmembers
    from .api.files import load_library, prune_files, unmix_files
    from .api.surveys import apply_model, outline_material, summarise_zones, unmix_scenes
    from .core.errors import Cancelled, DanserError
    from .core.io.images.scene_source import Area, Clouds, SceneSource
    from .core.jobs.steps.inputs_and_outputs import Outputs, ScenesOutputs
    from .core.progress import LogListener, Progress
    from .core.settings import (
        MaterialSettings,
        Method,
        Mixing,
        PruningSettings,
        Residue,
        SubspaceSettings,
        SumToOne,
        UnmixingSettings,
    )

__all__ = [
    "Area",
    "Cancelled",
    "Clouds",
    "DanserError",
    "LogListener",
    "MaterialSettings",
    "Method",
    "Mixing",
    "Outputs",
    "Progress",
    "PruningSettings",
    "Residue",
    "SceneSource",
    "ScenesOutputs",
    "SubspaceSettings",
    "SumToOne",
    "Unmixed",
    "UnmixingSettings",
    "apply_model",
    "find_endmembers",
    "load_library",
    "outline_material",
    "prune",
    "prune_files",
    "summarise_zones",
    "unmix",
    "unmix_files",
    "unmix_scenes",
]

# Searched in order, lightest first: QGIS must start without scipy, and arrays work without GDAL.
_HOMES = (
    "core.errors",
    "core.settings",
    "core.progress",
    "core.io.images.scene_source",
    "core.jobs.steps.inputs_and_outputs",
    "api.arrays",
    "api.files",
    "api.surveys",
    "api.endmembers",
)


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module(".core.version", __name__).VERSION
    if name in __all__:
        homes = (import_module(f".{home}", __name__) for home in _HOMES)
        return next(getattr(home, name) for home in homes if hasattr(home, name))
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__", "classFactory"]


def classFactory(iface: Any) -> Any:
    """Build the plugin. QGIS calls this; nothing else imports qgis."""
    from .plugin import DanserPlugin

    return DanserPlugin()
