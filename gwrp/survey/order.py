"""The order in which a survey's stops are made, by the verifier's links."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Floats
from ..base.survey_settings import SurveySettings
from ..routing.cycle import cycle_cost
from ..routing.precedence_search import linked_tour
from ..solvers.partial.problem import Network, Selection
from .judge import Verdict
from .problem import SurveyProblem
from .verify import Overlap

#: What it is worth not to have to set out targets for a scan, as a share of a stop's cost.
_TARGETS_WORTH = 0.1


class ScanOrder:
    """The true ``network`` of some stops, and the ``precedence`` among their route's places."""

    def __init__(
        self, problem: SurveyProblem, settings: SurveySettings, selection: Selection
    ) -> None:
        self._settings = settings
        self._monitor = problem.site.monitor
        self._route = selection.route
        stops = selection.stops
        links: list[Overlap] = []
        firm_links: list[Overlap] = []
        if settings.has_links:
            verdict = Verdict(problem, settings, stops)
            links = verdict.links
            firm_links = [link for link in links if not verdict.can_slide(link)]
            firm_links += verdict.weak_links

        def network(links: list[Overlap]) -> Network:
            return Network.of_pairs(stops, [(stops[link.one], stops[link.other]) for link in links])

        self.network = network(links)
        self.precedence = self.network.precedence(self._route, selection.done)
        #: The same without the links that can slide, as far as the network can do without them.
        self._firm_precedence = network(firm_links).precedence(self._route, selection.done)

    def shortest(self, costs: Floats, kicks_per_stop: int, rng: np.random.Generator) -> list[int]:
        """A short order of the places that keeps the order of scans, and needs few targets."""
        order = list(range(len(costs)))
        if not self._settings.has_links:
            return order
        has_start = self._route.start is not None
        kicks = kicks_per_stop * len(order)
        order = linked_tour(costs, order, has_start, self.precedence, kicks, rng, self._monitor)
        firm = self._firm_precedence
        if sliding := firm.breaches(order):
            firmer = linked_tour(costs, order, has_start, firm, kicks, rng, self._monitor)
            extra = cycle_cost(costs, firmer) - cycle_cost(costs, order)
            worth = sliding * _TARGETS_WORTH * self._settings.view_cost
            if self._settings.travel_cost * extra <= worth:
                return firmer
        return order
