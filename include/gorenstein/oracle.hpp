// A part of gorenstein.hpp: sources of moments.
#ifndef GORENSTEIN_ORACLE_HPP
#define GORENSTEIN_ORACLE_HPP

#include "values.hpp"

namespace gor {

/// A source of moments.
class Oracle {
  public:
    /// All the moments of this total degree or less, as monomials() lists them.
    static Oracle from_degree(std::size_t nvars, std::uint32_t degree, const Vector &values) {
        return {nvars, detail::make<Handle>(gor_oracle_from_degree, nvars, degree, values.get())};
    }
    /// A box of shape[0] x shape[1] x ... moments, the first index fastest.
    static Oracle from_grid(const std::vector<std::size_t> &shape, const Vector &values) {
        const std::size_t nvars = shape.size();
        return {nvars,
                detail::make<Handle>(gor_oracle_from_grid, nvars, shape.data(), values.get())};
    }
    /// The terms of a sequence in one variable.
    static Oracle from_sequence(const Vector &terms) { return from_grid({terms.size()}, terms); }
    /// The same with holes: a term without a value is unknown.
    template <class T>
    static Oracle from_sequence(const Field &field, const std::vector<std::optional<T>> &terms) {
        Exponents places;
        std::vector<T> known;
        for (std::size_t n = 0; n < terms.size(); n++) {
            if (!terms[n]) continue;
            places.push_back({static_cast<std::uint32_t>(n)});
            known.push_back(*terms[n]);
        }
        const Vector values(field, known);
        return known.size() == terms.size() ? from_sequence(values) : from_table(1, places, values);
    }
    /// One moment for each exponent, in any order. A missing moment is unknown, never zero.
    static Oracle from_table(std::size_t nvars, const Exponents &exponents, const Vector &values) {
        detail::check_count("exponents", exponents.size(), values.size());
        const std::vector<std::uint32_t> words = detail::flat(exponents, nvars);
        return {nvars,
                detail::make<Handle>(gor_oracle_from_table, nvars, words.data(), values.get())};
    }
    /// The moments of points, given one after the other. Without weights, all are 1.
    static Oracle from_points(std::size_t nvars, const Vector &points,
                              const std::optional<Vector> &weights = {}) {
        const gor_vec *given = weights ? weights->get() : nullptr;
        return {nvars, detail::make<Handle>(gor_oracle_from_points, nvars, points.get(), given)};
    }
    /// Doubles at any positions, which are counted in steps and given one after the other.
    static Oracle from_samples(std::size_t nvars, const std::vector<double> &positions,
                               const Vector &values) {
        detail::check_count("positions", positions.size(), nvars * values.size());
        return {nvars, detail::make<Handle>(gor_oracle_from_samples, nvars, positions.data(),
                                            values.get())};
    }
    /// Several sequences over one field, with one algebra. The oracle keeps their functions.
    static Oracle from_channels(const std::vector<Oracle> &channels) {
        std::vector<const gor_oracle *> all;
        for (const Oracle &channel : channels) all.push_back(channel.get());
        Handle handle = detail::make<Handle>(gor_oracle_from_channels, all.data(), all.size());
        return {channels[0].nvars_, std::move(handle),
                std::make_shared<std::vector<Oracle>>(channels)};
    }
    /// Moments from `batch(const Exponents &)`, which returns a container that a Vector can be made
    /// of. One run asks for each moment once. The oracle keeps the function.
    template <class Batch>
    static Oracle from_batches(const Field &field, std::size_t nvars, Batch batch) {
        struct State {
            std::size_t nvars;
            Batch batch;
        };
        const gor_moment_fn ask = [](void *user, const gor_field *over, const std::uint32_t *words,
                                     std::size_t count, gor_vec **values) noexcept {
            return detail::shielded([&] {
                State &self = *static_cast<State *>(user);
                *values = detail::new_vec(over, self.batch(detail::rows(words, count, self.nvars)));
                return true;
            });
        };
        const auto state = std::make_shared<State>(State{nvars, std::move(batch)});
        return {
            nvars,
            detail::make<Handle>(gor_oracle_from_callback, field.get(), nvars, ask, state.get()),
            state};
    }
    /// Moments from `moment(const Exponent &)`, which returns one value of a type that a Vector
    /// can be made of. The oracle keeps the function.
    template <class Moment>
    static Oracle from_function(const Field &field, std::size_t nvars, Moment moment) {
        return from_batches(field, nvars,
                            [one = std::move(moment)](const Exponents &batch) mutable {
                                return detail::each(one, batch);
                            });
    }

    /// The same moments, which end at these sides, as those of a function over an array do. Nothing
    /// outside the box is asked for.
    Oracle within_grid(const std::vector<std::size_t> &sides) const {
        detail::check_count("sides", sides.size(), nvars_);
        return {nvars_, detail::make<Handle>(gor_oracle_within_grid, get(), sides.data()), callback_};
    }

    /// The same doubles with a standard deviation for each, in the order in which they were given.
    Oracle with_errors(const Vector &deviations) const {
        return {nvars_, detail::make<Handle>(gor_oracle_with_errors, get(), deviations.get())};
    }
    /// The same with their covariance, column after column.
    Oracle with_covariance(const Vector &covariance) const {
        return {nvars_, detail::make<Handle>(gor_oracle_with_covariance, get(), covariance.get())};
    }

    /// The number of variables.
    std::size_t nvars() const noexcept { return nvars_; }
    /// The moments at these exponents.
    Vector moments(const Exponents &exponents, const Options &options = {}) const {
        return detail::make<Vector>(gor_oracle_moments, get(),
                                    detail::flat(exponents, nvars_).data(), exponents.size(),
                                    detail::Chosen(options).get());
    }
    /// The handle, lent for a call of the C interface.
    const gor_oracle *get() const noexcept { return handle_.get(); }

  private:
    using Handle = detail::Handle<gor_oracle, gor_oracle_free>;

    Oracle(std::size_t nvars, Handle handle, std::shared_ptr<void> callback = {})
        : nvars_(nvars), callback_(std::move(callback)), handle_(std::move(handle)) {}

    std::size_t nvars_;
    std::shared_ptr<void> callback_;
    Handle handle_;
};

}  // namespace gor

#endif
