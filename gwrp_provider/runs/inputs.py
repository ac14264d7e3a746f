"""The layers and points that a run is given, as the engine takes them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import shapely
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingFeatureSource,
    QgsProcessingUtils,
    QgsRasterLayer,
)
from shapely import Geometry, Point

from ...gwrp.base.errors import InputError
from ...gwrp.base.messages import tr
from ...gwrp.base.remarks import about
from ...gwrp.geometry.vectors import parts_of
from ...gwrp.inputs.files import unreadable
from ...gwrp.inputs.floors import Floor, NoFloor, is_finite, naming, read_floors
from ...gwrp.inputs.marks import Mark, finite_number, is_done
from ...gwrp.inputs.nearby import Nearby
from ...gwrp.inputs.records import level_in
from ...gwrp.inputs.units import Space
from ..reading.layers import (
    Input,
    Layer,
    crs_of,
    plain,
    read_layer,
    space_of,
    whole_table_behind,
)
from ..reading.several import items_of
from ..reading.tables import tidy_copy
from .values import RunValues

T = TypeVar("T")


class FeaturePart(NamedTuple):
    """A single geometry, its feature's label, and some of its fields if it has them."""

    geometry: Geometry
    plan_id: int | None
    label: str
    done: object
    kind: object
    seq: object


def _unopened(name: str) -> InputError:
    return InputError(tr("The layer for {name} cannot be opened. Check its path.", name=name))


