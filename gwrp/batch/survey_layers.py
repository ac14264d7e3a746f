"""Share a survey's further layers out among the jobs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely

from ..base.errors import InputError
from ..base.messages import Warn, listed, tr
from ..base.survey_settings import See, SurveySettings
from ..building import Door, Room
from ..geometry.frame import determinant
from ..geometry.tolerances import OUTPUT, PRINTED
from ..inputs.floors import Floor
from ..inputs.marks import Mark
from ..inputs.nearby import Nearby
from ..inputs.survey_layers import Barrier, SurveyLayers
from ..survey.doors import THICKEST_WALL_M
from ..survey.premises import is_wholly_skipped
from ..survey.site import OBJECT_REACH
from .jobs import Job

#: A room is on each floor with which it has this share of the smaller one's area in common.
_COMMON_SHARE = 0.1


def _marks(
    floors: list[Floor], marks: Sequence[Mark], reach: float, layer: str, warn: Warn
) -> dict[int, tuple[Mark, ...]]:
    """By ``plan_id``, the marks on or beside each floor. Each goes to one floor."""
    nearby = Nearby([mark.point for mark in marks], [mark.level for mark in marks])
    shares = nearby.allot(floors, [mark.plan_id for mark in marks])
    found = {}
    far = set(range(len(marks)))
    for floor in floors:
        near = {
            i: at for i, at in shares[floor.plan_id].items() if floor.polygon.distance(at) <= reach
        }
        found[floor.plan_id] = tuple(replace(marks[i], point=at) for i, at in near.items())
        far -= set(near)
    if marks and len(far) == len(marks):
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


def _barriers(
    floors: list[Floor], barriers: Sequence[Barrier], layer: str, warn: Warn
) -> dict[int, tuple[Barrier, ...]]:
    """By ``plan_id``, those that meet each floor."""
    nearby = Nearby([each.shape for each in barriers], [each.level for each in barriers])
    found = {}
    for floor in floors:
        index, shapes, _ = nearby.find(floor, OUTPUT)
        found[floor.plan_id] = tuple(barriers[i]._replace(shape=s) for i, s in zip(index, shapes))
    if barriers and not any(found.values()):
        warn(tr("Nothing in {name} lies on a floor. Check the layer and its CRS.", name=layer))
    return found


def _warn_of_strays(labels: list[str], layer: str, warn: Warn) -> None:
    if labels:
        warn(
            tr(
                "Features of {layer} that lie on no floor, and were left out: {names}. Check "
                "their place and level, and the layer's CRS.",
                layer=layer,
                names=listed(labels),
            )
        )


def _doors(floors: list[Floor], doors: Sequence[Door], warn: Warn) -> dict[int, tuple[Door, ...]]:
    """By ``plan_id``, those on each floor or in its walls, to which no other floor is nearer."""
    nearby = Nearby([door.line for door in doors], [door.level for door in doors])
    shares = nearby.nearest(floors, THICKEST_WALL_M)
    found = {}
    for floor in floors:
        hand = 1 if determinant(floor.frame.matrix) > 0 else -1
        found[floor.plan_id] = tuple(
            doors[i]._replace(line=line, swing=hand * doors[i].swing)
            for i, line in sorted(shares[floor.plan_id].items())
        )
    used = {i for share in shares.values() for i in share}
    _warn_of_strays([door.label for i, door in enumerate(doors) if i not in used], "DOORS", warn)
    return found


def _rooms(floors: list[Floor], rooms: Sequence[Room], warn: Warn) -> dict[int, tuple[Room, ...]]:
    """By ``plan_id``, those on each floor. One that only laps over from next door is not."""
    nearby = Nearby([room.polygon for room in rooms], [room.level for room in rooms])
    found = {}
    used = set()
    for floor in floors:
        index, polygons, _ = nearby.find(floor, 0)
        polygons = shapely.make_valid(polygons)
        common = shapely.area(shapely.intersection(polygons, floor.polygon))
        smaller = shapely.area(polygons).clip(max=floor.polygon.area)
        is_on = common > _COMMON_SHARE * smaller
        found[floor.plan_id] = tuple(
            rooms[i]._replace(polygon=polygon) for i, polygon in zip(index[is_on], polygons[is_on])
        )
        used.update(index[is_on].tolist())
    _warn_of_strays([room.label for i, room in enumerate(rooms) if i not in used], "ROOMS", warn)
    return found


def _require_layers(settings: SurveySettings, layers: SurveyLayers) -> None:
    if settings.see == See.OBJECTS and not layers.objects:
        raise InputError(
            tr("SEE asks for only the objects, but OBJECTS has none. Give that layer.")
        )
    if not settings.add_stops and not layers.keep:
        raise InputError(tr("ADD_STOPS is off, but KEEP has no stops to judge. Give that layer."))


def _without_skipped_floors(jobs: list[Job], warn: Warn) -> list[Job]:
    kept = []
    skipped = []
    for job in jobs:
        if isinstance(job.floor, Floor) and is_wholly_skipped(job.floor.polygon, job.layers.rooms):
            skipped.append(job.floor.name)
        else:
            kept.append(job)
    if skipped and not kept:
        raise InputError(tr("Every room is skipped. Clear the field skip of those to be seen."))
    if skipped:
        warn(tr("Floors that are wholly skipped, and get no plan: {names}.", names=listed(skipped)))
    return kept


def with_layers(jobs: list[Job], layers: SurveyLayers, warn: Warn) -> list[Job]:
    """Give each job its part of ``layers``, which are in the floors' CRS."""
    for job in jobs:
        if isinstance(job.settings, SurveySettings):
            _require_layers(job.settings, layers)
    floors = [job.floor for job in jobs if isinstance(job.floor, Floor)]
    if not floors:
        return jobs
    objects = _marks(floors, layers.objects, OBJECT_REACH + OUTPUT, "OBJECTS", warn)
    on_floors = [mark for mark in layers.keep if mark.stair_id is None]
    keep = _marks(floors, on_floors, PRINTED, "KEEP", warn)
    no_walk = _barriers(floors, layers.no_walk, "NO_WALK", warn)
    no_stop = _barriers(floors, layers.no_stop, "NO_STOP", warn)
    doors = _doors(floors, layers.doors, warn)
    rooms = _rooms(floors, layers.rooms, warn)

    def share_of(plan_id: int) -> SurveyLayers:
        return SurveyLayers(
            objects=objects.get(plan_id, ()),
            no_walk=no_walk.get(plan_id, ()),
            no_stop=no_stop.get(plan_id, ()),
            keep=keep.get(plan_id, ()),
            doors=doors.get(plan_id, ()),
            rooms=rooms.get(plan_id, ()),
        )

    jobs = [replace(job, layers=share_of(job.floor.plan_id)) for job in jobs]
    return _without_skipped_floors(jobs, warn)
