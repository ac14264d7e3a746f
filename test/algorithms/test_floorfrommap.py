import math

import numpy as np
import pytest
import shapely
from osgeo import gdal
from shapely import affinity, box

from scripts.headless import ROOT, Refused

ROOM = box(1, 1, 7, 4) - box(1, 3, 3, 4)


def greys(unknown=205):
    """An L of 16 m² in cells of 0.1 m, with walls round it."""
    x, y = np.meshgrid(np.arange(80) / 10 + 0.05, 5.95 - np.arange(60) / 10)
    walls = shapely.contains_xy(ROOM.buffer(0.1, join_style="mitre"), x, y)
    return np.where(shapely.contains_xy(ROOM, x, y), 254, np.where(walls, 0, unknown))


def saved(folder, *bands, name="map.pgm", **entries):
    image = gdal.GetDriverByName("MEM").Create("", *bands[0].shape[::-1], len(bands))
    for i, band in enumerate(bands, 1):
        image.GetRasterBand(i).WriteRaster(0, 0, *band.shape[::-1], band.astype("uint8").tobytes())
    gdal.GetDriverByName("PNG" if name.endswith("png") else "PNM").CreateCopy(
        str(folder / name), image
    )
    entries = {"image": name, "resolution": 0.1, "origin": [0, 0, 0], "negate": 0, **entries}
    path = (folder / name).with_suffix(".yaml")
    path.write_text("".join(f"{key}: {value}\n" for key, value in entries.items()))
    return path


def assert_is(done, room):
    (floor,) = done["OUTPUT"]
    assert floor.geometry.difference(room).area < 1e-6
    assert floor.area_m2 > 0.98 * room.area


