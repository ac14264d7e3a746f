"""The benchmark's table for floors that are built from files."""

from __future__ import annotations

import geopandas

from .measure import Bench, Case, Lines


def files(bench: Bench, _cases: list[Case]) -> Lines:
    """From a file to a survey"""
    yield ["File", "Floors", "Area m²", "Seconds to build", "Stops", "Seen %", "Seconds to plan"]
    floors = bench.folder / "floors.gpkg"
    no_walk = bench.folder / "no_walk.gpkg"
    maps = [path for path in bench.data.glob("maps/*/*.yaml") if "keepout" not in path.name]
    paths = [*sorted(bench.data.glob("drawings/*.dxf")), *sorted(maps)]
    for path in paths:
        if path.suffix == ".dxf":
            built = bench.timed("floorfromcad", FILE=path, OUTPUT=floors)
            plan = bench.call(floors, "plansurvey")
        else:
            keep_out = next(path.parent.glob("*keepout.yaml"), None)
            mask = {"KEEPOUT": keep_out} if keep_out else {}
            built = bench.timed("floorfrommap", FILE=path, OUTPUT=floors, NO_WALK=no_walk, **mask)
            plan = bench.call(floors, "plansurvey", DEVICE=2, NO_WALK=no_walk)
        areas = geopandas.read_file(floors, layer=0).area_m2
        found = [f"{plan.results['VIEWPOINT_COUNT']}", f"{plan.results['SEEN_PCT']:.1f}"]
        floor = [str(len(areas)), f"{areas.sum():.0f}", built.time()]
        yield [
            path.name if path.suffix == ".dxf" else path.parent.name,
            *floor,
            *found,
            plan.time(0),
        ]
