"""Parameters reach the settings that they name, and unset ones leave the defaults."""

import pytest
from qgis.core import NULL, QgsApplication, QgsProcessingContext, QgsProperty

from danser.algorithms.parameters.arguments import Arguments
from danser.algorithms.parameters.pruning import read_pruning
from danser.algorithms.parameters.scene import read_inputs
from danser.algorithms.parameters.unmixing import read_unmixing
from danser.algorithms.prune_and_unmix import PruneAndUnmix
from danser.core.io.images.scene_source import SceneSource
from danser.core.jobs.steps.inputs_and_outputs import Inputs
from danser.core.settings import (
    Method,
    PruningSettings,
    Residue,
    SubspaceSettings,
    SumToOne,
    UnmixingSettings,
)

pytestmark = pytest.mark.usefixtures("qgis_application")


def read(**values):
    arguments = Arguments(PruneAndUnmix().create(), values, QgsProcessingContext())
    return read_inputs(arguments), read_pruning(arguments), read_unmixing(arguments)


@pytest.mark.parametrize("unset", [None, "", " ", NULL], ids=repr)
def test_unset_parameters_leave_the_defaults(unset):
    algorithm = PruneAndUnmix().create()
    names = [each.name() for each in algorithm.parameterDefinitions()]
    inputs, pruning, unmixing = read(
        **{**dict.fromkeys(names, unset), "INPUT": "a", "LIBRARY": "b"}
    )
    assert inputs == Inputs(SceneSource("a"), "b", threads=inputs.threads)
    assert (pruning, unmixing) == (PruningSettings(), UnmixingSettings())


def test_every_parameter_reaches_its_setting():
    inputs, pruning, unmixing = read(
        INPUT="a", LIBRARY="b", CLASS_FIELD="c", EXCLUDE="1-2", WAVELENGTHS="w", IMAGE_SCALE="10",
        LIBRARY_SCALE=100, ALPHA=0, EPSILON=0.3, SUBSPACE_DIMENSION="4", SCHEDULER="s", PRUNING="1",
        CUTOFF=0, METHOD=2, SUM_TO_ONE=1, LAMBDA=QgsProperty.fromExpression("2 * 3"), P=0.7, MU=8,
        TAU=0.009, MAX_ITERATIONS=11, TOLERANCE=0.12,
    )  # fmt: skip
    scene, subspace = SceneSource("a", "w", 10, "1-2"), SubspaceSettings(0, 0.3, 4)
    assert inputs == Inputs(scene, "b", "c", 100, subspace, inputs.threads, "s")
    assert pruning == PruningSettings(Residue.MUSIC, cutoff=0)
    assert unmixing == UnmixingSettings(Method.CSR, SumToOne.CONSTRAIN, 6, 0.7, 8, 0.009, 11, 0.12)


def test_the_thread_limit_of_qgis_is_passed_on(request):
    context = QgsProcessingContext()
    if hasattr(context, "setMaximumThreads"):
        context.setMaximumThreads(1)
    else:
        before = QgsApplication.maxThreads()
        request.addfinalizer(lambda: QgsApplication.setMaxThreads(before))
        QgsApplication.setMaxThreads(2)
    expected = 1 if hasattr(context, "setMaximumThreads") else QgsApplication.maxThreads()
    assert read_inputs(Arguments(PruneAndUnmix().create(), {}, context)).threads == expected
