// gorenstein.hpp on saved results.
#include "check.hpp"

using Integers = std::vector<std::int64_t>;

int main() {
    // 2^n + 3^n.
    const Vector terms(Field::rational(), Integers{2, 5, 13, 35, 97});
    const gor::Algebra algebra = border_basis(Oracle::from_degree(1, 4, terms));
    std::vector<std::uint8_t> bytes = algebra.save();
    const gor::Algebra loaded = gor::Algebra::load(bytes);
    EQUAL(loaded.moments({{10}}).to<std::int64_t>(), Integers{1024 + 59049});
    CHECK(loaded.verdict() == gor::Verdict::flat && loaded.memory() > 0);

    const gor::Decomposition found = gor::Decomposition::load(decompose(loaded).save());
    EQUAL(found.points().to<std::int64_t>(), Integers{2, 3});
    CHECK(found.memory() > loaded.memory());

    THROWS(GOR_TYPE_MISMATCH, "hold an algebra", gor::Decomposition::load(bytes));
    bytes[30] ^= 1;
    THROWS(GOR_DAMAGED, "checksum", gor::Algebra::load(bytes));
    bytes.pop_back();
    THROWS(GOR_TRUNCATED, "truncated", gor::Algebra::load(bytes));
    THROWS(GOR_TRUNCATED, "truncated", gor::Algebra::load({}));
}
