"""Bring ``i18n/*.ts`` into step with the ``tr()`` calls in the source, and compile them.

Qt's own extractors file each message under its class, but the engine has one context for all.
"""

from __future__ import annotations

import ast
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from .headless import ROOT

_LRELEASE = "/usr/lib/qt5/bin/lrelease"


def source_messages() -> list[str]:
    """Every text passed to ``tr``, once."""
    found = []
    for folder in ("algorithms", "gwrp_provider", "gwrp"):
        for path in sorted((ROOT / folder).rglob("*.py")):
            calls = [
                node
                for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
                if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "tr_later")
            ]
            found += [
                ast.literal_eval(text)
                for call in sorted(calls, key=lambda call: call.lineno)
                for text in (call.args[0], *(k.value for k in call.keywords if k.arg == "singular"))
            ]
    return list(dict.fromkeys(found))


def read_catalogue(path: Path) -> dict[str, str]:
    """Source texts and their translations; an unfinished one is empty."""
    messages = ElementTree.parse(path).iter("message")
    return {each.findtext("source", ""): each.findtext("translation", "") for each in messages}


def update(path: Path) -> None:
    """Add new messages as unfinished, drop those that are gone, and compile."""
    known = read_catalogue(path)
    tree = ElementTree.parse(path)
    context = next(tree.iter("context"))
    for message in context.findall("message"):
        context.remove(message)
    for text in source_messages():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        state = {} if known.get(text) else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = known.get(text)
    ElementTree.indent(tree)
    body = ElementTree.tostring(tree.getroot(), encoding="unicode")
    path.write_text(
        f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{body}\n', encoding="utf-8"
    )
    subprocess.run([_LRELEASE, path], check=True)


if __name__ == "__main__":
    for catalogue in sorted((ROOT / "i18n").glob("*.ts")):
        update(catalogue)
