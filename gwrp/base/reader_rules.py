"""The parameters of the readers of files. Imports nothing heavy."""

from __future__ import annotations

from dataclasses import dataclass

from .messages import tr_later
from .parameters import Checked, Parameter, declare, parameters_of
from .settings import AUTOMATIC, METRES, UNITS

#: The most that an IFC model may have as text, so unpacked.
MAX_MODEL_MB = 300


@dataclass(frozen=True)
class DrawingRules(Checked):
    """How to read a drawing."""

    input_is_rooms: bool = declare(
        False,
        tr_later("These are rooms"),
        tr_later("Put a wall along the border of every polygon."),
        kind=bool,
    )
    wall_thickness: float = declare(
        0,
        tr_later("Wall thickness"),
        tr_later(
            "Given to lines and room borders. Automatic is 0.1 m, or a hairline when there "
            "is no outline."
        ),
        unit=METRES,
        zero=AUTOMATIC,
    )
    door_width: float = declare(
        0.9, tr_later("Door width"), tr_later("The width of doors that are points."), unit=METRES
    )
    tolerance: float = declare(
        0,
        tr_later("Tolerance"),
        tr_later(
            "Narrower gaps and slivers are closed. Automatic is 0.05 m, or less on a "
            "drawing under 20 m across."
        ),
        unit=METRES,
        zero=AUTOMATIC,
        advanced=True,
        optional=True,
    )


@dataclass(frozen=True)
class CadRules(Checked):
    """How to read a CAD file."""

    wall_layers: str = declare(
        "",
        tr_later("Wall layers"),
        tr_later(
            "Names with commas between them, in which * stands for anything: A-WALL*, Glass. If "
            "empty, they are guessed."
        ),
        kind=str,
        optional=True,
    )
    door_layers: str = declare(
        "",
        tr_later("Door layers"),
        tr_later("Written like the wall layers. If empty, they are guessed."),
        kind=str,
        optional=True,
    )
    plan_units: int = declare(
        0,
        UNITS.title,
        tr_later("Automatic takes the file's own unit, unless its doors and walls fit another."),
        kind=int,
        options=(AUTOMATIC, *UNITS.options[1:]),
        option_names=UNITS.option_names,
    )
    scale: float = declare(
        1,
        tr_later("Scale, 1 to"),
        tr_later("100 for a plan that is drawn at 1:100, as one in or from a PDF file may be."),
        optional=True,
    )


@dataclass(frozen=True)
class PictureRules(Checked):
    """How to read a PDF file or a picture. A point is written as ``x,y``."""

    page: int = declare(
        1,
        tr_later("Page"),
        tr_later("Of a PDF or TIFF file."),
        kind=int,
        excludes_zero=True,
        optional=True,
    )
    scale: float | None = declare(
        None,
        tr_later("Scale, 1 to"),
        tr_later("100 for a page at 1:100. A picture must state its resolution for this."),
    )
    pixel_size: float | None = declare(
        None,
        tr_later("Size of a pixel"),
        tr_later("In the building. For a PDF file, that of a point of the page."),
        unit=tr_later("m"),
        decimals=6,
    )
    known_from: str = declare(
        "",
        tr_later("Known length from"),
        tr_later("One end of a length that you know."),
        kind=str,
        optional=True,
    )
    known_to: str = declare(
        "", tr_later("Known length to"), tr_later("Its other end."), kind=str, optional=True
    )
    known_length: float | None = declare(
        None,
        tr_later("Known length"),
        tr_later("How far apart those two points are in the building."),
        unit=tr_later("m"),
    )
    corners: str = declare(
        "",
        tr_later("Corners of a photo"),
        tr_later(
            "Squares a photo that was taken at an angle: the corners of a rectangle in it, as x,y "
            "x,y x,y x,y. All other coordinates are then those of the squared page."
        ),
        kind=str,
        optional=True,
        advanced=True,
    )
    aspect: float | None = declare(
        None,
        tr_later("Width over height"),
        tr_later("Of that rectangle: 1.414 for A4 paper on its side."),
        when_empty=tr_later("If empty, it is guessed from the perspective."),
        advanced=True,
    )


@dataclass(frozen=True)
class MapRules(Checked):
    """How to read the greys of a robot's map, if not as its YAML file says."""

    occupied_thresh: float | None = declare(
        None,
        tr_later("Occupied above"),
        tr_later(
            "A cell is occupied if it is this dark or darker, where 0 is white and 1 is black."
        ),
        when_empty=tr_later("If empty, it is the YAML file's, or 0.65."),
        most=1,
        advanced=True,
    )
    free_thresh: float | None = declare(
        None,
        tr_later("Free below"),
        tr_later("A cell is free if it is this light or lighter."),
        when_empty=tr_later("If empty, it is the YAML file's, or 0.196."),
        most=1,
        advanced=True,
    )


@dataclass(frozen=True)
class ModelRules(Checked):
    """How to read an IFC model."""

    levels: str = declare(
        "",
        tr_later("Storeys"),
        tr_later(
            "Names with commas between them, in which * stands for anything: Level 1, Base*. If "
            "empty, all are read."
        ),
        kind=str,
        optional=True,
    )
    height: float = declare(
        1.2,
        tr_later("Height of the sensor"),
        tr_later("Above the floor. What is lower bars the way, but not the view."),
        unit=METRES,
        most=3,
        excludes_zero=True,
        optional=True,
    )


def reader_parameters() -> dict[str, Parameter]:
    """Those of all readers. ``scale`` serves both drawings and pages, and 1 states none."""
    drawings = parameters_of(CadRules)
    others = parameters_of(MapRules) | parameters_of(PictureRules) | parameters_of(ModelRules)
    return {**drawings, **others, **drawings}
