"""A fit as bytes, for files and for pickling. Every later version must read version 1.

All is little-endian. After `_ENVELOPE` and `_SIZES` come arrays of doubles: the times, the
positions, the samples, any error bars, and the records of the modes. Then comes the saved algebra,
and last the CRC-32 of all that is before it.
"""

import math
import struct
import zlib
from typing import Final

import numpy as np
from numpy.typing import DTypeLike

from ._algebra import Algebra
from ._arrays import Array, read_only
from ._errors import DamagedError, NewerFormatError, TruncatedError
from ._modes import record_type
from ._signal import Signal
from ._times import Axis

MAGIC: Final = b"\x89GOF\r\n\x1a\n"
_VERSION: Final = 1
# The magic, the version, and the length of the whole.
_ENVELOPE: Final = struct.Struct("<8sIQ")
# The numbers of times, channels and terms; the origin and the step; and whether the samples are a
# matrix, have time on its second axis, are complex, and have error bars.
_SIZES: Final = struct.Struct("<3Q2d4?")
_CHECKSUM: Final = struct.Struct("<I")


def encode(signal: Signal, terms: Array, algebra: Algebra) -> bytes:
    """The bytes of a fit."""
    t, y, errors = signal.t, signal.y, signal.errors
    flags = (y.ndim == 2, signal.time_axis == 1, y.dtype.kind == "c", errors is not None)
    arrays = [t, signal.positions, y, *([] if errors is None else [errors]), terms]
    parts = [
        _SIZES.pack(len(t), algebra.channel_count, len(terms), *signal.axis, *flags),
        *(array.astype(array.dtype.newbyteorder("<"), copy=False).tobytes() for array in arrays),
        algebra.__getstate__(),
    ]
    length = _ENVELOPE.size + sum(map(len, parts)) + _CHECKSUM.size
    whole = b"".join([_ENVELOPE.pack(MAGIC, _VERSION, length), *parts])
    return whole + _CHECKSUM.pack(zlib.crc32(whole))


def decode(data: bytes) -> tuple[Signal, Array, Algebra]:
    """What `encode` was given."""
    rest = _contents(data)

    def take(dtype: DTypeLike, *shape: int) -> Array:
        nonlocal rest
        size = np.dtype(dtype).itemsize * math.prod(shape)
        if size > len(rest):
            raise DamagedError("the saved fit is shorter than its arrays")
        own, rest = rest[:size], rest[size:]
        return read_only(np.frombuffer(own, dtype).reshape(shape).copy())

    count, channels, modes, origin, step, *flags = _SIZES.unpack(take("u1", _SIZES.size).data)
    is_matrix, time_axis, is_complex, has_errors = flags
    if not (count and channels and step > 0 and (is_matrix or (channels, time_axis) == (1, 0))):
        raise DamagedError("the saved fit has sizes that no fit has")
    shape = (count,) if not is_matrix else (channels, count) if time_axis else (count, channels)
    t, positions = take("<f8", count), take("<f8", count)
    y = take("<c16" if is_complex else "<f8", *shape)
    errors = take("<f8", *shape) if has_errors else None
    terms = take(record_type((channels,) if is_matrix else ()), modes)
    algebra = Algebra._loaded(bytes(rest))
    if (algebra.nvars, algebra.channel_count) != (1, channels):
        raise DamagedError("the saved fit has the algebra of other data")
    return Signal(t, y, errors, int(time_axis), Axis(origin, step), positions), terms, algebra


def _contents(data: bytes) -> memoryview:
    if len(data) < _ENVELOPE.size + _CHECKSUM.size:
        raise TruncatedError(f"the saved fit ends after {len(data)} bytes")
    magic, version, length = _ENVELOPE.unpack_from(data)
    if len(data) < length:
        raise TruncatedError(f"the saved fit ends after {len(data)} of its {length} bytes")
    checked = memoryview(data)[: -_CHECKSUM.size]
    if magic != MAGIC or data[len(checked) :] != _CHECKSUM.pack(zlib.crc32(checked)):
        raise DamagedError("the saved fit does not match its checksum")
    if version > _VERSION:
        raise NewerFormatError(
            f"the saved fit has the format {version}, which needs a later release"
        )
    return checked[_ENVELOPE.size :]
