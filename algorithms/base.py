"""What all the algorithms have in common: identity, checks at the door, and clear errors."""

from __future__ import annotations

import math
import re
import traceback
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsMessageLog,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputDefinition,
    QgsProperty,
)
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QDialog

from ..gwrp.base.errors import Cancelled, GwrpError, unexpected
from ..gwrp.base.messages import tr
from ..gwrp.base.parameters import Parameter
from ..gwrp_provider.dependencies import dependency_problem
from ..gwrp_provider.parameters.entries import Definition, dialog_entry
from ..gwrp_provider.reading.tables import tidy_copy
from ..gwrp_provider.resources import icon_path
from ..gwrp_provider.window.closing import Closing, running_dialog
from ..gwrp_provider.window.manual import manual_url

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


class Algorithm(QgsProcessingAlgorithm):
    """A subclass gives its group, its words, its definitions and :meth:`execute`."""

    #: ``plan``, ``prepare`` or ``analyse``.
    GROUP = ""
    #: The page of the manual that Help opens; if empty, the algorithm's reference.
    PAGE = ""
    _wants_report = False
    _closing: Closing | None = None
    _dialog: QDialog | None = None

    def keywords(self) -> str:
        """Search tags, separated by commas."""
        raise NotImplementedError

    def paragraphs(self) -> list[str]:
        """The help; the first paragraph is also the tooltip."""
        raise NotImplementedError

    def definitions(self) -> list[Definition]:
        """Declared parameters, layers and outputs, in the dialog's order."""
        raise NotImplementedError

    def declared(self) -> list[Parameter]:
        """The parameters that the engine declares."""
        return [each for each in self.definitions() if isinstance(each, Parameter)]

    def with_labels(self, message: str) -> str:
        """The message, and what the dialog calls each parameter that it names, if that differs."""
        labels = []
        for word in dict.fromkeys(re.findall(r"\b[A-Z][A-Z_]{2,}\b", message)):
            definition = self.parameterDefinition(word)
            label = definition.description().partition(" (")[0] if definition else word
            if label.upper() != word.replace("_", " ") and label != word:
                labels.append(tr("“{label}”", label=label))
        if not labels:
            return message
        return tr("{message} In the dialog: {labels}.", message=message, labels=", ".join(labels))

    def execute(self, run: Run) -> None:
        """Do the work, and leave the results in ``run``."""
        raise NotImplementedError

    def createInstance(self) -> Algorithm:
        return type(self)()

    def name(self) -> str:
        return type(self).__name__.lower()

    def groupId(self) -> str:
        return self.GROUP

    def group(self) -> str:
        return {"plan": tr("Plan"), "prepare": tr("Prepare"), "analyse": tr("Analyse")}[self.GROUP]

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icon_path(self.GROUP)

    def tags(self) -> list[str]:
        return self.keywords().split(",")

    def shortDescription(self) -> str:
        return self.paragraphs()[0]

    def shortHelpString(self) -> str:
        return "\n".join(self.paragraphs())

    def helpUrl(self) -> str:
        return manual_url(self.PAGE or "algorithms")

    def hasHtmlOutputs(self) -> bool:
        """The dialog asks this after a run, to announce the report."""
        return self._wants_report

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        for definition in self.definitions():
            if isinstance(definition, QgsProcessingOutputDefinition):
                self.addOutput(definition)
            elif isinstance(definition, Parameter):
                self.addParameter(dialog_entry(definition))
            else:
                self.addParameter(definition)

    def preprocessParameters(self, parameters: dict[str, Any]) -> dict[str, Any]:
        """Read choices by name; and ``field:`` and ``expression:``, as only later QGIS does."""
        readers = {"field": QgsProperty.fromField, "expression": QgsProperty.fromExpression}
        parameters = dict(parameters)
        for definition in self.parameterDefinitions():
            value = parameters.get(definition.name())
            if definition.isDynamic() and isinstance(value, str):
                kind, _, text = value.partition(":")
                parameters[definition.name()] = readers[kind](text) if kind in readers else value
        for parameter in self.declared():
            name = str(parameters.get(parameter.id)).strip().lower() if parameter.options else ""
            if name in parameter.option_names:
                parameters[parameter.id] = parameter.index_of(name)
        return parameters

    def _refusal(self, parameters: dict[str, Any]) -> str:
        """QGIS lets ``nan`` pass, and says of a negative number only that it is incorrect."""
        try:
            for parameter in self.declared():
                value = parameters.get(parameter.id)
                if parameter.options or not isinstance(value, (str, int, float)):
                    continue
                try:
                    value = float(value)
                except ValueError:
                    may_be_empty = parameter.default is None or parameter.starts_empty
                    if not value and may_be_empty:
                        continue
                    value = value or math.nan
                parameter.check(value)
        except GwrpError as error:
            return str(error)
        return dependency_problem()

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        parameters = self.preprocessParameters(parameters)
        self._wants_report = bool(parameters.get("REPORT"))
        refusal = self._refusal(parameters)
        legible = dict(parameters)
        for definition in self.parameterDefinitions():
            value = parameters.get(definition.name())
            if definition.type() == "source" and isinstance(value, str):
                legible[definition.name()] = str((tidy_copy(Path(value)) or [value])[0])
        if refusal:
            return False, self.with_labels(refusal)
        return super().checkParameterValues(legible, context)

    def prepareAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> bool:
        self._dialog = running_dialog(self.id())
        return True

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> dict[str, Any]:
        parameters = self.preprocessParameters(parameters)
        failure = self._refusal(parameters)
        if not failure:
            import numpy as np

            from ..gwrp_provider.runs.run import Run

            run = Run(self, parameters, context, feedback)
            try:
                with np.errstate(invalid="ignore", divide="ignore"):
                    self.execute(run)
                self._closing = run.closing(run.title, run.results.get("REPORT", ""))
                self._closing.end_of_work(feedback, self._dialog)
                return run.results
            except Cancelled:
                run.log_warnings()
                feedback.pushWarning(tr("Cancelled. Nothing was written."))
                return {}
            except (GwrpError, QgsProcessingException) as error:
                failure = str(error)
            except Exception as error:
                QgsMessageLog.logMessage(traceback.format_exc(), "WEC-GWRP")
                failure = unexpected(error)
            run.log_warnings()
        raise QgsProcessingException(self.with_labels(failure))

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        if self._closing is not None:
            self._closing.end_of_run(feedback, self._dialog)
        return {}
