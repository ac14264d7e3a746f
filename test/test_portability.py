"""Rules that keep one code base running on QGIS 3.22 to 4.x, checked without Qt 6."""

import ast
import importlib
import re

import pytest

from scripts.headless import ROOT

FILES = [ROOT / "__init__.py"]
FILES += [
    path for name in ("algorithms", "gwrp_provider", "gwrp") for path in (ROOT / name).rglob("*.py")
]
FORBIDDEN = r"PyQt[56]|\.exec_\(|QRegExp|resources_rc|^\s*import sip|"
FORBIDDEN += r"Qgis\.Processing|\bprint\("


def unscoped_enums(source):
    """Members reached as Class.Member, which Qt 6 only has as Class.Enum.Member."""
    modules = [
        importlib.import_module(f"qgis.{name}")
        for name in ("core", "gui", "PyQt.QtCore", "PyQt.QtGui", "PyQt.QtWidgets")
    ]
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Attribute):
            owner = getattr(node.value, "id", None) or getattr(node.value, "attr", "")
            for module in modules if owner.startswith("Q") else ():
                member = getattr(getattr(module, owner, None), node.attr, None)
                if isinstance(member, int) and type(member) is not int:
                    yield f"{owner}.{node.attr}"


def test_the_enum_check_finds_what_it_should(plugin):
    source = "QgsFeatureSink.FastInsert, QgsFeatureSink.Flag.FastInsert, QtCore.QVariant.Int"
    assert sorted(unscoped_enums(source)) == ["QVariant.Int", "QgsFeatureSink.FastInsert"]


@pytest.mark.parametrize("path", FILES, ids=lambda path: str(path.relative_to(ROOT)))
def test_qt6_and_python_39_rules(plugin, path):
    source = path.read_text(encoding="utf-8")
    ast.parse(source, feature_version=(3, 9))
    assert not re.findall(FORBIDDEN, source, re.MULTILINE)
    assert "multiprocessing" not in source or path.parent.name == "cli"  # That is not in the zip.
    assert not list(unscoped_enums(source))
    assert not re.findall(r"^\s*(?:from|import) (?:wec_gwrp|gwrp|algorithms)", source, re.MULTILINE)
