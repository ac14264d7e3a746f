"""Open an IFC or IFCZIP file, or say clearly why not."""

from __future__ import annotations

import re
import shutil
import tempfile
import zipfile
import zlib
from pathlib import Path
from typing import Any, NamedTuple

from ...base.errors import InputError
from ...base.install import require_package
from ...base.messages import tr
from ...base.reader_rules import MAX_MODEL_MB
from ..files import file_head, unreadable

_MB = 1_000_000
_HEAD_BYTES = 4096
_BEGINNING = b"ISO-10303-21"
_ENDING = b"END-ISO-10303-21"


class Opened(NamedTuple):
    """IfcOpenShell's ``file``, and how many of its lines could not be read."""

    file: Any
    faults: int


def _require_size(path: Path, size: int) -> None:
    if size > MAX_MODEL_MB * _MB:
        raise InputError(
            tr(
                "{file} holds a model of {size:.0f} MB, and the limit is {most} MB, unpacked. "
                "Export only the architecture, or fewer storeys.",
                file=path.name,
                size=size / _MB,
                most=MAX_MODEL_MB,
            )
        )


def _unpack(path: Path, target: Path) -> None:
    """No more is read than an entry declares, so the limit holds whatever that says."""
    try:
        with zipfile.ZipFile(path) as archive:
            entries = [
                entry
                for entry in archive.infolist()
                if entry.filename.lower().endswith(".ifc") and "__MACOSX" not in entry.filename
            ]
            if len(entries) != 1:
                raise InputError(
                    tr(
                        "{file} holds {count} .ifc files, and must hold one. Unpack it, and choose "
                        "the architecture's.",
                        file=path.name,
                        count=len(entries),
                    )
                )
            _require_size(path, entries[0].file_size)
            with archive.open(entries[0]) as packed, target.open("wb") as unpacked:
                shutil.copyfileobj(packed, unpacked)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError) as error:
        raise unreadable(path, tr("it is cut off or damaged")) from error


def _parsed(path: Path, text: Path) -> Opened:
    import ifcopenshell

    if _BEGINNING not in file_head(text, _HEAD_BYTES):
        raise InputError(
            tr(
                "{file} is no IFC model in the usual text format. Export it as IFC 2x3 or IFC 4, "
                "and not as IFCXML.",
                file=path.name,
            )
        )
    with text.open("rb") as file:
        file.seek(max(text.stat().st_size - _HEAD_BYTES, 0))
        if _ENDING not in file.read():
            raise unreadable(path, tr("it is cut off or damaged"))
    ifcopenshell.get_log()
    try:
        model = ifcopenshell.open(str(text), format=".ifc")
    except (ifcopenshell.Error, OSError, RuntimeError) as error:
        raise unreadable(path, error) from error
    return Opened(model, len(re.findall(r"\[error\]", ifcopenshell.get_log(), re.IGNORECASE)))


def open_model(path: Path) -> Opened:
    """Either kind is known by its content."""
    is_packed = file_head(path, 2) == b"PK"
    require_package("ifcopenshell.geom", "ifcopenshell")
    if not is_packed:
        _require_size(path, path.stat().st_size)
        return _parsed(path, path)
    with tempfile.TemporaryDirectory() as folder:
        text = Path(folder, "model.ifc")
        _unpack(path, text)
        return _parsed(path, text)
