"""A lower bound on the cost of any survey, with stops anywhere. It ignores the links.

The floor is divided into cells, each credited with all that any point of it might see: its weak
visibility. A dual bound on the partial set cover by cells is then one on the stops. The cells that
hold the bound down are halved, which takes back some of their credit.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon

from ..base.arrays import Floats, Indices, Points
from ..base.budget import Budget
from ..base.survey_settings import SurveySettings
from ..geometry.mesh import Mesh
from ..geometry.stretches import ring_offsets
from ..geometry.tolerances import OUTPUT
from ..geometry.vectors import foot, norm, segments
from ..solvers.intervals import clipped
from ..solvers.partial.bound import CoverBound
from ..solvers.partial.problem import Demand, Selection
from ..solvers.partial.runs import Runs
from .elements import GapSpans, Views, WallCells
from .problem import SurveyProblem
from .site import CURVE_TOLERANCE, SurveySite
from .verify_rooms import rooms_without_stop
from .weak_visibility import TooManyBeams, Triangles, weak_views

_ROUNDS = 5
_DUAL_STEPS_PER_ROUND = 25
_ROUNDS_PER_LENGTH_BOUND = 2
#: Cells at first: for each stop of the plan, and at least.
_CELLS_PER_STOP = 60
_FEWEST_CELLS = 600
#: Until there are so many, those whose radius is above this quantile are halved.
_LARGE_QUANTILE = 0.7
#: A round halves this share of that number, by their radius times this power of their load.
_HALVED_SHARE = 0.35
_LOAD_POWER = 4
_CELLS_AT_ONCE = 1000
#: Elements of wall: their least length, and their greatest number for each stop and besides.
_SHORTEST_ELEMENT_M = 0.1
_ELEMENTS_PER_STOP = 250
_BASE_ELEMENTS = 500
#: Nominal seconds for all beams, and more for each stop of the plan.
_BASE_SECONDS = 0.7
_SECONDS_PER_STOP = 0.03


class WallDemands:
    """The demands on walls, as relaxed for the bound.

    Its ``mesh`` lacks the finely drawn holes, which would take most of the work. Without them
    there is less to see and less in the way, so the bound still holds.
    """

    def __init__(self, problem: SurveyProblem, settings: SurveySettings, stops: int) -> None:
        site = problem.site
        offsets = ring_offsets(problem.mesh)
        rings = shapely.get_rings(site.floor)
        kept = np.ones(len(rings), bool)
        if site.draft is not site.mesh:
            coarse = shapely.get_num_coordinates(shapely.simplify(rings, CURVE_TOLERANCE))
            kept[1:] = (shapely.get_num_coordinates(rings) < 2 * coarse)[1:]
        self.mesh = (
            site.mesh if kept.all() else Mesh(Polygon(rings[0], rings[kept][1:]), site.monitor)
        )
        self._kept = offsets[:-1][kept], offsets[1:][kept]
        low, high = problem.seeable()
        seeable = self.on_kept_rings(Views(np.zeros(len(low), int), low, high, 1))
        low, high = seeable.low, seeable.high
        most_elements = _ELEMENTS_PER_STOP * stops + _BASE_ELEMENTS
        step = max(_SHORTEST_ELEMENT_M, (high - low).sum() / most_elements)
        self._cells = WallCells(low, high, step)
        self._spans = None
        # More may be seeable than the candidates saw, and the allowance is a share of all that is.
        allowance = site.walls(site.mesh)[0].lengths.sum() * (1 - settings.coverage / 100)
        self.sizes = self._cells.sizes
        self.demands = [Demand(0, len(self.sizes), allowance + OUTPUT)]
        if settings.max_gap:
            self._spans = GapSpans(
                low, high, ring_offsets(self.mesh), settings.max_gap, step, False
            )
            self.sizes = np.r_[self.sizes, self._spans.sizes]
            self.demands.append(Demand(self.demands[0].last, len(self.sizes)))

    def on_kept_rings(self, views: Views) -> Views:
        """Views of the floor's own mesh as views of ``mesh``."""
        index, low, high = clipped(views.low, views.high, *self._kept)
        ring = np.searchsorted(self._kept[0], (low + high) / 2, "right") - 1
        shift = (ring_offsets(self.mesh)[:-1] - self._kept[0])[ring]
        return Views(views.row[index], low + shift, high + shift, views.count)

    def touched(self, views: Views) -> Runs:
        """The elements that each row sees any part of."""
        wider = replace(views, low=views.low - 3 * OUTPUT, high=views.high + 3 * OUTPUT)
        spans = [] if self._spans is None else [self._spans.seen(wider)]
        return Runs.side_by_side([self._cells.seen(wider, 0), *spans])

    def are_met(self, counts: Indices, sizes: Floats) -> bool:
        """Whether elements with these counts could be enough."""
        return all((sizes * (counts == 0))[d.elements].sum() <= d.allowance for d in self.demands)


