"""A fit as text."""

import numpy as np

from ._algebra import Algebra
from ._arrays import Array
from ._modes import QUANTITIES
from ._signal import Signal
from ._text import MOST_LINES, counted, estimate_text, listing, table


def report(signal: Signal, algebra: Algebra, terms: Array, reason: str | None) -> str:
    """What was fitted and how well, and then the terms. `reason` says why there are none."""
    rows = signal.by_channel(signal.y)
    title = f"Fit to {counted(len(signal.t), 'sample')}"
    if signal.y.ndim == 2:
        title += f" of {counted(len(rows), 'channel')}"
    if missing := int(np.isnan(rows).sum()):
        title += f" ({missing} missing)"
    title += f": {algebra.verdict}"
    if reason is not None:
        return f"{title}\n  There are no modes: {reason}"

    title += f", rank {algebra.rank}"
    if np.isfinite(algebra.noise):
        title += f", relative noise {algebra.noise:.2g}"
    if signal.errors is not None:
        value, degrees = algebra.chi_square()
        title += f", chi-square {value:.4g} for {counted(degrees, 'degree')} of freedom"
    lines = listing(_table(terms[:MOST_LINES], signal.axis.origin), len(terms) + 1)
    if np.isnan(algebra.noise):
        lines.append("  No sample is to spare, so even pure noise would have such a fit.")
    if signal.y.ndim == 2:
        lines.append("  modes.amplitude and modes.phase have a column for each channel.")
    if signal.axis.origin:
        lines.append(f"  The amplitudes and phases hold at t = {signal.axis.origin:.15g}.")
    return "\n".join([title, *lines])


def _table(terms: Array, origin: float) -> list[str]:
    columns = [
        [name, *map(estimate_text, terms[name], terms[name + "_error"])]
        for name in QUANTITIES
        if terms[name].ndim == 1
    ]
    if terms["power"].any():
        columns.append(["power", *map(str, terms["power"])])
    if (terms["time"] != origin).any():
        columns.append(["time", *(f"{time:.15g}" for time in terms["time"])])
    return table(list(zip(*columns)))
