"""Tell the arcs of doors from those of chairs, basins and round corners, at any scale."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Indices, Mask, Points
from ...geometry.vectors import cross, dot, norm, unit
from ..free_space.swings import Swing, find_stretched_swings, find_swings
from .names import Role, role_named
from .sheet import Sheet
from .strokes import Strokes

#: A leaf's middle is within this share of its width from where it should be. It has such a
#: length, and runs towards the hinge to this sine.
_LEAF_SLACK_SHARE = 0.13
_SHORTEST_LEAF_SHARE = 0.7
_LONGEST_LEAF_SHARE = 1.2
_LEAF_SINE = 0.15
#: A threshold has lines this share of the width to either side of the shut door.
_THRESHOLD_SHARE = 0.04
#: An arc with no leaf may still be a door if it is about a quarter of a circle.
_QUARTER_DEGREES = 75, 105
#: On a layer of doors it need only turn this far.
_LEAST_BARE_DEGREES = 30
#: A line runs on from an arc's end if it begins within this share of the radius, at this cosine.
_JOINT_SHARE = 0.01
_RUNS_ON_COSINE = 0.95
#: It has this share of the radius at least: a shorter one is the edge of a leaf or of a frame.
_RUNS_ON_SHARE = 0.15
#: Two arcs are the faces of a round wall if their centres agree, and their radii differ, by these
#: shares of the radius.
_SAME_CENTRE_SHARE = 0.05
_OTHER_FACE_SHARES = 0.07, 0.6
#: A door that stands ajar is so many times as wide as the chord of its arc. If that was drawn by
#: eye, it meets the leaf to this share of the chord, its ends are as far from the hinge to that
#: share, and its radius is off by at most that factor.
_AJAR_CHORDS = 1.4
_AJAR_DEGREES = 50
_MEETING_SHARE = 0.3
_FREEHAND_SHARE = 0.15
_FREEHAND_FACTOR = 3
#: One that is wide open meets its leaf to this share of the chord, and has its centre within that
#: share of the hinge. Its ends are as far from the hinge to the third share, and at a right angle
#: to this cosine.
_TIP_SHARE = 0.06
_OFF_CENTRE_SHARE = 0.45
_UNEVEN_SHARE = 0.25
_RIGHT_ANGLE_COSINE = 0.3
#: An arc is a handle or a hinge if it is by a door, and smaller than this share of that.
_DETAIL_SHARE = 0.35
_DETAIL_REACH_RADII = 1.2
#: The roles among which doors are looked for.
MAY_HOLD_DOORS = Role.UNKNOWN, Role.WALL, Role.WINDOW, Role.DOOR, Role.OPENING


@dataclass(frozen=True)
class Hinged:
    """An arc that is drawn like a door's. ``leaves`` are the tips to which a leaf is drawn."""

    swing: Swing
    leaves: tuple[Points, ...]
    is_named: bool

    @property
    def latches(self) -> list[Points]:
        """Where its tip may be when it is shut."""
        tips = self.swing.tips()
        bare = [tip for tip in tips if not any((tip == leaf).all() for leaf in self.leaves)]
        return bare or tips


def _flat(found: list[list[int]]) -> tuple[Indices, Indices]:
    counts = [len(each) for each in found]
    return np.repeat(np.arange(len(found)), counts), np.fromiter((j for e in found for j in e), int)


def _leaf_lines(hinges: Points, tips: Points, strokes: Strokes) -> tuple[Mask, Mask]:
    """Whether a line runs from each hinge to its tip; and whether such lines lie as far apart as
    the faces of a wall."""
    radii = norm(tips - hinges)
    along = unit(tips - hinges)
    tree = cKDTree(strokes.middle)
    tip, stroke = _flat(tree.query_ball_point((hinges + tips) / 2, _LEAF_SLACK_SHARE * radii))
    share = strokes.length[stroke] / radii[tip]
    fits = (share > _SHORTEST_LEAF_SHARE) & (share < _LONGEST_LEAF_SHARE)
    fits &= np.abs(cross(strokes.along[stroke], along[tip])) < _LEAF_SINE
    tip = tip[fits]
    aside = cross(along[tip], strokes.middle[stroke[fits]] - hinges[tip]) / radii[tip]
    has_left = np.bincount(tip[aside > _THRESHOLD_SHARE], minlength=len(tips)) > 0
    has_right = np.bincount(tip[aside < -_THRESHOLD_SHARE], minlength=len(tips)) > 0
    return np.bincount(tip, minlength=len(tips)) > 0, has_left & has_right


