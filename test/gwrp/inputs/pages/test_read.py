"""Pictures and PDF files of a flat whose floor is known, as people really save them."""

import io
import re
import subprocess
import sys
import warnings

import numpy as np
import pypdf
import pytest
import shapely
from matplotlib.figure import Figure
from pages import FLAT, INSIDE, assert_fits, flat, write_pdf
from PIL import Image, ImageDraw, ImageFilter, ImageOps
from shapely import LineString, Point, affinity, box

import gwrp
from benchmarks.drawn import DPI, PIXEL_M, POINT_M, Drawn
from gwrp.base.errors import DependencyError, InputError
from gwrp.inputs.pdf import loading, painting, rendering
from scripts.headless import ROOT


@pytest.fixture(scope="module")
def drawn():
    return flat()


@pytest.fixture(scope="module")
def picture(drawn, tmp_path_factory):
    return Image.open(drawn.save(tmp_path_factory.mktemp("flat") / "flat.png")).convert("RGB")


def read(path, **arguments):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return gwrp.read_building(path, **arguments)


def floor_of(building):
    (floor,) = building.floors.geometry
    return floor


def saved(image, path, **options):
    image.save(path, **options)
    return path


def fixes(*rows):
    return [{"kind": kind, "geometry": shape} for kind, shape in rows]


@pytest.mark.parametrize("walls", ["solid", "hollow", "hatched"])
@pytest.mark.parametrize(("suffix", "unit"), [(".png", PIXEL_M), (".pdf", POINT_M)])
def test_walls_are_straight_doors_open_and_furniture_gone(tmp_path, walls, suffix, unit):
    drawn = flat(walls)
    building = read(drawn.save(tmp_path / f"flat{suffix}"), scale=100)
    floor = floor_of(building)
    assert building.floors.unit_m[0] == pytest.approx(unit, rel=1e-3)
    assert_fits(floor, drawn.on_page(FLAT, suffix), unit)
    assert shapely.get_num_coordinates(floor) < 2 * shapely.get_num_coordinates(FLAT)
    assert (list(building.doors.swing != 0), len(building.rooms)) == ([True] * 3, 4)
    assert not building.sure


@pytest.mark.parametrize(("suffix", "unit"), [(".png", PIXEL_M), (".pdf", POINT_M)])
def test_a_pier_of_hollow_walls_is_no_furniture(tmp_path, suffix, unit):
    hall = box(0, 0, 9, 8) - box(3.7, 3.2, 5.3, 4.8)
    drawn = Drawn(hall, walls="hollow")
    building = read(drawn.save(tmp_path / f"hall{suffix}"), scale=100)
    assert_fits(floor_of(building), drawn.on_page(hall, suffix), unit)


def test_walls_need_not_be_square_to_the_furniture(tmp_path):
    wings = affinity.rotate(box(0, 0, 24, 9), 12) | affinity.rotate(box(8, 0, 17, 22), -20)
    wings -= affinity.rotate(box(3, -1, 3.15, 2), 12, (12, 4.5))
    drawn = Drawn(wings, walls="hollow")
    building = read(drawn.save(tmp_path / "wings.png"), scale=100)
    assert_fits(floor_of(building), drawn.on_page(wings), PIXEL_M)


def test_hairlines_in_a_fine_picture(tmp_path):
    image = Image.new("L", (2800, 1800), "white")
    true = shapely.transform(FLAT, lambda xy: (xy + 1) / 0.005 * [1, -1])
    for ring in shapely.get_rings([true, true.envelope.buffer(50, join_style="mitre")]):
        ImageDraw.Draw(image).line([(x, -y) for x, y in ring.coords], fill=0)
    for x in (300, 1200, 2000):
        ImageDraw.Draw(image).line([(x, 1000), (x + 50, 1070), (x + 90, 990)], "black", 14)
    assert_fits(floor_of(read(saved(image, tmp_path / "fine.png"), pixel_size=0.005)), true, 0.005)


