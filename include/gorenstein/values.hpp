// A part of gorenstein.hpp: fields, vectors, exponents and polynomials.
#ifndef GORENSTEIN_VALUES_HPP
#define GORENSTEIN_VALUES_HPP

#include "call.hpp"

#include <algorithm>
#include <complex>
#include <initializer_list>
#include <iterator>
#include <ostream>
#include <string_view>
#include <type_traits>

namespace gor {

/// The powers of x1, x2, ... in a monomial.
using Exponent = std::vector<std::uint32_t>;
/// A list of monomials.
using Exponents = std::vector<Exponent>;

/// The kinds of field.
enum class FieldKind : std::int32_t {
    prime = GOR_FIELD_PRIME,
    extension = GOR_FIELD_EXTENSION,
    rational = GOR_FIELD_RATIONAL,
    real = GOR_FIELD_REAL,
    complex = GOR_FIELD_COMPLEX,
};

/// A field of scalars.
class Field : public detail::Handle<gor_field, gor_field_free> {
  public:
    using Handle::Handle;

    /// GF(p).
    static Field prime(std::uint64_t p) { return detail::make<Field>(gor_field_prime, p); }
    /// GF(p^degree). The modulus is in base-p digits; 0 picks a primitive one.
    static Field extension(std::uint64_t p, std::uint32_t degree, std::uint64_t modulus = 0) {
        return detail::make<Field>(gor_field_extension, p, degree, modulus);
    }
    /// The rationals, of any size.
    static Field rational() { return detail::make<Field>(gor_field_rational); }
    /// Real doubles.
    static Field real() { return detail::make<Field>(gor_field_real); }
    /// Complex doubles.
    static Field complex() { return detail::make<Field>(gor_field_complex); }

    /// Which of the five it is.
    FieldKind kind() const { return static_cast<FieldKind>(gor_field_kind(get())); }
    /// The prime p of a finite field, or 0.
    std::uint64_t characteristic() const { return gor_field_characteristic(get()); }
    /// The m of GF(p^m), or 1.
    std::uint32_t degree() const { return gor_field_degree(get()); }
    /// The modulus of GF(p^m), or 0.
    std::uint64_t modulus() const { return gor_field_modulus(get()); }
};

namespace detail {

template <class T> inline constexpr bool is_complex = false;
template <class T> inline constexpr bool is_complex<std::complex<T>> = true;

/// A new C vector of the integers, doubles, complex numbers or strings in a container.
template <class Range> gor_vec *new_vec(const gor_field *field, const Range &values) {
    using T = std::decay_t<decltype(*std::begin(values))>;
    const auto from = [&](auto call, auto element) {
        const std::vector<decltype(element)> copy(std::begin(values), std::end(values));
        return result<gor_vec *>(call, field, copy.data(), copy.size());
    };
    if constexpr (std::is_integral_v<T> && sizeof(T) <= 8) {
        if constexpr (std::is_signed_v<T>) {
            if (std::any_of(std::begin(values), std::end(values), [](T x) { return x < 0; })) {
                if (gor_field_kind(field) != GOR_FIELD_EXTENSION) {
                    return from(gor_vec_from_i64, std::int64_t{});
                }
                // gor_vec_from_i64 would reduce them modulo p; as text they stay digits.
                std::vector<std::string> texts;
                for (const T value : values) texts.push_back(std::to_string(value));
                return new_vec(field, texts);
            }
        }
        return from(gor_vec_from_u64, std::uint64_t{});
    } else if constexpr (std::is_floating_point_v<T>) {
        return from(gor_vec_from_f64, double{});
    } else if constexpr (is_complex<T>) {
        const std::vector<std::complex<double>> copy(std::begin(values), std::end(values));
        const double *re_im = reinterpret_cast<const double *>(copy.data());
        return result<gor_vec *>(gor_vec_from_c64, field, re_im, copy.size());
    } else {
        static_assert(std::is_convertible_v<T, std::string_view>,
                      "elements are integers of up to 64 bits, doubles, std::complex or strings");
        const std::vector<std::string> copy(std::begin(values), std::end(values));
        std::vector<const char *> texts;
        for (const std::string &each : copy) {
            if (each.find('\0') != std::string::npos) {
                throw Error(GOR_INVALID_ARGUMENT,
                            "index " + std::to_string(texts.size()) + " holds a NUL character");
            }
            texts.push_back(each.c_str());
        }
        return result<gor_vec *>(gor_vec_from_str, field, texts.data(), texts.size());
    }
}

template <class T> std::vector<T> elements(const gor_vec *vec) {
    if constexpr (std::is_same_v<T, std::uint64_t>) {
        return read<T>(gor_vec_get_u64, vec);
    } else if constexpr (std::is_same_v<T, double>) {
        return read<T>(gor_vec_get_f64, vec);
    } else {
        std::vector<T> values(gor_vec_len(vec));
        if constexpr (std::is_same_v<T, std::complex<double>>) {
            double *re_im = reinterpret_cast<double *>(values.data());
            check(gor_vec_get_c64(vec, re_im, values.size(), nullptr));
        } else {
            static_assert(std::is_same_v<T, std::string>,
                          "read std::uint64_t, double, std::complex<double> or std::string");
            for (std::size_t i = 0; i < values.size(); i++)
                values[i] = text(gor_vec_get_str, vec, i);
        }
        return values;
    }
}

/// A flat list, cut into `count` rows of equal length.
template <class T>
std::vector<std::vector<T>> rows(const T *flat, std::size_t count, std::size_t n) {
    std::vector<std::vector<T>> list;
    list.reserve(count);
    for (std::size_t i = 0; i < count; i++) list.emplace_back(flat + i * n, flat + (i + 1) * n);
    return list;
}

template <class T> std::vector<std::vector<T>> rows(const std::vector<T> &flat, std::size_t n) {
    return rows(flat.data(), n == 0 ? 0 : flat.size() / n, n);
}

/// C reads nvars numbers for each exponent, so a list is checked before it is handed over.
inline std::vector<std::uint32_t> flat(const Exponents &list, std::size_t nvars) {
    std::vector<std::uint32_t> words;
    for (std::size_t i = 0; i < list.size(); i++) {
        if (list[i].size() != nvars) {
            throw Error(GOR_INVALID_ARGUMENT,
                        "exponent " + std::to_string(i) + " has " + std::to_string(list[i].size()) +
                            " powers, but there are " + std::to_string(nvars) + " variables");
        }
        words.insert(words.end(), list[i].begin(), list[i].end());
    }
    return words;
}

inline void check_count(const char *what, std::size_t count, std::size_t expected) {
    if (count == expected) return;
    throw Error(GOR_INVALID_ARGUMENT, "there are " + std::to_string(count) + " " + what + ", but " +
                                          std::to_string(expected) + " are needed");
}

}  // namespace detail

/// A list of elements of one field.
class Vector : public detail::Handle<gor_vec, gor_vec_free> {
  public:
    using Handle::Handle;

