"""Layers and models as earlier releases saved them, through the real qgis_process."""

import shutil

from layers import read

from scripts.headless import ROOT

STORED = ROOT / "test" / "stored"
EXAMPLES = ROOT / "examples"


def test_a_survey_of_format_2_is_judged_again_and_put_in_order(profile, tmp_path):
    package = shutil.copy(STORED / "survey-2.gpkg", tmp_path)
    files = {name: tmp_path / f"{name}.gpkg" for name in ("ROUTE", "VIEWPOINTS")}
    inputs = {"INPUT": f"{package}|layername=floor", "KEEP": f"{package}|layername=viewpoints"}
    profile.run("gwrp:plansurvey", **inputs, ADD_STOPS="false", **files)
    stops = read(files["VIEWPOINTS"])
    places = [
        {(round(s.x), round(s.y)) for s in each} for each in (stops, read(package, "viewpoints"))
    ]
    assert places[0] == places[1]
    assert read(files["ROUTE"])[0].status == "complete"
    assert all(stop.align_to < stop.seq for stop in stops[1:])


def test_a_model_of_format_1(profile, tmp_path):
    outputs = {f"plan:{n}": tmp_path / f"{n}.gpkg" for n in ("Route", "Viewpoints", "Walls")}
    inputs = {name.upper(): EXAMPLES / f"{name}.geojson" for name in ("site", "buildings")}
    profile.run(STORED / "facade-survey-1.model3", **inputs, **outputs)
    assert read(outputs["plan:Route"])[0].status == "complete"


def test_a_model_of_format_2(profile, tmp_path):
    names = "floor:Floors", "survey:Route", "survey:Viewpoints", "survey:Walls"
    outputs = {name: tmp_path / f"{i}.gpkg" for i, name in enumerate(names)}
    inputs = {"drawing": EXAMPLES / "practice.dxf", "device": 2}
    profile.run(STORED / "cad-to-survey-2.model3", **inputs, **outputs)
    assert read(outputs["survey:Route"])[0].status == "complete"
