"""Draw plans with Matplotlib."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely
from shapely import Geometry, LineString, Point, Polygon
from shapely.geometry.polygon import orient

from ..base.arrays import Array, Floats, Indices
from ..base.errors import DependencyError
from ..base.install import install_hint
from ..base.messages import tr
from ..geometry.vectors import linework, parts_of
from . import palette
from .shading import COLOURS, outline, shaded

if TYPE_CHECKING:
    from matplotlib.axes import Axes

#: With more viewpoints than this, their numbers would hide the map.
_MOST_LABELS = 150
#: In square points, a viewpoint's dot with a number and without.
_LABELLED_DOT_AREA = 110
_PLAIN_DOT_AREA = 12


def _axes(ax: Axes | None) -> Axes:
    try:
        from matplotlib import pyplot
    except ImportError as error:
        hint = install_hint("matplotlib")
        raise DependencyError(
            tr("Plotting needs the package Matplotlib. {hint}", hint=hint)
        ) from error
    return ax or pyplot.subplots()[1]


def _fill(ax: Axes, areas: Sequence[Geometry], **looks: Any) -> None:
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    for part in (orient(part) for area in areas for part in parts_of(area, 2)):
        rings = (Path(shapely.get_coordinates(ring)) for ring in shapely.get_rings(part))
        ax.add_patch(PathPatch(Path.make_compound_path(*rings), **looks))


def draw_page(greys: Array, matrix: Floats, ax: Axes) -> None:
    """Its ink. ``matrix`` has the steps of a column and a row, and the first pixel's corner."""
    from matplotlib.transforms import Affine2D

    limits = {"xlim": ax.get_xlim(), "ylim": ax.get_ylim()}
    ink = np.zeros((*greys.shape, 4), np.uint8)
    ink[..., -1] = ~greys // 2
    placed = Affine2D.from_values(*matrix.ravel()) + ax.transData
    ax.imshow(ink, extent=(0, greys.shape[1], len(greys), 0), transform=placed, zorder=1.5)
    ax.set(**limits)


def draw_building(
    shapes: Mapping[str, Sequence[Geometry]], names: Sequence[tuple[Geometry, str]], ax: Axes | None
) -> Axes:
    """``shapes`` has those of each of its tables, and ``names`` its rooms that have one."""
    ax = _axes(ax)
    from matplotlib.collections import LineCollection

    _fill(ax, shapes["floors"], facecolor=palette.FLOOR, edgecolor="black", linewidth=0.8)
    _fill(ax, shapes["no_walk"], fill=False, hatch="////", edgecolor=palette.DONE, linewidth=0.5)
    for table, colour, width in (
        ("drawing", palette.CLOSED, 0.4),
        ("doors", palette.PATH, 1.5),
        ("stairs", palette.BARRIER, 1.0),
    ):
        lines = [shapely.get_coordinates(e) for shape in shapes[table] for e in linework(shape)]
        ax.add_collection(LineCollection(lines, colors=colour, linewidths=width))
    for room, name in names:
        for x, y in shapely.get_coordinates(shapely.point_on_surface(room)):
            ax.text(x, y, name.replace("$", r"\$"), size=6, ha="center", va="center")
    doubts = shapely.get_coordinates(shapes["doubts"])
    ax.scatter(
        *doubts.T, s=_LABELLED_DOT_AREA, facecolors="none", edgecolors=palette.UNSEEN, zorder=3
    )
    ax.set_aspect(1)
    ax.autoscale_view()
    return ax


def draw(
    floors: Sequence[Polygon],
    walls: Sequence[tuple[LineString, int | None]],
    routes: Sequence[LineString],
    stops: Sequence[tuple[Point, int]],
    ax: Axes | None = None,
    aspect: float = 1.0,
) -> Axes:
    """Walls and stops come with the ``seq`` that gives their colour. Returns the axes."""
    ax = _axes(ax)
    from matplotlib.collections import LineCollection

    xy = shapely.get_coordinates
    _fill(ax, floors, facecolor=palette.FLOOR, edgecolor="#999", linewidth=0.5)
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
