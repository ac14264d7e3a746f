"""Read a printed report as one would with a ruler, through Poppler."""

import itertools
import re
import subprocess
from types import SimpleNamespace

import numpy as np

MM = 25.4 / 72


def pages(pdf):
    """For each page its words, with their boxes in millimetres."""
    text = subprocess.check_output(["pdftotext", "-bbox", pdf, "-"], text=True)
    word = r'<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>'
    return [
        [
            SimpleNamespace(box=np.array(box, float) * MM, text=text)
            for *box, text in re.findall(word, page)
        ]
        for page in text.split("<page ")[1:]
    ]


def smallest_font(pdf):
    """In points."""
    command = ["pdftohtml", "-xml", "-stdout", "-i", "-zoom", "3", pdf]
    return (
        min(map(int, re.findall(r' size="(\d+)"', subprocess.check_output(command, text=True)))) / 3
    )


def overlapping_numbers(words):
    numbers = [word for word in words if re.fullmatch(r"[\d.]+", word.text)]
    return [
        (a.text, b.text)
        for a, b in itertools.combinations(numbers, 2)
        if (np.minimum(a.box[2:], b.box[2:]) - np.maximum(a.box[:2], b.box[:2]) > 0.05).all()
    ]


def scale_bar(pdf, number, words):
    """The length that a page's bar has, and that it should have, in millimetres."""
    at = next(i for i, word in enumerate(words) if word.text.startswith("1:"))
    metres = words[at - 3]
    scale = int(words[at].text[2:])
    x, top, _, bottom = (10 * metres.box).astype(int)
    crop = ["-x", "0", "-y", str(top), "-W", str(x), "-H", str(bottom - top)]
    command = ["pdftoppm", "-gray", "-r", "254", "-f", str(number), "-l", str(number), *crop, pdf]
    pixels = np.frombuffer(subprocess.check_output(command)[-x * (bottom - top) :], np.uint8)
    drawn = (pixels.reshape(-1, x) < 128).sum(axis=1).max() / 10
    return drawn, float(metres.text) * 1000 / scale


def text_of(pdf, page=None):
    """With single spaces, and without the marks of direction that Poppler adds."""
    only = ["-f", str(page), "-l", str(page)] if page else []
    done = subprocess.run(["pdftotext", *only, pdf, "-"], capture_output=True, check=True)
    assert not done.stderr, done.stderr
    return " ".join(re.sub("[\u202a-\u202e]", "", done.stdout.decode()).split())
