"""Whatever a caller passes as numbers, as NumPy arrays that hold the same numbers.

Such an array has one of the types bool, int64, uint64, float64 and complex128, or holds exact
objects: int, Fraction, or the text of a number. NumPy alone would make floats of [2**63, -1], drop
the masks of arrays in a list, and round a longdouble.
"""

import numbers
import sys
from collections.abc import Iterator, KeysView, ValuesView
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._binding import integer

Array: TypeAlias = NDArray[Any]
# A number, nested sequences of numbers, or an array of NumPy, SciPy, pandas or the like.
Numbers: TypeAlias = Any


def with_holes(name: str, values: Numbers) -> tuple[Array, NDArray[np.bool_]]:
    """The numbers, and which are missing: masked, None or pandas's NA. Those are set to 0."""
    if hasattr(values, "toarray"):
        values = values.toarray()
    elif isinstance(values, bytes | bytearray):
        values = np.frombuffer(values, np.uint8)
    elif isinstance(values, Iterator | KeysView | ValuesView):
        values = list(values)

    if isinstance(getattr(values, "dtype", None), np.dtype):
        array = np.asarray(values)
    else:
        array = np.array(_masks_as_none(values), dtype=object)
    holes = np.zeros(array.shape, bool)
    if isinstance(values, np.ma.MaskedArray):
        holes |= np.ma.getmaskarray(values)
    if array.dtype == object:
        blanks = {type(None), type(np.ma.masked), type(getattr(_pandas(), "NA", None))}
        if blanks & set(map(type, array.flat)):
            holes |= np.reshape([type(x) in blanks for x in array.flat], array.shape)
    if holes.any():
        array = array.copy()
        array[holes] = 0
    return _widened(name, array), holes


def as_array(name: str, values: Numbers, ndim: int | None = None) -> Array:
    """The numbers, none of which may be missing."""
    array, holes = with_holes(name, values)
    if holes.any():
        raise ValueError(f"{name} cannot have missing or masked entries")
    if ndim is not None and array.ndim != ndim:
        raise ValueError(f"{name} must be {ndim}-dimensional, but the shape is {array.shape}")
    return array


def as_doubles(array: Array) -> Array:
    """Real or complex doubles. Exact numbers are rounded."""
    return array if array.dtype.kind in "fc" else array.astype(np.float64)


def as_reals(name: str, values: Numbers, ndim: int | None = None) -> NDArray[np.float64]:
    """A contiguous array of real doubles."""
    array = as_doubles(as_array(name, values, ndim))
    if array.dtype.kind == "c":
        raise TypeError(f"{name} must be real, not complex")
    return for_c(array)


def as_integers(name: str, values: Numbers, dtype: type[np.integer[Any]]) -> Array:
    """A contiguous array of that type, which must hold each value."""
    array = as_array(name, values)
    limits = np.iinfo(dtype)
    extremes = (
        array.flat if array.dtype.kind not in "iu" else (array.min(initial=0), array.max(initial=0))
    )
    for value in extremes:
        integer(f"an entry of {name}", value, limits.min, limits.max)
    return for_c(array, dtype)


def as_rows(name: str, array: Array, width: int | None = None) -> Array:
    """A matrix with a point in each row. Plain numbers are points in one variable."""
    if array.ndim == 1 and (width in (None, 1) or not array.size):
        array = array.reshape(len(array), width or 1)
    if array.ndim != 2 or width not in (None, array.shape[1]):
        raise ValueError(
            f"{name} must have the shape (count, {width or 'nvars'}), not {array.shape}"
        )
    return array


def as_exponents(exponents: Numbers, nvars: int | None = None) -> NDArray[np.uint32]:
    """A list of exponents, one in each row."""
    return as_rows("the exponents", as_integers("the exponents", exponents, np.uint32), nvars)


def as_tuples(words: Array, nvars: int) -> list[tuple[int, ...]]:
    """The exponents that the library lists one after the other."""
    return list(map(tuple, words.reshape(-1, nvars).tolist()))


