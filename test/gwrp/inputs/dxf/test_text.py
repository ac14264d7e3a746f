import pytest
from cad import Sheet, drawing_of
from hypothesis import given
from hypothesis import strategies as st

from gwrp import InputError
from gwrp.inputs.reading.names import matches
from scripts.dxf_text import polyline, text, write_dxf

LINE = [(0, 0), (5, 0)]
NAMES = {
    "cp1251": "Стены",
    "gbk": "墙",
    "cp932": "外壁",
    "cp949": "벽체",
    "cp1250": "Ściany",
    "cp1252": "Wände",
}
HEADERS = {"cp1251": 1251, "gbk": 936, "cp932": 932, "cp949": 949, "cp1250": 1250, "cp1252": 1252}


def with_header(path, code_page):
    header = b"  9\n$DWGCODEPAGE\n  3\nANSI_%d\n  9\n$INSUNITS" % code_page
    path.write_bytes(path.read_bytes().replace(b"  9\n$INSUNITS", header))
    return path


@pytest.mark.parametrize("code_page", NAMES)
@pytest.mark.parametrize("way", ["as declared", "not declared", "utf-8", "escaped"])
def test_a_layer_reads_in_any_code_page(tmp_path, code_page, way):
    name = NAMES[code_page]
    written = "".join(f"\\U+{ord(letter):04X}" for letter in name) if way == "escaped" else name
    encoding = "utf-8" if way == "utf-8" else code_page
    path = write_dxf(tmp_path / "plan.dxf", [polyline(written, LINE)], encoding=encoding)
    if way != "not declared":
        with_header(path, HEADERS[code_page])
    assert drawing_of(path).entities[0].style.layer == name


def test_a_name_that_tells_no_code_page_still_matches_when_typed(tmp_path):
    path = write_dxf(tmp_path / "plan.dxf", [polyline("Слой 1", LINE)], encoding="cp1251")
    assert matches(drawing_of(path).entities[0].style.layer, "слой*")


@pytest.mark.parametrize(
    "words", ["Kitchen\nand dining", "Room\n12", "Room\r12", "a\n\nb", "a\nb\nc\nd", "Room\n0"]
)
def test_a_line_break_in_a_text_loses_nothing(tmp_path, words):
    entities = [polyline("A", LINE), text("Text", (0, 0), 1, words), polyline("B", LINE)]
    drawing = drawing_of(write_dxf(tmp_path / "plan.dxf", entities))
    assert [each.style.layer for each in drawing.entities] == ["A", "B"]
    assert drawing.labels[0].text.split() == words.split()


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "  \n").encode(),
        lambda text: ("\n" + text + "\x1a").encode(),
        lambda text: text.replace("  0\nEOF\n", "").encode(),
    ],
)
def test_files_as_programs_save_them(tmp_path, saved):
    path = write_dxf(tmp_path / "plan.dxf", [polyline("A", LINE)])
    path.write_bytes(saved(path.read_text()))
    assert [each.geometry.length for each in drawing_of(path).entities] == [5]


def test_a_broken_table_of_the_drawing_order_loses_nothing(tmp_path):
    sheet = Sheet().line("Стены", *LINE).line("B", *LINE)
    sheet.space.set_redraw_order({entity.dxf.handle: "1" for entity in sheet.space})
    path = sheet.saved(tmp_path)
    before, after = path.read_text("utf-8").rsplit("AcDbSortentsTable\n", 1)
    path.write_text(f"{before}AcDbSortentsTable\n331\nA\n331\nB\n{after}", "utf-8")
    assert [each.style.layer for each in drawing_of(path).entities] == ["Стены", "B"]


@pytest.mark.parametrize("name", ["Окна", "Wände", "\\U+041e\\U+0441ь"])
def test_names_survive_the_recovery_of_a_section_with_no_end(tmp_path, name):
    path = write_dxf(tmp_path / "plan.dxf", [polyline(name, LINE)], encoding="utf-8")
    path.write_text(path.read_text("utf-8").replace("  0\nENDSEC\n", "", 1), "utf-8")
    assert drawing_of(path).entities[0].style.layer == name.replace("\\U+041e\\U+0441", "Ос")


@given(st.data())
def test_a_damaged_file_is_read_or_refused_clearly(tmp_path_factory, data):
    entities = [
        polyline("A", LINE),
        text("Text", (0, 0), 1, "Hall"),
        [(0, "INSERT"), (8, "0"), (2, "B")],
    ]
    path = write_dxf(
        tmp_path_factory.mktemp("damaged") / "plan.dxf", entities, {"B": [polyline("0", LINE)]}
    )
    lines = path.read_text().split("\n")
    at = data.draw(st.integers(0, len(lines) - 1))
    lines[at : at + 1] = data.draw(
        st.lists(st.sampled_from(["", "x", "nan", "1e999", "-1", "0"]), max_size=2)
    )
    path.write_text("\n".join(lines))
    try:
        assert drawing_of(path).entities
    except InputError as error:
        assert "plan.dxf" in str(error)


def test_a_paragraph_is_placed_by_its_middle(tmp_path):
    sheet = Sheet().line("0", *LINE)
    sheet.space.add_mtext("{\\fArial;Living}\\Proom", {"char_height": 0.2, "insert": (1, 1)})
    (label,) = drawing_of(sheet.saved(tmp_path)).labels
    assert (label.text, label.height) == ("Living\nroom", pytest.approx(0.2))
    assert (label.point.x, label.point.y) == pytest.approx((1.42, 0.74))


def test_dynamic_blocks_that_lost_their_numbers_are_found_by_their_uses(tmp_path):
    sheet = Sheet()
    uses = {}
    for length in (3, 7):
        block = sheet.document.blocks.new_anonymous_block("U")
        block.add_line((0, 0), (length, 0))
        uses[block.name] = sheet.space.add_blockref(block.name, (0, length)).dxf.handle
    path = sheet.saved(tmp_path)
    content = path.read_text("utf-8")
    for name, handle in uses.items():
        record = f"AcDbBlockTableRecord\n  2\n{name}\n340\n0\n"
        content = content.replace(record, f"{record}102\n{{BLKREFS\n331\n{handle}\n102\n}}\n")
        content = content.replace(f"Reference\n  2\n{name}\n", "Reference\n  2\n*U\n")
    path.write_text(content, "utf-8")
    drawing = drawing_of(path)
    assert content.count("\n*U\n") == 2 and not drawing.missing
    assert [each.geometry.bounds for each in drawing.entities] == [(0, 3, 3, 3), (0, 7, 7, 7)]


@pytest.mark.parametrize("is_reversed", [False, True])
def test_a_stretched_block_has_the_name_of_its_original(tmp_path, is_reversed):
    sheet = Sheet()
    handle = sheet.document.blocks.new("Window").block_record_handle
    if is_reversed:
        handle = int(handle, 16).to_bytes(8, "little").hex().upper()
    copy = sheet.document.blocks.new_anonymous_block("U")
    copy.add_line((0, 0), (3, 0))
    copy.block_record.set_xdata("AcDbBlockRepBTag", [(1070, 1), (1005, handle)])
    sheet.space.add_blockref(copy.name, (0, 0))
    assert drawing_of(sheet.saved(tmp_path)).entities[0].placings[0].block == "Window"
