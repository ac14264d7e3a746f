"""Plans on pages, whose true floors are known, and PDF files that are written by hand."""

import zlib

import shapely
from shapely import LineString, Point, box

from benchmarks.drawn import Drawn

#: Three rooms off a corridor, with walls of 0.2 m, and a column.
_WALLS = [box(0, 2, 12, 2.2), box(4, 2, 4.2, 7), box(8, 2, 8.2, 7), box(9.8, 4.8, 10.2, 5.2)]
DOORS = [(LineString([(x, 2.2), (x + 0.85, 2.2)]), 1) for x in (1, 5.2, 8.8)]
_DOORWAYS = [box(line.bounds[0], 1.9, line.bounds[2], 2.3) for line, _ in DOORS]
FLAT = box(0, 0, 12, 7) - (shapely.union_all(_WALLS) - shapely.union_all(_DOORWAYS))
INSIDE = Point(6, 1)


def flat(walls="solid"):
    return Drawn(FLAT, DOORS, walls)


def assert_fits(found, true, unit_m, slack_m=0.07):
    """Neither has anything that is farther than the slack from the other."""
    slack = slack_m / unit_m
    assert (found - true.buffer(slack)).area * unit_m**2 < 0.05
    assert (true.buffer(-slack) - found).area * unit_m**2 < 0.05


def write_pdf(path, content, page="", resources="", objects=(), catalog=""):
    """One page of 600 by 400 points. Further objects are numbered from 5."""
    packed = zlib.compress(content if isinstance(content, bytes) else content.encode())
    font = "/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >>"
    bodies = [
        f"<< /Type /Catalog /Pages 2 0 R {catalog} >>".encode(),
        b"<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 600 400] /Contents 4 0 R {page} "
        f"/Resources << {font} {resources} >> >>".encode(),
        b"<< /Filter /FlateDecode /Length %d >>\nstream\n%s\nendstream" % (len(packed), packed),
        *(each.encode() for each in objects),
    ]
    file = b"%PDF-1.5\n"
    table = b"xref\n0 %d\n0000000000 65535 f \n" % (len(bodies) + 1)
    for number, body in enumerate(bodies, 1):
        table += b"%010d 00000 n \n" % len(file)
        file += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    ending = b"trailer << /Root 1 0 R /Size %d >>\nstartxref\n%d\n%%%%EOF"
    path.write_bytes(file + table + ending % (len(bodies) + 1, len(file)))
    return path
