"""Compares our lex bases and our counts of distinct points with Singular's, on seeded systems.

Singular's bases are read as it prints them, short or long and reduced or not. The systems have
multiple points, and most fields are small.

Usage: singular_systems.py LIBRARY
"""

import ctypes
import itertools
import random
import subprocess
import sys

from cases.abi import Failure, Handle, Library, array
from singular import FIELDS

NAMES: list[str] = ["x", "y", "z", "u", "v", "w"]


def singular(lines: list[str]) -> str:
    script: str = "\n".join([*lines, "quit;\n"])
    command: list[str] = ["Singular", "-q", "--no-rc"]
    return subprocess.run(command, input=script, capture_output=True, text=True, check=True).stdout


def dense(rng: random.Random, names: list[str], degree: int, generator: str) -> str:
    """Random terms up to a degree."""
    monomials = itertools.combinations_with_replacement([*names, "1"], degree)
    return "+".join(f"({rng.randint(-2, 2)}+{generator})*" + "*".join(["1", *m]) for m in monomials)


def ring(index: int, name: str, order: str, names: list[str]) -> str:
    _, ground, modulus, _ = FIELDS[index % len(FIELDS)]
    return f"ring {name}{index} = {ground}, ({','.join(names)}), {order};" + (
        f"minpoly = {modulus};" if modulus else ""
    )


def system(rng: random.Random, index: int) -> tuple[list[str], str]:
    """The variables, and equations whose leading forms meet only at 0."""
    spec = FIELDS[index % len(FIELDS)][0]
    large: bool = spec.get("p", 0) > 100 and index % 4 == 0
    names: list[str] = NAMES[: 6 if large else rng.randint(1, 3)]
    generator: str = "a" if spec["kind"] == "extension" else "0"
    equations: list[str] = []
    for k, name in enumerate(names):
        degree: int = 2 if large else rng.randint(1, 3 if len(names) < 3 else 2)
        later: str = dense(rng, names[k + 1 :], degree, generator) if k + 1 < len(names) else "0"
        equations.append(f"({name}+{'+'.join(['0', *names[k + 1 :]])})^{degree}+{later}")
        equations[-1] += "+" + dense(rng, names, degree - 1, generator)
    if index % 3 == 0 and not large:
        equations[0] = f"({equations[0]})^2"
    ideal: str = f"ideal({','.join(equations)})"
    return names, f"intersect({ideal}, maxideal({rng.randint(1, 3)}))" if index % 5 < 2 else ideal


def main() -> int:
    lib, rng, count = Library(sys.argv[1]), random.Random(1993), 168
    systems = [system(rng, index) for index in range(count)]
    first: list[str] = []
    for index, (names, ideal) in enumerate(systems):
        tails: str = "option(redSB);" if index % 2 == 0 else "option(noredSB); option(noredTail);"
        first += [ring(index, "r", "dp", names), tails, f"short = {index % 3 // 2};", f'std({ideal}); "=====";']
    second: list[str] = ['LIB "primdec.lib"; option(redSB); option(redTail); option(noredefine);']
    checks: int = 0
    for index, ((names, ideal), text) in enumerate(zip(systems, singular(first).split("====="), strict=False)):
        spec = FIELDS[index % len(FIELDS)][0]
        listed = array(ctypes.c_char_p, (name.encode() for name in names))
        given: Handle = lib.new("gor_polys_parse", lib.field(spec), len(names), listed, text.encode(), None)
        algebra: Handle = lib.new("gor_algebra_from_groebner", given, lib.options(order=lib.GOR_ORDER_GREVLEX))
        lex: Handle = lib.new("gor_algebra_reorder", algebra, lib.options(order=lib.GOR_ORDER_LEX))
        basis: Handle = lib.new("gor_algebra_groebner", lex, None)
        ours: str = ",".join(lib.text("gor_polys_format", basis, i, 0) for i in range(lib.gor_polys_len(basis)))
        second += [ring(index, "r", "dp", names), f"ideal known = std({ideal});"]
        form: ctypes.c_void_p = ctypes.c_void_p()
        try:
            f = lib.polys(lib.new("gor_algebra_parametrization", algebra, None, ctypes.byref(form)))[0]
            lib.gor_polys_free(form)
            if spec["kind"] != "extension" and len(names) < 4:
                second.append(f"vdim(std(radical(known))) == {max(f)[0]};")
                checks += 1
        except Failure as failure:
            if failure.name != "GOR_DOMAIN" or not 0 < spec.get("p", 0) < 4:
                raise
        second += [
            ring(index, "s", "lp", names),
            *(f"poly x{i + 1} = {name};" for i, name in enumerate(names)),
            f"matrix(simplify(fglm(r{index}, known), 1)) == matrix(ideal({ours}));",
        ]
        checks += 1
    output: str = singular(second)
    if checks < count or output.split() != ["1"] * checks:
        print(f"Singular disagrees:\n{output}")
        return 1
    print(f"singular, systems: {checks} passed, 0 failed")
    return 0


if __name__ == "__main__":
    sys.exit(main())
