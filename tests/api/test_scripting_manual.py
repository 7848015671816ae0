import re

from danser.core.jobs.simulate import SimulationRequest, run_simulation
from danser.core.settings import SimulationSettings
from scripts import ROOT
from support.jobs import read_maps


def test_the_python_examples_run_as_written(tmp_path, monkeypatch, progress, capsys):
    monkeypatch.chdir(tmp_path)
    request = SimulationRequest("scene.tif", "library.csv", "truth.tif")
    run_simulation(request, SimulationSettings(smooth_abundances=True), progress)
    for page in ("README.md", "docs/scripting.md"):
        manual = (ROOT / page).read_text(encoding="utf-8")
        (example,) = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)
        exec(example, {})
    printed = capsys.readouterr().out
    assert all(f"{name}: " in printed for name in list(read_maps("truth.tif"))[:2])
    assert "[0.5  0.33 0.17]" in printed
