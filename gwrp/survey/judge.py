"""What a set of stops achieves, as the verifier finds it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from shapely import Geometry

from ..base.arrays import Floats, Indices
from ..base.survey_settings import RESOLUTION_RANGE_M, SurveySettings
from ..geometry.tolerances import OUTPUT
from ..solvers.intervals import outside, united
from .doors import Doorway
from .doorway_sides import walked_doorways
from .links import WEAK_GRIP
from .problem import SurveyProblem
from .verify import Overlap
from .verify_rooms import has_stop_beside, rooms_without_stop

#: The share of the seeable that rounding may leave unseen at a coverage of 100 %.
_ROUNDING = 1e-5


class Verdict:
    """Coverage, the longest gap, objects, rooms and links of some stops."""

    def __init__(
        self,
        problem: SurveyProblem,
        settings: SurveySettings,
        stops: list[int],
        headings: Sequence[tuple[float, ...]] = (),
    ) -> None:
        """The problem must be on the floor's own mesh. With no ``headings``, stops look all round
        unless they are done and faced otherwise."""
        site = problem.site
        self._problem = problem
        self._settings = settings
        self.points = problem.places[stops]
        #: What messages call each stop.
        self.numbers = list(range(1, len(stops) + 1))
        self.headings = list(headings) or [problem.done_headings.get(stop, ()) for stop in stops]
        self.verifier = site.verifier
        self.sightings = [self.verifier.sighting(*each) for each in zip(self.points, self.headings)]
        #: All intervals that the stops see, one stop after another; and their union.
        self.low = np.concatenate([[], *(each.low for each in self.sightings)])
        self.high = np.concatenate([[], *(each.high for each in self.sightings)])
        self.seen = united(self.low, self.high, OUTPUT)
        self.seeable = problem.seeable()
        _, low, high = outside(*self.seeable, *self.seen)
        self.missed = low[high - low > OUTPUT], high[high - low > OUTPUT]
        #: By kind of demand, the size that is seeable, and of that the size that is unseen.
        self.sizes: dict[str, tuple[float, float]] = {}
        if settings.sees_walls:
            self.sizes["walls"] = _length(*self.seeable), _length(*self.missed)
        if settings.sees_area and problem.raster:
            hidden = np.count_nonzero(problem.sizes[problem.demand("area").elements] == 0)
            beyond = max(hidden * problem.raster.step**2, problem.hidden_crumbs.area)
            self.sizes["area"] = (
                site.open_area.area - beyond,
                max(self.unseen_area.area - beyond, 0),
            )
        self.missed_objects = [
            i
            for i, (place, normal) in enumerate(zip(*site.object_places))
            if not self.verifier.sees_point(self.points, place, normal, self.headings)
        ]
        rooms = site.rooms_to_stop_in if settings.every_room else []
        self.missed_rooms = rooms_without_stop(rooms, self.points)
        self.links: list[Overlap] = []
        if settings.has_links:
            self.links = self.verifier.overlaps(
                self.points, self.sightings, settings.overlap, settings.max_spacing
            )

    @cached_property
    def unseen_area(self) -> Geometry:
        """Closed rooms aside."""
        return self.verifier.unseen_area(self._problem.site.open_area, self.sightings)

    def percent(self, kind: str) -> float:
        """The share that is seen of the seeable walls or area."""
        total, unseen = self.sizes[kind]
        return 100.0 if unseen <= _ROUNDING * total else 100 * (1 - unseen / total)

    def spare(self, kind: str) -> float:
        """How much more could stay unseen; below 0 if the coverage is not reached."""
        total, unseen = self.sizes[kind]
        return total * max(1 - self._settings.coverage / 100, _ROUNDING) - unseen

    @property
    def worst_spacing_mm(self) -> float | None:
        """Between points on the seen walls, each by the stop that sees it best."""
        if not self._settings.resolution:
            return None
        sparsest = self.verifier.sparsest(self.points, self.sightings, *self.seeable)
        return self._settings.resolution * sparsest / RESOLUTION_RANGE_M or None

    def unserved_doorways(self, route: Geometry) -> list[Doorway]:
        """Those on the route that lack a stop on a side where there is a place for one."""
        site = self._problem.site
        walked = walked_doorways(site, route)
        found = {}
        for index, hand, _ in self._problem.doorway_sides:
            doorway = site.doorways[index]
            ends = doorway.corners[[1, -2]]
            if index in walked and not has_stop_beside(doorway.doors, ends, hand, self.points):
                found[index] = doorway
        return list(found.values())

    @cached_property
    def longest_gap(self) -> float:
        """In metres."""
        return self.verifier.longest_run(*self.missed)

    @property
    def gap_holds(self) -> bool:
        """Whether no unseen stretch is too long."""
        settings = self._settings
        return (
            not (settings.sees_walls and settings.max_gap)
            or self.longest_gap <= settings.max_gap + OUTPUT
        )

    def _graph(self, weights: Sequence[float]) -> sparse.csr_matrix:
        ends = [link.one for link in self.links], [link.other for link in self.links]
        return sparse.csr_matrix((weights, ends), shape=(len(self.points),) * 2)

    @cached_property
    def groups(self) -> Indices:
        """The group of each stop, from 0."""
        if not self.links:
            return np.arange(len(self.points)) * self._settings.has_links
        return np.asarray(
            csgraph.connected_components(self._graph([1] * len(self.links)), False)[1]
        )

    @property
    def group_count(self) -> int:
        """At least 1."""
        return int(self.groups.max(initial=0)) + 1

    def alignments(self, visited: int) -> list[Overlap | None]:
        """For each of the first stops, its firmest link to an earlier or a done one, if any.

        So many stops are ``visited``, in order, and the rest are done. Firmest is most grip, to the
        millimetre, and then most shared wall.
        """
        found: list[Overlap | None] = [None] * visited
        for link in sorted(self.links, key=lambda link: (round(link.grip, 3), link.shared)):
            if link.other < visited:
                found[link.other] = link
            elif link.one < visited:
                found[link.one] = link
        return found

    def out_of_order(self, visited: int) -> list[int]:
        """The visited stops that align to none, though they are not the first of their group."""
        if not self._settings.has_links:
            return []
        begun = set(self.groups[visited:].tolist())
        found = []
        for stop, link in enumerate(self.alignments(visited)):
            if link is None and self.groups[stop] in begun:
                found.append(stop)
            begun.add(self.groups[stop])
        return found

    def can_slide(self, link: Overlap) -> bool:
        """Whether two scans that are aligned by their overlap have too little grip."""
        return bool(self._settings.overlap) and link.grip < WEAK_GRIP

    def links_for_targets(self, visited: int) -> list[Overlap]:
        """The weak links, and any other by which a stop is aligned though it can slide."""
        needed = {*self.weak_links, *self.alignments(visited)}
        return [link for link in self.links if link in needed and self.can_slide(link)]

    @cached_property
    def weak_links(self) -> list[Overlap]:
        """Links that can slide, and that no chain of links with more grip could replace."""
        if not (self._settings.overlap and self.links):
            return []
        tree = csgraph.minimum_spanning_tree(
            self._graph([1 / (1 + each.grip) for each in self.links])
        )
        needed = {frozenset(pair) for pair in zip(*(ends.tolist() for ends in tree.nonzero()))}
        return [k for k in self.links if self.can_slide(k) and {k.one, k.other} in needed]


def _length(low: Floats, high: Floats) -> float:
    return float((high - low).sum())
