"""Fits of measured data, beside scipy.optimize.least_squares started from ESPRIT.

Usage: measured.py LIBRARY

The peer is told the rank and the true noise, and we are told neither unless the job says so. It
searches for the points alone, with the weights by linear least squares. The error is the root of
the mean square of the distances between the logarithms of the planted and the found points, over
the trials in which we find the rank.
"""

import ctypes
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from prony import RANDOM, Array, abi, moments, np, timed, torus
from scipy.linalg import solve_triangular
from scipy.optimize import least_squares


@dataclass
class Trial:
    """Channels in the columns of `values`. A real wave has one of its two logarithms listed."""

    times: Array
    values: Array
    logs: Array
    options: dict[str, int] = field(default_factory=dict)
    deviations: Array | None = None
    covariance: Array | None = None
    # What the peer whitens with, where we have to estimate it.
    whiten: Callable[[Array], Array] | None = None

    def all_logs(self, logs: Array) -> Array:
        """With the conjugates that real data need."""
        waves: Array = logs[self.logs.imag != 0]
        return logs if np.iscomplexobj(self.values) else np.concatenate([logs, waves.conj()])


def complex_normal(*shape: int) -> Array:
    return RANDOM.normal(size=(*shape, 2)) @ np.array([1, 1j]) / np.sqrt(2)


def waves(times: Array, logs: Array, channels: int = 1) -> Array:
    """Their sum, with weights of about 1 and any phases."""
    shape: tuple[int, int] = (len(logs), channels)
    weights: Array = (0.5 + RANDOM.random(shape)) * np.exp(2j * np.pi * RANDOM.random(shape))
    return np.exp(np.outer(times, logs)) @ weights


def lines(count: int, damping: float, band: float) -> Array:
    """The logarithms of lines that are spread over the angles up to `band`."""
    angles: Array = band * (np.arange(count) + 0.2 + 0.6 * RANDOM.random(count)) / count
    return 1j * angles - damping * (0.5 + RANDOM.random(count))


def error_bars() -> Trial:
    times, logs = np.arange(1024.0), lines(6, 0.003, 3)
    deviations: Array = 0.01 * 100 ** RANDOM.random(1024)
    values: Array = waves(times, logs) + deviations[:, None] * complex_normal(1024, 1)
    return Trial(times, values, logs, deviations=deviations)


def correlator() -> Trial:
    times, logs = np.arange(48.0), -np.array([0.15, 0.45, 1.1], complex)
    sizes: Array = 1e-4 * np.exp(-0.1 * times)
    covariance: Array = np.outer(sizes, sizes) * 0.8 ** np.abs(times[:, None] - times)
    noise: Array = np.linalg.cholesky(covariance) @ RANDOM.normal(size=(48, 1))
    values: Array = np.exp(np.outer(times, logs.real)).sum(axis=1, keepdims=True) + noise
    return Trial(times, values, logs, {"support": 4, "positive": 1}, covariance=covariance)


def counts() -> Trial:
    times, logs = np.arange(400.0), -np.array([0.015, 0.1], complex)
    means: Array = np.exp(np.outer(times, logs.real)) @ np.array([[3e3], [1e4]])
    values: Array = RANDOM.poisson(means).astype(float)
    return Trial(times, values, logs, {"noise": 2}, whiten=lambda a: a / np.sqrt(means))


def coloured() -> Trial:
    times, logs = np.arange(256.0), lines(3, 0.01, 3)
    noise: Array = RANDOM.normal(size=(256, 1))
    for k in range(1, 256):
        noise[k] = 0.9 * noise[k - 1] + np.sqrt(0.19) * noise[k]

    def whiten(a: Array) -> Array:
        return np.vstack([a[:1], (a[1:] - 0.9 * a[:-1]) / np.sqrt(0.19)])

    return Trial(times, waves(times, logs).real + 0.05 * noise, logs, {"noise": 3}, whiten=whiten)


def tones() -> Trial:
    times, logs = np.arange(200.0), lines(4, 0, 3)
    values: Array = waves(times, logs).real + 0.2 * RANDOM.normal(size=(200, 1))
    return Trial(times, values, logs, {"support": 2})


