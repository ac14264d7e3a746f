"""Stops as a file for a robot or a satellite receiver."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from html import escape
from pathlib import Path
from typing import NamedTuple

import shapely
from shapely import LineString

from ..base.arrays import XY
from ..base.errors import InputError
from ..base.messages import Warn, listed, tr
from ..base.remarks import about
from ..building import Level
from ..geometry.vectors import parts_of
from ..inputs.floors import is_finite
from ..inputs.marks import finite_number, headings_in, is_done
from ..inputs.records import Record, level_in
from ..inputs.units import Space
from ..routing.cycle import legs_of


@dataclass(frozen=True)
class Waypoint:
    """``heading`` is in degrees clockwise from north, and ``z`` in metres. A robot takes a pose
    for each of its ``headings``, if it has any."""

    name: str
    x: float
    y: float
    heading: float | None = None
    z: float | None = None
    headings: tuple[float, ...] = ()

    @property
    def poses(self) -> list[Waypoint]:
        """One for each heading."""
        return [replace(self, heading=heading) for heading in self.headings] or [self]


class Outing(NamedTuple):
    """The stops of one plan that are on one level, and in one shift."""

    plan_id: object
    level: Level
    shift: Level


#: The stops of each, in walking order.
StopsByOuting = Mapping[Outing, Sequence[Waypoint]]


def waypoints_of(stops: Sequence[Record], inform: Warn, warn: Warn) -> StopsByOuting:
    """From the rows of a layer of stops, those that are still to be made."""
    found = []
    finished = 0
    for row in stops:
        points = [point for point in parts_of(row.geometry, 0) if is_finite(point)]
        if not points:
            warn(about(row.label, tr("It has no usable geometry and was left out.")))
        elif is_done(row.get("done"), row.label):
            finished += 1
        else:
            seq = finite_number(row.get("seq"))
            heading = finite_number(row.get("heading"))
            z = finite_number(row.get("z"))
            headings = headings_in(row.get("headings"), row.label)
            outing = Outing(row.get("plan_id"), row.level(), level_in(row.get("shift")))
            for point in points:
                stop = Waypoint(row.label, point.x, point.y, heading, z, headings)
                found.append((math.inf if seq is None else seq, outing, stop))
    if finished:
        inform(tr("Stops that were already done: {count}.", count=finished))
    if not found:
        raise InputError(
            tr("VIEWPOINTS has no stop that is still to be made. Choose another layer.")
        )
    plans: dict[Outing, list[Waypoint]] = {}
    for _, outing, stop in sorted(found, key=lambda row: row[0]):
        plans.setdefault(outing, []).append(stop)
    return plans


def _tags(outing: Outing, among: Collection[Outing]) -> list[str]:
    """What tells it from the others of its plan, or from those on other levels."""
    tags = []
    if len({each.level for each in among}) > 1:
        tags.append(f"level{outing.level}")
    if len({each.shift for each in among}) > 1:
        tags.append(f"shift{outing.shift}")
    return tags


def beside(path: Path, tag: str) -> Path:
    """The name of a further file."""
    return path.with_name(f"{path.stem}-{tag}{path.suffix}") if tag else path


def unit_of(stops: Sequence[Record]) -> float | None:
    """Metres per unit, by their field ``unit_m``."""
    return next(filter(None, (finite_number(row.get("unit_m")) for row in stops)), None)


def _yaws(stops: Sequence[Waypoint]) -> list[float]:
    """Radians anticlockwise from the x axis. A stop with no heading faces the next."""
    return [
        math.atan2(after.y - stop.y, after.x - stop.x)
        if stop.heading is None
        else math.radians((270 - stop.heading) % 360 - 180)
        for stop, after in legs_of(list(stops))
    ]


def _nav2_text(stops: Sequence[Waypoint]) -> str:
    """The file that Nav2's waypoint panel loads, for coordinates in metres. There, w is first."""
    lines = ["waypoints:"]
    for rank, (stop, yaw) in enumerate(zip(stops, _yaws(stops))):
        lines += [
            f"  waypoint{rank}:",
            f"    pose: [{stop.x:.6f}, {stop.y:.6f}, 0.0]",
            f"    orientation: [{math.cos(yaw / 2):.8f}, 0.0, 0.0, {math.sin(yaw / 2):.8f}]",
        ]
    return "\n".join(lines) + "\n"


