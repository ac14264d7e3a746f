"""A survey as the solver's problem: candidates, and what each sees of walls, area and objects."""

from __future__ import annotations

import copy
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ..base import work_of
from ..base.arrays import XY, Floats, Indices, Points
from ..base.budget import Budget
from ..base.survey_settings import SurveySettings
from ..geometry.beams import as_complex
from ..geometry.mesh import Mesh
from ..geometry.stretches import Fans, fans_of, laid_out, ring_offsets, stretches_in, walls_between
from ..geometry.tolerances import SNAP
from ..geometry.vectors import distinct, norm, parts_of
from ..geometry.wedges import are_faced, faced_fans
from ..routing.route import Route
from ..solvers.intervals import clipped, outside, united, united_by_row
from ..solvers.partial.problem import Demand, Problem, RowOf
from ..solvers.partial.runs import Runs
from . import sizing
from .candidates import inside, seeing_walls, sight_of
from .doorway_sides import doorway_sides
from .elements import GapSpans, Views, WallCells
from .landings import landings_of
from .links import WEAK_GRIP, Overlaps, Sightlines
from .raster import Raster
from .roadmap import WaypointRoadmap
from .site import SurveySite, core_of

#: The length of an element of wall, unless that gives more than so many.
_WALL_ELEMENT_M = 0.05
_MOST_WALL_ELEMENTS = 600_000
#: From this coverage up, an element counts only if all of it is seen.
_NEARLY_ALL_PERCENT = 99.8
#: At least so many spans begin within the longest gap.
_SPANS_PER_GAP = 4
#: What the rules on gaps and rooms count for beside the coverage, when not all can be afforded.
_GAP_WORTH = 0.01
_POINTS_AT_ONCE = 1500
_ROWS_AT_ONCE = 10_000
#: Intervals of seen wall that are no farther apart are one.
_JOINED_M = 10 * SNAP

#: Rounds of looking for places that see what no candidate does.
_PROBE_ROUNDS = 3
_CELL_PROBES_PER_ROUND = 40
#: Where crumbs are missed, so many are insisted on: at points that lie these shares of the way from
#: their ends or corners, which are taken to this tolerance.
_MOST_CRUMBS = 60
_INWARD_SHARE = 0.02
_OUTWARD_SHARE = 0.98
_CORNER_TOLERANCE_M = 0.01

#: Overlap that is asked for beyond the definition: on the true floor, and on its draft.
_LINK_MARGIN_M = 0.02
_DRAFT_LINK_MARGIN_M = 0.1
#: Nearly all links by overlap lie within this share of twice the range.
_USUAL_LINK_SHARE = 0.5
#: A link is as firm as need be with this share more overlap, or so much spacing to spare.
_FIRM_OVERLAP = 0.7
_FIRM_SPACING_M = 0.3
_LEAST_FIRMNESS = 0.01


