import geopandas
import pytest
import shapely
from layers import placed
from shapely import LineString, Point, affinity, box

import gwrp
from scripts.headless import Refused

OUTLINE = box(0, 0, 10, 6)
PARTITION = LineString([(5, 0), (5, 6)])
ROOMS = [box(0, 0, 5, 6), box(5, 0, 10, 6)]


def areas(done):
    return [row.area_m2 for row in done["OUTPUT"]]


@pytest.mark.parametrize("wall", [PARTITION, box(4.9, 0, 5.1, 6)])
@pytest.mark.parametrize(
    "door",
    [
        Point(5, 3),
        Point(5.25, 3),
        LineString([(5, 2.5), (5, 3.5)]),
        box(4.97, 2.5, 5.03, 3.5),
        box(4.5, 2.5, 5.5, 3.5),
    ],
)
def test_any_door_opens_any_wall(run, layer, wall, door):
    shapes = (
        placed(affinity.rotate(each, 25, (0, 0)), crs)
        for each, crs in ((OUTLINE, 32632), (wall, 3857), (door, 4326))
    )
    files = dict(
        zip(
            ("INPUT", "WALLS", "DOORS"),
            (layer(s, crs=crs) for s, crs in zip(shapes, (32632, 3857, 4326))),
        )
    )
    assert areas(run("buildfloor", **files, WALL_THICKNESS=0.2, DOOR_WIDTH=1)) == pytest.approx(
        [60 - 5 * 0.2], abs=0.01
    )


def test_rooms_keep_their_shared_walls_and_say_when_they_are_cut_off(run, layer):
    rooms = {"INPUT": layer(*map(placed, ROOMS)), "INPUT_IS_ROOMS": True}
    done = run("buildfloor", **rooms)
    assert areas(done) == pytest.approx([4.9 * 5.9] * 2)
    assert "cut off" in done["log"]
    done = run("buildfloor", **rooms, DOORS=layer(placed(Point(5, 3)), placed(Point(0, 3))))
    assert areas(done) == pytest.approx([2 * 4.9 * 5.9 + 0.09])
    assert "One of 2 doors leads outside" in done["log"]


def test_rooms_drawn_apart_are_joined_through_the_gap(run, layer):
    rooms = layer(placed(box(0, 0, 5, 6)), placed(box(5.3, 0, 10, 6)))
    assert (
        len(
            areas(
                run(
                    "buildfloor",
                    INPUT=rooms,
                    INPUT_IS_ROOMS=True,
                    DOORS=layer(placed(Point(5.15, 3))),
                )
            )
        )
        == 1
    )


def test_levels_are_built_apart(run, layer):
    rooms = layer(*map(placed, ROOMS * 2), level=["a", "a", "b", "b"])
    doors = layer(placed(Point(5, 3)), placed(Point(5, 3)), level=["b", "z"])
    done = run("buildfloor", INPUT=rooms, INPUT_IS_ROOMS=True, DOORS=doors, LEVEL_FIELD="level")
    assert [(row.level, row.part) for row in done["OUTPUT"]] == [("a", 1), ("a", 2), ("b", 1)]
    assert "One feature is on a level that has no floor" in done["log"]


def test_loose_lines_with_gaps_enclose_a_floor_and_a_pillar(run, layer):
    lines = [
        [(0, 0), (10000, 0)],
        [(10000, 15), (10000, 6000)],
        [(10020, 6000), (12, 6000)],
        [(0, 5990), (0, 0)],
    ]
    pillar = box(4000, 2000, 5000, 3000).exterior.coords
    walls = layer(*map(LineString, [*lines, pillar]), name="lines.dxf", crs=None)
    done = run("buildfloor", WALLS=walls, PLAN_UNITS=3)
    assert areas(done) == pytest.approx([59], abs=0.2)
    assert len(done["OUTPUT"][0].geometry.interiors) == 1
    assert "One closed shape" in done["log"]
    with pytest.raises(Refused, match="encloses no free space"):
        run("buildfloor", WALLS=layer(*map(LineString, lines[:3]), crs=None), PLAN_UNITS=3)


def test_the_space_between_double_lines_is_wall(run, layer):
    walls = layer(
        *(placed(LineString(OUTLINE.buffer(by, join_style="mitre").exterior)) for by in (0, 0.4))
    )
    assert areas(run("buildfloor", WALLS=walls)) == pytest.approx([60], abs=0.2)


