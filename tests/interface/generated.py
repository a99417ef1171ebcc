"""Holds the files that follow from the header and from rustdoc up to date, or rewrites them.

Usage: generated.py check|update RUSTDOC_FOLDER
"""

import difflib
import sys
from pathlib import Path

import header
import julia_layer
import null_sweep
import python_layer
import versions
from rust_items import rust_items

C_LIST: str = "tests/interface/c.txt"
RUST_LIST: str = "tests/interface/rust.txt"


def committed(name: str) -> list[str]:
    path: Path = header.ROOT / name
    return path.read_text().splitlines() if path.exists() else []


def main(action: str, docs: str) -> None:
    c_lines: list[str] = versions.dated(header.declarations(), committed(C_LIST))
    items: list[str] = versions.split_added_variants(rust_items(Path(docs)), committed(RUST_LIST))
    rust_lines: list[str] = versions.dated(items, committed(RUST_LIST))
    files: dict[str, list[str]] = {
        C_LIST: c_lines,
        RUST_LIST: rust_lines,
        "cmake/exports.map": versions.version_script(c_lines),
        "debian/libgorenstein0.symbols": versions.debian_symbols(c_lines),
        "julia/src/raw/calls.jl": julia_layer.calls(),
        "julia/src/raw/needs.jl": julia_layer.needs(versions.CURRENT),
        "python/gorenstein/_raw.py": python_layer.lines(versions.CURRENT),
        "tests/c/null_pointers.h": null_sweep.lines(),
    }
    stale: list[str] = [name for name, lines in files.items() if committed(name) != lines]
    for name in stale:
        print(*difflib.unified_diff(committed(name), files[name], name, n=0, lineterm=""), sep="\n")
    if faults := versions.broken_promises(c_lines + rust_lines):
        sys.exit("\n".join(faults))
    if stale and action != "update":
        sys.exit("These files are out of date. Run scripts/update-interface.")
    for name in stale:
        (header.ROOT / name).write_text("".join(line + "\n" for line in files[name]))
    digest: str = versions.digest(c_lines + rust_lines, versions.CURRENT)
    print(f"{len(files)} files are up to date. The digest of {versions.CURRENT} is {digest}.")


if __name__ == "__main__":
    main(*sys.argv[1:])
