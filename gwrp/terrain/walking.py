"""The graph that is walked: steps in many directions between cells, the paths, and the termini.

Its first nodes are the cells. A closed route climbs half of all that it goes up and down, so each
edge is charged that half, and costs the same both ways. An open route climbs half of what
its end lies above its start, besides.
"""

from __future__ import annotations

import numpy as np
import shapely
from scipy import ndimage, sparse
from scipy.sparse.csgraph import connected_components
from shapely import Geometry, Point

from ..base.arrays import Floats, Geometries, Indices, Mask, Points
from ..base.errors import InputError
from ..base.messages import listed, tr
from ..geometry.vectors import norm
from .paths import GAP, noded_lines, pieces_of
from .site import TerrainSite
from .surface import crossings, snapped

_FORWARDS = np.array([(1, 0), (-2, 1), (-1, 1), (0, 1), (1, 1), (2, 1), (-1, 2), (1, 2)])
#: More directions, for climbing at an angle to a slope that is too steep; on up to so many cells.
_FINE = np.array([(-3, 1), (3, 1), (-3, 2), (3, 2), (-2, 3), (-1, 3), (1, 3), (2, 3)])
_MOST_FINE_CELLS = 600_000
#: SciPy takes an edge that costs nothing for no edge.
_LEAST_COST = 1e-6
#: A travel cost of 0 becomes this share of the climbing cost: nobody wants a needless walk.
_TIE_BREAKING_SHARE = 1e-3
#: The farthest that a step goes along either axis.
_LONGEST_STEP_CELLS = 3
#: The corners beside a diagonal step are steep if they rise by its greatest rise over this.
_DIAGONAL_SIDES = 1.4
_CELLS_AT_ONCE = 100_000


