"""Split the content of a page into operators and their operands.

pypdf's own parser makes an object of each number, which takes ten times as long.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

_DELIMITERS = rb"\s\x00/\[\]<>(){}%"
#: A run of numbers; a word; a name; a text in brackets, or in hexadecimal; a mark; a comment.
_TOKEN = re.compile(
    rb"([-+.\d][-+.\d\s]*)|([A-Za-z'\"][^%b]*)|/([^%b]*)|(\()|<([\dA-Fa-f\s]*)>|(<<|>>|[\[\]])|%%[^\r\n]*"
    % (_DELIMITERS + rb"+.-", _DELIMITERS)
)
_IN_BRACKETS = re.compile(rb"\\.|[()]", re.DOTALL)
_ESCAPE = re.compile(rb"\\([0-7]{1,3}|\r\n|.)", re.DOTALL)
_ESCAPED = {b"n": b"\n", b"r": b"\r", b"t": b"\t", b"\n": b"", b"\r": b"", b"\r\n": b""}
_END_OF_IMAGE = re.compile(rb"\sEI(?=\s[\s!-~]{0,8}(?:[\s!-~]{2}|$)|$)")
_NUMBER = re.compile(rb"[-+]?(?:\d+\.?\d*|\.\d+)")
_NUMBERS, _WORD, _NAME, _TEXT, _HEXADECIMAL, _MARK = range(1, 7)


def _unescaped(found: re.Match[bytes]) -> bytes:
    code = found[1]
    return bytes([int(code, 8) % 256]) if code[:1] in b"01234567" else _ESCAPED.get(code, code)


def _text_at(content: bytes, start: int) -> tuple[bytes, int]:
    """A text in brackets, which may nest; and where it ends."""
    depth = 1
    for found in _IN_BRACKETS.finditer(content, start):
        depth += (found[0] == b"(") - (found[0] == b")")
        if not depth:
            return _ESCAPE.sub(_unescaped, content[start : found.start()]), found.end()
    return b"", len(content)


def operations(content: bytes) -> Iterator[tuple[bytes, list[Any]]]:
    """Operands are numbers, names with their slash, and texts as bytes. Arrays are flattened."""
    operands: list[Any] = []
    position = 0
    while found := _TOKEN.search(content, position):
        position = found.end()
        kind = found.lastindex
        if kind == _NUMBERS:
            try:
                operands += [float(word) for word in found[kind].split()]
            except ValueError:
                operands += map(float, _NUMBER.findall(found[kind]))
        elif kind == _WORD:
            if found[kind] == b"ID":
                end = _END_OF_IMAGE.search(content, position)
                position = end.end() if end else len(content)
            yield found[kind], operands
            operands = []
        elif kind == _NAME:
            name = re.sub(
                rb"#([\dA-Fa-f]{2})", lambda code: bytes.fromhex(code[1].decode()), found[kind]
            )
            operands.append("/" + name.decode("utf-8", "replace"))
        elif kind == _TEXT:
            text, position = _text_at(content, position)
            operands.append(text)
        elif kind == _HEXADECIMAL:
            digits = b"".join(found[kind].split()).decode()
            operands.append(bytes.fromhex(digits + "0" * (len(digits) % 2)))
