"""Save a layer's style into its GeoPackage, where QGIS and QField find it."""

from __future__ import annotations

from pathlib import Path

from osgeo import gdal, ogr
from qgis.core import QgsFields, QgsMemoryProviderUtils, QgsWkbTypes
from qgis.PyQt.QtXml import QDomDocument

from ..gdal_calls import made, succeeded, writing_file
from .applying import apply_style

_TABLE = "layer_styles"


def _style_text(style: str, fields: QgsFields, shape: QgsWkbTypes.Type) -> str:
    layer = QgsMemoryProviderUtils.createMemoryLayer(style, fields, shape)
    document = QDomDocument()
    apply_style(layer, style)
    layer.exportNamedStyle(document)
    return str(document.toString())


def save_style(
    path: Path, table: str, style: str, fields: QgsFields, shape: QgsWkbTypes.Type
) -> None:
    """Make it the table's default. QGIS's own way asks in a dialog if there is one already."""
    with writing_file():
        file = made(gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE))
        layer = made(file.GetLayerByName(table) if table else file.GetLayer(0))
        values = {
            "f_table_catalog": "",
            "f_table_schema": "",
            "f_table_name": layer.GetName(),
            "f_geometry_column": layer.GetGeometryColumn(),
            "styleName": layer.GetName(),
            "styleQML": _style_text(style, fields, shape),
            "styleSLD": "",
            "useAsDefault": 1,
            "description": "WEC-GWRP",
            "owner": "",
            "ui": "",
        }
        styles = file.GetLayerByName(_TABLE) or _new_table(file, values)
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
        gdal.ErrorReset()
        del file


def _new_table(file: gdal.Dataset, values: dict[str, object]) -> ogr.Layer:
    table = made(file.CreateLayer(_TABLE, None, ogr.wkbNone, ["FID=id"]))
    for name, value in values.items():
        field = ogr.FieldDefn(name, ogr.OFTString if isinstance(value, str) else ogr.OFTInteger)
        field.SetSubType(ogr.OFSTNone if isinstance(value, str) else ogr.OFSTBoolean)
        succeeded(table.CreateField(field))
    field = ogr.FieldDefn("update_time", ogr.OFTDateTime)
    field.SetDefault("CURRENT_TIMESTAMP")
    succeeded(table.CreateField(field))
    return table
