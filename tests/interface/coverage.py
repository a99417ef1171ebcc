"""The library exports the header's functions, each in its version, and all wrappers call them.

Of a function and its twin with options, a wrapper must call the twin. Julia and Python turn each
vector into an array of its field's own type at once, so the other ways to read one are only in
their raw layers. Python's polynomials hold no handle, and print themselves.

Usage: coverage.py LIBRARY
"""

import re
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path

import header
import versions

OTHER_READERS: set[str] = {"gor_vec_get_bits", "gor_vec_get_i64", "gor_vec_get_str", "gor_vec_slice"}


def mentioned(paths: Iterable[Path], comment: str) -> set[str]:
    code: str = re.sub(comment + ".*", "", "".join(path.read_text() for path in paths))
    return set(re.findall(r"\bgor_\w+", code))


def main(library: str) -> None:
    declared: set[str] = {function.name for function in header.FUNCTIONS}
    table: str = subprocess.check_output(["nm", "-D", "--defined-only", library], text=True)
    exported: set[str] = {line.split()[-1] for line in table.splitlines() if " A " not in line}
    lines: list[str] = (header.ROOT / "tests/interface/c.txt").read_text().splitlines()
    expected: set[str] = {
        f"{name}@@{versions.node(version)}"
        for version, names in versions.symbols(lines).items()
        for name in names
    }
    wrapped: set[str] = {name for name in declared if f"{name}_with" not in declared}
    # Julia and Python free a handle through their raw layers, which are generated.
    julia: set[str] = {name for name in wrapped if not name.endswith("_free")} - OTHER_READERS
    # The package's own version is the header's, and it asks a library for each call instead.
    python: set[str] = julia - {"gor_polys_format", "gor_version"}
    package: list[Path] = [*header.ROOT.glob("python/gorenstein/*.py")]
    package.remove(header.ROOT / "python/gorenstein/_raw.py")
    faults: dict[str, set[str]] = {
        "exported or declared in this version, but not both": exported ^ expected,
        "not in the C++ header": wrapped - mentioned(header.ROOT.glob("include/**/*.hpp"), "//"),
        "not in Gorenstein.jl": julia - mentioned(header.ROOT.glob("julia/src/*.jl"), "# "),
        "not in the Python package": python - mentioned(package, "# "),
    }
    if any(faults.values()):
        sys.exit("\n".join(f"{what}: {sorted(names)}" for what, names in faults.items() if names))
    print(f"{len(declared)} functions are exported, and wrapped for C++, Julia and Python")


if __name__ == "__main__":
    main(*sys.argv[1:])
