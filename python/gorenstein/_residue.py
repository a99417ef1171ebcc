"""Elements of a prime field, with arithmetic."""

import numbers
from fractions import Fraction
from typing import Any, NoReturn, TypeAlias

from ._binding import any_integer, integer

_Operand: TypeAlias = "Residue | int | Fraction"


class Residue:
    """An integer or a fraction modulo a prime, as the black box of `reconstruct` gets them.

    It has `+`, `-`, `*`, `/` and `==`, also with ints and Fractions, and `**` with an int. Division
    by zero raises ZeroDivisionError. `int(x)` is from 0 to `x.prime - 1`.

    >>> Residue(3, 7) / 2 + Fraction(1, 3)
    Residue(3, 7)
    """

    __slots__ = ("_prime", "_value")

    def __init__(self, value: _Operand, prime: int) -> None:
        self._prime: int = integer("prime", prime, 2, 2**64 - 1)
        self._value: int = reduced(value, self._prime)

    @property
    def prime(self) -> int:
        """The modulus."""
        return self._prime

    def __add__(self, other: _Operand) -> "Residue":
        y = _operand(other, self._prime)
        return NotImplemented if y is None else residue(self._value + y, self._prime)

    def __sub__(self, other: _Operand) -> "Residue":
        y = _operand(other, self._prime)
        return NotImplemented if y is None else residue(self._value - y, self._prime)

    def __mul__(self, other: _Operand) -> "Residue":
        y = _operand(other, self._prime)
        return NotImplemented if y is None else residue(self._value * y, self._prime)

    def __truediv__(self, other: _Operand) -> "Residue":
        y = _operand(other, self._prime)
        return NotImplemented if y is None else self * _inverse(y, self._prime)

    __radd__, __rmul__ = __add__, __mul__

    def __rsub__(self, other: _Operand) -> "Residue":
        return (-self).__add__(other)

    def __rtruediv__(self, other: _Operand) -> "Residue":
        y = _operand(other, self._prime)
        return NotImplemented if y is None else self**-1 * y

    def __pow__(self, exponent: int) -> "Residue":
        k, p = any_integer("the exponent of a Residue", exponent), self._prime
        return residue(pow(self._value if k >= 0 else _inverse(self._value, p), abs(k), p), p)

    def __neg__(self) -> "Residue":
        return residue(-self._value, self._prime)

    def __pos__(self) -> "Residue":
        return self

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Residue):
            return self._value == other._value and self._prime == other._prime
        if isinstance(other, numbers.Rational):
            return (self._value * int(other.denominator) - int(other.numerator)) % self._prime == 0
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self._value)

    def __bool__(self) -> bool:
        return self._value != 0

    def __int__(self) -> int:
        return self._value

    def __float__(self) -> NoReturn:
        raise TypeError("a Residue is no real number: it has only +, -, *, / and integer powers")

    def __repr__(self) -> str:
        return f"Residue({self._value}, {self._prime})"

    def __reduce__(self) -> tuple[type, tuple[int, int]]:
        return Residue, (self._value, self._prime)


def residue(value: int, prime: int) -> Residue:
    """A Residue of arguments that need no check."""
    made = Residue.__new__(Residue)
    made._value, made._prime = value % prime, prime
    return made


def reduced(value: Any, prime: int) -> int:
    """The number from 0 to `prime - 1` that an exact value stands for."""
    number = _operand(value, prime)
    if number is None:
        raise TypeError(f"expected a Residue, an int or a Fraction, not {type(value).__name__}")
    return number % prime


def _operand(value: Any, prime: int) -> int | None:
    """An int that is congruent to the value, or None if that is no number."""
    if type(value) is int:
        return value
    if isinstance(value, Residue):
        if value._prime != prime:
            raise ValueError(f"a Residue modulo {value._prime} is used modulo {prime}")
        return value._value
    if isinstance(value, numbers.Rational):
        return int(value.numerator) * _inverse(int(value.denominator), prime)
    if isinstance(value, numbers.Complex):
        raise TypeError(
            f"{value} is not exact, and has no value modulo a prime: write Fraction(1, 2) for 1 / 2"
        )
    return None


def _inverse(value: int, prime: int) -> int:
    if value % prime == 0:
        raise ZeroDivisionError(f"division by zero modulo {prime}")
    return pow(value, -1, prime)
