"""Run the plugin in a throwaway QGIS profile, so that the user's own is never touched."""

from __future__ import annotations

import gc
import json
import os
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
#: Where the QGIS that belongs to this Python is: the system's, or a conda environment's.
_PROGRAMS = Path(sys.base_prefix, "bin")


class Refused(Exception):
    """``qgis_process`` ended with an error; the message is all that it printed."""


class Profile:
    """A QGIS profile in ``folder`` with the plugin enabled; by default a link to this checkout."""

    def __init__(self, folder: Path, linked: bool = True, locale: str = "") -> None:
        home = folder / "profiles" / "default"
        self.plugins = home / "python" / "plugins"
        self.plugins.mkdir(parents=True)
        if linked:
            (self.plugins / "wec_gwrp").symlink_to(ROOT)
        settings = "[PythonPlugins]\nwec_gwrp=true\nprocessing=true\n"
        if locale:
            settings += f"[locale]\noverrideFlag=true\nuserLocale={locale}\n"
        (home / "QGIS").mkdir()
        for name in ("QGIS3.ini", "QGIS4.ini"):
            (home / "QGIS" / name).write_text(settings)
        (folder / "runtime").mkdir(mode=0o700)
        # In a conda environment, the second is where the module qgis is.
        python_paths = sysconfig.get_path("purelib"), os.environ.get("PYTHONPATH")
        self.variables = {
            "QGIS_CUSTOM_CONFIG_PATH": str(folder),
            "QT_QPA_PLATFORM": "offscreen",
            "XDG_RUNTIME_DIR": str(folder / "runtime"),
            "XDG_CONFIG_HOME": str(folder / "config"),
            "XDG_DATA_HOME": str(folder / "data"),
            "XDG_CACHE_HOME": str(folder / "cache"),
            "PYTHONPATH": os.pathsep.join(filter(None, python_paths)),
            # QGIS finds its Python by the PATH, where another installation may come first.
            "PATH": f"{_PROGRAMS}{os.pathsep}{os.environ['PATH']}",
            "LC_ALL": "C.UTF-8",
        }

    @property
    def environment(self) -> dict[str, str]:
        """For a process that is to use this profile."""
        return {**os.environ, **self.variables}

    def command(self, algorithm: str | Path, **parameters: Any) -> list[str]:
        """The command line for an algorithm or a model file."""
        values = [f"{name}={value}" for name, value in parameters.items()]
        return [qgis_process(), "--json", "run", str(algorithm), "--", *values]

    def run(self, algorithm: str | Path, **parameters: Any) -> dict[str, Any]:
        """The results, and under ``log`` all that was logged."""
        command = self.command(algorithm, **parameters)
        done = subprocess.run(
            command, env=self.environment, capture_output=True, encoding="utf-8", errors="replace"
        )
        if done.returncode:
            raise Refused(done.stdout + done.stderr)
        answer = json.loads(done.stdout)
        lines = [line for group in answer.get("log", {}).values() for line in group]
        return {**answer["results"], "log": "\n".join(lines)}

    def in_window(
        self, script: Path, out: Path, screen: str = "1400x900", **variables: str
    ) -> None:
        """Run a script, which must end QGIS, in the real window on a virtual screen.

        It finds the examples at ``$GWRP_ROOT`` and may write to ``$GWRP_OUT``.
        """
        extra = {"QT_QPA_PLATFORM": "xcb", "GWRP_ROOT": str(ROOT), "GWRP_OUT": str(out)}
        server = ["xvfb-run", "--auto-servernum", f"--server-args=-screen 0 {screen}x24 -dpi 96"]
        profile = ["--profiles-path", self.variables["QGIS_CUSTOM_CONFIG_PATH"]]
        command = [*server, "qgis", "--nologo", "--noversioncheck", *profile, "--code", str(script)]
        environment = {**self.environment, **extra, **variables}
        subprocess.run(command, env=environment, check=True, timeout=600)

    @contextmanager
    def running(self) -> Iterator[Any]:
        """Start QGIS in this process, which can be done once, and yield the loaded plugin."""
        os.environ.update(self.variables)
        from qgis.core import QgsApplication

        application = QgsApplication([], True)
        application.initQgis()
        sys.path += [str(Path(application.pkgDataPath()) / "python" / "plugins"), str(self.plugins)]
        import_module("processing.core.Processing").Processing.initialize()
        plugin = import_module("wec_gwrp").classFactory(None)
        plugin.initProcessing()
        try:
            yield plugin
        finally:
            plugin.unload()
            gc.collect()  # Layers must go before QGIS does.
            application.exitQgis()


def qgis_process() -> str:
    """The executable. Debian 12's launcher passes a flag that its QGIS rejects, so go past it."""
    found = (shutil.which(name, path=_PROGRAMS) for name in ("qgis_process.bin", "qgis_process"))
    return next(filter(None, found), "qgis_process")
