"""A floor that shut doors divide is several floors, if stairs lead to several of its sides."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import Geometry, Point, Polygon

from ..geometry.cleaning import tidy
from ..geometry.tolerances import PRINTED
from ..geometry.vectors import parts_of
from ..inputs.floors import Floor
from ..survey.doors import THICKEST_WALL_M, doorways_of
from .jobs import Job


def _part_of(job: Job, floor: Floor, polygon: Polygon, others: Geometry) -> Job:
    def is_here(shape: Geometry) -> bool:
        return bool(polygon.distance(shape) < others.distance(shape) + PRINTED)

    layers = job.layers
    layers = replace(
        layers,
        objects=tuple(mark for mark in layers.objects if is_here(mark.point)),
        keep=tuple(mark for mark in layers.keep if is_here(mark.point)),
        doors=tuple(d for d in layers.doors if polygon.distance(d.line) <= THICKEST_WALL_M),
        rooms=tuple(room for room in layers.rooms if is_here(room.polygon.point_on_surface())),
    )
    start, end = (
        at if at is not None and is_here(Point(at)) else None for at in (job.start, job.end)
    )
    return replace(job, floor=replace(floor, polygon=polygon), layers=layers, start=start, end=end)


def sides_of(job: Job, floor: Floor, stair_ends: Sequence[Point]) -> list[Job]:
    """One for each side that has the start or one of these local points; or the job as it is."""
    entrances = [*stair_ends, *([] if job.start is None else [Point(job.start)])]
    if len(entrances) < 2 or not any(door.is_shut for door in job.layers.doors):
        return [job]
    doorways = doorways_of(floor.polygon, job.layers.doors)
    shut = shapely.union_all([wall for doorway in doorways for wall in doorway.walls()])
    sides = parts_of(floor.polygon.difference(shut), 2)
    entered = [sides[i] for i in sorted({shapely.distance(sides, e).argmin() for e in entrances})]
    if len(entered) < 2:
        return [job]
    jobs = []
    for side in entered:
        others = shapely.union_all([other for other in entered if other is not side])
        rest = [part for each in parts_of(floor.polygon - others, 2) for part in tidy(each)]
        jobs.append(_part_of(job, floor, min(rest, key=side.point_on_surface().distance), others))
    return jobs
