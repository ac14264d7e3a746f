"""A few viewpoints set free, with the rest of the tour held still, as a small problem."""

from __future__ import annotations

import numpy as np

from ...base.arrays import Mask, Points
from ...geometry.vectors import norm
from ...routing.cycle import at_predecessors, at_successors, legs_of, stretch_between
from ..tour import Tour, TourStop, stops_at, straight_pieces

#: Candidates may lie outside the box round the open legs by this share of its diagonal.
_MARGIN_SHARE = 0.3


def inside(points: Points, low: Points, high: Points) -> Mask:
    """Which points are in the box."""
    return np.asarray(((points >= low) & (points <= high)).all(axis=1))


class Neighbourhood:
    """Maps between a tour and the nodes of an annealer.

    A leg is open when it ends at a free viewpoint or passes among them. The fixed ends of open
    legs are the first nodes, and the free viewpoints the next. Each stretch of closed legs is
    folded into one locked pair of nodes.
    """

    def __init__(self, tour: Tour, free: list[TourStop]) -> None:
        self.tour = tour
        stops = tour.stops
        points = tour.points
        loose = np.array([stop in free for stop in stops])
        box = points[loose].min(axis=0), points[loose].max(axis=0)
        opened = loose | at_successors(loose)
        leg = np.repeat(np.arange(len(stops)), [len(leg.points) - 1 for leg in tour.legs])
        opened[leg[inside(tour.straight_pieces()[0], *box)]] = True
        ends = np.flatnonzero(~loose & (opened | at_predecessors(opened)))
        members = np.concatenate([ends, np.flatnonzero(loose)]).tolist()
        #: The walls that only the free viewpoints see.
        self.walls = np.flatnonzero(tour.view_counts() == tour.view_counts(free))
        self.legs = [tour.legs[i] for i in np.flatnonzero(opened)]
        self.fixed = len(ends)
        self.points = points[members]
        #: The nodes in walking order.
        self.order: list[int] = np.argsort(members).tolist()
        self._stops = [stops[i] for i in members]
        self._folded: dict[tuple[int, int], list[TourStop]] = {}
        for a, b in legs_of(self.order):
            if not opened[members[a]]:
                between = stretch_between(stops, members[a], members[b])
                self._folded[a, b] = between
                self._folded[b, a] = between[::-1]
        self.locked = [(a, b) for a, b in self._folded if a < b]
        corners = straight_pieces(self.legs)[0]
        margin = (
            np.inf if len(free) == tour.views else _MARGIN_SHARE * norm(np.ptp(corners, axis=0))
        )
        self._box = corners.min(axis=0) - margin, corners.max(axis=0) + margin

    def near(self, points: Points) -> Points:
        """Those of the points that are worth considering here."""
        return points[inside(points, *self._box)]

    def unfold(self, order: list[int], points: Points) -> Tour:
        """The whole tour for an order of nodes; ``points`` says where all nodes are."""
        new = [node for node in order if node >= len(self._stops)]
        stop_of = dict(enumerate(self._stops))
        stop_of.update(zip(new, stops_at(self.tour.scene, points[new])))
        stops: list[TourStop] = []
        for a, b in legs_of(order):
            stops += [stop_of[a], *self._folded.get((a, b), [])]
        first = 0 if self.tour.stops[0].view else stops.index(self.tour.stops[0])
        return Tour(self.tour.scene, stops[first:] + stops[:first], self.tour)
