"""What is to be seen of a page's paths. Each answer is worked out on paper."""

import pytest
import shapely
from pages import write_pdf
from shapely import LineString, MultiLineString, box

from gwrp.base.progress import SILENT
from gwrp.inputs.pdf.loading import load_page, reading_pdf
from gwrp.inputs.pdf.painting import painted_on
from gwrp.inputs.pdf.shapes import drawing_of, shown_on, texts_of


def drawing(folder, content, unit=None, **parts):
    path = write_pdf(folder / "page.pdf", content, **parts)
    with reading_pdf(path):
        painted = painted_on(load_page(path, 1), path, SILENT)
    return drawing_of(shown_on(painted, SILENT), texts_of(painted.words), unit)


def assert_shows(found, wanted):
    shapes = shapely.union_all([each.geometry for each in found.entities])
    assert shapes.hausdorff_distance(wanted) < 0.05
    assert (shapes.length, shapes.area) == pytest.approx((wanted.length, wanted.area), rel=0.01)


LINE = "10 20 m 110 20 l S"


@pytest.mark.parametrize(
    ("page", "ends"),
    [
        ("", [(10, 20), (110, 20)]),
        ("/Rotate 90", [(20, 590), (20, 490)]),
        ("/Rotate 180", [(590, 380), (490, 380)]),
        ("/Rotate -90", [(380, 10), (380, 110)]),
        ("/CropBox [5 10 300 300]", [(5, 10), (105, 10)]),
        ("/UserUnit 2", [(20, 40), (220, 40)]),
    ],
)
def test_places_are_points_from_the_lower_left_as_displayed(tmp_path, page, ends):
    assert_shows(drawing(tmp_path, LINE, page=page), LineString(ends))


def test_a_white_fill_hides_what_is_under_it_but_not_what_is_over_it(tmp_path):
    cover = "1 g 40 0 20 50 re f"
    parts = MultiLineString([[(10, 20), (40, 20)], [(60, 20), (110, 20)]])
    assert_shows(drawing(tmp_path, f"{LINE} {cover}"), parts)
    assert_shows(drawing(tmp_path, f"{cover} {LINE}"), LineString([(10, 20), (110, 20)]))


def test_so_does_a_broad_white_pen(tmp_path):
    found = drawing(tmp_path, "10 18 100 4 re f 1 G 4 w 40 20 m 60 20 l S")
    assert_shows(found, box(10, 18, 40, 22) | box(60, 18, 110, 22))


def test_a_clip_holds_until_its_state_is_left(tmp_path):
    found = drawing(tmp_path, f"q 0 0 50 50 re W n {LINE} Q 10 30 m 110 30 l S")
    assert_shows(found, MultiLineString([[(10, 20), (50, 20)], [(10, 30), (110, 30)]]))


@pytest.mark.parametrize(("operator", "has_hole"), [("f*", True), ("f", False)])
def test_both_rules_of_filling(tmp_path, operator, has_hole):
    wanted = box(10, 10, 60, 60) - box(20, 20, 30, 30) if has_hole else box(10, 10, 60, 60)
    assert_shows(drawing(tmp_path, f"10 10 50 50 re 20 20 10 10 re {operator}"), wanted)


def test_a_form_is_placed_by_its_matrix_and_may_not_place_itself(tmp_path):
    content = f"{LINE} /X Do"
    entries = "/Subtype /Form /BBox [0 0 200 200] /Matrix [2 0 0 2 5 0]"
    form = f"<< {entries} /Length {len(content)} >>\nstream\n{content}\nendstream"
    found = drawing(tmp_path, "/X Do", resources="/XObject << /X 5 0 R >>", objects=[form])
    assert_shows(found, LineString([(25, 40), (225, 40)]))


def test_layers_name_their_styles_and_those_that_are_off_are_left_out(tmp_path):
    found = drawing(
        tmp_path,
        f"/OC /A BDC 0.5 w {LINE} EMC /OC /B BDC 10 30 m 110 30 l S EMC",
        resources="/Properties << /A 5 0 R /B 6 0 R >>",
        objects=["<< /Type /OCG /Name (Walls) >>", "<< /Type /OCG /Name (Old) >>"],
        catalog="/OCProperties << /D << /OFF [6 0 R] >> >>",
    )
    assert [each.style.layer for each in found.entities] == ["Walls: pen #000000 of 0.50 pt"]


def test_a_broad_pen_draws_an_area_and_a_dashed_one_does_not(tmp_path):
    assert_shows(drawing(tmp_path, f"4 w {LINE}", unit=0.05), box(8, 18, 112, 22))
    (dashed,) = drawing(tmp_path, f"4 w [6 3] 0 d {LINE}", unit=0.05).entities
    assert (dashed.style.is_dashed, dashed.geometry.area) == (True, 0)


def test_text_that_is_written_in_pieces_is_one_label(tmp_path):
    (label,) = drawing(tmp_path, f"{LINE} BT /F 10 Tf 50 60 Td (Kit) Tj (chen) Tj ET").labels
    assert label.text == "Kitchen"
    assert box(55, 60, 80, 70).contains(label.point)
