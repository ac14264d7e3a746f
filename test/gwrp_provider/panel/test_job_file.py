"""A job's GeoPackage: it reads back whole, and nothing of anyone else's is overwritten."""

import dataclasses
import shutil
import sqlite3
from importlib import import_module

import geopandas
import pytest
from shapely import LineString, Point, box

import gwrp
from scripts.headless import ROOT


@pytest.fixture
def panel(plugin):
    """The plugin's own copies of the modules."""

    class Modules:
        edits = import_module("wec_gwrp.gwrp.editing.edits")
        planning = import_module("wec_gwrp.gwrp.editing.planning")
        storage = import_module("wec_gwrp.gwrp.editing.storage")
        files = import_module("wec_gwrp.gwrp_provider.panel.job_file")
        keeper = import_module("wec_gwrp.gwrp_provider.panel.keeper")
        monitor = import_module("wec_gwrp.gwrp.base.progress").Monitor()

        def settled(self, job):
            return self.planning.settled(job, self.monitor)

        def read(self, path):
            return self.files.read_job(path, self.monitor)

    return Modules()


@pytest.fixture
def job(panel, cottage):
    edits = panel.edits
    job = edits.with_fix(edits.new_job(cottage), "solid", box(0, 5, 1, 6))
    job = edits.with_fix(job, "wall", LineString([(4, 6), (4, 5)]))
    job = edits.with_device_values(panel.settled(job), {"device": 1, "max_range": 7.5})
    job = edits.with_start(edits.toggled_at(job, Point(6.2, 3), 0.3), Point(1, 3))
    job = panel.settled(edits.planned_anew(job))
    return panel.settled(edits.with_stop_added(job, Point(5, 1)))


def contents(panel, job):
    def filled(row):
        return row.geometry, {
            name: v for name, v in row.fields.items() if row.get(name) is not None
        }

    tables = {name: list(map(filled, rows)) for name, rows in panel.storage.tables_of(job).items()}
    plain = dataclasses.replace(job, layout=None, result=None, fixes=(), stops=(), keep=())
    return plain, *tables.items(), job.result.surveys, job.info.cautions


def sql(path, command):
    with sqlite3.connect(path) as file:
        file.execute(command)
    file.close()


def test_it_reads_back_whole_and_is_a_saved_plan_too(panel, job, tmp_path):
    path = tmp_path / "job.gpkg"
    panel.keeper.Keeper(None, job, pytest.fail).move_to(path, job)
    again = panel.read(path)
    assert again.is_ours
    for read, written in zip(contents(panel, again.job), contents(panel, job)):
        assert read == written
    plans = gwrp.read_plan(path)
    assert list(plans.viewpoints.geometry) == [stop.geometry for stop in job.stops]
    plans.save(tmp_path / "sheets.pdf")
    fixed = gwrp.read_building(job.file, fixes=path).floors.geometry[0]
    assert fixed == job.layout.rows("floors")[0].geometry


def test_a_job_of_format_3_opens(panel, tmp_path):
    job = panel.read(shutil.copy(ROOT / "test" / "stored" / "job-3.gpkg", tmp_path / "j.gpkg")).job
    assert (job.title, job.values, job.start) == (
        "cottage",
        {"device": 1, "max_range": 7.5},
        Point(1, 3),
    )
    assert [fix.get("kind") for fix in job.fixes] == ["solid", "wall"]
    assert [stop.geometry for stop in job.stops if stop.get("pinned")] == [Point(5, 1)]
    assert job.is_settled and job.ticks[0].is_on and job.result.surveys[0].status == "complete"


def test_stops_that_were_deleted_elsewhere_are_judged_again(panel, job, tmp_path):
    panel.files.write_job(tmp_path / "job.gpkg", job, {})
    sql(tmp_path / "job.gpkg", "DELETE FROM viewpoints WHERE pinned")
    again = panel.settled(panel.read(tmp_path / "job.gpkg").job)
    assert len(again.result.surveys[0].stops) == len(job.stops) - 1


def test_a_file_that_another_program_changed_is_left_alone(panel, job, tmp_path):
    path = tmp_path / "job.gpkg"
    told = []
    keeper = panel.keeper.Keeper(None, job, told.append)
    keeper.move_to(path, job)
    sql(path, "ALTER TABLE viewpoints ADD COLUMN remark TEXT")
    before = path.read_bytes()
    keeper.save_now(panel.edits.without_stop(job, 0))
    assert path.read_bytes() == before and told[0].startswith("Another program has changed")
    assert len(panel.read(keeper.path).job.stops) == len(job.stops) - 1
    assert not panel.read(path).is_ours


def test_a_building_on_earth_keeps_its_crs(panel, tmp_path):
    file = tmp_path / "floors.gpkg"
    geopandas.GeoSeries([box(500_000, 5_200_000, 500_009, 5_200_005)], crs=32632).to_file(file)
    opened = panel.read(file)
    job = panel.settled(panel.edits.planned_anew(opened.job))
    assert not opened.is_ours and job.place.name == "EPSG:32632"
    panel.files.write_job(tmp_path / "job.gpkg", job, {})
    assert gwrp.read_plan(tmp_path / "job.gpkg").viewpoints.crs.to_epsg() == 32632
    import_module("wec_gwrp.gwrp.editing.exports").export(job, tmp_path / "a.gpx", panel.monitor)
    assert 'lon="9.000' in (tmp_path / "a.gpx").read_text()


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        ("UPDATE gwrp SET value = '{' WHERE key = 'job'", "cut off or damaged"),
        ("UPDATE gwrp SET value = '9' WHERE key = 'format'", "Install a newer one"),
    ],
)
def test_a_damaged_job_is_refused(panel, job, tmp_path, damage, message):
    panel.files.write_job(tmp_path / "job.gpkg", job, {})
    sql(tmp_path / "job.gpkg", damage)
    with pytest.raises(ValueError, match=message):
        panel.read(tmp_path / "job.gpkg")
