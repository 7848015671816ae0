"""Bringing spectra from any instruments onto one set of bands."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import Array, upper_quantile
from ..errors import DanserError
from ..progress import Progress
from ..translation import tr
from .library import CLASS_FIELD, Bands, Library, Spectrum
from .names import distinct_names, first_few
from .resampling import band_widths, resample, usual_steps
from .units import MAX_REFLECTANCE, bright_level

MIN_REFLECTANCE = -0.5
# A spectrum is short below these shares of the range, or of the bands, that the long ones cover.
MIN_RANGE = 0.8
MIN_BANDS = 0.5
# A band stays if at most this share of the spectra (or one) lack it...
RARE_GAP = 0.02
# ...as long as leaving those out costs at most this share of the spectra (or one).
MAX_LOSS = 0.1
# Spectra that together lack no more than this share of the bands (or two) cost those bands.
SLIGHT_GAP = 0.03
_FEWEST_FINE_BANDS = 20
# Zeros beside so large a leap were never measured. Among few, wide bands it takes several.
_FILL_EDGE = 0.05
_FILL_BANDS = 3
# In a dark spectrum, a smaller leap will do if it is this many times the next step.
_DARK_EDGE, _DARK_STEPS = 0.01, 8
_VALUES_PER_STEP = 1_000_000


def match_bands(
    spectra: Sequence[Spectrum], bands: Bands, progress: Progress
) -> tuple[Library, Array]:
    """The library, without gaps, on those of ``bands`` that it covers; and the mask of those."""
    values = resample_spectra(spectra, bands, progress)
    covered = ~np.isnan(values)
    used_bands, used_spectra = _choose(covered, bands.centres)
    if np.count_nonzero(used_bands) < min(2, len(bands)):
        raise _no_shared_bands(spectra, bands)

    if not used_spectra.all():
        names = [spectra[k].name for k in np.flatnonzero(~used_spectra)]
        progress.warn(
            tr(
                "Spectra left out because they have gaps or cover too little of the image's"
                " wavelength range: {count} of {total} ({names})."
            ).format(count=len(names), total=len(spectra), names=first_few(names))
        )
    if not used_bands.all():
        report = progress.warn if used_bands.mean() < 0.5 else progress.info
        report(
            tr(
                "Bands left out because the library does not cover them: "
                "{count} of {total} ({ranges} nm)."
            ).format(
                count=np.count_nonzero(~used_bands),
                total=len(bands),
                ranges=wavelength_ranges(bands.centres, ~used_bands),
            )
        )
    kept = [spectra[k] for k in np.flatnonzero(used_spectra)]
    shared = bands.select(used_bands)
    _warn_if_coarse(kept, shared, progress)
    return assemble(kept, shared, values[np.ix_(used_bands, used_spectra)]), used_bands


def merge_spectra(spectra: Sequence[Spectrum], progress: Progress) -> Library:
    """The library on the bands that most of its spectra have. Their values and gaps are kept."""
    own = max(group_by_bands(spectra), key=lambda group: (len(group), len(spectra[group[0]].bands)))
    bands = spectra[own[0]].bands
    values = np.empty((len(bands), len(spectra)))
    values[:, own] = np.array([spectra[k].values for k in own]).T
    others = sorted(set(range(len(spectra))) - set(own))
    if others:
        values[:, others] = resample_spectra([spectra[k] for k in others], bands, progress)
        progress.info(
            tr(
                "Spectra resampled to the bands of '{name}' ({low:.0f} to {high:.0f} nm): {count}."
            ).format(
                name=spectra[own[0]].name,
                low=bands.centres.min(),
                high=bands.centres.max(),
                count=len(others),
            )
        )
    kept = ~np.isnan(values).all(axis=0)
    if not kept.all():
        names = [spectra[k].name for k in np.flatnonzero(~kept)]
        message = tr(
            "Spectra left out because they do not overlap the wavelengths of the other spectra:"
            " {count} ({names})."
        )
        progress.warn(message.format(count=len(names), names=first_few(names)))
    return assemble([spectra[k] for k in np.flatnonzero(kept)], bands, values[:, kept])


def resample_spectra(spectra: Sequence[Spectrum], bands: Bands, progress: Progress) -> Array:
    """``bands`` by spectra, NaN where a spectrum does not cover a band."""
    result = np.empty((len(bands), len(spectra)))
    done, spikes, zeroed = 0, 0, []
    for members in group_by_bands(spectra):
        source = spectra[members[0]].bands
        values = np.array([spectra[k].values for k in members], dtype=float).T
        # Bands that are zero in every spectrum are the instrument's gaps, and no spectrum's fault.
        shared = (values == 0).all(axis=1) & values.any()
        if len(members) > 1:
            values[shared] = np.nan
        spikes += _mask_spikes(values) + np.count_nonzero(shared) * len(members)
        zeroed += [spectra[members[k]].name for k in _mask_false_zeros(values, source.centres)]
        values[shared] = np.nan
        step = max(1, _VALUES_PER_STEP // len(source))
        for start in range(0, len(members), step):
            progress.advance((done + start) / len(spectra))
            part = slice(start, start + step)
            result[:, members[part]] = resample(values[:, part], source, bands)
        done += len(members)
    if spikes:
        progress.info(
            tr(
                "Library values treated as missing because they are spikes or fill values: {count}."
            ).format(count=spikes)
        )
    if zeroed:
        message = tr(
            "Spectra that drop abruptly to zero, which is taken for a gap in the measurement: "
            "{count} ({names})."
        )
        progress.warn(message.format(count=len(zeroed), names=first_few(zeroed)))
    return result


def group_by_bands(spectra: Sequence[Spectrum]) -> list[list[int]]:
    """The spectra's indices, one list for each set of band centres."""
    keys = {bands: bands.centres.tobytes() for bands in {spectrum.bands for spectrum in spectra}}
    groups: dict[bytes, list[int]] = {}
    for index, spectrum in enumerate(spectra):
        groups.setdefault(keys[spectrum.bands], []).append(index)
    return list(groups.values())


