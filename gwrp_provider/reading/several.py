"""The layers of a parameter that takes several."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingContext, QgsProperty, QgsProviderRegistry

from .layers import plain


def _tables(value: str) -> list[str]:
    """A file stands for all its tables with features; or for those named as fixes, if it has
    any."""
    if Path(value).suffix.lower() != ".gpkg" or not Path(value).is_file():
        return [value]
    found = QgsProviderRegistry.instance().providerMetadata("ogr").querySublayers(value)
    names = list(dict.fromkeys(each.name() for each in found if each.name() != "layer_styles"))
    chosen = [name for name in names if "fix" in name.lower()] or names
    return [f"{value}|layername={name}" for name in chosen] or [value]


def items_of(value: object, context: QgsProcessingContext) -> list[object]:
    """Each layer or source in such a parameter's value."""
    if isinstance(value, QgsProperty):
        value = value.value(context.expressionContext())[0]
    if isinstance(value, (list, tuple)):
        return [item for each in value for item in items_of(each, context)]
    if plain(value) is None or value == "":
        return []
    return list(_tables(value)) if isinstance(value, str) else [value]
