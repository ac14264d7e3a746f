"""The fixes that concern all elements of one class and type."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...base.messages import tr
from ...building import Doubt
from ..reading.fixes import POINT, Fix
from .model import Model, Purpose
from .slicing import outline, section

#: A point fix means what is within this of it.
_CLICK_REACH_M = 1.0
#: What is lower than the sensor is cut this far below its top.
_BELOW_TOP_M = 0.02


def restyled(
    model: Model, fixes: Sequence[Fix], eyes: Sequence[float]
) -> tuple[Model, list[Doubt]]:
    """With all that is of the class and type under each point taken as wall, or ignored."""
    doubts = []
    for fix in (fix for fix in fixes if fix.is_of_style):
        is_wall = fix.is_a("wall", POINT)
        purposes = (
            [Purpose.OTHER, Purpose.RAILING]
            if is_wall
            else [Purpose.WALL, Purpose.PANE, Purpose.RAILING]
        )
        heights = eyes if fix.level is None else eyes[fix.level : fix.level + 1]
        near = [
            (fix.geometry.distance(shape), body.style)
            for body in model.of(*purposes)
            if outline(body).distance(fix.geometry) <= _CLICK_REACH_M
            for eye in heights
            for shape in [section(body, min(eye, body.top - _BELOW_TOP_M))]
            if body.bottom < eye < body.top + _CLICK_REACH_M and not shape.is_empty
        ]
        distance, style = min(near, default=(np.inf, ""))
        if distance > _CLICK_REACH_M:
            text = tr("This fix lies on nothing that it could change. Move it, or delete it.")
            doubts.append(Doubt(fix.geometry, text))
            continue
        purpose = Purpose.WALL if is_wall else Purpose.OTHER
        bodies = [replace(e, purpose=purpose) if e.style == style else e for e in model.bodies]
        model = replace(model, bodies=bodies)
    return model, doubts
