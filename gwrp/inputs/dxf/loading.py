"""Open a file as an ezdxf document, or say why that cannot be done."""

from __future__ import annotations

import io
import logging
import re
from contextlib import suppress
from pathlib import Path

import ezdxf
from ezdxf import recover
from ezdxf.document import Drawing as Document

from ...base.errors import InputError
from ...base.messages import tr
from ...base.progress import Monitor, in_background
from ..files import file_head
from .code_pages import decoded
from .dwg import converted
from .mending import Damaged, mended, with_block_numbers

MAX_MEGABYTES = 100
#: The end of a file is looked for within so many characters of its last.
_TAIL_LENGTH = 4096
_BINARY = b"AutoCAD Binary DXF"

# Its remarks on a file's inner structure would go to the terminal, and mean nothing to users.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def _require_small(path: Path, name: str) -> None:
    megabytes = path.stat().st_size / 1e6
    if megabytes > MAX_MEGABYTES:
        raise InputError(
            tr(
                "{file} has {size:.0f} MB as DXF; the limit is {limit} MB. Save one storey alone, "
                "without furniture and services.",
                file=name,
                size=megabytes,
                limit=MAX_MEGABYTES,
            )
        )


def _damaged(name: str, cause: object) -> InputError:
    return InputError(
        tr(
            "{file} is damaged ({cause}). Open it in a CAD program, and save it again as DXF.",
            file=name,
            cause=" ".join(str(cause).split()).rstrip("."),
        )
    )


def _escaped(text: str) -> bytes:
    """With DXF's own escapes, which mean the same in every code page.

    ezdxf writes their digits in small letters, but reads only capitals.
    """
    text = re.sub(r"\\U\+[0-9A-Fa-f]{4}", lambda found: found[0].upper(), text)
    text = re.sub("[^\0-\uffff]", "\ufffd", text)
    return re.sub("[^\0-\x7f]", lambda found: f"\\U+{ord(found[0]):04X}", text).encode("ascii")


def _from_text(text: str, name: str) -> Document:
    if "SECTION" not in text:
        raise InputError(tr("{file} is no DXF file. Choose another.", file=name))
    if not re.search(r"(\bEOF|ENDSEC[\s\x1a\0]*\Z)", text[-_TAIL_LENGTH:]):
        raise InputError(
            tr("{file} is cut off before its end. Copy or export it again.", file=name)
        )
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if re.search(r"SECTION[ \t]", text):
        text = "\n".join(line.rstrip() for line in text.split("\n"))
    text = with_block_numbers(text)
    # What ezdxf raises depends on where a file is damaged, and is not always its own error.
    with suppress(Exception):
        return ezdxf.read(io.StringIO(text))
    try:
        text = mended(text)
    except Damaged as damage:
        raise _damaged(name, tr("at line {line}", line=str(damage.line))) from None
    with suppress(Exception):
        return ezdxf.read(io.StringIO(text))
    try:
        return recover.read(io.BytesIO(_escaped(text)), errors="ignore")[0]
    except Exception as error:
        raise _damaged(name, error) from error


def _from_dxf(path: Path, name: str) -> Document:
    _require_small(path, name)
    content = file_head(path, -1)
    if not content.startswith(_BINARY):
        return _from_text(decoded(content), name)
    try:
        return ezdxf.readfile(path)
    except Exception as error:
        raise _damaged(name, error) from error


def load(path: Path, monitor: Monitor) -> Document:
    """A DXF file, as text or binary; or a DWG file, if a converter is installed."""
    head = file_head(path, len(_BINARY))
    if head.startswith(b"%PDF"):
        raise InputError(
            tr(
                "{file} is a PDF. Ask for the DXF from which it was printed. Or convert it, with "
                "Inkscape or PDFIMPORT in AutoCAD, and set SCALE to that of the print. A scanned "
                "plan must be traced by hand.",
                file=path.name,
            )
        )
    if not head.startswith(b"AC10"):
        return in_background(lambda: _from_dxf(path, path.name), monitor)
    with converted(path, monitor) as copy:
        return in_background(lambda: _from_dxf(copy, path.name), monitor)
