"""The benchmark's tables for terrain."""

from __future__ import annotations

import csv
import os
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import geopandas
import numpy as np
from osgeo import gdal

from gwrp.base.arrays import Floats, Mask
from gwrp.base.progress import SILENT, Monitor
from gwrp.base.terrain_settings import TerrainSettings
from gwrp.terrain.arrays import dem_from_array
from gwrp.terrain.planner import plan_dem
from gwrp.terrain.sight import Viewsheds, numbered
from gwrp.terrain.site import TerrainLayers
from gwrp.terrain.surface import Surface
from gwrp.terrain.verify import TerrainVerifier
from scripts.hills import mountains, write_dem

from .measure import Bench, Case, Lines, Measure, Stopwatch

_OBSERVERS = 12


def _grid(path: Path) -> tuple[Floats, Any]:
    file = gdal.Open(str(path))
    band = file.GetRasterBand(1)
    values = np.frombuffer(band.ReadRaster(buf_type=gdal.GDT_Float64)).reshape(band.YSize, -1)
    return np.where(values == band.GetNoDataValue(), np.nan, values), file.GetGeoTransform()


def _centre(transform: Any, row: int, column: int) -> tuple[float, float]:
    return transform[0] + (column + 0.5) * transform[1], transform[3] + (row + 0.5) * transform[5]


def _references(bench: Bench) -> list[dict[str, Any]]:
    table = bench.data / "terrain.csv"
    rows = csv.DictReader(table.read_text().splitlines()) if table.is_file() else []
    return [{**row, "path": bench.data / "terrain" / f"{row['plan']}.tif"} for row in rows]


