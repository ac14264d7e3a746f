"""The example models, as algorithms of the toolbox."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingFeedback, QgsProcessingModelAlgorithm
from qgis.PyQt.QtWidgets import QDialog

from ..gwrp.base.messages import tr, tr_later
from .resources import ROOT
from .window.closing import Closing, gathered, running_dialog
from .window.manual import manual_url

#: By the name of its file, each one's title.
MODELS = {
    "cad-to-survey": tr_later("From CAD file to survey"),
    "drawing-to-plan": tr_later("From layers to inspection route"),
    "facade-survey": tr_later("Facade survey"),
    "published-method": tr_later("Published method"),
}


class ExampleModel(QgsProcessingModelAlgorithm):
    """Its id does not change with the language."""

    def __init__(self, file: str) -> None:
        super().__init__()
        self._file = file
        self._closing = Closing()
        self._dialog: QDialog | None = None
        self.fromFile(str(ROOT / "examples" / f"{file}.model3"))

    def createInstance(self) -> ExampleModel:
        return ExampleModel(self._file)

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
        with gathered() as self._closing:
            try:
                results = super().processAlgorithm(parameters, context, feedback)
            except Exception:
                self._closing.log(feedback)
                raise
        self._closing.end_of_work(feedback, self._dialog)
        return dict(results)

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        self._closing.end_of_run(feedback, self._dialog)
        return {}

    def name(self) -> str:
        return "example" + self._file.replace("-", "")

    def displayName(self) -> str:
        return MODELS[self._file]()

    def groupId(self) -> str:
        return "examples"

    def group(self) -> str:
        return tr("Example models")

    def shortHelpString(self) -> str:
        return tr(
            "A chain of this plugin's algorithms. To change it, open a copy of {file} in the "
            "modeler.",
            file=ROOT / "examples" / f"{self._file}.model3",
        )

    def helpUrl(self) -> str:
        return manual_url("headless#models")
