"""Points as a parameter has them."""

from __future__ import annotations

from collections.abc import Sequence

import shapely
from shapely import Geometry


def points_text(shapes: Geometry | Sequence[Geometry] | None) -> str:
    """Each corner as ``x,y``, to the last digit, with spaces between them."""
    return " ".join(f"{x!r},{y!r}" for x, y in shapely.get_coordinates(shapes).tolist())