def _has_leaves(hinges: Points, ends: list[Points], strokes: Strokes) -> Mask:
    """For either end of each arc. If lines run to both, the broader ones are its threshold."""
    has_line, is_broad = np.stack([_leaf_lines(hinges, tips, strokes) for tips in ends], axis=1)
    return has_line & ~(is_broad & (has_line & ~is_broad)[::-1])


def _runs_on(tips: Points, onward: Points, radii: Points, strokes: Strokes) -> Mask:
    tip, end = _flat(cKDTree(strokes.ends).query_ball_point(tips, _JOINT_SHARE * radii))
    away = np.r_[strokes.along, -strokes.along][end]
    is_long = np.tile(strokes.length, 2)[end] > _RUNS_ON_SHARE * radii[tip]
    runs_on = is_long & (dot(away, onward[tip]) > _RUNS_ON_COSINE)
    return np.bincount(tip[runs_on], minlength=len(tips)) > 0


def _has_other_face(hinges: Points, radii: Points) -> Mask:
    one, other = _flat(cKDTree(hinges).query_ball_point(hinges, _SAME_CENTRE_SHARE * radii))
    apart = np.abs(radii[other] - radii[one]) / radii[one]
    is_face = (apart > _OTHER_FACE_SHARES[0]) & (apart < _OTHER_FACE_SHARES[1])
    return np.bincount(one[is_face], minlength=len(hinges)) > 0


