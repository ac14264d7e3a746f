"""The shape of a table, for all that make one. Imports nothing heavy."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from shapely import Geometry

#: Names have ten characters at most, so that a Shapefile keeps them.
Fields = dict[str, type]
Row = tuple["Geometry | None", list[Any]]
