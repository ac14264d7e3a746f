"""Choose among the readings of a view, by changing one style at a time while that scores better."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple, Optional

import numpy as np
from shapely import Geometry

from ...base.progress import Monitor
from .candidates import FIRM_ODDS, Candidate, Option, candidates_in
from .contents import Contents
from .sketch import Sketch, Sketched
from .strokes import Strokes
from .styles import certain_strokes

#: For each candidate, the option that is taken, or None.
_Picks = tuple[Optional[int], ...]
_MOST_CHANGES = 8


class Rival(NamedTuple):
    """A reading that differs in one style, and how much lower it scores."""

    candidate: Candidate
    option: Option | None
    margin: float


@dataclass(frozen=True)
class Choice:
    """The best reading of a view: each candidate with the option that is taken, if any."""

    taken: list[tuple[Candidate, Option | None]]
    sketch: Sketch
    sketched: Sketched
    rivals: list[Rival]


class _Sketches:
    """The sketch of each set of picks, made once."""

    def __init__(
        self, sketch: Sketch, certain: Strokes, candidates: list[Candidate], monitor: Monitor
    ) -> None:
        self._sketch = sketch
        self._monitor = monitor
        self._certain = sketch.drawn(certain)
        self._pictures = [[sketch.drawn(o.strokes) for o in each.options] for each in candidates]
        self._known: dict[_Picks, Sketched] = {}

    def of(self, picks: _Picks) -> Sketched:
        if picks not in self._known:
            self._monitor.check()
            taken = [each[pick] for each, pick in zip(self._pictures, picks) if pick is not None]
            self._known[picks] = self._sketch.of(np.any([self._certain, *taken], axis=0))
        return self._known[picks]


@dataclass(frozen=True)
class _Search:
    candidates: list[Candidate]
    sketches: _Sketches

    def taken(self, picks: _Picks) -> list[tuple[Candidate, Option | None]]:
        return [
            (each, None if pick is None else each.options[pick])
            for each, pick in zip(self.candidates, picks)
        ]

    def score(self, picks: _Picks) -> float:
        odds = sum(option.odds for _, option in self.taken(picks) if option is not None)
        return odds + self.sketches.of(picks).score

    def changes(self, picks: _Picks) -> list[tuple[int, _Picks]]:
        return [
            (i, (*picks[:i], pick, *picks[i + 1 :]))
            for i, each in enumerate(self.candidates)
            for pick in (*range(len(each.options)), *([] if each.is_named else [None]))
            if pick != picks[i]
        ]

    def first(self) -> _Picks:
        """What the odds alone would take."""
        best = [int(np.argmax([o.odds for o in each.options])) for each in self.candidates]
        return tuple(
            pick if each.options[pick].odds > 0 else None
            for each, pick in zip(self.candidates, best)
        )

    def best(self) -> _Picks:
        picks = self.first()
        for _ in range(_MOST_CHANGES):
            better = max([picks, *(other for _, other in self.changes(picks))], key=self.score)
            if better == picks:
                break
            picks = better
        return picks

    def rivals(self, picks: _Picks) -> list[Rival]:
        rivals = [
            Rival(*self.taken(other)[i], self.score(picks) - self.score(other))
            for i, other in self.changes(picks)
        ]
        return sorted(rivals, key=lambda each: each.margin)


def choose(contents: Contents, ground: Geometry, guess: bool, monitor: Monitor) -> Choice:
    """The likeliest walls of a view. Unless we may ``guess``, they are the named ones."""
    lists = candidates_in(contents, guess)
    certain = certain_strokes(contents)
    firm = [o.strokes for each in lists for c in each for o in c.options if o.odds > FIRM_ODDS]
    sketch = Sketch(contents, ground, Strokes.joined([*firm, certain] if firm else []))
    sketches = _Sketches(sketch, certain, lists[0], monitor)
    searches = [_Search(candidates, sketches) for candidates in lists]
    search = max(searches, key=lambda each: each.score(each.first()))
    picks = search.best()
    return Choice(search.taken(picks), sketch, sketches.of(picks), search.rivals(picks))