def joined(name: str, arrays: list[Array]) -> Array:
    """The entries of all the arrays in one list. NumPy alone would round int64 beside uint64."""
    if len({array.dtype for array in arrays}) == 1:
        return np.concatenate([array.ravel() for array in arrays])
    return _from_objects(name, [x for array in arrays for x in array.ravel().tolist()])


def for_c(array: Array, dtype: DTypeLike | None = None) -> Array:
    """The array, or a copy of it, in a layout that C can read."""
    return np.require(array, dtype, ["C", "ALIGNED"])


def read_only(array: Array) -> Array:
    """The same array, which a result holds and nobody may change."""
    array.flags.writeable = False
    return array


def index_of(values: Numbers) -> Any:
    """The index of a Series or a DataFrame of pandas, and None for anything else."""
    pandas = _pandas()
    return values.index if pandas and isinstance(values, pandas.Series | pandas.DataFrame) else None


def _pandas() -> Any:
    return sys.modules.get("pandas")


def _masks_as_none(values: Numbers) -> Numbers:
    nested = (list, tuple, np.ma.MaskedArray)
    if isinstance(values, np.ma.MaskedArray):
        return values.tolist()
    if isinstance(values, list | tuple) and any(
        issubclass(t, nested) for t in set(map(type, values))
    ):
        return [_masks_as_none(value) for value in values]
    return values


def _widened(name: str, array: Array) -> Array:
    match array.dtype.kind:
        case "b":
            return array
        case "i":
            return array.astype(np.int64, copy=False)
        case "u":
            return array.astype(np.uint64, copy=False)
        case "f" | "c":
            with np.errstate(over="ignore"):
                doubles = array.astype(complex if array.dtype.kind == "c" else float, copy=False)
            if array.itemsize > doubles.itemsize and not np.array_equal(array, doubles, True):
                raise _too_precise(name, array.dtype.type)
            return doubles
        case "O" | "U" | "T":
            return _from_objects(name, array.ravel().tolist()).reshape(array.shape)
        case "m" | "M":
            raise TypeError(f"{name} must be numbers: convert dates and durations to seconds")
    raise TypeError(f"{name} must be numbers, not {array.dtype}")


def _from_objects(name: str, items: list[Any]) -> Array:
    kinds = set(map(type, items))
    if kinds and kinds <= {bool, np.bool_}:
        return np.array(items, bool)
    if not kinds <= {int, Fraction, float, complex}:
        items = [_plain(name, item) for item in items]
        kinds = set(map(type, items))
    if complex in kinds or float in kinds:
        return np.array(items, complex if complex in kinds else float)
    if kinds <= {int} and -(2**63) <= min(items, default=0) and max(items, default=0) < 2**63:
        return np.array(items, np.int64)
    return np.array(items, object)


def _plain(name: str, x: Any) -> int | Fraction | str | float | complex:
    """The same number in one of Python's own types."""
    if isinstance(x, np.ndarray) and x.ndim == 0:
        x = x[()]
    if isinstance(x, list | tuple | np.ndarray):
        raise ValueError(f"the rows of {name} differ in length")
    if isinstance(x, np.timedelta64) or not isinstance(x, numbers.Number | np.bool_ | str):
        raise TypeError(f"{name} must be numbers, not {type(x).__name__}")
    if isinstance(x, str):
        return str(x)
    if isinstance(x, numbers.Integral | np.bool_):
        return int(x)
    if isinstance(x, numbers.Rational):
        return Fraction(int(x.numerator), int(x.denominator))
    if isinstance(x, Decimal):
        return Fraction(x)
    other: Any = x
    is_complex = isinstance(x, numbers.Complex) and not isinstance(x, numbers.Real)
    double = complex(other) if is_complex else float(other)
    if np.isfinite(double) and abs(other - double) > 0:
        raise _too_precise(name, type(x))
    return double


def _too_precise(name: str, kind: type) -> ValueError:
    return ValueError(
        f"a {kind.__name__} in {name} has more digits than a double: "
        "round it to float yourself, or pass a Fraction to keep it exact"
    )
