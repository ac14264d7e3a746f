"""The public functions as a script meets them: signatures, choices by name, and cancelling."""

import inspect
import itertools
import threading
from concurrent.futures import ThreadPoolExecutor

import geopandas
import numpy as np
import pytest
from shapely import box

import gwrp
from gwrp.base.parameters import parameters_of
from gwrp.base.reader_rules import reader_parameters
from gwrp.base.settings import UNITS, Settings
from gwrp.base.survey_settings import EndLevels, survey_parameters
from gwrp.base.terrain_settings import TerrainSettings

FLOOR = box(0, 0, 9, 9) - box(4, 4, 5, 5)
FLOORS = geopandas.GeoSeries([FLOOR])
ROUTE = [*parameters_of(Settings).values(), UNITS]
SURVEY = [*survey_parameters().values(), UNITS]
BUILDINGS = [*parameters_of(EndLevels).values(), *SURVEY]
TERRAIN = list(parameters_of(TerrainSettings).values())
#: Each function, what it declares, and its first arguments.
FUNCTIONS = {
    "plan_route": (ROUTE, [FLOOR]),
    "plan_routes": (ROUTE, [FLOORS]),
    "plan_survey": (SURVEY, [FLOOR]),
    "plan_surveys": (BUILDINGS, [FLOORS]),
    "plan_terrain": (TERRAIN, [np.eye(30) * 9, (0, 30, 0, 900, 0, -30)]),
}
READING = list(reader_parameters().values())
DECLARED = {name: declared for name, (declared, _) in FUNCTIONS.items()}
DECLARED |= {"plan_building": BUILDINGS[:-1], "read_building": READING}
UNDECLARED = {
    *("floor", "frame", "heights", "transform", "start", "progress", "cancel", "executor"),
    *("targets", "objects", "area", "paths", "no_walk", "no_stop", "keep", "done"),
    *(
        "doors",
        "rooms",
        "level_field",
        "building",
        "title",
        "file",
        "inside",
        "fixes",
        "keepout",
        "on_plan",
        "end_point",
        "stairs",
    ),
}


@pytest.mark.parametrize("name", DECLARED)
def test_signatures_are_the_declarations(name):
    keywords = inspect.signature(getattr(gwrp, name)).parameters
    declared = DECLARED[name]
    assert set(keywords) - UNDECLARED == {parameter.name for parameter in declared}
    for parameter in declared:
        keyword = keywords[parameter.name]
        kinds = set(keyword.annotation.split(" | "))
        assert keyword.default == parameter.default
        assert parameter.kind.__name__ in kinds
        assert ("None" in kinds) == (parameter.default is None)
        assert any(kind.endswith("Name") for kind in kinds) == bool(parameter.options)
        assert len(parameter.option_names) == len(parameter.options)


def test_choices_by_name():
    room = box(0, 0, 500, 400)
    by_name = gwrp.plan_survey(room, device="Robot", see="area", plan_units="cm")
    assert by_name == gwrp.plan_survey(room, device=2, see=1, plan_units=2)
    assert by_name.view_cost == 5
    assert by_name.seeable == pytest.approx(20)
    assert gwrp.plan_route(FLOOR, method="search") == gwrp.plan_route(FLOOR)
    routes = gwrp.plan_routes(FLOORS, method="steiner", plan_units="m").route
    assert routes.total_cost[0] == gwrp.plan_route(FLOOR, method=2).total_cost
    with pytest.raises(gwrp.InputError, match=r"DEVICE is 'drone'.*scanner, camera, robot"):
        gwrp.plan_survey(room, device="drone")


@pytest.mark.parametrize("name", FUNCTIONS)
def test_cancel_ends_the_work_when_it_is_noticed(name):
    looks = itertools.count(1)
    with pytest.raises(gwrp.Cancelled):
        getattr(gwrp, name)(*FUNCTIONS[name][1], cancel=lambda: next(looks) >= 20)
    assert next(looks) == 21


def test_cancel_does_not_wait_for_an_executor():
    released = threading.Event()

    class Busy(ThreadPoolExecutor):
        has_work = False

        def submit(self, *arguments):
            self.has_work = True
            return super().submit(released.wait)

    with Busy(1) as pool:
        with pytest.raises(gwrp.Cancelled):
            gwrp.plan_routes(FLOORS, executor=pool, cancel=lambda: pool.has_work)
        released.set()


def test_a_cancel_that_stays_false_changes_nothing():
    assert gwrp.plan_route(FLOOR, cancel=lambda: False) == gwrp.plan_route(FLOOR)
    with pytest.raises(gwrp.InputError, match="no function"):
        gwrp.plan_route(FLOOR, cancel=True)


def test_a_warning_points_at_the_caller():
    with pytest.warns(UserWarning) as caught:
        gwrp.plan_routes(geopandas.GeoSeries([None, FLOOR]))
    assert caught[0].filename == __file__
