"""A page in a few greys on white, to lie under a floor. It is stored as one row of a table."""

from __future__ import annotations

import base64
import io
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ...base.arrays import Array, Floats, Points
from ...base.install import require_package
from ...base.rows import Fields
from ...geometry.frame import Frame
from ..records import Record
from .pixels import Placement

#: The row's outline begins at the first pixel, and runs along the first row. ``png`` is base64.
PAGE_FIELDS: Fields = {"png": str}
SHADES = 8
_WHITE = 255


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
        return np.linspace(_WHITE, darkest, SHADES).round().astype(np.uint8)


def underlay_in(rows: Sequence[Record]) -> Underlay | None:
    """None if there is no page, or another program has spoilt it."""
    if not rows:
        return None
    require_package("PIL", "pillow")
    from PIL import Image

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
