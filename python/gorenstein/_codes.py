"""Error-correcting codes."""

import ctypes
import math
from typing import Any, Final, Literal, NamedTuple, Self, TypeAlias, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _raw as raw
from ._arrays import Array, Numbers, as_array, as_exponents, as_integers, as_rows, with_holes
from ._binding import Function, Handle, integer
from ._calls import check, constant, create
from ._fields import GF, field_at, handle_of
from ._options import Run, RunOptions
from ._vectors import from_vector, to_vector

BitOrder: TypeAlias = Literal["msb", "lsb"]
# The library has a lower limit, and names it.
_DEEPEST: Final = 2**16
_BIT_ORDERS: Final[dict[str, int]] = {"msb": raw.GOR_BITS_MSB_FIRST, "lsb": raw.GOR_BITS_LSB_FIRST}


class Correction(NamedTuple):
    """A codeword, and the positions of the errors and the erasures, ascending."""

    codeword: Array
    positions: NDArray[np.intp]


class DecodedWords(NamedTuple):
    """For each word: its codeword if `ok`, and how many errors and erasures were corrected."""

    words: Array
    ok: NDArray[np.bool_]
    corrected: NDArray[np.intp]


class DecodedData(NamedTuple):
    """For each word: its data and parity, right if `ok`, and how many bits were corrected."""

    data: Array
    parity: Array
    ok: NDArray[np.bool_]
    corrected: NDArray[np.intp]


