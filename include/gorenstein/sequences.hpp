// A part of gorenstein.hpp: Pade approximants, and a recurrence that is fed term by term.
#ifndef GORENSTEIN_SEQUENCES_HPP
#define GORENSTEIN_SEQUENCES_HPP

#include "algebra.hpp"

namespace gor {

/// The Pade approximant of a power series: a numerator and a denominator of at most these degrees,
/// in lowest terms, the second with the constant term 1. Over doubles, the tolerance drops poles
/// that a zero cancels.
inline Polys pade(const Vector &series, std::uint32_t numerator, std::uint32_t denominator,
                  const Options &options = {}) {
    return detail::make<Polys>(gor_pade, series.get(), numerator, denominator,
                               detail::Chosen(options).get());
}

/// The shortest recurrence of the terms so far, over an exact field. It changes, so it can be moved
/// but not copied, and is for one thread at a time.
class Recurrence {
  public:
    /// One without terms.
    explicit Recurrence(const Field &field)
        : field_(field),
          handle_(detail::result<gor_recurrence *>(gor_recurrence_new, field.get()),
                  gor_recurrence_free) {}

    /// Appends terms. A push that throws changes nothing.
    void push(const Vector &terms, const Options &options = {}) {
        detail::check(gor_recurrence_push(get(), terms.get(), detail::Chosen(options).get()));
    }
    /// Appends one term, or a container of them, of a type that a Vector can be made of.
    template <class Terms> void push(const Terms &terms, const Options &options = {}) {
        if constexpr (detail::is_number<Terms>) {
            push(Vector(field_, {terms}), options);
        } else {
            push(Vector(field_, terms), options);
        }
    }
    /// Appends a list in braces.
    template <class T> void push(std::initializer_list<T> terms, const Options &options = {}) {
        push(Vector(field_, terms), options);
    }

    /// The order of the recurrence. The terms past twice this many confirm it.
    std::size_t order() const { return gor_recurrence_order(handle_.get()); }
    /// The number of terms so far.
    std::size_t size() const { return gor_recurrence_len(handle_.get()); }
    /// Whether there is none.
    bool empty() const { return size() == 0; }
    /// The field of the terms.
    const Field &field() const noexcept { return field_; }
    /// The algebra of the terms so far, which later pushes leave as it is.
    Algebra algebra(const Options &options = {}) const {
        return detail::make<Algebra>(gor_recurrence_algebra, handle_.get(),
                                     detail::Chosen(options).get());
    }
    /// The handle, lent for a call of the C interface.
    gor_recurrence *get() noexcept { return handle_.get(); }

  private:
    Field field_;
    std::unique_ptr<gor_recurrence, void (*)(gor_recurrence *)> handle_;
};

}  // namespace gor

#endif
