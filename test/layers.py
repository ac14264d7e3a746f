"""Files in and out through GDAL, apart from both QGIS and the plugin.

GDAL's exceptions stay as QGIS has them. Turning them on would show failures that users never see.
"""

from types import SimpleNamespace

import shapely
from osgeo import ogr, osr
from shapely import affinity

UTM = 32632
_TYPES = {int: ogr.OFTInteger, float: ogr.OFTReal, str: ogr.OFTString}
_DRIVERS = {
    ".gpkg": "GPKG",
    ".shp": "ESRI Shapefile",
    ".geojson": "GeoJSON",
    ".dxf": "DXF",
    ".csv": "CSV",
}
_OPTIONS = {".csv": ["GEOMETRY=AS_WKT"], ".shp": ["ENCODING=UTF-8"], ".gpkg": ["FID=row"]}


def _crs(code):
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(code)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def placed(geometry, code=UTM, origin=(500_000, 5_200_000), source=UTM):
    """A drawing in metres, put on the Earth and given in a CRS."""
    geometry = affinity.translate(geometry, *origin)
    if code == source:
        return geometry
    project = osr.CoordinateTransformation(_crs(source), _crs(code))
    return shapely.transform(
        geometry,
        lambda xy: shapely.get_coordinates(shapely.points(project.TransformPoints(xy.tolist()))),
    )


def write(path, geometries, crs=UTM, **columns):
    """Geometries are Shapely's, WKT or None, and are saved with the coordinates that they have."""
    path.parent.mkdir(exist_ok=True)
    shapes = [each and ogr.CreateGeometryFromWkt(getattr(each, "wkt", each)) for each in geometries]
    kinds = {shape.GetGeometryType() for shape in shapes if shape}
    file = ogr.GetDriverByName(_DRIVERS[path.suffix]).CreateDataSource(str(path))
    kind = max(kinds, default=ogr.wkbPolygon)
    table = file.CreateLayer("layer", crs and _crs(crs), kind, _OPTIONS.get(path.suffix, []))
    for name, values in columns.items():
        table.CreateField(ogr.FieldDefn(name, _TYPES[type(values[0])]))
    for i, shape in enumerate(shapes):
        feature = ogr.Feature(table.GetLayerDefn())
        feature.SetGeometry(shape and ogr.ForceTo(shape, kind))
        for name, values in columns.items():
            feature[name] = values[i]
        assert table.CreateFeature(feature) == ogr.OGRERR_NONE
    file = None
    return path


def read(path, table=0):
    """Each feature as an object with ``geometry`` and its fields."""
    file = ogr.Open(str(path))
    rows = []
    for feature in file.GetLayer(table):
        shape = feature.geometry()
        shape = (
            None
            if shape is None or shape.IsEmpty()
            else shapely.from_wkb(bytes(shape.ExportToIsoWkb()))
        )
        rows.append(SimpleNamespace(**feature.items(), geometry=shape))
    return rows