def _plan(bench: Bench, dem: Path, **parameters: Any) -> tuple[Measure, list[str]]:
    """From the middle cell, unless a start is given. The written files must agree."""
    heights, transform = _grid(dem)
    start = "{},{}".format(*_centre(transform, len(heights) // 2, heights.shape[1] // 2))
    files = {name: bench.folder / f"{name}.gpkg" for name in ("ROUTE", "VIEWPOINTS")}
    parameters = {"START_POINT": start, "SEEN": bench.folder / "seen.tif", **files, **parameters}
    found = bench.timed("planterrain", DEM=dem, **parameters)
    route = geopandas.read_file(files["ROUTE"], layer=0)
    seen = _grid(parameters["SEEN"])[0]
    share = 100 * (seen > 0).sum() / np.isfinite(seen).sum()
    if share < float(parameters["COVERAGE"]) or not route.geometry[0].is_closed:
        raise RuntimeError(f"The plan is wrong. {route.message[0]}")
    figures = [found.results[name] for name in ("VIEWPOINT_COUNT", "ROUTE_LENGTH", "CLIMB")]
    cells = [f"{each:.0f}" for each in (*figures, found.cost)]
    return found, [*cells, found.time(0), f"{found.megabytes:.0f}"]


_COLUMNS = ["Stops", "Walk m", "Climb m", "Cost", "Seconds", "MB"]


def terrain(bench: Bench, _cases: list[Case]) -> Lines:
    """Terrain"""
    yield ["DEM", "Cells", "Range m", "Coverage %", *_COLUMNS, "÷ best known", "÷ greedy"]
    ratios = []
    for row in _references(bench):
        asked = {"MAX_RANGE": row["max_range"], "COVERAGE": row["coverage"]}
        found, figures = _plan(bench, row["path"], CURVATURE="false", **asked)
        ratios.append(found.cost / float(row["best_known"]))
        compared = [f"{ratios[-1]:.3f}", f"{found.cost / float(row['greedy_then_tour']):.3f}"]
        yield [row["plan"], row["cells"], *asked.values(), *figures, *compared]
    if ratios:
        yield f"Cost ÷ best known: mean {statistics.mean(ratios):.3f}, worst {max(ratios):.3f}."


def rasters(bench: Bench, _cases: list[Case]) -> Lines:
    """Terrain with paths, in a city, and of a million cells"""
    yield ["DEM", "Settings", *_COLUMNS]
    raw = bench.data / "raw"
    hike = {"PATHS": raw / "andorra-ways.gpkg", "START_POINT": "1.521,42.507"}
    city = {"MAX_SLOPE": 30, "MAX_RANGE": 200, "COVERAGE": 50}
    million = write_dem(bench.folder / "generated-1000-by-1000.tif", mountains(1000, 1200), 30)
    runs: list[tuple[Path, dict[str, Any]]] = [
        (raw / "andorra-degrees.tif", {**hike, "MAX_RANGE": 4000, "COVERAGE": 50}),
        (raw / "andorra-degrees.tif", {**hike, "MAX_RANGE": 4000, "COVERAGE": 50, "OFF_PATH": 0}),
        (raw / "bilbao-surface.tif", {**city, "START_POINT": "500815,4795625"}),
        (million, {"MAX_RANGE": 3000, "COVERAGE": 90}),
    ]
    for dem, asked in runs:
        if dem.is_file():
            shown = [f"{name} {value}" for name, value in asked.items() if name not in hike]
            settings = ", ".join(["PATHS", *shown] if "PATHS" in asked else shown)
            yield [dem.stem, settings, *_plan(bench, dem, **asked)[1]]
    watch = Stopwatch()
    settings_ = TerrainSettings(max_range=3000, time_limit=90)
    plan_dem(dem_from_array(*_grid(million)), TerrainLayers(), settings_, Monitor(watch))
    watch.cancelled()
    yield f"The longest wait for Cancel on the million cells: {watch.longest:.2f} s."


def _by_gdal(dem: Path, eye: tuple[float, float], shape: Any, transform: Any, reach: float) -> Mask:
    file = gdal.Open(str(dem))
    seen = gdal.ViewshedGenerate(
        file.GetRasterBand(1), "MEM", "", [], *eye, 1.6, 1, 1, 0, 0, 0, 0, gdal.GVM_Edge, reach
    )
    x, _, _, y, _, _ = seen.GetGeoTransform()
    top = round((y - transform[3]) / transform[5])
    left = round((x - transform[0]) / transform[1])
    whole = np.zeros(shape, bool)
    part = np.frombuffer(seen.ReadRaster(), np.uint8)
    whole[top:, left:][: seen.RasterYSize, : seen.RasterXSize] = part.reshape(seen.RasterYSize, -1)
    return whole


def _by_grass(dem: Path, eyes: list[Any], reach: float, folder: Path) -> tuple[list[Mask], float]:
    """Viewsheds, and the seconds in ``r.viewshed`` itself."""
    script = [f"r.in.gdal -o input='{dem}' output=dem", "g.region raster=dem"]
    for i, (x, y) in enumerate(eyes):
        script += [
            "date +%s.%N",
            f"r.viewshed -b input=dem output=v{i} coordinates={x},{y} observer_elevation=1.6 "
            f"target_elevation=1 max_distance={reach}",
            "date +%s.%N",
            f"r.out.gdal --overwrite -c input=v{i} output='{folder}/v{i}.tif'",
        ]
    place = folder / f"grass-{dem.stem}"
    command = ["grass", "-c", str(dem), str(place), "--exec", "sh", "-ec", "\n".join(script)]
    environment = {**os.environ, "HOME": str(folder), "PATH": f"/usr/bin:{os.environ['PATH']}"}
    printed = subprocess.run(command, env=environment, capture_output=True, check=True).stdout
    seconds = np.diff(np.array(printed.split(), float))[::2].sum()
    return [_grid(folder / f"v{i}.tif")[0] > 0 for i in range(len(eyes))], float(seconds)


def viewsheds(bench: Bench, _cases: list[Case]) -> Lines:
    """Viewsheds against the exact definition"""
    yield ["DEM", "Method", "Missed %", "Extra %", "ms each"]
    for row in _references(bench):
        heights, transform = _grid(row["path"])
        reach = float(row["max_range"])
        surface = Surface(heights, np.zeros(2), np.diag([transform[1], transform[5]]))
        settings = TerrainSettings(max_range=reach, curvature=False)
        cells = np.flatnonzero(np.isfinite(heights))
        many = np.random.default_rng(0).choice(cells, 1000)
        stops = many[:_OBSERVERS]
        verifier = TerrainVerifier(heights, surface.axes, settings, SILENT)
        eyes = [_centre(transform, *divmod(int(stop), heights.shape[1])) for stop in stops]
        times = [time.perf_counter()]
        exact = [numbered(heights.shape, verifier.seen(stop, cells)) >= 0 for stop in stops]
        times.append(time.perf_counter())
        table = Viewsheds(surface, settings, SILENT).table(many, numbered(heights.shape, cells))
        times.append(time.perf_counter())
        by_gdal = [_by_gdal(row["path"], eye, heights.shape, transform, reach) for eye in eyes]
        seconds = np.diff([*times, time.perf_counter()])
        swept = [numbered(heights.shape, cells[table.elements(i)]) >= 0 for i in range(_OBSERVERS)]
        found = {
            "verifier": (exact, seconds[0]),
            "sweep": (swept, seconds[1] * _OBSERVERS / len(many)),
            f"GDAL {gdal.__version__}": (by_gdal, seconds[2]),
        }
        if shutil.which("grass"):
            found["GRASS"] = _by_grass(row["path"], eyes, reach, bench.folder)
        else:
            print("GRASS is not installed, and is left out.", file=sys.stderr)
        truth = np.array(exact)
        everywhere = surface.places(np.arange(heights.size))
        near = [surface.metres(everywhere - surface.places(stop)) <= reach + 1e-6 for stop in stops]
        for name, (grids, taken) in found.items():
            seen = np.array(grids) & np.isfinite(heights) & np.reshape(near, truth.shape)
            errors = [100 * wrong.sum() / truth.sum() for wrong in (truth & ~seen, seen & ~truth)]
            yield [
                row["plan"],
                name,
                *(f"{each:.2f}" for each in (*errors, 1000 * taken / _OBSERVERS)),
            ]
