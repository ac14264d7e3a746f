"""Fold many like warnings about features into one."""

from __future__ import annotations

import re

from .messages import listed, tr

#: Up to so many like warnings are each shown.
_MOST_SHOWN = 20
_MOST_NAMED_FEATURES = 5


class About(str):
    """A message about one feature, which remembers both."""

    name: str
    message: str


def about(name: str, message: object) -> str:
    """A message with the feature that it concerns."""
    text = About(tr("Feature {name}: {message}", name=name, message=message))
    text.name = name
    text.message = str(message)
    return text


def folded(warnings: list[About]) -> list[str]:
    """The warnings, but one for all that differ only in numbers and in what is in brackets."""
    kinds: dict[str, list[About]] = {}
    for warning in warnings:
        kinds.setdefault(re.sub(r"\(.*\)|[-\d.,]+", "", warning.message), []).append(warning)
    found: list[str] = []
    for like in kinds.values():
        if len(like) <= _MOST_SHOWN:
            found += like
            continue
        names = list(dict.fromkeys(warning.name for warning in like))
        found.append(
            tr(
                "{count} like warnings, for the features {names}. The first: {message}",
                count=len(like),
                names=listed(names, _MOST_NAMED_FEATURES),
                message=like[0].message,
            )
        )
    return found
