"""One state of a job: what the user has decided, and what came of it. It never changes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path
from typing import Any, NamedTuple

from shapely import Geometry, Point

from ..base.parameters import Parameter, parameters_of
from ..base.reader_rules import CadRules, MapRules, ModelRules, PictureRules
from ..base.rows import Fields
from ..base.survey_settings import EndLevels, survey_parameters
from ..batch.jobs import Outcome
from ..building import Level, share_a_level
from ..files.job import job_info, unit_of_floors
from ..files.sources import Kind
from ..geometry.tolerances import PRINTED
from ..inputs.floors import Floor, NoFloor
from ..inputs.records import Record, tick_in
from ..inputs.units import Space
from ..outputs.report.job import JobInfo
from ..outputs.tables import SURVEY_LAYERS
from ..plan import Survey

Rows = tuple[Record, ...]
#: A stop of the plan is a stop to keep, if it is this near to it.
SAME_STOP_M = 2 * PRINTED
STOP_FIELDS: Fields = {**SURVEY_LAYERS["VIEWPOINTS"].fields, "pinned": int}


class Step(Enum):
    """What is done with the stops to keep. Its value is part of the file format."""

    PLAN = "plan"
    JUDGE = "judge"
    MEND = "mend"

    @property
    def values(self) -> dict[str, bool]:
        """The survey's parameters that ask for it."""
        return {"add_stops": self is not Step.JUDGE, "mend": self is Step.MEND}


@dataclass(frozen=True)
class Place:
    """A CRS as WKT and by its name, and what its coordinates mean. A drawing has none."""

    wkt: str = ""
    name: str = ""
    space: Space = field(default_factory=Space)


class Tick(NamedTuple):
    """A door that the user has locked or unlocked, or a room that is or is not to be skipped."""

    table: str
    shape: Geometry
    label: str
    is_on: bool
    level: Level = None


@dataclass(frozen=True)
class Layout:
    """What was read: a building's tables, and ``parts``. With a ``failure`` it has no floors."""

    tables: Mapping[str, Rows] = field(default_factory=dict)
    floors: tuple[Floor | NoFloor, ...] = ()
    file_name: str = ""
    is_unit_guessed: bool = False
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    failure: str = ""

    def rows(self, table: str) -> Rows:
        """None, if there is no such table."""
        return self.tables.get(table, ())

    @property
    def usable_floors(self) -> list[Floor]:
        """Those that can be planned."""
        return [floor for floor in self.floors if isinstance(floor, Floor)]

    def floor_at(self, point: Point, reach_m: float, level: Level) -> Floor | None:
        """The first on that level that is within reach."""
        for floor in (each for each in self.usable_floors if share_a_level(each.level, level)):
            if floor.polygon.distance(floor.frame.to_local(point)) <= reach_m:
                return floor
        return None


@dataclass(frozen=True)
class Result:
    """The outcome of each floor, the tables made of them, and what concerns no one floor."""

    outcomes: tuple[Outcome, ...] = ()
    tables: Mapping[str, Rows] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    failure: str = ""

    @property
    def floor_count(self) -> int:
        """How many floors it covers."""
        return sum(len(each.floors) or 1 for each in self.outcomes)

    @property
    def surveys(self) -> list[Survey]:
        """Of the floors that have one."""
        return [each.plan for each in self.outcomes if isinstance(each.plan, Survey)]


@dataclass(frozen=True)
class SurveyJob:
    """All geometry is in the file's coordinates."""

    file: Path
    kind: Kind
    title: str
    place: Place = field(default_factory=Place)
    #: By name, the parameters of reading and of the survey that the user has set.
    values: Mapping[str, Any] = field(default_factory=dict)
    fixes: Rows = ()
    inside: Point | None = None
    keepout: Path | None = None
    start: Point | None = None
    end: Point | None = None
    end_levels: EndLevels = field(default_factory=EndLevels)
    #: Whether the user has changed the layout's stairs, which a new reading then leaves alone.
    has_own_stairs: bool = False
    #: The level that the map shows, and that clicks are on; None for all. It is not saved.
    level: int | None = None
    #: They are in the layout's tables too, and go into those of each new reading.
    ticks: tuple[Tick, ...] = ()
    layout: Layout = field(default_factory=Layout)
    #: With the fields :data:`STOP_FIELDS`.
    stops: Rows = ()
    #: What was last asked of the planner, if anything, and with which stops.
    step: Step | None = None
    keep: Rows = ()
    result: Result = field(default_factory=Result)
    #: Whether the layout, and the result, lag behind what the user has decided.
    must_read: bool = False
    must_plan: bool = False

    @property
    def is_settled(self) -> bool:
        """Whether there is nothing left to work out."""
        return not (self.must_read or self.must_plan)

    @property
    def has_new_ticks(self) -> bool:
        """Whether other stops are done than the plan knows of."""
        done = [stop for stop in self.stops if is_ticked(stop, "done")]
        known = [stop.point for survey in self.result.surveys for stop in survey.done]
        return bool(self.result.surveys) and Counter(e.geometry for e in done) != Counter(known)

    @property
    def info(self) -> JobInfo:
        """What the sheets say of it."""
        layout = self.layout
        return job_info(
            self.title,
            layout.file_name,
            "" if self.values.get("plan_units") else self.place.name,
            unit_of_floors(layout.rows("floors")),
            layout.is_unit_guessed and not self.values.get("plan_units"),
            layout.rows("doubts"),
            layout.rows("drawing"),
            layout.rows("page"),
        )


def is_ticked(row: Record, name: str) -> bool:
    """Whether a field such as ``done`` says yes."""
    return bool(tick_in(row.get(name)))


def is_held(stop: Record) -> bool:
    """Whether no planning may move it."""
    return is_ticked(stop, "done") or is_ticked(stop, "pinned")


def reading_parameters(kind: Kind) -> dict[str, Parameter]:
    """Those that mean something for a kind of file."""
    cad = parameters_of(CadRules)
    if kind is Kind.SAVED:
        return {"plan_units": cad["plan_units"]}
    rules = {
        Kind.DRAWING: CadRules,
        Kind.PAGE: PictureRules,
        Kind.MAP: MapRules,
        Kind.MODEL: ModelRules,
    }
    return parameters_of(rules[kind])


def device_parameters() -> dict[str, Parameter]:
    """The survey's, but for those that a :class:`Step` sets."""
    return {
        name: each for name, each in survey_parameters().items() if name not in Step.PLAN.values
    }
