"""A page in a few greys on white, to lie under a floor. It is stored as one row of a table."""

from __future__ import annotations

import base64
import io
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from PIL import Image

from ...base.arrays import Array, Floats, Points
from ...base.rows import Fields, Row
from ...geometry.frame import Frame
from ..records import Record
from .ink import FULL, has_dark_ground
from .pixels import Placement, Scan

#: The row's outline begins at the first pixel, and runs along the first row. ``png`` is base64.
PAGE_FIELDS: Fields = {"png": str}
SHADES = 8
MOST_PIXELS = 9_000_000
#: Paper is what has this share of the light of this percentile.
_PAPER_SHARE = 0.93
_PAPER_PERCENTILE = 70
_SHADE_BITS = 4


class Underlay(NamedTuple):
    """Rows of shades from 0, for paper, to :data:`SHADES` - 1. ``matrix`` has the steps of a column
    and of a row, and then the first pixel's corner."""

    shades: Array
    matrix: Floats

    @property
    def corners(self) -> Points:
        """The first, and those a column and a row from it."""
        return Placement(self.matrix).placed(np.array([[0, 0], [1, 0], [0, 1]]))

    def local(self, frame: Frame) -> Underlay:
        """In a floor's metres."""
        corner, across, down = shapely.get_coordinates(frame.to_local(shapely.points(self.corners)))
        return self._replace(matrix=np.array([across - corner, down - corner, corner]))

    def greys(self, darkest: int) -> Array:
        """A byte for each shade."""
        return np.linspace(FULL, darkest, SHADES).round().astype(np.uint8)


def page_row(scan: Scan) -> Row:
    """With the values of :data:`PAGE_FIELDS`."""
    image = Image.fromarray(scan.colours)
    corners = scan.placement.placed(np.array([[0, 0], [1, 0], [1, 1], [0, 1]]) * image.size)
    factor = math.sqrt(image.width * image.height / MOST_PIXELS)
    if factor > 1:
        image = image.resize([math.ceil(side / factor) for side in image.size], Image.BOX)
    is_dark = has_dark_ground(image)
    grey = FULL - np.asarray(image).max(axis=2) if is_dark else np.asarray(image.convert("L"))
    paper = max(_PAPER_SHARE * float(np.percentile(grey[::4, ::4], _PAPER_PERCENTILE)), 1)
    shade_of = ((1 - np.arange(FULL + 1) / paper).clip(0) * (SHADES - 1)).round().astype(np.uint8)
    page = Underlay(shade_of[grey], scan.placement.matrix)
    shaded = Image.fromarray(page.shades)
    shaded.putpalette(page.greys(0).repeat(3).tolist())
    file = io.BytesIO()
    shaded.save(file, "PNG", bits=_SHADE_BITS)
    return shapely.Polygon(corners), [base64.b64encode(file.getvalue()).decode()]


def underlay_in(rows: Sequence[Record]) -> Underlay | None:
    """None if there is no page, or another program has spoilt it."""
    try:
        corner, right, _, below = shapely.get_coordinates(rows[0].geometry)[:4]
        file = io.BytesIO(base64.b64decode(str(rows[0].get("png"))))
        with Image.open(file, formats=["PNG"]) as image:
            shades = np.asarray(image).clip(0, SHADES - 1).astype(np.uint8)
        height, width = shades.shape
    except (LookupError, OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        return None
    matrix = np.array([(right - corner) / width, (below - corner) / height, corner])
    return Underlay(shades, matrix) if Placement(matrix).step else None
