import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import geopandas
import pandas
import pytest
from distributed import Client, LocalCluster
from fatal import Fatal
from shapely import Polygon, box

import gwrp
from benchmarks.generated import footprints

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture(scope="module")
def city():
    shapes = [*footprints(12), None, Polygon([(0, 0), (1, 1), (2, 2)])]
    return geopandas.GeoDataFrame({"cost": [10.0] * 14}, geometry=shapes)


@pytest.fixture(scope="module")
def serial(city):
    return gwrp.plan_routes(city.drop(columns="cost"))


@pytest.fixture(params=["processes", "dask"])
def executor(request):
    if request.param == "processes":
        with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
            yield pool
    else:
        options = {"host": "127.0.0.1", "dashboard_address": None, "silence_logs": 50}
        options["scheduler_kwargs"] = {"allowed_failures": 0, "dashboard_address": "127.0.0.1:0"}
        with (
            LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
            Client(cluster) as client,
        ):
            yield client


def assert_same(one, other):
    pandas.testing.assert_frame_equal(one.to_wkb(), other.to_wkb(), check_exact=True)


def with_cost(city, cost):
    return city.assign(cost=pandas.Series([cost, *city.cost[1:]], dtype=object))


def test_results_equal_the_serial_run_even_if_a_worker_is_killed(city, serial, executor, tmp_path):
    fatal = Fatal(10)
    fatal.marker = str(tmp_path / "died")
    for frame in (city, with_cost(city, fatal)):
        plans = gwrp.plan_routes(frame, view_cost="cost", executor=executor)
        for ours, theirs in zip(plans, serial):
            assert_same(ours.drop(columns="cost", errors="ignore"), theirs)
    assert (tmp_path / "died").exists()
    assert list(serial.route.status) == ["complete"] * 12 + ["failed"] * 2


def test_a_floor_that_kills_every_worker_loses_nothing_else(city, serial, executor):
    route = gwrp.plan_routes(with_cost(city, Fatal(10)), view_cost="cost", executor=executor).route
    assert "died twice" in route.message[0]
    assert_same(route.drop(columns="cost")[1:], serial.route[1:])


def test_threads_a_progress_bar_and_plots(city, serial, capsys):
    import matplotlib

    matplotlib.use("Agg")
    with ThreadPoolExecutor(2) as pool:
        plans = gwrp.plan_routes(city.geometry, executor=pool, progress=True)
    assert "100%" in capsys.readouterr().err
    assert_same(plans.route, serial.route)
    assert len(plans.plot().texts) == len(plans.viewpoints)
    plan = gwrp.plan_route(city.geometry[0])
    assert len(plan.plot().texts) == len(plan.viewpoints)


def test_surveys_equal_the_serial_run(executor):
    rooms = geopandas.GeoSeries([box(0, 0, 20, 4), box(30, 0, 36, 5)])
    options = {"no_walk": box(32, 1, 34, 2), "keep": [(1, 2)], "objects": [(36, 1)]}
    serial = gwrp.plan_surveys(rooms, **options)
    for ours, theirs in zip(gwrp.plan_surveys(rooms, executor=executor, **options), serial):
        assert_same(ours, theirs)
    assert list(serial.route.status) == ["complete"] * 2
