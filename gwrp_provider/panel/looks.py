"""A job's layers on the map: which there are, in what order, and how they look."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from qgis.core import (
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsMemoryProviderUtils,
    QgsProperty,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...gwrp.base.messages import tr_later
from ...gwrp.base.parameters import Text
from ...gwrp.editing.storage import JOB_TABLES
from ...gwrp.graphics import palette
from ..styles.applying import apply_style
from ..styles.saving import style_text
from ..writing.layers import make_fields

_SHAPES = (
    QgsWkbTypes.Type.MultiPoint,
    QgsWkbTypes.Type.MultiLineString,
    QgsWkbTypes.Type.MultiPolygon,
)
_FIX_COLOUR = "#d000d0"
_START_COLOUR = "#009646"
_SKIPPED_COLOUR = "#707070"


def _add_where(layer: QgsVectorLayer, condition: str, symbol: QgsSymbol) -> None:
    """Under its own symbol."""
    part = symbol.symbolLayer(0).clone()
    is_drawn = QgsProperty.fromExpression(f"coalesce({condition}, false)")
    part.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyLayerEnabled, is_drawn)
    layer.renderer().symbol().insertSymbolLayer(0, part)


def _stops(layer: QgsVectorLayer) -> None:
    apply_style(layer, "viewpoints")
    frame = {"name": "square", "size": "6", "color": "white", "outline_width": "0.5"}
    frame["outline_color"] = palette.ROUTE
    _add_where(layer, '"pinned" = 1', QgsMarkerSymbol.createSimple(frame))


def _rooms(layer: QgsVectorLayer) -> None:
    apply_style(layer, "rooms")
    hatch = {"style": "diagonal_x", "color": _SKIPPED_COLOUR, "outline_style": "no"}
    _add_where(layer, '"skip" = 1', QgsFillSymbol.createSimple(hatch))


def _plain(kind: type[QgsSymbol], **properties: str) -> Callable[[QgsVectorLayer], None]:
    return lambda layer: layer.setRenderer(QgsSingleSymbolRenderer(kind.createSimple(properties)))


def _styled(style: str) -> Callable[[QgsVectorLayer], None]:
    return lambda layer: apply_style(layer, style)


class Look(NamedTuple):
    """A layer with those rows of a table that have this dimension."""

    table: str
    dimension: int
    title: Text
    dress: Callable[[QgsVectorLayer], None]

    @property
    def key(self) -> str:
        """What a project knows it by."""
        return f"{self.table}/{self.dimension}"

    def new_layer(self) -> QgsVectorLayer:
        """An empty one, in memory."""
        fields = make_fields(JOB_TABLES[self.table][0], (), str, False)
        shape = _SHAPES[self.dimension]
        layer = QgsMemoryProviderUtils.createMemoryLayer(self.title(), fields, shape)
        self.dress(layer)
        return layer


_START = _plain(QgsMarkerSymbol, name="triangle", size="4.5", color=_START_COLOUR)
_END = _plain(QgsMarkerSymbol, name="square", size="3.5", color=_START_COLOUR)
_POINT_FIX = _plain(QgsMarkerSymbol, name="diamond", size="3.5", color=_FIX_COLOUR)
_LINE_FIX = _plain(QgsLineSymbol, line_color=_FIX_COLOUR, line_width="0.8")
_AREA_FIX = _plain(QgsFillSymbol, style="b_diagonal", color=_FIX_COLOUR, outline_color=_FIX_COLOUR)
#: From the top of the group to its bottom.
LOOKS = (
    Look("viewpoints", 0, tr_later("Stops"), _stops),
    Look("start", 0, tr_later("Start"), _START),
    Look("end", 0, tr_later("End"), _END),
    Look("doubts", 0, tr_later("Doubts"), _styled("doubts")),
    Look("fixes", 0, tr_later("Fixes: points"), _POINT_FIX),
    Look("fixes", 1, tr_later("Fixes: lines"), _LINE_FIX),
    Look("fixes", 2, tr_later("Fixes: areas"), _AREA_FIX),
    Look("route", 1, tr_later("Route"), _styled("route")),
    Look("faults", 2, tr_later("What is broken"), _styled("unseen")),
    Look("walls", 1, tr_later("Walls"), _styled("walls")),
    Look("links", 1, tr_later("Links"), _styled("links")),
    Look("stairs", 1, tr_later("Stairs"), _styled("stairs")),
    Look("doors", 1, tr_later("Doors"), _styled("doors")),
    Look("no_walk", 2, tr_later("No-go areas"), _styled("no_walk")),
    Look("rooms", 2, tr_later("Rooms"), _rooms),
    Look("floors", 2, tr_later("Floors"), _styled("floor")),
    Look("parts", 1, tr_later("Drawing"), _styled("parts")),
)


@lru_cache(1)
def style_texts() -> dict[str, str]:
    """By table, the looks that go into a job's file."""
    single = (look for look in LOOKS if look.table != "fixes")
    return {look.table: style_text(look.new_layer()) for look in single}
