"""What the layers bring along when they leave QGIS."""

import csv

import pytest
from layers import placed, read
from shapely import affinity
from shapes import comb

from scripts.headless import ROOT


def test_a_geopackage_opens_styled_also_when_it_is_written_again(run, layer, tmp_path):
    from qgis.core import QgsVectorLayer

    package = tmp_path / "plan.gpkg"
    names = ("route", "viewpoints", "walls")
    for _ in range(2):
        run("planroute", INPUT=layer(placed(comb(3))), **{name.upper(): package for name in names})
    assert sorted(row.f_table_name for row in read(package, "layer_styles")) == list(names)
    _, stops, walls = (QgsVectorLayer(f"{package}|layername={name}") for name in names)
    assert stops.labelsEnabled()
    assert stops.fields().field("seq").alias() == "Stop"
    assert [rule.label() for rule in walls.renderer().rootRule().children()] == ["Seen", "Unseen"]


def test_a_table_has_coordinates_and_a_dxf_numbers(run, layer, tmp_path):
    floor = layer(placed(comb(3)))
    places = [stop.geometry.coords[0] for stop in run("planroute", INPUT=floor)["VIEWPOINTS"]]
    run("planroute", INPUT=floor, VIEWPOINTS=tmp_path / "stops.csv")
    rows = list(csv.DictReader((tmp_path / "stops.csv").open(encoding="utf-8-sig")))
    texts = run("planroute", INPUT=floor, VIEWPOINTS=tmp_path / "stops.dxf")["VIEWPOINTS"]
    texts = [entity for entity in texts if entity.Text]
    assert len(rows) == len(texts) == len(places) > 1
    for seq, (place, row, text) in enumerate(zip(places, rows, texts), 1):
        assert (float(row["x"]), float(row["y"])) == pytest.approx(place, abs=1e-4)
        assert (text.Text, text.geometry.coords[0][:2]) == (
            str(seq),
            pytest.approx(place, abs=1e-4),
        )


@pytest.mark.parametrize(
    ("crs", "values", "unit", "code"),
    [
        (32632, {}, 1, 6),
        (None, {"PLAN_UNITS": 3}, 0.001, 4),
        (None, {"PLAN_UNITS": 5}, 0.0254, 1),
        (2263, {}, 1200 / 3937, 21),
        (4326, {}, 100_000, 0),
    ],
)
def test_every_dxf_declares_its_unit(run, layer, tmp_path, crs, values, unit, code):
    floor = affinity.scale(comb(3), 1 / unit, 1 / unit, origin=(0, 0))
    floor = affinity.translate(floor, *{32632: (5e5, 52e5), 2263: (1e6, 2e5)}.get(crs, (0, 0)))
    files = {name: tmp_path / f"{name}.dxf" for name in ("ROUTE", "VIEWPOINTS", "WALLS")}
    done = run("planroute", INPUT=layer(floor, crs=crs), **values, **files)
    for name, path in files.items():
        assert done[name]
        assert header(path, "$INSUNITS") == code
        assert header(path, "$MEASUREMENT") == (code not in (1, 21))


def test_a_floor_from_a_drawing_declares_the_unit_that_was_found(run, tmp_path):
    run("floorfromcad", FILE=ROOT / "examples" / "practice.dxf", OUTPUT=tmp_path / "floor.dxf")
    assert header(tmp_path / "floor.dxf", "$INSUNITS") == 4


def header(path, name):
    words = path.read_text().split()
    return int(words[words.index(name) + 2])
