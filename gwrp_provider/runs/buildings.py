"""The inputs and outputs that readers of buildings share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from ...gwrp.base.errors import InputError
from ...gwrp.base.messages import listed, tr
from ...gwrp.base.rows import Row
from ...gwrp.building import Building
from ...gwrp.inputs.reading.fixes import Fix, fixes_of
from ...gwrp.inputs.records import Record, records_of
from ...gwrp.outputs.buildings import TABLES, places_of_doubts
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


class BuildingOutputs:
    """The five layers of a building, ``DOUBTS`` and ``SURE``."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._layers = {
            table: run.outputs.layer(name, TABLES[table].fields, shape, style)
            for table, (name, shape, style) in _OUTPUTS.items()
        }
        run.outputs.group.zooms_to = "floor"

    def add(self, tables: Mapping[str, Iterable[Row]]) -> None:
        """The rows of each, by the name of its table."""
        for table, layer in self._layers.items():
            layer.add(tables[table])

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

    def save(self, building: Building) -> None:
        """Write it, and all the run's other outputs."""
        run = self._run
        self.add({name: table.rows(building) for name, table in TABLES.items()})
        run.save([building.unit_m])
        floors = [floor for storey in building.storeys for floor in storey.floors]
        area = sum(floor.area for floor in floors) * building.unit_m**2
        run.conclude(
            tr("Floors built: {count}, with {area:.1f} m² in all.", count=len(floors), area=area)
        )
        doubts = TABLES["doubts"]
        self.tell_of_doubts(records_of(doubts.fields, doubts.rows(building)), building.unit_m)
