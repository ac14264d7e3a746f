"""The definitions for terrain, one line of sight and one crossing at a time, in exact fractions.

Places are (column, row), and ``cell`` is a cell's width and height in metres.
"""

import math
from fractions import Fraction

import numpy as np


def crossings(a, b):
    """The shares of the way from a to b, ends included, at which it is on a row or a column."""
    shares = {share for share, end in enumerate((a, b)) if 0 in (end[0] % 1, end[1] % 1)}
    for start, end in zip(a, b):
        if start != end:
            lines = range(math.ceil(min(start, end)), math.floor(max(start, end)) + 1)
            shares |= {Fraction(line - start) / (end - start) for line in lines}
    return sorted(shares)


def ground(z, a, b, share):
    x, y = (start + share * (end - start) for start, end in zip(a, b))
    low, high = z[math.floor(y), math.floor(x)], z[math.ceil(y), math.ceil(x)]
    return low + (high - low) * float(x % 1 + y % 1)


def sees(z, cell, a, b, eye=1.6, target=1.0, reach=2000, curvature=True):
    distance = math.hypot((b[0] - a[0]) * cell[0], (b[1] - a[1]) * cell[1])

    def drop(share):
        return curvature * 0.87 * (share * distance) ** 2 / (2 * 6_371_000)

    first = z[a[::-1]] + eye
    last = z[b[::-1]] + target - drop(1)
    if distance > reach + 1e-9 or math.isnan(last):
        return False
    return not any(
        first + share * (last - first) < ground(z, a, b, share) - drop(share) - 1e-9
        for share in crossings(a, b)
    )


def viewshed(z, cell, a, **limits):
    rows, columns = z.shape
    return np.array(
        [[sees(z, cell, a, (x, y), **limits) for x in range(columns)] for y in range(rows)]
    )


def places(geometry, cell):
    """For a grid whose top left corner is at the origin."""
    return [
        tuple(Fraction(at - 0.5).limit_denominator(10**5) for at in (x / cell[0], -y / cell[1]))
        for x, y in geometry.coords
    ]


def walk(z, cell, route):
    """A closed route's length, its ascent, and its steepest slope in degrees."""
    vertices = places(route, cell)
    length = 0.0
    profile = []
    for a, b in zip(vertices, vertices[1:]):
        step = math.hypot((b[0] - a[0]) * cell[0], (b[1] - a[1]) * cell[1])
        profile += [(length + share * step, ground(z, a, b, share)) for share in crossings(a, b)]
        length += step
    if not profile:
        return length, 0.0, 0.0
    along, heights = np.array([*profile, (length + profile[0][0], profile[0][1])]).T
    slopes = np.degrees(np.arctan2(np.abs(np.diff(heights)), np.diff(along) + 1e-9))
    return length, np.maximum(np.diff(heights), 0).sum(), slopes.max()


def random_terrain(seed):
    """Heights and a cell size: rough or smooth, perhaps in whole metres, perhaps with voids."""
    rng = np.random.default_rng(seed)
    z = rng.normal(size=rng.integers(4, 15, 2))
    z = z.cumsum(0).cumsum(1) if seed % 2 else 3 * z
    z = z.round() if seed % 3 == 0 else z
    z[rng.random(z.shape) < rng.choice([0, 0.08])] = np.nan
    z[1, 1] = 0
    return z, (float(rng.choice([5, 10, 300])), float(rng.choice([10, 7.5])))
