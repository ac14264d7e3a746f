"""What to do on site before the first stop."""

from __future__ import annotations

from collections import Counter

import shapely

from ...base.messages import listed, tr
from ...plan import Plan, PlannedDoor, Survey
from .building import stop_numbers

_MOST_NAMES = 10
#: A door leads to the rooms that are this near its middle.
_DOOR_REACH_M = 0.5


class _DoorNames:
    def __init__(self, survey: Survey) -> None:
        self._rooms = [room for room in survey.rooms if room.name]
        self._tree = shapely.STRtree([room.polygon for room in self._rooms])
        self._stops = survey.stops
        self._numbers = stop_numbers(survey)
        self._doors = Counter(room for door in survey.doors for room in self._near(door))

    def _near(self, door: PlannedDoor) -> list[int]:
        return list(self._tree.query(door.line.centroid.buffer(_DOOR_REACH_M), "intersects"))

    def rooms_at(self, door: PlannedDoor) -> list[str]:
        """That with fewer doors first, or else the smaller: it is what one calls a door by."""
        near = sorted(self._near(door), key=lambda i: (self._doors[i], self._rooms[i].polygon.area))
        return [self._rooms[i].name for i in near[:2]]

    def place_of(self, door: PlannedDoor) -> str:
        """Its rooms, and the nearest stop."""
        rooms = " / ".join(self.rooms_at(door))
        if not self._stops:
            return rooms or door.label
        apart = shapely.distance(door.line, [stop.point for stop in self._stops])
        return f"{rooms} {tr('near stop {stop}', stop=self._numbers[apart.argmin()])}".strip()


def _door_steps(survey: Survey) -> list[str]:
    names = _DoorNames(survey)
    steps = []
    if standing := [door for door in survey.doors if door.leaf]:
        step = tr(
            "Wedge {count} doors open as they are drawn, and leave them so.",
            singular="Wedge the door open as it is drawn, and leave it so.",
            count=len(standing),
        )
        if rooms := list(dict.fromkeys(name for e in standing for name in names.rooms_at(e)[:1])):
            step += " " + tr("Rooms: {names}", names=listed(rooms, _MOST_NAMES))
        steps.append(step)
    if folded := [names.place_of(door) for door in survey.doors if door.is_folded]:
        steps.append(
            tr(
                "Open these doors right back, folded flat, or they bar the way: {names}.",
                names="; ".join(dict.fromkeys(folded)),
            )
        )
    if any(door.is_shut for door in survey.doors):
        steps.append(tr("Keep the doors shut that are drawn shut."))
    return steps


def preparations(plan: Plan, start: list[str]) -> list[str]:
    """For a plan in local metres. ``start`` says where it begins and ends."""
    if not isinstance(plan, Survey):
        return start
    steps = _door_steps(plan)
    if skipped := [room.name for room in plan.rooms if room.is_skipped and room.name]:
        steps.append(tr("Leave out: {names}.", names=listed(skipped, _MOST_NAMES)))
    pairs = [f"{link.from_seq}/{link.to_seq}" for link in plan.links if link.needs_targets]
    if len(pairs) > _MOST_NAMES:
        text = tr(
            "Take targets for {count} pairs of stops. Set them out where both see them: the sheets "
            "have a dashed line between each pair.",
            count=len(pairs),
        )
        steps.append(text)
    elif pairs:
        text = tr("Set out targets that both stops see, between: {pairs}.", pairs=", ".join(pairs))
        steps.append(text)
    return [*steps, *start]
