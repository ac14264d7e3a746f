"""PDF files, read back by Poppler."""

import io
import subprocess

import numpy as np
import paper
import pytest
from fontTools.ttLib import TTFont
from hypothesis import given
from hypothesis import strategies as st

from gwrp.base.progress import Monitor
from gwrp.outputs.paper import fonts
from gwrp.outputs.paper.document import Document, Figures, Paragraph, Section, Table, TitleBlock
from gwrp.outputs.paper.figure import Figure, Picture
from gwrp.outputs.paper.pdf import as_pdf
from gwrp.outputs.paper.scripts import drawn_letters


def printed(folder, *blocks, warn=print):
    path = folder / "a.pdf"
    path.write_bytes(as_pdf(Document("Title", [Section("Foot", blocks)]), Monitor(), warn))
    return path


@pytest.mark.parametrize(
    "text",
    [
        "Küche (Süd) \\ $x^2$ <b>&amp; 100 %",
        "Кухня Κουζίνα Phòng khách",
        "会議室 第二 회의실",
        "חדר שינה",
        "غرفة النوم",
        "रसोई 🚪",
    ],
)
def test_text_stays_text_in_any_script(tmp_path, text):
    pdf = printed(tmp_path, TitleBlock(text, []), Table(["Room"], [[text]]))
    assert paper.text_of(pdf).count(text) == 2


def test_a_letter_that_no_font_has_is_named(tmp_path):
    warnings = []
    pdf = printed(tmp_path, Paragraph("a\U000130f0b\x00"), warn=warnings.append)
    assert "a\U000130f0b" in paper.text_of(pdf)
    has_font = any(0x130F0 in fonts._characters(path) for path in fonts._font_files())
    assert has_font or "boxes for them: \U000130f0." in warnings[0]


def test_right_to_left_words_are_turned_and_joined_but_their_numbers_are_not():
    assert "".join(each.shape for each in drawn_letters("A אב 12.5 (ג) z")) == "A ג) 12.5 בא) z"
    # Beh in its first, middle and last form; and lam with alef as one letter.
    assert [ord(each.shape) for each in drawn_letters("ببب لا")] == [
        0xFEFB,
        32,
        0xFE90,
        0xFE92,
        0xFE91,
    ]


@given(st.text())
def test_any_text_gives_a_font_that_opens(text):
    face = fonts.Face(is_bold=True)
    numbers = face.encoded(text)
    assert max(numbers, default=0) < TTFont(io.BytesIO(face.font_file()))["maxp"].numGlyphs


def test_a_long_table_repeats_its_head_and_stays_within_the_margins(tmp_path):
    rows = [[f"row{i}", "word " * (i % 40), "x" * 150] for i in range(60)]
    pages = paper.pages(printed(tmp_path, Table(["First", "Second", "Third"], rows)))
    assert len(pages) > 2
    assert all(any(word.text == "Second" for word in page) for page in pages)
    words = [word for page in pages for word in page]
    assert {word.text for word in words} >= {row[0] for row in rows}
    boxes = np.array([word.box for word in words])
    assert (boxes[:, :2] >= 13.9).all() and (boxes[:, 2:] <= (196.1, 284)).all()


def test_a_picture_lies_where_its_matrix_says(tmp_path):
    colours = np.array([(0, 0, 0), (255, 255, 255)], np.uint8)
    picture = Picture(np.array([[0, 1], [1, 1]]), colours, np.array([(20, 0), (0, 10), (6, 5)]))
    pdf = printed(tmp_path, Figures([Figure(100, 50, [picture])]))
    crop = ["-gray", "-r", "25.4", "-W", "100", "-H", "100", "-aa", "no"]
    pixels = np.frombuffer(subprocess.check_output(["pdftoppm", *crop, pdf])[-10_000:], np.uint8)
    y, x = np.nonzero(pixels.reshape(100, 100) < 100)
    assert (x.min(), x.max(), y.min(), y.max()) == pytest.approx((20, 39, 20, 29), abs=1)
