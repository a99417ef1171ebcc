// gorenstein.hpp: each call once with a known answer, and exceptions on their way through C.
#include "../c/check.h"
#include <algorithm>
#include <array>
#include <gorenstein.hpp>
#include <sstream>
#include <thread>

using gor::Exponents;
using gor::Field;
using gor::Options;
using gor::Oracle;
using gor::Vector;
using Complex = std::complex<double>;
using Words = std::vector<std::uint64_t>;

#define EQUAL(found, ...) CHECK((found) == (__VA_ARGS__))
#define THROWS(status, words, ...) CHECK(throws([&] { (void)(__VA_ARGS__); }, status, words))

template <class Body> static bool throws(Body body, gor_status status, const char *words) {
    try {
        body();
    } catch (const gor::Error &error) {
        return error.status() == status && strstr(error.what(), words) &&
               strstr(error.what(), gor_status_name(status));
    }
    return false;
}

template <class T> static std::string shown(const T &value) {
    std::ostringstream out;
    out << value;
    return out.str();
}

static void values() {
    const Field q = Field::rational(), gf256 = Field::extension(2, 8, 0x11d);
    EQUAL(gor::version(), gor_version());
    CHECK(gf256.kind() == gor::FieldKind::extension && gf256.characteristic() == 2);
    CHECK(gf256.degree() == 8 && gf256.modulus() == 0x11d);
    EQUAL(shown(Vector(q, {"0.75", "-2"})), "[3/4, -2]");
    EQUAL(shown(Vector(q, std::array<short, 2>{-3, 4})), "[-3, 4]");
    EQUAL(shown(Vector(q, {UINT64_MAX})), "[18446744073709551615]");
    EQUAL(shown(Vector(q, std::vector<int>{})), "[]");
    EQUAL(Vector(gf256, {2, 200}).to<std::uint64_t>(), Words{2, 200});
    EQUAL(Vector(Field::prime(7), {-1, 9}).to<std::uint64_t>(), Words{6, 2});
    EQUAL(Vector(Field::real(), {0.5f}).to<double>().at(0), 0.5);
    EQUAL(Vector(Field::complex(), {Complex(1, -2)}).to<Complex>().at(0), Complex(1, -2));
    EQUAL(gor::monomials(2, 1), Exponents{{0, 0}, {1, 0}, {0, 1}});
    THROWS(GOR_INVALID_ARGUMENT, "91", Field::prime(91));
    EQUAL(shown(Vector(Field::extension(3, 2), {4, -1})), "[4, 2]");
    THROWS(GOR_INVALID_ARGUMENT, "NUL",
           Vector(q, {std::string("1\0"
                                  "2",
                                  3)}));
    THROWS(GOR_TYPE_MISMATCH, "doubles", Vector(q, {0.5}));
}

