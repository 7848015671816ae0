"""The plugin repository's rules for a zip."""

import re
import subprocess
import sys
import zipfile

import pytest

from danser.core.version import VERSION
from scripts import ROOT, package

pytest.importorskip("markdown_it")


@pytest.fixture
def plugin(tmp_path):
    """The folder that the zip unpacks to."""
    with zipfile.ZipFile(package.build(folder=tmp_path)) as archive:
        assert archive.filename.endswith(f"danser-{VERSION}.zip")
        assert {name.partition("/")[0] for name in archive.namelist()} == {"danser"}
        archive.extractall(tmp_path)
    return tmp_path / "danser"


def test_it_has_a_licence_and_the_translations_but_no_development_files(plugin):
    assert "GNU GENERAL PUBLIC LICENSE" in (plugin / "LICENSE").read_text(encoding="utf-8")
    languages = {path.stem for path in ROOT.glob("i18n/*.ts")}
    assert {path.stem for path in plugin.glob("i18n/*.qm")} == languages != set()
    assert not {"tests", "scripts", "benchmarks", "setup.py"} & {p.name for p in plugin.iterdir()}


def test_the_manual_is_web_pages_whose_links_and_pictures_are_all_there(plugin):
    pytest.importorskip("markdown_it")
    sources = [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    for page in (plugin / path.relative_to(ROOT).with_suffix(".html") for path in sources):
        text = page.read_text("utf-8")
        assert "<h1" in text and "|---" not in text
        for file, anchor in re.findall(r'(?:href|src)="([^":#]*)(?:#([^"]*))?"', text):
            target = page.parent / file if file else page
            assert target.is_file() and target.suffix != ".md", (page.name, file)
            assert not anchor or f'id="{anchor}"' in target.read_text("utf-8"), (page.name, anchor)


def test_litter_stays_out_and_changes_no_byte(plugin, tmp_path):
    (plugin / "core" / "__pycache__").mkdir()
    for name in ("core/__pycache__/a.txt", "core/a.pyc", "core/.a.py.swp", "core/a.py~"):
        (plugin / name).write_text("litter")
    again = package.build(plugin, tmp_path / "again")
    assert again.read_bytes() == (tmp_path / again.name).read_bytes()


@pytest.mark.parametrize(
    ("name", "content", "complaint"),
    [
        ("resources/run.sh", "echo", "no programs"),
        ("metadata.txt", "[general]\nname=DANSER\nversion=1", "lacks description"),
    ],
)
def test_a_zip_that_would_be_refused_is_not_built(plugin, tmp_path, name, content, complaint):
    (plugin / name).write_text(content)
    with pytest.raises(SystemExit, match=complaint):
        package.build(plugin, tmp_path / "again")


def test_bandit_finds_nothing(plugin):
    pytest.importorskip("bandit")
    command = [sys.executable, "-m", "bandit", "--quiet", "--ignore-nosec", "--recursive", plugin]
    finished = subprocess.run(command, capture_output=True, text=True, check=False)
    assert finished.returncode == 0, finished.stdout
