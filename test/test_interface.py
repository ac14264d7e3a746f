"""What users' models and scripts depend on. Entries may be added here, never changed or removed."""

import configparser
import dataclasses
import inspect
import subprocess
import sys

import pytest

import gwrp
from gwrp.base import settings
from gwrp.outputs import tables, terrain_tables
from scripts import reference
from scripts.headless import ROOT

START = {"START": None, "START_POINT": None}
COSTS = {"VIEW_COST": 10, "TRAVEL_COST": 1}
LIMITS = {
    "MAX_RANGE": 0,
    "MIN_RANGE": 0,
    "MAX_INCIDENCE": 90,
    "CLEARANCE": 0,
    "WALK_CLEARANCE": None,
    "MAX_WALL_LENGTH": 0,
    "TARGETS": None,
}
SOLVING = {"METHOD": 0, "TIME_LIMIT": 0, "SEED": 0, "SOLVER": None}
TOTALS = "TOTAL_COST VIEWPOINT_COUNT ROUTE_LENGTH LOWER_BOUND UNSEEN_LENGTH FAILED_COUNT"
PLANNING = {**START, **COSTS, **LIMITS, **SOLVING}
DRAWING = {"INPUT_IS_ROOMS": False, "WALL_THICKNESS": 0, "DOOR_WIDTH": 0.9, "TOLERANCE": 0}
SURVEYING = dict.fromkeys(
    [
        *START,
        *COSTS,
        *LIMITS,
        "SEE",
        "COVERAGE",
        "MAX_GAP",
        "OVERLAP",
        "MAX_SPACING",
        "OBJECTS",
        "NO_WALK",
        "NO_STOP",
        "KEEP",
        "DOORS",
        "ROOMS",
        "LEVEL_FIELD",
    ]
) | {"DEVICE": 0, "ADD_STOPS": True, "MEND": False, "MAX_COST": 0, "TIME_LIMIT": 0, "SEED": 0}
SURVEYING |= {"RESOLUTION": 0, "POINT_SPACING": 0, "FIELD_OF_VIEW": 360, "EVERY_ROOM": True}
ENDS = {"END_POINT": None, "RETURN": True}
STOREYS = dict.fromkeys(["STAIRS", "START_LEVEL", "END_LEVEL"])
SURVEYING |= {**ENDS, **STOREYS, "SHIFT": 0}
del SURVEYING["MAX_WALL_LENGTH"]
WITHOUT_FLOORS = "planfromfile", "floorfromcad", "floorfrommap", "exportwaypoints", "planterrain"
WITHOUT_FLOORS += ("floorfrompicture", "floorfromifc")
TERRAIN = {
    **dict.fromkeys(["START", "AREA", "PATHS", "NO_WALK", "NO_STOP", "KEEP"]),
    **{"OBSERVER_HEIGHT": 1.6, "TARGET_HEIGHT": 1, "MAX_RANGE": 2000, "COVERAGE": 90},
    **{"VIEW_COST": 600, "TRAVEL_COST": 0.72, "CLIMB_COST": 6, "MAX_SLOPE": 90, "OFF_PATH": 1.67},
    **{"ADD_STOPS": True, "MAX_COST": 0, "CURVATURE": True, "CELL_SIZE": 0, "Z_FACTOR": 1},
    **{"TIME_LIMIT": 0, "SEED": 0, **ENDS},
}
READING = dict.fromkeys(["FILE", "WALL_LAYERS", "DOOR_LAYERS", "INSIDE", "FIXES", "KEEPOUT"])
READING |= {"OCCUPIED_THRESH": None, "FREE_THRESH": None, "PLAN_UNITS": 0, "SCALE": 1}
PICTURE = dict.fromkeys(
    ["PIXEL_SIZE", "KNOWN_FROM", "KNOWN_TO", "KNOWN_LENGTH", "CORNERS", "ASPECT"]
)
PICTURE |= {"PAGE": 1}
MODEL = {"LEVELS": None, "HEIGHT": 1.2}
ALGORITHMS = {
    "floorfromifc": (
        MODEL | dict.fromkeys(["FILE", "FIXES"]),
        "OUTPUT OUTPUT_DOORS OUTPUT_ROOMS OUTPUT_STAIRS NO_WALK DOUBTS SURE",
    ),
    "floorfrompicture": (
        PICTURE | dict.fromkeys(["FILE", "SCALE", "INSIDE", "FIXES"]),
        "OUTPUT PARTS OUTPUT_DOORS OUTPUT_ROOMS OUTPUT_STAIRS NO_WALK DOUBTS SURE OUTPUT_PAGE",
    ),
    "planfromfile": (
        {name: value for name, value in SURVEYING.items() if name != "NO_WALK"}
        | {**READING, **PICTURE, **MODEL, "TITLE": None, "MORE_NO_WALK": None},
        f"ROUTE VIEWPOINTS WALLS LINKS UNSEEN REPORT SEEN_PCT GROUP_COUNT {TOTALS} "
        "OUTPUT PARTS OUTPUT_DOORS OUTPUT_ROOMS OUTPUT_STAIRS NO_WALK DOUBTS SURE OUTPUT_PAGE",
    ),
    "plansurvey": (
        SURVEYING,
        f"ROUTE VIEWPOINTS WALLS LINKS UNSEEN REPORT SEEN_PCT GROUP_COUNT {TOTALS}",
    ),
    "planterrain": (
        {"DEM": None, "BAND": 1, "START_POINT": None, **TERRAIN},
        "ROUTE VIEWPOINTS SEEN REPORT TOTAL_COST VIEWPOINT_COUNT ROUTE_LENGTH CLIMB SEEN_PCT "
        "LOWER_BOUND",
    ),
    "planroute": (PLANNING, f"ROUTE VIEWPOINTS WALLS REPORT {TOTALS}"),
    "solvetravelingvpp": (
        {"CANDIDATES": None, **PLANNING},
        f"ROUTE VIEWPOINTS WALLS REPORT LP_VALUE VIEW_FREQUENCY {TOTALS}",
    ),
    "checkplan": (
        {"VIEWPOINTS": None, "ROUTE": None, **COSTS, **LIMITS},
        f"WALLS ROUTE_INSIDE SEEN_PCT {TOTALS}",
    ),
    "viewpointsonroute": ({"ROUTE": None, **COSTS, **LIMITS}, f"VIEWPOINTS WALLS {TOTALS}"),
    "buildfloor": (
        {**DRAWING, **dict.fromkeys(["WALLS", "OBSTACLES", "DOORS", "LEVEL_FIELD", "INSIDE"])},
        "OUTPUT OUTPUT_DOORS OUTPUT_ROOMS",
    ),
    "floorfromcad": (
        {
            **dict.fromkeys(["FILE", "WALL_LAYERS", "DOOR_LAYERS", "INSIDE", "FIXES"]),
            "PLAN_UNITS": 0,
            "SCALE": 1,
        },
        "OUTPUT PARTS OUTPUT_DOORS OUTPUT_ROOMS OUTPUT_STAIRS NO_WALK DOUBTS SURE",
    ),
    "floorfrommap": (
        dict.fromkeys(["FILE", "RASTER", "KEEPOUT", "INSIDE", "OCCUPIED_THRESH", "FREE_THRESH"]),
        "OUTPUT NO_WALK WALLS",
    ),
    "exportwaypoints": ({"VIEWPOINTS": None, "ROUTE": None, "LEVEL": None}, "OUTPUT"),
    "visibilitypolygons": ({"VIEWPOINTS": None}, "OUTPUT"),
    "wallregions": (LIMITS, "OUTPUT"),
    "visibilitycells": ({}, "WINDOWS CELLS CELL_EDGES"),
    "sampleviewpoints": ({"ALPHA": 34}, "SAMPLES DOMAINS SAMPLE_COUNT"),
    "travelgraph": ({"CANDIDATES": None}, "OUTPUT"),
}