def log_spaced() -> Trial:
    times, logs = np.geomspace(0.01, 1000, 80), -np.array([20, 1, 0.05, 0.004], complex)
    clean: Array = np.exp(np.outer(times, logs.real)) @ (1 + RANDOM.random((4, 1)))
    return Trial(times, clean + 0.005 * RANDOM.normal(size=(80, 1)), logs)


def jittered() -> Trial:
    times, logs = np.arange(300) + RANDOM.uniform(-0.4, 0.4, 300), lines(4, 0.005, 3)
    return Trial(times, waves(times, logs).real + 0.05 * RANDOM.normal(size=(300, 1)), logs)


def snapshots() -> Trial:
    times, logs = np.arange(8.0), lines(5, 0, 5) - 2.5j
    values: Array = np.exp(np.outer(times, logs)) @ complex_normal(5, 200)
    return Trial(times, values + 0.3 * complex_normal(8, 200), logs, {"support": 2})


def modal_test() -> Trial:
    times, logs = np.arange(10_000.0), lines(10, 5e-4, 1)
    values: Array = waves(times, logs, 100).real + 0.2 * RANDOM.normal(size=(10_000, 100))
    return Trial(times, values, logs)


def doubles(lib: abi.Library, values: Array) -> abi.Handle:
    kind, name = ("complex", "c64") if np.iscomplexobj(values) else ("real", "f64")
    flat: Array = np.ascontiguousarray(values)
    return lib.new("gor_vec_from_" + name, lib.new("gor_field_" + kind), flat.ctypes.data, flat.size)


def points_of(lib: abi.Library, oracle: abi.Handle, options: abi.Handle | None) -> Array:
    algebra: abi.Handle = lib.new("gor_border_basis", oracle, options)
    if lib.gor_algebra_verdict(algebra) == lib.GOR_VERDICT_INCOMPLETE:
        return np.empty(0, complex)
    found: abi.Handle = lib.new("gor_decompose", algebra, None)
    return np.array(lib.values(lib.new("gor_decomposition_points", found)))


def ours(lib: abi.Library, trial: Trial) -> Array:
    channels: list[abi.Handle] = [
        lib.new("gor_oracle_from_samples", 1, trial.times.ctypes.data, doubles(lib, column))
        for column in trial.values.T
    ]
    pointers: Any = abi.array(ctypes.c_void_p, (each._as_parameter_ for each in channels))
    oracle: abi.Handle = lib.new("gor_oracle_from_channels", pointers, len(channels))
    if trial.deviations is not None:
        oracle = lib.new("gor_oracle_with_errors", oracle, doubles(lib, trial.deviations))
    if trial.covariance is not None:
        oracle = lib.new("gor_oracle_with_covariance", oracle, doubles(lib, trial.covariance))
    return np.log(points_of(lib, oracle, lib.options(**trial.options)))


