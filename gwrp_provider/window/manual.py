"""The manual as web pages, made from its Markdown by Qt, so that it needs no network."""

from __future__ import annotations

import re
from functools import lru_cache
from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtGui import QTextDocument

from ..resources import ROOT

_STYLE = """
body { font: 11pt/1.5 sans-serif; color: #23313f; max-width: 56em; margin: 2em auto }
table { border-collapse: collapse } td { border: 1px solid #ccc; padding: .2em .6em }
td p { margin: 0 }
pre { margin: 0; padding: 0 .6em; background: #f4f4f4; overflow-x: auto } img { max-width: 100% }
"""


def _anchor(heading: str) -> str:
    """The name by which Markdown links to a heading."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def _as_html(page: Path) -> str:
    document = QTextDocument()
    document.setMarkdown(page.read_text(encoding="utf-8"))
    body = re.split("<body[^>]*>", document.toHtml())[1]
    body = re.sub(r"<(p|pre|h\d|li|ul|ol|td|table)\b[^>]*>", r"<\1>", body)
    body = re.sub(r"font-size:[^;]*;", "", body)

    def heading(found: re.Match[str]) -> str:
        name = _anchor(re.sub("<[^>]*>|&.*?;", "", found[2]))
        return f'<{found[1]} id="{name}">{found[2]}</{found[1]}>'

    def link(found: re.Match[str]) -> str:
        target = (page.parent / found[2]).resolve()
        return f'{found[1]}="{target.stem + ".html" if target.suffix == ".md" else target.as_uri()}'

    body = re.sub(r"<(h\d)>(.*?)</h\d>", heading, body)
    body = re.sub(r'\b(href|src)="([^"#:]+)(?=["#])', link, body)
    head = f'<meta charset="utf-8"><title>WEC-GWRP</title><style>{_STYLE}</style>'
    return f'<!DOCTYPE html><html><head>{head}</head><body><a href="README.html">WEC-GWRP</a>{body}'


@lru_cache(1)
def _written() -> Path | None:
    """The folder with the pages, which are written once a session; None if they cannot be."""
    folder = Path(QgsApplication.qgisSettingsDirPath()).resolve() / "wec_gwrp_manual"
    try:
        folder.mkdir(exist_ok=True)
        for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
            (folder / f"{page.stem}.html").write_text(_as_html(page), encoding="utf-8")
    except (OSError, AttributeError):  # Qt reads Markdown from 5.14 on.
        return None
    return folder


def manual_url(page: str = "README") -> str:
    """The address of a page, such as ``floors#from-layers``."""
    name, mark, section = page.partition("#")
    folder = _written()
    source = ROOT / ("" if name == "README" else "docs") / f"{name}.md"
    return (folder / f"{name}.html" if folder else source).as_uri() + mark + section
