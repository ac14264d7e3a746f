"""Put a line of text in the order in which it is drawn, with Arabic letters joined."""

from __future__ import annotations

import itertools
import unicodedata
from functools import cache
from typing import NamedTuple

_ARABIC_FORMS = (*range(0xFB50, 0xFC00), *range(0xFE80, 0xFEFD))
_MIRRORED = str.maketrans("()[]{}<>«»", ")(][}{><»«")
_TATWEEL = "\N{ARABIC TATWEEL}"


class Letter(NamedTuple):
    """The character whose ``shape`` is drawn, and the ``text`` that it stands for."""

    shape: str
    text: str


@cache
def _forms() -> dict[tuple[str, str], str]:
    """By letters and their place in a word, such as ``<initial>``, the joined form."""
    forms = {}
    for form in map(chr, _ARABIC_FORMS):
        place, *codes = unicodedata.decomposition(form).split() or [""]
        forms["".join(chr(int(code, 16)) for code in codes), place] = form
    return forms


def _joins_onward(letters: str) -> bool:
    return letters == _TATWEEL or (letters, "<initial>") in _forms()


def _joins_back(letters: str) -> bool:
    return letters == _TATWEEL or (letters, "<final>") in _forms()


def _joined(text: str) -> list[Letter]:
    units = list[str]()
    for letter in text:
        if units and units[-1] == "\N{ARABIC LETTER LAM}" and _joins_back(units[-1] + letter):
            units[-1] += letter
        else:
            units.append(letter)
    letters = [Letter(unit, unit) for unit in units]
    bases = [i for i, unit in enumerate(units) if not unicodedata.combining(unit[0])]
    beside = ["", *(units[i] for i in bases), ""]
    for i, before, unit, after in zip(bases, beside, beside[1:], beside[2:]):
        is_reached = _joins_onward(before) and _joins_back(unit)
        reaches_on = _joins_onward(unit) and _joins_back(after)
        place = (("<isolated>", "<initial>"), ("<final>", "<medial>"))[is_reached][reaches_on]
        letters[i] = Letter(_forms().get((unit, place), unit), unit[::-1])
    return letters


def _levels(kinds: list[str]) -> list[int]:
    """In a line that runs left to right: 0 for that way, 1 for the other, and 2 for a number
    within that. These are the rules of Unicode's algorithm for text with no explicit marks."""
    levels = list[int]()
    strong = 0
    for kind in kinds:
        strong = {"L": 0, "R": 1, "AL": 1}.get(kind, strong)
        if kind in ("L", "R", "AL"):
            levels.append(strong)
        elif kind in ("EN", "AN"):
            levels.append(2 if strong or kind == "AN" else 0)
        else:
            levels.append(levels[-1] if kind == "NSM" and levels else -1)
    padded = [0, *levels, 0]
    for is_neutral, run in itertools.groupby(range(len(levels)), lambda i: padded[i + 1] < 0):
        places = list(run)
        before = padded[places[0]]
        after = padded[places[-1] + 2]
        is_in_number = len(places) == 1 and kinds[places[0]] == "CS" and before == after == 2
        for i in places if is_neutral else ():
            levels[i] = 2 if is_in_number else int(bool(before and after))
    return levels


def _turned(placed: list[tuple[int, Letter]], least: int) -> list[tuple[int, Letter]]:
    """With each run of that level or higher reversed."""
    runs = itertools.groupby(placed, lambda each: each[0] >= least)
    return [each for is_turned, run in runs for each in list(run)[:: -1 if is_turned else 1]]


def drawn_letters(text: str) -> list[Letter]:
    """From left to right."""
    text = unicodedata.normalize("NFC", text)
    if not any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in text):
        return [Letter(letter, letter) for letter in text]
    letters = _joined(text)
    levels = _levels([unicodedata.bidirectional(letter.text[0]) for letter in letters])
    placed = [
        (level, letter._replace(shape=letter.shape.translate(_MIRRORED)) if level == 1 else letter)
        for level, letter in zip(levels, letters)
    ]
    return [letter for _, letter in _turned(_turned(placed, 2), 1)]
