"""The example models, as algorithms of the toolbox."""

from __future__ import annotations

from qgis.core import QgsProcessingModelAlgorithm

from ..gwrp.base.messages import tr, tr_later
from .manual import manual_url
from .resources import ROOT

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
        self.fromFile(str(ROOT / "examples" / f"{file}.model3"))

    def createInstance(self) -> ExampleModel:
        return ExampleModel(self._file)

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
