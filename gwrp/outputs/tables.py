"""The output layers' fields, and their rows. Imports nothing heavy."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..base.rows import Fields, Row

if TYPE_CHECKING:
    from ..batch.jobs import Outcome
    from ..plan import Plan, Stop, Survey, Wall

ROUTE_FIELDS: Fields = {
    "plan_id": int,
    "n_views": int,
    "length_m": float,
    "view_cost": float,
    "path_cost": float,
    "total_cost": float,
    "bound": float,
    "gap_pct": float,
    "unseen_m": float,
    "status": str,
    "message": str,
}
#: A survey has an attribute of each name.
_SURVEY_ROUTE_FIELDS: Fields = {"seen_pct": float, "n_groups": int, "spacing_mm": float}
VIEWPOINT_FIELDS: Fields = {
    "plan_id": int,
    "seq": int,
    "n_walls": int,
    "leg_m": float,
    "dist_m": float,
    "view_cost": float,
    "path_cost": float,
    "cum_cost": float,
}
#: What every layer of stops ends with.
POSE_FIELDS: Fields = {"x": float, "y": float, "heading": float, "unit_m": float}
_SURVEY_STOP_FIELDS: Fields = {"align_to": int, "room": str, "headings": str}
WALL_FIELDS: Fields = {
    "plan_id": int,
    "wall_id": int,
    "seen": int,
    "seq": int,
    "range_m": float,
    "angle_deg": float,
    "reason": str,
}
LINK_FIELDS: Fields = {
    "plan_id": int,
    "from_seq": int,
    "to_seq": int,
    "overlap": float,
    "shared_m": float,
    "grip_m": float,
    "weak": int,
    "targets": int,
}
#: Names that file formats keep for themselves.
_RESERVED = ("fid", "ogc_fid", "geom", "geometry")
#: A Shapefile keeps so many letters of a field's name.
_LONGEST_NAME = 10


def carried_names(names: Iterable[str], ours: Iterable[str]) -> list[str]:
    """Output names for the input's fields: one that would clash is prefixed with ``in_``."""
    names = list(names)
    taken = {*ours, *_RESERVED}
    others = {name.lower() for name in names}
    carried = []
    for name in names:
        new = name
        count = 0
        while new.lower() in taken or (count and new.lower() in others):
            count += 1
            new = f"in{count if count > 1 else ''}_{name}"[:_LONGEST_NAME]
        taken.add(new.lower())
        carried.append(new)
    return carried


def route_row(outcome: Outcome) -> Row:
    """The line, if there is one, and the values of :data:`ROUTE_FIELDS`."""
    plan = outcome.plan
    plan_id = outcome.floor.plan_id
    if plan is None:
        return None, [plan_id, *[None] * 8, "failed", outcome.failure]
    views = len(plan.stops)
    costs = [plan.view_cost * plan.views, plan.travel_cost * plan.length_m, plan.total_cost]
    proof = [plan.lower_bound, plan.gap_pct]
    state = [plan.unseen_m, plan.status, " ".join((*plan.warnings, *plan.notes))]
    return plan.route, [plan_id, views, plan.length_m, *costs, *proof, *state]


def viewpoint_rows(
    plan_id: int, stops: Iterable[Stop], view_cost: float, travel_cost: float
) -> Iterator[Row]:
    """Each point, and the values of :data:`VIEWPOINT_FIELDS`."""
    views = 0
    for seq, stop in enumerate(stops, 1):
        views += stop.views
        so_far = view_cost * views + travel_cost * stop.dist_m
        costs = [view_cost * stop.views, travel_cost * stop.leg_m, so_far]
        yield stop.point, [plan_id, seq, stop.n_walls, stop.leg_m, stop.dist_m, *costs]


def with_poses(rows: Iterable[Row], stops: Iterable[Stop], unit_m: float | None) -> Iterator[Row]:
    """The rows of these stops, with the values of :data:`POSE_FIELDS` added."""
    for (point, values), stop in zip(rows, stops):
        yield point, [*values, stop.point.x, stop.point.y, stop.heading, unit_m]


def wall_rows(plan_id: int, walls: Iterable[Wall]) -> Iterator[Row]:
    """Each line, and the values of :data:`WALL_FIELDS`."""
    for wall_id, wall in enumerate(walls, 1):
        view = [wall.seq, wall.range_m, wall.angle_deg]
        yield wall.line, [plan_id, wall_id, int(wall.seen), *view, wall.reason]


