"""The vanishing ideal of 1,000 points in the plane modulo 32003, beside Singular's interpolation.

Usage: vanishing.py LIBRARY
"""

import random
import subprocess
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "cases"))
from abi import Handle, Library

P: int = 32003
COUNT: int = 1000


def main() -> None:
    lib, rng = Library(sys.argv[1]), random.Random(1)
    points: list[tuple[int, int]] = [divmod(code, P) for code in rng.sample(range(P * P), COUNT)]
    values: Handle = lib.vec(lib.field({"kind": "prime", "p": P}), [x for xy in points for x in xy])
    options: Handle = lib.options(order=lib.GOR_ORDER_GREVLEX)
    times: list[float] = []
    for _ in range(20):
        start: float = time.perf_counter()
        algebra: Handle = lib.new("gor_vanishing_ideal", 2, values, options)
        basis: Handle = lib.new("gor_algebra_groebner", algebra, None)
        times.append(time.perf_counter() - start)

    ours: list[str] = [lib.text("gor_polys_format", basis, i, 0) for i in range(lib.gor_polys_len(basis))]
    script: str = f"""
        system("--ticks-per-sec", 1000);
        ring r = {P}, (x1, x2), dp;
        list points = {",".join(f"ideal(x1-{x},x2-{y})" for x, y in points)};
        intvec ones = 1:{COUNT};
        ideal theirs;
        for (int round = 0; round < 3; round++) {{
            int start = rtimer;
            theirs = interpolation(points, ones);
            rtimer - start;
            kill start;
        }}
        ideal ours = {",".join(ours)};
        attrib(ours, "isSB", 1);
        vdim(ours) == {COUNT} and size(ours) == size(theirs) and size(reduce(theirs, ours)) == 0;
        quit;
    """
    command: list[str] = ["Singular", "-q", "--no-rc"]
    output: str = subprocess.run(command, input=script, capture_output=True, text=True, check=True).stdout
    *ticks, agrees = output.split()
    if agrees != "1":
        sys.exit(f"Singular's ideal is another: {output}")
    theirs: float = min(map(int, ticks)) / 1000
    job: str = f"vanishing ideal, {COUNT} points in the plane"
    print(f"main jobs\t{job}\t{min(times):.4g}\tSingular interpolation\t{theirs}\t100\t")


if __name__ == "__main__":
    main()
