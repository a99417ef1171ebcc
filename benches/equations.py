"""From a parsed Groebner basis to its parametrization, beside msolve's change of order and Singular's fglm.

msolve computes the bases, which are kept in build/peers/systems. Its time is that of its own report on
its changes of order. Where the last variable does not separate the points, it makes several.

Usage: equations.py LIBRARY
"""

import ctypes
import itertools
import random
import re
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "cases"))
from abi import Handle, Library

P: int = 1073741827
PEERS: Path = Path(__file__).resolve().parents[1] / "build" / "peers"
MSOLVE: Path = PEERS / "msolve" / "sage_wheels" / "bin" / "msolve"


def dense(degrees: list[int]) -> list[str]:
    rng = random.Random(1)

    def one(degree: int) -> str:
        powers = (a for a in itertools.product(range(degree + 1), repeat=len(degrees)) if sum(a) <= degree)
        terms = ("".join(f"*x{i + 1}^{e}" for i, e in enumerate(a) if e) for a in powers)
        return "+".join(f"{rng.randrange(1, P)}{term}" for term in terms)

    return [one(degree) for degree in degrees]


def katsura(n: int) -> list[str]:
    """In n + 1 variables, with 2^n solutions."""
    equations: list[str] = ["x1+" + "+".join(f"2*x{i + 2}" for i in range(n)) + "-1"]
    for m in range(n):
        pairs = Counter(tuple(sorted((abs(k), abs(m - k)))) for k in range(m - n, n + 1))
        terms = (f"{c}*x{a + 1}" + ("^2" if a == b else f"*x{b + 1}") for (a, b), c in pairs.items())
        equations.append("+".join(terms) + f"-x{m + 1}")
    return equations


def cyclic(n: int) -> list[str]:
    def products(length: int, count: int) -> str:
        return "+".join("*".join(f"x{(i + j) % n + 1}" for j in range(length)) for i in range(count))

    return [*(products(length, n) for length in range(1, n)), products(n, 1) + "-1"]


def basis_of(name: str, equations: list[str]) -> Path:
    path: Path = PEERS / "systems" / (re.sub(r"\W+", "-", name) + ".gb")
    if not path.exists():
        path.parent.mkdir(exist_ok=True)
        names: str = ",".join(f"x{i + 1}" for i in range(len(equations)))
        path.with_suffix(".ms").write_text(f"{names}\n{P}\n" + ",\n".join(equations) + "\n")
        subprocess.run([MSOLVE, "-g", "2", "-f", path.with_suffix(".ms"), "-o", path.with_suffix(".new")], check=True)
        path.with_suffix(".new").rename(path)
    return path


def by_msolve(path: Path, rounds: int) -> tuple[float, int, list[int]]:
    """Its time, its number of variables and its polynomial f."""
    command = [MSOLVE, "-v", "2", "-P", "2", "-f", path.with_suffix(".ms"), "-o", path.with_suffix(".out")]
    times: list[float] = []
    for _ in range(rounds):
        report: str = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=True).stdout
        stages: list[str] = report.split("fglm steps")[1:]
        times.append(sum(float(re.findall(r"overall\(elapsed\) +([\d.]+)", stage)[0]) for stage in stages))
    answer: str = path.with_suffix(".out").read_text()
    return min(times), answer.count("'") // 2, list(map(int, re.findall(r"\[\[\d+,\s*\[([^]]*)]", answer)[0].split(",")))


def least_time(work: Callable[[], Handle], rounds: int) -> tuple[float, Handle]:
    times: list[float] = []
    for _ in range(rounds):
        start: float = time.perf_counter()
        result: Handle = work()
        times.append(time.perf_counter() - start)
    return min(times), result


class Solver:
    """Our side, on one basis."""

    def __init__(self, lib: Library, path: Path, nvars: int) -> None:
        self.lib: Library = lib
        self.options: Handle = lib.options(order=lib.GOR_ORDER_GREVLEX)
        field: Handle = lib.field({"kind": "prime", "p": P})
        self.basis: Handle = lib.new("gor_polys_parse", field, nvars, None, path.read_bytes(), self.options)

    def algebra(self) -> Handle:
        return self.lib.new("gor_algebra_from_groebner", self.basis, self.options)

    def parametrization(self) -> Handle:
        form: ctypes.c_void_p = ctypes.c_void_p()
        found: Handle = self.lib.new("gor_algebra_parametrization", self.algebra(), None, ctypes.byref(form))
        self.lib.gor_polys_free(form)
        return found

    def lex(self) -> Handle:
        changed: Handle = self.lib.new("gor_algebra_reorder", self.algebra(), self.lib.options(order=self.lib.GOR_ORDER_LEX))
        return self.lib.new("gor_algebra_groebner", changed, None)


