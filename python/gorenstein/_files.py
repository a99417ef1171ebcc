"""Results in files."""

import os
from pathlib import Path
from typing import Any

from ._algebra import Algebra
from ._decomposition import Decomposition
from ._errors import TypeMismatchError
from ._fit import Fit
from ._fit_format import MAGIC


def save(path: str | os.PathLike[str], result: Fit | Algebra | Decomposition) -> None:
    """Writes a result to a file, which `load` reads in this and every later version.

    The file of an algebra or a decomposition is the library's own, so C and Julia read it too.
    """
    if not isinstance(result, Fit | Algebra | Decomposition):
        raise TypeError(
            f"save(path, result) takes a Fit, an Algebra or a Decomposition, "
            f"not {type(result).__name__}"
        )
    Path(path).write_bytes(result.__getstate__())


def load(path: str | os.PathLike[str]) -> Any:
    """The Fit, Algebra or Decomposition that `save` wrote. Unlike pickle, it runs no code.

    A file that cannot be used raises TruncatedError, DamagedError or NewerFormatError.
    """
    data = Path(path).read_bytes()
    if MAGIC.startswith(data[: len(MAGIC)]):
        fit = Fit.__new__(Fit)
        fit.__setstate__(data)
        return fit
    try:
        return Algebra._loaded(data)
    except TypeMismatchError:
        pass
    return Decomposition._loaded(data)
