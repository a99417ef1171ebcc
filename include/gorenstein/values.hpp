// A part of gorenstein.hpp: fields, vectors, exponents and polynomials.
#ifndef GORENSTEIN_VALUES_HPP
#define GORENSTEIN_VALUES_HPP

#include "numbers.hpp"

#include <initializer_list>
#include <ostream>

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

    /// The same, from an array.
    template <class T>
    Vector(const Field &field, const T *values, std::size_t length)
        : Vector(field, detail::Span<T>{values, values + length}) {}
    /// From integers and fractions of any size.
    static Vector from_bytes(const Field &field, const Bytes &numbers) {
        const std::size_t length = numbers.sizes.size() / 2;
        detail::check_count("sizes", numbers.sizes.size(), 2 * length);
        std::size_t count = 0;
        for (const std::int64_t size : numbers.sizes)
            count += std::min(detail::magnitude(size), SIZE_MAX - count);
        detail::check_count("bytes", numbers.bytes.size(), count);
        return detail::make<Vector>(gor_vec_from_bytes, field.get(), numbers.sizes.data(),
                                    numbers.bytes.data(), length);
    }
    /// Zeros and ones. Element i is bit i % 8 of byte i / 8, from the least significant.
    static Vector from_bits(const Field &field, const std::uint8_t *bits, std::size_t length) {
        return detail::make<Vector>(gor_vec_from_bits, field.get(), bits, length);
    }

    /// The number of elements.
    std::size_t size() const { return gor_vec_len(get()); }
    /// Whether there is none.
    bool empty() const { return size() == 0; }
    /// The field of the elements.
    Field field() const { return detail::make<Field>(gor_vec_field, get()); }
    /// The elements as any integer type, double, std::complex<double> or std::string. One that is no
    /// integer of that type throws GOR_DOMAIN.
    template <class T> std::vector<T> to() const { return detail::elements<T>(get()); }
    /// The elements as from_bytes() takes them.
    Bytes bytes() const { return detail::bytes_of(get()); }
    /// The elements as from_bits() takes them.
    std::vector<std::uint8_t> bits() const {
        return detail::read<std::uint8_t>(gor_vec_get_bits, get());
    }
    /// `length` elements, from the one at `start`.
    Vector slice(std::size_t start, std::size_t length) const {
        return detail::make<Vector>(gor_vec_slice, get(), start, length);
    }

    class Element;
    class Iterator;
    /// One element. An index out of range throws. To read many, to() is quicker.
    Element operator[](std::size_t index) const;
    Iterator begin() const;
    Iterator end() const;
};

/// One element of any field. It converts to each type that Vector::to() gives.
class Vector::Element : detail::AnyElement {
  public:
    template <class T> T to() const { return std::move(alone_.to<T>()[0]); }
    template <class T, std::enable_if_t<detail::is_readable<T>, int> = 0> operator T() const {
        return to<T>();
    }

    /// Whether it is what the other number or text stands for in this element's field.
    template <class T> bool operator==(const T &other) const {
        const Vector same(alone_.field(), {other});
        const FieldKind kind = same.field().kind();
        if (kind != FieldKind::real && kind != FieldKind::complex)
            return same.to<std::string>()[0] == to<std::string>();
        return same.to<std::complex<double>>()[0] == to<std::complex<double>>();
    }
    template <class T> bool operator!=(const T &other) const { return !(*this == other); }

    friend std::ostream &operator<<(std::ostream &out, const Element &element) {
        return out << element.to<std::string>();
    }

  private:
    friend class Vector;
    explicit Element(Vector alone) : alone_(std::move(alone)) {}

    Vector alone_;
};

/// Goes through the elements, and keeps them alive.
class Vector::Iterator {
  public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Element;
    using reference = Element;
    using pointer = void;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    Element operator*() const { return (*vector_)[index_]; }
    Iterator &operator++() { return ++index_, *this; }
    Iterator operator++(int) { return {*vector_, index_++}; }
    bool operator==(const Iterator &other) const { return index_ == other.index_; }
    bool operator!=(const Iterator &other) const { return index_ != other.index_; }

  private:
    friend class Vector;
    Iterator(Vector vector, std::size_t index) : vector_(std::move(vector)), index_(index) {}

    std::optional<Vector> vector_;
    std::size_t index_ = 0;
};

inline Vector::Element Vector::operator[](std::size_t index) const {
    return Element(slice(index, 1));
}
inline Vector::Iterator Vector::begin() const { return {*this, 0}; }
inline Vector::Iterator Vector::end() const { return {*this, size()}; }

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

    /// From text as Singular, msolve, Macaulay2, Sage and Julia print it, in variables of these
    /// names. Commas or line ends part the polynomials. The generator of GF(p^m) is "a".
    static Polys parse(const Field &field, const std::vector<std::string> &names,
                       const std::string &text, const Options &options = {}) {
        return parsed(field, names.size(), detail::c_strings("name", names).data(), text, options);
    }
    /// The same in x1, x2, ...
    static Polys parse(const Field &field, std::size_t nvars, const std::string &text,
                       const Options &options = {}) {
        return parsed(field, nvars, nullptr, text, options);
    }
    /// From the exponents of each polynomial, and all coefficients one after the other. Like terms
    /// are added.
    static Polys from_terms(std::size_t nvars, const std::vector<Exponents> &exponents,
                            const Vector &coefficients) {
        std::vector<std::size_t> lengths;
        std::vector<std::uint32_t> words;
        std::size_t count = 0;
        for (const Exponents &list : exponents) {
            const std::vector<std::uint32_t> own = detail::flat(list, nvars);
            words.insert(words.end(), own.begin(), own.end());
            lengths.push_back(list.size());
            count += list.size();
        }
        detail::check_count("coefficients", coefficients.size(), count);
        return detail::make<Polys>(gor_polys_from_terms, nvars, lengths.data(), lengths.size(),
                                   words.data(), coefficients.get());
    }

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

  private:
    static Polys parsed(const Field &field, std::size_t nvars, const char *const *names,
                        const std::string &text, const Options &options) {
        if (text.find('\0') != std::string::npos)
            throw Error(GOR_INVALID_ARGUMENT, "the text holds a NUL character");
        return detail::make<Polys>(gor_polys_parse, field.get(), nvars, names, text.c_str(),
                                   detail::Chosen(options).get());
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
