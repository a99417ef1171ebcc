"""Noisy symmetric tensors of order 3, beside Jennrich's method with alternating least squares in NumPy.

Usage: tensors.py LIBRARY

Both sides are told the rank, and look for real points. The times are the means over the same tensors.
A fit is right if it is at least as near to the tensor as the planted sum is.
"""

import itertools
import os
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

# OpenBLAS reads this when it is loaded. scripts/bench chooses its kernel.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "cases"))

import abi  # noqa: E402
import numpy as np  # noqa: E402

Array = np.ndarray
RANDOM: np.random.Generator = np.random.default_rng(1)
# The peer stops when a sweep lowers its residual by less than this share, or after so many sweeps.
SETTLED: float = 1e-6
SWEEPS: int = 1000


def pairs(left: Array, right: Array) -> Array:
    """The Khatri-Rao product: a column for each term, and a row for each pair of coordinates."""
    return (left[:, None] * right).reshape(-1, left.shape[1])


def expanded(first: Array, second: Array, third: Array) -> Array:
    """The tensor whose terms have these columns as factors."""
    return (first @ pairs(second, third).T).reshape((len(first),) * 3)


def planted(nvars: int, rank: int, noise: float) -> tuple[Array, float]:
    """A sum of cubes of random unit vectors with symmetric noise, and the length of that noise."""
    points: Array = RANDOM.normal(size=(nvars, rank))
    points /= np.linalg.norm(points, axis=0)
    tensor: Array = expanded(points * (1 + RANDOM.random(rank)), points, points)
    errors: Array = RANDOM.normal(size=tensor.shape)
    errors = sum(errors.transpose(axes) for axes in itertools.permutations(range(3)))
    length: float = noise * np.linalg.norm(tensor)
    return tensor + errors * (length / np.linalg.norm(errors)), length


def ours(lib: abi.Library, tensor: Array, rank: int) -> Array:
    """The fitted tensor, through the C interface."""
    field: abi.Handle = lib.new("gor_field_real")
    entries: abi.Handle = lib.new("gor_vec_from_f64", field, tensor.ctypes.data, tensor.size)
    options: abi.Handle = lib.options(rank=rank, support=lib.GOR_SUPPORT_REAL)
    found: abi.Handle = lib.new("gor_waring_tensor", len(tensor), 3, entries, options)
    points, weights = (
        np.array(lib.read("gor_vec_get_f64", lib.new("gor_decomposition_" + part, found)))
        for part in ("points", "weights")
    )
    points = points.reshape(rank, -1).T
    return expanded(points * weights, points, points)


def jennrich(tensor: Array, rank: int) -> Array:
    """The fitted tensor, from the eigenvectors of two random slices and then sweeps over the factors."""
    flat: Array = tensor.reshape(len(tensor), -1)
    basis: Array = np.linalg.eigh(flat @ flat.T)[1][:, -rank:]
    one, two = (basis.T @ (tensor @ RANDOM.normal(size=len(tensor))) @ basis for _ in range(2))
    vectors: Array = np.linalg.eig(np.linalg.solve(two, one).T)[1]
    second = third = basis @ (vectors.real + vectors.imag)
    first: Array = second
    square, before = np.sum(flat**2), np.inf
    for _ in range(SWEEPS):
        # The tensor is symmetric, so one unfolding serves for all three factors.
        for _ in range(3):
            gram, pulls = (second.T @ second) * (third.T @ third), flat @ pairs(second, third)
            first, second, third = second, third, np.linalg.solve(gram, pulls.T).T
        residual: float = np.sqrt(max(square - np.sum(pulls * third), 0))
        if before - residual <= SETTLED * residual:
            break
        before = residual
    return expanded(first, second, third)


def measure(fit: Callable[[Array, int], Array], tensors: list[tuple[Array, float]], rank: int) -> tuple[float, int]:
    """The mean CPU time, and the number of right fits."""
    start: float = time.process_time()
    fits: list[Array] = [fit(tensor, rank) for tensor, _ in tensors]
    seconds: float = (time.process_time() - start) / len(tensors)
    return seconds, sum(np.linalg.norm(a - b) <= noise for a, (b, noise) in zip(fits, tensors, strict=True))


def main(path: str) -> None:
    lib: abi.Library = abi.Library(path)
    for nvars, rank, noise, count, target in [
        (10, 10, 1e-2, 30, "1"),
        (10, 10, 1e-4, 30, "1"),
        (50, 40, 1e-3, 5, ""),
    ]:
        tensors: list[tuple[Array, float]] = [planted(nvars, rank, noise) for _ in range(count)]
        seconds, right = measure(partial(ours, lib), tensors, rank)
        took, theirs = measure(jennrich, tensors, rank)
        if right < count:
            sys.exit(f"only {right} of our {count} fits of rank {rank} are right")
        job: str = f"rank {rank} in {nvars} × {nvars} × {nvars}, noise {noise:.0e}"
        row: list[str] = ["noisy tensors", job, f"{seconds:.4g}", "NumPy Jennrich and ALS", f"{took:.4g}"]
        print("\t".join([*row, target, f"{right} of {count} right; the peer's {theirs}"]), flush=True)


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
