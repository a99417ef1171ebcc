import copy
import pickle
import struct
import zlib
from fractions import Fraction
from pathlib import Path

import gorenstein
import numpy as np
import pytest
from gorenstein import GF, Code, Oracle, Polynomial, border_basis, fit, load, save
from numpy.testing import assert_allclose, assert_array_equal
from planted import DT, FIBONACCI, TIMES, WAVES, assert_finds, noisy, paper, ringing

VERSION_1 = Path(__file__).parent / "version-1"


@pytest.fixture(params=["pickle", "deepcopy", "file"])
def again(request, tmp_path):
    def through_a_file(result):
        save(tmp_path / "result", result)
        return load(str(tmp_path / "result"))

    ways = {"pickle": lambda x: pickle.loads(pickle.dumps(x)), "deepcopy": copy.deepcopy}
    return ways.get(request.param, through_a_file)


@pytest.mark.parametrize("field", [Fraction, GF(32003), GF(5, 3), GF(2**64 - 59)])
def test_exact_results(again, field):
    original = border_basis(Oracle.from_points([(1, 1), (2, 2), (3, 1)], [2, 3, -1], field=field))
    algebra, found = again(original), again(original.decompose())
    assert (algebra.field, algebra.verdict) == (field, "flat")
    expected = paper(30, 7) if field is Fraction else paper(30, 7) % field.characteristic
    assert algebra.moments([(30, 7)])[0] == expected
    assert found.points.tolist() == [[1, 1], [2, 2], [3, 1]]
    assert found.idempotents() == original.decompose().idempotents()


@pytest.mark.parametrize(
    "make",
    [
        lambda y: fit(y, dt=DT),
        lambda y: fit(y * 1j, t=TIMES**1.01, errors=0.01, origin=0.01, rank=4),
        lambda y: fit(y[:, None], dt=DT),
        lambda y: fit(np.asfortranarray(np.c_[y, y[::-1]]), covariance=np.eye(200), rank=2),
        lambda y: fit([y, np.where(y > 1, np.nan, ringing())], axis=1, rank=4),
        lambda y: fit(y, support="decay"),
        lambda y: fit(0 * y),
    ],
)
def test_fits(again, random, make):
    original = make(noisy(random))
    result = again(original)
    assert repr(result) == repr(original)
    assert (result.modes.dtype, result.modes.tobytes()) == (
        original.modes.dtype,
        original.modes.tobytes(),
    )
    for name in "t", "y", "dt", "origin", "noise":
        assert_array_equal(getattr(result, name), getattr(original, name), strict=True)
    if result.verdict != "incomplete":
        assert_array_equal(result.residuals, original.residuals, strict=True)
        assert_array_equal(result([0.3]), original([0.3]), strict=True)


def test_the_errors_of_a_decomposition(again, random):
    original = border_basis(noisy(random)).decompose()
    assert_array_equal(again(original).mode_errors(DT), original.mode_errors(DT))


@pytest.mark.parametrize(
    "value",
    [
        GF(7),
        GF(2, 64),
        GF(2, 8, modulus=0x11B),
        gorenstein.Verdict.UNIQUE,
        Polynomial({(1, 2): Fraction(1, 7**20_000)}),
        Polynomial({3: 200}, field=GF(2, 8)),
        border_basis([1.0, 2, 4]).chi_square(),
    ],
    ids=lambda value: type(value).__name__,
)
@pytest.mark.parametrize("protocol", [2, pickle.HIGHEST_PROTOCOL])
def test_values_pickle(value, protocol):
    back = pickle.loads(pickle.dumps(value, protocol))
    assert back == value and type(back) is type(value)


def test_codes_pickle():
    for code in [
        Code.reed_solomon(GF(929), 9, 4, generator=3, first_root=1),
        Code.ccsds(40, 8),
        Code.bch(GF(2, 3), 5, 1),
        Code.evaluation(GF(11), iter(range(7)), 3),
        Code.from_points(GF(11), range(7), [0, 1]),
        Code.hermitian(GF(3, 2), 8),
    ]:
        message = range(code.dimension)
        assert_array_equal(pickle.loads(pickle.dumps(code)).encode(message), code.encode(message))


def test_each_exception_pickles():
    for name in gorenstein.__all__:
        if name.endswith("Error"):
            back = pickle.loads(pickle.dumps(getattr(gorenstein, name)("why")))
            assert (type(back).__name__, str(back)) == (name, "why")


def test_what_cannot_be_saved_says_so(tmp_path):
    with pytest.raises(TypeError, match="send its data"):
        pickle.dumps(Oracle(FIBONACCI))
    with pytest.raises(TypeError, match=r"save\(path, result\)"):
        save(border_basis(FIBONACCI), tmp_path / "result")


def test_the_files_of_version_1():
    """Never make these files anew. They hold the planted waves, in the second one twice."""
    assert_finds(load(VERSION_1 / "wave.gor"))
    channels = load(VERSION_1 / "channels.gor")
    assert_allclose(channels.modes.frequency, np.sort(np.r_[WAVES[:, 0], -WAVES[:, 0]]), atol=0.5)
    assert_allclose(channels.fitted, np.outer([1, 2j], ringing(TIMES[:40])), atol=0.01)
    assert (
        channels.origin == 5 and "(1 missing)" in repr(channels) and "chi-square" in repr(channels)
    )


def test_the_files_of_the_library():
    folder = Path(__file__).parents[2] / "tests/saving/version-1"
    assert load(folder / "paper.gor").moments([(30, 7)])[0] == paper(30, 7)
    assert list(load(folder / "paper.points.gor").weights) == [2, 3, -1]


def loaded(tmp_path, data):
    (tmp_path / "changed").write_bytes(data)
    return load(tmp_path / "changed")


def with_checksum(data):
    return data[:-4] + struct.pack("<I", zlib.crc32(data[:-4]))


@pytest.mark.parametrize("make", [fit, border_basis, lambda y: border_basis(y).decompose()])
def test_a_file_that_cannot_be_used_says_why(tmp_path, make):
    save(tmp_path / "whole", make([1, 2, 4, 8]))
    data = (tmp_path / "whole").read_bytes()
    for k in range(len(data)):
        with pytest.raises(gorenstein.TruncatedError):
            loaded(tmp_path, data[:k])
        # A length that has grown looks like a file that has shrunk.
        cut = (gorenstein.TruncatedError,) * (12 <= k < 20)
        with pytest.raises((gorenstein.DamagedError, *cut)):
            loaded(tmp_path, data[:k] + bytes([data[k] ^ 4]) + data[k + 1 :])
    for other in data + b"\0", b"time,volts\n" * 9:
        with pytest.raises(gorenstein.DamagedError):
            loaded(tmp_path, other)


def test_a_later_format_and_sizes_past_the_file(tmp_path):
    data = (VERSION_1 / "wave.gor").read_bytes()
    with pytest.raises(gorenstein.NewerFormatError):
        loaded(tmp_path, with_checksum(data[:8] + b"\2" + data[9:]))
    for k in 20, 28, 36:
        for size in 0, 3, 2**40, 2**64 - 1:
            with pytest.raises(gorenstein.DamagedError):
                loaded(tmp_path, with_checksum(data[:k] + struct.pack("<Q", size) + data[k + 8 :]))
