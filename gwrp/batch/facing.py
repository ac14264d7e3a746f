"""Turn each stop of a plan towards what it is there to see."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ..base.progress import SILENT, Monitor
from ..geometry.headings import heading_to_walls, heading_towards
from ..plan import Stop, Wall
from ..routing.cycle import at_successors


def facing_walls(
    stops: Sequence[Stop], walls: Sequence[Wall], monitor: Monitor = SILENT
) -> tuple[Stop, ...]:
    """Stops with no heading face the walls that they see best, or else the next stop."""
    own = defaultdict(list)
    for wall in walls:
        own[wall.seq].append(wall.line)
    xy = shapely.get_coordinates([stop.point for stop in stops])
    next_xy = at_successors(xy)
    turned = []
    for i, stop in enumerate(stops):
        monitor.check()
        heading = stop.heading
        if heading is None:
            ends = shapely.get_coordinates(own[i + 1])
            heading = heading_to_walls(xy[i], ends[::2], ends[1::2])
        if heading is None:
            heading = heading_towards(xy[i], next_xy[[i]], np.ones(1))
        turned.append(replace(stop, heading=heading or 0.0))
    return tuple(turned)
