"""Map images as programs save them, with no QGIS. Each shows the same black, grey and white."""

import numpy as np
import pytest
from PIL import Image

from gwrp import InputError
from gwrp.inputs.maps.images import image_greys
from gwrp.inputs.maps.ros import read_ros_map

GREY = np.array([[0, 51, 255], [255, 255, 0]], np.uint8)
PGM_FILES = {
    "binary": b"P5\n3 2\n255\n" + GREY.tobytes(),
    "comments": b"P5\n# CREATOR: 0.050 m/pix\n3 2\n# 1 2\n255\n" + GREY.tobytes(),
    "few greys": b"P5 3 2 5\n" + (GREY // 51).tobytes(),
    "16 bits": b"P5\n3 2\n65535\n" + (GREY * np.uint16(257)).astype(">u2").tobytes(),
    "text": b"P2\r\n3 2\r\n255\r\n0 51 255 # first row\r\n255 255 0\r\n",
}


@pytest.mark.parametrize("form", PGM_FILES)
def test_pgm_files(tmp_path, form):
    path = tmp_path / "map.pgm"
    path.write_bytes(PGM_FILES[form])
    grey, opaque = image_greys(path)
    assert grey == pytest.approx(GREY)
    assert opaque.all()
    path.write_bytes(PGM_FILES[form][:-4])
    with pytest.raises(InputError, match="cut off"):
        image_greys(path)


@pytest.mark.parametrize(
    ("mode", "suffix"),
    [("L", "png"), ("P", "png"), ("RGB", "ppm"), ("RGB", "bmp"), ("L", "tif"), ("P", "gif")],
)
def test_other_formats(tmp_path, mode, suffix):
    path = tmp_path / f"map.{suffix}"
    Image.fromarray(GREY).convert(mode).save(path)
    assert image_greys(path)[0] == pytest.approx(GREY)


def test_16_bits_and_a_transparent_grey(tmp_path):
    path = tmp_path / "map.png"
    Image.fromarray(GREY * np.uint16(257)).save(path)
    assert image_greys(path)[0] == pytest.approx(GREY)
    Image.fromarray(GREY).save(path, transparency=51)
    assert (image_greys(path)[1] == (GREY != 51)).all()


def test_what_is_no_image_or_too_large(tmp_path):
    path = tmp_path / "map.png"
    path.write_text("<html>")
    with pytest.raises(InputError, match="no image"):
        image_greys(path)
    for side, message in ((10_000, "limit is 25 million"), (14_000, "over 25 million")):
        Image.new("1", (side, side)).save(path)
        with pytest.raises(InputError, match=message):
            image_greys(path)


def test_a_whole_map(tmp_path):
    (tmp_path / "map.pgm").write_bytes(PGM_FILES["binary"])
    (tmp_path / "map.yaml").write_text("image: map.pgm\nresolution: 0.5\norigin: [1, 2, 0]\n")
    grid = read_ros_map(tmp_path / "map.yaml", pytest.fail, {})
    assert (grid.free == (GREY == 255)).all()
    assert (grid.occupied == (GREY < 255)).all()
    assert grid.transform == (1, 0.5, 0, 3, 0, -0.5)
