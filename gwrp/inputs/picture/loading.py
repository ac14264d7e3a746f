"""Open a PNG, JPEG or TIFF file as it is meant to be seen: upright, and on paper."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps, UnidentifiedImageError

from ...base.errors import InputError
from ...base.messages import Warn, tr
from ..files import file_head, missing_page, unreadable
from .ink import FULL
from .pixels import MOST_KEPT_PIXELS, Placement, Scan

#: An A0 sheet at 300 dpi has 139 million.
MAX_PIXELS = 160_000_000
_FORMATS = "PNG", "JPEG", "TIFF"
_ORIENTATION_TAG = 0x0112
_ROWS_AT_ONCE = 512
#: Programs write these when they know no resolution.
_LEAST_TRUE_DPI = 100
#: The white of a picture with more than a byte to a pixel is found in a copy of this size.
_SAMPLE_SIZE = 256, 256
#: What is drawn on a transparent ground is light if all but so many percent of it are.
_DARK_PERCENT = 5


def too_many_pixels(path: Path) -> InputError:
    """The error for a picture beyond the limit."""
    return InputError(
        tr(
            "{file} has over {limit} million pixels. Crop it, or save it at a lower resolution.",
            file=path.name,
            limit=MAX_PIXELS // 1_000_000,
        )
    )


def _plain(strip: Image.Image, whitest: float) -> Image.Image:
    """With bytes for red, green, blue and alpha."""
    if strip.mode.startswith(("I", "F")):
        grey = np.nan_to_num(np.asarray(strip, np.float32) * FULL / whitest, nan=FULL)
        strip = Image.fromarray(grey.clip(0, FULL).astype(np.uint8))
    return strip.convert("RGBA")


def _reduction(image: Image.Image) -> int:
    return math.ceil(math.sqrt(image.width * image.height / MOST_KEPT_PIXELS))


def _reduced(image: Image.Image, factor: int) -> Image.Image:
    """Strip by strip, so that there is never a second copy of the whole."""
    whitest = float(FULL)
    if image.mode.startswith(("I", "F")):
        whitest = max(float(np.nanmax(np.asarray(image.resize(_SAMPLE_SIZE, Image.NEAREST)))), 1.0)
    small = Image.new("RGBA", (-(-image.width // factor), -(-image.height // factor)))
    step = _ROWS_AT_ONCE * factor
    for top in range(0, image.height, step):
        strip = image.crop((0, top, image.width, min(top + step, image.height)))
        small.paste(_plain(strip, whitest).reduce(factor), (0, top // factor))
    return small


def _on_paper(image: Image.Image) -> Image.Image:
    """What is transparent becomes white, unless all that is drawn on it is light."""
    if image.getextrema()[3][0] == FULL:
        return image.convert("RGB")
    is_opaque = np.asarray(image.getchannel("A")) > FULL // 2
    greys = np.asarray(image.convert("L"))[is_opaque]
    is_light = (
        len(greys) and is_opaque.mean() < 0.5 and np.percentile(greys, _DARK_PERCENT) > FULL / 2
    )
    paper = Image.new("RGBA", image.size, "black" if is_light else "white")
    return Image.alpha_composite(paper, image).convert("RGB")


def _scan(image: Image.Image, path: Path, page: int, warn: Warn, may_turn: bool) -> Scan:
    pages = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
    if page > pages:
        raise missing_page(path, page, pages)
    image.seek(page - 1)
    if image.width * image.height > MAX_PIXELS:
        raise too_many_pixels(path)
    dpi = float(image.info.get("dpi", (0, 0))[0])
    orientation = image.getexif().get(_ORIENTATION_TAG, 1)
    size = image.size
    # A JPEG file can be unpacked at a smaller size.
    image.draft(None, (size[0] // _reduction(image) or 1, size[1] // _reduction(image) or 1))
    image.load()
    size = image.size if image.format == "TIFF" else size
    small = _on_paper(_reduced(image, _reduction(image)))
    if may_turn and orientation != 1:
        # Pillow turns a TIFF file as it loads it.
        small.getexif()[_ORIENTATION_TAG] = 1 if image.format == "TIFF" else orientation
        turned = ImageOps.exif_transpose(small)
        size = size if turned.size == small.size else size[::-1]
        small = turned
        warn(
            tr(
                "The file says that it is to be turned, and it was. QGIS shows such a file "
                "unturned, so place points on the page that comes with the floor."
            )
        )
    placement = Placement.scaling(size[0] / small.width, -size[1] / small.height)
    return Scan(np.asarray(small), placement, dpi if dpi >= _LEAST_TRUE_DPI else None)


@contextmanager
def opened_picture(path: Path) -> Iterator[Image.Image]:
    """A block in which Pillow's failures become clear errors."""
    file_head(path, 1)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Of its size, which has our limit, and of odd tags.
            with Image.open(path, formats=_FORMATS) as image:
                yield image
    except InputError:
        raise
    except Image.DecompressionBombError as error:
        raise too_many_pixels(path) from error
    except UnidentifiedImageError as error:
        raise unreadable(path, tr("it is no image")) from error
    except Exception as error:  # Each decoder fails in a way of its own.
        raise unreadable(path, tr("it is cut off or damaged")) from error


def load_picture(path: Path, page: int, warn: Warn, may_turn: bool = True) -> Scan:
    """In pixels, with x to the right and y = -row."""
    with opened_picture(path) as image:
        return _scan(image, path, page, warn, may_turn)
