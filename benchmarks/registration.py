"""Simulate a survey's scans, and align them in its order with small_gicp.

It shares no code with the plugin. A scan is one level sweep of a laser scanner. Each is aligned to
earlier ones, from a guess that is a little off, as field software does. No targets are set out.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
import small_gicp
from numpy.typing import NDArray
from scipy.spatial import cKDTree

Floats = NDArray[np.float64]

RAYS = 2880
RANGE_M = 30.0
NOISE_M = 0.002
#: How far off the first guess of a scan's place and heading is.
GUESS_OFFSET_M = 0.08
GUESS_TURN_DEGREES = 0.5
#: A scan has failed to align if it ends farther than this from its true place.
TOLERANCE_M = 0.015
#: Points are matched within each of these distances in turn.
_MATCH_DISTANCES_M = (0.3, 0.1, 0.03)
#: A unit of difference between two normals counts as so many metres between their points, so the
#: far face of a wall is never matched to the near one.
_FACING_M = 1.0
#: Points are thinned to about this spacing, and stacked at these heights to make walls of them.
_SPACING_M = 0.02
_HEIGHTS_M = (-0.03, 0.0, 0.03)
_COVARIANCE_NEIGHBOURS = 15
_MOST_ITERATIONS = 50


@dataclass(frozen=True)
class Scan:
    """Points relative to the scanner, and the normals of the walls that they lie on."""

    points: Floats
    normals: Floats


class Scanner:
    """Scans one floor."""

    def __init__(self, floor: shapely.Polygon, rng: np.random.Generator) -> None:
        rings = shapely.get_rings(shapely.geometry.polygon.orient(floor))
        xy, ring = shapely.get_coordinates(rings, return_index=True)
        is_wall = (np.diff(ring) == 0) & np.diff(xy, axis=0).any(axis=1)
        self._starts = xy[:-1][is_wall]
        self._walls = np.diff(xy, axis=0)[is_wall]
        self._rng = rng

    def scan(self, stop: Floats) -> Scan:
        """The nearest wall along each ray, if it is in range."""
        angles = 2 * np.pi * (np.arange(RAYS) + self._rng.random()) / RAYS
        rays = np.c_[np.cos(angles), np.sin(angles)]
        offsets = self._starts - stop
        is_facing = _cross(offsets, self._walls) > 0
        offsets = offsets[is_facing]
        walls = self._walls[is_facing]
        with np.errstate(divide="ignore", invalid="ignore"):
            slant = _cross(rays[:, None], walls)
            ranges = _cross(offsets, walls) / slant
            along = _cross(offsets, rays[:, None]) / slant
        ranges[~((slant > 0) & (along >= 0) & (along <= 1))] = np.inf
        nearest = ranges.min(axis=1, initial=np.inf)
        is_hit = nearest <= RANGE_M
        measured = nearest[is_hit] + self._rng.normal(0, NOISE_M, is_hit.sum())
        hit = walls[ranges[is_hit].argmin(axis=1)]
        normals = hit[:, ::-1] * (-1, 1) / np.hypot(*hit.T)[:, None]
        return Scan(rays[is_hit] * measured[:, None], normals)


def _cross(a: Floats, b: Floats) -> Floats:
    return np.asarray(a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0])


def _thinned(scan: Scan) -> Scan:
    kept = np.unique(np.floor(scan.points / _SPACING_M), axis=0, return_index=True)[1]
    return Scan(scan.points[kept], scan.normals[kept])


def _cloud(points: Floats) -> small_gicp.PointCloud:
    layers = [np.c_[points, np.full(len(points), height)] for height in _HEIGHTS_M]
    cloud = small_gicp.PointCloud(np.concatenate(layers))
    small_gicp.estimate_covariances(cloud, num_neighbors=_COVARIANCE_NEIGHBOURS)
    return cloud


def aligned(fixed: Scan, moving: Scan, guess: Floats) -> Floats:
    """The pose of a scan in the frame of a fixed one, as a 4 by 4 matrix."""
    fixed = _thinned(fixed)
    moving = _thinned(moving)
    surfaces = cKDTree(np.c_[fixed.points, _FACING_M * fixed.normals])
    pose = guess
    for reach in _MATCH_DISTANCES_M:
        turn = pose[:2, :2].T
        placed = np.c_[moving.points @ turn + pose[:2, 3], _FACING_M * moving.normals @ turn]
        is_shared = surfaces.query(placed, distance_upper_bound=reach)[0] < np.inf
        if np.count_nonzero(is_shared) < _COVARIANCE_NEIGHBOURS:
            break
        shared = cKDTree(placed[is_shared]).query(surfaces.data, distance_upper_bound=reach)[0]
        cloud = _cloud(fixed.points[shared < np.inf])
        pose = small_gicp.align(
            cloud,
            _cloud(moving.points[is_shared]),
            small_gicp.KdTree(cloud),
            pose,
            max_correspondence_distance=reach,
            max_iterations=_MOST_ITERATIONS,
            rotation_epsilon=1e-5,
            translation_epsilon=1e-4,
        ).T_target_source
    return pose


def _guess(rng: np.random.Generator) -> Floats:
    direction = rng.uniform(0, 2 * np.pi)
    turn = np.radians(GUESS_TURN_DEGREES) * rng.choice([-1, 1])
    pose = np.eye(4)
    pose[:2, :2] = [[np.cos(turn), -np.sin(turn)], [np.sin(turn), np.cos(turn)]]
    pose[:2, 3] = GUESS_OFFSET_M * np.array([np.cos(direction), np.sin(direction)])
    return pose


def _together(scans: Sequence[Scan], offsets: Floats) -> Scan:
    """Scans at these offsets from a stop, as far as they are in its range."""
    points = np.concatenate([scan.points + offset for scan, offset in zip(scans, offsets)])
    normals = np.concatenate([scan.normals for scan in scans])
    is_near = np.hypot(*points.T) <= RANGE_M
    return Scan(points[is_near], normals[is_near])


def alignment_errors(
    floor: shapely.Polygon, stops: Floats, align_to: Sequence[int | None] | None = None
) -> Floats:
    """For each stop but the first, how many metres from its true place its scan ends up.

    It is aligned to all earlier scans, or only to the one in ``align_to``, which counts from 1.
    """
    rng = np.random.default_rng(0)
    scanner = Scanner(floor, rng)
    scans = [scanner.scan(stop) for stop in stops]
    errors = []
    for stop in range(1, len(stops)):
        earlier = list(range(stop)) if align_to is None else [(align_to[stop] or stop) - 1]
        target = _together([scans[i] for i in earlier], stops[earlier] - stops[stop])
        pose = aligned(target, scans[stop], _guess(rng))
        errors.append(np.hypot(*pose[:2, 3]))
    return np.array(errors)
