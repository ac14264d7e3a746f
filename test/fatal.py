"""Importable by worker processes, which a test module is not."""

import os
from pathlib import Path


class Fatal(float):
    """A cost that kills the process that uses it: once if it has a marker file, or else always."""

    marker = ""

    def __mul__(self, other):
        if not self.marker or not Path(self.marker).exists():
            if self.marker:
                Path(self.marker).touch()
            os._exit(1)
        return float(self) * other
