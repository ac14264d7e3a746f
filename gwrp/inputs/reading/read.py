"""From a drawing to a building."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Point, Polygon

from ...base.arrays import Floats, Indices
from ...base.errors import InputError
from ...base.messages import tr
from ...base.progress import Monitor
from ...base.reader_rules import CadRules
from ...building import Building, Doubt
from ...geometry.frame import determinant
from ..drawing import Drawing, Missing, Style
from .assembly import Assembly
from .fixes import Fix, StyleFix, said_by, style_at
from .levels import stairs_between
from .names import Role, role_named
from .parts import roles_taken, summary
from .plans import Arrangement
from .sheet import Sheet, layer_list
from .units import Verdict, settle_unit

#: A style is away from the views if this share of its length is.
_AWAY_SHARE = 0.3
#: So many doors in no wall show that the walls were not found.
_LEAST_STRAY_DOORS = 3


class NoWallsError(InputError):
    """Nothing that is drawn encloses a floor."""


@dataclass(frozen=True)
class Reading:
    """The building; the role of each of the drawing's entities; and lines for the log.

    ``is_unit_guessed`` unless the user gave the unit, or the file did and its sizes agree.
    """

    building: Building
    roles: Indices
    notes: list[str]
    warnings: list[str]
    is_unit_guessed: bool


def _lack(missing: Missing) -> Doubt:
    text = tr(
        "'{what}' is used {count} times on the layer '{layer}', but is not in the file or cannot "
        "be read. If it has walls, bind or explode it in your CAD program.",
        singular="'{what}' is used on the layer '{layer}', but is not in the file or cannot be "
        "read. If it has walls, bind or explode it in your CAD program.",
        what=missing.what,
        count=missing.times,
        layer=missing.layer,
    )
    return Doubt(missing.point, text)


def _may_be_wall(missing: Missing) -> bool:
    return role_named(missing.layer) not in (Role.OTHER, Role.FIXTURE)


class Reader:
    """Reads one drawing by one set of rules. It keeps what does not depend on the fixes."""

    def __init__(
        self,
        drawing: Drawing,
        rules: CadRules,
        monitor: Monitor,
        sheet: Sheet | None = None,
        to_metres: Floats | None = None,
    ) -> None:
        """With the matrix ``to_metres`` there is no unit to settle."""
        self.drawing = drawing
        self._rules = rules
        self._to_metres = to_metres
        self._sheet = sheet or Sheet.named(drawing, rules)
        self._are_names_wrong = False
        if to_metres is None:
            self._verdict = settle_unit(self._sheet, drawing, rules, monitor)
            if sheet is None and not rules.wall_layers:
                self._try_without_names(monitor)
        else:
            unit = math.sqrt(abs(determinant(to_metres)))
            self._verdict = Verdict(Arrangement(self._sheet, unit, rules, to_metres), "")
        self._arrangement = self._verdict.arrangement
        self._afresh: tuple[dict[Style, bool], Reader] | None = None

    def _try_without_names(self, monitor: Monitor) -> None:
        """Walls get drawn on whatever layer was current. Then there is no room, or the doors stand
        in no wall."""
        named = self._verdict.arrangement
        hung, doors = named.door_counts(monitor)
        has_rooms = named.has_rooms(monitor)
        if has_rooms and doors - hung < max(_LEAST_STRAY_DOORS, hung):
            return
        sheet = self._sheet.unnamed(self._rules)
        if np.array_equal(sheet.roles, self._sheet.roles):
            return
        verdict = settle_unit(sheet, self.drawing, self._rules, monitor)
        unnamed = verdict.arrangement
        hangs_more = unnamed.door_counts(monitor)[0] >= 2 * hung + _LEAST_STRAY_DOORS
        if unnamed.has_rooms(monitor) and unnamed.has_inner_lines and (hangs_more or not has_rooms):
            self._sheet = sheet
            self._verdict = verdict
            self._are_names_wrong = True

    def _sheet_doubts(self) -> Iterator[str]:
        if self._verdict.is_doubtful:
            yield self._verdict.remark
        if self._are_names_wrong:
            yield tr(
                "By their names no layers hold walls, so all were tried. If the wrong ones were "
                "taken, set WALL_LAYERS."
            )

    def _local(self, fixes: Sequence[Fix]) -> list[Fix]:
        return [
            fix._replace(geometry=self._arrangement.frame.to_local(fix.geometry)) for fix in fixes
        ]

    def _style_fixes(self, fixes: Sequence[Fix], monitor: Monitor) -> list[StyleFix]:
        points = [fix for fix in fixes if fix.is_of_style]
        if not points:
            return []
        plans = self._arrangement.plans(monitor)
        roles = roles_taken(
            len(self.drawing.entities), [view.structure({}, monitor) for view in plans]
        )
        is_used = roles != Role.OTHER
        return [
            StyleFix(
                fix,
                style_at(
                    local.geometry, self._arrangement.sheet, is_used == (fix.kind == "ignore")
                ),
            )
            for fix, local in zip(points, self._local(points))
        ]

    def _is_upset_by(self, said: dict[Style, bool], monitor: Monitor) -> bool:
        """Whether the fixes name walls away from all views, or take all walls from a plan. The
        unit and the views then rested on the wrong lines."""
        arrangement = self._arrangement
        sheet = arrangement.sheet
        ground = shapely.union_all([Polygon(), *(view.ground for view in arrangement.views)])
        for style in [style for style, is_wall in said.items() if is_wall]:
            strokes = sheet.strokes(sheet.drawn_like(style))
            is_away = ~shapely.contains_xy(ground, *strokes.middle.T)
            if strokes.length[is_away].sum() > _AWAY_SHARE * strokes.length.sum():
                return True
        structures = [view.structure(said, monitor) for view in arrangement.plans(monitor)]
        return bool(said) and not any(len(each.strokes) or each.fills.any() for each in structures)

    def read(self, fixes: Sequence[Fix], inside: Point | None, monitor: Monitor) -> Reading:
        """The building, with fixes and a point in it that are in the file's coordinates."""
        style_fixes = self._style_fixes(fixes, monitor)
        said = said_by(style_fixes)
        reader = self
        if self._is_upset_by(said, monitor):
            if self._afresh is None or self._afresh[0] != said:
                sheet = self._sheet.overruled(said)
                self._afresh = (
                    said,
                    Reader(self.drawing, self._rules, monitor, sheet, self._to_metres),
                )
            reader = self._afresh[1]
        return reader._reading(
            [fix for fix in fixes if not fix.is_of_style], style_fixes, inside, monitor
        )

    def _no_floor(self) -> NoWallsError:
        return NoWallsError(
            tr(
                "Nothing in the drawing looks like walls round a floor. Name their layers in "
                "WALL_LAYERS, or trace the floor as a polygon in FIXES. The layers are: {layers}.",
                layers=layer_list(self.drawing.entities),
            )
        )

    def _reading(
        self,
        fixes: Sequence[Fix],
        style_fixes: list[StyleFix],
        inside: Point | None,
        monitor: Monitor,
    ) -> Reading:
        frame = self._arrangement.frame
        placed = [each._replace(fix=self._local([each.fix])[0]) for each in style_fixes]
        assembly = Assembly(
            self._arrangement, self._local(fixes), placed, frame.to_local(inside), monitor
        )
        if not assembly.plans:
            raise self._no_floor()
        spot = assembly.plans[0].floor.point_on_surface()
        doubts = [*(Doubt(spot, text) for text in self._sheet_doubts()), *assembly.doubts]
        building = Building(
            [plan.storey.moved(frame.to_world) for plan in assembly.plans],
            [
                each._replace(line=frame.to_world(each.line))
                for each in stairs_between(assembly.plans)
            ],
            [
                *(_lack(each) for each in self.drawing.missing if _may_be_wall(each)),
                *(each._replace(point=frame.to_world(each.point)) for each in doubts),
            ],
            self._arrangement.unit,
        )
        roles = roles_taken(len(self.drawing.entities), assembly.structures)
        notes = [*summary(self.drawing.entities, roles), *assembly.notes()]
        warnings = [_lack(each).message for each in self.drawing.missing if not _may_be_wall(each)]
        if self._verdict.remark and not self._verdict.is_doubtful:
            (warnings if self._verdict.is_warning else notes).insert(0, self._verdict.remark)
        is_guessed = self._verdict.is_warning and not self._rules.plan_units
        return Reading(building, roles, notes, warnings, is_guessed)
