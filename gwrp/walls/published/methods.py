"""Choose candidates for methods 1 to 3, and run one of them."""

from __future__ import annotations

import time
from dataclasses import dataclass, field, replace

import numpy as np

from ...base.arrays import Points
from ...base.budget import Budget
from ...base.errors import FloorError
from ...base.messages import tr
from ...base.progress import Monitor
from ...base.settings import BEST_ALPHA, Method, Settings
from ...geometry.vectors import distinct
from ...solvers.set_cover.reduced import reduced_rows
from ..pool import Pool, given_pool, view_frequency
from ..sampling.cells import TooMany
from ..sampling.domains import Domains, proven_ratio
from ..scene import Scene
from ..search.driver import NeighbourhoodSearch
from .backend import Backend
from .exact import Incumbent, solve_exactly
from .group_steiner import group_steiner
from .instance import Instance
from .relaxation import Relaxation
from .round_connect import round_and_connect

#: Up to this many candidates are used as they are.
FULL_SET = 1000
#: The size of a reduced set, and the most corners of regions that it is drawn from.
_CANDIDATES_PER_VIEW = 3
_FEWEST_CANDIDATES = 250
_MOST_CANDIDATES = 2000
_MOST_CORNERS = 20_000
#: With no time limit: nominal seconds for method 1's cuts, and real ones for method 3.
_CUTTING_SECONDS = 12.0
EXACT_SECONDS = 20.0
#: With one: the share of it for those cuts, and by how much method 3 may overrun it.
_CUTTING_TIME_SHARE = 0.8
_GRACE_SECONDS = 0.3
#: Method 3's first plan: nominal seconds for its cover and its search, and its share of the bar.
_COVER_SECONDS = 0.2
_SEARCH_SECONDS_PER_VIEW = 0.1
_MOST_SEARCH_SECONDS = 3.0
_SEARCH_PROGRESS = 0.2


@dataclass
class Result:
    """Viewpoints in walking order, and what the method has to say."""

    viewpoints: Points
    view_frequency: int
    lp_value: float | None = None
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def _reduced(scene: Scene, pool: Pool) -> Points:
    if len(pool.cover) > _MOST_CANDIDATES // 2:
        raise FloorError(
            tr(
                "The floor needs about {count} viewpoints; methods 1 to 3 stop at {limit}. "
                "Use METHOD 0.",
                count=len(pool.cover),
                limit=_MOST_CANDIDATES // 2,
            )
        )
    count = min(max(_CANDIDATES_PER_VIEW * len(pool.cover), _FEWEST_CANDIDATES), _MOST_CANDIDATES)
    return pool.points[reduced_rows(scene.sight.matrix(pool.points), pool.cover, count)]


def published_candidates(scene: Scene, pool: Pool) -> tuple[Points, list[str], list[str]]:
    """All the published samples if they are few, or else a reduced set; notes; warnings."""
    ratio = proven_ratio(BEST_ALPHA)
    start = np.zeros((0, 2)) if scene.start is None else scene.start[None]
    if scene.is_pure:
        try:
            points = np.concatenate([Domains(scene, BEST_ALPHA, FULL_SET).samples(), start])
        except TooMany:
            pass
        else:
            note = tr(
                "Using all {count} samples: the best plan over them is within {ratio:.3f} times "
                "the optimum.",
                count=len(points) - len(start),
                ratio=ratio,
            )
            return points[distinct(points)], [note], []
    corners = scene.regions.borders.p
    corners = corners[:: len(corners) // _MOST_CORNERS + 1]
    corners = corners[distinct(corners)]
    others = np.concatenate([start, corners])
    points = np.concatenate([pool.points, others[scene.access.may_stand(others)]])
    points = _reduced(scene, replace(pool, points=points))
    warning = tr(
        "The published samples are too many for this floor, or do not allow for its limits. "
        "Using a reduced set of {count} candidates: the {ratio:.3f} guarantee no longer applies.",
        count=len(points),
        ratio=ratio,
    )
    return points[distinct(points)], [], [warning]


def given_candidates(scene: Scene, pool: Pool) -> tuple[Points, list[str], list[str]]:
    """The user's points, thinned if they are too many; notes; warnings."""
    if len(pool.points) <= FULL_SET:
        return pool.points, [], []
    points = _reduced(scene, pool)
    warning = tr(
        "Methods 1 to 3 take {limit} candidates at most. Using a reduced set of {count} of the "
        "{given} given: no guarantee over all of them applies. METHOD 0 uses them all.",
        limit=FULL_SET,
        count=len(points),
        given=len(pool.points),
    )
    return points, [], [warning]


def run_method(
    scene: Scene, settings: Settings, points: Points, deadline: float | None, monitor: Monitor
) -> Result:
    """Solve the Traveling VPP over ``points`` by the method in ``settings``."""
    backend = Backend(settings.solver, monitor)
    matrix = scene.sight.matrix(points)
    instance = Instance.of(scene, points, matrix, settings)
    result = Result(points, view_frequency(matrix))
    budget = Budget(_CUTTING_SECONDS, deadline)
    if settings.method == Method.ROUND_AND_CONNECT:
        relaxation = Relaxation(instance, backend, monitor)
        relaxation.solve(budget.share(_CUTTING_TIME_SHARE if deadline else 1.0))
        walk = round_and_connect(instance, relaxation.y, scene.router)
        result.lp_value = relaxation.value
        result.notes.append(
            tr(
                "LP value {value:.3f}, view frequency {count}.",
                value=relaxation.value,
                count=result.view_frequency,
            )
        )
        if not relaxation.converged:
            result.notes.append(
                tr(
                    "Cuts were still being added when work ended: the full LP's value may be "
                    "higher."
                )
            )
    elif settings.method == Method.GROUP_STEINER:
        walk = group_steiner(instance, backend, budget, monitor)
    else:
        best = _exact(
            scene, instance, backend, deadline or time.monotonic() + EXACT_SECONDS, monitor
        )
        walk = best.walk
        result.lp_value = best.lp_value
        if best.proven:
            result.notes.append(tr("The plan is optimal over the candidates."))
        else:
            result.warnings.append(
                tr(
                    "Time ran out: this is the best plan found, and optimality is not proven. "
                    "Raise TIME_LIMIT or give fewer candidates."
                )
            )
    result.viewpoints = instance.points[walk[instance.has_start :]]
    return result


def _exact(
    scene: Scene, instance: Instance, backend: Backend, deadline: float, monitor: Monitor
) -> Incumbent:
    first = int(instance.has_start)
    points = instance.points[first:]
    pool = given_pool(scene, points, _COVER_SECONDS)
    search = NeighbourhoodSearch(
        scene, instance.settings, points, points[pool.cover], confined=True
    )
    with monitor.until(deadline):
        seconds = min(_SEARCH_SECONDS_PER_VIEW * len(pool.cover), _MOST_SEARCH_SECONDS)
        search.run(Budget(seconds), monitor.part(0, _SEARCH_PROGRESS))
    node_at = {(x, y): first + i for i, (x, y) in enumerate(points.tolist())}
    best = Incumbent([node_at[stop.place.xy] if stop.view else 0 for stop in search.best.stops])
    with monitor.until(deadline + _GRACE_SECONDS):
        budget = Budget(0, deadline)
        solve_exactly(
            instance, best, pool.least_views, backend, budget, monitor.part(_SEARCH_PROGRESS, 1)
        )
    return best
