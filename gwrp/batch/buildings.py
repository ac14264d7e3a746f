"""Join the jobs of the floors that stairs join."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import cast

import shapely
from scipy.cluster.hierarchy import DisjointSet
from shapely import Point

from ..base.errors import InputError
from ..base.messages import Warn, listed, tr
from ..base.settings import START_REACH
from ..base.survey_settings import SurveySettings
from ..building import STAIRS, Level, Stair, share_a_level
from ..geometry.tolerances import OUTPUT
from ..inputs.floors import Floor
from ..inputs.marks import Mark
from ..inputs.survey_layers import SurveyLayers
from ..storeys.model import JoinedStair, StairEnd
from .jobs import Job, free_start_warning
from .sides import sides_of

#: A stair that states no length is so many times as long as it rises, or else this long.
_LENGTH_PER_RISE = 3
_USUAL_LENGTH_M = 10.0


def unreached_warning() -> str:
    """For a plan that is apart from the rest of its building."""
    return tr(
        "No stair that can be used leads here from the rest of the building, so this is a plan of "
        "its own. Add one to STAIRS. A robot takes only ramps and lifts."
    )


def _floor(job: Job) -> Floor:
    return cast(Floor, job.floor)


def _floors_at(jobs: Sequence[Job], point: Point, level: Level) -> list[int]:
    """Those of that level that are nearest, if they are within reach; the lowest first."""
    apart = {
        i: floor.polygon.distance(floor.frame.to_local(point))
        for i, floor in enumerate(map(_floor, jobs))
        if share_a_level(floor.level, level)
    }
    least = min([*apart.values(), START_REACH])
    found = [i for i, metres in apart.items() if metres <= least + OUTPUT]
    return sorted(found, key=lambda i: _floor(jobs[i]).height_rank)


def _ends(stair: Stair) -> list[tuple[Point, Level]]:
    return list(zip(shapely.points(stair.line.coords), (stair.from_level, stair.to_level)))


def _floors_of(stair: Stair, jobs: Sequence[Job], warn: Warn) -> tuple[int, int] | None:
    """Those at its first point and at its last."""
    found = []
    for point, level in _ends(stair):
        found.append(_floors_at(jobs, point, level))
        frame = _floor(jobs[0]).frame
        values = {"name": stair.label, "place": frame.describe(frame.to_local(point))}
        if not found[-1]:
            warn(
                tr(
                    "The stair {name} of STAIRS was left out: its end at {place} lies on no floor "
                    "of level {level} that is planned. Move that end, or check from_level and "
                    "to_level.",
                    level="?" if level is None else level,
                    **values,
                )
            )
            return None
        if len({_floor(jobs[i]).level for i in found[-1]}) > 1 or (level is None and found[-1][1:]):
            warn(
                tr(
                    "The stair {name} of STAIRS was left out: its end at {place} lies on several "
                    "floors. Give it a from_level and a to_level, and the floors a level.",
                    **values,
                )
            )
            return None
    return found[0][0], found[1][0]


def _length(stair: Stair, lower: Floor, upper: Floor) -> float:
    if stair.length_m is not None:
        return stair.length_m
    if lower.z is None or upper.z is None:
        return _USUAL_LENGTH_M
    return _LENGTH_PER_RISE * abs(upper.z - lower.z)


def _with_landing(jobs: list[Job], index: int, point: Point) -> StairEnd:
    job = jobs[index]
    landings = (*job.layers.landings, _floor(job).frame.to_local(point))
    jobs[index] = replace(job, layers=replace(job.layers, landings=landings))
    return StairEnd(index, len(landings) - 1)


def _joined(
    stair: Stair, floors: tuple[int, int], jobs: list[Job], keep: Sequence[Mark]
) -> JoinedStair:
    """Its ends are added to its floors' jobs."""
    ends = list(zip(floors, shapely.points(stair.line.coords)))
    ends.sort(key=lambda end: _floor(jobs[end[0]]).height_rank)
    lower, upper = (_with_landing(jobs, *end) for end in ends)
    return JoinedStair(
        stair=stair,
        line=shapely.LineString([point for _, point in ends]),
        lower=lower,
        upper=upper,
        length_m=_length(stair, _floor(jobs[lower.floor]), _floor(jobs[upper.floor])),
        keep=tuple(mark for mark in keep if mark.stair_id == stair.stair_id),
    )


