"""What is to be seen of a page's paths, as a drawing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry, Point, Polygon

from ...base.arrays import Floats, Geometries
from ...base.progress import Monitor
from ...geometry.cleaning import repair
from ...geometry.vectors import parts_of
from ..drawing import Drawing, Entity, Fill, Label, Style
from .painting import PATTERN, Paint, Painted, Rings, Words

#: What has this much of each colour is white. A fill that has that much hides what is under it.
_WHITE = 250
_PALE = 190
#: So does a pen from this width in points, with which doorways are rubbed out of walls.
_NARROWEST_COVER = 1.0
_SLIVER = 0.04
#: Ends of lines meet if they agree to so many decimals of a point.
_DECIMALS = 3
#: A pen draws a solid wall from this width. Anything smaller than that is left out.
_THINNEST_WALL_M = 0.07
_SPECK_M = 0.03
#: Pieces of text are one if they are no more than so many heights apart, and words if that many.
_SAME_TEXT_HEIGHTS = 0.7
_SPACE_HEIGHTS = 0.2
_CAPITAL_SHARE = 0.7


class Shown(NamedTuple):
    """The lines or the areas of one style. ``width`` is that of a pen, in points."""

    style: Style
    width: float | None
    is_pattern: bool
    shapes: Geometries


def _xy(ring: Sequence[complex]) -> np.ndarray:
    return np.array(ring).view(float).reshape(-1, 2).round(_DECIMALS)


def _area(rings: Rings, is_even_odd: bool) -> Geometry:
    corners = [xy for xy in map(_xy, rings) if len(xy) > 2 and np.isfinite(xy).all()]
    outlines = [shapely.polygons(np.r_[xy, xy[:1]]) for xy in corners]
    if len(outlines) == 1 and outlines[0].is_valid:
        return outlines[0]
    signs = [1 if each.exterior.is_ccw else -1 for each in outlines]
    parts = [(part, sign) for each, sign in zip(outlines, signs) for part in repair(each)]
    if len(parts) < 2 or not (is_even_odd or len(set(signs)) > 1):
        return shapely.union_all([Polygon(), *(part for part, _ in parts)])
    areas, turns = (np.array(column) for column in zip(*parts))
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(shapely.boundary(areas))]))
    face, part = shapely.STRtree(areas).query(shapely.point_on_surface(faces), "within")
    winding = np.bincount(face, turns[part], len(faces))
    return shapely.union_all([Polygon(), *faces[(winding % 2 if is_even_odd else winding) != 0]])


def _lightness(colour: str) -> int:
    return 0 if colour == PATTERN else min(bytes.fromhex(colour[1:]))


def _shapes(paints: Sequence[Paint], monitor: Monitor) -> tuple[Geometries, np.ndarray]:
    """Each line and each area, and the number of its paint."""
    lines = [
        (i, ring) for i, each in enumerate(paints) if each.width is not None for ring in each.rings
    ]
    counts = [len(ring) for _, ring in lines]
    xy = np.nan_to_num(_xy([0j, *(at for _, ring in lines for at in ring)])[1:], posinf=0, neginf=0)
    shapes = (
        list(shapely.linestrings(xy, indices=np.arange(len(lines)).repeat(counts))) if lines else []
    )
    owners = [i for i, _ in lines]
    for i, paint in enumerate(paints):
        if paint.width is None:
            monitor.check()
            shapes.append(_area(paint.rings, paint.is_even_odd))
            owners.append(i)
    return np.array(shapes, object), np.array(owners, int)


def _clipped(shapes: Geometries, clips: np.ndarray, painted: Painted, monitor: Monitor) -> None:
    @lru_cache(None)
    def window(number: int) -> Geometry:
        if number < 0:
            return shapely.box(0, 0, *painted.size)
        clip = painted.clips[number]
        return shapely.union_all(
            [Polygon(), *parts_of(_area(clip.rings, clip.is_even_odd) & window(clip.outer), 2)]
        )

    order = np.argsort(clips, kind="stable")
    for rows in np.split(order, np.flatnonzero(np.diff(clips[order])) + 1) if len(order) else ():
        monitor.check()
        area = window(int(clips[rows[0]]))
        shapely.prepare(area)
        cut = rows[~shapely.covers(area, shapes[rows])]
        shapes[cut] = shapely.intersection(shapes[cut], area)


def _covered(
    shapes: Geometries, owners: np.ndarray, is_cover: np.ndarray, widths: Floats, monitor: Monitor
) -> None:
    """A cover is a hair smaller than it is painted, and so leaves the lines along its edge."""
    covers = np.flatnonzero(is_cover & ~shapely.is_empty(shapes))
    reach = widths[covers] / 2 - 10.0 ** -(_DECIMALS - 1)
    areas = shapely.buffer(shapes[covers], reach, cap_style="flat", join_style="mitre")
    cover, hidden = shapely.STRtree(shapes).query(areas, "intersects")
    is_under = (owners[hidden] < owners[covers[cover]]) & ~is_cover[hidden]
    above = defaultdict(list)
    for one, other in zip(hidden[is_under].tolist(), cover[is_under].tolist()):
        above[one].append(other)
    for one, others in above.items():
        monitor.check()
        cover = shapely.union_all(areas[others])
        if shapes[one].area:  # Of a wall, no sliver may stay beside a cover of its own width.
            cover = cover.buffer(_SLIVER, join_style="mitre")
        shapes[one] = shapes[one].difference(cover)


def _style(paint: Paint) -> Style:
    """Its name is read like a layer's, and so is the same in every language."""
    if paint.width is None:
        looks = f"fill {paint.colour}"
    else:
        looks = f"pen {paint.colour} of {paint.width:.2f} pt"
    return Style(f"{paint.layer}: {looks}" if paint.layer else looks, paint.is_dashed)


