// gorenstein.hpp with GMP's mpz_class and mpq_class, which then serve wherever an integer does: in a
// Vector, in to<T>(), and in callbacks. They travel in bulk, as bytes. Link to GMP yourself.
#ifndef GORENSTEIN_GMP_HPP
#define GORENSTEIN_GMP_HPP

#include "../gorenstein.hpp"

#include <gmpxx.h>

namespace gor::detail {

/// Appends the bytes of |value|, one for 0, and returns how many.
inline std::int64_t append_bytes(const mpz_class &value, std::vector<std::uint8_t> &bytes) {
    const std::size_t start = bytes.size(), count = (mpz_sizeinbase(value.get_mpz_t(), 2) + 7) / 8;
    // GMP copies whole words quickly, and single bytes slowly.
    bytes.resize(start + (count + 7) / 8 * 8);
    mpz_export(&bytes[start], nullptr, -1, 8, -1, 0, value.get_mpz_t());
    bytes.resize(start + count);
    return static_cast<std::int64_t>(count);
}

inline void set_from_bytes(mpz_class &value, std::int64_t size, const std::uint8_t *bytes) {
    mpz_import(value.get_mpz_t(), magnitude(size), -1, 1, 0, 0, bytes);
    if (size < 0) value = -value;
}

template <> struct Packing<mpz_class> {
    static constexpr bool exists = true;

    static void write(const mpz_class &value, Bytes &out) {
        const std::int64_t size = append_bytes(value, out.bytes);
        out.sizes.insert(out.sizes.end(), {value < 0 ? -size : size, 0});
    }

    static std::optional<mpz_class> read(const std::int64_t *sizes, const std::uint8_t *bytes) {
        if (sizes[1] != 0) return {};
        mpz_class value;
        set_from_bytes(value, sizes[0], bytes);
        return value;
    }
};

template <> struct Packing<mpq_class> {
    static constexpr bool exists = true;

    /// It need not be canonical.
    static void write(const mpq_class &value, Bytes &out) {
        const std::int64_t top = append_bytes(value.get_num(), out.bytes);
        const std::int64_t bottom = value.get_den() == 1 ? 0 : append_bytes(value.get_den(), out.bytes);
        const bool negative = (value.get_num() < 0) != (value.get_den() < 0);
        out.sizes.insert(out.sizes.end(), {negative ? -top : top, bottom});
    }

    static std::optional<mpq_class> read(const std::int64_t *sizes, const std::uint8_t *bytes) {
        mpq_class value;
        set_from_bytes(value.get_num(), sizes[0], bytes);
        if (sizes[1] != 0) set_from_bytes(value.get_den(), sizes[1], bytes + magnitude(sizes[0]));
        return value;
    }
};

}  // namespace gor::detail

#endif