def test_slivers_between_buildings_are_closed(run, layer):
    buildings = layer(placed(box(2, 2, 5, 4)), placed(box(5.01, 2, 8, 4)))
    (row,) = run("buildfloor", INPUT=layer(placed(OUTLINE)), OBSTACLES=buildings)["OUTPUT"]
    assert (row.area_m2, shapely.get_num_coordinates(row.geometry)) == (pytest.approx(48), 10)


def test_nothing_to_build_from(run, layer):
    with pytest.raises(Refused, match="nothing to build from"):
        run("buildfloor", DOORS=layer(Point(0, 0)))


def planned(run, built, **parameters):
    done = run(
        "planroute",
        INPUT=f"{built['files']['OUTPUT']}|subset=part = 1",
        TIME_LIMIT=0.5,
        **parameters,
    )
    assert {row.status for row in done["ROUTE"]} == {"complete"}
    return done


def test_a_real_drawing_of_polygons(run, shared):
    def of(*kinds):
        drawing = shared / "raw" / "office-second-drawing.geojson"
        return f"{drawing}|subset=type IN ({', '.join(map(repr, kinds))})"

    built = run(
        "buildfloor", INPUT=of("building_outline"), WALLS=of("wall", "window"), DOORS=of("door")
    )
    assert areas(built)[0] > 0.97 * sum(areas(built))
    assert 25 < planned(run, built)["VIEWPOINT_COUNT"] < 50


def test_real_rooms_on_eight_levels(run, shared):
    units, doors = (shared / "raw" / f"university-{name}.geojson" for name in ("units", "openings"))
    built = run("buildfloor", INPUT=units, INPUT_IS_ROOMS=True, DOORS=doors, LEVEL_FIELD="level_id")
    done = planned(run, built)
    assert len({row.level_id for row in done["ROUTE"]}) == 8
    assert done["VIEWPOINT_COUNT"] > 350


def test_real_cad_lines(run, shared):
    built = run("buildfloor", WALLS=shared / "raw" / "gallery.dxf")
    assert len(areas(built)) == 1
    assert planned(run, built)["VIEWPOINT_COUNT"] > 30


def test_a_real_facade_survey(run, layer, shared):
    buildings = shared / "raw" / "helsinki-footprints.geojson"
    site = box(24.940, 60.168, 24.947, 60.1705)
    built = run("buildfloor", INPUT=layer(site, crs=4326), OBSTACLES=buildings)
    walls = planned(run, built, TARGETS=buildings)["WALLS"]
    assert len(walls) > 200
    assert not any(site.exterior.buffer(1e-9).covers(wall.geometry) for wall in walls)


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson"])
def test_units_travel_with_the_floor(run, layer, tmp_path, suffix):
    built = tmp_path / f"built.{suffix}"
    outline = layer(box(0, 0, 1200, 800), name="outline.shp", crs=None)
    (floor,) = run("buildfloor", INPUT=outline, PLAN_UNITS=2, OUTPUT=built)["OUTPUT"]
    assert (floor.unit_m, floor.area_m2) == pytest.approx((0.01, 96))
    for name in ("planroute", "plansurvey"):
        done = run(name, INPUT=built)
        assert sum(wall.geometry.length for wall in done["WALLS"]) == pytest.approx(4000, abs=1)
        assert max(wall.range_m or 0 for wall in done["WALLS"]) < 15
        assert "no CRS" not in done["log"]
    assert gwrp.plan_routes(geopandas.read_file(built)).walls.range_m.max() < 15
    assert run("buildfloor", INPUT=built)["OUTPUT"][0].area_m2 == pytest.approx(96)
    assert run("wallregions", INPUT=built, PLAN_UNITS=1)["OUTPUT"][0].area_m2 == 960_000


def test_a_unit_is_not_carried_into_degrees_and_a_bad_one_is_refused(run, layer):
    room = placed(box(0, 0, 12, 8), 4326)
    assert run("buildfloor", INPUT=layer(room, crs=4326))["OUTPUT"][0].unit_m is None
    regions = run("wallregions", INPUT=layer(room, crs=4326, unit_m=[1.0]))["OUTPUT"]
    assert regions[0].area_m2 == pytest.approx(96, rel=0.01)
    with pytest.raises(Refused, match="Feature 1: Its field unit_m is 'cm'"):
        run("planroute", INPUT=layer(room, unit_m=["cm"]))


def test_a_closed_line_is_an_outline_and_inside_picks_a_part(run, layer):
    outlines = layer(*(placed(LineString(each.exterior)) for each in (OUTLINE, box(20, 0, 24, 6))))
    assert areas(run("buildfloor", INPUT=outlines)) == pytest.approx([60, 24])
    assert areas(run("buildfloor", INPUT=outlines, INSIDE="500022,5200003")) == pytest.approx([24])


