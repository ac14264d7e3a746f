"""The plugin's entries in the Plugins menu."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices, QIcon
from qgis.PyQt.QtWidgets import QAction, QDialog

from ...gwrp.base.messages import tr
from ..resources import ROOT, icon_path
from ..styles.applying import apply_style
from .manual import manual_url

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

_TITLE = "&WEC-GWRP"
_ENTRANCE = "500026,5200000.8 [EPSG:32632]"


class Menu:
    """The usual job, an example to try, and the manual."""

    def __init__(self, iface: QgisInterface) -> None:
        self._iface = iface
        self._dialog: QDialog | None = None
        self._actions = [
            QAction(QIcon(icon_path("plugin")), tr("Plan from a file…"), iface.mainWindow()),
            QAction(tr("Try an example…"), iface.mainWindow()),
            QAction(tr("Manual"), iface.mainWindow()),
        ]
        works = self._open_file_dialog, self._open_example, self._open_manual
        for action, work in zip(self._actions, works):
            action.triggered.connect(work)
            iface.addPluginToMenu(_TITLE, action)

    def _open_file_dialog(self) -> None:
        import processing

        self._dialog = processing.createAlgorithmDialog("gwrp:planfromfile")
        self._dialog.show()

    def _open_manual(self) -> None:
        QDesktopServices.openUrl(QUrl(manual_url()))

    def _open_example(self) -> None:
        import processing

        floor = QgsVectorLayer(str(ROOT / "examples" / "floor.geojson"), tr("Example clinic"))
        floor.setReadOnly(True)
        apply_style(floor, "floor")
        QgsProject.instance().addMapLayer(floor)
        self._iface.setActiveLayer(floor)
        self._iface.zoomToActiveLayer()
        values = {"INPUT": floor, "START_POINT": _ENTRANCE}
        self._dialog = processing.createAlgorithmDialog("gwrp:plansurvey", values)
        self._dialog.show()

    def remove(self) -> None:
        """Take the entries out again."""
        for action in self._actions:
            self._iface.removePluginMenu(_TITLE, action)
            action.deleteLater()
