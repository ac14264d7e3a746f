"""The one way to run a plan of floors. The toolbox and Python only fill in a request."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace

from shapely import Geometry, Point

from ..base.messages import Warn, tr
from ..base.progress import Monitor
from ..base.settings import Common
from ..base.survey_settings import EndLevels
from ..inputs.floors import Floor, NoFloor
from ..inputs.maps.floor import UNKNOWN, known_walls
from ..inputs.records import Record
from ..inputs.survey_layers import SurveyLayers, read_survey_layers
from .buildings import as_buildings
from .jobs import Outcome, Watch, make_jobs
from .parallel import run_on
from .planning import run_jobs
from .survey_layers import with_layers
from .termini import with_end
from .voids import with_voids


@dataclass(frozen=True)
class Request:
    """What is to be planned. Geometries are in the floors' CRS, and None is a layer not given."""

    floors: list[Floor | NoFloor]
    #: One for each feature that the floors came from. Their kind chooses the planner.
    settings: Sequence[Common]
    starts: Sequence[Geometry] | None = None
    targets: Sequence[Geometry] | None = None
    candidates: Sequence[Geometry] | None = None
    layers: SurveyLayers | None = None
    #: For a survey that is not sent to an executor.
    watch: Watch | None = None
    end: Point | None = None
    levels: EndLevels = field(default_factory=EndLevels)


def run_plan(
    request: Request, monitor: Monitor, warn: Warn, executor: Executor | None = None
) -> Iterator[Outcome]:
    """The outcome of each floor or building, in order. ``warn`` is told what concerns no one floor.

    What can be refused without planning is refused at once. With no ``executor``, each floor is
    then planned only when its outcome is asked for.
    """
    levels = request.levels
    jobs = make_jobs(
        request.floors,
        request.settings,
        warn,
        request.starts,
        request.targets,
        request.candidates,
        levels.start_level,
    )
    if request.end is not None:
        jobs = with_end(jobs, request.end, levels.end_level)
    elif levels.end_level is not None:
        warn(tr("END_LEVEL has no effect without END_POINT."))
    if request.layers is not None:
        jobs = with_layers(with_voids(jobs, request.layers.no_walk), request.layers, warn)
        jobs = as_buildings(jobs, request.layers, levels.start_level, warn)
    if executor is None:
        return run_jobs(jobs, monitor, request.watch)
    return iter(run_on(executor, jobs, monitor))


def survey_request(
    request: Request, tables: Mapping[str, Sequence[Record]], warn: Warn, level_field: str = ""
) -> Request:
    """With the further layers in ``tables``. The edge of a map's unknown is no wall to be seen."""
    layers = read_survey_layers(tables, warn, level_field)
    targets = request.targets
    unknown = [each.shape for each in layers.no_walk if each.kind == UNKNOWN]
    if unknown and targets is None:
        floors = [each for each in request.floors if isinstance(each, Floor)]
        targets = known_walls([floor.frame.to_world(floor.polygon) for floor in floors], unknown)
    return replace(request, targets=targets, layers=layers)