class RunInputs(RunValues):
    """All are in the CRS of the leading one."""

    def _readable(self, name: str) -> object:
        """An input's value; for a table that needs tidying, the path of a tidy copy."""
        value = self._parameters.get(name)
        copy = tidy_copy(Path(value)) if isinstance(value, str) else None
        if copy is None and (path := whole_table_behind(value, self._context)):
            copy = tidy_copy(path)
            # A loaded layer has the encoding that the user chose for it.
            copy = copy if copy and copy[1].is_rearranged else None
        if copy is None:
            return value
        for remark in copy[1].remarks(name):
            self.warn(remark)
        return str(copy[0])

    def _source(self, name: str) -> QgsProcessingFeatureSource:
        source = self._algorithm.parameterAsSource(
            {name: self._readable(name)}, name, self._context
        )
        if source is None:
            raise _unopened(name)
        return source

    def raster(self, name: str) -> QgsRasterLayer:
        """An input raster layer."""
        layer = self.value(name, "RasterLayer")
        if layer is None or not layer.isValid():
            raise _unopened(name)
        return layer

    @cached_property
    def _leading(self) -> Input:
        """The input into whose CRS the others are brought; None if that is a plain file."""
        for name in ("RASTER", "DEM"):
            if self.given(name):
                return self.raster(name)
        if self._algorithm.parameterDefinition("INPUT") is None:
            return (
                None
                if self.given("FILE") or not self.given("VIEWPOINTS")
                else self._source("VIEWPOINTS")
            )
        return self._source("WALLS" if self.given("WALLS") and not self.given("INPUT") else "INPUT")

    @cached_property
    def crs(self) -> QgsCoordinateReferenceSystem:
        """The CRS of the input, or else of the walls: all other layers are brought into it."""
        return crs_of(self._leading)

    @property
    def crs_name(self) -> str:
        """For the user; empty for a drawing."""
        return (
            ""
            if self.values.get("plan_units")
            else str(self.crs.authid() or self.crs.description())
        )

    @cached_property
    def space(self) -> Space:
        """What the input's coordinates mean."""
        units = self.values.get("plan_units")
        source = self._leading if units == 0 and not self.crs.isValid() else None
        if source is not None and source.fields().lookupField("unit_m") < 0:
            self.warn(
                tr("The input has no CRS, so its unit is taken as metres. If not, set PLAN_UNITS.")
            )
        return space_of(self.crs, self._context).overridden(units or 0)

    def space_in(self, crs: QgsCoordinateReferenceSystem) -> Space:
        """What coordinates in a CRS mean."""
        return space_of(crs, self._context)

    def layer(self, name: str) -> Layer:
        """An input layer, in :attr:`crs`."""
        prefix = "" if name == "INPUT" else f"{name} "
        layer = read_layer(self._source(name), self.crs, self._context, self.monitor, prefix)
        if layer.is_garbled:
            self.warn(
                tr(
                    "Some text in {name} is garbled. Set the layer's encoding in its properties, "
                    "or save the file as UTF-8.",
                    name=name,
                )
            )
        return layer

    def layers(self, name: str) -> list[Layer]:
        """Those of a parameter that takes several, each in its own coordinates."""
        layers = []
        for item in items_of(self._parameters.get(name), self._context):
            source = QgsProcessingUtils.variantToSource(item, self._context)
            if source is None:
                raise _unopened(name)
            prefix = f"{source.sourceName()} "
            layers.append(read_layer(source, self.crs, self._context, self.monitor, prefix))
        return layers

    def opened(self, source: str) -> Layer:
        """A layer that is no parameter's, in :attr:`crs`."""
        opened = QgsProcessingUtils.variantToSource(source, self._context)
        if opened is None:
            raise unreadable(source, tr("it is damaged, or of another kind"))
        return read_layer(opened, self.crs, self._context, self.monitor)

    def parts(self, name: str, dimensions: tuple[int, ...]) -> list[FeaturePart]:
        """A layer's single parts of those dimensions, with what is known of each."""
        layer = self.layer(name)
        found = []
        columns = layer.column("plan_id"), layer.labels, *map(layer.column, ("done", "kind", "seq"))
        for feature, *known in zip(layer.features, *columns):
            parts = [
                part
                for d in dimensions
                for part in parts_of(feature.geometry, d)
                if is_finite(part)
            ]
            if not parts:
                self.warn(about(feature.name, tr("It has no usable geometry and was left out.")))
            found += [FeaturePart(part, *known) for part in parts]
        if layer.features and not found:
            raise InputError(
                tr(
                    "{name} has no geometry of the right kind. Choose another layer. A table of "
                    "points needs a first row that names the columns x and y.",
                    name=name,
                )
            )
        return found

    def shapes(self, name: str, dimensions: tuple[int, ...]) -> list[Geometry]:
        """A layer's single parts of those dimensions."""
        return [part.geometry for part in self.parts(name, dimensions)]

    def optional_shapes(self, name: str, dimensions: tuple[int, ...]) -> list[Geometry] | None:
        """As :meth:`shapes`, or None if no layer is given."""
        return self.shapes(name, dimensions) if self.given(name) else None

    def marks(self, name: str) -> tuple[Mark, ...]:
        """A layer's points, if it is given. Only a stop to keep can be done."""
        parts = self.parts(name, (0,)) if self.given(name) else []
        return tuple(
            Mark(
                part.geometry,
                part.label,
                name == "KEEP" and is_done(part.done, part.label),
                part.plan_id,
                finite_number(part.seq),
            )
            for part in parts
        )

    def allotted(
        self, name: str, dimension: int, floors: list[Floor]
    ) -> dict[int, list[FeaturePart]]:
        """By ``plan_id``, a layer's points or lines in local metres, each on one floor."""
        parts = self.parts(name, (dimension,))
        nearby = Nearby([part.geometry for part in parts])
        shares = nearby.allot(floors, [part.plan_id for part in parts])
        return {
            plan_id: [parts[i]._replace(geometry=local) for i, local in share.items()]
            for plan_id, share in shares.items()
        }

    @cached_property
    def input(self) -> Layer:
        """``INPUT``."""
        return self.layer("INPUT")

    @cached_property
    def entries(self) -> list[Floor | NoFloor]:
        """Every part of every input feature."""
        if self.level_field and self.input.source.fields().lookupField(self.level_field) < 0:
            raise InputError(
                tr("There is no field '{name}'. Check its spelling.", name=self.level_field)
            )
        columns = map(self.input.column, (self.level_field or "level", "level_name", "z"))
        features = [
            replace(feature, level=level_in(level), level_name=str(name or ""), z=finite_number(z))
            for feature, level, name, z in zip(self.input.features, *columns)
        ]
        return read_floors(features, self.space, self.monitor)

    def floors(self) -> list[Floor]:
        """The usable floors. What was repaired or is unusable goes to the log."""
        for entry in self.entries:
            for message in entry.warnings if isinstance(entry, Floor) else [entry.reason]:
                self.warn(about(entry.name, message))
        return [entry for entry in self.entries if isinstance(entry, Floor)]

    def starts(self) -> list[Point] | None:
        """The start points, if any are given."""
        if not self.given("START_POINT"):
            return self.optional_shapes("START", (0,))
        if self.given("START"):
            self.warn(tr("Both START and START_POINT are given; START_POINT is used."))
        return [point for point in [self._point("START_POINT")] if is_finite(point)]

    def _point(self, name: str) -> Point:
        point = self._algorithm.parameterAsPoint(self._parameters, name, self._context, self.crs)
        return shapely.Point(point.x(), point.y())

    def point(self, name: str) -> Point | None:
        """A point that was clicked on the map, in :attr:`crs`, or None if none was."""
        point = self._point(name) if self.given(name) else None
        if point is not None and not is_finite(point):
            raise InputError(tr("{name} is no point. Write it as x,y.", name=name))
        return point

    def _per_feature(self, name: str) -> list[object]:
        scope = self._algorithm.createExpressionContext(
            self._parameters, self._context, self.input.source
        )
        rule = self._parameters[name]
        known = self.input.source.fields()
        values = []
        scope.setFields(known)
        if not rule.prepare(scope) or (rule.field() and known.lookupField(rule.field()) < 0):
            raise InputError(
                tr(
                    "The field or expression for {name} is not valid: {rule}",
                    name=name,
                    rule=rule.asExpression(),
                )
            )
        default = self._algorithm.parameterDefinition(name).defaultValue()
        for record in self.input.records:
            scope.setFeature(record)
            value = plain(rule.value(scope, default)[0])
            try:
                values.append(default if value in (None, "") else float(value))
            except (TypeError, ValueError):
                values.append(value)  # Refused by Settings, which is told the feature's name.
        return values

    def settings(self, build: Callable[[dict[str, Any]], T]) -> list[T]:
        """The settings for each input feature, each made by ``build`` from values by name."""
        varying = [each for each in self._algorithm.declared() if each.name not in self.values]
        if not varying:
            return [build(self.values)] * len(self.input.features)
        columns = {each.name: self._per_feature(each.id) for each in varying}
        settings = []
        for feature, *row in zip(self.input.features, *columns.values()):
            with naming(feature.name):
                settings.append(build({**self.values, **dict(zip(columns, row))}))
        return settings
