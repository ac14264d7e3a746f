"""All the outputs of one run: tried before the work, and written after it, all or none."""

from __future__ import annotations

import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsException,
    QgsFeatureSink,
    QgsField,
    QgsFileUtils,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProviderConnectionException,
    QgsProviderRegistry,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt import sip

from ...gwrp.base.arrays import XY, Indices
from ...gwrp.base.messages import tr
from ...gwrp.base.progress import Monitor
from ...gwrp.base.rows import Fields
from ...gwrp.outputs.dxf import write_dxf
from ..reading.layers import file_behind
from ..reading.several import items_of
from ..styles.result_groups import ResultGroup
from ..styles.saving import save_style
from .destinations import first_table, settle_destinations, text_of
from .grids import write_grid
from .layers import Output
from .rollback import undone_on_failure

_WKT2 = QgsCoordinateReferenceSystem.WktVariant.WKT2_2019
#: A GeoPackage's own name for a plane with no place on Earth.
_PLANE = 'LOCAL_CS["Undefined Cartesian SRS",UNIT["Meter",1]]'
#: The most letters of a job's name that go into the name of a file.
_LONGEST_NAME = 60
#: From GDAL 3.9, a GeoPackage can have no CRS.
_NO_CRS_VERSION = 3090000


class Outputs:
    """Declare each output before the work, fill it, and :meth:`save` once."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        crs: QgsCoordinateReferenceSystem,
        place: XY,
        title: str,
    ) -> None:
        """Layers are written in ``crs``, and ``place`` is a point that is valid in it.

        They load in a group named ``title``.
        """
        self._algorithm = algorithm
        self._context = context
        self._crs = crs
        self._place = place
        given = {}
        inputs = []
        for definition in algorithm.parameterDefinitions():
            value = parameters.get(definition.name())
            if definition.isDestination():
                given[definition.name()] = value, definition.type() == "sink"
            elif definition.type() in ("source", "raster"):
                inputs.append(file_behind(value, context))
            elif definition.type() == "multilayer":
                inputs += [file_behind(each, context) for each in items_of(value, context)]
            elif definition.type() == "file" and text_of(value, context):
                inputs.append((Path(text_of(value, context)).resolve(), ""))
        self._destinations = settle_destinations(given, list(filter(None, inputs)), context)
        self._layers: list[tuple[Output, str]] = []
        self._files: dict[str, bytes] = {}
        self._grids: dict[str, tuple[Indices, tuple[float, ...], str]] = {}
        self._title = title
        self.group = ResultGroup(title)

    def wanted(self, name: str) -> bool:
        """Whether the user asked for this output."""
        return bool(text_of(self._destinations[name].value, self._context))

    def suffix(self, name: str) -> str:
        """The extension of its file, if it has one."""
        return self._destinations[name].suffix

    def layer(
        self,
        name: str,
        ours: Fields,
        shape: QgsWkbTypes.Type,
        style: str,
        carried: Iterable[QgsField] = (),
    ) -> Output:
        """Declare a layer, and refuse it now if it could not be written."""
        output = Output(self._destinations[name], ours, shape, carried)
        if output.destination.path:
            self._rehearse(output)
        else:
            self._require_database(output)
        self._layers.append((output, style))
        return output

    def file(self, name: str, content: bytes) -> None:
        """Give a plain file its content."""
        self._files[name] = content

    def rehearse_grid(self, name: str) -> None:
        """Refuse now a raster that its format would not take."""
        if self.suffix(name):
            with tempfile.TemporaryDirectory() as folder:
                trial = Path(folder, f"trial{self.suffix(name)}")
                self._write_grid(name, trial, np.zeros((2, 2), int), (0, 1, 0, 2, 0, -1))

    def grid(self, name: str, values: Indices, transform: tuple[float, ...], style: str) -> None:
        """Give a raster its content, if it is wanted."""
        if self.wanted(name):
            self._grids[name] = values, transform, style

    def _write_grid(
        self, name: str, path: Path, values: Indices, transform: tuple[float, ...]
    ) -> None:
        try:
            write_grid(path, values, transform, self._crs.toWkt(_WKT2))
        except OSError as error:
            raise self._destinations[name].refusal(error, tr("Try a .tif file.")) from error

    def _save_grid(self, name: str) -> str:
        given = {name: self._destinations[name].value}
        path = self._algorithm.parameterAsOutputLayer(given, name, self._context)
        self._write_grid(name, Path(path), *self._grids[name][:2])
        return str(path)

    def _crs_for(self, output: Output) -> QgsCoordinateReferenceSystem:
        """Given no CRS, GDAL before 3.9 declares a GeoPackage to be in degrees."""
        is_old = int(gdal.VersionInfo()) < _NO_CRS_VERSION
        if output.destination.suffix == ".gpkg" and is_old and not self._crs.isValid():
            return QgsCoordinateReferenceSystem.fromWkt(_PLANE)
        return self._crs

    def _open(
        self, output: Output, value: object, context: QgsProcessingContext
    ) -> tuple[QgsFeatureSink, str]:
        name = output.destination.name
        parameters = {} if value is None else {name: value}
        try:
            return self._algorithm.parameterAsSink(
                parameters, name, context, output.fields, output.shape, self._crs_for(output)
            )
        except QgsProcessingException as error:
            raise output.refusal(error) from None

    def _open_destination(self, output: Output) -> tuple[QgsFeatureSink, str]:
        """Tables are written directly: Processing cannot add one to a file that QGIS has open."""
        to = output.destination
        context = self._context
        defined = to.value if isinstance(to.value, QgsProcessingOutputLayerDefinition) else None
        if not (to.path and to.table) or (defined is not None and defined.useRemapping()):
            return self._open(output, to.value, context)
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = QgsVectorFileWriter.driverForExtension(to.suffix[1:]) or "GPKG"
        options.layerName = to.table
        options.fileEncoding = "UTF-8"
        if to.path.exists() and to.path.stat().st_size:
            # QGIS only watches a file for new tables once it has opened one of them by name.
            QgsVectorLayer(f"{to.path}|layername={first_table(to.path)}", "", "ogr")
            actions = QgsVectorFileWriter.ActionOnExistingFile
            options.actionOnExistingFile = actions.CreateOrOverwriteLayer
        writer = QgsVectorFileWriter.create(
            str(to.path),
            output.fields,
            output.shape,
            self._crs_for(output),
            context.transformContext(),
            options,
        )
        if writer.errorMessage():
            with _closing(writer):
                raise output.refusal(writer.errorMessage())
        source = f"{to.path}|layername={to.table}"
        if defined is not None and defined.destinationProject:
            title = self._algorithm.parameterDefinition(to.name).description()
            details = QgsProcessingContext.LayerDetails(
                defined.destinationName or title, defined.destinationProject, to.name
            )
            context.addLayerToLoadOnCompletion(source, details)
        return writer, source

    def _rehearse(self, output: Output) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, f"trial{output.destination.suffix}")
            context = QgsProcessingContext()
            with _closing(self._open(output, str(path), context)[0]) as sink:
                output.rehearse(sink, *self._place)

    def _require_database(self, output: Output) -> None:
        provider, _, uri = text_of(output.destination.value, self._context).partition(":")
        if provider in ("postgres", "postgis"):
            try:
                driver = QgsProviderRegistry.instance().providerMetadata("postgres")
                driver.createConnection(QgsDataSourceUri(uri).uri(False), {}).executeSql("SELECT 1")
            except (QgsException, QgsProviderConnectionException) as error:
                cause = tr("the database does not answer")
                remedy = tr("Check the connection.")
                raise output.destination.refusal(cause, remedy) from error

    def save(self, monitor: Monitor, unit_m: float | None) -> dict[str, str]:
        """Write everything, and return where each output went. ``unit_m`` is that of the layers."""
        saved = {}
        with undone_on_failure(self._destinations.values()):
            for output, style in self._layers:
                sink, source = self._open_destination(output)
                if sink is not None:
                    with _closing(sink):
                        output.write(sink, monitor)
                    _finish(output, style, unit_m, source)
                    saved[output.destination.name] = source
            for name, content in self._files.items():
                saved[name] = self._save_file(name, content)
            for name in self._grids:
                saved[name] = self._save_grid(name)
        for name, (_, _, style) in self._grids.items():
            self.group.receive(self._context, saved[name], style)
        for output, style in self._layers:
            if output.destination.name in saved:
                self.group.receive(self._context, saved[output.destination.name], style)
        return saved

    def file_suffix(self, name: str) -> str:
        """The extension that a plain file has, or will get from its parameter."""
        default = self._algorithm.parameterDefinition(name).defaultFileExtension()
        return self.suffix(name) or f".{default}"

    def _save_file(self, name: str, content: bytes) -> str:
        destination = self._destinations[name]
        path = self._algorithm.parameterAsFileOutput({name: destination.value}, name, self._context)
        is_temporary = destination.path is None  # It is then in a folder of its own.
        if name == "REPORT" and is_temporary:
            safe_name = QgsFileUtils.stringToSafeFilename(self._title) or name
            path = Path(path).with_name(f"{safe_name[:_LONGEST_NAME]}{self.file_suffix(name)}")
        try:
            Path(path).write_bytes(content)
        except OSError as error:
            raise destination.refusal(error, tr("Choose another folder.")) from error
        return str(path)


def _finish(output: Output, style: str, unit_m: float | None, source: str) -> None:
    """Add to a file what a sink cannot, and read it back."""
    to = output.destination
    try:
        if to.path and to.suffix == ".dxf":
            write_dxf(to.path, output.shapes, output.numbers, unit_m)
        output.confirm(source)
        if to.path and to.suffix == ".gpkg":
            save_style(to.path, to.table, style, output.fields, output.shape)
    except OSError as error:
        raise output.refusal(error) from error


@contextmanager
def _closing(sink: QgsFeatureSink) -> Iterator[QgsFeatureSink]:
    """Finish the file when the block ends, even if a traceback still refers to its sink."""
    try:
        yield sink
    finally:
        sip.delete(sink)
