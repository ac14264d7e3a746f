"""Viewpoints and a closed route from which every wall of a floor is seen, at the least cost.

The names in ``__all__`` are the public interface; the modules behind them may change.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .base.errors import DependencyError, GwrpError, InputError

if TYPE_CHECKING:
    from .api import plan_route
    from .frames import Plans, plan_routes
    from .plan import Plan

__version__ = "1.0.0"
__all__ = [
    "DependencyError",
    "GwrpError",
    "InputError",
    "Plan",
    "Plans",
    "plan_route",
    "plan_routes",
]

# Loaded on first use, so that the QGIS plugin can start, and explain, when a package is missing.
_HOMES = {"plan_route": "api", "plan_routes": "frames", "Plans": "frames", "Plan": "plan"}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
