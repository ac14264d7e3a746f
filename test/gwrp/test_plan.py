import dataclasses
import pickle

import pytest
from shapes import (
    PILLAR,
    L,
)

import gwrp
from scripts.headless import ROOT


def test_a_plan_is_immutable():
    with pytest.raises(dataclasses.FrozenInstanceError):
        gwrp.plan_route(PILLAR).route = None


@pytest.mark.parametrize("name", ["plan-1", "plans-1"])
def test_what_an_earlier_release_pickled_still_loads(name):
    """The L from (9, 2), as format version 1 stored it."""
    stored = pickle.loads((ROOT / "test" / "stored" / f"{name}.pickle").read_bytes())
    if name == "plans-1":
        assert isinstance(stored, gwrp.Plans)
        assert (stored.route.name[0], stored.route.total_cost[0], len(stored.walls)) == (
            "hall",
            20,
            6,
        )
    else:
        assert stored.floor.equals(L)
        assert list(stored.route.coords) == [(9, 2), (4, 2), (9, 2)]
        assert [(wall.length_m, wall.seq, wall.is_piece) for wall in stored.walls] == [
            (length, 1, False) for length in (10, 4, 6, 6, 4, 10)
        ]
        assert repr(stored) == "<Plan complete: 1 viewpoints, 10.00 m, cost 20.00, bound 20.00>"
        assert dataclasses.replace(stored.walls[0], seq=None).seen is False