class SurveyProblem(Problem):
    """The first nodes are given: the site's termini, then the stops to keep."""

    def __init__(
        self,
        site: SurveySite,
        settings: SurveySettings,
        mesh: Mesh,
        points: Points,
        raster: Raster | None,
        rng: np.random.Generator,
    ) -> None:
        """Sight is worked out on ``mesh``, for ``points`` and for any more that are needed."""
        self.site = site
        self.mesh = mesh
        self._settings = settings
        self.raster = raster
        self.view_cost = settings.view_cost * sizing.usual_headings(settings)
        self.travel_cost = settings.travel_cost
        reach = 2 * site.limits.wall_range or mesh.diameter
        self.link_reach = (settings.max_spacing or reach) * settings.has_links
        self.usual_link_share = 1.0 if settings.max_spacing else _USUAL_LINK_SHARE
        self.link_margin = _LINK_MARGIN_M if mesh is site.mesh else _DRAFT_LINK_MARGIN_M
        given = self._take_given()
        places, normals = site.object_places
        self._regions = [
            sight_of(site, *each, site.limits.min_range) for each in zip(places, normals)
        ]
        self.doorway_sides = doorway_sides(site)
        self._rooms = [core_of(room) for room in site.rooms_to_stop_in if settings.every_room]
        self.landings = landings_of(site)
        zones = [*self._rooms, *(side.zone for side in self.doorway_sides)]
        zones += [landing.zone for landing in self.landings]
        self._required: list[Callable[[SurveyProblem, Indices], Runs]] = [
            lambda problem, rows: problem._standing_in(rows, zones),
            lambda problem, rows: problem._objects_seen(rows, problem._regions, places),
        ]
        #: Crumbs of floor, too small for the cells, that no place to stop sees.
        self.hidden_crumbs: Geometry = Polygon()
        self.places = np.zeros((0, 2))
        self._views = list[Views]()
        self._areas = list[Runs]()
        #: For each batch of nodes, all the wall that they see.
        self._seen: list[tuple[Floats, Floats]] = []
        self._look_from(np.r_[given, points, inside(site, [*self._regions, *zones])])
        self._wanted = united(*laid_out(mesh, site.walls(mesh)[0]), SNAP)
        self._probe(rng)
        self._cut_into_elements()
        self.roadmap: WaypointRoadmap | None = None
        self._waypoints = np.zeros(0, int)

    def _take_given(self) -> Points:
        """Note the site's termini and stops to keep, and return where they are."""
        site = self.site
        anywhere = shapely.get_coordinates(site.room.point_on_surface())[0]
        termini = np.array([anywhere if at is None else at for at in site.termini]).reshape(-1, 2)
        self.free_termini = tuple(node for node, at in enumerate(site.termini) if at is None)
        eyes, anchors = site.keep_places
        self.given = len(termini) + len(eyes)
        self._anchors = np.r_[termini, anchors]
        #: By node, the ways that the done stops faced, if they did not look all round.
        self.done_headings = {
            node: mark.headings
            for node, mark in enumerate(site.keep, len(termini))
            if mark.headings and self._settings.has_headings
        }
        if self.mesh is not site.mesh:
            eyes = np.array([self.mesh.nearest(eye) for eye in eyes]).reshape(-1, 2)
        return np.r_[termini, eyes]

    def copy(self) -> SurveyProblem:
        """One that can be changed and searched with no effect on this one."""
        twin = copy.copy(self)
        for name in ("_views", "_areas", "_seen", "_required", "demands", "sizes"):
            setattr(twin, name, getattr(self, name).copy())
        twin.roadmap = None
        return twin

    def on(self, site: SurveySite) -> SurveyProblem:
        """A copy for the same site with other stops to keep. Only those are looked from."""
        twin = self.copy()
        candidates = np.arange(self.given, len(self.places))
        twin.site = site
        twin.places = np.zeros((0, 2))
        twin._views = []
        twin._look_from(twin._take_given())
        twin.sees = Runs.stacked([twin._table(0), self.sees.take(candidates)])
        twin._views.append(self.views.take(candidates))
        twin._add_places(self.places[candidates])
        return twin

    def _look_from(self, points: Points) -> None:
        limits = self.site.limits
        for batch in np.array_split(points, len(points) // _POINTS_AT_ONCE + 1):
            fans = fans_of(self.mesh, batch, limits.max_range, self.site.monitor)
            if self.site.termini and not self._views:
                looks = fans.point >= len(self.site.termini)
                fans = Fans(*(column[looks] for column in vars(fans).values()))
            first = sum(views.count for views in self._views)
            for node, headings in self.done_headings.items():
                if 0 <= (row := node - first) < len(batch):
                    fans = faced_fans(fans, row, batch[row], headings, self._settings.field_of_view)
            seen = stretches_in(self.mesh, batch, fans, limits)
            self._views.append(
                Views(*united_by_row(seen.point, seen.low, seen.high, SNAP), len(batch))
            )
            self._seen.append(united(self._views[-1].low, self._views[-1].high))
            if self.raster:
                self._areas.append(self.raster.seen(batch, fans, limits.max_range))
        self._add_places(points)

    def _add_places(self, points: Points) -> None:
        self.places = np.r_[self.places, points]
        self.allowed = np.arange(len(self.places)) >= self.given
        for stale in ("views", "tree"):
            vars(self).pop(stale, None)

    @cached_property
    def views(self) -> Views:
        """What each node sees of all walls."""
        self._views = [Views.stacked(self._views)]
        return self._views[0]

    def seeable(self) -> tuple[Floats, Floats]:
        """The wanted wall that some node sees."""
        low, high = (np.concatenate(column) for column in zip(*self._seen))
        union = united(low, high, _JOINED_M)
        return clipped(*union, *self._wanted)[1:]

    def _probe(self, rng: np.random.Generator) -> None:
        site = self.site
        for _ in range(_PROBE_ROUNDS):
            unseen = walls_between(self.mesh, *outside(*self._wanted, *self.seeable())[1:])
            found = [seeing_walls(site, self.mesh, unseen, rng)]
            if self.raster:
                cells = np.flatnonzero(sum(runs.counts() for runs in self._areas) == 0)
                centres = self.raster.centres(rng.permutation(cells)[:_CELL_PROBES_PER_ROUND])
                found.append(inside(site, [sight_of(site, at, np.zeros(2), 0) for at in centres]))
            if not sum(map(len, found)):
                return
            self._look_from(np.concatenate(found))

    def _cut_into_elements(self) -> None:
        settings = self._settings
        low, high = self.seeable()
        step = max(_WALL_ELEMENT_M, (high - low).sum() / _MOST_WALL_ELEMENTS)
        # By kind of demand, the sizes of its elements.
        kinds: dict[str, Floats] = {}
        if settings.sees_walls:
            self._cells = WallCells(
                low, high, step if settings.coverage < _NEARLY_ALL_PERCENT else step / 2
            )
            kinds["walls"] = self._cells.sizes
        if settings.sees_walls and settings.max_gap:
            pace = min(step, settings.max_gap / _SPANS_PER_GAP)
            self._spans = GapSpans(low, high, ring_offsets(self.mesh), settings.max_gap, pace, True)
            kinds["gaps"] = self._spans.sizes
        if self.raster:
            kinds["area"] = np.full(self.raster.count, self.raster.step**2)
        if self._rooms:
            kinds["rooms"] = np.ones(len(self._rooms))
        if self.doorway_sides:
            kinds["doorways"] = np.zeros(len(self.doorway_sides))
        if self.landings:
            kinds["landings"] = np.zeros(len(self.landings))
        kinds["objects"] = np.ones(len(self._regions))
        self.kinds = list(kinds)
        self.sees = self._table(0)
        self.sizes = np.concatenate(list(kinds.values())) * (self.sees.counts() > 0)
        marks = np.cumsum([0, *map(len, kinds.values())]).tolist()
        self.demands = []
        for kind, first, last in zip(kinds, marks, marks[1:]):
            each = kind not in ("walls", "area")
            allowance = 0 if each else self.sizes[first:last].sum() * (1 - settings.coverage / 100)
            worth = _GAP_WORTH if kind in ("gaps", "rooms") else 1
            self.demands.append(Demand(first, last, allowance, each, worth))

    def _table(self, first: int) -> Runs:
        """The rows from ``first`` on."""
        tables = []
        nodes = np.arange(first, len(self.places))
        for rows in np.array_split(nodes, len(nodes) // _ROWS_AT_ONCE + 1):
            self.site.monitor.check()
            views = self.views.take(rows)
            parts = []
            if "walls" in self.kinds:
                # Where next to nothing may be missed, slivers between the middles of cells count.
                parts.append(
                    self._cells.seen(
                        views, 0.5 if self._settings.coverage < _NEARLY_ALL_PERCENT else 1
                    )
                )
            if "gaps" in self.kinds:
                parts.append(self._spans.seen(views))
            if self.raster:
                self._areas = [Runs.stacked(self._areas)] if len(self._areas) > 1 else self._areas
                parts.append(self._areas[0].take(rows - first))
            tables.append(
                Runs.side_by_side([*parts, *(table(self, rows) for table in self._required)])
            )
        self._areas = []
        return Runs.stacked(tables)

    def _pairs_in(self, rows: Indices, regions: Sequence[Geometry]) -> tuple[Indices, Indices]:
        """Positions among the rows, each with a region that it is in. A terminus is in none."""
        if not len(regions):
            return np.zeros(0, int), np.zeros(0, int)
        tree = shapely.STRtree(shapely.points(self.places[rows]))
        region, row = tree.query(regions, "intersects")
        looks = rows[row] >= len(self.site.termini)
        return row[looks], region[looks]

    def _standing_in(self, rows: Indices, zones: Sequence[Geometry]) -> Runs:
        row, zone = self._pairs_in(rows, zones)
        return Runs.of(row, zone, zone + 1, (len(rows), len(zones)))

    def _objects_seen(self, rows: Indices, regions: Sequence[Geometry], spots: Points) -> Runs:
        """``regions`` are from where the ``spots`` are seen."""
        row, region = self._pairs_in(rows, regions)
        is_faced = np.ones(len(row), bool)
        for node, headings in self.done_headings.items():
            mine = rows[row] == node
            directions = spots[region[mine]] - self.places[node]
            is_faced[mine] = are_faced(directions, headings, self._settings.field_of_view)
        region = region[is_faced]
        return Runs.of(row[is_faced], region, region + 1, (len(rows), len(regions)))

    def require_doorways(self, doorways: Collection[int]) -> None:
        """Insist on a stop on each side of these, and of no others."""
        self._ask_for("doorways", [side.doorway in doorways for side in self.doorway_sides])

    def require_landings(self, landings: Collection[int]) -> None:
        """Insist on a stop at each of these, and at no others."""
        self._ask_for("landings", [i in landings for i in range(len(self.landings))])

    def _ask_for(self, kind: str, is_asked: list[bool]) -> None:
        if is_asked:
            elements = self.demand(kind).elements
            self.sizes[elements] = is_asked * (self.sees.counts()[elements] > 0)

    def add(self, points: Points) -> None:
        """More candidates."""
        first = len(self.places)
        self._look_from(points)
        self.sees = Runs.stacked([self.sees, self._table(first)])

    def _require(self, table_for: Callable[[SurveyProblem, Indices], Runs]) -> None:
        """Add elements that count as objects; ``table_for`` says which of them some nodes see."""
        table = table_for(self, np.arange(len(self.places)))
        self._required.append(table_for)
        self.sees = Runs.side_by_side([self.sees, table])
        self.sizes = np.r_[self.sizes, table.counts() > 0]
        self.demands[-1] = replace(self.demands[-1], last=len(self.sizes))

    def require_walls(self, low: Floats, high: Floats) -> None:
        """Insist on both ends and the middle of stretches that the cells miss."""
        marks = (low[:, None] + np.outer(high - low, [_INWARD_SHARE, 0.5, _OUTWARD_SHARE])).ravel()
        cells = WallCells(marks - 2 * SNAP, marks + 2 * SNAP, 1)
        self._require(lambda problem, rows: cells.seen(problem.views.take(rows), 0.5))

    def require_area(self, unseen: Geometry) -> None:
        """Insist on the middles and corners of the largest crumbs that the cells miss."""
        crumbs = sorted(parts_of(unseen, 2), key=lambda part: -part.area)[:_MOST_CRUMBS]
        middles = shapely.get_coordinates(shapely.point_on_surface(crumbs))
        hulls = shapely.simplify(shapely.convex_hull(crumbs), _CORNER_TOLERANCE_M)
        corners, crumb = shapely.get_coordinates(hulls, return_index=True)
        spots = np.r_[middles, _OUTWARD_SHARE * corners + _INWARD_SHARE * middles[crumb]]
        crumb = np.r_[np.arange(len(crumbs)), crumb]
        keep = distinct(spots)
        keep = keep[shapely.contains_xy(self.site.open_area, *spots[keep].T)]
        regions = [sight_of(self.site, spot, np.zeros(2), 0) for spot in spots[keep]]
        self.add(inside(self.site, regions))
        self._require(lambda problem, rows: problem._objects_seen(rows, regions, spots[keep]))
        seeable = crumb[keep][self.sizes[len(self.sizes) - len(keep) :] > 0]
        hidden = [part for i, part in enumerate(crumbs) if i not in seeable]
        self.hidden_crumbs = shapely.union_all([self.hidden_crumbs, *hidden])

    def demand(self, kind: str) -> Demand:
        """The demand for walls, gaps, area, rooms, doorways, landings or objects."""
        return self.demands[self.kinds.index(kind)]

    def allow(self, kind: str, allowance: float) -> None:
        """Change what may stay unseen."""
        self.demands[self.kinds.index(kind)] = replace(
            self.demand(kind), allowance=max(allowance, 0)
        )

    def anchors(self, nodes: Indices) -> Points:
        """Where the route meets the nodes."""
        points = self.places[nodes]
        given = nodes < self.given
        points[given] = self._anchors[nodes[given]]
        return points

    def on_ground(self, route: Route[int]) -> Route[XY]:
        """A route by the points at which it meets its nodes."""
        route = route.pinned(self.free_termini)
        anchors = self.anchors(np.array(route.places, int))
        return route.mapped(dict(zip(route.places, map(tuple, anchors.tolist()))).__getitem__)

    def _walks(self, nodes: Indices, budget: Budget) -> RowOf:
        places = as_complex(self.anchors(nodes))
        roadmap = self.roadmap
        if roadmap is None:
            return lambda i: np.abs(places - places[i])
        if len(self._waypoints) < len(self.places):
            fresh = self.anchors(np.arange(len(self._waypoints), len(self.places)))
            self._waypoints = np.r_[self._waypoints, roadmap.waypoints_of(fresh)]
        waypoints = self._waypoints[nodes]
        return lambda i: (
            np.abs(places - places[i]) + roadmap.detours(waypoints[i], waypoints, budget)
        )

    def _travel_costs(self, nodes: Indices, budget: Budget) -> Floats:
        budget.charge(work_of.reordering(len(nodes), 0, len(self.site.router.hubs)))
        return self.site.travel.costs(self.anchors(nodes))

    @cached_property
    def _sightlines(self) -> Sightlines:
        return Sightlines(self.mesh)

    def links(self, nodes: Indices, budget: Budget, graded: bool = False) -> RowOf:
        settings = self._settings
        places = self.places[nodes]
        if settings.overlap:
            overlaps = Overlaps(
                self.views.take(nodes), settings.overlap / 100, self.link_margin, budget
            )

        def row(i: int) -> Floats:
            linked = np.ones(len(nodes), bool)
            slack = []
            if settings.overlap:
                ratios = overlaps.ratios(i)
                linked = ratios >= 1
                if graded:
                    slack += [
                        (ratios - 1) / _FIRM_OVERLAP,
                        overlaps.grips(i, self.mesh) / (2 * WEAK_GRIP),
                    ]
            if settings.max_spacing:
                apart = norm(places - places[i])
                linked &= apart <= settings.max_spacing
                linked[linked] = self._sightlines.clear(places[i], places[linked], budget)
                slack.append((settings.max_spacing - apart) / _FIRM_SPACING_M)
            return linked * np.clip(slack, _LEAST_FIRMNESS, 1).mean(axis=0) if graded else linked

        return row
