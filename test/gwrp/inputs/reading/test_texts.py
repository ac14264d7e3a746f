import pytest

from gwrp.inputs.reading.texts import (
    TOP_STOREY,
    Place,
    is_plan_title,
    name_in,
    place_named,
    stated_area,
    storey_in,
    title_in,
)


@pytest.mark.parametrize(
    ("text", "area"),
    [
        ("12,5 m²", 12.5),
        ("Lager\n30 m2", 30),
        ("mq=8.30", 8.3),
        ("1,000 sq ft", 92.903),
        ("10'-0\" x 12'-6\"", 11.613),
        ("Bedroom 3000x4000", 12),
        ("3.0 x 4.0", 12),
        ("2'8X6'8", None),
        ("8'0X6'8 GLASS SLIDER", None),
        ("Beam 300x400", None),
    ],
)
def test_stated_areas(text, area):
    assert stated_area(text) == (area and pytest.approx(area, rel=1e-4))


@pytest.mark.parametrize(
    ("title", "storey"),
    [
        ("GROUND FLOOR PLAN 1:100", 0),
        ("Grundriss EG", 0),
        ("2. Obergeschoss", 2),
        ("Level -1", -1),
        ("Basement 2", -2),
        ("1ST FLOOR", 1),
        ("Planta segunda", 2),
        ("三层平面图", 3),
        ("Top floor", TOP_STOREY),
        ("2D floor plan", None),
        ("Floor plan - House 01", None),
        ("Block 4 level 2", 2),
    ],
)
def test_storeys(title, storey):
    assert title_in(title) == title and is_plan_title(title)
    assert storey_in(title) == storey


def test_what_is_no_title_or_no_plan_or_no_name():
    assert not any(map(title_in, ["RC floor slab", "Roof above", "Kitchen"]))
    assert not any(map(is_plan_title, ["Section A-A", "Roof plan", "Ansicht Nord", "南立面"]))
    assert title_in("FRONT VIEW") and not is_plan_title("Side View Of Second Floor")
    assert [name_in(each) for each in ("Hall\n12 m²", "UP", "H=2.60 m")] == ["Hall", "", ""]


def test_a_place_on_another_storey_is_no_room():
    texts = ["Living room", "Living room below", "BALCONY ABOVE", "Line of wall below"]
    assert list(map(place_named, texts)) == [Place.ROOM, Place.VOID, None, None]


def test_what_is_only_called_after_a_place_outdoors():
    texts = ["Garden room", "Bedroom balcony", "PATIO DOOR", "To terrace"]
    assert list(map(place_named, texts)) == [Place.ROOM, Place.OUTDOORS, None, None]
