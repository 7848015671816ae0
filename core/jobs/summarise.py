"""Each material's mean and area in each of a layer's polygons."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack, closing
from dataclasses import astuple, dataclass, fields
from pathlib import Path

import numpy as np
from osgeo import ogr

from ..errors import DanserError
from ..io.abundance_maps import HECTARE, ground_areas, open_abundances
from ..io.fractions import FractionRaster, same_pixels
from ..io.gdal_calls import collected_failures
from ..io.images.areas.polygons import PolygonPlacer
from ..io.outputs.staging import Staging
from ..io.outputs.tables import reserve_table, write_table
from ..io.result_rasters import read_provenance, read_run
from ..io.vectors.cover import Cover
from ..io.vectors.writing import open_polygons, reserve_polygons, unused_field
from ..io.vectors.zones import Zone, ZoneFile, no_polygons
from ..progress import Progress
from ..spectra.names import first_few
from ..translation import tr
from .steps.results import ZoneShare

_RANGE = 1.645  # deviations each way, which hold 90%
_COLUMNS = tuple(field.name for field in fields(ZoneShare))
_PLAIN_COLUMNS = _COLUMNS[: _COLUMNS.index("mean_low")]
_MOSTLY_VALID = 0.9


@dataclass(frozen=True)
class ZoneRequest:
    """``other_files`` are further inputs that no output may overwrite."""

    abundances: str
    zones: str
    output: str
    zone_field: str | None = None
    uncertainty: str | None = None
    zones_output: str | None = None
    other_files: tuple[str, ...] = ()


def run_summary(request: ZoneRequest, progress: Progress) -> tuple[ZoneShare, ...]:
    with ExitStack() as stack:
        raster = stack.enter_context(closing(open_abundances(request.abundances, progress)))
        deviations = None
        if request.uncertainty:
            deviations = stack.enter_context(closing(FractionRaster(request.uncertainty, progress)))
            _check_deviations(deviations, raster)
        zones = stack.enter_context(closing(ZoneFile(request.zones, request.zone_field)))
        read = [*raster.files, *(deviations.files if deviations else ()), *zones.files]
        staging = stack.enter_context(Staging([*read, request.abundances, *request.other_files]))
        table, layer = reserve_table(staging, request.output), None
        if request.zones_output:
            path = reserve_polygons(staging, request.zones_output)
            added = _added_fields(raster.names, zones.fields, path, progress)
            layer = stack.enter_context(open_polygons(path, zones.crs, [*zones.fields, *added]))
        gauge = _Gauge(raster, deviations, zones.crs, progress)
        measuring, count = progress.part(0, 1, tr("Measuring the zones")), len(zones)
        rows: list[ZoneShare] = []
        for done, zone in enumerate(zones):
            shares = gauge.measure(zone, measuring.part(done / count, (done + 1) / count))
            rows += shares
            if layer:
                values = [*(s.mean for s in shares), *(s.area_ha for s in shares)]
                layer.add(zone.shape, [*values, shares[0].valid_share], zone.feature)
        if not gauge.has_seen_polygons:
            raise no_polygons()
        _report(rows[:: len(raster.names)], progress)
        columns = _COLUMNS if deviations else _PLAIN_COLUMNS
        write_table(table, columns, (astuple(row)[: len(columns)] for row in rows))
        progress.advance(1)
    return tuple(rows)


class _Gauge:
    """Weighs each pixel by its ground area and by the share of it that a zone covers."""

    def __init__(
        self,
        raster: FractionRaster,
        deviations: FractionRaster | None,
        crs: str,
        progress: Progress,
    ) -> None:
        self._raster, self._deviations = raster, deviations
        self._areas = ground_areas(raster, progress)
        if bool(crs) != bool(raster.grid.crs):
            message = tr(
                "Only one of the abundances and ZONES has a CRS, so both are taken to have the "
                "same coordinates."
            )
            progress.warn(message)
        self._placer = PolygonPlacer(raster.grid, crs)
        self.has_seen_polygons = False

    def measure(self, zone: Zone, progress: Progress) -> list[ZoneShare]:
        self.has_seen_polygons |= zone.shape is not None
        cover, size = self._cover(zone)
        names = self._raster.names
        pixels, weight, sums, spreads = 0.0, 0.0, np.zeros(len(names)), np.zeros(len(names))
        windows = self._raster.windows(cover.bounds) if cover.bounds else []
        for done, window in enumerate(windows):
            progress.advance(done / len(windows))
            if not (shares := cover.of(window).ravel()).any():
                continue
            values = self._raster.read(window)
            used = (shares > 0) & np.isfinite(values).all(axis=0)
            weights = shares[used]
            pixels += float(weights.sum())
            if self._areas.known:
                weights = weights * self._areas.of(window).ravel()[used]
            weight += float(weights.sum())
            sums += np.einsum("ij,j->i", values[:, used], weights)
            if self._deviations:
                # A wrong spectrum or name errs alike in every pixel, so deviations add up in full.
                rows = [self._deviations.names.index(name) for name in names]
                spreads += np.einsum("ij,j->i", self._deviations.read(window)[:, used], weights)[
                    rows
                ]
        if not pixels:
            return [ZoneShare(zone.label, name, math.nan, math.nan, 0.0) for name in names]
        means, valid = sums / weight, min(round(pixels / size, 9), 1.0)
        reach = _RANGE * spreads / weight if self._deviations else np.nan
        lows, highs = np.maximum(means - reach, 0), np.minimum(means + reach, np.maximum(means, 1))
        area = weight / HECTARE if self._areas.known else math.nan
        return [
            ZoneShare(
                zone.label, name, mean, mean * area, valid, low, high, low * area, high * area
            )
            for name, mean, low, high in zip(names, means.tolist(), lows.tolist(), highs.tolist())
        ]

    def _cover(self, zone: Zone) -> tuple[Cover, float]:
        """And the whole zone's size in pixels, with what lies beyond the raster."""
        with collected_failures() as failures:
            polygons, share = self._placer.place(zone.shape)
            cover = Cover(polygons, self._raster.grid)
            size = sum(polygon.Area() for polygon in polygons) / (share or 1)
        if failures:
            message = tr(
                "The zone '{zone}' cannot be placed on the abundances ({reason}), so check its "
                "polygon and its CRS."
            )
            raise DanserError(message.format(zone=zone.label, reason=failures[0]))
        return cover, size