def beside_msolve(lib: Library, name: str, equations: list[str], goal: int, rounds: int) -> None:
    path: Path = basis_of(name, equations)
    theirs, nvars, known = by_msolve(path, rounds)
    ours, found = least_time(Solver(lib, path, len(equations)).parametrization, max(rounds, 3))
    f: dict[tuple[int, ...], int] = lib.polys(found)[0]
    # With a linear form of its own, msolve has another f of the same degree.
    if max(f)[0] + 1 != len(known) or (nvars == len(equations) and known != [f.get((k,), 0) for k in range(len(known))]):
        sys.exit(f"msolve has another answer for {name}")
    print(f"equations\t{name}\t{ours:.4g}\tmsolve\t{theirs:.4g}\t{goal}\t", flush=True)


def beside_singular(lib: Library, name: str, equations: list[str]) -> None:
    path: Path = basis_of(name, equations)
    ours, basis = least_time(Solver(lib, path, len(equations)).lex, 3)
    texts: str = ",".join(lib.text("gor_polys_format", basis, i, 0) for i in range(lib.gor_polys_len(basis)))
    names: str = ",".join(f"x{i + 1}" for i in range(len(equations)))
    script: str = f"""
        system("--ticks-per-sec", 1000);
        ring r = {P}, ({names}), dp;
        ideal given = {path.read_text().split("[")[1].split("]")[0]};
        attrib(given, "isSB", 1);
        ring s = {P}, ({names}), lp;
        int start = rtimer;
        ideal theirs = fglm(r, given);
        rtimer - start;
        matrix(simplify(theirs, 1)) == matrix(ideal({texts}));
        quit;
    """
    output: str = subprocess.run(["Singular", "-q", "--no-rc"], input=script, capture_output=True, text=True, check=True).stdout
    if output.split()[1:] != ["1"]:
        sys.exit(f"Singular's basis is another: {output}")
    print(f"equations\tthe lex basis: {name}\t{ours:.4g}\tSingular fglm\t{int(output.split()[0]) / 1000}\t10\t", flush=True)


def main() -> None:
    lib = Library(sys.argv[1])
    beside_msolve(lib, "random, 2 variables, degree 4,096", dense([64, 64]), 3, 3)
    beside_msolve(lib, "random, 3 variables, degree 4,096", dense([16, 16, 16]), 2, 3)
    for n in range(9, 13):
        beside_msolve(lib, f"Katsura-{n}", katsura(n), 1, 3 if n < 11 else 1)
    beside_msolve(lib, "Cyclic-7", cyclic(7), 1, 3)
    beside_singular(lib, "random, 2 variables, degree 1,024", dense([32, 32]))
    beside_singular(lib, "Katsura-9", katsura(9))
    beside_singular(lib, "Cyclic-7", cyclic(7))
    for degrees in ([128, 128], [32, 32, 16]):
        name: str = f"random, {len(degrees)} variables, degree 16,384"
        path: Path = basis_of(name, dense(degrees))
        subprocess.run([sys.executable, __file__, sys.argv[1], name, path, str(len(degrees))], check=True)


def alone(library: str, name: str, path: str, nvars: str) -> None:
    """One large system, in a process of its own for the sake of its peak memory."""
    lib = Library(library)
    ours, found = least_time(Solver(lib, Path(path), int(nvars)).parametrization, 1)
    if lib.read("gor_polys_exponents", found, 0)[0] != 16384:
        sys.exit(f"{name} has another number of points")
    peak: str = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]
    print(f"equations\t{name}\t{ours:.4g}\t\t\t\tpeak {int(peak) // 1024} MB")


if __name__ == "__main__":
    if len(sys.argv) > 2:
        alone(*sys.argv[1:])
    else:
        main()
