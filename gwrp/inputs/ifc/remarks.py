"""What is doubtful in the reading of a model, and what the log says of it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from scipy.cluster.hierarchy import DisjointSet
from shapely import Point

from ...base.messages import listed, tr
from ...building import Doubt, Stair, Storey
from .model import Model, Purpose
from .slicing import outline

_MOST_LOST_DOUBTS = 50
#: A door is a floor's entrance if it is this near, and on its storey if this near in height.
_ENTRANCE_M = 0.5
_DOOR_REACH_M = 1.0


def with_doubts_of_reach(storeys: list[Storey], stairs: Sequence[Stair]) -> list[Storey]:
    """At each floor that has no way to a door to the outside. The largest may have an entrance
    that is no door, unless all doors are on other levels."""
    floors = [(storey, floor) for storey in storeys for floor in storey.floors]
    groups = DisjointSet(range(len(floors)))
    for stair in stairs:
        ends = zip(shapely.points(stair.line.coords), (stair.from_level, stair.to_level))
        groups.merge(
            *(
                min(
                    range(len(floors)),
                    key=lambda i: (floors[i][0].level != at, floors[i][1].distance(end)),
                )
                for end, at in ends
            )
        )
    with_door = [
        i
        for i, (storey, floor) in enumerate(floors)
        if any(door.is_shut and floor.distance(door.line) < _ENTRANCE_M for door in storey.doors)
    ]
    entered = {groups[i] for i in with_door}
    largest = max(range(len(floors)), key=lambda i: floors[i][1].area)
    levels = {floors[i][0].level for i in groups.subset(largest)}
    if not with_door or any(floors[i][0].level in levels for i in with_door):
        entered.add(groups[largest])
    text = tr(
        "No door or stair leads to this floor, so it gets a plan of its own. Add a door fix at its "
        "entrance or a stair, or a solid fix if it is no room."
    )
    apart = [pair for i, pair in enumerate(floors) if groups[i] not in entered]
    return [
        replace(
            e, doubts=[*e.doubts, *(Doubt(f.point_on_surface(), text) for s, f in apart if s is e)]
        )
        for e in storeys
    ]


def file_doubts(model: Model, faults: int, middle: Point) -> list[Doubt]:
    """For what could not be read. What has no place of its own is put in the ``middle``."""
    doubts = []
    for lost in model.lost[:_MOST_LOST_DOUBTS]:
        text = tr(
            "{element} cannot be read, and is missing. Look at the floor there, and mend it with "
            "fixes or in the model.",
            element=lost.label,
        )
        doubts.append(Doubt(middle if lost.place is None else Point(lost.place), text))
    if more := len(model.lost[_MOST_LOST_DOUBTS:]):
        text = tr("Further elements that cannot be read, and are missing: {count}.", count=more)
        doubts.append(Doubt(middle, text))
    if faults:
        text = tr(
            "The file has {count} faults, so elements may be missing. Export it again.",
            count=faults,
        )
        doubts.append(Doubt(middle, text))
    return doubts


def doubts_of_lost_storeys(model: Model, storeys: Sequence[Storey]) -> list[Doubt]:
    """One for each height at which there are doors, but no floor."""
    heights = np.array([storey.z for storey in storeys], float)
    strays = {
        round(door.bottom): door
        for door in model.of(Purpose.DOOR)
        if np.abs(heights - door.bottom).min() > _DOOR_REACH_M
    }
    return [
        Doubt(
            outline(door).centroid,
            tr(
                "There is a door at a height of {height:.2f} m, but no floor indoors. If a storey "
                "is missing, export the model with its slabs and spaces.",
                height=door.bottom,
            ),
        )
        for door in strays.values()
    ]


def notes_on(model: Model, storeys: Sequence[Storey], stairs: Sequence[Stair]) -> list[str]:
    """What was taken as what."""
    names = [f"{storey.name or storey.level}: {storey.z:.2f} m" for storey in storeys]
    notes = [
        tr("Storeys, and the heights of their floors: {names}.", names="; ".join(names)),
        tr("Stairs, ramps and lifts: {count}.", count=len(stairs)),
        tr("Elements that cannot be read: {count}.", count=len(model.lost)),
        tr("Furniture, beams and elements of no class are not used. A wall fix takes them in."),
    ]
    idle = [name for name, _ in model.storeys if not any(e.name.startswith(name) for e in storeys)]
    if idle:
        notes.append(
            tr("Storeys with no floor indoors, such as roofs: {names}.", names=listed(idle))
        )
    return notes
