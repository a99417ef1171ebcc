import itertools

import gorenstein
import numpy as np
import pytest
from gorenstein import GF, Code
from numpy.testing import assert_array_equal

# The symbols of "01234567" in a QR code of version 1-M, from the standard's example.
DATA = bytes.fromhex("10200c566180ec11ec11ec11ec11ec11")
CHECKS = bytes.fromhex("a524d4c1ed36c7872c55")
QR = Code.reed_solomon(GF(2, 8, modulus=0x11D), 26, 16, generator=2, first_root=0)


def test_the_example_of_the_qr_standard():
    assert (QR.length, QR.dimension, QR.designed_distance, QR.radius) == (26, 16, 11, 5)
    assert bytes(QR.encode(DATA)) == DATA + CHECKS
    assert bytes(QR.decode(b"\xff" * 5 + DATA[5:] + CHECKS)) == DATA + CHECKS
    assert bytes(QR.message(DATA + CHECKS)) == DATA
    with pytest.raises(gorenstein.UndecodableError):
        QR.decode(b"\xff" * 5 + DATA[5:] + CHECKS, max_errors=4)


def test_each_way_to_erase():
    word, erased = np.array([-1] * 8 + list(DATA[8:] + CHECKS)), np.arange(26) < 8
    word[20] ^= 1
    for received, erasures in [
        (word, range(8)),
        (word, set(range(8))),
        (word, erased),
        (word, erased.tolist()),
        (np.ma.array(word, mask=erased), ()),
        ([None] * 8 + list(word[8:]), []),
    ]:
        codeword, positions = QR.correct(received, erasures=erasures)
        assert (bytes(codeword), list(positions)) == (DATA + CHECKS, [*range(8), 20])


def test_an_evaluation_code_holds_values():
    code = Code.evaluation(GF(2**61 - 1), range(6), 3)
    assert list(code.encode([5, 0, 2**40])) == [5 + 2**40 * x**2 for x in range(6)]


@pytest.mark.parametrize(
    "code",
    [
        Code.ccsds(),
        Code.reed_solomon(GF(929), 30, 20, generator=3, first_root=1),
        Code.hermitian(GF(2, 4), 44),
        Code.from_points(GF(5), itertools.product(range(5), repeat=2), gorenstein.monomials(2, 3)),
    ],
    ids=repr,
)
def test_many_words(random, code):
    messages = np.asfortranarray(random.integers(code.field.size, size=(6, code.dimension)))
    words = code.encode_many(messages)
    assert_array_equal([code.message(word) for word in words], messages)
    received = words.astype(int)
    received[1:, : code.radius] = (received[1:, : code.radius] + 1) % code.field.size
    erasures = np.zeros(words.shape, bool)
    erasures[0, :2] = erasures[5, 1:] = True
    before = received.copy()
    decoded = code.decode_many(received, erasures=erasures)
    assert list(decoded.ok) == [True] * 5 + [False]
    assert list(decoded.corrected[:5]) == [2] + [code.radius] * 4
    assert_array_equal(decoded.words[:5], words[:5])
    assert_array_equal(received, before)


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: QR.encode([256] * 16), ValueError),
        (lambda: QR.encode([-1] * 16), ValueError),
        (lambda: QR.encode([1.0] * 16), TypeError),
        (lambda: QR.encode(DATA[1:]), ValueError),
        (lambda: QR.encode_many([[256] * 16]), ValueError),
        (lambda: QR.encode_many([[1] * 15]), ValueError),
        (lambda: QR.decode_many([[-1] * 26]), ValueError),
        (lambda: QR.decode_many([[0] * 26], erasures=[1]), ValueError),
        (lambda: QR.decode(DATA + CHECKS, erasures=[26]), ValueError),
        (lambda: QR.decode(DATA + CHECKS, erasures=[-1]), ValueError),
        (lambda: Code.evaluation(GF(65537), range(4), 2).encode_many([[1, 2]]), TypeError),
        (Code, TypeError),
    ],
)
def test_refusals(call, error):
    with pytest.raises(error):
        call()


def test_the_words_of_pocsag():
    # The idle word and the synchronisation word. Their last bit is no part of the code.
    code, words = Code.bch(GF(2, 5, modulus=0x25), 31, 2), bytes.fromhex("7a89c1977cd215d8")
    assert (code.field, code.dimension, code.designed_distance) == (GF(2), 21, 5)
    assert bytes(code.encode_packed(words[:3])) == bytes.fromhex("7a89c196")
    sent = np.frombuffer(words, np.uint8).reshape(2, 4)
    received = sent ^ [[0x80, 0, 0, 2], [0, 4, 0, 0]]
    decoded = code.decode_packed(received)
    assert (decoded.words.tobytes(), list(decoded.corrected)) == (words, [2, 1])
    assert list(code.decode_packed(received, max_errors=1).ok) == [False, True]
    assert_array_equal(code.encode(np.unpackbits(sent[1])[:21]), np.unpackbits(sent[1])[:31])


def test_the_parity_bytes_of_the_linux_kernel():
    code = Code.bch(GF(2, 13, modulus=0x201B), 4200, 8)
    sent = bytes((i * i + 7 * i + 3) % 251 for i in range(512))
    assert bytes(code.encode_split(sent)).hex() == "f441000ef39f81c526b4e258a5"
    parity = code.encode_split(sent, bit_order="lsb")
    assert bytes(parity).hex() == "8f7072f76aa76e39823153505a"
    received = bytearray([sent[0] ^ 0xFF]) + sent[1:]
    found = code.decode_split(received, parity, bit_order="lsb")
    assert (bytes(found.data), found.ok, found.corrected) == (sent, True, 8)
    assert received != sent
    with pytest.raises(ValueError, match="each row needs 512 bytes"):
        code.encode_split(sent[1:])
    with pytest.raises(ValueError, match="but parity"):
        code.decode_split(sent, [parity, parity])
    with pytest.raises(ValueError, match="bit_order is 'big'"):
        code.encode_split(sent, bit_order="big")
    with pytest.raises(TypeError, match="no BCH code"):
        QR.encode_packed(b"ab")


def test_interleaved_frames():
    code, data = Code.ccsds(40, 8), np.arange(48).reshape(2, 24)
    sent = code.encode_interleaved(data, 3)
    assert_array_equal(sent[1, 2::3], code.encode(data[1, 2::3]))
    received, erased = sent.copy(), np.zeros(sent.shape, bool)
    received[1, :47] ^= 1
    erased[0, 2] = True
    decoded = code.decode_interleaved(received, 3, erasures=erased)
    assert_array_equal(decoded.words, sent)
    assert decoded.corrected.tolist() == [[0, 0, 1], [16, 16, 15]]
    capped = code.decode_interleaved(bytes(received[1]), 3, max_errors=15)
    assert list(capped.ok) == [False, False, True]
    with pytest.raises(ValueError, match="depth is 0"):
        code.encode_interleaved(data, 0)
