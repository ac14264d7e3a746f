"""Share a survey's further layers out among the jobs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from shapely import Geometry

from ..base.errors import InputError
from ..base.messages import Warn, tr
from ..base.survey_settings import See, SurveySettings
from ..geometry.tolerances import OUTPUT, PRINTED
from ..geometry.vectors import parts_of
from ..inputs.floors import Feature, Floor, valid_parts
from ..inputs.marks import Mark
from ..inputs.nearby import Nearby
from ..survey.site import OBJECT_REACH, SurveyLayers
from .jobs import Job


def _marks(
    floors: list[Floor], marks: Sequence[Mark], reach: float, layer: str, warn: Warn
) -> dict[int, tuple[Mark, ...]]:
    """By ``plan_id``, the marks on or beside each floor. Each goes to one floor."""
    nearby = Nearby([mark.point for mark in marks])
    shares = nearby.allot(floors, [mark.plan_id for mark in marks])
    found = {}
    far = set(range(len(marks)))
    for floor in floors:
        near = {
            i: at for i, at in shares[floor.plan_id].items() if floor.polygon.distance(at) <= reach
        }
        found[floor.plan_id] = tuple(replace(marks[i], point=at) for i, at in near.items())
        far -= set(near)
    if floors and marks and len(far) == len(marks):
        raise InputError(
            tr("No point of {name} lies on a floor. Check the layer and its CRS.", name=layer)
        )
    if far:
        names = ", ".join(marks[i].name for i in sorted(far))
        warn(
            tr(
                "Points of {name} that lie on no floor, and were left out: {names}.",
                name=layer,
                names=names,
            )
        )
    return found


def _shapes(
    floors: list[Floor], shapes: Sequence[Geometry], layer: str, warn: Warn
) -> dict[int, tuple[Geometry, ...]]:
    """By ``plan_id``, the lines and valid polygons that meet each floor."""
    parts = [line for shape in shapes for line in parts_of(shape, 1)]
    parts += [part for shape in shapes for part in valid_parts(Feature(layer, shape))[0]]
    nearby = Nearby(parts)
    found = {floor.plan_id: tuple(nearby.find(floor, OUTPUT)[1]) for floor in floors}
    if floors and len(shapes) and not any(found.values()):
        warn(tr("Nothing in {name} lies on a floor. Check the layer and its CRS.", name=layer))
    return found


def with_layers(jobs: list[Job], layers: SurveyLayers, warn: Warn) -> list[Job]:
    """Give each job its part of ``layers``, which are in the floors' CRS."""
    for settings in (job.settings for job in jobs if isinstance(job.settings, SurveySettings)):
        if settings.see == See.OBJECTS and not layers.objects:
            raise InputError(
                tr("SEE asks for only the objects, but OBJECTS has none. Give that layer.")
            )
        if not settings.add_stops and not layers.keep:
            raise InputError(
                tr("ADD_STOPS is off, but KEEP has no stops to judge. Give that layer.")
            )
    floors = [job.floor for job in jobs if isinstance(job.floor, Floor)]
    objects = _marks(floors, layers.objects, OBJECT_REACH + OUTPUT, "OBJECTS", warn)
    keep = _marks(floors, layers.keep, PRINTED, "KEEP", warn)
    no_walk = _shapes(floors, layers.no_walk, "NO_WALK", warn)
    no_stop = _shapes(floors, layers.no_stop, "NO_STOP", warn)
    return [
        replace(
            job,
            layers=SurveyLayers(
                *(each.get(job.floor.plan_id, ()) for each in (objects, no_walk, no_stop, keep))
            ),
        )
        for job in jobs
    ]
