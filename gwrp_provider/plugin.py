"""The object that QGIS loads and unloads."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsApplication

from .dependencies import add_bundled_packages
from .panel.entry import PanelEntry
from .provider import Provider
from .translation import Translation
from .window.closing import Window
from .window.level_box import LevelBox
from .window.menu import Menu
from .window.notice import show_dependency_problem

if TYPE_CHECKING:
    from qgis.gui import QgisInterface


class Plugin:
    """Registers the provider, with or without a window."""

    def __init__(self, iface: QgisInterface | None) -> None:
        self._iface = iface
        self._provider: Provider | None = None
        self._menu: Menu | None = None
        self.panel: PanelEntry | None = None
        self.level_box: LevelBox | None = None
        self._translation = Translation()

    def initProcessing(self) -> None:
        if self._provider is None:
            add_bundled_packages()
            self._translation.install(QgsApplication.locale())
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)
            self._provider.refreshAlgorithms()

    def initGui(self) -> None:
        self.initProcessing()
        if self._iface is not None:
            show_dependency_problem(self._iface.messageBar())
            Window.current = Window(self._iface.messageBar(), self._iface.mapCanvas())
            self.panel = PanelEntry(self._iface)
            self._menu = Menu(self._iface, self.panel)
            self.level_box = LevelBox(self._iface)

    def unload(self) -> None:
        Window.current = None
        if self._menu is not None:
            self._menu.remove()
            self._menu = None
        if self.level_box is not None:
            self.level_box.remove()
            self.level_box = None
        if self.panel is not None:
            self.panel.remove()
            self.panel = None
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider("gwrp")
            self._provider = None
            self._translation.remove()
