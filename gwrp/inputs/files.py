"""Read a user's file, or say clearly why not."""

from __future__ import annotations

import hashlib
from pathlib import Path

from ..base.errors import InputError
from ..base.messages import tr

_CHUNK_BYTES = 1 << 20


def unreadable(path: object, cause: object) -> InputError:
    """The error for a file that cannot be read whole."""
    return InputError(
        tr(
            "{file} cannot be read ({cause}). Check its path, or copy or export it again.",
            file=path,
            cause=" ".join(str(cause).split()),
        )
    )


def is_pdf(path: Path) -> bool:
    """By its extension."""
    return path.suffix.lower() == ".pdf"


def file_head(path: Path, size: int) -> bytes:
    """The first bytes of a file."""
    try:
        with path.open("rb") as file:
            return file.read(size)
    except OSError as error:
        raise unreadable(path, error.strerror) from error


def file_digest(path: Path) -> bytes:
    """It is another if the content is."""
    digest = hashlib.sha256()
    try:
        with path.open("rb") as file:
            while chunk := file.read(_CHUNK_BYTES):
                digest.update(chunk)
    except OSError as error:
        raise unreadable(path, error.strerror) from error
    return digest.digest()


def missing_page(path: Path, page: int, count: int) -> InputError:
    """The error for a page beyond the last."""
    return InputError(
        tr(
            "{file} has {count} pages, and no page {page}. Set PAGE to one of them.",
            singular="{file} has one page, and no page {page}. Set PAGE to 1.",
            file=path.name,
            count=count,
            page=page,
        )
    )
