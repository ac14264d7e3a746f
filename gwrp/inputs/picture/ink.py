"""How much ink each place has, on a grid that is square to the walls and of a known size."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from PIL import Image
from scipy import ndimage

from ...base.arrays import Array, Mask
from ...base.progress import Monitor
from .pixels import Placement, Scan, blocks, closed, opened

FULL = 255
#: The grid's pixels: their usual size, and the most of them at that size and at any.
_PIXEL_M = 0.02
_USUAL_PIXELS = 3_000_000
_COARSE_PIXEL_M = 0.035
_MOST_PIXELS = 6_000_000
#: Paper is what is light over this width, measured in blocks of that.
_WIDEST_INK_M = 1.6
_BLOCK_M = 0.1
#: However wide, what has less than this share of the paper's light is ink.
_DARKEST_PAPER_SHARE = 0.55
_PAPER_PERCENTILE = 90
#: Lines are told from their ground by the median of so many pixels, in a copy of this size.
_GROUND_PIXELS = 9
_SMALL_COPY = 700
#: Light lines must outweigh dark ones by this factor for the ground to be dark.
_DARK_GROUND_FACTOR = 2.0
#: It is so in any case if this share of the picture has less than that share of full light.
_BARE_GROUND_SHARE = 0.75
_BARE_GROUND_LIGHT = 0.2
#: Ink is scaled so that this percentile of the inked pixels is full, by at most that factor.
_INKED = 25
_FULL_PERCENTILE = 97
_MOST_CONTRAST = 3.0
#: The skew is measured on edges this steep, in bins of this many degrees, and then about the peak.
_EDGE = 12
_SKEW_BLUR = 1.2
_SKEW_BIN_DEGREES = 0.5
_SKEW_REACH_DEGREES = 1.5
_SKEW_STEP_DEGREES = 0.05
_MOST_SKEW_POINTS = 60_000
#: Hairlines grow pale as a picture is reduced, and need only this share of that steepness.
_PALEST_EDGE_SHARE = 0.3
#: A line is thin up to this width, and counts from this much ink.
_THIN_M = 0.08
_THIN_BLURS = 2.2
_FAINT = 28
#: An edge is straight if this share of those in a square of that side agree.
_STRAIGHT_SHARE = 0.9
_STRAIGHT_M = 0.7
_STRAIGHT_BLUR = 1.8
#: It is oblique from this sine of twice its angle.
_OBLIQUE_SINE = 0.14


@dataclass(frozen=True, eq=False)
class Ink:
    """``amount`` runs from 0 to :data:`FULL`. The picture's own pixels are ``blur_m`` wide."""

    amount: Array
    colours: Array
    placement: Placement
    pixel_m: float
    blur_m: float

    def pixels(self, metres: float) -> int:
        """At least one."""
        return max(round(metres / self.pixel_m), 1)

    @cached_property
    def thin(self) -> Array:
        """The ink of lines, without that of walls and tints."""
        width = self.pixels(max(_THIN_M, _THIN_BLURS * self.blur_m)) + 1
        return np.asarray(self.amount - opened(self.amount, width))

    @cached_property
    def is_line(self) -> Mask:
        """Where a thin line is, however faint."""
        return np.asarray(self.thin > _FAINT)

    @cached_property
    def is_oblique(self) -> Mask:
        """Where the edges round about all run one way, which is not that of rows or columns."""
        coarse = ndimage.gaussian_filter(self.amount.astype(np.float32), _STRAIGHT_BLUR)[::2, ::2]
        down, across = np.gradient(coarse)
        size = self.pixels(_STRAIGHT_M / 2)
        parts = across**2 - down**2, 2 * across * down, across**2 + down**2
        one, other, whole = (ndimage.uniform_filter(part, size) for part in parts)
        is_straight = np.hypot(one, other) > _STRAIGHT_SHARE * whole + 1
        is_straight &= np.abs(other) > _OBLIQUE_SINE * whole
        rows, columns = self.amount.shape
        return np.asarray(is_straight.repeat(2, 0).repeat(2, 1)[:rows, :columns])

    @cached_property
    def is_drawn(self) -> Mask:
        """Where any line or wall is."""
        return np.asarray(self.is_line | (self.amount > FULL // 3))


def has_dark_ground(image: Image.Image) -> bool:
    """Whether it has light lines on a dark ground."""
    small = image.convert("L")
    small.thumbnail((_SMALL_COPY, _SMALL_COPY))
    grey = np.asarray(small, np.float32)
    standing_out = grey - ndimage.median_filter(grey, _GROUND_PIXELS)
    light = (standing_out.clip(min=0) ** 2).sum()
    dark = (standing_out.clip(max=0) ** 2).sum()
    is_bare = np.mean(grey < FULL * _BARE_GROUND_LIGHT) > _BARE_GROUND_SHARE
    return bool(is_bare or (light > _DARK_GROUND_FACTOR * dark and np.median(grey) < FULL / 2))


def _amount(grey: Array, pixel_m: float) -> Array:
    side = max(round(_BLOCK_M / pixel_m), 1)
    light = closed(blocks(grey, side), round(_WIDEST_INK_M / (side * pixel_m)) + 1)
    light = np.maximum(light, _DARKEST_PAPER_SHARE * np.percentile(light, _PAPER_PERCENTILE))
    paper = light.astype(np.float32).repeat(side, 0).repeat(side, 1)[: len(grey), : grey.shape[1]]
    amount = FULL * (1 - grey / np.maximum(paper, 1))
    inked = amount[amount > _INKED]
    full = (
        np.percentile(inked[:: len(inked) // _MOST_SKEW_POINTS + 1], _FULL_PERCENTILE)
        if len(inked)
        else FULL
    )
    return np.asarray((amount * min(FULL / full, _MOST_CONTRAST)).clip(0, FULL), np.uint8)


def _skew_degrees(amount: Array, paling: float) -> float:
    """The turn, within 45°, at which most edges line up in rows and columns."""
    smooth = ndimage.gaussian_filter(amount[::2, ::2].astype(np.float32), _SKEW_BLUR)
    down, across = np.gradient(smooth)
    steepness = np.hypot(down, across)
    rows, columns = np.nonzero(steepness > _EDGE * min(max(paling, _PALEST_EDGE_SHARE), 1))
    if not len(rows):
        return 0.0
    pace = len(rows) // _MOST_SKEW_POINTS + 1
    at = rows[::pace], columns[::pace]
    angles = np.degrees(np.arctan2(down[at], across[at]))
    count = round(90 / _SKEW_BIN_DEGREES)
    votes = np.bincount(
        np.round(angles / _SKEW_BIN_DEGREES).astype(int) % count, steepness[at], count
    )
    peak = ndimage.gaussian_filter1d(votes, 2, mode="wrap").argmax() * _SKEW_BIN_DEGREES
    peak = (peak + 45) % 90 - 45
    places = at[1] + 1j * at[0]
    jitter = np.random.default_rng(0).random((2, len(places)))

    def sharpness(degrees: float) -> float:
        turned = places * np.exp(-1j * math.radians(degrees))
        lines = (
            each - each.min() + shift for each, shift in zip((turned.real, turned.imag), jitter)
        )
        return float(
            sum((np.bincount(each.astype(int)).astype(float) ** 2).sum() for each in lines)
        )

    steps = round(_SKEW_REACH_DEGREES / _SKEW_STEP_DEGREES)
    return float(max(peak + _SKEW_STEP_DEGREES * np.arange(-steps, steps + 1), key=sharpness))


def _turned(size: tuple[int, int], degrees: float) -> tuple[tuple[int, int], Placement]:
    """The size of a grid that is turned so, and its place in the one that is not."""
    cosine = math.cos(math.radians(degrees))
    sine = math.sin(math.radians(degrees))
    turn = Placement(np.array([[cosine, sine], [-sine, cosine], [0, 0]]))
    corners = turn.inverse.placed(np.array([[0, 0], [1, 0], [0, 1], [1, 1]]) * size)
    columns, rows = np.ceil(np.ptp(corners, axis=0)).astype(int).tolist()
    return (columns, rows), Placement.scaling(1, 1, corners.min(axis=0)).then(turn)


def _pixel_size(area_m2: float) -> float:
    usual = min(math.sqrt(area_m2 / _USUAL_PIXELS), _COARSE_PIXEL_M)
    return max(_PIXEL_M, usual, math.sqrt(area_m2 / _MOST_PIXELS))


def ink_of(scan: Scan, in_metres: Placement, monitor: Monitor) -> Ink:
    """``in_metres`` takes the file's coordinates to metres."""
    steps_m = np.hypot(*scan.placement.then(in_metres).matrix[:2].T)
    image = Image.fromarray(scan.colours)
    sides_m = steps_m * image.size
    pixel_m = _pixel_size(float(sides_m.prod()))
    columns, rows = np.maximum(np.round(sides_m / pixel_m), 2).astype(int).tolist()
    placement = Placement.scaling(image.width / columns, image.height / rows).then(scan.placement)
    is_dark = has_dark_ground(image)
    image = image.resize((columns, rows), Image.BICUBIC)
    monitor.check()
    colours = np.asarray(image)
    grey = FULL - colours.max(axis=2) if is_dark else np.asarray(image.convert("L"))
    amount = _amount(grey, pixel_m)
    monitor.check()
    degrees = _skew_degrees(amount, float(steps_m.mean()) / pixel_m)
    if abs(degrees) > 2 * _SKEW_STEP_DEGREES:
        size, turn = _turned(image.size, degrees)
        how = size, Image.AFFINE, turn.matrix.T.ravel().tolist()
        amount = np.asarray(Image.fromarray(amount).transform(*how, Image.BICUBIC))
        colours = np.asarray(image.transform(*how))
        placement = turn.then(placement)
    return Ink(amount, colours, placement, pixel_m, float(steps_m.mean()))
