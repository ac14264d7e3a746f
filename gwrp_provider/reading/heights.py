"""Read heights from any raster that QGIS opens."""

from __future__ import annotations

import numpy as np
import shapely
from qgis.core import Qgis, QgsRasterLayer, QgsRectangle

from ...gwrp.base.arrays import Floats, Indices
from ...gwrp.base.errors import InputError
from ...gwrp.base.messages import tr
from ...gwrp.base.progress import Monitor
from ...gwrp.geometry.frame import Frame
from ...gwrp.terrain.dem import Dem, no_heights
from .raster_files import stated_units, unwarped

_KINDS = {
    "Byte": "u1",
    "Int8": "i1",
    "UInt16": "u2",
    "Int16": "i2",
    "UInt32": "u4",
    "Int32": "i4",
    "Float32": "f4",
    "Float64": "f8",
}
#: What QGIS calls a band that is a palette, red, green, blue or alpha.
_PALETTE = 2
_RED = 3
_ALPHA = 6
#: Most cells that are read at once.
_STRIP = 500_000


def _kind(data_type: Qgis.DataType) -> str | None:
    known = (
        kind for name, kind in _KINDS.items() if getattr(Qgis.DataType, name, None) == data_type
    )
    return next(known, None)


class Heights:
    """One band of a raster layer."""

    def __init__(self, layer: QgsRasterLayer, band: int, monitor: Monitor) -> None:
        # A provider must not be shared with the thread that draws the map.
        provider = layer.dataProvider().clone()
        count = layer.bandCount()
        if not 1 <= band <= count:
            raise InputError(tr("BAND is {band}, but DEM has {count}.", band=band, count=count))
        self._band = band
        self._monitor = monitor
        self._voids = provider.userNoDataValues(band)
        #: The units that are declared for the heights, the weightiest first.
        self.units = stated_units(layer, band)
        provider, transform = unwarped(provider)
        self._provider = provider
        count = provider.bandCount()
        self._colours = [int(provider.colorInterpretation(i + 1)) for i in range(count)]
        self._kind = _kind(provider.dataType(band))
        is_coloured = self._kind == "u1" and (count >= 3 or self._colours[band - 1] == _PALETTE)
        if self._kind is None or _RED in self._colours or is_coloured:
            raise no_heights()
        self._size = np.array([provider.xSize(), provider.ySize()])
        if not self._size.all():
            raise InputError(
                tr("DEM has no cells of its own. Export the part that you need as a GeoTIFF.")
            )
        extent = provider.extent()
        self._corner = np.array([extent.xMinimum(), extent.yMaximum()])
        self._cell = np.array([extent.width(), -extent.height()]) / self._size
        self._origin = self._corner
        self._axes = np.diag(self._cell)
        if transform is not None:
            self._origin, *axes = np.reshape(transform, (2, 3)).T
            self._axes = np.array(axes)

    @property
    def outline(self) -> shapely.Polygon:
        """Of the cells, in the layer's coordinates."""
        corners = np.array([[0, 0], [1, 0], [1, 1], [0, 1]]) * self._size
        return shapely.Polygon(self._origin + (corners[..., None] * self._axes).sum(axis=1))

    def _block(self, band: int, first: Indices, size: Indices) -> Floats:
        """QGIS has applied scale and offset."""
        self._monitor.check()
        (left, top), (right, bottom) = self._corner + self._cell * [first, first + size]
        block = self._provider.block(band, QgsRectangle(left, bottom, right, top), *size.tolist())
        if not block.isValid() or block.isEmpty():
            raise InputError(
                tr("DEM cannot be read: it is cut off or damaged. Copy or export it again.")
            )
        raw = np.frombuffer(bytes(block.data()), _kind(block.dataType())).reshape(size[::-1])
        values = raw.astype(float)
        if block.hasNoDataValue():
            values[np.isclose(values, block.noDataValue(), rtol=1e-6, atol=0)] = np.nan
        for each in self._voids if band == self._band else ():
            values[(values >= each.min()) & (values <= each.max())] = np.nan
        return values

    def _read(self, rows: Indices, columns: Indices) -> Floats:
        width = columns[-1] + 1 - columns[0]
        found = []
        ends = (np.diff(rows) > 1) | (rows[1:] % max(_STRIP // width, 1) == 0)
        for strip in np.split(rows, np.flatnonzero(ends) + 1):
            window = np.array([columns[0], strip[0]]), np.array([width, len(strip)])
            values = self._block(self._band, *window)
            if _ALPHA in self._colours:
                values[~(self._block(self._colours.index(_ALPHA) + 1, *window) > 0)] = np.nan
            found.append(values[:, columns - columns[0]])
        return np.concatenate(found)

    def dem(self, frame: Frame) -> Dem:
        """In the frame's metres."""
        provider = self._provider
        centre = shapely.Point(self._origin + self._axes.sum(axis=0) / 2)
        return Dem(
            size=self._size,
            origin=shapely.get_coordinates(frame.to_local(centre))[0],
            axes=(self._axes[..., None] * frame.matrix).sum(axis=1),
            read=self._read,
            is_bytes=self._kind == "u1",
            hides_zero=provider.sourceHasNoDataValue(self._band)
            and provider.sourceNoDataValue(self._band) == 0,
        )