def esprit(trial: Trial) -> Array:
    """The logarithms of the points, from the channels interpolated at equal distances."""
    count, channels = trial.values.shape
    rank: int = len(trial.all_logs(trial.logs))
    even, step = np.linspace(trial.times[0], trial.times[-1], count, retstep=True)
    rows: int = min(count * channels // (channels + 1) + 1, 128)
    width: int = min(count - rows + 1, max(2048 // channels, 1))
    places: Array = np.arange(rows)[:, None] + np.arange(width)
    hankel: Array = np.hstack([np.interp(even, trial.times, y)[places] for y in trial.values.T])
    span: Array = np.linalg.svd(hankel, full_matrices=False)[0][:, :rank]
    shift: Array = np.linalg.lstsq(span[:-1], span[1:], rcond=None)[0]
    logs: Array = np.log(np.linalg.eigvals(shift).astype(complex)) / step
    if np.iscomplexobj(trial.values):
        return logs
    return logs[np.argsort(-logs.imag)[: len(trial.logs)]]


def peer(trial: Trial) -> Array:
    whiten: Callable[[Array], Array] = trial.whiten or (lambda a: a)
    if trial.deviations is not None:
        whiten = partial(np.multiply, 1 / trial.deviations[:, None])
    if trial.covariance is not None:
        whiten = partial(solve_triangular, np.linalg.cholesky(trial.covariance), lower=True)
    data, start, count = whiten(trial.values), esprit(trial), len(trial.logs)
    # The dampings and the angles that the model has.
    free: Array = np.concatenate([trial.logs.real, trial.logs.imag]) != 0

    def logs_of(x: Array) -> Array:
        both: Array = np.zeros(2 * count)
        both[free] = x
        return np.minimum(both[:count], 300 / trial.times[-1]) + 1j * both[count:]

    def residuals(x: Array) -> Array:
        columns: Array = np.exp(np.outer(trial.times, logs_of(x)))
        if not np.iscomplexobj(data):
            columns = np.hstack([columns.real, columns.imag[:, free[count:]]])
        basis: Array = np.linalg.qr(whiten(columns))[0]
        return (data - basis @ (basis.conj().T @ data)).ravel().view(float)

    first: Array = np.concatenate([start.real, start.imag])[free]
    return trial.all_logs(logs_of(least_squares(residuals, first, method="lm", x_scale="jac").x))


def squared_error(trial: Trial, found: Array) -> float:
    return float(np.mean(np.abs(trial.logs[:, None] - found).min(axis=1) ** 2))


def compare(lib: abi.Library, job: str, make: Callable[[], Trial], count: int) -> list[str]:
    seconds: Array = np.zeros(2)
    squares: list[list[float]] = []
    for trial in (make() for _ in range(count)):
        found: list[Array] = []
        for side, work in enumerate([partial(ours, lib), peer]):
            start: float = time.process_time()
            found.append(work(trial))
            seconds[side] += (time.process_time() - start) / count
        if len(found[0]) == len(found[1]):
            squares.append([squared_error(trial, logs) for logs in found])
    if 10 * len(squares) < 8 * count:
        sys.exit(f"{job}: we found the rank in only {len(squares)} of {count} trials")
    own, theirs = np.sqrt(np.mean(squares, axis=0))
    note: str = f"the rank in {len(squares)} of {count}; error {own:.1e}, the peer's {theirs:.1e}"
    return [job, f"{seconds[0]:.4g}", "ESPRIT and least_squares", f"{seconds[1]:.4g}", "", note]


def thinned_grids(lib: abi.Library) -> Iterator[list[str]]:
    """A quarter of a grid, beside our own time for all of it."""
    exponents: Array = np.indices((16, 16, 16), np.uint32).reshape(3, -1).T
    for rank, noise in [(5, 1e-2), (20, 1e-2), (20, 0)]:
        values: Array = moments(torus(3, rank), exponents, noise)
        kept: Array = np.append(0, 1 + RANDOM.permutation(4095)[:1023])
        times: list[float] = []
        for places in (kept, np.arange(4096)):
            words: Array = np.ascontiguousarray(exponents[places])
            vec: abi.Handle = doubles(lib, values[places])
            oracle: abi.Handle = lib.new("gor_oracle_from_table", 3, words.ctypes.data, vec)
            seconds, found = timed(partial(points_of, lib, oracle, None))
            if len(found) != 3 * rank:
                sys.exit(f"we found {len(found) // 3} of {rank} points in {len(places)} samples")
            times.append(seconds)
        job: str = f"25% of a 16³ grid, {rank} points, noise {noise:g}"
        yield [job, f"{times[0]:.4g}", "ours on the whole grid", f"{times[1]:.4g}", "0.2", ""]


def main(path: str) -> None:
    lib: abi.Library = abi.Library(path)
    jobs: list[tuple[str, Callable[[], Trial], int]] = [
        ("6 lines in 1,024 samples with error bars", error_bars, 20),
        ("3 decays in 48 samples with their covariance", correlator, 50),
        ("2 decays in 400 counts", counts, 50),
        ("3 cosines in 256 samples, autoregressive noise of 0.9", coloured, 50),
        ("4 undamped cosines in 200 samples", tones, 50),
        ("4 decays at 80 log-spaced times", log_spaced, 50),
        ("4 cosines at 300 jittered times", jittered, 50),
        ("5 sources in 200 snapshots of 8 sensors", snapshots, 20),
        ("10 modes in 100 channels of 10,000 samples", modal_test, 1),
    ]
    for job in jobs:
        print("\t".join(["measured data", *compare(lib, *job)]), flush=True)
    for row in thinned_grids(lib):
        print("\t".join(["measured data", *row]), flush=True)


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
