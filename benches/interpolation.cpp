// libs: -lm
// Sparse interpolation of planted polynomials: the probes, and our time apart from the black box's.
#include <gorenstein.h>

#include <cmath>
#include <complex>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <functional>
#include <map>
#include <vector>

#include "bench.hpp"

namespace {

using Exponent = std::vector<uint32_t>;
using Complex = std::complex<double>;
__extension__ typedef unsigned __int128 Wide;

using bench::generator;
using bench::ok;
using bench::require;

double now() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

// Montgomery's arithmetic modulo an odd p below 2^63: `times(a, b)` is a b / 2^64.
struct Modulus {
    uint64_t p, inverse, one;
    explicit Modulus(uint64_t prime) : p(prime), inverse(prime), one(lift(1)) {
        for (int i = 0; i < 5; i++) inverse *= 2 - p * inverse;
    }
    uint64_t lift(uint64_t a) const { return static_cast<uint64_t>((Wide{a} << 64) % p); }
    uint64_t times(uint64_t a, uint64_t b) const {
        const Wide product = Wide{a} * b;
        const uint64_t high = static_cast<uint64_t>(product >> 64);
        const uint64_t cut = static_cast<uint64_t>(Wide{static_cast<uint64_t>(product) * inverse} * p >> 64);
        return high - cut + (high < cut ? p : 0);
    }
    uint64_t power(uint64_t x, uint64_t e) const {
        uint64_t y = one;
        for (; e > 0; e >>= 1, x = times(x, x)) y = e & 1 ? times(y, x) : y;
        return y;
    }
};

// A sum of products of polynomials in one variable each. It is cheap to evaluate, and expands into
// as many terms as one likes, with random exponents and coefficients.
struct Box {
    using Factor = std::map<uint32_t, uint64_t>;
    std::vector<std::vector<Factor>> products;
    size_t nvars = 0, probes = 0, batches = 0;
    double seconds = 0;
};

template <class T, class Times, class Plus>
std::map<Exponent, T> expand(const Box &box, Times times, Plus plus) {
    std::map<Exponent, T> sum;
    for (const auto &product : box.products) {
        std::map<Exponent, T> terms{{{}, T(1)}};
        for (const Box::Factor &factor : product) {
            std::map<Exponent, T> longer;
            for (const auto &[alpha, c] : terms) {
                for (const auto &[e, d] : factor) {
                    Exponent beta = alpha;
                    beta.push_back(e);
                    longer[beta] = times(c, d);
                }
            }
            terms = std::move(longer);
        }
        for (const auto &[alpha, c] : terms) sum[alpha] = plus(sum[alpha], c);
    }
    return sum;
}

void modular_values(const Box &box, const gor_field *field, const gor_vec *points, size_t count, gor_vec **out) {
    const Modulus m(gor_field_characteristic(field));
    std::vector<uint64_t> x(count * box.nvars), values(count);
    ok(gor_vec_get_u64(points, x.data(), x.size(), nullptr));
    for (uint64_t &coordinate : x) coordinate = m.lift(coordinate);
    for (size_t j = 0; j < count; j++) {
        for (const auto &product : box.products) {
            uint64_t value = 1;
            for (size_t i = 0; i < box.nvars; i++) {
                uint64_t sum = 0;
                for (const auto &[e, c] : product[i]) {
                    sum += m.times(c, m.power(x[j * box.nvars + i], e));
                    sum -= sum >= m.p ? m.p : 0;
                }
                value = m.times(value, m.lift(sum));
            }
            values[j] = (values[j] + value) % m.p;
        }
    }
    ok(gor_vec_from_u64(field, values.data(), count, out));
}

void complex_values(const Box &box, const gor_field *field, const gor_vec *points, size_t count, gor_vec **out) {
    std::vector<Complex> x(count * box.nvars), values(count);
    ok(gor_vec_get_c64(points, reinterpret_cast<double *>(x.data()), x.size(), nullptr));
    for (size_t j = 0; j < count; j++) {
        for (const auto &product : box.products) {
            Complex value = 1;
            for (size_t i = 0; i < box.nvars; i++) {
                const double angle = std::arg(x[j * box.nvars + i]);
                Complex sum = 0;
                for (const auto &[e, c] : product[i]) sum += std::polar(static_cast<double>(c), e * angle);
                value *= sum;
            }
            values[j] += value;
        }
    }
    ok(gor_vec_from_c64(field, reinterpret_cast<double *>(values.data()), count, out));
}

int32_t evaluate(void *user, const gor_field *field, const gor_vec *points, size_t count, gor_vec **values) {
    Box &box = *static_cast<Box *>(user);
    const double start = now();
    (gor_field_characteristic(field) ? modular_values : complex_values)(box, field, points, count, values);
    box.probes += count;
    box.batches += 1;
    box.seconds += now() - start;
    return 0;
}

// Ten products, whose first factors have these numbers of terms. p = 0 stands for complex doubles.
void measure(const char *name, uint64_t p, size_t nvars, uint32_t degree, std::vector<size_t> widths) {
    Box box;
    box.nvars = nvars;
    widths.resize(nvars, 1);
    box.products.assign(10, std::vector<Box::Factor>(nvars));
    for (auto &product : box.products) {
        for (size_t i = 0; i < nvars; i++) {
            while (product[i].size() < widths[i]) product[i][generator() % (degree + 1)] = 1 + generator() % (p ? p - 1 : 3);
        }
    }
    gor_field *field;
    gor_polys *polys;
    gor_vec *coefficients;
    ok(p ? gor_field_prime(p, &field) : gor_field_complex(&field));
    const Exponent bounds(nvars, degree);
    const double start = now();
    ok(gor_interpolate(field, nvars, bounds.data(), evaluate, &box, nullptr, &polys));
    const double ours = now() - start - box.seconds;

    ok(gor_polys_coefficients(polys, 0, &coefficients));
    const size_t terms = gor_vec_len(coefficients);
    Exponent flat(terms * nvars);
    ok(gor_polys_exponents(polys, 0, flat.data(), flat.size(), nullptr));
    const auto exponent = [&](size_t j) { return Exponent(&flat[j * nvars], &flat[j * nvars] + nvars); };
    if (p) {
        auto planted = expand<uint64_t>(
            box, [=](uint64_t a, uint64_t b) { return static_cast<uint64_t>(Wide{a} * b % p); },
            [=](uint64_t a, uint64_t b) { return (a + b) % p; });
        std::vector<uint64_t> found(terms);
        ok(gor_vec_get_u64(coefficients, found.data(), terms, nullptr));
        require(planted.size() == terms, "the number of terms is right");
        for (size_t j = 0; j < terms; j++) require(planted[exponent(j)] == found[j], "each term is right");
    } else {
        auto planted = expand<double>(box, [](double a, uint64_t b) { return a * static_cast<double>(b); }, std::plus<>());
        std::vector<Complex> found(terms);
        ok(gor_vec_get_c64(coefficients, reinterpret_cast<double *>(found.data()), terms, nullptr));
        require(planted.size() == terms, "the number of terms is right");
        for (size_t j = 0; j < terms; j++) require(std::abs(planted[exponent(j)] - found[j]) < 1e-6, "each term is right");
    }
    std::printf("interpolation\t%zu terms in %zu variables of degree %u, %s\t%.4g\t\t\t\t"
                "%zu probes (%.2f a term) in %zu batches; the black box took %.3g s more\n",
                terms, nvars, degree, name, ours, box.probes, static_cast<double>(box.probes) / static_cast<double>(terms),
                box.batches, box.seconds);
    std::fflush(stdout);
    gor_vec_free(coefficients);
    gor_polys_free(polys);
    gor_field_free(field);
}

}  // namespace

int main() {
    const uint64_t smooth = 4179340454199820289, safe = 4611686018427377339;
    const std::vector<size_t> usual{4, 5, 5, 5, 2}, tenfold{5, 5, 5, 5, 4, 4};
    measure("mod 998244353", 998244353, 6, 30, usual);
    measure("a 62-bit prime with p - 1 smooth", smooth, 6, 1000, usual);
    measure("a 62-bit prime with (p - 1)/2 prime", safe, 6, 30, usual);
    measure("a 62-bit prime with p - 1 smooth", smooth, 20, 20, usual);
    measure("complex doubles", 0, 6, 30, usual);
    measure("mod 998244353", 998244353, 6, 30, tenfold);
    return 0;
}