// The paper's Example 2.
static void algebra() {
    const Field q = Field::rational();
    const Oracle points =
        Oracle::from_points(2, Vector(q, {1, 1, 2, 2, 3, 1}), Vector(q, {2, 3, -1}));
    const Vector table = points.moments(gor::monomials(2, 3));
    EQUAL(shown(table), "[4, 5, 7, 5, 11, 13, -1, 17, 23, 25]");
    const gor::Algebra a = gor::border_basis(Oracle::from_table(2, gor::monomials(2, 3), table));
    CHECK(a.verdict() == gor::Verdict::unique && a.rank() == 3 && a.missing().empty());
    CHECK(a.field().kind() == gor::FieldKind::rational);
    CHECK(a.basis() == gor::monomials(2, 1) && a.pivots() == a.basis());
    EQUAL(a.border(), Exponents{{2, 0}, {1, 1}, {0, 2}});
    EQUAL(shown(a.relations()), "x1^2 + x2 - 4*x1 + 2\nx1*x2 - 2*x2 - x1 + 2\nx2^2 - 3*x2 + 2\n");
    EQUAL(shown(a.groebner()), shown(a.relations()));
    EQUAL(a.p().format(1, gor::Syntax::julia), "x1 - 5//4");
    CHECK(a.q().exponents(0) == (Exponents{{0, 0}}) && shown(a.q().coefficients(0)) == "[1/4]");
    EQUAL(shown(a.multiplication(0, gor::Basis::p)),
          "[5/4, 1, 0, -5/16, 91/20, -1, 0, 96/25, 1/5]");
    EQUAL(shown(a.moments({{0, 10}})), "[3073]");
    EQUAL(a.normal_form({{0, 2}}, Vector(q, {1})).format(0), "3*x2 - 2");
    THROWS(GOR_INVALID_ARGUMENT, "exponent 1 has 1", a.moments({{0, 1}, {2}}));
    THROWS(GOR_INVALID_ARGUMENT, "exponents", Oracle::from_table(2, {{0, 0}}, table));
    THROWS(GOR_LIMIT, "max_rank",
           gor::border_basis(points, Options().seed(1).threads(2).max_rank(2)));
    THROWS(GOR_LIMIT, "memory", gor::border_basis(points, Options().memory_limit(0)));
    THROWS(GOR_INVALID_ARGUMENT, "tolerance", gor::border_basis(points, Options().tolerance(2)));
    const gor::Algebra open = gor::border_basis(points, Options().degree(2));
    CHECK(open.verdict() == gor::Verdict::incomplete && !open.missing().empty());
    THROWS(GOR_INSUFFICIENT_MOMENTS, "moment", open.multiplication(0));

    const gor::Decomposition d = gor::decompose(a);
    CHECK(d.size() == 3 && d.nvars() == 2 && d.residual() == 0 && d.multiplicities().at(2) == 1);
    const std::vector<double> xi = d.points().to<double>(), w = d.weights().to<double>();
    const auto j = static_cast<std::size_t>(std::find(w.begin(), w.end(), 3) - w.begin());
    CHECK(xi.at(2 * j) == 2 && xi.at(2 * j + 1) == 2);
    CHECK(d.idempotents().format(j) == "x2 - 1" && d.polynomial_weights().format(j) == "3");

    const Oracle root_of_two = Oracle::from_sequence(Vector(q, {1, 0, 2, 0, 4}));
    THROWS(GOR_DOMAIN, "x1^2 - 2", gor::decompose(gor::border_basis(root_of_two)));
    const auto roots = gor::decompose_numeric(gor::border_basis(root_of_two)).points();
    EQUAL(std::abs(roots.to<double>().at(0)), std::sqrt(2.0));

    const gor::Algebra ideal =
        gor::vanishing_ideal(2, Vector(q, {0, 0, 1, 1}), Options().order(gor::Order::lex));
    EQUAL(shown(ideal.groebner()), "x2^2 - x2\nx1 - x2\n");
    EQUAL(shown(gor::interpolation_polynomials(1, Vector(q, {0, 1}))), "-x1 + 1\nx1\n");
    EQUAL(gor::polynomial_through(1, Vector(q, {1, 2, 3}), Vector(q, {1, 4, 9})).format(0), "x1^2");
}

static void measured() {
    std::vector<Complex> signal;
    for (int n = 0; n < 60; n++) {
        signal.push_back(0.5 + std::polar(2 * std::exp(-0.03 * n), 0.7 * n + 0.3) +
                         1e-7 * std::sin(n * n));
    }
    const Field c = Field::complex();
    const gor::Algebra a = gor::border_basis(Oracle::from_sequence(Vector(c, signal)),
                                             Options().rank(2).known_points(Vector(c, {1})));
    CHECK(a.noise() > 1e-8 && a.noise() < 1e-6 && a.singular_values().at(2) < 1e-5);
    const gor::Decomposition d = gor::decompose(a);
    const std::size_t j = d.points().to<Complex>().at(0) == 1.0 ? 1 : 0;
    const gor::Mode wave = d.modes({0.1}).at(j);
    CHECK(std::abs(wave.damping.at(0) - 0.3) < 1e-5 &&
          std::abs(wave.frequency.at(0) - 1.114085) < 1e-5);
    CHECK(std::abs(wave.amplitude - 2) < 1e-5 && std::abs(wave.phase - 0.3) < 1e-5);
    CHECK(d.standard_errors().at(j).at(1) > 0 && d.standard_errors().at(1 - j).at(0) == 0);
    THROWS(GOR_INVALID_ARGUMENT, "steps", d.modes({}));
}

struct Custom {
    int payload;
};

template <class Body> static int payload_of(Body body) {
    try {
        body();
    } catch (const Custom &custom) {
        return custom.payload;
    }
    return 0;
}

