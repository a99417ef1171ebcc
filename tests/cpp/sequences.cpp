// gorenstein.hpp on sequences, against terms that are computed here.
#include "check.hpp"

using Integers = std::vector<std::int64_t>;
using Counts = std::vector<std::size_t>;

static const Field q = Field::rational();

static Integers fibonacci(std::size_t count, std::int64_t modulus = INT64_MAX) {
    Integers terms{0, 1};
    while (terms.size() < count) terms.push_back((terms.back() + terms.end()[-2]) % modulus);
    return terms;
}

static gor::Algebra algebra_of(const Field &field, const Integers &terms) {
    return border_basis(Oracle::from_sequence({field, terms}));
}

static void far_terms() {
    const gor::Algebra exact = algebra_of(q, fibonacci(7));
    EQUAL(exact.term(90), fibonacci(91)[90]);
    EQUAL(exact.term(-8), -21);
    EQUAL(exact.term(std::vector<std::string>{"12"}), 144);
    EQUAL(exact.confirmations(), Counts{3});
    EQUAL(shown(exact.generating_function()), "x1\n-x1^2 - x1 + 1\n");
    // Modulo 101 the period is 50.
    const gor::Algebra residues = algebra_of(Field::prime(101), fibonacci(7));
    EQUAL(residues.term("1000000000000000000000000000037"), fibonacci(38, 101)[37]);
    THROWS(GOR_LIMIT, "", exact.term("1000000000000000000000000000000"));
    THROWS(GOR_INVALID_ARGUMENT, "2 indices", exact.term({1, 2}));
    THROWS(GOR_DOMAIN, "", algebra_of(q, {7, 1, 2, 4, 8}).term(-1));

    // 2^i 3^j.
    const gor::Algebra table = border_basis(Oracle::from_degree(2, 2, {q, {1, 2, 3, 4, 6, 9}}));
    EQUAL(table.term({5, -2}), "32/9");
}

static void closed_forms() {
    Integers terms;
    for (std::int64_t n = 0, power = 1; n < 8; n++, power *= 3) terms.push_back((n * n - 4) * power);
    EQUAL(shown(decompose(algebra_of(q, terms)).closed_form()), "x1^2 - 4\n");
    THROWS(GOR_DOMAIN, "", decompose(algebra_of(q, {0, 1, 0, 0, 0})).closed_form());
    // exp(x) is about (12 + 6x + x^2) / (12 - 6x + x^2).
    EQUAL(shown(gor::pade({q, {"1", "1", "1/2", "1/6", "1/24"}}, 2, 2)),
          "1/12*x1^2 + 1/2*x1 + 1\n1/12*x1^2 - 1/2*x1 + 1\n");
}

static void holes_and_channels() {
    const std::vector<std::optional<int>> terms{0, 1, 1, 2, 3, {}, 8, 13, 21};
    EQUAL(border_basis(Oracle::from_sequence(q, terms)).term(5), 5);

    const Oracle twos = Oracle::from_sequence({q, {1, 2, 4, 8, 16}});
    const Oracle threes = Oracle::from_sequence({q, {5, 15, 45, 135, 405}});
    const gor::Algebra both = border_basis(Oracle::from_channels({twos, threes}));
    EQUAL(shown(both.relations()), "x1^2 - 5*x1 + 6\n");
    EQUAL(both.channel(1).term(6), 5 * 729);

    // The ones end too late for the default number of confirmations.
    const Oracle late = Oracle::from_function(q, 1, [](const Exponent &n) { return int(n[0] < 40); });
    EQUAL(border_basis(late).rank(), 1u);
    EQUAL(border_basis(late, gor::Options().confirmations(50)).rank(), 40u);
}

static void term_by_term() {
    gor::Recurrence recurrence(q);
    CHECK(recurrence.empty() && recurrence.order() == 0);
    recurrence.push(1);
    recurrence.push("2");
    recurrence.push({4, 8});
    const gor::Algebra before = recurrence.algebra();
    THROWS(GOR_TYPE_MISMATCH, "", recurrence.push(Vector(Field::prime(7), {2})));
    CHECK(recurrence.size() == 4 && recurrence.order() == 1);

    // A recurrence of order 1 that first fails at the fifth term gives way to one of order 5 - 1.
    gor::Recurrence moved = std::move(recurrence);
    moved.push(Integers{17});
    CHECK(moved.size() == 5 && moved.order() == 4);
    EQUAL(before.term(4), 16);
    EQUAL(moved.algebra().term(4), 17);
    THROWS(GOR_TYPE_MISMATCH, "", gor::Recurrence(Field::real()));
}

int main() {
    far_terms();
    closed_forms();
    holes_and_channels();
    term_by_term();
}
