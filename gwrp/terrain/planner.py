"""Plan one terrain: choose, verify, and describe."""

from __future__ import annotations

import time
from dataclasses import replace

import numpy as np
import shapely
from scipy import ndimage

from ..base.arrays import Indices, Points
from ..base.errors import InputError, failed_check
from ..base.messages import tr
from ..base.parameters import stated_values
from ..base.progress import Monitor
from ..base.terrain_settings import TerrainSettings
from ..geometry.headings import heading_towards
from ..plan import Lookout, TerrainPlan
from ..routing.given_order import renumbering_warning
from .bound import lower_bound
from .dem import Dem, surface_of
from .site import TerrainLayers, TerrainSite
from .solve import MAX_STOPS, TerrainSolver, too_many_stops
from .surface import crossings
from .verify import TerrainVerifier
from .walking import Walking

#: So many level cells together may be water.
_LAKE_CELLS = 200
#: If more of the terrain is level than this share, it is a plain.
_MOST_WATER_SHARE = 0.5
#: A stop faces the middle of about so many of the cells that it is first to see.
_HEADING_SAMPLES = 500


def _causes(walking: Walking) -> list[str]:
    """The parameters that keep stops away from some of the ground."""
    site = walking.site
    limits = {
        "OFF_PATH": site.keeps_to_paths,
        "MAX_SLOPE": site.settings.max_slope < 90,
        "NO_WALK": site.barriers,
        "NO_STOP": site.layers.no_stop,
    }
    return [name for name, is_set in limits.items() if is_set]


def _shortfall(walking: Walking, solver: TerrainSolver, seen_pct: float) -> str:
    """Why the coverage is not met."""
    site = walking.site
    causes = _causes(walking)
    said = tr(
        "{seen:.2f} % of the area is seen, short of COVERAGE ({coverage:g} %).",
        seen=np.floor(100 * seen_pct) / 100,
        coverage=site.settings.coverage,
    )
    if not site.settings.add_stops:
        return said + " " + tr("Tick ADD_STOPS to make up the rest.")
    if solver.cap is not None:
        return said + " " + tr("MAX_COST buys no more.")
    cause = tr(
        "About {seeable:.0f} % can be seen from where one can walk and stop, and further stops "
        "would each add next to nothing.",
        seeable=max(100 * (solver.seeable or 0), seen_pct),
    )
    if causes:
        remedy = tr("Ease {names}, or raise MAX_RANGE.", names=", ".join(causes))
    else:
        remedy = tr("Cells with no data cut off the rest: fill them, or raise MAX_RANGE.")
    return f"{said} {cause} {remedy}"


def _water(walking: Walking, route: Points) -> list[str]:
    """Elevation models show a lake or a river as ground that is exactly level."""
    surface = walking.site.surface
    heights = np.pad(surface.heights, 1, constant_values=np.nan)
    is_level = np.ones(surface.heights.shape, bool)
    for row, column in np.ndindex(3, 3):
        is_level &= heights[row:, column:][: len(is_level), : is_level.shape[1]] == surface.heights
    patch = ndimage.label(is_level)[0].ravel()
    is_water = (patch > 0) & (np.bincount(patch)[patch] >= _LAKE_CELLS)
    marks = crossings(route[:-1], route[1:])[1]
    wet = np.flatnonzero(is_water[surface.cells(marks)][1:])
    if not len(wet) or is_level.mean() > _MOST_WATER_SHARE or walking.site.keeps_to_paths:
        return []
    return [
        tr(
            "{length:,.0f} m of the route cross ground that is exactly level. If that is water, "
            "give it as NO_WALK.",
            length=surface.metres(marks[wet + 1] - marks[wet]).sum(),
        )
    ]


def _first_seers(site: TerrainSite, seen: list[tuple[int, Indices]]) -> Indices:
    """By cell: the first of these numbers that sees it, 0 for none, and -1 outside the area."""
    first = np.full(site.has_data.size, -1, np.int32)
    first[site.targets] = 0
    for seq, cells in reversed(seen):
        first[cells] = seq
    return first


def _bound(walking: Walking, solver: TerrainSolver, count: int) -> float:
    site = walking.site
    rest = np.zeros(walking.site.has_data.size, bool)
    rest[site.targets] = True
    for cell in (*site.kept, *site.done):
        rest[solver.seen[cell]] = False
    start = None if walking.start is None else walking.places[walking.start]
    wanted = walking.places[np.flatnonzero(rest)]
    return lower_bound(site, start, wanted, count - (len(site.targets) - len(wanted)))


