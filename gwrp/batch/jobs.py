"""A layer of floors as independent jobs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely import Geometry

from ..base.arrays import Points
from ..base.errors import InputError
from ..base.messages import Warn, tr
from ..base.settings import START_REACH, Common, Settings
from ..geometry.targets import TARGET_DISTANCE
from ..geometry.tolerances import DECIMALS, OUTPUT
from ..geometry.vectors import edges_of, parts_of
from ..geometry.walls import Walls
from ..inputs.floors import Floor, NoFloor, naming
from ..inputs.nearby import Nearby
from ..inputs.survey_layers import SurveyLayers
from ..plan import Plan, Survey
from ..storeys.model import JoinedStair
from ..walls.cutting import cut_to_length


@dataclass(frozen=True)
class Job:
    """One floor and all that bears on it, in its local metres. It can be pickled."""

    floor: Floor | NoFloor
    settings: Common
    start: Points | None = None
    targets: Geometry | None = None
    candidates: Points | None = None
    warnings: tuple[str, ...] = ()
    layers: SurveyLayers = field(default_factory=SurveyLayers)
    end: Points | None = None
    #: The other floors of its building; and the stairs, which count floors from this one as 0.
    others: tuple[Job, ...] = ()
    stairs: tuple[JoinedStair, ...] = ()

    @property
    def size(self) -> int:
        """A rough measure of the work."""
        floors = (job.floor for job in (self, *self.others))
        polygons = [floor.polygon for floor in floors if isinstance(floor, Floor)]
        return int(shapely.get_num_coordinates(polygons).sum())


@dataclass(frozen=True)
class Outcome:
    """A plan in the layer's coordinates, or the reason that there is none."""

    floor: Floor | NoFloor
    plan: Plan | None
    failure: str = ""
    #: For a plan of several floors, one for each of its storeys. They have the same ``plan_id``.
    floors: tuple[Floor, ...] = ()

    @property
    def storeys(self) -> list[tuple[Floor, Plan]]:
        """Each floor that has been planned, with its part of the plan."""
        if self.floors and isinstance(self.plan, Survey):
            return list(zip(self.floors, self.plan.storeys))
        return [(self.floor, self.plan)] if self.plan and isinstance(self.floor, Floor) else []

    @property
    def messages(self) -> tuple[str, ...]:
        """What the user should be warned of."""
        return (self.failure,) if self.plan is None else self.plan.warnings


#: It is shown each better survey of a floor before the last. It returns true to end with that.
Watch = Callable[[Outcome], object]


def _starts(
    floors: list[Floor], points: Sequence[Geometry], level: int | None, warn: Warn
) -> dict[int, Points]:
    parts = [point for geometry in points for point in parts_of(geometry, 0)]
    nearby = Nearby(parts, [level] * len(parts))
    shares, unused = nearby.share_out(floors, START_REACH + OUTPUT)
    if floors and unused == len(nearby) and level is not None:
        raise InputError(
            tr(
                "No start point lies in a floor of level {level}, or within {reach:g} m of one. "
                "Move the start, or check START_LEVEL.",
                level=level,
                reach=START_REACH,
            )
        )
    if floors and unused == len(nearby):
        raise InputError(
            tr(
                "No start point lies in a floor or within {reach:g} m of one. Move the start, "
                "check its CRS, or leave it out.",
                reach=START_REACH,
            )
        )
    if unused:
        warn(
            tr(
                "{count} start points are far from every floor and were not used.",
                singular="One start point is far from every floor and was not used.",
                count=unused,
            )
        )
    return {key: shapely.get_coordinates(share) for key, share in shares.items()}


def local_targets(floors: list[Floor], targets: Sequence[Geometry] | None) -> dict[int, Geometry]:
    """By ``plan_id``, the targets near each floor; empty if no targets are given."""
    if targets is None:
        return {}
    parts = [part for each in targets for part in parts_of(each, 1) + parts_of(each, 2)]
    nearby = Nearby(shapely.make_valid(np.array(parts, dtype=object)))
    found = {floor.plan_id: nearby.find(floor, TARGET_DISTANCE)[1] for floor in floors}
    if floors and not any(len(near) for near in found.values()):
        raise InputError(
            tr(
                "No line or polygon of TARGETS lies along any floor. Check its CRS, or leave it "
                "out to see every wall."
            )
        )
    return {key: shapely.GeometryCollection(list(near)) for key, near in found.items()}


def local_points(floors: list[Floor], points: Sequence[Geometry], warn: Warn) -> dict[int, Points]:
    """By ``plan_id``, the coordinates of the points that lie on each floor."""
    nearby = Nearby([point for geometry in points for point in parts_of(geometry, 0)])
    shares, unused = nearby.share_out(floors, OUTPUT)
    if unused == len(nearby):
        raise InputError(
            tr("None of the points lies on a floor. Check the point layer and its CRS.")
        )
    if unused:
        warn(
            tr(
                "{count} points lie on no floor and were not used.",
                singular="One point lies on no floor and was not used.",
                count=unused,
            )
        )
    return {key: shapely.get_coordinates(share) for key, share in shares.items()}


def free_start_warning() -> str:
    """For a floor that has none of the start points."""
    return tr("No start point lies in this floor, so its start was left free.")


def make_jobs(
    floors: list[Floor | NoFloor],
    settings: Sequence[Common],
    warn: Warn,
    starts: Sequence[Geometry] | None = None,
    targets: Sequence[Geometry] | None = None,
    candidates: Sequence[Geometry] | None = None,
    start_level: int | None = None,
) -> list[Job]:
    """One job per floor. ``settings`` is per feature, and geometries are in the floors' CRS.

    Whatever can be refused without planning is refused here, before any time is spent.
    """
    real = [floor for floor in floors if isinstance(floor, Floor)]
    for floor in real if targets is None and isinstance(settings[0], Settings) else ():
        with naming(floor.name):
            cut_to_length(
                Walls(*edges_of(shapely.get_rings(floor.polygon))), settings[floor.index].limits
            )
    start_at = {} if starts is None else _starts(real, starts, start_level, warn)
    targets_at = local_targets(real, targets)
    points_at = {} if candidates is None else local_points(real, candidates, warn)
    jobs = []
    for entry in floors:
        points = start_at.get(entry.plan_id)
        warnings = []
        if points is not None and len(points) == 0:
            warnings.append(free_start_warning())
        elif points is not None and len(points) > 1:
            warnings.append(
                tr("{count} start points lie in this floor; the first was used.", count=len(points))
            )
        start = points[0].round(DECIMALS) if points is not None and len(points) else None
        key = entry.plan_id
        jobs.append(
            Job(
                entry,
                settings[entry.index],
                start,
                targets_at.get(key),
                points_at.get(key),
                tuple(warnings),
            )
        )
    return jobs