@pytest.fixture
def algorithms(plugin):
    from qgis.core import QgsApplication

    provider = QgsApplication.processingRegistry().providerById("gwrp")
    return {each.name(): each for each in provider.algorithms() if each.groupId() != "examples"}


def test_algorithms_parameters_defaults_and_outputs(algorithms):
    assert set(algorithms) == set(ALGORITHMS)
    for name, (defaults, outputs) in ALGORITHMS.items():
        inputs = [p for p in algorithms[name].parameterDefinitions() if not p.isDestination()]
        floors = {} if name in WITHOUT_FLOORS else {"INPUT": None, "PLAN_UNITS": 0}
        assert {p.name(): p.defaultValue() for p in inputs} == {**floors, **defaults}
        assert {each.name() for each in algorithms[name].outputDefinitions()} == set(
            outputs.split()
        )


def test_enum_indices(algorithms):
    options = algorithms["planroute"].parameterDefinition("METHOD").options()
    assert [option.split()[0] for option in options] == ["Search", "Round", "Group", "Exact"]
    options = algorithms["planroute"].parameterDefinition("PLAN_UNITS").options()
    assert options[1:] == ["Metres", "Centimetres", "Millimetres", "Feet", "Inches"]
    options = algorithms["plansurvey"].parameterDefinition("DEVICE").options()
    assert options == ["Laser scanner", "360° camera", "Robot", "Guided 3D camera"]
    options = algorithms["plansurvey"].parameterDefinition("SEE").options()
    assert options == ["Walls", "Floor area", "Walls and floor area", "Only the objects"]
    assert settings.PLAN_UNITS == (None, 1, 0.01, 0.001, 0.3048, 0.0254)


