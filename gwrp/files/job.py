"""What the sheets say of the file that a plan was made from."""

from __future__ import annotations

from collections.abc import Sequence

from ..base.messages import listed, tr
from ..geometry.vectors import linework
from ..inputs.marks import finite_number
from ..inputs.picture.underlay import underlay_in
from ..inputs.reading.scale import unit_name
from ..inputs.records import Record
from ..outputs.buildings import places_of_doubts
from ..outputs.report.job import JobInfo


def described_doubts(doubts: Sequence[Record], unit_m: float) -> list[str]:
    """Each message once, with its places."""
    return [
        tr("At {places}: {message}", places=listed(places), message=message)
        for message, places in places_of_doubts(doubts, unit_m).items()
    ]


def unit_of_floors(floors: Sequence[Record]) -> float:
    """Metres per unit, by their field ``unit_m``."""
    return next(filter(None, (finite_number(row.get("unit_m")) for row in floors)), 1.0)


def job_info(
    title: str,
    file: str,
    crs: str,
    unit_m: float,
    is_unit_guessed: bool,
    doubts: Sequence[Record],
    drawing: Sequence[Record],
    page: Sequence[Record],
) -> JobInfo:
    """With a caution for a unit that was guessed, and for any doubts."""
    cautions = []
    underlay = underlay_in(page)
    if is_unit_guessed and page:
        cautions.append(tr("The scale of the plan was guessed. Check one length on site."))
    elif is_unit_guessed:
        cautions.append(
            tr("The unit was guessed: {unit}. Check one length on site.", unit=unit_name(unit_m))
        )
    if doubts:
        cautions.append(
            tr(
                "The reading of the drawing has {count} doubts, which are on the last page.",
                singular="The reading of the drawing has one doubt, which is on the last page.",
                count=len(doubts),
            )
        )
    lines = tuple(line for row in drawing for line in linework(row.geometry))
    places = tuple(described_doubts(doubts, unit_m))
    return JobInfo(title, file, crs, tuple(cautions), places, lines, page=underlay)
