import numpy as np
from shapely import LinearRing, MultiLineString, box

from gwrp.outputs.report.sheets import detail_sheets, insets, whole_sheet


def sheets_for(site, stops):
    sheets = detail_sheets(site, stops, LinearRing(stops), 1000)
    assert (sum(sheet.owns(stops) for sheet in sheets) == 1).all()
    return sheets


def test_one_crowded_corridor_does_not_scatter_a_few_stops_over_many_sheets():
    corridor = [(47, 20 + 1.1 * k) for k in range(12)]
    stops = np.array([*corridor, (24, 33), (3, 33), (3, 18), (3, 3), (24, 3), (45, 3)])
    sheets = sheets_for(box(0, 0, 48, 36), stops)
    # At 1:100 the walk round the hall would cross eight sheets.
    assert len(sheets) == 4
    assert {sheet.scale for sheet in sheets} == {150}


def test_a_floor_that_is_crowded_all_over_keeps_its_fine_scale():
    stops = 0.5 + 1.2 * np.array(list(np.ndindex(40, 30)))
    assert {sheet.scale for sheet in sheets_for(box(0, 0, 48, 36), stops)} == {100}


def test_a_crowded_corridor_gets_insets_that_hold_each_of_its_stops():
    corridor = np.array([(5 + 1.1 * k, 20) for k in range(25)])
    stops = np.r_[corridor, [(3, 3), (20, 3), (33, 8)]]
    sheet = whole_sheet(box(0, 0, 40, 30))
    found = insets(sheet, stops)
    assert all(inset.scale * 1.6 <= sheet.scale and inset.size[0] <= 89.01 for inset in found)
    assert (
        np.any([inset.owns(stops) for inset in found], axis=0).tolist() == [True] * 25 + [False] * 3
    )
    assert insets(sheet, stops[-3:]) == []


def test_a_walk_that_only_changes_stairs_gets_its_sheet():
    route = MultiLineString([[(1, 1), (5, 1)], [(199, 99), (199, 99)]])
    sheets = detail_sheets(box(0, 0, 200, 100), np.array([[1.0, 1.0], [5.0, 1.0]]), route, 200)
    assert [bool((sheet.high >= (199, 99)).all()) for sheet in sheets] == [True, False]
