"""Each way to install ends with the main job running, away from the checkout."""

import os
import shutil
import subprocess
import sys
import zipfile
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest

from danser.core.version import VERSION
from scripts import ROOT, desktop, package
from scripts.qgis_process import QgisProcess
from support.jobs import assert_same_maps, make_case, read_maps

CASE = make_case()
FILE_JOB = """
import sys
sys.modules.update(qgis=None, PyQt5=None, matplotlib=None)
import danser
danser.unmix_files("image.tif", "library.csv", "out.tif")
print(danser.__version__, danser.__file__)
"""
ARRAY_JOB = """
import sys
sys.modules.update(qgis=None, PyQt5=None, matplotlib=None, osgeo=None, distributed=None)
import danser, numpy
arrays = numpy.load("arrays.npz")
print(*danser.unmix(arrays["cube"], arrays["spectra"], arrays["names"]).materials)
"""


def call(*command, cwd, **variables):
    environment = {**os.environ, "PYTHONPATH": "", **variables}
    options = {"env": environment, "cwd": cwd, "capture_output": True, "text": True}
    finished = subprocess.run([str(part) for part in command], check=False, **options)
    assert finished.returncode == 0, finished.stdout + finished.stderr
    return finished.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as one commit, so that what git ignores is missing as it is in a clone."""
    folder = tmp_path_factory.mktemp("source") / "any-name"
    skipped = shutil.ignore_patterns(".git", ".venv", ".*_cache", "__pycache__", "build", "dist")
    shutil.copytree(ROOT, folder, ignore=skipped)
    call("git", "init", "--quiet", cwd=folder)
    call("git", "add", "--all", cwd=folder)
    author = ("-c", "user.name=test", "-c", "user.email=test@example.org")
    call("git", *author, "commit", "--quiet", "--no-gpg-sign", "--message=test", cwd=folder)
    return folder


@pytest.fixture(scope="module")
def wheel(repository):
    """Built from the source distribution, which is thereby tested too."""
    pytest.importorskip("build.env")
    call(sys.executable, "-m", "build", "--no-isolation", "--outdir", "..", cwd=repository)
    return repository.parent / f"danser-{VERSION}-py3-none-any.whl"


@pytest.fixture
def parameters(tmp_path):
    inputs = CASE.write(tmp_path)
    return {
        "INPUT": inputs.scene.path,
        "LIBRARY": inputs.library,
        "OUTPUT": str(tmp_path / "out.tif"),
    }


def assert_job_ran(parameters):
    assert_same_maps(read_maps(parameters["OUTPUT"]), CASE.truth, tolerance=0.02)


def pip_install_and_run(source, folder):
    pytest.importorskip("pip")
    offline = ("--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check")
    call(sys.executable, "-m", "pip", "install", *offline, "--target", "site", source, cwd=folder)
    printed = call(sys.executable, "-c", FILE_JOB, cwd=folder, PYTHONPATH=str(folder / "site"))
    assert printed.strip() == f"{VERSION} {folder / 'site' / 'danser' / '__init__.py'}"


@pytest.mark.skipif(not desktop.is_available(), reason="needs the QGIS desktop and xvfb-run")
def test_install_from_zip(tmp_path, parameters):
    pytest.importorskip("markdown_it")
    arguments = {"archive": str(package.build(folder=tmp_path)), "parameters": parameters}
    script = Path(__file__).with_name("install_from_zip.py")
    loaded, manual = desktop.run_in_desktop(tmp_path / "home", script, "install_and_run", arguments)
    assert Path(loaded).is_relative_to(tmp_path.resolve())
    page = "tutorial.html" if find_spec("markdown_it") else "tutorial.md"
    assert manual == (Path(loaded).parents[2] / "docs" / page).as_uri()
    assert_job_ran(parameters)


def test_git_clone_as_a_plugin(tmp_path, repository, parameters):
    call("git", "clone", "--quiet", repository, "danser", cwd=tmp_path)
    QgisProcess(tmp_path / "home", tmp_path / "danser").results(
        "danser:pruneandunmix", **parameters
    )
    assert_job_ran(parameters)


def test_pip_from_a_wheel_and_arrays_without_gdal(tmp_path, wheel, parameters):
    pip_install_and_run(wheel, tmp_path)
    assert_job_ran(parameters)
    np.savez(tmp_path / "arrays.npz", cube=CASE.cube, spectra=CASE.spectra, names=CASE.names)
    printed = call(sys.executable, "-c", ARRAY_JOB, cwd=tmp_path, PYTHONPATH=str(tmp_path / "site"))
    assert printed.split() == list(CASE.truth)


def test_pip_from_a_git_url(tmp_path, repository, parameters):
    pytest.importorskip("build.env")
    pip_install_and_run(f"git+{repository.as_uri()}", tmp_path)
    assert_job_ran(parameters)


def test_the_wheel_and_the_zip_hold_the_same_plugin(tmp_path, repository, wheel):
    pytest.importorskip("markdown_it")
    with zipfile.ZipFile(wheel) as archive:
        in_wheel = {name for name in archive.namelist() if name.startswith("danser/")}
    with zipfile.ZipFile(package.build(repository, tmp_path)) as archive:
        in_zip = archive.namelist()
    papers = ("danser/LICENSE", "danser/README.", "danser/CITATION.cff", "danser/docs/")
    assert in_wheel == {name for name in in_zip if not name.startswith(papers)}
