"""Runs every code block of the README and the manual.

Usage: docs.py [PAGE...]    (.ci/docs builds what it needs first)

A c, cpp, rust, julia or python block is a whole program. A sh block runs from the project's root,
with the command of build/ on its PATH. A text block after one, in the same section, is its exact
output. A block that CI runs elsewhere follows a line `<!-- run by FILE -->`, and each of its lines
must be in that file. A line of a sh block that is itself a step of .ci/run is left to that step.
"""

import difflib
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT: Path = Path(__file__).resolve().parents[1]
TARGET: Path = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "release"
FENCE: re.Pattern[str] = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.M | re.S)
STRICT: list[str] = ["-Wall", "-Wextra", "-pedantic", "-Werror", f"-I{ROOT}/include"]
LINK: list[str] = [f"-L{ROOT}/build", f"-Wl,-rpath,{ROOT}/build", "-lgorenstein", "-lm"]
OPTIONAL: list[str] = ["-isystem", "/usr/include/eigen3", "-lgmpxx", "-lgmp"]
COMPILERS: dict[str, tuple[str, list[str]]] = {
    "c": ("main.c", ["cc", "-std=c11", *STRICT, "main.c", *LINK]),
    "cpp": ("main.cpp", ["c++", "-std=c++17", *STRICT, "main.cpp", *LINK, *OPTIONAL]),
    "rust": ("main.rs", ["rustc", "--edition=2024", "-Dwarnings", "main.rs", f"-L{TARGET}/deps",
                         f"--extern=gorenstein={TARGET}/libgorenstein.rlib"]),
}  # fmt: skip
CI_STEPS: set[str] = {
    ".ci/run",
    *re.findall(r"(?:scripts|\.ci)/[\w-]+", (ROOT / ".ci/run").read_text()),
}


@dataclass
class Block:
    place: str
    language: str
    code: str
    run_by: str | None
    output: str | None = None


def blocks(page: Path) -> Iterator[Block]:
    """The code blocks of a page, each with its output."""
    text: str = page.read_text()
    pending: Block | None = None
    end: int = 0
    for fence in FENCE.finditer(text):
        between, end = text[end : fence.start()], fence.end()
        code: str = re.sub(f"(?m)^{fence[1]}", "", fence[3])
        if pending and fence[2] == "text" and "\n#" not in between:
            pending.output = code
        if pending:
            yield pending
        line: int = text.count("\n", 0, fence.start()) + 1
        marker: re.Match[str] | None = re.search(r"<!-- run by (\S+) -->\s*$", between)
        place: str = f"{page.relative_to(ROOT)}:{line}"
        pending = None if fence[2] == "text" else Block(place, fence[2], code, marker and marker[1])
    if pending:
        yield pending


def call(command: list[str], folder: Path, home: Path | None = None) -> str:
    """The output of a command. With a `home` of its own it can install, and harm nothing."""
    env: dict[str, str] = dict(os.environ)
    if home:
        env.setdefault("CARGO_HOME", str(Path.home() / ".cargo"))
        env.setdefault("RUSTUP_HOME", str(Path.home() / ".rustup"))
        env["HOME"] = str(home)
        env["PATH"] = f"{ROOT}/build/bin{os.pathsep}{env['PATH']}"
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True, timeout=900)
    if done.returncode != 0:
        raise ValueError(f"{command[0]} ended with {done.returncode}\n{done.stdout}{done.stderr}")
    return done.stdout


def run(block: Block, folder: Path) -> str:
    if block.language in COMPILERS:
        name, command = COMPILERS[block.language]
        (folder / name).write_text(block.code)
        call([*command, "-o", "main"], folder)
        return call([str(folder / "main")], ROOT)
    if block.language == "julia":
        flags: list[str] = ["--startup-file=no", "--depwarn=error", "--optimize=0"]
        return call(["julia", *flags, "-e", block.code], ROOT)
    if block.language == "python":
        (folder / "main.py").write_text(block.code)
        return call([sys.executable, "main.py"], folder)
    if block.language == "sh":
        lines: list[str] = block.code.splitlines()
        kept: list[str] = [line for line in lines if line.split("#")[0].strip() not in CI_STEPS]
        return call(["bash", "-euo", "pipefail", "-c", "\n".join(kept)], ROOT, home=folder)
    raise ValueError(f"nothing runs a block in the language '{block.language}'")


def check(block: Block, folder: Path) -> None:
    if block.run_by:
        elsewhere: str = (ROOT / block.run_by).read_text()
        for line in block.code.splitlines():
            if line.split(" #")[0].strip() not in elsewhere:
                raise ValueError(f"{block.run_by} lacks the line: {line}")
        return
    output: str = run(block, folder)
    if block.output is not None and output != block.output:
        lines: Iterator[str] = difflib.ndiff(block.output.splitlines(), output.splitlines())
        raise ValueError("its output (+) is not the page's (-)\n" + "\n".join(lines))


def main(names: list[str]) -> int:
    pages: list[Path] = [ROOT / name for name in names]
    passed: int = 0
    failed: int = 0
    for page in pages or sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]):
        with tempfile.TemporaryDirectory() as folder:
            for block in blocks(page):
                try:
                    check(block, Path(folder))
                    passed += 1
                    print("ok    ", block.place, block.run_by or "", flush=True)
                except (ValueError, OSError, subprocess.TimeoutExpired) as error:
                    failed += 1
                    print("FAILED", block.place, error, flush=True)
    print(f"{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
