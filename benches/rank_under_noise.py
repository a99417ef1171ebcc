"""The share of right ranks, and the error over the Cramér–Rao bound, by length and noise.

Usage: rank_under_noise.py LIBRARY

Each trial has separated complex lines of like size that decay gently, in white noise. Nobody is told
the rank. The error is the root of the mean square of each point's error over its bound, in the
trials with the right rank.
"""

import sys
import time

import numpy as np
from prony import Array, abi, ours

TRIALS: int = 100


def bounds(points: Array, weights: Array, length: int, deviation: float) -> Array:
    """The least standard error that an unbiased estimate of each point can have."""
    steps: Array = np.arange(length)[:, None]
    jacobian: Array = np.hstack([weights * steps * points ** (steps - 1), points**steps])
    variances: Array = np.linalg.inv(jacobian.conj().T @ jacobian).diagonal().real
    return deviation * np.sqrt(variances[: len(points)])


def family(lib: abi.Library, rank: int, length: int, decibels: int) -> None:
    """Prints the row of one length and noise."""
    random: np.random.Generator = np.random.default_rng([length, decibels + 100])
    steps: Array = np.arange(length)[:, None]
    squares: list[float] = []
    flat, silent, start = 0, 0, time.process_time()
    for _ in range(TRIALS):
        turns: Array = (np.arange(rank) + 0.4 * random.random(rank)) / rank
        points: Array = np.exp(2j * np.pi * turns - random.uniform(0.2, 1.5, rank) / length)
        weights: Array = random.uniform(0.7, 1.3, rank) * np.exp(2j * np.pi * random.random(rank))
        signal: Array = points**steps @ weights
        deviation: float = np.linalg.norm(signal) / length**0.5 * 10 ** (-decibels / 20)
        noise: Array = random.normal(size=(length, 2)) @ np.array([1, 1j]) / 2**0.5
        found, verdict = ours(lib, steps, signal + deviation * noise)
        if len(found) == rank:
            errors: Array = np.abs(found - points).min(axis=0)
            squares.append(np.mean((errors / bounds(points, weights, length, deviation)) ** 2))
            flat += verdict == lib.GOR_VERDICT_FLAT
        else:
            silent += verdict >= lib.GOR_VERDICT_UNIQUE
    seconds: float = (time.process_time() - start) / TRIALS
    note: str = f"right in {len(squares)} of {TRIALS}, flat in {flat}"
    note += f"; wrong and called unique or flat in {silent}"
    if squares:
        note += f"; error {np.mean(squares) ** 0.5:.2f} times the bound"
    job: str = f"{rank} lines in {length} samples at {decibels} dB"
    print(f"The rank under noise\t{job}\t{seconds:.4g}\t\t\t\t{note}", flush=True)


def main(path: str) -> None:
    lib: abi.Library = abi.Library(path)
    for rank, length, levels in [
        (2, 14, (12, 18, 40)),
        (2, 15, (18,)),
        (3, 32, (5, 10, 40)),
        (3, 64, (0, 5, 20)),
        (4, 200, (-3, 2, 20)),
    ]:
        for decibels in levels:
            family(lib, rank, length, decibels)


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
