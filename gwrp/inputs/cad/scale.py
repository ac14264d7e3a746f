"""Find a drawing's unit, and check the one that it states against its doors and walls."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...base.arrays import Floats
from ...base.messages import tr
from ...geometry.vectors import norm
from ..drawing.shapes import parallel_gaps, strokes_of
from ..drawing.swings import find_swings
from .entities import SOLID, Entity, shapes_of
from .names import Role

#: Metres per unit, by the header's ``$INSUNITS``.
INSUNITS = {1: 0.0254, 2: 0.3048, 4: 0.001, 5: 0.01, 6: 1.0, 10: 0.9144, 14: 0.1, 21: 1200 / 3937}
_USUAL = 0.001, 0.01, 1.0, 0.0254, 0.3048
#: In metres: the least, the usual and the greatest.
_DOOR = (0.55, 0.85, 1.3)
_WALL = (0.05, 0.18, 0.8)
_BUILDING = (3, 25, 1500)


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
        low, high = np.percentile(np.r_[a, b], [1, 99], axis=0)
        building = max(float((high - low).max()), 1e-9)
        doors = shapes_of(entities, Role.DOOR, Role.OPENING)
        pool = doors or shapes_of(entities, Role.WALL, Role.UNKNOWN)
        swings = find_swings(pool, building / 500, building / 2)
        swings = [swing for swing in swings if 60 < swing.degrees < 120]
        if not doors:
            leaves = strokes_of(pool)
            swings = [s for s in swings[:300] if any(s.has_leaf(tip, *leaves) for tip in s.tips())]
        radii = np.array([swing.radius for swing in swings])
        length = norm(b - a)
        long = np.argsort(-length)[:20_000]
        gaps = parallel_gaps(a[long], b[long], building / 20_000, building / 15)
        paired = np.isfinite(gaps)
        is_two_faced = length[long][paired].sum() > 0.6 * length[long].sum()
        return cls(
            building,
            _median(radii, radii**2) if swings else None,
            _median(gaps[paired], length[long][paired]) if is_two_faced else None,
        )

    def _measured(self) -> list[tuple[float, tuple[float, float, float], float]]:
        known = (self.door, _DOOR, 6.0), (self.wall, _WALL, 1.0), (self.building, _BUILDING, 0.4)
        return [(size, usual, weight) for size, usual, weight in known if size]

    def fit(self, unit: float) -> bool:
        """Whether it would be a building. Doors tell best, and then walls."""
        checked = [
            (self.building, _BUILDING),
            (self.door, _DOOR) if self.door else (self.wall, _WALL),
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
    fitting = [unit for unit in (*_USUAL, 0.1) if sizes.fit(unit * scale)]
    if own and (chosen or scale != 1 or sizes.fit(own) or not fitting):
        unit = own
    else:
        unit = min(fitting or _USUAL, key=lambda unit: sizes.oddness(unit * scale) + (unit == 0.1))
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
