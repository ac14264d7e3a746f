"""Notice a package that is missing, too old or built for another GEOS, and say how to mend it."""

from __future__ import annotations

import re
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

from qgis.core import Qgis

from ..gwrp.install import install_hint
from ..gwrp.messages import tr

_REQUIRED = {"numpy": (1, 21), "scipy": (1, 9), "shapely": (2, 0)}


def _version(text: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", text)[:2]))


def _foreign_geos(shapely: Any) -> bool:
    """On Linux, Shapely's calls land in the GEOS that QGIS has loaded, whichever it brought."""
    built, running = tuple(shapely.geos_version[:2]), _version(Qgis.geosVersion())
    bundled = any(Path(shapely.__file__).parent.parent.glob("[sS]hapely.libs/libgeos*"))
    return sys.platform.startswith("linux") and (built > running or (bundled and built != running))


def dependency_problem() -> str:
    """What is wrong with the packages that every algorithm needs, or nothing."""
    for name, least in _REQUIRED.items():
        wanted = ".".join(map(str, least))
        hint = install_hint(f'"{name}>={wanted}"', from_source=name == "shapely")
        try:
            module = import_module(name)
        except Exception as error:  # A broken binary package raises more than ImportError.
            cause = tr(
                "The Python package {name} cannot be loaded ({error}).", name=name, error=error
            )
        else:
            if _version(module.__version__) < least:
                cause = tr(
                    "The Python package {name} is version {found}; {wanted} or later is needed.",
                    name=name,
                    found=module.__version__,
                    wanted=wanted,
                )
            elif name == "shapely" and _foreign_geos(module):
                cause = tr(
                    "Shapely was built for GEOS {built}, but QGIS runs GEOS {running}. That mix "
                    "gives wrong results and crashes.",
                    built=module.geos_version_string,
                    running=Qgis.geosVersion().split("-")[0],
                )
            else:
                continue
        return tr("{cause} Mend it, then restart QGIS. {hint}", cause=cause, hint=hint)
    return ""
