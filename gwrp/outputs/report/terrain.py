"""The report on a plan on terrain."""

from __future__ import annotations

import base64
import struct
import zlib

import numpy as np
import shapely

from ...base.arrays import Indices
from ...base.messages import number, tr
from ...base.progress import Monitor
from ...base.terrain_settings import TerrainSettings
from ...geometry.frame import DESCRIBED_M, Frame
from ...graphics import palette
from ...graphics.shading import COLOURS, outline, shaded
from ...plan import TerrainPlan
from ...terrain.site import TerrainLayers
from ..summary import duration
from ..terrain_tables import terrain_summary
from .canvas import Canvas
from .markup import (
    TICK_BOX,
    block,
    document,
    settings_table,
    sheet_index,
    table,
    tag,
    unbroken,
    warnings,
)
from .profile import height_profile
from .sheets import Sheet, detail_sheets, whole_sheet

_PATH_PEN_MM = 0.2
_BARRIER_PEN_MM = 0.3
#: The route lies on a white band, so that it shows on dark ground.
_HALO_PEN_MM = 0.9
_ROUTE_PEN_MM = 0.4


def _png(picture: Indices) -> str:
    """A picture of places in the colours, as an address that holds it."""
    rows = np.pad(picture, [(0, 0), (1, 0)])
    chunks = {
        b"IHDR": struct.pack(">2I5B", *picture.shape[::-1], 8, 3, 0, 0, 0),
        b"PLTE": COLOURS.tobytes(),
        b"IDAT": zlib.compress(rows.tobytes()),
        b"IEND": b"",
    }
    data = b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(body)) + name + body + struct.pack(">I", zlib.crc32(name + body))
        for name, body in chunks.items()
    )
    return "data:image/png;base64," + base64.b64encode(data).decode()


