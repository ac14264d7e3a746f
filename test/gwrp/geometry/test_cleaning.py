from scenes import scene_of
from shapely import Polygon, box

from gwrp.geometry.cleaning import repair


def test_holes_outside_their_shell_are_further_parts():
    rings = [box(0, 0, 1, 1), box(3, 0, 5, 2), box(3.5, 0.5, 4, 1), box(7, 0, 8, 3)]
    for first in range(4):
        shell, *holes = [ring.exterior for ring in rings[first:] + rings[:first]]
        assert sorted(part.area for part in repair(Polygon(shell, holes))) == [1, 3, 3.75]


def test_a_touch_starts_a_new_wall():
    floor = Polygon(box(0, 0, 8, 8).exterior, [[(4, 1e-9), (5, 2), (3, 2)]])
    assert len(scene_of(floor).walls) == 8


def test_overlapping_holes_stay_solid():
    floor = Polygon(
        box(0, 0, 10, 10).exterior, [box(2, 2, 6, 6).exterior, box(4, 4, 8, 8).exterior]
    )
    assert [part.area for part in repair(floor)] == [100 - 28]
