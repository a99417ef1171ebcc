"""Cases of the job `prony`: points and weights from doubles, or from exact rationals."""

from typing import Any

import abi


def number(value: Any) -> complex:
    """A real number, or an [re, im] pair."""
    return complex(*value) if isinstance(value, list) else complex(value)


def check(lib: abi.Library, case: dict[str, Any]) -> None:
    """Raises unless the rank, the residual, the points and the weights are as expected."""
    given: dict[str, Any] = case["input"]
    expected: dict[str, Any] = case["expected"]
    exponents: list[list[int]] = given.get("exponents", [[k] for k in range(len(given["values"]))])
    nvars: int = len(exponents[0])
    values: abi.Handle = lib.vec(lib.field(case["field"]), given["values"])
    oracle: abi.Handle = lib.new("gor_oracle_from_table", nvars, abi.exponents(exponents), values)
    options: abi.Handle = lib.options(**{key: given[key] for key in ("rank",) if key in given})
    algebra: abi.Handle = lib.new("gor_border_basis", oracle, options)
    exact: bool = case["field"]["kind"] == "rational"
    found: abi.Handle = lib.new(
        "gor_decompose_numeric" if exact else "gor_decompose", algebra, None
    )
    ranks: tuple[int, int] = (lib.gor_algebra_rank(algebra), lib.gor_decomposition_len(found))
    assert ranks == (expected["rank"],) * 2, f"rank and points {ranks}"
    residual: float = lib.gor_decomposition_residual(found)
    assert residual <= expected.get("residual", 1e-13), f"residual {residual}"
    points: list[Any] = abi.chunks(lib.values(lib.new("gor_decomposition_points", found)), nvars)
    weights: list[complex] = lib.values(lib.new("gor_decomposition_weights", found))
    for point, weight in zip(expected.get("points", []), expected.get("weights", []), strict=True):
        error, index = min(
            (max(abs(number(a) - b) for a, b in zip(point, other, strict=True)), index)
            for index, other in enumerate(points)
        )
        assert error <= expected["tolerance"], f"the point {point} is off by {error}"
        # The tolerance is that of the points; the weights are more sensitive.
        error = abs(number(weight) - weights[index]) / abs(number(weight))
        assert error <= 100 * expected["tolerance"], f"the weight {weight} is off by {error}"
