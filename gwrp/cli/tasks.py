"""What the command does with one file, here or in a worker."""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..base.console import Cancel
from ..base.errors import Cancelled, GwrpError, unexpected
from ..base.messages import tr
from ..files.job import described_doubts, unit_of_floors
from ..files.saving import PLAN_SUFFIXES, checked_paths
from ..from_file import Building, plan_building, read_building
from ..inputs.geodataframes import records_in
from ..outputs.summary import Totals

#: What is printed of a file. ``lines`` is the same in words, and is left out of the JSON.
Summary = dict[str, Any]


@dataclass(frozen=True)
class Task:
    """``planning`` has the keywords of :func:`plan_building`, or is None to only read."""

    file: Path
    outputs: list[Path]
    reading: dict[str, Any]
    planning: dict[str, Any] | None


def _of_building(building: Building) -> Summary:
    floors = records_in(building.floors)
    unit_m = unit_of_floors(floors)
    return {
        "floors": len(floors),
        "area_m2": sum(row.geometry.area for row in floors if row.geometry) * unit_m**2,
        "doors": len(building.doors),
        "rooms": len(building.rooms),
        "unit_m": unit_m,
        "unit_guessed": building.is_unit_guessed,
        "sure": building.sure,
        "doubts": described_doubts(records_in(building.doubts), unit_m),
    }


def _read(task: Task, building: Building) -> Summary:
    for path in task.outputs:
        building.save(path)
    facts = _of_building(building)
    built = tr(
        "Floors built: {count}, with {area:.1f} m² in all.",
        count=facts["floors"],
        area=facts["area_m2"],
    )
    return {"status": "complete", **facts, "lines": [*building.notes, built]}


def _plan(task: Task, building: Building, progress: bool, cancel: Cancel | None) -> Summary:
    plans = plan_building(building, progress=progress, cancel=cancel, **(task.planning or {}))
    outcomes = plans._origin.outcomes if plans._origin else []
    totals = Totals.of(outcome.plan for outcome in outcomes)
    if not totals.floors:
        raise GwrpError(outcomes[0].failure)
    if task.outputs:
        plans.save(*task.outputs)
    return {
        "status": "complete" if (plans.route.status == "complete").all() else "partial",
        **_of_building(building),
        **{name.lower(): value for name, value in totals.numbers().items()},
        "seen_pct": totals.seen_pct,
        "group_count": totals.groups,
        "lines": totals.sentences(proof=False),
    }


def carry_out(task: Task, progress: bool = False, cancel: Cancel | None = None) -> Summary:
    """Whatever goes wrong becomes its ``status`` and ``error``; only Cancel is raised."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", UserWarning)
        try:
            checked_paths(task.outputs, [".gpkg"] if task.planning is None else PLAN_SUFFIXES)
            building = read_building(task.file, progress=progress, cancel=cancel, **task.reading)
            if task.planning is None:
                summary = _read(task, building)
            else:
                summary = _plan(task, building, progress, cancel)
            summary["outputs"] = [str(path) for path in task.outputs]
        except Cancelled:
            raise
        except GwrpError as error:
            summary = {"status": "refused", "error": str(error)}
        except Exception as error:  # One file must never cost the user the rest.
            summary = {"status": "fault", "error": unexpected(error)}
    remarks = list(dict.fromkeys(str(each.message) for each in caught))
    return {"file": str(task.file), **summary, "warnings": remarks}
