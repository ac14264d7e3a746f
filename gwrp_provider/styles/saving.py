"""Save a layer's style into its GeoPackage, where QGIS and QField find it."""

from __future__ import annotations

from pathlib import Path

from osgeo import gdal, ogr
from qgis.core import QgsFields, QgsMapLayer, QgsMemoryProviderUtils, QgsWkbTypes
from qgis.PyQt.QtXml import QDomDocument

from ..gdal_calls import made, succeeded, writing_file
from .applying import apply_style

STYLES_TABLE = "layer_styles"


def style_text(layer: QgsMapLayer) -> str:
    """Its looks, as QML."""
    document = QDomDocument()
    layer.exportNamedStyle(document)
    return str(document.toString())


def store_style(file: gdal.Dataset, layer: ogr.Layer, text: str) -> None:
    """Make it the table's default. QGIS's own way asks in a dialog if there is one already."""
    values = {
        "f_table_catalog": "",
        "f_table_schema": "",
        "f_table_name": layer.GetName(),
        "f_geometry_column": layer.GetGeometryColumn(),
        "styleName": layer.GetName(),
        "styleQML": text,
        "styleSLD": "",
        "useAsDefault": 1,
        "description": "WEC-GWRP",
        "owner": "",
        "ui": "",
    }
    styles = file.GetLayerByName(STYLES_TABLE) or _new_table(file, values)
    for row in [row for row in styles if row["f_table_name"] == layer.GetName()]:
        if row["styleName"] == values["styleName"]:
            succeeded(styles.DeleteFeature(row.GetFID()))
        else:
            row["useAsDefault"] = 0
            succeeded(styles.SetFeature(row))
    row = ogr.Feature(styles.GetLayerDefn())
    for name, value in values.items():
        row[name] = value
    succeeded(styles.CreateFeature(row))


def save_style(
    path: Path, table: str, style: str, fields: QgsFields, shape: QgsWkbTypes.Type
) -> None:
    """The same for one of the plugin's styles, and a file that is not open."""
    sample = QgsMemoryProviderUtils.createMemoryLayer(style, fields, shape)
    apply_style(sample, style)
    with writing_file():
        file = made(gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE))
        layer = made(file.GetLayerByName(table) if table else file.GetLayer(0))
        store_style(file, layer, style_text(sample))
        gdal.ErrorReset()
        del file


def _new_table(file: gdal.Dataset, values: dict[str, object]) -> ogr.Layer:
    table = made(file.CreateLayer(STYLES_TABLE, None, ogr.wkbNone, ["FID=id"]))
    for name, value in values.items():
        field = ogr.FieldDefn(name, ogr.OFTString if isinstance(value, str) else ogr.OFTInteger)
        field.SetSubType(ogr.OFSTNone if isinstance(value, str) else ogr.OFSTBoolean)
        succeeded(table.CreateField(field))
    field = ogr.FieldDefn("update_time", ogr.OFTDateTime)
    field.SetDefault("CURRENT_TIMESTAMP")
    succeeded(table.CreateField(field))
    return table