class _TerrainPages:
    def __init__(
        self, plan: TerrainPlan, layers: TerrainLayers, frame: Frame, monitor: Monitor
    ) -> None:
        self._plan = plan
        self._layers = layers
        self._frame = frame
        self._monitor = monitor
        self._stops = [*plan.stops, *plan.done]
        self._picture = shaded(plan.heights, plan.seen, plan.transform)
        self._xy = shapely.get_coordinates([stop.point for stop in self._stops])
        self._sheets = detail_sheets(
            outline(plan.heights, plan.transform), self._xy, plan.route, np.inf
        )
        legs = np.cumsum([stop.leg_cost for stop in plan.stops])
        self._arrivals = legs + plan.view_cost * np.arange(len(legs))

    def _relief(self, sheet: Sheet) -> str:
        """The part of the shaded picture that the sheet shows."""
        x, a, b, y, d, e = self._plan.transform
        corner, across, down = sheet.on_paper(np.array([(x, y), (x + a, y + d), (x + b, y + e)]))
        to_paper = Frame(np.zeros(2), np.array([across - corner, down - corner]))
        shown = to_paper.to_world(shapely.box(*-corner, *(sheet.size - corner)))
        low, high = np.reshape(shown.bounds, (2, 2)) + np.array([[0], [1]])
        (left, top), (right, bottom) = np.clip([low, high], 0, self._picture.shape[::-1]).astype(
            int
        )
        part = self._picture[top:bottom, left:right]
        matrix = " ".join(f"{value:.6f}" for value in (*to_paper.matrix.ravel(), *corner))
        box = f'x="{left}" y="{top}" width="{part.shape[1]}" height="{part.shape[0]}"'
        return f'<image {box} transform="matrix({matrix})" href="{_png(part)}"/>'

    def _ground(self, sheet: Sheet, is_detailed: bool) -> Canvas:
        self._monitor.check()
        canvas = Canvas(sheet)
        canvas.add(self._relief(sheet))
        canvas.draw(
            self._layers.paths or (), palette.PATH, _PATH_PEN_MM, more='stroke-dasharray="1 .4"'
        )
        canvas.draw(self._layers.no_walk, palette.BARRIER, _BARRIER_PEN_MM)
        canvas.draw([self._plan.route], "white", _HALO_PEN_MM)
        canvas.draw([self._plan.route], palette.ROUTE, _ROUTE_PEN_MM)
        canvas.route(self._plan.route, is_detailed)
        return canvas

    def _map(self, sheet: Sheet) -> str:
        canvas = self._ground(sheet, True)
        count = len(self._plan.stops)
        shown = [i for i, xy in enumerate(self._xy) if canvas.shows(xy)]
        colours = {i: palette.colour_of(i + 1) if i < count else palette.DONE for i in shown}
        for i in shown:
            canvas.dot(self._xy[i], colours[i])
        for i in shown:
            canvas.label(self._xy[i], str(i + 1), colours[i], self._xy.mean(axis=0))
        return canvas.svg()

    def _owned(self, sheet: Sheet) -> list[int]:
        return list(np.flatnonzero(sheet.owns(self._xy)).tolist())

    def _stop_table(self, indices: list[int]) -> list[str]:
        head = [
            "",
            tr("Stop"),
            tr("Arrive after"),
            tr("Leg (m)"),
            tr("Climb (m)"),
            tr("Height (m)"),
        ]
        head += [tr("Face (degrees)"), tr("Newly seen (%)"), "X", "Y"]
        rows = []
        decimals = f".{self._frame.decimals(DESCRIBED_M)}f"
        for i in indices:
            stop = self._stops[i]
            point = self._frame.to_world(self._stops[i].point)
            row = [tr("done"), i + 1, "", "", ""]
            if i < len(self._plan.stops):
                leg = [number(value, ".0f") for value in (stop.leg_m, stop.leg_climb_m)]
                row = [TICK_BOX, i + 1, unbroken(duration(self._arrivals[i])), *leg]
            row += [number(stop.z, ".0f"), number(stop.heading, ".0f"), number(stop.new_pct, ".1f")]
            rows.append([*row, number(point.x, decimals), number(point.y, decimals)])
        return [table(head, rows)] if rows else []

    def parts(self, settings: TerrainSettings, key: str) -> list[str]:
        """As for a floor, with the profile under the first map."""
        plan = self._plan
        profile = [height_profile(plan)] if plan.length_m else []
        home = tr("You are back at the start after {time}.", time=duration(plan.total_cost))
        facts = [tag("p", home), *warnings(plan.warnings), *(tag("p", note) for note in plan.notes)]
        facts.append(settings_table(settings, ["off_path"] if self._layers.paths is None else []))
        if len(self._sheets) == 1:
            stops = self._stop_table(list(range(len(self._stops))))
            return [self._map(self._sheets[0]), key, *profile, *stops, *facts]
        overview = self._ground(whole_sheet(outline(plan.heights, plan.transform)), False)
        overview.index(self._sheets)
        owned = [self._owned(sheet) for sheet in self._sheets]
        parts = [overview.svg(), sheet_index(owned), *profile, *facts]
        for rank, sheet in enumerate(self._sheets, 1):
            title = tr("Sheet {number} of {count}", number=rank, count=len(self._sheets))
            pieces = [tag("h3", title), self._map(sheet), key, *self._stop_table(owned[rank - 1])]
            parts.append(block(pieces, "sheet"))
        return parts


def terrain_report(
    plan: TerrainPlan,
    layers: TerrainLayers,
    settings: TerrainSettings,
    frame: Frame,
    names: tuple[str, str],
    monitor: Monitor,
) -> str:
    """Plan and layers are in the frame's metres. ``names`` are those of the raster and its CRS."""
    title, crs = names
    key = tr(
        "The square is the start, and each dot a stop. Green ground is seen, and red unseen. Paths "
        "are dashed brown, and barriers blue. Times take the costs as seconds."
    )
    key += " " + tr("Coordinates: {crs}.", crs=crs) * bool(crs)
    parts = _TerrainPages(plan, layers, frame, monitor).parts(
        settings, tag("p", key, ' class="key"')
    )
    return document(tr("Observation plan: {title}", title=title), terrain_summary(plan), [parts])