def assemble(spectra: Sequence[Spectrum], bands: Bands, values: Array) -> Library:
    """A library of ``values``. Attributes whose names differ only in letter case are merged."""
    spellings = {CLASS_FIELD: CLASS_FIELD}
    columns: dict[str, list[str]] = {}
    for index, spectrum in enumerate(spectra):
        for field, value in spectrum.attributes.items():
            field = spellings.setdefault(field.casefold(), field)
            if field not in columns:
                columns[field] = [""] * len(spectra)
            columns[field][index] = value
    names = distinct_names([spectrum.name for spectrum in spectra])
    return Library(tuple(names), {f: tuple(c) for f, c in columns.items()}, bands, values)


def _mask_spikes(values: Array) -> int:
    """Turn impossible values into NaN. Returns their count."""
    false = (values < MIN_REFLECTANCE) | (values > MAX_REFLECTANCE)
    # Where high values are the rule the scale is wrong, which must stay visible.
    if false.any() and bright_level(values) > MAX_REFLECTANCE:
        false = values < MIN_REFLECTANCE * bright_level(values)
    values[false] = np.nan
    return int(np.count_nonzero(false))


def _mask_false_zeros(values: Array, centres: Array) -> list[int]:
    """Turn zeros that a spectrum leaps to and from into NaN. Returns the columns that had any."""
    order, changed = np.argsort(centres, kind="stable"), []
    shortest = 1 if len(centres) >= _FEWEST_FINE_BANDS else _FILL_BANDS
    for column in np.flatnonzero((values == 0).any(axis=0)):
        rows = order[~np.isnan(values[order, column])]
        spectrum = values[rows, column]
        edges = np.flatnonzero(np.diff(np.r_[False, spectrum == 0, False]))
        for start, end in zip(edges[::2], edges[1::2]):
            sides = [side for side in (spectrum[:start][::-1], spectrum[end:]) if len(side)]
            if end - start >= shortest and sides and all(map(_is_leap, sides)):
                values[rows[start:end], column] = np.nan
                changed.append(int(column))
    return list(dict.fromkeys(changed))


