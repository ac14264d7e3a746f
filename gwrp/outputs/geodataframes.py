"""The output layers as GeoDataFrames. Never used inside QGIS."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from ..base.install import require_package
from ..base.rows import Fields, Row
from ..batch.jobs import Outcome
from .tables import PlanLayer, carried_names, for_input, route_floors

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from pyproj import CRS

DTYPES = {int: "Int64", float: "float64", str: "object"}


def geodataframe(fields: Fields, rows: Iterable[Row], crs: CRS | None) -> GeoDataFrame:
    """With those fields, also if it has no rows."""
    require_package("geopandas")
    import geopandas
    import pandas

    rows = list(rows)
    table = pandas.DataFrame([values for _, values in rows], columns=list(fields), dtype=object)
    table = table.astype({name: DTYPES[kind] for name, kind in fields.items()})
    return geopandas.GeoDataFrame(table, geometry=[geometry for geometry, _ in rows], crs=crs)


def geodataframes(
    outcomes: Sequence[Outcome], layers: dict[str, PlanLayer], floors: GeoDataFrame
) -> list[GeoDataFrame]:
    """One for each of the ``layers``. The routes carry the columns of their ``floors``."""
    layers = for_input(layers, map(str, floors.columns))
    route, *others = (
        geodataframe(layer.fields, layer.rows_of(outcomes), floors.crs) for layer in layers.values()
    )
    rows = [floor.index for outcome in outcomes for floor in route_floors(outcome)]
    carried = floors.drop(columns=floors.geometry.name).iloc[rows]
    for place, name in enumerate(carried_names(map(str, carried.columns), layers["ROUTE"].fields)):
        route.insert(place, name, carried.iloc[:, place].array)
    return [route, *others]
