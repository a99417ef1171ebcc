"""What happens to the versions when a call is added, backdated or removed."""

import unittest

import header
import versions

C_LINES, RUST_LINES = (
    (header.ROOT / "tests/interface" / name).read_text().splitlines()
    for name in ("c.txt", "rust.txt")
)
NEW = "void gor_not_yet(void);"


class Versions(unittest.TestCase):
    def test_a_new_call_gets_a_node_and_a_debian_version_of_its_own(self):
        lines = versions.dated([*header.declarations(), NEW], C_LINES)
        own = versions.node(versions.CURRENT)
        self.assertNotIn(versions.CURRENT, versions.RELEASES)
        self.assertIn(f" gor_not_yet@{own} {versions.CURRENT}", versions.debian_symbols(lines))
        released, new = "\n".join(versions.version_script(lines)).split(own + " {")
        self.assertEqual(("gor_not_yet" in released, "gor_not_yet" in new), (False, True))
        self.assertEqual(versions.broken_promises(lines + RUST_LINES), [])

    def test_a_released_version_takes_no_line_and_loses_none(self):
        first = next(line for line in C_LINES if line.startswith("0.1.0 "))
        for lines in ([*C_LINES, "0.1.0 " + NEW], [line for line in C_LINES if line != first]):
            self.assertEqual(len(versions.broken_promises(lines + RUST_LINES)), 1)

    def test_an_enum_that_may_grow_takes_variants_only_at_its_end(self):
        def faults(old, new):
            items = [line.split(" ", 1)[1].replace(old, new) for line in RUST_LINES]
            lines = versions.dated(versions.split_added_variants(items, RUST_LINES), RUST_LINES)
            return versions.broken_promises(C_LINES + lines), lines

        broken, lines = faults("Singular, Julia,", "Singular, Julia, Other(u8, u8),")
        self.assertEqual(broken, [])
        self.assertIn(f"{versions.CURRENT} Syntax: variant Other(u8, u8)", lines)
        self.assertEqual(len(faults("Singular, Julia,", "Singular, Other, Julia,")[0]), 1)
        self.assertEqual(len(faults("Singular, Julia,", "Singular,")[0]), 1)
        self.assertEqual(len(faults("Unique, Flat,", "Unique, Flat, Other,")[0]), 1)
