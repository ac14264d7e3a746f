"""Write a small DXF file as bare pairs of code and value, the way that users' scripts do."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

Pairs = list[tuple[int, object]]


def polyline(layer: str, points: Iterable[Sequence[float]]) -> Pairs:
    xy = [(round(x, 4), round(y, 4)) for x, y in points]
    vertices = [pair for x, y in xy for pair in ((10, x), (20, y))]
    return [(0, "LWPOLYLINE"), (8, layer), (90, len(xy)), (70, 0), *vertices]


def arc(layer: str, centre: Sequence[float], radius: float, start: float, end: float) -> Pairs:
    x, y = centre
    return [(0, "ARC"), (8, layer), (10, x), (20, y), (40, radius), (50, start), (51, end)]


def text(layer: str, at: Sequence[float], height: float, words: str) -> Pairs:
    return [(0, "TEXT"), (8, layer), (10, at[0]), (20, at[1]), (40, height), (1, words)]


def insert(
    layer: str, block: str, at: Sequence[float], turn: float = 0, mirror: bool = False
) -> Pairs:
    place = [(10, at[0]), (20, at[1]), (42, -1 if mirror else 1), (50, turn)]
    return [(0, "INSERT"), (8, layer), (2, block), *place]


def write_dxf(
    path: Path,
    entities: Iterable[Pairs],
    blocks: dict[str, list[Pairs]] | None = None,
    units: int = 4,
    encoding: str = "cp1252",
) -> Path:
    """``units`` is ``$INSUNITS``."""
    pairs: Pairs = [(0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1015")]
    pairs += [(9, "$INSUNITS"), (70, units), (0, "ENDSEC"), (0, "SECTION"), (2, "BLOCKS")]
    for name, members in (blocks or {}).items():
        pairs += [(0, "BLOCK"), (8, "0"), (2, name), (70, 0), (10, 0), (20, 0), (3, name)]
        pairs += [*(pair for member in members for pair in member), (0, "ENDBLK")]
    pairs += [(0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES")]
    for handle, (kind, *rest) in enumerate(entities, 0x100):
        pairs += [kind, (5, f"{handle:X}"), *rest]
    pairs += [(0, "ENDSEC"), (0, "EOF")]
    path.write_text("".join(f"{code:3}\n{value}\n" for code, value in pairs), encoding=encoding)
    return path