def _is_leap(side: Array) -> bool:
    """Whether the values that lead away from a zero begin too high to have risen from it."""
    steady = len(side) > 1 and side[0] > _DARK_STEPS * abs(side[1] - side[0])
    return bool(side[0] > (_DARK_EDGE if steady else _FILL_EDGE))


def _choose(covered: Array, centres: Array) -> tuple[Array, Array]:
    """Masks of the bands and of the spectra that together leave no gap in ``covered``."""
    reach = covered.sum(axis=0)
    if not reach.any():
        return covered.any(axis=1), reach > 0
    ordered = covered[np.argsort(centres)]
    span = len(ordered) - ordered.argmax(axis=0) - ordered[::-1].argmax(axis=0)
    spectra = reach > 0
    for measure, share in ((reach, MIN_BANDS), (span, MIN_RANGE)):
        spectra &= measure >= share * upper_quantile(measure[spectra], 0.75)
    count = np.count_nonzero(spectra)
    lacking = ~covered & spectra
    rarely_lacking = lacking.sum(axis=1) <= min(max(1, RARE_GAP * count), count - 1)
    own_gaps = lacking[rarely_lacking].sum(axis=0)
    # A band or two, as at the end of a spectrum, are worth less than a material.
    spare = max(2, SLIGHT_GAP * len(centres)) if len(centres) >= _FEWEST_FINE_BANDS else 0
    slight = own_gaps <= spare
    if np.count_nonzero(lacking[np.ix_(rarely_lacking, slight)].any(axis=1)) <= spare:
        own_gaps[slight] = 0
    worst = np.argsort(-own_gaps, kind="stable")[: max(1, int(MAX_LOSS * count))]
    spectra[worst[own_gaps[worst] > 0]] = False
    return covered[:, spectra].all(axis=1), spectra


def _warn_if_coarse(spectra: Sequence[Spectrum], bands: Bands, progress: Progress) -> None:
    widths, coarse = band_widths(bands), []
    for members in group_by_bands(spectra):
        nodes = np.sort(spectra[members[0]].bands.centres)
        steps = np.interp(bands.centres, nodes, usual_steps(nodes))
        if len(nodes) < len(bands) and np.median(steps / widths) > 4:
            coarse += [spectra[k].name for k in members]
    if coarse:
        progress.warn(
            tr(
                "Spectra that are much coarser than the image's bands, and so lack its narrow "
                "features: {count} ({names})."
            ).format(count=len(coarse), names=first_few(coarse))
        )


def wavelength_ranges(centres: Array, which: Array) -> str:
    """The runs of bands that a mask picks, such as '418, 1331–1390'."""
    order = np.argsort(centres)
    edges = np.flatnonzero(np.diff(np.r_[False, which[order], False]))
    runs = zip(centres[order][edges[::2]], centres[order][edges[1::2] - 1])
    return first_few([f"{a:.0f}" if a == b else f"{a:.0f}–{b:.0f}" for a, b in runs], 8)


def _no_shared_bands(spectra: Sequence[Spectrum], bands: Bands) -> DanserError:
    if not spectra:
        return DanserError(tr("The library is empty, so choose one that holds spectra."))
    centres = np.concatenate([source.centres for source in {s.bands for s in spectra}])
    return DanserError(
        tr(
            "The library's wavelengths ({low:.0f} to {high:.0f} nm) cover too few of the image's "
            "bands ({first:.0f} to {last:.0f} nm), so check their units or choose another library."
        ).format(
            low=centres.min(),
            high=centres.max(),
            first=bands.centres.min(),
            last=bands.centres.max(),
        )
    )
