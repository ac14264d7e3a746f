"""The heights at which one might stand. A storey's elevation is often none of them."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry

from ...base.progress import Monitor
from .model import Body, Model, Purpose
from .slicing import area_of, flat_faces, merged, outline, shadow

#: One steps up or down so far without a stair.
STEP_M = 0.25
#: A surface is covered by any that lies up to so far above it.
_COVERED_M = 1.5
#: Heights are the same to within the first; surfaces touch to within the second.
_SAME_HEIGHT_M = 0.05
_TOUCHING_M = 0.5
_LEVEL_NORMAL = 0.995
_LEAST_SURFACE_M2 = 0.05
#: A space stands on a slab that is within this of its bottom, under this share of it.
_ON_SLAB_M = 0.5
_ON_SLAB_SHARE = 0.2


class Surface(NamedTuple):
    """An area at one height, and the name of its storey."""

    area: Geometry
    z: float
    storey: str


@dataclass
class Deck:
    """Surfaces that are within a step of the first, which is the largest."""

    surfaces: list[Surface]

    @property
    def z(self) -> float:
        """That of the largest."""
        return self.surfaces[0].z

    @property
    def area(self) -> Geometry:
        """Of all."""
        return merged(surface.area for surface in self.surfaces)

    def takes(self, surface: Surface) -> bool:
        """A garage that is apart, and in a storey of its own, is no part of the house's deck."""
        rise = abs(surface.z - self.z)
        return rise <= _SAME_HEIGHT_M or (
            rise <= STEP_M
            and any(
                own.storey == surface.storey or own.area.distance(surface.area) <= _TOUCHING_M
                for own in self.surfaces
            )
        )

    def height_under(self, floor: Geometry) -> float:
        """That of most of a floor."""
        sizes = Counter[float]()
        for surface in self.surfaces:
            sizes[surface.z] += (surface.area & floor).area
        return sizes.most_common(1)[0][0]


def _slab_surfaces(slab: Body) -> list[Surface]:
    """Its underside too, which is then covered by its top: a mesh may be inside out."""
    faces = flat_faces(slab, _LEVEL_NORMAL, only_upward=False)
    heights = faces[..., 2].mean(axis=1).round(3)
    return [
        Surface(area_of(faces[heights == z]), float(z), slab.storey) for z in np.unique(heights)
    ]


def _uncovered(surfaces: list[Surface], monitor: Monitor) -> list[Surface]:
    tree = shapely.STRtree([surface.area for surface in surfaces])
    found = []
    for surface in surfaces:
        monitor.check()
        near = (surfaces[i] for i in tree.query(surface.area))
        above = merged(other.area for other in near if 0 < other.z - surface.z <= _COVERED_M)
        found.append(surface._replace(area=merged([surface.area - above])))
    return [surface for surface in found if surface.area.area >= _LEAST_SURFACE_M2]


def _space_surfaces(model: Model, slabs: list[Surface]) -> list[Surface]:
    """Of the spaces under which a slab is missing. One over a void has the others' slabs beside it,
    and a slab farther down."""
    tree = shapely.STRtree([slab.area for slab in slabs])
    bare = []
    borne = []
    for space in model.of(Purpose.SPACE):
        near = [slabs[i] for i in tree.query(outline(space))]
        surface = Surface(
            shadow(space, high=space.bottom + STEP_M), round(space.bottom, 3), space.storey
        )
        least = _ON_SLAB_SHARE * surface.area.area
        under = merged(slab.area for slab in near if abs(slab.z - surface.z) <= _ON_SLAB_M)
        below = merged(slab.area for slab in near if slab.z < surface.z)
        if (under & surface.area).area >= least:
            borne.append(surface)
        else:
            bare.append((surface, (below & surface.area).area >= least))
    return [
        surface
        for surface, has_slab_below in bare
        if not (has_slab_below and any(abs(each.z - surface.z) <= _ON_SLAB_M for each in borne))
    ]


def decks_of(model: Model, monitor: Monitor) -> list[Deck]:
    """From the lowest up. Roofs and foundations are among them."""
    slabs = _uncovered(
        [e for slab in model.of(Purpose.SLAB) for e in _slab_surfaces(slab)], monitor
    )
    decks = list[Deck]()
    for surface in sorted(slabs + _space_surfaces(model, slabs), key=lambda each: -each.area.area):
        monitor.check()
        takers = [deck for deck in decks if deck.takes(surface)]
        if takers:
            min(takers, key=lambda deck: abs(deck.z - surface.z)).surfaces.append(surface)
        else:
            decks.append(Deck([surface]))
    return sorted(decks, key=lambda deck: deck.z)
