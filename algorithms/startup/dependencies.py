"""Which Python packages this QGIS lacks, and how to install them on this platform."""

from __future__ import annotations

import sys
from importlib.util import find_spec

from ...core.translation import tr

PACKAGES = ("numpy", "scipy", "matplotlib")


def missing_packages() -> list[str]:
    return [name for name in PACKAGES if find_spec(name) is None]


def installation_advice(packages: list[str], platform: str = sys.platform) -> str:
    if platform == "win32":
        advice = tr(
            "DANSER needs {names}, so add {packages} in the OSGeo4W Setup (or run "
            "'python -m pip install {modules}' in the OSGeo4W Shell) and restart QGIS."
        )
    elif platform == "darwin":
        advice = tr(
            "DANSER needs {names}, so install the current QGIS from qgis.org (or run "
            "'python3 -m pip install {modules}' with the python3 inside QGIS.app) and restart QGIS."
        )
    else:
        advice = tr(
            "DANSER needs {names}, so run 'sudo apt install {packages}' (or your system's "
            "equivalent) and restart QGIS."
        )
    return advice.format(
        names=", ".join(packages),
        modules=" ".join(packages),
        packages=" ".join(f"python3-{name}" for name in packages),
    )
