"""Offer the packages that the zip brings. Notice others that are missing, too old or at odds with
QGIS's GEOS, and say how to mend that."""

from __future__ import annotations

import ctypes
import re
import sys
from importlib import import_module, metadata
from pathlib import Path
from types import ModuleType

from ..gwrp.base.install import MINIMUMS, install_hint
from ..gwrp.base.messages import tr

_BUNDLED = Path(__file__).resolve().parent.parent / "bundled"
#: A copy that is installed, and older than this, gives way to the bundled one.
_OLDEST_INSTALLED = {"ezdxf": "1.4", "pypdf": "6.21", "typing_extensions": "4.6"}


def _version(text: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", text)[:3]))


def _is_too_old(name: str) -> bool:
    try:
        return _version(metadata.version(name)) < _version(_OLDEST_INSTALLED[name])
    except (KeyError, metadata.PackageNotFoundError):
        return False


def add_bundled_packages() -> None:
    """Put each behind any copy that is installed. A checkout has none."""
    for folder in sorted(_BUNDLED.glob("*")):
        if str(folder) not in sys.path:
            sys.path.insert(0 if _is_too_old(folder.name) else len(sys.path), str(folder))


def _answering_geos() -> tuple[int, ...]:
    """The version of a GEOS that catches the calls of every library in this process, if any.

    The QGIS programs on Linux have one. A Python script that imports ``qgis`` has none.
    """
    if not sys.platform.startswith("linux"):
        return ()
    function = getattr(ctypes.CDLL(None), "GEOSversion", None)
    if function is None:
        return ()
    function.restype = ctypes.c_char_p
    return _version(function().decode())


def _shapely_works(shapely: ModuleType) -> bool:
    """Whether its calls all land in one GEOS. If some do not, freeing memory can crash QGIS."""
    answering = _answering_geos()
    if answering and answering[:2] < tuple(shapely.geos_version[:2]):
        return False
    try:
        point = shapely.from_wkb(shapely.to_wkb(shapely.from_wkt("POINT (1 2)")))
        return bool(point.wkt == "POINT (1 2)")
    except Exception:  # Each mismatch fails in a way of its own.
        return False


def _fault(name: str) -> str:
    try:
        module = import_module(name)
    except Exception as error:  # A broken binary package raises more than ImportError.
        return tr("The Python package {name} cannot be loaded ({error}).", name=name, error=error)
    if _version(module.__version__) < _version(MINIMUMS[name]):
        return tr(
            "The Python package {name} is version {found}; {wanted} or later is needed.",
            name=name,
            found=module.__version__,
            wanted=MINIMUMS[name],
        )
    if name == "shapely" and not _shapely_works(module):
        return tr(
            "Shapely was built for GEOS {built}, but its calls land in the GEOS of QGIS. That mix "
            "gives wrong results and crashes.",
            built=module.geos_version_string,
        )
    return ""


def faulty_packages() -> dict[str, str]:
    """What is wrong with each of the packages that every algorithm needs."""
    return {name: fault for name in MINIMUMS if (fault := _fault(name))}


def dependency_problem() -> str:
    """All the faults and the one command that mends them, or nothing."""
    faults = faulty_packages()
    if not faults:
        return ""
    cause = " ".join(faults.values())
    hint = install_hint(*faults)
    return tr("{cause} Mend it, then restart QGIS. {hint}", cause=cause, hint=hint)
