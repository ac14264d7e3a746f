"""The output layers' fields, and their rows. Imports nothing heavy."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from ..base.rows import Fields, Row

if TYPE_CHECKING:
    from ..batch.jobs import Outcome
    from ..plan import Stop, Wall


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
WALL_FIELDS: Fields = {
    "plan_id": int,
    "wall_id": int,
    "seen": int,
    "seq": int,
    "range_m": float,
    "angle_deg": float,
    "reason": str,
}
#: Names that file formats keep for themselves.
_RESERVED = ("fid", "ogc_fid", "geom", "geometry")


def carried_names(names: Iterable[str], ours: Iterable[str]) -> list[str]:
    """Output names for the input's fields: one that would clash is prefixed with ``in_``."""
    names = list(names)
    taken = {*ours, *_RESERVED}
    others = {name.lower() for name in names}
    carried = []
    for name in names:
        new, count = name, 0
        while new.lower() in taken or (count and new.lower() in others):
            count += 1
            new = f"in{count if count > 1 else ''}_{name}"[:10]
        taken.add(new.lower())
        carried.append(new)
    return carried


def route_row(outcome: Outcome) -> Row:
    """The line, if there is one, and the values of :data:`ROUTE_FIELDS`."""
    plan, plan_id = outcome.plan, outcome.floor.plan_id
    if plan is None:
        return None, [plan_id, *[None] * 8, "failed", outcome.failure]
    views = len(plan.stops)
    costs = [plan.view_cost * views, plan.travel_cost * plan.length_m, plan.total_cost]
    proof = [plan.lower_bound, plan.gap_pct]
    state = [plan.unseen_m, plan.status, " ".join((*plan.warnings, *plan.notes))]
    return plan.route, [plan_id, views, plan.length_m, *costs, *proof, *state]


def viewpoint_rows(
    plan_id: int, stops: Iterable[Stop], view_cost: float, travel_cost: float
) -> Iterator[Row]:
    """Each point, and the values of :data:`VIEWPOINT_FIELDS`."""
    for seq, stop in enumerate(stops, 1):
        costs = [view_cost, travel_cost * stop.leg_m, view_cost * seq + travel_cost * stop.dist_m]
        yield stop.point, [plan_id, seq, stop.n_walls, stop.leg_m, stop.dist_m, *costs]


def wall_rows(plan_id: int, walls: Iterable[Wall]) -> Iterator[Row]:
    """Each line, and the values of :data:`WALL_FIELDS`."""
    for wall_id, wall in enumerate(walls, 1):
        view = [wall.seq, wall.range_m, wall.angle_deg]
        yield wall.line, [plan_id, wall_id, int(wall.seen), *view, wall.reason]
