"""The parameters and outputs that readers of buildings share, each with its help."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputBoolean,
    QgsProcessingParameterFile,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterPoint,
    QgsProcessingParameterRasterDestination,
)

from ...gwrp.base.messages import tr
from ...gwrp.base.parameters import Parameter
from .entries import LINES, POINTS, POLYGONS, Definition, explained, file, sink

PAGE_PATTERNS = "*.pdf *.PDF *.png *.PNG *.jpg *.JPG *.jpeg *.JPEG *.tif *.TIF *.tiff *.TIFF"
MODEL_PATTERNS = "*.ifc *.IFC *.ifczip *.IFCZIP"


def fixes() -> QgsProcessingParameterMultipleLayers:
    """``FIXES``."""
    kind = QgsProcessing.SourceType.TypeVectorAnyGeometry
    text = tr(
        "Layers in the file's coordinates, with the field kind. A point with wall or ignore "
        "concerns all that is drawn like the line under it. A line with wall adds one, a point or "
        "line with door opens a way, and a polygon with floor or solid overrules what is drawn."
    )
    return explained(
        QgsProcessingParameterMultipleLayers("FIXES", tr("Fixes"), kind, optional=True), text
    )


def keepout() -> QgsProcessingParameterFile:
    """``KEEPOUT``."""
    text = tr("The YAML file of a map whose occupied cells the robot must not enter.")
    return file("KEEPOUT", tr("Keep-out mask"), text, tr("ROS maps (*.yaml *.yml)"), True)


def page_options(declared: Iterable[Parameter], advanced: bool = False) -> list[Definition]:
    """These, with the ends of a known length as points that can be clicked on the map."""
    return [
        explained(
            QgsProcessingParameterPoint(each.id, each.label, optional=True), each.help(), advanced
        )
        if each.name in ("known_from", "known_to")
        else replace(each, advanced=advanced or each.advanced)
        for each in declared
    ]


def page() -> Definition:
    """``OUTPUT_PAGE``."""
    text = tr("A PDF file's page or a picture, in grey and in the floors' coordinates.")
    entry = QgsProcessingParameterRasterDestination("OUTPUT_PAGE", tr("Page"), optional=True)
    return explained(entry, text)


def parts() -> Definition:
    """``PARTS``."""
    text = tr("Its lines, each with its layer and what it was taken as.")
    return sink("PARTS", tr("Parts of the drawing"), text, LINES, optional=True)


def doors_and_rooms(default: bool = True) -> list[Definition]:
    """``OUTPUT_DOORS`` and ``OUTPUT_ROOMS``."""
    doors = tr("A line from each hinge to its latch, with the side to which the door opens.")
    rooms = tr("The floors, divided at their doorways, with the names of the rooms.")
    return [
        sink("OUTPUT_DOORS", tr("Doors"), doors, LINES, True, default),
        sink("OUTPUT_ROOMS", tr("Rooms"), rooms, POLYGONS, True, default),
    ]


def other_outputs() -> list[Definition]:
    """``OUTPUT_STAIRS``, ``NO_WALK``, ``DOUBTS`` and ``SURE``."""
    stairs = tr("A line from each stair on one level to the same stair on the next.")
    no_walk = tr("Counters, baths, railings and voids: they bar the way, but not the view.")
    doubts = tr("The places that a person should look at, each with the reason and the remedy.")
    return [
        sink("OUTPUT_STAIRS", tr("Stairs"), stairs, LINES, optional=True),
        sink("NO_WALK", tr("No-go areas"), no_walk, POLYGONS, optional=True),
        sink("DOUBTS", tr("Doubts"), doubts, POINTS, optional=True),
        QgsProcessingOutputBoolean("SURE", tr("Nothing is doubtful")),
    ]
