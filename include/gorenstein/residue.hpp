// A part of gorenstein.hpp: elements of a prime field, with arithmetic.
#ifndef GORENSTEIN_RESIDUE_HPP
#define GORENSTEIN_RESIDUE_HPP

#include "numbers.hpp"

#include <ostream>

namespace gor {

/// A division by zero. Thrown in the black box of reconstruct(), it drops that point.
class Pole : public std::domain_error {
  public:
    explicit Pole(const std::string &cause = "division by zero") : std::domain_error(cause) {}
};

class Residue;

namespace detail {

template <class T>
inline constexpr bool is_word = std::is_integral_v<T> && sizeof(T) <= sizeof(std::uint64_t);

/// Whether T is a Residue, or an integer that mixes with one.
template <class T> inline constexpr bool is_operand = is_word<T> || std::is_same_v<T, Residue>;

template <class T> using IfOperand = std::enable_if_t<is_operand<T>, int>;
template <class T> using IfWord = std::enable_if_t<is_word<T>, int>;

template <class T> bool is_negative(T n) { return n != T(0) && !(n > T(0)); }
template <class T> std::uint64_t size_of(T n) {
    return is_negative(n) ? 0 - static_cast<std::uint64_t>(n) : static_cast<std::uint64_t>(n);
}

}  // namespace detail

/// An integer modulo a prime, as the black box of reconstruct() gets them. It has + - * / == and
/// !=, also with integers on either side, and pow(). Division by zero throws Pole.
class Residue {
  public:
    /// The residue of an integer, or a copy of one that has this prime.
    template <class T, detail::IfOperand<T> = 0>
    Residue(T value, std::uint64_t prime) : prime_(prime) {
        if (prime < 2) throw Error(GOR_INVALID_ARGUMENT, std::to_string(prime) + " is not a prime");
        value_ = reduced(value);
    }

    /// From 0 to prime() - 1.
    std::uint64_t value() const noexcept { return value_; }
    /// The modulus.
    std::uint64_t prime() const noexcept { return prime_; }

    template <class T, detail::IfOperand<T> = 0> Residue &operator+=(T y) {
        return value_ = sum(value_, reduced(y)), *this;
    }
    template <class T, detail::IfOperand<T> = 0> Residue &operator-=(T y) {
        return value_ = sum(value_, negated(reduced(y))), *this;
    }
    template <class T, detail::IfOperand<T> = 0> Residue &operator*=(T y) {
        return value_ = product(value_, reduced(y)), *this;
    }
    template <class T, detail::IfOperand<T> = 0> Residue &operator/=(T y) {
        return value_ = product(value_, inverse(reduced(y))), *this;
    }
    Residue operator-() const { return {negated(value_), prime_}; }
    Residue operator+() const { return *this; }

    /// Writes value().
    friend std::ostream &operator<<(std::ostream &out, Residue x) { return out << x.value_; }

  private:
    template <class T> std::uint64_t reduced(T n) const {
        const std::uint64_t rest = detail::size_of(n) % prime_;
        return detail::is_negative(n) ? negated(rest) : rest;
    }
    std::uint64_t reduced(Residue x) const {
        if (x.prime_ == prime_) return x.value_;
        throw Error(GOR_TYPE_MISMATCH, "a Residue modulo " + std::to_string(x.prime_) +
                                           " is used modulo " + std::to_string(prime_));
    }

    std::uint64_t negated(std::uint64_t a) const { return a == 0 ? 0 : prime_ - a; }
    std::uint64_t sum(std::uint64_t a, std::uint64_t b) const {
        return a >= prime_ - b ? a - (prime_ - b) : a + b;
    }
    std::uint64_t product(std::uint64_t a, std::uint64_t b) const {
#ifdef __SIZEOF_INT128__
        return static_cast<std::uint64_t>(detail::UInt128(a) * b % prime_);
#else
        std::uint64_t total = 0;
        for (; b != 0; b >>= 1, a = sum(a, a)) {
            if (b & 1) total = sum(total, a);
        }
        return total;
#endif
    }
    /// Euclid's algorithm. The cofactors alternate in sign, so only their sizes are kept.
    std::uint64_t inverse(std::uint64_t a) const {
        if (a == 0) throw Pole("division by zero modulo " + std::to_string(prime_));
        std::uint64_t larger = prime_, before = 0, cofactor = 1;
        bool negative = false;
        for (; a > 1; negative = !negative) {
            before = std::exchange(cofactor, before + larger / a * cofactor);
            larger = std::exchange(a, larger % a);
        }
        if (a == 0) throw Error(GOR_INVALID_ARGUMENT, std::to_string(prime_) + " is not a prime");
        return negative ? prime_ - cofactor : cofactor;
    }

    std::uint64_t value_ = 0, prime_;
};

namespace detail {

/// T, if A and B are operands of which one at least is a Residue.
template <class A, class B, class T = Residue>
using Mixed = std::enable_if_t<is_operand<A> && is_operand<B> && !(is_word<A> && is_word<B>), T>;

/// The first operand as a Residue.
template <class A, class B> Residue left([[maybe_unused]] A a, [[maybe_unused]] B b) {
    if constexpr (is_word<A>) {
        return {a, b.prime()};
    } else {
        return a;
    }
}

}  // namespace detail

template <class A, class B> detail::Mixed<A, B> operator+(A a, B b) { return detail::left(a, b) += b; }
template <class A, class B> detail::Mixed<A, B> operator-(A a, B b) { return detail::left(a, b) -= b; }
template <class A, class B> detail::Mixed<A, B> operator*(A a, B b) { return detail::left(a, b) *= b; }
template <class A, class B> detail::Mixed<A, B> operator/(A a, B b) { return detail::left(a, b) /= b; }
template <class A, class B> detail::Mixed<A, B, bool> operator==(A a, B b) { return (a - b).value() == 0; }
template <class A, class B> detail::Mixed<A, B, bool> operator!=(A a, B b) { return !(a == b); }

/// A power, whose exponent may be negative.
template <class T, detail::IfWord<T> = 0> Residue pow(Residue x, T exponent) {
    if (detail::is_negative(exponent)) x = 1 / x;
    Residue power(1, x.prime());
    for (std::uint64_t rest = detail::size_of(exponent); rest != 0; rest >>= 1, x *= x) {
        if (rest & 1) power *= x;
    }
    return power;
}

}  // namespace gor

#endif
