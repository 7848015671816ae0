"""What a pruning or unmixing job is asked to read and write."""

from __future__ import annotations

from dataclasses import dataclass, field

from ...io.images.scene_source import SceneSource
from ...settings import MaterialSettings, Mixing, SubspaceSettings


@dataclass(frozen=True)
class Inputs:
    """A scene and a library, and where the passes over the scene run.

    ``other_files`` are further inputs, such as a mask's, that no output may overwrite. Only the
    spectra that match ``select`` and not ``reject`` are used.
    """

    scene: SceneSource
    library: str
    class_field: str | None = None
    library_scale: float | None = None
    subspace: SubspaceSettings = field(default_factory=SubspaceSettings)
    threads: int | None = None
    scheduler: str | None = None
    other_files: tuple[str, ...] = ()
    material_settings: MaterialSettings = field(default_factory=MaterialSettings)
    select: str = ""
    reject: str = ""

    @property
    def mixing(self) -> Mixing:
        return self.material_settings.mixing


@dataclass(frozen=True)
class Outputs:
    """Where results go; None skips one. ``output`` is a library when pruning, else a raster."""

    output: str
    residues: str | None = None
    endmembers: str | None = None
    materials_folder: str | None = None
    dominant: str | None = None
    quality: str | None = None
    report: str | None = None
    uncertainty: str | None = None
    residual: str | None = None
    materials_table: str | None = None
    unknowns: str | None = None


@dataclass(frozen=True)
class ScenesOutputs:
    """Where the results of several scenes go; None skips one."""

    output_folder: str
    materials_table: str | None = None
    report: str | None = None
    residues: str | None = None
    endmembers: str | None = None
    unknowns: str | None = None
