"""Make the underlay of a picture."""

from __future__ import annotations

import base64
import io
import math

import numpy as np
import shapely
from PIL import Image

from ...base.rows import Row
from .ink import FULL, has_dark_ground
from .pixels import Scan
from .underlay import SHADES, Underlay

MOST_PIXELS = 9_000_000
#: Paper is what has this share of the light of this percentile.
_PAPER_SHARE = 0.93
_PAPER_PERCENTILE = 70
_SHADE_BITS = 4


def page_row(scan: Scan) -> Row:
    """That of the table ``page``."""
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