def test_fields():
    from gwrp.walls import stages

    pinned = [
        (
            tables.ROUTE_FIELDS,
            "plan_id n_views length_m view_cost path_cost total_cost "
            "bound gap_pct unseen_m status message",
        ),
        (tables.VIEWPOINT_FIELDS, "plan_id seq n_walls leg_m dist_m view_cost path_cost cum_cost"),
        (tables.WALL_FIELDS, "plan_id wall_id seen seq range_m angle_deg reason"),
        (tables.LINK_FIELDS, "plan_id from_seq to_seq overlap shared_m grip_m weak targets"),
        (
            list(tables.SURVEY_LAYERS["ROUTE"].fields)[11:],
            "seen_pct n_groups spacing_mm level shift via_stair stair_m",
        ),
        (
            list(tables.SURVEY_LAYERS["VIEWPOINTS"].fields)[8:],
            "done x y heading unit_m align_to room headings level shift stair_id",
        ),
        (list(tables.PLAN_LAYERS["VIEWPOINTS"].fields)[8:], "x y heading unit_m"),
        (list(terrain_tables.TERRAIN_ROUTE_FIELDS)[11:], "climb_m seen_pct"),
        (list(terrain_tables.LOOKOUT_FIELDS)[8:], "done z new_pct x y heading unit_m"),
        (stages.VIEWS.fields, "point_id n_walls area_m2"),
        (stages.REGIONS.fields, "wall_id area_m2 reason"),
        (stages.WINDOWS.fields, "window_id length_m"),
        (stages.CELLS.fields, "cell_id n_walls walls area_m2"),
        (stages.CELL_EDGES.fields, "edge_id length_m"),
        (stages.SAMPLES.fields, "point_id n_walls"),
        (stages.DOMAINS.fields, "edge_id area_m2"),
        (stages.GRAPH.fields, "from_id to_id length_m"),
    ]
    manual = (ROOT / "docs" / "results.md").read_text(encoding="utf-8")
    for fields, names in pinned:
        assert list(fields) == names.split()
        assert all(len(name) <= 10 and f"`{name}`" in manual for name in fields)


