// libs:
// Rational functions over the rationals: the probes beside FireFly's published counts, and our own time.
#include <functional>
#include <map>
#include <numeric>

#include "bench.hpp"

using namespace bench;

namespace {

__extension__ using Wide = unsigned __int128;
using Point = const uint64_t *;
// The numerator and the denominator at a point, modulo p.
using Function = std::function<std::pair<uint64_t, uint64_t>(Point)>;
uint64_t p;

uint64_t mul(uint64_t a, uint64_t b) { return static_cast<uint64_t>(Wide(a) * b % p); }
uint64_t add(uint64_t a, uint64_t b) { return (a + b) % p; }
uint64_t sub(uint64_t a, uint64_t b) { return (a + p - b) % p; }
uint64_t pow(uint64_t x, uint64_t e) { return e == 0 ? 1 : mul(pow(mul(x, x), e / 2), e % 2 ? x : 1); }

struct Box {
    size_t nvars;
    Function function;
    size_t probes = 0, batches = 0;
    double seconds = 0;
};

int32_t probe(void *user, const gor_field *field, const gor_vec *points, size_t count, gor_vec **out, uint8_t *failed) {
    Box &box = *static_cast<Box *>(user);
    p = gor_field_characteristic(field);
    box.probes += count, box.batches++;
    box.seconds += once([&] {
        const std::vector<uint64_t> all = values(points);
        std::vector<uint64_t> results(count);
        for (size_t k = 0; k < count; k++) {
            const auto [top, bottom] = box.function(&all[k * box.nvars]);
            results[k] = mul(top, pow(bottom, p - 2)), failed[k] = bottom == 0;
        }
        *out = vec(field, results).release();
    });
    return 0;
}

// `terms` is the number that the planted function has. The library has compared its answer with the box.
void measure(const std::string &job, Box box, size_t terms, size_t firefly = 0) {
    const auto field = make<gor_field>(gor_field_rational);
    gor_polys *both[2] = {};
    double seconds = 0;
    const std::string memory = peak_memory([&] {
        seconds = once([&] { ok(gor_reconstruct(field.get(), box.nvars, 1, probe, &box, nullptr, &both[0], &both[1])); });
    });
    size_t found = 0;
    for (gor_polys *side : both) found += gor_vec_len(make<gor_vec>(gor_polys_coefficients, side, 0).get()), gor_polys_free(side);
    require(found == terms, "the terms are the planted ones");
    char note[200];
    const int len = std::snprintf(note, sizeof note, "%zu probes in %zu batches, %.3g for each of %zu coefficients, %s", box.probes, box.batches,
                                  static_cast<double>(box.probes) / static_cast<double>(terms - 1), terms - 1, memory.c_str());
    if (firefly) std::snprintf(note + len, sizeof note - len, "; %.3f of FireFly's %zu", static_cast<double>(box.probes) / static_cast<double>(firefly), firefly);
    report("rational functions", job, seconds - box.seconds, {}, note);
}

uint64_t product(Point x) { return std::accumulate(x, x + 5, uint64_t{1}, mul); }
uint64_t dense(Point x, size_t nvars, uint64_t power) { return sub(pow(std::accumulate(x, x + nvars, uint64_t{1}, add), power), 1); }

void published() {
    measure("sums of 20th powers, 20 variables", {20, [](Point x) {
        uint64_t halves[2] = {};
        for (size_t i = 0; i < 20; i++) halves[i / 10] = add(halves[i / 10], pow(x[i], 20));
        return std::pair(add(halves[0], halves[1]), sub(halves[0], halves[1]));
    }}, 40, 1039);
    measure("(x1^100 + x2^200 + x3^300) / (P + P^4)", {5, [](Point x) {
        return std::pair(add(add(pow(x[0], 100), pow(x[1], 200)), pow(x[2], 300)), add(product(x), pow(product(x), 4)));
    }}, 5, 4266);
    for (const auto &[power, terms, firefly] : {std::tuple(17, 26336, 53076), std::tuple(20, 53132, 106668)}) {
        const auto function = [power = power](Point x) { return std::pair(dense(x, 5, power), add(sub(x[3], x[1]), pow(product(x), 10))); };
        measure("((1 + x1 + … + x5)^" + std::to_string(power) + " − 1) / (x4 − x2 + P^10)", {5, function}, terms, firefly);
    }
    measure("N / (N + x1^20)", {4, [](Point x) { return std::pair(dense(x, 4, 20), add(dense(x, 4, 20), pow(x[0], 20))); }}, 21250, 42628);
}

// Each side is one homogeneous part of 720 terms, which is the hardest shape for us.
void determinants() {
    const auto vandermonde = [](Point x) {
        uint64_t all = 1;
        for (size_t i = 0; i < 6; i++) {
            for (size_t j = 0; j < i; j++) all = mul(all, sub(x[i], x[j]));
        }
        return all;
    };
    measure("a quotient of two Vandermonde determinants, 12 variables", {12, [&](Point x) { return std::pair(vandermonde(x), vandermonde(x + 6)); }}, 1440);
}

// Each side has a constant term or not, and so many random terms of degree up to this, with coefficients up to 1000.
void planted(size_t nvars, uint32_t degree, size_t count, bool constant) {
    std::map<std::vector<uint32_t>, uint64_t> sides[2];
    for (auto &side : sides) {
        if (constant) side[std::vector<uint32_t>(nvars)] = 1;
        while (side.size() < count) {
            // Stars and bars give each monomial the same chance.
            std::vector<uint32_t> alpha(nvars + 1);
            for (size_t i = 0, stars = degree; stars > 0;) generator() % (stars + nvars - i) < stars ? (void)(alpha[i]++, stars--) : (void)i++;
            if (alpha.back() < degree) side[{alpha.begin(), alpha.end() - 1}] = 1 + generator() % 1000;
        }
    }
    const auto function = [&](Point x) {
        std::vector<uint64_t> powers(nvars * (degree + 1), 1);
        for (size_t k = nvars; k < powers.size(); k++) powers[k] = mul(powers[k - nvars], x[k % nvars]);
        uint64_t sums[2] = {};
        for (size_t side = 0; side < 2; side++) {
            for (const auto &[alpha, coefficient] : sides[side]) {
                uint64_t term = coefficient;
                for (size_t i = 0; i < nvars; i++) term = alpha[i] ? mul(term, powers[alpha[i] * nvars + i]) : term;
                sums[side] = add(sums[side], term);
            }
        }
        return std::pair(sums[0], sums[1]);
    };
    measure("random, " + std::to_string(nvars) + " variables, degree " + std::to_string(degree) + ", " + std::to_string(count) + " terms a side" +
                (constant ? "" : ", no constant term"), {nvars, function}, 2 * count);
}

}  // namespace

int main(int argc, char **argv) {
    if (wanted(argc, argv, "published")) published();
    if (wanted(argc, argv, "determinants")) determinants();
    if (wanted(argc, argv, "random")) {
        // There are 3003 monomials in 5 variables up to degree 10.
        for (const size_t count : {10, 100, 1000, 2000, 3002}) planted(5, 10, count, false);
        for (const bool constant : {true, false}) planted(10, 30, 300, constant), planted(20, 20, 300, constant);
    }
}
