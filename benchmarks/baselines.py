"""The usual approaches: choose viewpoints first, and only then a tour through them."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from shapely import Polygon

from gwrp.base.arrays import Points
from gwrp.base.budget import Budget
from gwrp.base.progress import Monitor
from gwrp.base.settings import Limits, Settings
from gwrp.base.survey_settings import survey_settings
from gwrp.geometry.distances import point_distances
from gwrp.inputs.floors import Feature, Floor, read_floors
from gwrp.inputs.survey_layers import SurveyLayers
from gwrp.inputs.units import Space
from gwrp.plan import Plan
from gwrp.routing.local_search import nearest_neighbour, shorten
from gwrp.solvers.partial.greedy import Greedy
from gwrp.survey.candidates import spread
from gwrp.survey.problem import SurveyProblem
from gwrp.survey.site import SurveySite
from gwrp.walls.planner import verified_plan
from gwrp.walls.pool import free_pool
from gwrp.walls.scene import Scene
from gwrp.walls.solve import Solution
from gwrp.walls.tour import Tour


def greedy_grid(scene: Scene) -> Points:
    """Again and again, the grid point that sees most of what is left; ten points a wall."""
    ground = scene.ground
    step = math.sqrt(ground.polygon.area / (10 * len(scene.walls)))
    axes = [
        np.arange(low, high, step)
        for low, high in zip(ground.xy.min(axis=0), ground.xy.max(axis=0))
    ]
    points = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)
    points = np.concatenate([points, ground.xy, ground.triangles.mean(axis=1)])
    points = points[scene.access.may_stand(points)]
    missed = np.setdiff1d(np.arange(len(scene.walls)), scene.sight.matrix(points).indices)
    points = np.concatenate([points, scene.regions.centres[missed]])
    matrix = scene.sight.matrix(points)
    unseen = np.ones(len(scene.walls))
    chosen = []
    while unseen.any():
        chosen.append(int((matrix @ unseen).argmax()))
        unseen[matrix[chosen[-1]].indices] = 0
    return points[chosen]


def fewest_views(scene: Scene) -> Points:
    """The smallest cover found among the maximal cells."""
    pool = free_pool(scene, 2e-3 * len(scene.walls))
    return pool.points[pool.cover]


def _local(polygon: Polygon, start: Any) -> tuple[Polygon, Points | None]:
    floor = read_floors([Feature("1", polygon)], Space(), Monitor())[0]
    if not isinstance(floor, Floor):
        raise ValueError(floor.reason)
    return floor.polygon, None if start is None else np.subtract(start, floor.frame.origin)


def scene_of(polygon: Polygon, start: Any, limits: Limits) -> Scene:
    """The scene of a floor in metres."""
    floor, local = _local(polygon, start)
    return Scene(floor, limits, local, monitor=Monitor())


def then_tour(
    choose: Callable[[Scene], Points], polygon: Polygon, start: Any, settings: Settings
) -> Plan:
    """The verified plan that walks a short tour through the chosen viewpoints."""
    scene = scene_of(polygon, start, settings.limits)
    points = choose(scene)
    first = np.zeros((0, 2)) if scene.start is None else scene.start[None]
    distance = point_distances(scene.router, np.concatenate([first, points]))
    order = shorten(
        distance, nearest_neighbour(distance), 10 * len(points), np.random.default_rng(0)
    )
    tour = Tour.through(scene, points[np.array(order[len(first) :]) - len(first)])
    return verified_plan(scene, settings, Solution(tour))


def greedy_linked(polygon: Polygon, start: Any) -> int:
    """The scanner's stops, if each is the linked one that sees most of what is left."""
    floor, local = _local(polygon, start)
    settings = survey_settings({})
    rng = np.random.default_rng(0)
    site = SurveySite(floor, settings, SurveyLayers(), local, None, Monitor())
    points = spread(site, 4000 + 80 * len(site.mesh.xy), rng)
    greedy = Greedy(
        SurveyProblem(site, settings, site.mesh, points, None, rng), [], Budget(0), Monitor()
    )
    greedy.cover()
    greedy.join()
    return len(greedy.stops)
