"""Shortcuts into the engine, for tests of its parts."""

import numpy as np
import shapely

from gwrp.base.settings import Limits
from gwrp.geometry.cleaning import tidy
from gwrp.geometry.frame import Frame
from gwrp.inputs.floors import Floor
from gwrp.walls.scene import Scene


def scene_of(floor, **limits):
    origin = np.floor(floor.bounds[:2])
    return Scene(tidy(shapely.transform(floor, lambda xy: xy - origin))[0], Limits(**limits))


def seen_from(scene, *point):
    walls = scene.sight.matrix(np.array([point], float)).indices
    return {frozenset([tuple(scene.walls.a[i]), tuple(scene.walls.b[i])]) for i in walls}


def as_floor(polygon):
    return Floor(1, 0, "1", polygon, Frame(np.zeros(2), np.eye(2)))
