"""Print the benchmark's tables as Markdown."""

from __future__ import annotations

import argparse
import os
import tempfile
import warnings
from pathlib import Path


def main() -> None:
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Before numpy loads.
    warnings.filterwarnings("ignore", "invalid value|divide by zero", RuntimeWarning, "shapely")
    warnings.filterwarnings("ignore", "More than one layer")  # The other is the table of styles.
    from . import generated
    from .measure import Bench, read_cases, written_case
    from .sections import SECTIONS

    parser = argparse.ArgumentParser(prog="benchmarks", description=__doc__)
    parser.add_argument(
        "--plans", type=Path, default=Path("plans"), help="GeoJSON files, one floor each"
    )
    parser.add_argument(
        "--reference", type=Path, default=Path("reference.csv"), help="best known costs"
    )
    parser.add_argument("--only", nargs="+", choices=SECTIONS, default=list(SECTIONS))
    parser.add_argument("--release", metavar="COMMIT", help="time this one too, in the same run")
    parser.add_argument("--drawings", type=Path, nargs="+", help="folders, each with a truth.json")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), arguments.plans.resolve().parent, arguments.release)
        bench.drawings = arguments.drawings or []
        cases = read_cases(arguments.plans.resolve(), arguments.reference)
        if not cases:
            print(f"No plans in {arguments.plans}: using generated ones.\n")
            floors = {
                "offices-100": generated.offices(100),
                "offices-400": generated.offices(400),
                "hall-25-columns": generated.hall(5),
            }
            cases = [written_case(name, floor, bench.folder) for name, floor in floors.items()]
        bench.call(min(cases, key=lambda case: case.walls).path)  # QGIS fills a new profile first.
        for name in arguments.only:
            print(f"## {SECTIONS[name].__doc__}\n")
            for rank, line in enumerate(SECTIONS[name](bench, cases)):
                print(
                    f"\n{line}" if isinstance(line, str) else f"| {' | '.join(line)} |", flush=True
                )
                if rank == 0:
                    print("|---" + "|--:" * (len(line) - 1) + "|")
            print()


if __name__ == "__main__":
    main()
