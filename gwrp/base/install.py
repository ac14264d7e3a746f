"""The one command that installs packages into the Python that is running, on this platform."""

from __future__ import annotations

import os
import re
import shlex
import sys
import sysconfig
from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module, metadata
from pathlib import Path

from .errors import DependencyError
from .messages import tr

#: The oldest versions on which the engine's tests pass.
MINIMUMS = {"numpy": "1.21", "scipy": "1.9.2", "shapely": "2.0.1"}
#: 2.2 does not compile beside Debian 13's numpy headers.
_NEWEST_BUILDABLE = "<2.2"
#: By family of Linux: the command that installs its packages, and those needed to build Shapely.
_BUILD_TOOLS = {
    "debian": "sudo apt install gcc pkgconf libgeos-dev python3-dev python3-pip",
    "fedora": "sudo dnf install gcc geos-devel python3-devel python3-pip",
    "arch": "sudo pacman -S --needed gcc geos python-pip",
    "suse": "sudo zypper install gcc geos-devel python3-devel python3-pip",
}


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


def linux_family(os_release: str) -> str:
    """The family that the text of ``/etc/os-release`` names, or plain ``linux``."""
    names = " ".join(re.findall(r"^ID(?:_LIKE)?=(.*)", os_release, re.MULTILINE))
    words = re.findall(r"\w+", names.replace("ubuntu", "debian"))
    return next((word for word in words if word in _BUILD_TOOLS), "linux")


def _system() -> str:
    if "FLATPAK_ID" in os.environ or Path("/.flatpak-info").exists():
        return "flatpak"
    if Path(sys.prefix, "conda-meta").is_dir():
        return "conda"
    if not sys.platform.startswith("linux"):
        return "windows" if sys.platform == "win32" else "macos"
    release = Path("/etc/os-release")
    return linux_family(release.read_text(errors="replace") if release.exists() else "")


def _numpy_version() -> str:
    try:
        return getattr(sys.modules.get("numpy"), "__version__", "") or metadata.version("numpy")
    except metadata.PackageNotFoundError:
        return ""


@dataclass(frozen=True)
class Host:
    """What the command depends on. ``numpy`` is its version, or empty if there is none."""

    system: str
    python: str
    pip_flags: str
    numpy: str
    in_qgis: bool

    @classmethod
    def running(cls) -> Host:
        """This Python."""
        flags = ""
        if sys.prefix == sys.base_prefix:
            managed = Path(sysconfig.get_path("stdlib"), "EXTERNALLY-MANAGED").exists()
            flags = " --user" + " --break-system-packages" * managed
        return cls(_system(), _interpreter(), flags, _numpy_version(), "qgis" in sys.modules)

    def _requirements(self, packages: Sequence[str]) -> str:
        """With numpy held to its major version, for which GDAL and Matplotlib were built."""
        limits = {name: [f">={MINIMUMS[name]}"] if name in MINIMUMS else [] for name in packages}
        if self.numpy:
            limits.setdefault("numpy", []).append(f"<{int(self.numpy.split('.')[0]) + 1}")
            if not self.numpy.startswith("1.") and "numpy" not in packages:
                limits["numpy"].insert(0, f">={self.numpy.split('.')[0]}")
        return " ".join(f'"{name}{",".join(of)}"' if of else name for name, of in limits.items())

    def command(self, packages: Sequence[str]) -> str:
        """Installs or mends all the packages, and leaves all others as they are."""
        wanted = self._requirements(packages)
        if self.system == "conda":
            return f'conda install --prefix "{sys.prefix}" --channel conda-forge {wanted}'
        if self.system == "windows":
            return f"python -m pip install {wanted}"
        pip = f"{shlex.quote(self.python)} -m pip"
        flags = self.pip_flags
        if self.system == "flatpak":
            app = os.environ.get("FLATPAK_ID", "org.qgis.qgis")
            pip = f"flatpak run --devel --command=pip3 {app}"
            flags = " --user"
        if "shapely" not in packages or self.system == "macos" or not self.in_qgis:
            return f"{pip} install {wanted}{flags}"
        # Shapely must share the GEOS of QGIS, so it is built, and over any wheel that is there.
        others = self._requirements([name for name in packages if name != "shapely"])
        shapely = f'"shapely>={MINIMUMS["shapely"]},{_NEWEST_BUILDABLE}"'
        steps = [
            _BUILD_TOOLS.get(self.system, ""),
            f"{pip} install {others}{flags}" * (len(packages) > 1),
            f"{pip} install --force-reinstall --no-deps --no-binary shapely {shapely}{flags}",
        ]
        return " && ".join(filter(None, steps))

    def hint(self, packages: Sequence[str]) -> str:
        """One sentence that ends in the command."""
        command = self.command(packages)
        if self.system == "windows" and self.in_qgis:
            return tr("In the OSGeo4W Shell, run: {command}", command=command)
        return tr("In a terminal, run: {command}", command=command)


def install_hint(*packages: str) -> str:
    """:meth:`Host.hint` for this Python."""
    return Host.running().hint(packages)


def require_package(name: str, distribution: str = "") -> None:
    """Refuse, with the command that installs it, if a package cannot be imported."""
    try:
        import_module(name)
    except ImportError as error:
        cause = tr("The Python package {name} cannot be loaded ({error}).", name=name, error=error)
        raise DependencyError(f"{cause} {install_hint(distribution or name)}") from error
