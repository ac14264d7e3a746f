"""The one interface for getting from place to place."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol, TypeVar

from ..base.arrays import Floats

Place = TypeVar("Place", contravariant=True)
Way = TypeVar("Way", covariant=True)


class Travel(Protocol[Place, Way]):
    """What it costs to go between places, and which way one goes.

    Nothing that orders stops knows more of the ground than this. On a floor a place is a point, and
    on terrain a cell. In a building it would be a level and a point, and a way would take stairs.
    """

    def costs(self, places: Sequence[Place]) -> Floats:
        """A symmetric table, good enough to order the places by."""

    def way(self, origin: Place, destination: Place) -> Way:
        """The cheapest way between two places."""
