"""The order in which a survey's stops are made, by the verifier's links and true distances."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..base.budget import Budget
from ..base.survey_settings import SurveySettings
from ..routing.given_order import GivenOrder
from ..routing.local_search import tour_length
from ..routing.precedence_search import linked_tour
from ..solvers.partial.problem import Network, Selection
from .judge import Verdict
from .problem import SurveyProblem
from .verify import Overlap

#: What it is worth not to have to set out targets for a scan, as a share of a stop.
_TARGETS_WORTH = 0.1


@dataclass(frozen=True)
class WalkingOrder:
    """A selection whose tour is in its final order, and the links among its stops."""

    selection: Selection
    network: Network
    #: Whether stops to keep have lost the order of their numbers.
    is_renumbered: bool = False


def _networks(
    problem: SurveyProblem, settings: SurveySettings, stops: list[int]
) -> tuple[Network, Network]:
    """With all links; and without those that can slide and that the network does not need."""
    if not settings.has_links:
        return Network(stops), Network(stops)
    verdict = Verdict(problem, settings, stops)
    firm = [link for link in verdict.links if not verdict.can_slide(link)] + verdict.weak_links

    def network(links: list[Overlap]) -> Network:
        return Network.of_pairs(stops, [(stops[link.one], stops[link.other]) for link in links])

    return network(verdict.links), network(firm)


def walking_order(
    problem: SurveyProblem,
    settings: SurveySettings,
    selection: Selection,
    kicks_per_stop: int,
    rng: np.random.Generator,
) -> WalkingOrder:
    """From a short tour, one in the order of scans, which keeps the user's order if it can."""
    monitor = problem.site.monitor
    tour = selection.from_start
    has_start = selection.start is not None
    network, firm_network = _networks(problem, settings, selection.stops)
    if len(tour) < 2 or not (settings.has_links or selection.kept):
        return WalkingOrder(selection, network)
    table = problem.walk_table(np.array(tour), Budget(0))
    precedence = network.precedence(tour, selection.done)
    order = list(range(len(tour)))
    if settings.has_links:
        kicks = kicks_per_stop * len(tour)
        order = linked_tour(table, order, has_start, precedence, kicks, rng, monitor)
        firm = firm_network.precedence(tour, selection.done)
        if sliding := firm.breaches(order):
            firmer = linked_tour(table, order, has_start, firm, kicks, rng, monitor)
            extra = tour_length(table, firmer) - tour_length(table, order)
            if settings.travel_cost * extra <= sliding * _TARGETS_WORTH * settings.view_cost:
                order = firmer
    cost = settings.cost(len(selection.visited), tour_length(table, order))
    kept = [tour.index(node) for node in sorted(selection.kept)]
    numbers = [mark.seq for mark in problem.site.keep if not mark.done]
    # With no stop that could be dropped to pay for it, their order must not pass MAX_COST.
    most_cost = 0 if selection.movable else settings.max_cost
    given = GivenOrder.of(kept, numbers, cost, settings.travel_cost, most_cost)
    order = given.tour(table, order, has_start, precedence, rng, monitor)
    ordered = replace(selection, tour=[tour[i] for i in order])
    return WalkingOrder(ordered, network, given.is_broken_by(order))
