"""One run of an algorithm: its parameters as engine values, its outputs, and its log."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import fields, replace
from functools import cached_property
from typing import Any

import shapely
from qgis.core import QgsProcessingParameters

from ..gwrp.errors import InputError
from ..gwrp.floors import Floor, Nearby, NoFloor, about, is_finite, naming, read_floors
from ..gwrp.geometry.arrays import parts_of
from ..gwrp.messages import tr
from ..gwrp.progress import Monitor
from ..gwrp.settings import Limits, Settings
from ..gwrp.tables import Fields
from ..gwrp.units import Space
from .reading import Layer, crs_of, plain, read_layer, space_of
from .styling import style_on_loading
from .writing import Output, make_fields


class Run:
    """Everything that an algorithm's ``execute`` needs from QGIS."""

    def __init__(
        self, algorithm: Any, parameters: dict[str, Any], context: Any, feedback: Any
    ) -> None:
        self._algorithm, self._parameters = algorithm, parameters
        self._context, self._feedback = context, feedback
        self._outputs: list[Output] = []
        self._warned: set[str] = set()
        self.monitor = Monitor(self)
        self.results: dict[str, Any] = {}

    def progress(self, fraction: float) -> None:
        """Move the progress bar."""
        self._feedback.setProgress(100 * fraction)

    def cancelled(self) -> bool:
        """Whether Cancel was pressed."""
        return bool(self._feedback.isCanceled())

    def inform(self, text: str) -> None:
        """Add a line to the log."""
        self._feedback.pushInfo(text)

    def warn(self, text: str) -> None:
        """Add a warning to the log, once: the parts of a feature share theirs."""
        if text not in self._warned:
            self._warned.add(text)
            self._feedback.pushWarning(text)

    def value(self, name: str, kind: str = "Double") -> Any:
        """A parameter, read by ``parameterAs<kind>``."""
        return getattr(self._algorithm, f"parameterAs{kind}")(self._parameters, name, self._context)

    def given(self, name: str) -> bool:
        """Whether the user filled in this parameter."""
        value = plain(self._parameters.get(name))
        return value is not None and value != ""

    def _source(self, name: str) -> Any:
        source = self.value(name, "Source")
        if source is None:
            raise InputError(
                tr("The layer for {name} cannot be opened. Check its path.", name=name)
            )
        return source

    @cached_property
    def crs(self) -> Any:
        """The CRS of the input, or else of the walls: all other layers are brought into it."""
        walls_only = self.given("WALLS") and not self.given("INPUT")
        return crs_of(self._source("WALLS" if walls_only else "INPUT"))

    @cached_property
    def space(self) -> Space:
        """What the input's coordinates mean."""
        units = self.value("PLAN_UNITS", "Enum")
        if not units and not self.crs.isValid():
            self.warn(
                tr("The input has no CRS, so its unit is taken as metres. If not, set PLAN_UNITS.")
            )
        return space_of(self.crs, self._context).overridden(units)

    def layer(self, name: str) -> Layer:
        """An input layer, in :attr:`crs`."""
        prefix = "" if name == "INPUT" else f"{name} "
        return read_layer(self._source(name), self.crs, self._context, self.monitor, prefix)

    def shapes(self, name: str, dimensions: tuple[int, ...]) -> tuple[list[Any], list[Any]]:
        """A layer's single parts of those dimensions, and the ``plan_id`` of each, if any."""
        layer, shapes, claims = self.layer(name), [], []
        for feature, plan_id in zip(layer.features, layer.column("plan_id")):
            parts = [
                part
                for d in dimensions
                for part in parts_of(feature.geometry, d)
                if is_finite(part)
            ]
            if not parts:
                self.warn(about(feature.name, tr("It has no usable geometry and was left out.")))
            shapes += parts
            claims += [plan_id] * len(parts)
        return shapes, claims

    def optional_shapes(self, name: str, dimensions: tuple[int, ...]) -> list[Any] | None:
        """As :meth:`shapes` without the ids, or None if no layer is given."""
        return self.shapes(name, dimensions)[0] if self.given(name) else None

    def allotted(self, name: str, dimension: int, floors: list[Floor]) -> dict[int, list[Any]]:
        """By ``plan_id``, a layer's points or lines in local metres, each on one floor."""
        shapes, claims = self.shapes(name, (dimension,))
        if not shapes and self._source(name).featureCount():
            raise InputError(
                tr("{name} has no geometry of the right kind. Choose another layer.", name=name)
            )
        return Nearby(shapes).allot(floors, claims)

    @cached_property
    def input(self) -> Layer:
        """``INPUT``."""
        return self.layer("INPUT")

    @cached_property
    def entries(self) -> list[Floor | NoFloor]:
        """Every part of every input feature."""
        return read_floors(self.input.features, self.space, self.monitor)

    def floors(self) -> list[Floor]:
        """The usable floors. What was repaired or is unusable goes to the log."""
        for entry in self.entries:
            for message in entry.warnings if isinstance(entry, Floor) else [entry.reason]:
                self.warn(about(entry.name, message))
        return [entry for entry in self.entries if isinstance(entry, Floor)]

    def starts(self) -> list[Any] | None:
        """The start points, if any are given."""
        if not self.given("START_POINT"):
            return self.optional_shapes("START", (0,))
        if self.given("START"):
            self.warn(tr("Both START and START_POINT are given; START_POINT is used."))
        point = self._algorithm.parameterAsPoint(
            self._parameters, "START_POINT", self._context, self.crs
        )
        return [point for point in [shapely.Point(point.x(), point.y())] if is_finite(point)]

    def limits(self) -> Limits:
        """The sensor limits."""
        return Limits(**{field.name: self.value(field.name.upper()) for field in fields(Limits)})

    def _per_feature(self, name: str) -> list[Any]:
        if not QgsProcessingParameters.isDynamic(self._parameters, name):
            return [self.value(name)] * len(self.input.records)
        scope = self._algorithm.createExpressionContext(
            self._parameters, self._context, self.input.source
        )
        rule, known, values = self._parameters[name], self.input.source.fields(), []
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
                values.append(float(default if value in (None, "") else value))
            except (TypeError, ValueError):
                values.append(value)  # Refused by Settings, which is told the feature's name.
        return values

    def settings(self) -> list[Settings]:
        """The settings for each input feature."""
        shared = Settings(limits=self.limits())
        if self._algorithm.parameterDefinition("METHOD"):
            shared = replace(
                shared,
                method=self.value("METHOD", "Enum"),
                time_limit=self.value("TIME_LIMIT"),
                seed=self.value("SEED", "Int"),
                solver=self.value("SOLVER", "String").strip(),
            )
        settings = []
        for feature, view, travel in zip(
            self.input.features, *map(self._per_feature, ("VIEW_COST", "TRAVEL_COST"))
        ):
            with naming(feature.name):
                settings.append(replace(shared, view_cost=view, travel_cost=travel))
        return settings

    def output(
        self, name: str, ours: Fields, shape: Any, style: str, carried: Iterable[Any] = ()
    ) -> Output:
        """Open an output layer in :attr:`crs`, and finish the one opened before it."""
        self.close()
        sink, destination = self._algorithm.parameterAsSink(
            self._parameters, name, self._context, make_fields(ours, carried), shape, self.crs
        )
        if sink is not None:
            self.results[name] = destination
            style_on_loading(self._context, destination, style)
        self._outputs.append(Output(name, sink, ours, shape, self.monitor))
        return self._outputs[-1]

    def close(self) -> None:
        """Finish all open outputs."""
        while self._outputs:
            self._outputs.pop().close()
