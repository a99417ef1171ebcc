"""The raw layer of the Python package: each constant, type and call of the header."""

import header
from header import Function

SCALARS: dict[str, str] = {
    "void": "None",
    "double": "c.c_double",
    "size_t": "c.c_size_t",
    "gor_status": "c.c_int32",
    **{f"int{bits}_t": f"c.c_int{bits}" for bits in (8, 16, 32, 64)},
    **{f"uint{bits}_t": f"c.c_uint{bits}" for bits in (8, 16, 32, 64)},
}
HANDLES: list[str] = [
    statement.split()[-1]
    for statement in header.STATEMENTS
    if statement.startswith("typedef struct")
]


def python_type(kind: str) -> str:
    """Only a handle that a call makes has a class, which frees it. One that is lent has none."""
    kind = kind.removesuffix("const").strip()
    plain: str = kind.removeprefix("const ")
    if plain in SCALARS:
        return SCALARS[plain]
    if plain.endswith("_fn"):
        return plain
    if not plain.endswith("*"):
        raise ValueError(f"no Python type is known for {kind}")
    target: str = plain[:-1].strip()
    if target == "char":
        return "c.c_char_p"
    if target == "void" or target in HANDLES:
        return "c.c_void_p"
    made: str = kind.removesuffix(" **")
    return f"c.POINTER({made if made in HANDLES else python_type(kind[:-1].strip())})"


def handle(name: str) -> list[str]:
    return ["", f"class {name}(Handle):", f'    __del__ = releaser("{name}_free")', ""]


def callback(function: Function) -> list[str]:
    types: list[str] = [function.result, *(p.type for p in function.parameters)]
    return [
        f"{function.name}: Final = c.CFUNCTYPE(",
        *(f"    {python_type(kind)}," for kind in types),
        ")",
    ]


def call(function: Function) -> list[str]:
    return [
        f"{function.name}: Final = Function(",
        f'    "{function.name}",',
        f"    {python_type(function.result)},",
        *(f'    ("{p.name}", {python_type(p.type)}),' for p in function.parameters),
        ")",
    ]


def lines(version: str) -> list[str]:
    blocks: list[list[str]] = [
        ['"""Generated from gorenstein.h by scripts/update-interface; do not edit."""'],
        ["import ctypes as c", "from typing import Final"],
        ["from ._binding import Function, Handle, releaser"],
        [f'VERSION: Final = "{version}"'],
        [f"{name}: Final = {value}" for name, value in header.CONSTANTS.items()],
        *map(handle, HANDLES),
        *map(callback, header.CALLBACKS),
        *map(call, header.FUNCTIONS),
    ]
    text: str = "\n\n".join("\n".join(block) for block in blocks)
    return text.replace("\n\n\n\n", "\n\n\n").splitlines()
