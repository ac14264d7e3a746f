"""Weigh the units in which a drawing may be, by the sizes that things have in buildings."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import cKDTree

from ...base.arrays import Floats, Mask
from ...base.messages import tr
from ..drawing import Dimension, Drawing, Label
from .hinges import Hinged, find_hinged, without_details
from .names import SOLID, Role
from .sheet import Sheet
from .strokes import Strokes, weighted_quantile
from .texts import Place, place_named, stated_area

USUAL_UNITS = 0.001, 0.01, 1.0, 0.0254, 0.3048
RARE_UNITS = 0.0001, 0.1, 10.0, 100.0, 1000.0


class Usual(NamedTuple):
    """A size in metres, the spread of its logarithm, and the most that it can speak against."""

    size: float
    spread: float
    weight: float

    def against(self, size: Floats | float) -> Floats:
        """The log-odds against such a size."""
        return np.minimum((np.log(size / self.size) / self.spread) ** 2 / 2, self.weight)


_DOOR = Usual(0.83, 0.2, 9)
_DOOR_STROKE = Usual(0.85, 0.35, 4)
_TREAD = Usual(0.27, 0.17, 2.5)
_THICKNESS = Usual(0.18, 0.65, 3)
_WALL_LENGTH = Usual(4.0, 0.75, 12)
_NAME_HEIGHT = Usual(0.22, 0.75, 2.5)
_DIMENSION = Usual(2.5, 1.0, 3)
_AREA_SPACING = Usual(1.0, 0.35, 3)
#: Log-odds for the header's unit. Millimetres and inches are what programs put there unasked.
_STATED_ODDS = 3.0
_DEFAULT_STATED_ODDS = 2.0
_DEFAULT_UNITS = 0.001, 0.0254
#: Against a rare unit; one that typed dimensions suggest; and one that only makes doors fit.
RARE_ODDS = 2.5
_TYPED_ODDS = 0.5
_FITTED_ODDS = 4.5
#: So many doors make their evidence whole. An arc among other things counts for less, and one
#: without a leaf for less again.
_CONVINCING_DOORS = 2
_UNNAMED_DOOR_SHARE = 0.7
_LEAFLESS_DOOR_SHARE = 0.15
_LEAST_SWING_DEGREES = 14
#: A door's width is within these multiples of the length of a usual wall.
_LEAST_DOOR_WALLS = 0.025
_MOST_DOOR_WALLS = 3
#: A wall's thickness is within these.
_LEAST_THICKNESS_WALLS = 0.011
_MOST_THICKNESS_WALLS = 0.35
#: Walls have two faces if this share of their length is in pairs.
_TWO_FACED_SHARE = 0.5
#: The most strokes that are measured. The longest may be stray: so many, but at most one in so
#: many, count no more than the next.
_MOST_STROKES = 4000
_MOST_STRAYS = 8
_STROKES_PER_STRAY = 12
#: Thickness is measured on strokes with this share of a usual wall's length.
_LONG_SHARE = 0.2
#: Named walls are measured alone if they have this share of the length that has no name.
_MINOR_SHARE = 0.1
#: A block that is placed so often is furniture, if this share of the length is in no such block.
_REPEATED_USES = 3
_UNREPEATED_SHARE = 0.2
_LEAST_TYPED = 3
_LEAST_AREAS = 4
#: Units that differ by less than this share are one.
SAME_UNIT_SHARE = 0.03
_SAME_FITTED_SHARE = 0.35


def unit_name(unit: float) -> str:
    """For a message."""
    names = tr("millimetres"), tr("centimetres"), tr("metres"), tr("inches"), tr("feet")
    return dict(zip(USUAL_UNITS, names)).get(unit) or tr("units of {unit:.3g} m", unit=unit)


def _median(values: Sequence[float]) -> float | None:
    return float(np.median(values)) if len(values) else None


def _usual_length(strokes: Strokes) -> float:
    lengths = np.sort(strokes.length)[::-1]
    strays = min(_MOST_STRAYS, len(lengths) // _STROKES_PER_STRAY)
    return weighted_quantile(lengths, np.minimum(lengths, lengths[strays]))


def _furnishing(sheet: Sheet, is_unknown: Mask) -> Mask:
    """The entities of blocks that are placed many times, unless little else is drawn."""
    outermost = [each.placings[0] if each.placings else None for each in sheet.entities]
    uses = Counter(placing.block for placing in set(outermost) if placing)
    is_repeated = np.array([bool(e and uses[e.block] >= _REPEATED_USES) for e in outermost], bool)
    lengths = shapely.length(sheet.shapes) * is_unknown
    return is_repeated & (lengths[~is_repeated].sum() > _UNREPEATED_SHARE * lengths.sum())


def _door_weight(door: Hinged) -> float:
    if door.swing.degrees < _LEAST_SWING_DEGREES:
        return 0.0
    return (1 if door.leaves else _LEAFLESS_DOOR_SHARE) * (
        1 if door.is_named else _UNNAMED_DOOR_SHARE
    )


def _area_spacing(labels: Sequence[Label]) -> float | None:
    """How far apart the written areas of rooms stand, for each metre of a room's side. This holds
    where rooms have no doors, and so no areas that could be measured."""
    stated = [(label.point, area) for label in labels if (area := stated_area(label.text))]
    if len(stated) < _LEAST_AREAS:
        return None
    spots = shapely.get_coordinates([point for point, _ in stated])
    nearest = cKDTree(spots).query(spots, [2])[0][:, 0]
    return _median(list(nearest / np.sqrt([area for _, area in stated])))


def _typed_ratio(dimensions: Sequence[Dimension]) -> float | None:
    """What is written over what is drawn, if most dimensions agree on it."""
    ratios = np.array([each.stated / each.length for each in dimensions])
    ratio = _median(list(ratios))
    agreeing = np.abs(ratios / (ratio or 1) - 1) < SAME_UNIT_SHARE
    return ratio if agreeing.sum() >= max(_LEAST_TYPED, len(ratios) / 2) else None


@dataclass(frozen=True)
class Sizes:
    """In the drawing's units: its doors, each with a weight, and the usual size of other things."""

    doors: Floats
    door_weights: Floats
    wall_length: float
    thickness: float | None
    door_stroke: float | None
    tread: float | None
    name_height: float | None
    dimension: float | None
    area_spacing: float | None
    typed_ratio: float | None

    @classmethod
    def of(cls, sheet: Sheet, drawing: Drawing, guess_doors: bool) -> Sizes:
        """Measure a sheet that is in the drawing's coordinates."""
        lengths = shapely.length(sheet.shapes)
        is_named = sheet.having(*SOLID)
        is_unknown = sheet.having(Role.UNKNOWN)
        is_minor = (
            lengths[sheet.having(Role.WALL)].sum() <= _MINOR_SHARE * lengths[is_unknown].sum()
        )
        pool = is_named | (is_unknown & is_minor & ~_furnishing(sheet, is_unknown))
        strokes = sheet.strokes(pool if pool.any() else ~pool)
        strokes = strokes[np.argsort(-strokes.length)[:_MOST_STROKES]]
        wall_length = _usual_length(strokes)
        span = _LEAST_DOOR_WALLS * wall_length, _MOST_DOOR_WALLS * wall_length
        doors = without_details(find_hinged(sheet, *span, guess_doors))
        has_arcs = sum(map(_door_weight, doors)) >= _CONVINCING_DOORS
        leaves = sheet.strokes(sheet.having(Role.DOOR))
        stairs = sheet.strokes(sheet.having(Role.STAIR))
        names = [each.height for each in sheet.labels if place_named(each.text) is Place.ROOM]
        return cls(
            np.array([door.swing.radius for door in doors]),
            np.array([_door_weight(door) for door in doors]),
            wall_length,
            cls._thickness(strokes, wall_length),
            _usual_length(leaves) if len(leaves) and not has_arcs else None,
            _median([step for _, step in stairs.series()]),
            _median(names),
            _median([each.length for each in drawing.dimensions]),
            _area_spacing(sheet.labels),
            _typed_ratio(drawing.dimensions),
        )

    @staticmethod
    def _thickness(strokes: Strokes, wall_length: float) -> float | None:
        strokes = strokes[strokes.length > _LONG_SHARE * wall_length]
        weights = np.minimum(strokes.length, wall_length)
        span = _LEAST_THICKNESS_WALLS * wall_length, _MOST_THICKNESS_WALLS * wall_length
        gaps = strokes.face_gaps(*span, max(wall_length, strokes.length.sum() / _MOST_STROKES))
        paired = np.isfinite(gaps)
        is_two_faced = weights[paired].sum() > _TWO_FACED_SHARE * weights.sum()
        return weighted_quantile(gaps[paired], weights[paired]) if is_two_faced else None

    def _door_odds(self, unit: float) -> float:
        """Other arcs may outnumber the doors, so those that fit count, and the rest do not."""
        fit = (_DOOR.weight - _DOOR.against(self.doors * unit)) * self.door_weights
        counted = max(_CONVINCING_DOORS, self.door_weights[fit > 0].sum())
        lengths = self.door_weights * self.doors
        share = lengths[fit > 0].sum() / max(lengths.sum(), 1e-300)
        return float(fit.sum() / counted * math.sqrt(share))

    def odds(self, unit: float) -> float:
        """The log-odds, up to a constant, that things of these sizes are in that unit."""
        measured = (
            (self.wall_length, _WALL_LENGTH),
            (self.thickness, _THICKNESS),
            (self.door_stroke, _DOOR_STROKE),
            (self.tread, _TREAD),
            (self.name_height, _NAME_HEIGHT),
            (self.dimension, _DIMENSION),
            (self.area_spacing, _AREA_SPACING),
        )
        against = sum(float(usual.against(size * unit)) for size, usual in measured if size)
        return self._door_odds(unit) - against

    @property
    def door(self) -> float | None:
        """The width of a usual door."""
        weights = self.door_weights * self.doors
        return weighted_quantile(self.doors, weights) if self.door_weights.sum() > 0.5 else None

    def describe(self, unit: float) -> str:
        """The sizes in metres."""
        texts = [tr("walls about {size:.2g} m long", size=self.wall_length * unit)]
        texts += [tr("{size:.2g} m thick", size=self.thickness * unit)] if self.thickness else []
        texts += [tr("doors of {size:.2g} m", size=self.door * unit)] if self.door else []
        return ", ".join(texts)


