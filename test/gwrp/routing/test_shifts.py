"""Cutting a route into shifts, against every way to cut it."""

import itertools

from hypothesis import given, settings
from hypothesis import strategies as st

from gwrp.routing.shifts import Itinerary


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.lists(st.integers(-20, 20), min_size=1, max_size=7), st.integers(-20, 20), st.integers(5, 90)
)
def test_no_other_cut_has_fewer_shifts_or_costs_less(places, end, most):
    def cost(first, last):
        walk = [0, *places[first:last], end if last == len(places) else 0]
        return 3 * (last - first) + sum(abs(a - b) for a, b in zip(walk, walk[1:]))

    ranks = []
    for count in range(len(places)):
        for cuts in itertools.combinations(range(1, len(places)), count):
            costs = list(map(cost, (0, *cuts), (*cuts, len(places))))
            ranks += [(len(costs), sum(costs))] * (max(costs) <= most)
    legs = [abs(a - b) for a, b in zip(places, places[1:])]
    found = Itinerary([3] * len(places), legs, list(map(abs, places)), abs(places[-1] - end)).cut(
        most
    )
    rank = found and (len(found), sum(cost(each.start, each.stop) for each in found))
    assert rank == min(ranks, default=None)
