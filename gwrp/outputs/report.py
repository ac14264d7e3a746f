"""One self-contained HTML page to print and take on site. All text is escaped on its way in."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

import numpy as np
import shapely
from shapely import Geometry

from ..base.arrays import Points
from ..base.messages import listed, tr
from ..batch.jobs import Outcome
from ..geometry.frame import Frame
from ..geometry.vectors import norm
from ..inputs.floors import Floor
from ..plan import Plan, Survey
from . import palette
from .summary import Totals

_STYLE = """
body { font: 11pt/1.4 sans-serif; color: #23313f; max-width: 60em; margin: 2em auto }
table { border-collapse: collapse; margin: 1em 0 }
th, td { border-bottom: 1px solid #ccc; padding: .2em .8em; text-align: right }
.words td:last-child, .words th:last-child { text-align: left }
svg { width: 100%; max-height: 21cm; display: block }
.warning { border-left: 4px solid #e00000; padding-left: .6em }
tr, svg { break-inside: avoid }
@media print { body { margin: 0 } section + section { break-before: page } }
"""
#: The map's longer side and its margin, in SVG units.
_SIZE, _MARGIN = 1000, 30
#: A survey's unseen stretches are listed from this many metres up.
_CRUMB = 0.5


def _tag(name: str, text: object, attributes: str = "") -> str:
    return f"<{name}{attributes}>{escape(str(text))}</{name}>"


def _table(head: Sequence[str], rows: Iterable[Sequence[object]], attributes: str = "") -> str:
    body = "".join(f"<tr>{''.join(_tag('td', cell) for cell in row)}</tr>" for row in rows)
    heading = "".join(_tag("th", cell) for cell in head)
    return f"<table{attributes}><thead><tr>{heading}</tr></thead><tbody>{body}</tbody></table>"


def _map(plan: Plan, frame: Frame) -> str:
    x0, y0, x1, y1 = frame.to_local(plan.floor).bounds
    scale = _SIZE / max(x1 - x0, y1 - y0)

    def at(geometry: Geometry) -> Points:
        return (shapely.get_coordinates(frame.to_local(geometry)) - (x0, y1)) * (scale, -scale)

    def path(geometry: Geometry) -> str:
        return "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in at(geometry))

    size = float(np.clip(90 / (len(plan.stops) + 1) ** 0.5, 5, 13))
    floor = "".join(path(ring) + "Z" for ring in shapely.get_rings(plan.floor))
    items = [f'<path d="{floor}" fill="{palette.FLOOR}" fill-rule="evenodd" stroke="#999"/>']
    for wall in plan.walls:
        pen = f'stroke="{palette.colour_of(wall.seq)}"'
        width = size / 5 * (1 if wall.seen else 2)
        items.append(f'<path d="{path(wall.line)}" {pen} stroke-width="{width:.1f}"/>')
    for link in plan.links if isinstance(plan, Survey) else ():
        if link.weak:
            pen = f'stroke="{palette.WEAK}" stroke-width="{size / 4:.1f}"'
            pen += f' stroke-dasharray="{size / 2:.1f}"'
            items.append(f'<path d="{path(link.line)}" {pen}/>')
    items.append(f'<g fill="{palette.ROUTE}" stroke="{palette.ROUTE}">')
    items.append(f'<path d="{path(plan.route)}" fill="none" stroke-width="{size / 8:.1f}"/>')
    route = at(plan.route)
    for start, step in zip(route, np.diff(route, axis=0)):
        if norm(step) > 4 * size:
            (x, y), turn = start + 0.4 * step, np.degrees(np.arctan2(step[1], step[0]))
            place = f"translate({x:.1f} {y:.1f}) rotate({turn:.0f}) scale({size / 2.5:.1f})"
            items.append(f'<path d="M1,0 -1,.8 -1,-.8Z" stroke="none" transform="{place}"/>')
    (x, y), side = route[0] - size, f"{2 * size:.1f}"
    items.append(f'<rect x="{x:.1f}" y="{y:.1f}" width="{side}" height="{side}" fill="white"/></g>')
    items.append(f'<g font-size="{1.15 * size:.1f}" text-anchor="middle" fill="white">')
    done = [stop.point for stop in plan.done] if isinstance(plan, Survey) else []
    for seq, point in enumerate([*plan.viewpoints, *done], 1):
        colour = palette.colour_of(seq) if seq <= len(plan.stops) else palette.DONE
        x, y = at(point)[0]
        items.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{size:.1f}" fill="{colour}"/>')
        items.append(_tag("text", seq, f' x="{x:.1f}" y="{y + 0.4 * size:.1f}"'))
    bar, height = float(f"{_SIZE / 6 / scale:.1g}"), (y1 - y0) * scale + _MARGIN
    items.append(
        f'</g><path d="M0,{height:.0f}h{bar * scale:.1f}" stroke="black" stroke-width="3"/>'
    )
    items.append(
        _tag(
            "text", f"{bar:g} m", f' x="{bar * scale + 8:.0f}" y="{height + 5:.0f}" font-size="16"'
        )
    )
    width = max((x1 - x0) * scale, 260) + 2 * _MARGIN
    box = f"{-_MARGIN} {-_MARGIN} {width:.0f} {height + 1.5 * _MARGIN:.0f}"
    return f'<svg viewBox="{box}" role="img" stroke-linejoin="round">{"".join(items)}</svg>'


def _links_table(survey: Survey) -> str:
    """For each stop, its links, those with most overlap first."""
    linked: dict[int, list[str]] = {}
    for link in sorted(survey.links, key=lambda link: (not link.weak, -link.overlap)):
        note = f"{link.overlap:.0f} %" + (", " + tr("needs targets") if link.weak else "")
        linked.setdefault(link.from_seq, []).append(f"{link.to_seq} ({note})")
        linked.setdefault(link.to_seq, []).append(f"{link.from_seq} ({note})")
    rows = [[seq, listed(linked[seq], 5)] for seq in sorted(linked)]
    return _table([tr("Stop"), tr("Linked to (overlap)")], rows, ' class="words"')


def _tables(plan: Plan, frame: Frame) -> list[str]:
    decimals = frame.decimals()

    def place(point: Geometry) -> list[str]:
        return [f"{value:.{decimals}f}" for value in shapely.get_coordinates(point)[0]]

    rows = [[tr("Start"), *place(plan.route), "", "0.0", ""]]
    for seq, stop in enumerate(plan.stops, 1):
        rows.append(
            [
                str(seq),
                *place(stop.point),
                f"{stop.leg_m:.1f}",
                f"{stop.dist_m:.1f}",
                str(stop.n_walls),
            ]
        )
    home = plan.length_m - (plan.stops[-1].dist_m if plan.stops else 0)
    rows.append(
        [tr("Back to start"), *place(plan.route), f"{abs(home):.1f}", f"{plan.length_m:.1f}", ""]
    )
    costs = (plan.view_cost * len(plan.stops), plan.travel_cost * plan.length_m, plan.total_cost)
    figures = (*costs, plan.lower_bound, plan.gap_pct)
    parts = [
        _table(
            [
                tr("Cost of stops"),
                tr("Cost of walking"),
                tr("Total cost"),
                tr("Proven lower bound"),
                tr("Proven gap (%)"),
            ],
            [["" if value is None else f"{value:.1f}" for value in figures]],
        ),
        _tag("h3", tr("Stops in walking order")),
        _table(
            [tr("Stop"), "X", "Y", tr("Leg (m)"), tr("Walked so far (m)"), tr("Walls seen")], rows
        ),
    ]
    if isinstance(plan, Survey) and plan.links:
        parts += [_tag("h3", tr("Links")), _links_table(plan)]
    # A survey leaves crumbs by design, which the map shows well enough.
    shortest = _CRUMB if isinstance(plan, Survey) else 0
    unseen = [
        [wall_id, *place(wall.line.centroid), f"{wall.length_m:.2f}", wall.reason]
        for wall_id, wall in enumerate(plan.walls, 1)
        if not wall.seen and wall.length_m >= shortest
    ]
    if unseen:
        head = [tr("Wall"), "X", "Y", tr("Length (m)"), tr("Why it is unseen")]
        parts += [_tag("h3", tr("Unseen walls")), _table(head, unseen, ' class="words"')]
    return parts


def html_report(outcomes: Sequence[Outcome], title: str, crs: str) -> str:
    """The page for a run. ``title`` and ``crs`` name the input layer and its coordinates."""
    heading = tr("Inspection plan: {title}", title=title)
    parts = [
        _tag("h1", heading),
        _tag("p", " ".join(Totals.of(o.plan for o in outcomes).sentences())),
    ]
    parts.append(
        _tag(
            "p",
            tr(
                "The square is the start. Each wall has the colour of the stop that sees it best; "
                "red walls are unseen. Coordinates: {crs}.",
                crs=crs or tr("as in the drawing"),
            ),
        )
    )
    if any(isinstance(outcome.plan, Survey) for outcome in outcomes):
        parts.append(
            _tag("p", tr("Dashed orange links need targets. Grey stops are already done."))
        )
    for outcome in outcomes:
        floor, plan = outcome.floor, outcome.plan
        parts += [
            "<section>",
            _tag("h2", tr("Plan {id}, feature {name}", id=floor.plan_id, name=floor.name)),
        ]
        parts += [_tag("p", message, ' class="warning"') for message in outcome.messages]
        if plan is not None and isinstance(floor, Floor):
            parts += [_map(plan, floor.frame), *_tables(plan, floor.frame)]
        parts.append("</section>")
    head = f'<meta charset="utf-8">{_tag("title", heading)}<style>{_STYLE}</style>'
    return (
        f"<!DOCTYPE html>\n<html><head>{head}</head><body>\n"
        + "\n".join(parts)
        + "\n</body></html>\n"
    )
