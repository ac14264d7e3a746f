import geopandas
import paper
import pytest
from cad import FLOOR
from layers import placed, read
from shapely import LineString, box

import gwrp
from scripts.headless import Refused

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def test_a_file_and_a_report_are_enough_and_python_prints_the_same(profile, cottage, tmp_path):
    done = profile.run(
        "gwrp:planfromfile", FILE=cottage, START_POINT="1,3", REPORT=tmp_path / "a.pdf"
    )
    plan = gwrp.plan_building(cottage, (1, 3))
    plan.save(tmp_path / "b.pdf")
    assert (done["SURE"], done["GROUP_COUNT"]) == (True, 1)
    assert done["TOTAL_COST"] == pytest.approx(plan.route.total_cost[0])
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()


def test_it_gives_the_outputs_of_both_and_the_plan_of_the_two_steps(run, cottage):
    done = run("planfromfile", FILE=cottage, DEVICE="guided")
    files = run("floorfromcad", FILE=cottage)["files"]
    layers = {
        "DOORS": files["OUTPUT_DOORS"],
        "ROOMS": files["OUTPUT_ROOMS"],
        "NO_WALK": files["NO_WALK"],
    }
    apart = run("plansurvey", INPUT=files["OUTPUT"], DEVICE=3, **layers)
    for name in ("VIEWPOINTS", "WALLS", "LINKS"):
        assert done[name] == apart[name]
    for name in ("OUTPUT", "OUTPUT_DOORS", "OUTPUT_ROOMS", "NO_WALK", "PARTS"):
        assert done[name] == read(files[name]) != []
    assert (done["ROUTE"][0].part, done["ROUTE"][0].status) == (1, "complete")


def test_given_layers_replace_doors_and_add_to_furniture(run, layer, cottage, tmp_path):
    doors = layer(LineString([(6.1, 2.5), (6.1, 3.4)]), crs=None, shut=["x"])
    desk = layer(box(1.5, 1.5, 4.5, 4.5), crs=None)
    given = {"DOORS": doors, "MORE_NO_WALK": desk, "TITLE": "Job 7", "REPORT": tmp_path / "a.pdf"}
    done = run("planfromfile", FILE=cottage, **given)
    assert {stop.room for stop in done["VIEWPOINTS"]} == {"Küche"}
    assert not done["ROUTE"][0].geometry.intersects(box(1.5, 1.5, 4.5, 4.5))
    assert [door.shut for door in done["OUTPUT_DOORS"]] == [1]
    assert all(w in paper.text_of(tmp_path / "a.pdf", 1) for w in ("Job 7", "Skipped or locked"))


def test_a_saved_building_with_the_users_changes(run, cottage, tmp_path):
    building = gwrp.read_building(cottage)
    building.rooms["skip"] = ["", "yes"]
    building.save(tmp_path / "building.gpkg")
    done = run("planfromfile", FILE=tmp_path / "building.gpkg", REPORT=tmp_path / "a.pdf")
    gwrp.plan_building(tmp_path / "building.gpkg").save(tmp_path / "b.pdf")
    assert [room.skip for room in done["OUTPUT_ROOMS"]] == [None, 1]
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()


def test_a_building_made_by_hand_keeps_its_crs(run, tmp_path):
    path = tmp_path / "own.gpkg"
    geopandas.GeoSeries([placed(FLOOR, 4326)], crs=4326).to_file(path, layer="Floors")
    done = run("planfromfile", FILE=path, START_POINT="500001,5200003 [EPSG:32632]")
    assert geopandas.read_file(done["files"]["ROUTE"]).crs == 4326
    assert done["ROUTE"][0].status == "complete"
    assert 2 < done["ROUTE_LENGTH"] < 30


def test_a_robots_map(run):
    done = run("planfromfile", FILE=gwrp.example("practice.yaml"), DEVICE=2, TIME_LIMIT=3)
    assert (done["ROUTE"][0].status, done["SURE"]) == ("complete", True)
    assert {area.kind for area in done["NO_WALK"]} == {"speckle"}


def test_refusals(run, layer, tmp_path):
    with pytest.raises(Refused, match="no table floors"):
        run("planfromfile", FILE=layer(placed(FLOOR)))
    (tmp_path / "a.gpkg").write_text("nonsense")
    with pytest.raises(Refused, match="cannot be read"):
        run("planfromfile", FILE=tmp_path / "a.gpkg")
    with pytest.raises(Refused, match="of no kind that can be read"):
        run("planfromfile", FILE=gwrp.example("floor.geojson"))
    with pytest.raises(Refused, match="looks like a floor plan"):
        run("planfromfile", FILE=gwrp.example("hills.tif"))
