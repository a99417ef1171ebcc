"""Cases whose job is the ideal of relations of a table."""

from typing import Any

from abi import Handle, Library, exponents


def check(lib: Library, case: dict[str, Any]) -> None:
    given, expected, field = case["input"], case["expected"], lib.field(case["field"])
    nvars: int = len(given["exponents"][0])
    values: Handle = lib.vec(field, given["values"])
    oracle: Handle = lib.new("gor_oracle_from_table", nvars, exponents(given["exponents"]), values)
    for order in range(4):
        algebra: Handle = lib.new("gor_border_basis", oracle, lib.options(order=order))
        assert lib.gor_algebra_verdict(algebra) >= lib.GOR_VERDICT_CONSISTENT
        assert lib.gor_algebra_rank(algebra) == expected["rank"]
        # An ideal that contains another of the same colength equals it.
        for generator in expected["ideal"]:
            powers, coefficients = zip(*generator, strict=True)
            poly: tuple[Any, Handle] = (exponents(powers), lib.vec(field, coefficients))
            assert lib.polys(lib.new("gor_algebra_normal_form", algebra, *poly, None)) == [{}]