class Walking:
    """``graph`` joins the nodes at ``places``. Those that are ``reachable`` hold the route."""

    def __init__(self, site: TerrainSite) -> None:
        self.site = site
        self._surface = site.surface
        settings = site.settings
        self._per_metre = settings.travel_cost or _TIE_BREAKING_SHARE * (settings.climb_cost or 1)
        self._per_rise = settings.climb_cost / 2
        self._steepest = np.tan(np.radians(settings.max_slope))
        self._off_factor = 1 if site.layers.paths is None else settings.off_path or 1
        self._cells = site.has_data.size
        self.places: Points = self._surface.places(np.arange(self._cells)).astype(float)
        self.start: int | None = None
        self.end: int | None = None
        #: The noded paths, or None; and which nodes lie on them.
        self.paths: list[Geometry] | None = None
        self._edges: list[tuple[Indices, Indices, Floats]] = []
        if site.layers.paths is not None:
            self._lay_paths()
        path_nodes = len(self.places)
        if site.start is not None and self.start is None:
            self.start = self._joined(site.start, tr("The start"))
        if site.end is not None and self.end is None:
            self.end = self._joined(site.end, tr("The end"))
        self.on_path = np.zeros(len(self.places), bool)
        self.on_path[self._cells : path_nodes] = True
        self.graph = self._steps()
        if self._edges:
            self.graph = self.graph + self._further_edges()
        site.monitor.check()
        self.reachable = self._reachable()

    @property
    def termini(self) -> list[int | None]:
        """The nodes of a route that take no view. Those of an open one may be None: anywhere."""
        if self.end is not None or not self.site.settings.return_:
            return [self.start, self.end]
        return [] if self.start is None else [self.start]

    @property
    def off_path_step(self) -> float:
        """The cost of crossing one level cell."""
        return self._per_metre * self._off_factor * self._surface.cell_size

    def off_path_cost(self, a: Points, b: Points) -> Floats:
        """Of walking straight along each segment; infinite where that is not allowed."""
        rise, gradient = self._surface.relief(a, b)
        cost = self._per_metre * self._off_factor * self._surface.metres(b - a)
        cost = np.where(gradient <= self._steepest, cost + self._per_rise * rise, np.inf)
        open_ = np.flatnonzero(cost < np.inf)
        cost[open_[self.site.meets_barrier(a[open_], b[open_])]] = np.inf
        return cost

    def _step_costs(self, step: Indices, near_barriers: Indices) -> Floats:
        """By cell, that of one kind of step from it."""
        surface = self._surface
        rows, columns = self._surface.heights.shape
        open_ = self.site.is_open.reshape(rows, columns)
        rim = _LONGEST_STEP_CELLS
        ground = np.pad(np.where(open_, surface.heights, np.nan), rim, constant_values=np.nan)

        def at(x: float, y: float) -> Floats:
            return ground[rim + int(y) :, rim + int(x) :][:rows, :columns]

        marks = crossings(np.zeros((1, 2)), step[None].astype(float))[1]
        lows = np.floor(marks)
        highs = np.ceil(marks)
        shares = (marks % 1).sum(axis=1)
        heights = [at(*a) + share * (at(*b) - at(*a)) for a, b, share in zip(lows, highs, shares)]
        rises = np.abs(np.diff(heights, axis=0))
        length = float(surface.metres(step))
        most = self._steepest * surface.metres(np.diff(marks, axis=0))
        is_allowed = (rises <= most[:, None, None]).all(axis=0)
        if (np.abs(step) == 1).all():
            # Nothing squeezes between the corners of two voids, or of two houses.
            beside = np.array([at(step[0], 0), at(0, step[1])]) - np.mean(heights, axis=0)
            are_steep = np.abs(beside).min(axis=0) > most[0] / _DIAGONAL_SIDES
            is_gap = (beside.prod(axis=0) > 0) & are_steep
            is_allowed &= np.isfinite(beside).all(axis=0) & ~is_gap
        cost = self._per_metre * self._off_factor * length + self._per_rise * rises.sum(axis=0)
        cost = np.where(is_allowed, cost, np.inf).ravel()
        cells = near_barriers[cost[near_barriers] < np.inf]
        cost[cells[self.site.meets_barrier(self.places[cells], self.places[cells] + step)]] = np.inf
        return cost

    def _steps(self) -> sparse.csr_matrix:
        site = self.site
        nodes = len(self.places)
        if site.keeps_to_paths:
            return sparse.csr_matrix((nodes, nodes))
        near = np.zeros(self._surface.heights.shape, bool)
        near.flat[site.cells_along(site.barriers)] = True
        near_barriers = np.flatnonzero(ndimage.maximum_filter(near, 2 * _LONGEST_STEP_CELLS + 1))
        has_hairpins = site.settings.max_slope < 90 and self._cells <= _MOST_FINE_CELLS
        steps = np.r_[_FORWARDS, _FINE] if has_hairpins else _FORWARDS
        shifts = steps @ [1, near.shape[1]]
        count = len(steps)
        steps = steps[np.argsort(shifts)]
        shifts = np.sort(shifts)
        costs = np.empty((2 * count, self._cells), np.float32)
        for rank, (step, shift) in enumerate(zip(steps, shifts)):
            site.monitor.check()
            costs[count + rank] = self._step_costs(step, near_barriers)
            costs[count - 1 - rank] = np.roll(costs[count + rank], shift)
        shifts = np.r_[-shifts[::-1], shifts].astype(np.int32)
        blocks = []
        for first in range(0, self._cells, _CELLS_AT_ONCE):
            site.monitor.check()
            block = costs[:, first : first + _CELLS_AT_ONCE].T
            is_edge = block < np.inf
            cells = np.arange(first, first + len(block), dtype=np.int32)
            blocks.append((block[is_edge], (cells[:, None] + shifts)[is_edge], is_edge.sum(axis=1)))
        data, indices, counts = map(np.concatenate, zip(*blocks))
        firsts = np.cumsum(np.r_[0, counts, np.zeros(nodes - self._cells, int)])
        return sparse.csr_matrix((data, indices, firsts), shape=(nodes, nodes))

    def _further_edges(self) -> sparse.csr_matrix:
        a, b, cost = map(np.concatenate, zip(*self._edges))
        nodes = len(self.places)
        once = np.unique(np.minimum(a, b) * nodes + np.maximum(a, b), True)[1]
        once = once[cost[once] < np.inf]
        ends = np.r_[a[once], b[once]], np.r_[b[once], a[once]]
        costs = np.tile(np.maximum(cost[once], _LEAST_COST), 2).astype(np.float32)
        return sparse.csr_matrix((costs, ends), shape=(nodes, nodes))

    def _place_on_paths(self, lines: Geometries, point: Point | None, what: str) -> Points | None:
        """Where on the paths the route begins or ends, if it does."""
        site = self.site
        if point is None:
            return None
        to_map = self._surface.on_map
        way = shapely.shortest_line(
            point, shapely.transform(shapely.multilinestrings(lines), to_map)
        )
        if way.length > GAP and not site.keeps_to_paths:
            return None
        if way.length > GAP:
            site.warnings.append(
                tr(
                    "{what} was moved {distance:,.0f} m, to the nearest path.",
                    what=what,
                    distance=way.length,
                )
            )
        return shapely.get_coordinates(self._surface.on_grid(way))[1]

    def _lay_paths(self) -> None:
        site = self.site
        surface = self._surface
        lines = noded_lines(site)
        self.paths = list(lines)
        if not self.paths:
            raise InputError(tr("No line of PATHS lies on DEM. Check the layer and its CRS."))
        start = self._place_on_paths(lines, site.layers.start, tr("The start"))
        end = self._place_on_paths(lines, site.layers.end, tr("The end"))
        places, a, b = pieces_of(lines, [at for at in (start, end) if at is not None])
        nodes = len(self.places) + np.arange(len(places))
        self.places = np.r_[self.places, places]
        if start is not None:
            self.start = int(nodes[norm(places - start).argmin()])
        if end is not None:
            self.end = int(nodes[norm(places - end).argmin()])
        height = surface.height(places)
        cost = self._per_metre * surface.metres(places[b] - places[a])
        cost = np.nan_to_num(
            cost + self._per_rise * np.abs(height[b] - height[a]), nan=np.inf, posinf=np.inf
        )
        cost[site.meets_barrier(places[a], places[b])] = np.inf
        self._edges.append((nodes[a], nodes[b], cost))
        # One leaves a path where it crosses a row or a column, for a centre on that line.
        exits = np.flatnonzero((places % 1 == 0).any(axis=1) & np.isfinite(height))
        if site.keeps_to_paths:
            exits = exits[
                np.argsort(surface.metres(places - np.rint(places))[exits], kind="stable")
            ]
            exits = exits[np.unique(surface.cells(places[exits]), True)[1]]
            cells = surface.cells(places[exits])
        else:
            cells = surface.cells(np.r_[np.floor(places[exits]), np.ceil(places[exits])])
            exits = np.tile(exits, 2)
        self._edges.append(
            (nodes[exits], cells, self.off_path_cost(places[exits], self.places[cells]))
        )

    def _joined(self, place: Points, what: str) -> int:
        """The node of a terminus: joined to the nearest open centre, or else moved there."""
        surface = self._surface
        around = np.rint(place) + np.array(list(np.ndindex(3, 3))) - 1
        cells = surface.cells(around[np.argsort(surface.metres(around - place), kind="stable")])
        cells = cells[(cells >= 0) & self.site.is_open[cells]][:1]
        if not len(cells):
            raise InputError(
                tr("{what} is hemmed in by NO_WALK or by cells with no data. Move it.", what=what)
            )
        centre = self.places[cells]
        apart = float(surface.metres(centre - place)[0])
        cost = self.off_path_cost(snapped(place)[None], centre) if apart else np.zeros(1)
        if apart and cost[0] < np.inf:
            node = len(self.places)
            self.places = np.r_[self.places, [place]]
            self._edges.append((np.array([node]), cells, cost))
            return node
        if apart:
            self.site.warnings.append(
                tr(
                    "{what} was moved {distance:.1f} m, to the centre of a cell.",
                    what=what,
                    distance=apart,
                )
            )
        return int(cells[0])

    def _reachable(self) -> Mask:
        """What one can walk to from the termini or the stops to keep; or else the largest part."""
        site = self.site
        parts = connected_components(self.graph, connection="strong")[1]
        placed = [node for node in self.termini if node is not None]
        if len(set(parts[placed])) > 1:
            raise InputError(
                tr(
                    "END_POINT cannot be reached from the start. Move it, or ease NO_WALK, "
                    "MAX_SLOPE or OFF_PATH."
                )
            )
        if placed:
            part = parts[placed[0]]
        elif site.kept:
            part = np.bincount(parts[list(site.kept)]).argmax()
        else:
            part = np.bincount(parts[: self._cells][site.may_stop], minlength=1).argmax()
        cut_off = [
            stop.name
            for cell, stop in site.kept.items()
            if parts[cell] != part or not site.is_open[cell]
        ]
        if cut_off:
            raise InputError(
                tr(
                    "These stops of KEEP cannot be reached: {names}. Move them, or ease NO_WALK, "
                    "MAX_SLOPE or OFF_PATH.",
                    names=listed(cut_off),
                )
            )
        return np.asarray(parts == part)