def likely_units(sizes: Sizes, stated: float | None, scale: float) -> dict[float, float]:
    """Metres on the ground per unit, each with its log-odds, the likeliest first.

    ``stated`` is the header's unit, and ``scale`` the one at which the user says it is drawn.
    """
    priors = {unit * scale: 0.0 for unit in USUAL_UNITS}
    priors |= {unit * scale: -RARE_ODDS for unit in RARE_UNITS}
    if stated:
        priors = {u: odds for u, odds in priors.items() if not is_same(u, stated * scale)}
        priors[stated * scale] = _DEFAULT_STATED_ODDS if stated in _DEFAULT_UNITS else _STATED_ODDS
    for unit in [each * sizes.typed_ratio for each in USUAL_UNITS] if sizes.typed_ratio else []:
        if not any(is_same(unit, known) for known in priors):
            priors[unit] = -_TYPED_ODDS
    if sizes.door:
        fitted = float(f"{_DOOR.size / sizes.door:.2g}")
        if not any(is_same(fitted, known, _SAME_FITTED_SHARE) for known in priors):
            priors[fitted] = -_FITTED_ODDS
    odds = {unit: prior + sizes.odds(unit) for unit, prior in priors.items()}
    return dict(sorted(odds.items(), key=lambda item: -item[1]))


def is_same(unit: float, other: float, share: float = SAME_UNIT_SHARE) -> bool:
    """Whether two units differ by less than that share."""
    return abs(math.log(unit / other)) < share
