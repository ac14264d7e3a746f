"""The last check on any lower bound: the plan itself must not refute it."""

from __future__ import annotations

from ..base.messages import tr


def checked_bound(bound: float, cost: float, rounding: float) -> tuple[float | None, list[str]]:
    """The bound to publish beside a feasible plan's cost, and a warning if the plan refutes it."""
    if bound < cost * (1 - 1e-9):
        return bound, []
    if bound <= cost * (1 + 1e-9) + rounding:
        return cost, []
    warning = tr(
        "The lower bound ({bound:.4f}) came out above the cost ({cost:.4f}), so it is wrong and "
        "was left out. The plan itself passed its check. Please report this floor.",
        bound=bound,
        cost=cost,
    )
    return None, [warning]
