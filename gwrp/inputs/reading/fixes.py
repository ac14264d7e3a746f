"""How a person corrects a reading."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry, Point

from ...base.errors import InputError
from ...base.messages import tr
from ...base.remarks import about
from ...geometry.cleaning import repair
from ...geometry.vectors import parts_of
from ..drawing import Style
from ..floors import is_finite
from .sheet import Sheet

POINT = 0
LINE = 1
POLYGON = 2
_KINDS = {POINT: ("wall", "ignore", "door"), LINE: ("wall", "door"), POLYGON: ("floor", "solid")}
#: A point means what is drawn within this many metres of it. Lines that are no farther than the
#: nearest by the second lie on top of each other.
_CLICK_REACH_M = 1.0
_SAME_PLACE_M = 0.005


class Fix(NamedTuple):
    """One single geometry with its ``kind``. ``name`` is its feature's, for messages."""

    geometry: Geometry
    kind: str
    name: str = ""
    level: int | None = None

    def is_a(self, kind: str, dimension: int) -> bool:
        """Whether it is of that kind, and a point, a line or a polygon."""
        return self.kind == kind and shapely.get_dimensions(self.geometry) == dimension

    @property
    def is_of_style(self) -> bool:
        """Whether it concerns all that is drawn like the thing under it."""
        return self.is_a("wall", POINT) or self.is_a("ignore", POINT)


class StyleFix(NamedTuple):
    """A point of the kind wall or ignore, and the style under it if there is one."""

    fix: Fix
    style: Style | None


def said_by(style_fixes: Iterable[StyleFix]) -> dict[Style, bool]:
    """For each style that has a fix, whether it is wall. The last fix holds."""
    return {style: fix.kind == "wall" for fix, style in style_fixes if style is not None}


def _level(value: object, name: str) -> int | None:
    if value is None or value == "":
        return None
    try:
        if float(str(value)).is_integer():
            return int(float(str(value)))
    except ValueError:
        pass
    raise InputError(
        about(name, tr("Its level is '{value}'. Give a whole number, or none.", value=value))
    )


def fixes_of(geometry: Geometry | None, kind: object, level: object, name: str) -> list[Fix]:
    """Those of one feature, as a user typed it."""
    word = str(kind or "").strip().casefold()
    if geometry is None or not is_finite(geometry):
        raise InputError(about(name, tr("It has no usable geometry. Draw it again, or delete it.")))
    fixes = []
    for dimension, kinds in _KINDS.items():
        parts = parts_of(shapely.force_2d(geometry), dimension)
        if parts and word not in kinds:
            text = tr(
                "Its kind is '{kind}'. Give a point the kind wall, ignore or door; a line wall or "
                "door; and a polygon floor or solid.",
                kind=kind or "",
            )
            raise InputError(about(name, text))
        if dimension == POLYGON:
            parts = [valid for part in parts for valid in repair(part)]
        fixes += [
            Fix(part, word, name, _level(level, name))
            for part in parts
            if part.length or not dimension
        ]
    if not fixes:
        raise InputError(about(name, tr("It has no usable geometry. Draw it again, or delete it.")))
    return fixes


def shapes_of(fixes: Iterable[Fix], kind: str, *dimensions: int) -> list[Geometry]:
    """The geometries of those fixes."""
    return [fix.geometry for fix in fixes if any(fix.is_a(kind, each) for each in dimensions)]


def style_at(point: Point, sheet: Sheet, is_preferred: Sequence[bool]) -> Style | None:
    """The style of what is drawn at a point. A line goes before the area that it lies on. Of
    lines that lie on top of each other, one that ``is_preferred`` goes first."""
    shown = np.flatnonzero(sheet.is_shown if sheet.is_shown.any() else ~sheet.is_shown)
    near = shown[shapely.STRtree(sheet.shapes[shown]).query(point.buffer(_CLICK_REACH_M))]
    shapes = sheet.shapes[near]
    distances = shapely.distance(
        np.where(sheet.is_filled[near], shapely.boundary(shapes), shapes), point
    )
    is_on_area = sheet.is_filled[near] & shapely.intersects(shapes, point)
    if distances.min(initial=np.inf) > _CLICK_REACH_M and not is_on_area.any():
        return None
    distances = np.where(is_on_area, np.minimum(distances, _CLICK_REACH_M), distances)
    nearest = near[distances <= distances.min() + _SAME_PLACE_M]
    return sheet.entities[max(nearest, key=lambda i: is_preferred[i])].style
