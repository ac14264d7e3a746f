"""Time one whole ``qgis_process`` call on one core, and check what it wrote."""

from __future__ import annotations

import csv
import json
import os
import resource
import subprocess
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Union

import geopandas
import numpy as np
import shapely
from shapely import Polygon

from scripts.headless import ROOT, Profile

_CRS = "EPSG:32632"
#: Between two looks at a call's memory.
_POLLING_SECONDS = 0.01
#: A table's heading row, then its rows and remarks.
Lines = Iterator[Union[list[str], str]]


@dataclass(frozen=True)
class Case:
    """A floor in metres, in a file, and what is known of it."""

    name: str
    path: Path
    floor: Polygon
    start: tuple[float, float] | None = None
    view_cost: float = 10.0
    best_known: float | None = None
    fewest_known: int | None = None

    @property
    def walls(self) -> int:
        return int(shapely.get_num_coordinates(self.floor)) - 1 - len(self.floor.interiors)


def written_case(name: str, floor: Polygon, folder: Path) -> Case:
    """A generated floor, saved where the scale of its CRS is true."""
    floor = shapely.transform(floor, lambda xy: xy + np.array([500_000, 5_200_000]))
    geopandas.GeoDataFrame(geometry=[floor], crs=_CRS).to_file(folder / f"{name}.gpkg")
    return Case(name, folder / f"{name}.gpkg", floor, floor.point_on_surface().coords[0])


def read_cases(plans: Path, reference: Path) -> list[Case]:
    """One case per row of the reference table, and one for each plan that has no row."""
    rows = list(csv.DictReader(reference.read_text().splitlines())) if reference.is_file() else []
    paths = {path.stem: path for path in sorted(plans.glob("*.geojson"))}
    rows += [{"plan": name} for name in paths if name not in {row["plan"] for row in rows}]
    cases = []
    for row in rows:
        if row["plan"] in paths:
            feature = geopandas.read_file(paths[row["plan"]]).iloc[0]
            start = (feature.start_x, feature.start_y) if "start_x" in feature else None
            best = float(row["best_known"]) if row.get("best_known") else None
            fewest = int(row["fewest_viewpoints"]) if row.get("fewest_viewpoints") else None
            view_cost = float(row.get("view_cost") or 10)
            cases.append(
                Case(
                    row["plan"],
                    paths[row["plan"]],
                    feature.geometry,
                    start,
                    view_cost,
                    best,
                    fewest,
                )
            )
    return cases


@dataclass(frozen=True)
class Measure:
    """The numeric outputs of a call, and what it used."""

    results: dict[str, Any]
    #: Of the processor, and on the clock.
    seconds: float
    elapsed: float
    #: Resident, at the peak.
    megabytes: float
    #: The same call in an earlier release.
    release: Measure | None = None

    def time(self, decimals: int = 1) -> str:
        """The processor's seconds, and the release's in brackets."""
        ours = f"{self.seconds:.{decimals}f}"
        return f"{ours} ({self.release.time(decimals)})" if self.release else ours

    @property
    def cost(self) -> float:
        return float(self.results["TOTAL_COST"])

    @property
    def gap(self) -> float:
        return 100 * (1 - float(self.results["LOWER_BOUND"]) / self.cost)


