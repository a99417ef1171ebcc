"""Checks the layout of src/ that ARCHITECTURE.md describes.

A folder uses only the folders above it, no files use each other in a circle, a mod.rs only maps
its folder, and every file opens with a comment. A use of a name that a mod.rs passes on counts as
a use of the file that defines it. Unit tests may use anything.
"""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

SOURCE: Path = Path(__file__).resolve().parents[1] / "src"
USE: re.Pattern[str] = re.compile(r"^(?:pub(?:\([^)]*\))? )?use ([^;]+);", re.M)
ITEM: re.Pattern[str] = re.compile(r"\b(fn|struct|enum|trait|impl|const|static|type|macro_rules)\b")

Name = tuple[str, ...]


def expand(tree: str) -> Iterator[Name]:
    """The paths of a `use` tree such as `a::{self, b::{c, d}}`."""
    if inner := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        parts: list[str] = [inner[1] + part.strip() for part in inner[2].split(",") if part.strip()]
        yield from expand(tree[: inner.start()] + ",".join(parts) + tree[inner.end() :])
    else:
        for path in tree.split(","):
            yield tuple(path.split(" as ")[0].strip().removesuffix("::self").split("::"))


def module_of(file: Path) -> Name:
    parts: Name = file.relative_to(SOURCE).with_suffix("").parts
    return parts[:-1] if parts[-1] in ("mod", "lib") else parts


def code_of(file: Path) -> str:
    """A file without its comments, its strings and its unit tests."""
    text: str = file.read_text().split("#[cfg(test)]\nmod tests {")[0]
    return re.sub(r'//[^\n]*|"(?:[^"\\]|\\.)*"', "", text, flags=re.S)


FILES: dict[Name, Path] = {
    module_of(file): file for file in sorted(SOURCE.rglob("*.rs")) if file.stem != "tests"
}
CODE: dict[Name, str] = {module: code_of(file) for module, file in FILES.items()}
IMPORTS: dict[Name, dict[str, Name]] = {
    module: {"::".join(p[-2:]) if p[-1] == "*" else p[-1]: p for t in USE.findall(code) for p in expand(t)}
    for module, code in CODE.items()
}


def home(module: Name, path: Name) -> Name | None:
    """The module that defines what `path` means in `module`, or None for another crate."""
    first, rest = path[0], path[1:]
    if first in ("crate", "super"):
        module = () if first == "crate" else module[:-1]
    elif (*module, first) in FILES:
        module = (*module, first)
    elif IMPORTS[module].get(first, (first,))[0] != first:
        return home(module, IMPORTS[module][first] + rest)
    else:
        return None
    return (home(module, rest) if rest and is_map(module) else None) or module


def is_map(module: Name) -> bool:
    return FILES[module].stem in ("mod", "lib")


def uses(module: Name) -> set[Name]:
    body: str = re.sub(r"pub\(in [^)]*\)", "", USE.sub("", CODE[module]))
    paths: list[Name] = [tuple(p.split("::")) for p in re.findall(r"(?<![\w:$])\w+(?:::\w+)+", body)]
    paths += IMPORTS[module].values()
    homes: list[Name | None] = [home(module, path) for path in paths]
    return {found for found in homes if found and found != module and not is_map(found)}


def faults() -> Iterator[str]:
    folders: list[str] = re.findall(r"^mod (\w+);", CODE[()], re.M)
    graph: dict[Name, set[Name]] = {module: uses(module) for module in FILES if not is_map(module)}
    for module, file in FILES.items():
        name: str = str(file.relative_to(SOURCE))
        if not file.read_text().startswith("//! "):
            yield f"{name} does not open with a comment"
        if is_map(module) and (item := ITEM.search(CODE[module])):
            yield f"{name} has a {item[1]}, but should only map its folder"
        for used in graph.get(module, ()):
            if folders.index(used[0]) > folders.index(module[0]):
                yield f"{name} uses {'/'.join(used)}, which is in a folder below its own"
    while True:
        try:
            TopologicalSorter(graph).prepare()
            return
        except CycleError as error:
            circle: list[Name] = error.args[1][::-1]
            yield "these files use each other: " + " -> ".join("/".join(module) for module in circle)
            graph[circle[0]].remove(circle[1])


if __name__ == "__main__":
    if found := list(faults()):
        sys.exit("\n".join(found))
    print(f"The {len(FILES)} files of src/ keep the layout.")
