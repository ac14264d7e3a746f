"""Where outputs go: settled before the work, so that none overwrites another or an input."""

from __future__ import annotations

import re
import tempfile
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from osgeo import ogr
from qgis.core import (
    QgsDataSourceUri,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsVectorFileWriter,
)

from ...gwrp.base.errors import InputError
from ...gwrp.base.messages import tr
from ..gdal_calls import made, quietly
from ..reading.layers import plain

#: Formats in which one file holds several layers.
_CONTAINERS = (".gpkg", ".sqlite")
_SQLITE_HEADER = b"SQLite format 3"


@dataclass(frozen=True)
class Destination:
    """An output parameter's ``value``, and its file and table if it has them."""

    name: str
    value: object
    path: Path | None = None
    table: str = ""

    @property
    def suffix(self) -> str:
        """The file's extension, in lower case."""
        return self.path.suffix.lower() if self.path else ""

    def refusal(self, cause: object, remedy: str) -> InputError:
        """The error for an output that cannot be written."""
        if self.name == "REPORT":
            text = tr("The report cannot be written ({cause}).", cause=cause)
        else:
            text = tr("{name} cannot be written ({cause}).", name=self.name, cause=cause)
        return InputError(f"{text} {remedy}")

    def require_writable(self) -> None:
        """Refuse a file that cannot be made or changed, without touching it."""
        if self.path is None:
            return
        try:
            if self.path.exists():
                with self.path.open("r+b") as file:
                    header = file.read(len(_SQLITE_HEADER))
                if self.table and header not in (b"", _SQLITE_HEADER):
                    raise OSError(0, tr("it is no GeoPackage"))
            tempfile.TemporaryFile(dir=self.path.parent).close()
        except OSError as error:
            remedy = tr("Choose another file or folder, or close the program that has it open.")
            raise self.refusal(f"{self.path}: {error.strerror}", remedy) from error


def text_of(value: object, context: QgsProcessingContext) -> str:
    """A destination as the user gave it."""
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    if isinstance(value, QgsProperty):
        value = value.valueAsString(context.expressionContext())[0]
    return str(plain(value) or "")


def _parsed(name: str, value: object, is_layer: bool, context: QgsProcessingContext) -> Destination:
    """Read a destination by the rules of QGIS."""
    text = text_of(value, context)
    if not text or text == QgsProcessing.TEMPORARY_OUTPUT:
        return Destination(name, value)
    if not is_layer:
        return Destination(name, value, Path(text).resolve())
    if text.startswith("ogr:"):
        text = text.removeprefix("ogr:")
        uri = QgsDataSourceUri(text)
        return Destination(name, value, Path(uri.database() or text).resolve(), uri.table())
    if re.match(r"\w{3,}:|/vsi", text):
        return Destination(name, value)
    text, _, table = text.partition("|layername=")
    if not QgsVectorFileWriter.driverForExtension(Path(text).suffix[1:].lower()):
        text += ".gpkg"
    found = Destination(name, value, Path(text).resolve())
    return replace(found, table=table) if table and found.suffix in _CONTAINERS else found


def settle_destinations(
    given: dict[str, tuple[object, bool]],
    inputs: list[tuple[Path, str]],
    context: QgsProcessingContext,
) -> dict[str, Destination]:
    """``given`` has each output's value and whether it is a layer; ``inputs`` files and tables.

    Layers that share a GeoPackage, with each other or with an input, become tables of it.
    """
    found = [_parsed(name, *each, context) for name, each in given.items()]
    users = Counter([*(each.path for each in found), *(path for path, _ in inputs)])
    taken: dict[tuple[Path | None, str], str]
    taken = {(path, (table or first_table(path)).lower()): "" for path, table in inputs}
    settled = {}
    for each in found:
        if each.path and users[each.path] > 1:
            if each.suffix in _CONTAINERS and given[each.name][1] and not each.table:
                each = replace(each, table=each.name.lower())
            rivals = [
                name
                for (path, table), name in taken.items()
                if path == each.path and (not each.table or table in ("", each.table.lower()))
            ]
            if rivals:
                cause = tr("it would overwrite {other}", other=rivals[0] or tr("an input"))
                raise each.refusal(cause, tr("Give it a file, or a GeoPackage table, of its own."))
            taken[each.path, each.table.lower()] = each.name
        each.require_writable()
        settled[each.name] = each
    return settled


def first_table(path: Path) -> str:
    """The table that QGIS opens when none is named."""
    if path.suffix.lower() not in _CONTAINERS:
        return ""
    with quietly(), suppress(RuntimeError):
        file = made(ogr.Open(str(path)))
        return str(file.GetLayer(0).GetName()) if file.GetLayerCount() else ""
    return ""
