"""What QGIS hides of a raster file: its own grid, and the unit of its heights."""

from __future__ import annotations

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingUtils,
    QgsRasterDataProvider,
    QgsRasterLayer,
)

from ...gwrp.inputs.height_units import HeightUnit, unit_named, vertical_unit
from ..gdal_calls import last_message, made, opened_raster, reading_file, succeeded

#: Without it, GDAL leaves out the vertical CRS of an older GeoTIFF.
_WITH_HEIGHTS = {"GTIFF_REPORT_COMPD_CS": "YES"}


def _file_of(provider: QgsRasterDataProvider) -> gdal.Dataset | None:
    """The data set behind a provider, or None if only QGIS can open it. Within a reading block."""
    if provider.name() != "gdal":
        return None
    source = provider.dataSourceUri().partition("|")[0]
    try:
        return opened_raster(source)
    except RuntimeError:  # It may need credentials that QGIS holds.
        return None


def stated_units(layer: QgsRasterLayer, band: int) -> list[HeightUnit]:
    """Those of the band, of the layer's CRS and of the file's, as far as they have any."""
    wkt = layer.crs().toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT2_2019)
    units = [vertical_unit(wkt)]
    with reading_file(layer.name(), _WITH_HEIGHTS):
        file = _file_of(layer.dataProvider())
        if file is not None and band <= file.RasterCount:
            units.insert(0, unit_named(file.GetRasterBand(band).GetUnitType() or ""))
            crs = file.GetSpatialRef()
            units.append(vertical_unit(crs.ExportToWkt(["FORMAT=WKT2_2019"])) if crs else None)
    return [unit for unit in units if unit is not None]


def _provider_of(path: str) -> QgsRasterDataProvider:
    layer = QgsRasterLayer(path, "", "gdal")
    if not layer.isValid():
        raise RuntimeError(last_message())
    return layer.dataProvider().clone()


def unwarped(
    provider: QgsRasterDataProvider,
) -> tuple[QgsRasterDataProvider, tuple[float, ...] | None]:
    """A provider that has no cells but the file's; and their true transform, if not its own.

    QGIS resamples a grid that is not upright, and fills the corners round it with zeros.
    """
    with reading_file(provider.dataSourceUri()):
        file = _file_of(provider)
        if file is None:
            return provider, None
        path = QgsProcessingUtils.generateTempFilename("heights.vrt")
        transform = file.GetGeoTransform(can_return_null=True)
        if transform is None and (file.GetGCPCount() or file.GetMetadata("RPC")):
            # Control points give no grid, so it must be resampled: with the corners transparent.
            made(gdal.Warp(path, file, format="VRT", dstAlpha=True))
            return _provider_of(path), None
        if transform is None or not (transform[2] or transform[4]):
            return provider, None
        upright = made(gdal.Translate(path, file, format="VRT"))
        succeeded(upright.SetGeoTransform((0, 1, 0, file.RasterYSize, 0, -1)))
        del upright
        return _provider_of(path), transform