def test_openstreetmap_levels_corridors_and_doors(run, layer):
    shapes = [box(0, 0, 5, 6), box(5, 0, 7, 3), box(5, 3, 7, 6), box(-9, -9, 20, 20)]
    rooms = layer(
        *map(placed, shapes),
        indoor=["room", "corridor", "area", None],
        level=["0-2", "0;1", "0", None],
        repeat_on=["", None, "1", None],
    )
    doors = layer(placed(Point(5, 1.5)), placed(Point(0, 9)), level=["", "0"])
    done = run("buildfloor", INPUT=rooms, INPUT_IS_ROOMS=True, DOORS=doors, LEVEL_FIELD="level")
    room = 4.9 * 5.9
    joined = 4.9 * 5.9 + 1.95 * 6 + 0.09
    assert [(row.level, row.area_m2) for row in done["OUTPUT"]] == [
        (level, pytest.approx(area, abs=0.01)) for level, area in zip("012", (joined, joined, room))
    ]
    assert "One feature is not tagged" in done["log"]


def test_real_openstreetmap_rooms(run, shared):
    file = shared / "drawings" / "osm-indoor.geojson"
    rooms, doors = (f"{file}|geometrytype={kind}" for kind in ("Polygon", "Point"))
    done = run("buildfloor", INPUT=rooms, INPUT_IS_ROOMS=True, DOORS=doors, LEVEL_FIELD="level")
    assert {row.level for row in done["OUTPUT"]} == {"-1", "0", "1", None}


def test_like_warnings_become_one(run, layer):
    ties = [
        placed(shapely.Polygon([(x, 1), (x + 1, 2), (x + 1, 1), (x, 2)])) for x in range(0, 400, 2)
    ]
    log = run("buildfloor", INPUT=layer(placed(box(-1, 0, 400, 6))), OBSTACLES=layer(*ties))["log"]
    assert log.count("is invalid") == 1
    assert "200 like warnings, for the features OBSTACLES 1, OBSTACLES 2" in log


def test_a_small_closed_line_within_an_outline_is_solid(run, layer):
    piers = [box(x, 2, x + 1.2, 3.2).boundary for x in (0, 4)]
    done = run(
        "buildfloor", INPUT=layer(placed(box(0, 0, 10, 6))), WALLS=layer(*map(placed, piers))
    )
    assert [row.area_m2 for row in done["OUTPUT"]] == pytest.approx([60 - 1.3 * 2.55], abs=0.01)
    assert "taken as solid" in done["log"]


@pytest.mark.parametrize("partitions", [[], [shapely.LineString([(6, 0), (6, 4)])]])
def test_a_frame_round_single_lines_is_no_floor(run, layer, partitions):
    lines = box(-6, -5, 17, 10).boundary, box(0, 0, 10, 6).boundary, *partitions
    done = run("buildfloor", WALLS=layer(*map(placed, lines)))
    assert [round(row.area_m2) for row in done["OUTPUT"]] == [60]


def test_a_refusal_that_advises_inside_is_lifted_by_it(run, layer):
    walls = layer(placed(shapely.LineString([(0, 3), (0, 0), (30, 0), (30, 3)])))
    with pytest.raises(Refused, match="set INSIDE"):
        run("buildfloor", WALLS=walls)
    (floor,) = run("buildfloor", WALLS=walls, INSIDE="500015,5200001")["OUTPUT"]
    assert floor.area_m2 == pytest.approx(90, abs=1)


@pytest.mark.parametrize("are_rooms", [False, True])
def test_doors_and_rooms(run, layer, are_rooms):
    areas = [box(0, 0, 4, 4), box(4, 0, 10, 4)] if are_rooms else [box(0, 0, 10, 4)]
    done = run(
        "buildfloor",
        INPUT=layer(*map(placed, areas), name="areas.gpkg", label=["a"] * len(areas)),
        INPUT_IS_ROOMS=are_rooms,
        WALLS=layer(placed(shapely.LineString([(4, 0), (4, 4)]))),
        DOORS=layer(placed(shapely.Point(4, 2)), placed(shapely.Point(8, 0))),
    )
    inner = 3.9 * 3.9, 5.9 * 3.9
    areas = sorted(row.area_m2 for row in done["OUTPUT_ROOMS"])
    assert areas == pytest.approx(inner if are_rooms else (3.95 * 4, 5.95 * 4), abs=0.06)
    door = next(row for row in done["OUTPUT_DOORS"] if not row.shut)
    assert door.swing == 0 and door.geometry.centroid.distance(placed(shapely.Point(4, 2))) < 1e-6
