"""Read the command line, carry out a task for each file, and print what came of it."""

from __future__ import annotations

import argparse
import glob
import json
import os
import re
import shutil
import signal
import sys
from collections import Counter
from collections.abc import Generator, Sequence
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..base.errors import Cancelled, GwrpError, InputError
from ..base.examples import example_folder
from .options import (
    PLANNER_KEYWORDS,
    READER_KEYWORDS,
    joined_to_their_options,
    parser,
    with_options,
)

if TYPE_CHECKING:
    from .tasks import Summary, Task

#: By a file's status, from the best to the worst.
_EXIT_CODES = {"complete": 0, "partial": 3, "refused": 2, "fault": 1}
_INTERRUPTED = 130
_PLACEHOLDER = re.compile(r"\{(name|stem)\}")
_MOST_PRINTED_DOUBTS = 12


def _print(text: str, stream: Any = None) -> None:
    """On one line, even where the terminal lacks a letter."""
    stream = stream or sys.stdout
    encoding = stream.encoding or "utf-8"
    stream.write(" ".join(text.splitlines()).encode(encoding, "replace").decode(encoding) + "\n")
    stream.flush()


def _files(words: Sequence[str]) -> list[Path]:
    """A Windows shell leaves patterns to the program."""
    found = (sorted(glob.glob(word)) if not Path(word).exists() else [] for word in words)
    paths = [Path(name) for word, names in zip(words, found) for name in names or [word]]
    return list(dict.fromkeys(paths))


def _outputs(pattern: str, file: Path, is_alone: bool, suffixes: Sequence[str]) -> list[Path]:
    """Those of one file. With several files, each output has its file's name in it."""
    path = Path(_PLACEHOLDER.sub(lambda _: file.stem, pattern))
    if pattern.endswith(("/", os.sep)) or path.is_dir():
        return [path / f"{file.stem}{suffix}" for suffix in suffixes]
    if is_alone or _PLACEHOLDER.search(pattern):
        return [path]
    return [path.with_name(f"{file.stem}-{path.name}")]


def _require_separate_files(tasks: list[Task], given: dict[str, Any]) -> None:
    layers = [given.get(name) for name in (*READER_KEYWORDS, *PLANNER_KEYWORDS) if name != "title"]
    names = [each for value in layers for each in (value if isinstance(value, list) else [value])]
    inputs = {Path(name.partition("|")[0]).resolve() for name in names if isinstance(name, str)}
    inputs |= {task.file.resolve() for task in tasks}
    uses = Counter(path.resolve() for task in tasks for path in task.outputs)
    for path, count in uses.items():
        if path in inputs:
            raise InputError(f"The output {path} would overwrite an input. Choose another file.")
        if count > 1:
            raise InputError(f"Several files would be saved as {path}. Plan those one by one.")


def _tasks(arguments: argparse.Namespace) -> list[Task]:
    from .tasks import Task

    given = {name: value for name, value in vars(arguments).items() if value is not None}
    reading = {name: given[name] for name in READER_KEYWORDS if name in given}
    planning = {name: given[name] for name in PLANNER_KEYWORDS if name in given}
    is_planned = arguments.command == "plan"
    suffixes = (".gpkg", ".pdf") if is_planned else (".gpkg",)
    files = _files(arguments.files)
    tasks = []
    for file in files:
        outputs = [
            e for o in arguments.output for e in _outputs(o, file, len(files) == 1, suffixes)
        ]
        tasks.append(
            Task(file, list(dict.fromkeys(outputs)), reading, planning if is_planned else None)
        )
    _require_separate_files(tasks, given)
    for pattern in arguments.output:
        if pattern.endswith(("/", os.sep)) or _PLACEHOLDER.search(pattern):
            for file in files:
                _outputs(pattern, file, False, suffixes)[0].parent.mkdir(
                    parents=True, exist_ok=True
                )
    return tasks


def _summaries(
    tasks: list[Task], jobs: int | None, shows_bar: bool
) -> Generator[Summary, None, None]:
    from .tasks import carry_out
    from .workers import on_workers, usable_cores

    count = min(jobs or usable_cores(), len(tasks))
    if count > 1:
        yield from on_workers(tasks, count, shows_bar)
    else:
        yield from (carry_out(task, shows_bar) for task in tasks)


def _report(summary: Summary, arguments: argparse.Namespace) -> None:
    name = summary["file"]
    if "error" in summary:
        _print(f"gwrp: {name}: {with_options(summary['error'])}", sys.stderr)
    if "error" in summary or arguments.quiet or arguments.json:
        return
    doubts = summary["doubts"]
    remarks = [*summary["warnings"], *doubts[:_MOST_PRINTED_DOUBTS]]
    if len(doubts) > _MOST_PRINTED_DOUBTS:
        remarks.append(f"Further doubts in the output: {len(doubts) - _MOST_PRINTED_DOUBTS}.")
    for remark in remarks:
        _print(f"{name}: warning: {with_options(remark)}", sys.stderr)
    _print(f"{name}: {summary['status'] if arguments.command == 'plan' else 'read'}")
    saved = (
        f"Saved: {', '.join(summary['outputs'])}" if summary["outputs"] else "Add -o to save it."
    )
    for line in (*map(with_options, summary["lines"]), saved):
        _print(f"  {line}")


def _copy_examples(folder: Path) -> int:
    """A file that is there already stays as it is."""
    folder.mkdir(parents=True, exist_ok=True)
    for path in sorted(example_folder().iterdir()):
        if path.is_file() and not (folder / path.name).exists():
            shutil.copyfile(path, folder / path.name)
    _print(f"The examples are in {folder}")
    return 0


def _run(arguments: argparse.Namespace) -> int:
    if arguments.command == "examples":
        return _copy_examples(Path(arguments.folder))
    if arguments.jobs is not None and arguments.jobs < 1:
        raise InputError(f"--jobs is {arguments.jobs}. Give 1 or more.")
    tasks = _tasks(arguments)
    shows_bar = sys.stderr.isatty() and not arguments.quiet
    summaries = []
    with closing(_summaries(tasks, arguments.jobs, shows_bar)) as results:
        for summary in results:
            _report(summary, arguments)
            summaries.append({name: value for name, value in summary.items() if name != "lines"})
    if arguments.json:
        sys.stdout.write(json.dumps(summaries if len(tasks) > 1 else summaries[0], indent=2) + "\n")
    statuses = {summary["status"] for summary in summaries}
    return [code for status, code in _EXIT_CODES.items() if status in statuses][-1]


def main(words: Sequence[str] | None = None) -> int:
    """Returns the exit status."""
    # Before numpy loads: more threads only get in the way.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for interrupt in (signal.SIGINT, signal.SIGTERM):
        signal.signal(interrupt, signal.default_int_handler)
    try:
        words = sys.argv[1:] if words is None else words
        return _run(parser().parse_args(joined_to_their_options(words)))
    except (KeyboardInterrupt, Cancelled):
        _print("gwrp: Interrupted. Files that were not finished are as they were.", sys.stderr)
        return _INTERRUPTED
    except (GwrpError, OSError) as error:
        _print(f"gwrp: {error}", sys.stderr)
        return _EXIT_CODES["refused"]
