"""Numbers, polynomials and tables as text."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, Final

from ._vectors import exact_text

MOST_LINES: Final = 20


def counted(count: int, noun: str) -> str:
    """Such as "1 point" or "2 points"."""
    return f"{count} {noun}{'' if count == 1 else 's'}"


def polynomial_text(terms: dict[tuple[int, ...], Any]) -> str:
    """The terms in Python's syntax, with every digit."""
    parts = []
    for exponent, c in terms.items():
        if c.imag:
            sign, size = "+", f"({repr(c).strip('()')})"
        else:
            sign = "-" if c.real < 0 else "+"
            size = repr(abs(c.real)) if isinstance(c, float | complex) else exact_text(abs(c))
        powers = [f"x{i}" if k == 1 else f"x{i}**{k}" for i, k in enumerate(exponent, 1) if k]
        parts += [sign, "*".join(powers if powers and size in ("1", "1.0") else [size, *powers])]
    return parts[0].strip("+") + " ".join(parts[1:]) if parts else "0"


def short_text(number: Any) -> str:
    """An exact number in full, or six digits of a double."""
    if isinstance(number, int | Fraction):
        return exact_text(number)
    return f"{number if number.imag else number.real:.6g}"


def estimate_text(value: float, error: float) -> str:
    """A value to the second digit of its standard error, or alone if that is 0 or unknown."""
    if not (0 < error < math.inf and math.isfinite(value)):
        return f"{value:.6g}"
    first = math.floor(math.log10(max(abs(value), error)))
    last = math.floor(math.log10(error)) - 1
    if first - last > 12:
        return f"{value:.12g} ± {error:.1e}"
    if last > 0 or first < -5:
        return f"{value:z.{first - last}e} ± {error:.1e}"
    return f"{value:z.{-last}f} ± {error:.{-last}f}"


def listing(lines: Sequence[str], count: int) -> list[str]:
    """The first lines of `count`, indented."""
    rest = [f"... and {count - len(lines)} more"] if count > len(lines) else []
    return ["  " + line for line in [*lines, *rest]]


def table(rows: Sequence[Sequence[str]]) -> list[str]:
    """The cells in columns."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    return ["   ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
