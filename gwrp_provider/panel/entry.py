"""The toolbar's button. The panel itself is loaded when it is first needed."""

from __future__ import annotations

from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import Qgis, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from ...gwrp.base.messages import tr
from ..dependencies import dependency_problem
from ..resources import icon_path
from ..window.notice import show_dependency_problem
from .marks import job_groups

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

    from .desk import Desk
    from .dock import Dock


class PanelEntry:
    """``action`` opens the panel. A project's jobs come back without it."""

    def __init__(self, iface: QgisInterface) -> None:
        self._iface = iface
        self.desk: Desk | None = None
        self.dock: Dock | None = None
        window = iface.mainWindow()
        self.action = QAction(QIcon(icon_path("plugin")), tr("Plan a survey"), window)
        self.action.setObjectName("wec_gwrp_panel")
        self.action.triggered.connect(lambda: self.show())
        iface.registerMainWindowAction(self.action, "Ctrl+Alt+W")
        iface.addToolBarIcon(self.action)
        iface.projectRead.connect(self._restore_jobs)
        self._restore_jobs()

    def _loaded_desk(self) -> Desk | None:
        if self.desk is None and dependency_problem():
            show_dependency_problem(self._iface.messageBar())
        elif self.desk is None:
            from .desk import Desk

            self.desk = Desk()
            self.desk.refused.connect(self._warn_if_hidden)
        return self.desk

    def _warn_if_hidden(self, message: str) -> None:
        if message and (self.dock is None or not self.dock.isVisible()):
            text = escape(message, quote=False)
            self._iface.messageBar().pushMessage("WEC-GWRP", text, Qgis.MessageLevel.Warning, 0)

    def _restore_jobs(self) -> None:
        if job_groups() and (desk := self._loaded_desk()) is not None:
            desk.restore()

    def show(self, file: Path | None = None) -> None:
        """The dock, perhaps with a file opened in it."""
        desk = self._loaded_desk()
        if desk is None:
            return
        if self.dock is None:
            from .dock import Dock

            self.dock = Dock(desk, self._iface.mapCanvas())
            self._iface.addTabifiedDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.dock)
        self.dock.show()
        self.dock.raise_()
        self.dock.take_focus()
        if file is not None:
            desk.open(file)

    def remove(self) -> None:
        """All work ends, and every job is saved."""
        self._iface.projectRead.disconnect(self._restore_jobs)
        if self.desk is not None:
            was_dirty = QgsProject.instance().isDirty()
            self.desk.close()
            QgsProject.instance().setDirty(was_dirty)
        if self.dock is not None:
            self.dock.dispose()
            self._iface.removeDockWidget(self.dock)
            self.dock.deleteLater()
        self._iface.unregisterMainWindowAction(self.action)
        self._iface.removeToolBarIcon(self.action)
        self.action.deleteLater()
