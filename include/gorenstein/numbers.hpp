// A part of gorenstein.hpp: the numbers of C++ on their way to and from C vectors.
#ifndef GORENSTEIN_NUMBERS_HPP
#define GORENSTEIN_NUMBERS_HPP

#include "call.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <iterator>
#include <string_view>

namespace gor {

/// Integers and fractions of any size, as gor_vec_from_bytes takes them.
struct Bytes {
    /// Two for each number: the bytes of its numerator, negated if it is negative, and those of its
    /// denominator, 0 for an integer.
    std::vector<std::int64_t> sizes;
    /// Each numerator and then its denominator, from the least significant byte.
    std::vector<std::uint8_t> bytes;
};

namespace detail {

inline std::size_t magnitude(std::int64_t size) {
    return size < 0 ? 0 - static_cast<std::size_t>(size) : static_cast<std::size_t>(size);
}

inline Bytes bytes_of(const gor_vec *vec) {
    Bytes all{std::vector<std::int64_t>(2 * gor_vec_len(vec)), {}};
    all.bytes = read<std::uint8_t>(gor_vec_get_bytes, vec, all.sizes.data());
    return all;
}

/// A type that travels as Bytes has a specialisation of this, with
///   static void write(const T &, Bytes &), which appends a number, and
///   static std::optional<T> read(const std::int64_t *sizes, const std::uint8_t *bytes).
template <class T> struct Packing {
    static constexpr bool exists = false;
};

/// The packing of an integer type, whose unsigned twin is U.
template <class T, class U> struct WordPacking {
    static constexpr bool exists = true;

    static void write(T value, Bytes &out) {
        const bool negative = value != 0 && !(value > 0);
        std::int64_t size = 0;
        for (U rest = negative ? U(0) - U(value) : U(value); rest != 0; rest >>= 8, size++)
            out.bytes.push_back(static_cast<std::uint8_t>(rest));
        out.sizes.insert(out.sizes.end(), {negative ? -size : size, 0});
    }

    static std::optional<T> read(const std::int64_t *sizes, const std::uint8_t *bytes) {
        if (sizes[1] != 0 || magnitude(sizes[0]) > sizeof(T)) return {};
        U word = 0;
        for (std::size_t i = magnitude(sizes[0]); i-- > 0;) word = U(word << 8 | bytes[i]);
        const T value = T(sizes[0] < 0 ? U(0) - word : word);
        if ((value > 0) != (sizes[0] > 0)) return {};
        return value;
    }
};

#ifdef __SIZEOF_INT128__
__extension__ using Int128 = __int128;
__extension__ using UInt128 = unsigned __int128;
template <> struct Packing<Int128> : WordPacking<Int128, UInt128> {};
template <> struct Packing<UInt128> : WordPacking<UInt128, UInt128> {};
#endif

template <class T> inline constexpr bool is_complex = false;
template <class T> inline constexpr bool is_complex<std::complex<T>> = true;

/// Whether elements can be read as T. A char is left out, or it would rival std::string.
template <class T>
inline constexpr bool is_readable =
    Packing<T>::exists || is_complex<T> || std::is_same_v<T, std::string> ||
    (std::is_arithmetic_v<T> && !std::is_same_v<T, char>);

/// An array as a container.
template <class T> struct Span {
    const T *first, *last;
    const T *begin() const { return first; }
    const T *end() const { return last; }
};

/// What the element of a Vector derives from.
struct AnyElement {};

/// Whether T is one number or its text, and not a container of them.
template <class T>
inline constexpr bool is_number = is_readable<T> || std::is_base_of_v<AnyElement, T> ||
                                  std::is_convertible_v<const T &, std::string_view>;

template <class Pack, class Range> gor_vec *packed(const gor_field *field, const Range &values) {
    Bytes all;
    for (const auto &value : values) Pack::write(value, all);
    return result<gor_vec *>(gor_vec_from_bytes, field, all.sizes.data(), all.bytes.data(),
                             all.sizes.size() / 2);
}

/// A new C vector of the numbers or strings in a container.
template <class Range> gor_vec *new_vec(const gor_field *field, const Range &values) {
    using T = std::decay_t<decltype(*std::begin(values))>;
    const auto from = [&](auto call, auto element) {
        const std::vector<decltype(element)> copy(std::begin(values), std::end(values));
        return result<gor_vec *>(call, field, copy.data(), copy.size());
    };
    if constexpr (Packing<T>::exists) {
        return packed<Packing<T>>(field, values);
    } else if constexpr (std::is_integral_v<T>) {
        if constexpr (std::is_signed_v<T>) {
            if (std::any_of(std::begin(values), std::end(values), [](T x) { return x < 0; })) {
                // gor_vec_from_i64 would reduce them modulo p; as bytes they stay digits.
                return gor_field_kind(field) == GOR_FIELD_EXTENSION
                           ? packed<WordPacking<std::int64_t, std::uint64_t>>(field, values)
                           : from(gor_vec_from_i64, std::int64_t{});
            }
        }
        return from(gor_vec_from_u64, std::uint64_t{});
    } else if constexpr (std::is_floating_point_v<T>) {
        return from(gor_vec_from_f64, double{});
    } else if constexpr (is_complex<T>) {
        const std::vector<std::complex<double>> copy(std::begin(values), std::end(values));
        const double *re_im = reinterpret_cast<const double *>(copy.data());
        return result<gor_vec *>(gor_vec_from_c64, field, re_im, copy.size());
    } else if constexpr (std::is_base_of_v<AnyElement, T>) {
        std::vector<std::string> texts;
        for (const T &value : values) texts.push_back(value.template to<std::string>());
        return new_vec(field, texts);
    } else {
        static_assert(std::is_convertible_v<T, std::string_view>,
                      "elements are integers, doubles, std::complex or strings; with "
                      "<gorenstein/gmp.hpp> also mpz_class or mpq_class, but no expression of them");
        const std::vector<std::string> copy(std::begin(values), std::end(values));
        const std::vector<const char *> texts = c_strings("index", copy);
        return result<gor_vec *>(gor_vec_from_str, field, texts.data(), texts.size());
    }
}

[[noreturn]] inline void does_not_fit(std::size_t index) {
    throw Error(GOR_DOMAIN, "index " + std::to_string(index) +
                                ": it is no integer, or the type that is asked for cannot hold it");
}

template <class T, class Pack> std::vector<T> unpacked(const gor_vec *vec) {
    const Bytes all = bytes_of(vec);
    std::vector<T> values;
    values.reserve(all.sizes.size() / 2);
    for (std::size_t i = 0, at = 0; i < all.sizes.size(); i += 2) {
        auto value = Pack::read(&all.sizes[i], all.bytes.data() + at);
        if (!value) does_not_fit(i / 2);
        values.push_back(std::move(*value));
        at += magnitude(all.sizes[i]) + magnitude(all.sizes[i + 1]);
    }
    return values;
}

/// The list in another type, which holds each value or rounds it.
template <class T, class From> std::vector<T> narrowed(std::vector<From> values) {
    if constexpr (std::is_same_v<T, From>) {
        return values;
    } else {
        std::vector<T> copy;
        copy.reserve(values.size());
        for (const From &value : values) {
            if constexpr (std::is_integral_v<T>) {
                if (From(T(value)) != value) does_not_fit(copy.size());
            } else if (std::isinf(std::real(T(value))) || std::isinf(std::imag(T(value)))) {
                throw Error(GOR_DOMAIN, "element " + std::to_string(copy.size()) + " is too large for this type");
            }
            copy.push_back(T(value));
        }
        return copy;
    }
}

template <class T> std::vector<T> elements(const gor_vec *vec) {
    static_assert(is_readable<T>, "read an integer type, double, std::complex<double> or std::string; "
                                  "with <gorenstein/gmp.hpp> also mpz_class or mpq_class");
    if constexpr (Packing<T>::exists) {
        return unpacked<T, Packing<T>>(vec);
    } else if constexpr (std::is_unsigned_v<T>) {
        std::vector<std::uint64_t> words(gor_vec_len(vec));
        const gor_status status = gor_vec_get_u64(vec, words.data(), words.size(), nullptr);
        if (status == GOR_TYPE_MISMATCH) {
            words = unpacked<std::uint64_t, WordPacking<std::uint64_t, std::uint64_t>>(vec);
        } else {
            check(status);
        }
        return narrowed<T>(std::move(words));
    } else if constexpr (std::is_integral_v<T>) {
        return narrowed<T>(read<std::int64_t>(gor_vec_get_i64, vec));
    } else if constexpr (std::is_floating_point_v<T>) {
        return narrowed<T>(read<double>(gor_vec_get_f64, vec));
    } else if constexpr (is_complex<T>) {
        std::vector<std::complex<double>> values(gor_vec_len(vec));
        double *re_im = reinterpret_cast<double *>(values.data());
        check(gor_vec_get_c64(vec, re_im, values.size(), nullptr));
        return narrowed<T>(std::move(values));
    } else {
        std::vector<T> values(gor_vec_len(vec));
        for (std::size_t i = 0; i < values.size(); i++) values[i] = text(gor_vec_get_str, vec, i);
        return values;
    }
}

}  // namespace detail
}  // namespace gor

#endif
