"""Turn a DWG file into DXF, with a converter that the user has installed."""

from __future__ import annotations

import os
import shutil
import subprocess  # nosec B404
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ...base.errors import InputError
from ...base.messages import tr
from ...base.progress import Monitor

#: Between two looks at Cancel.
_WAIT_SECONDS = 0.1
_ODA = "ODAFileConverter"


def _oda_converter() -> str | None:
    """Its installers do not put it on the path on Windows and macOS."""
    installed = [
        *Path(os.environ.get("PROGRAMFILES", "/"), "ODA").glob(f"{_ODA}*/{_ODA}.exe"),
        *Path("/Applications").glob(f"{_ODA}.app/Contents/MacOS/{_ODA}"),
    ]
    return shutil.which(_ODA) or (str(max(installed)) if installed else None)


def _commands(source: Path, target: Path) -> list[list[str]]:
    """ODA's converter reads more, so it goes first. It converts a whole folder."""
    commands = []
    if oda := _oda_converter():
        commands.append([oda, str(source.parent), str(target.parent), "ACAD2018", "DXF", "0", "1"])
    if libredwg := shutil.which("dwg2dxf"):
        commands.append([libredwg, "-y", "-o", str(target), str(source)])
    return commands


def _run(command: list[str], monitor: Monitor) -> None:
    quiet = subprocess.DEVNULL
    no_window = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    # There is no shell, and the arguments are paths of our own making.
    process = subprocess.Popen(  # nosec B603
        command, stdin=quiet, stdout=quiet, stderr=quiet, creationflags=no_window
    )
    try:
        while process.poll() is None:
            monitor.check()
            with suppress(subprocess.TimeoutExpired):
                process.wait(_WAIT_SECONDS)
    finally:
        process.kill()
        process.wait()


@contextmanager
def converted(path: Path, monitor: Monitor) -> Iterator[Path]:
    """A temporary DXF copy of a DWG file."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "dwg", "plan.dwg")
        target = Path(folder, "plan.dxf")
        commands = _commands(source, target)
        if not commands:
            raise InputError(
                tr(
                    "{file} is a DWG file. Save it as DXF in your CAD program. Or install a free "
                    "converter, which is then used by itself: the ODA File Converter, or "
                    "LibreDWG with dwg2dxf on the PATH.",
                    file=path.name,
                )
            )
        source.parent.mkdir()
        shutil.copyfile(path, source)
        for command in commands:
            with suppress(OSError):
                _run(command, monitor)
            if target.is_file() and target.stat().st_size:
                yield target
                return
        raise InputError(
            tr(
                "{converter} could not convert {file}. Save it as DXF in your CAD program.",
                converter=Path(commands[-1][0]).stem,
                file=path.name,
            )
        )
