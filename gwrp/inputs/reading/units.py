"""Choose a drawing's unit: build the likely ones coarsely, and see whose rooms make sense."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import shapely

from ...base.arrays import Floats
from ...base.messages import tr
from ...base.progress import Monitor
from ...base.reader_rules import CadRules
from ...base.settings import PLAN_UNITS
from ..drawing import Drawing
from .doubts import AREA_FACTOR
from .plans import Arrangement
from .scale import (
    RARE_ODDS,
    RARE_UNITS,
    USUAL_UNITS,
    Sizes,
    Usual,
    is_same,
    likely_units,
    unit_name,
)
from .sheet import Sheet
from .texts import stated_area

_ROOM_WIDTH = Usual(4.0, 0.6, 8)
#: So many units are built at most, and only those that could still win.
_MOST_BUILT = 4
#: The log-odds for each room whose area is as written, and the most that they add up to.
_AREA_ODDS = 3.0
_MOST_AREA_ODDS = 12.0
#: Against a unit in which the drawing has no plan.
_NO_PLAN_ODDS = 30.0
#: A unit is sure if it beats the next by this, and the sizes speak against it by no more than that.
_SURE_MARGIN = 3.0
_LEAST_SURE_ODDS = -7.0
#: A unit that the written areas suggest is a known one if it is this near.
_SNAPPING_SHARE = 0.15
#: If it is this near a usual unit that fits, the areas were only counted in another way.
_MISCOUNTED_SHARE = 0.35


class Verdict(NamedTuple):
    """The sheet in its unit, and what to tell the user: as a warning, or even as a doubt."""

    arrangement: Arrangement
    remark: str
    is_warning: bool = False
    is_doubtful: bool = False


def _area_ratios(arrangement: Arrangement, monitor: Monitor) -> Floats:
    """For each room with an area written in it, that area over the one that it has."""
    ratios = []
    for view in arrangement.plans(monitor):
        choice = view.choice(monitor)
        stated = [(e.point, area) for e in view.sheet.labels if (area := stated_area(e.text))]
        spots = shapely.get_coordinates([point for point, _ in stated])
        found = choice.sketch.area_at(choice.sketched, spots)
        ratios += [area / size for (_, area), size in zip(stated, found) if size]
    return np.array(ratios)


def _agreeing(arrangement: Arrangement, monitor: Monitor) -> int:
    """How many rooms have the area that is written in them."""
    return int((np.abs(np.log(_area_ratios(arrangement, monitor))) < math.log(AREA_FACTOR)).sum())


def _most_area_odds(arrangement: Arrangement) -> float:
    """What its written areas could add to a unit's odds. Those in a title block are in no room."""
    labels = [label for view in arrangement.views for label in view.sheet.labels]
    return min(_AREA_ODDS * sum(bool(stated_area(e.text)) for e in labels), _MOST_AREA_ODDS)


def _built_odds(arrangement: Arrangement, monitor: Monitor) -> float:
    plans = arrangement.plans(monitor)
    choice = plans[0].choice(monitor) if plans else None
    width = choice.sketch.room_width(choice.sketched) if choice else 0
    if not width:
        return -_NO_PLAN_ODDS
    return min(_AREA_ODDS * _agreeing(arrangement, monitor), _MOST_AREA_ODDS) - float(
        _ROOM_WIDTH.against(width)
    )


def _written_unit(arrangement: Arrangement, monitor: Monitor) -> float | None:
    """The unit in which most rooms would have the areas that are written in them."""
    logs = np.log(_area_ratios(arrangement, monitor))
    if len(logs) < 2 or (np.abs(logs - np.median(logs)) < math.log(AREA_FACTOR)).mean() <= 0.5:
        return None
    unit = arrangement.unit * math.exp(np.median(logs) / 2)
    return next(
        (each for each in (*USUAL_UNITS, *RARE_UNITS) if is_same(each, unit, _SNAPPING_SHARE)),
        float(f"{unit:.3g}"),
    )