@pytest.mark.parametrize("step", range(10))
def test_thin_partitions_in_a_small_house_with_thick_outer_walls(tmp_path, step):
    """Wherever they fall among the pixels."""
    x, y = 2.6 + 0.0037 * step, 3 + 0.0053 * step
    partitions = [box(x, 0, x + 0.08, 1.6), box(x, 2.4, x + 0.08, 4.4), box(0, y, 1.7, y + 0.08)]
    house = box(0, 0, 4.6, 5.2) - shapely.union_all(partitions)
    drawn = Drawn(house)
    building = read(drawn.save(tmp_path / "house.png"), scale=100)
    assert_fits(floor_of(building), drawn.on_page(house), PIXEL_M, 0.03)


def test_the_fill_of_walls_is_wall_where_their_outline_is_missing(tmp_path):
    """At 1:100. A pen draws the outer walls, and their grey also fills a screen of 3 m by 0.2 m."""
    outer = "100 100 340 220 re 107 107 326 206 re"
    path = write_pdf(tmp_path / "a.pdf", f"0.6 g {outer} f* 250 107 5.7 85 re f 0.5 w {outer} S")
    true = box(107, 107, 433, 313) - box(250, 107, 255.7, 192)
    assert_fits(floor_of(read(path, scale=100)), true, POINT_M)


def _on_yellow(image):
    shade = np.linspace(1, 0.75, image.width)[None, :, None]
    noise = np.random.default_rng(0).normal(0, 5, (image.height, image.width, 1))
    paper = np.asarray(image.filter(ImageFilter.GaussianBlur(0.6))) * shade * [0.95, 0.88, 0.62]
    return Image.fromarray((paper + noise).clip(0, 255).astype(np.uint8))


def _as_alpha(image):
    ink = Image.new("RGBA", image.size, "black")
    ink.putalpha(ImageOps.invert(image.convert("L")))
    return ink


SAVINGS = {
    "yellow.jpg": _on_yellow,
    "dark.png": ImageOps.invert,
    "alpha.png": _as_alpha,
    "palette.png": lambda image: image.convert("P"),
    "bits.tif": lambda image: image.convert("L").point(lambda v: 255 * (v > 200)).convert("1"),
    "deep.tif": lambda image: Image.fromarray(np.asarray(image.convert("L")) * np.uint16(257)),
    "cmyk.JPEG": lambda image: image.convert("CMYK"),
}


@pytest.mark.parametrize("name", SAVINGS)
def test_any_paper_and_any_kind_of_pixel(tmp_path, drawn, picture, name):
    building = read(saved(SAVINGS[name](picture), tmp_path / name), pixel_size=PIXEL_M)
    assert_fits(floor_of(building), drawn.on_page(FLAT), PIXEL_M)


@pytest.mark.parametrize("name", ["large.jpg", "large.png"])
def test_a_picture_that_is_reduced_keeps_its_coordinates(
    tmp_path, drawn, picture, monkeypatch, name
):
    monkeypatch.setattr("gwrp.inputs.picture.loading.MOST_KEPT_PIXELS", 300_000)
    building = read(saved(picture, tmp_path / name), pixel_size=PIXEL_M)
    assert_fits(floor_of(building), drawn.on_page(FLAT), PIXEL_M)


def test_a_skewed_scan_stays_in_its_own_pixels(tmp_path, drawn, picture):
    skewed = picture.rotate(3.3, Image.BICUBIC, fillcolor="white")
    true = affinity.rotate(drawn.on_page(FLAT), 3.3, (picture.width / 2, -picture.height / 2))
    found = floor_of(read(saved(skewed, tmp_path / "skewed.png"), pixel_size=PIXEL_M))
    assert_fits(found, true, PIXEL_M)


def test_a_photo_is_turned_as_its_file_says(tmp_path, drawn, picture):
    tags = Image.Exif()
    tags[0x0112] = 6
    path = saved(picture.rotate(90, expand=True), tmp_path / "photo.jpg", exif=tags)
    with pytest.warns(UserWarning, match="to be turned"):
        building = gwrp.read_building(path, pixel_size=PIXEL_M)
    assert_fits(floor_of(building), drawn.on_page(FLAT), PIXEL_M)