def _check_deviations(deviations: FractionRaster, raster: FractionRaster) -> None:
    runs = {read_run(each.path) for each in (deviations, raster)} - {None}
    if (
        len(runs) > 1
        or read_provenance(deviations.path)  # which only abundances have
        or Path(deviations.files[0]).resolve() == Path(raster.files[0]).resolve()
        or not set(raster.names) <= set(deviations.names)
        or not same_pixels(deviations.grid, raster.grid)
    ):
        raise DanserError(
            tr(
                "UNCERTAINTY does not belong to these abundances, so choose the uncertainty "
                "raster of the same run."
            )
        )


def _added_fields(
    materials: Sequence[str], present: Sequence[ogr.FieldDefn], path: Path, progress: Progress
) -> list[ogr.FieldDefn]:
    names = [field.GetName() for field in present]
    for wanted in (*materials, *(f"{material}_ha" for material in materials), "valid_share"):
        names.append(unused_field(wanted, names))
        if names[-1] != wanted:
            message = tr("The zones already have a field '{name}', so the new one is '{new}'.")
            progress.warn(message.format(name=wanted, new=names[-1]))
    if path.suffix.lower() == ".shp":
        progress.warn(
            tr(
                "A shapefile cuts the names of fields to 10 letters, so save ZONES_OUTPUT as a "
                "GeoPackage to keep those of the materials whole."
            )
        )
    return [ogr.FieldDefn(name, ogr.OFTReal) for name in names[len(present) :]]


def _report(zones: Sequence[ZoneShare], progress: Progress) -> None:
    """``zones`` has one row of each."""
    if not any(zone.valid_share for zone in zones):
        raise DanserError(
            tr(
                "No zone covers a pixel that has abundances. Check that the zones overlap the "
                "raster and have the right CRS."
            )
        )
    repeated = [label for label, count in Counter(z.zone for z in zones).items() if count > 1]
    doubts = {
        tr("Zones with no abundances, whose values are left empty: {count} ({names})."): [
            zone.zone for zone in zones if not zone.valid_share
        ],
        tr(
            "Zones in which more than 10% has no data: {count} ({names}). Their materials' areas "
            "count only the part that has data."
        ): [zone.zone for zone in zones if 0 < zone.valid_share < _MOSTLY_VALID],
        tr(
            "Zone names that several polygons share: {count} ({names}). Each polygon has its own "
            "rows; dissolve them first to get one total."
        ): repeated,
    }
    for message, names in doubts.items():
        if names:
            progress.warn(message.format(count=len(names), names=first_few(names)))
    progress.info(tr("Zones summarised: {count}.").format(count=len(zones)))
