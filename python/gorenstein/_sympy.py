"""The terms of a polynomial to and from SymPy, which is imported only here and only when needed."""

import sys
from fractions import Fraction
from typing import Any

from ._fields import GF, Field
from ._text import counted


def poly_from_terms(
    terms: dict[tuple[int, ...], Any], nvars: int, field: Field, symbols: tuple[Any, ...]
) -> Any:
    """A `sympy.Poly` with these terms."""
    import sympy

    symbols = symbols or sympy.symbols(f"x1:{nvars + 1}")
    if len(symbols) != nvars:
        raise ValueError(f"{counted(len(symbols), 'symbol')} for {counted(nvars, 'variable')}")
    if isinstance(field, GF):
        if field.degree > 1:
            raise TypeError(f"SymPy has no domain for {field}")
        domain = sympy.GF(field.characteristic)
    elif field is Fraction:
        domain = sympy.QQ
        terms = {alpha: domain(c.numerator, c.denominator) for alpha, c in terms.items()}
    else:
        domain = sympy.RR if field is float else sympy.CC
    return sympy.Poly.from_dict(terms, *symbols, domain=domain)


def terms_of_poly(
    polynomial: Any, symbols: tuple[Any, ...]
) -> tuple[dict[tuple[int, ...], Any], int, GF | None]:
    """The terms, the number of variables, and the field if it is finite."""
    import sympy

    poly = sympy.Poly(polynomial, *symbols)
    for generator in poly.gens:
        if not symbols and not generator.is_Symbol:
            raise ValueError(f"{generator} is no variable; name the variables after the polynomial")
    characteristic = int(poly.domain.characteristic())
    terms = {alpha: _number(c) for alpha, c in poly.terms()}
    return terms, len(poly.gens), GF(characteristic) if characteristic else None


def is_groebner_basis(value: object) -> bool:
    """Whether it is a result of `sympy.groebner`."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.GroebnerBasis)


def _number(coefficient: Any) -> Any:
    if coefficient.is_Rational or coefficient.is_Float:
        return coefficient
    parts = coefficient.as_real_imag()
    if all(part.is_Float or part.is_Integer for part in parts):
        return complex(coefficient)
    raise TypeError(f"the coefficient {coefficient} is neither rational nor a float; try evalf()")
