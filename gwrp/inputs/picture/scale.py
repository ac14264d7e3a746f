"""Guess the scale of a picture: by the arcs of its doors, or else by its walls."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ...base.arrays import Floats
from ...base.messages import tr
from ...base.progress import Monitor
from .arcs import at, find_arcs
from .ink import FULL, Ink, ink_of
from .pixels import Patches, Placement, Scan, grown

#: Doors are looked for as if the page were a square with each of these sides.
_TRIED_SIDES_M = 10, 17, 29, 50
_USUAL_SIDE_M = 17
_DOOR_M = 0.8
_FEWEST_DOORS = 2
_ALIKE_SHARE = 0.16
#: A door spans so many pixels of the picture, and stands square in lines of that extent.
_NARROWEST_DOOR_BLURS = 11
_SQUARE_SINE = 0.15
_SHORTEST_WALLS_M = 5.0
_POST_REACH_M = 0.15
#: Walls are solid if most ink is this many pixels of the picture thick.
_SOLID_BLURS = 3
_WALL_M = 0.2
#: A guess by the walls stays within this factor of a usual page.
_WALL_GUESS_FACTOR = 2.5


class Guess(NamedTuple):
    """Metres per unit of the file, and what that rests on."""

    unit: float
    grounds: str
    is_by_doors: bool = False


def _usual_thickness_m(ink: Ink) -> float:
    """That of the lines that hold most ink."""
    depths = ndimage.distance_transform_cdt(ink.amount > FULL // 2)
    widths = np.sort(2 * depths[(depths == ndimage.maximum_filter(depths, 3)) & (depths > 0)] - 0.5)
    if not len(widths):
        return 0.0
    inked = np.cumsum(widths)
    return float(widths[np.searchsorted(inked, inked[-1] / 2)] * ink.pixel_m)


def _door_widths_m(ink: Ink, monitor: Monitor) -> Floats:
    """Those of the most doors that agree. Letters have arcs too, but are small and stand alone."""
    patches = Patches(ink.is_drawn)
    is_large = patches.sides.max(axis=1) * ink.pixel_m > _SHORTEST_WALLS_M
    at_walls = grown(patches.mask_of(is_large), ink.pixels(_POST_REACH_M))
    widths = ink.pixel_m * np.array(
        [
            arc.radius
            for arc in find_arcs(ink, monitor)
            if arc.has_leaf
            and abs(math.sin(2 * arc.shut)) < _SQUARE_SINE
            and at(at_walls, np.array([arc.hinge, arc.latch])).all()
        ]
    )
    widths = widths[widths >= _NARROWEST_DOOR_BLURS * ink.blur_m]
    alike = [widths[np.abs(np.log(widths / each)) < _ALIKE_SHARE] for each in widths]
    return max([widths[:0], *(each for each in alike if len(each) >= _FEWEST_DOORS)], key=np.sum)


def guess_scale(scan: Scan, monitor: Monitor) -> Guess:
    """A picture's text is not read."""
    side = math.sqrt(scan.outline.area)
    most = np.zeros(0)
    guess = Guess(_USUAL_SIDE_M / side, tr("the size of a usual plan"))
    for side_m in _TRIED_SIDES_M:
        unit = side_m / side
        ink = ink_of(scan, Placement.scaling(unit, unit), monitor)
        most = max(most, _door_widths_m(ink, monitor) / unit, key=np.sum)
        if (
            side_m == _USUAL_SIDE_M
            and (wall := _usual_thickness_m(ink)) > _SOLID_BLURS * ink.blur_m
        ):
            factor = min(max(_WALL_M / wall, 1 / _WALL_GUESS_FACTOR), _WALL_GUESS_FACTOR)
            guess = Guess(unit * factor, tr("the thickness of the walls"))
    if not len(most):
        return guess
    grounds = tr("the widths of {count} doors", count=len(most))
    return Guess(_DOOR_M / float(np.median(most)), grounds, True)