def test_a_photo_at_an_angle_is_squared_by_its_corners(tmp_path, picture):
    """By a camera with a focal length of 1,300 pixels, which is turned about two axes."""
    from scipy.spatial.transform import Rotation

    turn = Rotation.from_euler("xy", [28, 17], degrees=True).as_matrix()
    pose = np.c_[turn[:, :2], turn[:, :2] @ -np.array(picture.size) / 2 + [0, 0, 1150]]
    camera = np.array([[1300, 0, 800], [0, 1300, 600], [0, 0, 1]]) @ pose
    back = np.linalg.inv(camera)
    factors = (back / back[2, 2]).ravel()[:8]
    photo = picture.transform((1600, 1200), Image.PERSPECTIVE, factors, Image.BICUBIC)
    seen = np.c_[np.array([[0, 0], [1, 1], [1, 0], [0, 1]]) * picture.size, np.ones(4)] @ camera.T
    corners = shapely.MultiPoint(seen[:, :2] / seen[:, 2:] * [1, -1])
    building = read(saved(photo, tmp_path / "photo.png"), corners=corners, pixel_size=PIXEL_M)
    x0, y0, x1, _ = floor_of(building).bounds
    unit = 12 / (x1 - x0)
    found = affinity.translate(floor_of(building), -x0, -y0)
    assert_fits(found, affinity.scale(FLAT, 1 / unit, 1 / unit, origin=(0, 0)), unit, 0.1)
    assert any("times as wide as high" in each for each in building.doubts.message)


def test_a_pdf_file_of_a_scan_is_read_as_a_picture(tmp_path, drawn, picture):
    building = read(saved(picture, tmp_path / "scan.pdf", resolution=DPI), scale=100)
    assert_fits(floor_of(building), drawn.on_page(FLAT, ".pdf"), POINT_M)


def test_paths_need_nothing_that_draws_them_and_a_scan_names_it(
    tmp_path, drawn, picture, monkeypatch
):
    monkeypatch.setitem(sys.modules, "pypdfium2", None)
    monkeypatch.setattr(rendering, "_host", None)
    building = read(drawn.save(tmp_path / "paths.pdf"), scale=100)
    assert (len(building.floors), len(building.page), len(building.drawing) > 0) == (1, 0, True)
    with pytest.raises(DependencyError, match=r"install .*pypdfium2"):
        read(saved(picture, tmp_path / "bare-scan.pdf"), scale=100)


def test_only_pages_need_pillow(tmp_path, picture):
    script = f"""
import sys
sys.modules["PIL"] = None
import gwrp, gwrp.editing.storage, gwrp.inputs.pdf.rendering, shapely
gwrp.plan_route(shapely.box(0, 0, 3, 4)).save({str(tmp_path / "plan.html")!r})
gwrp.read_building({str(saved(picture, tmp_path / "flat.png"))!r})
"""
    ended = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert (tmp_path / "plan.html").is_file()
    assert re.search(r"install .*pillow", ended.stderr.splitlines()[-1])


def test_a_known_length_gives_the_scale(tmp_path, drawn, picture):
    one, other = (drawn.on_page(Point(xy)) for xy in [(0, 0), (3, 4)])
    path = saved(picture, tmp_path / "flat.png")
    building = read(path, known_from=one, known_to=other.coords[0], known_length=5)
    assert building.floors.unit_m[0] == pytest.approx(PIXEL_M)
    assert not building.is_unit_guessed


def test_a_picture_s_scale_is_guessed_from_its_doors_and_doubted(tmp_path, picture):
    building = read(saved(picture, tmp_path / "flat.png"))
    assert building.floors.unit_m[0] == pytest.approx(PIXEL_M, rel=0.12)
    assert building.is_unit_guessed
    assert "from the widths of 3 doors" in building.doubts.message[0]


def _dimensioned(folder, stated, shrinking):
    drawn = flat()
    drawn.ax.text(0, 8.2, stated, size=8)
    for low, high, y in [(0, 4, -1), (4.2, 8, -1), (8.2, 12, -1), (0, 12, -1.8), (0, 8, 7.6)]:
        drawn.ax.plot([low, high], [y, y], color="grey", linewidth=0.2)
        drawn.ax.text((low + high) / 2, y + 0.08, f"{1000 * (high - low):.0f}", size=6, ha="center")
    writer = pypdf.PdfWriter(clone_from=drawn.save(folder / "whole.pdf"))
    writer.pages[0].scale_by(shrinking)
    writer.write(folder / "sheet.pdf")
    return folder / "sheet.pdf"


