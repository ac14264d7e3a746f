"""The one door through which user-facing text passes, so that a host can translate it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from numbers import Real
from string import Formatter
from typing import cast

#: Takes a message for the user: a warning, or a line for the log.
Warn = Callable[[str], None]

_translate: Callable[[str], str] = str
#: The names that a message lists, unless it says otherwise.
_MOST_LISTED = 8


def set_translator(translate: Callable[[str], str] | None) -> None:
    """Send all messages through ``translate``; ``None`` restores English."""
    global _translate
    _translate = translate or str


def tr(text: str, /, singular: str = "", **values: object) -> str:
    """Translate ``text``, which must be a literal, then fill in its ``{placeholders}``.

    The literal ``singular`` takes its place if the value ``count`` is 1.
    """
    translated = _translate(singular if singular and values["count"] == 1 else text)
    return _Local().format(translated, **values) if values else translated


def number(value: float, spec: str) -> str:
    """A number in that format, with the marks of the user's language."""
    sample = tr("1,000.5")
    return format(value, spec).translate({ord(","): sample[1], ord("."): sample[-2]})


class _Local(Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        is_number = isinstance(value, Real)
        return number(cast(float, value), format_spec) if is_number else format(value, format_spec)


def listed(names: Sequence[str], most: int = _MOST_LISTED) -> str:
    """The first few names, and how many more there are."""
    shown = ", ".join(names[:most])
    if len(names) <= most:
        return shown
    return tr("{names} and {count} more", names=shown, count=len(names) - most)


def tr_later(text: str, /) -> Callable[[], str]:
    """For a literal that is written down before the language is known: call the result."""
    return lambda: _translate(text)
