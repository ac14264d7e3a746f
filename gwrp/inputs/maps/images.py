"""The image of a robot's map, as greys from 0 to 255."""

from __future__ import annotations

import re
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...base.arrays import Floats, Mask
from ...base.errors import DependencyError, InputError
from ...base.install import install_hint
from ...base.messages import tr
from ..files import file_head, unreadable

if TYPE_CHECKING:
    from PIL.Image import Image

#: The most cells in a map.
MAX_CELLS = 25_000_000
WHITE = 255
WHITE_IN_16_BITS = 65535
#: How much red and blue count for in a grey, as in Nav2. The rest is green.
_RED_SHARE = 0.299
_BLUE_SHARE = 0.114
_MOST_HEADER_BYTES = 100_000
#: In a PGM file that is written as text: five digits, and a line's end.
_MOST_BYTES_PER_CELL = 7
#: The kind, columns, rows and white of a PGM or PPM file, with any comments between them.
_PGM_HEADER = re.compile(rb"(P\d)" + 3 * rb"(?:\s|#[^\n\r]*[\n\r])+(\d+)" + rb"\s")


class PgmHeader(NamedTuple):
    """The cells follow after ``size`` bytes."""

    is_text: bool
    columns: int
    rows: int
    white: int
    size: int


def require_size(path: Path, columns: int, rows: int) -> None:
    if columns * rows > MAX_CELLS:
        raise InputError(
            tr(
                "{file} has {columns} by {rows} cells; the limit is {limit} million. Crop it, or "
                "save it at a coarser resolution.",
                file=path.name,
                columns=columns,
                rows=rows,
                limit=MAX_CELLS // 1_000_000,
            )
        )


def grey_of(colours: list[Floats]) -> Floats:
    """From one band, or from red, green and blue."""
    if len(colours) == 1:
        return colours[0]
    red, green, blue = colours
    return np.asarray(green + _RED_SHARE * (red - green) + _BLUE_SHARE * (blue - green))


def _damaged(path: Path) -> InputError:
    return unreadable(path, tr("it is cut off or damaged"))


def pgm_header(path: Path) -> PgmHeader:
    """Of a PGM or PPM file."""
    found = _PGM_HEADER.match(file_head(path, _MOST_HEADER_BYTES))
    if found is None or not all(map(int, found.groups()[1:])):
        raise _damaged(path)
    columns, rows, white = map(int, found.groups()[1:])
    return PgmHeader(found[1] == b"P2", columns, rows, white, found.end())


def _pgm_greys(path: Path) -> Floats:
    """Pillow reads text, and a white other than 255, only from version 9.2."""
    header = pgm_header(path)
    require_size(path, header.columns, header.rows)
    count = header.columns * header.rows
    cells = file_head(path, header.size + _MOST_BYTES_PER_CELL * count)[header.size :]
    try:
        if header.is_text:
            values = np.array(re.sub(rb"#[^\n]*", b" ", cells).split(), np.float32)
        else:
            values = np.frombuffer(cells, "u1" if header.white <= WHITE else ">u2", count)
        grey = values.astype(np.float32).reshape(header.rows, header.columns)
    except ValueError as error:
        raise _damaged(path) from error
    return np.asarray(grey * WHITE / header.white)


def _decoded(image: Image) -> tuple[Floats, Mask]:
    if image.mode.startswith(("I", "F")):
        grey = np.asarray(image, np.float32)
        opaque = np.isfinite(grey) & (grey != image.info.get("transparency", np.nan))
        is_deep = image.mode != "F" and grey.max() > WHITE
        return grey * WHITE / WHITE_IN_16_BITS if is_deep else grey, opaque
    *colours, alpha = (np.asarray(band) for band in image.convert("RGBA").split())
    return grey_of([band.astype(np.float32) for band in colours]), alpha == WHITE


def image_greys(path: Path) -> tuple[Floats, Mask]:
    """The greys, and which cells are opaque."""
    if file_head(path, 2) in (b"P2", b"P5"):
        grey = _pgm_greys(path)
        return grey, np.ones(grey.shape, bool)
    try:
        import PIL.Image
    except ImportError as error:
        hint = install_hint("pillow")
        raise DependencyError(
            tr("Reading {file} needs the package Pillow. {hint}", file=path.name, hint=hint)
        ) from error
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", PIL.Image.DecompressionBombWarning)  # Ours is lower.
            image = PIL.Image.open(path)
        with image:
            require_size(path, *image.size)
            return _decoded(image)
    except InputError:
        raise
    except PIL.Image.DecompressionBombError as error:
        limit = tr("it has over {limit} million cells", limit=MAX_CELLS // 1_000_000)
        raise unreadable(path, limit) from error
    except PIL.UnidentifiedImageError as error:
        raise unreadable(path, tr("it is no image")) from error
    except (OSError, SyntaxError, ValueError) as error:  # Each decoder fails in a way of its own.
        raise _damaged(path) from error
