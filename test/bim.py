"""Draw small IFC models out of boxes."""

import ifcopenshell
import ifcopenshell.guid


class Draft:
    """Lengths are given in metres. A box is (x0, y0, z0, x1, y1, z1)."""

    def __init__(self, schema="IFC4", millimetres=False):
        self.file = ifcopenshell.file(schema=schema)
        self._scale = 1000.0 if millimetres else 1.0
        self.context = self.new(
            "IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self._axes((0, 0, 0))
        )
        unit = self.new("IfcSIUnit", None, "LENGTHUNIT", "MILLI" if millimetres else None, "METRE")
        units = self.new("IfcUnitAssignment", [unit])
        self.root("IfcProject", RepresentationContexts=[self.context], UnitsInContext=units)
        self.storey = None

    def new(self, kind, *values, **named):
        return self.file.create_entity(kind, *values, **named)

    def root(self, kind, **named):
        return self.new(kind, GlobalId=ifcopenshell.guid.new(), **named)

    def _point(self, *xyz):
        return self.new("IfcCartesianPoint", [float(each) * self._scale for each in xyz])

    def _axes(self, at, across=(1, 0)):
        up, x = (self.new("IfcDirection", [float(e) for e in v]) for v in ((0, 0, 1), (*across, 0)))
        return self.new("IfcAxis2Placement3D", self._point(*at), up, x)

    def _placement(self, at, across=(1, 0)):
        return self.new("IfcLocalPlacement", None, self._axes(at, across))

    def _solid(self, box):
        x0, y0, z0, x1, y1, z1 = box
        corners = [self._point(*xy) for xy in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))]
        outline = self.new("IfcPolyline", [*corners, corners[0]])
        profile = self.new("IfcArbitraryClosedProfileDef", "AREA", None, outline)
        up = self.new("IfcDirection", [0.0, 0.0, 1.0])
        height = (z1 - z0) * self._scale
        return self.new("IfcExtrudedAreaSolid", profile, self._axes((0, 0, z0)), up, height)

    def begin_storey(self, name, elevation):
        self.storey = self.root(
            "IfcBuildingStorey", Name=name, ObjectPlacement=self._placement((0, 0, elevation))
        )

    def add(self, kind, *boxes, **named):
        items = [self._solid(box) for box in boxes]
        body = self.new("IfcShapeRepresentation", self.context, "Body", "SweptSolid", items)
        shape = self.new("IfcProductDefinitionShape", None, None, [body]) if boxes else None
        named.setdefault("ObjectPlacement", self._placement((0, 0, 0)))
        element = self.root(kind, Representation=shape, **named)
        if kind == "IfcSpace":
            self.root("IfcRelAggregates", RelatingObject=self.storey, RelatedObjects=[element])
        elif kind != "IfcOpeningElement":
            self.root(
                "IfcRelContainedInSpatialStructure",
                RelatingStructure=self.storey,
                RelatedElements=[element],
            )
        return element

    def cut(self, host, box):
        opening = self.add("IfcOpeningElement", box)
        self.root("IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=opening)
        return opening

    def hang(self, wall, box, operation="SINGLE_SWING_LEFT", across=(1, 0)):
        """A door with no body of its own. It opens to the left of ``across``."""
        door = self.add("IfcDoor", ObjectPlacement=self._placement(box[:3], across))
        if self.file.schema == "IFC2X3":
            style = self.root("IfcDoorStyle", OperationType=operation)
            self.root("IfcRelDefinesByType", RelatingType=style, RelatedObjects=[door])
        else:
            door.OperationType = operation
        self.root(
            "IfcRelFillsElement",
            RelatingOpeningElement=self.cut(wall, box),
            RelatedBuildingElement=door,
        )

    def walls_round(self, z, height=2.8):
        """Round a floor of 10 m by 6 m: south, north, west and east."""
        plans = (-0.3, -0.3, 10.3, 0), (-0.3, 6, 10.3, 6.3), (-0.3, 0, 0, 6), (10, 0, 10.3, 6)
        return [self.add("IfcWall", (a, b, z, c, d, z + height)) for a, b, c, d in plans]

    def slab(self, z, **named):
        return self.add("IfcSlab", (-0.3, -0.3, z - 0.2, 10.3, 6.3, z), **named)

    def save(self, path):
        self.file.write(str(path))
        return path


def house(spaces=True, slabs=True, door="SINGLE_SWING_LEFT", across=(0, 1), **options):
    """Two rooms, a terrace and a stair; and upstairs one room with a void that has a railing.

    The stair rises eastward from x = 5 along the north wall, in 15 steps of 0.25 m by 0.2 m.
    """
    draft = Draft(**options)
    draft.begin_storey("Foundation", -1.2)
    draft.walls_round(-1.2, 1.0)
    draft.begin_storey("Ground", -0.15)
    south = draft.walls_round(0)[0]
    draft.hang(south, (1, -0.4, 0, 2, 0.1, 2.1))
    draft.hang(draft.add("IfcWall", (4, 0, 0, 4.2, 6, 2.8)), (3.5, 2, 0, 4.7, 3, 2.1), door, across)
    steps = [(5 + i / 4, 5, 0, 5.25 + i / 4, 6, 0.2 * (i + 1)) for i in range(15)]
    draft.add("IfcStair", *steps, Name="Main")
    if slabs:
        draft.slab(0)
        draft.add("IfcSlab", (0, -4, -0.2, 10, -0.3, -0.02))
    if spaces:
        draft.add("IfcSpace", (0, 0, 0, 4, 6, 2.8), Name="1", LongName="Kitchen")
        draft.add("IfcSpace", (4.2, 0, 0, 10, 6, 2.8), Name="Hall")
    draft.begin_storey("Upper", 2.8)
    draft.walls_round(3)
    draft.add("IfcRailing", (5, 3.95, 3, 8.75, 4, 4))
    if slabs:
        draft.cut(draft.slab(3), (5, 4, 2.5, 8.75, 6, 3.5))
    if spaces:
        draft.add("IfcSpace", (0, 0, 3, 10, 6, 5.8), Name="Studio")
    draft.begin_storey("Roof", 6)
    draft.walls_round(6, 0.5)
    if slabs:
        draft.slab(6)
    return draft