def test_python_names():
    assert gwrp.__all__ == [
        "Building",
        "Cancelled",
        "DependencyError",
        "GwrpError",
        "InputError",
        "Plan",
        "Plans",
        "Survey",
        "Surveys",
        "TerrainPlan",
        "example",
        "plan_building",
        "plan_route",
        "plan_routes",
        "plan_survey",
        "plan_surveys",
        "plan_terrain",
        "read_building",
        "read_plan",
    ]
    shared = {name.lower(): value for name, value in PLANNING.items() if name != "START_POINT"}
    shared |= {"solver": "", "plan_units": 0, "progress": False, "cancel": None}
    for function, first, extra in (
        (gwrp.plan_route, "floor", {}),
        (gwrp.plan_routes, "frame", {"executor": None}),
    ):
        parameters = inspect.signature(function).parameters
        assert list(parameters)[:4] == [first, "start", "view_cost", "travel_cost"]
        assert {
            name: p.default for name, p in parameters.items() if name != first
        } == shared | extra
    assert gwrp.Plans._fields == ("route", "viewpoints", "walls")
    names = {*dir(gwrp.Plan), *(field.name for field in dataclasses.fields(gwrp.Plan))}
    assert {
        "viewpoints",
        "route",
        "walls",
        "stops",
        "total_cost",
        "lower_bound",
        "gap_pct",
    } <= names
    assert {"length_m", "unseen_m", "status", "warnings", "notes", "plot"} <= names


def test_python_names_of_the_survey():
    shared = {name.lower(): value for name, value in SURVEYING.items() if name != "START_POINT"}
    shared |= {"done": None, "plan_units": 0, "progress": False, "cancel": None}
    shared["on_plan"] = None
    shared["return_"] = shared.pop("return")
    of_frames = {name.lower(): shared.pop(name.lower()) for name in ("LEVEL_FIELD", *STOREYS)}
    of_frames["executor"] = None
    for function, extra in ((gwrp.plan_survey, {}), (gwrp.plan_surveys, of_frames)):
        _, *parameters = inspect.signature(function).parameters.values()
        assert [each.name for each in parameters[:2]] == ["start", "device"]
        assert {each.name: each.default for each in parameters} == shared | extra
    assert gwrp.Surveys._fields == ("route", "viewpoints", "walls", "links", "unseen")
    names = {field.name for field in dataclasses.fields(gwrp.Survey)}
    assert {"seen_pct", "n_groups", "links", "done", "unseen", "shortfalls"} <= names


def test_python_names_of_the_terrain():
    heights, transform, *rest = inspect.signature(gwrp.plan_terrain).parameters.values()
    assert (heights.name, transform.name, rest[0].name) == ("heights", "transform", "start")
    shared = {name.lower(): value for name, value in TERRAIN.items()}
    shared |= {"done": None, "progress": False, "cancel": None, "return_": shared.pop("return")}
    assert {each.name: each.default for each in rest} == shared


def test_every_algorithm_is_explained(algorithms):
    for algorithm in algorithms.values():
        assert algorithm.group() in ("Plan", "Prepare", "Analyse")
        assert len(algorithm.tags()) >= 3
        assert not algorithm.icon().pixmap(16).isNull()
        assert all(parameter.help() for parameter in algorithm.parameterDefinitions())


def test_the_reference_page_is_current(plugin):
    assert reference.PAGE.read_text(encoding="utf-8") == reference.page(), "run: make docs"


def test_the_engine_imports_no_qgis_and_the_search_no_optional_package():
    code = (
        "import sys, gwrp, shapely\n"
        "assert not {'scipy'} & set(sys.modules)\n"
        "gwrp.plan_route(shapely.box(0, 0, 9, 9).difference(shapely.box(4, 4, 5, 5)), (1, 1))\n"
        "gwrp.plan_survey(shapely.box(0, 0, 9, 9))\n"
        "print(*{'qgis', 'pulp', 'networkx', 'geopandas', 'matplotlib'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "\n"
    assert not [
        path for path in (ROOT / "gwrp").rglob("*.py") if "from qgis" in path.read_text("utf-8")
    ]


def test_metadata():
    parser = configparser.ConfigParser()
    parser.read(ROOT / "metadata.txt")
    general = parser["general"]
    assert general["version"] == gwrp.__version__
    assert (general["qgisMinimumVersion"], general["qgisMaximumVersion"]) == ("3.22", "4.99")
    assert all(
        name in general["about"] for name in ("numpy", "SciPy", "Shapely", "PuLP", "NetworkX")
    )
    assert (ROOT / general["icon"]).is_file()
    assert general["supportsQt6"] == "True"
