// A part of gorenstein.hpp: the algorithm and its result.
#ifndef GORENSTEIN_ALGEBRA_HPP
#define GORENSTEIN_ALGEBRA_HPP

#include "oracle.hpp"

namespace gor {

/// How far a result is proven. Each verdict includes those before it, incomplete apart.
enum class Verdict : std::int32_t {
    incomplete = GOR_VERDICT_INCOMPLETE,
    consistent = GOR_VERDICT_CONSISTENT,
    unique = GOR_VERDICT_UNIQUE,
    flat = GOR_VERDICT_FLAT,
};

/// The monomials b, the orthogonal polynomials p, or the basis to take for eigenvalues in doubles.
enum class Basis : std::int32_t {
    monomial = GOR_BASIS_MONOMIAL,
    p = GOR_BASIS_P,
    stable = GOR_BASIS_STABLE,
};

/// With the matrices M of one basis, sigma_alpha = functional . M^alpha . one.
struct Realization {
    Vector one, functional;
};

/// A square matrix by compressed columns. Column j has the entries from starts[j] to starts[j + 1].
struct SparseMatrix {
    std::vector<std::size_t> starts, rows;
    Vector values;
};

/// The sum of the squares of a fit's residuals over their errors. Both count real numbers.
struct ChiSquare {
    double value;
    std::size_t degrees_of_freedom;
};

/// The distinct points as x_i = g_i(t) / f'(t), at the roots t of f.
struct Parametrization {
    /// The one linear form t.
    Polys form;
    /// f, g_1, ..., g_n, in one variable. f is monic and square-free.
    Polys polynomials;
};

/// The algebra behind some moments or equations. If it is incomplete, what needs a whole algebra
/// throws GOR_INSUFFICIENT_MOMENTS. So does what needs moments, if it comes from equations.
class Algebra : public detail::Handle<gor_algebra, gor_algebra_free> {
  public:
    using Handle::Handle;

    /// How far it is proven.
    Verdict verdict() const { return static_cast<Verdict>(gor_algebra_verdict(get())); }
    /// The number of variables.
    std::size_t nvars() const { return gor_algebra_nvars(get()); }
    /// The size of the basis.
    std::size_t rank() const { return gor_algebra_rank(get()); }
    /// The field of the moments.
    Field field() const { return detail::make<Field>(gor_algebra_field, get()); }

    /// The monomial basis b, ascending.
    Exponents basis() const { return list(gor_algebra_basis); }
    /// The pivot c of each monomial of b.
    Exponents pivots(const Options &options = {}) const {
        return list(gor_algebra_pivots_with, detail::Chosen(options).get());
    }
    /// The border monomials d, ascending.
    Exponents border() const { return list(gor_algebra_border); }
    /// The exponents of the moments to supply next; none unless it is incomplete.
    Exponents missing(const Options &options = {}) const {
        return list(gor_algebra_missing, detail::Chosen(options).get());
    }

