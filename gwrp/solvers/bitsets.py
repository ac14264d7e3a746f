"""Sets as Python integers, one bit a member."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Indices, Mask


def bitsets(table: Mask) -> list[int]:
    """The set of each row of a boolean table."""
    packed = np.packbits(table, axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in packed]


def bitset(indices: Indices, size: int) -> int:
    """The set of some indices below ``size``."""
    row = np.zeros((1, size), bool)
    row[0, indices] = True
    return bitsets(row)[0]


def members(bits: int) -> list[int]:
    """The indices in a small set, ascending."""
    found = []
    while bits:
        lowest = bits & -bits
        found.append(lowest.bit_length() - 1)
        bits ^= lowest
    return found
