"""WEC-GWRP for QGIS: where to stop and which way to walk, to see every wall at the least cost."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

    from .gwrp_provider.plugin import Plugin


def classFactory(iface: QgisInterface | None) -> Plugin:
    """The entry point that QGIS calls; ``iface`` is None under ``qgis_process``."""
    from .gwrp_provider.plugin import Plugin

    return Plugin(iface)
