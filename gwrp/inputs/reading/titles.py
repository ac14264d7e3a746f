"""Find the title under or over each view of a sheet."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Geometry

from ..drawing import Label
from .texts import storey_in, title_in

#: A title is at most this many metres from its view, or this share of the view's size.
_REACH_M = 4.0
_REACH_SHARE = 0.6
#: Titles are mostly written underneath, so the view above one seems nearer by this factor.
_BELOW_FACTOR = 0.6
#: A text this far within a view is a note, unless it is larger than most by this factor.
_WITHIN_M = 1.0
_LARGER_FACTOR = 1.25
#: Texts are above each other if their middles are this near a vertical line.
_STACKED_M = 1.5
#: The title of a view that is known for a section, though it has none.
SECTION = "Section"


def _title(labels: list[Label], ground: Geometry) -> str:
    """The largest, or else the nearest. Several storeys that are named one above the other are
    the heights in a section."""
    if not labels:
        return ""
    best = max(labels, key=lambda e: (round(math.log(e.height), 1), -ground.distance(e.point)))
    stacked = [
        e
        for e in labels
        if abs(e.point.x - best.point.x) < _STACKED_M and e.height >= best.height * 0.95
    ]
    storeys = {storey_in(title_in(each.text)) for each in stacked} - {None}
    return SECTION if len(storeys) > 1 else title_in(best.text)


def titles_of(grounds: Sequence[Geometry], labels: Sequence[Label]) -> list[str]:
    """For each view's ground, its title or nothing. All are in metres."""
    titled = [label for label in labels if title_in(label.text)]
    if not titled or not grounds:
        return [""] * len(grounds)
    usual_height = np.median([label.height for label in labels])
    bounds = shapely.bounds(grounds)
    reaches = [max(_REACH_M, _REACH_SHARE * math.sqrt(ground.area)) for ground in grounds]
    near: dict[int, list[Label]] = defaultdict(list)
    for label in titled:
        distances = shapely.distance(grounds, label.point)
        seeming = distances * np.where(label.point.y < bounds[:, 1] + _WITHIN_M, _BELOW_FACTOR, 1)
        view = int(seeming.argmin())
        is_within = not distances[view] and grounds[view].boundary.distance(label.point) > _WITHIN_M
        if distances[view] < reaches[view] and (
            not is_within or label.height > _LARGER_FACTOR * usual_height
        ):
            near[view].append(label)
    return [_title(near[view], ground) for view, ground in enumerate(grounds)]
