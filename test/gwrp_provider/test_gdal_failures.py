"""Damaged files, with GDAL's exceptions as QGIS has them, and as another plugin may set them."""

import numpy as np
import pytest
from layers import placed
from osgeo import gdal, ogr
from shapely import box

from scripts.dxf_text import polyline, text, write_dxf
from scripts.headless import Refused

ROOM = polyline("Walls", box(0, 0, 6000, 4000).exterior.coords)
HALL = polyline("Walls", box(9000, 0, 29000, 9000).exterior.coords)


@pytest.fixture(params=[False, True], ids=["quiet", "raising"], autouse=True)
def exceptions(request, plugin):
    modules = [m for m in (gdal, ogr) if bool(m.GetUseExceptions()) != request.param]
    for module in modules:
        module.UseExceptions() if request.param else module.DontUseExceptions()
    yield
    for module in reversed(modules):
        module.DontUseExceptions() if request.param else module.UseExceptions()


def test_a_line_break_in_a_drawing_that_is_given_as_a_layer(run, tmp_path):
    file = write_dxf(tmp_path / "plan.dxf", [ROOM, text("Text", (0, 0), 200, "a\nb"), HALL])
    with pytest.raises(Refused, match="cannot be read"):
        run("buildfloor", WALLS=f"{file}|geometrytype=LineString", PLAN_UNITS=3)


@pytest.mark.parametrize("suffix", [".shp", ".dbf"])
def test_a_shapefile_that_is_cut_off(run, layer, suffix):
    rooms = [placed(box(x, 0, x + 4, 4)) for x in range(0, 100, 5)]
    floors = layer(*rooms, name="floors.shp", number=list(range(len(rooms))))
    part = floors.with_suffix(suffix)
    part.write_bytes(part.read_bytes()[: part.stat().st_size // 2])
    if suffix == ".shp":  # The rows are still there.
        assert run("planroute", INPUT=floors)["FAILED_COUNT"] == 11
        return
    with pytest.raises(Refused, match="cannot be read"):
        run("planroute", INPUT=floors)


@pytest.mark.parametrize("driver", ["PNG", "JPEG"])
def test_a_map_that_is_cut_off(run, tmp_path, driver):
    image = gdal.GetDriverByName("MEM").Create("", 300, 300)
    image.WriteRaster(0, 0, 300, 300, np.random.default_rng(0).bytes(300 * 300))
    path = tmp_path / f"map.{driver.lower()}"
    gdal.GetDriverByName(driver).CreateCopy(str(path), image)
    path.write_bytes(path.read_bytes()[:20_000])
    (tmp_path / "map.yaml").write_text(f"image: {path.name}\nresolution: 1\norigin: [0, 0, 0]\n")
    with pytest.raises(Refused, match="cannot be read"):
        run("floorfrommap", FILE=tmp_path / "map.yaml")
