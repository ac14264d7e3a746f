"""A drawing: what a file shows, before anything is known of its walls."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from shapely import Geometry, Point


class Style(NamedTuple):
    """How something is drawn. Dashed lines show what is above, below or gone."""

    layer: str
    is_dashed: bool = False


class Fill(Enum):
    """What an area is filled with; a line has nothing."""

    NONE = "none"
    SOLID = "solid"
    PATTERN = "pattern"


class Placing(NamedTuple):
    """One use of a block. Its ``number`` tells it from the others."""

    block: str
    number: int


class Entity(NamedTuple):
    """A line or a filled area, and the blocks that hold it, the outermost first."""

    geometry: Geometry
    style: Style
    fill: Fill = Fill.NONE
    placings: tuple[Placing, ...] = ()
    is_hidden: bool = False
    colour: int = 0


class Label(NamedTuple):
    """A text, the middle of the place where it stands, and the height of its letters."""

    text: str
    point: Point
    height: float
    layer: str = ""


class Dimension(NamedTuple):
    """A length in the drawing's units, and the number that is written at it."""

    length: float
    stated: float


class Missing(NamedTuple):
    """A block, a referenced file or a kind of entity that could not be read, and how often."""

    what: str
    layer: str
    times: int
    point: Point


@dataclass(frozen=True)
class Drawing:
    """In the file's coordinates. ``stated_unit`` is the metres per unit that the file claims."""

    entities: list[Entity]
    labels: list[Label]
    dimensions: list[Dimension]
    stated_unit: float | None
    missing: list[Missing]