class Bench:
    """Runs the plugin from a throwaway profile in ``folder``."""

    def __init__(self, folder: Path, data: Path, release: str | None = None) -> None:
        """``data`` is the folder that holds the plans' folder, and other real files.

        ``release`` is a commit to compare with.
        """
        self.folder = folder
        self.data = data
        #: Folders of drawings with known floors, if not the one beside the plans.
        self.drawings: list[Path] = []
        self._profile = Profile(folder / "profile")
        self._release = _profile_of(release, folder) if release else None
        #: Where that release's source is.
        self.release_root = self._release.plugins / "wec_gwrp" if self._release else None
        self._layers = {name: folder / f"{name}.gpkg" for name in ("ROUTE", "VIEWPOINTS", "WALLS")}

    def call(self, path: Path, algorithm: str = "planroute", **parameters: Any) -> Measure:
        """Plan a layer."""
        return self.timed(algorithm, INPUT=path, **self._layers, **parameters)

    def written(self, output: str) -> Any:
        """A layer of the last call, as a GeoDataFrame."""
        return geopandas.read_file(self.folder / f"{output}.gpkg")

    def timed(self, algorithm: str, **parameters: Any) -> Measure:
        """Run any algorithm: in the release first, if there is one, so that our files are left."""
        command = self._profile.command(f"gwrp:{algorithm}", **parameters)
        release = None
        if self._release:
            with suppress(json.JSONDecodeError):  # It refused the input, and printed no results.
                release = self._measure(command, self._release)
        return replace(self._measure(command, self._profile), release=release)

    def _measure(self, command: list[str], profile: Profile) -> Measure:
        core = min(os.sched_getaffinity(0))
        with (self.folder / "out.json").open("w+") as out:
            used_before = _seconds_of_children()
            began = time.perf_counter()
            process = subprocess.Popen(
                ["taskset", "-c", str(core), *command],
                env=profile.environment,
                stdout=out,
                stderr=subprocess.DEVNULL,
            )
            peak = 0.0
            while process.poll() is None:
                peak = max(peak, _peak_megabytes(process.pid))
                time.sleep(_POLLING_SECONDS)
            elapsed = time.perf_counter() - began
            out.seek(0)
            used = _seconds_of_children() - used_before
            return Measure(json.load(out)["results"], used, elapsed, peak)

    def plan(self, case: Case, **parameters: Any) -> Measure:
        """Plan a case, and check the written layers."""
        start = {} if case.start is None else {"START_POINT": "{},{}".format(*case.start)}
        parameters = {"VIEW_COST": case.view_cost, "TRAVEL_COST": 1, **start, **parameters}
        measure = self.call(case.path, **parameters)
        if not measure.results["FAILED_COUNT"]:
            self._check(case.floor, measure, parameters)
        return measure

    def survey(self, case: Case, **parameters: Any) -> tuple[Measure, Any]:
        """Survey a case, check its status and its route, and return its stops too."""
        start = {} if case.start is None else {"START_POINT": "{},{}".format(*case.start)}
        measure = self.call(case.path, "plansurvey", **start, **parameters)
        route, points = (
            geopandas.read_file(self._layers[name]) for name in ("ROUTE", "VIEWPOINTS")
        )
        line = route.geometry[0]
        walls = case.floor.boundary
        clearance = parameters.get("CLEARANCE", 0.3 if parameters.get("DEVICE") else 0.4)
        checks = {
            "status": route.status[0] == "complete" and route.n_groups[0] == 1,
            "route": case.floor.buffer(1e-5).covers(line) and points.distance(line).max() < 1e-5,
            "walking": line.distance(walls) >= parameters.get("WALK_CLEARANCE", 0.25) - 1e-5,
            "standing": points.distance(walls).min() >= clearance - 1e-5,
        }
        if not all(checks.values()):
            raise RuntimeError(f"The survey is wrong: {checks}. {route.message[0]}")
        return measure, shapely.get_coordinates(points.geometry)

    def _check(self, floor: Polygon, measure: Measure, asked: dict[str, Any]) -> None:
        """From the files alone, with no code of the plugin's."""
        route, points, walls = map(geopandas.read_file, self._layers.values())
        line = route.geometry[0]
        seen = walls[walls.seen == 1]
        eyes = shapely.get_coordinates(points.geometry)[seen.seq.to_numpy(int) - 1, None]
        ends = shapely.get_coordinates(seen.geometry).reshape(-1, 2, 2)
        area = floor.buffer(1e-5)
        rays = ends - eyes
        along = (ends[:, 1] - ends[:, 0])[:, None]
        shapely.prepare(area)
        reach = np.linalg.norm(rays, axis=2)
        sine = np.abs((rays * along).sum(axis=2)) / np.linalg.norm(along, axis=2)
        cost = asked["VIEW_COST"] * len(points) + asked["TRAVEL_COST"] * line.length
        checks = {
            "sight": shapely.covers(
                area, shapely.convex_hull(shapely.multipoints(np.hstack([eyes, ends])))
            ).all(),
            "walls": abs(seen.length.sum() + measure.results["UNSEEN_LENGTH"] - floor.length)
            < 1e-3,
            "complete": len(seen) == len(walls) or "CLEARANCE" in asked,
            "range": reach.max() <= asked.get("MAX_RANGE", np.inf) + 1e-5,
            "blind zone": shapely.distance(shapely.points(eyes[:, 0]), seen.geometry.values).min()
            >= asked.get("MIN_RANGE", 0) - 1e-5,
            "incidence": (
                sine <= reach * np.sin(np.radians(asked.get("MAX_INCIDENCE", 90))) + 1e-5
            ).all(),
            "route": area.covers(line) and line.is_closed and points.distance(line).max() < 1e-5,
            "clearance": line.distance(floor.boundary) >= asked.get("WALK_CLEARANCE", 0) - 1e-5
            and points.distance(floor.boundary).min() >= asked.get("CLEARANCE", 0) - 1e-5,
            "cost": abs(cost - measure.cost) < 1e-3 and measure.gap >= 0,
        }
        if not all(checks.values()):
            raise RuntimeError(
                f"The plan is wrong: {[name for name in checks if not checks[name]]}"
            )


class Stopwatch:
    """A host that notes the longest time between two looks at Cancel."""

    def __init__(self) -> None:
        self.last = time.perf_counter()
        self.longest = 0.0

    def progress(self, fraction: float) -> None:
        """Nothing is shown."""

    def cancelled(self) -> bool:
        now = time.perf_counter()
        self.longest = max(self.longest, now - self.last)
        self.last = now
        return False


def _profile_of(commit: str, folder: Path) -> Profile:
    profile = Profile(folder / "release", linked=False)
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True)
    (profile.plugins / "wec_gwrp").mkdir()
    subprocess.run(
        ["tar", "-x"], cwd=profile.plugins / "wec_gwrp", input=archive.stdout, check=True
    )
    return profile


def _seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _peak_megabytes(pid: int) -> float:
    """The kernel's high-water mark; a child's rusage would count this process's memory too."""
    try:
        status = Path(f"/proc/{pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) / 1024
    except (OSError, IndexError):
        return 0.0