GREY = greys()
FORMS = {
    "pgm": ([GREY], {}),
    "rgb": ([GREY] * 3, {"name": "map.png"}),
    "alpha": ([*[greys(254)] * 3, (GREY != 205) * 255], {"name": "map.png", "mode": "scale"}),
    "grey and alpha": ([greys(254), (GREY != 205) * 255], {"name": "map.png"}),
    "negated": ([255 - GREY], {"negate": "true"}),
    "raw": ([np.select([GREY == 254, GREY == 0], [0, 100], 255)], {"mode": "raw"}),
    "moved": ([GREY], {"image": "/home/robot/maps/map.pgm"}),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_room(run, tmp_path, form):
    bands, entries = FORMS[form]
    assert_is(run("floorfrommap", FILE=saved(tmp_path, *bands, **entries)), ROOM)


def test_a_pgm_file_in_text(run, tmp_path):
    file = saved(tmp_path, GREY)
    (tmp_path / "map.pgm").write_text(
        "P2\n# by hand\n80 60\n255\n" + " ".join(map(str, GREY.ravel()))
    )
    assert_is(run("floorfrommap", FILE=file), ROOM)


def test_yaw_turns_the_map_round_its_lower_left_corner(run, tmp_path):
    done = run("floorfrommap", FILE=saved(tmp_path, GREY, origin=[10, -5, math.pi / 6]))
    assert_is(done, affinity.translate(affinity.rotate(ROOM, 30, (0, 0)), 10, -5))


@pytest.mark.parametrize(("unknown", "free"), [(205, 0.25), (230, 0.196)])
def test_unknown_is_never_free(run, tmp_path, unknown, free):
    grey = greys(unknown)
    grey[grey == 0] = unknown
    done = run("floorfrommap", FILE=saved(tmp_path, grey, free_thresh=free))
    assert_is(done, ROOM)
    assert "loads this map's grey areas as free" in done["log"]


def test_a_raster(run, tmp_path):
    saved(tmp_path, GREY)
    options = {"outputBounds": [500_000, 5_200_006, 500_008, 5_200_000], "outputSRS": "EPSG:32632"}
    gdal.Translate(str(tmp_path / "map.tif"), str(tmp_path / "map.pgm"), **options)
    assert_is(run("floorfrommap", RASTER=tmp_path / "map.tif"), affinity.translate(ROOM, 5e5, 52e5))
    with pytest.raises(Refused, match="no cell size"):
        run("floorfrommap", RASTER=tmp_path / "map.pgm")


def test_speckle_and_keep_out_zones_block_driving_with_or_without_their_layer(run, tmp_path):
    grey = GREY.copy()
    mask = np.full(GREY.shape, 254)
    grey[35, 40] = 0
    mask[40:, 55:60] = 0
    files = {"FILE": saved(tmp_path, grey), "KEEPOUT": saved(tmp_path, mask, name="mask.pgm")}
    blocked = {"speckle": box(4, 2.4, 4.1, 2.5), "keepout": box(5.5, 0, 6, 2)}
    done = run("floorfrommap", **files)
    assert_is(done, ROOM)
    assert {row.kind: row.geometry.bounds for row in done["NO_WALK"]} == {
        kind: pytest.approx(shape.bounds) for kind, shape in blocked.items()
    }
    (floor,) = run("floorfrommap", **files, NO_WALK=None)["OUTPUT"]
    assert shapely.area(shapely.intersection(floor.geometry, list(blocked.values()))).max() < 1e-9


def test_the_edge_of_the_unknown_is_no_wall(run, tmp_path):
    grey = GREY.copy()
    grey[:, 65:] = 205
    built = run("floorfrommap", FILE=saved(tmp_path, grey))
    files = built["files"]
    done = run("plansurvey", INPUT=files["OUTPUT"], NO_WALK=files["NO_WALK"], DEVICE=2)
    for walls in (built["WALLS"], done["WALLS"]):
        lines = shapely.union_all([row.geometry for row in walls])
        assert lines.length == pytest.approx(14, abs=1)
        assert not lines.intersects(box(6, 1.5, 7, 3.5))


def test_refusals(run, tmp_path):
    file = saved(tmp_path, GREY)
    image = tmp_path / "map.pgm"

    def refused(message, **parameters):
        with pytest.raises(Refused, match=message):
            run("floorfrommap", **{"FILE": file, **parameters})

    refused("Give either", FILE=None)
    refused("no YAML file", FILE=image)
    refused("INSIDE, at .* is not in the map's free space", INSIDE="20,20")
    image.write_bytes(image.read_bytes()[:2000])
    refused("cannot be read")
    image.write_bytes(b"P5\n6000 6000\n255\n" + bytes(6000 * 6000))
    refused("limit is 25 million")
    image.unlink()
    refused("names the image map.pgm, which is missing")
    refused("no valid entry 'resolution'", FILE=saved(tmp_path, GREY, resolution=0))
    refused("no free space", FILE=saved(tmp_path, GREY * 0))


def test_the_example_loses_its_speckle_and_rays_and_no_route_crosses_a_cell(run):
    file = ROOT / "examples" / "practice.yaml"
    built = run("floorfrommap", FILE=file)
    (floor,) = built["OUTPUT"]
    assert len(floor.geometry.interiors) < 5  # Two columns, and not the twenty specks.
    assert shapely.get_num_coordinates(floor.geometry) < 250
    assert floor.area_m2 == pytest.approx(255, rel=0.04)
    layers = {"INPUT": built["files"]["OUTPUT"], "NO_WALK": built["files"]["NO_WALK"]}
    (route,) = run("plansurvey", **layers, DEVICE=2)["ROUTE"]
    grey = np.frombuffer(file.with_suffix(".pgm").read_bytes()[-560 * 400 :], "uint8").reshape(
        400, 560
    )
    row, column = np.nonzero(grey != 254)
    cells = shapely.points(column * 0.05 - 3.975, 16.975 - row * 0.05)
    assert route.status == "complete"
    assert shapely.distance(route.geometry, cells).min() > 0.3


FREE = GREY == 254
WALL = GREY == 0
#: Each was worked out from Nav2's map_io.cpp: the bands, and the entries of the YAML file.
AS_NAV2_READS = {
    "thresholds included": ([np.where(FREE, 255, 0)], {"occupied_thresh": 1, "free_thresh": 0}),
    "scale, rounded": (
        [np.where(FREE, 254, 1)],
        {"mode": "scale", "occupied_thresh": 1.0, "free_thresh": 0.0},
    ),
    "free before occupied": ([FREE * 255], {"occupied_thresh": 0, "free_thresh": 0}),
    "raw is never negated": ([~FREE * 100], {"mode": "raw", "negate": 1}),
    "raw has no alpha": ([~FREE * 100, GREY * 0], {"mode": "raw", "name": "map.png"}),
    "any number negates": ([255 - GREY], {"negate": 2}),
    "yellow is light": ([FREE * 255, FREE * 255, GREY * 0], {"name": "map.png"}),
}


@pytest.mark.parametrize("form", AS_NAV2_READS)
def test_maps_and_masks_are_read_as_nav2_does(run, tmp_path, form):
    bands, entries = AS_NAV2_READS[form]
    assert_is(run("floorfrommap", FILE=saved(tmp_path, *bands, **entries)), ROOM)
    # As a mask, moved 1 m east, its west wall and all beyond it are kept out of.
    mask = saved(tmp_path, *bands, **{**entries, "origin": [1, 0, 0]})
    (tmp_path / "plain").mkdir()
    done = run("floorfrommap", FILE=saved(tmp_path / "plain", GREY), KEEPOUT=mask)
    barred = shapely.union_all([row.geometry for row in done["NO_WALK"] if row.kind == "keepout"])
    assert barred.contains(shapely.Point(1.95, 2))
    assert not barred.intersects(box(2.01, 1.01, 6.9, 2.9))


def test_a_pgm_file_with_few_greys(run, tmp_path):
    file = saved(tmp_path, GREY)
    (tmp_path / "map.pgm").write_bytes(b"P5\n80 60\n15\n" + (FREE * 15).astype("uint8").tobytes())
    assert_is(run("floorfrommap", FILE=file), ROOM)


def test_a_yaw_and_a_mask_that_only_discourages_are_warned_of(run, tmp_path):
    plain = saved(tmp_path, GREY)
    mask = saved(tmp_path, np.where(WALL, 128, 255), name="mask.pgm", origin=[0, 0, -0.5])
    log = run("floorfrommap", FILE=plain, KEEPOUT=mask)["log"]
    assert log.count("ignore a yaw") == 1
    assert "mask.yaml has a yaw of -28.6 degrees" in log
    assert "mask.yaml has grey cells" in log
    turned = saved(tmp_path, GREY, origin=[0, 0, math.pi])
    assert "map.yaml has a yaw of 180 degrees" in run("floorfrommap", FILE=turned)["log"]
