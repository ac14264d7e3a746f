import math
import os
import shutil
import subprocess

import pytest
import shapely
from cad import Sheet, drawing_of
from ezdxf.render import forms
from ezdxf.xclip import XClip
from shapely import LineString, box

from gwrp import InputError
from gwrp.inputs.drawing import Fill


def shown(sheet, folder, **options):
    entities = drawing_of(sheet.saved(folder, **options)).entities
    return shapely.union_all([each.geometry for each in entities if not each.is_hidden])


def with_block(*points, layer="0"):
    sheet = Sheet()
    return sheet.line(layer, *points, space=sheet.document.blocks.new("B"))


def test_a_block_is_mirrored_turned_and_nested(tmp_path):
    sheet = with_block((0, 0), (2, 0), (2, 1))
    sheet.document.blocks.new("A").add_blockref("B", (1, 0), {"yscale": -1})
    sheet.space.add_blockref("A", (10, 10), {"rotation": 90, "layer": "Walls"})
    (entity,) = drawing_of(sheet.saved(tmp_path)).entities
    assert entity.geometry.equals_exact(LineString([(10, 11), (10, 13), (11, 13)]), 1e-9)
    assert (entity.style.layer, [each.block for each in entity.placings]) == ("Walls", ["A", "B"])


@pytest.mark.parametrize(("columns", "length"), [(0, 1), (1, 1), (3, 3)])
def test_a_count_of_0_is_one_copy(tmp_path, columns, length):
    sheet = with_block((0, 0), (1, 0))
    insert = sheet.space.add_blockref("B", (0, 0), {"column_spacing": 5})
    insert.dxf.unprotected_set("column_count", columns)
    assert shown(sheet, tmp_path).length == length


@pytest.mark.parametrize(
    ("frozen", "own", "length"), [("0", "0", 1), ("Walls", "0", 0), ("Walls", "Doors", 0)]
)
def test_what_a_frozen_layer_hides_of_a_block(tmp_path, frozen, own, length):
    sheet = with_block((0, 0), (1, 0), layer=own)
    sheet.document.layers.add("Walls")
    sheet.document.layers.get(frozen).freeze()
    sheet.space.add_blockref("B", (0, 0), {"layer": "Walls"})
    assert shown(sheet, tmp_path).length == length


def test_a_clipped_block_and_an_invisible_line(tmp_path):
    sheet = with_block((0, 0), (10, 0)).line("0", (0, 5), (1, 5), invisible=1)
    XClip(sheet.space.add_blockref("B", (100, 0))).set_block_clipping_path([(2, -1), (5, 1)])
    assert shown(sheet, tmp_path).bounds == (102, 0, 105, 0)


def test_a_wipeout_hides_what_is_older_unless_it_backs_a_text(tmp_path):
    sheet = Sheet().line("0", (0, 0), (10, 0))
    sheet.space.add_wipeout([(2, -1), (3, 1)])
    sheet.space.add_wipeout([(7, -0.2), (8, 0.2)])
    sheet.text("Hall", (7.5, 0)).line("0", (0, 0.5), (10, 0.5))
    assert shown(sheet, tmp_path).length == pytest.approx(19, abs=1e-4)


def test_widths_bulges_and_a_plane_seen_from_below(tmp_path):
    sheet = Sheet().line("0", (0, 0), (4, 0), (4, 3), const_width=0.2)
    assert shown(sheet, tmp_path).area == pytest.approx(7 * 0.2)
    sheet = Sheet()
    sheet.space.add_lwpolyline([(1, 0, 1), (3, 0, 0)], "xyb", dxfattribs={"extrusion": (0, 0, -1)})
    arc = shown(sheet, tmp_path)
    assert (*arc.bounds, arc.length) == pytest.approx((-3, -1, -1, 0, math.pi), abs=0.002)


@pytest.mark.parametrize(
    "kind", ["render_mesh", "render_polyface", "render_3dfaces", "render_3dsolid"]
)
def test_a_model_is_cut_above_its_floor_and_below_its_lintels(tmp_path, kind):
    sheet = Sheet("R2013")
    for size, middle in [
        ((4, 0.2, 3), (2, 0.1, 1.5)),
        ((1, 0.2, 0.9), (4.5, 0.1, 2.55)),
        ((9, 9, 0.2), (0, 0, -0.1)),
    ]:
        getattr(forms.cube().scale(*size).translate(*middle), kind)(sheet.space)
    assert shown(sheet, tmp_path).hausdorff_distance(box(0, 0, 4, 0.2).boundary) < 1e-9


def test_a_hatch_keeps_its_holes_and_drops_a_border_of_stray_lines(tmp_path):
    sheet = Sheet()
    hatch = sheet.space.add_hatch()
    for ring in (box(0, 0, 4, 4), box(1, 1, 3, 3)):
        hatch.paths.add_polyline_path(list(ring.exterior.coords))
    strays = hatch.paths.add_edge_path()
    for x, y in ((10, 0), (50, 0), (30, 20)):
        strays.add_line((x, y), (x + 0.1, y))
    (entity,) = drawing_of(sheet.saved(tmp_path)).entities
    assert (entity.fill, entity.geometry.area) == (Fill.SOLID, 12)


