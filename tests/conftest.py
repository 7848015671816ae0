"""Fixtures that every test folder may use."""

import os

import pytest

from scripts import DATA
from scripts.qgis_process import QgisProcess

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
# Subprocesses inherit this, so no test reads or writes the user's cache of libraries.
os.environ["DANSER_CACHE"] = "off"


@pytest.fixture(scope="session")
def data():
    """The folder of real scenes and libraries. Copy a raster before QGIS opens it."""
    if not DATA.is_dir():
        reason = "the real scenes and libraries are not in ../shared/data"
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(reason)
    return DATA


@pytest.fixture
def progress():
    """Keeps a job's messages in ``notes`` and ``warnings``."""
    from danser.core.progress import Progress

    return Progress()


@pytest.fixture
def debug_log(caplog):
    """Its ``text`` has all that the ``progress`` was told, the internal details included."""
    caplog.set_level("DEBUG", "danser")
    return caplog


@pytest.fixture(scope="session")
def qgis_process(tmp_path_factory):
    return QgisProcess(tmp_path_factory.mktemp("home"))
