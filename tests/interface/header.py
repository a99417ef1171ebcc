"""What the C header declares."""

import re
from pathlib import Path

ROOT: Path = Path(__file__).resolve().parents[2]
TEXT: str = re.sub(r"//.*", "", (ROOT / "include/gorenstein.h").read_text())


def declarations() -> list[str]:
    """Each constant, type and prototype on one line, without the names of parameters."""
    lines: list[str] = re.findall(r"#define GOR_.*\S", TEXT)
    for statement in re.sub(r'#.*|extern "C" \{|\}', "", TEXT).split(";")[:-1]:
        line: str = " ".join(statement.split())
        lines.append(re.sub(r"(?<=[\w*]) \w+(?=,|\)$)|(?<=\*)\w+(?=,|\)$)", "", line) + ";")
    return sorted(lines)


def functions() -> list[str]:
    return sorted(re.findall(r"[ *](gor_\w+)\(", TEXT))
