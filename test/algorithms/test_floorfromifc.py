"""From a model to sheets and waypoints, through the real qgis_process."""

import geopandas
import paper
import pytest
import yaml
from layers import read

pytest.importorskip("ifcopenshell")
import bim

TABLES = {"OUTPUT": "floors", "OUTPUT_DOORS": "doors", "OUTPUT_ROOMS": "rooms"}
TABLES |= {"OUTPUT_STAIRS": "stairs", "NO_WALK": "no_walk"}


def test_the_layers_of_a_model_are_planned_as_one_building_in_shifts(profile, tmp_path):
    files = {name: tmp_path / f"{table}.gpkg" for name, table in TABLES.items()}
    profile.run("gwrp:floorfromifc", FILE=bim.house().save(tmp_path / "house.ifc"), **files)
    assert [(row.level, row.z) for row in read(files["OUTPUT"])] == [(0, 0), (1, 3)]
    given = dict(zip(["INPUT", "DOORS", "ROOMS", "STAIRS", "NO_WALK"], files.values()))
    made = {name: tmp_path / f"{name}.gpkg" for name in ("ROUTE", "VIEWPOINTS", "LINKS")}
    report = tmp_path / "sheets.pdf"
    rules = {"START_POINT": "1.5,1", "SHIFT": 620, "END_POINT": "2,3", "END_LEVEL": 1}
    profile.run("gwrp:plansurvey", **given, **made, **rules, REPORT=report)
    route = read(made["ROUTE"])
    stops = read(made["VIEWPOINTS"])
    assert {(row.plan_id, row.status, row.n_groups) for row in route} == {(1, "complete", 1)}
    assert [row.level_name for row in route] == [("Ground", "Upper")[row.level] for row in route]
    assert (route[-1].level, route[-1].shift) == (1, 2)
    assert [stop.level for stop in stops if stop.stair_id] == [0]
    assert all(stop.align_to < stop.seq for stop in stops[1:])
    glance = paper.text_of(report, 1)
    assert all(words in glance for words in ("At a glance", "By storey", "By shift", "Upper"))
    assert "up to Upper" in " ".join(paper.text_of(report, 2).split())

    waypoints = tmp_path / "way.yaml"
    profile.run("gwrp:exportwaypoints", VIEWPOINTS=made["VIEWPOINTS"], OUTPUT=waypoints)
    outings = {(stop.level, stop.shift) for stop in stops} - {(0, 1)}
    names = {"way.yaml", *(f"way-level{level}-shift{shift}.yaml" for level, shift in outings)}
    assert {path.name for path in tmp_path.glob("*.yaml")} == names
    counts = [len(yaml.safe_load((tmp_path / name).read_text())["waypoints"]) for name in names]
    assert sum(counts) == len(stops)
    profile.run("gwrp:exportwaypoints", VIEWPOINTS=made["VIEWPOINTS"], LEVEL=1, OUTPUT=waypoints)
    upstairs = [stop for stop in stops if stop.level == 1]
    assert len(yaml.safe_load(waypoints.read_text())["waypoints"]) == len(upstairs)


def test_a_georeferenced_model_is_planned_on_the_map_in_one_step(profile, tmp_path):
    draft = bim.house()
    crs = draft.new("IfcProjectedCRS", Name="EPSG:25832")
    draft.new("IfcMapConversion", draft.context, crs, 500_000.0, 5_400_000.0, 0.0, 1.0, 0.0)
    route = tmp_path / "route.gpkg"
    model = draft.save(tmp_path / "house.ifc")
    profile.run(
        "gwrp:planfromfile", FILE=model, START_POINT="500001.5,5400001", RETURN="false", ROUTE=route
    )
    rows = geopandas.read_file(route, layer="route")
    assert rows.crs.to_epsg() == 25832
    assert list(rows.level) == [0, 1]
    assert rows.geometry[0].coords[0] == pytest.approx((500_001.5, 5_400_001))
