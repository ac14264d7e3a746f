"""Declare the unit of a DXF file that has been written."""

from __future__ import annotations

import math
import re
from pathlib import Path

from ..base.messages import tr
from ..inputs.cad.scale import INSUNITS

#: The codes of inches, feet, yards and survey feet.
_IMPERIAL = 1, 2, 10, 21


def declare_unit(path: Path, unit_m: float | None) -> None:
    """Put the unit in a file's header, where GDAL always has inches. An unusual one is none."""
    known = (
        code for code, metres in INSUNITS.items() if math.isclose(unit_m or 0, metres, rel_tol=1e-7)
    )
    code = next(known, 0)
    text = path.read_bytes()
    if not text.rstrip().endswith(b"EOF"):
        raise OSError(tr("it is cut off or damaged"))
    for name, value in ((b"INSUNITS", code), (b"MEASUREMENT", int(code not in _IMPERIAL))):
        text = re.sub(rb"(\$%b\s+70\s+)\d+" % name, rb"\g<1>%d" % value, text, count=1)
    path.write_bytes(text)
