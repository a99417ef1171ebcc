"""The exception for each status of the library."""

from typing import Final

from . import _raw as raw


class GorensteinError(Exception):
    """A call to the library failed. The message names the cause."""


class InvalidArgumentError(GorensteinError, ValueError):
    """An argument is wrong, as a composite modulus, a NaN or a wrong length is."""


class TypeMismatchError(GorensteinError, TypeError):
    """Two fields differ, or the call does not apply to this field."""


class DomainError(GorensteinError):
    """The answer does not exist in this field."""


class InsufficientMomentsError(GorensteinError):
    """The moments do not determine the answer."""


class NumericalError(GorensteinError, ArithmeticError):
    """A floating-point method failed."""


class LimitError(GorensteinError):
    """A documented limit was passed, or `max_rank` or `memory_limit` was."""


# MemoryError has a constructor of its own, which Dask calls to rebuild this, so it comes first.
class OutOfMemoryError(MemoryError, GorensteinError):
    """The system refused memory."""


class UndecodableError(GorensteinError):
    """No codeword was found near the received word."""


class NotFoundError(GorensteinError):
    """A search gave up, though an answer may exist."""


class TruncatedError(GorensteinError):
    """A saved result ends too early."""


class DamagedError(GorensteinError):
    """A saved result has been changed, or the bytes never were one."""


class NewerFormatError(GorensteinError):
    """A saved result has a format that only a later release reads."""


_ERRORS: Final[dict[int, type[GorensteinError]]] = {
    raw.GOR_INVALID_ARGUMENT: InvalidArgumentError,
    raw.GOR_TYPE_MISMATCH: TypeMismatchError,
    raw.GOR_DOMAIN: DomainError,
    raw.GOR_INSUFFICIENT_MOMENTS: InsufficientMomentsError,
    raw.GOR_NUMERICAL: NumericalError,
    raw.GOR_LIMIT: LimitError,
    raw.GOR_OUT_OF_MEMORY: OutOfMemoryError,
    raw.GOR_UNDECODABLE: UndecodableError,
    raw.GOR_NOT_FOUND: NotFoundError,
    raw.GOR_TRUNCATED: TruncatedError,
    raw.GOR_DAMAGED: DamagedError,
    raw.GOR_NEWER_FORMAT: NewerFormatError,
}


def last_error(status: int) -> GorensteinError:
    """The exception for the call that has just failed on this thread."""
    message = raw.gor_last_error().decode(errors="replace")
    if status in _ERRORS:
        return _ERRORS[status](message)
    return GorensteinError(f"{raw.gor_status_name(status).decode()}: {message}")
