"""From features as they come to tidy floors in local metres, and what else lies on each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ..base.errors import InputError
from ..base.messages import tr
from ..base.progress import Monitor
from ..base.remarks import about
from ..base.settings import require_wall_count
from ..building import Level
from ..geometry.cleaning import repair, tidy
from ..geometry.frame import Frame
from ..geometry.tolerances import OUTPUT
from ..geometry.vectors import parts_of
from .units import Space


@dataclass(frozen=True)
class Feature:
    """A geometry, or None, and the name by which the user knows it.

    ``damage`` says what the reader had to leave out to make a geometry at all, and ``unit_m`` is
    its field of that name, if it has one. Its other layers are those on its ``level``.
    """

    name: str
    geometry: Geometry | None
    damage: str = ""
    unit_m: object = None
    level: Level = None
    level_name: str = ""
    z: float | None = None


@dataclass(frozen=True)
class Floor:
    """One part of the feature at ``index``, numbered by ``plan_id`` from 1."""

    plan_id: int
    index: int
    name: str
    polygon: Polygon
    frame: Frame
    warnings: tuple[str, ...] = ()
    level: Level = None
    level_name: str = ""
    z: float | None = None

    @property
    def title(self) -> str:
        """What a person calls it: by its level, if it has one."""
        if self.level is None and not self.level_name:
            return tr("Floor {name}", name=self.name)
        return self.level_name or tr("Level {level}", level=self.level)

    @property
    def height_rank(self) -> tuple[float, float]:
        """It sorts floors from the lowest up."""
        level = self.level if isinstance(self.level, (int, float)) else 0
        return level, self.z or 0.0


@dataclass(frozen=True)
class NoFloor:
    """A feature in which there is nothing to plan."""

    plan_id: int
    index: int
    name: str
    reason: str


@contextmanager
def naming(name: str) -> Iterator[None]:
    """Add the feature's name to input errors."""
    try:
        yield
    except InputError as error:
        raise InputError(about(name, error)) from error


def is_finite(geometry: Geometry) -> bool:
    """Whether every coordinate is a number."""
    return bool(np.isfinite(shapely.get_coordinates(geometry)).all())


def valid_parts(feature: Feature) -> tuple[list[Polygon], list[str]]:
    """The feature's polygons in two dimensions, repaired if need be, and warnings."""
    geometry = shapely.force_2d(feature.geometry)
    parts = parts_of(geometry, 2)
    reasons = [reason for reason in shapely.is_valid_reason(parts) if reason != "Valid Geometry"]
    mend = bool(reasons)
    if not reasons and len(parts) > 1 and not shapely.MultiPolygon(parts).is_valid:
        # Parts that only share an edge stay apart: that edge is a wall.
        mend = shapely.union_all(parts).area < sum(part.area for part in parts) * (1 - 1e-9)
        reasons = [tr("its parts overlap or share an edge")]
    warnings = []
    if reasons or feature.damage:
        cause = feature.damage or reasons[0]
        warnings.append(tr("The polygon is invalid ({cause}) and was repaired.", cause=cause))
    return repair(geometry) if mend else parts, warnings


def _floors_in(feature: Feature, space: Space) -> tuple[list[tuple[Polygon, Frame]], list[str]]:
    geometry = feature.geometry
    if not parts_of(geometry, 2) and not feature.damage:
        return [], [tr("It has no polygon. Draw one, or delete the feature.")]
    if not is_finite(geometry):
        return [], [tr("Some of its coordinates are not numbers. Redraw it.")]
    for part in parts_of(geometry, 2):
        require_wall_count(shapely.get_num_coordinates(part) - 1 - len(part.interiors))
    parts, warnings = valid_parts(feature)
    floors = []
    lost = 0
    space = space.carrying(feature.unit_m, geometry)
    for part in parts:
        frame = space.frame_for(part)
        warnings += [warning for warning in frame.warnings if warning not in warnings]
        pieces = tidy(frame.to_local(part))
        wide = [piece for piece in pieces if piece.area > OUTPUT * piece.length]
        floors += [(piece, frame) for piece in wide]
        lost += max(len(pieces), 1) - len(wide)
    if not floors:
        return [], [tr("Its polygon encloses no area, even after repair. Redraw it.")]
    if len(parts) > 1 and space.straddles_antimeridian(geometry):
        warnings.append(
            tr(
                "It has parts on both sides of the meridian of 180°, which were planned apart. If "
                "they are one floor, reproject the layer to a local CRS and dissolve it."
            )
        )
    if lost:
        warnings.append(
            tr(
                "{count} slivers of no width were left out.",
                singular="One sliver of no width was left out.",
                count=lost,
            )
        )
    if parts_of(geometry, 1) or parts_of(geometry, 0):
        warnings.append(tr("Its lines and points were left out; only polygons are floors."))
    return floors, warnings


def read_floors(
    features: Sequence[Feature], space: Space, monitor: Monitor
) -> list[Floor | NoFloor]:
    """Every part of every feature, in order."""
    if not any(parts_of(feature.geometry, 2) or feature.damage for feature in features):
        raise InputError(
            tr(
                "The input has no polygons. Give floors as polygons; 'Build floor from drawing' "
                "makes them from wall lines."
            )
        )
    floors: list[Floor | NoFloor] = []
    for index, feature in enumerate(features):
        monitor.check()
        with naming(feature.name):
            parts, messages = _floors_in(feature, space)
        if not parts:
            floors.append(NoFloor(len(floors) + 1, index, feature.name, messages[0]))
        for polygon, frame in parts:
            plan_id = len(floors) + 1
            floor = Floor(plan_id, index, feature.name, polygon, frame, tuple(messages))
            floors.append(
                replace(floor, level=feature.level, level_name=feature.level_name, z=feature.z)
            )
    return floors