def test_dashes_by_entity_and_by_layer(tmp_path):
    sheet = Sheet().line("A", (0, 0), (1, 0)).line("A", (0, 1), (1, 1), linetype="DASHED")
    sheet.document.layers.add("B", linetype="DASHED")
    sheet.line("B", (0, 2), (1, 2))
    entities = drawing_of(sheet.saved(tmp_path)).entities
    assert [each.style.is_dashed for each in entities] == [False, True, True]


def test_what_is_missing_is_counted(tmp_path):
    sheet = Sheet().line("0", (0, 0), (1, 0))
    sheet.document.add_xref_def("wing.dwg", "WING")
    for x in (5, 6):
        sheet.space.add_blockref("WING", (x, 0), {"layer": "Walls"})
    assert [each[:3] for each in drawing_of(sheet.saved(tmp_path)).missing] == [
        ("wing.dwg", "Walls", 2)
    ]


def test_a_drawing_on_a_sheet_alone_and_a_binary_file(tmp_path):
    sheet = Sheet()
    sheet.line("0", (0, 0), (7, 0), space=sheet.document.paperspace())
    assert shown(sheet, tmp_path, fmt="bin").length == 7


def test_blocks_without_end_are_refused(tmp_path):
    sheet = with_block((0, 0), (1, 0))
    sheet.document.blocks["B"].add_blockref("B", (1, 1))
    sheet.space.add_blockref("B", (0, 0))
    with pytest.raises(InputError, match="block 'B' holds itself"):
        drawing_of(sheet.saved(tmp_path))
    sheet = with_block((0, 0), (1, 0))
    sheet.space.add_blockref("B", (0, 0)).grid((30_000, 30_000), (1, 1))
    with pytest.raises(InputError, match="over 500,000 entities"):
        drawing_of(sheet.saved(tmp_path))


@pytest.mark.parametrize("content", ["a line", "nothing"])
def test_blocks_that_multiply_are_refused_before_they_are_drawn(tmp_path, content):
    sheet = with_block((0, 0), (1, 0)) if content == "a line" else Sheet()
    inner = "B" if content == "a line" else sheet.document.blocks.new("B").name
    for depth in range(30):
        block = sheet.document.blocks.new(f"L{depth}")
        for x in range(3):
            block.add_blockref(inner, (x, 0))
        inner = block.name
    sheet.space.add_blockref(inner, (0, 0))
    with pytest.raises(InputError, match="over 500,000 entities"):
        drawing_of(sheet.saved(tmp_path))


@pytest.mark.skipif(not shutil.which("dwg2dxf"), reason="LibreDWG is not installed")
def test_a_dwg_file_opens_through_libredwg(tmp_path):
    sheet = Sheet("R2000")
    sheet.space.add_line((0, 0), (7, 0))
    subprocess.run(
        ["dxf2dwg", "-y", "-o", "plan.dwg", sheet.saved(tmp_path)], cwd=tmp_path, check=True
    )
    assert [each.geometry.length for each in drawing_of(tmp_path / "plan.dwg").entities] == [7]


@pytest.mark.parametrize(
    ("program", "target"), [("dwg2dxf", '"$3"'), ("ODAFileConverter", '"$2/plan.dxf"')]
)
def test_how_a_converter_is_called_and_what_is_said_without_one(
    tmp_path, monkeypatch, program, target
):
    result = Sheet().line("0", (0, 0), (7, 0)).saved(tmp_path)
    drawing = tmp_path / "a $plan.dwg"
    drawing.write_bytes(b"AC1032\0\0")
    copy = shutil.which("cp")
    monkeypatch.setitem(os.environ, "PATH", str(tmp_path))
    with pytest.raises(InputError, match=r"is a DWG file.*ODA File Converter"):
        drawing_of(drawing)
    converter = tmp_path / program
    converter.write_text("#!/bin/sh\nexit 1\n")
    converter.chmod(0o755)
    with pytest.raises(InputError, match=f"{program} could not convert"):
        drawing_of(drawing)
    converter.write_text(f"#!/bin/sh\n{copy} '{result}' {target}\n")
    assert len(drawing_of(drawing).entities) == 1


def test_the_box_round_a_text_in_a_hatch_is_neither_area_nor_hole(tmp_path):
    sheet = Sheet()
    borders = sheet.space.add_hatch().paths
    borders.add_polyline_path([(0, 0), (4, 0), (4, 3), (0, 3)], flags=1)
    for x in (1, 6):
        borders.add_polyline_path([(x, 1), (x + 1, 1), (x + 1, 2), (x, 2)], flags=9)
    assert [each.geometry.area for each in drawing_of(sheet.saved(tmp_path)).entities] == [12]
