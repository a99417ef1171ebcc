// A part of gorenstein.hpp: the Gauss rules of many cells.
#ifndef GORENSTEIN_QUADRATURE_HPP
#define GORENSTEIN_QUADRATURE_HPP

#include "values.hpp"

namespace gor {

/// Rule i has the places from i * places in nodes and in weights. It fills the first ranks[i] of
/// them, ascending, and the others are 0.
struct Rules {
    std::size_t places;
    std::vector<double> nodes, weights;
    std::vector<std::size_t> ranks;
};

namespace detail {

inline Rules rules(const std::vector<double> &moments, std::size_t length, const double *a,
                   const double *b, const Options &options) {
    const std::size_t count = length == 0 ? 0 : moments.size() / length, places = length / 2;
    if (count * length != moments.size()) {
        throw Error(GOR_INVALID_ARGUMENT, std::to_string(moments.size()) +
                                              " moments do not make whole cells of " +
                                              std::to_string(length));
    }
    Rules rules{places, std::vector<double>(count * places), std::vector<double>(count * places),
                std::vector<std::size_t>(count)};
    check(gor_gauss_rules(moments.data(), length, count, a, b, Chosen(options).get(),
                          rules.nodes.data(), rules.weights.data(), rules.ranks.data()));
    return rules;
}

}  // namespace detail

/// The Gauss rule of each cell of `length` moments of the powers, with as many nodes as they support.
inline Rules gauss_rules(const std::vector<double> &moments, std::size_t length,
                         const Options &options = {}) {
    return detail::rules(moments, length, nullptr, nullptr, options);
}

/// The same for the moments of pi_(k+1) = (x - a_k) pi_k - b_k pi_(k-1), with pi_0 = 1. Each of a and
/// b has `length` entries.
inline Rules gauss_rules(const std::vector<double> &moments, std::size_t length,
                         const std::vector<double> &a, const std::vector<double> &b,
                         const Options &options = {}) {
    detail::check_count("entries of a", a.size(), length);
    detail::check_count("entries of b", b.size(), length);
    return detail::rules(moments, length, a.data(), b.data(), options);
}

}  // namespace gor

#endif
