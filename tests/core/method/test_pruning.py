import numpy as np
import pytest

from danser.core.errors import DanserError
from danser.core.settings import PruningSettings, Residue
from support.mixtures import simulated

TRIAL = simulated()


@pytest.mark.parametrize("kind", Residue)
def test_a_cutoff_keeps_exactly_the_residues_up_to_it(kind):
    residues = TRIAL.residues().of(kind)
    cutoff = float(np.sort(residues)[70])
    pruning = TRIAL.prune(PruningSettings(kind, cutoff))
    np.testing.assert_array_equal(pruning.kept, residues <= cutoff)
    assert (pruning.kept.sum(), pruning.cutoff, pruning.automatic) == (71, cutoff, False)


@pytest.mark.parametrize(("keep", "expected"), [(1, 1), (40, 40), (500, 120)])
def test_keep_takes_that_many_from_the_lowest_residue(keep, expected):
    pruning = TRIAL.prune(PruningSettings(keep=keep))
    assert pruning.kept.sum() == expected
    assert pruning.cutoff == np.sort(pruning.residues)[expected - 1]
    assert pruning.residues[~pruning.kept].min(initial=1) >= pruning.cutoff


def test_a_cutoff_that_keeps_nothing_names_the_lowest_residue():
    lowest = f"{TRIAL.residues().music.min():.3g}"
    with pytest.raises(DanserError, match=f"keeps no spectrum, as the lowest residue is {lowest}"):
        TRIAL.prune(PruningSettings(Residue.MUSIC, cutoff=0))


def test_every_spectrum_has_a_reason_that_fits_its_fate():
    pruning = TRIAL.prune(PruningSettings())
    reasons = np.array(pruning.reasons)
    assert pruning.automatic
    assert pruning.kept[pruning.order[:8]].all()
    assert not set(reasons[pruning.kept]) & set(reasons[~pruning.kept])