    /// The relations k: monic, one for each monomial of d.
    Polys relations(const Options &options = {}) const {
        return ask<Polys>(gor_algebra_relations_with, options);
    }
    /// The polynomials p: monic, one for each monomial of b.
    Polys p(const Options &options = {}) const { return ask<Polys>(gor_algebra_p, options); }
    /// The polynomials q, with sigma(p_i q_j) = delta_ij.
    Polys q(const Options &options = {}) const { return ask<Polys>(gor_algebra_q, options); }
    /// The reduced Groebner basis for the run's order.
    Polys groebner(const Options &options = {}) const {
        return ask<Polys>(gor_algebra_groebner, options);
    }
    /// The rank x rank matrix whose column j is x_variable times the j-th element of the basis.
    Vector multiplication(std::size_t variable, Basis basis = Basis::monomial,
                          const Options &options = {}) const {
        return ask<Vector>(gor_algebra_multiplication, options, variable,
                           static_cast<std::int32_t>(basis));
    }
    /// The same over b, without its zeros.
    SparseMatrix multiplication_sparse(std::size_t variable, const Options &options = {}) const {
        const detail::Chosen chosen(options);
        std::vector<std::size_t> starts(rank() + 1), rows;
        const auto call = [&](std::size_t *needed, gor_vec **values) {
            return gor_algebra_multiplication_sparse(get(), variable, chosen.get(), starts.data(),
                                                     rows.data(), rows.size(), needed, values);
        };
        detail::check(call(nullptr, nullptr));
        rows.resize(starts.back());
        const Vector values = detail::make<Vector>(call, nullptr);
        return {std::move(starts), std::move(rows), values};
    }
    /// That matrix times each of some vectors of length rank(), one after the other.
    Vector multiply(std::size_t variable, const Vector &vectors, const Options &options = {}) const {
        return ask<Vector>(gor_algebra_multiply, options, variable, vectors.get());
    }
    /// What makes the matrices of that basis a state-space model of the sequence.
    Realization realization(Basis basis = Basis::monomial, const Options &options = {}) const {
        gor_vec *one = nullptr, *functional = nullptr;
        detail::check(gor_algebra_realization(get(), static_cast<std::int32_t>(basis),
                                              detail::Chosen(options).get(), &one, &functional));
        std::unique_ptr<gor_vec, void (*)(gor_vec *)> second(functional, gor_vec_free);
        return {Vector(one), Vector(second.release())};
    }
    /// The terms of the sequence at these exponents, also far outside the table.
    Vector moments(const Exponents &exponents, const Options &options = {}) const {
        return ask<Vector>(gor_algebra_moments, options, detail::flat(exponents, nvars()).data(),
                           exponents.size());
    }
    /// The term at an index of any size, which may be negative if its variable is invertible. The
    /// index is an integer or its decimal text, or a container with one for each variable.
    template <class Index>
    Vector::Element term(const Index &index, const Options &options = {}) const {
        if constexpr (detail::is_number<Index>) {
            return term({index}, options);
        } else {
            return term_at(Vector(Field::rational(), index), options);
        }
    }
    /// The same, at a list in braces.
    template <class Integer>
    Vector::Element term(std::initializer_list<Integer> index, const Options &options = {}) const {
        return term_at(Vector(Field::rational(), index), options);
    }
    /// The numerator and the denominator of sum sigma_alpha x^alpha, in lowest terms. The
    /// denominator has the constant term 1.
    Polys generating_function(const Options &options = {}) const {
        return ask<Polys>(gor_algebra_generating_function, options);
    }
    /// For each relation, how many of its shifts the table confirms beyond those that determined it.
    std::vector<std::size_t> confirmations(const Options &options = {}) const {
        return detail::read<std::size_t>(gor_algebra_confirmations, get(),
                                         detail::Chosen(options).get());
    }
    /// The one polynomial over b that equals the one with these terms.
    Polys normal_form(const Exponents &exponents, const Vector &coefficients,
                      const Options &options = {}) const {
        detail::check_count("exponents", exponents.size(), coefficients.size());
        return ask<Polys>(gor_algebra_normal_form, options, detail::flat(exponents, nvars()).data(),
                          coefficients.get());
    }

    /// The same algebra in another monomial order.
    Algebra reorder(Order order, const Options &options = {}) const {
        return ask<Algebra>(gor_algebra_reorder, options.order(order));
    }
    /// For each element, its monic minimal polynomial, in one variable.
    Polys minimal_polynomials(const Polys &elements, const Options &options = {}) const {
        return ask<Polys>(gor_algebra_minimal_polynomials, options, elements.get());
    }
    /// The points by the roots of one polynomial. Over a small field, it throws GOR_DOMAIN if no
    /// linear form separates them, and GOR_NOT_FOUND if the search for one gives up.
    Parametrization parametrization(const Options &options = {}) const {
        gor_polys *form = nullptr, *rest = nullptr;
        detail::check(
            gor_algebra_parametrization(get(), detail::Chosen(options).get(), &form, &rest));
        std::unique_ptr<gor_polys, void (*)(gor_polys *)> second(rest, gor_polys_free);
        return {Polys(form), Polys(second.release())};
    }

