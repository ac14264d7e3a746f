"""The parameters and outputs that algorithms share, each with its help."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterPoint,
)

from ...gwrp.base.messages import tr
from ...gwrp.base.parameters import Parameter, parameters_of
from ...gwrp.base.settings import Limits, Settings
from .entries import LINES, POINTS, POLYGONS, Definition, explained, sink, source


def inside() -> QgsProcessingParameterPoint:
    """``INSIDE``."""
    point = QgsProcessingParameterPoint("INSIDE", tr("A point in the building"), optional=True)
    text = tr("Click into a room if the wrong area was taken as the floor, or to pick one plan.")
    return explained(point, text)


def floors_sink() -> QgsProcessingParameterFeatureSink:
    """``OUTPUT``, of an algorithm that builds floors."""
    return sink("OUTPUT", tr("Floors"), tr("Free space, one polygon per connected part."), POLYGONS)


def floors() -> QgsProcessingParameterFeatureSource:
    """``INPUT``."""
    text = tr(
        "Polygons of free space. Holes are pillars and walls: they block sight and walking. Each "
        "feature, and each part of one, is a floor of its own."
    )
    return source("INPUT", tr("Floors"), text, [POLYGONS])


def candidates() -> QgsProcessingParameterFeatureSource:
    """``CANDIDATES``."""
    return source(
        "CANDIDATES", tr("Candidate points"), tr("The places where a stop is allowed."), [POINTS]
    )


def viewpoints() -> QgsProcessingParameterFeatureSource:
    """``VIEWPOINTS``, as an input."""
    text = tr("The points from which views are taken.")
    return source("VIEWPOINTS", tr("Viewpoints"), text, [POINTS])


def route(optional: bool) -> QgsProcessingParameterFeatureSource:
    """``ROUTE``, as an input."""
    return source("ROUTE", tr("Route"), tr("The line that is walked."), [LINES], optional)


def start() -> list[QgsProcessingParameterDefinition]:
    """``START`` and ``START_POINT``."""
    layer = tr(
        "Each floor's route begins and ends at the point in it. With no start, the route begins "
        "at its first viewpoint."
    )
    point = QgsProcessingParameterPoint("START_POINT", tr("Or a start on the map"), optional=True)
    return [
        source("START", tr("Start points"), layer, [POINTS], optional=True),
        explained(
            point, tr("Click the map, for example at the entrance, instead of giving a layer.")
        ),
    ]


def end() -> QgsProcessingParameterPoint:
    """``END_POINT``."""
    point = QgsProcessingParameterPoint("END_POINT", tr("End on the map"), optional=True)
    return explained(point, tr("Where the route ends, if not at the start."), advanced=True)


def targets() -> QgsProcessingParameterFeatureSource:
    """``TARGETS``."""
    text = tr(
        "Lines or polygons, such as buildings in a facade survey. Other walls need not be seen."
    )
    return source("TARGETS", tr("Only walls along"), text, [LINES, POLYGONS], True, True)


def level_field() -> QgsProcessingParameterField:
    """``LEVEL_FIELD``, of a survey."""
    field = QgsProcessingParameterField(
        "LEVEL_FIELD", tr("Field with the level"), None, "INPUT", optional=True
    )
    text = tr(
        "If it is not called level. A door, a room or any other feature with a level counts only "
        "for the floors on that level."
    )
    return explained(field, text, advanced=True)


def costs() -> list[Parameter]:
    """``VIEW_COST`` and ``TRAVEL_COST``."""
    return [each for each in parameters_of(Settings).values() if each.per_feature]


def limits() -> list[Definition]:
    """The sensor, the body and the targets."""
    return [*parameters_of(Limits).values(), targets()]


def solving(method_is_advanced: bool) -> list[Parameter]:
    """``METHOD``, ``TIME_LIMIT``, ``SEED`` and ``SOLVER``."""
    known = parameters_of(Settings)
    method = replace(known["method"], advanced=method_is_advanced)
    return [method, known["time_limit"], known["seed"], known["solver"]]


def viewpoints_sink() -> QgsProcessingParameterFeatureSink:
    """``VIEWPOINTS``."""
    return sink("VIEWPOINTS", tr("Viewpoints"), tr("The stops, numbered in walking order."), POINTS)


def walls_sink() -> QgsProcessingParameterFeatureSink:
    """``WALLS``."""
    text = tr("Each wall, with the stop that sees it best or the reason why none does.")
    return sink("WALLS", tr("Walls"), text, LINES, optional=True)


def plan_outputs(prefers_pdf: bool = False) -> list[QgsProcessingParameterDefinition]:
    """The report and the three layers."""
    kinds = [tr("HTML files (*.html)"), tr("PDF files (*.pdf)")]
    report = QgsProcessingParameterFileDestination(
        "REPORT", tr("Report"), ";;".join(kinds[::-1] if prefers_pdf else kinds), optional=True
    )
    text = tr("Sheets to print and take on site, as .pdf or .html: maps to scale, stops and costs.")
    return [
        explained(report, text),
        sink(
            "ROUTE",
            tr("Route"),
            tr("A line for each stretch walked on a floor, with its costs and status."),
            LINES,
        ),
        viewpoints_sink(),
        walls_sink(),
    ]


def total_outputs() -> list[QgsProcessingOutputNumber]:
    """The numbers for the modeler."""
    labels = {
        "TOTAL_COST": tr("Total cost"),
        "VIEWPOINT_COUNT": tr("Number of stops"),
        "ROUTE_LENGTH": tr("Route length (m)"),
        "LOWER_BOUND": tr("Proven lower bound"),
        "UNSEEN_LENGTH": tr("Unseen wall (m)"),
        "FAILED_COUNT": tr("Number of failed floors"),
    }
    return [QgsProcessingOutputNumber(name, label) for name, label in labels.items()]
