"""WEC-GWRP for QGIS: where to stop and which way to walk, to see every wall at the least cost."""

from typing import Any


def classFactory(iface: Any) -> Any:
    """The entry point that QGIS calls; ``iface`` is None under ``qgis_process``."""
    from .gwrp_provider.plugin import Plugin

    return Plugin(iface)
