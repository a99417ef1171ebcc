"""Runs a folder of published problems through the C interface.

Usage: run.py LIBRARY FOLDER [PREFIX]

Each JSON file whose name starts with PREFIX names its `job`. The module of that name, beside this
file, has `check(lib, case)`, which raises if the library's answer is not the expected one.
"""

import importlib
import json
import sys
import traceback
from pathlib import Path
from typing import Any

from abi import Library


def main(library: str, folder: str, prefix: str = "") -> int:
    lib: Library = Library(library)
    paths: list[Path] = sorted(Path(folder).glob(prefix + "*.json"))
    if not paths:
        sys.exit(f"{folder} has no file {prefix}*.json")
    failed: int = 0
    for path in paths:
        try:
            case: dict[str, Any] = json.loads(path.read_text(encoding="utf-8"))
            importlib.import_module(case["job"]).check(lib, case)
            print("ok    ", path.stem, flush=True)
        except Exception:
            failed += 1
            print("FAILED", path.stem, traceback.format_exc(), sep="\n", flush=True)
    print(f"{len(paths) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) in (3, 4) else __doc__)
