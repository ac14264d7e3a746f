"""What the layers bring along when they leave QGIS."""

import csv

import pytest
from layers import placed, read
from shapes import comb


def test_a_geopackage_opens_styled_also_when_it_is_written_again(run, layer, tmp_path):
    from qgis.core import QgsVectorLayer

    package, names = tmp_path / "plan.gpkg", ("route", "viewpoints", "walls")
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
