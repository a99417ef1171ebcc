"""Cases whose job is a shortest recurrence."""

import ctypes
from fractions import Fraction
from typing import Any

from abi import Handle, Library, array, exponents


def check(lib: Library, case: dict[str, Any]) -> None:
    terms, expected = case["input"]["terms"], case["expected"]
    values: Handle = lib.vec(lib.field(case["field"]), terms)
    oracle: Handle = lib.new("gor_oracle_from_grid", 1, array(ctypes.c_size_t, [len(terms)]), values)
    algebra: Handle = lib.new("gor_border_basis", oracle, None)
    verdict: int = lib.gor_algebra_verdict(algebra)
    assert lib.gor_algebra_rank(algebra) == expected["order"]
    assert verdict >= lib.GOR_VERDICT_CONSISTENT
    assert (verdict >= lib.GOR_VERDICT_UNIQUE) == expected["unique"]
    if "polynomial" in expected:
        known = {(i,): Fraction(a) for i, a in enumerate(expected["polynomial"]) if Fraction(a)}
        assert lib.polys(lib.new("gor_algebra_relations", algebra)) == [known]
    everything: list[Fraction] = [Fraction(term) for term in terms + expected.get("next", [])]
    indices: Any = exponents([i] for i in range(len(everything)))
    found: Handle = lib.new("gor_algebra_moments", algebra, indices, len(everything), None)
    assert lib.values(found) == everything
