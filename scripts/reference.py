"""Write ``docs/algorithms.md`` from the algorithms themselves."""

from __future__ import annotations

import math
import re
import tempfile
from pathlib import Path
from typing import Any

from .headless import ROOT, Profile

PAGE = ROOT / "docs" / "algorithms.md"
_HEAD = """# Algorithm reference

Written by `make docs` from the algorithms' own help. Lengths are metres on the ground. The fields
of the output layers are in [Results](results.md).
"""


def _default(parameter: Any) -> str:
    from qgis.core import QgsProcessingParameterDefinition

    value = parameter.defaultValue()
    if isinstance(value, (int, float)):
        return str(value).lower() if isinstance(value, bool) else f"{value:g}"
    optional = parameter.flags() & QgsProcessingParameterDefinition.Flag.FlagOptional
    return "none" if optional else "required"


def _meaning(parameter: Any) -> str:
    text = f"{parameter.description()}. {parameter.help()}"
    for declared in parameter.algorithm().declared():
        if declared.id == parameter.name() and declared.most < math.inf:
            text += f" A number {declared.valid_range}."
    if parameter.type() == "enum":
        text += (
            " " + ", ".join(f"{i} {option}" for i, option in enumerate(parameter.options())) + "."
        )
    if parameter.isDynamic():
        text += " Can be data-defined."
    return f"Output: {text}" if parameter.isDestination() else text


def page() -> str:
    """The text of the page. QGIS must have been started."""
    from qgis.core import QgsApplication

    algorithms = QgsApplication.processingRegistry().providerById("gwrp").algorithms()
    order = ("plan", "prepare", "analyse")
    lines: list[str] = [_HEAD]
    described = set()
    algorithms = [each for each in algorithms if each.groupId() in order]
    for algorithm in sorted(algorithms, key=lambda a: (order.index(a.groupId()), a.name())):
        lines += [
            f"## {algorithm.displayName()}",
            "",
            f"`{algorithm.id()}`, in the group {algorithm.group()}.",
            "",
        ]
        for paragraph in algorithm.shortHelpString().splitlines():
            lines += [re.sub("</?i>", "*", re.sub("</?b>", "**", paragraph)), ""]
        lines += ["| Parameter | Default | Meaning |", "|---|---|---|"]
        shared = []
        for parameter in algorithm.parameterDefinitions():
            row = f"| `{parameter.name()}` | {_default(parameter)} | {_meaning(parameter)} |"
            if row in described:
                shared.append(f"`{parameter.name()}`")
            else:
                lines.append(row)
                described.add(row)
        if shared:
            lines.append(f"| {', '.join(shared)} | | As above. |")
        outputs = algorithm.outputDefinitions()
        values = [
            f"`{each.name()}`" for each in outputs if not algorithm.parameterDefinition(each.name())
        ]
        lines += ["", f"Values for the modeler: {', '.join(values)}.", ""] if values else [""]
    return "\n".join(lines)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, Profile(Path(scratch)).running():
        PAGE.write_text(page(), encoding="utf-8")
