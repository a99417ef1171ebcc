"""Compares Groebner bases of random points with Singular's, which reads our text as it stands.

Usage: singular.py LIBRARY
"""

import random
import subprocess
import sys
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).parent / "cases"))
from abi import Handle, Library

# The graded order is Singular's dp on the variables backwards.
ORDERS: dict[str, str] = {"GRADED": "dp", "GREVLEX": "dp", "GRLEX": "Dp", "LEX": "lp"}
# Each field, its name and modulus in Singular, and the coordinates to draw from.
FIELDS: list[tuple[dict[str, Any], str, str, list[str]]] = [
    ({"kind": "prime", "p": 2}, "2", "", ["0", "1"]),
    ({"kind": "prime", "p": 3}, "3", "", ["0", "1", "2"]),
    ({"kind": "prime", "p": 32003}, "32003", "", [str(x) for x in range(0, 32003, 7)]),
    ({"kind": "prime", "p": 2147483647}, "2147483647", "", ["0", "1", "77", "2147483646", "99999"]),
    ({"kind": "rational"}, "0", "", ["0", "1", "-2", "7", "1/3", "-5/2"]),
    ({"kind": "extension", "p": 2, "degree": 4, "modulus": 19}, "(2,a)", "a^4+a+1", ["0", "1", "6", "11"]),
    ({"kind": "extension", "p": 3, "degree": 2, "modulus": 10}, "(3,a)", "a^2+1", ["0", "2", "3", "7"]),
]


def element(text: str, spec: dict[str, Any]) -> str:
    """A coordinate as Singular reads it."""
    if spec["kind"] != "extension":
        return f"({text})"
    p: int = spec["p"]
    return "(" + "+".join(f"{int(text) // p**i % p}*a^{i}" for i in range(spec["degree"])) + ")"


def problem(lib: Library, rng: random.Random, index: int) -> str:
    """A script that prints 1 if our bases, from the points and from their moments, are Singular's."""
    spec, ground, modulus, pool = FIELDS[index % len(FIELDS)]
    order, nvars = list(ORDERS)[index % 4], rng.randint(1, 4)
    count: int = rng.randint(70, 90) if len(pool) > 100 and nvars < 3 else rng.randint(1, 14)
    points: list[tuple[str, ...]] = [tuple(rng.choices(pool, k=nvars)) for _ in range(count)]
    field, constant = lib.field(spec), getattr(lib, "GOR_ORDER_" + order)
    listed: Handle = lib.vec(field, [x for point in points for x in point])
    algebras = [lib.new("gor_vanishing_ideal", nvars, listed, lib.options(order=constant))]
    distinct: Handle = lib.vec(field, [x for point in sorted(set(points)) for x in point])
    oracle: Handle = lib.new("gor_oracle_from_points", nvars, distinct, None)
    degree: int = 2 * min(count, 30 if nvars == 2 else count) + 1
    algebras.append(lib.new("gor_border_basis", oracle, lib.options(order=constant, degree=degree)))

    names: list[str] = [f"x{i + 1}" for i in range(nvars)]
    ring: str = ",".join(reversed(names) if order == "GRADED" else names)
    lines: list[str] = [f"ring r{index} = {ground}, ({ring}), {ORDERS[order]};"]
    lines += [f"minpoly = {modulus};"] if modulus else []
    lines.append("ideal known = 1;")
    for point in points:
        ideal: str = ",".join(f"{x}-{element(a, spec)}" for x, a in zip(names, point, strict=True))
        lines.append(f"known = std(intersect(known, ideal({ideal})));")
    for algebra in algebras:
        basis: Handle = lib.new("gor_algebra_groebner", algebra, None)
        texts = [lib.text("gor_polys_format", basis, i, 0) for i in range(lib.gor_polys_len(basis))]
        lines.append(f"matrix(simplify(known, 1)) == matrix(ideal({','.join(texts)}));")
    return "\n".join(lines)


def main() -> int:
    lib, rng, count = Library(sys.argv[1]), random.Random(2017), 140
    scripts: list[str] = [problem(lib, rng, index) for index in range(count)]
    script: str = "option(redSB); option(redTail);\n" + "\n".join(scripts) + "\nquit;\n"
    command: list[str] = ["Singular", "-q", "--no-rc"]
    output = subprocess.run(command, input=script, capture_output=True, text=True, check=True)
    answers: list[str] = output.stdout.split()
    if answers != ["1"] * (2 * count):
        print(f"Singular disagrees:\n{output.stdout}")
        return 1
    print(f"singular: {2 * count} passed, 0 failed")
    return 0


if __name__ == "__main__":
    sys.exit(main())
