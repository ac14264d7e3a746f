"""Draw one level at a time. No feature is filtered out, so a layer can still be planned whole."""

from __future__ import annotations

import json
from typing import NamedTuple

from qgis.core import (
    QgsExpressionContextUtils,
    QgsMapLayer,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRenderContext,
    QgsSymbolLayer,
    QgsVectorLayer,
)

_VARIABLE = "gwrp_level"
_TITLES = "wec_gwrp/levels"


class Levels(NamedTuple):
    """By number, what each is called; and the one that is shown."""

    titles: dict[int, str]
    shown: int


def _condition(layer: QgsVectorLayer) -> str:
    names = [name for name in ("level", "from_level", "to_level") if name in layer.fields().names()]
    return " OR ".join(f'coalesce("{name}" = @{_VARIABLE}, true)' for name in names)


def _with_condition(known: QgsProperty, condition: str) -> QgsProperty:
    if known.isActive() and _VARIABLE in known.asExpression():
        return known
    both = f"({known.asExpression()}) AND ({condition})" if known.isActive() else condition
    return QgsProperty.fromExpression(both)


def _draw_by_level(layer: QgsVectorLayer, condition: str) -> None:
    enabled = QgsSymbolLayer.Property.PropertyLayerEnabled
    for symbol in layer.renderer().symbols(QgsRenderContext()):
        for part in symbol.symbolLayers():
            known = part.dataDefinedProperties().property(enabled)
            part.setDataDefinedProperty(enabled, _with_condition(known, condition))
    labeling = layer.labeling()
    for provider in labeling.subProviders() if labeling else ():
        settings = labeling.settings(provider)
        properties = settings.dataDefinedProperties()
        show = QgsPalLayerSettings.Property.Show
        properties.setProperty(show, _with_condition(properties.property(show), condition))
        settings.setDataDefinedProperties(properties)
        # Else the features of other levels are in the labels' way.
        settings.obstacleSettings().setIsObstacle(False)
        labeling.setSettings(settings, provider)


def shown_level(layer: QgsMapLayer) -> int | None:
    """None if it shows all."""
    level = QgsExpressionContextUtils.layerScope(layer).variable(_VARIABLE)
    return int(level) if str(level).lstrip("-").isdecimal() else None


def show_level(layer: QgsMapLayer, level: int | None) -> None:
    """Only what is on that level, or on every one. None shows all."""
    if not isinstance(layer, QgsVectorLayer) or level == shown_level(layer):
        return
    if condition := _condition(layer):
        _draw_by_level(layer, condition)
        QgsExpressionContextUtils.setLayerVariable(layer, _VARIABLE, level)
        layer.triggerRepaint()


def offer_levels(layer: QgsMapLayer, levels: Levels) -> None:
    """Show one, and let the toolbar switch to the others."""
    show_level(layer, levels.shown)
    layer.setCustomProperty(_TITLES, json.dumps(list(levels.titles.items())))


def offered_levels(layer: QgsMapLayer) -> dict[int, str]:
    """By number, what each is called."""
    return dict(json.loads(layer.customProperty(_TITLES, "[]")))
