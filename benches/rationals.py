"""Jobs over the rationals: a lex basis beside Singular, a Gauss rule beside mpmath, and far terms.

Usage: rationals.py LIBRARY
"""

import math
import subprocess
import sys
import time
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

import mpmath

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "cases"))
from abi import Handle, Library, chunks, exponents

# Katsura-6 has seven unknowns and 64 solutions, and its graded basis reaches degree 6.
NVARS: int = 7
DEGREE: int = 13
KATSURA: str = f"""
    LIB "polylib.lib";
    system("--ticks-per-sec", 1000);
    option(redSB);
    ring graded = 0, ({",".join(f"x{i + 1}" for i in range(NVARS))}), dp;
    ideal equations = katsura({NVARS});
"""


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    """The least time of up to three runs, and the result."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 2:
        start: float = time.perf_counter()
        result: Any = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def show(job: str, ours: float, peer: str, theirs: float) -> None:
    print(f"the rationals\t{job}\t{ours:.4g}\t{peer}\t{theirs:.4g}\t1\t", flush=True)


def singular(script: str) -> list[str]:
    """The lines that Singular prints, after the equations."""
    command: list[str] = ["Singular", "-q", "--no-rc"]
    text: str = f"{KATSURA}{script}quit;"
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout.split()


def katsura_moments(monomials: list[tuple[int, ...]]) -> list[Fraction]:
    """The moments of a linear form on the quotient, from Singular's multiplication matrices."""
    lines: list[str] = singular("""
        ideal basis = std(equations);
        ideal b = sort(kbase(basis))[1];
        for (int i = 1; i <= nvars(graded); i++) { string(transpose(coeffs(reduce(var(i) * b, basis), b))); }
    """)
    entries: list[list[Fraction]] = [[Fraction(a) for a in line.split(",")] for line in lines]
    rank: int = math.isqrt(len(entries[0]))
    scale: int = math.lcm(*(a.denominator for matrix in entries for a in matrix))
    rows = [chunks([int(a * scale) for a in matrix], rank) for matrix in entries]
    columns = [list(zip(*matrix, strict=True)) for matrix in rows]

    def times(matrix: list[tuple[int, ...]], vector: list[int]) -> list[int]:
        return [sum(a * x for a, x in zip(row, vector, strict=True) if a) for row in matrix]

    origin: tuple[int, ...] = (0,) * NVARS
    states: dict[tuple[int, ...], list[int]] = {origin: [1 + k * k % 7 for k in range(rank)]}
    elements: dict[tuple[int, ...], list[int]] = {origin: [1] + [0] * (rank - 1)}

    def walk(known: dict[tuple[int, ...], list[int]], by: list[Any], alpha: tuple[int, ...]) -> list[int]:
        if alpha not in known:
            i: int = next(i for i, power in enumerate(alpha) if power)
            known[alpha] = times(by[i], walk(known, by, (*alpha[:i], alpha[i] - 1, *alpha[i + 1 :])))
        return known[alpha]

    def moment(alpha: tuple[int, ...]) -> Fraction:
        element: list[int] = walk(elements, columns, alpha[:3] + origin[3:])
        state: list[int] = walk(states, rows, origin[:3] + alpha[3:])
        return Fraction(times([tuple(element)], state)[0], scale ** sum(alpha))

    return [moment(alpha) for alpha in monomials]


def katsura(lib: Library, field: Handle) -> None:
    moments: Handle = lib.vec(field, katsura_moments(chunks(lib.read("gor_monomials", NVARS, DEGREE), NVARS)))
    oracle: Handle = lib.new("gor_oracle_from_degree", NVARS, DEGREE, moments)
    options: Handle = lib.options(order=lib.GOR_ORDER_LEX)
    ours, basis = timed(lambda: lib.new("gor_algebra_groebner", lib.new("gor_border_basis", oracle, options), None))
    polys: list[str] = [lib.text("gor_polys_format", basis, i, 0) for i in range(lib.gor_polys_len(basis))]
    ticks, agrees = singular(f"""
        int start = rtimer;
        ideal basis = std(equations);
        ring lex = 0, ({",".join(f"x{i + 1}" for i in range(NVARS))}), lp;
        ideal theirs = fglm(graded, basis);
        rtimer - start;
        theirs = simplify(theirs, 1);
        ideal ours = {",".join(polys)};
        size(ours) == size(theirs) and size(ideal(ours + theirs)) == size(ours);
    """)
    if agrees != "1":
        sys.exit("Singular's lex basis is another")
    show("the lex basis of Katsura-6, from its moments", ours, "Singular std and fglm", int(ticks) / 1000)


def gauss(lib: Library, field: Handle) -> None:
    nodes: int = 100
    moments: Handle = lib.vec(field, [Fraction(2 * (1 - k % 2), k + 1) for k in range(2 * nodes)])
    oracle: Handle = lib.new("gor_oracle_from_degree", 1, 2 * nodes - 1, moments)
    ours, rule = timed(lambda: lib.new("gor_decompose_numeric", lib.new("gor_border_basis", oracle, None), None))
    theirs, (known, _) = timed(lambda: mpmath.mp.gauss_quadrature(nodes, "legendre"))
    found: list[complex] = lib.values(lib.new("gor_decomposition_points", rule))
    if not all(abs(a - b) < 1e-14 for a, b in zip(found, known, strict=True)):
        sys.exit("mpmath's nodes are others")
    show(f"a Gauss rule of {nodes} nodes from exact moments", ours, "mpmath, from the known recurrence", theirs)


def far_term(lib: Library, field: Handle) -> None:
    points: list[Fraction] = [Fraction(k + 2, (2, 3, 5)[k % 3]) for k in range(0, 40, 4)]
    index: int = 50_000
    oracle: Handle = lib.new("gor_oracle_from_points", 1, lib.vec(field, points), None)
    algebra: Handle = lib.new("gor_border_basis", oracle, None)
    ours, term = timed(lambda: lib.new("gor_algebra_moments", algebra, exponents([[index]]), 1, None))
    theirs, known = timed(lambda: sum(point**index for point in points))
    if lib.values(term) != [known]:
        sys.exit("the far term is wrong")
    show(f"term {index} of a recurrence of order {len(points)}", ours, "Python, from the known points", theirs)


def main() -> None:
    sys.set_int_max_str_digits(0)
    lib: Library = Library(sys.argv[1])
    for job in (far_term, gauss, katsura):
        job(lib, lib.new("gor_field_rational"))


if __name__ == "__main__":
    main()
