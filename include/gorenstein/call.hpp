// A part of gorenstein.hpp: errors, options, and how a C call is made.
#ifndef GORENSTEIN_CALL_HPP
#define GORENSTEIN_CALL_HPP

#include "../gorenstein.h"

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace gor {

/// The library's version, as "major.minor.patch".
inline std::string version() { return gor_version(); }

/// A failed call. what() is the name of the status, then the cause.
class Error : public std::runtime_error {
  public:
    Error(gor_status status, const std::string &cause)
        : std::runtime_error(std::string(gor_status_name(status)) + ": " + cause), status_(status) {
    }

    /// One of the GOR_ statuses.
    gor_status status() const noexcept { return status_; }

  private:
    gor_status status_;
};

/// A monomial order: the paper's, or one of three with x1 > x2 > ...
enum class Order : std::int32_t {
    graded = GOR_ORDER_GRADED,
    grevlex = GOR_ORDER_GREVLEX,
    grlex = GOR_ORDER_GRLEX,
    lex = GOR_ORDER_LEX,
};

/// What is known of the noise in doubles.
enum class Noise : std::int32_t {
    white = GOR_NOISE_WHITE,
    relative = GOR_NOISE_RELATIVE,
    poisson = GOR_NOISE_POISSON,
    correlated = GOR_NOISE_CORRELATED,
};

/// Where each coordinate of a fitted point must lie.
enum class Support : std::int32_t {
    any = GOR_SUPPORT_ANY,
    real = GOR_SUPPORT_REAL,
    circle = GOR_SUPPORT_CIRCLE,
    disc = GOR_SUPPORT_DISC,
    decay = GOR_SUPPORT_DECAY,
};

namespace detail {

/// What a callback threw, on its way across the C call.
inline thread_local std::exception_ptr thrown;

/// Runs a callback's body, which says whether to go on. No exception leaves it.
template <class Body> std::int32_t shielded(Body body) noexcept {
    try {
        const bool proceed = body();
        thrown = nullptr;
        return proceed ? 0 : 1;
    } catch (...) {
        thrown = std::current_exception();
        return 1;
    }
}

inline void check(gor_status status) {
    if (status == GOR_OK) return;
    if (thrown && (status == GOR_CALLBACK || status == GOR_CANCELLED)) {
        std::rethrow_exception(std::exchange(thrown, nullptr));
    }
    throw Error(status, gor_last_error());
}

/// Calls a function whose last parameter receives a T.
template <class T, class Call, class... Arguments> T result(Call call, Arguments... arguments) {
    T out{};
    check(call(arguments..., &out));
    return out;
}

/// Calls a function that ends in (buf, capacity, needed).
template <class T, class Call, class... Arguments>
std::vector<T> read(Call call, Arguments... arguments) {
    std::vector<T> values(result<std::size_t>(call, arguments..., nullptr, std::size_t{0}));
    check(call(arguments..., values.data(), values.size(), nullptr));
    return values;
}

template <class Call, class... Arguments> std::string text(Call call, Arguments... arguments) {
    return read<char>(call, arguments...).data();
}

/// Pointers into the strings. C would cut one short at a NUL, so that is refused.
inline std::vector<const char *> c_strings(const std::string &what,
                                           const std::vector<std::string> &strings) {
    std::vector<const char *> pointers;
    for (const std::string &each : strings) {
        if (each.find('\0') != std::string::npos) {
            throw Error(GOR_INVALID_ARGUMENT,
                        what + " " + std::to_string(pointers.size()) + " holds a NUL character");
        }
        pointers.push_back(each.c_str());
    }
    return pointers;
}

/// Makes a function of one item into a function of a batch.
template <class Function, class Item>
auto each(Function &function, const std::vector<Item> &batch) {
    std::vector<std::decay_t<std::invoke_result_t<Function &, const Item &>>> values;
    values.reserve(batch.size());
    for (const Item &item : batch) values.push_back(function(item));
    return values;
}

/// Shared ownership of a C handle.
template <class C, void (*Free)(C *)> class Handle {
  public:
    using Pointer = C *;

    /// Takes over a handle from the C interface.
    explicit Handle(C *owned) : handle_(owned, Free) {}

    /// The handle, lent for a call of the C interface.
    const C *get() const noexcept { return handle_.get(); }

  private:
    std::shared_ptr<C> handle_;
};

/// Calls a function whose last parameter receives the handle of a T.
template <class T, class Call, class... Arguments> T make(Call call, Arguments... arguments) {
    return T(result<typename T::Pointer>(call, arguments...));
}

class Chosen;

}  // namespace detail

class Vector;

/// The choices for a call. Each method gives a changed copy: `Options().degree(4).threads(2)`.
class [[nodiscard]] Options {
  public:
    /// Is told `done` and `total` (0 if unknown) about every 20 ms; returning false cancels.
    using Progress = std::function<bool(std::size_t, std::size_t)>;

    /// Reads only the moments of this total degree or less.
    Options degree(std::uint32_t degree) const { return with(gor_options_set_degree, degree); }
    /// A larger rank is GOR_LIMIT. For a decoder it caps the errors.
    Options max_rank(std::size_t rank) const { return with(gor_options_set_max_rank, rank); }
    /// How many further moments of a function must confirm a result.
    Options confirmations(std::size_t count) const {
        return with(gor_options_set_confirmations, count);
    }
    /// Fits this rank to floating-point data.
    Options rank(std::size_t rank) const { return with(gor_options_set_rank, rank); }
    /// The relative noise level of floating-point data.
    Options tolerance(double relative) const { return with(gor_options_set_tolerance, relative); }
    /// Holds these points fixed in a fit to doubles: the point 1 is a constant offset.
    Options known_points(const Vector &points) const;
    /// The kind of noise in floating-point data.
    Options noise(Noise noise) const {
        return with(gor_options_set_noise, static_cast<std::int32_t>(noise));
    }
    /// Confines the points of a fit to doubles.
    Options support(Support support) const {
        return with(gor_options_set_support, static_cast<std::int32_t>(support));
    }
    /// Makes the weights of a fit to doubles real and positive.
    Options positive(bool positive = true) const { return with(gor_options_set_positive, positive); }
    /// Uses the highest degree at which the moments are flat, as a moment relaxation needs.
    Options truncate(bool truncate = true) const { return with(gor_options_set_truncate, truncate); }
    /// Interpolates over the rationals from values modulo primes; the black box is told each field.
    Options modular(bool modular = true) const { return with(gor_options_set_modular, modular); }
    /// The monomial order.
    Options order(Order order) const {
        return with(gor_options_set_order, static_cast<std::int32_t>(order));
    }
    /// Uses up to this many threads; the default is 1, and 0 means all cores.
    Options threads(std::size_t threads) const { return with(gor_options_set_threads, threads); }
    /// Seeds the random choices.
    Options seed(std::uint64_t seed) const { return with(gor_options_set_seed, seed); }
    /// A step that would need more bytes is GOR_LIMIT.
    Options memory_limit(std::size_t bytes) const {
        return with(gor_options_set_memory_limit, bytes);
    }
    /// Reports progress on the calling thread.
    Options progress(Progress progress) const {
        Options changed = *this;
        changed.progress_ = std::move(progress);
        return changed;
    }

  private:
    friend class detail::Chosen;

    template <class Set, class Value> Options with(Set set, Value value) const {
        Options changed = *this;
        changed.settings_.emplace_back([=](gor_options *options) { return set(options, value); });
        return changed;
    }

    std::vector<std::function<gor_status(gor_options *)>> settings_;
    Progress progress_;
};

namespace detail {

/// The C options for the length of one call.
class Chosen {
  public:
    explicit Chosen(const Options &options)
        : handle_(result<gor_options *>(gor_options_new), gor_options_free) {
        for (const auto &set : options.settings_) check(set(handle_.get()));
        if (options.progress_) {
            void *user = const_cast<Options::Progress *>(&options.progress_);
            check(gor_options_set_progress(handle_.get(), report, user));
        }
    }

    const gor_options *get() const noexcept { return handle_.get(); }

  private:
    static std::int32_t report(void *user, std::size_t done, std::size_t total) noexcept {
        return shielded(
            [&] { return (*static_cast<const Options::Progress *>(user))(done, total); });
    }

    std::unique_ptr<gor_options, void (*)(gor_options *)> handle_;
};

}  // namespace detail
}  // namespace gor

#endif
