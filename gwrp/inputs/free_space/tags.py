"""What OpenStreetMap's indoor tags say about a feature's levels and its role."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

#: The tags that are read.
TAGS = ("indoor", "door", "entrance", "barrier", "repeat_on")
_NUMBER = r"-?\d+(?:\.\d+)?"
#: No building has more levels, so a longer range is a name.
_MOST_LEVELS = 200
_AREAS = {"room": "areas", "corridor": "open_areas", "area": "open_areas"}
_SOLIDS = {"wall": "walls", "column": "obstacles"}


def packed_tags(text: object) -> dict[str, str]:
    """The tags in ``other_tags``, the field in which GDAL packs those of an .osm file."""
    return dict(re.findall(r'"([^"]+)"=>"([^"]*)"', str(text or "")))


def level_key(value: Any) -> Any:
    """The same for 1, 1.0 and "1"."""
    text = str(value).strip()
    return float(text) if re.fullmatch(_NUMBER, text) else text


def levels_in(*values: Any) -> list[Any]:
    """The levels that values such as ``0``, ``-1;0`` and ``2-5`` name."""
    found: list[Any] = []
    for value in values:
        if not isinstance(value, str):
            if value is not None:
                found.append(value)
            continue
        is_list = re.fullmatch(r"-?\d+(\s*,\s*-?\d+){2,}", value)  # "1,5" may be a mezzanine.
        for text in filter(None, map(str.strip, re.split("[;,]" if is_list else ";", value))):
            ends = re.fullmatch(r"(-?\d+) ?- ?(-?\d+)", text)
            low, high = sorted(map(int, ends.groups())) if ends else (0, _MOST_LEVELS)
            found += map(str, range(low, high + 1)) if high - low < _MOST_LEVELS else [text]
    return list({level_key(level): level for level in found}.values())


def tagged_role(given: str, tags: Mapping[str, Any]) -> str | None:
    """The role of a feature in the layer for the ``given`` one, or None if it has none there."""
    indoor = tags.get("indoor")
    if given == "doors":
        return given if indoor == "door" or tags.get("door") or tags.get("entrance") else None
    if given == "areas":
        return {**_AREAS, **_SOLIDS}.get(str(indoor))
    return given if tags.get("barrier") else _SOLIDS.get(str(indoor))
