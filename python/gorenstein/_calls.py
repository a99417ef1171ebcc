"""How a C call is made: statuses, new handles, buffers, and exceptions that have to cross it.

No exception can pass through the library. So a callback keeps its exception, and returns 1 to end
the call, which then raises it. Ctrl-C takes the same way, since Python runs a signal's handler in
the next callback. But it mostly does so before that callback's first line, outside any `try`, and
ctypes then hands the exception to `sys.unraisablehook`. A call takes it back from there.
"""

import ctypes
import functools
import sys
import threading
from collections.abc import Callable
from typing import Any, Final

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _raw as raw
from ._binding import Function, Handle
from ._errors import last_error


class _InnermostCall(threading.local):
    thrown: list[BaseException] | None = None


_CALL: Final = _InnermostCall()


def gets_signals() -> bool:
    """Whether Python runs the handlers of signals on this thread."""
    return threading.current_thread() is threading.main_thread()


def _shield(body: Callable[..., object], _user: int | None, *arguments: Any) -> int:
    thrown = _CALL.thrown
    assert thrown is not None
    try:
        if not thrown:
            body(*arguments)
    except BaseException as error:
        thrown.append(error)
    return 1 if thrown else 0


def callback(kind: Any, body: Callable[..., object]) -> Any:
    """A C callback of that type. `body` gets its arguments after `user`."""
    return kind(functools.partial(_shield, body))


def _rescue(previous: Callable[[Any], object], unraisable: Any) -> None:
    trace = unraisable.exc_traceback
    if trace and trace.tb_frame.f_code is _shield.__code__ and _CALL.thrown is not None:
        _CALL.thrown.append(unraisable.exc_value)
    else:
        previous(unraisable)


def check(function: Function, *arguments: Any) -> None:
    """Makes a call that returns a status, and raises what went wrong."""
    thrown: list[BaseException] = []
    outer, hook = _CALL.thrown, sys.unraisablehook
    rescue = functools.partial(_rescue, hook)
    try:
        _CALL.thrown = thrown
        if gets_signals():
            sys.unraisablehook = rescue
        status = function(*arguments)
    finally:
        _CALL.thrown = outer
        if sys.unraisablehook is rescue:
            sys.unraisablehook = hook
    if thrown:
        raise thrown.pop()
    if status != raw.GOR_OK:
        raise last_error(status)


def create(function: Function, *arguments: Any) -> Handle:
    """Makes a call whose last parameter receives a handle."""
    handle: Handle = function.parameters[-1][1]._type_()
    check(function, *arguments, handle)
    return handle


def buffer(dtype: DTypeLike, function: Function, *arguments: Any) -> NDArray[Any]:
    """Makes a call that ends in `(buf, capacity, needed)`."""
    needed = ctypes.c_size_t()
    check(function, *arguments, None, 0, needed)
    values = np.empty(needed.value, dtype)
    check(function, *arguments, values, len(values), None)
    return values


def constant(name: str, choices: dict[str, int], choice: str) -> int:
    """The C constant for a word."""
    if choice not in choices:
        raise ValueError(f"{name} is {choice!r}; it must be one of {', '.join(map(repr, choices))}")
    return choices[choice]
