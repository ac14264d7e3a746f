import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from shapely import LineString, Point, Polygon, affinity, box

from gwrp import InputError
from gwrp.base.progress import Monitor
from gwrp.base.reader_rules import DrawingRules
from gwrp.inputs.free_space.builder import Layout, free_space


def built(rules=None, **roles):
    def describe(point):
        return f"({point.x:.0f} {point.y:.0f})"

    return free_space(Layout(**roles), rules or DrawingRules(), describe, Monitor())


def ring(*bounds):
    return LineString(box(*bounds).exterior.coords)


def arc(hinge, start, end, radius=0.9, steps=12):
    angles = np.radians(np.linspace(start, end, steps + 1))
    return LineString(np.array(hinge) + radius * np.c_[np.cos(angles), np.sin(angles)])


def loose(line):
    return [LineString(pair) for pair in zip(line.coords[:-1], line.coords[1:])]


def symbols(hinge, shut, opened):
    """The ways in which one door is drawn."""
    swing = arc(hinge, shut, opened)
    leaf = LineString([hinge, swing.coords[-1]])
    frames = [ring(*Point(at).buffer(0.03).bounds) for at in (hinge, swing.coords[0])]
    return {
        "strokes": [leaf, swing],
        "one line": [LineString([*swing.coords, hinge])],
        "pieces": [leaf, *loose(swing)],
        "thick and framed": [leaf.buffer(0.02, cap_style="flat"), swing, *frames],
        "arc alone": [swing],
        "sector": [Polygon([hinge, *swing.coords])],
    }


@pytest.mark.parametrize("style", symbols((0, 0), 0, 90))
def test_a_leaf_beside_a_partition_leaves_it_whole(style):
    walls = [box(0, 2, 3, 2.1), box(3.9, 2, 6, 2.1), box(4, 2.1, 4.12, 6)]
    doors = symbols((3.9, 2.1), 180, 90)[style]
    parts = built(areas=[box(0, 0, 6, 6)], walls=walls, doors=doors).parts
    free = box(0, 0, 6, 6).difference(shapely.union_all(walls))
    assert len(parts) == 2
    assert shapely.union_all(parts).symmetric_difference(free).area < 1e-3


@pytest.mark.parametrize("style", symbols((0, 0), 0, 90))
@given(st.floats(0, 360))
def test_a_swing_opens_its_doorway_and_no_more(style, turn):
    def turned(*shapes):
        return [affinity.rotate(shape, turn, (0, 0)) for shape in shapes]

    doors = turned(*symbols((4.15, 1.5), 90, 0)[style])
    (floor,) = built(
        areas=turned(box(0, 0, 8, 4)), walls=turned(box(4, 0, 4.15, 4)), doors=doors
    ).parts
    (free,) = turned(box(0, 0, 8, 4) - box(4, 0, 4.15, 1.5) - box(4, 2.4, 4.15, 4))
    assert floor.symmetric_difference(free).area < 0.005


def test_a_double_door_is_one_doorway():
    doors = symbols((4.15, 1), 90, 0)["strokes"] + symbols((4.15, 2.8), -90, 0)["strokes"]
    found = built(areas=[box(0, 0, 8, 4)], walls=[box(4, 0, 4.15, 4)], doors=doors)
    assert [each.line().length for each in found.doorways] == pytest.approx([1.8])
    assert [part.area for part in found.parts] == pytest.approx([32 - 0.15 * 2.2])


def test_a_leaf_with_no_arc_opens_no_partition():
    walls = [box(0, 2, 3, 2.1), box(3.9, 2, 6, 2.1), box(4, 2.1, 4.12, 6)]
    leaf = LineString([(3.9, 2.1), (3.9, 3)])
    assert len(built(areas=[box(0, 0, 6, 6)], walls=walls, doors=[leaf]).parts) == 2


def test_a_door_in_a_gap_opens_no_wall_behind_it():
    walls = [box(0, 2, 3, 2.1), box(3.9, 2, 6, 2.1), box(0, 2.3, 6, 2.4)]
    door = LineString([(3, 2.1), (3.9, 2.1)])
    assert len(built(areas=[box(0, 0, 6, 6)], walls=walls, doors=[door]).parts) == 2


def test_a_swing_among_the_walls_is_a_door_but_a_round_wall_is_not():
    walls = [ring(0, 0, 8, 4), LineString([(4, 0), (4, 4)]), *symbols((4, 1.5), 90, 0)["strokes"]]
    (floor,) = built(walls=walls).parts
    assert floor.covers(box(4.1, 1, 5.5, 3))
    (floor,) = built(walls=[ring(0, 0, 8, 4), arc((4, 2), 0, 90)]).parts
    assert not floor.intersects(arc((4, 2), 0, 90))


@pytest.mark.parametrize("thickness", [0.1, 0.2, 0.5, 0.8])
@pytest.mark.parametrize("outline", ["areas", "walls"])
def test_two_faces_are_solid_between(outline, thickness):
    roles = {"areas": [], "walls": [LineString([(x, 0), (x, 5)]) for x in (4, 4 + thickness)]}
    roles[outline].append(box(0, 0, 9, 5) if outline == "areas" else ring(0, 0, 9, 5))
    door = LineString([(4 + thickness / 2, 2), (4 + thickness / 2, 3)])
    (floor,) = built(**roles, doors=[door]).parts
    assert floor.area == pytest.approx(45 - 4 * thickness, abs=0.12)
    assert floor.intersection(box(4, 0, 4 + thickness, 5)).area == pytest.approx(
        thickness, abs=1e-3
    )


