"""Viewpoints and a closed route from which every wall of a floor is seen, at the least cost.

The names in ``__all__`` are the public interface; the modules behind them may change.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .base.errors import Cancelled, DependencyError, GwrpError, InputError
from .base.examples import example

if TYPE_CHECKING:
    from .api import plan_route, plan_survey, plan_terrain
    from .frames import Plans, Surveys, plan_routes, plan_surveys
    from .from_file import Building, plan_building, read_building, read_plan
    from .plan import Plan, Survey, TerrainPlan

__version__ = "1.0.0"
__all__ = [
    "Building",
    "Cancelled",
    "DependencyError",
    "GwrpError",
    "InputError",
    "Plan",
    "Plans",
    "Survey",
    "Surveys",
    "TerrainPlan",
    "example",
    "plan_building",
    "plan_route",
    "plan_routes",
    "plan_survey",
    "plan_surveys",
    "plan_terrain",
    "read_building",
    "read_plan",
]

# Loaded on first use, so that the QGIS plugin can start, and explain, when a package is missing.
_HOMES = {
    **dict.fromkeys(("read_building", "plan_building", "read_plan", "Building"), "from_file"),
    **dict.fromkeys(("plan_route", "plan_survey", "plan_terrain"), "api"),
    **dict.fromkeys(("plan_routes", "plan_surveys", "Plans", "Surveys"), "frames"),
    **dict.fromkeys(("Plan", "Survey", "TerrainPlan"), "plan"),
}


def _load(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


if not TYPE_CHECKING:  # A type checker would take any misspelt name for one of these.
    __getattr__ = _load


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
