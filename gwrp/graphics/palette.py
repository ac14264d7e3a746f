"""The colours of a plan, for the report and for plots. The QGIS styles use the same."""

from __future__ import annotations

FLOOR = "#f4f1ea"
ROUTE = "#23313f"
UNSEEN = "#e00000"
#: A link that needs targets, and a stop that is done.
WEAK = "#ff7f0e"
DONE = "#9aa3ab"
#: A closed room, and a tape distance.
CLOSED = "#c9c9c9"
TAPE = "#7a1f5c"
#: On terrain, a path and a barrier.
PATH = "#7a4a12"
BARRIER = "#0050c8"
#: One per viewpoint, in turn. None is near red, which is kept for unseen walls.
VIEWS = ("#1f77b4", "#2ca02c", "#9467bd", "#c99700", "#00a3b4", "#8c6d46", "#3f4fc1", "#7a9a01")


def colour_of(seq: int | None) -> str:
    """The colour of viewpoint ``seq``, or of a wall that none sees."""
    return UNSEEN if seq is None else VIEWS[(seq - 1) % len(VIEWS)]