def _joined(shapes: Geometries, is_area: bool) -> Geometries:
    """Programs write a line piece by piece, and an area as triangles."""
    parts = shapely.get_parts(shapely.get_parts(shapes))
    parts = parts[(shapely.get_dimensions(parts) == 1 + is_area) & ~shapely.is_empty(parts)]
    parts = parts[np.unique(shapely.to_wkb(shapely.normalize(parts)), return_index=True)[1]]
    is_piece = shapely.get_num_coordinates(parts) <= 4 if is_area else ~shapely.is_closed(parts)
    if not is_piece.any():
        return parts
    if is_area:
        whole = shapely.union_all(
            shapely.buffer(parts[is_piece], 10.0 ** -(_DECIMALS - 1), join_style="bevel")
        )
    else:
        whole = shapely.line_merge(shapely.multilinestrings(parts[is_piece]))
    return np.r_[parts[~is_piece], shapely.get_parts(whole)]


def shown_on(painted: Painted, monitor: Monitor) -> list[Shown]:
    """By style, with clips and white covers applied."""
    paints = painted.paints
    shapes, owners = _shapes(paints, monitor)
    lightness = np.array([_lightness(each.colour) for each in paints], int)[owners]
    is_white = lightness >= _WHITE
    widths = np.array([each.width or 0.0 for each in paints])[owners]
    is_cover = np.array([each.is_opaque and not each.is_dashed for each in paints], bool)[owners]
    is_cover &= (shapely.area(shapes) > 0) | (widths >= _NARROWEST_COVER)
    is_cover &= lightness >= _PALE
    _clipped(shapes, np.array([each.clip for each in paints], int)[owners], painted, monitor)
    _covered(shapes, owners, is_cover, widths, monitor)
    rows = defaultdict(list)
    for row in np.flatnonzero(~is_white).tolist():
        paint = paints[owners[row]]
        rows[
            paint.layer, paint.colour, paint.width and round(paint.width, 2), paint.is_dashed
        ].append(row)
    shown = []
    for own in rows.values():
        monitor.check()
        paint = paints[owners[own[0]]]
        joined = _joined(shapes[own], paint.width is None)
        shown.append(Shown(_style(paint), paint.width, paint.colour == PATTERN, joined))
    return shown


def texts_of(words: Sequence[Words]) -> list[Words]:
    """With the pieces joined that follow each other along a line."""
    texts = list[Words]()
    for each in words:
        if not np.isfinite([each.begin, each.end, each.height]).all():
            continue
        last = texts[-1] if texts else None
        gap = abs(each.begin - last.end) / max(last.height, 1e-9) if last else np.inf
        if last and gap < _SAME_TEXT_HEIGHTS:
            space = " " if gap > _SPACE_HEIGHTS and len(each.text) > 1 else ""
            texts[-1] = last._replace(text=last.text + space + each.text, end=each.end)
        else:
            texts.append(each)
    return [each._replace(text=" ".join(each.text.split())) for each in texts if each.text.strip()]


def _label(words: Words) -> Label:
    run = words.end - words.begin
    height = _CAPITAL_SHARE * words.height
    middle = (words.begin + words.end) / 2 + 0.5j * height * run / max(abs(run), 1e-9)
    return Label(words.text, Point(middle.real, middle.imag), height)


def labels_of(texts: Sequence[Words]) -> list[Label]:
    """As a drawing has them."""
    return [_label(words) for words in texts]


def _entities(shown: Shown, unit_m: float | None) -> Iterator[Entity]:
    shapes = shown.shapes
    fill = (
        Fill.NONE if shown.width is not None else Fill.PATTERN if shown.is_pattern else Fill.SOLID
    )
    if unit_m:
        bounds = shapely.bounds(shapes)
        shapes = shapes[(bounds[:, 2:] - bounds[:, :2]).max(axis=1) * unit_m > _SPECK_M]
    if (
        unit_m
        and shown.width
        and shown.width * unit_m >= _THINNEST_WALL_M
        and not shown.style.is_dashed
    ):
        shapes = shapely.buffer(
            shapes, shown.width / 2, cap_style="square", join_style="mitre", mitre_limit=2
        )
        fill = Fill.SOLID
    return (Entity(shape, shown.style, fill) for shape in shapes)


def drawing_of(shown: Sequence[Shown], texts: Sequence[Words], unit_m: float | None) -> Drawing:
    """Once the metres to a point are known, broad pens draw areas."""
    entities = [entity for each in shown for entity in _entities(each, unit_m)]
    return Drawing(entities, labels_of(texts), [], None, [])
