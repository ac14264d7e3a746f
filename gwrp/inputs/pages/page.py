"""One page of a file, before anything is known of its scale."""

from __future__ import annotations

import math
import re
from functools import cached_property
from pathlib import Path

import numpy as np
import shapely

from ...base.arrays import Points
from ...base.errors import DependencyError, InputError
from ...base.messages import tr
from ...base.progress import Monitor
from ...base.reader_rules import PictureRules
from ...base.rows import Row
from ..files import is_pdf
from ..pdf.loading import load_page, reading_pdf
from ..pdf.painting import Painted, Words, painted_on
from ..pdf.rendering import rendered
from ..pdf.shapes import Shown, shown_on, texts_of
from ..picture.georeference import Georeference
from ..picture.loading import MAX_PIXELS, load_picture, too_many_pixels
from ..picture.pixels import MOST_KEPT_PIXELS, Placement, Scan
from ..picture.shading import MOST_PIXELS, page_row
from ..picture.squaring import squared

#: A page is a picture if images cover this share of it, and it has fewer paths than that.
_IMAGE_SHARE = 0.15
_FEWEST_PATHS_OVER_IMAGES = 150
_CORNERS = 4


def points_in(text: str, count: int, name: str) -> Points:
    """So many, from the text of a parameter."""
    try:
        points = np.array(re.split(r"[\s,;]+", text.strip()), float).reshape(count, 2)
        if np.isfinite(points).all():
            return points
    except ValueError:
        pass
    if count == 1:
        raise InputError(tr("{name} is no point. Write it as x,y.", name=name))
    raise InputError(tr("{name} needs four points. Write them as x,y x,y x,y x,y.", name=name))


def _is_of_images(painted: Painted) -> bool:
    images = [
        shapely.multipoints(np.c_[np.real(corners), np.imag(corners)]).convex_hull
        for corners, _ in painted.images
        if np.isfinite(corners).all()
    ]
    page = shapely.box(0, 0, *painted.size)
    is_covered = (shapely.union_all(images) & page).area > _IMAGE_SHARE * page.area
    is_bare = len(painted.paints) < _FEWEST_PATHS_OVER_IMAGES
    return bool(images) and (is_covered if painted.paints else True) and is_bare


class Page:
    """``shown`` is empty unless the page is to be read by its paths. ``doubts`` concern it all."""

    def __init__(
        self, path: Path, rules: PictureRules, place: Georeference | None, monitor: Monitor
    ) -> None:
        self.path = path
        self.warnings = list[str]()
        self.notes = list[str]()
        self.doubts = list[str]()
        self.shown = list[Shown]()
        self.texts = list[Words]()
        #: The side of one of the file's own pixels, in its coordinates.
        self.pixel = 1.0
        self._number = rules.page
        self._scan: Scan | None = None
        self._size = 0.0, 0.0
        if is_pdf(path):
            self._open_pdf(monitor)
        else:
            self._open_picture(place)
        if rules.corners and place:
            raise InputError(tr("The picture is georeferenced, and so is square. Clear CORNERS."))
        if rules.corners:
            self._square(points_in(rules.corners, _CORNERS, "CORNERS"), rules.aspect)

    def _open_pdf(self, monitor: Monitor) -> None:
        with reading_pdf(self.path):
            leaflet = load_page(self.path, self._number)
            painted = painted_on(leaflet, self.path, monitor)
            if any(pixels > MAX_PIXELS for _, pixels in painted.images):
                raise too_many_pixels(self.path)
            self._size = leaflet.size
            self.texts = texts_of(painted.words)
            if not _is_of_images(painted):
                self.shown = [each for each in shown_on(painted, monitor) if len(each.shapes)]
        if leaflet.page_count > 1:
            text = tr(
                "Page {page} of {count} was read.", page=self._number, count=leaflet.page_count
            )
            self.notes.append(text)

    def _open_picture(self, place: Georeference | None) -> None:
        scan = load_picture(self.path, self._number, self.warnings.append, place is None)
        if place is not None:
            placement = scan.placement.then(Placement.scaling(1, -1)).then(place.placement)
            self.pixel = place.placement.step
            per_inch = scan.units_per_inch and scan.units_per_inch * self.pixel
            scan = Scan(scan.colours, placement, per_inch)
        self._scan = scan

    def _square(self, corners: Points, aspect: float | None) -> None:
        self._scan, taken = squared(self.scan, corners, aspect)
        self.shown = []
        self.texts = []
        if not aspect:
            text = tr(
                "The squared photo was taken to be {aspect:.2f} times as wide as high. Check a "
                "length in each direction, or set ASPECT.",
                aspect=taken,
            )
            self.doubts.append(text)

    def _rendered(self, most_pixels: int) -> Scan:
        with reading_pdf(self.path):
            return rendered(self.path, self._number, self._size, most_pixels)

    @property
    def scan(self) -> Scan:
        """Its pixels. Raises :class:`DependencyError` if nothing can draw a PDF file."""
        if self._scan is None:
            self._scan = self._rendered(MOST_KEPT_PIXELS)
        return self._scan

    @property
    def outline(self) -> shapely.Polygon:
        """In the file's coordinates."""
        return shapely.box(0, 0, *self._size) if self._scan is None else self._scan.outline

    @property
    def side(self) -> float:
        """That of a square of its size."""
        return math.sqrt(self.outline.area)

    @cached_property
    def rows(self) -> list[Row]:
        """The table ``page``. Paths can do without it."""
        try:
            return [page_row(self._scan or self._rendered(MOST_PIXELS))]
        except (DependencyError, InputError):
            return []
