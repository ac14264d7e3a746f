"""The HTML that all reports share. All text is escaped on its way in."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence
from datetime import date
from html import escape
from typing import Any

from ...base.messages import tr
from ...base.parameters import parameters_of, values_of

# The page is no wider than A4 and no higher than Letter, so that neither printer shrinks it.
_STYLE = """
@page { margin: 12mm }
body { font: 9.5pt/1.35 sans-serif; color: #23313f; width: 184mm; margin: 10mm auto }
h1 { font-size: 15pt; margin: 0 } h2 { font-size: 12pt; margin: 3mm 0 1mm }
h3 { font-size: 10.5pt; margin: 3mm 0 1mm } h1, h2, h3 { break-after: avoid }
h1, h2, p { overflow-wrap: anywhere } p { margin: 1.5mm 0 }
table { border-collapse: collapse; margin: 2mm 0; font-size: 8.5pt }
th, td { border-bottom: 1px solid #ccc; padding: 1mm 1.6mm; text-align: left; vertical-align: top }
.sheet-index { columns: 3; font-size: 8.5pt } .sheet-index p { margin: 0; break-inside: avoid }
input { width: 4mm; height: 4mm; margin: 0 }
svg { display: block; font-family: sans-serif }
.key { font-size: 8pt } .warning { border-left: 1mm solid #e00000; padding-left: 2mm }
tr, svg, .whole { break-inside: avoid }
@media print { body { margin: 0 } section + section, .sheet { break-before: page } }
"""


class Markup(str):
    """Text that is HTML already."""


TICK_BOX = Markup('<input type="checkbox">')


def tag(name: str, content: object, attributes: str = "") -> str:
    """An element round text, or round :class:`Markup`."""
    inner = content if isinstance(content, Markup) else escape(str(content))
    return f"<{name}{attributes}>{inner}</{name}>"


def unbroken(text: str) -> Markup:
    """Text that stays on one line."""
    return Markup(tag("span", text, ' style="white-space: nowrap"'))


def strong(text: str) -> Markup:
    """Text in bold."""
    return Markup(tag("b", text))


def table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """With a heading row, unless ``head`` is empty."""
    body = "".join(f"<tr>{''.join(tag('td', cell) for cell in row)}</tr>" for row in rows)
    heading = f"<thead><tr>{''.join(tag('th', cell) for cell in head)}</tr></thead>" * bool(head)
    return f"<table>{heading}<tbody>{body}</tbody></table>"


def block(parts: Iterable[str], kind: str) -> str:
    """A ``sheet`` begins a page, a ``whole`` is kept on one, and a ``sheet-index`` has columns."""
    return f'<div class="{kind}">{"".join(parts)}</div>'


def warnings(messages: Iterable[str]) -> list[str]:
    """A marked paragraph for each."""
    return [tag("p", message, ' class="warning"') for message in messages]


def _ranges(numbers: Sequence[int]) -> str:
    """Such as "1-4, 9"."""
    runs = [
        [number for _, number in run]
        for _, run in itertools.groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    ]
    return ", ".join(f"{run[0]}" + f"\N{EN DASH}{run[-1]}" * (len(run) > 1) for run in runs)


def _contents(sheet: int, stops: Sequence[int]) -> str:
    if not stops:
        return tr("Sheet {number}: only the route", number=sheet)
    if len(stops) == 1:
        return tr("Sheet {number}: stop {stop}", number=sheet, stop=stops[0] + 1)
    return tr("Sheet {number}: stops {stops}", number=sheet, stops=_ranges([i + 1 for i in stops]))


def sheet_index(owned: Sequence[Sequence[int]]) -> str:
    """Which stops, counted from 0, are on each sheet."""
    return block([tag("p", _contents(*each)) for each in enumerate(owned, 1)], "sheet-index")


def settings_table(settings: Any, skipped: Sequence[str] = ()) -> str:
    """The values that were used, under the dialog's labels."""
    values = values_of(settings)
    cells = [
        [parameter.label, parameter.shown(values[name])]
        for name, parameter in parameters_of(settings).items()
        if name not in skipped and values[name] not in (None, "")
    ]
    half = (len(cells) + 1) // 2
    rows = [left + right for left, right in zip(cells[:half], [*cells[half:], ["", ""]])]
    return block([tag("h3", tr("Settings")), table([], rows)], "whole")


def document(heading: str, summary: Sequence[str], sections: Iterable[Iterable[str]]) -> str:
    """The whole file."""
    made = tr("Planned on {date}. Print at 100 %, and check the scale bar.", date=date.today())
    parts = [tag("h1", heading), tag("p", " ".join([*summary, made]))]
    parts += ["<section>\n" + "\n".join(section) + "\n</section>" for section in sections]
    head = f'<meta charset="utf-8">{tag("title", heading)}<style>{_STYLE}</style>'
    body = "\n".join(parts)
    return f"<!DOCTYPE html>\n<html><head>{head}</head><body>\n{body}\n</body></html>\n"
