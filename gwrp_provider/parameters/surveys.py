"""The layers and outputs of a survey, each with its help."""

from __future__ import annotations

from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterFeatureSource

from ...gwrp.base.messages import tr
from ...gwrp.base.parameters import parameters_of
from ...gwrp.base.survey_settings import EndLevels
from . import entries, shared


def further_layers() -> list[QgsProcessingParameterFeatureSource]:
    """Doors, rooms and the rest."""
    return [
        entries.source(
            "DOORS",
            tr("Doors"),
            tr(
                "A line across each doorway, from the hinge to the latch. Its field swing is 1 "
                "if it opens to the left, -1 if to the right, or 0 if it has no leaf. One "
                "whose field shut is true is a wall."
            ),
            [entries.LINES],
            True,
        ),
        entries.source(
            "ROOMS",
            tr("Rooms"),
            tr(
                "Polygons with the field name. Each gets a stop. One whose field skip is true "
                "is not entered, and nothing in it need be seen."
            ),
            [entries.POLYGONS],
            True,
        ),
        entries.source(
            "STAIRS",
            tr("Stairs, ramps and lifts"),
            tr(
                "A line from a point on from_level to a point on to_level. The floors that they "
                "join are one plan. The fields kind, length_m and stops are optional."
            ),
            [entries.LINES],
            True,
        ),
        entries.source(
            "NO_WALK",
            tr("Furniture, glass and pits"),
            tr("Polygons or lines that block walking and stopping, but not the view."),
            [entries.LINES, entries.POLYGONS],
            True,
        ),
        entries.source(
            "NO_STOP",
            tr("No stopping in"),
            tr("Polygons that may be crossed but not stopped in, such as doorways or traffic."),
            [entries.POLYGONS],
            True,
        ),
        entries.source(
            "OBJECTS",
            tr("Objects to see"),
            tr("Points such as gauges. One up to 0.3 m inside a wall is taken as on it."),
            [entries.POINTS],
            True,
        ),
        entries.source(
            "KEEP",
            tr("Stops to keep"),
            tr(
                "They stay where they are. One whose field done is true counts for coverage "
                "and links, but costs nothing and is not visited."
            ),
            [entries.POINTS],
            True,
        ),
    ]


def ends() -> list[entries.Definition]:
    """``END_POINT``, ``START_LEVEL`` and ``END_LEVEL``."""
    return [shared.end(), *parameters_of(EndLevels).values()]


def outputs(prefers_pdf: bool = False) -> list[entries.Definition]:
    """The report, the layers and the numbers."""
    return [
        *shared.plan_outputs(prefers_pdf),
        entries.sink(
            "LINKS",
            tr("Links"),
            tr("Each pair of linked stops, with its overlap and grip."),
            entries.LINES,
            True,
        ),
        entries.sink(
            "UNSEEN",
            tr("Unseen floor"),
            tr("The floor that no stop sees."),
            entries.POLYGONS,
            True,
            False,
        ),
        *shared.total_outputs(),
        QgsProcessingOutputNumber("SEEN_PCT", tr("Share seen (%)")),
        QgsProcessingOutputNumber("GROUP_COUNT", tr("Groups of linked stops")),
    ]
