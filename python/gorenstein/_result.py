"""What the results that hold a handle share."""

from typing import ClassVar, Self

import numpy as np

from ._binding import Function, Handle
from ._calls import buffer, create
from ._options import Run


class Result:
    """An immutable result. It pickles as the library's own saved bytes."""

    _save: ClassVar[Function]
    _load: ClassVar[Function]
    _memory: ClassVar[Function]
    _handle: Handle

    def __init__(self) -> None:
        raise TypeError(f"{type(self).__name__} is a result, and cannot be made directly")

    @classmethod
    def _of(cls, handle: Handle) -> Self:
        result = cls.__new__(cls)
        result._handle = handle
        return result

    @classmethod
    def _loaded(cls, saved: bytes) -> Self:
        result = cls.__new__(cls)
        result.__setstate__(saved)
        return result

    def __getstate__(self) -> bytes:
        with Run({}) as run:
            return buffer(np.uint8, self._save, self._handle, run).tobytes()

    def __setstate__(self, state: bytes) -> None:
        with Run({}) as run:
            self._handle = create(self._load, np.frombuffer(state, np.uint8), len(state), run)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __sizeof__(self) -> int:
        return object.__sizeof__(self) + int(self._memory(self._handle))
