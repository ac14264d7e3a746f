"""What the bytes of a text in a PDF file say, and about how wide they are."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

from .loading import entry

#: As a share of the font's size, where the file does not say.
_USUAL_WIDTH = 0.55
_WIDTH_UNITS = 1000
_MOST_CODES = 0x10000
_HEXADECIMAL = rb"<([\dA-Fa-f]+)>\s*"


def _letters(digits: bytes) -> str:
    return bytes.fromhex(digits.decode().zfill(4)).decode("utf-16-be", "ignore")


def _unicode_map(text: bytes) -> dict[int, str]:
    """From a font's ToUnicode stream."""
    letters = {}
    for block in re.findall(rb"beginbfchar(.*?)endbfchar", text, re.DOTALL):
        for code, meant in re.findall(_HEXADECIMAL * 2, block):
            letters[int(code, 16)] = _letters(meant)
    for block in re.findall(rb"beginbfrange(.*?)endbfrange", text, re.DOTALL):
        pattern = _HEXADECIMAL * 2 + rb"(?:" + _HEXADECIMAL + rb"|\[(.*?)\])"
        for low, high, first, each in re.findall(pattern, block, re.DOTALL):
            codes = range(int(low, 16), min(int(high, 16) + 1, _MOST_CODES))
            if first and len(letters) < _MOST_CODES:
                letters.update(
                    {code: _letters(b"%04x" % (int(first, 16) + i)) for i, code in enumerate(codes)}
                )
            letters.update(zip(codes, map(_letters, re.findall(_HEXADECIMAL, each))))
    return letters


class Font:
    """One that cannot be understood gives no text, as no floor depends on that."""

    def __init__(self, font: Any) -> None:
        self._is_wide = entry(font, "/Subtype") == "/Type0"
        self._letters = dict[int, str]()
        self._widths = dict[int, float]()
        with suppress(Exception):
            widths = (float(each) / _WIDTH_UNITS for each in entry(font, "/Widths") or ())
            self._widths = dict(enumerate(widths, int(entry(font, "/FirstChar") or 0)))
        with suppress(Exception):
            self._letters = _unicode_map(font["/ToUnicode"].get_data())

    def read(self, text: bytes) -> tuple[str, float]:
        """Its letters, and their width in sizes of the font."""
        if self._is_wide:
            codes = [high << 8 | low for high, low in zip(text[::2], text[1::2])]
            usual = [""] * len(codes)
        else:
            codes = list(text)
            usual = list(text.decode("cp1252", "replace"))
        words = "".join(self._letters.get(code, letter) for code, letter in zip(codes, usual))
        return words, sum(self._widths.get(code, _USUAL_WIDTH) for code in codes)
