"""The Processing provider."""

from __future__ import annotations

from html import escape

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..algorithms import ALGORITHMS
from ..gwrp import __version__
from ..gwrp.base.messages import tr
from .dependencies import dependency_problem
from .examples import MODELS, ExampleModel
from .resources import icon_path


class Provider(QgsProcessingProvider):
    """Loads whatever is installed; a missing package is reported when it is needed."""

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
        # A model finds its algorithms through the registry, which learns of them only later.
        if QgsApplication.processingRegistry().providerById(self.id()):
            for file in MODELS:
                self.addAlgorithm(ExampleModel(file))

    def id(self) -> str:
        return "gwrp"

    def name(self) -> str:
        return tr("Inspection routes (WEC-GWRP)")

    def versionInfo(self) -> str:
        return __version__

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icon_path("plugin")

    def warningMessage(self) -> str:
        return escape(dependency_problem(), quote=False)  # QGIS shows it as HTML.
