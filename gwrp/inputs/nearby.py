"""Share the geometries of other layers out among the floors."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from shapely import Geometry

from ..base.arrays import Floats, Geometries, Indices
from ..building import Level, share_a_level
from ..geometry.tolerances import OUTPUT, PRINTED
from .floors import Floor


class Nearby:
    """Finds, for each floor, the geometries of another layer that are on it or near it."""

    def __init__(self, geometries: Sequence[Geometry], levels: Sequence[Level] = ()) -> None:
        """The geometries are in the floors' world coordinates, and on these levels or on all."""
        self._levels = list(levels) or [None] * len(geometries)
        self._geometries = shapely.force_2d(np.array(list(geometries), dtype=object))
        self._tree = shapely.STRtree(self._geometries)

    def __len__(self) -> int:
        return len(self._geometries)

    def find(self, floor: Floor, reach: float) -> tuple[Indices, Geometries, Floats]:
        """Indices, local geometries and distances of all within ``reach`` metres, in order."""
        index = np.sort(self._tree.query(floor.frame.world_box(floor.polygon, reach)))
        if floor.level is not None:
            index = index[[share_a_level(floor.level, self._levels[i]) for i in index.tolist()]]
        local = floor.frame.to_local(self._geometries[index])
        shapely.prepare(floor.polygon)
        distance = np.zeros(len(index))
        off = ~shapely.intersects(floor.polygon, local)
        distance[off] = shapely.distance(floor.polygon, local[off])
        near = distance <= reach
        return index[near], local[near], distance[near]

    def nearest(self, floors: Sequence[Floor], reach: float) -> dict[int, dict[int, Geometry]]:
        """By ``plan_id`` and index, those to which no other floor is nearer; the nearest first."""
        found = [self.find(floor, reach) for floor in floors]
        least = np.full(len(self), np.inf)
        for index, _, distance in found:
            least[index] = np.minimum(least[index], distance)
        shares = {}
        for floor, (index, local, distance) in zip(floors, found):
            mine = np.flatnonzero(distance <= least[index] + OUTPUT)
            mine = mine[np.argsort(distance[mine], kind="stable")]
            shares[floor.plan_id] = dict(zip(index[mine].tolist(), local[mine]))
        return shares

    def share_out(self, floors: Sequence[Floor], reach: float) -> tuple[dict[int, Geometries], int]:
        """By ``plan_id``, those to which no other floor is nearer; and how many are left over."""
        shares = self.nearest(floors, reach)
        used = {i for share in shares.values() for i in share}
        found = {key: np.array(list(share.values()), object) for key, share in shares.items()}
        return found, len(self) - len(used)

    def allot(
        self, floors: Sequence[Floor], claims: Sequence[Any]
    ) -> dict[int, dict[int, Geometry]]:
        """By ``plan_id`` and index, local geometries; each goes to one floor of its level,
        however far off.

        That is the floor whose ``plan_id`` it claims, if it is on it, or else the one that holds
        most of it, or else the nearest.
        """
        best: dict[int, tuple[tuple[bool, float], Floor]] = {}
        for floor in floors:
            index, local, _ = self.find(floor, PRINTED)
            held = (
                shapely.length(shapely.intersection(local, floor.polygon.buffer(OUTPUT)))
                if len(index)
                else []
            )
            for i, length in zip(index.tolist(), held):
                rank = (claims[i] == floor.plan_id, length)
                if i not in best or rank > best[i][0]:
                    best[i] = rank, floor
        outlines = [floor.frame.to_world(floor.polygon) for floor in floors]
        shares: dict[int, dict[int, Geometry]] = {floor.plan_id: {} for floor in floors}
        for i, geometry in enumerate(self._geometries if floors else ()):
            if i in best:
                floor = best[i][1]
            else:
                is_level = [share_a_level(each.level, self._levels[i]) for each in floors]
                if not any(is_level):
                    continue
                apart = np.where(is_level, shapely.distance(geometry, outlines), np.inf)
                floor = floors[int(apart.argmin())]
            shares[floor.plan_id][i] = floor.frame.to_local(geometry)
        return shares
