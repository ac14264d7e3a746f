"""From the arguments of a public function to what the engine takes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import wraps
from typing import Any, Optional, TypeVar, Union, cast

import shapely
from shapely import Geometry, Point

from .base.errors import InputError
from .base.messages import Warn, tr
from .base.parameters import parameters_of, settings_from, with_indices
from .base.settings import UNITS, Common, Settings
from .base.survey_settings import EndLevels, SurveySettings, survey_parameters, survey_settings
from .batch.run import Request, survey_request
from .geometry.vectors import parts_of
from .inputs.floors import Floor, NoFloor, is_finite
from .inputs.marks import Mark, marks_of
from .inputs.records import Record, records_of
from .inputs.survey_layers import DIMENSIONS
from .inputs.units import Space
from .plan import Survey
from .terrain.site import TerrainLayers

#: A geometry, a point as (x, y), several of either, or a GeoDataFrame.
Shapes = Optional[Union[Geometry, Iterable[Any]]]
#: It is given each better plan of a floor before the last, and returns true to end with that.
OnPlan = Callable[[Survey], object]
#: All the arguments of a call, by name.
Arguments = Mapping[str, Any]
Function = TypeVar("Function", bound=Callable[..., Any])
#: How much of a wrong value an error quotes.
_QUOTED_LETTERS = 60


def as_geometries(value: Any) -> list[Geometry] | None:
    """A geometry, a pair of coordinates or a sequence of either, as a list of geometries."""
    if value is None:
        return None
    try:
        if isinstance(value, shapely.Geometry):
            found = [value]
        elif hasattr(value, "geometry") or not len(value):
            found = list(getattr(value, "geometry", ()))
        elif all(hasattr(number, "__float__") for number in value):
            found = [shapely.Point(*value)]
        else:
            found = [
                each if each is None or isinstance(each, shapely.Geometry) else shapely.Point(each)
                for each in value
            ]
    except (TypeError, ValueError):
        found = [value]
    if not all(
        each is None or (isinstance(each, shapely.Geometry) and is_finite(each)) for each in found
    ):
        raise InputError(
            tr(
                "{value} is no geometry. Give Shapely geometries, or a point as (x, y).",
                value=repr(value)[:_QUOTED_LETTERS],
            )
        )
    return found


def as_records(value: Any) -> list[Record]:
    """The rows of a GeoDataFrame; or geometries, each alone or in a dict with its fields.

    Each is named by its field ``name`` or ``seq``, or else by its number from 1.
    """
    given = [value] if isinstance(value, Mapping) else value
    if isinstance(given, (list, tuple)) and any(isinstance(each, Mapping) for each in given):
        rows = [dict(each) if isinstance(each, Mapping) else {"geometry": each} for each in given]
        shapes = as_geometries([row.pop("geometry", None) for row in rows]) or []
    else:
        shapes = as_geometries(given) or []
        columns = {name: list(given[name]) for name in getattr(given, "columns", ())}
        rows = [{name: column[i] for name, column in columns.items()} for i in range(len(shapes))]
    names = list(dict.fromkeys(name for row in rows for name in row))
    values = ([row.get(name) for name in names] for row in rows)
    return records_of(map(str, names), zip(shapes, values))


def _points(value: Any, **fields: object) -> list[Record]:
    """With these fields, whatever they had."""
    records = as_records(value)
    for record in records:
        if not parts_of(record.geometry, 0):
            raise InputError(
                tr(
                    "{value} is no point. Give points, each as (x, y) or a geometry.",
                    value=record.label,
                )
            )
    return [replace(record, fields={**record.fields, **fields}) for record in records]


def route_settings_of(arguments: Arguments) -> Settings:
    """For whole walls."""
    return settings_from(Settings, with_indices(parameters_of(Settings).values(), arguments))


def survey_settings_of(arguments: Arguments) -> SurveySettings:
    """A value that is None is the device's."""
    return survey_settings(with_indices(survey_parameters().values(), arguments))


def with_plan_units(space: Space, arguments: Arguments) -> Space:
    """What the floors' coordinates mean, once the caller has had a say."""
    return space.overridden(UNITS.index_of(arguments["plan_units"]))


def _one_point(arguments: Arguments, keyword: str) -> Point | None:
    marks = _marks(_points(arguments[keyword], done=False))
    if len(marks) > 1:
        raise InputError(tr("{name} has {count} points. Give one.", name=keyword, count=len(marks)))
    return marks[0].point if marks else None


def takes_return(function: Function) -> Function:
    """``return`` is a word of Python's own, so the keyword is ``return_``. Both are taken."""

    @wraps(function)
    def renaming(*values: Any, **keywords: Any) -> Any:
        if "return" in keywords:
            keywords["return_"] = keywords.pop("return")
        return function(*values, **keywords)

    return cast(Function, renaming)


def _stops_to_keep(arguments: Arguments) -> list[Record]:
    return [*_points(arguments["keep"]), *_points(arguments["done"], done=True)]


def _marks(records: list[Record]) -> tuple[Mark, ...]:
    return tuple(mark for record in records for mark in marks_of(record, are_stops=True))


def request_of(
    arguments: Arguments, floors: list[Floor | NoFloor], settings: Sequence[Common], warn: Warn
) -> Request:
    """With the further layers of a survey, if the function takes those."""
    starts = as_geometries(arguments["start"])
    request = Request(floors, settings, starts, as_geometries(arguments["targets"]))
    if "objects" not in arguments:
        return request
    if (on_plan := arguments["on_plan"]) is not None:
        if not callable(on_plan) or arguments.get("executor") is not None:
            raise InputError(tr("on_plan must be a function, and cannot go with an executor."))
        request = replace(request, watch=lambda outcome: on_plan(outcome.plan))
    levels = settings_from(EndLevels, arguments)
    request = replace(request, end=_one_point(arguments, "end_point"), levels=levels)
    tables = {name: as_records(arguments.get(name.lower())) for name in DIMENSIONS}
    tables["OBJECTS"] = _points(arguments["objects"])
    tables["KEEP"] = _stops_to_keep(arguments)
    tables["NO_WALK"] += as_records(arguments.get("more_no_walk"))
    return survey_request(request, tables, warn, arguments.get("level_field") or "")


def terrain_layers_of(arguments: Arguments) -> TerrainLayers:
    """In two dimensions."""

    def shapes(name: str) -> tuple[Geometry, ...]:
        given = as_geometries(arguments[name]) or ()
        return tuple(shapely.force_2d(each) for each in given if each)

    return TerrainLayers(
        start=_one_point(arguments, "start"),
        end=_one_point(arguments, "end_point"),
        area=None if arguments["area"] is None else shapes("area"),
        paths=None if arguments["paths"] is None else shapes("paths"),
        no_walk=shapes("no_walk"),
        no_stop=shapes("no_stop"),
        keep=_marks(_stops_to_keep(arguments)),
    )