def _described(walking: Walking, solver: TerrainSolver) -> TerrainPlan:
    site = walking.site
    surface = walking.site.surface
    settings = walking.site.settings
    count = solver.verified()
    cells = [*solver.stops, *site.done]
    places, at, walked = solver.walk()
    if walked.faults:
        raise failed_check(walked.faults)
    # What the stops that are done see is not new to any other.
    seen = [(seq, solver.seen[cell]) for seq, cell in enumerate(cells, 1)]
    first = _first_seers(site, seen[len(solver.stops) :] + seen[: len(solver.stops)])
    stops = []
    for (seq, sees), cell in zip(seen, cells):
        site.monitor.check()
        xy = surface.on_map(walking.places[cell])
        new = sees[first[sees] == seq]
        spots = surface.on_map(walking.places[new[:: len(new) // _HEADING_SAMPLES + 1]])
        here = at[seq - 1] if seq <= len(solver.stops) else 0
        before = at[seq - 2] if 1 < seq <= len(solver.stops) else 0
        stops.append(
            Lookout(
                point=shapely.Point(xy),
                z=float(surface.heights.flat[cell]),
                new_pct=100 * len(new) / len(site.targets),
                heading=heading_towards(xy, spots, np.ones(len(spots))) or 0.0,
                leg_m=float(walked.length[here] - walked.length[before]),
                dist_m=float(walked.length[here]),
                leg_climb_m=float(walked.climb[here] - walked.climb[before]),
                leg_cost=float(walked.cost[here] - walked.cost[before]),
            )
        )
    seen_pct = 100 * count / len(site.targets)
    is_met = count >= solver.needed
    shortfalls = () if is_met else (_shortfall(walking, solver, seen_pct),)
    renumbered = [renumbering_warning()] if solver.is_renumbered else []
    return TerrainPlan(
        stops=tuple(stops[: len(solver.stops)]),
        done=tuple(stops[len(solver.stops) :]),
        route=shapely.LineString(surface.on_map(places)),
        length_m=float(walked.length[-1]),
        climb_m=float(walked.climb[-1]),
        view_cost=settings.view_cost,
        path_cost=float(walked.cost[-1]),
        lower_bound=_bound(walking, solver, solver.needed) if is_met else None,
        seen_pct=seen_pct,
        seen=first.reshape(surface.heights.shape),
        heights=surface.heights,
        transform=surface.transform,
        profile=walked.profile,
        shortfalls=shortfalls,
        warnings=(*site.warnings, *_water(walking, places), *renumbered, *shortfalls),
    )


def plan_dem(
    dem: Dem, layers: TerrainLayers, settings: TerrainSettings, monitor: Monitor
) -> TerrainPlan:
    """Stops and a route that see the area."""
    began = time.monotonic()
    if not settings.add_stops and not layers.keep:
        raise InputError(tr("ADD_STOPS is off, but KEEP has no stops to judge. Give that layer."))
    monitor.say(tr("Reading the heights…"))
    surface, warnings, notes = surface_of(dem, layers, settings)
    monitor.say(tr("Working out where one can walk…"))
    site = TerrainSite(surface, layers, settings, monitor)
    site.warnings[:0] = warnings
    in_range = np.pi * (settings.max_range + surface.cell_size) ** 2 / surface.cell_area
    fewest = len(site.targets) * settings.coverage / 100 / in_range
    if settings.max_range and settings.add_stops and not settings.max_cost and fewest > MAX_STOPS:
        raise too_many_stops()
    walking = Walking(site)
    solver = TerrainSolver(
        walking, TerrainVerifier(surface.heights, surface.axes, settings, monitor), began
    )
    solver.run()
    if not solver.stops and not site.done:
        raise InputError(
            tr(
                "No place to stop that is in reach sees any of the area. Move the start, or ease "
                "{names}.",
                names=", ".join(
                    [*_causes(walking), "MAX_RANGE", *(["MAX_COST"] if settings.max_cost else [])]
                ),
            )
        )
    monitor.say(tr("Drawing the route…"))
    return replace(
        _described(walking, solver),
        notes=tuple(notes),
        settings=stated_values(settings),
        paths=layers.paths or (),
        no_walk=layers.no_walk,
    )
