"""The layout of a saved building or plan, which is a GeoPackage.

Its table ``gwrp`` has a ``value`` for each ``key``. One without that table was made by hand or by
the toolbox, and is read as far as it goes.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from pathlib import Path

from ..base.errors import InputError
from ..base.messages import listed, tr

#: Raise it when a release that knows only this one would misread a file.
FORMAT = 3
FACTS_TABLE = "gwrp"
#: What the toolbox calls a building's tables, if it is not told their names.
_TOOLBOX_NAMES = {
    "floors": "output",
    "doors": "output_doors",
    "rooms": "output_rooms",
    "stairs": "output_stairs",
}


def require_known_format(facts: Mapping[str, str], path: Path) -> None:
    """Refuse a file of a later release."""
    stated = str(facts.get("format", FORMAT))
    if not stated.isdecimal() or int(stated) > FORMAT:
        raise InputError(
            tr(
                "{file} has the format {stated}, and this release reads up to {known}. Install a "
                "newer one.",
                file=path.name,
                stated=stated,
                known=FORMAT,
            )
        )


def table_called(name: str, tables: Collection[str]) -> str | None:
    """Which of a file's tables is the one of that name."""
    by_lower = {table.lower(): table for table in tables}
    return by_lower.get(name) or by_lower.get(_TOOLBOX_NAMES.get(name, ""))


def require_floors(tables: Collection[str], path: Path) -> None:
    """Refuse a GeoPackage that is no building."""
    if table_called("floors", tables) is None:
        raise InputError(
            tr(
                "{file} is no saved building, as it has no table floors. It has: {tables}. Give "
                "the table of floors that name.",
                file=path.name,
                tables=listed(sorted(tables)),
            )
        )
