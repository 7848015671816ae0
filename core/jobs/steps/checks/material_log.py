"""What the log says of the fit, and its warnings where the maps should not be trusted."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ....method.evidence import Evidence
from ....method.fit import Findings
from ....method.pruning import Pruning
from ....mixture.model import Model
from ....progress import Progress
from ....settings import (
    DOUBTFUL_CONFIDENCE,
    Method,
    PruningSettings,
    Residue,
    SubspaceSettings,
    UnmixingSettings,
)
from ....solvers.blas import squared_norms
from ....translation import tr

_PIXELS = 600
_POOR_SCENE = 0.1  # misfit beyond the noise, as a share of the signal
_POOR_PIXEL = 0.2
_MANY_PIXELS = 0.1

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


def report_pruning(pruning: Pruning | None, progress: Progress) -> None:
    if pruning is None:
        return
    if pruning.automatic:
        message = tr(
            "The automatic line is at a smooth residue of {line:.3g}, which leaves {count} "
            "candidate spectra."
        )
        progress.info(message.format(line=pruning.line, count=np.asarray(pruning.candidates).sum()))
    counts = Counter(np.array(pruning.reasons)[pruning.kept].tolist())
    reasons = "; ".join(f"{why}: {count}" for why, count in counts.items())
    message = tr("Kept {kept} of {total} spectra ({reasons}).")
    progress.info(message.format(kept=pruning.kept.sum(), total=len(pruning.kept), reasons=reasons))


def report_names(findings: Findings, progress: Progress) -> None:
    """Log each name with its confidence and rivals, and any background."""
    for name in findings.names:
        message = tr("{material}: residue {residue:.2g}, confidence {confidence:.0%}; {rivals}.")
        rivals = tr("nearest rivals {names}") if name.rivals else tr("no rivals")
        progress.info(
            message.format(**{**vars(name), "rivals": rivals.format(names=", ".join(name.rivals))})
        )
    unknowns = findings.model.unknown_spectra
    if share := sum(each.mean for each in unknowns if each.kind == "background"):
        message = tr(
            "About {share:.0%} of the scene is background without clear absorptions, which dilutes "
            "the materials. It is mapped as Unidentified."
        )
        progress.info(message.format(share=share))


def warn_of_side_effects(
    before: Findings, after: Findings, ruled: Sequence[str], progress: Progress
) -> None:
    """Name the other materials that came or went because of REQUIRE and FORBID."""
    old, new = ({name.material for name in each.names} - {*ruled} for each in (before, after))
    if old - new:
        message = tr("Because of REQUIRE or FORBID, these materials are no longer mapped: {names}.")
        progress.warn(message.format(names=", ".join(sorted(old - new))))
    if new - old:
        message = tr("Because of REQUIRE or FORBID, these materials are now mapped too: {names}.")
        progress.warn(message.format(names=", ".join(sorted(new - old))))


def warn_of_names(findings: Findings, progress: Progress) -> None:
    """Warn of the names that may be wrong, and of those that are missing."""
    doubtful = [name.material for name in findings.names if name.confidence < DOUBTFUL_CONFIDENCE]
    if doubtful:
        message = tr(
            "These names are doubtful: {names}. Compare each with its rivals, and settle it with "
            "REQUIRE or FORBID."
        )
        progress.warn(message.format(names=", ".join(doubtful)))
    for unknown in findings.model.unknown_spectra:
        if unknown.kind == "unknown" and round(unknown.mean, 2):
            message = tr(
                "About {share:.0%} of the scene is a material that the library lacks, and is "
                "mapped as Unidentified. It is most like {names}. To examine its spectrum, save "
                "UNKNOWNS."
            )
            progress.warn(message.format(share=unknown.mean, names=", ".join(unknown.nearest)))


def warn_if_unexplained(evidence: Evidence, model: Model, progress: Progress) -> None:
    """Judge the fit to a sample, and warn of the gravest fault with its figure."""
    count = max(_PIXELS * 100 // max(len(model.columns), 100), 20)
    pixels = evidence.statistics.sample[:, :count]
    found, signal = model.unmix(pixels), squared_norms(pixels) / len(pixels)
    excess = np.maximum(found.rmse**2 - evidence.subspace.noise_variance, 0)
    misfit = float(np.sqrt(excess.sum() / signal.sum()))
    poor_share = float(np.mean(excess > _POOR_PIXEL**2 * signal))
    message = tr("Beyond the noise, the fit leaves {misfit:.1%} of the signal unexplained.")
    progress.info(message.format(misfit=misfit))
    if misfit > _POOR_SCENE:
        message = tr(
            "The library cannot explain this scene: the misfit is {misfit:.0%} of the signal, "
            "so add the missing materials or exclude bad bands before trusting the maps. "
            "Also check that the image is reflectance, and not raw counts or radiance."
        )
        progress.warn(message.format(misfit=misfit))
    elif poor_share > _MANY_PIXELS:
        message = tr(
            "The library cannot explain {share:.0%} of the pixels, whose misfit is above "
            "{limit:.0%} of their signal, so look at the QUALITY map for a missing material."
        )
        progress.warn(message.format(share=poor_share, limit=_POOR_PIXEL))
