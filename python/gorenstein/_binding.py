"""What the generated raw layer is made of: handles, and C functions that check their arguments.

Left to itself, ctypes would cut an integer down to the bits of its parameter without a word.
"""

import ctypes
import functools
import operator
from collections.abc import Callable
from typing import Any, Final, NoReturn

import numpy as np

from ._library import LIBRARY, PATH

_INTEGERS: Final[dict[Any, tuple[int, int]]] = {
    kind: (np.iinfo(np.dtype(kind)).min, np.iinfo(np.dtype(kind)).max)
    for kind in (ctypes.c_int32, ctypes.c_int64, ctypes.c_uint32, ctypes.c_uint64, ctypes.c_size_t)
}
# NumPy converts these types in Python, and a comparison with one would swallow a KeyboardInterrupt.
_ELEMENTS: Final[dict[Any, np.dtype[Any]]] = {
    ctypes.POINTER(kind): np.dtype(kind)
    for kind in (*_INTEGERS, ctypes.c_uint8, ctypes.c_uint16, ctypes.c_double, ctypes.c_void_p)
}


def any_integer(name: str, value: Any) -> int:
    """The value as an int, if it is an integer."""
    if isinstance(value, bool | np.bool_) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    return operator.index(value)


def integer(name: str, value: Any, least: int, most: int) -> int:
    """The value as an int, if it is an integer in that range."""
    number = any_integer(name, value)
    if not least <= number <= most:
        shown = number if number.bit_length() <= 128 else f"a number of {number.bit_length()} bits"
        raise ValueError(f"{name} is {shown}; it must be from {least} to {most}")
    return number


def c_string(name: str, text: str) -> bytes:
    """The text in UTF-8. C would cut it short at a NUL, so that is refused."""
    if "\0" in text:
        raise ValueError(f"{name} has a NUL character")
    return text.encode()


def c_strings(name: str, texts: list[str]) -> ctypes.Array[ctypes.c_char_p]:
    """A C array of the texts, which keeps them alive."""
    return (ctypes.c_char_p * len(texts))(*(c_string(name, text) for text in texts))


class Handle(ctypes.c_void_p):
    """A pointer that is freed with this object. A call stores straight into it, so none leaks."""

    def __reduce__(self) -> NoReturn:
        raise TypeError("a handle of the library cannot be copied or pickled")


class Function:
    """A C function. It takes a NumPy array of the right type where it takes a pointer."""

    def __init__(self, name: str, result: Any, *parameters: tuple[str, Any]) -> None:
        try:
            self.native = LIBRARY[name]
        except AttributeError:
            raise ImportError(
                f"{PATH} lacks {name}: it is not libgorenstein, or is older than this package"
            ) from None
        self.parameters = parameters
        self.native.restype = result
        self.native.argtypes = [kind for _, kind in parameters]

    def __call__(self, *arguments: Any) -> Any:
        converted = []
        for (name, kind), argument in zip(self.parameters, arguments, strict=True):
            if kind in _INTEGERS:
                argument = integer(name, argument, *_INTEGERS[kind])
            elif isinstance(argument, np.ndarray):
                flags, dtype = argument.flags, _ELEMENTS[kind]
                if argument.dtype != dtype or not (flags.c_contiguous and flags.aligned):
                    raise TypeError(f"{name} is not a contiguous array of {dtype}")
                argument = argument.ctypes.data_as(kind)
            converted.append(argument)
        return self.native(*converted)


def releaser(name: str) -> Callable[..., None]:
    """The C function that frees a handle, as a method.

    A `__del__` written in Python would swallow a KeyboardInterrupt that arrives while it runs.
    An `lru_cache` of no size is the standard library's one method that runs no bytecode.
    """
    return functools.lru_cache(maxsize=0)(Function(name, None, ("handle", ctypes.c_void_p)).native)
