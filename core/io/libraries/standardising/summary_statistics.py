"""Totals, extremes and deviations that are saved among spectra, and are no materials."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ....spectra.names import first_few
from ....translation import tr
from ...totals import is_sum, is_total_label
from ..context import ReadContext
from ..stored_spectra import Records

_MEAN = r"mean|average|avg"
_DEVIATION = r"(?:\d ?)?(?:st(?:d|andard)?[ ._]?dev(?:iation)?\.?|std|sd|sigma)"
_SPREAD = rf"min(?:imum)?|max(?:imum)?|(?:(?:mean ?)?[-+] ?)?{_DEVIATION}"
_STATISTIC = rf"(?:(?P<mean>{_MEAN})|{_SPREAD})"
# 'Mean: grass' is ENVI's form; 'grass_mean' and 'grass (mean)' are those of scripts.
_FORMS = (
    re.compile(rf"{_STATISTIC}(?:[:_ .]+(?P<subject>.*))?", re.IGNORECASE),
    re.compile(rf"(?P<subject>.*?)[:_ .(]+{_STATISTIC}\)?", re.IGNORECASE),
)
_REGION_DETAILS = re.compile(r" \[\w+\] \d+ points$")
_LONGEST_NAME = 200


def without_statistics(records: Records, file: str, context: ReadContext) -> Records:
    """Of a region's statistics only the mean stays, under the region's name."""
    if len(records.names) < 2:
        return records
    names, unwanted = list(records.names), _totals(records)
    for form in _FORMS:
        means: dict[str, list[int]] = {}
        spreads: dict[str, list[int]] = {}
        for index, name in enumerate(records.names):
            if index not in unwanted and (match := form.fullmatch(name[:_LONGEST_NAME])):
                subject = _REGION_DETAILS.sub("", match["subject"] or "")
                (means if match["mean"] else spreads).setdefault(subject, []).append(index)
        for subject in means.keys() & spreads.keys():
            unwanted.update(spreads[subject])
            for index in means[subject]:
                names[index] = subject
    if not unwanted:
        return records
    message = tr(
        "These entries are totals or statistics of other spectra, not materials, and are left out: "
        "{names}."
    )
    listed = first_few([records.names[k] or str(k + 1) for k in sorted(unwanted)])
    context.info(message.format(names=listed), file)
    return replace(records, names=names).select([k for k in range(len(names)) if k not in unwanted])


def _totals(records: Records) -> set[int]:
    """Those that are labelled as totals and are large enough, and a last one that is the sum."""
    spectra = records.values.T
    labelled = [
        index
        for index, (name, attributes) in enumerate(zip(records.names, records.attributes))
        if any(map(is_total_label, [name, *attributes.values()]))
    ]
    # A subtotal need only reach the spectra just above it.
    totals = {
        index
        for index in labelled
        if index >= 2
        and not np.any(spectra[index] < 0.99 * np.nansum(spectra[index - 2 : index], 0))
    }
    # Two flat panels can add up to a third by chance.
    if len(spectra) > 3 and np.ptp(spectra[-1]) != 0 and is_sum(spectra[-1], spectra[:-1]):
        totals.add(len(spectra) - 1)
    return totals
