"""Which parameters act on each method, and a warning of those that were set in vain."""

from __future__ import annotations

from ....progress import Progress
from ....settings import (
    Method,
    PruningSettings,
    Residue,
    SubspaceSettings,
    UnmixingSettings,
)
from ....translation import tr

_LOOP = ("LAMBDA", "MAX_ITERATIONS", "TOLERANCE")
# The parameters that act on each method.
ACTIVE_PARAMETERS = {
    Method.DANSER: ("ALPHA", "EPSILON", *_LOOP),
    Method.PUBLISHED_DANSER: ("ALPHA", "EPSILON", "P", "MU", "TAU", *_LOOP),
    Method.CSR: _LOOP,
    Method.NNLS: (),
}


def warn_of_idle_settings(
    subspace: SubspaceSettings,
    pruning: PruningSettings | None,
    settings: UnmixingSettings,
    progress: Progress,
) -> None:
    """Name the parameters that were changed, though they do nothing in this run."""
    changed = [
        "LAMBDA" if name == "sparsity" else name.upper()
        for given, usual in ((subspace, SubspaceSettings()), (settings, UnmixingSettings()))
        for name, value in vars(given).items()
        if value != getattr(usual, name)
    ]
    active = set(ACTIVE_PARAMETERS[settings.method])
    if pruning and pruning.residue != Residue.MUSIC:
        active |= {"ALPHA", "EPSILON"}
    tunable = ACTIVE_PARAMETERS[Method.PUBLISHED_DANSER]
    if idle := [name for name in changed if name in tunable and name not in active]:
        message = tr(
            "These parameters have no effect with this METHOD: {names}. They belong to DANSER as "
            "published, so choose that method or leave them at their defaults."
        )
        progress.warn(message.format(names=", ".join(idle)))
