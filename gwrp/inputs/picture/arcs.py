"""Find the arcs of doors, by a Hough transform: each bit of a thin line votes for its centres.

Places are columns and rows of the ink, as complex numbers.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ...base.arrays import Array, Complex, Floats, Mask
from ...base.progress import Monitor
from .ink import FULL, Ink
from .pixels import grown, values_at

_DOOR_RADII_M = np.arange(0.52, 1.26, 0.08)
#: Votes are cast in cells of this share of the radius, and in so many directions, of which an arc
#: fills so many in a row.
_CELL_SHARE = 0.11
_DIRECTIONS = 24
_FILLED_DIRECTIONS = 5
_RADIUS_SLACK = 0.12
#: No arc can be made out in a picture with larger pixels, or with a greater share of lines.
_COARSEST_PIXEL_M = 0.2
_MOST_LINED_SHARE = 0.35
_MOST_VOTERS = 250_000
_MOST_PROPOSALS = 3_000
#: A line's direction is measured over so many pixels.
_DIRECTION_BLUR = 1.6
#: A proposal is tried in so many places, and then with shifts of so many pixels.
_SAMPLES = 14
_SHIFTS = 3.0, 1.5, 0.75
#: Ink follows an arc if it runs within this angle of it.
_FOLLOWING_COSINE = np.cos(2 * np.radians(14))
#: The shares of a proposal that ink must follow, before it is fitted and after.
_ROUGH_SHARE = 0.3
_FOLLOWED_SHARE = 0.78
#: For this share of it there is so much less ink this far to each side, or so many pixels.
_CLEAR_SHARE = 0.62
_LEAST_CONTRAST = 22
_ASIDE_M = 0.06
_ASIDE_BLURS = 2.0
#: An arc is followed in so many steps of a whole turn, across gaps of so many.
_STEPS = 120
_LONGEST_GAP_STEPS = 3
_ARC_DEGREES = 55, 125
#: A leaf is looked for within so many degrees beyond an arc's end, and is inked for this share.
_LEAF_SEARCH_DEGREES = np.arange(-6, 21, 2)
_LEAF_SHARE = 0.85
_MOST_SWEPT_INK_SHARE = 0.3
#: Ink this near the arc counts so many times.
_BAND_M = 0.04, 0.16
_BAND_FACTOR = 1.3
#: Arcs are one if their middles are within this share of the radius.
_SAME_ARC_SHARE = 0.25
#: Where the ink is looked at, as shares of a pixel, of the way aside, and of an arc.
_SMOOTHING_BLURS = 0.45
_ASIDE_STEPS = (-1.7, -1, 1, 1.7)
_ARC_DIRECTIONS = np.linspace(0.3, _FILLED_DIRECTIONS - 0.3, _SAMPLES)
_ALONG_LEAF = np.linspace(0.25, 0.95, _SAMPLES)
_BEYOND_LATCH = np.add.outer(np.linspace(1.15, 1.45, 4), 1j * np.linspace(-0.2, 0.2, 7))
_SWEPT_ANGLES = np.linspace(0.2, 0.8, _SAMPLES)
_SWEPT_RADII = np.linspace(0.35, 0.85, _SAMPLES)


class Arc(NamedTuple):
    """From the angle ``shut`` to the angle ``ajar``, where the leaf is if it ``has_leaf``."""

    hinge: complex
    radius: float
    shut: float
    ajar: float
    has_leaf: bool

    def points(self, count: int = 16) -> Complex:
        """From the latch to the tip of the leaf."""
        return np.asarray(
            self.hinge + self.radius * np.exp(1j * np.linspace(self.shut, self.ajar, count))
        )

    @property
    def latch(self) -> complex:
        return complex(self.points(2)[0])

    @property
    def tip(self) -> complex:
        return complex(self.points(2)[1])


def at(values: Array, places: Complex) -> Array:
    """The pixels under places."""
    return values_at(values, np.stack([places.real, places.imag], axis=-1))


class _Lines:
    """``normals`` has, near each thin line, its normal squared as a complex number of length 1."""

    def __init__(self, ink: Ink) -> None:
        self.ink = ink
        blur = max(1.0, _SMOOTHING_BLURS * ink.blur_m / ink.pixel_m)
        down, across = np.gradient(ndimage.gaussian_filter(ink.thin.astype(np.float32), blur))
        parts = across**2 - down**2, 2 * across * down
        size = 2 * round(_DIRECTION_BLUR * blur) + 1
        real, imaginary = (ndimage.uniform_filter(part, size) for part in parts)
        self.near = grown(ink.is_line, 1)
        self.normals = np.zeros(ink.thin.shape, np.complex64)
        found = real[self.near] + 1j * imaginary[self.near]
        self.normals[self.near] = found / np.maximum(np.abs(found), 1e-9)

    def follows(self, hinges: Complex, radii: Floats, angles: Floats) -> Mask:
        """For each arc, and each of its angles."""
        rays = np.exp(1j * angles)
        normals = at(self.normals, hinges[:, None] + radii[:, None] * rays)
        return np.asarray((normals * np.conj(rays) ** 2).real > _FOLLOWING_COSINE)

    def stands_clear(self, hinges: Complex, radii: Floats, angles: Floats) -> Floats:
        """The share of each arc that has clearly more ink than there is on either side of it."""
        ink = self.ink
        aside = max(_ASIDE_M, _ASIDE_BLURS * ink.blur_m) / ink.pixel_m
        rays = np.exp(1j * angles)

        def amount(offset: float) -> Floats:
            return at(ink.amount, hinges[:, None] + (radii[:, None] + offset) * rays).astype(float)

        on = np.maximum.reduce([amount(offset) for offset in (-1, 0, 1)])
        ground = np.maximum.reduce([amount(aside * step) for step in _ASIDE_STEPS])
        return np.asarray(
            ((on - ground > _LEAST_CONTRAST) & self.follows(hinges, radii, angles)).mean(axis=1)
        )

    def fit(self, hinges: Complex, radii: Floats, angles: Floats) -> Floats:
        """Higher where the arcs lie on the middle of lines that follow them."""
        ink = at(self.ink.thin, hinges[:, None] + radii[:, None] * np.exp(1j * angles))
        return np.asarray(
            (self.follows(hinges, radii, angles) * (1 + np.sqrt(ink / FULL))).mean(axis=1)
        )


def _proposals(lines: _Lines, voters: Complex, radius: float) -> tuple[Complex, Floats]:
    """Centres, and for each the angles of an arc that enough voters lie on."""
    cell = _CELL_SHARE * radius
    shape = np.ceil(np.array(lines.near.shape) / cell).astype(int) + 2
    votes = np.zeros((_DIRECTIONS, *shape), bool)
    normals = np.sqrt(at(lines.normals, voters))
    for rays in (normals, -normals):
        centres = (voters - radius * rays) / cell
        direction = (np.angle(rays) / (2 * np.pi) % 1 * _DIRECTIONS).astype(int) % _DIRECTIONS
        votes[
            direction,
            centres.imag.astype(int).clip(0, shape[0] - 1),
            centres.real.astype(int).clip(0, shape[1] - 1),
        ] = True
    votes = votes[:, 1:] | votes[:, :-1]
    votes = votes[:, :, 1:] | votes[:, :, :-1]
    filled = votes.copy()
    for step in range(1, _FILLED_DIRECTIONS):
        filled &= np.roll(votes, -step, axis=0)
    first, row, column = np.nonzero(filled)
    angles = (first[:, None] + _ARC_DIRECTIONS) * 2 * np.pi / _DIRECTIONS
    return cell * (column + 1 + 1j * (row + 1)), angles


def _fitted(
    lines: _Lines, hinges: Complex, radii: Floats, angles: Floats
) -> tuple[Complex, Floats]:
    """By hill climbing. One kind of step keeps the middle of the arc where it is."""
    middles = np.exp(1j * angles.mean(axis=1))
    best = lines.fit(hinges, radii, angles)
    for shift in _SHIFTS:
        for aside, longer in ((0, 1), (1j, 0), (-2, 2), (0, -1), (-1j, 0), (2, -2)):
            tried = hinges + shift * aside * middles, radii + shift * longer
            fits = lines.fit(*tried, angles)
            hinges = np.where(fits > best, tried[0], hinges)
            radii = np.where(fits > best, tried[1], radii)
            best = np.maximum(fits, best)
    return hinges, radii


def _ends(lines: _Lines, hinge: complex, radius: float, middle: float) -> Floats:
    """The angles to which ink follows the circle, each way from its middle."""
    steps = np.arange(_STEPS // 2)
    angles = middle + np.outer([-1, 1], steps) * 2 * np.pi / _STEPS
    follows = lines.follows(np.full(2, hinge), np.full(2, radius), angles)
    ends = []
    for row, hits in enumerate(follows):
        reached = np.r_[0, np.flatnonzero(hits), len(steps) + _LONGEST_GAP_STEPS + 1]
        ends.append(angles[row, reached[(np.diff(reached) > _LONGEST_GAP_STEPS + 1).argmax()]])
    return np.array(ends)


def _spoke(drawn: Mask, hinge: complex, radius: float, angles: Floats) -> tuple[float, float]:
    """Of these angles, the one along which most is drawn from the hinge, and that share."""
    spokes = hinge + radius * np.exp(1j * angles)[:, None] * _ALONG_LEAF
    shares = at(drawn, spokes).mean(axis=1)
    return float(angles[shares >= shares.max()].mean()), float(shares.max())


def _door(lines: _Lines, drawn: Mask, hinge: complex, radius: float, ends: Floats) -> Arc:
    """The leaf is at the end with a spoke. If both have one, a wall goes on beyond the other."""
    search = np.outer([-1, 1], np.radians(_LEAF_SEARCH_DEGREES))
    angles, shares = np.array(
        [_spoke(drawn, hinge, radius, end + each) for end, each in zip(ends, search)]
    ).T
    has_spoke = shares >= _LEAF_SHARE
    angles = np.where(has_spoke, angles, ends)
    beyond = _BEYOND_LATCH
    walls = [
        at(lines.ink.amount, hinge + radius * np.exp(1j * each) * beyond).mean() for each in angles
    ]
    leaf = int(has_spoke.argmax()) if has_spoke.sum() == 1 else int(np.argmin(walls))
    shut = angles[1 - leaf]
    if not has_spoke[1 - leaf] and abs(angles[leaf] - shut) > np.radians(68):
        shut = angles[leaf] + np.sign(shut - angles[leaf]) * np.pi / 2
    return Arc(hinge, radius, float(shut), float(angles[leaf]), bool(has_spoke[leaf]))


def _sweeps_open_floor(ink: Ink, arc: Arc) -> bool:
    """Unlike the arcs that one finds in hatching and in shrubs."""
    angles = arc.shut + (arc.ajar - arc.shut) * _SWEPT_ANGLES
    swept = arc.hinge + arc.radius * np.outer(_SWEPT_RADII, np.exp(1j * angles))
    asides = np.outer([-1, 1], np.linspace(*_BAND_M, 5) + ink.blur_m).ravel() / ink.pixel_m
    rays = np.exp(1j * np.linspace(angles[0], angles[-1], 2 * _SAMPLES))
    band = at(ink.is_drawn, arc.hinge + np.outer(arc.radius + asides, rays))
    return bool(
        max(at(ink.is_drawn, swept).mean(), band.mean() * _BAND_FACTOR) < _MOST_SWEPT_INK_SHARE
    )


def find_arcs(ink: Ink, monitor: Monitor) -> list[Arc]:
    """The best first."""
    if ink.blur_m > _COARSEST_PIXEL_M or ink.is_line.mean() > _MOST_LINED_SHARE:
        return []
    lines = _Lines(ink)
    rows, columns = np.nonzero(ink.is_line)
    voters = (columns + 0.5 + 1j * (rows + 0.5))[:: len(rows) // _MOST_VOTERS + 1]
    found = []
    for radius in _DOOR_RADII_M / ink.pixel_m:
        monitor.check()
        hinges, angles = _proposals(lines, voters, radius)
        radii = np.full(len(hinges), radius)
        rough = lines.follows(hinges, radii, angles).mean(axis=1)
        likely = np.argsort(-rough, kind="stable")[
            : min((rough > _ROUGH_SHARE).sum(), _MOST_PROPOSALS)
        ]
        angles = angles[likely]
        hinges, radii = _fitted(lines, hinges[likely], radii[likely], angles)
        is_arc = lines.follows(hinges, radii, angles).mean(axis=1) >= _FOLLOWED_SHARE
        is_arc &= lines.stands_clear(hinges, radii, angles) >= _CLEAR_SHARE
        is_arc &= np.abs(radii / radius - 1) < _RADIUS_SLACK
        fits = lines.fit(hinges, radii, angles)
        found += list(zip(*(each[is_arc] for each in (-fits, hinges, radii, angles.mean(axis=1)))))
    drawn = grown(ink.is_drawn, 1)
    arcs = list[Arc]()
    taken = np.zeros(0, complex)
    for _, hinge, radius, middle in sorted(found, key=lambda each: each[0]):
        if (
            np.abs(taken - hinge - radius * np.exp(1j * middle)) < _SAME_ARC_SHARE * radius / 2
        ).any():
            continue
        ends = _ends(lines, hinge, radius, middle)
        taken = np.r_[taken, hinge + radius * np.exp(1j * np.linspace(ends[0], ends[1], _SAMPLES))]
        if _ARC_DEGREES[0] <= np.degrees(np.ptp(ends)) <= _ARC_DEGREES[1]:
            arc = _door(lines, drawn, complex(hinge), float(radius), ends)
            arcs += [arc] if _sweeps_open_floor(ink, arc) else []
    return arcs
