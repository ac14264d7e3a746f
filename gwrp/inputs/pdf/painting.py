"""Follow the operators of a page, and note what they paint. Places are complex, in points."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from ...base.progress import Monitor
from .fonts import Font
from .loading import MAX_CONTENT_BYTES, MAX_PATHS, Leaflet, Matrix, entry, too_large
from .tokens import operations

_IDENTITY: Matrix = 1, 0, 0, 1, 0, 0
_DEEPEST_FORM = 20
_CHECKED_OPERATIONS = 5000
#: A curve is cut into so many chords, or into that many if it is shorter than so many points.
_CHORDS = 8
_FEW_CHORDS = 2
_SMALL_CURVE = 1.5
_WEIGHTS = {
    count: [
        ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3)
        for t in (i / count for i in range(1, count + 1))
    ]
    for count in (_CHORDS, _FEW_CHORDS)
}
#: The colour of a pattern, whatever it looks like.
PATTERN = "pattern"
#: In a row of texts, a step of so many thousandths of the font's size is a space.
_SPACE_THOUSANDTHS = 200
_STROKING = {b"S", b"s", b"B", b"B*", b"b", b"b*"}
_FILLING = {b"f", b"F", b"f*", b"B", b"B*", b"b", b"b*"}
_CLOSING = {b"s", b"b", b"b*"}
Rings = list[list[complex]]


class Clip(NamedTuple):
    """An area, within that of the clip with the number ``outer``; -1 is the page."""

    rings: Rings
    is_even_odd: bool
    outer: int


class Paint(NamedTuple):
    """A path that is filled, or else stroked with a pen of that ``width``."""

    rings: Rings
    colour: str
    width: float | None
    is_dashed: bool
    is_even_odd: bool
    is_opaque: bool
    layer: str
    clip: int


class Words(NamedTuple):
    """A text along its baseline."""

    text: str
    begin: complex
    end: complex
    height: float


@dataclass
class Painted:
    """All that a page shows, in order. ``images`` has the corners and the pixels of each."""

    size: tuple[float, float]
    paints: list[Paint] = field(default_factory=list)
    clips: list[Clip] = field(default_factory=list)
    words: list[Words] = field(default_factory=list)
    images: list[tuple[list[complex], int]] = field(default_factory=list)


@dataclass
class _State:
    matrix: Matrix
    pen: str = "#000000"
    fill: str = "#000000"
    is_tint: tuple[bool, bool] = False, False
    width: float = 1.0
    is_dashed: bool = False
    pen_opacity: float = 1.0
    fill_opacity: float = 1.0
    clip: int = -1
    font: Font | None = None
    font_size: float = 1.0
    leading: float = 0.0


def _then(first: Any, second: Matrix) -> Matrix:
    a, b, c, d, e, f = map(float, first)
    p, q, r, s, t, u = second
    return (
        a * p + b * r,
        a * q + b * s,
        c * p + d * r,
        c * q + d * s,
        e * p + f * r + t,
        e * q + f * s + u,
    )


def _placed(matrix: Matrix, x: float, y: float) -> complex:
    a, b, c, d, e, f = matrix
    return complex(a * x + c * y + e, b * x + d * y + f)


def _colour(values: list[Any], is_tint: bool) -> str:
    if not all(isinstance(value, float) for value in values):
        return PATTERN
    if len(values) == len("cmyk"):
        values = [(1 - value) * (1 - values[3]) for value in values[:3]]
    elif len(values) != len("rgb"):
        values = [1 - max(values) if is_tint else values[0]] * 3
    return "#" + bytes(round(255 * min(max(value, 0), 1)) for value in values).hex()


class _Painter:
    def __init__(self, leaflet: Leaflet, path: Path, monitor: Monitor) -> None:
        self.painted = Painted(leaflet.size)
        self._hidden = leaflet.hidden
        self._file = path
        self._monitor = monitor
        self._state = _State(leaflet.upright)
        self._saved = list[_State]()
        self._rings: Rings = []
        self._clipping: bytes | None = None
        self._resources: Any = None
        #: For each open stretch of marked content, its layer; None if that is switched off.
        self._layers: list[str | None] = [""]
        self._forms = list[int]()
        self._fonts = dict[int, Font]()
        self._text_matrix = _IDENTITY
        self._line_matrix = _IDENTITY
        self._bytes = 0
        self._handlers: dict[bytes, Callable[..., object]] = {
            b"m": lambda x, y: self._rings.append([self._at(x, y)]),
            b"l": lambda x, y: self._rings[-1].append(self._at(x, y)),
            b"c": lambda a, b, c, d, x, y: self._curve(
                self._at(a, b), self._at(c, d), self._at(x, y)
            ),
            b"v": lambda c, d, x, y: self._curve(
                self._rings[-1][-1], self._at(c, d), self._at(x, y)
            ),
            b"y": lambda a, b, x, y: self._curve(self._at(a, b), self._at(x, y), self._at(x, y)),
            b"h": self._close,
            b"re": lambda *box: self._rings.append(self._rectangle(*box)),
            b"q": lambda: self._saved.append(replace(self._state)),
            b"Q": self._restore,
            b"cm": lambda *matrix: self._set(matrix=_then(matrix, self._state.matrix)),
            b"w": lambda width: self._set(width=float(width)),
            b"d": lambda *dashes: self._set(
                is_dashed=any(dashes[1:-1]) or (len(dashes) == 2 and dashes[0] > 0)
            ),
            b"gs": self._take_state,
            b"CS": lambda name: self._take_space(name, 0),
            b"cs": lambda name: self._take_space(name, 1),
            b"ID": lambda *_: self._image(0),
            b"BMC": lambda *_: self._layers.append(self._layers[-1]),
            b"BDC": self._begin_layer,
            b"EMC": lambda: len(self._layers) > 1 and self._layers.pop(),
            b"BT": lambda: self._move_text(_IDENTITY),
            b"Tm": lambda *matrix: self._move_text(_then(matrix, _IDENTITY)),
            b"Td": self._next_line,
            b"TD": self._next_line_and_leading,
            b"T*": lambda: self._next_line(0, -self._state.leading),
            b"TL": lambda leading: self._set(leading=float(leading)),
            b"Tf": self._take_font,
            b"Tj": self._write,
            b"TJ": self._write,
            b"'": self._write_next_line,
        }
        for operator in (b"G", b"RG", b"K", b"SC", b"SCN"):
            is_named = operator.startswith(b"S")
            self._handlers[operator] = lambda *values, is_named=is_named: self._set(
                pen=_colour(list(values), is_named and self._state.is_tint[0])
            )
            self._handlers[operator.lower()] = lambda *values, is_named=is_named: self._set(
                fill=_colour(list(values), is_named and self._state.is_tint[1])
            )

    def _at(self, x: float, y: float) -> complex:
        return _placed(self._state.matrix, x, y)

    def _set(self, **values: object) -> None:
        vars(self._state).update(values)

    def _restore(self) -> None:
        self._state = self._saved.pop()

    def _curve(self, first: complex, second: complex, end: complex) -> None:
        ring = self._rings[-1]
        begin = ring[-1]
        count = _CHORDS if abs(end - begin) + abs(second - first) > _SMALL_CURVE else _FEW_CHORDS
        ring += [a * begin + b * first + c * second + d * end for a, b, c, d in _WEIGHTS[count]]

    def _close(self) -> None:
        self._rings[-1].append(self._rings[-1][0])

    def _rectangle(self, x: float, y: float, width: float, height: float) -> list[complex]:
        steps = (0, 0), (width, 0), (width, height), (0, height), (0, 0)
        return [self._at(x + across, y + up) for across, up in steps]

    def _take_state(self, name: str) -> None:
        given = entry(self._resources, "/ExtGState", name)
        for key, attribute in (("/LW", "width"), ("/CA", "pen_opacity"), ("/ca", "fill_opacity")):
            if (value := entry(given, key)) is not None:
                self._set(**{attribute: float(value)})

    def _take_space(self, name: str, which: int) -> None:
        space = entry(self._resources, "/ColorSpace", name)
        is_tint = list(self._state.is_tint)
        is_tint[which] = isinstance(space, list) and space[0] in ("/Separation", "/DeviceN")
        self._set(is_tint=tuple(is_tint))

    def _layer_of(self, layer: Any) -> str | None:
        if (
            self._layers[-1] is None
            or getattr(getattr(layer, "indirect_reference", None), "idnum", -1) in self._hidden
        ):
            return None
        name = entry(layer, "/Name")
        return str(name) if isinstance(name, str) else self._layers[-1]

    def _begin_layer(self, tag: str = "", name: object = "", *_: object) -> None:
        layer = entry(self._resources, "/Properties", str(name)) if tag == "/OC" else None
        self._layers.append(self._layer_of(layer))

    def _add_clip(self, rings: Rings, is_even_odd: bool) -> None:
        self.painted.clips.append(Clip(rings, is_even_odd, self._state.clip))
        self._state.clip = len(self.painted.clips) - 1

    def _paint(self, operator: bytes) -> None:
        state = self._state
        if operator in _CLOSING and self._rings:
            self._close()
        rings = [ring for ring in self._rings if len(ring) > 1]
        self._rings = []
        layer = self._layers[-1]
        paints = self.painted.paints
        if rings and layer is not None:
            if operator in _FILLING and state.fill_opacity:
                looks = False, operator.endswith(b"*"), state.fill_opacity >= 1
                paints.append(Paint(rings, state.fill, None, *looks, layer, state.clip))
            if operator in _STROKING and state.pen_opacity:
                a, b, c, d, *_ = state.matrix
                width = state.width * math.sqrt(abs(a * d - b * c))
                paints.append(
                    Paint(rings, state.pen, width, state.is_dashed, False, True, layer, state.clip)
                )
        if self._clipping and rings:
            self._add_clip(rings, self._clipping.endswith(b"*"))
        self._clipping = None
        if len(paints) > MAX_PATHS:
            raise too_large(self._file)

    def _image(self, pixels: int) -> None:
        if self._layers[-1] is not None:
            self.painted.images.append((self._rectangle(0, 0, 1, 1), pixels))

    def _place(self, name: str) -> None:
        placed = entry(self._resources, "/XObject", name)
        if entry(placed, "/Subtype") == "/Image":
            self._image(int(entry(placed, "/Width") or 0) * int(entry(placed, "/Height") or 0))
        elif (
            placed is not None
            and id(placed) not in self._forms
            and len(self._forms) < _DEEPEST_FORM
        ):
            before = self._state, self._saved, self._layers
            self._state = replace(self._state)
            self._saved = []
            self._layers = [self._layer_of(entry(placed, "/OC"))]
            self._forms.append(id(placed))
            try:
                self._set(matrix=_then(entry(placed, "/Matrix") or _IDENTITY, self._state.matrix))
                if box := entry(placed, "/BBox"):
                    x0, y0, x1, y1 = map(float, box)
                    self._add_clip([self._rectangle(x0, y0, x1 - x0, y1 - y0)], False)
                self.follow(placed.get_data(), entry(placed, "/Resources") or self._resources)
            finally:
                self._forms.pop()
                self._state, self._saved, self._layers = before

    def _take_font(self, name: str, size: float) -> None:
        font = entry(self._resources, "/Font", name)
        if id(font) not in self._fonts:
            self._fonts[id(font)] = Font(font)
        self._set(font=self._fonts[id(font)], font_size=float(size))

    def _move_text(self, matrix: Matrix) -> None:
        self._text_matrix = matrix
        self._line_matrix = matrix

    def _next_line(self, x: float, y: float) -> None:
        self._move_text(_then((1, 0, 0, 1, x, y), self._line_matrix))

    def _next_line_and_leading(self, x: float, y: float) -> None:
        self._set(leading=-y)
        self._next_line(x, y)

    def _write_next_line(self, text: bytes) -> None:
        self._next_line(0, -self._state.leading)
        self._write(text)

    def _write(self, *parts: bytes | float) -> None:
        state = self._state
        text = ""
        width = 0.0
        for part in parts:
            if isinstance(part, bytes) and state.font is not None:
                letters, advance = state.font.read(part)
                text += letters
                width += advance
            elif isinstance(part, float):
                text += " " if -part > _SPACE_THOUSANDTHS else ""
                width -= part / 1000
        matrix = _then(self._text_matrix, state.matrix)
        begin, end, top = (
            _placed(matrix, *at)
            for at in ((0, 0), (width * state.font_size, 0), (0, state.font_size))
        )
        self._text_matrix = _then((1, 0, 0, 1, width * state.font_size, 0), self._text_matrix)
        if text and self._layers[-1] is not None:
            self.painted.words.append(Words(text, begin, end, abs(top - begin)))

    def follow(self, content: bytes, resources: Any) -> None:
        """An operator whose operands make no sense is passed over, as viewers do."""
        self._bytes += max(len(content), _CHECKED_OPERATIONS // 100)
        if self._bytes > MAX_CONTENT_BYTES:
            raise too_large(self._file)
        outer = self._resources
        self._resources = resources
        for count, (operator, operands) in enumerate(operations(content)):
            if not count % _CHECKED_OPERATIONS:
                self._monitor.check()
            if operator == b"Do" and operands:
                self._place(str(operands[-1]))
            elif (handler := self._handlers.get(operator)) is not None:
                with suppress(IndexError, OverflowError, TypeError, ValueError):
                    handler(*operands)
            elif operator in (b"W", b"W*"):
                self._clipping = operator
            elif operator in _STROKING or operator in _FILLING or operator == b"n":
                self._paint(operator)
        self._resources = outer


def painted_on(leaflet: Leaflet, path: Path, monitor: Monitor) -> Painted:
    """Within :func:`reading_pdf`."""
    painter = _Painter(leaflet, path, monitor)
    contents = entry(leaflet.page, "/Contents")
    streams = contents if isinstance(contents, list) else [] if contents is None else [contents]
    content = bytearray()
    for stream in streams:
        content += stream.get_object().get_data() + b"\n"
        if len(content) > MAX_CONTENT_BYTES:
            raise too_large(path)
    painter.follow(bytes(content), entry(leaflet.page, "/Resources"))
    return painter.painted