@dataclass(frozen=True)
class PlanLayer:
    """An output of planning: its fields, its geometry type and style, and the rows of a floor."""

    fields: Fields
    shape: str
    style: str
    rows: Callable[[Outcome], Iterable[Row]]

    def rows_of(self, outcomes: Iterable[Outcome]) -> list[Row]:
        """Those of several floors."""
        return [row for outcome in outcomes for row in self.rows(outcome)]


def _of_plans(rows: Callable[[int, Any], Iterable[Row]]) -> Callable[[Outcome], Iterable[Row]]:
    """A floor that failed has no rows."""
    return lambda outcome: rows(outcome.floor.plan_id, outcome.plan) if outcome.plan else ()


def _posed(rows: Callable[[int, Any], Iterable[Row]]) -> Callable[[Outcome], Iterable[Row]]:
    def posed(outcome: Any) -> Iterable[Row]:
        floor = outcome.floor
        plan = outcome.plan
        if plan is None:
            return ()
        stops = *plan.stops, *getattr(plan, "done", ())
        return with_poses(rows(floor.plan_id, plan), stops, floor.frame.unit_m)

    return posed


def _stop_rows(plan_id: int, plan: Plan) -> Iterator[Row]:
    return viewpoint_rows(plan_id, plan.stops, plan.view_cost, plan.travel_cost)


def _survey_route_rows(outcome: Outcome) -> Iterator[Row]:
    line, values = route_row(outcome)
    yield line, [*values, *(getattr(outcome.plan, name, None) for name in _SURVEY_ROUTE_FIELDS)]


def _survey_stop_rows(plan_id: int, survey: Survey) -> Iterator[Row]:
    for point, values in _stop_rows(plan_id, survey):
        yield point, [*values, 0]
    for seq, stop in enumerate(survey.done, len(survey.stops) + 1):
        yield stop.point, [plan_id, seq, stop.n_walls, None, None, 0.0, 0.0, None, 1]


def _aligned_stop_rows(outcome: Any) -> Iterator[Row]:
    survey = outcome.plan
    stops = (*survey.stops, *survey.done) if survey else ()
    for (point, values), stop in zip(_posed(_survey_stop_rows)(outcome), stops):
        headings = ",".join(f"{heading:g}" for heading in stop.headings)
        yield point, [*values, stop.align_to, stop.room, headings or None]


def _link_rows(plan_id: int, survey: Survey) -> Iterator[Row]:
    for link in survey.links:
        measures = [link.overlap, link.shared_m, link.grip_m]
        flags = [int(link.weak), int(link.needs_targets)]
        yield link.line, [plan_id, link.from_seq, link.to_seq, *measures, *flags]


def _unseen_rows(plan_id: int, survey: Survey) -> Iterator[Row]:
    return ((polygon, [plan_id]) for polygon in survey.unseen)


#: By output name. The first layer has one row a floor, and carries the input's fields.
PLAN_LAYERS = {
    "ROUTE": PlanLayer(ROUTE_FIELDS, "LineString", "route", lambda outcome: [route_row(outcome)]),
    "VIEWPOINTS": PlanLayer(
        {**VIEWPOINT_FIELDS, **POSE_FIELDS}, "Point", "viewpoints", _posed(_stop_rows)
    ),
    "WALLS": PlanLayer(
        WALL_FIELDS, "LineString", "walls", _of_plans(lambda i, plan: wall_rows(i, plan.walls))
    ),
}
SURVEY_LAYERS = {
    "ROUTE": PlanLayer(
        {**ROUTE_FIELDS, **_SURVEY_ROUTE_FIELDS},
        "LineString",
        "route",
        _survey_route_rows,
    ),
    "VIEWPOINTS": PlanLayer(
        {**VIEWPOINT_FIELDS, "done": int, **POSE_FIELDS, **_SURVEY_STOP_FIELDS},
        "Point",
        "viewpoints",
        _aligned_stop_rows,
    ),
    "WALLS": PLAN_LAYERS["WALLS"],
    "LINKS": PlanLayer(LINK_FIELDS, "LineString", "links", _of_plans(_link_rows)),
    "UNSEEN": PlanLayer({"plan_id": int}, "Polygon", "unseen", _of_plans(_unseen_rows)),
}
