"""Ruin and recreate, with simulated annealing, over a table of candidates: a covering tour problem.

    minimise  view_cost * nodes + travel_cost * length,   such that some node sees each wall

Viewpoints and their order change together: each step removes a few viewpoints, covers the walls
that they leave by the cheapest insertions, and then moves each affected viewpoint to the best
candidate and the best place in the tour for the walls that only it sees. Sets of walls and of
candidates are Python integers, one bit a member.
"""

from __future__ import annotations

import math

import numpy as np

from ...base import work_of
from ...base.arrays import Floats, Indices, Mask
from ...base.budget import Budget
from ...base.progress import Monitor
from ...geometry.distances import Distances
from ...routing.cycle import FEWEST_TO_ORDER, closed, legs_of, predecessors, successors
from ...solvers.bitsets import bitsets, members

#: As shares of the cost of an average stop and leg.
_FIRST_TEMPERATURE = 0.2
_LAST_TEMPERATURE = 0.025
_MOST_STEPS_PER_TEMPERATURE = 32
#: The best tour of each of so many stages of the cooling is handed back.
_COOLING_STAGES = 3
#: The shares of steps that begin by forcing a random candidate in, and by going another way round.
_FORCING_SHARE = 0.12
_REWIRING_SHARE = 0.2
#: A forced candidate sees up to so many of the walls that only one viewpoint does.
_MOST_FORCED_WALLS = 3

#: A ruin removes up to so many viewpoints. Below the first of these shares they follow each other,
#: below the second they are near each other, and the rest see the same walls.
_MOST_REMOVED = 6
_RUIN_ALONG_TOUR = 0.3
_RUIN_BY_DISTANCE = 0.65
#: Nearness is multiplied by this plus a random share.
_NEARNESS_NOISE_BASE = 0.4

#: In recreating, the chance of trying one candidate for all that several left unseen; and of taking
#: it though its detour costs more than a stop.
_MERGING_CHANCE = 0.9
_DEAR_MERGE_CHANCE = 0.6
#: Otherwise cost is weighed against a random power of the gain, which has this much noise.
_LEAST_GAIN_POWER = 0.7
_GAIN_POWER_SPAN = 1.8
_GAIN_NOISE = 0.1
#: The weight gained by walls that needed an extra viewpoint, and the share lost per temperature.
_WEIGHT_GROWTH = 0.6
_WEIGHT_DECAY = 0.05

#: Rewiring needs more nodes than this. The chance that it cuts out a loop, rather than reversing.
_FEWEST_TO_REWIRE = 5
_LOOP_CHANCE = 0.6
#: The noise on its choice, in average legs; and the share of that where a loop is joined in again.
_REWIRING_NOISE_LEGS = 0.5
_JOINING_NOISE_SHARE = 0.3
#: It is as much work as so many passes of 2-opt.
_REWIRING_PASSES = 3

_RELOCATING_PASSES = 3
_LEAST_RELOCATION_GAIN_M = 1e-4
_LEAST_TWO_OPT_GAIN_M = 1e-3
#: Random numbers are drawn so many at a time, and the table of noise has so many to spare.
_DRAWS_AT_ONCE = 1024
_SPARE_NOISE = 1000
#: The length given to a stretch that must stay as it is: no move can afford to break it.
_LOCKED = -1e9


