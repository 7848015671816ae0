"""Starting QGIS with the plugin, with and without the packages that it needs."""

import json
import subprocess
import sys

import pytest

from danser.algorithms.startup.dependencies import installation_advice
from scripts import ROOT

START = """
import json, os, sys
import qgis.gui
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingException

application = QgsApplication([], True)
before = set(sys.modules)
sys.modules.update(dict.fromkeys(sys.argv[1:]))
import scripts, danser, danser.algorithms.gui.widget_factory
plugin = danser.classFactory(None)
plugin.initProcessing()
imported = {name.partition(".")[0] for name in set(sys.modules) - before} - set(sys.argv)
provider = application.processingRegistry().providerById("danser")
try:
    values = dict(INPUT="a.tif", LIBRARY="b.csv", OUTPUT="c.tif")
    provider.algorithm("unmix").create().run(values, QgsProcessingContext(), None, {}, False)
except QgsProcessingException as error:
    found = [sorted(imported), len(provider.algorithms()), provider.warningMessage(), str(error)]
print(json.dumps(found), flush=True)
os._exit(0)
"""


def test_without_scipy_and_matplotlib_it_loads_and_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setenv("QGIS_CUSTOM_CONFIG_PATH", str(tmp_path))
    command = [sys.executable, "-c", START, "scipy", "matplotlib"]
    finished = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert finished.returncode == 0, finished.stderr
    imported, count, warning, error = json.loads(finished.stdout)

    assert not {"numpy", "osgeo", "distributed"} & set(imported), "these slow QGIS's start"
    assert count == 11
    assert warning == error == installation_advice(["scipy", "matplotlib"])


@pytest.mark.parametrize(
    ("platform", "words"),
    [("win32", "OSGeo4W"), ("darwin", "QGIS.app"), ("linux", "apt install python3-scipy")],
)
def test_the_advice_suits_the_platform(platform, words):
    assert words in installation_advice(["scipy"], platform)


def test_a_complete_installation_gives_no_warning(plugin, qgis_application):
    assert qgis_application.processingRegistry().providerById("danser").warningMessage() == ""


def test_every_algorithm_explains_itself(plugin, qgis_application):
    provider = qgis_application.processingRegistry().providerById("danser")
    assert not provider.icon().pixmap(16).isNull()
    for algorithm in provider.algorithms():
        assert not algorithm.icon().pixmap(16).isNull()
        assert algorithm.group()
        assert len(algorithm.tags()) > 5
        assert algorithm.shortDescription() in algorithm.shortHelpString()
        definitions = algorithm.parameterDefinitions()
        assert all(each.help() for each in definitions)
        shown = [each for each in definitions if not each.flags() & each.Flag.FlagAdvanced]
        assert sum(not each.isDestination() for each in shown) <= 7


LOADS = """
import json, os, sys
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback

application = QgsApplication([], False)
import scripts, danser
plugin = danser.classFactory(None)
plugin.initProcessing()
at_start = list(sys.modules)
algorithm = application.processingRegistry().createAlgorithmById("danser:pruneandunmix")
algorithm.run(json.loads(sys.argv[1]), QgsProcessingContext(), QgsProcessingFeedback(), {}, False)
print(json.dumps([at_start, list(sys.modules)]), flush=True)
os._exit(0)
"""


@pytest.mark.parametrize(
    ("options", "unneeded"),
    [({}, "danser.core.paper.csr"), ({"METHOD": 3, "KEEP": 6}, "danser.core.method.fit")],
)
def test_only_what_is_needed_is_imported(small_scene, tmp_path, monkeypatch, options, unneeded):
    monkeypatch.setenv("QGIS_CUSTOM_CONFIG_PATH", str(tmp_path))
    values = json.dumps({**small_scene, **options, "OUTPUT": str(tmp_path / "out.tif")})
    printed = subprocess.check_output([sys.executable, "-c", LOADS, values], cwd=ROOT)
    at_start, at_end = json.loads(printed)

    parts = [name.split(".") for name in at_start if name.startswith("danser.core.")]
    basics = {"errors", "progress", "settings", "translation", "version"}
    assert {part[-1] for part in parts} <= basics | {"io", "images", "scene_source"}
    assert "danser.core.jobs.unmix" in at_end
    desktop = "danser.core.desktop", "danser.algorithms.gui"
    assert not {unneeded, "matplotlib", "danser.core.report", *desktop} & set(at_end)