def _remark(sizes: Sizes, unit: float, stated: float | None, is_sure: bool) -> tuple[str, bool]:
    values = {"unit": unit_name(unit), "sizes": sizes.describe(unit)}
    if stated and not is_same(unit, stated):
        text = tr(
            "The file says that it is in {stated}, but its sizes fit {unit}, which were used: "
            "{sizes}. If that is wrong, set PLAN_UNITS.",
            stated=unit_name(stated),
            **values,
        )
    elif not stated:
        text = tr(
            "The file names no unit. Its sizes fit {unit}, which were used: {sizes}. If that is "
            "wrong, set PLAN_UNITS.",
            **values,
        )
    elif not is_sure:
        text = tr(
            "The file says that it is in {unit}, but its sizes do not confirm that: {sizes}. If it "
            "is wrong, set PLAN_UNITS, or SCALE if it is not drawn at full size.",
            **values,
        )
    else:
        return tr("The drawing is in {unit}: {sizes}.", **values), False
    return text, True


def _as_told(sheet: Sheet, sizes: Sizes, unit: float, rules: CadRules) -> Verdict:
    values = {"unit": unit_name(unit), "sizes": sizes.describe(unit)}
    if sizes.odds(unit) >= _LEAST_SURE_ODDS:
        return Verdict(
            Arrangement(sheet, unit, rules), tr("The drawing is in {unit}: {sizes}.", **values)
        )
    text = tr(
        "Read in {unit}, the drawing has {sizes}, which is unlike a building. Set PLAN_UNITS, or "
        "SCALE if it is not drawn at full size.",
        **values,
    )
    return Verdict(Arrangement(sheet, unit, rules), text, True, True)


def settle_unit(sheet: Sheet, drawing: Drawing, rules: CadRules, monitor: Monitor) -> Verdict:
    """A unit that the user gives is not second-guessed, nor is the file's if a scale is given."""
    sizes = Sizes.of(sheet, drawing, not rules.door_layers)
    scale = rules.scale or 1
    told = PLAN_UNITS[rules.plan_units] or (drawing.stated_unit if scale != 1 else None)
    if told:
        return _as_told(sheet, sizes, told * scale, rules)
    priors = likely_units(sizes, drawing.stated_unit, scale)
    best = max(priors.values())
    tried = list(priors)[:_MOST_BUILT]
    arrangements = {tried[0]: Arrangement(sheet, tried[0], rules)}
    odds = {tried[0]: best + _built_odds(arrangements[tried[0]], monitor)}
    written = _written_unit(arrangements[tried[0]], monitor)
    # Where the written areas agree with the first unit, they cannot agree with another.
    is_agreed = _agreeing(arrangements[tried[0]], monitor)
    bonus = 0 if is_agreed else _most_area_odds(arrangements[tried[0]])
    if written and tried[0] in USUAL_UNITS and is_same(written, tried[0], _MISCOUNTED_SHARE):
        written = None
    for unit in dict.fromkeys([*tried[1:], *filter(None, [written])]):
        prior = priors.get(unit, sizes.odds(unit) - RARE_ODDS)
        may_win = (
            prior + (_MOST_AREA_ODDS if unit == written else bonus)
            > max(odds.values()) - _SURE_MARGIN
        )
        if may_win and unit not in arrangements:
            arrangements[unit] = Arrangement(sheet, unit, rules)
            odds[unit] = prior + _built_odds(arrangements[unit], monitor)
    unit, *others = sorted(odds, key=lambda each: -odds[each])
    is_sure = not others or odds[unit] - odds[others[0]] >= _SURE_MARGIN
    is_sure &= unit in (*(each * scale for each in USUAL_UNITS), drawing.stated_unit)
    is_sure &= sizes.odds(unit) >= _LEAST_SURE_ODDS
    return Verdict(
        arrangements[unit], *_remark(sizes, unit, drawing.stated_unit, is_sure), not is_sure
    )
