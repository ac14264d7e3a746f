"""The walls of a survey as stretches, each with its stop or the reason why it has none."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..base.messages import tr
from ..base.survey_settings import SurveySettings
from ..geometry.closed import closed_reason
from ..geometry.mesh import Mesh
from ..geometry.stretches import laid_out, walls_between
from ..geometry.tolerances import OUTPUT
from ..geometry.vectors import foot, norm, segments
from ..geometry.verify import measure
from ..geometry.walls import Walls
from ..plan import Wall
from ..solvers.intervals import clipped, outside
from .judge import Verdict
from .site import SurveySite

#: Stretches whose ends agree to so many decimals reach equally far.
_TIE_DECIMALS = 5


def _by_stop(verdict: Verdict, walls: Walls, mesh: Mesh) -> list[tuple[float, float, int]]:
    """The seen parts of the walls in as few stretches as can be, and a stop that sees each."""
    stop = np.repeat(np.arange(len(verdict.sightings)), [len(s.low) for s in verdict.sightings])
    starts, finishes = laid_out(mesh, walls)
    index, low, high = clipped(verdict.low, verdict.high, starts, finishes)
    keep = high - low > OUTPUT
    stop = stop[index][keep]
    low = low[keep]
    high = high[keep]
    wall = np.searchsorted(starts, (low + high) / 2) - 1
    apart = norm(verdict.points[stop] - foot(verdict.points[stop], walls.a[wall], walls.b[wall]))
    order = np.lexsort((low, wall))
    found = []
    for rows in np.split(order, np.flatnonzero(np.diff(wall[order])) + 1):
        reached = -np.inf
        while len(rows := rows[high[rows] > reached + OUTPUT]):
            begin = reached if low[rows[0]] <= reached + OUTPUT else low[rows[0]]
            able = rows[low[rows] <= begin + OUTPUT]
            best = able[np.lexsort((apart[able], -high[able].round(_TIE_DECIMALS)))[0]]
            reached = high[best]
            found.append((begin, reached, int(stop[best])))
    return found


def describe_walls(
    site: SurveySite, settings: SurveySettings, verdict: Verdict
) -> tuple[Wall, ...]:
    """In order along the rings, and then those behind leaves."""
    mesh = site.mesh
    open_walls, closed = site.walls(site.mesh)
    every = Walls.joined([open_walls, closed])
    every = every[np.argsort(laid_out(mesh, every)[0], kind="stable")]
    table = np.array(_by_stop(verdict, every, mesh)).reshape(-1, 3)
    seen = walls_between(mesh, table[:, 0], table[:, 1])
    middles = laid_out(mesh, seen)[0] + seen.lengths / 2
    stop = table[np.searchsorted(table[:, 0], middles) - 1, 2].astype(int)
    reach, angle = measure(verdict.points[stop], seen.a, seen.b)
    rows: list[dict[str, Any]] = [
        {"seq": i + 1, "range_m": r, "angle_deg": a}
        for i, r, a in zip(stop.tolist(), reach.tolist(), angle.tolist())
    ]
    spared = tr("left out to save cost") if settings.sees_walls else tr("walls were not asked for")
    if not settings.add_stops:
        spared = tr("none of the given stops sees it")
    unseen_open = outside(*laid_out(mesh, open_walls), *verdict.seen)[1:]
    groups = [seen]
    for (low, high), reason in (
        (verdict.missed, spared),
        (
            outside(*unseen_open, *verdict.seeable)[1:],
            tr("no reachable place to stop sees it within the limits"),
        ),
        (outside(*laid_out(mesh, closed), *verdict.seen)[1:], closed_reason(site.limits)),
    ):
        groups.append(walls_between(mesh, low, high))
        groups[-1] = groups[-1][groups[-1].lengths > OUTPUT]
        rows += [{"reason": reason}] * len(groups[-1])
    walls = Walls.joined(groups)
    lines = segments(walls.a, walls.b)
    lengths = walls.lengths.tolist()
    order = np.argsort(laid_out(mesh, walls)[0], kind="stable")
    hidden = site.walls_behind_leaves
    behind = zip(segments(hidden.a, hidden.b), hidden.lengths.tolist())
    return (
        *(Wall(lines[i], lengths[i], **rows[i]) for i in order),
        *(Wall(line, length, reason=tr("behind a door's leaf")) for line, length in behind),
    )
