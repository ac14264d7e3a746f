"""A layer of floors as independent jobs, and the planning of each."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely
from shapely import Geometry

from ..base.arrays import Points
from ..base.errors import Cancelled, DependencyError, FloorError, InputError, unexpected
from ..base.messages import Warn, tr
from ..base.parameters import stated_values
from ..base.progress import Monitor
from ..base.remarks import about
from ..base.settings import START_REACH, Common, Settings
from ..base.survey_settings import SurveySettings
from ..geometry.targets import TARGET_DISTANCE
from ..geometry.tolerances import DECIMALS, OUTPUT
from ..geometry.vectors import edges_of, parts_of
from ..geometry.walls import Walls
from ..inputs.floors import Floor, NoFloor, naming
from ..inputs.nearby import Nearby
from ..inputs.survey_layers import SurveyLayers
from ..plan import Plan, moved
from ..survey.memory import Brief
from ..survey.planner import plan_survey_floor
from ..walls.cutting import cut_to_length
from ..walls.planner import plan_floor
from .facing import facing_walls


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

    @property
    def size(self) -> int:
        """A rough measure of the work."""
        return (
            0
            if isinstance(self.floor, NoFloor)
            else int(shapely.get_num_coordinates(self.floor.polygon))
        )


@dataclass(frozen=True)
class Outcome:
    """A plan in the layer's coordinates, or the reason that there is none."""

    floor: Floor | NoFloor
    plan: Plan | None
    failure: str = ""

    @property
    def messages(self) -> tuple[str, ...]:
        """What the user should be warned of."""
        return (self.failure,) if self.plan is None else self.plan.warnings


#: It is shown each better survey of a floor before the last. It returns true to end with that.
Watch = Callable[[Outcome], object]


def _starts(floors: list[Floor], points: Sequence[Geometry], warn: Warn) -> dict[int, Points]:
    nearby = Nearby([point for geometry in points for point in parts_of(geometry, 0)])
    shares, unused = nearby.share_out(floors, START_REACH + OUTPUT)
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


def make_jobs(
    floors: list[Floor | NoFloor],
    settings: Sequence[Common],
    warn: Warn,
    starts: Sequence[Geometry] | None = None,
    targets: Sequence[Geometry] | None = None,
    candidates: Sequence[Geometry] | None = None,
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
    start_at = {} if starts is None else _starts(real, starts, warn)
    targets_at = local_targets(real, targets)
    points_at = {} if candidates is None else local_points(real, candidates, warn)
    jobs = []
    for entry in floors:
        points = start_at.get(entry.plan_id)
        warnings = []
        if points is not None and len(points) == 0:
            warnings.append(tr("No start point lies in this floor, so its start was left free."))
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


def _finished(job: Job, floor: Floor, plan: Plan, monitor: Monitor) -> Outcome:
    """With its headings and all its warnings, in the layer's coordinates."""
    warnings = *floor.warnings, *job.warnings, *plan.warnings
    stops = facing_walls(plan.stops, plan.walls, monitor)
    plan = replace(plan, stops=stops, warnings=warnings, settings=stated_values(job.settings))
    return Outcome(floor, moved(plan, floor.frame.to_world))


def _brief(job: Job, floor: Floor, settings: SurveySettings) -> Brief:
    start, end = (None if at is None else (at[0], at[1]) for at in (job.start, job.end))
    return Brief(floor.polygon, settings, job.layers, start, job.targets, end)


def _plan(job: Job, floor: Floor, monitor: Monitor, watch: Watch | None) -> Plan:
    """The kind of settings chooses the planner."""
    settings = job.settings
    if isinstance(settings, Settings):
        return plan_floor(floor, settings, monitor, job.start, job.targets, job.candidates)
    if isinstance(settings, SurveySettings):
        given = _brief(job, floor, settings), floor.frame, monitor
        if watch is None:
            return plan_survey_floor(*given)
        return plan_survey_floor(*given, lambda plan: watch(_finished(job, floor, plan, monitor)))
    raise TypeError(type(settings))


def run_job(
    job: Job, monitor: Monitor | None = None, alone: bool = False, watch: Watch | None = None
) -> Outcome:
    """Plan one floor. Troubles become a failed outcome, but one ``alone`` may be refused."""
    floor = job.floor
    monitor = monitor or Monitor()
    if isinstance(floor, NoFloor):
        return Outcome(floor, None, floor.reason)
    try:
        # Shapely passes on floating-point flags that GEOS sets in the course of normal work.
        with np.errstate(invalid="ignore", divide="ignore"):
            plan = _plan(job, floor, monitor, watch)
    except (Cancelled, DependencyError):
        raise
    except InputError as error:
        if alone and not isinstance(error, FloorError):
            raise InputError(about(floor.name, error)) from error
        return Outcome(floor, None, str(error))
    except Exception as error:  # One floor must never cost the user the rest of a batch.
        return Outcome(floor, None, unexpected(error))
    return _finished(job, floor, plan, monitor)


def run_jobs(
    jobs: Sequence[Job], monitor: Monitor, watch: Watch | None = None
) -> Iterator[Outcome]:
    """The outcome of each job, as it is ready."""
    marks = np.cumsum([0, *(job.size + 1 for job in jobs)])
    for job, low, high in zip(jobs, marks / marks[-1], marks[1:] / marks[-1]):
        yield run_job(job, monitor.part(low, high), len(jobs) == 1, watch)
        monitor.report(high)
