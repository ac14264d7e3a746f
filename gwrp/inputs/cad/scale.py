"""Find a drawing's unit, and check the one that it states against its doors and walls."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...base.arrays import Floats
from ...base.messages import tr
from ...geometry.vectors import norm
from ..free_space.shapes import parallel_gaps, strokes_of
from ..free_space.swings import find_swings
from .entities import SOLID, Entity, shapes_of
from .names import Role

#: Metres per unit, by the header's ``$INSUNITS``.
INSUNITS = {1: 0.0254, 2: 0.3048, 4: 0.001, 5: 0.01, 6: 1.0, 10: 0.9144, 14: 0.1, 21: 1200 / 3937}
_USUAL = 0.001, 0.01, 1.0, 0.0254, 0.3048
#: In metres: the least, the usual and the greatest.
_DOOR_M = (0.55, 0.85, 1.3)
_WALL_M = (0.05, 0.18, 0.8)
_BUILDING_M = (3, 25, 1500)
#: How much each counts in judging a unit.
_DOOR_WEIGHT = 6.0
_WALL_WEIGHT = 1.0
_BUILDING_WEIGHT = 0.4
#: A rare unit, which is tried last.
_DECIMETRE = 0.1
#: The building lies between these percentiles of its strokes' ends.
_BUILDING_PERCENTILES = [1, 99]
#: A building is at most so many doors across; and from the first to the second number of walls.
_MOST_DOORS_ACROSS = 500
_LEAST_WALLS_ACROSS = 15
_MOST_WALLS_ACROSS = 20_000
_LEAST_SWING_DEGREES = 60
_MOST_SWING_DEGREES = 120
#: The most that are measured.
_MOST_SWINGS = 300
_MOST_STROKES = 20_000
#: Walls have two faces if this share of their length is in pairs.
_TWO_FACED_SHARE = 0.6


def unit_name(unit: float) -> str:
    """For a message."""
    names = tr("millimetres"), tr("centimetres"), tr("metres"), tr("inches"), tr("feet")
    return dict(zip(_USUAL, names)).get(unit) or tr("units of {unit:g} m", unit=unit)


def _median(values: Floats, weights: Floats) -> float:
    order = np.argsort(values)
    return float(values[order[np.searchsorted(np.cumsum(weights[order]), weights.sum() / 2)]])


@dataclass(frozen=True)
class Sizes:
    """In drawing units: the width of the whole, and of a usual door and wall if it shows any."""

    building: float
    door: float | None
    wall: float | None

    @classmethod
    def of(cls, entities: Sequence[Entity]) -> Sizes:
        """Measure a drawing."""
        walls = shapes_of(entities, *SOLID) or shapes_of(entities, Role.UNKNOWN)
        a, b = strokes_of(walls or [each.geometry for each in entities])
        low, high = np.percentile(np.r_[a, b], _BUILDING_PERCENTILES, axis=0)
        building = max(float((high - low).max()), 1e-9)
        doors = shapes_of(entities, Role.DOOR, Role.OPENING)
        pool = doors or shapes_of(entities, Role.WALL, Role.UNKNOWN)
        swings = find_swings(pool, building / _MOST_DOORS_ACROSS, building / 2)
        swings = [s for s in swings if _LEAST_SWING_DEGREES < s.degrees < _MOST_SWING_DEGREES]
        if not doors:
            leaves = strokes_of(pool)
            swings = [
                s
                for s in swings[:_MOST_SWINGS]
                if any(s.has_leaf(tip, *leaves) for tip in s.tips())
            ]
        radii = np.array([swing.radius for swing in swings])
        length = norm(b - a)
        long = np.argsort(-length)[:_MOST_STROKES]
        gaps = parallel_gaps(
            a[long], b[long], building / _MOST_WALLS_ACROSS, building / _LEAST_WALLS_ACROSS
        )
        paired = np.isfinite(gaps)
        is_two_faced = length[long][paired].sum() > _TWO_FACED_SHARE * length[long].sum()
        return cls(
            building,
            _median(radii, radii**2) if swings else None,
            _median(gaps[paired], length[long][paired]) if is_two_faced else None,
        )

    def _measured(self) -> list[tuple[float, tuple[float, float, float], float]]:
        known = (
            (self.door, _DOOR_M, _DOOR_WEIGHT),
            (self.wall, _WALL_M, _WALL_WEIGHT),
            (self.building, _BUILDING_M, _BUILDING_WEIGHT),
        )
        return [(size, usual, weight) for size, usual, weight in known if size]

    def fit(self, unit: float) -> bool:
        """Whether it would be a building. Doors tell best, and then walls."""
        checked = [
            (self.building, _BUILDING_M),
            (self.door, _DOOR_M) if self.door else (self.wall, _WALL_M),
        ]
        return all(low <= size * unit <= high for size, (low, _, high) in checked if size)

    def oddness(self, unit: float) -> float:
        """How far the sizes would be from usual ones."""
        return sum(w * math.log(size * unit / usual[1]) ** 2 for size, usual, w in self._measured())

    def describe(self, unit: float) -> str:
        """The sizes in metres."""
        texts = [tr("{size:.3g} m across", size=self.building * unit)]
        texts += [tr("doors of {size:.2g} m", size=self.door * unit)] if self.door else []
        texts += [tr("walls of {size:.2g} m", size=self.wall * unit)] if self.wall else []
        return ", ".join(texts)


def settle_unit(
    sizes: Sizes, stated: float | None, chosen: float | None, scale: float
) -> tuple[float, str, bool]:
    """Metres on the ground per unit, what to tell the user, and whether that is a warning.

    ``stated`` is the file's unit and ``chosen`` the user's. A ``scale`` other than 1 is the user's
    too, and is not second-guessed.
    """
    own = chosen or stated
    fitting = [unit for unit in (*_USUAL, _DECIMETRE) if sizes.fit(unit * scale)]
    if own and (chosen or scale != 1 or sizes.fit(own) or not fitting):
        unit = own
    else:
        unit = min(
            fitting or _USUAL, key=lambda unit: sizes.oddness(unit * scale) + (unit == _DECIMETRE)
        )
    values = {"unit": unit_name(unit), "sizes": sizes.describe(unit * scale)}
    if not sizes.fit(unit * scale):
        text = tr(
            "Read in {unit}, the drawing is {sizes}, which is unlike a building. Set PLAN_UNITS, "
            "or SCALE if it is not drawn at full size.",
            **values,
        )
    elif unit == own:
        return unit * scale, tr("The drawing is in {unit}: {sizes}.", **values), False
    elif own:
        text = tr(
            "The file says that it is in {stated}, but its sizes fit {unit}, which were used: "
            "{sizes}. If that is wrong, set PLAN_UNITS.",
            stated=unit_name(own),
            **values,
        )
    else:
        text = tr(
            "The file names no unit. Its sizes fit {unit}, which were used: {sizes}. If that is "
            "wrong, set PLAN_UNITS.",
            **values,
        )
    return unit * scale, text, True
