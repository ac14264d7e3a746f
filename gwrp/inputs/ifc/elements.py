"""Sort a model's elements by what they are, and make triangles of those that matter.

Walls are taken whole, and their openings apart. That is quicker, and spares most doors and windows.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import ifcopenshell.geom
import numpy as np
from ifcopenshell.util import element as element_util
from ifcopenshell.util import placement, unit

from ...base.arrays import Floats, Points
from ...base.progress import Monitor, in_background
from .model import Body, Hanging, Lost, Model, Purpose

#: What is a part of one of these classes goes with it. The first that fits holds.
_WHOLES = {
    "IfcRailing": Purpose.RAILING,
    "IfcStair": Purpose.STAIR,
    "IfcRamp": Purpose.RAMP,
    "IfcRoof": Purpose.ROOF,
    "IfcCurtainWall": Purpose.WALL,
    "IfcWall": Purpose.WALL,
    "IfcColumn": Purpose.WALL,
    "IfcChimney": Purpose.WALL,
    "IfcSlab": Purpose.SLAB,
}
_CLASSES = {
    **_WHOLES,
    "IfcStairFlight": Purpose.STAIR,
    "IfcRampFlight": Purpose.RAMP,
    "IfcPlate": Purpose.WALL,
    "IfcWindow": Purpose.PANE,
    "IfcDoor": Purpose.DOOR,
    "IfcSpace": Purpose.SPACE,
}
#: By class and predefined type, where that says more.
_TYPES = {
    ("IfcSlab", "ROOF"): Purpose.ROOF,
    ("IfcSlab", "LANDING"): Purpose.STAIR,
    ("IfcCovering", "FLOORING"): Purpose.SLAB,
    ("IfcCovering", "CEILING"): Purpose.CEILING,
    ("IfcCovering", "ROOFING"): Purpose.ROOF,
    ("IfcSpace", "EXTERNAL"): Purpose.OUTDOORS,
    ("IfcSpace", "GFA"): Purpose.OTHER,
    ("IfcTransportElement", "ELEVATOR"): Purpose.LIFT,
    ("IfcTransportElement", "ESCALATOR"): Purpose.STAIR,
}
#: A fix may turn these into walls.
_OTHER_CLASSES = (
    "IfcBuildingElementProxy",
    "IfcMember",
    "IfcBeam",
    "IfcFurnishingElement",
    "IfcCovering",
)
#: How deep parts may nest, should a model have a circle of them.
_DEEPEST_NESTING = 10
#: Curves are drawn to within this.
_DEFLECTION_M = 0.01
#: What a broken entity makes IfcOpenShell's helpers raise.
_FAULTS = (RuntimeError, AttributeError, TypeError, ValueError, IndexError)


class _Wanted(NamedTuple):
    """The element whose shape is needed, and its body but for that."""

    element: Any
    body: Body


def _wholes_of(element: Any) -> list[Any]:
    """What it is a part of, from the nearest."""
    found = list[Any]()
    while len(found) < _DEEPEST_NESTING:
        element = element_util.get_aggregate(element)
        if element is None or not element.is_a("IfcElement"):
            break
        found.append(element)
    return found


def _by_class(element: Any, purposes: dict[str, Purpose]) -> Purpose | None:
    return next((purpose for name, purpose in purposes.items() if element.is_a(name)), None)


def _own_purpose(element: Any) -> Purpose | None:
    words = (getattr(element, name, None) for name in ("OperationType", "InteriorOrExteriorSpace"))
    kinds = element_util.get_predefined_type(element), *words
    typed = (p for (name, kind), p in _TYPES.items() if element.is_a(name) and kind in kinds)
    return next(typed, None) or _by_class(element, _CLASSES)


def _purpose_and_whole(element: Any) -> tuple[Purpose, Any]:
    own = _own_purpose(element)
    if own in (Purpose.DOOR, Purpose.PANE, Purpose.RAILING):
        return own, element
    for whole in _wholes_of(element):
        if _by_class(whole, _WHOLES):
            is_frame = element.is_a("IfcMember") or element.is_a("IfcBeam")
            purpose = _own_purpose(whole) or Purpose.OTHER
            is_borne = purpose in (Purpose.WALL, Purpose.RAILING)
            return Purpose.OTHER if is_frame and not is_borne else purpose, whole
    return own or Purpose.OTHER, element


def _storey_name(element: Any) -> str:
    for _ in range(_DEEPEST_NESTING):
        if element is None or element.is_a("IfcBuildingStorey"):
            break
        element = element_util.get_aggregate(element) or element_util.get_container(element)
    return str(element.Name or "") if element and element.is_a("IfcBuildingStorey") else ""


def _placement(element: Any) -> Floats | None:
    with suppress(*_FAULTS):
        if element.ObjectPlacement:
            return np.asarray(placement.get_local_placement(element.ObjectPlacement))
    return None


class _Sorter:
    def __init__(self, file: Any) -> None:
        self._file = file
        self.unit = float(unit.calculate_unit_scale(file))
        self._has_walls = bool(file.by_type("IfcWall") or file.by_type("IfcCurtainWall"))

    def _hanging(self, door: Any) -> Hanging:
        matrix = _placement(door)
        axes = np.eye(4) if matrix is None else matrix
        types = door, element_util.get_type(door)
        operations = (str(getattr(each, "OperationType", None) or "NOTDEFINED") for each in types)
        operation = next((each for each in operations if each != "NOTDEFINED"), "")
        width = door.OverallWidth and door.OverallWidth * self.unit
        return Hanging(axes[:2, 0], axes[:2, 1], operation, width)

    def _body(self, element: Any, purpose: Purpose, whole: Any) -> Body:
        kind = element_util.get_type(element)
        return Body(
            purpose=purpose,
            triangles=np.zeros((0, 3, 3)),
            whole=whole.id(),
            name=str(getattr(element, "LongName", None) or element.Name or "").strip(),
            style=f"{element.is_a()} {kind.Name or '' if kind else ''}".strip(),
            storey=_storey_name(element),
            hanging=self._hanging(element) if purpose is Purpose.DOOR else None,
        )

    def _openings(self, wall: Any, whole: Any) -> Iterator[_Wanted]:
        for opening in (each.RelatedOpeningElement for each in getattr(wall, "HasOpenings", ())):
            fillings = [each.RelatedBuildingElement for each in getattr(opening, "HasFillings", ())]
            doors = [each for each in fillings if each.is_a("IfcDoor")]
            purpose = Purpose.WINDOW_OPENING if fillings else Purpose.GAP
            body = (
                self._body(doors[0], Purpose.DOOR, whole)
                if doors
                else self._body(opening, purpose, whole)
            )
            yield _Wanted(opening, replace(body, is_opening=True))

    def _fills_a_wall(self, element: Any) -> bool:
        openings = (each.RelatingOpeningElement for each in element.FillsVoids)
        hosts = (e.RelatingBuildingElement for opening in openings for e in opening.VoidsElements)
        return any(_purpose_and_whole(host)[0] is Purpose.WALL for host in hosts)

    def wanted(self, element: Any, has_others: bool) -> Iterator[_Wanted]:
        """It, and the openings in a wall."""
        purpose, whole = _purpose_and_whole(element)
        if purpose is Purpose.OTHER and not self._has_walls and element.is_a(_OTHER_CLASSES[0]):
            purpose = Purpose.WALL
        if purpose is Purpose.OTHER and not (has_others and any(map(element.is_a, _OTHER_CLASSES))):
            return
        if purpose is Purpose.WALL:
            yield from self._openings(element, whole)
        if purpose in (Purpose.DOOR, Purpose.PANE) and self._fills_a_wall(element):
            return
        if element.Representation or not element.IsDecomposedBy:
            yield _Wanted(element, self._body(element, purpose, whole))


def _triangles(shape: Any) -> Floats:
    corners = np.array(shape.geometry.verts, float).reshape(-1, 3)
    return corners[np.array(shape.geometry.faces, int).reshape(-1, 3)]


def _shapes(
    file: Any, elements: Sequence[Any], is_whole: bool, monitor: Monitor
) -> dict[int, Floats]:
    """By id. The iterator may drop an element in silence, so each that it lacks is tried alone."""
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    settings.set("mesher-linear-deflection", _DEFLECTION_M)
    settings.set("disable-opening-subtractions", is_whole)
    found = {}
    shaped = [element for element in elements if element.Representation]
    with suppress(RuntimeError):
        shapes = ifcopenshell.geom.iterator(settings, file, include=shaped) if shaped else None
        has_next = shapes is not None and in_background(shapes.initialize, monitor)
        while shapes is not None and has_next:
            found[shapes.get().id] = _triangles(shapes.get())
            monitor.report(len(found) / len(shaped))
            has_next = shapes.next()
    for element in shaped:
        monitor.check()
        if not len(found.get(element.id(), ())):
            with suppress(RuntimeError):
                found[element.id()] = _triangles(ifcopenshell.geom.create_shape(settings, element))
    return {key: each for key, each in found.items() if len(each) and np.isfinite(each).all()}


def _lost(element: Any, unit_m: float, origin: Points) -> Lost:
    matrix = _placement(element)
    place = None if matrix is None else matrix[:2, 3] * unit_m - origin
    return Lost(f"{element.is_a()} {element.Name or ''} ({element.GlobalId})", place)


def _storeys(file: Any, unit_m: float) -> list[tuple[str, float]]:
    found = []
    for storey in file.by_type("IfcBuildingStorey"):
        matrix = _placement(storey)
        height = storey.Elevation if matrix is None else matrix[2, 3]
        if height is not None:
            found.append((str(storey.Name or ""), float(height) * unit_m))
    return found


def model_of(file: Any, has_others: bool, monitor: Monitor) -> Model:
    """With ``has_others``, also the furniture and the like, for a fix to choose among."""
    sorter = _Sorter(file)
    for product in file.by_type("IfcProduct"):
        # Some programs write * for none, and IfcOpenShell then gives no shape.
        if not product.Name:
            product.Name = ""
    wanted = list[_Wanted]()
    broken = []
    for element in (*file.by_type("IfcElement"), *file.by_type("IfcSpace")):
        monitor.check()
        try:
            wanted += sorter.wanted(element, has_others)
        except _FAULTS:
            broken.append(element)
    walls = [each.element for each in wanted if each.body.purpose is Purpose.WALL]
    others = [each.element for each in wanted if each.body.purpose is not Purpose.WALL]
    share = len(walls) / max(len(wanted), 1)
    shapes = _shapes(file, walls, True, monitor.part(0, share))
    shapes |= _shapes(file, others, False, monitor.part(share, 1))
    firsts = [triangles[0, 0, :2] for triangles in shapes.values()]
    origin = np.median(firsts, axis=0).round() if firsts else np.zeros(2)
    bodies = [
        replace(body, triangles=shapes[element.id()] - np.r_[origin, 0])
        for element, body in wanted
        if element.id() in shapes
    ]
    broken += [
        e for e, body in wanted if e.id() not in shapes and body.purpose is not Purpose.OTHER
    ]
    lost = [_lost(element, sorter.unit, origin) for element in broken]
    return Model(bodies, origin, _storeys(file, sorter.unit), lost)