def _usable(stairs: Sequence[Stair], settings: SurveySettings) -> list[Stair]:
    for stair_id, count in Counter(stair.stair_id for stair in stairs).items():
        if count > 1:
            raise InputError(
                tr(
                    "Several features of STAIRS have the stair_id {id}. Give each its own.",
                    id=stair_id,
                )
            )
    return [stair for stair in stairs if settings.takes_stairs or stair.kind != STAIRS]


def _divided(jobs: list[Job], stairs: Sequence[Stair], last_id: int) -> list[Job]:
    ends: dict[int, list[Point]] = {i: [] for i in range(len(jobs))}
    for point, level in (end for stair in stairs for end in _ends(stair)):
        for i in _floors_at(jobs, point, level)[:1]:
            ends[i].append(_floor(jobs[i]).frame.to_local(point))
    sides = [sides_of(job, _floor(job), ends[i]) for i, job in enumerate(jobs)]
    further = (side for each in sides for side in each[1:])
    return [each[0] for each in sides] + [
        replace(side, floor=replace(side.floor, plan_id=plan_id))
        for plan_id, side in enumerate(further, last_id + 1)
    ]


def _building(
    jobs: list[Job], members: list[int], stairs: list[JoinedStair], level: int | None
) -> Job:
    """It begins on the lowest floor that has a start, or else on that level, or the lowest."""

    def rank(index: int) -> tuple[object, ...]:
        floor = _floor(jobs[index])
        is_elsewhere = level is not None and floor.level != level
        return jobs[index].start is None, is_elsewhere, floor.height_rank, -floor.polygon.area

    members = sorted(members, key=rank)
    with_end = [i for i in members if jobs[i].end is not None]
    last = min(with_end, key=lambda i: _floor(jobs[i]).height_rank, default=None)
    own = list[Job]()
    for index in members:
        job = replace(jobs[index], end=jobs[index].end if index == last else None)
        warnings = tuple(each for each in job.warnings if each != free_start_warning())
        own.append(replace(job, start=None, warnings=warnings) if own else job)

    def renumbered(end: StairEnd) -> StairEnd:
        return end._replace(floor=members.index(end.floor))

    flights = tuple(
        replace(stair, lower=renumbered(stair.lower), upper=renumbered(stair.upper))
        for stair in stairs
        if stair.lower.floor in members
    )
    return replace(own[0], others=tuple(own[1:]), stairs=flights)


def _warn_of_lost_stops(keep: Sequence[Mark], stairs: Sequence[JoinedStair], warn: Warn) -> None:
    known = {None, *(each.stair.stair_id for each in stairs)}
    if lost := [mark.name for mark in keep if mark.stair_id not in known]:
        warn(
            tr(
                "Stops of KEEP whose stair_id is that of no stair in use, and were left out: "
                "{names}. Give the STAIRS that they were planned with.",
                names=listed(lost),
            )
        )


def as_buildings(
    jobs: list[Job], layers: SurveyLayers, start_level: int | None, warn: Warn
) -> list[Job]:
    """One job for each building, in the place of its first floor."""
    floors = [job for job in jobs if isinstance(job.floor, Floor)]
    if not (floors and layers.stairs):
        _warn_of_lost_stops(layers.keep, [], warn)
        return jobs
    usable = _usable(layers.stairs, cast(SurveySettings, floors[0].settings))
    floors = _divided(floors, usable, max(job.floor.plan_id for job in jobs))
    ends = [(stair, _floors_of(stair, floors, warn)) for stair in usable]
    stairs = [_joined(stair, pair, floors, layers.keep) for stair, pair in ends if pair]
    _warn_of_lost_stops(layers.keep, stairs, warn)
    groups = DisjointSet(range(len(floors)))
    for stair in stairs:
        groups.merge(stair.lower.floor, stair.upper.floor)
    buildings = [_building(floors, sorted(each), stairs, start_level) for each in groups.subsets()]
    if any(other.settings != job.settings for job in buildings for other in job.others):
        warn(
            tr("The floors of a building have different costs. Those of its first floor are used.")
        )
    main = max(buildings, key=lambda job: (len(job.others), job.start is not None, job.size))
    apart = [
        job
        if job is main or job.stairs
        else replace(job, warnings=(unreached_warning(), *job.warnings))
        for job in buildings
    ]
    apart += [job for job in jobs if not isinstance(job.floor, Floor)]
    return sorted(apart, key=lambda job: min(each.floor.plan_id for each in (job, *job.others)))
