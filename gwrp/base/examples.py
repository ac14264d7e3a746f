"""The example files, which lie in the package once it is installed, and else beside it."""

from __future__ import annotations

from pathlib import Path

from .errors import InputError
from .messages import tr

_PACKAGE = Path(__file__).resolve().parent.parent


def example_folder() -> Path:
    """Where they are."""
    inside = _PACKAGE / "examples"
    return inside if inside.is_dir() else _PACKAGE.parent / "examples"


def example(name: str) -> Path:
    """The path of an example file, such as ``practice.dxf``."""
    names = sorted(path.name for path in example_folder().iterdir())
    if name not in names:
        raise InputError(
            tr(
                "There is no example '{name}'. Choose one of {names}.",
                name=name,
                names=", ".join(names),
            )
        )
    return example_folder() / name
