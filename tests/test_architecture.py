"""Imports point one way, nothing is loaded before it is needed, and names are unambiguous."""

import ast
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter

import pytest

from scripts import ROOT

QT = {"qgis", "PyQt5", "PyQt6", "processing", "algorithms", "plugin"}
# From the top down. A folder may import only from the rows below its own.
LAYERS = (
    {"desktop"},
    {"jobs"},
    {"runners"},
    {"report"},
    {"io"},
    {"endmembers"},
    {"method", "evaluation"},
    {"survey", "mixture"},
    {"paper"},
    {"spectra"},
    {"solvers"},
)
FOLDERS = set().union(*LAYERS)
LIBRARIES = {"osgeo": {"jobs", "io"}, "matplotlib": {"report"}}
SOURCES = [
    path for folder in ("algorithms", "api", "core") for path in ROOT.glob(f"{folder}/**/*.py")
]


def rules():
    yield "api", list(ROOT.glob("api/*.py")), QT
    loose = {*QT, *LIBRARIES, "api", *(f"core.{folder}" for folder in FOLDERS)}
    yield "core", list(ROOT.glob("core/*.py")), loose
    for depth, layer in enumerate(LAYERS):
        for folder in sorted(layer):
            above = {f"core.{other}" for other in set().union(*LAYERS[: depth + 1]) - {folder}}
            banned = {library for library, users in LIBRARIES.items() if folder not in users}
            yield folder, list(ROOT.glob(f"core/{folder}/**/*.py")), {*QT, "api", *above, *banned}


RULES = {name: (files, forbidden) for name, files, forbidden in rules()}


def imports_of(path):
    """Every module that the file names, at any depth, with the project's own from its root."""
    package = path.relative_to(ROOT).parent.parts
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) + 1 - node.level] if node.level else ()
            for alias in node.names:
                yield ".".join(filter(None, [*base, node.module, alias.name]))


@pytest.mark.parametrize("layer", RULES)
def test_a_layer_imports_nothing_from_above(layer):
    files, forbidden = RULES[layer]
    assert files
    assert not [
        (path.name, name)
        for path in files
        for name in imports_of(path)
        if any(f"{name}.".startswith(f"{banned}.") for banned in forbidden)
    ]


def test_no_modules_import_each_other_in_a_circle():
    files = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in SOURCES}
    graph = {
        module: {
            each for name in imports_of(path) for each in (name, name.rpartition(".")[0])
        }.intersection(files)
        for module, path in files.items()
    }
    assert "algorithms.gui.surveyed_inputs" in graph["algorithms.gui.preview"]
    TopologicalSorter(graph).prepare()


def test_the_desktop_reads_nothing_inside_the_method():
    names = [name for path in ROOT.glob("algorithms/**/*.py") for name in imports_of(path)]
    assert not [name for name in names if name.startswith("core.method.")]


def test_every_folder_has_a_layer_and_few_modules_lie_loose():
    assert {path.parent.name for path in ROOT.glob("core/*/*.py")} == FOLDERS
    assert len(list(ROOT.glob("core/[a-z]*.py"))) <= 6
    assert len(list(ROOT.glob("algorithms/[a-z]*.py"))) <= 10


def test_each_loose_module_of_jobs_is_one_job():
    for path in ROOT.glob("core/jobs/[a-z]*.py"):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        functions = [node.name for node in tree.body if isinstance(node, ast.FunctionDef)]
        public = [name for name in functions if not name.startswith("_")]
        assert [name.startswith("run_") for name in public] == [True], path.name
        assert all(
            name.startswith("core.jobs.steps.") for name in imports_of(path) if ".jobs." in name
        )


def test_no_class_name_is_defined_twice():
    counts = Counter(
        node.name
        for path in [*SOURCES, ROOT / "plugin.py"]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.ClassDef)
    )
    assert counts["DanserError"] == 1
    assert not [name for name, count in counts.items() if count > 1]


def test_the_numerical_modules_load_with_numpy_and_scipy_alone():
    code = "import sys, scripts, danser; danser.unmix; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert "scipy" in loaded
    assert not {"qgis", "PyQt5", "osgeo", "matplotlib"} & set(loaded)
