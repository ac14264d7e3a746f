"""The command that installs packages into the Python that is running, on this platform."""

from __future__ import annotations

import os
import shlex
import sys
import sysconfig
from pathlib import Path

from .messages import tr


def _interpreter() -> str:
    """Inside QGIS, ``sys.executable`` may be QGIS itself."""
    if Path(sys.executable).name.lower().startswith("python"):
        return sys.executable
    beside = Path(sys.executable).parent
    for folder in (Path(sys.prefix) / "bin", beside / "bin", beside):
        for name in ("python3", "python"):
            if (folder / name).exists():
                return str(folder / name)
    return "python3"


def install_hint(packages: str, from_source: bool = False, platform: str = sys.platform) -> str:
    """One sentence that ends in the command to run. ``from_source`` concerns Shapely on Linux."""
    if platform == "win32":
        command = f"python -m pip install --upgrade {packages}"
        if "qgis" in sys.modules:
            return tr("In the OSGeo4W Shell, run: {command}", command=command)
        return tr("In a terminal, run: {command}", command=command)
    command = f"{shlex.quote(_interpreter())} -m pip install --upgrade"
    if sys.prefix == sys.base_prefix and "CONDA_PREFIX" not in os.environ:
        command += " --user"
        if (Path(sysconfig.get_path("stdlib")) / "EXTERNALLY-MANAGED").exists():
            command += " --break-system-packages"
    if from_source and platform.startswith("linux"):
        command = (
            f"sudo apt install gcc pkgconf libgeos-dev python3-dev python3-pip && {command} "
            "--force-reinstall --no-deps --no-binary shapely"
        )
        packages = '"shapely>=2.0,<2.2"'  # 2.2 does not compile beside Debian 13's numpy headers.
    return tr("In a terminal, run: {command}", command=f"{command} {packages}")
