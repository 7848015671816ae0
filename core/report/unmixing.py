"""The report of an unmixing job."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ..io.outputs.styles import ERROR_RAMP, MISFIT_STOPS
from ..progress import Progress
from ..translation import tr
from . import materials, page, pictures
from .adjusted_spectra import spectra_section
from .content import PruningSummary, ReportContent
from .numbers import grouped
from .page import Html, card, section, tag
from .residue_plot import ResiduePlot
from .settings_list import settings_section
from .themes import LIGHT
from .unknowns import unknowns_section
from .verdict import verdict


def write_report(content: ReportContent, path: str | Path, progress: Progress) -> None:
    figures = [
        (tr("Materials found"), str(len(content.materials))),
        (tr("Pixels unmixed"), grouped(content.pixel_count)),
        (tr("Bands used"), str(len(content.band_rmse))),
        (tr("Mean fit error, in reflectance"), f"{content.mean_rmse:.2g}"),
    ]
    parts = [
        verdict(content),
        page.warnings_box(content.warnings),
        page.key_figures(figures),
        materials.table_section(content),
        materials.composite_section(content),
        materials.dominant_section(content),
        materials.abundance_section(content, progress.part(0, 0.15)),
        materials.uncertainty_section(content, progress.part(0.15, 0.3)),
        unknowns_section(
            content.unknowns, content.library_spectra.bands.centres, progress.part(0.3, 0.4)
        ),
        _fit(content),
        spectra_section(
            content.library_spectra,
            content.adjusted_spectra,
            content.spectrum_materials,
            progress.part(0.4, 0.9),
        ),
        _pruning(content.pruning) if content.pruning else Html(),
        settings_section(content.settings, content.command, progress),
        page.log_section(content.notes),
    ]
    subtitle = tr("{image} ({width} × {height} pixels) with the library {library}").format(
        image=content.image, width=content.width, height=content.height, library=content.library
    )
    page.write_page(path, tr("Unmixing report"), subtitle, parts)


def _fit(content: ReportContent) -> Html:
    axes = pictures.new_axes(5, 3.2, tr("Wavelength (nm)"), tr("Fit error (RMSE)"))
    curve = pictures.broken_at_gaps(content.library_spectra.bands.centres, content.band_rmse)
    axes.plot(*curve, ".-", color=LIGHT.primary, linewidth=1.1, markersize=2)
    axes.set_ylim(0, 1.1 * float(np.max(content.band_rmse)) or 1.0)
    by_band, by_pixel = tr("Fit error by band"), tr("Fit error by pixel")
    picture = pictures.ramp_map(content.misfit_preview, ERROR_RAMP, MISFIT_STOPS, by_pixel)
    legend = pictures.ramp_legend(ERROR_RAMP, [f"{stop:g}×" for stop in MISFIT_STOPS])
    return section(
        tr("Fit error"),
        tr(
            "The difference between the modelled and the observed spectra. The map shows it as a "
            "multiple of the image's noise, on the same scale in every run; bright patches may "
            "hold a material that was not mapped. The plot shows it in reflectance for each band; "
            "peaks point to noisy bands or to errors of the atmospheric correction."
        ),
        tag(
            "div",
            card(page.join([picture, legend]), by_pixel, tr("times the noise")),
            card(pictures.plot_image(axes, by_band), by_band),
            class_="pair",
        ),
    )


def _pruning(summary: PruningSummary) -> Html:
    residues, choice, title = summary.residues, summary.choice, tr("Library pruning")
    axes = pictures.new_axes(10, 3.4)
    ResiduePlot(axes).show(residues, choice)
    if choice.used is None:
        lead = tr(
            "{kept} of {total} materials were kept. A material's residue measures how poorly its "
            "spectrum matches the image. A low residue does not prove that the material is there."
        )
    else:
        lead = tr(
            "{candidates} of {total} materials were candidates, and DANSER uses {kept} of them. A "
            "material's residue measures how poorly its spectrum matches the image. A low residue "
            "does not prove that the material is there, so rely on its confidence instead."
        )
    kept, candidates = (residues.any_of(mask).sum() for mask in (choice.kept, choice.candidates))
    lead = lead.format(kept=kept, candidates=candidates, total=len(residues.names))
    return section(title, lead, pictures.plot_image(axes, title))
