"""The toolbar's choice of a level, for results whose floors lie over each other."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsMapLayer, QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QComboBox

from ...gwrp.base.messages import tr
from ..styles.levels import offered_levels, show_level, shown_level

if TYPE_CHECKING:
    from qgis.gui import QgisInterface


def _layers() -> list[QgsMapLayer]:
    return [layer for layer in QgsProject.instance().mapLayers().values() if offered_levels(layer)]


class LevelBox:
    """It is there only while the project has such layers."""

    def __init__(self, iface: QgisInterface) -> None:
        self._iface = iface
        self.box = QComboBox()
        self.box.setObjectName("wec_gwrp_level")
        self.box.setToolTip(tr("The level that the map shows"))
        self.box.setAccessibleName(tr("Level"))
        self.box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.box.activated.connect(self._switch)
        self._action = iface.addToolBarWidget(self.box)
        # A result gets its levels only after it has been added.
        self._soon = QTimer(self.box)
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self._refresh)
        project = QgsProject.instance()
        self._signals = project.layersAdded, project.layersRemoved
        for signal in self._signals:
            signal.connect(self._refresh_soon)
        self._refresh()

    def _refresh_soon(self, _layers: object) -> None:
        self._soon.start(0)

    def _refresh(self) -> None:
        layers = _layers()
        titles = {key: title for layer in layers for key, title in offered_levels(layer).items()}
        shown = [level for level in map(shown_level, layers) if level is not None]
        self.box.clear()
        for level in sorted(titles, reverse=True):
            self.box.addItem(titles[level], level)
        self.box.addItem(tr("All levels"), None)
        self.box.setCurrentIndex(self.box.findData(shown[-1]) if shown else len(titles))
        self._action.setVisible(bool(titles))

    def _switch(self, index: int) -> None:
        level = self.box.itemData(index)
        for layer in _layers():
            if level is None or level in offered_levels(layer):
                show_level(layer, level)

    def remove(self) -> None:
        """Take it out of the toolbar."""
        for signal in self._signals:
            signal.disconnect(self._refresh_soon)
        self._soon.stop()
        self._iface.removeToolBarIcon(self._action)
        self._action.deleteLater()
