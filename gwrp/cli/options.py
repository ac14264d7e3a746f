"""The command's options, which are the declared parameters. Imports nothing heavy."""

from __future__ import annotations

import argparse
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any, NoReturn

from .. import __version__
from ..base.errors import InputError
from ..base.parameters import Parameter, id_of, parameters_of
from ..base.reader_rules import reader_parameters
from ..base.survey_settings import EndLevels, survey_parameters

_EXAMPLES = """examples:
  gwrp examples                     copy the example files into ./examples
  gwrp plan examples/practice.dxf --start 500,6050 -o sheets.pdf
  gwrp plan examples/practice.yaml --device robot -o waypoints.yaml
  gwrp read house.dxf -o building.gpkg
  gwrp plan building.gpkg --device guided -o plan.gpkg -o sheets.pdf
  gwrp plan *.dxf -o 'sheets/{name}.pdf' --json

exit status:
  0 complete, 3 partial, 2 refused, 1 a fault of the program's own, 130 interrupted.
  With several files it is the worst of them."""
_FILES = "a drawing, a PDF file, a picture, an IFC model, a robot's map, or a saved building"
#: By keyword, the further layers of a survey.
LAYERS = {
    "doors": "lines with the fields swing and shut, in place of those that are read",
    "rooms": "polygons with the fields name and skip, in place of those that are read",
    "stairs": "lines with the fields from_level and to_level, in place of those that are read",
    "no_walk": "furniture, glass and pits, besides those that are read",
    "no_stop": "areas that may be crossed, but not stopped in",
    "objects": "points that must be seen",
    "keep": "stops to keep, with the fields seq and done: a saved plan or a CSV file, say",
    "targets": "lines or polygons; other walls need not be seen",
}
READER_KEYWORDS = ("inside", "fixes", "keepout", *reader_parameters())
PLANNER_KEYWORDS = (
    "start",
    "end_point",
    "title",
    "level_field",
    *LAYERS,
    *survey_parameters(),
    *parameters_of(EndLevels),
)
_SWITCHES = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message[0].upper()}{message[1:]}. See: {self.prog} --help")


def option_of(keyword: str) -> str:
    """Such as ``--max-range``."""
    return "--" + id_of(keyword).lower().replace("_", "-")


def with_options(message: str) -> str:
    """With each parameter that it names spelt as its option."""
    keywords = {id_of(name) for name in (*READER_KEYWORDS, *PLANNER_KEYWORDS)}
    return re.sub(
        r"(?<![\w'./\\-])[A-Z][A-Z_]{2,}\b(?![.'-]\w)",
        lambda word: option_of(word[0]) if word[0] in keywords else word[0],
        message,
    )


def _point(text: str) -> tuple[float, float]:
    try:
        x, y = map(float, text.split(","))
        if math.isfinite(x + y):
            return x, y
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"'{text}' is no point; write it as x,y")


def _start(text: str) -> tuple[float, float] | str:
    return text if re.search(r"\.[A-Za-z]\w{2,}", text) else _point(text)


def _switch(text: str) -> bool:
    if text.lower() not in _SWITCHES:
        raise argparse.ArgumentTypeError(f"'{text}' is neither true nor false")
    return _SWITCHES[text.lower()]


def _choice(text: str) -> int | str:
    return int(text) if text.isdecimal() else text


def _add_declared(group: Any, parameters: Iterable[Parameter]) -> None:
    for each in parameters:
        option = option_of(each.name)
        texts = [f"{each.label}.", each.help(), each.when_empty() if each.when_empty else ""]
        if each.default not in (None, "") and not each.options:
            texts.append(f"Default: {str(each.default).lower()}.")
        text = " ".join(texts).replace("%", "%%")
        if each.options:
            names = "{" + ",".join(each.option_names) + "}"
            group.add_argument(option, type=_choice, metavar=names, help=text)
        elif each.kind is bool:
            switch = "{true,false}"
            group.add_argument(option, dest=each.name, type=_switch, metavar=switch, help=text)
            group.add_argument(
                f"--no-{option[2:]}",
                dest=each.name,
                action="store_const",
                const=False,
                help=f"The same as {option} false.",
            )
        else:
            metavar = "TEXT" if each.kind is str else "N"
            group.add_argument(option, type=each.kind, metavar=metavar, help=text)


