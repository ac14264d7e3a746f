"""Hand QGIS a tidy copy of a table that it would misread."""

from __future__ import annotations

import shutil
from pathlib import Path

from qgis.core import QgsProcessingUtils

from ...gwrp.inputs.tables import SUFFIXES, TidyTable, tidy_table


def tidy_copy(path: Path) -> tuple[Path, TidyTable] | None:
    """If a table needs tidying: a temporary copy, and what was done to it."""
    if path.suffix.lower() not in SUFFIXES or not path.is_file():
        return None
    table = tidy_table(path.read_bytes())
    if table.encoding == "UTF-8" and not table.is_rearranged:
        return None
    copy = Path(QgsProcessingUtils.generateTempFilename(f"table{path.suffix}")).with_name(path.name)
    copy.write_bytes(table.text.encode("utf-8"))
    for suffix in (".csvt", ".prj"):
        if path.with_suffix(suffix).is_file():
            shutil.copyfile(path.with_suffix(suffix), copy.with_suffix(suffix))
    return copy, table