@pytest.mark.parametrize(
    ("stated", "shrinking", "grounds"),
    [("M 1:100", 1, "the scale on the page, 5 dim"), ("1:100", 0.9, "from 5 dimensions")],
)
def test_dimensions_overrule_the_scale_of_a_shrunk_sheet(tmp_path, stated, shrinking, grounds):
    building = read(_dimensioned(tmp_path, stated, shrinking))
    assert building.floors.unit_m[0] == pytest.approx(POINT_M / shrinking, rel=0.005)
    assert grounds in building.doubts.message[0]


def test_a_given_scale_holds_but_is_doubted_if_the_dimensions_disagree(tmp_path):
    building = read(_dimensioned(tmp_path, "", 0.8), scale=100)
    assert building.floors.unit_m[0] == pytest.approx(POINT_M)
    assert "5 dimensions on the page fit 1:125" in building.doubts.message[0]


def test_a_fix_takes_or_drops_all_that_is_drawn_alike(tmp_path):
    drawn = flat()
    screens = [LineString([(x, 4), (x, 7)]) for x in (0.7, 3.4)]
    counters = [box(4.2, y, 6, y + 0.3) for y in (5.4, 6.2)]
    for screen in screens:
        drawn.ax.plot(*screen.xy, color="#30a0ff", linewidth=1)
    for counter in counters:
        drawn.ax.fill(*counter.exterior.xy, color="#700000", linewidth=0)
    path = drawn.save(tmp_path / "flat.png")
    marks = [drawn.on_page(each.centroid) for each in (*screens, *counters)]
    assert list(floor_of(read(path, scale=100)).contains(marks)) == [True, True, False, False]
    fixed = read(path, scale=100, fixes=fixes(("wall", marks[0]), ("ignore", marks[2])))
    assert list(floor_of(fixed).contains(marks)) == [False, False, True, True]


@pytest.mark.parametrize("suffix", [".png", ".pdf"])
def test_a_blank_page_is_refused_until_its_floor_is_traced(tmp_path, suffix):
    path = tmp_path / f"blank{suffix}"
    Figure((8, 6)).savefig(path, dpi=100)
    with pytest.raises(InputError, match=f"Nothing in blank{suffix} looks like a floor plan"):
        read(path, pixel_size=0.02)
    room = box(100, 100, 400, 300) if suffix == ".pdf" else box(100, -300, 400, -100)
    building = read(path, pixel_size=0.02, fixes=fixes(("floor", room)))
    assert_fits(floor_of(building), room, 0.02, 0.001)
    assert building.sure


def _clouds():
    coarse = np.random.default_rng(1).integers(0, 255, (30, 40, 3), np.uint8)
    return Image.fromarray(coarse).resize((800, 600), Image.BICUBIC)


def _prose():
    figure = Figure((8, 6))
    for row in range(24):
        figure.text(0.05, row / 25, "The survey begins at nine, and the keys are with the porter.")
    file = io.BytesIO()
    figure.savefig(file, dpi=100)
    return Image.open(file)


def _snow():
    return Image.fromarray(np.random.default_rng(2).integers(0, 255, (600, 800), np.uint8))


@pytest.mark.parametrize("image", [_clouds, _prose, _snow, lambda: Image.new("L", (1, 1))])
def test_a_picture_with_no_plan_is_refused(tmp_path, image):
    with pytest.raises(InputError, match="looks like a floor plan"):
        read(saved(image(), tmp_path / "other.png"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"page": 2}, "has one page, and no page 2"),
        ({"page": 0}, "PAGE is 0"),
        ({"scale": 100}, "does not say how large it is on paper"),
        ({"scale": 100, "pixel_size": 0.02}, "each give the scale: SCALE, PIXEL_SIZE"),
        ({"known_length": 3}, "Give all of KNOWN_FROM"),
        ({"known_from": "1,1", "known_to": "1,1", "known_length": 3}, "are one point"),
        ({"known_from": "here", "known_to": "1,1", "known_length": 3}, "KNOWN_FROM is no point"),
        ({"pixel_size": 17}, "By PIXEL_SIZE, the page is .* m across"),
        ({"corners": "0,0 1,1"}, "CORNERS needs four points"),
        ({"corners": "0,0 100,-100 200,-200 300,-300"}, "not those of a rectangle"),
        ({"pixel_size": PIXEL_M, "inside": (5, -5)}, "INSIDE"),
    ],
)
def test_a_wrong_parameter_is_named(tmp_path, picture, arguments, message):
    with pytest.raises(InputError, match=message):
        read(saved(picture, tmp_path / "flat.png"), **arguments)


