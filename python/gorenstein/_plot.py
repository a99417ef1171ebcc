"""A fit as a picture. Matplotlib is imported only here, and only when needed."""

from collections.abc import Callable
from typing import Any, Final

import numpy as np

from ._arrays import Array
from ._signal import Signal

_MOST_CHANNELS: Final = 12
# The curve has this many points for each step, within these limits.
_POINTS_A_STEP: Final = 8
_FEWEST_POINTS: Final = 1000
_MOST_POINTS: Final = 100_000


def draw(
    signal: Signal, model: Callable[[Array], Array] | None, smooth: bool, channels: list[int] | None
) -> Any:
    """A figure with a panel for each channel's samples and curve, above one for the residuals.

    Only a `smooth` model has values between the samples.
    """
    try:
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError("plot() needs matplotlib: pip install matplotlib") from error

    t, rows = signal.t, signal.by_channel(signal.y)
    if channels is None:
        channels = list(range(len(rows)))
        if len(channels) > _MOST_CHANNELS:
            raise ValueError(f"there are {len(rows)} channels: choose some, as in channels=[0, 1]")
    parts = {"real ": np.real, "imaginary ": np.imag} if rows.dtype.kind == "c" else {"": np.real}
    heights = [3] * len(channels) + [2] * (model is not None)
    figure = pyplot.figure(figsize=(8, 1.5 + 0.5 * sum(heights)), layout="constrained")
    panels = figure.subplots(len(heights), sharex=True, squeeze=False, height_ratios=heights)[:, 0]

    if model is not None:
        count = np.clip(_POINTS_A_STEP * np.ptp(signal.positions), _FEWEST_POINTS, _MOST_POINTS)
        fine = np.union1d(np.linspace(t.min(), t.max(), int(count) if smooth else 0), t)
        curves = np.moveaxis(model(fine), signal.time_axis, -1).reshape(len(rows), -1)
        residuals = rows - signal.by_channel(model(t))
        if signal.errors is not None:
            residuals = residuals / signal.by_channel(signal.errors)
        panels[-1].axhline(0, color="gray", linewidth=0.5)
        panels[-1].set_ylabel("residual" if signal.errors is None else "residual / error")
    for place, (k, panel) in enumerate(zip(channels, panels)):
        bars = None if signal.errors is None else signal.by_channel(signal.errors)[k]
        for n, (name, part) in enumerate(parts.items()):
            style: dict[str, Any] = {"color": f"C{place * len(parts) + n}", "markersize": 3}
            # Each part of a complex value has half of its variance.
            own = None if bars is None else bars / np.sqrt(len(parts))
            panel.errorbar(t, part(rows[k]), own, fmt=".", alpha=0.6, label=f"{name}data", **style)
            if model is not None:
                panel.plot(fine, part(curves[k]), linewidth=1, label=f"{name}fit", **style)
                panels[-1].plot(t, part(residuals[k]), ".", **style)
        panel.set_ylabel(f"channel {k}" if signal.y.ndim == 2 else "y")
    panels[0].legend(loc="upper right")
    panels[-1].set_xlabel("t")
    return figure
