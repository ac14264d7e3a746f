"""The letters of a PDF, as a font of just those. Each comes from the first font that has it.

That is Matplotlib's DejaVu Sans if it can be, so that a report is the same on every machine. A
letter that no font has is drawn as a box, and is still text.
"""

from __future__ import annotations

import io
import os
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ...base.errors import DependencyError
from ...base.install import install_hint
from ...base.messages import tr
from .scripts import Letter, drawn_letters

#: The units in which a PDF gives widths, to the font's size; and those of our own font.
WIDTH_UNITS = 1000
_UNITS = 2048
ASCENT = 0.76
DESCENT = -0.24
_BOX_WIDTH = 0.7
#: How far, in our units, a quadratic outline may stray from a cubic one.
_CURVE_ERROR = 1.0
_FOLDERS = (
    "/usr/share/fonts",
    "/usr/local/share/fonts",
    "/run/host/fonts",
    "~/.local/share/fonts",
    "~/.fonts",
    "/System/Library/Fonts",
    "/Library/Fonts",
    "~/Library/Fonts",
    "$WINDIR/Fonts",
    "$LOCALAPPDATA/Microsoft/Windows/Fonts",
)
#: Words in a file's name that speak against it, and for it.
_ORNATE = ("bold", "italic", "oblique", "light", "thin", "black", "mono", "serif", "resort")
_PLAIN = ("sans", "arial", "gothic", "hei")


@cache
def _font_files() -> list[Path]:
    """The plainest first."""
    folders = [Path(os.path.expandvars(folder)).expanduser() for folder in _FOLDERS]
    spec = find_spec("matplotlib")
    own = (
        sorted(Path(spec.origin).parent.glob("mpl-data/fonts/ttf/*"))
        if spec and spec.origin
        else []
    )
    installed = sorted(path for folder in folders if folder.is_dir() for path in folder.rglob("*"))

    def rank(path: Path) -> tuple[bool, int, bool]:
        name = path.stem.lower()
        is_plain = any(word in name for word in _PLAIN)
        return name != "dejavusans", sum(word in name for word in _ORNATE), not is_plain

    # Matplotlib's others are for formulae, and some put symbols in the place of letters.
    own = [path for path in own if path.stem.startswith("DejaVuSans")]
    paths = [p for p in (*own, *installed) if p.suffix.lower() in (".ttf", ".otf", ".ttc", ".otc")]
    return sorted(paths, key=rank)


def _opened(path: Path) -> Any:
    from fontTools.ttLib import TTFont

    return TTFont(io.BytesIO(path.read_bytes()), fontNumber=0, lazy=True)


@cache
def _characters(path: Path) -> frozenset[int]:
    """None for a font that is damaged, or has only pictures."""
    try:
        font = _opened(path)
        has_outlines = any(table in font for table in ("glyf", "CFF ", "CFF2"))
        return frozenset(font.getBestCmap() if has_outlines else ())
    except Exception:  # fontTools fails in many ways on a file that is no font.
        return frozenset()


class Face:
    """Regular or bold. Letters are numbered from 1 as they are first used."""

    def __init__(self, is_bold: bool) -> None:
        self.is_bold = is_bold
        self.numbers = dict[Letter, int]()
        self.widths = [round(_BOX_WIDTH * WIDTH_UNITS)]
        #: The letters that no font has.
        self.missing = set[str]()
        self._glyphs = [self._box()]
        self._fonts = dict[Path, tuple[Any, Any]]()
        if not _font_files():
            hint = install_hint("matplotlib")
            raise DependencyError(
                tr("A PDF needs a font, and none is installed. {hint}", hint=hint)
            )

    def _files(self) -> Iterator[Path]:
        files = _font_files()
        if self.is_bold:
            yield from (path for path in files if path.stem == "DejaVuSans-Bold")
        yield from files

    @staticmethod
    def _box() -> Any:
        from fontTools.pens.ttGlyphPen import TTGlyphPen

        pen = TTGlyphPen(None)
        for inset, turn in ((0.08, 1), (0.14, -1)):
            left, right = round(inset * _UNITS), round((_BOX_WIDTH - inset) * _UNITS)
            low, high = round((inset - 0.08) * _UNITS), round((ASCENT - inset) * _UNITS)
            first, *others = [(left, low), (left, high), (right, high), (right, low)][::turn]
            pen.moveTo(first)
            for corner in others:
                pen.lineTo(corner)
            pen.closePath()
        return pen.glyph()

    def _outline(self, path: Path, code: int) -> tuple[Any, float]:
        """The glyph in our units, and its width as a share of the font's size."""
        from fontTools.pens.cu2quPen import Cu2QuPen
        from fontTools.pens.recordingPen import DecomposingRecordingPen
        from fontTools.pens.transformPen import TransformPen
        from fontTools.pens.ttGlyphPen import TTGlyphPen

        if path not in self._fonts:
            font = _opened(path)
            self._fonts[path] = font, font.getGlyphSet()
        font, glyphs = self._fonts[path]
        glyph = glyphs[font.getBestCmap()[code]]
        strokes = DecomposingRecordingPen(glyphs)
        glyph.draw(strokes)
        scale = _UNITS / font["head"].unitsPerEm
        pen = TTGlyphPen(None)
        strokes.replay(TransformPen(Cu2QuPen(pen, _CURVE_ERROR), (scale, 0, 0, scale, 0, 0)))
        return pen.glyph(), glyph.width * scale / _UNITS

    def _number(self, letter: Letter) -> int:
        if letter not in self.numbers:
            code = ord(letter.shape[0])
            path = next((path for path in self._files() if code in _characters(path)), None)
            glyph, width = self._outline(path, code) if path else (self._box(), _BOX_WIDTH)
            if path is None:
                self.missing.update(letter.text)
            self.numbers[letter] = len(self._glyphs)
            self._glyphs.append(glyph)
            self.widths.append(round(width * WIDTH_UNITS))
        return self.numbers[letter]

    def encoded(self, text: str) -> list[int]:
        """The numbers of its letters, from left to right."""
        plain = "".join(" " if each.isspace() else each for each in text)
        letters = drawn_letters("".join(filter(str.isprintable, plain)))
        return [self._number(letter) for letter in letters]

    def width_of(self, text: str, size: float) -> float:
        """In the unit of ``size``."""
        return size * sum(self.widths[number] for number in self.encoded(text)) / WIDTH_UNITS

    def font_file(self) -> bytes:
        """TrueType, with each letter's glyph at its number."""
        from fontTools.fontBuilder import FontBuilder

        names = [".notdef", *(f"g{number}" for number in range(1, len(self._glyphs)))]
        builder = FontBuilder(_UNITS, isTTF=True)
        builder.updateHead(created=0, modified=0)
        builder.font.recalcTimestamp = False
        builder.setupGlyphOrder(names)
        builder.setupCharacterMap({ord(e.shape[0]): names[n] for e, n in self.numbers.items()})
        builder.setupGlyf(dict(zip(names, self._glyphs)))
        metrics = (
            (round(width * _UNITS / WIDTH_UNITS), getattr(glyph, "xMin", 0))
            for width, glyph in zip(self.widths, self._glyphs)
        )
        builder.setupHorizontalMetrics(dict(zip(names, metrics)))
        builder.setupHorizontalHeader(
            ascent=round(ASCENT * _UNITS), descent=round(DESCENT * _UNITS)
        )
        builder.setupNameTable({"familyName": "Report", "styleName": "Regular"})
        builder.setupPost(keepGlyphNames=False)
        file = io.BytesIO()
        builder.save(file)
        return file.getvalue()