def test_the_page_that_is_asked_for(tmp_path, drawn, picture):
    blank = Image.new("RGB", (50, 50), "white")
    path = saved(blank, tmp_path / "two.tif", save_all=True, append_images=[picture.copy()])
    assert_fits(floor_of(read(path, page=2, pixel_size=PIXEL_M)), drawn.on_page(FLAT), PIXEL_M)
    writer = pypdf.PdfWriter(clone_from=drawn.save(tmp_path / "one.pdf"))
    writer.insert_blank_page(100, 100, 0)
    writer.write(tmp_path / "two.pdf")
    inside = drawn.on_page(INSIDE, ".pdf")
    assert "Page 2 of 2 was read." in read(tmp_path / "two.pdf", page=2, inside=inside).notes
    with pytest.raises(InputError, match="has 2 pages, and no page 3"):
        read(tmp_path / "two.pdf", page=3)


def test_an_encrypted_file_and_damaged_ones(tmp_path, drawn, picture):
    writer = pypdf.PdfWriter(clone_from=drawn.save(tmp_path / "flat.pdf"))
    writer.encrypt("secret")
    writer.write(tmp_path / "locked.pdf")
    with pytest.raises(InputError, match=r"locked\.pdf is encrypted"):
        read(tmp_path / "locked.pdf")
    for path in (tmp_path / "flat.pdf", saved(picture, tmp_path / "flat.png")):
        path.write_bytes(path.read_bytes()[:900])
        with pytest.raises(InputError, match="cut off or damaged"):
            read(path)


def test_what_is_beyond_a_limit_is_refused_before_it_is_unpacked(tmp_path, monkeypatch):
    huge = saved(Image.new("1", (13_000, 13_000)), tmp_path / "huge.png")
    huge.write_bytes(huge.read_bytes()[:200])
    image = "<< /Subtype /Image /Width 20000 /Height 20000 /Length 0 >>\nstream\n\nendstream"
    placing = {"resources": "/XObject << /X 5 0 R >>", "objects": [image]}
    for path in (huge, write_pdf(tmp_path / "image.pdf", "/X Do", **placing)):
        with pytest.raises(InputError, match="over 160 million pixels"):
            read(path)
    with pytest.raises(InputError, match="is too large"):
        read(write_pdf(tmp_path / "long.pdf", b" " * (loading.MAX_CONTENT_BYTES + 1)))
    monkeypatch.setattr(painting, "MAX_PATHS", 1000)
    with pytest.raises(InputError, match="is too large"):
        read(write_pdf(tmp_path / "paths.pdf", "0 0 m 1 1 l S\n" * 1001))


def test_a_world_file_places_the_floor_and_gives_its_scale(tmp_path, drawn, picture):
    import pyproj

    path = saved(picture, tmp_path / "flat.png")
    corner = [500_000 + PIXEL_M / 2, 5_200_000 - PIXEL_M / 2]
    path.with_suffix(".pgw").write_text("\n".join(map(str, [PIXEL_M, 0, 0, -PIXEL_M, *corner])))
    path.with_suffix(".prj").write_text(pyproj.CRS(32632).to_wkt("WKT1_ESRI"))
    building = read(path)
    true = shapely.transform(drawn.on_page(FLAT), lambda xy: xy * PIXEL_M + [500_000, 5_200_000])
    assert (building.floors.crs.to_epsg(), building.is_unit_guessed) == (32632, False)
    assert_fits(floor_of(building), true, 1)
