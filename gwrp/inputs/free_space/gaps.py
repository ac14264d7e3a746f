"""Find the gaps in walls: where a wall ends, and another stands in its way."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry
from shapely.geometry.polygon import orient

from ...base.arrays import Points
from ...geometry.vectors import cross, dot, norm, parts_of, turned_left, unit
from .doors import Doorway, WallIndex

#: The end of a wall is no wider than this, and its corners have at least this sine.
_WIDEST_END_M = 1.0
_CORNER_SINE = 0.6
#: Outlines are simplified by this much first.
_BEND_M = 0.002
_NARROWEST_GAP_M = 0.3
#: Two gaps are one, seen from either end, if their middles and widths agree to this.
_SAME_GAP_M = 0.2


@dataclass(frozen=True)
class Gap:
    """From the middle of a wall's end to what it faces. ``is_mutual`` if that is an end too."""

    a: Points
    b: Points
    depth: float
    is_mutual: bool = False

    @property
    def width(self) -> float:
        """From jamb to jamb."""
        return float(norm(self.b - self.a))

    def doorway(self) -> Doorway:
        """With no leaf."""
        return Doorway(self.a, self.b)

    def plug(self, overshoot: float = 0.0) -> Geometry:
        """The piece of wall that is missing."""
        return self.doorway().line(overshoot).buffer(self.depth / 2, cap_style="flat")


def _wall_ends(walls: Geometry) -> tuple[Points, Points, Points]:
    """Each one's middle, the direction in which its wall runs on, and its width."""
    found = [np.zeros((0, 5))]
    for part in parts_of(walls.simplify(_BEND_M), 2):
        for ring in shapely.get_rings(orient(part)):
            xy = shapely.get_coordinates(ring)
            edge = np.diff(xy, axis=0)
            before = np.roll(edge, 1, axis=0)
            after = np.roll(edge, -1, axis=0)
            is_end = norm(edge) <= _WIDEST_END_M
            is_end &= cross(unit(before), unit(edge)) > _CORNER_SINE
            is_end &= cross(unit(edge), unit(after)) > _CORNER_SINE
            onward = np.where((norm(before) > norm(after))[:, None], unit(before), -unit(after))
            width = np.abs(dot(edge, turned_left(onward)))
            found.append(np.c_[(xy[:-1] + xy[1:]) / 2, onward, width][is_end])
    ends = np.concatenate(found)
    return ends[:, :2], ends[:, 2:4], ends[:, 4]


def find_gaps(walls: Geometry, index: WallIndex, widest: float) -> list[Gap]:
    """Those up to that width, in solid ``walls``; ``index`` is theirs."""
    middles, onward, depths = _wall_ends(walls)
    clear = 2 * _BEND_M
    widths = index.clear_run(middles + onward * clear, onward, widest) + clear
    is_gap = np.isfinite(widths) & (widths >= _NARROWEST_GAP_M)
    starts = middles[is_gap]
    ends = starts + onward[is_gap] * widths[is_gap, None]
    depths = depths[is_gap]
    gaps = []
    is_taken = np.zeros(len(starts), bool)
    # The thinner wall tells where the gap is: the other may be a pier.
    for i in np.argsort(depths, kind="stable"):
        if not is_taken[i]:
            slack = _SAME_GAP_M + depths / 2
            facing = (norm(starts - ends[i]) < slack) & (norm(ends - starts[i]) < slack)
            facing &= dot(ends - starts, ends[i] - starts[i]) < 0
            is_taken |= facing
            gaps.append(Gap(starts[i], ends[i], float(depths[i]), bool(facing.any())))
    return gaps
