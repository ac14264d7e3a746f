"""Print a report with a real browser."""

from __future__ import annotations

import os
import subprocess
import tempfile
from pathlib import Path


def print_to_pdf(report: Path, paper: str = "A4") -> Path:
    """The PDF beside the report, on ``A4`` or ``letter`` paper."""
    pdf = report.with_suffix(f".{paper}.pdf")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        page = Path(scratch, "page.html")
        text = report.read_text(encoding="utf-8").replace("@page {", f"@page {{ size: {paper};")
        page.write_text(text, encoding="utf-8")
        options = ["--headless", "--disable-gpu", "--disable-background-networking"]
        options += [
            "--disable-quic",
            "--no-first-run",
            "--disable-component-update",
            "--disable-sync",
        ]
        if os.geteuid() == 0:
            options.append("--no-sandbox")  # Without it, it will not start as root.
        options += ["--no-pdf-header-footer", f"--user-data-dir={scratch}", f"--print-to-pdf={pdf}"]
        subprocess.run(
            ["chromium", *options, page.as_uri()], check=True, capture_output=True, timeout=300
        )
    return pdf


def page_picture(pdf: Path, page: int, picture: Path, dpi: int = 90) -> None:
    """One page, counted from 1, as a PNG."""
    options = ["-png", "-singlefile", "-r", str(dpi), "-f", str(page)]
    subprocess.run(["pdftoppm", *options, pdf, picture.with_suffix("")], check=True)