class Code:
    """A linear code over a finite field, with its decoder. Make one with a class method.

    Words are sequences of integers, or bytes. They come back as arrays of uint8 or uint16 where the
    field allows, so `bytes(word)` is right for a field of up to 256 elements.
    """

    _handle: Handle
    _field: GF
    # The class method that made it and its arguments, which is what pickles.
    _recipe: tuple[str, tuple[Any, ...], dict[str, Any]]

    def __init__(self) -> None:
        raise TypeError("make a Code with one of its class methods, such as Code.reed_solomon")

    @classmethod
    def _of(cls, handle: Handle, maker: str, *arguments: Any, **keywords: Any) -> Self:
        code = cls.__new__(cls)
        field = field_at(create(raw.gor_code_field, handle))
        assert isinstance(field, GF)
        code._handle, code._field, code._recipe = handle, field, (maker, arguments, keywords)
        return code

    @classmethod
    def reed_solomon(
        cls,
        field: GF,
        length: int,
        dimension: int,
        *,
        generator: int,
        first_root: int,
        **options: Unpack[RunOptions],
    ) -> Self:
        """The words that vanish at generator**(first_root + j) for j < length - dimension.

        The first symbol is the top coefficient, and a codeword starts with its message.
        """
        sizes, roots = (length, dimension), {"generator": generator, "first_root": first_root}
        with Run(options) as run:
            call = raw.gor_code_reed_solomon_with
            handle = create(call, handle_of(field), *sizes, generator, first_root, run)
        return cls._of(handle, "reed_solomon", field, *sizes, **roots)

    @classmethod
    def ccsds(cls, length: int = 255, dimension: int = 223) -> Self:
        """The Reed–Solomon code of CCSDS, on symbols in its dual basis."""
        return cls._of(create(raw.gor_code_ccsds, length, dimension), "ccsds", length, dimension)

    @classmethod
    def bch(cls, field: GF, length: int, errors: int, **options: Unpack[RunOptions]) -> Self:
        """The binary BCH code whose words vanish at a, a**2, ..., a**(2 * errors).

        Here a is the element 2 of `field`, a GF(2, m). The words are over GF(2), the message first.
        """
        with Run(options) as run:
            handle = create(raw.gor_code_bch, handle_of(field), length, errors, run)
        return cls._of(handle, "bch", field, length, errors)

    @classmethod
    def evaluation(
        cls, field: GF, points: Numbers, dimension: int, **options: Unpack[RunOptions]
    ) -> Self:
        """The values at distinct points of the polynomials of degree below `dimension`.

        A message holds the coefficients, with the constant term first.
        """
        array = as_array("points", points, 1).copy()
        with Run(options) as run:
            handle = create(raw.gor_code_evaluation, to_vector(field, array), dimension, run)
        return cls._of(handle, "evaluation", field, array, dimension)

    @classmethod
    def from_points(
        cls, field: GF, points: Numbers, checks: Numbers, **options: Unpack[RunOptions]
    ) -> Self:
        """The words w with Σ w_j ξ_j^α = 0 for each exponent α in `checks`."""
        rows = as_rows("points", as_array("points", points)).copy()
        nvars, vector = rows.shape[1], to_vector(field, rows)
        exponents = as_exponents(checks, nvars).copy()
        with Run(options) as run:
            handle = create(raw.gor_code_from_points, nvars, vector, exponents, len(exponents), run)
        return cls._of(handle, "from_points", field, rows, exponents)

    @classmethod
    def hermitian(cls, field: GF, dimension: int, **options: Unpack[RunOptions]) -> Self:
        """The one-point code of length q**3 on the Hermitian curve over GF(q**2)."""
        with Run(options) as run:
            handle = create(raw.gor_code_hermitian, handle_of(field), dimension, run)
        return cls._of(handle, "hermitian", field, dimension)

    @property
    def field(self) -> GF:
        """The field of the symbols."""
        return self._field

    @property
    def length(self) -> int:
        """The number of symbols in a codeword."""
        return int(raw.gor_code_length(self._handle))

    @property
    def dimension(self) -> int:
        """The number of symbols in a message."""
        return int(raw.gor_code_dimension(self._handle))

    @property
    def designed_distance(self) -> int:
        """A bound d: any e errors and s erasures with 2e + s < d are corrected."""
        return int(raw.gor_code_distance(self._handle))

    @property
    def radius(self) -> int:
        """A proven lower bound on the number of errors that the decoder corrects."""
        return int(raw.gor_code_radius(self._handle))

    def encode(self, message: Numbers, **options: Unpack[RunOptions]) -> Array:
        """The codeword of a message."""
        given = self._vector(as_array("message", message, 1))
        with Run(options) as run:
            return self._word(create(raw.gor_code_encode_with, self._handle, given, run))

    def message(self, codeword: Numbers, **options: Unpack[RunOptions]) -> Array:
        """The message of a codeword. Any other word is refused."""
        given = self._vector(as_array("codeword", codeword, 1))
        with Run(options) as run:
            return self._word(create(raw.gor_code_message, self._handle, given, run))

    def decode(
        self,
        received: Numbers,
        *,
        erasures: Numbers = (),
        max_errors: int | None = None,
        **options: Unpack[RunOptions],
    ) -> Array:
        """The codeword near a received word, or UndecodableError.

        `erasures` are positions, or a Boolean array. A symbol that is masked or None is one too.
        `max_errors` caps the other errors, which makes a wrong codeword rarer.
        """
        word, erased = self._received(received, erasures)
        with Run(options, max_rank=max_errors) as run:
            return self._word(
                create(raw.gor_code_decode, self._handle, word, erased, len(erased), run)
            )

    def correct(
        self,
        received: Numbers,
        *,
        erasures: Numbers = (),
        max_errors: int | None = None,
        **options: Unpack[RunOptions],
    ) -> Correction:
        """As `decode`, with the positions that were corrected."""
        word, erased = self._received(received, erasures)
        codeword, positions, count = (
            raw.gor_vec(),
            np.empty(self.length, np.uintp),
            ctypes.c_size_t(),
        )
        with Run(options, max_rank=max_errors) as run:
            given = (self._handle, word, erased, len(erased), run)
            check(raw.gor_code_correct, *given, codeword, positions, len(positions), count)
        return Correction(self._word(codeword), positions[: count.value].astype(np.intp))

    def encode_many(self, messages: Numbers, **options: Unpack[RunOptions]) -> Array:
        """The codeword of each row, in one quick call. The field has up to 65,536 elements."""
        rows = self._batch("messages", as_array("messages", messages), self.dimension)
        words = np.zeros((len(rows), self.length), rows.dtype)
        words[:, : self.dimension] = rows
        call = raw.gor_code_encode_u8 if words.itemsize == 1 else raw.gor_code_encode_u16
        with Run(options) as run:
            check(call, self._handle, words, len(words), run)
        return words

    def decode_many(
        self,
        received: Numbers,
        *,
        erasures: Numbers = None,
        max_errors: int | None = None,
        **options: Unpack[RunOptions],
    ) -> DecodedWords:
        """Decodes each row, in one quick call. The field has up to 65,536 elements.

        `erasures` is a Boolean array of the same shape. A word that cannot be decoded raises
        nothing, so read `ok`.
        """
        array, flags = _with_erasures("received", received, erasures)
        words = self._batch("received", array, self.length)
        call = raw.gor_code_decode_u8 if words.itemsize == 1 else raw.gor_code_decode_u16
        given = (words, len(words), flags)
        return DecodedWords(words, *self._decode(call, given, (len(words),), max_errors, options))

    def encode_interleaved(self, data: Numbers, depth: int, **options: Unpack[RunOptions]) -> Array:
        """The frame of `depth * dimension` bytes of data, or that of each row, as CCSDS sends it.

        Byte j of a frame belongs to its word j % depth.
        """
        depth = integer("depth", depth, 1, _DEEPEST)
        frames = _padded(_bytes("data", data, depth * self.dimension), depth * self.length)
        with Run(options) as run:
            check(raw.gor_code_encode_interleaved, self._handle, frames, _rows(frames), depth, run)
        return frames

    def decode_interleaved(
        self,
        frames: Numbers,
        depth: int,
        *,
        erasures: Numbers = None,
        max_errors: int | None = None,
        **options: Unpack[RunOptions],
    ) -> DecodedWords:
        """As `decode_many`, for such frames. `ok` and `corrected` have `depth` entries for each."""
        depth = integer("depth", depth, 1, _DEEPEST)
        array, flags = _with_erasures("frames", frames, erasures)
        words = _bytes("frames", array, depth * self.length)
        call, given = raw.gor_code_decode_interleaved, (words, _rows(words), depth, flags)
        shape = (*words.shape[:-1], depth)
        return DecodedWords(words, *self._decode(call, given, shape, max_errors, options))

    def encode_packed(
        self, data: Numbers, *, bit_order: BitOrder = "msb", **options: Unpack[RunOptions]
    ) -> Array:
        """The word of a BCH code for a message, or for each row, with eight bits in a byte.

        The parity follows the message's last bit at once. With "lsb", the first bit of each byte
        is its least significant one.
        """
        words = _padded(_bytes("data", data, _whole(self.dimension)), _whole(self.length))
        order = constant("bit_order", _BIT_ORDERS, bit_order)
        with Run(options) as run:
            check(raw.gor_code_encode_packed, self._handle, words, _rows(words), order, run)
        return words

    def decode_packed(
        self,
        received: Numbers,
        *,
        bit_order: BitOrder = "msb",
        max_errors: int | None = None,
        **options: Unpack[RunOptions],
    ) -> DecodedWords:
        """Decodes such a word, or each row. One that fails raises nothing, so read `ok`."""
        words = _bytes("received", received, _whole(self.length))
        call = raw.gor_code_decode_packed
        given = (words, _rows(words), constant("bit_order", _BIT_ORDERS, bit_order))
        return DecodedWords(words, *self._decode(call, given, words.shape[:-1], max_errors, options))

    def encode_split(
        self, data: Numbers, *, bit_order: BitOrder = "msb", **options: Unpack[RunOptions]
    ) -> Array:
        """As `encode_packed`, but only the parity, which starts on a byte of its own."""
        rows = _bytes("data", data, _whole(self.dimension))
        parity = np.empty((*rows.shape[:-1], _whole(self.length - self.dimension)), np.uint8)
        order = constant("bit_order", _BIT_ORDERS, bit_order)
        with Run(options) as run:
            check(raw.gor_code_encode_split, self._handle, rows, parity, _rows(rows), order, run)
        return parity

    def decode_split(
        self,
        data: Numbers,
        parity: Numbers,
        *,
        bit_order: BitOrder = "msb",
        max_errors: int | None = None,
        **options: Unpack[RunOptions],
    ) -> DecodedData:
        """As `decode_packed`, for data and their parity."""
        rows = _bytes("data", data, _whole(self.dimension))
        checks = _bytes("parity", parity, _whole(self.length - self.dimension))
        if checks.shape[:-1] != rows.shape[:-1]:
            raise ValueError(f"data has the shape {rows.shape}, but parity {checks.shape}")
        given = (rows, checks, _rows(rows), constant("bit_order", _BIT_ORDERS, bit_order))
        outcomes = self._decode(raw.gor_code_decode_split, given, rows.shape[:-1], max_errors, options)
        return DecodedData(rows, checks, *outcomes)

    def _decode(
        self,
        call: Function,
        given: tuple[Any, ...],
        shape: tuple[int, ...],
        max_errors: int | None,
        options: RunOptions,
    ) -> tuple[NDArray[np.bool_], NDArray[np.intp]]:
        """Makes a call that works in place, and returns `ok` and `corrected` in this shape."""
        statuses, corrected = np.empty(shape, np.int32), np.empty(shape, np.uintp)
        with Run(options, max_rank=max_errors) as run:
            check(call, self._handle, *given, run, statuses, corrected)
        return statuses == raw.GOR_OK, corrected.view(np.intp)[()]

    def _symbols(self, array: Array) -> Array:
        """A prime field would reduce any integer, but a word has only the field's own."""
        if array.dtype.kind not in "biu":
            array = as_integers("the word", array, np.uint64)
        if array.size and not 0 <= int(array.min()) <= int(array.max()) < self._field.size:
            raise ValueError(f"the symbols must be from 0 to {self._field.size - 1}")
        return array

    def _vector(self, array: Array) -> Handle:
        return to_vector(self._field, self._symbols(array))

    def _word(self, vector: Handle) -> Array:
        word = from_vector(vector)
        return word.astype(self._small_type()) if self._field.size <= 2**16 else word

    def _small_type(self) -> type[np.unsignedinteger[Any]]:
        return np.uint8 if self._field.size <= 2**8 else np.uint16

    def _batch(self, name: str, array: Array, width: int) -> Array:
        if self._field.size > 2**16:
            raise TypeError(f"{self._field} has over 65,536 elements: take the words one by one")
        rows = self._symbols(as_rows(name, array, width))
        return rows.astype(self._small_type(), order="C")

    def _received(self, received: Numbers, erasures: Numbers) -> tuple[Handle, Array]:
        word, erased = with_holes("received", received)
        if word.shape != (self.length,):
            raise ValueError(
                f"received has the shape {word.shape}, but the length is {self.length}"
            )
        given = as_array("erasures", list(erasures) if isinstance(erasures, set) else erasures, 1)
        if given.dtype == bool:
            erased |= _mask(given, word.shape)
        else:
            positions = as_integers("erasures", given, np.uintp)
            if positions.max(initial=0) >= self.length:
                raise ValueError(f"erasures has {positions.max()}, but the length is {self.length}")
            erased[positions] = True
        return self._vector(np.where(erased, 0, word)), np.flatnonzero(erased).astype(np.uintp)

    def __repr__(self) -> str:
        return (
            f"[{self.length}, {self.dimension}, ≥{self.designed_distance}] code over {self._field}"
        )

    def __getstate__(self) -> tuple[str, tuple[Any, ...], dict[str, Any]]:
        return self._recipe

    def __setstate__(self, state: tuple[str, tuple[Any, ...], dict[str, Any]]) -> None:
        maker, arguments, keywords = state
        vars(self).update(vars(getattr(Code, maker)(*arguments, **keywords)))


