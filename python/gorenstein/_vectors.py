"""Arrays on their way to and from the library's vectors. Large numbers go as bytes, not as text."""

import ctypes
import numbers
from fractions import Fraction
from typing import Any, Final, NamedTuple

import numpy as np

from . import _raw as raw
from ._arrays import Array, for_c
from ._binding import Handle, c_strings
from ._calls import buffer, check, create
from ._fields import GF, Field, field_at, handle_of, is_exact, name_of

# In a field of up to this size, int64 holds the product of two elements.
_SMALL_FIELD: Final = 2**31


@numbers.Rational.register
class _LowestTerms(NamedTuple):
    """Fraction takes another rational as it is, and so spends no time on a gcd."""

    numerator: int
    denominator: int


def to_vector(field: Field, array: Array) -> Handle:
    """A vector of the entries of an array from `_arrays`, with the last index running fastest."""
    over, flat = handle_of(field), for_c(array.ravel())
    kind, count = flat.dtype.kind, len(flat)
    if kind in "fc" and count:
        if is_exact(field):
            raise TypeError(
                f"floats are not elements of {name_of(field)}: "
                "pass int or Fraction, or choose field=float or field=complex"
            )
        maker = raw.gor_vec_from_c64 if kind == "c" else raw.gor_vec_from_f64
        return create(maker, over, flat.view(np.float64), count)
    if kind == "b":
        return create(raw.gor_vec_from_bits, over, np.packbits(flat, bitorder="little"), count)
    if kind == "u" or (kind == "i" and flat.min(initial=0) >= 0):
        return create(raw.gor_vec_from_u64, over, flat.view(np.uint64), count)
    # In an extension, this call would reduce the other entries too, which are digits.
    if kind == "i" and not (isinstance(field, GF) and field.degree > 1):
        return create(raw.gor_vec_from_i64, over, flat, count)
    items = flat.tolist()
    if any(isinstance(item, str) for item in items):
        return _from_texts(over, [x if isinstance(x, str) else exact_text(x) for x in items])
    return _from_fractions(over, items)


def from_vector(vector: Handle | int) -> Array:
    """The elements of a vector."""
    field, count = field_of(vector), raw.gor_vec_len(vector)
    if field is Fraction:
        return _fractions(vector)
    if field is complex:
        pairs = np.empty(count, np.complex128)
        check(raw.gor_vec_get_c64, vector, pairs.view(np.float64), count, None)
        return pairs
    if isinstance(field, GF):
        words = buffer(np.uint64, raw.gor_vec_get_u64, vector)
        return words.view(np.int64) if field.size <= _SMALL_FIELD else words.astype(object)
    return buffer(np.float64, raw.gor_vec_get_f64, vector)


def field_of(vector: Handle | int) -> Field:
    """The field of a vector's elements."""
    return field_at(create(raw.gor_vec_field, vector))


def exact_text(number: int | Fraction) -> str:
    """A number of any size as text. Python's own `str` refuses more than 4,300 digits."""
    if max(number.numerator.bit_length(), number.denominator.bit_length()) < 2000:
        return str(number)
    vector = _from_fractions(handle_of(Fraction), [number])
    needed = ctypes.c_size_t()
    check(raw.gor_vec_get_str, vector, 0, None, 0, needed)
    text = ctypes.create_string_buffer(needed.value)
    check(raw.gor_vec_get_str, vector, 0, text, len(text), None)
    return text.value.decode()


def _from_texts(over: Handle, texts: list[str]) -> Handle:
    return create(raw.gor_vec_from_str, over, c_strings("the text of a number", texts), len(texts))


def _from_fractions(over: Handle, items: list[int | Fraction]) -> Handle:
    sizes: list[int] = []
    parts: list[bytes] = []
    for item in items:
        top, bottom = item.numerator, 0 if item.denominator == 1 else item.denominator
        above, below = (top.bit_length() + 7) // 8, (bottom.bit_length() + 7) // 8
        sizes += -above if top < 0 else above, below
        parts += abs(top).to_bytes(above, "little"), bottom.to_bytes(below, "little")
    data = np.frombuffer(b"".join(parts), np.uint8)
    return create(raw.gor_vec_from_bytes, over, np.array(sizes, np.int64), data, len(items))


def _fractions(vector: Handle | int) -> Array:
    sizes = np.empty((raw.gor_vec_len(vector), 2), np.int64)
    data = buffer(np.uint8, raw.gor_vec_get_bytes, vector, sizes).tobytes()
    values = np.empty(len(sizes), object)
    start = 0
    for i, (above, below) in enumerate(sizes.tolist()):
        middle = start + abs(above)
        top = int.from_bytes(data[start:middle], "little")
        start = middle + below
        bottom = int.from_bytes(data[middle:start], "little") or 1
        lowest: Any = _LowestTerms(-top if above < 0 else top, bottom)
        values[i] = Fraction(lowest) if below else Fraction(lowest.numerator)
    return values
