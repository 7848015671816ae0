import numpy as np
import pytest
from matplotlib.colors import to_rgba

from danser.core.report.choice import Choice
from danser.core.report.material_residues import MaterialResidues
from danser.core.report.pictures import new_axes
from danser.core.report.residue_plot import ResiduePlot
from danser.core.report.themes import plain_text
from danser.core.settings import Residue


def draw(values, cutoff, used=None, materials=None, kind=Residue.RMUSIC, required=(), forbidden=()):
    values = np.array(values, float)
    materials = materials or [f"Mineral {k}" for k in range(len(values))]
    residues = MaterialResidues.gather(kind, materials, values, -np.arange(len(values)))
    plot = ResiduePlot(new_axes(6, 3))
    masks = (np.isin(np.arange(len(values)), each) for each in (used or (), required, forbidden))
    chosen, *ruled = masks
    choice = Choice(values <= cutoff, None if used is None else chosen, *ruled, cutoff, False)
    plot.show(residues, choice.with_candidates(choice.candidates))
    plot.axes.figure.canvas.draw()
    return plot


def heights(plot):
    """From 0 at the bottom of the Axes to 1 at its top."""
    to_axes = plot.axes.transData + plot.axes.transAxes.inverted()
    return to_axes.transform([(0, value) for value in plot.residues.values])[:, 1]


def legend(plot):
    return [text.get_text() for text in plot.axes.get_legend().get_texts()]


def written(plot):
    return [text for text in plot.names.texts if text.get_visible()]


def test_zeros_and_small_values_are_all_told_apart():
    assert np.diff([0, *heights(draw([0, 1e-7, 1e-6, 1e-4, 0.02], 0.02)), 1]).min() > 0.03


@pytest.mark.parametrize("kind", Residue)
@pytest.mark.parametrize(
    "values", [[0], [0, 0, 0], [1, 1], [1e-300, 1e-30], [1e-30, 0, 1]], ids=str
)
def test_odd_residues_stay_in_view(values, kind):
    found = heights(draw(values, max(values), kind=kind))
    assert 0 < found.min() <= found.max() < 1


def test_a_material_has_one_column_ranked_by_its_best_spectrum():
    residues = draw([0.3, 0, 0, 0.1, 0.01], 0, materials=list("abcba")).residues
    assert residues.names == ("c", "b", "a")
    assert residues.spectra_of(2).tolist() == [4, 0]


def test_the_line_is_drawn_at_the_cutoff_after_a_zoom_changes_the_scale():
    plot = draw([0.01, 0.02, 0.1, 0.2, 0.3, 0.9], 0.14, kind=Residue.SMOOTH)
    plot.set_view(plot.columns[2] - 1, plot.columns[4] + 1)
    assert plot.axes.get_yscale() == "linear"
    canvas = plot.axes.figure.canvas
    canvas.draw()
    x, y = plot.axes.transData.transform((plot.columns[3], 0.14)).astype(int)
    colour = np.asarray(canvas.buffer_rgba())[::-1][y, x] / 255
    assert colour == pytest.approx(to_rgba(plot.theme.accent), abs=0.1)


def test_each_state_has_its_own_mark_and_what_is_used_has_a_name_even_in_the_tail():
    values = np.linspace(0.01, 1, 500)
    assert legend(draw(values, 0.017)) == ["Kept", "Above the cutoff"]
    assert legend(draw(values, 0.017, used=[0])) == ["Used", "Candidate", "Above the cutoff"]
    plot = draw(values, 0.017, used=[0, 2], required=[400], forbidden=[1])
    marked = {"used": [0, 2], "candidate": [3], "required": [400], "forbidden": [1]}
    for state, indices in marked.items():
        assert plot.marks[state][1].get_ydata().tolist() == values[indices].tolist()
    assert sum(len(mark.get_ydata()) for mark in plot.marks["above"]) == 495
    names = {text.get_text(): text.get_weight() for text in written(plot)}
    assert [name for name in names if names[name] == "bold"] == [
        f"Mineral {k}" for k in (0, 2, 400)
    ]
    assert {f"Mineral {k}" for k in range(10)} <= set(names)


def test_any_name_stays_inside_the_figure():
    names = ["W" * 200 + " 12", "$\\frac$", "高岭石", "Montmorillonite"]
    plot = draw([0.1, 0.2, 0.3, 0.4], 1, materials=names)
    first, *others = (text.get_text() for text in written(plot))
    assert first.endswith("W…12")
    assert others == [r"\$\frac\$", "#3", "Montmorillonite"]
    assert all(text.get_window_extent().min.min() >= 0 for text in written(plot))


def test_names_stay_text_in_legends():
    axes = new_axes(4, 3)
    axes.plot([0], label=plain_text("_a $\\frac$\nb"))
    (text,) = axes.legend().get_texts()
    axes.figure.canvas.draw()
    assert text.get_text() == r" _a \$\frac\$ b"
