"""Prony's method on noisy doubles, beside an SVD matrix pencil in NumPy and beside harminv.

Usage: prony.py LIBRARY

Nobody is told the rank. The error is the largest distance from a planted point to a found one.
"""

import ctypes
import ctypes.util
import os
import resource
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

# OpenBLAS reads this when it is loaded. scripts/bench chooses its kernel.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "cases"))

import abi  # noqa: E402
import numpy as np  # noqa: E402

Array = np.ndarray
Table = tuple[Array, Array]
RANDOM: np.random.Generator = np.random.default_rng(1)
VERDICTS: tuple[str, ...] = ("incomplete", "consistent", "unique", "flat")


def torus(nvars: int, rank: int) -> Array:
    """Random points on the torus, half of their mean spacing apart or more."""
    turns: Array = np.empty((0, nvars))
    while len(turns) < rank:
        new: Array = RANDOM.random(nvars)
        apart: Array = np.abs((turns - new + 0.5) % 1 - 0.5).max(axis=1)
        if np.all(apart >= 0.5 * rank ** (-1 / nvars)):
            turns = np.vstack([turns, new])
    return np.exp(2j * np.pi * turns)


def moments(points: Array, exponents: Array, noise: float) -> Array:
    """Their moments for random weights, with complex noise of this relative size."""
    values: Array = np.zeros(len(exponents), complex)
    for angles in np.angle(points):
        weight: complex = (1 + RANDOM.random()) * np.exp(2j * np.pi * RANDOM.random())
        values += weight * np.exp(1j * (exponents @ angles))
    errors: Array = RANDOM.normal(size=(len(values), 2)) @ np.array([1, 1j])
    return values + errors * (noise * np.linalg.norm(values) / np.linalg.norm(errors))


def ours(lib: abi.Library, exponents: Array, values: Array) -> tuple[Array, int]:
    """The points and the verdict, through the C interface."""
    nvars: int = exponents.shape[1]
    kind, doubles = ("complex", "c64") if np.iscomplexobj(values) else ("real", "f64")
    field: abi.Handle = lib.new("gor_field_" + kind)
    vec: abi.Handle = lib.new("gor_vec_from_" + doubles, field, values.ctypes.data, len(values))
    oracle: abi.Handle = lib.new("gor_oracle_from_degree", nvars, int(exponents[-1].sum()), vec)
    algebra: abi.Handle = lib.new("gor_border_basis", oracle, None)
    verdict: int = lib.gor_algebra_verdict(algebra)
    if verdict == lib.GOR_VERDICT_INCOMPLETE:
        return np.empty((0, nvars)), verdict
    points: abi.Handle = lib.new(
        "gor_decomposition_points", lib.new("gor_decompose", algebra, None)
    )
    return np.array(lib.values(points)).reshape(-1, nvars), verdict


