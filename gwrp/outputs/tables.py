"""The output layers' fields, and their rows. Imports nothing heavy."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from ..base.rows import Fields, Row

if TYPE_CHECKING:
    from ..batch.jobs import Outcome
    from ..inputs.floors import Floor, NoFloor
    from ..plan import Plan, Stop, Stretch, Survey, Wall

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
_LEVEL: Fields = {"level": int}
_STRETCH_FIELDS: Fields = {"shift": int, "via_stair": int, "stair_m": float}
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


def whole_level(floor: Floor | NoFloor) -> int | None:
    """Its level, if that is a whole number."""
    level = getattr(floor, "level", None)
    return level if isinstance(level, int) else None


def _stretches(outcome: Outcome) -> tuple[Stretch, ...]:
    return tuple(getattr(outcome.plan, "stretches", ()))


def route_floors(outcome: Outcome) -> list[Floor | NoFloor]:
    """The floor of each row that it has in ``ROUTE``."""
    return [outcome.storeys[each.storey][0] for each in _stretches(outcome)] or [outcome.floor]


def _survey_route_rows(outcome: Outcome) -> Iterator[Row]:
    """One for each stretch. What holds for a whole plan or floor is in its first row alone, where
    it would be wrong to add it up; and the bound is in none of several."""
    line, values = route_row(outcome)
    whole = dict(zip(ROUTE_FIELDS, values))
    whole |= {name: getattr(outcome.plan, name, None) for name in _SURVEY_ROUTE_FIELDS}
    whole |= {"level": whole_level(outcome.floor), "shift": outcome.plan and 1}
    whole |= {"via_stair": None, "stair_m": outcome.plan and 0.0}
    stretches = _stretches(outcome)
    if not stretches:
        yield line, list(whole.values())
    for rank, stretch in enumerate(stretches):
        floor, plan = outcome.storeys[stretch.storey]
        is_new_floor = all(earlier.storey != stretch.storey for earlier in stretches[:rank])
        views = plan.view_cost * stretch.views
        walk = plan.travel_cost * stretch.length_m
        own = {
            "n_views": stretch.n_stops,
            "length_m": stretch.length_m,
            "view_cost": views,
            "path_cost": walk,
            "total_cost": views + walk,
            "unseen_m": plan.unseen_m if is_new_floor else 0.0,
            "message": "" if rank else whole["message"],
            "seen_pct": getattr(plan, "seen_pct", None),
            "spacing_mm": getattr(plan, "spacing_mm", None),
            "level": whole_level(floor),
            "shift": stretch.shift,
            "via_stair": stretch.stair_id,
            "stair_m": stretch.stair_m,
        }
        proof = {"bound": None, "gap_pct": None} if len(stretches) > 1 else {}
        yield stretch.line, list({**whole, **own, **proof}.values())


def _survey_stop_rows(plan_id: int, survey: Survey) -> Iterator[Row]:
    for point, values in _stop_rows(plan_id, survey):
        yield point, [*values, 0]
    for seq, stop in enumerate(survey.done, len(survey.stops) + 1):
        yield stop.point, [plan_id, seq, stop.n_walls, None, None, 0.0, 0.0, None, 1]


def _aligned_stop_rows(outcome: Any) -> Iterator[Row]:
    survey = outcome.plan
    stops = (*survey.stops, *survey.done) if survey else ()
    floors = {seq: floor for floor, plan in outcome.storeys for seq in plan.numbers}
    rows = zip(_posed(_survey_stop_rows)(outcome), stops)
    for seq, ((point, values), stop) in enumerate(rows, 1):
        level = whole_level(floors.get(seq, outcome.floor))
        shift = stop.shift if seq <= len(survey.stops) else None
        headings = ",".join(f"{heading:g}" for heading in stop.headings)
        yield (
            point,
            [*values, stop.align_to, stop.room, headings or None, level, shift, stop.stair_id],
        )


def _link_rows(plan_id: int, survey: Survey) -> Iterator[Row]:
    for link in survey.links:
        measures = [link.overlap, link.shared_m, link.grip_m]
        flags = [int(link.weak), int(link.needs_targets)]
        yield link.line, [plan_id, link.from_seq, link.to_seq, *measures, *flags]


def _unseen_rows(plan_id: int, survey: Survey) -> Iterator[Row]:
    return ((polygon, [plan_id]) for polygon in survey.unseen)


def _by_storey(rows: Callable[[int, Any], Iterable[Row]]) -> Callable[[Outcome], Iterator[Row]]:
    def with_levels(outcome: Outcome) -> Iterator[Row]:
        for floor, plan in outcome.storeys:
            for shape, values in rows(floor.plan_id, plan):
                yield shape, [*values, whole_level(floor)]

    return with_levels


def _survey_wall_rows(outcome: Outcome) -> Iterator[Row]:
    """They are numbered through all storeys."""
    levels = [whole_level(floor) for floor, plan in outcome.storeys for _ in plan.walls]
    rows = PLAN_LAYERS["WALLS"].rows(outcome)
    return ((line, [*values, level]) for (line, values), level in zip(rows, levels))


def for_input(layers: dict[str, PlanLayer], names: Iterable[str]) -> dict[str, PlanLayer]:
    """For floors with these fields. If one is ``level``, the route carries that for its own."""
    route = layers["ROUTE"]
    if "level" not in route.fields or "level" not in map(str.lower, names):
        return layers
    at = list(route.fields).index("level")

    def rows(outcome: Outcome) -> Iterator[Row]:
        return ((line, [*values[:at], *values[at + 1 :]]) for line, values in route.rows(outcome))

    fields = {name: kind for name, kind in route.fields.items() if name != "level"}
    return {**layers, "ROUTE": replace(route, fields=fields, rows=rows)}


#: By output name. The first layer carries the input's fields.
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
        {**ROUTE_FIELDS, **_SURVEY_ROUTE_FIELDS, **_LEVEL, **_STRETCH_FIELDS},
        "LineString",
        "route",
        _survey_route_rows,
    ),
    "VIEWPOINTS": PlanLayer(
        {
            **VIEWPOINT_FIELDS,
            "done": int,
            **POSE_FIELDS,
            **_SURVEY_STOP_FIELDS,
            **_LEVEL,
            "shift": int,
            "stair_id": int,
        },
        "Point",
        "viewpoints",
        _aligned_stop_rows,
    ),
    "WALLS": PlanLayer({**WALL_FIELDS, **_LEVEL}, "LineString", "walls", _survey_wall_rows),
    "LINKS": PlanLayer({**LINK_FIELDS, **_LEVEL}, "LineString", "links", _by_storey(_link_rows)),
    "UNSEEN": PlanLayer({"plan_id": int, **_LEVEL}, "Polygon", "unseen", _by_storey(_unseen_rows)),
}
