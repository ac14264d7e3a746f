"""The ways in which a picture may show its walls: solid, hollow or hatched, or as single lines."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from enum import Enum
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageDraw
from scipy import ndimage

from ...base.arrays import Array, Mask
from .arcs import Arc
from .ink import FULL, Ink
from .pixels import Patches, closed, grown, opened

#: Solid walls are tried from these thicknesses, and with these shares of full ink.
_THICKNESSES_M = 0.045, 0.065, 0.09, 0.135, 0.2
_LEAST_BLURS = 1.7
_SOLID_SHARES = 0.66, 0.44, 0.25
_EDGE_SHARE = 0.45
#: The lines of hollow walls are tried with these.
_LINE_SHARES = 0.5, 0.25
_FAINTEST_SHARE = 0.08
_PALING_SHARE = 0.6
#: A hollow wall is no wider within, and no thinner in all.
_WIDEST_CAVITY_M = 0.45
_THINNEST_HOLLOW_M = 0.075
#: This share of a long one may be wider, as at piers and junctions.
_WIDE_SPOTS_SHARE = 0.3
_SHORTEST_LINE_M = 0.3
#: Lines are the faces of hollow walls if this share lies on those, and only that share is thicker.
_FACE_SHARE = 0.85
_STOUT_FACE_SHARE = 0.25
_THICKEST_FACE_M = 0.08
_LARGEST_FURNITURE_M = 2.6
#: What is wider than this is no wall, unless it is this dark.
_WIDEST_WALL_M = 0.85
_DARK_SHARE = 0.7
#: Of a dark ground round the building, so much is kept as its outer wall.
_RIM_M = 0.4
#: Cells of a stair or of tiles are at least this wide, and no longer than that.
_NARROWEST_TREAD_M = 0.14
_LONGEST_TREAD_M = 2.6
#: A piece of wall that stands alone is this long, or that long if it is plain.
_SHORTEST_PIECE_M = 1.3
_SHORTEST_PLAIN_M = 0.7
_PLAIN_SHARE = 0.72
_THINNEST_PLAIN_M = 0.08
_NARROWEST_COLUMN_M = 0.2
#: Its outline is no longer than this factor on that of its box.
_SMOOTH_FACTOR = 1.25
_RUN_BLURS = 4
#: A wall runs straight for this long, and does so with this share of its pixels.
_RUN_M = 0.5
_STRAIGHT_SHARE = 0.6
#: What is larger than this is kept, however crooked.
_SURELY_BUILT_M = 3.5
#: A door is rubbed out over this width, but for that share of its leaf at the hinge.
_LEAF_BAND_M = 0.12
_LEAF_BAND_BLURS = 2.5
_HINGE_SHARE = 0.15
_HOLLOW_BLURS = 2.55
#: A thickness may be this share of a pixel less than it should.
_PIXEL_SLACK = 0.25
#: Of 255, the ink of a frame, and how much darker than a tint a wall on it is.
_FRAME_INK = 63
_OVER_TINT = 51
#: What is this thick is no spur.
_STOUT_M = 0.26
#: As shares of the page: the size of a frame and of what it holds, and the depth of a title block.
_FRAME_SHARE = 0.8
_FRAMED_SHARE = 0.2
_TITLE_SHARE = 0.25


class Manner(Enum):
    """How walls are drawn."""

    SOLID = "solid"
    HOLLOW = "hollow"
    LINES = "lines"


class WallMask(NamedTuple):
    """One reading of the walls. It takes at least that thickness, and that share of full ink."""

    mask: Mask
    manner: Manner
    thickness_m: float
    share: float


def stroked(ink: Ink, lines: Sequence[Sequence[complex]], width_m: float) -> Mask:
    """The pixels along some lines."""
    image = Image.new("1", ink.amount.shape[::-1])
    pen = ImageDraw.Draw(image)
    for line in lines:
        pen.line([(at.real - 0.5, at.imag - 0.5) for at in line], 1, ink.pixels(width_m))
    return np.asarray(image)


def without_doors(ink: Ink, arcs: Sequence[Arc]) -> Array:
    """The ink less the arcs and the leaves, but with any wall that they lie against."""
    symbols = [
        [*arc.points(), arc.hinge + _HINGE_SHARE * (arc.tip - arc.hinge)]
        for arc in arcs
        if arc.has_leaf
    ]
    width = max(_LEAF_BAND_M, _LEAF_BAND_BLURS * ink.blur_m)
    walls = opened(ink.amount, ink.pixels(width) + 1)
    return np.where(stroked(ink, symbols, width + 2 * ink.pixel_m), walls, ink.amount)


def in_runs(mask: Mask, length: int) -> Mask:
    """The pixels in a row or a column of that length."""
    return np.asarray(opened(mask, (1, length)) | opened(mask, (length, 1)))


def without_specks(mask: Mask, ink: Ink) -> Mask:
    """Without letters and symbols, but with columns and the piers between windows."""
    patches = Patches(mask)
    lengths = patches.sides.max(axis=1) * ink.pixel_m
    widths = patches.sides.min(axis=1) * ink.pixel_m
    is_plain = patches.areas > _PLAIN_SHARE * patches.sides.prod(axis=1)
    is_straight = (
        patches.counts(in_runs(mask, ink.pixels(_RUN_M + _RUN_BLURS * ink.blur_m)))
        > _STRAIGHT_SHARE * patches.areas
    )
    is_smooth = patches.counts(mask & grown(~mask, 1)) < _SMOOTH_FACTOR * 2 * patches.sides.sum(
        axis=1
    )
    is_slim = patches.areas * ink.pixel_m**2 < _WIDEST_CAVITY_M * lengths
    is_kept = ((is_straight | is_slim) & is_smooth) | (is_straight & (widths > _WIDEST_WALL_M))
    is_kept &= lengths > _SHORTEST_PIECE_M
    is_kept |= lengths > _SURELY_BUILT_M
    is_kept |= is_plain & (lengths > _SHORTEST_PLAIN_M) & (widths >= _THINNEST_PLAIN_M)
    is_kept |= is_plain & (widths >= _NARROWEST_COLUMN_M + ink.blur_m)
    return patches.mask_of(is_kept)


def _without_tints(amount: Array, ink: Ink) -> Array:
    """Without what is wide and pale, such as a bed; and without a dark ground, but for its rim."""
    wide = opened(amount, ink.pixels(_WIDEST_WALL_M))
    is_dark = wide > _DARK_SHARE * FULL
    amount = np.where(is_dark | (amount > wide + _OVER_TINT), amount, amount - wide)
    patches = Patches(is_dark)
    edge = np.ones(amount.shape, bool)
    edge[1:-1, 1:-1] = False
    ground = patches.mask_of(patches.counts(edge) * ink.pixel_m > 2 * _SURELY_BUILT_M)
    return np.where(grown(~ground, ink.pixels(_RIM_M)), amount, 0) if ground.any() else amount


def _without_frame(amount: Array, ink: Ink) -> Array:
    """A frame runs round the page, and keeps out of its middle, where something large stands."""
    patches = Patches(amount > _FRAME_INK)
    shares = (patches.sides / amount.shape).min(axis=1)
    middle = np.zeros(amount.shape, bool)
    middle[
        tuple(slice(round(_TITLE_SHARE * n), round((1 - _TITLE_SHARE) * n)) for n in amount.shape)
    ] = True
    is_central = patches.counts(middle) > 0
    is_frame = (shares > _FRAME_SHARE) & ~is_central
    # The outer face of a hollow wall runs close round the inner one.
    inner = patches.sides[1:][is_central[1:]].max(axis=0, initial=0)
    is_frame &= (patches.sides - inner).max(axis=1) * ink.pixel_m > 2 * _WIDEST_WALL_M
    if not (is_frame.any() and (shares[is_central] > _FRAMED_SHARE).any()):
        return amount
    return np.where(grown(patches.mask_of(is_frame), 2), 0, amount)


def without_spurs(mask: Mask, ink: Ink) -> Mask:
    """Without the short, crooked things that touch a wall in one place, such as handles."""
    oblique = opened(mask, ink.pixels(_THINNEST_PLAIN_M) + 1)
    oblique &= grown(ink.is_oblique & oblique, ink.pixels(_RUN_M))
    runs = grown(in_runs(mask, ink.pixels(_RUN_M)) | oblique, 1) & mask
    patches = Patches(mask & ~runs)
    sizes = np.hypot(*patches.sides.T) * ink.pixel_m
    feet = Patches(mask & ~runs & grown(runs, 1))
    owners = np.zeros(len(feet.areas), int)
    owners[feet.numbers] = patches.numbers
    touches = np.bincount(owners[1:], minlength=len(sizes))
    cells = Patches(~mask, joins_corners=False)
    filled = mask | cells.mask_of(cells.sides.max(axis=1) * ink.pixel_m < _WIDEST_WALL_M)
    is_stout = patches.counts(grown(opened(filled, ink.pixels(_STOUT_M)), 2)) > patches.areas / 3
    return mask & ~patches.mask_of((sizes < _SHORTEST_PIECE_M) & (touches == 1) & ~is_stout)


def _with_cavities(lines: Mask, ink: Ink) -> Mask:
    """With the narrow cells between them, but for those of stairs and tiles."""
    cells = Patches(~lines, joins_corners=False)
    wide = cells.counts(opened(~lines, ink.pixels(_WIDEST_CAVITY_M)))
    is_long = cells.sides.max(axis=1) * ink.pixel_m > _SURELY_BUILT_M
    is_narrow = wide <= is_long * _WIDE_SPOTS_SHARE * cells.areas
    filled = lines | cells.mask_of(is_narrow)
    in_blocks = cells.counts(opened(filled, ink.pixels(_WIDEST_WALL_M))) > cells.areas / 2
    is_tread = cells.counts(opened(~lines, ink.pixels(_NARROWEST_TREAD_M))) > 0
    is_tread &= in_blocks & (cells.sides.max(axis=1) * ink.pixel_m < _LONGEST_TREAD_M)
    return np.asarray(lines | cells.mask_of(is_narrow & ~is_tread))


def _with_piers_filled(hollow: Mask, ink: Ink) -> Mask:
    """A ring of hollow wall that is too small for a room is a pier or a shaft."""
    cells = Patches(~hollow, joins_corners=False)
    rings = Patches(hollow)
    is_small = rings.sides.max(axis=1) * ink.pixel_m < _LARGEST_FURNITURE_M
    beside_others = grown(rings.mask_of(~is_small), 1)
    is_hole = cells.sides.max(axis=1) * ink.pixel_m < _LARGEST_FURNITURE_M
    return hollow | cells.mask_of(is_hole & (cells.counts(beside_others) == 0))


def _without_furniture(lines: Mask, ink: Ink) -> Mask:
    """Without the outlines that stand free, and are smaller than a room."""
    patches = Patches(lines)
    return patches.mask_of(patches.sides.max(axis=1) * ink.pixel_m > _LARGEST_FURNITURE_M)


def _outlined_masks(amount: Array, ink: Ink) -> Iterator[WallMask]:
    # A hairline grows pale as a fine picture is reduced.
    paling = ink.blur_m / ink.pixel_m
    faintest = [max(_LINE_SHARES[-1] * paling, _FAINTEST_SHARE)] * (paling < _PALING_SHARE)
    for share in (*_LINE_SHARES, *faintest):
        patches = Patches(amount > share * FULL)
        lines = patches.mask_of(patches.sides.max(axis=1) * ink.pixel_m > _SHORTEST_LINE_M)
        filled = _with_cavities(lines, ink)
        size = ink.pixels(max(_THINNEST_HOLLOW_M, _HOLLOW_BLURS * ink.blur_m)) + 1
        hollow = without_specks(_with_piers_filled(opened(filled, size), ink), ink)
        yield WallMask(hollow, Manner.HOLLOW, size * ink.pixel_m, share)
        single = _without_furniture(without_specks(filled, ink), ink) | hollow
        yield WallMask(single, Manner.LINES, ink.pixel_m, share)


def _are_faces(solid: Mask, hollow: Mask, ink: Ink) -> bool:
    """Whether what seems solid is only the lines of hollow walls."""
    area = np.count_nonzero(solid)
    stout = np.count_nonzero(opened(solid, ink.pixels(_THICKEST_FACE_M) + 1))
    within = np.count_nonzero(solid & grown(hollow, 1))
    return stout < _STOUT_FACE_SHARE * area and within > _FACE_SHARE * area


def wall_masks(ink: Ink, arcs: Sequence[Arc]) -> Iterator[WallMask]:
    """Each way, with its specks removed."""
    amount = _without_tints(_without_frame(without_doors(ink, arcs), ink), ink)
    outlined = list(_outlined_masks(amount, ink))
    hollows = [each.mask for each in outlined if each.manner is Manner.HOLLOW]
    least = _LEAST_BLURS * ink.blur_m
    for size in dict.fromkeys(
        max(math.ceil(max(each, least) / ink.pixel_m - _PIXEL_SLACK), 2) for each in _THICKNESSES_M
    ):
        thick = opened(amount, size)
        # A blurred wall ends where it has half its ink.
        darkest = ndimage.maximum_filter(thick, 2 * ink.pixels(ink.blur_m) + 1)
        thick = np.where(thick > _EDGE_SHARE * darkest, darkest, 0)
        for share in _SOLID_SHARES:
            mask = without_specks(closed(thick > share * FULL, 3), ink)
            is_thin = size * ink.pixel_m <= _THICKEST_FACE_M
            if not (is_thin and any(_are_faces(mask, hollow, ink) for hollow in hollows)):
                yield WallMask(mask, Manner.SOLID, size * ink.pixel_m, share)
    yield from outlined
