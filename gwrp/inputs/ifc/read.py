"""From an IFC file to a building. The last model is remembered, so that trying a fix is quick."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Point

from ...base.errors import InputError
from ...base.last_result import LastResult
from ...base.messages import tr
from ...base.progress import Monitor, in_background
from ...base.reader_rules import ModelRules
from ...building import VOID, Building, Doubt, Stair, Storey, share_a_level
from ...geometry.frame import Frame, principal_scales
from ..files import file_digest
from ..reading.fixes import POINT, Fix
from ..reading.names import matches, split_patterns
from .decks import Deck, decks_of
from .georeference import MapPlace, map_place
from .loading import open_model
from .model import Model
from .remarks import doubts_of_lost_storeys, file_doubts, notes_on, with_doubts_of_reach
from .restyling import restyled
from .stairs import stairs_of
from .storeys import DeckReading, read_deck

_OPENED_PROGRESS = 0.1
_SHAPED_PROGRESS = 0.6
#: A smaller deck is not looked at. Up to the second, one with no space and no door is a landing.
_LEAST_DECK_M2 = 2.0
_LARGEST_LANDING_M2 = 12.0
_WALKABLE_SHARE = 0.9
#: One with no space is a platform in a hall, if it has less than this share of the void round it.
_PLATFORM_SHARE = 0.1
_UNIT_DECIMALS = 9


class ModelReading(NamedTuple):
    """``notes`` say what was taken as what."""

    building: Building
    notes: list[str]


class _OpenModel:
    """A file, and the shapes of its elements once they are asked for."""

    def __init__(self, path: Path) -> None:
        self.file, self.faults = open_model(path)
        self._model = LastResult[Model]()

    def model(self, has_others: bool, monitor: Monitor) -> Model:
        from .elements import model_of

        return self._model.of(has_others, lambda: model_of(self.file, has_others, monitor))


_LAST_MODEL = LastResult[_OpenModel]()


def _opened(path: Path) -> _OpenModel:
    return _LAST_MODEL.of(file_digest(path), lambda: _OpenModel(path))


def place_of_model(path: Path) -> MapPlace | None:
    """That of a georeferenced one."""
    return map_place(_opened(path).file)


def _is_storey(reading: DeckReading, stairs: Sequence[Stair], is_model_bare: bool) -> bool:
    """With no space and no door it must be more than a landing, and have a stair; or else windows,
    and the headroom that a loft lacks."""
    storey = reading.storey
    void = sum(each.polygon.area for each in storey.no_walk if each.kind == VOID)
    is_platform = shapely.area(storey.floors).sum() < _PLATFORM_SHARE * void
    if reading.has_spaces or (storey.doors and not is_platform):
        return True
    is_reached = any(storey.level in (stair.from_level, stair.to_level) for stair in stairs)
    walkable = reading.walkable.area
    is_high = walkable > _WALKABLE_SHARE * shapely.area(storey.floors).sum()
    is_lived_in = is_reached or is_model_bare or (reading.has_windows and is_high)
    return is_lived_in and not is_platform and walkable > _LARGEST_LANDING_M2


def _numbered(readings: Sequence[DeckReading]) -> list[DeckReading]:
    return [each._replace(storey=replace(each.storey, level=i)) for i, each in enumerate(readings)]


def _storey_decks(model: Model, height: float, monitor: Monitor) -> list[tuple[Deck, DeckReading]]:
    decks = [deck for deck in decks_of(model, monitor) if deck.area.area >= _LEAST_DECK_M2]
    found = []
    for rank, deck in enumerate(decks):
        monitor.report(rank / len(decks))
        if reading := read_deck(model, deck, height, (), monitor):
            found.append((deck, reading))
    readings = _numbered([reading for _, reading in found])
    is_bare = not any(each.has_spaces or each.storey.doors for each in readings)
    stairs = stairs_of(model, readings)[0]
    return [pair for pair, each in zip(found, readings) if _is_storey(each, stairs, is_bare)]


def _with_distinct_names(storeys: list[Storey]) -> list[Storey]:
    """A storey may have two floor levels."""
    counts = Counter(storey.name for storey in storeys)
    return [
        replace(each, name=f"{each.name} ({each.z:+.2f})")
        if each.name and counts[each.name] > 1
        else each
        for each in storeys
    ]


def _chosen(storeys: list[Storey], patterns: str) -> list[Storey]:
    wanted = split_patterns(patterns)
    for pattern in wanted:
        if not any(matches(storey.name, pattern) for storey in storeys):
            raise InputError(
                tr(
                    "No storey is called '{pattern}'. Give LEVELS some of these, or leave it "
                    "empty: {names}.",
                    pattern=pattern,
                    names=", ".join(storey.name for storey in storeys),
                )
            )
    return [e for e in storeys if not wanted or any(matches(e.name, each) for each in wanted)]


def _no_floor(path: Path) -> InputError:
    return InputError(
        tr(
            "{file} has no floor on which one can stand indoors. It needs walls with slabs, or "
            "spaces. Export the architecture's model, with its spaces, or check HEIGHT.",
            file=path.name,
        )
    )


def _read(
    model: Model, rules: ModelRules, fixes: Sequence[Fix], monitor: Monitor
) -> tuple[list[Storey], list[Stair], list[Doubt]]:
    """The levels are numbered without the fixes, so that a fix keeps its level."""
    found = _storey_decks(model, rules.height, monitor)
    model, doubts = restyled(model, fixes, [deck.z + rules.height for deck, _ in found])
    readings = []
    for level, (deck, unfixed) in enumerate(found):
        own = [fix for fix in fixes if share_a_level(fix.level, level)]
        is_changed = own or any(fix.is_of_style for fix in fixes)
        if reading := read_deck(model, deck, rules.height, own, monitor) if is_changed else unfixed:
            readings.append(reading._replace(storey=replace(reading.storey, level=level)))
    stairs, stair_doubts = stairs_of(model, readings)
    return [reading.storey for reading in readings], stairs, doubts + stair_doubts


def read_ifc(path: Path, rules: ModelRules, fixes: Sequence[Fix], monitor: Monitor) -> ModelReading:
    """In the model's metres, or on the map if it is georeferenced. So are the ``fixes``."""
    monitor.say(tr("Reading the file…"))
    opened = in_background(lambda: _opened(path), monitor)
    frame = place.frame if (place := map_place(opened.file)) else Frame.of_unit(1.0)
    monitor.say(tr("Working out the shapes of walls, slabs and stairs…"))
    has_others = any(fix.is_a("wall", POINT) for fix in fixes)
    model = opened.model(has_others, monitor.part(_OPENED_PROGRESS, _SHAPED_PROGRESS))
    frame = Frame(shapely.get_coordinates(frame.to_world(Point(model.origin)))[0], frame.matrix)
    local = [fix._replace(geometry=frame.to_local(fix.geometry)) for fix in fixes]
    monitor.say(tr("Building the floor…"))
    with np.errstate(invalid="ignore", divide="ignore"):
        storeys, stairs, doubts = _read(model, rules, local, monitor.part(_SHAPED_PROGRESS, 1))
    if not storeys:
        raise _no_floor(path)
    storeys = _with_distinct_names(with_doubts_of_reach(storeys, stairs))
    notes = notes_on(model, storeys, stairs)
    doubts += doubts_of_lost_storeys(model, storeys)
    storeys = _chosen(storeys, rules.levels)
    levels = {storey.level for storey in storeys}
    doubts += file_doubts(model, opened.faults, storeys[0].floors[0].point_on_surface())
    building = Building(
        storeys=[storey.moved(frame.to_world) for storey in storeys],
        stairs=[
            stair._replace(line=frame.to_world(stair.line))
            for stair in stairs
            if {stair.from_level, stair.to_level} <= levels
        ],
        file_doubts=[doubt._replace(point=frame.to_world(doubt.point)) for doubt in doubts],
        unit_m=round(float(principal_scales(frame.matrix)[0]), _UNIT_DECIMALS),
    )
    return ModelReading(building, notes)
