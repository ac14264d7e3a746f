"""The levels that the rows of a building's tables are on."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from ..base.messages import tr
from ..building import share_a_level
from .records import Record, level_in


def is_on(row: Record, level: int | None) -> bool:
    """A stair is on both of its levels. None stands for every level."""
    ends = [level_in(row.get(name)) for name in ("from_level", "to_level") if name in row.fields]
    return any(share_a_level(own, level) for own in ends or [row.level()])


def level_titles(floors: Sequence[Record]) -> dict[int, str]:
    """By its number, from the lowest, what each is called."""
    found = dict[int, str]()
    for row in floors:
        level = row.level()
        if isinstance(level, int):
            found.setdefault(level, str(row.get("level_name") or tr("Level {level}", level=level)))
    return dict(sorted(found.items()))


def are_stacked(floors: Sequence[Record]) -> bool:
    """Whether floors of different levels lie over each other, so that a map must show one."""
    rows = [row for row in floors if isinstance(row.level(), int) and row.geometry is not None]
    levels = np.array([row.level() for row in rows])
    if len(set(levels)) < 2:
        return False
    shapes = shapely.make_valid([row.geometry for row in rows])
    one, other = shapely.STRtree(shapes).query(shapes, "intersects")
    return bool(
        ((levels[one] != levels[other]) & ~shapely.touches(shapes[one], shapes[other])).any()
    )
