"""Names for the kinds of array. They are for the reader: all are plain numpy arrays."""

from __future__ import annotations

from typing import Any

from numpy.typing import NDArray

#: Coordinates or vectors, with x and y along the last axis.
Points = NDArray[Any]
#: Whole numbers: places in another array, or counts.
Indices = NDArray[Any]
#: Booleans.
Mask = NDArray[Any]
#: Lengths, costs and other real numbers.
Floats = NDArray[Any]
#: Points or directions as complex numbers.
Complex = NDArray[Any]
#: Shapely geometries.
Geometries = NDArray[Any]
#: Any of these.
Array = NDArray[Any]
#: One point as plain numbers.
XY = tuple[float, float]
