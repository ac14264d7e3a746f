"""One survey of a building, from the surveys of its floors and the walk through them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, Optional

import numpy as np
import shapely
from shapely import LineString

from ..base.errors import failed_check
from ..base.messages import listed, tr
from ..base.survey_settings import SurveySettings
from ..geometry.headings import heading_towards
from ..geometry.tolerances import OUTPUT
from ..inputs.floors import Floor
from ..plan import Link, PlannedStair, Stop, Stretch, Survey
from ..routing.given_order import renumbering_warning
from ..solvers.partial.problem import Selection
from ..solvers.refutation import checked_bound
from ..survey.describe import described, proven_bound, with_cost_shortfalls
from ..survey.memory import Brief
from ..survey.walk import FloorWalk
from .model import Finish, OnStair
from .stops import BuildingStops
from .stretches import Stay
from .tour import BuildingTour

#: What the whole has of each storey, one after another.
_JOINED = (
    "walls",
    "closed_rooms",
    "unseen",
    "doors",
    "rooms",
    "left_out",
    "no_walk",
    "voids",
    "faults",
    "most_missed",
)


class Assembly:
    """Each stop has one number in the whole building. The storeys count from the lowest."""

    def __init__(
        self,
        floors: Mapping[int, Floor],
        stops: BuildingStops,
        tour: BuildingTour,
        stays: Sequence[Stay],
        settings: SurveySettings,
    ) -> None:
        self._floors = floors
        self._stops = stops
        self._tour = tour
        self._stays = stays
        self._settings = settings
        self.storeys = sorted(stops.solvers, key=lambda floor: (floors[floor].height_rank, floor))
        self._visited = tour.selection.visited
        done = sorted(tour.selection.done, key=lambda stop: stops.marks[stop].seq or 0)
        self._numbers = {stop: seq for seq, stop in enumerate([*self._visited, *done], 1)}
        self._network = stops.network(tour.selection)
        self.walks = [stay.walk(stops) for stay in stays]
        #: By stop, how far along the whole walk it is, and its shift.
        self._walked = dict[int, float]()
        self._shifts = dict[int, int]()
        self._stretches = self._measured()
        self._bounds = list[Optional[float]]()

    def _measured(self) -> list[Stretch]:
        stretches = []
        so_far = 0.0
        for stay, walk in zip(self._stays, self.walks):
            approach = stay.approach
            on_floor = {stop: approach.metres + at for stop, at in zip(stay.stops, walk.walked)}
            made = {**approach.stops, **on_floor}
            self._walked.update({stop: so_far + at for stop, at in made.items()})
            self._shifts.update(dict.fromkeys(made, stay.shift))
            stair = None if approach.stair is None else self._stops.stairs[approach.stair].stair
            stretches.append(
                Stretch(
                    line=self._floors[stay.floor].frame.to_world(walk.route),
                    storey=self.storeys.index(stay.floor),
                    shift=stay.shift,
                    n_stops=len(made),
                    views=sum(map(self._stops.views, made)),
                    length_m=approach.metres + walk.route.length,
                    stair_id=stair and stair.stair_id,
                    stair_m=approach.metres,
                )
            )
            so_far += stretches[-1].length_m
        return stretches

    def route_on(self, floor: int) -> shapely.Geometry:
        """Its stretches, in its local metres."""
        lines = [walk.route for stay, walk in zip(self._stays, self.walks) if stay.floor == floor]
        spot = self._stops.solvers[floor].problem.site.room.point_on_surface()
        return shapely.multilinestrings(lines or [LineString([spot, spot])])

    def _faults(self) -> list[str]:
        selection = self._tour.selection
        settings = self._settings
        faults = [fault for walk in self.walks for fault in walk.faults]
        rules = self._network.precedence(selection.route, selection.done)
        if not rules.holds(range(len(selection.tour))) or list(self._walked) != self._visited:
            faults.append(tr("The order of scans does not hold across the stairs."))
        costs = [settings.cost(each.views, each.length_m) for each in self._stretches]
        by_shift = np.bincount([each.shift for each in self._stretches], costs, 1)
        if settings.shift and by_shift.max() > settings.shift + settings.cost(0, OUTPUT) + OUTPUT:
            faults.append(tr("A shift is longer than SHIFT."))
        return list(dict.fromkeys(faults))

    def _in_order(self, stops: Sequence[int]) -> list[int]:
        return sorted(filter(self._numbers.__contains__, stops), key=self._numbers.__getitem__)

    def _placed(self, stop: int, known: Stop) -> Stop:
        """With its place in the whole walk. If its floor has no earlier link, a stair may."""
        if stop not in self._walked:
            return known
        number = self._numbers[stop]
        earlier = [
            self._numbers[other]
            for other in sorted(self._network.neighbours[stop])
            if self._numbers[other] < number or other not in self._walked
        ]
        before = self._walked[self._visited[number - 2]] if number > 1 else 0.0
        return replace(
            known,
            leg_m=max(self._walked[stop] - before, 0.0),
            dist_m=self._walked[stop],
            shift=self._shifts[stop],
            align_to=known.align_to or next(iter(earlier), None),
        )

    def _stair_stop(self, stop: int, place: OnStair) -> Stop:
        stair = self._stops.stairs[place.stair]
        foot, head = shapely.get_coordinates(stair.line)
        headings = self._stops.headings.get(stop, ())
        upward = heading_towards(foot, head[None], np.ones(1)) or 0.0
        heading = headings[0] if headings else upward
        return Stop(
            place.point, 0, 0.0, 0.0, heading, headings=headings, stair_id=stair.stair.stair_id
        )

    def _floor_survey(self, floor: int, brief: Brief, finish: Finish, is_proven: bool) -> Survey:
        """With the building's numbers, and the stops on the stairs that lead up from it."""
        stops = self._stops
        solver = stops.solvers[floor]
        own = self._in_order(stops.on_floor[floor])
        visited = [stop for stop in own if stop in self._walked]
        numbers = [self._numbers[stop] for stop in own]
        verdict = stops.verdict(floor, own)
        verdict.numbers = numbers
        before = solver.selection, solver.is_capped
        done = tuple(stops.nodes(own[len(visited) :]))
        solver.selection = Selection(stops.nodes(visited), None, solver.selection.kept, done)
        solver.is_capped = False
        solver.is_renumbered = False
        walk = FloorWalk(self.route_on(floor), [0.0] * len(visited), [])
        brief = brief._replace(settings=replace(brief.settings, max_cost=0))
        survey = finish(floor, described(solver, brief, self._floors[floor].frame, walk, verdict))
        self._bounds.append(
            proven_bound(solver, brief.settings, verdict, None, 0) if is_proven else None
        )
        solver.selection, solver.is_capped = before
        found = {
            stop: replace(known, align_to=known.align_to and numbers[known.align_to - 1])
            for stop, known in zip(own, (*survey.stops, *survey.done))
        }
        for stop in self._numbers:
            place = stops.places[stop]
            if isinstance(place, OnStair) and stops.stairs[place.stair].lower.floor == floor:
                found[stop] = self._stair_stop(stop, place)
        every = self._in_order(list(found))
        return replace(
            survey,
            stops=tuple(self._placed(stop, found[stop]) for stop in every if stop in self._walked),
            done=tuple(found[stop] for stop in every if stop not in self._walked),
            numbers=tuple(self._numbers[stop] for stop in every),
            length_m=sum(e.length_m for e in self._stretches if self.storeys[e.storey] == floor),
            walls=tuple(replace(w, seq=w.seq and numbers[w.seq - 1]) for w in survey.walls),
            links=tuple(
                replace(link, from_seq=numbers[link.from_seq - 1], to_seq=numbers[link.to_seq - 1])
                for link in survey.links
            ),
        )

    def _with_chain_links(self, floor: int, survey: Survey, by_number: dict[int, Stop]) -> Survey:
        links = []
        for *pair, stair in self._stops.chain_links:
            ends = [self._numbers[stop] for stop in self._in_order(pair)]
            if len(ends) == len(pair) and self._stops.stairs[stair].lower.floor == floor:
                line = LineString([by_number[number].point for number in ends])
                links.append(Link(line, ends[0], ends[1], None, None, None, weak=False))
        return replace(survey, links=(*survey.links, *links))

    def _about(self, surveys: Sequence[Survey], name: str) -> list[str]:
        """The storeys' messages, each with its storey if there are several."""
        return [
            f"{self._floors[floor].title}: {message}" if len(surveys) > 1 else message
            for floor, survey in zip(self.storeys, surveys)
            for message in getattr(survey, name)
        ]

    def _breaks(self, surveys: Sequence[Survey]) -> list[str]:
        """Where there are more groups than the floors account for."""
        groups = self._network.groups()
        if not self._settings.has_links or len(groups) <= 1 + sum(e.n_groups - 1 for e in surveys):
            return []
        main = set(sorted(groups, key=lambda group: -len(group))[0])
        stops = self._stops
        names = [
            self._floors[floor].title
            for floor in self.storeys
            if self._in_order(stops.on_floor[floor]) and main.isdisjoint(stops.on_floor[floor])
        ]
        strays = [e for own in stops.on_stair for e in self._in_order(own) if e not in main]
        names += [tr("Stop {number}", number=self._numbers[stop]) for stop in strays]
        text = tr(
            "No chain of scans joins these to the rest: {names}. A chain has a stop at each end of "
            "a stair or a ramp, and those on the way. No link passes through a lift. Add a stair, "
            "or tie them together with a total station.",
            names=listed(names),
        )
        return [text]

    def _planned_stairs(self) -> tuple[PlannedStair, ...]:
        return tuple(
            PlannedStair(
                stair_id=each.stair.stair_id,
                label=each.stair.label,
                kind=each.stair.kind,
                line=each.line,
                lower=self.storeys.index(each.lower.floor),
                upper=self.storeys.index(each.upper.floor),
                length_m=each.length_m,
            )
            for each in self._stops.stairs
        )

    def _whole(self, surveys: list[Survey], by_number: dict[int, Stop]) -> Survey:
        stops = [by_number[number] for number in sorted(by_number)]
        lines = [stretch.line for stretch in self._stretches] or [surveys[0].route]
        is_one_line = len(surveys) == 1 and not any(each.stair_m for each in self._stretches)
        joined: dict[str, Any] = {
            name: tuple(item for survey in surveys for item in getattr(survey, name))
            for name in (*_JOINED, "links")
        }
        seeable = sum(survey.seeable for survey in surveys)
        seen = sum(survey.seeable * survey.seen_pct for survey in surveys)
        return replace(
            surveys[0],
            **joined,
            stops=tuple(stops[: len(self._visited)]),
            done=tuple(stops[len(self._visited) :]),
            route=LineString(shapely.get_coordinates(lines))
            if is_one_line
            else shapely.multilinestrings(lines),
            length_m=sum(stretch.length_m for stretch in self._stretches),
            seeable=seeable,
            seen_pct=seen / seeable if seeable else min(survey.seen_pct for survey in surveys),
            n_groups=max(len(self._network.groups()), 1) if self._settings.has_links else 1,
            spacing_mm=max(filter(None, (survey.spacing_mm for survey in surveys)), default=None),
            stretches=tuple(self._stretches),
            stairs=self._planned_stairs(),
            storeys=tuple(surveys) if len(surveys) > 1 else (),
            numbers=(),
        )

    def survey(
        self, briefs: Mapping[int, Brief], finish: Finish, warnings: Sequence[str], is_proven: bool
    ) -> Survey:
        """Checked, and in the layer's coordinates. Its bound is the sum of its floors' bounds on
        their stops."""
        if faults := self._faults():
            raise failed_check(faults)
        settings = self._settings
        is_capped = self._tour.is_capped or any(e.is_capped for e in self._stops.solvers.values())
        surveys = [self._floor_survey(f, briefs[f], finish, is_proven) for f in self.storeys]
        by_number = {
            number: stop
            for survey in surveys
            for number, stop in zip(survey.numbers, (*survey.stops, *survey.done))
        }
        surveys = [self._with_chain_links(*each, by_number) for each in zip(self.storeys, surveys)]
        whole = self._whole(surveys, by_number)
        missing = [*self._about(surveys, "shortfalls"), *self._breaks(surveys)]
        missing = with_cost_shortfalls(missing, is_capped, whole.total_cost, settings)
        remarks = [*missing, *warnings, *self._about(surveys, "warnings")]
        remarks += [renumbering_warning()] if self._tour.is_renumbered else []
        bound = None
        if None not in self._bounds:
            least = sum(filter(None, self._bounds))
            bound, refuted = checked_bound(least, whole.total_cost, settings.travel_cost * OUTPUT)
            remarks += refuted
        warned = tuple(dict.fromkeys(remarks))
        return replace(whole, shortfalls=tuple(missing), warnings=warned, lower_bound=bound)
