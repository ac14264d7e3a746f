"""Stops as a file for a robot or a satellite receiver."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

from ..base.arrays import XY
from ..routing.cycle import legs_of


@dataclass(frozen=True)
class Waypoint:
    """``heading`` is in degrees clockwise from north, and ``z`` in metres."""

    name: str
    x: float
    y: float
    heading: float | None = None
    z: float | None = None


def _yaws(stops: Sequence[Waypoint]) -> list[float]:
    """Radians anticlockwise from the x axis. A stop with no heading faces the next."""
    return [
        math.atan2(after.y - stop.y, after.x - stop.x)
        if stop.heading is None
        else math.radians((270 - stop.heading) % 360 - 180)
        for stop, after in legs_of(list(stops))
    ]


def nav2_yaml(stops: Sequence[Waypoint]) -> str:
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


def gpx(plans: Sequence[tuple[str, Sequence[Waypoint]]], tracks: Sequence[Sequence[XY]]) -> str:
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
