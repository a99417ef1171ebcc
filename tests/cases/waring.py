"""A form and its rank. The answer is expanded again, and compared with the forms if unique."""

import itertools
import math
from typing import Any

from abi import Handle, Library, chunks, exponents


def number(value: Any) -> complex:
    return complex(*value) if isinstance(value, list) else complex(value)


def distance(found: tuple[complex, ...], expected: list[complex]) -> float:
    """Between two linear forms at unit length, up to a phase."""
    left: list[complex] = [x / math.hypot(*map(abs, found)) for x in found]
    right: list[complex] = [x / math.hypot(*map(abs, expected)) for x in expected]
    inner: complex = sum(a * b.conjugate() for a, b in zip(left, right, strict=True))
    phase: complex = inner / abs(inner) if inner else 1
    return math.hypot(*(abs(a - phase * b) for a, b in zip(left, right, strict=True)))


def check(lib: Library, case: dict[str, Any]) -> None:
    given: dict[str, Any] = case["input"]
    expected: dict[str, Any] = case["expected"]
    nvars: int = given["variables"]
    terms: dict[tuple[int, ...], Any] = {tuple(alpha): value for alpha, value in given["terms"]}
    coefficients: Handle = lib.vec(lib.field(case["field"]), list(terms.values()))
    found: Handle = lib.new("gor_waring", nvars, exponents(terms), coefficients, None)
    flat: list[complex] = lib.values(lib.new("gor_decomposition_points", found))
    points: list[tuple[complex, ...]] = chunks(flat, nvars)
    weights: list[complex] = lib.values(lib.new("gor_decomposition_weights", found))
    lengths: tuple[int, int] = (len(points), lib.gor_decomposition_lower_bound(found))
    assert lengths == (expected["rank"],) * 2, f"length and lower bound {lengths}"

    largest: float = max(abs(number(value)) for value in terms.values())
    for factors in itertools.combinations_with_replacement(range(nvars), given["degree"]):
        alpha: tuple[int, ...] = tuple(factors.count(i) for i in range(nvars))
        count: int = math.factorial(len(factors)) // math.prod(map(math.factorial, alpha))
        pairs: Any = zip(points, weights, strict=True)
        total: complex = count * sum(w * math.prod(point[i] for i in factors) for point, w in pairs)
        assert abs(total - number(terms.get(alpha, 0))) < 1e-11 * largest, f"the term {alpha}"
    for form in expected.get("forms", []):
        error: float = min(distance(point, [number(x) for x in form]) for point in points)
        assert error <= expected["tolerance"], f"{form} is missed by {error}"
