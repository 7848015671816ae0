"""Run a Python function inside the real QGIS desktop, on a virtual screen, in a scratch profile."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from pathlib import Path

from . import ROOT

# The profile asks nothing of the network: no news, and no checks for new versions or plugins.
_PROFILE = """\
[PythonPlugins]
danser=true
processing=true
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
httpsfeedqgisorg\\disabled=true
[app]
plugin_installer\\checkOnStart=false
[plugin-manager]
automatically-check-for-updates=false
[qgis]
checkVersion=false
[locale]
overrideFlag=true
userLocale={locale}
[UI]
UITheme={theme}
"""

_STARTER = """\
import faulthandler, json, os, runpy, sys, traceback
from qgis.PyQt.QtCore import QTimer

def start():
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
    faulthandler.dump_traceback_later({seconds}, exit=True)
    errors = []
    sys.excepthook = lambda *error: errors.append("".join(traceback.format_exception(*error)))
    sys.path.append({root!r})
    result = None
    try:
        result = runpy.run_path({script!r})[{function!r}](**{arguments!r})
    except Exception:
        errors.append(traceback.format_exc())
    with open({answer!r}, "w", encoding="utf-8") as file:
        json.dump({{"result": result, "errors": errors}}, file, default=repr)
    os._exit(0)

QTimer.singleShot(0, start)
"""


def is_available() -> bool:
    return all(map(shutil.which, ("qgis", "xvfb-run")))


def run_in_desktop(
    home: Path,
    script: Path,
    function: str,
    arguments: dict[str, object],
    *,
    locale: str = "en_US",
    theme: str = "default",
    seconds: int = 300,
    screen_size: str = "1600x1200",
) -> object:
    """Return what ``function`` of ``script`` returns. Any Python error inside QGIS is raised."""
    profile = home / "profiles" / "default"
    plugins = profile / "python" / "plugins"
    plugins.mkdir(parents=True)
    (plugins / "danser").symlink_to(ROOT, target_is_directory=True)
    (profile / "QGIS").mkdir()
    for name in ("QGIS3.ini", "QGIS4.ini"):
        (profile / "QGIS" / name).write_text(_PROFILE.format(locale=locale, theme=theme), "utf-8")
    answer, starter = home / "answer.json", home / "starter.py"
    code = _STARTER.format(
        root=str(ROOT),
        script=str(script),
        function=function,
        arguments=arguments,
        answer=str(answer),
        seconds=seconds,
    )
    starter.write_text(code, "utf-8")
    qgis = Path(shutil.which("qgis"))
    screen = ["xvfb-run", "--auto-servernum", f"--server-args=-screen 0 {screen_size}x24"]
    options = ["--nologo", "--noversioncheck", "--profiles-path", home, "--code", starter]
    finished = subprocess.run(
        [*screen, qgis, *options],
        env={
            **os.environ,
            "HOME": str(home),
            "XDG_RUNTIME_DIR": str(home),
            "TMPDIR": str(home),
            "QT_QPA_PLATFORM": "xcb",
            # QGIS's Python takes its packages from the first python3 on PATH.
            "PATH": os.pathsep.join([str(qgis.parent), os.environ["PATH"]]),
        },
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    if not answer.exists():
        raise RuntimeError(f"QGIS ended early:\n{finished.stdout}\n{finished.stderr}")
    outcome = json.loads(answer.read_text("utf-8"))
    if outcome["errors"]:
        raise RuntimeError("\n".join(outcome["errors"]))
    return outcome["result"]
