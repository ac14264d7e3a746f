"""The plain values of a run's parameters."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingContext, QgsProcessingFeedback, QgsProcessingParameters

from ..reading.layers import plain
from .log import Log

if TYPE_CHECKING:
    from ...algorithms.base import Algorithm


class RunValues(Log):
    """What the user typed and chose."""

    def __init__(
        self,
        algorithm: Algorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        super().__init__(feedback, algorithm.with_labels)
        self._algorithm = algorithm
        self._parameters = parameters
        self._context = context

    def value(self, name: str, kind: str = "Double") -> Any:
        """A parameter, read by ``parameterAs<kind>``."""
        return getattr(self._algorithm, f"parameterAs{kind}")(self._parameters, name, self._context)

    def given(self, name: str) -> bool:
        """Whether the user filled in this parameter."""
        value = plain(self._parameters.get(name))
        return value is not None and value != ""

    @property
    def level_field(self) -> str:
        """``LEVEL_FIELD``; empty if there is none."""
        return str(self.value("LEVEL_FIELD", "String")) if self.given("LEVEL_FIELD") else ""

    @cached_property
    def values(self) -> dict[str, Any]:
        """The declared parameters by their Python names, but for those that are data-defined."""
        kinds = {float: "Double", int: "Int", bool: "Boolean", str: "String"}
        values: dict[str, Any] = {}
        for each in self._algorithm.declared():
            if each.default is None and not self.given(each.id):
                values[each.name] = None
            elif not (each.per_feature and self._is_dynamic(each.id)):
                value = self.value(each.id, "Enum" if each.options else kinds[each.kind])
                values[each.name] = value.strip() if each.kind is str else value
        return values

    def _is_dynamic(self, name: str) -> bool:
        return bool(QgsProcessingParameters.isDynamic(self._parameters, name))
