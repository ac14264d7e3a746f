"""Draw the example practice, as a CAD file in millimetres and as a robot's map; and some hills."""

from __future__ import annotations

from pathlib import Path

import numpy as np
import shapely
from shapely import Geometry, affinity, box

from .dxf_text import Pairs, arc, insert, polyline, text, write_dxf
from .headless import ROOT
from .hills import mountains, write_dem

_LEAF = 900
#: Each door's hinge, the direction of its doorway, and whether it swings to the right of that.
_DOORS = [
    *(((x, 5000), 0, True) for x in (3400, 8000, 12600)),
    *(((x, 7100), 0, False) for x in (2500, 6000, 9500, 12900)),
    ((0, 5600), 90, True),
    ((22000, 5100), 90, False),
    ((22000, 6900), 270, True),
]
_WINDOWS = [
    *(box(x, -300, x + 2000, 0) for x in (1300, 5900, 10500, 15000, 18500)),
    *(box(x, 12000, x + 1600, 12300) for x in (1000, 4500, 8000, 11400, 15200, 18700)),
]
_ROOM_NAMES = {
    "Surgery 1": (1200, 3000),
    "Surgery 2": (5800, 3000),
    "Surgery 3": (10400, 3000),
    "Office": (900, 8800),
    "Lab": (4600, 8800),
    "Staff": (8000, 8800),
    "Store": (11400, 8800),
}
_COLUMNS = [box(17800, y, 18200, y + 400) for y in (3300, 8300)]


def _doorway(hinge: tuple[int, int], turn: int) -> Geometry:
    return affinity.translate(affinity.rotate(box(0, -400, _LEAF, 400), turn, (0, 0)), *hinge)


def _partitions() -> list[Geometry]:
    return [
        box(0, 5000, 14000, 5150),
        box(0, 6950, 14000, 7100),
        *(box(x, 0, x + 150, 5000) for x in (4600, 9200, 13850)),
        *(box(x, 7100, x + 150, 12000) for x in (3500, 7000, 10500, 13850)),
    ]


def practice_floor() -> Geometry:
    """The free space, with the outer doors shut and the windows flush."""
    doorways = shapely.union_all([_doorway(hinge, turn) for hinge, turn, _ in _DOORS[:7]])
    solid = shapely.union_all([*_partitions(), *_COLUMNS]).difference(doorways)
    return box(0, 0, 22000, 12000).difference(solid)


def practice_entities() -> tuple[list[Pairs], dict[str, list[Pairs]]]:
    """The entities and blocks of a sheet with two-faced walls, furniture and a title."""
    gaps = [*_WINDOWS, *(_doorway(hinge, turn) for hinge, turn, _ in _DOORS[7:])]
    walls = box(-300, -300, 22300, 12300).difference(
        shapely.union_all([practice_floor(), *gaps, *_COLUMNS])
    )
    entities = [polyline("A-WALL", ring.coords) for ring in shapely.get_rings(walls.geoms)]
    entities += [polyline("A-COLS", column.exterior.coords) for column in _COLUMNS]
    for window in _WINDOWS:
        x0, y0, x1, y1 = window.bounds
        entities += [polyline("A-GLAZ", [(x0, y), (x1, y)]) for y in (y0, (y0 + y1) / 2, y1)]
    entities += [insert("A-DOOR", "D900", *door) for door in _DOORS]
    desks = [(x, 1200) for x in (1400, 6000, 10600)] + [(x, 10000) for x in (900, 4500, 8000)]
    entities += [insert("A-FURN", "DESK", at) for at in desks]
    entities += [
        polyline("A-ANNO-DIMS", [(-300, -600), (-300, -1500), (22300, -1500), (22300, -600)]),
        text("A-ANNO-DIMS", (10400, -1400), 300, "22600"),
        text("A-ANNO-TEXT", (16500, 6000), 350, "Waiting room"),
        *(text("A-ANNO-TEXT", at, 250, name) for name, at in _ROOM_NAMES.items()),
        polyline("A-ANNO-TTLB", box(-3800, -5500, 25900, 15500).exterior.coords),
        text("A-ANNO-TTLB", (17000, -5000), 450, "Practice, ground floor"),
    ]
    blocks = {
        "D900": [
            polyline("0", box(0, 0, 40, _LEAF).exterior.coords),
            arc("0", (0, 0), _LEAF, 0, 90),
        ],
        "DESK": [
            polyline("0", box(0, 0, 1600, 800).exterior.coords),
            arc("0", (800, -350), 250, 0, 359),
        ],
    }
    return entities, blocks


def write_map(path: Path) -> None:
    """The practice as a robot would map it: askew, with speckle and rays through a window."""
    cell = 0.05
    random = np.random.default_rng(0)

    def askew(shape: Geometry) -> Geometry:
        return affinity.rotate(affinity.scale(shape, 0.001, 0.001, origin=(0, 0)), 8, (0, 0))

    x, y = np.meshgrid(np.arange(560) * cell - 4 + cell / 2, 17 - np.arange(400) * cell - cell / 2)
    floor = askew(practice_floor())
    grey = np.full(x.shape, 205, np.uint8)
    grey[shapely.contains_xy(floor.buffer(0.09), x, y)] = 0
    free = shapely.contains_xy(floor, x, y)
    for end in np.linspace(13500, 18500, 9):
        ray = askew(shapely.LineString([(16000, 2000), (end, -3500)])).buffer(0.04)
        grey[shapely.contains_xy(ray, x, y)] = 254
    grey[free] = 254
    grey[free & (random.random(x.shape) < 2e-4)] = 0
    path.with_suffix(".pgm").write_bytes(b"P5\n560 400\n255\n" + grey.tobytes())
    path.write_text(
        f"image: {path.stem}.pgm\nresolution: {cell}\norigin: [-4.0, -3.0, 0.0]\nnegate: 0\n"
        "occupied_thresh: 0.65\nfree_thresh: 0.196\n"
    )


if __name__ == "__main__":
    write_dxf(ROOT / "examples" / "practice.dxf", *practice_entities())
    write_map(ROOT / "examples" / "practice.yaml")
    write_dem(ROOT / "examples" / "hills.tif", mountains(160, 420, seed=3)[:110], 30)
