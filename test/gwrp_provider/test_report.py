"""The report, printed by a real browser."""

import re
from datetime import date

import numpy as np
import paper
import pytest
from layers import placed
from scipy.spatial.distance import pdist
from shapely import affinity, box
from shapes import NARROW_DOOR, L

from benchmarks.generated import offices
from scripts.printing import print_to_pdf


def sheets_of(report):
    figures = re.findall("<svg.*?</svg>", report.read_text(encoding="utf-8"))
    return [figure for figure in figures if ">N<" in figure]  # An inset has no north arrow.


def test_a_large_floor_prints_as_sheets_that_can_be_read_and_measured(run, layer, tmp_path):
    report = tmp_path / "report.html"
    floor = layer(placed(affinity.rotate(offices(700), 20)))
    done = run("plansurvey", INPUT=floor, TIME_LIMIT=4, REPORT=report)
    count = done["VIEWPOINT_COUNT"]
    (_, *sheets) = sheets_of(report)
    assert len(sheets) > 1
    drawn = {int(n) for sheet in sheets for n in re.findall(r'class="stop">(\d+)<', sheet)}
    assert drawn == set(range(1, count + 1))
    assert report.read_text(encoding="utf-8").count('type="checkbox"') == count
    for size in ("A4", "letter"):
        pdf = print_to_pdf(report, size)
        pages = paper.pages(pdf)
        assert paper.smallest_font(pdf) >= 7
        assert not [pair for page in pages for pair in paper.overlapping_numbers(page)]
        bars = [
            paper.scale_bar(pdf, number, page)
            for number, page in enumerate(pages, 1)
            if any(word.text.startswith("1:") for word in page)
        ]
        assert len(bars) >= len(sheets) + 1
        assert all(found == pytest.approx(wanted, abs=0.5) for found, wanted in bars)
        assert f"Sheet {len(sheets)}:" in " ".join(w.text for page in pages[:2] for w in page)


@pytest.mark.parametrize(("crs", "units"), [(32632, 1), (4326, 1), (None, 100)])
def test_a_small_floor_is_one_sheet_at_its_stated_scale(run, layer, tmp_path, crs, units):
    report = tmp_path / "report.html"
    floor = offices(50)
    drawn = placed(floor, crs) if crs else affinity.scale(floor, units, units, origin=(0, 0))
    done = run("planroute", INPUT=layer(drawn, crs=crs), PLAN_UNITS=2 * (not crs), REPORT=report)
    (sheet,) = sheets_of(report)
    scale = int(re.search(r"at 1:(\d+)", sheet)[1])
    dots = np.array(re.findall(r'cx="(.*?)" cy="(.*?)"', sheet), float)
    stops = np.array([(stop.x, stop.y) for stop in done["VIEWPOINTS"]]) / units
    if crs == 4326:
        stops *= 76_120, 111_170  # Metres to a degree, at 47° north.
    assert pdist(dots) * scale / 1000 == pytest.approx(pdist(stops), abs=0.03, rel=0.002)


def test_settings_date_time_and_marks(run, layer, tmp_path):
    report = tmp_path / "report.html"
    floor = layer(placed(NARROW_DOOR))
    done = run("plansurvey", INPUT=floor, WALK_CLEARANCE=0.35, VIEW_COST=3700, REPORT=report)
    text = report.read_text(encoding="utf-8")
    minutes = round(done["TOTAL_COST"] / 60)
    assert f"{minutes // 60} h {minutes % 60:02} min" in text
    assert "<td>Clearance while walking (m)</td><td>0.35</td>" in text
    assert all(part in text for part in (str(date.today()), 'class="closed"', ">closed<", ">N<"))


def test_tapes_worked_out_on_paper(run, layer, tmp_path):
    report = tmp_path / "report.html"
    stop = placed(box(1, 1, 2, 3.5).centroid)
    run("plansurvey", INPUT=layer(placed(L)), KEEP=layer(stop), ADD_STOPS=False, REPORT=report)
    words = re.findall(r">([\d.]+ m to .*?)<", report.read_text(encoding="utf-8"))
    assert sorted(words) == ["1.50 m to wall W", "2.25 m to wall S"]
