"""Cut walls into pieces that can be seen, and say why the rest cannot."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry

from ..base.arrays import Floats, Geometries, Indices
from ..base.messages import tr
from ..base.progress import Monitor
from ..base.settings import Limits, require_wall_count
from ..geometry.mesh import Mesh
from ..geometry.tolerances import SNAP
from ..geometry.wall_regions import wall_regions
from ..geometry.walls import Walls
from ..solvers.intervals import ranges

#: Halving stops at pieces of this many metres: the precision of the unseen length.
SHORTEST_PIECE = 0.05
#: Up to this many equal cuts are tried before halving.
_EQUAL_TRIES = 4
#: A wall in trouble is probed this often, in metres, so that hidden stretches are not halved.
_PROBE_SPACING_M = 0.2
_MOST_PROBES = 200
#: A region smaller than this (a square millimetre) is no place to put a sensor.
_LEAST_AREA_M2 = 1e-6

#: A stretch of wall: its index, and the shares of its length at which it begins and ends.
Span = tuple[int, float, float]
#: A count is cut to this, so that it fits a 64-bit integer.
_LARGEST_COUNT = 1e18


def _pieces_needed(lengths: Floats, longest: float) -> Indices:
    count = np.maximum(np.ceil((lengths - SNAP) / longest), 1)
    require_wall_count(int(min(count.sum(), _LARGEST_COUNT)))
    return count.astype(int)


def cut_to_length(walls: Walls, limits: Limits) -> Walls:
    """Apply the greatest wall length, and refuse early if the limits mean too many pieces."""
    require_wall_count(len(walls))
    if limits.max_wall_length:
        walls = walls.divided(_pieces_needed(walls.lengths, limits.max_wall_length))
    _pieces_needed(walls.lengths, _longest_seen(limits))
    return walls


def _longest_seen(limits: Limits) -> float:
    """The longest wall that the sensor could see whole on an open floor."""
    if not limits.max_range:
        return math.inf
    nearest = max(limits.min_range, limits.stop_clearance)
    widest = limits.max_range * math.sin(math.radians(limits.max_incidence))
    return 2 * min(widest, math.sqrt(limits.max_range**2 - nearest**2))


@dataclass(frozen=True)
class Cuts:
    """The pieces that can be seen, with their regions, and those that cannot, with the reasons."""

    seen: Walls
    regions: Geometries
    unseen: Walls
    reasons: list[str]


class Cutter:
    """Cuts the walls that no point of ``room`` sees whole."""

    def __init__(
        self, mesh: Mesh, walls: Walls, limits: Limits, room: Geometry, monitor: Monitor
    ) -> None:
        self._mesh = mesh
        self._walls = walls
        self._limits = limits
        self._room = room
        self._monitor = monitor
        self._seen: dict[Span, Geometry] = {}

    def run(self) -> Cuts:
        """Equal pieces where a few will do; otherwise the longest that halving finds."""
        troubled = self._cut_equally()
        hidden = _runs(self._halve(troubled))
        self._rejoin(set(troubled))
        seen = sorted(self._seen)
        require_wall_count(len(seen) + len(hidden))
        regions = np.array([self._seen[span] for span in seen], dtype=object)
        return Cuts(self._pieces(seen), regions, self._pieces(hidden), self._reasons(hidden))

    def _pieces(self, spans: list[Span]) -> Walls:
        wall, low, high = np.array(spans).reshape(-1, 3).T
        return self._walls[wall.astype(int)].stretches(low, high)

    def _try(self, spans: list[Span], limits: Limits | None = None) -> dict[Span, Geometry]:
        """Those of the spans that can be seen, with their regions."""
        pieces = self._pieces(spans)
        found = wall_regions(self._mesh, pieces, limits or self._limits, self._room, self._monitor)
        return {spans[i]: found[i] for i in np.flatnonzero(shapely.area(found) >= _LEAST_AREA_M2)}

    def _cut_equally(self) -> list[int]:
        fewest = _pieces_needed(self._walls.lengths, _longest_seen(self._limits)).tolist()
        todo = list(range(len(self._walls)))
        for extra in range(_EQUAL_TRIES):
            counts = {wall: fewest[wall] + extra for wall in todo}
            spans = [(wall, k / n, (k + 1) / n) for wall, n in counts.items() for k in range(n)]
            found = self._try(spans)
            failed = {span[0] for span in spans if span not in found}
            self._seen.update((span, found[span]) for span in found if span[0] not in failed)
            require_wall_count(len(self._seen) + len(failed))
            todo = sorted(failed)
        return todo

    def _probe(self, wall: int, share: float) -> Span:
        width = min(SHORTEST_PIECE / self._walls.lengths[wall], 0.5)
        return wall, share * (1 - width), share * (1 - width) + width

    def _halve(self, troubled: list[int]) -> list[Span]:
        lengths = self._walls.lengths
        gaps = np.minimum(np.ceil(lengths[troubled] / _PROBE_SPACING_M), _MOST_PROBES).astype(int)
        run, rank = ranges(np.zeros(len(gaps), int), gaps + 1)
        probes = [self._probe(troubled[i], k / gaps[i]) for i, k in zip(run, rank)]
        lit: dict[int, list[float]] = {wall: [] for wall in troubled}
        for wall, low, high in self._try(probes):
            lit[wall].append((low + high) / 2)
        spacing = dict(zip(troubled, 1 / gaps))
        todo: list[Span] = [(wall, 0.0, 1.0) for wall in troubled]
        hidden: list[Span] = []
        while todo:
            halves: list[Span] = []
            for wall, low, high in todo:
                middle = (low + high) / 2
                half = (high - low) / 2
                may_be_seen = any(abs(at - middle) <= half + spacing[wall] for at in lit[wall])
                if may_be_seen and half * lengths[wall] >= SHORTEST_PIECE / 2:
                    halves += [(wall, low, middle), (wall, middle, high)]
                else:
                    hidden.append((wall, low, high))
            self._seen.update(self._try(halves))
            todo = [span for span in halves if span not in self._seen]
            require_wall_count(len(self._seen) + len(todo))
        return hidden

    def _rejoin(self, troubled: set[int]) -> None:
        """Join neighbouring pieces while the two can be seen as one."""
        longest = self._limits.max_wall_length or math.inf
        tried: set[Span] = set()
        while True:
            spans = sorted(span for span in self._seen if span[0] in troubled)
            pairs: dict[Span, tuple[Span, Span]] = {}
            taken = None
            for one, other in zip(spans, spans[1:]):
                both = (one[0], one[1], other[2])
                short = (both[2] - both[1]) * self._walls.lengths[one[0]] <= longest
                if _meet(one, other) and short and one != taken and both not in tried:
                    pairs[both] = (one, other)
                    taken = other
            if not pairs:
                return
            tried.update(pairs)
            for both, region in self._try(list(pairs)).items():
                for span in pairs[both]:
                    del self._seen[span]
                self._seen[both] = region

    def _reasons(self, hidden: list[Span]) -> list[str]:
        """The first limit that hides the middle of each piece, adding them one by one."""
        reach = self._limits.max_range
        blind = self._limits.min_range
        causes = [
            (Limits(), tr("no reachable point has a line of sight to it")),
            (Limits(reach), tr("beyond the maximum range from every reachable point")),
            (Limits(reach, blind), tr("inside the minimum range from every reachable point")),
        ]
        probes = [self._probe(wall, (low + high) / 2) for wall, low, high in hidden]
        reasons: dict[Span, str] = {}
        for limits, reason in causes:
            todo = [probe for probe in probes if probe not in reasons]
            seen = self._try(todo, limits)
            reasons.update((probe, reason) for probe in todo if probe not in seen)
        last = tr("seen only at too flat an angle from every reachable point")
        if self._limits.max_incidence == 90:
            last = tr("seen only through too narrow a gap")
        return [reasons.get(probe, last) for probe in probes]


def _meet(one: Span, other: Span) -> bool:
    return one[0] == other[0] and one[2] == other[1]


def _runs(spans: list[Span]) -> list[Span]:
    """Join the spans that meet."""
    runs: list[Span] = []
    for span in sorted(spans):
        if runs and _meet(runs[-1], span):
            span = (span[0], runs.pop()[1], span[2])
        runs.append(span)
    return runs
