"""Write several files, all or none."""

from __future__ import annotations

import os
import secrets
import tempfile
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Union

from ..base.errors import InputError
from ..base.messages import tr

PathLike = Union[str, "os.PathLike[str]"]


def unwritable(path: Path, cause: object) -> InputError:
    """The error for a file that cannot be made."""
    return InputError(
        tr(
            "{file} cannot be written ({cause}). Choose another file or folder, or close the "
            "program that has it open.",
            file=path,
            cause=" ".join(str(cause).split()),
        )
    )


def writable_paths(given: Sequence[PathLike], suffixes: Collection[str]) -> list[Path]:
    """Each once. Refuses, without touching it, one of another kind or one that cannot be made."""
    paths = list(dict.fromkeys(Path(each).expanduser() for each in given))
    for path in paths:
        if path.suffix.lower() not in suffixes:
            raise InputError(
                tr(
                    "{file} has no extension that can be written. Choose one of {suffixes}.",
                    file=path,
                    suffixes=", ".join(suffixes),
                )
            )
        try:
            if path.exists():
                path.open("r+b").close()
            tempfile.TemporaryFile(dir=path.resolve().parent).close()
        except OSError as error:
            raise unwritable(path, error.strerror) from error
        journal = Path(f"{path.resolve()}-wal")  # It would be applied to the new file.
        if journal.exists():
            raise unwritable(path, tr("it is open"))
    return paths


@contextmanager
def replacing(paths: Sequence[Path]) -> Iterator[list[Path]]:
    """Gives a draft to write for each path. They take their places if the block ends well."""
    targets = [path.resolve() for path in paths]
    drafts = [path.with_name(f".gwrp-{secrets.token_hex(6)}{path.suffix}") for path in targets]
    try:
        yield drafts
        for draft, target in zip(drafts, targets):
            try:
                draft.replace(target)
            except OSError as error:
                raise unwritable(target, error.strerror) from error
    finally:
        for draft in drafts:
            draft.unlink(missing_ok=True)
