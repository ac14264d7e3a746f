"""From a layer of stops to a waypoint file."""

from __future__ import annotations

from ...gwrp.base.errors import InputError
from ...gwrp.base.messages import tr
from ...gwrp.outputs.waypoints import gpx, nav2_yaml, unit_of, waypoints_of
from .run import Run


def _for_nav2(run: Run) -> str:
    stops = run.layer("VIEWPOINTS").rows
    plans = waypoints_of(stops, run.inform, run.warn)
    return nav2_yaml(plans, unit_of(stops) or run.space.unit, run.warn)


def _for_gpx(run: Run) -> str:
    plans = waypoints_of(run.layer("VIEWPOINTS").rows, run.inform, run.warn)
    return gpx(plans, run.optional_shapes("ROUTE", (1,)) or [], run.space)


def export_waypoints(run: Run) -> None:
    """Write ``OUTPUT`` in the format of its extension."""
    write = {".yaml": _for_nav2, ".yml": _for_nav2, ".gpx": _for_gpx, "": _for_nav2}
    suffix = run.outputs.suffix("OUTPUT")
    if suffix not in write:
        raise InputError(tr("OUTPUT must end in .yaml for Nav2, or in .gpx."))
    run.outputs.file("OUTPUT", write[suffix](run).encode())
    run.save(units=())
