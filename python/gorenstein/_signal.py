"""The arguments of `fit` as samples with their times, and as the library's oracle."""

from typing import NamedTuple

import numpy as np

from ._arrays import Array, Numbers, as_doubles, as_reals, index_of, read_only, with_holes
from ._binding import integer
from ._oracle import Oracle
from ._times import Axis, finite, place


class Signal(NamedTuple):
    """Samples in the caller's shape, with NaN for a missing one. Time runs along `time_axis`."""

    t: Array
    y: Array
    errors: Array | None
    time_axis: int
    axis: Axis
    positions: Array

    def by_channel(self, array: Array) -> Array:
        """An array of the samples' shape, with a row for each channel."""
        return np.moveaxis(array, self.time_axis, -1).reshape(-1, len(self.t))


def read_signal(
    y: Numbers,
    dt: float | None,
    t: Numbers,
    origin: float | None,
    errors: Numbers,
    time_axis: int,
) -> Signal:
    """Checks and copies the samples."""
    values = _with_nan("y", y)
    if values.ndim not in (1, 2):
        raise ValueError(
            f"y must be a signal, or a matrix of channels, but its shape is {values.shape}"
        )
    time_axis = integer("axis", time_axis, -values.ndim, values.ndim - 1) % values.ndim
    if np.isnan(values).all():
        raise ValueError("y has no samples")
    count = values.shape[time_axis]

    index = index_of(y) if time_axis == 0 else None
    if t is None and index is not None:
        t = _times_of_index(index, dt)
    if t is None:
        step = 1.0 if dt is None else finite("dt", dt)
        times, epsilon, dt = np.arange(count) * step, 0.0, step
    else:
        times, kind = np.array(as_reals("t", t, 1)), np.asarray(t).dtype
        epsilon = float(np.finfo(kind if kind.kind == "f" else float).eps)
    if len(times) != count:
        raise ValueError(
            f"t has {len(times)} times, but y has {count} samples along axis {time_axis}"
        )
    if not np.isfinite(times).all():
        raise ValueError("the times must be finite")
    axis, positions = place(times, epsilon, dt, origin)
    bars = None if errors is None else read_only(_error_bars(errors, values.shape, time_axis))
    return Signal(read_only(times), read_only(values), bars, time_axis, axis, positions)


def oracle_of(signal: Signal, covariance: Numbers) -> tuple[Oracle, Signal]:
    """The oracle, and the signal with the error bars that a covariance gives it."""
    rows = signal.by_channel(signal.y)
    for k in np.flatnonzero(np.isnan(rows).all(axis=1)):
        raise ValueError(f"channel {k} has no samples")
    channels = [
        Oracle.from_samples(signal.positions, np.ma.array(y, mask=np.isnan(y))) for y in rows
    ]
    if signal.errors is not None:
        if covariance is not None:
            raise ValueError("errors and covariance exclude each other")
        channels = list(map(Oracle.with_errors, channels, signal.by_channel(signal.errors)))
    if covariance is None:
        return _joined(channels), signal

    matrix = _with_nan("covariance", covariance)
    if matrix.shape == (len(signal.t),) * 2:
        oracle = _joined([channel.with_covariance(matrix) for channel in channels])
        variances = np.tile(matrix.diagonal().real, (len(rows), 1))
    elif matrix.shape == (rows.size,) * 2:
        oracle = _joined(channels).with_covariance(matrix)
        variances = matrix.diagonal().real.reshape(rows.shape)
    else:
        raise ValueError(
            f"covariance has the shape {matrix.shape}; it needs a row and a column for each of the "
            f"{len(signal.t)} times" + (", or for each sample of each channel" * (len(rows) > 1))
        )
    bars = np.sqrt(np.where(np.isnan(rows), np.nan, variances))
    bars = (bars if signal.time_axis else bars.T).reshape(signal.y.shape)
    return oracle, signal._replace(errors=read_only(bars))


def _joined(channels: list[Oracle]) -> Oracle:
    return channels[0] if len(channels) == 1 else Oracle.from_channels(channels)


def _with_nan(name: str, values: Numbers) -> Array:
    """A copy as doubles."""
    array, holes = with_holes(name, values)
    return np.where(holes, np.nan, as_doubles(array))


def _error_bars(errors: Numbers, shape: tuple[int, ...], time_axis: int) -> Array:
    bars = _with_nan("errors", errors)
    if bars.dtype.kind == "c":
        raise TypeError("errors must be real: each is the root of the mean of |error|**2")
    # A plain list runs along the times, whatever NumPy's broadcasting would make of it.
    own = np.expand_dims(bars, 1 - time_axis) if bars.ndim == 1 and len(shape) == 2 else bars
    if own.ndim not in (0, len(shape)) or any(n not in (1, m) for n, m in zip(own.shape, shape)):
        raise ValueError(f"errors has the shape {bars.shape}, but y has {shape}")
    return np.broadcast_to(own, shape).copy()


def _times_of_index(index: Numbers, dt: float | None) -> Numbers:
    """The times that the index of a pandas object stands for, or None if `dt` gives them."""
    if dt is None:
        if index.dtype.kind not in "iuf":
            raise TypeError(
                "the index of y is not numbers: give dt, or t such as "
                "(y.index - y.index[0]).total_seconds()"
            )
        if not index.is_monotonic_increasing:
            raise ValueError("the index of y does not rise: if it holds the times, give t=y.index")
        return index
    if index.dtype.kind in "iufmM" and len(index) > 1:
        gaps = np.asarray((index[1:] - index[:-1]) / (index[1] - index[0]), float)
        if not (index.is_monotonic_increasing and np.allclose(gaps, 1, atol=0.25)):
            raise ValueError(
                "the index of y does not rise evenly, so its rows are not dt apart: "
                "give their times as t, or keep the missing ones as NaN"
            )
    return None
