"""From the arguments of a public function to what the engine takes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from numbers import Real
from typing import Any, Optional, Union

import shapely
from shapely import Geometry

from .base.errors import InputError
from .base.messages import tr
from .base.parameters import parameters_of, settings_from, with_indices
from .base.settings import UNITS, Common, Settings
from .base.survey_settings import SurveySettings, survey_parameters, survey_settings
from .batch.run import Request
from .geometry.vectors import parts_of
from .inputs.floors import Floor, NoFloor, is_finite
from .inputs.marks import Mark, finite_number, is_done
from .inputs.units import Space
from .survey.site import SurveyLayers
from .terrain.site import TerrainLayers

#: A geometry, a point as (x, y), several of either, or a GeoDataFrame.
Shapes = Optional[Union[Geometry, Iterable[Any]]]
#: All the arguments of a call, by name.
Arguments = Mapping[str, Any]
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


def as_marks(value: Any, are_done: bool = False) -> list[Mark]:
    """Points with their names: from a column ``name`` or ``seq``, or else their numbers from 1."""
    shapes = as_geometries(value) or []
    marks = []
    columns = {str(name).lower(): list(value[name]) for name in getattr(value, "columns", ())}
    for i, shape in enumerate(shapes):
        row = {key: column[i] for key, column in columns.items()}
        label = row.get("name")
        name = label if isinstance(label, str) and label else str(row.get("seq", i + 1))
        finished = are_done or is_done(row.get("done"), name)
        claim = row.get("plan_id") if isinstance(row.get("plan_id"), Real) else None
        if not parts_of(shape, 0):
            raise InputError(
                tr("{value} is no point. Give points, each as (x, y) or a geometry.", value=name)
            )
        seq = finite_number(row.get("seq"))
        marks += [Mark(point, name, finished, claim, seq) for point in parts_of(shape, 0)]
    return marks


def route_settings_of(arguments: Arguments) -> Settings:
    """For whole walls."""
    return settings_from(Settings, with_indices(parameters_of(Settings).values(), arguments))


def survey_settings_of(arguments: Arguments) -> SurveySettings:
    """A value that is None is the device's."""
    return survey_settings(with_indices(survey_parameters().values(), arguments))


def with_plan_units(space: Space, arguments: Arguments) -> Space:
    """What the floors' coordinates mean, once the caller has had a say."""
    return space.overridden(UNITS.index_of(arguments["plan_units"]))


def _stops_to_keep(arguments: Arguments) -> tuple[Mark, ...]:
    return *as_marks(arguments["keep"]), *as_marks(arguments["done"], are_done=True)


def request_of(
    arguments: Arguments, floors: list[Floor | NoFloor], settings: Sequence[Common]
) -> Request:
    """With the further layers of a survey, if the function takes those."""
    layers = None
    if "objects" in arguments:
        layers = SurveyLayers(
            objects=tuple(as_marks(arguments["objects"])),
            no_walk=tuple(as_geometries(arguments["no_walk"]) or ()),
            no_stop=tuple(as_geometries(arguments["no_stop"]) or ()),
            keep=_stops_to_keep(arguments),
        )
    starts = as_geometries(arguments["start"])
    return Request(floors, settings, starts, as_geometries(arguments["targets"]), layers=layers)


def terrain_layers_of(arguments: Arguments) -> TerrainLayers:
    """In two dimensions."""
    starts = as_marks(arguments["start"])
    if len(starts) > 1:
        raise InputError(tr("There are {count} starts. Give one.", count=len(starts)))

    def shapes(name: str) -> tuple[Geometry, ...]:
        given = as_geometries(arguments[name]) or ()
        return tuple(shapely.force_2d(each) for each in given if each)

    return TerrainLayers(
        start=starts[0].point if starts else None,
        area=None if arguments["area"] is None else shapes("area"),
        paths=None if arguments["paths"] is None else shapes("paths"),
        no_walk=shapes("no_walk"),
        no_stop=shapes("no_stop"),
        keep=_stops_to_keep(arguments),
    )