def _mask(erasures: Array, shape: tuple[int, ...]) -> Array:
    if erasures.dtype != bool or erasures.shape != shape:
        raise ValueError(f"erasures must be a Boolean array of the shape {shape}")
    return erasures


def _with_erasures(name: str, received: Numbers, erasures: Numbers) -> tuple[Array, Array | None]:
    """The symbols with zeros for their erasures, and a flag for each if any is erased."""
    array, erased = with_holes(name, received)
    if erasures is not None:
        erased |= _mask(as_array("erasures", erasures), array.shape)
    flags = np.ascontiguousarray(erased, np.uint8) if erased.any() else None
    return np.where(erased, 0, array), flags


def _whole(bits: int) -> int:
    """The bytes that hold so many bits."""
    return (bits + 7) // 8


def _bytes(name: str, values: Numbers, width: int) -> Array:
    """A copy as bytes, whose last axis has this length."""
    if isinstance(values, bytes | bytearray):
        values = np.frombuffer(values, np.uint8)
    if type(values) is not np.ndarray or values.dtype != np.uint8:
        values = as_integers(name, as_array(name, values), np.uint8)
    if values.shape[-1:] != (width,):
        raise ValueError(f"{name} has the shape {values.shape}, but each row needs {width} bytes")
    return np.array(values, order="C")


def _rows(array: Array) -> int:
    return math.prod(array.shape[:-1])


def _padded(rows: Array, width: int) -> Array:
    padded = np.zeros((*rows.shape[:-1], width), np.uint8)
    padded[..., : rows.shape[-1]] = rows
    return padded
