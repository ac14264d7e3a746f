"""Give roles by shape to the entities that no name gives one. Lengths are in metres."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace

import numpy as np
import shapely
from scipy.spatial import cKDTree
from shapely import Geometry

from ...base.arrays import Geometries, Points
from ...geometry.vectors import cross, norm, segments, unit
from ..free_space.shapes import (
    as_array,
    mean_width,
    parallel_gaps,
    strokes_of,
    touching_groups,
    width_of,
)
from ..free_space.swings import LEAF_WIDTHS, Swing, find_swings
from ..free_space.symbols import besides_symbols
from .entities import SOLID, Entity, shapes_of
from .names import Role

#: Strokes this near each other are joined.
_TOUCH_M = 0.03
#: A block up to this wide is a symbol, and not a part of the building.
_WIDEST_SYMBOL_M = 4.0

#: An arc among other things is a door's if it has this radius and angle, and a wall by its hinge.
_NARROWEST_DOOR_M = 0.55
_LEAST_SWING_DEGREES = 25
_HINGE_REACH_M = 0.2
#: A wall this near a door's post, or its middle, touches it.
_POST_REACH_M = 0.15

#: How far apart the faces of a wall are, and those of a partition.
_WALL_FACES_M = (0.05, 0.7)
_THINNEST_PARTITION_M = 0.012
_THICKEST_PARTITION_M = 0.25
#: A stroke is long from this length, or from the drawing's size over that.
_LONG_STROKE_M = 1.0
_SIZE_PER_LONG_STROKE = 10
#: Shorter strokes that are so far apart are a stair's treads.
_WIDEST_STAIR_M = 1.6
_LEAST_TREAD_M = 0.22
_MOST_TREAD_M = 0.33
#: Walls have two faces if paired strokes make this share of the long ones. A layer is then wall if
#: it has that share of the most paired length.
_TWO_FACED_SHARE = 0.2
_WALL_LAYER_SHARE = 0.15
#: A partition has this share of its length in pairs, or strokes of this mean length.
_PARTITION_PAIRED_SHARE = 0.7
_GLASS_RUN_M = 2

#: A layer with more than this share of all entities holds the furniture too.
_MIXED_LAYER_SHARE = 0.8
#: There, what stands free is furniture up to this size, or the largest thing's size over that.
_LARGEST_FURNITURE_M = 2.6
_SIZE_PER_FURNITURE = 10
#: Unless it is this slim; or has a column's size, and no more strokes than this factor on its hull.
_SLIM_M = 0.3
_NARROWEST_COLUMN_M = 0.15
_WIDEST_COLUMN_M = 0.9
_PLAIN_OUTLINE_FACTOR = 1.05

#: A shaft's diagonals: their lengths, how well they agree, and the sine of the angle between them.
_SHORTEST_DIAGONAL_M = 1.2
_LONGEST_DIAGONAL_M = 5
_DIAGONAL_SLACK_M = 0.02
_LEAST_DIAGONAL_SINE = 0.5

#: A window's size; and that of a bundle of lines, which span this share of its length.
_SHORTEST_WINDOW_M = 0.5
_DEEPEST_WINDOW_M = 0.45
_DEEPEST_BUNDLE_M = 0.9
_SPANNING_SHARE = 0.8
#: Walls lie this near its two ends, and not this near its middle.
_WINDOW_REACHES_M = [0.12, 0.12, 0.01]


class Guesses:
    """The entities, whose roles each method settles further."""

    def __init__(self, entities: Iterable[Entity]) -> None:
        self.entities = list(entities)

    def _give(self, indices: Iterable[int], role: Role) -> None:
        for i in indices:
            self.entities[i] = replace(self.entities[i], role=role)

    def _grouped(self, key: Callable[[Entity], Hashable], *roles: Role) -> list[list[int]]:
        groups = defaultdict(list)
        for i, entity in enumerate(self.entities):
            if entity.role in roles and key(entity):
                groups[key(entity)].append(i)
        return list(groups.values())

    def _shapes(self, indices: Iterable[int]) -> list[Geometry]:
        return [self.entities[i].geometry for i in indices]

    def _joined(self, indices: list[int]) -> list[list[int]]:
        return [
            [indices[i] for i in group]
            for group in touching_groups(self._shapes(indices), _TOUCH_M)
        ]

    def _door_swings(self, indices: list[int]) -> list[Swing]:
        """The arcs that have a leaf and hang on a wall, if walls are known."""
        shapes = self._shapes(indices)
        swings = find_swings(shapes, _NARROWEST_DOOR_M, LEAF_WIDTHS[1])
        swings = [swing for swing in swings if swing.degrees > _LEAST_SWING_DEGREES]
        if not swings:
            return []
        leaves = strokes_of(shapes)
        walls = shapely.STRtree(shapes_of(self.entities, *SOLID))
        return [
            swing
            for swing in swings
            if any(swing.has_leaf(tip, *leaves) for tip in swing.tips())
            and (
                not len(walls)
                or len(
                    walls.query(shapely.points(swing.hinge).buffer(_HINGE_REACH_M), "intersects")
                )
            )
        ]

    def _symbols(self) -> list[list[int]]:
        """The small blocks that no name explains."""
        blocks = self._grouped(lambda each: each.block and each.insert, Role.UNKNOWN)
        return [
            b
            for b in blocks
            if width_of(shapely.GeometryCollection(self._shapes(b))) <= _WIDEST_SYMBOL_M
        ]

    def sort_blocks(self, guess_doors: bool) -> None:
        """A small block is a door if it has a swing, and else furniture unless it is slim."""
        for block in self._symbols():
            if _axis(self._shapes(block)) is None:
                is_door = guess_doors and self._door_swings(block)
                self._give(block, Role.DOOR if is_door else Role.OTHER)

    def find_windows(self) -> None:
        """Take the slim blocks, and bundles of lines, that close a gap from wall to wall."""
        walls = shapely.STRtree(shapes_of(self.entities, *SOLID))
        bundles = self._symbols()
        for layer in self._grouped(lambda each: not each.block and (each.layer,), Role.UNKNOWN):
            bundles += [group for group in self._joined(layer) if _is_window(self._shapes(group))]
        for bundle in bundles:
            axis = _axis(self._shapes(bundle))
            if axis is not None:
                spots = shapely.buffer(
                    shapely.points([*axis, axis.mean(axis=0)]), _WINDOW_REACHES_M
                )
                if set(walls.query(spots, "intersects")[0]) == {0, 1}:
                    self._give(bundle, Role.WINDOW)

    def _doorways(self) -> list[Geometry]:
        """From hinge to shut tip, for each door that is drawn with one leaf."""
        found = []
        for layer in self._grouped(
            lambda each: (each.layer,), Role.UNKNOWN, Role.DOOR, Role.OPENING
        ):
            leaves = strokes_of(self._shapes(layer))
            for swing in self._door_swings(layer):
                tips = [tip for tip in swing.tips() if not swing.has_leaf(tip, *leaves)]
                found += [shapely.linestrings([swing.hinge, *tips])] if len(tips) == 1 else []
        return found

    def _clear_of_doors(self, layers: list[list[int]]) -> list[list[int]]:
        """Not the layers that run across a gap which another leaves for a door: those outline
        rooms, or lie above or below the floor."""
        doorways = as_array(self._doorways())
        tips = shapely.buffer(shapely.get_point(doorways, -1), _POST_REACH_M)
        middles = shapely.buffer(shapely.centroid(doorways), _POST_REACH_M)
        trees = [shapely.STRtree(segments(*strokes_of(self._shapes(layer)))) for layer in layers]
        across = [set(tree.query(middles, "intersects")[0].tolist()) for tree in trees]
        jambs = [set(tree.query(tips, "intersects")[0].tolist()) for tree in trees]
        gaps = set().union(
            *(own - shut for own, shut in zip(jambs, across) if len(own - shut) > len(shut))
        )
        return [
            layer
            for layer, own, shut in zip(layers, jambs, across)
            if len(shut & gaps) <= len(own - shut) / 2
        ]

    def find_walls(self) -> None:
        """Take the layers that have long strokes in pairs, or else the one with most long ones."""
        layers = self._clear_of_doors(self._grouped(lambda each: (each.layer,), Role.UNKNOWN))
        lengths = np.array([_wall_lengths(self._shapes(layer)) for layer in layers]).reshape(-1, 2)
        paired, plain = lengths.max(axis=0, initial=0)
        if paired > _TWO_FACED_SHARE * plain:
            is_wall = lengths[:, 0] > _WALL_LAYER_SHARE * paired
        else:
            is_wall = lengths[:, 1] == plain
        for i in np.flatnonzero(is_wall & (lengths[:, 1] > 0)):
            is_mixed = len(layers[i]) > _MIXED_LAYER_SHARE * len(self.entities)
            self._give(self._without_furniture(layers[i]) if is_mixed else layers[i], Role.WALL)

    def _without_furniture(self, layer: list[int]) -> list[int]:
        """On a layer that holds everything, small things that stand free are no walls, unless
        they have the plain shape of a column."""
        groups = self._joined(layer)
        widths = [
            float(np.ptp(shapely.get_coordinates(self._shapes(g)), axis=0).max()) for g in groups
        ]
        kept = []
        for group, width in zip(groups, widths):
            body = shapely.GeometryCollection(self._shapes(group)).convex_hull
            is_slim = body.area and mean_width(body) < _SLIM_M
            is_column = (
                _NARROWEST_COLUMN_M < width < _WIDEST_COLUMN_M
                and shapely.length(self._shapes(group)).sum() < _PLAIN_OUTLINE_FACTOR * body.length
            )
            is_large = width > min(_LARGEST_FURNITURE_M, max(widths) / _SIZE_PER_FURNITURE)
            kept += group if is_large or is_slim or is_column else []
        return kept

    def find_doors(self) -> None:
        """Take the swings on layers with no telling name, each with its leaf."""
        for layer in self._grouped(lambda each: (each.layer,), Role.UNKNOWN):
            rest = {
                id(each) for each in besides_symbols(self._shapes(layer), self._door_swings(layer))
            }
            self._give([i for i in layer if id(self.entities[i].geometry) not in rest], Role.DOOR)

    def find_partitions(self) -> None:
        """Take the two-faced or long strokes on which a door hangs, where it has no other wall."""
        walls = shapely.STRtree(shapes_of(self.entities, *SOLID))
        swings = find_swings(shapes_of(self.entities, Role.DOOR, Role.OPENING), *LEAF_WIDTHS)
        posts = [
            shapely.points(post).buffer(_POST_REACH_M)
            for swing in swings
            for post in (swing.hinge, *swing.tips())
        ]
        bare = shapely.STRtree([post for post in posts if not len(walls.query(post, "intersects"))])
        for layer in self._grouped(lambda each: (each.layer,), Role.UNKNOWN):
            if not bare.query(as_array(self._shapes(layer)), "intersects").size:
                continue
            for group in self._joined(layer):
                shapes = as_array(self._shapes(group))
                if bare.query(shapes, "intersects").size and (
                    _share_paired(shapes) > _PARTITION_PAIRED_SHARE or _is_run(shapes)
                ):
                    self._give(group, Role.WALL)

    def find_shafts(self) -> None:
        """Take each rectangle that is crossed out: a lift, or a hole in the floor."""
        for layer in self._grouped(lambda each: (each.layer,), Role.UNKNOWN, Role.LIFT):
            a, b = strokes_of(self._shapes(layer))
            long = (norm(b - a) > _SHORTEST_DIAGONAL_M) & (norm(b - a) < _LONGEST_DIAGONAL_M)
            a, b = a[long], b[long]
            for i, j in sorted(cKDTree((a + b) / 2).query_pairs(_DIAGONAL_SLACK_M)):
                one = b[i] - a[i]
                other = b[j] - a[j]
                are_equal = abs(norm(one) - norm(other)) < _DIAGONAL_SLACK_M
                if are_equal and abs(cross(unit(one), unit(other))) > _LEAST_DIAGONAL_SINE:
                    shaft = shapely.Polygon([a[i], a[j], b[i], b[j]])
                    self.entities.append(
                        Entity(shaft, self.entities[layer[0]].layer, role=Role.COLUMN)
                    )

    def sort_openings(self) -> None:
        """Where doors and windows share a layer, a window has three lines from jamb to jamb."""
        shared = self._grouped(lambda each: True, Role.OPENING)
        for indices in shared:
            swings = find_swings(self._shapes(indices), *LEAF_WIDTHS)
            rest = {id(each) for each in besides_symbols(self._shapes(indices), swings)}
            self._give(indices, Role.DOOR)
            for group in self._joined(
                [i for i in indices if id(self.entities[i].geometry) in rest]
            ):
                if _is_window(self._shapes(group)):
                    self._give(group, Role.WINDOW)


def _wall_lengths(shapes: Sequence[Geometry]) -> tuple[float, float]:
    """The metres of long strokes: of those in pairs, if most strokes are, and of all."""
    a, b = strokes_of(shapes)
    length = norm(b - a)
    long = length >= min(_LONG_STROKE_M, float(norm(np.ptp(a, axis=0))) / _SIZE_PER_LONG_STROKE)
    gaps = parallel_gaps(a[long], b[long], *_WALL_FACES_M)
    is_tread = (gaps > _LEAST_TREAD_M) & (gaps < _MOST_TREAD_M) & (length[long] < _WIDEST_STAIR_M)
    paired = float(length[long][np.isfinite(gaps) & ~is_tread].sum())
    return paired * (paired > 0.5 * length.sum()), float(length[long].sum()) * (len(a) >= 4)


def _axis(shapes: Sequence[Geometry]) -> Points | None:
    """The ends of something that is as slim as a window, or None."""
    box = shapely.get_coordinates(shapely.oriented_envelope(shapely.GeometryCollection(shapes)))
    if len(box) < 5:
        return None
    box = np.roll(box[:4], int(norm(box[1] - box[0]) < norm(box[2] - box[1])), axis=0)
    length = norm(box[1] - box[0])
    depth = norm(box[2] - box[1])
    is_slim = length > _SHORTEST_WINDOW_M and depth < min(_DEEPEST_WINDOW_M, length / 2)
    return (box[:2] + box[:1:-1]) / 2 if is_slim else None


def _is_run(shapes: Geometries) -> bool:
    """Whether these are a few long lines that enclose nothing, as a glass partition is drawn."""
    a, b = strokes_of(shapes)
    is_open = (shapely.get_dimensions(shapes) == 1) & ~shapely.is_closed(shapes)
    return bool(is_open.all()) and float(norm(b - a).mean()) > _GLASS_RUN_M


def _share_paired(shapes: Geometries) -> float:
    a, b = strokes_of(shapes)
    length = norm(b - a)
    gaps = parallel_gaps(a, b, _THINNEST_PARTITION_M, _THICKEST_PARTITION_M)
    return float(length[np.isfinite(gaps)].sum() / length.sum())


def _is_window(shapes: Sequence[Geometry]) -> bool:
    a, b = strokes_of(shapes)
    length = norm(b - a)
    along = unit(b - a)[length.argmax()]
    spanning = np.abs((b - a) @ along) > _SPANNING_SHARE * np.ptp(np.r_[a, b] @ along)
    offsets = np.unique(np.round(cross(along, a[spanning]), 2))
    return len(offsets) >= 3 and float(np.ptp(offsets)) < _DEEPEST_BUNDLE_M
