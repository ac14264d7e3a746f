"""The parameters and outputs that algorithms share, each with its help."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterPoint,
    QgsProcessingParameterString,
    QgsPropertyDefinition,
)

from ..gwrp.messages import tr
from ..gwrp.summary import Totals

POINTS = QgsProcessing.SourceType.TypeVectorPoint
LINES = QgsProcessing.SourceType.TypeVectorLine
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon


def explained(parameter: Any, text: str, advanced: bool = False) -> Any:
    """The parameter with its help, and folded away if it is ``advanced``."""
    parameter.setHelp(text)
    if advanced:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


def source(
    name: str,
    label: str,
    text: str,
    kinds: list[Any],
    optional: bool = False,
    advanced: bool = False,
) -> Any:
    """An input layer."""
    return explained(
        QgsProcessingParameterFeatureSource(name, label, kinds, optional=optional), text, advanced
    )


def sink(
    name: str, label: str, text: str, kind: Any, optional: bool = False, default: bool = True
) -> Any:
    """An output layer; an optional one is ticked in the dialog by ``default``."""
    return explained(
        QgsProcessingParameterFeatureSink(
            name, label, kind, optional=optional, createByDefault=default
        ),
        text,
    )


def number(
    name: str,
    label: str,
    text: str,
    default: float | None = 0,
    advanced: bool = False,
    most: float | None = None,
    optional: bool = False,
) -> Any:
    """A number of 0 or more."""
    parameter = QgsProcessingParameterNumber(
        name, label, QgsProcessingParameterNumber.Type.Double, default, optional, minValue=0
    )
    if most is not None:
        parameter.setMaximum(most)
    parameter.setMetadata({"widget_wrapper": {"decimals": 3}})
    return explained(parameter, text, advanced)


def floors() -> Any:
    """``INPUT``."""
    text = tr(
        "Polygons of free space. Holes are pillars and walls: they block sight and walking. Each "
        "feature, and each part of one, is a floor of its own."
    )
    return source("INPUT", tr("Floors"), text, [POLYGONS])


def candidates() -> Any:
    """``CANDIDATES``."""
    return source(
        "CANDIDATES", tr("Candidate points"), tr("The places where a stop is allowed."), [POINTS]
    )


def viewpoints() -> Any:
    """``VIEWPOINTS``, as an input."""
    text = tr("The points from which views are taken.")
    return source("VIEWPOINTS", tr("Viewpoints"), text, [POINTS])


def route(optional: bool) -> Any:
    """``ROUTE``, as an input."""
    return source("ROUTE", tr("Route"), tr("The line that is walked."), [LINES], optional)


def units() -> Any:
    """``PLAN_UNITS``."""
    options = [
        tr("From the CRS"),
        tr("Metres"),
        tr("Centimetres"),
        tr("Millimetres"),
        tr("Feet"),
        tr("Inches"),
    ]
    text = tr(
        "For drawings whose CRS is missing or wrong. With no CRS, metres are assumed. All lengths "
        "that you give or get are metres, whatever you choose here."
    )
    return explained(
        QgsProcessingParameterEnum(
            "PLAN_UNITS", tr("Units of the drawing"), options, defaultValue=0
        ),
        text,
        True,
    )


def start() -> list[Any]:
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


def costs() -> list[Any]:
    """``VIEW_COST`` and ``TRAVEL_COST``, which can be data-defined."""
    view = tr("What one stop costs: for example the seconds to set up, scan and pack.")
    travel = tr("What one metre costs, in the same unit: about 1 second at a walk.")
    pair = [
        number("VIEW_COST", tr("Cost per stop (e.g. seconds)"), view, 10),
        number("TRAVEL_COST", tr("Cost per metre walked (e.g. seconds)"), travel, 1),
    ]
    for parameter in pair:
        kind = QgsPropertyDefinition.StandardPropertyTemplate.DoublePositive
        parameter.setIsDynamic(True)
        parameter.setDynamicLayerParameterName("INPUT")
        parameter.setDynamicPropertyDefinition(
            QgsPropertyDefinition(parameter.name(), parameter.description(), kind)
        )
    return pair


def limits() -> list[Any]:
    """The sensor, the body and the targets."""
    return [
        number(
            "MAX_RANGE",
            tr("Maximum range (m, 0 = no limit)"),
            tr("No point of a wall may be farther than this from the viewpoint that sees it."),
        ),
        number(
            "MIN_RANGE",
            tr("Minimum range (m)"),
            tr("The sensor's blind zone: no point of a wall may be nearer than this."),
        ),
        number(
            "MAX_INCIDENCE",
            tr("Maximum incidence angle (degrees)"),
            tr("How slanting a view may be: 0 is head-on, and 90 allows looking along the wall."),
            90,
            most=90,
        ),
        number(
            "CLEARANCE",
            tr("Clearance from walls (m)"),
            tr("Stops keep this far from walls: room for a tripod, say."),
        ),
        number(
            "WALK_CLEARANCE",
            tr("Clearance while walking (m)"),
            tr(
                "The route keeps this far from walls, so a door must be over twice as wide. Left "
                "empty, it is the clearance from walls. Stops keep the larger of the two."
            ),
            None,
            optional=True,
        ),
        number(
            "MAX_WALL_LENGTH",
            tr("Maximum wall length (m, 0 = no limit)"),
            tr("Longer walls are first cut into equal pieces, which different stops may see."),
            advanced=True,
        ),
        source(
            "TARGETS",
            tr("Only walls along"),
            tr(
                "Lines or polygons, such as buildings in a facade survey. Other walls "
                "need not be seen."
            ),
            [LINES, POLYGONS],
            optional=True,
            advanced=True,
        ),
    ]


def solving(method_is_advanced: bool) -> list[Any]:
    """``METHOD``, ``TIME_LIMIT``, ``SEED`` and ``SOLVER``."""
    methods = [
        tr("Search (recommended)"),
        tr("Round and Connect"),
        tr("Group Steiner tree"),
        tr("Exact over the candidates"),
    ]
    whole = QgsProcessingParameterNumber.Type.Integer
    return [
        explained(
            QgsProcessingParameterEnum("METHOD", tr("Method"), methods, defaultValue=0),
            tr("The search gives the best plans. The others are for study, and need PuLP."),
            method_is_advanced,
        ),
        number(
            "TIME_LIMIT",
            tr("Time limit per floor (s, 0 = automatic)"),
            tr("More time buys a better plan. With 0 the work is fixed, and runs are repeatable."),
            advanced=True,
        ),
        explained(
            QgsProcessingParameterNumber("SEED", tr("Random seed"), whole, 0, minValue=0),
            tr("The same input and seed give the same plan. Another seed may give another."),
            True,
        ),
        explained(
            QgsProcessingParameterString("SOLVER", tr("PuLP solver"), optional=True),
            tr(
                "For methods 1 to 3: any installed solver, such as HiGHS or GUROBI. "
                "Leave it empty to have one picked."
            ),
            True,
        ),
    ]


def viewpoints_sink() -> Any:
    """``VIEWPOINTS``."""
    return sink("VIEWPOINTS", tr("Viewpoints"), tr("The stops, numbered in walking order."), POINTS)


def walls_sink() -> Any:
    """``WALLS``."""
    text = tr("Each wall, with the stop that sees it best or the reason why none does.")
    return sink("WALLS", tr("Walls"), text, LINES, optional=True)


def plan_outputs() -> list[Any]:
    """The three layers and the report."""
    report = QgsProcessingParameterFileDestination(
        "REPORT", tr("Report"), tr("HTML files (*.html)"), optional=True, createByDefault=False
    )
    return [
        sink(
            "ROUTE", tr("Route"), tr("One closed line per floor, with its costs and status."), LINES
        ),
        viewpoints_sink(),
        walls_sink(),
        explained(report, tr("One page to print and take on site: maps, stops and costs.")),
    ]


def total_outputs() -> list[Any]:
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


def total_values(totals: Totals) -> dict[str, Any]:
    """The values of :func:`total_outputs`."""
    return {
        "TOTAL_COST": float(totals.cost),
        "VIEWPOINT_COUNT": totals.views,
        "ROUTE_LENGTH": float(totals.length),
        "LOWER_BOUND": None if totals.bound is None else float(totals.bound),
        "UNSEEN_LENGTH": float(totals.unseen),
        "FAILED_COUNT": totals.failed,
    }