def _command(commands: Any, name: str, summary: str, outputs: str) -> argparse.ArgumentParser:
    command: argparse.ArgumentParser = commands.add_parser(
        name,
        help=summary,
        description=f"{summary[0].upper()}{summary[1:]}.",
        usage=f"gwrp {name} FILE [FILE ...] [-o OUTPUT] [options]",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    command.add_argument("files", nargs="+", metavar="FILE", help=_FILES)
    text = (
        f"{outputs}; or a folder. It may be given more than once. {{name}} stands for FILE's name"
    )
    command.add_argument("-o", "--output", "--report", action="append", default=[], help=text)
    command.add_argument("--json", action="store_true", help="print the summary as JSON")
    command.add_argument("-q", "--quiet", action="store_true", help="print nothing but errors")
    command.add_argument(
        "-j", "--jobs", type=int, metavar="N", help="files at a time; by default one for each core"
    )
    return command


def _add_reading(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("reading")
    group.add_argument("--inside", type=_point, metavar="X,Y", help="a point in the building")
    text = "a layer that corrects the reading, with the field kind; may be given more than once"
    group.add_argument("--fixes", action="append", metavar="FILE", help=text)
    group.add_argument("--keepout", metavar="FILE", help="the YAML file of a map's keep-out mask")
    _add_declared(group, reader_parameters().values())


def _add_planning(command: argparse.ArgumentParser) -> None:
    parameters = survey_parameters()
    _add_declared(command, [parameters.pop("device")])
    text = "where the route begins and ends, in the file's coordinates; or a layer of points"
    command.add_argument("--start", "--start-point", type=_start, metavar="X,Y", help=text)
    text = "where the route ends, if not at the start"
    command.add_argument("--end-point", "--end", type=_point, metavar="X,Y", help=text)
    command.add_argument("--title", metavar="TEXT", help="of the sheets; by default FILE's name")
    _add_declared(
        command.add_argument_group("planning"),
        [*parameters.values(), *parameters_of(EndLevels).values()],
    )
    group = command.add_argument_group("further layers, each a FILE or 'FILE|layername=TABLE'")
    for name, text in LAYERS.items():
        group.add_argument(option_of(name), metavar="FILE", help=text)
    group.add_argument("--level-field", metavar="TEXT", help="if the floors' is not called level")


def parser() -> argparse.ArgumentParser:
    """It raises :class:`InputError` for what it cannot read."""
    main = _Parser(
        prog="gwrp",
        description="Where to stop and which way to walk, to see every wall at the least cost.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    main.add_argument("--version", action="version", version=f"gwrp {__version__}")
    commands = main.add_subparsers(dest="command", metavar="COMMAND", required=True)
    outputs = "sheets (.pdf, .html), layers (.gpkg), stops (.csv, .dxf), waypoints (.yaml, .gpx)"
    plan = _command(commands, "plan", "plan scans or photos of a building", outputs)
    _add_planning(plan)
    _add_reading(plan)
    _add_reading(_command(commands, "read", "read a building, to check or edit it", "a .gpkg file"))
    examples = commands.add_parser("examples", help="copy the example files into a folder")
    examples.add_argument("folder", nargs="?", default="examples", help="by default ./examples")
    return main


def joined_to_their_options(words: Sequence[str]) -> list[str]:
    """argparse takes a value such as -3,4 for an option, unless it follows an equals sign."""
    joined = list[str]()
    for word in words:
        if joined and re.match(r"-[\d.]", word) and re.fullmatch(r"--[a-z-]+", joined[-1]):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined
