"""What a reading leaves unexplained on a floor. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from scipy.spatial import cKDTree
from shapely import Geometry, Point

from ...base.arrays import Indices, Mask, Points
from ...base.messages import tr
from ...building import Doubt, Storey
from ..drawing import Style
from ..free_space.shapes import filled
from .candidates import crossing_share
from .crosses import without_diagonals
from .doorways import Evidence
from .names import Role
from .strokes import Strokes
from .structure import Structure
from .texts import Place, stated_area

#: A reading that scores this little below the best is as likely.
_CLOSE_MARGIN = 0.11
#: Lines matter if this much of them lies this far from any wall.
_LEAST_LENGTH_M = 2.5
_CLEAR_M = 0.2
_PIECE_M = 0.25
#: A single line may be a partition if it is this long, ends this near walls, and seldom crosses.
_SHORTEST_PARTITION_M = 1.8
_TOUCH_M = 0.06
_MOST_CROSSING_SHARE = 0.2
#: A line across a gap in the facade is a gate if it is shorter than this.
_WIDEST_GATE_M = 3.5
#: A name or a door belongs to a floor that is this near.
_NAME_REACH_M = 0.4
_DOOR_REACH_M = 0.8
#: A room's area agrees with what is written in it to this factor.
AREA_FACTOR = 1.4


def _mattering(strokes: Strokes, is_clear: Mask, pieces: Strokes, parent: Indices) -> Point | None:
    clear = np.bincount(parent, pieces.length * is_clear, len(strokes))
    if clear.sum() < _LEAST_LENGTH_M:
        return None
    longest = np.flatnonzero(is_clear & (parent == clear.argmax()))
    return Point(pieces.middle[longest[len(longest) // 2]])


def _on_floor(strokes: Strokes, open_floor: Geometry) -> Point | None:
    """A point on them, if they would change the floor as walls."""
    pieces, parent = strokes.cut(_PIECE_M)
    return _mattering(strokes, shapely.contains_xy(open_floor, *pieces.middle.T), pieces, parent)


def _spanning(strokes: Strokes, walls: Strokes) -> Mask:
    """Which have both their ends on those walls."""
    return walls.reaches(strokes.ends, _TOUCH_M).reshape(2, -1).all(axis=0)


def _on_their_own(strokes: Strokes, others: Strokes, floor: Geometry) -> Point | None:
    """A point on them, if they bound the floor where no other wall does. A gap in the facade
    would be closed without them too."""
    is_short = strokes.length < _WIDEST_GATE_M
    is_outer = shapely.distance(filled(floor).boundary, shapely.points(strokes.middle)) < _CLEAR_M
    strokes = strokes[~(is_short & is_outer & _spanning(strokes, others))]
    pieces, parent = strokes.cut(_PIECE_M)
    is_clear = shapely.contains_xy(floor.buffer(_CLEAR_M, quad_segs=1), *pieces.middle.T)
    return _mattering(strokes, is_clear & ~others.reaches(pieces.middle, _CLEAR_M), pieces, parent)


def _partitions(strokes: Strokes, structure: Structure) -> Strokes:
    """The single lines with no name that run from wall to wall."""
    is_unnamed = structure.contents.sheet.having(Role.UNKNOWN)[strokes.owner]
    long = strokes[is_unnamed & (strokes.length > _SHORTEST_PARTITION_M)]
    if crossing_share(long, long) > _MOST_CROSSING_SHARE:
        return Strokes.joined([])
    return long[_spanning(long, Strokes.of(shapely.get_parts(structure.solid)))]


def _bare_posts(structure: Structure) -> Points:
    """Where doors have no long wall to hang on."""
    posts = structure.contents.posts
    walls = Strokes.joined([structure.strokes, structure.certain])
    return posts[~walls[walls.length > _SHORTEST_PARTITION_M].reaches(posts, _CLEAR_M)]


def _bears_a_door(strokes: Strokes, posts: Points) -> bool:
    """Whether a long one ends at any of those posts."""
    long = strokes[strokes.length > _SHORTEST_PARTITION_M]
    return bool(cKDTree(long.ends).count_neighbors(cKDTree(posts), _CLEAR_M))


def _of_styles(structure: Structure, floor: Geometry) -> Iterator[tuple[Style, Doubt]]:
    open_floor = floor.buffer(-_CLEAR_M, quad_segs=1)
    shapely.prepare(open_floor)
    bare = _bare_posts(structure)
    margins: dict[int, float] = {}
    for rival in structure.choice.rivals:
        if rival.option is None or not rival.candidate.is_named:
            margins.setdefault(id(rival.candidate), rival.margin)
    for candidate, taken in structure.choice.taken:
        layer = candidate.style.layer
        likeliest = max(candidate.options, key=lambda option: option.odds)
        is_close = margins.get(id(candidate), np.inf) < _CLOSE_MARGIN
        if taken is None:
            is_likely = is_close or likeliest.odds > 0 or _bears_a_door(likeliest.strokes, bare)
            lines = without_diagonals(likeliest.strokes, structure.strokes)
            spot = _on_floor(lines if is_likely else _partitions(lines, structure), open_floor)
            text = tr(
                "The lines on '{layer}' may be walls, but were not used. If they are, put a wall "
                "fix on one.",
                layer=layer,
            )
        elif spot := _on_floor(structure.left_of(candidate), open_floor):
            text = tr(
                "The layer '{layer}' holds more than walls, and only what looks like walls was "
                "used. "
                "Check the walls, and add any that are missing as wall lines.",
                layer=layer,
            )
        elif is_close and not candidate.is_named:
            others = [
                o.strokes for c, o in structure.choice.taken if o is not None and c is not candidate
            ]
            spot = _on_their_own(taken.strokes, Strokes.joined([*others, structure.certain]), floor)
            text = tr(
                "The lines on '{layer}' were taken as walls, but may be none. If not, put an "
                "ignore fix on one.",
                layer=layer,
            )
        else:
            continue
        if spot is not None:
            yield candidate.style, Doubt(spot, text)


def _of_names(structure: Structure, floor: Geometry, barred: Geometry) -> Iterator[Doubt]:
    contents = structure.contents
    for label in contents.named(Place.ROOM):
        if floor.distance(label.point) > _NAME_REACH_M:
            text = tr(
                "'{name}' is written here, off the floor. If a room is missing, add a door fix at "
                "its entrance, or a floor fix.",
                name=" ".join(label.text.split()),
            )
            yield Doubt(label.point, text)
    for label in (*contents.named(Place.VOID), *contents.named(Place.OUTDOORS)):
        if floor.contains(label.point) and not barred.intersects(label.point):
            text = tr(
                "'{name}' is written here, on the floor. If that is not to be walked on, add a "
                "solid fix over it.",
                name=" ".join(label.text.split()),
            )
            yield Doubt(label.point, text)


def _of_areas(structure: Structure, storeys: Sequence[Storey]) -> Iterator[Doubt]:
    """Rooms that lie open to each other have no areas of their own, so only most of them count."""
    rooms = [room.polygon for storey in storeys for room in storey.rooms]
    stated = [
        (label, area)
        for label in structure.contents.sheet.labels
        if (area := stated_area(label.text))
    ]
    label, room = (
        shapely.STRtree(rooms).query([each.point for each, _ in stated], "within")
        if stated
        else ((), ())
    )
    ratios = np.array([rooms[j].area / stated[i][1] for i, j in zip(label, room)])
    is_off = np.abs(np.log(ratios)) > np.log(AREA_FACTOR)
    if is_off.sum() > max(len(ratios) / 2, 1):
        worst = int(np.abs(np.log(ratios)).argmax())
        text = tr(
            "Most rooms have another area than is written in them: this one has {found:.1f} m², "
            "and not {stated:.1f}. Check the unit, and that no wall is missing.",
            found=rooms[room[worst]].area,
            stated=stated[label[worst]][1],
        )
        yield Doubt(stated[label[worst]][0].point, text)


def _of_doors(structure: Structure, floor: Geometry) -> Iterator[Doubt]:
    strays = structure.openings.strays
    for doorway, _ in structure.openings.doorways:
        middle = Point(doorway.middle)
        if any(doorway is each for each in strays):
            text = tr("This door stands in no wall. If a wall is missing, put a wall fix on it.")
            yield Doubt(middle, text)
        elif doorway.leaves and floor.distance(middle) > _DOOR_REACH_M:
            text = tr("This door is on no floor. If a room is missing, add a floor fix.")
            yield Doubt(middle, text)


def _of_evidence(structure: Structure, floor: Geometry) -> Iterator[Doubt]:
    has_names = structure.contents.sheet.having(Role.WALL, Role.COLUMN).any()
    has_doors = structure.hinged_doorways or any(
        evidence is Evidence.FIRM for _, evidence in structure.openings.doorways
    )
    if not (has_names or has_doors or any(structure.overruled.values())):
        text = tr(
            "No layer's name and no door confirms that these lines are walls. Compare the floor "
            "with the drawing."
        )
        yield Doubt(floor.point_on_surface(), text)


def unexplained(structure: Structure, storeys: Sequence[Storey]) -> list[Doubt]:
    """The doubts about the storeys that were built from one view."""
    floor = shapely.MultiPolygon([each for storey in storeys for each in storey.floors])
    barred = shapely.union_all([e.polygon for storey in storeys for e in storey.no_walk])
    styles = {
        style: doubt
        for style, doubt in _of_styles(structure, floor)
        if style not in structure.overruled
    }
    return [
        *styles.values(),
        *_of_names(structure, floor, barred),
        *_of_areas(structure, storeys),
        *_of_doors(structure, floor),
        *_of_evidence(structure, floor),
    ]
