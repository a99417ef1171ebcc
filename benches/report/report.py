"""Turns the benchmarks' lines into tables and the plot of time against rank.

Usage: report.py FOLDER [PAGE]

FOLDER holds a file of tab-separated lines for each instruction set. The tables are printed; with
PAGE they also replace that page's figures, and the plot is drawn beside it.
"""

import re
import sys
from pathlib import Path
from typing import NamedTuple

MARK: str = "<!-- What follows is written by scripts/bench --write. -->"
REPEATED: tuple[str, ...] = ("main jobs", "special tables", "codes", "the limit", "Prony")
NAMES: dict[str, str] = {"avx512": "AVX-512", "skylake": "AVX-512 without VNNI", "avx2": "AVX2", "portable": "portable"}


class Row(NamedTuple):
    """One measurement."""

    section: str
    job: str
    ours: str
    peer: str
    theirs: str
    target: str
    note: str

    def ratio(self) -> str:
        """The peer's time over ours."""
        if not (self.ours and self.theirs):
            return ""
        ratio: float = float(self.theirs) / float(self.ours)
        text: str = f"{ratio:.0f}×" if ratio >= 20 else f"{ratio:.{1 if ratio >= 2 else 2 if ratio >= 0.1 else 3}f}×"
        return text

    def briefly(self) -> str:
        """The one figure that says most."""
        return self.note if self.section == "the limit" else self.ratio() or duration(self.ours)


def read(path: Path) -> list[Row]:
    """The rows of a file. A job that ran in several passes gets the best time of each side."""
    rows: dict[tuple[str, str, str], Row] = {}
    for row in (Row(*line.split("\t")) for line in path.read_text().splitlines()):
        # Beside a target stands the fastest peer, which may change from pass to pass.
        key: tuple[str, str, str] = (row.section, row.job, "" if row.target else row.peer)
        both: tuple[Row, Row] = (rows.get(key, row), row)
        ours: str = min(both, key=lambda r: float(r.ours or 0)).ours
        rows[key] = min(both, key=lambda r: float(r.theirs or 0))._replace(ours=ours)
    return list(rows.values())


def duration(seconds: str) -> str:
    """A time in a readable unit."""
    if not seconds:
        return ""
    value: float = float(seconds)
    scale, unit = next((s, u) for s, u in [(1, "s"), (1e3, "ms"), (1e6, "µs"), (1e9, "ns")] if value * s >= 1)
    return f"{float(f'{value * scale:.3g}'):g} {unit}"


def repeat(row: Row, again: list[Row]) -> Row | None:
    """The same job on another instruction set, beside the same peer if that ran there too."""
    same: list[Row] = [other for other in again if other.job == row.job]
    return min(same, key=lambda other: other.peer != row.peer, default=None)


def table(section: str, rows: list[Row], again: list[Row]) -> str:
    """A section in Markdown, without its empty columns."""
    second: list[Row | None] = [repeat(row, again) for row in rows]
    columns: dict[str, list[str]] = {
        "job": [row.job for row in rows],
        "ours": [duration(row.ours) for row in rows],
        "against": [row.peer for row in rows],
        "its time": [duration(row.theirs) for row in rows],
        "ratio": [row.ratio() for row in rows],
        "on AVX2": [row.briefly() if row else "" for row in second],
        "note": [row.note for row in rows],
    }
    lines = zip(*([name, "---", *cells] for name, cells in columns.items() if any(cells)), strict=True)
    return f"### {section[0].upper()}{section[1:]}\n\n" + "".join(f"| {' | '.join(c)} |\n" for c in lines)


def plot(rows: list[Row], path: Path) -> None:
    """Time against rank, a line for each number of variables."""
    from matplotlib.figure import Figure

    lines: dict[int, list[tuple[int, float]]] = {}
    for row in rows:
        if row.section == "growth" and (found := re.search(r"(\d+) variables?, r = (\d+)", row.job)):
            lines.setdefault(int(found[1]), []).append((int(found[2]), float(row.ours)))
    figure: Figure = Figure(figsize=(6.4, 4), layout="constrained")
    axes = figure.subplots()
    for nvars, points in sorted(lines.items(), reverse=True):
        axes.loglog(*zip(*points, strict=True), "o-", label=f"{nvars} variable{'s' * (nvars > 1)}")
    axes.set(xlabel="rank r", ylabel="seconds", title="Modulo 32003, one thread, verdict included")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, dpi=110)


def main() -> None:
    files: list[Path] = [path for name in NAMES if (path := Path(sys.argv[1]) / f"{name}.tsv").exists()]
    rows, *others = map(read, files)
    again: list[Row] = [row for other in others for row in other]
    sections: list[str] = sorted(dict.fromkeys(row.section for row in rows), key=lambda s: s != "main jobs")
    cpu = re.search(r"cpu family\s*: (\d+)\s+model\s*: (\d+)\s+model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    name: str = f"{cpu[3]} (family {cpu[1]}, model {cpu[2]})" if cpu else "an unnamed CPU"
    text: str = f"Measured on {name}, with {NAMES[files[0].stem]}.\n\n" + "\n".join(
        table(s, [row for row in rows if row.section == s], again if s in REPEATED else []) for s in sections
    )
    print(text)
    for row in rows:
        if row.target and float(row.theirs) < float(row.target) * float(row.ours):
            print(f"Below the {float(row.target):.3g}× that we aim for: {row.job}, at {row.ratio()}")
    if len(sys.argv) > 2:
        page: Path = Path(sys.argv[2])
        page.write_text(f"{page.read_text().partition(MARK)[0]}{MARK}\n\n{text}")
        plot(rows, page.with_name("growth.png"))


if __name__ == "__main__":
    main()
