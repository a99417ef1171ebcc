// Sequences of known rank over finite fields, and their algebras.
#ifndef PLANTED_HPP
#define PLANTED_HPP

#include <functional>
#include <map>

#include "bench.hpp"

namespace bench {

constexpr uint64_t SMALL = 32003, LARGE = 1152921504606846883;
using Exponents = std::vector<uint32_t>;

inline Exponents monomials(size_t nvars, uint32_t degree) {
    size_t needed = 0;
    ok(gor_monomials(nvars, degree, nullptr, 0, &needed));
    Exponents list(needed);
    ok(gor_monomials(nvars, degree, list.data(), needed, nullptr));
    return list;
}

// 2k + 1, for the top degree k of the basis of r points in general position.
inline uint32_t enough(size_t nvars, size_t r) {
    uint32_t k = 0;
    while (monomials(nvars, k).size() < r * nvars) k++;
    return 2 * k + 1;
}

// A sequence of known rank over GF(p^degree), as a function of a list of exponents.
struct Planted {
    uint64_t p;
    size_t nvars, rank;
    std::function<std::vector<uint64_t>(const Exponents &)> moments;
    uint32_t degree = 1;

    Own<gor_field> field() const { return degree == 1 ? make<gor_field>(gor_field_prime, p) : make<gor_field>(gor_field_extension, p, degree, 0); }
};

inline Planted weighted(const gor_field *field, size_t nvars, const std::vector<uint64_t> &points, const std::vector<uint64_t> &weights) {
    const std::shared_ptr<gor_oracle> oracle = make<gor_oracle>(gor_oracle_from_points, nvars, vec(field, points).get(), vec(field, weights).get());
    return {gor_field_characteristic(field), nvars, weights.size(), [=](const Exponents &list) {
                return values(make<gor_vec>(gor_oracle_moments, oracle.get(), list.data(), list.size() / nvars, nullptr).get());
            }};
}

// Over GF(p^m), the lowest digit of the sum: a sequence over GF(p) with m times the rank.
inline Planted from_points(uint64_t p, size_t nvars, const std::vector<uint64_t> &points, uint32_t m = 1) {
    const auto field = m == 1 ? make<gor_field>(gor_field_prime, p) : make<gor_field>(gor_field_extension, p, m, 0);
    std::vector<uint64_t> weights = random_values(points.size() / nvars, m == 1 ? p - 1 : 50000);
    for (uint64_t &weight : weights) weight++;
    const Planted above = weighted(field.get(), nvars, points, weights);
    return {p, nvars, m * weights.size(), [=](const Exponents &list) {
                auto result = above.moments(list);
                for (uint64_t &moment : result) moment %= p;
                return result;
            }};
}

// No two of the points share both of their first two coordinates.
inline std::vector<uint64_t> general_points(uint64_t p, size_t nvars, size_t r) {
    std::vector<uint64_t> points = random_values(r * nvars, p);
    std::map<std::pair<uint64_t, uint64_t>, int> seen;
    for (size_t j = 0; j < r; j++) {
        while (seen[{points[j * nvars], points[j * nvars + 1]}]++) points[j * nvars] = generator() % p;
    }
    return points;
}

inline Planted general(uint64_t p, size_t nvars, size_t r) { return from_points(p, nvars, general_points(p, nvars, r)); }

struct Run {
    double seconds;
    Own<gor_algebra> algebra;
};

// Times the main job, and checks its answer on moments past the table.
inline Run solve(const Planted &planted, uint32_t degree, int32_t order = GOR_ORDER_GRADED, size_t threads = 1) {
    const auto field = make<gor_field>(gor_field_prime, planted.p);
    const auto table = vec(field.get(), planted.moments(monomials(planted.nvars, degree)));
    const auto oracle = make<gor_oracle>(gor_oracle_from_degree, planted.nvars, degree, table.get());
    const auto options = make<gor_options>(gor_options_new);
    ok(gor_options_set_order(options.get(), order));
    ok(gor_options_set_threads(options.get(), threads));
    Run run;
    run.seconds = best([&] { run.algebra.reset(); }, [&] { run.algebra = make<gor_algebra>(gor_border_basis, oracle.get(), options.get()); });
    require(gor_algebra_rank(run.algebra.get()) == planted.rank, "the rank is the planted one");
    require(gor_algebra_verdict(run.algebra.get()) >= GOR_VERDICT_UNIQUE, "the answer is unique");
    Exponents beyond(2 * planted.nvars, 1);
    beyond.front() = beyond.back() = degree;
    const auto found = make<gor_vec>(gor_algebra_moments, run.algebra.get(), beyond.data(), 2, nullptr);
    require(values(found.get()) == planted.moments(beyond), "moments past the table are right");
    return run;
}

inline std::string title(size_t nvars, size_t r, uint64_t p = SMALL) {
    return std::string(p == SMALL ? "mod 32003, " : "60-bit prime, ") + std::to_string(nvars) + " variables, r = " + std::to_string(r);
}

}  // namespace bench

#endif