    /// For doubles: the singular values of the Hankel matrix, descending.
    std::vector<double> singular_values(const Options &options = {}) const {
        return ask<Vector>(gor_algebra_singular_values, options).to<double>();
    }
    /// The estimated relative size of the noise: 0 over exact fields, and NaN if unknown.
    double noise() const { return gor_algebra_noise(get()); }
    /// For doubles: chi-square under the errors as they were given.
    ChiSquare chi_square() const {
        ChiSquare found{};
        detail::check(gor_algebra_chi_square(get(), &found.value, &found.degrees_of_freedom));
        return found;
    }
    /// The highest total degree of a moment that was used.
    std::uint32_t degree() const { return gor_algebra_degree(get()); }
    /// The number of sequences that share this algebra; 0 if it comes from equations.
    std::size_t channels() const { return gor_algebra_channels(get()); }
    /// The same algebra with the moments of that channel. It has the same points, in the same order.
    Algebra channel(std::size_t index) const {
        return detail::make<Algebra>(gor_algebra_channel, get(), index);
    }

    /// Bytes that are the same on every platform, and that every later release loads.
    std::vector<std::uint8_t> save(const Options &options = {}) const {
        return detail::read<std::uint8_t>(gor_algebra_save, get(), detail::Chosen(options).get());
    }
    /// The algebra that was saved as these bytes.
    static Algebra load(const std::vector<std::uint8_t> &bytes, const Options &options = {}) {
        return detail::make<Algebra>(gor_algebra_load, bytes.data(), bytes.size(),
                                     detail::Chosen(options).get());
    }
    /// About how many bytes it holds now.
    std::size_t memory() const { return gor_algebra_memory(get()); }

  private:
    Vector::Element term_at(const Vector &index, const Options &options) const {
        detail::check_count("indices", index.size(), nvars());
        const std::vector<std::string> texts = index.to<std::string>();
        return ask<Vector>(gor_algebra_term, options, detail::c_strings("index", texts).data())[0];
    }

    template <class Call, class... Arguments> Exponents list(Call call, Arguments... more) const {
        return detail::rows(detail::read<std::uint32_t>(call, get(), more...), nvars());
    }

    template <class T, class Call, class... Arguments>
    T ask(Call call, const Options &options, Arguments... more) const {
        return detail::make<T>(call, get(), more..., detail::Chosen(options).get());
    }
};

/// Finds the algebra behind the moments and checks it against them. Read its verdict.
inline Algebra border_basis(const Oracle &oracle, const Options &options = {}) {
    return detail::make<Algebra>(gor_border_basis, oracle.get(), detail::Chosen(options).get());
}

/// The algebra of the functions on some points, which are given one after the other.
inline Algebra vanishing_ideal(std::size_t nvars, const Vector &points,
                               const Options &options = {}) {
    return detail::make<Algebra>(gor_vanishing_ideal, nvars, points.get(),
                                 detail::Chosen(options).get());
}

/// For each point, the polynomial that is 1 there and 0 at the others.
inline Polys interpolation_polynomials(std::size_t nvars, const Vector &points,
                                       const Options &options = {}) {
    return detail::make<Polys>(gor_interpolation_polynomials, nvars, points.get(),
                               detail::Chosen(options).get());
}

/// The one polynomial over the basis of vanishing_ideal() that takes each value at its point.
inline Polys polynomial_through(std::size_t nvars, const Vector &points, const Vector &values,
                                const Options &options = {}) {
    return detail::make<Polys>(gor_polynomial_through, nvars, points.get(), values.get(),
                               detail::Chosen(options).get());
}

}  // namespace gor

#endif
