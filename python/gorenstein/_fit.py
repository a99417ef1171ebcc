"""Damped waves in a measured signal."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, Self, Unpack

import numpy as np

from . import _raw as raw
from ._algebra import Algebra, ChiSquare
from ._arrays import Array, Numbers, as_reals, read_only
from ._binding import integer
from ._calls import create
from ._decomposition import Decomposition
from ._errors import GorensteinError
from ._fit_format import decode, encode
from ._modes import record_type, terms_of
from ._options import FitOptions, Run, RunOptions, flag
from ._plot import draw
from ._report import report
from ._signal import Signal, oracle_of, read_signal
from ._verdict import Verdict


class Fit:
    """The result of `fit`. Calling it with times gives the fitted signal there.

    If the verdict is incomplete there are no modes, and what needs them raises
    InsufficientMomentsError.
    """

    _signal: Signal
    _algebra: Algebra
    _terms: Array

    def __init__(self) -> None:
        raise TypeError("Fit is the result of fit(), and cannot be made directly")

    @classmethod
    def _of(cls, signal: Signal, algebra: Algebra, options: RunOptions) -> Self:
        self = cls.__new__(cls)
        self._signal, self._algebra = signal, algebra
        kind = record_type(
            signal.y.shape[: signal.time_axis] + signal.y.shape[signal.time_axis + 1 :]
        )
        terms = np.zeros(0, kind)
        if algebra.verdict != Verdict.INCOMPLETE:
            self._channels = self._decompose(options)
            terms = terms_of(self._channels, signal.y.dtype.kind == "c", signal.axis, options)
        self._terms = read_only(terms.view(kind))
        return self

    @property
    def modes(self) -> np.recarray[Any, Any]:
        """A record for each term, by ascending frequency and then damping.

        With τ = t − time, a term is
        amplitude · τ**power · exp(−damping·τ) · cos(2π·frequency·τ + phase),
        and for complex data exp(i·) takes the place of the cosine. `modes.frequency` is an array,
        and `modes[0].frequency` a number. The standard errors are `frequency_error`,
        `damping_error`, `amplitude_error` and `phase_error`, and NaN where they are unknown.

        If y is a matrix, amplitudes and phases have a column for each channel. `power` is 0 except
        at a multiple point, and `time` is the origin. But a term of infinite damping is a single
        sample at its own `time`.
        """
        return self._terms.view(np.recarray)

    @property
    def verdict(self) -> Verdict:
        """How far the data prove the number of modes."""
        return self._algebra.verdict

    @property
    def rank(self) -> int:
        """The number of exponentials. A real cosine counts as two."""
        return self._algebra.rank

    @property
    def noise(self) -> float:
        """The estimated size of the noise relative to that of the data, or NaN if it is unknown."""
        return self._algebra.noise

    def chi_square(self) -> ChiSquare:
        """χ² with the errors as given, or with errors of 1, and its degrees of freedom."""
        return self._algebra.chi_square()

    @property
    def t(self) -> Array:
        """The time of each sample."""
        return self._signal.t

    @property
    def y(self) -> Array:
        """The samples, with NaN for a missing one."""
        return self._signal.y

    @property
    def dt(self) -> float:
        """The step of the times. Frequencies were sought up to 1 / (2 * dt)."""
        return self._signal.axis.step

    @property
    def origin(self) -> float:
        """The time at which the amplitudes and phases hold."""
        return self._signal.axis.origin

    @property
    def algebra(self) -> Algebra:
        """The algebra of the fit, whose positions are (t − origin) / dt."""
        return self._algebra

    @cached_property
    def fitted(self) -> Array:
        """The fitted signal, in the shape of y. It has a value for each missing sample too."""
        return read_only(self._at(self._signal.positions))

    @property
    def residuals(self) -> Array:
        """The samples less the fitted signal."""
        residuals: Array = self.y - self.fitted
        return residuals

    def __call__(self, t: Numbers) -> Any:
        """The fitted signal at any times. Channels have the axis that they have in y."""
        return self._at(self._signal.axis.positions(as_reals("t", t)))[()]

    def plot(self, channels: Iterable[int] | None = None) -> Any:
        """Draws the samples, the fit and the residuals, and returns the figure of matplotlib."""
        last = self._algebra.channel_count - 1
        chosen = None if channels is None else [integer("a channel", k, 0, last) for k in channels]
        model = None if self.verdict == Verdict.INCOMPLETE else self
        return draw(self._signal, model, bool(np.isfinite(self.modes.damping).all()), chosen)

    @cached_property
    def _channels(self) -> list[Decomposition]:
        return self._decompose({})

    def _decompose(self, options: RunOptions) -> list[Decomposition]:
        if self._algebra.channel_count == 1 or self.verdict == Verdict.INCOMPLETE:
            return [self._algebra.decompose(**options)]
        channels = map(self._algebra.channel, range(self._algebra.channel_count))
        return [channel.decompose(**options) for channel in channels]

    def _at(self, positions: Array) -> Array:
        rows = [
            each.values_at(positions.ravel()).reshape(positions.shape) for each in self._channels
        ]
        values = (
            rows[0] if self.y.ndim == 1 else np.stack(rows, 0 if self._signal.time_axis else -1)
        )
        return values if self.y.dtype.kind == "c" else values.real.copy()

    def __repr__(self) -> str:
        reason = None
        if self.verdict == Verdict.INCOMPLETE:
            try:
                self._algebra.decompose()
            except GorensteinError as error:
                reason = str(error)
        return report(self._signal, self._algebra, self._terms, reason)

    def __sizeof__(self) -> int:
        arrays = [part for part in (*self._signal, self._terms) if isinstance(part, np.ndarray)]
        return object.__sizeof__(self) + self._algebra.__sizeof__() + sum(a.nbytes for a in arrays)

    def __getstate__(self) -> bytes:
        return encode(self._signal, self._terms, self._algebra)

    def __setstate__(self, state: bytes) -> None:
        self._signal, self._terms, self._algebra = decode(state)


def fit(
    y: Numbers,
    dt: float | None = None,
    *,
    t: Numbers = None,
    origin: float | None = None,
    errors: Numbers = None,
    covariance: Numbers = None,
    offset: bool = False,
    axis: int = 0,
    **options: Unpack[FitOptions],
) -> Fit:
    """The damped waves and decays in a signal. It needs no number of terms and no starting values.

    Parameters
    ----------
    y
        Real or complex samples, or a matrix with a channel in each column. Channels share their
        frequencies and dampings. A sample that is NaN, masked or None is missing. Without `dt` and
        `t`, the index of a pandas object gives the times.
    dt
        The time between samples, by default 1. With `t`, frequencies are sought up to 1 / (2 * dt).
    t
        The time of each sample. The times may be uneven, repeated, or in any order.
    origin
        The time at which amplitudes and phases hold. By default it is the earliest one.
    errors
        Standard deviations: one number, one for each time, or an array that broadcasts to y. They
        count up to a common factor, which the fit estimates.
    covariance
        In place of `errors`: a matrix with a row and a column for each time, which holds for each
        channel. Or it has them for all samples, channel after channel.
    offset
        Adds a constant term.
    axis
        The axis of y along which time runs.
    **options
        `rank`, `max_rank`, `tolerance`, `noise`, `support`, `positive`, and those of every long
        call. `help(gorenstein)` explains them.
    """
    if dt is not None and np.ndim(dt) > 0:
        raise TypeError("dt is one number; pass the times as in fit(y, t=times)")
    oracle, signal = oracle_of(read_signal(y, dt, t, origin, errors, axis), covariance)
    with Run(options, FitOptions, known_points=[1] if flag("offset", offset) else None) as run:
        algebra = Algebra._of(create(raw.gor_border_basis, oracle._handle, run))
    shared: Any = {
        name: value for name, value in options.items() if name in RunOptions.__annotations__
    }
    return Fit._of(signal, algebra, shared)
