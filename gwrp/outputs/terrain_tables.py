"""The layers and the summary of a plan on terrain."""

from __future__ import annotations

from collections.abc import Iterator

from ..base.messages import tr
from ..base.rows import Fields, Row
from ..geometry.frame import Frame
from ..plan import TerrainPlan
from .summary import duration
from .tables import POSE_FIELDS, ROUTE_FIELDS, VIEWPOINT_FIELDS

TERRAIN_ROUTE_FIELDS: Fields = {**ROUTE_FIELDS, "climb_m": float, "seen_pct": float}
LOOKOUT_FIELDS: Fields = {
    **VIEWPOINT_FIELDS,
    "done": int,
    "z": float,
    "new_pct": float,
    **POSE_FIELDS,
}


def terrain_route_row(plan: TerrainPlan, frame: Frame) -> Row:
    """The line in the layer's coordinates, and the values of :data:`TERRAIN_ROUTE_FIELDS`."""
    views = len(plan.stops)
    costs = [
        plan.view_cost * views,
        plan.path_cost,
        plan.total_cost,
        plan.lower_bound,
        plan.gap_pct,
    ]
    state = [None, plan.status, " ".join((*plan.warnings, *plan.notes))]
    return frame.to_world(plan.route), [
        1,
        views,
        plan.length_m,
        *costs,
        *state,
        plan.climb_m,
        plan.seen_pct,
    ]


def lookout_rows(plan: TerrainPlan, frame: Frame) -> Iterator[Row]:
    """Each point in the layer's coordinates, and the values of :data:`LOOKOUT_FIELDS`."""
    so_far = 0.0
    for seq, stop in enumerate((*plan.stops, *plan.done), 1):
        is_done = seq > len(plan.stops)
        point = frame.to_world(stop.point)
        so_far += plan.view_cost + stop.leg_cost
        walk = [stop.leg_m, stop.dist_m, plan.view_cost, stop.leg_cost, so_far]
        pose = [point.x, point.y, stop.heading, frame.unit_m]
        yield (
            point,
            [
                1,
                seq,
                None,
                *([0] * 5 if is_done else walk),
                int(is_done),
                stop.z,
                stop.new_pct,
                *pose,
            ],
        )


def terrain_summary(plan: TerrainPlan) -> list[str]:
    """What a user needs to know."""
    lines = [
        tr(
            "Stops: {views}. Walking: {length:,.0f} m. Climb: {climb:,.0f} m. Total cost: "
            "{cost:,.0f}.",
            views=len(plan.stops),
            length=plan.length_m,
            climb=plan.climb_m,
            cost=plan.total_cost,
        ),
        tr("That is {time}.", time=duration(plan.total_cost)),
        tr("Of the area, {seen:.1f} % is seen.", seen=plan.seen_pct),
    ]
    if plan.done:
        lines.append(tr("Stops that were already done: {count}.", count=len(plan.done)))
    return lines
