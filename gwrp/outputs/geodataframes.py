"""The output layers as GeoDataFrames. Never used inside QGIS."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..batch.jobs import Outcome
from .tables import PlanLayer, carried_names

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from pyproj import CRS

_DTYPES = {int: "Int64", float: "float64", str: "object"}


def _geodataframe(outcomes: Sequence[Outcome], layer: PlanLayer, crs: CRS) -> GeoDataFrame:
    import geopandas
    import pandas

    rows = [row for outcome in outcomes for row in layer.rows(outcome)]
    table = pandas.DataFrame([values for _, values in rows], columns=list(layer.fields))
    table = table.astype({name: _DTYPES[kind] for name, kind in layer.fields.items()})
    return geopandas.GeoDataFrame(table, geometry=[geometry for geometry, _ in rows], crs=crs)


def geodataframes(
    outcomes: Sequence[Outcome], layers: dict[str, PlanLayer], floors: GeoDataFrame
) -> list[GeoDataFrame]:
    """One for each of the ``layers``. The routes carry the columns of their ``floors``."""
    route, *others = (_geodataframe(outcomes, layer, floors.crs) for layer in layers.values())
    rows = [outcome.floor.index for outcome in outcomes]
    carried = floors.drop(columns=floors.geometry.name).iloc[rows]
    for place, name in enumerate(carried_names(map(str, carried.columns), layers["ROUTE"].fields)):
        route.insert(place, name, carried.iloc[:, place].array)
    return [route, *others]
