"""Times as positions, which are counted in steps and are whole numbers on a grid."""

from typing import Final, NamedTuple

import numpy as np

from ._arrays import Array, Numbers, as_reals

# Uneven samples show frequencies up to the rate of their densest stretch of this many gaps.
_STRETCH: Final = 8
# With a step of at most this many first gaps, the fastest decay that can be seen is still a double.
_FIRST_GAPS: Final = 12
# Any times are near some fine grid. So a grid may have at most this many places for each sample,
# and rounding may move a time by at most this share of its step.
_SPARSEST_GRID: Final = 1000
_LARGEST_SHIFT: Final = 0.01
# The error of times that were added up step by step, as a share of their span.
_DRIFT: Final = 1e-11


class Axis(NamedTuple):
    """The time at position 0, and the time from one position to the next."""

    origin: float
    step: float

    def positions(self, times: Array, rounding: float = 0.0) -> Array:
        """The positions of the times. Those within rounding of a whole number are made whole."""
        exact = (times - self.origin) / self.step
        size = np.maximum(np.abs(times), abs(self.origin))
        slack = np.minimum((rounding + 4 * np.finfo(float).eps * size) / self.step, _LARGEST_SHIFT)
        return np.where(np.abs(exact - np.rint(exact)) <= slack, np.rint(exact), exact)


def finite(name: str, value: Numbers) -> float:
    """One finite real number."""
    number = float(as_reals(name, value, 0))
    if not np.isfinite(number):
        raise ValueError(f"{name} is {number}; it must be finite")
    return number


def place(
    times: Array, epsilon: float, dt: float | None, origin: float | None
) -> tuple[Axis, Array]:
    """The axis of some finite times, and their positions. `epsilon` is that of their type."""
    distinct = np.unique(times)
    rounding = 2 * epsilon * np.abs(distinct).max() + _DRIFT * (distinct[-1] - distinct[0])
    step = _step(distinct, rounding) if dt is None else finite("dt", dt)
    if step <= 0:
        raise ValueError(f"dt is {step}; it must be positive")
    first = Axis(float(distinct[0]), step)
    axis = first if origin is None else Axis(finite("origin", origin), step)
    positions = first.positions(times, rounding)
    # Off a grid, a time that is near a whole position by chance stays where it is.
    if (positions != np.rint(positions)).any():
        positions = first.positions(times)
    return axis, positions - first.positions(np.array(axis.origin), rounding)


def _step(times: Array, rounding: float) -> float:
    """The step of the grid that the ascending times are on, or one that suits their density."""
    if len(times) < 2:
        raise ValueError("a fit needs samples at two times or more")
    gaps = np.diff(times)
    counts = np.rint(gaps / gaps[gaps < 1.5 * gaps.min()].mean()).sum()
    if counts <= _SPARSEST_GRID * len(times):
        for step in _roundest_first(float(times[-1] - times[0]) / counts, rounding / counts):
            positions = Axis(times[0], step).positions(times, rounding)
            if (positions == np.rint(positions)).all():
                return step
    stretch = min(_STRETCH, len(gaps))
    return float(min((times[stretch:] - times[:-stretch]).min() / stretch, _FIRST_GAPS * gaps[0]))


def _roundest_first(step: float, error: float) -> list[float]:
    """The step, after the shortest decimal or inverse of one that is within its error."""
    rounded = (
        candidate
        for digits in range(6)
        for candidate in (float(f"{step:.{digits}e}"), 1 / float(f"{1 / step:.{digits}e}"))
    )
    return [
        *[candidate for candidate in rounded if abs(candidate - step) <= error][:1],
        float(step),
    ]