def _position(longitude: float, latitude: float) -> str:
    return f'lat="{latitude:.8f}" lon="{(longitude + 180) % 360 - 180:.8f}"'


def _point(element: str, stop: Waypoint) -> str:
    height = "" if stop.z is None else f"<ele>{stop.z:.1f}</ele>"
    name = f"<name>{escape(stop.name)}</name>"
    return f"<{element} {_position(stop.x, stop.y)}>{height}{name}</{element}>"


def _gpx_text(
    plans: Sequence[tuple[str, Sequence[Waypoint]]], tracks: Sequence[Sequence[XY]]
) -> str:
    """GPX 1.1, for longitudes and latitudes: every stop, a named route a plan, and the tracks."""
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<gpx version="1.1" creator="WEC-GWRP" xmlns="http://www.topografix.com/GPX/1/1">',
        *(_point("wpt", stop) for _, stops in plans for stop in stops),
    ]
    for name, stops in plans:
        lines += [
            f"<rte><name>{escape(name)}</name>",
            *(_point("rtept", s) for s in stops),
            "</rte>",
        ]
    for track in tracks:
        lines += [
            "<trk><trkseg>",
            *(f"<trkpt {_position(*xy)}/>" for xy in track),
            "</trkseg></trk>",
        ]
    return "\n".join([*lines, "</gpx>", ""])


def nav2_files(plans: StopsByOuting, unit: float | None, warn: Warn) -> dict[str, str]:
    """For Nav2's waypoint panel, one for each level and shift: by a tag for its name, of which the
    first has none. ``unit`` is metres per unit, and None for degrees."""
    if len({(each.level, each.shift) for each in plans}) < len(plans):
        raise InputError(
            tr(
                "A Nav2 file holds one floor, but VIEWPOINTS has the plans {plans}. Select the "
                "stops of one, or filter the layer by plan_id.",
                plans=listed(list(dict.fromkeys(str(each.plan_id) for each in plans))),
            )
        )
    if unit is None:
        raise InputError(
            tr(
                "VIEWPOINTS is in degrees, and Nav2 needs metres. Reproject it, or write a "
                "GPX file."
            )
        )
    if any(stop.heading is None and not stop.headings for own in plans.values() for stop in own):
        warn(tr("Some stops have no field heading, and face the next stop."))
    files = dict[str, str]()
    for outing, stops in plans.items():
        tag = re.sub(r"[^\w.-]", "_", "-".join(_tags(outing, plans))) if files else ""
        poses = (pose for stop in stops for pose in stop.poses)
        files[tag] = _nav2_text([replace(pose, x=pose.x * unit, y=pose.y * unit) for pose in poses])
    return files


def further_files_remark(paths: Sequence[Path]) -> str:
    """For the files that :func:`nav2_files` gave, in its order."""
    return tr(
        "A Nav2 file holds one level and one shift. {first} has the first. The others are beside "
        "it: {names}.",
        first=paths[0].name,
        names=", ".join(path.name for path in paths[1:]),
    )


def gpx(plans: StopsByOuting, lines: Sequence[LineString], space: Space) -> str:
    """A GPX file with the stops, and the lines as tracks."""

    def degrees(x: float, y: float) -> tuple[float, float]:
        place = space.to_degrees and space.to_degrees(x, y)
        if not place or not (abs(place[0]) <= 360 and abs(place[1]) <= 90):
            raise InputError(
                tr(
                    "GPX needs a place on Earth, but the CRS of VIEWPOINTS is missing or "
                    "wrong. Set it."
                )
            )
        return place

    routes = []
    has_plans = len({outing.plan_id for outing in plans}) > 1
    for outing, stops in plans.items():
        prefix = f"{outing.plan_id}-" if has_plans else ""
        name = " ".join([tr("Plan {id}", id=outing.plan_id or 1), *_tags(outing, plans)])
        placed = [Waypoint(prefix + s.name, *degrees(s.x, s.y), s.heading, s.z) for s in stops]
        routes.append((name, placed))
    return _gpx_text(
        routes, [[degrees(*xy) for xy in shapely.get_coordinates(line).tolist()] for line in lines]
    )
