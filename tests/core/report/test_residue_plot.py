import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from danser.core.paper.music import Residues
from danser.core.report.residue_plot import ResiduePlot
from danser.core.report.style import plain_text
from danser.core.settings import Residue


def draw(rmusic, kept, cutoff, **options):
    rmusic = np.array(rmusic, float)
    residues = Residues(rmusic, np.minimum(2 * rmusic, 1), np.arange(len(rmusic))[::-1], 0.1)
    plot = ResiduePlot(Figure().add_subplot())
    plot.show(residues, Residue.RMUSIC, np.array(kept, bool), cutoff, **options)
    FigureCanvasAgg(plot.axes.figure).draw()
    return plot


def heights(plot):
    """From 0 at the bottom of the Axes to 1 at its top."""
    to_axes = plot.axes.transData + plot.axes.transAxes.inverted()
    return to_axes.transform(np.c_[plot.positions, plot.values])[:, 1]


def legend(plot):
    return [text.get_text() for text in plot.axes.get_legend().get_texts()]


def test_zeros_and_small_values_are_all_told_apart():
    assert np.diff([0, *heights(draw([0, 1e-7, 1e-6, 1e-4, 0.02], [1] * 5, 0.02)), 1]).min() > 0.03


@pytest.mark.parametrize(
    "values", [[0], [0, 0, 0], [1, 1], [1e-300, 1e-30], [1e-30, 0, 1]], ids=str
)
def test_odd_residues_stay_in_view(values):
    found = heights(draw(values, [1] * len(values), max(values)))
    assert 0 < found.min() <= found.max() < 1


def test_ranks_break_ties_by_distance():
    values, kept = [0.3, 0, 0, 0.1], [0, 1, 1, 0]
    assert draw(values, kept, 0).positions.tolist() == [4, 2, 1, 3]
    assert draw(values, kept, 0, ranked=False).positions.tolist() == [1, 2, 3, 4]


def test_a_line_that_does_not_divide_is_not_called_a_cutoff():
    plot = draw([0, 0.1, 0.2], [1, 1, 0], 0.1)
    assert (legend(plot), plot.line.get_linestyle()) == (
        ["Kept", "Dropped", "MUSIC", "Cutoff"],
        "-",
    )
    assert plot.mark(np.array([True, False, True]), 0.2)
    assert (legend(plot)[-1], plot.line.get_linestyle()) == ("Highest kept", "--")


def test_names_stay_text_in_legends():
    axes = Figure().add_subplot()
    axes.plot([0], label=plain_text("_a $\\frac$\nb"))
    (text,) = axes.legend().get_texts()
    FigureCanvasAgg(axes.figure).draw()
    assert text.get_text() == r" _a \$\frac\$ b"
