"""Build the zip for the QGIS plugin repository: one top folder, and only what runs or explains."""

from __future__ import annotations

import hashlib
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
_FILES = ("metadata.txt", "__init__.py", "LICENSE", "README.md")
_FOLDERS = ("algorithms", "gwrp", "gwrp_provider", "icons", "i18n", "examples", "docs")
#: The command starts processes, which the plugin never does.
_COMMAND = ("gwrp/cli/", "gwrp/__main__.py")
_BUNDLED = ROOT / "requirements-bundled.txt"
_PURE_WHEELS = "--no-deps --only-binary :all: --platform any --implementation py --abi none"
#: The plugin repository reads this file, and then scans our own code alone.
_BANDIT = b"[bandit]\nexclude = */bundled/*\n"

Entries = Iterator[tuple[str, bytes]]


def _own_files() -> Entries:
    paths = [ROOT / name for name in _FILES]
    paths += [path for folder in _FOLDERS for path in sorted((ROOT / folder).rglob("*"))]
    for path in paths:
        relative = path.relative_to(ROOT)
        is_hidden = any(part.startswith((".", "__pycache__")) for part in relative.parts)
        if path.is_file() and not is_hidden and not relative.as_posix().startswith(_COMMAND):
            yield relative.as_posix(), path.read_bytes()


def _wheels() -> list[Path]:
    """They are fetched once for each state of their list."""
    folder = ROOT / "build" / f"wheels-{hashlib.sha256(_BUNDLED.read_bytes()).hexdigest()[:8]}"
    if not folder.is_dir():
        folder.parent.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
            fetched = Path(scratch, "wheels")
            options = [*_PURE_WHEELS.split(), "--python-version", "3.9", "--dest", str(fetched)]
            pip = [sys.executable, "-m", "pip", "download", "--quiet", "-r", str(_BUNDLED)]
            subprocess.run([*pip, *options], check=True)
            with suppress(OSError):  # Another build was quicker.
                fetched.rename(folder)
    return sorted(folder.glob("*.whl"))


def _bundled_files() -> Entries:
    """Each package with its licence, in a folder of its own."""
    for path in _wheels():
        with zipfile.ZipFile(path) as wheel:
            for name in sorted(wheel.namelist()):
                if not name.endswith("/") and ".data/" not in name:
                    yield f"bundled/{path.name.split('-')[0]}/{name}", wheel.read(name)


def build(target: Path) -> None:
    """The same files always give the same zip."""
    entries = [*_own_files(), (".bandit", _BANDIT), *_bundled_files()]
    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w") as archive:
        for name, content in entries:
            entry = zipfile.ZipInfo(f"wec_gwrp/{name}")
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)


if __name__ == "__main__":
    build(Path(sys.argv[1]))
    print(f"Wrote {sys.argv[1]}")
