"""The unit in which a raster declares its heights."""

from __future__ import annotations

import math
import re
from typing import NamedTuple

from ..base.messages import Warn, tr

_FOOT_M = 0.3048
_SURVEY_FOOT_M = 1200 / 3937
#: Metres per unit, by a pattern for its names in lower case and with letters only.
_NAMES = {
    r"m|met(er|re)s?|m(asl|amsl|nn|nhn)": 1.0,
    r"dm|decimet(er|re)s?": 0.1,
    r"cm|centimet(er|re)s?": 0.01,
    r"mm|millimet(er|re)s?": 0.001,
    r"(international|intl?)?(ft|f[oe]{2}t)(international|intl?)?": _FOOT_M,
    r"(us|ussurvey|survey)(ft|f[oe]{2}t)|(ft|f[oe]{2}t)(us|ussurvey|survey)": _SURVEY_FOOT_M,
}
#: What files hold in place of no unit.
_NONE = ("", "unknown", "none", "undefined", "unspecified")
#: Units that differ by less than this share are the same, as are the two feet.
_SAME = 1e-3
#: Every foot that a CRS may use is within this share of the international one.
_ANY_FOOT = 0.016


class HeightUnit(NamedTuple):
    """As the raster names it. ``metres`` is 0 if that is no known length."""

    name: str
    metres: float

    def is_about(self, metres: float) -> bool:
        """Whether it is that long."""
        return math.isclose(self.metres, metres, rel_tol=_SAME)


def unit_named(name: str) -> HeightUnit | None:
    """The unit that a band names, if it names one."""
    letters = re.sub("[^a-z]", "", name.lower())
    if letters in _NONE:
        return None
    known = (metres for pattern, metres in _NAMES.items() if re.fullmatch(pattern, letters))
    return HeightUnit(name, next(known, 0.0))


def vertical_unit(wkt: str) -> HeightUnit | None:
    """The unit of the heights of a CRS that has them, from its WKT 2."""
    found = re.search(r'AXIS\["[^"]*",\s*up\b.*?UNIT\["([^"]*)",\s*([-+.\deE]+)', wkt, re.DOTALL)
    return HeightUnit(found[1], float(found[2])) if found else None


def z_factor_of(
    given: float | None, units: list[HeightUnit], map_unit: float | None, inform: Warn, warn: Warn
) -> float:
    """Metres per unit of height: the user's, or else the first of a DEM's ``units`` that is known.

    ``map_unit`` is the metres per unit of its coordinates, if those are not degrees.
    """
    if given is not None:
        if units and not units[0].is_about(given):
            warn(
                tr(
                    "DEM declares its heights in '{unit}', but Z_FACTOR is {factor:g}, and that is "
                    "used. Leave it empty to go by the raster.",
                    unit=units[0].name,
                    factor=given,
                )
            )
        return given
    known = [unit for unit in units if unit.metres]
    z_factor = known[0].metres if known else 1.0
    if doubtful := [unit.name for unit in units if not unit.is_about(z_factor)]:
        warn(
            tr(
                "DEM names '{unit}' as a unit of its heights, but they were taken as "
                "{factor:.7g} m each. If that is wrong, set Z_FACTOR.",
                unit=doubtful[0],
                factor=z_factor,
            )
        )
    elif z_factor != 1:
        inform(
            tr(
                "DEM declares its heights in '{unit}', so each is {factor:.7g} m.",
                unit=known[0].name,
                factor=z_factor,
            )
        )
    elif not units and math.isclose(map_unit or 1, _FOOT_M, rel_tol=_ANY_FOOT):
        warn(tr("The CRS is in feet. If the heights are too, set Z_FACTOR to 0.3048."))
    return z_factor