def test_two_faces_with_an_open_end_are_solid_too():
    faces = [LineString([(x, 0), (x, 3)]) for x in (4, 4.2)]
    (floor,) = built(walls=[ring(0, 0, 9, 5), *faces]).parts
    assert floor.intersection(box(4, 0, 4.2, 3)).area == 0


def test_a_narrow_room_between_single_lines_is_no_wall():
    walls = [ring(0, 0, 9, 5), *(LineString([(x, 0), (x, 5)]) for x in (4, 5))]
    parts = built(walls=walls, doors=[Point(4, 2)]).parts
    assert [part.area for part in parts] == pytest.approx([25, 20], abs=0.15)


def shell(gap, width=12):
    """Two-faced walls round 12 by 8 m, with a gap in the south."""
    solid = box(-0.3, -0.3, width + 0.3, 8.3) - box(0, 0, width, 8) - box(2, -1, 2 + gap, 0)
    return [LineString(each.coords) for each in shapely.get_rings(solid)]


@pytest.mark.parametrize("gap", [0.9, 1.8, 3])
@pytest.mark.parametrize(
    "frames", [[], [ring(-5, -5, 20, 15)], [ring(-5, -5, 20, 15), ring(-6, -6, 21, 16)]]
)
def test_neither_an_entrance_nor_a_sheet_frame_misleads(gap, frames):
    found = built(walls=shell(gap) + frames)
    (floor,) = found.parts
    assert (
        floor.symmetric_difference(box(0, 0, 12, 8)).area < 0.32 * gap + 0.21
    )  # The reveal, and a hairline.
    assert "were closed at" in found.warnings[-1]


def test_a_hall_with_a_free_standing_office_is_no_frame():
    walls = [*shell(0), ring(4, 3, 8, 6)]
    (floor,) = built(walls=walls, doors=[Point(6, 3)]).parts
    assert floor.area == pytest.approx(96, abs=0.3)


def test_a_corridor_that_ends_in_the_open_stays_inside():
    rooms = [ring(x, y, x + 4, y + 4) for x in (0, 4) for y in (0, 6)]
    doors = [Point(x, y) for x in (2, 6) for y in (4, 6)]
    (floor,) = built(walls=[*rooms, LineString([(8, 4), (8, 6)])], doors=doors).parts
    assert floor.area == pytest.approx(80, abs=0.5)


def test_a_wide_leak_is_refused_with_its_place_until_inside_is_given():
    with pytest.raises(InputError, match=r"gap of 6.0 m at \(5 -?0\).*INSIDE"):
        built(walls=shell(6))
    (floor,) = built(walls=shell(6), inside=Point(6, 5)).parts
    assert floor.area == pytest.approx(96, abs=2)
    with pytest.raises(InputError, match=r"INSIDE, at .* is not within"):
        built(walls=shell(0), inside=Point(30, 30))


def test_inside_picks_one_of_several_plans():
    walls = shell(0) + [affinity.translate(each, 20) for each in shell(0, 9)]
    assert [round(part.area) for part in built(walls=walls).parts] == [96, 72]
    assert [round(part.area) for part in built(walls=walls, inside=Point(25, 4)).parts] == [72]


def test_a_closed_line_that_arrives_as_a_polygon_is_an_outline():
    (floor,) = built(walls=[box(0, 0, 12, 8), box(5, 3, 6, 4)]).parts
    assert floor.area == pytest.approx(95, abs=0.2)


def traced(shape, pixel):
    x, y = np.meshgrid(*[np.arange(-8, 12, pixel)] * 2)
    held = shapely.contains_xy(shape, x + pixel / 2, y + pixel / 2)
    rows = [
        (x[0][row].min(), y[i, 0], x[0][row].max() + pixel, y[i, 0] + pixel)
        for i, row in enumerate(held)
        if row.any()
    ]
    return shapely.union_all(shapely.box(*np.round(rows, 6).T))


@pytest.mark.parametrize("turn", [5, 17, 30, 45])
@pytest.mark.parametrize(("pixel", "tolerance"), [(0.05, 0), (0.05, 0.05), (0.1, 0.1), (0.02, 0.1)])
def test_a_traced_room_loses_its_staircase(turn, pixel, tolerance):
    room = affinity.rotate(box(0, 0, 8, 5), turn, (0, 0))
    (floor,) = built(DrawingRules(tolerance=tolerance), areas=[traced(room, pixel)]).parts
    assert len(floor.exterior.coords) - 1 <= 8
    assert floor.hausdorff_distance(room) < 2 * pixel
    assert floor.area == pytest.approx(40, rel=0.02)


def test_steps_larger_than_the_tolerance_are_walls():
    room = traced(affinity.rotate(box(0, 0, 8, 5), 30, (0, 0)), 0.25)
    assert built(areas=[room]).parts[0].symmetric_difference(room).area < 1e-6
