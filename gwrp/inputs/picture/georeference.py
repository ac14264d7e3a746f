"""Where a picture says that it lies: in its GeoTIFF tags, or in the files beside it."""

from __future__ import annotations

import html
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ...base.messages import tr
from ..units import Space
from .pixels import Placement

_SCALE_TAG = 33550
_TIE_TAG = 33922
_MATRIX_TAG = 34264
_KEYS_TAG = 34735
_RASTER_TYPE_KEY = 1025
_PIXEL_IS_POINT = 2
#: The keys of a projected and of a geographic CRS, and the code of one that has no EPSG number.
_CRS_KEYS = 3072, 2048
_USER_DEFINED = 32767
_MOST_SIDECAR_BYTES = 1_000_000


class Georeference(NamedTuple):
    """From columns and rows to the coordinates of ``crs``, which is WKT, a code or empty."""

    placement: Placement
    crs: str


class Georeferenced(NamedTuple):
    """A picture's place, and what its coordinates mean."""

    place: Georeference
    space: Space


def without_crs() -> str:
    """The warning for a place whose CRS is not known."""
    return tr(
        "The file has a place, but no CRS that can be read. Unless a scale is given, its unit "
        "is taken as metres."
    )


def _beside(path: Path, *suffixes: str) -> str:
    """The text of the first such file that there is."""
    for suffix in suffixes:
        for spelling in (suffix.lower(), suffix.upper()):
            with suppress(OSError), path.with_name(path.stem + spelling).open("rb") as file:
                return file.read(_MOST_SIDECAR_BYTES).decode("utf-8-sig", "replace")
    return ""


def _element(text: str, name: str) -> str:
    found = re.search(f"<{name}[^>]*>([^<]*)<", text)
    return html.unescape(found[1]) if found else ""


def _placement(numbers: Any, to_corner: float) -> Placement | None:
    """From the steps of a column and a row, and a place so many pixels in from the corner."""
    try:
        matrix = np.array(numbers, float).reshape(3, 2)
    except (TypeError, ValueError):
        return None
    matrix[2] -= to_corner * (matrix[0] + matrix[1])
    return Placement(matrix) if np.isfinite(matrix).all() and Placement(matrix).step else None


def _from_tags(tags: Mapping[int, Any]) -> tuple[Placement | None, str]:
    directory = tags.get(_KEYS_TAG, ())
    keys = dict(zip(directory[4::4], directory[7::4]))
    code = next((keys[key] for key in _CRS_KEYS if key in keys), _USER_DEFINED)
    numbers = None
    if matrix := tags.get(_MATRIX_TAG):
        numbers = [matrix[i] for i in (0, 4, 1, 5, 3, 7)]
    elif _SCALE_TAG in tags and _TIE_TAG in tags:
        across, down = tags[_SCALE_TAG][:2]
        column, row, _, x, y = tags[_TIE_TAG][:5]
        numbers = [across, 0, 0, -down, x - column * across, y + row * down]
    is_point = keys.get(_RASTER_TYPE_KEY) == _PIXEL_IS_POINT
    return _placement(numbers, is_point / 2), "" if code == _USER_DEFINED else f"EPSG:{code}"


def georeference_of(path: Path) -> Georeference | None:
    """None for a picture that has no place."""
    from .loading import opened_picture

    with opened_picture(path) as image:
        tagged, tagged_crs = _from_tags(getattr(image, "tag_v2", {}))
    suffix = path.suffix
    notes = _beside(path, f"{suffix}.aux.xml")
    # GDAL writes x, its steps by column and by row, and then the same for y.
    noted = _element(notes, "GeoTransform").split(",")
    world = _beside(path, f"{suffix[:2]}{suffix[-1]}w", f"{suffix}w", ".wld")
    placement = (
        _placement([*noted[1::3], *noted[2::3], *noted[::3]], 0)
        or tagged
        or _placement(world.replace(",", ".").split(), 1 / 2)
    )
    crs = _element(notes, "SRS") or tagged_crs or _beside(path, ".prj").strip()
    return None if placement is None else Georeference(placement, crs)
