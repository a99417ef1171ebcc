// A part of gorenstein.hpp: rational functions from a black box.
#ifndef GORENSTEIN_RECONSTRUCT_HPP
#define GORENSTEIN_RECONSTRUCT_HPP

#include "interpolate.hpp"
#include "residue.hpp"

namespace gor {

/// Rational functions in lowest terms, one for each output of a black box.
struct Fractions {
    Polys numerators;
    /// Each is monic in the options' order.
    Polys denominators;
};

/// Writes one function on each line, as in (x1 + 1)/(x2).
inline std::ostream &operator<<(std::ostream &out, const Fractions &all) {
    for (std::size_t i = 0; i < all.numerators.size(); i++)
        out << '(' << all.numerators.format(i) << ")/(" << all.denominators.format(i) << ")\n";
    return out;
}

namespace detail {

using Words = std::vector<std::uint64_t>;
/// For each point of a batch its values, or none if it is dropped.
using Answers = std::vector<Words>;

template <class T> inline constexpr bool is_optional = false;
template <class T> inline constexpr bool is_optional<std::optional<T>> = true;

/// What a black box has returned for one point.
template <class T> Words values_of(const T &given, std::uint64_t prime) {
    static_assert(!std::is_floating_point_v<T>, "a black box returns Residues or integers");
    if constexpr (is_optional<T>) {
        return given ? values_of(*given, prime) : Words{};
    } else if constexpr (is_operand<T>) {
        return {Residue(given, prime).value()};
    } else {
        Words values;
        for (const auto &value : given) values.push_back(Residue(value, prime).value());
        if (!values.empty()) return values;
        throw Error(GOR_INVALID_ARGUMENT,
                    "the black box returned no values; an empty optional drops a point");
    }
}

/// Appends the answers at `count` points. A Pole in a batch does not say at which point it is, so
/// that batch is asked again in halves.
template <class Box>
void ask_box(Box &box, const Field &field, const Words *points, std::size_t count, Answers &out) {
    using Batch = std::vector<std::vector<Residue>>;
    const std::uint64_t prime = field.characteristic();
    const auto residues = [&](const Words &point) {
        std::vector<Residue> x;
        x.reserve(point.size());
        for (const std::uint64_t word : point) x.emplace_back(word, prime);
        return x;
    };
    if constexpr (std::is_invocable_v<Box &, const Field &, const Batch &>) {
        Batch batch;
        std::transform(points, points + count, std::back_inserter(batch), residues);
        const std::size_t before = out.size();
        try {
            for (const auto &given : box(field, std::as_const(batch)))
                out.push_back(values_of(given, prime));
            check_count("answers of the black box", out.size() - before, count);
            return;
        } catch (const Pole &) {
            out.resize(before + (count == 1));
        }
        if (count == 1) return;
        ask_box(box, field, points, count / 2, out);
        ask_box(box, field, points + count / 2, count - count / 2, out);
    } else {
        for (std::size_t k = 0; k < count; k++) {
            const std::vector<Residue> point = residues(points[k]);
            try {
                out.push_back(values_of(box(point), prime));
            } catch (const Pole &) {
                out.emplace_back();
            }
        }
    }
}

/// The C callback for a black box, whose first values tell the number of outputs. If that is not 1
/// the call is made again, and asks for the same points, so their values are kept for it.
class Prober {
  public:
    using Ask = std::function<void(const Field &, const std::vector<Words> &, Answers &)>;

    explicit Prober(Ask ask) : ask_(std::move(ask)) {}

    Fractions run(const Field &field, std::size_t nvars, const Options &options) {
        gor_polys *tops = nullptr, *bottoms = nullptr;
        const auto search = [&] {
            check(gor_reconstruct(field.get(), nvars, outputs_, probe, this, Chosen(options).get(),
                                  &tops, &bottoms));
        };
        try {
            search();
        } catch (const MoreOutputs &) {
            search();
        }
        std::unique_ptr<gor_polys, void (*)(gor_polys *)> waiting(bottoms, gor_polys_free);
        return {Polys(tops), Polys(waiting.release())};
    }

  private:
    struct MoreOutputs {};

    static std::int32_t probe(void *user, const gor_field *field, const gor_vec *points,
                              std::size_t count, gor_vec **values, std::uint8_t *failed) noexcept {
        return shielded([&] {
            Prober &self = *static_cast<Prober *>(user);
            const Answers answers =
                self.answers(make<Field>(gor_vec_field, points), points_of<std::uint64_t>(points, count));
            Words flat;
            for (const Words &own : answers) {
                *failed++ = own.empty();
                if (!own.empty()) check_count("values at a point", own.size(), self.outputs_);
                flat.insert(flat.end(), own.begin(), own.end());
                flat.resize(flat.size() + self.outputs_ - own.size());
            }
            *values = new_vec(field, flat);
            return true;
        });
    }

    Answers answers(const Field &field, const std::vector<Words> &points) {
        if (!kept_.empty() && field.characteristic() == kept_prime_ && points == kept_points_)
            return std::exchange(kept_, {});
        Answers found;
        ask_(field, points, found);
        for (const Words &own : found) {
            if (own.empty() || std::exchange(has_answered_, true) || own.size() == 1) continue;
            outputs_ = own.size();
            kept_prime_ = field.characteristic(), kept_points_ = points, kept_ = found;
            throw MoreOutputs{};
        }
        return found;
    }

    Ask ask_;
    std::size_t outputs_ = 1;
    bool has_answered_ = false;
    std::uint64_t kept_prime_ = 0;
    std::vector<Words> kept_points_;
    Answers kept_;
};

}  // namespace detail

/// The rational functions behind a black box, over a prime field or the rationals, where the box is
/// asked modulo primes of 62 bits. The box is either
///   box(const std::vector<Residue> &point), which returns an answer, or
///   box(const Field &, const std::vector<std::vector<Residue>> &points), which returns a container
///   with an answer for each point.
/// An answer is a Residue or an integer, a container with one for each output, or a std::optional
/// of either. An empty optional drops the point, and so does a Pole. A batch that throws Pole is
/// asked again in halves.
template <class Box>
Fractions reconstruct(const Field &field, std::size_t nvars, Box box, const Options &options = {}) {
    const auto ask = [&](const Field &over, const auto &points, detail::Answers &out) {
        detail::ask_box(box, over, points.data(), points.size(), out);
    };
    return detail::Prober(ask).run(field, nvars, options);
}

}  // namespace gor

#endif
