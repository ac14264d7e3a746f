"""A lower bound on the cost of any survey, with stops anywhere. It ignores the links.

The floor is divided into cells, each credited with all that any point of it might see. Prices on
the elements then bound the number of cells, and so of stops, that can meet the demands. The cells
that hold the bound down are halved, which takes back some of their credit.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np
import shapely

from ..base.arrays import Floats, Indices
from ..base.survey_settings import SurveySettings
from ..geometry.stretches import ring_offsets
from ..geometry.tolerances import OUTPUT
from ..geometry.vectors import foot, norm, segments
from ..solvers.partial.bound import CoverBound
from ..solvers.partial.problem import Demand, Selection
from ..solvers.partial.runs import Runs
from .elements import GapSpans, Views, WallCells
from .glimpses import Cells, TooManyBeams, glimpses
from .problem import SurveyProblem

#: Rounds of pricing and halving, and steps of pricing in each.
_ROUNDS, _STEPS = 10, 25
#: Cells: at first, per stop of the plan; and halved in a round, as a share of those.
_CELLS_PER_STOP, _FEWEST_CELLS, _HALVED = 60, 600, 0.25


class WallDemands:
    """The demands on walls, as relaxed for the bound."""

    def __init__(self, problem: SurveyProblem, settings: SurveySettings, stops: int) -> None:
        mesh, (low, high) = problem.mesh, problem.seeable()
        step = max(0.1, (high - low).sum() / (250 * stops + 500))
        self._cells, self._spans = WallCells(low, high, step), None
        # More may be seeable than the candidates saw, and the allowance is a share of all that is.
        allowance = problem.site.walls(mesh)[0].lengths.sum() * (1 - settings.coverage / 100)
        self.sizes, self.demands = (
            self._cells.sizes,
            [Demand(0, len(self._cells.sizes), allowance + OUTPUT)],
        )
        if settings.max_gap:
            self._spans = GapSpans(low, high, ring_offsets(mesh), settings.max_gap, step, False)
            self.sizes = np.r_[self.sizes, self._spans.sizes]
            self.demands.append(Demand(self.demands[0].last, len(self.sizes)))

    def touched(self, views: Views) -> Runs:
        """The elements that each row sees any part of."""
        wider = replace(views, low=views.low - 3 * OUTPUT, high=views.high + 3 * OUTPUT)
        spans = [] if self._spans is None else [self._spans.seen(wider)]
        return Runs.side_by_side([self._cells.seen(wider, 0), *spans])

    def are_met(self, counts: Indices, sizes: Floats) -> bool:
        """Whether elements with these counts could be enough."""
        return all((sizes * (counts == 0))[d.elements].sum() <= d.allowance for d in self.demands)


def _may_hold_a_stop(problem: SurveyProblem, cells: Cells, walls: shapely.STRtree) -> Cells:
    """Leave out the cells that lie wholly too near one wall, as their corners do."""
    clearance, mesh = problem.site.limits.stop_clearance - OUTPUT, problem.mesh
    if clearance <= 0 or not len(cells):
        return cells
    edge = walls.nearest(shapely.points(cells.centres))
    feet = foot(cells.corners, mesh.xy[edge, None], mesh.ends[edge, None])
    return cells[norm(feet - cells.corners).max(axis=1) >= clearance]


def _first_cells(problem: SurveyProblem, count: int, walls: shapely.STRtree) -> Cells:
    mesh = problem.mesh
    cells = _may_hold_a_stop(problem, Cells(mesh.triangles, np.arange(len(mesh.triangles))), walls)
    while 0 < len(cells) < count:
        problem.site.monitor.check()
        is_large = cells.radii >= np.quantile(cells.radii, 0.7)
        cells = cells[~is_large] + _may_hold_a_stop(problem, cells[is_large].halved(), walls)
    return cells


def _touched(problem: SurveyProblem, demands: WallDemands, cells: Cells) -> Runs:
    site, batches = problem.site, np.array_split(np.arange(len(cells)), len(cells) // 1000 + 1)
    views = (glimpses(problem.mesh, cells[rows], site.limits, site.monitor) for rows in batches)
    return Runs.stacked([demands.touched(each) for each in views])


def _farthest_needed(demands: WallDemands, sizes: Floats, table: Runs, apart: Floats) -> float:
    """The least distance from the start within which cells could meet the demands."""
    order = np.argsort(apart, kind="stable")
    too_few, enough = -1, len(order)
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
    """Numbers of stops besides the ``given`` ones, and lengths of route, that the walls need."""
    site, demands = problem.site, WallDemands(problem, settings, stops)
    sizes = demands.sizes * (
        demands.touched(problem.views.take(np.array(given, int))).counts() == 0
    )
    if demands.are_met(np.zeros(len(sizes), int), sizes):
        return
    walls = shapely.STRtree(segments(problem.mesh.xy, problem.mesh.ends))
    count = max(_CELLS_PER_STOP * stops, _FEWEST_CELLS)
    cells, pricing = _first_cells(problem, count, walls), CoverBound(sizes, demands.demands)
    table = _touched(problem, demands, cells)
    for rank in range(_ROUNDS):
        least, loads = pricing.improve(table, _STEPS, site.monitor)
        yield max(math.ceil(least - 1e-6), 1), 0.0
        if least > stops - 1 or rank == _ROUNDS - 1:
            break
        order = np.argsort(-(loads**4) * cells.radii, kind="stable")
        full, rest = order[: int(_HALVED * count / 2)], np.sort(order[int(_HALVED * count / 2) :])
        smaller = _may_hold_a_stop(problem, cells[full].halved().halved(), walls)
        cells = cells[rest] + smaller
        table = Runs.stacked([table.take(rest), _touched(problem, demands, smaller)])
    if site.start is not None:
        apart = norm(cells.centres - site.start) - cells.radii
        yield 0, 2 * _farthest_needed(demands, sizes, table, apart)


def lower_bound(
    problem: SurveyProblem,
    settings: SurveySettings,
    selection: Selection,
    seen_area: float,
    deadline: float | None,
) -> float:
    """``seen_area`` is known to be seeable. Any of the steps may be cut short by the deadline."""
    given, added, length = [*selection.kept, *selection.done], 0, 0.0
    reach = settings.limits.max_range
    if settings.sees_area and seen_area:
        disc = math.pi * (reach + OUTPUT) ** 2 if reach else seen_area
        added = max(math.ceil(seen_area * settings.coverage / 100 / disc - 1e-6) - len(given), 0)
    if problem.sizes[problem.demand("objects").elements].any() and not given:
        added = max(added, 1)
    if settings.sees_walls:
        with problem.site.monitor.until(deadline), suppress(TooManyBeams):
            for stops, metres in wall_bounds(
                problem, settings, given, max(len(selection.movable), 1)
            ):
                added, length = max(added, stops), max(length, metres)
    return settings.cost(len(selection.kept) + added, length)
