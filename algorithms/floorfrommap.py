"""``gwrp:floorfrommap``."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterRasterLayer

from ..gwrp.base.errors import InputError
from ..gwrp.base.messages import tr
from ..gwrp.base.parameters import parameters_of
from ..gwrp.base.reader_rules import MapRules
from ..gwrp_provider.parameters import buildings, entries, shared
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


class FloorFromMap(Algorithm):
    GROUP = "prepare"
    PAGE = "floors#from-a-robots-map"

    def displayName(self) -> str:
        return tr("Floor from robot map")

    def keywords(self) -> str:
        return tr("ROS,Nav2,SLAM,occupancy grid,PGM,YAML,robot,keep-out")

    def paragraphs(self) -> list[str]:
        return [
            tr("Makes a floor from a robot's occupancy map, in the map's own frame."),
            tr(
                "Speckle and rays through windows are removed, and walls are straightened. "
                "Unknown cells are never free."
            ),
            tr(
                "<b>Give both results to <i>Plan scans or photos</i>:</b> the floors, and the "
                "no-go areas as <i>Furniture, glass and pits</i>. The route then crosses no "
                "occupied cell, and no stop is spent on the edge of the unknown."
            ),
        ]

    def definitions(self) -> list[entries.Definition]:
        yaml = tr("ROS maps (*.yaml *.yml)")
        raster = QgsProcessingParameterRasterLayer("RASTER", tr("Or a raster"), optional=True)
        return [
            entries.file(
                "FILE", tr("Map"), tr("The YAML file beside the map's image."), yaml, True
            ),
            entries.explained(raster, tr("A georeferenced image in which white is free.")),
            buildings.keepout(),
            shared.inside(),
            *parameters_of(MapRules).values(),
            shared.floors_sink(),
            entries.sink(
                "NO_WALK",
                tr("No-go areas"),
                tr(
                    "Keep-out zones, speckle and the unknown, which block driving but are no "
                    "walls. If you skip this output, they are cut out of the floor."
                ),
                entries.POLYGONS,
                optional=True,
            ),
            entries.sink(
                "WALLS",
                tr("Walls"),
                tr("The floor's border but for the edge of the unknown, to give as targets."),
                entries.LINES,
                optional=True,
                default=False,
            ),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp.inputs.maps.floor import floor_from_map
        from ..gwrp.inputs.maps.grid import Reading
        from ..gwrp.inputs.maps.ros import read_keepout, read_ros_map
        from ..gwrp_provider.reading.raster_maps import read_raster_map
        from ..gwrp_provider.runs.floors import BuiltFloors
        from ..gwrp_provider.writing.layers import LINE, POLYGON

        if run.given("FILE") == run.given("RASTER"):
            raise InputError(tr("Give either a map's YAML file as FILE, or an image as RASTER."))
        floors = BuiltFloors(run)
        no_walk = run.outputs.layer("NO_WALK", {"kind": str}, POLYGON, "unseen")
        walls = run.outputs.layer("WALLS", {"wall_id": int}, LINE, "lines")
        stated = {name: value for name, value in run.values.items() if value is not None}
        if run.given("FILE"):
            grid = read_ros_map(Path(run.value("FILE", "File")), run.warn, stated)
        else:
            grid = read_raster_map(run.raster("RASTER").source(), Reading(**stated), run.warn)
        keepout = None
        if run.given("KEEPOUT"):
            keepout = read_keepout(Path(run.value("KEEPOUT", "File")), run.warn)
        found = floor_from_map(
            grid,
            keepout,
            run.point("INSIDE"),
            run.space,
            run.outputs.wanted("NO_WALK"),
            run.monitor,
            run.warn,
        )
        no_walk.add((area, [kind]) for area, kind in found.no_walk)
        walls.add((line, [number]) for number, line in enumerate(found.walls, 1))
        floors.save(found.parts)
        if run.outputs.wanted("NO_WALK") and found.no_walk:
            run.conclude(
                tr("Give the no-go areas to the planner too, or its route may cross them.")
            )
