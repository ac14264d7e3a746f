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
#: A shorter range is not worth coarsening for.
_LEAST_RANGE_CELLS = 5
#: In coarsening, sides that differ by no more than this factor grow together.
_SIMILAR_SIDES = 1.2
#: A window has a margin for detours of its size over this.
_SIZE_PER_MARGIN = 5

#: A value is a void if it is below all land, and this far below the next.
_LOWEST_LAND_M = -500
_LOW_VOID_GAP_M = 300
#: Or if it is one of these, or above any height, and this far above the next.
_HIGH_VOIDS = (9999, 32767, 65535, 99999)
_ABOVE_ANY_HEIGHT = 1e7
_HIGH_VOID_GAP = 900
#: Or if it is one of these, and all there is.
_LOW_VOIDS = (-9999, -32768)
_MOST_VOID_VALUES = 3

#: A hillshade's median grey is above this, and neighbours differ by this share of its deviation.
_HILLSHADE_GREY = 110
_HILLSHADE_ROUGHNESS = 0.12
#: Centres of coarser cells are rounded to so many decimals, so that whole ones stay whole.
_CENTRE_DECIMALS = 6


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
    others = places([layers.start, layers.end, *(s.point for s in layers.keep)])
    if (
        not len(area)
        or (area.max(axis=0) < -0.5).any()
        or (area.min(axis=0) > dem.size - 0.5).any()
    ):
        raise InputError(tr("AREA lies off DEM. Check both layers and their CRS."))
    cells = reach * norm(dem.axes)[::-1] / abs(determinant(dem.axes))
    ends = np.clip(np.r_[area - cells, area + cells, others], 0, dem.size - 1)
    has_detours = len(others) > 0 or layers.paths is not None
    margin = 2 + np.ptp(ends, axis=0).max() / _SIZE_PER_MARGIN * has_detours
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
    asked = np.maximum(settings.cell_size / sides, 1)
    steps = asked
    while _is_too_much(dem, counts, steps, reach):
        steps = steps.copy()
        finest = steps * sides <= _SIMILAR_SIDES * (steps * sides).min()
        steps[finest] = np.floor(steps[finest]) + 1
    if steps is not asked and 0 < reach < _LEAST_RANGE_CELLS * (steps * sides).max():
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
    is_rough = np.nansum(changes) > _HILLSHADE_ROUGHNESS * known.std() * np.isfinite(changes).sum()
    is_light = np.median(known) > _HILLSHADE_GREY
    if dem.is_bytes and is_light and known.std() and (is_rough or dem.hides_zero):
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
    for _ in range(_MOST_VOID_VALUES):
        if len(levels) < 2:
            break
        is_too_low = levels[0] * z_factor < _LOWEST_LAND_M
        is_too_high = levels[-1] in _HIGH_VOIDS or levels[-1] > _ABOVE_ANY_HEIGHT
        if is_too_low and (levels[1] - levels[0]) * z_factor > _LOW_VOID_GAP_M:
            found = [*found, levels[0]]
            levels = levels[1:]
        elif is_too_high and levels[-1] - levels[-2] > _HIGH_VOID_GAP:
            found = [*found, levels[-1]]
            levels = levels[:-1]
    if len(levels) == 1 and levels[0] in _LOW_VOIDS:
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
    xs, ys = (
        np.round(first[i] + steps[i] * np.arange(counts[i] + 1), _CENTRE_DECIMALS) for i in (0, 1)
    )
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
