"""The devices that a user has saved under a name, in the QGIS profile."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

from qgis.core import QgsSettings

from ...gwrp.editing.job import device_parameters

_SETTING = "wec_gwrp/devices"


def saved_devices() -> dict[str, dict[str, Any]]:
    """By name, the values of each. Those that this release does not know are left out."""
    known = device_parameters()
    try:
        devices = json.loads(QgsSettings().value(_SETTING, "{}", str))
        return {
            name: {key: value for key, value in values.items() if key in known}
            for name, values in devices.items()
        }
    except (AttributeError, ValueError):
        return {}


def save_device(name: str, values: Mapping[str, Any] | None) -> None:
    """None removes it."""
    devices = {**saved_devices(), name: values}
    kept = {name: values for name, values in sorted(devices.items()) if values is not None}
    QgsSettings().setValue(_SETTING, json.dumps(kept))
