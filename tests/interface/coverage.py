"""The library exports the header's functions and nothing else, and both wrappers call them all.

Of a function and its twin with options, a wrapper must call the twin.

Usage: coverage.py LIBRARY
"""

import re
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path

import header


def mentioned(paths: Iterable[Path], comment: str) -> set[str]:
    code: str = re.sub(comment + ".*", "", "".join(path.read_text() for path in paths))
    return set(re.findall(r"\bgor_\w+", code))


def main(library: str) -> None:
    declared: set[str] = set(header.functions())
    table: str = subprocess.check_output(["nm", "-D", "--defined-only", library], text=True)
    exported: set[str] = {line.split()[-1] for line in table.splitlines()} - {"GORENSTEIN_0"}
    wrapped: set[str] = {name for name in declared if f"{name}_with" not in declared}
    faults: dict[str, set[str]] = {
        "exported or declared, but not both": exported ^ {f"{f}@@GORENSTEIN_0" for f in declared},
        "not in the C++ header": wrapped - mentioned(header.ROOT.glob("include/**/*.hpp"), "//"),
        "not in Gorenstein.jl": wrapped - mentioned(header.ROOT.glob("julia/src/*.jl"), "# "),
    }
    if any(faults.values()):
        sys.exit("\n".join(f"{what}: {sorted(names)}" for what, names in faults.items() if names))
    print(f"{len(declared)} functions are exported, and wrapped for C++ and Julia")


if __name__ == "__main__":
    main(*sys.argv[1:])
