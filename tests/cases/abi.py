"""The C interface through ctypes, with its prototypes and constants read from the header."""

import ctypes
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

HEADER: Path = Path(__file__).resolve().parents[2] / "include" / "gorenstein.h"
SCALARS: dict[str, Any] = {
    "void": None,
    "gor_status": ctypes.c_int32,
    "int32_t": ctypes.c_int32,
    "uint32_t": ctypes.c_uint32,
    "uint64_t": ctypes.c_uint64,
    "size_t": ctypes.c_size_t,
    "double": ctypes.c_double,
}


class Failure(Exception):
    """A status other than GOR_OK."""

    def __init__(self, name: str, message: str) -> None:
        super().__init__(f"{name}: {message}")
        self.name: str = name


class Handle:
    """A handle that frees itself. It can be passed wherever C takes its pointer."""

    def __init__(self, pointer: ctypes.c_void_p, free: Any) -> None:
        self._as_parameter_: ctypes.c_void_p = pointer
        self.free: Any = free

    def __del__(self) -> None:
        self.free(self._as_parameter_)


def array(kind: Any, values: Iterable[Any]) -> Any:
    """A C array of the values."""
    items: list[Any] = list(values)
    return (kind * len(items))(*items)


def exponents(rows: Iterable[Sequence[int]]) -> Any:
    """A list of exponents, one after the other."""
    return array(ctypes.c_uint32, (power for row in rows for power in row))


def chunks(values: Sequence[Any], size: int) -> list[tuple[Any, ...]]:
    """A flat list, cut into points or exponents."""
    return [tuple(values[at : at + size]) for at in range(0, len(values), size)]


class Library(ctypes.CDLL):
    """The library: every `gor_` function and `GOR_` constant is an attribute."""

    def __init__(self, path: str) -> None:
        super().__init__(str(Path(path).resolve()))
        text: str = re.sub(r"//.*|^GOR_API\s", "", HEADER.read_text(), flags=re.M)
        for name, value in re.findall(r"#define (GOR_\w+) (\d+)", text):
            setattr(self, name, int(value))
        self._parameters: dict[str, list[str]] = {}
        for result, name, inside in re.findall(r"^(\w[\w ]*[ *])(gor_\w+)\(([^)]*)\);", text, re.M):
            parameters: list[str] = [] if inside == "void" else inside.split(",")
            self._parameters[name] = parameters
            function: Any = getattr(self, name)
            function.restype = ctypes.c_char_p if "*" in result else SCALARS[result.strip()]
            function.argtypes = [
                ctypes.c_void_p if "*" in each else SCALARS.get(each.split()[0], ctypes.c_void_p)
                for each in parameters
            ]

    def ok(self, status: int) -> None:
        """Raises `Failure` unless the status is GOR_OK."""
        if status != 0:
            raise Failure(self.gor_status_name(status).decode(), self.gor_last_error().decode())

    def new(self, name: str, *arguments: Any) -> Handle:
        """Calls a function whose last parameter receives a handle, and returns that."""
        out: ctypes.c_void_p = ctypes.c_void_p()
        self.ok(getattr(self, name)(*arguments, ctypes.byref(out)))
        return Handle(out, getattr(self, self._parameters[name][-1].split()[0] + "_free"))

    def read(self, name: str, *arguments: Any) -> list[Any]:
        """Calls a function that ends in (buf, capacity, needed), and returns the buffer."""
        kind: Any = SCALARS.get(self._parameters[name][-3].split()[0], ctypes.c_char)
        needed: ctypes.c_size_t = ctypes.c_size_t()
        self.ok(getattr(self, name)(*arguments, None, 0, ctypes.byref(needed)))
        buf: Any = (kind * (needed.value * (2 if name.endswith("c64") else 1)))()
        self.ok(getattr(self, name)(*arguments, buf, needed.value, None))
        return list(buf)

    def text(self, name: str, *arguments: Any) -> str:
        """Like `read`, for a string."""
        return b"".join(self.read(name, *arguments)[:-1]).decode()

    def field(self, spec: dict[str, Any]) -> Handle:
        """The field that a case describes."""
        numbers: list[int] = [int(spec[key]) for key in ("p", "degree", "modulus") if key in spec]
        return self.new("gor_field_" + spec["kind"], *numbers)

    def options(self, **choices: Any) -> Handle:
        """Options, such as `degree=4`."""
        options: Handle = self.new("gor_options_new")
        for name, value in choices.items():
            self.ok(getattr(self, "gor_options_set_" + name)(options, value))
        return options

    def vec(self, field: Handle, values: Sequence[Any]) -> Handle:
        """A vector of strings, numbers or [re, im] pairs."""
        texts: list[str] = [
            f"{float(v[0])!r}{float(v[1]):+}i" if isinstance(v, list) else str(v).strip("()")
            for v in values
        ]
        strings: Any = array(ctypes.c_char_p, (text.encode() for text in texts))
        return self.new("gor_vec_from_str", field, strings, len(texts))

    def values(self, vec: Handle) -> list[Any]:
        """The elements, as int, Fraction, float or complex according to the field."""
        kind: int = self.gor_field_kind(self.new("gor_vec_field", vec))
        if kind == self.GOR_FIELD_RATIONAL:
            indices: range = range(self.gor_vec_len(vec))
            return [Fraction(self.text("gor_vec_get_str", vec, index)) for index in indices]
        if kind == self.GOR_FIELD_COMPLEX:
            return [complex(*pair) for pair in chunks(self.read("gor_vec_get_c64", vec), 2)]
        return self.read(
            "gor_vec_get_f64" if kind == self.GOR_FIELD_REAL else "gor_vec_get_u64", vec
        )

    def polys(self, polys: Handle) -> list[dict[tuple[int, ...], Any]]:
        """Each polynomial as a map from exponent to coefficient, the leading term first."""
        nvars: int = self.gor_polys_nvars(polys)
        return [
            dict(
                zip(
                    chunks(self.read("gor_polys_exponents", polys, index), nvars),
                    self.values(self.new("gor_polys_coefficients", polys, index)),
                    strict=True,
                )
            )
            for index in range(self.gor_polys_len(polys))
        ]
