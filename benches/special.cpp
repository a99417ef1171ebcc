// libs:
// Jobs whose time must grow with what they need: a low rank in a large table, special points, and one variable.
#include <numeric>
#include <set>

#include "planted.hpp"

using namespace bench;

namespace {

void show(const std::string &job, double seconds, const Peer &peer = {}) { report("special jobs", job, seconds, peer); }

Own<gor_algebra> algebra_of(const Own<gor_oracle> &oracle, size_t rank) {
    auto algebra = make<gor_algebra>(gor_border_basis, oracle.get(), nullptr);
    require(gor_algebra_rank(algebra.get()) == rank && gor_algebra_verdict(algebra.get()) >= GOR_VERDICT_UNIQUE, "the rank is the planted one");
    return algebra;
}

Own<gor_oracle> grid(const gor_field *field, const std::vector<size_t> &shape, const std::vector<uint64_t> &terms) {
    return make<gor_oracle>(gor_oracle_from_grid, shape.size(), shape.data(), vec(field, terms).get());
}

double decomposing(const gor_algebra *algebra, size_t count) {
    return best([&] { require(gor_decomposition_len(make<gor_decomposition>(gor_decompose, algebra, nullptr).get()) == count, "every point is found"); });
}

void low_rank(const gor_field *field) {
    const auto constant = grid(field, {2000000}, std::vector<uint64_t>(2000000, 7));
    show("a constant sequence of 2,000,000 terms", best([&] { algebra_of(constant, 1); }));
    for (const auto &[nvars, side] : {std::pair<size_t, uint32_t>{2, 1024}, {10, 4}}) {
        Exponents box;
        for (uint32_t k = 0; k < 1 << 20; k++) {
            for (uint32_t unit = (1 << 20) / side; unit > 0; unit /= side) box.push_back(k / unit % side);
        }
        const auto oracle = grid(field, std::vector<size_t>(nvars, side), general(SMALL, nvars, 3).moments(box));
        show("rank 3 in a grid of 2^20 moments, " + std::to_string(nvars) + " variables", best([&] { algebra_of(oracle, 3); }));
    }
}

void multiple(const gor_field *field) {
    // The moments C(k, m - 1) 5^(k - m + 1).
    const size_t m = 10000;
    std::vector<uint64_t> terms(2 * m + 1);
    for (size_t depth = 0; depth < m; depth++) {
        uint64_t below = depth == 0, value = 0;
        for (uint64_t &term : terms) {
            value = (5 * value + below) % SMALL;
            below = term, term = value;
        }
    }
    show("decomposing a point of multiplicity 10,000", decomposing(algebra_of(grid(field, {terms.size()}, terms), m).get(), 1));
}

void lattice(const gor_field *field) {
    std::vector<uint64_t> points;
    for (uint64_t j = 0; j < 10000; j++) points.insert(points.end(), {j % 100, j / 100});
    const auto list = vec(field, points);
    const double seconds = best([&] { require(gor_algebra_rank(make<gor_algebra>(gor_vanishing_ideal, 2, list.get(), nullptr).get()) == 10000, "the rank is right"); });
    show("the ideal of a 100 x 100 grid", seconds, {"from its moments", solve(from_points(SMALL, 2, points), 397).seconds});
}

void cube(const gor_field *field) {
    std::set<uint64_t> corners;
    while (corners.size() < 3000) corners.insert(generator() % (1 << 20));
    std::vector<uint64_t> points;
    for (const uint64_t corner : corners) {
        for (int bit = 0; bit < 20; bit++) points.push_back(corner >> bit & 1);
    }
    Own<gor_algebra> algebra;
    const double ideal = once([&] { algebra = make<gor_algebra>(gor_vanishing_ideal, 20, vec(field, points).get(), nullptr); });
    show("decomposing 3,000 points of {0, 1}^20", decomposing(algebra.get(), 3000), {"their ideal", ideal});
}

void line(const gor_field *) {
    const auto field = make<gor_field>(gor_field_prime, 998244353);
    std::vector<uint64_t> points(100000);
    std::iota(points.begin(), points.end(), 1);
    const auto all = vec(field.get(), points), values = vec(field.get(), random_values(points.size(), 998244353));
    show("the polynomial through 100,000 points of the line", best([&] { make<gor_polys>(gor_polynomial_through, 1, all.get(), values.get(), nullptr); }));
    for (const size_t r : {2000, 4000}) {
        const auto algebra = make<gor_algebra>(gor_vanishing_ideal, 1, vec(field.get(), {points.begin(), points.begin() + long(r)}).get(), nullptr);
        const auto found = make<gor_decomposition>(gor_decompose, algebra.get(), nullptr);
        show("p in one variable, r = " + std::to_string(r), best([&] { make<gor_polys>(gor_algebra_p, algebra.get(), nullptr); }));
        show("the idempotents in one variable, r = " + std::to_string(r), best([&] { make<gor_polys>(gor_decomposition_idempotents, found.get()); }));
    }
}

}  // namespace

int main(int argc, char **argv) {
    const auto field = make<gor_field>(gor_field_prime, SMALL);
    const std::pair<const char *, void (*)(const gor_field *)> parts[] = {{"low_rank", low_rank}, {"multiple", multiple}, {"lattice", lattice}, {"cube", cube}, {"line", line}};
    for (const auto &[name, part] : parts) {
        if (wanted(argc, argv, name)) part(field.get());
    }
}
