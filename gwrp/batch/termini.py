"""Give the jobs the end of their route."""

from __future__ import annotations

from dataclasses import replace

import shapely
from shapely import Point

from ..base.errors import InputError
from ..base.messages import tr
from ..base.settings import START_REACH
from ..geometry.tolerances import DECIMALS, OUTPUT
from ..inputs.floors import Floor
from ..inputs.nearby import Nearby
from .jobs import Job


def with_end(jobs: list[Job], end: Point, level: int | None) -> list[Job]:
    """The floors at that point end there. The others return, or end at their last stop."""
    floors = [job.floor for job in jobs if isinstance(job.floor, Floor)]
    shares, unused = Nearby([end], [level]).share_out(floors, START_REACH + OUTPUT)
    if floors and unused:
        raise InputError(
            tr(
                "END_POINT lies in no floor, nor within {reach:g} m of one. Move it, check its "
                "CRS and END_LEVEL, or leave it out.",
                reach=START_REACH,
            )
        )
    ends = {key: shapely.get_coordinates(share).round(DECIMALS) for key, share in shares.items()}
    return [replace(job, end=next(iter(ends.get(job.floor.plan_id, ())), None)) for job in jobs]
