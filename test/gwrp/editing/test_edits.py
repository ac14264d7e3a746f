"""A job, changed step by step, with no QGIS."""

import dataclasses
import shutil

import pytest
import shapely
from cad import FLOOR, Sheet
from shapely import LineString, Point, box

import gwrp
from gwrp.base.progress import Monitor
from gwrp.editing import edits, summary
from gwrp.editing.exports import command_words, export
from gwrp.editing.job import Step
from gwrp.editing.planning import settled
from gwrp.editing.views import view_from


def done(job, show=lambda _: False):
    return settled(job, Monitor(), show)


@pytest.fixture
def job(cottage):
    return done(edits.planned_anew(edits.new_job(cottage)))


def places(job):
    return [stop.geometry for stop in job.stops]


def test_it_is_the_plan_that_python_gives(job, cottage):
    assert places(job) == list(gwrp.plan_building(cottage).viewpoints.geometry)
    assert summary.floor_sentence(job) == "The floor is 10.0 m by 6.0 m, and has 59 m²."
    assert summary.door_names(job) == ["Door 1: Küche / Atelier"]


def test_ticks_outlast_fixes_and_one_that_cannot_is_named(job):
    job = edits.toggled_at(job, Point(8, 5), 0.1)
    job = done(edits.with_fix(job, "solid", box(0, 5, 1, 6)))
    assert [row.get("skip") for row in job.layout.rows("rooms")] == [0, 1]
    assert all(point.x < 6.2 for point in places(job))
    gone = done(edits.with_fix(job, "solid", box(5.9, -1, 11, 7)))
    assert gone.layout.warnings[-1].endswith("no longer has: Atelier.")
    back = done(edits.without_fix_at(gone, Point(8, 3), 0.1))
    assert [row.get("skip") for row in back.layout.rows("rooms")] == [0, 1]


def test_a_drawing_with_no_floor_is_shown_and_can_be_traced(tmp_path):
    job = done(edits.new_job(Sheet().line("Lines", (0, 0), (9, 0)).saved(tmp_path)))
    assert job.layout.failure and job.layout.rows("parts") and not job.layout.floors
    job = done(edits.planned_anew(edits.with_fix(job, "floor", box(0, 0, 9, 5))))
    assert (job.layout.failure, job.result.surveys[0].status) == ("", "complete")


def test_a_stop_that_cannot_be_reached_stays_and_is_named(job):
    broken = done(edits.with_stop_added(edits.toggled_at(job, Point(8, 5), 0.1), Point(8, 5)))
    assert Point(8, 5) in places(broken)
    assert "is in the room Atelier, which is skipped" in summary.broken_rules(broken)[0]


def test_a_pinned_stop_outlasts_new_plans_and_the_loss_of_its_floor(job):
    job = done(edits.with_stop_added(job, Point(9, 1)))
    job = done(edits.with_device_values(job, {"device": 1}))
    assert [stop.geometry for stop in job.stops if stop.get("pinned")] == [Point(9, 1)]
    job = done(edits.with_stop_added(job, Point(2, 2)))
    job = done(edits.with_fix(job, "solid", box(8, 0, 10, 2)))
    assert Point(9, 1) in places(job)
    assert "lie on no floor" in summary.plan_remarks(job)[0]


def test_ticking_renumbers_nothing_until_one_resumes(job):
    ticked = edits.with_stop_flag(job, 0, "done", True)
    assert ticked.is_settled and ticked.has_new_ticks and places(ticked) == places(job)
    resumed = done(edits.mended(ticked))
    assert [stop.point for stop in resumed.result.surveys[0].done] == places(job)[:1]
    assert not resumed.has_new_ticks


def test_each_state_on_the_way_can_be_taken_up(tmp_path):
    file = Sheet().cottage().cottage(east=30).saved(tmp_path)
    shown = []
    done(edits.planned_anew(edits.new_job(file)), shown.append)
    half = next(each for each in shown if each.stops)
    assert (len(half.result.outcomes), half.must_plan) == (1, True)
    whole = done(half, lambda _: True)
    assert places(whole)[: len(half.stops)] == places(half)
    assert [each.status for each in whole.result.surveys] == ["complete"] * 2
    assert whole.step is Step.JUDGE


def test_a_view_ends_at_walls_leaves_and_shut_doors(job):
    view = view_from(job, Point(3, 3))
    assert view.area.contains(Point(9, 3)) and not view.area.contains(Point(9, 5.5))
    assert FLOOR.buffer(1).contains(view.walls) and view.walls.distance(Point(0, 3)) < 0.01
    assert view.walls.distance(Point(10, 5.5)) > 1
    shut = done(edits.toggled_at(job, Point(6.2, 3), 0.3))
    assert shapely.bounds(view_from(shut, Point(3, 3)).area)[2] < 6.3
    assert view_from(job, Point(-5, 0)) is None


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda job: edits.with_start(job, Point(50, 50)), "not on a floor"),
        (lambda job: edits.with_stop_moved(job, 0, Point(6.1, 1)), "not on a floor"),
        (lambda job: edits.toggled_at(job, Point(50, 50), 1), "no door and no room"),
        (lambda job: edits.with_fix(job, "wall", LineString([(1, 1), (1, 1)])), "no usable"),
        (lambda job: edits.with_device_values(job, {"coverage": 120}), "COVERAGE is 120"),
    ],
)
def test_refusals(job, edit, message):
    with pytest.raises(gwrp.InputError, match=message):
        edit(job)


def test_values_that_clash_are_said_and_cost_no_pinned_stop(job):
    job = edits.with_stop_flag(job, 0, "pinned", True)
    clash = done(edits.with_device_values(job, {"resolution": 6}))
    assert "go together" in summary.broken_rules(clash)[0]
    assert places(clash) == places(job)[:1]


def test_a_map_is_for_a_robot_and_gives_waypoints(tmp_path):
    job = done(edits.planned_anew(edits.new_job(gwrp.example("practice.yaml"))), lambda _: True)
    assert job.values == {"device": 2} and job.layout.rows("parts")
    export(job, tmp_path / "way.yaml", Monitor())
    assert (tmp_path / "way.yaml").read_text().count("orientation") == len(job.stops)


def test_the_command_does_without_a_drawing_that_is_gone(job, tmp_path):
    moved = dataclasses.replace(job, file=shutil.copy(job.file, tmp_path / "a.dxf"))
    assert f"FILE={moved.file}" in command_words(moved, tmp_path / "job.gpkg")
    moved.file.unlink()
    assert f"FILE={tmp_path / 'job.gpkg'}" in command_words(moved, tmp_path / "job.gpkg")
