"""The inputs and outputs that readers of buildings share."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

import shapely
from qgis.core import QgsCoordinateReferenceSystem

from ...gwrp.base.errors import InputError
from ...gwrp.base.messages import listed, tr
from ...gwrp.base.rows import Row
from ...gwrp.files.sources import ReadingOptions, crs_of_model, place_of
from ...gwrp.geometry.point_text import points_text
from ...gwrp.inputs.picture.georeference import without_crs
from ...gwrp.inputs.picture.underlay import underlay_in
from ...gwrp.inputs.reading.fixes import Fix, fixes_of
from ...gwrp.inputs.records import Record, records_of
from ...gwrp.inputs.units import Space
from ...gwrp.outputs.buildings import TABLES, places_of_doubts
from ..reading.pages import crs_of_picture
from ..writing.grids import page_grid
from ..writing.layers import LINE, POINT, POLYGON
from .run import Run

#: By table: its output, the kind of its geometry, and its style.
_OUTPUTS = {
    "floors": ("OUTPUT", POLYGON, "floor"),
    "doors": ("OUTPUT_DOORS", LINE, "doors"),
    "rooms": ("OUTPUT_ROOMS", POLYGON, "rooms"),
    "stairs": ("OUTPUT_STAIRS", LINE, "stairs"),
    "no_walk": ("NO_WALK", POLYGON, "no_walk"),
    "doubts": ("DOUBTS", POINT, "doubts"),
}
_MOST_LOGGED_DOUBTS = 12
_MOST_LOGGED_PLACES = 3


def given_fixes(run: Run) -> list[Fix]:
    """Those in all the layers of ``FIXES``."""
    fixes = []
    for layer in run.layers("FIXES"):
        if layer.features and layer.source.fields().lookupField("kind") < 0:
            raise InputError(
                tr(
                    "The layer '{layer}' in FIXES has no field kind. Add a text field of that "
                    "name.",
                    layer=layer.source.sourceName(),
                )
            )
        for feature, kind, level in zip(
            layer.features, layer.column("kind"), layer.column("level")
        ):
            fixes += fixes_of(feature.geometry, kind, level, feature.name)
    return fixes


def reading_options(run: Run) -> ReadingOptions:
    """Those for ``FILE``. The run takes the CRS of a georeferenced picture or model."""
    path = Path(run.value("FILE", "File"))
    space = Space()
    if place_of(path):
        run.crs = crs_of_picture(path)
        space = run.space_in(run.crs)
        if not run.crs.isValid():
            run.warn(without_crs())
    elif crs := crs_of_model(path, run.monitor):
        run.crs = QgsCoordinateReferenceSystem(crs)
        if not run.crs.isValid():
            run.warn(without_crs())
    ends = {name.lower(): points_text(run.point(name)) for name in ("KNOWN_FROM", "KNOWN_TO")}
    return ReadingOptions.of(
        {**run.values, **ends},
        space=space,
        fixes=given_fixes(run),
        inside=run.point("INSIDE"),
        keepout=Path(run.value("KEEPOUT", "File")) if run.given("KEEPOUT") else None,
    )


class BuildingOutputs:
    """The five layers of a building, ``DOUBTS`` and ``SURE``."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._layers = {
            table: run.outputs.layer(name, TABLES[table].fields, shape, style)
            for table, (name, shape, style) in _OUTPUTS.items()
        }
        run.outputs.group.zooms_to = "floor"

    def add(self, tables: Mapping[str, Sequence[Row]]) -> None:
        """The rows of each, by the name of its table."""
        for table, layer in self._layers.items():
            layer.add(tables[table])
        self._run.show_by_level(records_of(TABLES["floors"].fields, tables["floors"]))

    def add_page(self, rows: Sequence[Record]) -> None:
        """``OUTPUT_PAGE``, if the table ``page`` has one."""
        outputs = self._run.outputs
        if outputs.wanted("OUTPUT_PAGE") and (page := underlay_in(rows)):
            outputs.grid("OUTPUT_PAGE", *page_grid(page), "page")
            outputs.group.has_page = True

    def tell_of_doubts(self, doubts: Sequence[Record], unit_m: float) -> None:
        """In the log, the message bar and ``SURE``."""
        run = self._run
        run.results["SURE"] = not doubts
        for message, places in list(places_of_doubts(doubts, unit_m).items())[:_MOST_LOGGED_DOUBTS]:
            where = listed(places, _MOST_LOGGED_PLACES)
            run.warn(tr("At {places}: {message}", places=where, message=message))
        if not doubts:
            run.conclude(tr("Nothing in this reading is doubtful."))
            return
        advice = tr(
            "{count} places are doubtful. Look at them, and correct the floor with fixes.",
            singular="One place is doubtful. Look at it, and correct the floor with fixes.",
            count=len(doubts),
        )
        run.conclude(advice)
        run.alert(advice)

    def save(self, tables: Mapping[str, Sequence[Row]], unit_m: float) -> None:
        """Write the rows of each table, and all the run's other outputs."""
        run = self._run
        self.add(tables)
        run.save([unit_m])
        floors = [floor for floor, _ in tables["floors"]]
        area = shapely.area(floors).sum() * unit_m**2
        run.conclude(
            tr("Floors built: {count}, with {area:.1f} m² in all.", count=len(floors), area=area)
        )
        self.tell_of_doubts(records_of(TABLES["doubts"].fields, tables["doubts"]), unit_m)
