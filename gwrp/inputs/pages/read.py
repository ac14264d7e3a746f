"""From a page to a building. The last page is remembered, so that trying a fix is quick."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Point

from ...base.errors import DependencyError, InputError
from ...base.last_result import LastResult
from ...base.messages import tr
from ...base.progress import Monitor, in_background
from ...base.reader_rules import CadRules, PictureRules
from ...building import Building, Doubt
from ..drawing import Drawing
from ..files import file_digest
from ..pdf.shapes import drawing_of, labels_of
from ..picture.georeference import Georeferenced
from ..picture.pixels import Placement
from ..picture.tracing import Tracer
from ..reading.fixes import POLYGON, Fix, shapes_of
from ..reading.read import NoWallsError, Reader, Reading
from ..reading.sheet import Sheet
from .page import Page
from .scale import Scale, scale_name, settle_scale

#: What is traced in a picture has its role already, and nothing else is to be guessed.
_AS_TRACED = CadRules(wall_layers="*", door_layers="*")
_OPENED_PROGRESS = 0.3
#: Floors are the user's own if all but this share of them is traced.
_UNTRACED_SHARE = 0.02


class PageReading(NamedTuple):
    """The page, its lines or what was traced on it, and the building that it is taken for."""

    page: Page
    drawing: Drawing
    reading: Reading


class _PageReader:
    """Reads one page at one scale. It keeps what does not depend on the fixes."""

    def __init__(self, page: Page, scale: Scale, monitor: Monitor) -> None:
        self._page = page
        self._scale = scale
        self._tracer: Tracer | None = None
        self._by_paths: Reader | None = None
        drawing = drawing_of(page.shown, page.texts, scale.unit)
        if drawing.entities:
            self._by_paths = Reader(drawing, CadRules(), monitor, None, scale.to_metres)

    @cached_property
    def _in_metres(self) -> Placement:
        return Placement(np.vstack([self._scale.to_metres, np.zeros(2)]))

    def _by_pixels(
        self, fixes: Sequence[Fix], inside: Point | None, monitor: Monitor
    ) -> tuple[Drawing, Reading]:
        self._tracer = self._tracer or Tracer(self._page.scan, self._in_metres, monitor)
        traced = self._tracer.traced([fix for fix in fixes if fix.is_of_style], inside, monitor)
        others = [fix for fix in fixes if not fix.is_of_style]
        if not (traced.has_walls or others):
            raise NoWallsError
        entities = traced.drawing.entities
        shapes = np.array([each.geometry for each in entities], object)
        labels = labels_of(self._page.texts)
        sheet = Sheet(entities, np.arange(len(entities)), shapes, np.array(traced.roles), labels)
        reader = Reader(traced.drawing, _AS_TRACED, monitor, sheet, self._scale.to_metres)
        reading = reader.read(others, inside, monitor)
        doubts = [*reading.building.file_doubts, *traced.doubts]
        building = replace(reading.building, file_doubts=doubts)
        return traced.drawing, replace(reading, building=building, notes=[traced.note])

    def _by_either(
        self, fixes: Sequence[Fix], inside: Point | None, monitor: Monitor
    ) -> tuple[Drawing, Reading]:
        """Paths that give no floor may lie over a picture of one, or draw it in an odd way."""
        if self._by_paths is None:
            return self._by_pixels(fixes, inside, monitor)
        try:
            if self._tracer is not None:  # Fixes that were made on that reading stay with it.
                self._by_paths.read([], inside, monitor)
            return self._by_paths.drawing, self._by_paths.read(fixes, inside, monitor)
        except InputError:
            with suppress(DependencyError, InputError):
                return self._by_pixels(fixes, inside, monitor)
            raise

    def _doubts(self, building: Building, fixes: Sequence[Fix]) -> list[Doubt]:
        """Nothing on a page says what is wall, so a person must have looked at any guess."""
        floors = [floor for storey in building.storeys for floor in storey.floors]
        texts = [text for text in (self._scale.doubt, *self._page.doubts) if text]
        traced = shapely.union_all([shapely.Polygon(), *shapes_of(fixes, "floor", POLYGON)])
        untraced = shapely.area(shapely.difference(floors, traced)).sum()
        if untraced > _UNTRACED_SHARE * shapely.area(floors).sum():
            texts.append(
                tr(
                    "The walls were guessed from how they look. Compare the floor with the page: "
                    "is every wall there, and every door open?"
                )
            )
        return [Doubt(floors[0].point_on_surface(), text) for text in texts]

    def read(self, fixes: Sequence[Fix], inside: Point | None, monitor: Monitor) -> PageReading:
        page = self._page
        try:
            drawing, reading = self._by_either(fixes, inside, monitor)
        except NoWallsError:
            raise InputError(
                tr(
                    "Nothing in {file} looks like a floor plan. If there is one, check the page "
                    "and the scale, or trace its floor as a polygon in FIXES.",
                    file=page.path.name,
                )
            ) from None
        doubts = [*self._doubts(reading.building, fixes), *reading.building.file_doubts]
        scale = tr("The scale is {scale}.", scale=scale_name(page, self._scale.unit))
        reading = Reading(
            replace(reading.building, file_doubts=doubts),
            reading.roles,
            [*page.notes, scale, *reading.notes],
            [*page.warnings, *reading.warnings],
            self._scale.is_guessed,
        )
        return PageReading(page, drawing, reading)


class _OpenPage(NamedTuple):
    """A page, and its reader by the last rules."""

    page: Page
    reader: LastResult[_PageReader]


_LAST_PAGE = LastResult[_OpenPage]()


def _opened(
    path: Path, rules: PictureRules, where: Georeferenced | None, monitor: Monitor
) -> _OpenPage:
    place = where and (where.place.placement.matrix.tolist(), where.place.crs)
    key = file_digest(path), path.name, rules.page, rules.corners, rules.aspect, place
    return _LAST_PAGE.of(
        key, lambda: _OpenPage(Page(path, rules, where and where.place, monitor), LastResult())
    )


def open_page(
    path: Path, rules: PictureRules, where: Georeferenced | None, monitor: Monitor
) -> Page:
    """What a PDF file or a picture shows."""
    return in_background(lambda: _opened(path, rules, where, monitor).page, monitor)


def read_page(
    path: Path,
    rules: PictureRules,
    where: Georeferenced | None,
    fixes: Sequence[Fix],
    inside: Point | None,
    monitor: Monitor,
) -> PageReading:
    """The same, and the building that it is taken for."""

    def new_reader(page: Page) -> _PageReader:
        return _PageReader(page, settle_scale(page, rules, where and where.space, monitor), monitor)

    def read() -> PageReading:
        with _LAST_PAGE.lock:
            page, reader = _opened(path, rules, where, monitor)
            monitor.report(_OPENED_PROGRESS)
            monitor.say(tr("Building the floor…"))
            return reader.of(rules, lambda: new_reader(page)).read(fixes, inside, monitor)

    monitor.say(tr("Reading the file…"))
    return in_background(read, monitor)
