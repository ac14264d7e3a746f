"""A void beside a floor is no wall: one looks across it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely

from ..building import VOID
from ..geometry.cleaning import tidy
from ..geometry.vectors import parts_of
from ..inputs.floors import Floor
from ..inputs.nearby import Nearby
from ..inputs.survey_layers import Barrier
from .jobs import Job

#: The seam between a floor and its void is closed if it is narrower than twice this.
_SEAM_M = 0.01
#: A void that has less of its area off the floor is on it already.
_OFF_FLOOR_SHARE = 0.5


def _with_voids(floor: Floor, nearby: Nearby) -> Floor:
    near = nearby.find(floor, 2 * _SEAM_M)[1]
    voids = [e for e in near if e.difference(floor.polygon).area > _OFF_FLOOR_SHARE * e.area]
    if not voids:
        return floor
    both = shapely.union_all([floor.polygon, *voids])
    joined = both.buffer(_SEAM_M, join_style="mitre").buffer(-_SEAM_M, join_style="mitre")
    seams = joined & shapely.union_all(shapely.buffer(voids, 2 * _SEAM_M, join_style="mitre"))
    whole = shapely.union_all([both, seams]).simplify(_SEAM_M / 2)
    parts = [tidied for part in parts_of(whole, 2) for tidied in tidy(part)]
    return replace(floor, polygon=max(parts, key=lambda part: (part & floor.polygon).area))


def with_voids(jobs: list[Job], no_walk: Sequence[Barrier]) -> list[Job]:
    """Each floor takes in the voids that touch it, where it then has walls only on the far side."""
    voids = [each for each in no_walk if each.kind == VOID and each.shape.area]
    if not voids:
        return jobs
    nearby = Nearby([each.shape for each in voids], [each.level for each in voids])
    return [
        replace(job, floor=_with_voids(job.floor, nearby)) if isinstance(job.floor, Floor) else job
        for job in jobs
    ]
