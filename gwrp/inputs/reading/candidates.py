"""The sets of lines that may be a view's walls, and the odds that names and shapes give each."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ...base.arrays import Indices
from ..drawing import Style
from .contents import Contents
from .names import Role
from .sifting import are_columns_in, bearing_doors, furniture, two_faced
from .strokes import Strokes
from .styles import (
    LONG_STROKE_M,
    SHORTEST_STYLE_M,
    Measured,
    by_style,
    certain_strokes,
    measured_styles,
)

#: Two strokes cross if each goes on this many metres.
_CROSSING_M = 0.7
#: Strokes meet if they are this near, and touch a door if they are that near its post or middle.
_TOUCH_M = 0.04
_DOOR_REACH_M = 0.15
#: A style leads if it has this share of the longest one's length; and the drawing's walls have two
#: faces if such strokes make this share of a leading style.
_LEADING_SHARE = 0.25
_MOST_LEADERS = 3
#: Walls are thin up to this, and a thicker pair of lines may be a desk or a counter.
_THIN_WALL_M = 0.48
_FACES_M = 0.06, 0.65
#: A layer holds walls alone if sifting leaves this share of its length.
_PURE_SHARE = 0.85

#: The odds, in points of a sketch's score: for what is named a wall, and against sifting that.
_NAMED_ODDS = 1.5
_NAMED_SIFTING_ODDS = 0.35
#: For the style that is most like two-faced walls, and at most for another beside that.
_LEADING_ODDS = 0.6
_TWO_FACED_ODDS = 0.55
#: For a fill with this share of its outline on the leading walls.
_BETWEEN_ODDS = 0.25
_BETWEEN_SHARE = 0.4
#: For a style of columns that stand in the leading walls.
_COLUMN_ODDS = 0.5
#: For a style of single lines, where no style has two faces.
_SINGLE_LINE_ODDS = 0.25
#: Against a style with no name: one of single lines, and one beside two-faced walls.
_UNNAMED_ODDS = 0.1
_BESIDE_ODDS = 0.18
#: Against single lines, where the walls have two faces.
_BARE_ODDS = 0.25
#: Against lines on a door's layer, which may also hold the screens that the doors stand in.
_ON_DOOR_LAYER_ODDS = 0.12
#: What has higher odds than this shows where the building is.
FIRM_ODDS = 0.3
#: The odds grow with a style's share of the walls, to this power.
_AMOUNT_POWER = 0.5
#: The factors on them for a thick style beside thin ones; for one that crosses others throughout;
#: for one that runs across every doorway; and for one that touches no door.
_THICK_FACTOR = 0.3
_CROSSING_FACTOR = -2.0
_ACROSS_DOORS_FACTOR = 0.3
_AWAY_FROM_DOORS_FACTOR = 0.3


@dataclass(frozen=True)
class Option:
    """One way to take a style as wall: its strokes, its filled entities, and the odds for that."""

    strokes: Strokes
    odds: float
    fills: Indices = field(default_factory=lambda: np.zeros(0, int))


@dataclass(frozen=True)
class Candidate:
    """The lines or the areas of one style, and the ways to take them as wall."""

    style: Style
    is_named: bool
    strokes: Strokes
    options: list[Option]


def crossing_share(strokes: Strokes, others: Strokes) -> float:
    """Of their length, the share of strokes that cross another. Walls meet, but do not cross."""
    long = strokes[strokes.length > 2 * _CROSSING_M]
    others = others[others.length > 2 * _CROSSING_M]
    crossing = np.unique(long.crossings(others, _CROSSING_M)[0])
    return float(long.length[crossing].sum() / max(strokes.length.sum(), 1e-9))


def _between(factor: float, share: float) -> float:
    """1 if the share is 0, and the factor if it is 1."""
    return 1 + (factor - 1) * share


class _Odds:
    """Judges each style beside the leading ones: the named walls, or else the likeliest."""

    def __init__(self, measured: list[Measured], contents: Contents) -> None:
        self._posts = contents.posts
        doors = contents.likely_doors
        self._doorways = np.reshape([(d.swing.hinge + d.latches[0]) / 2 for d in doors], (-1, 2))
        certain = certain_strokes(contents)
        is_column = contents.sheet.having(Role.COLUMN)[certain.owner]
        columns_named = certain[is_column & (certain.length > LONG_STROKE_M / 2)]
        measured = [
            *measured,
            Measured(Style(""), True, columns_named, *two_faced(columns_named, self._posts)),
        ]
        named = [each for each in measured if each.is_named]
        self._walls = Strokes.joined([certain, *(each.strokes for each in named)])
        sound = [each for each in measured if self._crossing(each, each.strokes) > 0]
        least = _LEADING_SHARE * max((each.long_length for each in sound), default=0)
        self._longest = max(least / _LEADING_SHARE, _TOUCH_M)
        self._has_thin = any(
            each.thickness < _THIN_WALL_M and each.faced_length > least for each in measured
        )
        leading = [each for each in named if each.long_length > least and not each.is_window]
        self._has_named = bool(leading)
        self._single_lined = [
            e
            for e in sound
            if e.long_length > least and e.faced_length < _LEADING_SHARE * e.long_length
        ]
        faced = [
            each
            for each in leading or measured
            if not each.is_window
            and each.faced_length > max(least, _LEADING_SHARE * each.long_length)
        ]
        likeness = np.array([self._likeness(each) for each in faced])
        self._is_two_faced = likeness.max(initial=0) > 0
        self._reference = max([_TOUCH_M, *(each.faced_length for each in leading)])
        self._leader: Measured | None = None
        self._leading_odds = 0.0
        self._named = self._walls
        #: The styles with no name that could lead, each with the odds for that.
        self.leaders = [
            (faced[i], _LEADING_ODDS * (likeness[i] / likeness.max()) ** _AMOUNT_POWER)
            for i in np.argsort(-likeness)[:_MOST_LEADERS]
            if likeness[i] > _LEADING_SHARE * likeness.max() > 0 and not leading
        ]
        self._whole_strokes: dict[int, Strokes] = {}
        self._sifted_strokes: dict[int, Strokes] = {}

    def lead_by(self, leader: Measured, odds: float) -> None:
        """Judge the others beside this one."""
        self._leader = leader
        self._leading_odds = odds
        self._reference = leader.faced_length
        self._walls = Strokes.joined([self._named, leader.strokes[leader.is_faced]])

    def _crossing(self, each: Measured, strokes: Strokes) -> float:
        others = strokes if each.is_named else Strokes.joined([strokes, self._walls])
        return _between(_CROSSING_FACTOR, crossing_share(strokes, others))

    def _shape(self, each: Measured) -> float:
        """1 if its two-faced strokes cross nothing, leave doorways open, and are thin."""
        faced = each.strokes[each.is_faced]
        across = faced.reaches(self._doorways, _DOOR_REACH_M).sum() / max(len(self._doorways), 1)
        is_thick = self._has_thin and each.thickness > _THIN_WALL_M
        factor = self._crossing(each, faced)
        return min(
            factor,
            factor * _between(_ACROSS_DOORS_FACTOR, across) * _between(_THICK_FACTOR, is_thick),
        )

    def _likeness(self, each: Measured) -> float:
        touched = each.strokes.reaches(self._posts, _DOOR_REACH_M)
        away = 1 - touched.mean() if len(touched) else 0
        return each.faced_length * self._shape(each) * _between(_AWAY_FROM_DOORS_FACTOR, away)

    def _new_share(self, strokes: Strokes) -> float:
        """As a share of the leading style: what meets the leading walls, and does not repeat
        them."""
        group = strokes.groups(_TOUCH_M)
        meeting = np.tile(group, 2)[self._walls.reaches(strokes.ends, _TOUCH_M)]
        pieces = strokes[np.isin(group, meeting)].cut(LONG_STROKE_M)[0]
        return float(
            pieces.length[~self._walls.reaches(pieces.middle, _TOUCH_M)].sum() / self._reference
        )

    def _faced_odds(self, each: Measured) -> float:
        if each is self._leader:
            return self._leading_odds
        amount = min(self._new_share(each.strokes[each.is_faced]), 1) ** _AMOUNT_POWER
        return _TWO_FACED_ODDS * amount * self._shape(each) - _BESIDE_ODDS

    def _fill_odds(self, each: Measured) -> float:
        """A fill that mostly lies between the leading walls' faces is theirs, and so is wall where
        their lines are drawn with another pen."""
        odds = self._faced_odds(each)
        pieces = each.strokes[each.is_faced].cut(LONG_STROKE_M)[0]
        shared = pieces.length[self._walls.reaches(pieces.middle, _TOUCH_M)].sum()
        least = max(_BETWEEN_SHARE * pieces.length.sum(), _LEADING_SHARE * self._reference)
        return max(odds, _BETWEEN_ODDS) if shared > least else odds

    def _is_a_face(self, each: Measured) -> bool:
        """Whether it runs beside another style throughout, as the two faces of a wall do."""
        own = each.strokes[each.strokes.length > LONG_STROKE_M]
        for other in self._single_lined:
            both = Strokes.joined([own, other.strokes[other.strokes.length > LONG_STROKE_M]])
            is_faced = np.isfinite(both.face_gaps(*_FACES_M, LONG_STROKE_M))[: len(own)] & (
                other is not each
            )
            if own.length[is_faced].sum() > _PURE_SHARE * own.length.sum():
                return self._crossing(each, own) > 0
        return False

    def _single_line_odds(self, each: Measured) -> float:
        if any(each is other for other in self._single_lined) and self._is_a_face(each):
            return _SINGLE_LINE_ODDS
        amount = min(each.long_length / self._longest, 1) ** _AMOUNT_POWER
        odds = _SINGLE_LINE_ODDS * amount * self._crossing(each, each.strokes)
        return odds - _UNNAMED_ODDS - _SINGLE_LINE_ODDS * self._has_named

    def _whole(self, each: Measured) -> Strokes:
        if id(each) not in self._whole_strokes:
            strokes = each.strokes
            self._whole_strokes[id(each)] = (
                strokes
                if each.is_named
                else strokes[each.is_faced | ~furniture(strokes, self._posts)]
            )
        return self._whole_strokes[id(each)]

    def _sifted(self, each: Measured) -> Strokes:
        if id(each) not in self._sifted_strokes:
            strokes = each.strokes
            kept = each.is_faced | bearing_doors(strokes, each.is_faced, self._posts)
            self._sifted_strokes[id(each)] = strokes[kept | each.is_column]
        return self._sifted_strokes[id(each)]

    def options(self, each: Measured) -> list[Option]:
        if not each.is_named and are_columns_in(each.strokes, each.is_column, self._walls):
            return [Option(each.strokes, _COLUMN_ODDS, each.fills)]
        if len(each.fills):
            odds = _NAMED_ODDS if each.is_named else self._fill_odds(each)
            return [Option(each.strokes, odds, each.fills)]
        is_mixed = 0 < each.faced_length < _PURE_SHARE * each.strokes.length.sum()
        if each.is_named:
            whole = _NAMED_ODDS
            sifted = _NAMED_ODDS - _NAMED_SIFTING_ODDS
        elif self._is_two_faced:
            sifted = self._faced_odds(each)
            whole = sifted - _BARE_ODDS * (is_mixed or not each.faced_length)
        else:
            whole = self._single_line_odds(each)
            sifted = whole - _UNNAMED_ODDS
        options = [Option(self._whole(each), whole)]
        return [*options, Option(self._sifted(each), sifted)] if is_mixed else options


def candidates_in(contents: Contents, guess: bool) -> list[list[Candidate]]:
    """The styles that are named as walls, and those with no telling name if we may ``guess``.

    They are listed once for each style that could lead, and only their odds differ.
    """
    measured = measured_styles(contents, guess)
    odds = _Odds(measured, contents)
    on_door_layers = []
    for style, own in by_style(contents, contents.sheet.having(Role.DOOR) & guess, False):
        screens = contents.screens[own[contents.screens.owner]]
        if screens.length.sum() > SHORTEST_STYLE_M:
            on_door_layers.append(
                Candidate(style, False, screens, [Option(screens, -_ON_DOOR_LAYER_ODDS)])
            )

    def judged() -> list[Candidate]:
        return [
            *(Candidate(e.style, e.is_named, e.strokes, odds.options(e)) for e in measured),
            *on_door_layers,
        ]

    lists = []
    for leader in odds.leaders:
        odds.lead_by(*leader)
        lists.append(judged())
    return lists or [judged()]
