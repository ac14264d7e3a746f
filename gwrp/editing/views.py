"""What a device would see from a point of a planned floor."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry, Point, Polygon

from ..base.progress import SILENT
from ..base.settings import Limits
from ..base.survey_settings import survey_settings
from ..building import Door, share_a_level
from ..geometry.cleaning import tidy
from ..geometry.vectors import parts_of
from ..inputs.floors import Floor
from ..plan import Survey
from ..survey.doors import doorways_of
from ..survey.verify import SurveyVerifier
from .job import SurveyJob

_REMEMBERED_FLOORS = 8


class View(NamedTuple):
    """The floor that is in sight and in range, and the walls that count as seen."""

    area: Geometry
    walls: Geometry


@lru_cache(_REMEMBERED_FLOORS)
def _open_parts(
    floor: Polygon, doors: tuple[Door, ...], leaves: tuple[Polygon, ...]
) -> list[Polygon]:
    shut = []
    if any(door.is_shut for door in doors):
        shut = [wall for doorway in doorways_of(floor, doors) for wall in doorway.walls()]
    rest = floor.difference(shapely.union_all([Polygon(), *shut, *leaves]))
    return [tidied for part in parts_of(rest, 2) for tidied in tidy(part)]


@lru_cache(_REMEMBERED_FLOORS)
def _verifier(floor: Polygon, limits: Limits, field_of_view: float) -> SurveyVerifier:
    return SurveyVerifier(floor, limits, SILENT, field_of_view)


def _view(floor: Floor, plan: Survey, point: Point, headings: Sequence[float]) -> View | None:
    frame = floor.frame
    eye = frame.to_local(point)
    doors = tuple(Door(frame.to_local(door.line), is_shut=door.is_shut) for door in plan.doors)
    leaves = tuple(frame.to_local(door.leaf) for door in plan.doors if door.leaf is not None)
    settings = survey_settings(dict(plan.settings))
    for part in _open_parts(floor.polygon, doors, leaves):
        if part.contains(eye):
            verifier = _verifier(part, settings.sensor_limits, settings.field_of_view)
            sighting = verifier.sighting(shapely.get_coordinates(eye)[0], headings)
            return View(*map(frame.to_world, (sighting.view, verifier.stretches(sighting))))
    return None


def view_from(job: SurveyJob, point: Point, headings: Sequence[float] = ()) -> View | None:
    """All round, or with these headings. None if the point is on no planned floor."""
    for floor, plan in (storey for outcome in job.result.outcomes for storey in outcome.storeys):
        is_here = share_a_level(floor.level, job.level) and plan.floor.contains(point)
        if is_here and isinstance(plan, Survey):
            with np.errstate(invalid="ignore", divide="ignore"):
                return _view(floor, plan, point, headings)
    return None