def pencil(exponents: Array, values: Array) -> tuple[Array, Array]:
    """The points and weights, with the rank at the largest gap of the singular values."""
    nvars, degree = exponents.shape[1], int(exponents[-1].sum())
    strides: Array = (degree + 1) ** np.arange(nvars)
    places, degrees = exponents @ strides, exponents.sum(axis=1)
    table: Array = np.zeros((degree + 1) ** nvars, values.dtype)
    table[places] = values
    sums: Array = places[degrees <= (degree - 1) // 2][:, None] + places[degrees <= degree // 2]
    left, sizes, right = np.linalg.svd(table[sums], full_matrices=False)
    rank: int = int(np.argmax(sizes[:-1] / sizes[1:])) + 1
    before, after = left[:, :rank].conj().T / sizes[:rank, None], right[:rank].conj().T
    matrices: list[Array] = [before @ table[sums + stride] @ after for stride in strides]
    form: Array = np.exp(2j * np.pi * RANDOM.random(nvars))
    form = form if np.iscomplexobj(values) else form.real
    vectors: Array = np.linalg.eig(sum(c * matrix for c, matrix in zip(form, matrices)))[1]
    inverse: Array = np.linalg.inv(vectors)
    points: list[Array] = [np.einsum("ij,ji->i", inverse @ each, vectors) for each in matrices]
    weights: Array = (left[0, :rank] * sizes[:rank]) @ vectors * (inverse @ right[:rank, 0])
    return np.array(points).T, weights


def harminv(peer: ctypes.CDLL, values: Array, functions: int) -> Array:
    """The points of harminv's modes over the whole band, from this many basis functions."""
    number = ctypes.c_double
    peer.harminv_data_create.restype = ctypes.c_void_p
    peer.harminv_get_freq.restype = peer.harminv_get_decay.restype = number
    signal = ctypes.c_void_p(values.ctypes.data)
    band = number(-0.5), number(0.5 - 1 / functions)
    data = ctypes.c_void_p(peer.harminv_data_create(len(values), signal, *band, functions))
    peer.harminv_solve(data)
    rates: list[complex] = [
        peer.harminv_get_decay(data, k) + 2j * np.pi * peer.harminv_get_freq(data, k)
        for k in range(peer.harminv_get_num_freqs(data))
    ]
    peer.harminv_data_destroy(data)
    return np.exp(-np.array(rates)).reshape(-1, 1)


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    """The least CPU time of up to seven runs, and the result."""
    times: list[float] = []
    while len(times) < 7 and sum(times) < 2.5:
        start: float = time.process_time()
        result: Any = work()
        times.append(time.process_time() - start)
    return min(times), result


def error(planted: Array, found: Array) -> float:
    """The largest distance from a planted point to the nearest found one."""
    # Unlike Python's max, NumPy's does not pass over a NaN.
    return np.max([np.abs(found - point).max(axis=1).min(initial=np.inf) for point in planted])


def real_points(lib: abi.Library, nvars: int, rank: int, degree: int, noise: float) -> Table:
    """The moments of random points of [-1, 1]^nvars, with real noise of this relative size."""
    exponents: Array = np.array(lib.read("gor_monomials", nvars, degree)).reshape(-1, nvars)
    powers: Array = RANDOM.uniform(-1, 1, (rank, 1, nvars)) ** exponents
    values: Array = (1 + RANDOM.random(rank)) @ powers.prod(axis=2)
    errors: Array = RANDOM.normal(size=len(values))
    return exponents, values + errors * (noise * np.linalg.norm(values) / np.linalg.norm(errors))


def without_a_clear_rank(lib: abi.Library) -> None:
    """Real points, and inputs that have no rank. Only the times are compared."""
    jobs: list[tuple[str, Table, str]] = [
        (f"{job[1]} real points, {job[0]} variables, degree {job[2]}, noise {job[3]:g}", table, goal)
        for job, goal in [
            ((2, 30, 30, 0), "2"),
            ((2, 10, 30, 1e-2), "2"),
            ((3, 30, 18, 0), "2"),
            ((3, 10, 18, 1e-2), "2"),
            ((2, 100, 30, 0), "0.05"),
            ((3, 100, 18, 1e-6), "0.05"),
        ]
        for table in [real_points(lib, *job)]
    ]
    for job, values in [
        ("1,024 samples of noise", RANDOM.normal(size=1024)),
        ("a random walk of 4,000 samples", RANDOM.normal(size=4000).cumsum()),
        ("exp(-k²/400), 200 samples", np.exp(-(np.arange(200) ** 2) / 400)),
    ]:
        jobs.append((job, (np.arange(len(values)).reshape(-1, 1), values), "0.05"))
    for job, table, target in jobs:
        seconds, (found, verdict) = timed(partial(ours, lib, *table))
        took, (points, _) = timed(partial(pencil, *table))
        note: str = f"{len(found)} points, {VERDICTS[verdict]}; the peer's {len(points)} points"
        row: list[str] = ["Prony", job, f"{seconds:.4g}", "NumPy SVD pencil", f"{took:.4g}"]
        print("\t".join([*row, target, note]), flush=True)


def main(path: str) -> None:
    lib: abi.Library = abi.Library(path)
    name: str | None = ctypes.util.find_library("harminv")
    peer: ctypes.CDLL = ctypes.CDLL(name or sys.exit("libharminv is not installed"))
    # The long signal is first, so that the peak of memory is its own.
    for nvars, rank, degree, noise, target in [
        (1, 20, 999_999, 1e-2, ""),
        (1, 50, 99_999, 1e-2, ""),
        (1, 50, 9_999, 1e-2, ""),
        (1, 10, 1023, 1e-2, "5"),
        (1, 50, 200, 1e-8, "1"),
        (1, 50, 200, 1e-2, "1"),
        (2, 200, 44, 1e-8, "2"),
        (2, 200, 44, 1e-2, "2"),
        (3, 500, 28, 1e-8, "2"),
        (3, 500, 28, 1e-2, "2"),
    ]:
        exponents: Array = np.array(lib.read("gor_monomials", nvars, degree)).reshape(-1, nvars)
        planted: Array = torus(nvars, rank)
        values: Array = moments(planted, exponents, noise)
        seconds, (found, verdict) = timed(partial(ours, lib, exponents, values))
        own: float = error(planted, found)
        if len(found) != rank or not own < noise or verdict != lib.GOR_VERDICT_FLAT:
            sys.exit(f"we found {len(found)} of {rank} points, with the error {own:.1e}")
        note: str = f"error {own:.1e}"
        if degree > 500_000:
            note += f" in {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10} MiB"
        peers: list[tuple[str, float, Array]] = []
        if degree < 2000:
            took, (points, _) = timed(partial(pencil, exponents, values))
            peers.append(("NumPy SVD pencil", took, points))
        if nvars == 1 and degree < 1000:
            # Half as many basis functions as samples: the most that carry information.
            peers.append(("harminv", *timed(partial(harminv, peer, values, degree // 2))))
        job: str = f"{rank} points, {nvars} variable{'s' * (nvars > 1)}, degree {degree}"
        if not peers:
            print(f"Prony\t{job}, noise {noise:.0e}\t{seconds:.4g}\t\t\t\t{note}", flush=True)
        for label, took, points in peers:
            theirs: float = error(planted, points)
            # Where both are near the Cramér–Rao bound, chance decides which is nearer the truth.
            if target and own > 2 * theirs:
                sys.exit(f"our error {own:.1e} is above twice the {theirs:.1e} of {label}")
            row: list[str] = ["Prony", f"{job}, noise {noise:.0e}", f"{seconds:.4g}", label]
            row += [f"{took:.4g}", target * (label != "harminv")]
            row += [f"{note}; the peer's {theirs:.1e}, {len(points)} points"]
            print("\t".join(row), flush=True)
    without_a_clear_rank(lib)


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
