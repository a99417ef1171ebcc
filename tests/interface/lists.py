"""Holds the public interfaces equal to their committed lists, or rewrites those.

Usage: lists.py check|update RUSTDOC_FOLDER
"""

import difflib
import html
import re
import sys
import tomllib
from pathlib import Path

import header

ROOT: Path = header.ROOT
SYMBOLS: Path = ROOT / "debian/libgorenstein0.symbols"


def plain(markup: str) -> str:
    text: str = html.unescape(re.sub(r"<[^>]*>", "", markup.replace("<div", " <div")))
    return " ".join(text.split()).replace("( ", "(").replace(", )", ")")


def rust_items(docs: Path) -> list[str]:
    """Each public item, method and trait implementation, as rustdoc shows it."""
    lines: set[str] = set()
    for link in re.findall(r'<li><a href="([^"#]+\.html)"', (docs / "all.html").read_text()):
        page: str = (docs / link).read_text().split('id="blanket-implementations"')[0]
        page = re.sub(
            r'<a href="#" class="tooltip".*?</a>|<summary class="hideme">.*?</summary>', "", page
        )
        name: str = link.split(".")[1]
        own, _, traits = page.partition('id="trait-implementations"')
        for markup in re.findall(r'<pre class="rust item-decl">(.*?)</pre>', own, re.S):
            lines.add(f"{name}: {plain(markup)}")
        for markup in re.findall(r'<h4 class="code-header">(pub .*?)</h4>', own, re.S):
            lines.add(f"{name}: {plain(markup)}")
        for markup in re.findall(r'<h3 class="code-header">(.*?)</h3>', own + traits, re.S):
            line: str = plain(markup)
            # The other automatic traits come and go with the compiler's version.
            if " for " in line and not re.search(
                "Freeze|Unpin|UnwindSafe|Structural|Trivial", line
            ):
                lines.add(f"{name}: {line}")
    return sorted(lines)


def debian_symbols() -> list[str]:
    """The symbols file. A symbol keeps the version that it first had."""
    version: str = tomllib.loads((ROOT / "Cargo.toml").read_text())["workspace"]["package"][
        "version"
    ]
    since: dict[str, str] = dict(re.findall(r"^ (\w+)@\w+ (\S+)", SYMBOLS.read_text(), re.M))
    return [
        "libgorenstein.so.0 libgorenstein0 #MINVER#",
        "* Build-Depends-Package: libgorenstein-dev",
        *(
            f" {name}@GORENSTEIN_0 {since.get(name, version)}"
            for name in ["GORENSTEIN_0", *header.functions()]
        ),
    ]


def main(action: str, docs: str) -> None:
    lists: dict[Path, list[str]] = {
        ROOT / "tests/interface/c.txt": header.declarations(),
        ROOT / "tests/interface/rust.txt": rust_items(Path(docs)),
        SYMBOLS: debian_symbols(),
    }
    changes: list[str] = []
    for path, lines in lists.items():
        name: str = str(path.relative_to(ROOT))
        committed: list[str] = path.read_text().splitlines()
        changes += difflib.unified_diff(committed, lines, name, "now", n=0, lineterm="")
        if action == "update":
            path.write_text("".join(line + "\n" for line in lines))
        print(f"{name}: {len(lines)} lines")
    print(*(line for line in changes if not line.startswith("@@")), sep="\n")
    if changes and action != "update":
        sys.exit("A line that is gone breaks users. Record new ones with scripts/update-interface.")


if __name__ == "__main__":
    main(*sys.argv[1:])
