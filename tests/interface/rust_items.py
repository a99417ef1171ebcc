"""The public Rust interface, read from rustdoc's pages."""

import html
import re
from pathlib import Path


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
            # No caller can tell whether private fields have names.
            item: str = plain(markup).replace("(/* private fields */);", " { /* private fields */ }")
            lines.add(f"{name}: {item}")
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
