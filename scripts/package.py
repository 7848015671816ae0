"""Build the zip that QGIS installs: ``python -m scripts.package``."""

from __future__ import annotations

import sys
import zipfile
from configparser import ConfigParser
from importlib.util import find_spec
from pathlib import Path

from . import ROOT
from .manual import web_pages

_FILES = ("__init__.py", "plugin.py", "metadata.txt", "LICENSE")
_PATTERNS = ("README.md", "CITATION.cff", "i18n/*.qm")
_FOLDERS = ("algorithms", "api", "core", "docs", "resources")
# The plugin repository's rules.
_REQUIRED_KEYS = (
    *("name", "description", "about", "version", "author", "email"),
    *("homepage", "tracker", "repository", "qgisMinimumVersion"),
)
_LARGEST_BYTES = 25_000_000
_REFUSED_SUFFIXES = {".sh", ".bat", ".cmd", ".ps1", ".exe", ".dll", ".so", ".dylib", ".pyd"}


def shipped_files(root: Path) -> list[Path]:
    """What the plugin needs, without caches, hidden files or editors' leftovers."""
    files = [root / name for name in _FILES]
    for pattern in (*_PATTERNS, *(f"{folder}/**/*" for folder in _FOLDERS)):
        files += [path for path in root.glob(pattern) if path.is_file()]
    return sorted(path for path in files if not _is_litter(path.relative_to(root)))


def build(root: Path = ROOT, folder: Path = ROOT / "dist") -> Path:
    """Write ``danser-VERSION.zip``. The same source always gives the same bytes."""
    metadata, files = _metadata(root), shipped_files(root)
    if missing := [key for key in _REQUIRED_KEYS if not metadata.get(key.lower())]:
        raise SystemExit(f"metadata.txt lacks {', '.join(missing)}.")
    if refused := [str(path) for path in files if path.suffix.lower() in _REFUSED_SUFFIXES]:
        raise SystemExit(f"A plugin may hold no programs or scripts: {', '.join(refused)}.")
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"danser-{metadata['version']}.zip"
    contents = {path.relative_to(root).as_posix(): path.read_bytes() for path in files}
    if find_spec("markdown_it"):
        contents.update((name, page.encode()) for name, page in web_pages(root).items())
    else:
        print("Without markdown-it-py, the manual is packed as Markdown only.", file=sys.stderr)
    with zipfile.ZipFile(target, "w") as archive:
        for name, content in sorted(contents.items()):
            entry = zipfile.ZipInfo(f"danser/{name}")
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    if target.stat().st_size > _LARGEST_BYTES:
        target.unlink()
        raise SystemExit(f"The zip is larger than the {_LARGEST_BYTES:,} bytes that are allowed.")
    return target


def _metadata(root: Path) -> dict[str, str]:
    parser = ConfigParser(interpolation=None)
    parser.read(root / "metadata.txt", encoding="utf-8")
    return dict(parser["general"])


def _is_litter(path: Path) -> bool:
    hidden = any(part.startswith(".") or part == "__pycache__" for part in path.parts)
    return hidden or path.name.endswith((".pyc", ".aux.xml", ".orig", "~"))


if __name__ == "__main__":
    print(f"Wrote {build()}")
    if any("example.org" in value for value in _metadata(ROOT).values()):
        print("Before publishing it, replace the example.org addresses in metadata.txt.")
