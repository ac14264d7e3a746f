"""Refuse what is no whole DXF file, before it is read."""

from __future__ import annotations

import re
from pathlib import Path

from ...base.errors import InputError
from ...base.messages import tr

MAX_MEGABYTES = 100
#: The end of a file is looked for within so many bytes of its last.
_TAIL_BYTES = 4096


def require_dxf(path: Path, head: bytes) -> None:
    """``head`` is its first bytes."""
    if head.startswith(b"AC10") or path.suffix.lower() == ".dwg":
        raise InputError(
            tr(
                "{file} is a DWG file. Save it as DXF in your CAD program, or convert it with the "
                "free ODA File Converter or LibreDWG's dwg2dxf.",
                file=path.name,
            )
        )
    if head.startswith(b"%PDF"):
        raise InputError(
            tr(
                "{file} is a PDF. Ask for the DXF from which it was printed. Or convert it, with "
                "Inkscape or PDFIMPORT in AutoCAD, and set SCALE to that of the print. A scanned "
                "plan must be traced by hand.",
                file=path.name,
            )
        )
    if head.startswith(b"AutoCAD Binary DXF"):
        raise InputError(tr("{file} is a binary DXF file. Save it as ASCII DXF.", file=path.name))
    size = path.stat().st_size
    if size > MAX_MEGABYTES * 1e6:
        raise InputError(
            tr(
                "{file} has {size:.0f} MB; the limit is {limit} MB. Save one storey alone, without "
                "furniture and services.",
                file=path.name,
                size=size / 1e6,
                limit=MAX_MEGABYTES,
            )
        )
    if b"SECTION" not in head:
        raise InputError(tr("{file} is no DXF file. Choose another.", file=path.name))
    with path.open("rb") as file:
        file.seek(max(size - _TAIL_BYTES, 0))
        if not re.search(rb"(\bEOF|ENDSEC[\s\x1a\0]*\Z)", file.read()):
            raise InputError(
                tr("{file} is cut off before its end. Copy or export it again.", file=path.name)
            )


def damaged_at(path: Path, line: int) -> InputError:
    """The error for a file that cannot be read on."""
    return InputError(
        tr(
            "{file} cannot be read beyond line {line}, which may be in a text with a line break. "
            "Open it in a CAD program, and save it again as DXF.",
            file=path.name,
            line=str(line),
        )
    )


def require_pairs(path: Path) -> None:
    """Lines are pairs of a code and a value. After a stray one, GDAL takes each for the other."""
    with path.open(encoding="latin-1") as file:
        is_in_entities = False
        for pair, (code, value) in enumerate(zip(file, file)):
            if pair and not code.strip().lstrip("-").isdigit():
                raise damaged_at(path, 2 * pair + 1)
            if value.startswith(("ENTITIES", "ENDSEC")) and code.strip() in ("0", "2"):
                if is_in_entities:
                    return
                is_in_entities = value.startswith("ENTITIES")
