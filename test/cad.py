"""Draw small buildings with ezdxf, in metres, and read them."""

import ezdxf
import numpy as np
import shapely
import shapely.affinity
from ezdxf.math import Matrix44
from shapely import box

from gwrp.base.progress import Monitor
from gwrp.base.reader_rules import CadRules
from gwrp.inputs.dxf.read import read_dxf
from gwrp.inputs.reading.fixes import Fix
from gwrp.inputs.reading.read import Reader

#: Two rooms of 10 by 6 m in all, a partition of 0.2 m, and a doorway of 0.9 m in it.
INTERIOR = box(0, 0, 10, 6)
PARTITION = box(6, 0, 6.2, 2.5) | box(6, 3.4, 6.2, 6)
FLOOR = INTERIOR - PARTITION
WALLS = box(-0.3, -0.3, 10.3, 6.3) - FLOOR


class Sheet:
    def __init__(self, version="R2010"):
        self.document = ezdxf.new(version, setup=["linetypes"])
        self.space = self.document.modelspace()

    def lines(self, layer, *shapes, space=None, **looks):
        space = self.space if space is None else space
        for part in shapely.get_parts(shapes):
            for line in shapely.get_rings(part) if part.area else [part]:
                space.add_lwpolyline(list(line.coords), dxfattribs={"layer": layer, **looks})
        return self

    def line(self, layer, *points, **looks):
        return self.lines(layer, shapely.LineString(points), **looks)

    def door(self, layer, hinge, shut, opened, width=0.9):
        """``shut`` and ``opened`` are the leaf's directions, in degrees."""
        tip = np.add(
            hinge, width * np.array([np.cos(np.radians(opened)), np.sin(np.radians(opened))])
        )
        start = shut if (opened - shut) % 360 == 90 else opened
        self.space.add_arc(hinge, width, start, start + 90, dxfattribs={"layer": layer})
        return self.line(layer, hinge, tuple(tip))

    def text(self, words, at, height=0.2):
        text = self.space.add_text(words, height=height, dxfattribs={"layer": "Text"})
        text.set_placement(at, align=ezdxf.enums.TextEntityAlignment.MIDDLE_CENTER)
        return self

    def cottage(self, walls="Walls", doors="Doors", east=0, north=0):
        self.lines(walls, shapely.affinity.translate(WALLS, east, north))
        return self.door(doors, (6.2 + east, 2.5 + north), 90, 0)

    def treads(self, layer, x, y, count=10):
        for i in range(count):
            self.line(layer, (x + 0.27 * i, y), (x + 0.27 * i, y + 1))
        return self

    def saved(self, folder, unit=1, header=6, degrees=0, **options):
        """In that unit, with that ``$INSUNITS``, and turned about the origin."""
        if (unit, degrees) != (1, 0):
            for entity in self.space:
                entity.transform(Matrix44.z_rotate(np.radians(degrees)) @ Matrix44.scale(1 / unit))
        self.document.header["$INSUNITS"] = header
        self.document.saveas(folder / "plan.dxf", **options)
        return folder / "plan.dxf"


def drawing_of(path):
    return read_dxf(path, Monitor())


def building_of(path, *fixes, inside=None, **rules):
    """Each fix is a kind, a geometry, and perhaps a level."""
    reader = Reader(drawing_of(path), CadRules(**rules), Monitor())
    given = [Fix(shape, kind, "Fix", *level) for kind, shape, *level in fixes]
    return reader.read(given, inside, Monitor()).building


def floors_of(building):
    """In metres."""
    unit = building.unit_m
    return [
        shapely.affinity.scale(floor, unit, unit, origin=(0, 0))
        for storey in building.storeys
        for floor in storey.floors
    ]


def is_like(floor, truth):
    """To 2 cm, but for a twentieth of a square metre."""
    return (
        floor.difference(truth.buffer(0.02)).area + truth.buffer(-0.02).difference(floor).area
        < 0.05
    )


def has_floors(building, *truths):
    floors = floors_of(building)
    return len(floors) == len(truths) and all(map(is_like, floors, truths))


def doubts_of(building):
    return " ".join(doubt.message for doubt in building.doubts)
