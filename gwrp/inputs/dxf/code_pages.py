"""Decode a DXF file, whose header often names another code page than it is written in."""

from __future__ import annotations

import codecs
import re
from contextlib import suppress

from ezdxf.tools.codepage import toencoding

_WESTERN = "cp1252"
#: Words of floor plans, by which a code page is known when the header has only the default.
_TELLING_WORDS = {
    "cp1251": ("стен", "Стен", "СТЕН", "двер", "Двер", "ДВЕР", "стін", "Стін"),
    "gbk": ("墙", "门窗", "轴线", "标注"),
    "cp932": ("壁", "建具", "寸法", "屋根", "通り芯"),
    "cp949": ("벽체", "창호", "치수"),
    "cp950": ("牆", "門窗"),
    "cp1253": ("τοίχ", "Τοίχ", "τοιχ", "ΤΟΙΧ"),
    "cp1250": ("Ścian", "ŚCIAN", "ścian", "Stěn", "stěn", "Dveř"),
    "cp1255": ("קירות",),
    "cp1256": ("جدران", "حوائط"),
}


def _can_write(text: str, code_page: str) -> bool:
    try:
        text.encode(code_page)
    except UnicodeError:
        return False
    return True


def _likeliest(content: bytes) -> str:
    counts = {
        page: sum(content.count(word.encode(page)) for word in words)
        for page, words in _TELLING_WORDS.items()
    }
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] else _WESTERN


def _line(line: bytes, code_page: str) -> str:
    try:
        return line.decode("utf-8")
    except UnicodeError:
        return line.decode(code_page, "replace")


def decoded(content: bytes) -> str:
    """The text of an ASCII DXF file."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    content = content.removeprefix(codecs.BOM_UTF8)
    named = re.search(rb"\$DWGCODEPAGE\s+3\s+(\w+)", content)
    code_page = toencoding(named[1].decode()) if named else _WESTERN
    # From AutoCAD 2007 on, the format is UTF-8 whatever the header names.
    is_unicode = re.search(rb"\$ACADVER\s+1\s+AC10(2[1-9]|[3-9])", content) is not None
    if code_page == _WESTERN and not is_unicode:
        code_page = _likeliest(content)
    with suppress(UnicodeError):
        text = content.decode("utf-8")
        # A few bytes of another code page can be valid UTF-8 by chance.
        if is_unicode or code_page == _WESTERN or _can_write(text, code_page):
            return text
    if code_page == _WESTERN and is_unicode:
        code_page = _likeliest(content)
    if is_unicode or code_page == _WESTERN:
        return "\n".join(_line(line, code_page) for line in content.split(b"\n"))
    return content.decode(code_page, "replace")