    /// From a container of integers, doubles, std::complex or strings such as "-3/4". Over
    /// GF(p^m), integers are the digits of elements.
    template <class Range>
    Vector(const Field &field, const Range &values)
        : Handle(detail::new_vec(field.get(), values)) {}
    /// The same, from a list in braces.
    template <class T>
    Vector(const Field &field, std::initializer_list<T> values)
        : Handle(detail::new_vec(field.get(), values)) {}

    /// The number of elements.
    std::size_t size() const { return gor_vec_len(get()); }
    /// The field of the elements.
    Field field() const { return detail::make<Field>(gor_vec_field, get()); }
    /// The elements as std::uint64_t (finite fields), double, std::complex<double> or std::string.
    template <class T> std::vector<T> to() const { return detail::elements<T>(get()); }
};

inline Options Options::known_points(const Vector &points) const {
    const auto set = [](gor_options *options, const Vector &kept) {
        return gor_options_set_known_points(options, kept.get());
    };
    return with(set, points);
}

/// Writes the elements, as in [1, -3/4].
inline std::ostream &operator<<(std::ostream &out, const Vector &vector) {
    const char *separator = "";
    out << '[';
    for (const std::string &text : vector.to<std::string>()) {
        out << std::exchange(separator, ", ") << text;
    }
    return out << ']';
}

/// The system that is to read a formatted polynomial.
enum class Syntax : std::int32_t { singular = GOR_SYNTAX_SINGULAR, julia = GOR_SYNTAX_JULIA };

/// A list of polynomials. Each lists its non-zero terms, the leading one first.
class Polys : public detail::Handle<gor_polys, gor_polys_free> {
  public:
    using Handle::Handle;

    /// The number of polynomials.
    std::size_t size() const { return gor_polys_len(get()); }
    /// The number of variables.
    std::size_t nvars() const { return gor_polys_nvars(get()); }
    /// The exponents of one polynomial's terms.
    Exponents exponents(std::size_t index) const {
        return detail::rows(detail::read<std::uint32_t>(gor_polys_exponents, get(), index),
                            nvars());
    }
    /// The coefficients of one polynomial's terms.
    Vector coefficients(std::size_t index) const {
        return detail::make<Vector>(gor_polys_coefficients, get(), index);
    }
    /// One polynomial as text, such as "x1^2 + x2 - 4*x1 + 2".
    std::string format(std::size_t index, Syntax syntax = Syntax::singular) const {
        return detail::text(gor_polys_format, get(), index, static_cast<std::int32_t>(syntax));
    }
};

/// Writes one polynomial on each line.
inline std::ostream &operator<<(std::ostream &out, const Polys &polys) {
    for (std::size_t i = 0; i < polys.size(); i++) out << polys.format(i) << '\n';
    return out;
}

/// Every exponent of this total degree or less, in the graded order: 1, x1, x2, x1^2, x1*x2, ...
inline Exponents monomials(std::size_t nvars, std::uint32_t degree) {
    return detail::rows(detail::read<std::uint32_t>(gor_monomials, nvars, degree), nvars);
}

}  // namespace gor

#endif
