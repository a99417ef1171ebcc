// A part of gorenstein.hpp: points and weights, of an algebra or of a form.
#ifndef GORENSTEIN_DECOMPOSITION_HPP
#define GORENSTEIN_DECOMPOSITION_HPP

#include "algebra.hpp"

namespace gor {

/// A point as the wave amplitude exp(i phase + sum_k (2 pi i frequency[k] - damping[k]) t_k).
struct Mode {
    std::vector<double> frequency, damping;
    /// NaN for a multiple point, whose weight is a polynomial.
    double amplitude, phase;
};

/// Points and weights: sigma_alpha = sum_j sum_beta w_(j,beta) C(alpha, beta) xi_j^(alpha - beta).
/// Over the reals, both come as complex vectors.
class Decomposition : public detail::Handle<gor_decomposition, gor_decomposition_free> {
  public:
    using Handle::Handle;

    /// The number of distinct points.
    std::size_t size() const { return gor_decomposition_len(get()); }
    /// The number of coordinates of a point.
    std::size_t nvars() const { return gor_decomposition_nvars(get()); }
    /// The points, one after the other.
    Vector points() const { return detail::make<Vector>(gor_decomposition_points, get()); }
    /// The weights w_(j,0).
    Vector weights() const { return detail::make<Vector>(gor_decomposition_weights, get()); }
    /// The dimension of each point's local algebra.
    std::vector<std::size_t> multiplicities() const {
        return detail::read<std::size_t>(gor_decomposition_multiplicities, get());
    }
    /// For each point j, the polynomial sum_beta w_(j,beta) x^beta.
    Polys polynomial_weights() const {
        return detail::make<Polys>(gor_decomposition_polynomial_weights, get());
    }
    /// For each point j, the polynomial P_j with sigma_alpha = sum_j P_j(alpha) xi_j^alpha. It throws
    /// GOR_DOMAIN if a multiple point has a coordinate 0, or too high an order for the characteristic.
    Polys closed_form(const Options &options = {}) const {
        return detail::make<Polys>(gor_decomposition_closed_form, get(),
                                   detail::Chosen(options).get());
    }
    /// For each point, the polynomial that is 1 there and 0 at the others.
    Polys idempotents(const Options &options = {}) const {
        return detail::make<Polys>(gor_decomposition_idempotents_with, get(),
                                   detail::Chosen(options).get());
    }
    /// The relative l2 distance between the closed form and all the moments.
    double residual() const { return gor_decomposition_residual(get()); }
    /// A proven lower bound on the length of any decomposition of the same input.
    std::size_t lower_bound() const { return gor_decomposition_lower_bound(get()); }

    /// For each point of a fit to doubles: the standard errors of its coordinates, then of its
    /// weight.
    std::vector<std::vector<double>> standard_errors(const Options &options = {}) const {
        const Vector errors = detail::make<Vector>(gor_decomposition_standard_errors, get(),
                                                   detail::Chosen(options).get());
        return detail::rows(errors.to<double>(), nvars() + 1);
    }
    /// Each point as a wave, for moments sampled steps[k] apart along variable k.
    std::vector<Mode> modes(const std::vector<double> &steps) const {
        detail::check_count("steps", steps.size(), nvars());
        return waves(detail::read<double>(gor_decomposition_modes, get(), steps.data()));
    }
    /// The standard error of each number of modes().
    std::vector<Mode> mode_errors(const std::vector<double> &steps,
                                  const Options &options = {}) const {
        detail::check_count("steps", steps.size(), nvars());
        return waves(detail::read<double>(gor_decomposition_mode_errors, get(), steps.data(),
                                          detail::Chosen(options).get()));
    }
    /// The closed form as complex doubles, at positions in steps that are given one after the other.
    Vector values_at(const std::vector<double> &positions, const Options &options = {}) const {
        const std::size_t count = (positions.size() + nvars() - 1) / nvars();
        detail::check_count("positions", positions.size(), count * nvars());
        return detail::make<Vector>(gor_decomposition_values_at, get(), positions.data(), count,
                                    detail::Chosen(options).get());
    }

    /// As Algebra::save. The bytes hold the algebra too, if it comes from one.
    std::vector<std::uint8_t> save(const Options &options = {}) const {
        return detail::read<std::uint8_t>(gor_decomposition_save, get(),
                                          detail::Chosen(options).get());
    }
    /// The decomposition that was saved as these bytes.
    static Decomposition load(const std::vector<std::uint8_t> &bytes, const Options &options = {}) {
        return detail::make<Decomposition>(gor_decomposition_load, bytes.data(), bytes.size(),
                                           detail::Chosen(options).get());
    }
    /// About how many bytes it holds now, with the algebra that it keeps alive.
    std::size_t memory() const { return gor_decomposition_memory(get()); }

  private:
    std::vector<Mode> waves(const std::vector<double> &all) const {
        const std::size_t n = nvars();
        std::vector<Mode> modes;
        for (const double *at = all.data(); modes.size() < size(); at += 2 * n + 2) {
            modes.push_back({{at, at + n}, {at + n, at + 2 * n}, at[2 * n], at[2 * n + 1]});
        }
        return modes;
    }
};

/// The points and weights of a whole algebra. Points outside an exact field are GOR_DOMAIN.
inline Decomposition decompose(const Algebra &algebra, const Options &options = {}) {
    return detail::make<Decomposition>(gor_decompose, algebra.get(), detail::Chosen(options).get());
}

/// Only the points that lie in the field, which may be none.
inline Decomposition decompose_in_field(const Algebra &algebra, const Options &options = {}) {
    return detail::make<Decomposition>(gor_decompose_in_field, algebra.get(),
                                       detail::Chosen(options).get());
}

/// From a rational algebra to complex doubles that are right to rounding.
inline Decomposition decompose_numeric(const Algebra &algebra, const Options &options = {}) {
    return detail::make<Decomposition>(gor_decompose_numeric, algebra.get(),
                                       detail::Chosen(options).get());
}

/// A form, by its terms, as sum_j w_j (xi_j . x)^d.
inline Decomposition waring(std::size_t nvars, const Exponents &exponents,
                            const Vector &coefficients, const Options &options = {}) {
    detail::check_count("exponents", exponents.size(), coefficients.size());
    return detail::make<Decomposition>(gor_waring, nvars, detail::flat(exponents, nvars).data(),
                                       coefficients.get(), detail::Chosen(options).get());
}

/// The same for a symmetric tensor, by all its nvars^degree entries.
inline Decomposition waring_tensor(std::size_t nvars, std::uint32_t degree, const Vector &entries,
                                   const Options &options = {}) {
    return detail::make<Decomposition>(gor_waring_tensor, nvars, degree, entries.get(),
                                       detail::Chosen(options).get());
}

}  // namespace gor

#endif
