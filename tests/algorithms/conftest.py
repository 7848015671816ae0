"""Real QGIS, inside the test process."""

import os
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
from qgis.analysis import QgsNativeAlgorithms
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
)

import danser
from danser.core.progress import Progress
from danser.core.settings import SimulationSettings
from support.jobs import make_case


class Log(QgsProcessingFeedback):
    """Keeps what an algorithm tells the user."""

    def __init__(self):
        super().__init__()
        self.notes, self.warnings, self.stages = [], [], []

    def pushInfo(self, text):
        self.notes.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def setProgressText(self, text):
        self.stages.append(text)


@dataclass
class Runner:
    """``run("unmix", INPUT=...)`` gives the results. ``run.error(...)`` gives the refusal."""

    context: QgsProcessingContext
    log: Log

    def __call__(self, algorithm, **parameters):
        """``algorithm`` is the name of one of ours, or an algorithm class."""
        if isinstance(algorithm, str):
            instance = QgsApplication.processingRegistry().createAlgorithmById(
                f"danser:{algorithm}"
            )
        else:
            instance = algorithm().create()
        values = {
            name: os.fspath(value) if isinstance(value, os.PathLike) else value
            for name, value in parameters.items()
        }
        accepted, message = instance.checkParameterValues(values, self.context)
        if not accepted:
            raise QgsProcessingException(message)
        return instance.run(values, self.context, self.log, {}, False)[0]

    def error(self, algorithm, **parameters):
        with pytest.raises(QgsProcessingException) as raised:
            self(algorithm, **parameters)
        assert "Traceback" not in str(raised.value)
        return str(raised.value)


@pytest.fixture(scope="session")
def qgis_application(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("QGIS_CUSTOM_CONFIG_PATH", str(tmp_path_factory.mktemp("qgis")))
        application = QgsApplication([], True)
        application.initQgis()
    yield application
    application.exitQgis()


@pytest.fixture
def plugin(qgis_application):
    plugin = danser.classFactory(None)
    plugin.initProcessing()
    yield plugin
    plugin.unload()


@pytest.fixture
def project(qgis_application):
    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture
def run(plugin, project):
    context = QgsProcessingContext()
    context.setProject(project)
    return Runner(context, Log())


@pytest.fixture
def small_scene(tmp_path):
    """INPUT and LIBRARY of ``support.jobs.make_case``, whose answer is known."""
    inputs = make_case().write(tmp_path / "in")
    return {"INPUT": inputs.scene.path, "LIBRARY": inputs.library}


@pytest.fixture(scope="session")
def simulated_scene(tmp_path_factory):
    """INPUT and LIBRARY of a scene with 120 spectra to prune. Shared, so not to be changed."""
    from danser.core.jobs.simulate import SimulationRequest, run_simulation

    folder = tmp_path_factory.mktemp("simulated")
    files = {"INPUT": str(folder / "scene.tif"), "LIBRARY": str(folder / "library.csv")}
    request = SimulationRequest(*files.values(), str(folder / "truth.tif"))
    run_simulation(request, SimulationSettings(width=40, height=30, material_count=4), Progress())
    return files


@pytest.fixture(scope="session")
def processing(qgis_application):
    """QGIS's own Processing plugin, which holds the dialogs and loads the results."""
    sys.path.append(str(Path(QgsApplication.pkgDataPath()) / "python" / "plugins"))
    import processing
    from processing.core.ProcessingConfig import ProcessingConfig

    ProcessingConfig.initialize()
    QgsApplication.processingRegistry().addProvider(QgsNativeAlgorithms())
    return processing
