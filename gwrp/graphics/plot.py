"""Draw plans with Matplotlib."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import shapely
from shapely import LineString, Point, Polygon

from ..base.arrays import Floats, Indices
from ..base.errors import DependencyError
from ..base.install import install_hint
from ..base.messages import tr
from . import palette
from .shading import COLOURS, outline, shaded

if TYPE_CHECKING:
    from matplotlib.axes import Axes

#: With more viewpoints than this, their numbers would hide the map.
_MOST_LABELS = 150
#: In square points, a viewpoint's dot with a number and without.
_LABELLED_DOT_AREA = 110
_PLAIN_DOT_AREA = 12


def draw(
    floors: Sequence[Polygon],
    walls: Sequence[tuple[LineString, int | None]],
    routes: Sequence[LineString],
    stops: Sequence[tuple[Point, int]],
    ax: Axes | None = None,
    aspect: float = 1.0,
) -> Axes:
    """Walls and stops come with the ``seq`` that gives their colour. Returns the axes."""
    try:
        from matplotlib import pyplot
        from matplotlib.collections import LineCollection
        from matplotlib.patches import PathPatch
        from matplotlib.path import Path
    except ImportError as error:
        hint = install_hint("matplotlib")
        raise DependencyError(
            tr("Plotting needs the package Matplotlib. {hint}", hint=hint)
        ) from error
    ax = ax or pyplot.subplots()[1]
    xy = shapely.get_coordinates
    for floor in floors:
        outline = Path.make_compound_path(*(Path(xy(ring)) for ring in shapely.get_rings(floor)))
        ax.add_patch(PathPatch(outline, facecolor=palette.FLOOR, edgecolor="#999", linewidth=0.5))
    colours = [palette.colour_of(seq) for _, seq in walls]
    ax.add_collection(LineCollection([xy(line) for line, _ in walls], colors=colours))
    ax.add_collection(
        LineCollection([xy(line) for line in routes], colors=palette.ROUTE, linewidths=1)
    )
    labelled = len(stops) <= _MOST_LABELS
    x, y = [point.x for point, _ in stops], [point.y for point, _ in stops]
    colours = [palette.colour_of(seq) for _, seq in stops]
    ax.scatter(
        x, y, s=_LABELLED_DOT_AREA if labelled else _PLAIN_DOT_AREA, c=colours or None, zorder=3
    )
    for point, seq in stops if labelled else ():
        ax.text(
            point.x, point.y, str(seq), color="white", size=7, ha="center", va="center", zorder=4
        )
    ax.set_aspect(aspect)
    ax.autoscale_view()
    return ax


def draw_ground(ax: Axes, heights: Floats, seen: Indices, transform: tuple[float, ...]) -> Axes:
    """Under all else, the shaded terrain. What is unseen is tinted red."""
    from matplotlib.transforms import Affine2D

    x, a, b, y, d, e = transform
    rows, columns = heights.shape
    placed = Affine2D.from_values(a, d, b, e, x, y)
    picture = COLOURS[shaded(heights, seen, transform)]
    ax.imshow(picture, extent=(0, columns, rows, 0), transform=placed + ax.transData, zorder=0)
    left, bottom, right, top = outline(heights, transform).bounds
    ax.set(xlim=(left, right), ylim=(bottom, top))
    return ax
