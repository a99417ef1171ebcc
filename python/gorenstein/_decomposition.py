"""Points and weights."""

from functools import cached_property
from typing import ClassVar, NamedTuple, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _raw as raw
from ._arrays import Array, Numbers, as_reals, as_rows, read_only
from ._binding import Function
from ._calls import buffer, check, create
from ._options import Run, RunOptions
from ._polynomial import Polynomial, polynomials
from ._result import Result
from ._text import MOST_LINES, counted, listing, short_text
from ._vectors import from_vector


class StandardErrors(NamedTuple):
    """The standard error of each coordinate and of each weight."""

    points: NDArray[np.float64]
    weights: NDArray[np.float64]


class Waves(NamedTuple):
    """A row for each point. In several variables, frequency and damping have a column for each."""

    frequency: NDArray[np.float64]
    damping: NDArray[np.float64]
    amplitude: NDArray[np.float64]
    phase: NDArray[np.float64]


class Decomposition(Result):
    """Points and weights: σ_α = Σ_j Σ_β w_(j,β) C(α, β) ξ_j^(α−β).

    A simple point has only β = 0. `Algebra.decompose` and `waring` make one.
    """

    _save: ClassVar[Function] = raw.gor_decomposition_save
    _load: ClassVar[Function] = raw.gor_decomposition_load
    _memory: ClassVar[Function] = raw.gor_decomposition_memory

    def __len__(self) -> int:
        return int(raw.gor_decomposition_len(self._handle))

    @property
    def nvars(self) -> int:
        """The number of coordinates of a point."""
        return int(raw.gor_decomposition_nvars(self._handle))

    @cached_property
    def points(self) -> Array:
        """The distinct points ξ_j, one in each row. Those of floats are complex."""
        points = from_vector(create(raw.gor_decomposition_points, self._handle))
        return read_only(points.reshape(len(self), self.nvars))

    @cached_property
    def weights(self) -> Array:
        """The weights w_(j,0). `polynomial_weights` has those of multiple points in full."""
        return read_only(from_vector(create(raw.gor_decomposition_weights, self._handle)))

    @cached_property
    def multiplicities(self) -> NDArray[np.intp]:
        """The multiplicity of each point. Those of all points add up to the rank."""
        counts = buffer(np.uintp, raw.gor_decomposition_multiplicities, self._handle)
        return read_only(counts.astype(np.intp))

    @property
    def residual(self) -> float:
        """The relative l2 distance between this closed form and all the moments."""
        return float(raw.gor_decomposition_residual(self._handle))

    @property
    def lower_bound(self) -> int:
        """A proven lower bound on the length of any decomposition of the input; 0 for a fit."""
        return int(raw.gor_decomposition_lower_bound(self._handle))

    def polynomial_weights(self) -> list[Polynomial]:
        """For each point j, the polynomial Σ_β w_(j,β) x^β."""
        return polynomials(create(raw.gor_decomposition_polynomial_weights, self._handle))

    def closed_form(self, **options: Unpack[RunOptions]) -> list[Polynomial]:
        """For each point ξ_j, the polynomial P_j with σ_α = Σ_j P_j(α) ξ_j^α.

        It raises DomainError if a multiple point has a coordinate 0, or too high an order for the
        characteristic. `polynomial_weights` serves there too.
        """
        with Run(options) as run:
            return polynomials(create(raw.gor_decomposition_closed_form, self._handle, run))

    def idempotents(self, **options: Unpack[RunOptions]) -> list[Polynomial]:
        """For each point, the polynomial over the basis that is 1 there and 0 at the others."""
        with Run(options) as run:
            return polynomials(create(raw.gor_decomposition_idempotents_with, self._handle, run))

    def standard_errors(self, **options: Unpack[RunOptions]) -> StandardErrors:
        """The standard errors of a fit, to first order."""
        with Run(options) as run:
            vector = create(raw.gor_decomposition_standard_errors, self._handle, run)
        errors = from_vector(vector).reshape(len(self), self.nvars + 1)
        return StandardErrors(errors[:, :-1], errors[:, -1])

    def modes(self, dt: Numbers = 1.0) -> Waves:
        """Each point as the wave amplitude · exp(i·phase + (2πi·frequency − damping)·t).

        `dt` is the step between samples, or one for each variable. In real data a cosine is two
        points, each of half its amplitude. A multiple point has NaN for its amplitude and phase.
        """
        steps = self._steps(dt)
        return self._waves(buffer(np.float64, raw.gor_decomposition_modes, self._handle, steps))

    def mode_errors(self, dt: Numbers = 1.0, **options: Unpack[RunOptions]) -> Waves:
        """The standard error of each number of `modes`, to first order."""
        steps, errors = self._steps(dt), np.empty(len(self) * (2 * self.nvars + 2))
        with Run(options) as run:
            check(
                raw.gor_decomposition_mode_errors,
                self._handle,
                steps,
                run,
                errors,
                len(errors),
                None,
            )
        return self._waves(errors)

    def values_at(
        self, positions: Numbers, **options: Unpack[RunOptions]
    ) -> NDArray[np.complex128]:
        """The closed form at any positions, one in each row, which are counted in steps."""
        rows = as_rows("positions", as_reals("positions", positions), self.nvars)
        with Run(options) as run:
            call = raw.gor_decomposition_values_at
            return from_vector(create(call, self._handle, rows, len(rows), run))

    def _steps(self, dt: Numbers) -> Array:
        steps = as_reals("dt", dt)
        if steps.shape not in ((), (self.nvars,)):
            raise ValueError(
                f"dt has the shape {steps.shape}, for {counted(self.nvars, 'variable')}"
            )
        return np.full(self.nvars, steps)

    def _waves(self, numbers: Array) -> Waves:
        n = self.nvars
        rows = numbers.reshape(len(self), 2 * n + 2)
        if n == 1:
            return Waves(*rows.T)
        return Waves(rows[:, :n], rows[:, n : 2 * n], rows[:, -2], rows[:, -1])

    def __repr__(self) -> str:
        title = f"Decomposition with {counted(len(self), 'point')}"
        if self.weights.dtype.kind in "fc":
            title += f", residual {self.residual:.2g}"
        columns = (self.points, self.weights, self.multiplicities)
        lines = [
            f"({', '.join(map(short_text, point))}), weight {short_text(weight)}"
            + (f", multiplicity {multiplicity}" if multiplicity > 1 else "")
            for point, weight, multiplicity in zip(
                *(each[:MOST_LINES].tolist() for each in columns)
            )
        ]
        return "\n".join([title, *listing(lines, len(self))])
