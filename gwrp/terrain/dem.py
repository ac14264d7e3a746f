"""From a raster of any size to the surface that is planned on: a window of it, perhaps coarser."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely

from ..base.arrays import Floats, Indices, Points
from ..base.errors import InputError
from ..base.messages import tr
from ..base.terrain_settings import TerrainSettings
from ..geometry.frame import Frame, determinant
from ..geometry.vectors import norm
from .site import TerrainLayers
from .surface import Surface

#: The most cells in the grid that is planned on, and in range of one stop.
MAX_CELLS = 1_500_000
MAX_IN_RANGE = 210_000
#: A range of fewer cells than this is not worth coarsening for.
_LEAST_RANGE = 5
#: No land is lower, in metres; and what files hold for a void that would pass for a summit.
_LOWEST = -500
_HIGH_VOIDS = (9999, 32767, 65535, 99999)


@dataclass(frozen=True)
class Dem:
    """A raster whose cell (column, row) has its centre at ``origin + place @ axes``, in metres.

    ``read`` gives the values at some rows and columns, with NaN where there is no data.
    """

    size: Indices
    origin: Points
    axes: Floats
    read: Callable[[Indices, Indices], Floats]
    #: Whether its cells are bytes; and whether, as in GDAL's hillshades, 0 stands for no data.
    is_bytes: bool = False
    hides_zero: bool = False


def no_heights() -> InputError:
    """The error for a picture."""
    return InputError(
        tr("DEM is a picture, not heights. Choose an elevation model, with metres in its cells.")
    )


def _window(dem: Dem, layers: TerrainLayers, reach: float) -> tuple[Indices, Indices]:
    """The first and last place of all that is in range of the area, with room for detours."""
    if layers.area is None or not reach:
        return np.zeros(2, int), dem.size - 1
    to_places = Frame(np.zeros(2), dem.axes).to_world

    def places(shapes: object) -> Points:
        xy = shapely.get_coordinates(shapes) - dem.origin
        return shapely.get_coordinates(to_places(shapely.multipoints(xy)))

    area = places(layers.area)
    others = places([layers.start, *(s.point for s in layers.keep)])
    if (
        not len(area)
        or (area.max(axis=0) < -0.5).any()
        or (area.min(axis=0) > dem.size - 0.5).any()
    ):
        raise InputError(tr("AREA lies off DEM. Check both layers and their CRS."))
    cells = reach * norm(dem.axes)[::-1] / abs(determinant(dem.axes))
    ends = np.clip(np.r_[area - cells, area + cells, others], 0, dem.size - 1)
    margin = 2 + np.ptp(ends, axis=0).max() / 5 * (len(others) > 0 or layers.paths is not None)
    low, high = ends.min(axis=0) - margin, ends.max(axis=0) + margin
    return np.maximum(low, 0).astype(int), np.minimum(high, dem.size - 1).astype(int)


def _is_too_much(dem: Dem, counts: Indices, steps: Floats, reach: float) -> bool:
    disc = np.pi * (reach or np.inf) ** 2 / abs(determinant(dem.axes)) / steps.prod()
    cells = (counts / steps).prod()
    return bool(cells > MAX_CELLS or min(disc, 4 * cells) > MAX_IN_RANGE)


def _steps(dem: Dem, counts: Indices, settings: TerrainSettings) -> tuple[Floats, bool]:
    """The raster's cells to one of the plan's, each way; and whether the work forced that."""
    sides = norm(dem.axes)
    reach = settings.max_range
    steps = asked = np.maximum(settings.cell_size / sides, 1)
    while _is_too_much(dem, counts, steps, reach):
        steps = steps.copy()
        finest = steps * sides <= 1.2 * (steps * sides).min()
        steps[finest] = np.floor(steps[finest]) + 1
    if steps is not asked and 0 < reach < _LEAST_RANGE * (steps * sides).max():
        raise InputError(
            tr(
                "The terrain is too large for so short a MAX_RANGE: it would need cells of "
                "{size:,.0f} m. Give a smaller AREA, with the start near it.",
                size=(steps * sides).max(),
            )
        )
    return steps, steps is not asked


def _refuse_hillshade(dem: Dem, values: Floats) -> None:
    """Level ground is a light grey there, and neighbours differ nearly as much as any two cells."""
    known = values[np.isfinite(values)]
    changes = np.abs(np.diff(values, axis=1))
    is_rough = np.nansum(changes) > 0.12 * known.std() * np.isfinite(changes).sum()
    if dem.is_bytes and np.median(known) > 110 and known.std() and (is_rough or dem.hides_zero):
        raise InputError(
            tr(
                "DEM looks like a hillshade or a grey picture, not heights. Choose the elevation "
                "model itself. If these are heights, save them as Int16 or Float32."
            )
        )


def _clear_voids(values: Floats, z_factor: float) -> list[str]:
    """Blank the values that stand apart from all ground, and say which."""
    levels = np.unique(values[np.isfinite(values)])
    found = list[float]()
    for _ in range(3):
        if len(levels) < 2:
            break
        if levels[0] * z_factor < _LOWEST and (levels[1] - levels[0]) * z_factor > 300:
            found = [*found, levels[0]]
            levels = levels[1:]
        elif (levels[-1] in _HIGH_VOIDS or levels[-1] > 1e7) and levels[-1] - levels[-2] > 900:
            found = [*found, levels[-1]]
            levels = levels[:-1]
    if len(levels) == 1 and levels[0] in (-9999, -32768):
        found.append(levels[0])
    values[np.isin(values, found)] = np.nan
    return [
        tr(
            "DEM holds the value {value:g}, which is no height, and was taken as no data. Declare "
            "it so in the layer's properties.",
            value=value,
        )
        for value in found
    ]


def _between(values: Floats, lines: Indices, wanted: Floats) -> Floats:
    """The rows at ``wanted``, from those at ``lines``."""
    low, high = (values[np.searchsorted(lines, end(wanted))] for end in (np.floor, np.ceil))
    return np.asarray(low + (wanted % 1)[:, None] * (high - low))


def surface_of(
    dem: Dem, layers: TerrainLayers, settings: TerrainSettings
) -> tuple[Surface, list[str], list[str]]:
    """With warnings and notes. A coarser grid takes the raster's height at each of its centres."""
    low, high = _window(dem, layers, settings.max_range)
    steps, is_forced = _steps(dem, high - low + 1, settings)
    counts, spare = np.divmod(high - low, steps)
    first = low + spare / 2
    xs, ys = (np.round(first[i] + steps[i] * np.arange(counts[i] + 1), 6) for i in (0, 1))
    columns, rows = (np.unique(np.r_[np.floor(at), np.ceil(at)]).astype(int) for at in (xs, ys))
    if min(len(xs), len(ys)) < 2:
        raise InputError(
            tr("The grid is only one cell wide. Lower CELL_SIZE, or choose a larger DEM.")
        )
    values = np.array(dem.read(rows, columns), float)
    values[~np.isfinite(values)] = np.nan
    warnings = _clear_voids(values, settings.z_factor)
    heights = _between(_between(values, rows, ys).T, columns, xs).T * settings.z_factor
    if np.isnan(heights).all():
        raise InputError(tr("DEM has no data here. Check BAND and AREA."))
    _refuse_hillshade(dem, values)
    origin = dem.origin + (first[:, None] * dem.axes).sum(axis=0)
    surface = Surface(np.ascontiguousarray(heights), origin, dem.axes * steps[:, None])
    sides = norm(surface.axes)
    notes = []
    grid = tr(
        "The plan is made on {columns} by {rows} cells of {wide:.4g} by {high:.4g} m.",
        columns=len(xs),
        rows=len(ys),
        wide=sides[0],
        high=sides[1],
    )
    if is_forced:
        advice = tr("For finer cells, give a smaller AREA or a shorter MAX_RANGE.")
        warnings.append(
            " ".join([tr("The raster was coarsened, to limit the work."), grid, advice])
        )
    else:
        notes.append(grid)
    return surface, warnings, notes
