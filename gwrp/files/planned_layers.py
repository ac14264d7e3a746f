"""What the layers of many plans can do, besides being a tuple of GeoDataFrames."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import shapely

from ..base.errors import InputError
from ..base.messages import tr
from ..base.progress import Monitor
from ..batch.jobs import Outcome
from ..graphics.plot import draw
from ..inputs.geodataframes import is_real, records_in
from ..inputs.levels import are_stacked, level_titles
from ..inputs.records import Record, level_in
from ..outputs.paper.document import Document
from ..outputs.report.floors import floor_report
from ..outputs.report.job import JobInfo
from ..outputs.tables import SURVEY_LAYERS
from .encoding import decoded, encoded
from .geopackages import Layer
from .replacing import PathLike
from .saving import Savable, save, space_in

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from matplotlib.axes import Axes

Layers = TypeVar("Layers", bound="PlannedLayers")


def _lowest_stacked_level(walls: GeoDataFrame) -> int | None:
    """None unless levels lie over each other."""
    if "level" not in walls:
        return None
    floors = [
        Record("", shapely.multilinestrings(list(own.geometry)).convex_hull, {"level": level})
        for level, own in walls.groupby("level")
    ]
    return min(level_titles(floors)) if are_stacked(floors) else None


def _on(level: int | None, layer: GeoDataFrame) -> GeoDataFrame:
    if level is None or "level" not in layer:
        return layer
    return layer.loc[[level_in(value) == level for value in layer["level"]]]


@dataclass(frozen=True)
class Origin:
    """What the sheets are drawn from; and the tables and facts of the building, if there is one."""

    outcomes: Sequence[Outcome]
    job: JobInfo
    building: Mapping[str, Layer] = field(default_factory=dict)
    facts: Mapping[str, str] = field(default_factory=dict)


class PlannedLayers:
    """To be mixed into a named tuple with ``route``, ``viewpoints`` and ``walls``."""

    _origin: Origin | None = None

    def made_from(self: Layers, origin: Origin | None) -> Layers:
        """Let these layers be printed."""
        self._origin = origin
        return self

    def _replace(self: Any, **layers: Any) -> Any:
        return type(self)(**{**self._asdict(), **layers}).made_from(self._origin)

    def __getstate__(self) -> dict[str, Any]:
        """As plain values, so that a pickle names no module that may move."""
        origin = self._origin
        if origin is None:
            return {}
        building = {name: tuple(layer) for name, layer in origin.building.items()}
        plans = encoded([origin.outcomes, origin.job])
        return {"plans": plans, "building": building, "facts": dict(origin.facts)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state:
            outcomes, job = decoded(state["plans"])
            building = {name: Layer(*layer) for name, layer in state["building"].items()}
            self._origin = Origin(outcomes, job, building, state["facts"])

    def plot(self: Any, ax: Axes | None = None, level: int | None = None) -> Axes:
        """Draw the plans with Matplotlib, and return the axes.

        Of levels that lie over each other it draws one: that ``level``, or else the lowest.
        """
        crs = self.walls.crs
        aspect = 1.0
        if is_real(crs) and crs.is_geographic and len(self.walls):
            aspect = 1 / math.cos(math.radians(self.walls.total_bounds[1]))
        level = _lowest_stacked_level(self.walls) if level is None else level
        walls, route, stops = (_on(level, e) for e in (self.walls, self.route, self.viewpoints))
        seen = zip(walls.geometry, walls["seq"].to_numpy(object, na_value=None))
        numbered = zip(stops.geometry, stops["seq"])
        return draw([], list(seen), list(route.geometry.dropna()), list(numbered), ax, aspect)

    def _report(self, title: str, file: str) -> Document:
        if self._origin is None:
            raise InputError(
                tr(
                    "These layers do not hold the floors that sheets are drawn from. Plan again "
                    "with their stops as KEEP, and with ADD_STOPS off."
                )
            )
        job = self._origin.job
        job = replace(job, title=title or job.title or Path(file).stem)
        return floor_report(self._origin.outcomes, job, Monitor())

    def _package(self: Any) -> tuple[dict[str, Layer], dict[str, str]]:
        layers = {n: Layer(e, SURVEY_LAYERS[n.upper()].shape) for n, e in self._asdict().items()}
        origin = self._origin
        if origin is None:
            return layers, {}
        plans = encoded([origin.outcomes, origin.job.bare])
        return {**layers, **origin.building}, {**origin.facts, "plans": plans}

    def save(self: Any, path: PathLike, *more: PathLike, title: str = "") -> None:
        """As sheets (.pdf, .html), layers (.gpkg), stops (.csv, .dxf) or waypoints (.yaml, .gpx).

        Several files are written all or none. Sheets show the plan as it was made; the other
        formats have any changes to these layers.
        """
        stops = self.viewpoints
        plan = Savable(
            stops=records_in(stops),
            stop_fields=[str(name) for name in stops.columns if name != stops.geometry.name],
            routes=list(self.route.geometry.dropna()),
            report=lambda: self._report(title, path),
            package=self._package,
            space=lambda: space_in(stops.crs),
        )
        save(plan, [path, *more])
