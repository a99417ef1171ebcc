// A part of gorenstein.hpp: sparse interpolation.
#ifndef GORENSTEIN_INTERPOLATE_HPP
#define GORENSTEIN_INTERPOLATE_HPP

#include "values.hpp"

namespace gor {

namespace detail {

/// The points of a batch that the library has lent.
template <class T> std::vector<std::vector<T>> points_of(const gor_vec *points, std::size_t count) {
    const std::vector<T> flat = elements<T>(points);
    return rows(flat, count == 0 ? 0 : flat.size() / count);
}

/// A black box and the C callback that asks it.
template <class T, class Box> struct BlackBox {
    Box &box;

    static std::int32_t ask(void *user, const gor_field *field, const gor_vec *points,
                            std::size_t count, gor_vec **values) noexcept {
        return shielded([&] {
            Box &box = static_cast<BlackBox *>(user)->box;
            const auto batch = points_of<T>(points, count);
            if constexpr (std::is_invocable_v<Box &, const Field &, decltype(batch) &>) {
                *values = new_vec(field, box(make<Field>(gor_vec_field, points), batch));
            } else {
                *values = new_vec(field, each(box, batch));
            }
            return true;
        });
    }
};

}  // namespace detail

/// The one polynomial behind a black box, with one degree bound for each variable. Coordinates come
/// as T, which is any type that Vector::to() gives for the field. The box is either
///   box(const std::vector<T> &point), which returns one value, or
///   box(const Field &, const std::vector<std::vector<T>> &points), which returns a container.
template <class T, class Box>
Polys interpolate(const Field &field, const std::vector<std::uint32_t> &degree_bounds, Box box,
                  const Options &options = {}) {
    detail::BlackBox<T, Box> user{box};
    return detail::make<Polys>(gor_interpolate, field.get(), degree_bounds.size(),
                               degree_bounds.data(), user.ask, &user,
                               detail::Chosen(options).get());
}

/// The same with exponents from `lower` to `upper`. It gives a numerator, then its denominator,
/// which is a monomial.
template <class T, class Box>
Polys interpolate_laurent(const Field &field, const std::vector<std::int32_t> &lower,
                          const std::vector<std::int32_t> &upper, Box box,
                          const Options &options = {}) {
    detail::check_count("upper bounds", upper.size(), lower.size());
    detail::BlackBox<T, Box> user{box};
    return detail::make<Polys>(gor_interpolate_laurent, field.get(), lower.size(), lower.data(),
                               upper.data(), user.ask, &user, detail::Chosen(options).get());
}

}  // namespace gor

#endif