class CellMaker:
    """Makes cells, and tables what they might see."""

    def __init__(self, site: SurveySite, demands: WallDemands, budget: Budget) -> None:
        self._site = site
        self._demands = demands
        self._mesh = demands.mesh
        self._budget = budget
        self._walls = shapely.STRtree(segments(self._mesh.xy, self._mesh.ends))

    def usable(self, cells: Triangles) -> Triangles:
        """Leave out the cells that lie wholly too near one wall, as their corners do."""
        clearance = self._site.limits.stop_clearance - OUTPUT
        mesh = self._mesh
        if clearance <= 0 or not len(cells):
            return cells
        edge = self._walls.nearest(shapely.points(cells.centres))
        feet = foot(cells.corners, mesh.xy[edge, None], mesh.ends[edge, None])
        return cells[norm(feet - cells.corners).max(axis=1) >= clearance]

    def first(self, count: int) -> Triangles:
        """At least so many, which between them hold every place to stop."""
        cells = self.usable(Triangles(self._mesh.triangles, np.arange(len(self._mesh.triangles))))
        while 0 < len(cells) < count:
            self._site.monitor.check()
            is_large = cells.radii >= np.quantile(cells.radii, _LARGE_QUANTILE)
            cells = cells[~is_large] + self.usable(cells[is_large].halved())
        return cells

    def table(self, cells: Triangles) -> Runs:
        """The elements that each cell might see."""
        site = self._site
        tables = []
        for rows in np.array_split(np.arange(len(cells)), len(cells) // _CELLS_AT_ONCE + 1):
            views = weak_views(self._mesh, cells[rows], site.limits, self._budget, site.monitor)
            tables.append(self._demands.touched(views))
        return Runs.stacked(tables)


def _farthest_needed(demands: WallDemands, sizes: Floats, table: Runs, apart: Floats) -> float:
    """The least distance from the start within which cells could meet the demands."""
    order = np.argsort(apart, kind="stable")
    too_few = -1
    enough = len(order)
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        if demands.are_met(table.take(order[:middle]).counts(), sizes):
            enough = middle
        else:
            too_few = middle
    return max(float(apart[order[enough - 1]]), 0.0) if enough else 0.0


def wall_bounds(
    problem: SurveyProblem, settings: SurveySettings, given: list[int], stops: int
) -> Iterator[tuple[int, float]]:
    """What the walls need: stops besides the ``given`` ones, and a distance from the start."""
    site = problem.site
    demands = WallDemands(problem, settings, stops)
    views = demands.on_kept_rings(problem.views.take(np.array(given, int)))
    sizes = demands.sizes * (demands.touched(views).counts() == 0)
    if demands.are_met(np.zeros(len(sizes), int), sizes):
        return
    yield 1, 0.0
    work = CellMaker(site, demands, Budget(_BASE_SECONDS + _SECONDS_PER_STOP * stops))
    count = max(_CELLS_PER_STOP * stops, _FEWEST_CELLS)
    cells = work.first(count)
    dual_bound = CoverBound(sizes, demands.demands)
    table = work.table(cells)
    halved = int(_HALVED_SHARE * count / 2)
    for rank in range(_ROUNDS):
        least, loads = dual_bound.improve(table, _DUAL_STEPS_PER_ROUND, site.monitor)
        yield math.ceil(least - 1e-6), 0.0
        if site.start is not None and rank % _ROUNDS_PER_LENGTH_BOUND == 0:
            apart = norm(cells.centres - site.start) - cells.radii
            yield 0, _farthest_needed(demands, sizes, table, apart)
        if rank == _ROUNDS - 1:
            return
        order = np.argsort(-(loads**_LOAD_POWER) * cells.radii, kind="stable")
        rest = np.sort(order[halved:])
        smaller = work.usable(cells[order[:halved]].halved().halved())
        cells = cells[rest] + smaller
        table = Runs.stacked([table.take(rest), work.table(smaller)])


def _separate_rooms(site: SurveySite, given: Points) -> int:
    """So many rooms need a stop, and no two of them have any inside in common."""
    rooms = [room.polygon for room in rooms_without_stop(site.rooms_to_stop_in, given)]
    rooms.sort(key=lambda room: room.area)
    cores = shapely.buffer(np.array(rooms, object), -OUTPUT)
    one, other = shapely.STRtree(cores).query(cores, "intersects")
    is_counted = np.zeros(len(rooms), bool)
    for room in range(len(rooms)):
        is_counted[room] = not is_counted[other[one == room]].any()
    return int(is_counted.sum())


def lower_bound(
    problem: SurveyProblem,
    settings: SurveySettings,
    selection: Selection,
    seen_area: float,
    deadline: float | None,
    crossings: int,
) -> float:
    """``seen_area`` is known to be seeable. Any of the steps may be cut short by the deadline.

    The route covers the distance from the start to any stop so many times, its ``crossings``.
    """
    given = [*selection.kept, *selection.done]
    added = 0
    length = 0.0
    reach = settings.limits.max_range
    if settings.sees_area and seen_area:
        disc = math.pi * (reach + OUTPUT) ** 2 if reach else seen_area
        added = max(math.ceil(seen_area * settings.coverage / 100 / disc - 1e-6) - len(given), 0)
    if problem.sizes[problem.demand("objects").elements].any() and not given:
        added = max(added, 1)
    if settings.every_room:
        added = max(added, _separate_rooms(problem.site, problem.places[given]))
    if settings.sees_walls:
        with problem.site.monitor.until(deadline), suppress(TooManyBeams):
            for stops, metres in wall_bounds(
                problem, settings, given, max(len(selection.movable), 1)
            ):
                added = max(added, stops)
                length = max(length, metres)
    return settings.cost(len(selection.kept) + added, crossings * length)
