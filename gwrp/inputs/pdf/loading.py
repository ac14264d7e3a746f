"""Open a page of a PDF file with pypdf, or say why not."""

from __future__ import annotations

import io
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from ...base.errors import GwrpError, InputError
from ...base.install import require_package
from ...base.messages import tr
from ..files import file_head, missing_page, unreadable

MAX_FILE_BYTES = 300_000_000
MAX_PAGES = 5000
#: Of a page's content once it is unpacked, with all that it places.
MAX_CONTENT_BYTES = 60_000_000
MAX_PATHS = 600_000
_HEADER_BYTES = 1024
#: Factors on x and y, and a shift, as PDF writes them.
Matrix = tuple[float, float, float, float, float, float]


class Leaflet(NamedTuple):
    """A page. ``upright`` takes it to points from its lower left as displayed."""

    page: Any
    upright: Matrix
    size: tuple[float, float]
    #: The optional layers that are switched off, by the number of their object.
    hidden: frozenset[int]
    page_count: int


def too_large(path: Path) -> InputError:
    """The error for a file beyond the limits."""
    return InputError(
        tr(
            "{file} is too large. The limits are {size} MB and {pages:,} pages, and for one page "
            "{content} MB unpacked and {paths:,} paths. Save the plan alone, or as a picture.",
            file=path.name,
            size=MAX_FILE_BYTES // 1_000_000,
            pages=MAX_PAGES,
            content=MAX_CONTENT_BYTES // 1_000_000,
            paths=MAX_PATHS,
        )
    )


@contextmanager
def reading_pdf(path: Path) -> Iterator[None]:
    """A block in which pypdf's failures become clear errors, and it prints nothing."""
    require_package("pypdf")
    log = logging.getLogger("pypdf")
    if not log.handlers:
        log.addHandler(logging.NullHandler())
    try:
        yield
    except GwrpError:
        raise
    except Exception as error:  # A damaged file fails in any way at all.
        if type(error).__name__ == "LimitReachedError":
            raise too_large(path) from error
        raise unreadable(path, tr("it is cut off or damaged")) from error


def entry(dictionary: Any, *keys: str) -> Any:
    """Down some keys; None where one is missing."""
    for key in keys:
        dictionary = dictionary[key] if isinstance(dictionary, dict) and key in dictionary else None
    return dictionary


def _upright(page: Any) -> tuple[Matrix, tuple[float, float]]:
    scale = float(entry(page, "/UserUnit") or 1)
    boxes = [[float(side) * scale for side in box] for box in (page.mediabox, page.cropbox)]
    left, bottom = (max(min(box[axis], box[axis + 2]) for box in boxes) for axis in (0, 1))
    right, top = (min(max(box[axis], box[axis + 2]) for box in boxes) for axis in (0, 1))
    if not (0 < right - left < 1e7 and 0 < top - bottom < 1e7):
        raise ValueError(boxes)
    quarters = int(page.rotation) // 90 % 4
    matrices: list[Matrix] = [
        (scale, 0, 0, scale, -left, -bottom),
        (0, -scale, scale, 0, -bottom, right),
        (-scale, 0, 0, -scale, right, top),
        (0, scale, -scale, 0, top, -left),
    ]
    size = right - left, top - bottom
    return matrices[quarters], (size[::-1] if quarters % 2 else size)


def _locked(path: Path) -> InputError:
    return InputError(
        tr(
            "{file} is encrypted. Open it in a viewer, with its password if it has one, and print "
            "the plan to a new PDF file.",
            file=path.name,
        )
    )


def load_page(path: Path, number: int) -> Leaflet:
    """Within :func:`reading_pdf`."""
    import pypdf

    if b"%PDF" not in file_head(path, _HEADER_BYTES):
        raise unreadable(path, tr("it is damaged, or of another kind"))
    if path.stat().st_size > MAX_FILE_BYTES:
        raise too_large(path)
    try:
        reader = pypdf.PdfReader(io.BytesIO(path.read_bytes()))
        if reader.is_encrypted and not reader.decrypt(""):
            raise _locked(path)
        stated = entry(reader.trailer, "/Root", "/Pages", "/Count")
        if isinstance(stated, int) and stated > MAX_PAGES:
            raise too_large(path)
        count = len(reader.pages)
        if not count:
            raise ValueError(count)
        if number > count:
            raise missing_page(path, number, count)
        page = reader.pages[number - 1]
        off = entry(reader.trailer, "/Root", "/OCProperties", "/D", "/OFF") or ()
        hidden = frozenset(getattr(layer, "idnum", 0) for layer in off)
        return Leaflet(page, *_upright(page), hidden, count)
    except (pypdf.errors.DependencyError, NotImplementedError) as error:  # It lacks that cipher.
        raise _locked(path) from error
