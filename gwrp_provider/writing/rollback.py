"""Put files back as they were if writing fails or is cancelled."""

from __future__ import annotations

import shutil
import sqlite3
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from .destinations import Destination

#: The files that a format writes beside its main one.
_SIDECARS = {
    ".shp": (".shx", ".dbf", ".prj", ".cpg", ".qix", ".qpj", ".sbn", ".sbx"),
    ".tab": (".dat", ".map", ".id", ".ind"),
    ".mif": (".mid",),
    ".gml": (".xsd", ".gfs"),
    ".csv": (".csvt", ".prj"),
}


def _copy_database(source: Path, target: Path) -> None:
    """Through SQLite, which is safe while QGIS has other tables of the file open."""
    with closing(sqlite3.connect(source)) as old, closing(sqlite3.connect(target)) as new:
        old.backup(new)


@contextmanager
def undone_on_failure(destinations: Iterable[Destination]) -> Iterator[None]:
    """If the block raises, earlier files are restored and new ones removed."""
    files: dict[Path, bool] = {}
    for each in destinations:
        if each.path and (each.path.is_file() or not each.path.exists()):
            files[each.path] = bool(each.table)
            files.update((each.path.with_suffix(s), False) for s in _SIDECARS.get(each.suffix, ()))
    with tempfile.TemporaryDirectory() as folder:
        copies = {path: Path(folder, str(i)) for i, path in enumerate(files) if path.exists()}
        for path, copy in copies.items():
            (_copy_database if files[path] else shutil.copy2)(path, copy)
        try:
            yield
        except BaseException:
            for path, is_database in files.items():
                if path in copies and is_database:
                    _copy_database(copies[path], path)
                    continue
                for leftover in ("", "-wal", "-shm", "-journal"):
                    Path(f"{path}{leftover}").unlink(missing_ok=True)
                if path in copies:
                    shutil.copy2(copies[path], path)
            raise
