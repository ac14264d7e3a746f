"""Mend the text of a DXF file that scripts or careless exporters wrote.

Its lines are pairs of a numeric code and a value.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from ezdxf.entities import factory
from ezdxf.lldxf.extendedtags import ExtendedTags

Pair = tuple[int, str]

#: The codes of texts, which a line break may have split; and how many pairs back one is looked for.
_TEXT_CODES = 1, 3, 4, 304, 1000
_MOST_PAIRS_BACK = 40
#: What any entity may have, before the part that is its own.
_IDENTITY_CODES = 0, 5, 330
_COMMON_CODES = 6, 8, 48, 60, 62, 67, 370, 420
#: ezdxf reads these kinds only with the marker of their subclass.
_SUBCLASSES = {
    "LWPOLYLINE": "AcDbPolyline",
    "SPLINE": "AcDbSpline",
    "ELLIPSE": "AcDbEllipse",
    "MTEXT": "AcDbMText",
    "HATCH": "AcDbHatch",
}
_MARKER_CODE = 100
_LAYER_CODE = 8
_NO_HANDLE = 5, "0"
#: These name a layer, but are no entities that could be left out.
_STRUCTURE = "SECTION", "BLOCK", "ENDBLK", "VERTEX", "SEQEND"
_CODE = re.compile(r"\s*-?\d{1,4}\s*", re.ASCII)
#: A block's name with the handles of its inserts; and an insert whose block has lost its number.
_BLOCK_USES = re.compile(
    r"\nAcDbBlockTableRecord\n *2\n(.+)\n(?:340\n.*\n)?102\n\{BLKREFS\n((?:331\n.*\n)+)"
)
_UNNUMBERED = re.compile(r"(\nAcDbBlockReference\n(?: *66\n.*\n)? *2\n)\*[A-Z](?=\n)")
_INSERT_HANDLE = re.compile(r"\nINSERT\n *5\n(.*)")


class Damaged(Exception):
    """The pairs are lost for good from this line on."""

    def __init__(self, line: int) -> None:
        super().__init__(line)
        self.line = line


def _pairs(lines: list[str]) -> list[Pair]:
    """Where a code is no number, the last text had a line break, and takes the line after it."""
    pairs: list[Pair] = []
    next_lines: list[int] = []
    at = 0
    while at + 1 < len(lines):
        if _CODE.fullmatch(lines[at]):
            pairs.append((int(lines[at]), lines[at + 1]))
            at += 2
            next_lines.append(at)
            if pairs[-1] == (0, "EOF"):
                break
            continue
        recent = range(len(pairs) - 1, max(len(pairs) - _MOST_PAIRS_BACK, 0) - 1, -1)
        text = next((i for i in recent if pairs[i][0] in _TEXT_CODES), None)
        if text is None or any(code == 0 and value.isalpha() for code, value in pairs[text:]):
            raise Damaged(at + 1)
        code, value = pairs[text]
        at = next_lines[text] + 1
        pairs[text:] = [(code, f"{value} {lines[at - 1]}")]
        next_lines[text:] = [at]
    return pairs


def _records(pairs: list[Pair]) -> Iterator[list[Pair]]:
    starts = [i for i, (code, _) in enumerate(pairs) if code == 0]
    for start, end in zip(starts, [*starts[1:], len(pairs)]):
        yield pairs[start:end]


def _with_markers(record: list[Pair]) -> list[Pair]:
    subclass = _SUBCLASSES.get(record[0][1].strip())
    if subclass is None or (_MARKER_CODE, "AcDbEntity") in record:
        return record
    shared = (*_IDENTITY_CODES, *_COMMON_CODES, _MARKER_CODE)
    return [
        *(pair for pair in record if pair[0] in _IDENTITY_CODES),
        (_MARKER_CODE, "AcDbEntity"),
        *(pair for pair in record if pair[0] in _COMMON_CODES),
        (_MARKER_CODE, subclass),
        *(pair for pair in record if pair[0] not in shared),
    ]


def _written(record: list[Pair]) -> str:
    return "".join(f"{code}\n{value}\n" for code, value in record)


def _loads(record: list[Pair]) -> bool:
    try:
        factory.load(ExtendedTags.from_text(_written(record)))
    except Exception:  # Each kind of record fails in a way of its own.
        return False
    return True


def _readable_entity(record: list[Pair]) -> list[Pair]:
    """An entity that would stop the reading becomes one of an unknown kind, which is reported."""
    kind = record[0][1].strip()
    layer = [pair for pair in record if pair[0] == _LAYER_CODE][:1]
    if not layer or kind in _STRUCTURE or _loads(record):
        return record
    return [(0, f"{kind}?"), (_MARKER_CODE, "AcDbEntity"), *layer]


def _readable_object(record: list[Pair]) -> list[Pair]:
    """An object that would stop the reading is emptied, since it draws nothing. A block's clip
    does decide what is seen, and stays."""
    markers = [i for i, (code, _) in enumerate(record) if code == _MARKER_CODE]
    if not markers or record[0][1].strip() == "SPATIAL_FILTER" or _loads(record):
        return record
    return [*record[: markers[0]], *(record[i] for i in markers)]


def mended(text: str) -> str:
    """With whole texts, the markers of subclasses, no unreadable entity or object, and an end."""
    pairs = [pair for pair in _pairs(text.lstrip().split("\n")) if pair != _NO_HANDLE]
    if (0, "EOF") not in pairs[-1:]:
        pairs.append((0, "EOF"))
    records = []
    is_in_objects = False
    for record in _records(pairs):
        if record[0] == (0, "SECTION"):
            is_in_objects = record[1:2] == [(2, "OBJECTS")]
        if is_in_objects:
            records.append(_readable_object(record))
        else:
            records.append(_readable_entity(_with_markers(record)))
    return "".join(map(_written, records))


def with_block_numbers(text: str) -> str:
    """LibreDWG 0.11 calls every dynamic block ``*U`` where it is used. The table of blocks still
    says which is meant."""
    if not _UNNUMBERED.search(text):
        return text
    uses = _BLOCK_USES.findall(text)
    names = {handle: name for name, pairs in uses for handle in pairs.split()[1::2]}

    def numbered(found: re.Match[str]) -> str:
        handle = _INSERT_HANDLE.match(text, text.rfind("\nINSERT\n", 0, found.start()))
        return found[1] + names[handle[1]] if handle and handle[1] in names else found[0]

    return _UNNUMBERED.sub(numbered, text)
