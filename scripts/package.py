"""Build the zip for the QGIS plugin repository: one top folder, and only what runs or explains."""

from __future__ import annotations

import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
_FILES = ("metadata.txt", "__init__.py", "LICENSE", "README.md")
_FOLDERS = ("algorithms", "gwrp", "gwrp_provider", "icons", "i18n", "examples", "docs")


def build(target: Path) -> None:
    """The same files always give the same zip."""
    paths = [ROOT / name for name in _FILES]
    paths += [path for folder in _FOLDERS for path in sorted((ROOT / folder).rglob("*"))]
    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w") as archive:
        for path in paths:
            relative = path.relative_to(ROOT)
            if path.is_file() and not any(
                part.startswith((".", "__pycache__")) for part in relative.parts
            ):
                entry = zipfile.ZipInfo(f"wec_gwrp/{relative.as_posix()}")
                entry.external_attr = 0o100644 << 16
                archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)


if __name__ == "__main__":
    build(Path(sys.argv[1]))
    print(f"Wrote {sys.argv[1]}")
