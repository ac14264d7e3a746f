"""One thin Processing algorithm a file. The engine is imported only when one runs."""

from .buildfloor import BuildFloor
from .checkplan import CheckPlan
from .exportwaypoints import ExportWaypoints
from .floorfromcad import FloorFromCad
from .floorfromifc import FloorFromIfc
from .floorfrommap import FloorFromMap
from .floorfrompicture import FloorFromPicture
from .planfromfile import PlanFromFile
from .planroute import PlanRoute
from .plansurvey import PlanSurvey
from .planterrain import PlanTerrain
from .sampleviewpoints import SampleViewpoints
from .solvetravelingvpp import SolveTravelingVpp
from .travelgraph import TravelGraph
from .viewpointsonroute import ViewpointsOnRoute
from .visibilitycells import VisibilityCells
from .visibilitypolygons import VisibilityPolygons
from .wallregions import WallRegions

ALGORITHMS = (
    PlanFromFile,
    PlanSurvey,
    PlanRoute,
    PlanTerrain,
    ViewpointsOnRoute,
    SolveTravelingVpp,
    ExportWaypoints,
    FloorFromCad,
    FloorFromPicture,
    FloorFromIfc,
    FloorFromMap,
    BuildFloor,
    SampleViewpoints,
    CheckPlan,
    VisibilityPolygons,
    WallRegions,
    VisibilityCells,
    TravelGraph,
)
