"""Sensor limits: exact tests for points, polygons for regions.

Curves become polygons in two ways. The ``safe`` one admits only allowed points, and is for
plans. The other admits every allowed point, and is for lower bounds.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
import shapely

from ..base.arrays import Floats, Geometries, Mask, Points
from ..base.settings import Limits
from .tolerances import BORDER, OUTPUT
from .vectors import cross, dot, foot, norm, turned_left, unit

#: Chords per quarter circle. Twelve miss a range by 0.2 % at most.
_RANGE_CHORDS = 12
_RANGE_SLACK = math.cos(math.pi / 4 / _RANGE_CHORDS)
#: Degrees by which generous polygons exceed the greatest incidence: 0.02 mm at a metre.
_ANGLE_MARGIN = 1e-3


def within_limits(points: Points, a: Points, b: Points, limits: Limits) -> Mask:
    """Whether range and incidence hold from each point to every point of its wall a-b."""
    good = np.ones(len(points), bool)
    if limits.max_range:
        good &= np.maximum(norm(points - a), norm(points - b)) <= limits.max_range + BORDER
    if limits.min_range:
        good &= norm(points - foot(points, a, b)) >= limits.min_range - BORDER
    if limits.max_incidence < 90:
        along = unit(b - a)
        angle = math.radians(limits.max_incidence)
        aside = np.maximum(dot(points - a, along), dot(b - points, along))
        good &= cross(along, points - a) * math.sin(angle) - aside * math.cos(angle) >= -BORDER
    return good


def with_margin(limits: Limits) -> Limits:
    """Limits a hair wider, so that each allowed point has allowed points all round it.

    Where two limits meet exactly, the allowed points may be a line, which an overlay would drop.
    """
    return replace(
        limits,
        max_range=limits.max_range and limits.max_range + OUTPUT,
        min_range=max(limits.min_range - OUTPUT, 0),
        max_incidence=min(limits.max_incidence + _ANGLE_MARGIN, 90),
    )


def loosened(limits: Limits) -> Limits:
    """Limits that every point of the generous polygons meets."""
    limits = with_margin(limits)
    return replace(
        limits,
        max_range=limits.max_range / _RANGE_SLACK,
        min_range=limits.min_range * _RANGE_SLACK,
    )


def _placed(a: Points, b: Points, x: Floats, y: Floats) -> Geometries:
    """Polygons from coordinates along and in front of each wall."""
    along = unit(b - a)[:, None]
    return np.asarray(
        shapely.polygons(a[:, None] + x[..., None] * along + y[..., None] * turned_left(along))
    )


def reach_zones(a: Points, b: Points, limits: Limits, far: float, safe: bool) -> Geometries:
    """The convex area before each wall that meets the greatest range and incidence."""
    radius = (limits.max_range or far) / (1.0 if safe else _RANGE_SLACK)
    widest = math.radians(limits.max_incidence)
    length = norm(b - a)[:, None]
    # Right of the wall's middle the far end is a, so that half is a sector about a.
    least = np.arcsin(np.minimum(length / 2 / radius, 1.0))
    angle = widest + (least - widest) * np.linspace(0, 1, _RANGE_CHORDS + 1)
    x, y = radius * np.sin(angle), radius * np.cos(angle)
    zones = _placed(
        a,
        b,
        np.hstack([length / 2, x, length - x[:, -2::-1]]),
        np.hstack([length / 2 / math.tan(widest), y, y[:, -2::-1]]),
    )
    zones[least[:, 0] >= widest - 1e-9] = shapely.Polygon()
    return zones


def blind_zones(a: Points, b: Points, min_range: float, safe: bool) -> Geometries:
    """The area round each wall that is too near to it."""
    step = math.pi / 2 / _RANGE_CHORDS
    if safe:
        angle = (np.arange(2 * _RANGE_CHORDS) + 0.5) * step
        radius = min_range / _RANGE_SLACK
    else:
        angle = np.arange(2 * _RANGE_CHORDS + 1) * step
        radius = min_range
    x = np.tile(radius * np.sin(angle), (len(a), 1))
    y = np.tile(radius * np.cos(angle), (len(a), 1))
    return _placed(a, b, np.hstack([norm(b - a)[:, None] + x, -x]), np.hstack([-y, y]))
