"""Plans as JSON, for a saved file. It holds no code and no module's name.

A class is written by the name that it has here, and its fields by theirs: both are part of the
format. A field that a file lacks gets its default.
"""

from __future__ import annotations

import base64
import json
import zlib
from dataclasses import fields, is_dataclass
from datetime import date
from typing import Any

import numpy as np
import shapely

from ..batch.jobs import Outcome
from ..geometry.frame import Frame
from ..inputs.floors import Floor, NoFloor
from ..outputs.report.job import JobInfo
from ..plan import (
    Link,
    Lookout,
    Plan,
    PlannedDoor,
    PlannedRoom,
    PlannedStair,
    Stop,
    Stretch,
    Survey,
    TerrainPlan,
    Wall,
)

_CLASSES: dict[str, type] = {
    "door": PlannedDoor,
    "floor": Floor,
    "frame": Frame,
    "job": JobInfo,
    "link": Link,
    "lookout": Lookout,
    "no floor": NoFloor,
    "outcome": Outcome,
    "plan": Plan,
    "room": PlannedRoom,
    "stair": PlannedStair,
    "stop": Stop,
    "stretch": Stretch,
    "survey": Survey,
    "terrain plan": TerrainPlan,
    "wall": Wall,
}
_NAMES = {kind: name for name, kind in _CLASSES.items()}


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        values = {each.name: getattr(value, each.name) for each in fields(value)}
        return {"class": _NAMES[type(value)], **values}
    if isinstance(value, shapely.Geometry):
        return {"wkb": base64.b64encode(shapely.to_wkb(value, byte_order=1)).decode()}
    if isinstance(value, np.ndarray):
        cells = base64.b64encode(zlib.compress(value.tobytes())).decode()
        return {"array": cells, "type": value.dtype.str, "shape": value.shape}
    if isinstance(value, date):
        return {"date": value.isoformat()}
    return value.item()


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _built(entries: dict[str, Any]) -> Any:
    if "class" in entries:
        kind = _CLASSES[entries.pop("class")]
        return kind(**{name: _frozen(value) for name, value in entries.items()})
    if "wkb" in entries:
        return shapely.from_wkb(base64.b64decode(entries["wkb"]))
    if "array" in entries:
        cells = zlib.decompress(base64.b64decode(entries["array"]))
        return np.frombuffer(cells, entries["type"]).reshape(entries["shape"])
    return date.fromisoformat(entries["date"])


def encoded(value: object) -> str:
    """Plans, outcomes or a job's facts, alone or in sequences."""
    return json.dumps(value, default=_plain, separators=(",", ":"))


def decoded(text: str) -> Any:
    """Raises ValueError for a text that :func:`encoded` did not give."""
    try:
        return _frozen(json.loads(text, object_hook=_built))
    except (KeyError, TypeError, zlib.error, shapely.errors.ShapelyError) as error:
        raise ValueError(repr(error)) from error
