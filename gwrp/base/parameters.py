"""How a parameter is declared. Its check, dialog entry and reference row come from that.

A parameter is a field of a settings class, made by :func:`declare`. Imports nothing heavy.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields, is_dataclass, replace
from numbers import Real
from typing import Any, TypeVar

from .errors import InputError
from .messages import number, tr

T = TypeVar("T")
#: A text that is translated when it is called.
Text = Callable[[], str]


def id_of(keyword: str) -> str:
    """The toolbox's name for one of Python's, which is ``return_`` for ``RETURN``."""
    return keyword.upper().rstrip("_")


@dataclass(frozen=True)
class Parameter:
    """A number of 0 or more, a choice among ``options``, a switch or a text."""

    default: Any
    title: Text
    help: Text
    unit: Text | None = None
    #: What the value 0 stands for, if it is special.
    zero: Text | None = None
    #: What leaving it empty means, to follow the help.
    when_empty: Text | None = None
    kind: type = float
    options: tuple[Text, ...] = ()
    #: A word for each option, which may stand in for its index.
    option_names: tuple[str, ...] = ()
    most: float = math.inf
    excludes_zero: bool = False
    excludes_most: bool = False
    may_be_negative: bool = False
    #: Whether the dialog folds it away; whether a model may lack it; whether a field may give it.
    advanced: bool = False
    optional: bool = False
    per_feature: bool = False
    #: Whether the dialog leaves it empty, though it has a default, so that the data may give it.
    starts_empty: bool = False
    decimals: int = 3
    name: str = ""

    @property
    def id(self) -> str:
        """Its name in the toolbox."""
        return id_of(self.name)

    @property
    def label(self) -> str:
        """As the dialog shows it."""
        notes = [self.unit()] if self.unit else []
        notes += [f"0 = {self.zero()}"] if self.zero else []
        return f"{self.title()} ({', '.join(notes)})" if notes else self.title()

    @property
    def valid_range(self) -> str:
        """In words, for a number."""
        if self.may_be_negative:
            return tr("of either sign")
        if self.most == math.inf:
            return tr("above 0") if self.excludes_zero else tr("of 0 or more")
        if self.excludes_most:
            return tr("above 0 and below {most:g}", most=self.most)
        if self.excludes_zero:
            return tr("above 0 and up to {most:g}", most=self.most)
        return tr("from 0 to {most:g}", most=self.most)

    def shown(self, value: Any) -> str:
        """A value as the user reads it."""
        if self.kind is bool:
            return tr("yes") if value else tr("no")
        if self.options:
            return self.options[int(value)]()
        return value if self.kind is str else number(value, ".10g")

    def index_of(self, value: Any) -> Any:
        """The index of an option that is given by name; any other value as it is."""
        if not (self.options and isinstance(value, str)):
            return value
        name = value.strip().lower()
        if name not in self.option_names:
            raise InputError(
                tr(
                    "{name} is '{value}'. Choose one of {names}, or a number from 0 to {last}.",
                    name=self.id,
                    value=value,
                    names=", ".join(self.option_names),
                    last=len(self.options) - 1,
                )
            )
        return self.option_names.index(name)

    def check(self, value: object) -> None:
        """Refuse a value that is not valid."""
        if (value is None and self.default is None) or self.kind in (str, bool):
            return
        if self.options:
            if value not in range(len(self.options)):
                raise InputError(
                    tr(
                        "{name} is {value}. Choose from 0 to {last}.",
                        name=self.id,
                        value=value,
                        last=len(self.options) - 1,
                    )
                )
            return
        amount = float(value) if isinstance(value, Real) else math.nan
        amount = abs(amount) if self.may_be_negative else amount
        excluded = [0.0] * self.excludes_zero + [self.most] * self.excludes_most
        if not (0 <= amount <= self.most and amount < math.inf) or amount in excluded:
            raise InputError(
                tr(
                    "{name} is {value}. Give a finite number {valid}.",
                    name=self.id,
                    value=value,
                    valid=self.valid_range,
                )
            )


def declare(default: Any, title: Text, text: Text, **traits: Any) -> Any:
    """A field of a settings class; ``traits`` are further attributes of :class:`Parameter`."""
    return field(default=default, metadata={"parameter": Parameter(default, title, text, **traits)})


def parameters_of(settings: Any) -> dict[str, Parameter]:
    """By name, all that a settings class declares, in the classes that it holds too."""
    found = {}
    for each in fields(settings):
        if is_dataclass(each.default):
            found.update(parameters_of(each.default))
        elif "parameter" in each.metadata:
            found[each.name] = replace(each.metadata["parameter"], name=each.name)
    return found


def like(settings: Any, name: str, default: Any, **traits: Any) -> Any:
    """A field as another settings class declares it, with this default and these traits."""
    parameter = replace(parameters_of(settings)[name], default=default, **traits)
    return field(default=default, metadata={"parameter": parameter})


def values_of(settings: Any) -> dict[str, Any]:
    """By name, the values in settings, and in the settings that they hold."""
    found: dict[str, Any] = {}
    for name, value in vars(settings).items():
        found.update(values_of(value) if is_dataclass(value) else {name: value})
    return found


def stated_values(settings: Any) -> tuple[tuple[str, Any], ...]:
    """The name and the value, as a plain one, of each parameter that is not empty."""
    values = values_of(settings)
    return tuple(
        (name, parameter.kind(values[name]))
        for name, parameter in parameters_of(settings).items()
        if values[name] is not None
    )


class Checked:
    """The base of a settings class: it checks its declared fields when it is made."""

    def __post_init__(self: Any) -> None:
        for each in fields(self):
            if "parameter" in each.metadata:
                parameter = replace(each.metadata["parameter"], name=each.name)
                parameter.check(getattr(self, each.name))


def settings_from(settings: type[T], values: Mapping[str, Any]) -> T:
    """Settings from values by name. What is missing keeps its default; the rest is ignored."""
    given = {}
    for each in fields(settings):  # type: ignore[arg-type]
        if is_dataclass(each.default):
            given[each.name] = settings_from(type(each.default), values)
        elif each.name in values:
            given[each.name] = values[each.name]
    return settings(**given)


def with_indices(parameters: Iterable[Parameter], values: Mapping[str, Any]) -> dict[str, Any]:
    """The values of these parameters, with each choice that is given by name as its index."""
    given = (each for each in parameters if each.name in values)
    return {each.name: each.index_of(values[each.name]) for each in given}
