"""Read a user's file, or say clearly why not."""

from __future__ import annotations

from pathlib import Path

from ..base.errors import InputError
from ..base.messages import tr


def unreadable(path: object, cause: object) -> InputError:
    """The error for a file that cannot be read whole."""
    return InputError(
        tr(
            "{file} cannot be read ({cause}). Check its path, or copy or export it again.",
            file=path,
            cause=" ".join(str(cause).split()),
        )
    )


def file_head(path: Path, size: int) -> bytes:
    """The first bytes of a file."""
    try:
        with path.open("rb") as file:
            return file.read(size)
    except OSError as error:
        raise unreadable(path, error.strerror) from error
