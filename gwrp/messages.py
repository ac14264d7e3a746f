"""The one door through which user-facing text passes, so that a host can translate it."""

from __future__ import annotations

from collections.abc import Callable

_translate: Callable[[str], str] = str


def set_translator(translate: Callable[[str], str] | None) -> None:
    """Send all messages through ``translate``; ``None`` restores English."""
    global _translate
    _translate = translate or str


def tr(text: str, /, **values: object) -> str:
    """Translate ``text``, which must be a literal, then fill in its ``{placeholders}``."""
    translated = _translate(text)
    return translated.format(**values) if values else translated
