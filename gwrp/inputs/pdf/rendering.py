"""A page of a PDF file as pixels. QGIS lends its GDAL for that; elsewhere it takes pypdfium2."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable
from contextlib import ExitStack, closing
from pathlib import Path

import numpy as np

from ...base.arrays import Array
from ...base.install import require_package
from ..picture.pixels import MOST_KEPT_PIXELS, Placement, Scan

POINTS_PER_INCH = 72
_MOST_DPI = 300
#: From a file, the number of a page and dots per inch to rows of red, green and blue; or None.
Renderer = Callable[[Path, int, float], "Array | None"]
_host: Renderer | None = None
#: PDFium is not safe in two threads.
_lock = threading.Lock()


def set_renderer(renderer: Renderer | None) -> None:
    """Have that one tried first."""
    global _host
    _host = renderer


def _by_pdfium(path: Path, page: int, dpi: float) -> Array:
    require_package("pypdfium2")
    import pypdfium2

    # In early releases of version 4, a page that outlives its document crashes the process.
    with _lock, ExitStack() as opened:
        document = opened.enter_context(closing(pypdfium2.PdfDocument(path)))
        drawn = opened.enter_context(closing(document[page - 1]))
        return np.array(drawn.render(dpi / POINTS_PER_INCH).to_pil().convert("RGB"))


def rendered(
    path: Path, page: int, size: tuple[float, float], most_pixels: int = MOST_KEPT_PIXELS
) -> Scan:
    """In points from the lower left. Raises :class:`DependencyError` if nothing can do that."""
    dpi = min(POINTS_PER_INCH * math.sqrt(most_pixels / (size[0] * size[1])), _MOST_DPI)
    colours = None if _host is None else _host(path, page, dpi)
    colours = _by_pdfium(path, page, dpi) if colours is None else colours
    steps = size[0] / colours.shape[1], -size[1] / colours.shape[0]
    return Scan(colours, Placement.scaling(*steps, (0, size[1])), POINTS_PER_INCH)
