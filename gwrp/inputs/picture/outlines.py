"""From a mask to polygons whose sides are straight lines, and not steps of pixels."""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Polygon

from ...base.arrays import Mask, Points
from ...base.progress import Monitor
from ...geometry.cleaning import repair
from ...geometry.vectors import cross, dot, norm, unit
from .pixels import values_at

#: A side is level or upright if it is so within this sine, or to within the tolerance.
_SQUARE_SINE = 0.035
#: Neighbours are parallel below this sine.
_PARALLEL_SINE = 0.2
#: A side of up to so many tolerances only rounds a corner.
_CHAMFER_TOLERANCES = 3.5
_FARTHEST_CORNER_TOLERANCES = 4.0


def _runs(edges: np.ndarray) -> Points:
    """The two ends of each run of like edges along a row."""
    padded = np.pad(edges, ((0, 0), (1, 1)))
    changes = padded[:, 1:] != padded[:, :-1]
    rows, starts = np.nonzero(changes & (padded[:, 1:] != 0))
    ends = np.nonzero(changes & (padded[:, :-1] != 0))[1]
    return np.stack([np.c_[starts, rows], np.c_[ends, rows]], axis=1).astype(float)


def _stepped(mask: Mask) -> list[Polygon]:
    level = _runs(np.diff(np.pad(mask, ((1, 1), (0, 0))).astype(np.int8), axis=0))
    upright = _runs(np.diff(np.pad(mask.T, ((1, 1), (0, 0))).astype(np.int8), axis=0))[..., ::-1]
    faces = shapely.get_parts(shapely.polygonize(shapely.linestrings(np.r_[level, upright])))
    return list(faces[values_at(mask, shapely.get_coordinates(shapely.point_on_surface(faces)))])


class _Side:
    """The line that fits some points of an outline best."""

    def __init__(self, points: Points, tolerance: float) -> None:
        self.points = points
        self.middle = points.mean(axis=0)
        chord = points[-1] - points[0]
        self.length = float(norm(chord))
        spread = (points - self.middle) @ [1, 1j]
        angle = np.angle((spread**2).sum()) / 2
        along = np.array([np.cos(angle), np.sin(angle)])
        self.along = along if dot(along, chord) >= 0 else -along
        aside = np.abs(along).min()
        self.is_square = aside < _SQUARE_SINE or aside * self.length < tolerance
        if self.is_square:
            self.along = np.sign(self.along) * (np.arange(2) == np.abs(along).argmax())
            self.middle = np.where(self.along, self.middle, np.median(points, axis=0))

    def foot(self, point: Points) -> Points:
        return np.asarray(self.middle + self.along * dot(point - self.middle, self.along))


def _sides(ring: shapely.LinearRing, tolerance: float) -> list[_Side]:
    """By the corners of Douglas and Peucker, without those that only round a corner."""
    points = shapely.get_coordinates(shapely.segmentize(ring, 1))[:-1]
    points = np.roll(points, -int(points.sum(axis=1).argmin()), axis=0)
    points = np.r_[points, points[:1]]
    numbered = shapely.linestrings(np.c_[points, np.arange(len(points))])
    corners = shapely.get_coordinates(
        numbered.simplify(tolerance, preserve_topology=False), include_z=True
    )[:, 2]
    marks = corners.astype(int).tolist()
    sides = [_Side(points[low : high + 1], tolerance) for low, high in zip(marks, marks[1:])]
    kept = list[_Side]()
    for side in sides:
        if side.length < _CHAMFER_TOLERANCES * tolerance and not side.is_square:
            continue
        last = kept[-1] if kept else None
        is_onward = last is not None and dot(last.along, side.along) > 0
        if (
            last
            and is_onward
            and abs(cross(last.along, side.along)) < _SQUARE_SINE
            and abs(cross(last.along, side.middle - last.middle)) < tolerance
        ):
            kept[-1] = _Side(np.r_[last.points, side.points], tolerance)
        else:
            kept.append(side)
    return kept


def _corner(one: _Side, other: _Side, tolerance: float) -> list[Points]:
    joint = (one.points[-1] + other.points[0]) / 2
    sine = cross(one.along, other.along)
    if abs(sine) > _PARALLEL_SINE:
        met = one.middle + one.along * cross(other.middle - one.middle, other.along) / sine
        if norm(met - joint) < _FARTHEST_CORNER_TOLERANCES * tolerance:
            return [met]
        return [one.foot(one.points[-1]), other.foot(other.points[0])]
    if dot(one.along, other.along) < 0:  # The end of a wall.
        joint = max(one.points[-1], other.points[0], key=lambda at: dot(at, unit(one.along)))
    return [one.foot(joint), other.foot(joint)]


def _straightened(ring: shapely.LinearRing, tolerance: float) -> Polygon:
    sides = _sides(ring, tolerance)
    corners = [at for pair in zip(sides, sides[1:] + sides[:1]) for at in _corner(*pair, tolerance)]
    outline = Polygon(ring)
    straight = (
        shapely.union_all([Polygon(), *repair(Polygon(corners))]) if len(corners) > 2 else Polygon()
    )
    if abs(straight.area - outline.area) > min(tolerance * ring.length, outline.area) / 2:
        is_small = outline.area < (_CHAMFER_TOLERANCES * 3 * tolerance) ** 2
        return shapely.oriented_envelope(outline) if is_small else outline.simplify(tolerance / 2)
    return straight


def outlines_of(mask: Mask, tolerance: float, monitor: Monitor) -> list[Polygon]:
    """In columns and rows. They stray from the mask by about ``tolerance`` pixels."""
    found = []
    for part in _stepped(mask) if mask.any() else ():
        monitor.check()
        outside, *holes = (_straightened(ring, tolerance) for ring in shapely.get_rings(part))
        found += repair(outside.difference(shapely.union_all([Polygon(), *holes])))
    return found
