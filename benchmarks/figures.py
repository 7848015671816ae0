"""The benchmark's figures, saved beside its results."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from matplotlib.figure import Figure

from scripts import ROOT

FOLDER = ROOT / "build" / "benchmarks"
# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ("#0072B2", "#E69F00", "#009E73", "#D55E00")
_MARKERS = "os^D"


def new_figure(rows: int, columns: int, height: float = 3.2) -> tuple[Figure, list]:
    figure = Figure(figsize=(10, height * rows), constrained_layout=True)
    panels = list(figure.subplots(rows, columns, squeeze=False).flat)
    for axes in panels:
        axes.grid(alpha=0.25)
        axes.spines[["top", "right"]].set_visible(False)
    return figure, panels


def save(figure: Figure, name: str) -> None:
    FOLDER.mkdir(parents=True, exist_ok=True)
    figure.savefig(FOLDER / f"{name}.png", dpi=90)


def draw_curves(
    name: str, y_label: str, panels: Sequence[tuple[str, str, Sequence, Mapping[str, Sequence]]]
) -> None:
    """Each panel is a title, the x label, the x values, and named curves. MUSIC's are dashed."""
    figure, all_axes = new_figure(len(panels) // 2, 2)
    for axes, (title, x_label, values, curves) in zip(all_axes, panels):
        variants = list(dict.fromkeys(label.split(", ")[-1] for label in curves))
        for label, curve in curves.items():
            k = variants.index(label.split(", ")[-1])
            dashes = "--" if label.startswith("MUSIC") else "-"
            axes.plot(
                values, curve, dashes, color=COLOURS[k], marker=_MARKERS[k], ms=4, label=label
            )
        axes.set(title=title, xlabel=x_label, ylabel=y_label, xticks=values)
        axes.legend(fontsize=8)
    save(figure, name)
