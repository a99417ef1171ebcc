"""Finds and loads the shared library."""

import ctypes
import os
import sys
from pathlib import Path
from typing import Final

_NAME: Final = {"win32": "gorenstein.dll", "darwin": "libgorenstein.dylib"}.get(
    sys.platform, "libgorenstein.so"
)


def _locate() -> str:
    """The library that GORENSTEIN_LIBRARY names, or else the one that came with the package."""
    if chosen := os.environ.get("GORENSTEIN_LIBRARY"):
        return chosen
    # An editable installation has two folders: the sources, and what was built.
    for folder in sys.modules[__name__.rpartition(".")[0]].__path__:
        if Path(folder, _NAME).exists():
            return str(Path(folder, _NAME))
    raise ImportError(
        f"gorenstein has no {_NAME}: install the package with pip, "
        "or set GORENSTEIN_LIBRARY to the path of a built library"
    )


PATH: Final = _locate()
try:
    # Each call through a CDLL releases the GIL.
    LIBRARY: Final = ctypes.CDLL(PATH)
except OSError as error:
    raise ImportError(f"gorenstein cannot load the library {PATH}: {error}") from None
