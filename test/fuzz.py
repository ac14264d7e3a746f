"""Read damaged copies of our own examples. Each must give a building or a clear refusal.

PYTHONPATH=.:test python test/fuzz.py FIRST_SEED COUNT
"""

import faulthandler
import io
import random
import re
import sys
import tempfile
import warnings
from functools import lru_cache
from pathlib import Path

from matplotlib import rc_context
from pages import flat
from PIL import Image

import gwrp
from scripts.headless import ROOT

SUFFIXES = ".dxf", ".pdf", ".png", ".jpg", ".tif"
#: No reading of these takes a hundredth of it.
HANG_SECONDS = 300
ODD_NUMBERS = b"0", b"-1", b"1e308", b"nan", b"99999999999", b"0.0000001", b"", b"-40000", b"7"


@lru_cache(None)
def example(suffix):
    if suffix == ".dxf":
        return (ROOT / "examples" / "practice.dxf").read_bytes()
    file = io.BytesIO()
    if suffix == ".pdf":
        with rc_context({"pdf.compression": 0}):  # So that the damage reaches its paths.
            flat().figure.savefig(file, format="pdf", metadata={"CreationDate": None})
    else:
        drawn = io.BytesIO()
        flat().figure.savefig(drawn, dpi=60)
        Image.open(drawn).convert("L").save(file, Image.registered_extensions()[suffix])
    return file.getvalue()


def damaged(content, rng):
    """Cut off, with bytes changed, with stretches lost or repeated, or with odd numbers."""
    data = bytearray(content)
    kind = rng.choice(["cut", "bytes", "header", "stretches", "numbers", "numbers"])
    numbers = [each.span() for each in re.finditer(rb"-?\d+(\.\d+)?", content)]
    if kind == "cut":
        return content[: rng.randrange(len(content))]
    if kind == "numbers":
        for low, high in sorted(rng.sample(numbers, min(rng.randint(1, 8), len(numbers))))[::-1]:
            data[low:high] = rng.choice(ODD_NUMBERS).ljust(high - low)
        return bytes(data)
    for _ in range(rng.randint(1, 8)):
        at = rng.randrange(200 if kind == "header" else len(data))
        if kind == "stretches":
            stretch = slice(at, at + rng.randrange(300))
            data[stretch] = data[stretch] * rng.choice([0, 2])
        else:
            data[at] = rng.randrange(256)
    return bytes(data)


def outcome(seed, folder):
    """Any other error than a refusal is raised, and a hang ends the process with its place."""
    rng = random.Random(seed)
    suffix = SUFFIXES[seed % len(SUFFIXES)]
    path = Path(folder, f"damaged{suffix}")
    path.write_bytes(damaged(example(suffix), rng))
    scale = {} if suffix == ".dxf" or rng.random() < 0.2 else {"pixel_size": 0.04}
    faulthandler.dump_traceback_later(HANG_SECONDS, exit=True, file=sys.__stderr__)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            floors = gwrp.read_building(path, **scale).floors
    except gwrp.InputError:
        return "refused"
    finally:
        faulthandler.cancel_dump_traceback_later()
    assert len(floors) and floors.is_valid.all()
    return "read"


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    failed = []
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(first, first + count):
            try:
                print(seed, outcome(seed, folder), flush=True)
            except Exception as error:
                print(seed, "FAILED", repr(error), flush=True)
                failed.append(seed)
    sys.exit(f"These seeds failed: {failed}" if failed else 0)