class RuinAndRecreate:
    """Improves a closed tour of nodes. Nodes below ``fixed`` must stay, and take no view."""

    def __init__(
        self,
        sees: Mask,
        distances: Distances,
        fixed: int,
        locked: list[tuple[int, int]],
        costs: tuple[float, float],
        rng: np.random.Generator,
    ) -> None:
        """``sees`` is nodes by walls; ``locked`` pairs of fixed nodes stay next to each other."""
        self._distances = distances
        self._distance = distances.table
        self._fixed = fixed
        self._rng = rng
        self._view, self._travel = costs
        self._walls_of = bitsets(sees)
        self._nodes_of = bitsets(sees.T)
        self._all = (1 << sees.shape[1]) - 1
        self._sees = np.ascontiguousarray(sees.T, np.float32)
        self._seers = [np.flatnonzero(column) for column in sees.T]
        self._base = (1 / np.sqrt(sees.sum(axis=0))).astype(np.float32)
        self._base /= self._base.mean()
        self._weight = self._base.copy()
        self._seers_by_walls: dict[int, Indices] = {}
        self._draws: list[float] = []
        self._jitter = rng.random(2 * len(sees) + _SPARE_NOISE)
        self._work = 0.0
        self._offset = -_LOCKED * len(locked)
        for node in range(fixed):
            distances.fill(node)
        for a, b in locked:
            self._distance[a, b] = self._distance[b, a] = _LOCKED

    def _random(self) -> float:
        if not self._draws:
            self._draws = self._rng.random(_DRAWS_AT_ONCE).tolist()
        return self._draws.pop()

    def _pick(self, count: int) -> int:
        return int(self._random() * count)

    def _cost(self, tour: list[int]) -> float:
        length = self._distance[tour, successors(tour)].sum() + self._offset
        return float(self._view * (len(tour) - self._fixed) + self._travel * length)

    def _detours(self, tour: list[int], nodes: Indices) -> Floats:
        """The length that each node adds on each leg; legs by nodes."""
        if not tour:
            return np.zeros((1, len(nodes)))
        ring = np.array(closed(tour))
        self._work += work_of.detours(len(ring), len(nodes))
        rows = self._distance.take(np.add.outer(ring * len(self._distance), nodes))
        added = rows[:-1] + rows[1:]
        added -= self._distance[ring[:-1], ring[1:]][:, None]
        return added

    def _insert(self, tour: list[int], leg: int, node: int) -> None:
        self._distances.fill(node)
        tour.insert(leg + 1, node)

    def _candidates_seeing(self, walls: int) -> Indices:
        """The candidates that see all of these walls."""
        nodes = self._seers_by_walls.get(walls)
        if nodes is None:
            bits = -1
            wanted = members(walls)
            for wall in wanted:
                bits &= self._nodes_of[wall]
            raw = np.frombuffer(bits.to_bytes((bits.bit_length() + 7) // 8, "little"), np.uint8)
            nodes = self._seers_by_walls[walls] = np.unpackbits(raw, bitorder="little").nonzero()[0]
            self._work += work_of.seers_of(len(wanted))
        return nodes

    def _unseen(self, tour: list[int]) -> int:
        seen = 0
        walls_of = self._walls_of
        for node in tour:
            seen |= walls_of[node]
        return self._all & ~seen

    def _ruin(self, tour: list[int]) -> int:
        """Remove a few viewpoints that are neighbours in space, in the tour, or by their walls."""
        free = [node for node in tour if node >= self._fixed]
        count = 1 + self._pick(min(_MOST_REMOVED, len(free)))
        kind = self._random()
        first = self._pick(len(free))
        centre = free[first]
        if kind < _RUIN_ALONG_TOUR:
            gone = (free + free)[first : first + count]
        else:
            if kind < _RUIN_BY_DISTANCE:
                nearness = self._distance[centre, free].tolist()
            else:
                mine = self._walls_of[centre]
                nearness = [-bin(mine & self._walls_of[node]).count("1") - 0.5 for node in free]
            noisy = {
                node: near * (_NEARNESS_NOISE_BASE + self._random())
                for node, near in zip(free, nearness)
            }
            noisy[centre] = -math.inf
            gone = sorted(free, key=noisy.__getitem__)[:count]
        for node in gone:
            tour.remove(node)
        return len(gone)

    def _recreate(self, tour: list[int], removed: int) -> None:
        """Insert viewpoints until every wall is seen."""
        added = 0
        unseen = self._unseen(tour)
        power = _LEAST_GAIN_POWER + _GAIN_POWER_SPAN * self._random()
        while unseen:
            walls = members(unseen)
            if added >= removed:
                self._weight[walls] += _WEIGHT_GROWTH / len(walls) ** 0.5
            nodes = self._candidates_seeing(unseen)
            if len(nodes) and (added or (removed > 1 and self._random() < _MERGING_CHANCE)):
                detours = self._detours(tour, nodes)
                leg, best = divmod(int(detours.argmin()), len(nodes))
                if (
                    self._travel * detours[leg, best] < self._view
                    or self._random() < _DEAR_MERGE_CHANCE
                ):
                    self._insert(tour, leg, int(nodes[best]))
                    return
            one = walls[self._pick(len(walls))]
            other = walls[self._pick(len(walls))]
            nodes = self._seers[one if self._weight[one] > self._weight[other] else other]
            gain = (self._weight[walls] @ self._sees[walls])[nodes]
            first = self._pick(len(self._jitter) - len(nodes))
            gain = gain * (1 + _GAIN_NOISE * self._jitter[first : first + len(nodes)])
            detours = self._detours(tour, nodes)
            added_cost = self._view + self._travel * detours.min(axis=0)
            best = int((added_cost / gain**power).argmin())
            self._work += work_of.greedy_insertion(len(walls), len(self._distance))
            self._insert(tour, int(detours[:, best].argmin()), int(nodes[best]))
            unseen &= ~self._walls_of[nodes[best]]
            added += 1

    def _relocate(self, tour: list[int], node: int) -> bool:
        """Drop the node, or move it to its best candidate and leg. Say if anything changed."""
        at = tour.index(node)
        del tour[at]
        own = self._unseen(tour)
        if not own:
            return True
        if tour:
            before = tour[at - 1]
            after = tour[at % len(tour)]
            d = self._distance
            nodes = self._candidates_seeing(own)
            detours = self._detours(tour, nodes)
            leg, best = divmod(int(detours.argmin()), len(nodes))
            detour = d[before, node] + d[after, node] - d[before, after]
            if detours[leg, best] < detour - _LEAST_RELOCATION_GAIN_M:
                self._insert(tour, leg, int(nodes[best]))
                return True
        tour.insert(at, node)
        return False

    def _relocate_affected(self, tour: list[int], old: list[int]) -> None:
        """Relocate the viewpoints whose walls or neighbours differ from ``old``, new ones last."""
        was = self._sole_walls_and_neighbours(old)
        for _ in range(_RELOCATING_PASSES):
            now = self._sole_walls_and_neighbours(tour)
            todo = [node for node in now if node in was and was[node] != now[node]]
            todo += [node for node in now if node not in was]
            if not sum(node in tour and self._relocate(tour, node) for node in todo):
                return
            was = now

    def _sole_walls_and_neighbours(self, tour: list[int]) -> dict[int, tuple[int, int, int]]:
        """For each viewpoint, all that its best place depends on: its own walls, its neighbours."""
        once = 0
        twice = 0
        walls_of = self._walls_of
        for node in tour:
            twice |= once & walls_of[node]
            once |= walls_of[node]
        self._work += work_of.sole_walls(len(tour))
        return {
            node: (walls_of[node] & ~twice, before, after)
            for before, node, after in zip(predecessors(tour), tour, successors(tour))
            if node >= self._fixed
        }

    def _two_opt(self, tour: list[int]) -> bool:
        """Make the best 2-opt move, if there is one."""
        if len(tour) < FEWEST_TO_ORDER:
            return False
        ring = np.array(closed(tour))
        table = self._distance.take(np.add.outer(ring * len(self._distance), ring))
        legs = table.diagonal(1)
        change = table[:-1, :-1] + table[1:, 1:] - legs - legs[:, None]
        change.flat[:: len(tour) + 1] = 0
        change[change < _LOCKED / 2] = 0
        i, j = sorted(divmod(int(change.argmin()), len(tour)))
        self._work += work_of.TWO_OPT
        if change[i, j] > -_LEAST_TWO_OPT_GAIN_M:
            return False
        tour[i + 1 : j + 1] = tour[j:i:-1]
        return True

    def _force_candidate(self, tour: list[int]) -> None:
        """Put in a viewpoint for some of another's own walls, and take that other out."""
        own = self._sole_walls_and_neighbours(tour)
        node = list(own)[self._pick(len(own))]
        walls = members(own[node][0])
        wanted = 0
        tour.remove(node)
        if walls:
            for _ in range(1 + self._pick(_MOST_FORCED_WALLS)):
                wanted |= 1 << walls[self._pick(len(walls))]
            nodes = self._candidates_seeing(wanted)
            chosen = nodes[self._pick(len(nodes))]
            self._insert(tour, int(self._detours(tour, chosen[None]).argmin()), int(chosen))

    def _cheap_pair(self, change: Floats, spread: float) -> tuple[int, int] | None:
        """A place in a table of changes in length, the lower the likelier."""
        noisy = change - spread * self._rng.gumbel(size=change.shape)
        noisy[change > -_LOCKED / 2] = np.inf
        row, column = divmod(int(noisy.argmin()), change.shape[1])
        return (row, column) if noisy[row, column] < np.inf else None

    def _rewire(self, tour: list[int]) -> int:
        """Go another way round, even if it is longer, and remove viewpoints at the new legs.

        Either a stretch is reversed, or it becomes a loop that is joined in again elsewhere.
        """
        old = tour[:]
        ring = np.array(closed(tour))
        table = self._distance.take(np.add.outer(ring * len(self._distance), ring))
        legs = table.diagonal(1)
        spread = _REWIRING_NOISE_LEGS * float(legs[legs >= 0].mean())
        is_loop = self._random() < _LOOP_CHANCE
        table = np.abs(table)
        joined = table[:-1, 1:] + table[1:, :-1] if is_loop else table[:-1, :-1] + table[1:, 1:]
        apart = np.arange(len(tour)) - np.arange(len(tour))[:, None]
        change = np.where(
            (apart > 2) & (apart < len(tour) - 2), joined - legs - legs[:, None], np.inf
        )
        self._work += _REWIRING_PASSES * work_of.TWO_OPT
        if (pair := self._cheap_pair(change, spread)) is None:
            return 0
        i, j = pair
        if is_loop:
            loop = tour[i + 1 : j + 1]
            rest = tour[j + 1 :] + tour[: i + 1]
            loop = loop[::-1] if self._random() < 0.5 else loop
            a, b = (np.array(closed(each)) for each in (rest, loop))
            across = np.abs(self._distance[a[:, None], b])
            change = (
                across[:-1, 1:]
                + across[1:, :-1]
                - self._distance[a[:-1], a[1:]][:, None]
                - self._distance[b[:-1], b[1:]]
            )
            change[-1, -1] = np.inf
            if (pair := self._cheap_pair(change, _JOINING_NOISE_SHARE * spread)) is None:
                return 0
            i, j = pair
            tour[:] = rest[: i + 1] + loop[j + 1 :] + loop[: j + 1] + rest[i + 1 :]
        else:
            tour[i + 1 : j + 1] = tour[j:i:-1]
        known = {*legs_of(old), *legs_of(old[::-1])}
        ends = {node for leg in legs_of(tour) if leg not in known for node in leg}
        gone = [node for node in sorted(ends) if node >= self._fixed and self._random() < 0.5]
        for node in gone:
            tour.remove(node)
        return len(gone)

    def _step(self, tour: list[int]) -> list[int]:
        trial = tour[:]
        removed = 0
        kind = self._random()
        if kind < _FORCING_SHARE:
            self._force_candidate(trial)
        elif kind < _FORCING_SHARE + _REWIRING_SHARE and len(tour) > _FEWEST_TO_REWIRE:
            removed = self._rewire(trial)
        else:
            removed = self._ruin(trial)
        self._recreate(trial, removed)
        self._work += work_of.ANNEALING_STEP
        if trial != tour:
            self._relocate_affected(trial, tour)
        if trial != tour:
            before = trial[:]
            for _ in before:
                if not self._two_opt(trial):
                    break
            if trial != before:
                self._relocate_affected(trial, before)
        return trial

    def run(
        self, tour: list[int], work: float, scale: float, budget: Budget, monitor: Monitor
    ) -> list[list[int]]:
        """Anneal for ``work`` nominal seconds, at temperatures in proportion to ``scale``.

        Returns a few tours, the best first. Polishing may yet make a later one the better, as the
        first is often polished already.
        """
        for node in tour:
            self._distances.fill(node)
        cost = self._cost(tour)
        bests = [(cost, tour)] + [(math.inf, tour)] * (_COOLING_STAGES - 1)
        while self._work < work and len(tour) > self._fixed:
            monitor.check()
            self._weight += _WEIGHT_DECAY * (self._base - self._weight)
            cooling = (_LAST_TEMPERATURE / _FIRST_TEMPERATURE) ** (self._work / work)
            temperature = scale * _FIRST_TEMPERATURE * cooling
            for _ in range(min(_MOST_STEPS_PER_TEMPERATURE, 2 * len(tour))):
                trial = self._step(tour)
                trial_cost = self._cost(trial)
                if trial_cost < cost - temperature * math.log(1 - self._random()):
                    tour = trial
                    cost = trial_cost
                    part = min(int(_COOLING_STAGES * self._work / work), _COOLING_STAGES - 1)
                    bests[part] = min(bests[part], (cost, tour))
                if len(tour) == self._fixed:
                    break
        budget.charge(self._work)
        return list({frozenset(order): order for _, order in sorted(bests)[::-1]}.values())[::-1]
