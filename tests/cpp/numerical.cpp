// gorenstein.hpp in a numerical code: elements, wide integers, matrices and Gauss rules.
#include "check.hpp"

using Complex = std::complex<double>;
using Doubles = std::vector<double>;
using Sizes = std::vector<std::size_t>;

static void elements() {
    const double array[] = {1.5, -2, 0.25};
    const Vector v(Field::real(), array, 3), q(Field::rational(), {"-7", "3/4"});
    const double first = v[0];
    const int second = v[1];
    const Complex third = v[2];
    const std::string text = q[1];
    CHECK(first == 1.5 && second == -2 && third == 0.25 && text == "3/4");
    CHECK(q[0] == -7 && q[1] == "0.75" && q[0] != q[1] && v[1] == -2 && v[0] != 1.25);
    EQUAL(shown(q[1]), "3/4");
    THROWS(GOR_INVALID_ARGUMENT, "index 3", v[3]);

    double sum = 0;
    for (const double x : v) sum += x;
    EQUAL(sum, -0.25);
    EQUAL(Doubles(v.begin(), v.end()), Doubles{1.5, -2, 0.25});
    EQUAL(std::count(v.begin(), v.end(), -2), 1);
    std::string all;
    for (const auto &x : Vector(Field::prime(7), {-1, 9})) all += shown(x);
    EQUAL(all, "62");
    const auto outlives = Vector(Field::complex(), {Complex(1, -2)})[0];
    EQUAL(outlives.to<Complex>(), Complex(1, -2));
    EQUAL(shown(Vector(Field::prime(5), q)), "[3, 2]");
    CHECK(Vector(Field::real(), array, 0).empty() && shown(v.slice(1, 1)) == shown(Vector(Field::real(), {-2})));
}

static void integers() {
    const Field q = Field::rational();
    EQUAL(Vector(q, {INT64_MIN, INT64_MAX}).to<std::int64_t>(), std::vector<std::int64_t>{INT64_MIN, INT64_MAX});
    EQUAL(Vector(q, {UINT64_MAX}).to<unsigned long long>().at(0), UINT64_MAX);
    EQUAL(Vector(Field::prime(251), {-1}).to<std::uint8_t>().at(0), 250);
    THROWS(GOR_DOMAIN, "index 1", Vector(q, {1, 40000}).to<short>());
    THROWS(GOR_DOMAIN, "index 0", Vector(q, {-1}).to<std::uint64_t>());
    THROWS(GOR_DOMAIN, "index 0", Vector(q, {"1/2"}).to<long>());

    const std::uint8_t bits[] = {5, 1};
    const Vector word = Vector::from_bits(Field::prime(2), bits, 9);
    CHECK(shown(word) == "[1, 0, 1, 0, 0, 0, 0, 0, 1]" && word.bits() == std::vector<std::uint8_t>(bits, bits + 2));
    const Vector fraction = Vector::from_bytes(q, {{-2, 1}, {0, 1, 6}});
    CHECK(shown(fraction) == "[-128/3]" && fraction.bytes().bytes == (std::vector<std::uint8_t>{128, 3}));
    THROWS(GOR_INVALID_ARGUMENT, "2 bytes", Vector::from_bytes(q, {{-2, 1}, {0, 1}}));
    THROWS(GOR_INVALID_ARGUMENT, "1 sizes", Vector::from_bytes(q, {{1}, {1}}));

#ifdef __SIZEOF_INT128__
    __extension__ using Wide = __int128;
    __extension__ using Unsigned = unsigned __int128;
    const Wide least = -(Wide(1) << 126) * 2;
    EQUAL(shown(Vector(q, {least, Wide(0)})), "[-170141183460469231731687303715884105728, 0]");
    CHECK(Vector(q, {least}).to<Wide>().at(0) == least && Vector(q, {~Unsigned(0)})[0].to<Unsigned>() == ~Unsigned(0));
    THROWS(GOR_DOMAIN, "index 0", Vector(q, {Unsigned(1) << 127}).to<Wide>());
    const Oracle powers = Oracle::from_function(q, 1, [](const Exponent &a) {
        Wide power = 1;
        for (std::uint32_t k = 0; k < a[0]; k++) power *= -1000;
        return power + 1;
    });
    EQUAL(gor::border_basis(powers.within_grid({13})).relations().format(0), "x1^2 + 999*x1 - 1000");
#endif
}

static void matrices() {
    const Field q = Field::rational();
    const std::vector<int> fibonacci = {1, 1, 2, 3, 5, 8};
    // The bounded oracle alone keeps the function alive.
    const Oracle oracle =
        Oracle::from_function(q, 1, [fibonacci](const Exponent &a) { return fibonacci.at(a[0]); }).within_grid({6});
    const gor::Algebra a = gor::border_basis(oracle);
    const gor::SparseMatrix m = a.multiplication_sparse(0);
    CHECK(m.starts == (Sizes{0, 1, 3}) && m.rows == (Sizes{1, 0, 1}) && shown(m.values) == "[1, 1, 1]");
    EQUAL(shown(a.multiply(0, Vector(q, {1, 0, 2, 3}))), "[0, 1, 3, 5]");
    const gor::Realization model = a.realization(gor::Basis::stable);
    CHECK(shown(model.one) == "[1, 0]" && shown(model.functional) == "[1, 1]");
    THROWS(GOR_INVALID_ARGUMENT, "2 sides", oracle.within_grid({6, 6}));
    THROWS(GOR_INVALID_ARGUMENT, "variable", a.multiplication_sparse(1));
    const gor::SparseMatrix zero = gor::border_basis(Oracle::from_sequence(Vector(q, {1, 0, 0}))).multiplication_sparse(0);
    CHECK(zero.starts == (Sizes{0, 0}) && zero.rows.empty() && zero.values.empty());
}

static void rules() {
    const gor::Rules found = gor::gauss_rules({2, 0, 2, 0, 3, 6, 12, 24}, 4);
    CHECK(found.places == 2 && found.ranks == (Sizes{2, 1}));
    CHECK(found.nodes == (Doubles{-1, 1, 2, 0}) && found.weights == (Doubles{1, 1, 3, 0}));
    EQUAL(gor::gauss_rules({2, 0, 0, 0}, 4, {5, 5, 5, 5}, {0, 4, 4, 4}).nodes, Doubles{3, 7});
    THROWS(GOR_INVALID_ARGUMENT, "whole cells", gor::gauss_rules({1, 0, 1}, 2));
    THROWS(GOR_INVALID_ARGUMENT, "entries of b", gor::gauss_rules({1, 0}, 2, {0, 0}, {1}));
}

int main() {
    elements();
    integers();
    matrices();
    rules();
}
