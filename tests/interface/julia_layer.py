"""The raw layer of the Julia package: each constant, call and callback type of the header."""

import header
from header import Function

NOTICE: str = "# Generated from gorenstein.h by scripts/update-interface; do not edit."
SCALARS: dict[str, str] = {
    "void": "Cvoid",
    "char": "UInt8",
    "double": "Cdouble",
    "size_t": "Csize_t",
    "gor_status": "Int32",
    **{f"int{bits}_t": f"Int{bits}" for bits in (8, 16, 32, 64)},
    **{f"uint{bits}_t": f"UInt{bits}" for bits in (8, 16, 32, 64)},
}


def julia_type(kind: str) -> str:
    kind = kind.removesuffix("const").strip()
    plain: str = kind.removeprefix("const ")
    if kind == "const char *":
        return "Cstring"
    if plain in SCALARS:
        return SCALARS[plain]
    if plain.endswith("_fn"):
        return "Pointer"
    if not plain.endswith("*"):
        raise ValueError(f"no Julia type is known for {kind}")
    target: str = plain[:-1].strip()
    opaque: bool = target == "void" or f"typedef struct {target} {target}" in header.STATEMENTS
    return "Pointer" if opaque else f"Ptr{{{julia_type(kind[:-1].strip())}}}"


def call(function: Function) -> list[str]:
    """The function, and for one that makes a handle the function that frees it."""
    names: str = ", ".join(p.name for p in function.parameters)
    typed: str = ", ".join(f"{p.name}::{julia_type(p.type)}" for p in function.parameters)
    result: str = julia_type(function.result)
    made: set[str] = {handle for p in function.parameters if (handle := p.made_handle())}
    return [
        f"{function.name}({names}) =",
        f"    @ccall libgorenstein.{function.name}({typed})::{result}",
        *(f"releaser(::typeof({function.name})) = {handle}_free" for handle in sorted(made)),
    ]


def callback(function: Function) -> list[str]:
    types: str = ", ".join(julia_type(p.type) for p in function.parameters)
    return [
        f"macro {function.name}(name::Symbol)",
        f"    return esc(:(@cfunction($name, {julia_type(function.result)}, ({types}))))",
        "end",
    ]


def calls() -> list[str]:
    blocks: list[list[str]] = [
        [NOTICE],
        ["const Pointer = Ptr{Cvoid}"],
        [f"const {name}::Int32 = {value}" for name, value in header.CONSTANTS.items()],
        *map(callback, header.CALLBACKS),
        *map(call, header.FUNCTIONS),
    ]
    return [line for block in blocks for line in ["", *block]][1:]


def needs(version: str) -> list[str]:
    """What the package asks of a library before it loads it."""
    return [
        NOTICE,
        "",
        f'const LIBRARY_VERSION::VersionNumber = v"{version}"',
        "const LIBRARY_SYMBOLS::Vector{Symbol} = [",
        *(f"    :{function.name}," for function in header.FUNCTIONS),
        "]",
    ]
