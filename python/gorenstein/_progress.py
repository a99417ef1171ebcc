"""The progress bar."""

import sys
import time
from typing import Final

_WIDTH: Final = 30
_SECONDS_BETWEEN_DRAWINGS: Final = 0.1


class ProgressBar:
    """A line on standard error. It uses no escape codes, so that notebooks can show it too."""

    def __init__(self) -> None:
        self._due: float = 0.0
        self._drawn: int = 0

    def __call__(self, done: int, total: int) -> None:
        if time.monotonic() < self._due:
            return
        self._due = time.monotonic() + _SECONDS_BETWEEN_DRAWINGS
        line = f"gorenstein: {done} so far"
        if total:
            line = (
                f"gorenstein: [{'#' * min(_WIDTH, _WIDTH * done // total):{_WIDTH}}] {done}/{total}"
            )
        self._drawn = max(self._drawn, len(line))
        print(f"\r{line:{self._drawn}}", end="", file=sys.stderr, flush=True)

    def erase(self) -> None:
        if self._drawn:
            print(f"\r{'':{self._drawn}}\r", end="", file=sys.stderr, flush=True)