def _ajar(swings: list[Swing], strokes: Strokes, walls: Strokes) -> list[Swing]:
    """An arc that was drawn by eye has its hinge at the far end of its leaf, and not at its
    centre."""
    ends = np.array([swing.arc[[0, -1]] for swing in swings])
    chords = norm(ends[:, 1] - ends[:, 0])
    tip, end = _flat(
        cKDTree(strokes.ends).query_ball_point(
            ends.reshape(-1, 2), _MEETING_SHARE * chords.repeat(2)
        )
    )
    hinges = np.r_[strokes.b, strokes.a][end]
    reaches = norm(ends[tip // 2] - hinges[:, None])
    fits = (np.ptp(reaches, axis=1) < _FREEHAND_SHARE * reaches.max(axis=1)) & (
        reaches.min(axis=1) > _AJAR_CHORDS * chords[tip // 2]
    )
    found = list(swings)
    longest_first = np.flatnonzero(fits)[np.argsort(-reaches[fits, 0])]
    for i, hinge in zip(tip[longest_first] // 2, hinges[longest_first]):
        posts = np.array([hinge, *(hinge + ends[i]) / 2])
        is_on_wall = walls.reaches(posts, _FREEHAND_SHARE * chords[i])
        if swings[i].degrees < _AJAR_DEGREES and is_on_wall[0] and is_on_wall[1:].any():
            found[i] = Swing(hinge, swings[i].arc)
    return found


def _wide_open(swings: list[Swing], strokes: Strokes) -> list[Swing]:
    """The same for doors that stand at a right angle, where no leaf leads to the centre."""
    ends = np.array([swing.arc[[0, -1]] for swing in swings])
    centres = np.array([swing.hinge for swing in swings])
    chords = norm(ends[:, 1] - ends[:, 0])
    has_leaf = _has_leaves(centres, [ends[:, 0], ends[:, 1]], strokes).any(axis=0)
    tip, end = _flat(
        cKDTree(strokes.ends).query_ball_point(ends.reshape(-1, 2), _TIP_SHARE * chords.repeat(2))
    )
    arc = tip // 2
    hinges = np.r_[strokes.b, strokes.a][end]
    rays = ends[arc] - hinges[:, None]
    reaches = norm(rays)
    misses = norm(hinges - centres[arc]) / chords[arc]
    fits = ~has_leaf[arc] & (misses < _OFF_CENTRE_SHARE)
    fits &= np.ptp(reaches, axis=1) < _UNEVEN_SHARE * reaches.max(axis=1)
    fits &= np.abs(dot(unit(rays[:, 0]), unit(rays[:, 1]))) < _RIGHT_ANGLE_COSINE
    found = list(swings)
    for i in np.flatnonzero(fits)[np.argsort(-misses[fits])]:
        found[arc[i]] = Swing(hinges[i], swings[arc[i]].arc)
    return found


def _freehand(swings: list[Swing], strokes: Strokes, least: float, most: float) -> list[Swing]:
    """With the hinges that their leaves show, whose length is in that range."""
    leaves = strokes[(strokes.length > least) & (strokes.length < most)]
    if not swings or not len(leaves):
        return swings
    walls = strokes[strokes.length > 2 * np.median(leaves.length)]
    return _wide_open(_ajar(swings, leaves, walls), leaves)


def _hinged(swings: list[Swing], strokes: Strokes, are_named: bool) -> list[Hinged]:
    if not swings or not len(strokes):
        return [Hinged(swing, (), True) for swing in swings if are_named]
    hinges = np.array([swing.hinge for swing in swings])
    radii = np.array([swing.radius for swing in swings])
    ends = [np.array([swing.arc[i] for swing in swings]) for i in (0, -1)]
    inner = [np.array([swing.arc[i] for swing in swings]) for i in (1, -2)]
    has_leaf = _has_leaves(hinges, ends, strokes)
    runs_on = [_runs_on(tips, unit(tips - last), radii, strokes) for tips, last in zip(ends, inner)]
    degrees = np.array([swing.degrees for swing in swings])
    is_quarter = (degrees > _QUARTER_DEGREES[0]) & (degrees < _QUARTER_DEGREES[1])
    is_door = has_leaf.any(axis=0) | (is_quarter & ~runs_on[0] & ~runs_on[1])
    is_door &= ~(runs_on[0] & runs_on[1]) & ~_has_other_face(hinges, radii)
    is_door |= are_named & (has_leaf.any(axis=0) | (degrees > _LEAST_BARE_DEGREES))
    return [
        Hinged(
            swings[i], tuple(tips[i] for tips, has in zip(ends, has_leaf[:, i]) if has), are_named
        )
        for i in np.flatnonzero(is_door)
    ]


def _is_dashed_only(sheet: Sheet) -> Mask:
    """Which entities are not used because they are dashed, as the swings of doors often are."""
    is_dashed = np.array([each.style.is_dashed for each in sheet.entities], bool)
    may_hold_doors = sheet.on_layers(lambda layer: role_named(layer) in MAY_HOLD_DOORS)
    return is_dashed & may_hold_doors & sheet.is_shown & sheet.having(Role.OTHER)


def find_hinged(sheet: Sheet, least: float, most: float, guess: bool) -> list[Hinged]:
    """Those with a radius in the range: among the named doors, and elsewhere if we may
    ``guess``."""
    is_named = sheet.having(Role.DOOR, Role.OPENING)
    pools = [(is_named, True), (sheet.having(*MAY_HOLD_DOORS) & ~is_named & guess, False)]
    found = []
    for pool, are_named in pools:
        swings = find_swings(sheet.shapes[pool], least / _FREEHAND_FACTOR, most * _FREEHAND_FACTOR)
        # These are doors only if they have a leaf.
        unusual = find_stretched_swings(sheet.shapes[pool], least, most)
        if guess and not are_named:
            unusual += find_swings(sheet.shapes[_is_dashed_only(sheet)], least, most)
        strokes = sheet.strokes((pool | is_named) & bool(swings or unusual))
        strokes = strokes[strokes.length > _RUNS_ON_SHARE * least]
        swings = _freehand(swings, strokes, least, most)
        swings = [swing for swing in swings if least <= swing.radius <= most]
        found += _hinged(swings, strokes, are_named)
        found += [door for door in _hinged(unusual, strokes, are_named) if door.leaves]
    return found


def without_details(doors: list[Hinged]) -> list[Hinged]:
    """Without the small arcs that belong to the symbol of a larger door."""
    if not doors:
        return []
    hinges = np.array([door.swing.hinge for door in doors])
    radii = np.array([door.swing.radius for door in doors])
    door, other = _flat(cKDTree(hinges).query_ball_point(hinges, _DETAIL_REACH_RADII * radii))
    has_leaf = np.array([bool(each.leaves) for each in doors])
    details = set(other[has_leaf[door] & (radii[other] < _DETAIL_SHARE * radii[door])].tolist())
    return [each for i, each in enumerate(doors) if i not in details]
