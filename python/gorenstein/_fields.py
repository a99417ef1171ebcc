"""Fields of scalars."""

import functools
from fractions import Fraction
from typing import Any, Final, TypeAlias

from . import _raw as raw
from ._arrays import Array
from ._binding import Handle, integer
from ._calls import create

_NAMES: Final[dict[int, str]] = {
    raw.GOR_FIELD_RATIONAL: "the rationals",
    raw.GOR_FIELD_REAL: "real doubles",
    raw.GOR_FIELD_COMPLEX: "complex doubles",
}


class GF:
    """The finite field with `p` or `p**degree` elements, for a prime `p` below 2**64.

    Its elements are integers. In an extension their digits in base `p` are the coefficients of a
    polynomial, and so are those of the modulus: the field of QR codes is
    `GF(2, 8, modulus=0x11D)`. The default modulus is the least primitive one.
    """

    def __init__(self, p: int, degree: int = 1, *, modulus: int = 0) -> None:
        if integer("degree", degree, 1, 64) == 1 and modulus == 0:
            self._handle: Handle = create(raw.gor_field_prime, p)
        else:
            self._handle = create(raw.gor_field_extension, p, degree, modulus)
        self._key: tuple[int, int, int] = _key_of(self._handle)

    @property
    def characteristic(self) -> int:
        """The prime p."""
        return self._key[0]

    @property
    def degree(self) -> int:
        """The degree over GF(p)."""
        return self._key[1]

    @property
    def modulus(self) -> int:
        """The modulus of an extension, without the term x**64, and 0 for a prime field."""
        return self._key[2]

    @property
    def size(self) -> int:
        """The number of elements."""
        return int(self.characteristic**self.degree)

    def __eq__(self, other: object) -> bool:
        return self._key == other._key if isinstance(other, GF) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        p, degree, modulus = self._key
        return f"GF({p}, {degree}, modulus={modulus})" if modulus else f"GF({p})"

    def __getstate__(self) -> tuple[int, int, int]:
        return self._key

    def __setstate__(self, state: tuple[int, int, int]) -> None:
        GF.__init__(self, state[0], state[1], modulus=state[2])


# The infinite fields go by the type of their elements.
Field: TypeAlias = GF | type[Fraction] | type[float] | type[complex]

_INFINITE: Final[dict[Any, Handle]] = {
    Fraction: create(raw.gor_field_rational),
    float: create(raw.gor_field_real),
    complex: create(raw.gor_field_complex),
}


def _key_of(pointer: Handle | int) -> tuple[int, int, int]:
    return (
        raw.gor_field_characteristic(pointer),
        raw.gor_field_degree(pointer),
        raw.gor_field_modulus(pointer),
    )


def handle_of(field: Field) -> Handle:
    """The library's field."""
    if isinstance(field, GF):
        return field._handle
    if isinstance(field, type) and field in _INFINITE:
        return _INFINITE[field]
    raise TypeError(f"field is {field!r}; it must be a GF, or the type Fraction, float or complex")


def field_at(pointer: Handle | int) -> Field:
    """The field behind a pointer, which may only be lent."""
    match raw.gor_field_kind(pointer):
        case raw.GOR_FIELD_RATIONAL:
            return Fraction
        case raw.GOR_FIELD_REAL:
            return float
        case raw.GOR_FIELD_COMPLEX:
            return complex
    return _finite(_key_of(pointer))


@functools.lru_cache(maxsize=16)
def _finite(key: tuple[int, int, int]) -> GF:
    """A small extension builds tables, which should not happen for each vector."""
    return GF(key[0], key[1], modulus=key[2])


def field_for(field: Field | None, *arrays: Array, measured: bool = False) -> Field:
    """The chosen field, or else the least one that holds the arrays. Measured ones are doubles."""
    if field is not None:
        return field
    kinds = {array.dtype.kind for array in arrays}
    return complex if "c" in kinds else float if measured or "f" in kinds else Fraction


def is_exact(field: Field) -> bool:
    """Whether the field is finite or the rationals."""
    return field is not float and field is not complex


def name_of(field: Field) -> str:
    """The field in words."""
    return _NAMES.get(raw.gor_field_kind(handle_of(field))) or repr(field)
