"""The keywords of long calls. A call refuses those that it would ignore."""

from collections.abc import Callable, Mapping
from typing import Any, Final, Literal, TypeAlias, TypedDict

import numpy as np

from . import _raw as raw
from ._arrays import Numbers, as_array, as_reals, as_rows
from ._binding import Function, Handle, integer
from ._calls import callback, check, constant, create, gets_signals
from ._fields import Field, is_exact, name_of
from ._progress import ProgressBar
from ._vectors import to_vector

Order: TypeAlias = Literal["graded", "grevlex", "grlex", "lex"]
Support: TypeAlias = Literal["any", "real", "circle", "disc", "decay"]


class RunOptions(TypedDict, total=False):
    """What every long call takes."""

    threads: int
    seed: int
    memory_limit: int | None
    progress: bool | Callable[[int, int], object] | None


class OrderOptions(RunOptions, total=False):
    """For a result in a monomial order."""

    order: Order


class EquationOptions(OrderOptions, total=False):
    """For the algebra of equations."""

    max_rank: int | None


class ReconstructOptions(EquationOptions, total=False):
    """For rational functions from a black box."""

    degree: int | None


class PointOptions(OrderOptions, total=False):
    """For the algebra of given points."""

    tolerance: float | None


class PadeOptions(RunOptions, total=False):
    """For a Padé approximant."""

    tolerance: float | None


class TermOptions(RunOptions, total=False):
    """For a search for terms."""

    rank: int | None
    max_rank: int | None
    tolerance: float | None


class WaringOptions(TermOptions, total=False):
    """For a search for terms under constraints."""

    support: Support
    positive: bool


class FitOptions(WaringOptions, total=False):
    """For a search for terms in noise."""

    noise: Literal["white", "relative", "poisson", "correlated"]


class BorderOptions(FitOptions, total=False):
    """For the algebra of any moments."""

    degree: int | None
    confirmations: int | None
    order: Order
    known_points: Numbers
    truncate: bool


_ORDERS: Final[dict[str, int]] = {
    "graded": raw.GOR_ORDER_GRADED,
    "grevlex": raw.GOR_ORDER_GREVLEX,
    "grlex": raw.GOR_ORDER_GRLEX,
    "lex": raw.GOR_ORDER_LEX,
}
_NOISES: Final[dict[str, int]] = {
    "white": raw.GOR_NOISE_WHITE,
    "relative": raw.GOR_NOISE_RELATIVE,
    "poisson": raw.GOR_NOISE_POISSON,
    "correlated": raw.GOR_NOISE_CORRELATED,
}
_SUPPORTS: Final[dict[str, int]] = {
    "any": raw.GOR_SUPPORT_ANY,
    "real": raw.GOR_SUPPORT_REAL,
    "circle": raw.GOR_SUPPORT_CIRCLE,
    "disc": raw.GOR_SUPPORT_DISC,
    "decay": raw.GOR_SUPPORT_DECAY,
}
# The options that only doubles obey, each with the value that asks for nothing.
_FOR_DOUBLES: Final[dict[str, object]] = {
    "rank": None,
    "tolerance": None,
    "known_points": None,
    "noise": "white",
    "support": "any",
    "positive": False,
}


def flag(name: str, value: object) -> bool:
    """The value, if it is True or False."""
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def _count(dtype: type[np.integer[Any]]) -> Callable[[str, Any], int]:
    most = np.iinfo(dtype).max
    return lambda name, value: integer(name, value, 0, most)


def _points(name: str, value: Numbers) -> Handle:
    return to_vector(complex, as_rows(name, as_array(name, value)))


_SETTERS: Final[dict[str, tuple[Function, Callable[[str, Any], object]]]] = {
    "degree": (raw.gor_options_set_degree, _count(np.uint32)),
    "rank": (raw.gor_options_set_rank, _count(np.uintp)),
    "max_rank": (raw.gor_options_set_max_rank, _count(np.uintp)),
    "confirmations": (raw.gor_options_set_confirmations, _count(np.uintp)),
    "threads": (raw.gor_options_set_threads, _count(np.uintp)),
    "memory_limit": (raw.gor_options_set_memory_limit, _count(np.uintp)),
    "seed": (raw.gor_options_set_seed, _count(np.uint64)),
    "tolerance": (raw.gor_options_set_tolerance, lambda name, x: float(as_reals(name, x, 0))),
    "known_points": (raw.gor_options_set_known_points, _points),
    "order": (raw.gor_options_set_order, lambda name, x: constant(name, _ORDERS, x)),
    "noise": (raw.gor_options_set_noise, lambda name, x: constant(name, _NOISES, x)),
    "support": (raw.gor_options_set_support, lambda name, x: constant(name, _SUPPORTS, x)),
    "positive": (raw.gor_options_set_positive, lambda name, x: int(flag(name, x))),
    "truncate": (raw.gor_options_set_truncate, lambda name, x: int(flag(name, x))),
    "modular": (raw.gor_options_set_modular, lambda name, x: int(flag(name, x))),
}


def for_doubles(options: Mapping[str, Any]) -> list[str]:
    """Those of the options that say that the data are measured."""
    return [
        name
        for name, nothing in _FOR_DOUBLES.items()
        if options.get(name) is not None and (nothing is None or options[name] != nothing)
    ]


def refuse_if_exact(field: Field, names: list[str]) -> None:
    """An exact field would ignore these options."""
    if names and is_exact(field):
        raise ValueError(f"{names[0]} is for floats, but the field is {name_of(field)}")


class Run:
    """The library's options for the calls in a `with` block.

    `options` are the caller's keywords, which must be among those of `accepted`.
    """

    def __init__(
        self, options: Mapping[str, Any], accepted: type = RunOptions, **more: Any
    ) -> None:
        for name in options:
            if name not in accepted.__annotations__:
                known = ", ".join(sorted(accepted.__annotations__))
                raise TypeError(f"unexpected keyword {name!r}; the options here are {known}")
        self._handle: Handle = create(raw.gor_options_new)
        for name, value in {**options, **more}.items():
            if name != "progress" and value is not None:
                setter, convert = _SETTERS[name]
                check(setter, self._handle, convert(name, value))

        progress = options.get("progress")
        if progress is not None and not callable(progress):
            progress = ProgressBar() if flag("progress", progress) else None
        self._progress: Callable[[int, int], object] | None = progress
        # Without a callback, Python would not see Ctrl-C before the call ends.
        if progress is not None or gets_signals():
            report = (lambda done, total: None) if progress is None else progress
            self._callback: Any = callback(raw.gor_progress_fn, report)
            check(raw.gor_options_set_progress, self._handle, self._callback, None)

    def __enter__(self) -> Handle:
        return self._handle

    def __exit__(self, *exception: object) -> None:
        if isinstance(self._progress, ProgressBar):
            self._progress.erase()
