"""Fields of view round a stop. Angles are degrees clockwise from north.

What is to be held is a value for each of :data:`BINS` equal angles round the stop.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..base.arrays import Floats, Indices, Mask, Points
from ..solvers.intervals import ranges
from .stretches import Fans
from .tolerances import SNAP
from .vectors import cross, unit

_BINS_PER_DEGREE = 10
BINS = 360 * _BINS_PER_DEGREE
#: An angle may reach this many bins into the next one without needing it.
_SLACK_BINS = 1e-6
#: In looking for the headings that hold most, the circle is cut open at so many places.
_CUTS = 36


def bearings_of(vectors: Points) -> Floats:
    """From 0 up to 360."""
    return np.asarray(np.degrees(np.arctan2(vectors[..., 0], vectors[..., 1])) % 360)


def are_faced(vectors: Points, headings: Sequence[float], field_of_view: float) -> Mask:
    """Which directions one of the headings holds."""
    off = (bearings_of(vectors)[:, None] - np.array(headings) + 180) % 360 - 180
    return np.asarray((np.abs(off) <= field_of_view / 2).any(axis=1))


def faced_fans(
    fans: Fans, point: int, eye: Points, headings: Sequence[float], field_of_view: float
) -> Fans:
    """With those of one ``point`` cut to its headings. The rest of them shrink to nothing."""
    is_mine = fans.point == point
    edge = fans.edge[is_mine]
    right = fans.right[is_mine] - eye
    left = fans.left[is_mine] - eye
    for border in np.radians(np.add.outer(headings, [-field_of_view / 2, field_of_view / 2])).flat:
        ray = np.array([math.sin(border), math.cos(border)])
        before = cross(right, ray)
        after = cross(ray, left)
        cut = np.flatnonzero((before > 0) & (after > 0))
        met = right[cut] + (left - right)[cut] * (before[cut] / (before + after)[cut])[:, None]
        edge = np.r_[edge, edge[cut]]
        right = np.r_[right, met]
        left = np.r_[left, left[cut]]
        left[cut] = met
    is_unseen = ~are_faced(unit(right) + unit(left), headings, field_of_view)
    for end in (right, left):
        end[is_unseen] = SNAP * unit(end[is_unseen])
    return Fans(
        np.r_[fans.point[~is_mine], np.full(len(edge), point)],
        np.r_[fans.edge[~is_mine], np.where(is_unseen, -1, edge)],
        np.r_[fans.right[~is_mine], eye + right],
        np.r_[fans.left[~is_mine], eye + left],
    )


def bins_of(vectors: Points) -> Indices:
    """The bin of each direction."""
    return (bearings_of(vectors) * _BINS_PER_DEGREE).astype(int) % BINS


def bins_across(a: Points, b: Points) -> Mask:
    """The bins that segments cover, with their ends given from the stop."""
    is_clockwise = cross(a, b) < 0
    first = bearings_of(np.where(is_clockwise[:, None], a, b)) * _BINS_PER_DEGREE
    span = np.degrees(np.arctan2(np.abs(cross(a, b)), (a * b).sum(axis=1))) * _BINS_PER_DEGREE
    low = np.floor(first + _SLACK_BINS).astype(int)
    high = np.ceil(first + span - _SLACK_BINS).astype(int)
    covered = np.zeros(BINS, bool)
    covered[ranges(low, np.maximum(high - low, 1))[1] % BINS] = True
    return covered


def _width(field_of_view: float) -> int:
    return int(field_of_view * _BINS_PER_DEGREE + _SLACK_BINS)


def most_headings(field_of_view: float) -> int:
    """So many hold a whole turn."""
    return math.ceil(BINS / _width(field_of_view))


def _headings(middles: Sequence[float]) -> tuple[float, ...]:
    """Clockwise, beginning after the widest step, so that one turns least."""
    headings = np.sort(np.array(middles) % BINS / _BINS_PER_DEGREE)
    steps = np.diff(headings, prepend=headings[-1] - 360).round(2)
    return tuple(np.roll(headings, -int(steps.argmax())).round(2).tolist())


def fewest_headings(needed: Mask, field_of_view: float) -> tuple[float, ...]:
    """Those that hold all the needed bins, each in the middle of what it holds; none for none.

    Some best choice has a view that begins at a needed bin, and from there greed is best.
    """
    bins = np.flatnonzero(needed)
    if not len(bins):
        return ()
    twice = np.r_[bins, bins + BINS]
    onward = np.searchsorted(twice, twice + _width(field_of_view))
    starts = np.arange(len(bins))
    reached = [starts]
    while (reached[-1] < starts + len(bins)).all():
        reached.append(onward[reached[-1]])
    is_round = reached[-1] >= starts + len(bins)
    gap_before = np.diff(bins, prepend=bins[-1] - BINS)
    best = int((gap_before * is_round).argmax())
    marks = np.minimum(np.array(reached)[:, best], best + len(bins))
    return _headings(((twice[marks[:-1]] + twice[marks[1:] - 1] + 1) / 2).tolist())


def fullest_headings(weights: Floats, count: int, field_of_view: float) -> tuple[float, ...]:
    """So many that hold most weight, by dynamic programming. They must be too few for a turn."""
    width = _width(field_of_view)
    cuts = np.arange(_CUTS) * (BINS // _CUTS)
    sums = np.cumsum(np.r_[0, weights, weights])
    # By cut and by the bin after it at which a view ends.
    ends = cuts[:, None] + np.arange(width, BINS + 1)
    held = sums[ends] - sums[ends - width]
    best = np.zeros((_CUTS, BINS + 1))
    ending_here = []
    for _ in range(count):
        totals = np.full(best.shape, -np.inf)
        totals[:, width:] = best[:, : BINS + 1 - width] + held
        ending_here.append(totals)
        best = np.maximum.accumulate(totals, axis=1)
    cut = int(best[:, -1].argmax())
    end = BINS
    middles = []
    for totals in reversed(ending_here):
        end = int(totals[cut, : end + 1].argmax()) - width
        middles.append(cuts[cut] + end + width / 2)
    return _headings(middles)
