// A part of gorenstein.hpp: algebras from equations. They are exact, and have no moments.
#ifndef GORENSTEIN_EQUATIONS_HPP
#define GORENSTEIN_EQUATIONS_HPP

#include "algebra.hpp"

namespace gor {

/// The algebra of a zero-dimensional Groebner basis for the options' order, reduced or not.
inline Algebra algebra_from_groebner(const Polys &basis, const Options &options = {}) {
    return detail::make<Algebra>(gor_algebra_from_groebner, basis.get(),
                                 detail::Chosen(options).get());
}

/// The algebra modulo the f with f(M) one = 0, for commuting square matrices M that are given one
/// after the other. Its rank may be below their size.
inline Algebra algebra_from_matrices(std::size_t nvars, const Vector &matrices, const Vector &one,
                                     const Options &options = {}) {
    return detail::make<Algebra>(gor_algebra_from_matrices, nvars, matrices.get(), one.get(),
                                 detail::Chosen(options).get());
}

/// The same, where `one` is the first unit vector.
inline Algebra algebra_from_matrices(std::size_t nvars, const Vector &matrices,
                                     const Options &options = {}) {
    return detail::make<Algebra>(gor_algebra_from_matrices, nvars, matrices.get(), nullptr,
                                 detail::Chosen(options).get());
}

/// The algebra modulo the polynomials that vanish to order orders[j] at point j. The points are
/// given one after the other.
inline Algebra vanishing_ideal_to_order(std::size_t nvars, const Vector &points,
                                        const std::vector<std::uint32_t> &orders,
                                        const Options &options = {}) {
    // C reads an order for each point, once it has found that the points are whole.
    if (nvars != 0 && points.size() % nvars == 0)
        detail::check_count("orders", orders.size(), points.size() / nvars);
    return detail::make<Algebra>(gor_vanishing_ideal_to_order, nvars, points.get(), orders.data(),
                                 detail::Chosen(options).get());
}

}  // namespace gor

#endif
