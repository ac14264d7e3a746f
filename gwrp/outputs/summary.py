"""Totals over the floors of a run, as numbers and in plain words. Imports nothing heavy."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ..base.messages import tr

if TYPE_CHECKING:
    from ..plan import Coverage


def duration(seconds: float) -> str:
    """In hours and minutes."""
    if seconds < 59.5:
        return tr("{seconds:.0f} s", seconds=seconds)
    hours, minutes = divmod(round(seconds / 60), 60)
    if not hours:
        return tr("{minutes} min", minutes=minutes)
    return tr("{hours} h {minutes:02} min", hours=hours, minutes=minutes)


@dataclass
class Totals:
    """Sums over floors."""

    floors: int = 0
    failed: int = 0
    views: int = 0
    length: float = 0.0
    cost: float = 0.0
    bound: float | None = 0.0
    unseen: float = 0.0
    walls_were_cut: bool = False
    surveys: list[Any] = field(default_factory=list)

    @classmethod
    def of(cls, plans: Iterable[Coverage | None]) -> Totals:
        """The totals of some plans; None stands for a floor that failed."""
        totals = cls()
        for plan in plans:
            totals.add(plan)
        return totals

    def add(self, plan: Coverage | None) -> None:
        """Count one more floor."""
        if plan is None:
            self.failed += 1
            return
        self.floors += 1
        self.views += len(plan.stops)
        self.length += plan.length_m
        self.cost += plan.total_cost
        known = self.bound is not None and plan.lower_bound is not None
        self.bound = (self.bound or 0.0) + (plan.lower_bound or 0.0) if known else None
        self.walls_were_cut |= any(wall.is_piece and wall.seen for wall in plan.walls)
        self.unseen += plan.unseen_m
        self.surveys += [plan] * hasattr(plan, "n_groups")

    def numbers(self) -> dict[str, float | None]:
        """By the names that they have as outputs of an algorithm."""
        return {
            "TOTAL_COST": float(self.cost),
            "VIEWPOINT_COUNT": self.views,
            "ROUTE_LENGTH": float(self.length),
            "LOWER_BOUND": None if self.bound is None else float(self.bound),
            "UNSEEN_LENGTH": float(self.unseen),
            "FAILED_COUNT": self.failed,
        }

    def sentences(self, proof: bool = True) -> list[str]:
        """What a user needs to know; with ``proof``, how near the best possible it is."""
        lines = []
        floors = self.floors + sum(len(survey.storeys[1:]) for survey in self.surveys)
        if floors > 1:
            lines.append(tr("{count} floors in all.", count=floors))
        if self.floors:
            lines.append(
                tr(
                    "Stops: {views}. Walking: {length:.1f} m. Total cost: {cost:.1f}.",
                    views=self.views,
                    length=self.length,
                    cost=self.cost,
                )
            )
            if self.surveys:
                lines += self._survey_sentences()
            elif self.unseen:
                lines.append(tr("{length:.2f} m of wall stays unseen.", length=self.unseen))
            else:
                lines.append(tr("Every wall is seen."))
        if self.floors and proof and self.bound is not None:
            lines += self._proof(self.bound)
        if self.failed:
            lines.append(
                tr("Floors that failed: {count}. The warnings say why.", count=self.failed)
            )
        return lines

    @property
    def seen_pct(self) -> float:
        """The surveys' shares seen, each weighted by what is seeable on its floor."""
        weights = [survey.seeable or 1e-12 for survey in self.surveys]
        seen = sum(weight * survey.seen_pct for weight, survey in zip(weights, self.surveys))
        return float(seen / sum(weights)) if weights else 0.0

    @property
    def groups(self) -> int:
        """The surveys' groups of linked stops."""
        return sum(survey.n_groups for survey in self.surveys)

    def _survey_sentences(self) -> list[str]:
        lines = [
            tr("That is {time}.", time=duration(self.cost)),
            tr("Of what can be seen, {seen:.1f} % is seen.", seen=self.seen_pct),
        ]
        links, done = (
            sum(len(getattr(s, name)) for s in self.surveys) for name in ("links", "done")
        )
        if spacings := [s.spacing_mm for s in self.surveys if s.spacing_mm is not None]:
            lines.append(tr("The worst point spacing is {spacing:.1f} mm.", spacing=max(spacings)))
        if any(stop.headings for survey in self.surveys for stop in survey.stops):
            count = sum(survey.views for survey in self.surveys)
            lines.append(tr("Headings in all: {count}.", count=count))
        shifts = [survey.stretches[-1].shift for survey in self.surveys if survey.stretches]
        most = max(shifts, default=1)
        if most > 1 and len(shifts) > 1:
            lines.append(tr("Shifts of the longest plan: {count}.", count=most))
        elif most > 1:
            lines.append(tr("Shifts: {count}.", count=most))
        if done:
            lines.append(tr("Stops that were already done: {count}.", count=done))
        if links or self.groups > len(self.surveys):
            lines.append(
                tr(
                    "Links: {links}. Groups of linked stops: {groups}.",
                    links=links,
                    groups=self.groups,
                )
            )
        return lines

    def _proof(self, bound: float) -> list[str]:
        gap = 100 * (1 - bound / self.cost) if self.cost else 0.0
        if self.surveys and gap > 1e-6:
            text = tr(
                "No survey can cost less than {bound:.1f}. That proof is cautious, and leaves out "
                "the links: it does not mean that the difference could be saved.",
                bound=bound,
            )
            return [text]
        if self.walls_were_cut:
            return [
                tr(
                    "Walls were cut into pieces. No plan that sees each of these pieces whole from "
                    "one stop can cost less than {bound:.1f}, which is {gap:.1f} % below this one.",
                    bound=bound,
                    gap=gap,
                ),
                tr("With shorter pieces a plan may cost less: try a lower MAX_WALL_LENGTH."),
            ]
        if gap <= 1e-6:
            return [tr("No plan can cost less.")]
        return [
            tr(
                "No plan can cost less than {bound:.1f}, so at most {gap:.1f} % could be saved.",
                bound=bound,
                gap=gap,
            )
        ]
