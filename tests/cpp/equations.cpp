// gorenstein.hpp on algebras from equations.
#include "check.hpp"

#include <set>

using gor::Polys;
using Points = std::set<std::vector<int>>;

static const Field q = Field::rational();
static const gor::Options grevlex = gor::Options().order(gor::Order::grevlex);

static Points point_set(const gor::Decomposition &found) {
    Points points;
    for (std::size_t j = 0; j < found.size(); j++)
        points.insert(found.points().slice(j * found.nvars(), found.nvars()).to<int>());
    return points;
}

static void polynomials() {
    EQUAL(shown(Polys::parse(q, {"x", "y"}, "(x + y)^2,\ny - 1/2", grevlex)),
          "x1^2 + 2*x1*x2 + x2^2\nx2 - 1/2\n");
    EQUAL(shown(Polys::from_terms(1, {{{2}, {0}, {2}}, {}, {{1}}}, Vector(q, {1, -3, 4, 7}))),
          "5*x1^2 - 3\n0\n7*x1\n");
    THROWS(GOR_INVALID_ARGUMENT, "line 2, column 5", Polys::parse(q, {"x"}, "x,\nx + z"));
    THROWS(GOR_INVALID_ARGUMENT, "NUL", Polys::parse(q, 1, std::string("x1\0+1", 5)));
    THROWS(GOR_INVALID_ARGUMENT, "NUL", Polys::parse(q, {std::string("x\0y", 3)}, "x"));
    THROWS(GOR_INVALID_ARGUMENT, "2 coefficients", Polys::from_terms(1, {{{2}}}, Vector(q, {1, 2})));
    THROWS(GOR_INVALID_ARGUMENT, "2 variables", Polys::from_terms(2, {{{2}}}, Vector(q, {1})));
}

// The circle x^2 + y^2 = 5 meets the hyperbola xy = 2 in four points.
static void solving() {
    const Polys basis = Polys::parse(q, {"x", "y"}, "x^2 + y^2 - 5, x*y - 2, y^3 + 2*x - 5*y");
    const gor::Algebra algebra = gor::Algebra::load(algebra_from_groebner(basis, grevlex).save());
    EQUAL(point_set(decompose(algebra)), Points{{1, 2}, {2, 1}, {-1, -2}, {-2, -1}});
    EQUAL(shown(algebra.reorder(gor::Order::lex).groebner()),
          "x2^4 - 5*x2^2 + 4\nx1 + 1/2*x2^3 - 5/2*x2\n");
    EQUAL(shown(algebra.minimal_polynomials(Polys::parse(q, 2, "x1 + x2, x1*x2"))),
          "x1^2 - 9\nx1 - 2\n");
    // With t = y, these are f, 2 f' / t and t f' modulo f.
    const auto [form, rest] = algebra.parametrization();
    EQUAL(shown(form) + shown(rest), "x2\nx1^4 - 5*x1^2 + 4\n8*x1^2 - 20\n10*x1^2 - 16\n");

    EQUAL(algebra.channels(), 0u);
    THROWS(GOR_INSUFFICIENT_MOMENTS, "no moments", algebra.pivots());
    THROWS(GOR_INSUFFICIENT_MOMENTS, "no moments", algebra.moments({{0, 0}}));
    THROWS(GOR_INVALID_ARGUMENT, "polynomial 1",
           algebra_from_groebner(Polys::parse(q, 1, "x1^2 - 1, x1^3")));
    const Polys plane = Polys::parse(Field::prime(2), 2, "x1^2 + x1, x2^2 + x2");
    THROWS(GOR_DOMAIN, "separates", algebra_from_groebner(plane).parametrization());
}

static void points_in_the_field() {
    const auto found = [](const char *text) {
        return decompose_in_field(algebra_from_groebner(Polys::parse(q, 1, text)));
    };
    const gor::Decomposition some = found("(x1 - 3)^2 * (x1^2 - 2)");
    EQUAL(point_set(some), Points{{3}});
    EQUAL(some.multiplicities(), std::vector<std::size_t>{2});
    EQUAL(shown(gor::Decomposition::load(found("x1^2 - 2").save()).points()), "[]");
}

static void matrices_and_orders() {
    // The first unit vector is an eigenvector of this matrix, but not of its transpose.
    const Vector matrix(q, {2, 0, 1, 3});
    EQUAL(shown(algebra_from_matrices(1, matrix).groebner()), "x1 - 2\n");
    EQUAL(shown(algebra_from_matrices(1, matrix, Vector(q, {0, 1})).groebner()), "x1^2 - 5*x1 + 6\n");

    const Vector points(q, {1, -1});
    EQUAL(shown(vanishing_ideal_to_order(1, points, {2, 1}).groebner()), "x1^3 - x1^2 - x1 + 1\n");
    EQUAL(vanishing_ideal_to_order(2, points, {3}).rank(), 6u);
    THROWS(GOR_INVALID_ARGUMENT, "1 orders", vanishing_ideal_to_order(1, points, {2}));
    THROWS(GOR_INVALID_ARGUMENT, "nvars", vanishing_ideal_to_order(0, points, {}));
    THROWS(GOR_INVALID_ARGUMENT, "nvars", vanishing_ideal_to_order(2, Vector(q, {1, 2, 3}), {}));
}

int main() {
    polynomials();
    solving();
    points_in_the_field();
    matrices_and_orders();
}
