"""Recurrences, damped waves, points and weights from a table of numbers.

Start with `fit` for a measured signal, and with `border_basis` for a sequence or any other table.

Every call that can take long releases the GIL, stops on Ctrl-C, and takes these options:

    threads       1 by default; 0 means all cores
    seed          for the random choices
    memory_limit  raise LimitError before a step that needs more bytes
    progress      True for a bar, or a function of (done, total); total is 0 if it is unknown

These are taken by the calls that they apply to:

    max_rank      raise LimitError past this rank
    degree        read only the moments of this total degree or less
    confirmations how many further moments of a function must confirm the result
    order         "graded" (the default), "grevlex", "grlex" or "lex"
    truncate      True uses the highest degree at which the moments are flat

And these are for measured data:

    rank          the number of exponentials to fit
    tolerance     the relative level of the noise
    noise         "white" (the default), "relative", "poisson" or "correlated"
    support       where the points lie: "any" (the default), "real", "circle", "disc" or "decay"
    positive      True makes the weights real and positive
    known_points  points to hold fixed; [1] is a constant offset

The keyword `field` takes a `GF`, or one of the types `Fraction`, `float` and `complex`.
"""

from . import _raw
from ._algebra import Algebra, border_basis
from ._codes import Code
from ._decomposition import Decomposition
from ._equations import algebra_from_groebner, algebra_from_matrices, vanishing_ideal_to_order
from ._errors import (
    DamagedError,
    DomainError,
    GorensteinError,
    InsufficientMomentsError,
    InvalidArgumentError,
    LimitError,
    NewerFormatError,
    NotFoundError,
    NumericalError,
    OutOfMemoryError,
    TruncatedError,
    TypeMismatchError,
    UndecodableError,
)
from ._fields import GF
from ._files import load, save
from ._fit import Fit, fit
from ._ideals import interpolation_polynomials, polynomial_through, vanishing_ideal
from ._interpolate import interpolate, interpolate_laurent
from ._oracle import Oracle
from ._polynomial import Polynomial, RationalFunction, monomials
from ._polynomial_input import parse_polynomials
from ._quadrature import gauss_rules
from ._reconstruct import reconstruct
from ._residue import Residue
from ._sequences import Recurrence, pade
from ._verdict import Verdict
from ._waring import waring

__version__: str = _raw.VERSION
__all__: list[str] = [
    "GF",
    "Algebra",
    "Code",
    "DamagedError",
    "Decomposition",
    "DomainError",
    "Fit",
    "GorensteinError",
    "InsufficientMomentsError",
    "InvalidArgumentError",
    "LimitError",
    "NewerFormatError",
    "NotFoundError",
    "NumericalError",
    "Oracle",
    "OutOfMemoryError",
    "Polynomial",
    "RationalFunction",
    "Recurrence",
    "Residue",
    "TruncatedError",
    "TypeMismatchError",
    "UndecodableError",
    "Verdict",
    "algebra_from_groebner",
    "algebra_from_matrices",
    "border_basis",
    "fit",
    "gauss_rules",
    "interpolate",
    "interpolate_laurent",
    "interpolation_polynomials",
    "load",
    "monomials",
    "pade",
    "parse_polynomials",
    "polynomial_through",
    "reconstruct",
    "save",
    "vanishing_ideal",
    "vanishing_ideal_to_order",
    "waring",
]

# Tracebacks and pickles then have the public names, which stay when a private module moves.
for _name in __all__:
    globals()[_name].__module__ = __name__
