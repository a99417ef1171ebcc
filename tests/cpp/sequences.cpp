// gorenstein.hpp on sequences and rational functions, against values that are computed here.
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

using gor::Residue;
using Point = std::vector<Residue>;

static void residues() {
    for (const std::uint64_t p : {std::uint64_t{101}, UINT64_MAX - 58}) {
        const Residue x(-3, p);
        CHECK(x.value() == p - 3 && x.prime() == p && x != 3 && -x == 3u);
        CHECK(x + x == -6 && 1 - x == 4 && x * x == 9 && 12 / x == -4 && x / 2 * 4 == -6);
        CHECK(pow(x, 3) == -27 && pow(x, -2) * 9 == 1 && pow(x, p - 1) == 1);
        CHECK(Residue(INT64_MIN, p) == -pow(Residue(2, p), 63));
        for (int n = 1; n < 101; n++) EQUAL(1 / Residue(n, p) * n, 1);
    }
    EQUAL(shown(Residue(1, 7) / 2), "4");
    THROWS(GOR_TYPE_MISMATCH, "modulo 11 is used modulo 7", Residue(1, 7) + Residue(1, 11));
    THROWS(GOR_INVALID_ARGUMENT, "6 is not a prime", Residue(1, 6) / 2);
}

static Residue quotient(const Point &x) { return (x[0] + x[1]) / (x[0] - 2 * x[1]); }

static void rational_functions() {
    const gor::Options lex = gor::Options().order(gor::Order::lex);
    const std::string planted = "(x1 + x2)/(x1 - 2*x2)\n";
    EQUAL(shown(reconstruct(q, 2, quotient, lex)), planted);
    EQUAL(shown(reconstruct(Field::prime(101), 1, [](const auto &) { return -1; })), "(100)/(1)\n");

    // Some points are dropped in each way, and counting the outputs costs no probe.
    std::size_t outputs = 1;
    std::vector<Point> asked[2];
    const auto failing = [&](const Point &x) -> std::optional<Point> {
        asked[outputs - 1].push_back(x);
        if (x[0].value() % 7 == 0) return {};
        return Point(outputs, x[0].value() % 7 == 1 ? x[0] / 0 : quotient(x));
    };
    EQUAL(shown(reconstruct(q, 2, failing, lex)), planted);
    outputs = 2;
    EQUAL(shown(reconstruct(q, 2, failing, lex)), planted + planted);
    CHECK(asked[0] == asked[1]);

    std::size_t surplus = 0;
    const auto batch = [&](const Field &field, const std::vector<Point> &points) {
        std::vector<std::optional<Point>> answers(surplus);
        for (const Point &x : points) answers.push_back(failing(x));
        EQUAL(field.characteristic(), points[0][0].prime());
        return answers;
    };
    EQUAL(shown(reconstruct(q, 2, batch, lex)), planted + planted);
    surplus = 1;
    THROWS(GOR_INVALID_ARGUMENT, "answers of the black box", reconstruct(q, 2, batch));
}

static void failing_black_boxes() {
    using Box = std::function<Point(const Point &)>;
    const Box uneven = [](const Point &x) { return Point(1 + x[0].value() % 2, x[0]); };
    THROWS(GOR_INVALID_ARGUMENT, "values at a point", reconstruct(q, 1, uneven));
    THROWS(GOR_INVALID_ARGUMENT, "no values", reconstruct(q, 1, Box([](auto &) { return Point{}; })));
    THROWS(GOR_NOT_FOUND, "", reconstruct(q, 1, Box([](auto &) -> Point { throw gor::Pole(); })));
    const Box digits = [](const Point &x) { return Point{{x[0].value() % 1000, x[0].prime()}}; };
    THROWS(GOR_LIMIT, "degree", reconstruct(q, 1, digits, gor::Options().degree(20)));
    const auto stop = [](std::size_t, std::size_t) { return false; };
    THROWS(GOR_CANCELLED, "", reconstruct(q, 1, digits, gor::Options().progress(stop)));
    try {
        reconstruct(q, 1, Box([](auto &) -> Point { throw std::domain_error("mine"); }));
        CHECK(!"it throws");
    } catch (const std::domain_error &error) {
        EQUAL(std::string(error.what()), "mine");
    }
}

int main() {
    far_terms();
    closed_forms();
    holes_and_channels();
    term_by_term();
    residues();
    rational_functions();
    failing_black_boxes();
}