static void callbacks() {
    const Field f = Field::prime(32003);
    // The function cannot be copied, and outlives the oracle that it was given to.
    const Oracle squares = [&] {
        const Oracle first =
            Oracle::from_function(f, 1, [one = std::make_unique<int>(1)](const gor::Exponent &a) {
                return *one + a[0] * a[0];
            });
        return Oracle(first);
    }();
    EQUAL(gor::border_basis(squares).rank(), 3u);

    const Oracle throwing =
        Oracle::from_batches(f, 1, [](const Exponents &) -> Words { throw Custom{7}; });
    const Oracle nested = Oracle::from_batches(
        f, 1, [&](const Exponents &list) { return throwing.moments(list).to<std::uint64_t>(); });
    EQUAL(payload_of([&] { gor::border_basis(nested); }), 7);
    const Options interrupted = Options().progress([](auto, auto) -> bool { throw Custom{8}; });
    std::thread other(
        [&] { EQUAL(payload_of([&] { gor::border_basis(squares, interrupted); }), 8); });
    EQUAL(payload_of([&] { gor::border_basis(throwing); }), 7);
    other.join();

    // An exception that a plain C call left behind does not come back later.
    gor_algebra *none;
    EQUAL(gor_border_basis(throwing.get(), nullptr, &none), GOR_CALLBACK);
    THROWS(GOR_CANCELLED, "progress",
           gor::border_basis(squares, Options().progress([](auto, auto) { return false; })));
    THROWS(
        GOR_INVALID_ARGUMENT, "returned 0 values",
        gor::border_basis(Oracle::from_batches(f, 1, [](const Exponents &) { return Words{}; })));
}

static void applications() {
    const Field f = Field::prime(32003), q = Field::rational();
    const auto box = [](const Words &x) { return x[0] * x[0] * x[1] + 5; };
    EQUAL(gor::interpolate<std::uint64_t>(f, {3, 3}, box).format(0), "x1^2*x2 + 5");
    const auto inverses = [](const Field &over, const std::vector<Words> &points) {
        std::vector<std::string> texts;
        EQUAL(over.characteristic(), 32003u);
        for (const Words &x : points) texts.push_back("3/" + std::to_string(x[0]));
        return texts;
    };
    EQUAL(shown(gor::interpolate_laurent<std::uint64_t>(f, {-2}, {2}, inverses)), "3\nx1\n");
    const auto third = [](const Words &) { return "1/3"; };
    EQUAL(shown(gor::interpolate<std::uint64_t>(q, {3}, third, Options().modular())), "1/3\n");
    const auto failing = [](const std::vector<Complex> &) -> Complex { throw Custom{9}; };
    EQUAL(payload_of([&] { gor::interpolate<Complex>(Field::complex(), {3}, failing); }), 9);

    const gor::Decomposition xy = gor::waring(2, {{1, 1}}, Vector(q, {4}));
    CHECK(xy.size() == 2 && xy.lower_bound() == 2);
    EQUAL(shown(gor::waring_tensor(2, 2, Vector(q, {1, 3, 3, 9})).points()), "[1, 3]");
}

static void codes() {
    const Field f = Field::extension(2, 8, 0x11d), gf11 = Field::prime(11);
    const gor::Code qr = gor::Code::reed_solomon(f, 14, 10, 2, 0);
    const Words sent{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 240, 159, 132, 234};
    const Vector message(f, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9});
    CHECK(qr.dimension() == 10 && qr.distance() == 5 && qr.radius() == 2 &&
          qr.field().degree() == 8);
    EQUAL(qr.encode(message).to<std::uint64_t>(), sent);
    Words received = sent;
    received[5] = 99;
    const gor::Decoded found = qr.correct(Vector(f, received), {0});
    EQUAL(found.positions, std::vector<std::size_t>{0, 5});
    EQUAL(shown(qr.message(found.codeword)), shown(message));
    THROWS(GOR_UNDECODABLE, "", qr.decode(Vector(f, received), {}, Options().max_rank(0)));

    std::vector<std::uint8_t> bytes(received.begin(), received.end()), erased(14);
    erased[1] = 1;
    const gor::Outcome outcome = qr.decode_batch(bytes, erased).at(0);
    CHECK(outcome.status == GOR_OK && outcome.corrected == 2 && bytes[5] == 5);
    std::vector<std::uint16_t> wide{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 0, 0, 0};
    qr.encode_batch(wide);
    CHECK(std::equal(wide.begin(), wide.end(), sent.begin()) &&
          qr.decode_batch(wide)[0].corrected == 0);
    bytes.pop_back();
    THROWS(GOR_INVALID_ARGUMENT, "13 symbols", qr.encode_batch(bytes));

    const Vector points(gf11, {2, 8, 5, 10, 7});
    EQUAL(shown(gor::Code::evaluation(points, 3).decode(Vector(gf11, {5, 4, 5, 5, 2}))),
          "[5, 4, 5, 4, 2]");
    EQUAL(gor::Code::from_points(1, points, {{0}, {1}}).dimension(), 3u);
    EQUAL(gor::Code::hermitian(Field::extension(2, 4), 44).radius(), 7u);
    EQUAL(gor::Code::ccsds().length(), 255u);
}

int main() {
    values();
    algebra();
    measured();
    callbacks();
    applications();
    codes();
}
