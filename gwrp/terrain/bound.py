"""A lower bound on the cost of any plan that sees so many cells, whatever hides them."""

from __future__ import annotations

import math

import numpy as np

from ..base.arrays import Floats, Points
from ..geometry.frame import principal_scales
from .site import TerrainSite


def _most_in_range(site: TerrainSite) -> int:
    """The most targets that one stop could see."""
    surface = site.surface
    reach = site.settings.max_range or np.inf
    half = np.minimum(reach / principal_scales(surface.axes)[1] + 1, surface.last).astype(int)
    box = np.stack(np.meshgrid(*(np.arange(-h, h + 1) for h in half)), axis=-1)
    return min(int((surface.metres(box) <= reach + 1e-6).sum()), len(site.targets))


def lower_bound(site: TerrainSite, start: Points | None, wanted: Points, count: int) -> float:
    """For plans that see ``count`` of the places ``wanted``, besides what the stops to keep see."""
    settings = site.settings
    more = max(count, 0)
    stops = len(site.kept) + math.ceil(more / _most_in_range(site))
    if start is None or not more:
        return float(settings.view_cost * stops)
    distances: Floats = site.surface.metres(wanted - start)
    farthest = np.partition(distances, more - 1)[more - 1]
    away = max(farthest - (settings.max_range or np.inf) - 1e-6, 0)
    cheapest = 1 if site.layers.paths is None else min(settings.off_path or 1, 1)
    crossings = 2 if settings.return_ and site.end is None else 1
    return float(settings.view_cost * stops + settings.travel_cost * cheapest * crossings * away)
