"""Where a survey's rules do not hold, as areas to show on a map."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ..base.survey_settings import SurveySettings
from ..geometry.stretches import walls_between
from ..geometry.tolerances import DECIMALS
from ..geometry.vectors import parts_of, segments
from .judge import Verdict
from .site import SurveySite

#: How far the area reaches round a line, and round a point.
_LINE_MARGIN_M = 0.25
_POINT_MARGIN_M = 0.6
_CHORDS = 4


def _largest(shapes: Sequence[Geometry], sizes: Sequence[float], lack: float) -> list[Geometry]:
    """The fewest that make up for what is lacking."""
    found = []
    for i in np.argsort(np.negative(sizes), kind="stable"):
        if lack > 0:
            found.append(shapes[i])
            lack -= sizes[i]
    return found


def _unseen_runs(site: SurveySite, verdict: Verdict) -> list[Geometry]:
    walls = walls_between(site.mesh, *verdict.missed)
    pieces = segments(walls.a.round(DECIMALS), walls.b.round(DECIMALS))
    return list(parts_of(shapely.line_merge(shapely.multilinestrings(pieces)), 1))


def _united(lines: Sequence[Geometry], areas: Sequence[Geometry]) -> tuple[Polygon, ...]:
    bands = (line.buffer(_LINE_MARGIN_M, _CHORDS) for line in lines)
    return tuple(parts_of(shapely.union_all([*bands, *areas]), 2))


def most_missed(site: SurveySite, verdict: Verdict) -> tuple[Polygon, ...]:
    """Round the largest unseen walls and floor, as many as the coverage lacks."""
    lacking = {kind: -verdict.spare(kind) for kind in verdict.sizes if verdict.spare(kind) < 0}
    runs = _unseen_runs(site, verdict) if "walls" in lacking else []
    parts = parts_of(verdict.unseen_area, 2) if "area" in lacking else []
    return _united(
        _largest(runs, shapely.length(runs), lacking.get("walls", 0)),
        _largest(parts, shapely.area(parts), lacking.get("area", 0)),
    )


def fault_areas(
    site: SurveySite, settings: SurveySettings, verdict: Verdict, route: Geometry
) -> tuple[Polygon, ...]:
    """Round gaps that are too long, unseen objects, rooms and doorways that lack a stop, and the
    stops that are not in the largest group."""
    runs = [] if verdict.gap_holds else _unseen_runs(site, verdict)
    lines = [run for run in runs if run.length > settings.max_gap]
    lines += [each.line for each in verdict.unserved_doorways(route)]
    main_group = np.bincount(verdict.groups, minlength=1).argmax()
    unlinked = verdict.points[verdict.groups != main_group]
    points = shapely.points(np.r_[unlinked, site.object_places[0][verdict.missed_objects]])
    areas = [point.buffer(_POINT_MARGIN_M, _CHORDS) for point in points]
    return _united(lines, [*areas, *(room.polygon for room in verdict.missed_rooms)])
