"""The plugin's entries in the Plugins menu."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QAction

from ...gwrp.base.messages import tr
from ..resources import EXAMPLE_DRAWING
from .manual import manual_url

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

    from ..panel.entry import PanelEntry

_TITLE = "&WEC-GWRP"


class Menu:
    """The panel, an example to try in it, and the manual."""

    def __init__(self, iface: QgisInterface, panel: PanelEntry) -> None:
        self._iface = iface
        example = QAction(tr("Try an example"), iface.mainWindow())
        example.triggered.connect(lambda: panel.show(EXAMPLE_DRAWING))
        manual = QAction(tr("Manual"), iface.mainWindow())
        manual.triggered.connect(lambda: QDesktopServices.openUrl(QUrl(manual_url())))
        self._panel_action = panel.action
        self._actions = example, manual
        for action in (self._panel_action, *self._actions):
            iface.addPluginToMenu(_TITLE, action)

    def remove(self) -> None:
        """Take the entries out again."""
        self._iface.removePluginMenu(_TITLE, self._panel_action)
        for action in self._actions:
            self._iface.removePluginMenu(_TITLE, action)
            action.deleteLater()
