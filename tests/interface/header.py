"""What the C header declares."""

import re
from pathlib import Path
from typing import NamedTuple

ROOT: Path = Path(__file__).resolve().parents[2]
TEXT: str = re.sub(r"//.*|(#define )?GOR_API( __declspec.*)?", "", (ROOT / "include/gorenstein.h").read_text())
STATEMENTS: list[str] = [
    " ".join(text.split()) for text in re.sub(r'#.*|extern "C" \{|\}', "", TEXT).split(";")[:-1]
]
CONSTANTS: dict[str, str] = dict(re.findall(r"#define (GOR_\w+) (\S+)", TEXT))


class Parameter(NamedTuple):
    type: str
    name: str

    def is_pointer(self) -> bool:
        return self.type.endswith(("*", "_fn"))

    def made_handle(self) -> str | None:
        """The type of the handle that a call stores here, such as gor_vec."""
        return self.type.removesuffix(" **") if self.type.endswith(" **") else None


class Function(NamedTuple):
    result: str
    name: str
    parameters: list[Parameter]


def prototypes(pattern: str) -> list[Function]:
    found: list[Function] = []
    for match in filter(None, (re.fullmatch(pattern, statement) for statement in STATEMENTS)):
        pairs: list[tuple[str, str]] = re.findall(r"([^,]*[ *])(\w+)(?:, ?|$)", match[3])
        parameters: list[Parameter] = [Parameter(kind.strip(), name) for kind, name in pairs]
        found.append(Function(match[1].strip(), match[2], parameters))
    return found


FUNCTIONS: list[Function] = prototypes(r"([\w *]+?)(gor_\w+)\((.*)\)")
CALLBACKS: list[Function] = prototypes(r"typedef (\w+) \(\*(\w+)\)\((.*)\)")


def declarations() -> list[str]:
    """Each constant, type and prototype on one line, without the names of parameters."""
    names: str = r"(?<=[\w*]) \w+(?=,|\)$)|(?<=\*)\w+(?=,|\)$)"
    lines: list[str] = [re.sub(names, "", statement) + ";" for statement in STATEMENTS]
    return sorted([*lines, *(f"#define {name} {value}" for name, value in CONSTANTS.items())])
