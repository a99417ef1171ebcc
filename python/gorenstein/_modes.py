"""Points and weights as the terms of a signal.

With τ = t − time, a term is amplitude · τ**power · exp(−damping·τ) · cos(2π·frequency·τ + phase).
For complex data exp(i·) takes the place of the cosine. A point of multiplicity m has a term for
each power below m. The point 0 has an infinite damping, and each of its terms is a single sample.
"""

from typing import Final

import numpy as np

from ._arrays import Array
from ._decomposition import Decomposition, Waves
from ._errors import InsufficientMomentsError, NumericalError
from ._options import RunOptions
from ._times import Axis

QUANTITIES: Final = Waves._fields


def record_type(channels: tuple[int, ...]) -> np.dtype[np.void]:
    """The fields of a term. Amplitudes and phases have the shape `channels`."""
    shapes = dict(zip(QUANTITIES, [(), (), channels, channels]))
    estimates = [(name + end, "<f8", shapes[name]) for name in shapes for end in ("", "_error")]
    return np.dtype([*estimates, ("power", "<i8"), ("time", "<f8")])


def terms_of(fits: list[Decomposition], is_complex: bool, axis: Axis, options: RunOptions) -> Array:
    """The terms of some channels, by ascending frequency and then damping."""
    points, waves = fits[0].points[:, 0], fits[0].modes(axis.step)
    # Real data have exact conjugate pairs, and the upper point stands for both.
    shown = [
        j for j in np.lexsort((waves.damping, waves.frequency)) if is_complex or points[j].imag >= 0
    ]
    errors = np.array([_errors(fit, axis.step, options) for fit in fits])
    errors[~np.isfinite(errors)] = np.nan
    polynomials = [fit.polynomial_weights() for fit in fits]
    multiplicities = np.max([fit.multiplicities for fit in fits], axis=0)

    terms = np.zeros(multiplicities[shown].sum(), record_type((len(fits),)))
    start = 0
    for j in shown:
        count, point = multiplicities[j], points[j]
        own, start = terms[start : start + count], start + count
        weights = np.array(
            [[each[j].terms.get((k,), 0) for each in polynomials] for k in range(count)], complex
        )
        if point == 0:
            own["time"] = axis.origin + axis.step * np.arange(count)
        else:
            own["time"], own["power"] = axis.origin, np.arange(count)
            weights = _to_powers(count, point, axis.step) @ weights
        is_pair = not is_complex and point.imag != 0
        if not is_complex and not is_pair:
            weights = weights.real
        # Adding 0 turns -0 into 0.
        own["frequency"], own["damping"] = waves.frequency[j] + 0.0, waves.damping[j] + 0.0
        own["amplitude"], own["phase"] = (1 + is_pair) * np.abs(weights), np.angle(weights + 0.0)
        own["frequency_error"], own["damping_error"] = errors[0, :2, j] if point else (np.nan,) * 2
        own["amplitude_error"] = (1 + is_pair) * errors[:, 2, j] if count == 1 else np.nan
        own["phase_error"] = errors[:, 3, j] if count == 1 else np.nan
    return terms


def _errors(fit: Decomposition, step: float, options: RunOptions) -> Array:
    try:
        return np.array(fit.mode_errors(step, **options))
    except (InsufficientMomentsError, NumericalError):
        return np.full((len(QUANTITIES), len(fit)), np.nan)


def _to_powers(count: int, point: complex, step: float) -> Array:
    """Column β holds C(α, β) / point**β in powers of τ = α·step."""
    matrix = np.zeros((count, count), complex)
    column = np.ones(1, complex)
    for beta in range(count):
        matrix[: len(column), beta] = column
        column = np.convolve(column, [-beta, 1 / step]) / ((beta + 1) * point)
    return matrix
