"""The stops of all floors and stairs in one list, with the links among them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np
import shapely

from ..base.survey_settings import SurveySettings
from ..geometry.frame import Frame
from ..geometry.vectors import norm
from ..geometry.wedges import most_headings
from ..inputs.marks import Mark
from ..solvers.partial.problem import Network, Selection
from ..survey.judge import Verdict
from ..survey.solve import SurveySolver
from .model import JoinedStair, OnFloor, OnStair, Place, StairEnd

#: A stop is drawn no farther along a stair's line, which may lead across the sheet.
_LONGEST_DRAWN_M = 6.0
#: The indices of the termini, whether or not the route has them.
START = 0
END = 1


def _stops_on(index: int, stair: JoinedStair, frame: Frame, is_chained: bool) -> list[OnStair]:
    """Those to keep, each in the nearest place of the chain, and any that it lacks."""
    count = max(len(stair.keep), stair.stops * is_chained)
    shares = (np.arange(count) + 1) / (count + 1)
    line_m = frame.to_local(stair.line).length
    drawn = min(_LONGEST_DRAWN_M / line_m, 1) if line_m else 0
    points = [stair.line.interpolate(drawn * share, normalized=True) for share in shares]
    stops = [OnStair(index, float(share), point) for share, point in zip(shares, points)]
    for mark in sorted(stair.keep, key=lambda mark: mark.seq or 0):
        free = [i for i, stop in enumerate(stops) if stop.mark is None]
        nearest = free[int(shapely.distance([points[i] for i in free], mark.point).argmin())]
        stops[nearest] = stops[nearest]._replace(point=mark.point, mark=mark)
    return stops


class BuildingStops:
    """``places`` has the termini, and then the stops. Each stop goes by its index there.

    ``chain_links`` cross the stairs, each with the index of its stair.
    """

    def __init__(
        self,
        solvers: Mapping[int, SurveySolver],
        stairs: Sequence[JoinedStair],
        chains: Sequence[int],
        frames: Mapping[int, Frame],
        termini: tuple[Place, Place],
        settings: SurveySettings,
    ) -> None:
        self.solvers = solvers
        self.stairs = stairs
        self._settings = settings
        self.places: list[Place] = [*termini]
        self.marks = dict[int, Mark]()
        self.headings = dict[int, tuple[float, ...]]()
        #: By stop, the metres off the ground and back, to one that is too near a wall.
        self.side_steps = dict[int, float]()
        #: By floor and by stair, its stops in its own order.
        self.on_floor = {floor: self._add_floor(floor) for floor in solvers}
        self.on_stair = [
            self._add_stair(_stops_on(i, stair, frames[stair.lower.floor], i in chains))
            for i, stair in enumerate(stairs)
        ]
        self.chain_links = [(*pair, i) for i in chains for pair in self._chain(i)]
        self._links = [link[:2] for link in self.chain_links]
        self._firm_links = list(self._links)
        for floor in solvers if settings.has_links else ():
            self._add_links(floor)

    def _add_floor(self, floor: int) -> list[int]:
        solver = self.solvers[floor]
        problem = solver.problem
        nodes = solver.selection.stops
        stops = list(range(len(self.places), len(self.places) + len(nodes)))
        anchors = problem.anchors(np.array(nodes, int))
        self.places += [OnFloor(floor, (x, y), n) for (x, y), n in zip(anchors.tolist(), nodes)]
        self.side_steps.update(zip(stops, (2 * norm(problem.places[nodes] - anchors)).tolist()))
        marks = dict(enumerate(problem.site.keep, len(problem.site.termini)))
        self.marks.update({stop: marks[node] for stop, node in zip(stops, nodes) if node in marks})
        if self._settings.has_headings:
            self.headings.update(zip(stops, solver.heading_choice().choose()))
        return stops

    def _add_stair(self, places: list[OnStair]) -> list[int]:
        stops = list(range(len(self.places), len(self.places) + len(places)))
        self.places += places
        self.marks.update({stop: at.mark for stop, at in zip(stops, places) if at.mark})
        if self._settings.has_headings:
            count = most_headings(self._settings.field_of_view)
            all_round = tuple(round(360 * i / count, 1) for i in range(count))
            self.headings.update(dict.fromkeys(stops, all_round))
        return stops

    def nodes(self, stops: Sequence[int]) -> list[int]:
        """Those of stops on a floor, in its problem."""
        places = (self.places[stop] for stop in stops)
        return [at.node for at in places if isinstance(at, OnFloor) and at.node is not None]

    def at_landing(self, end: StairEnd) -> list[int]:
        """The stops that link to that end of a stair."""
        problem = self.solvers[end.floor].problem
        stops = self.on_floor[end.floor]
        xy = problem.places[self.nodes(stops)]
        is_near = shapely.intersects_xy(problem.landings[end.landing].zone, *xy.T)
        return [stop for stop, is_so in zip(stops, is_near) if is_so]

    def _chain(self, stair: int) -> list[tuple[int, int]]:
        lower, upper = map(self.at_landing, self.stairs[stair].ends)
        steps = [lower, *([stop] for stop in self.on_stair[stair]), upper]
        return [pair for one, other in zip(steps, steps[1:]) for pair in product(one, other)]

    def verdict(self, floor: int, stops: Sequence[int]) -> Verdict:
        """On some of a floor's stops, with their headings."""
        headings = [self.headings[stop] for stop in stops if stop in self.headings]
        return Verdict(self.solvers[floor].problem, self._settings, self.nodes(stops), headings)

    def _add_links(self, floor: int) -> None:
        stops = self.on_floor[floor]
        verdict = self.verdict(floor, stops)
        visited = len(self.solvers[floor].selection.visited)
        needed = {*verdict.weak_links, *verdict.alignments(visited)}
        for link in verdict.links:
            self._links.append((stops[link.one], stops[link.other]))
            if link in needed or not verdict.can_slide(link):
                self._firm_links.append(self._links[-1])

    @property
    def stops(self) -> range:
        """All, done or not."""
        return range(END + 1, len(self.places))

    def is_done(self, stop: int) -> bool:
        """Whether it has been made already."""
        return stop in self.marks and self.marks[stop].done

    def views(self, stop: int) -> int:
        """How many times it costs the view cost."""
        return len(self.headings.get(stop, ())) or 1

    def network(self, selection: Selection, is_firm: bool = False) -> Network:
        """Among its stops. A firm one lacks the links that can slide, where no floor needs them."""
        present = set(selection.stops)
        links = self._firm_links if is_firm else self._links
        return Network.of_pairs(selection.stops, filter(present.issuperset, links))
