// libs:
// The multiply-adds a second of the elimination, as a share of what the CPU can do in registers.
// The polynomial through r points of the plane inverts an r x r matrix, which is r^3 multiply-adds.
#include "bench.hpp"

using namespace bench;

#ifdef __AVX2__
#include <immintrin.h>

namespace {

// The instructions are written out, so that the compiler can neither share nor drop them.
#ifdef __AVX512VNNI__
using Vector = __m512i;
#define SHORTS(sum) "vpdpwssd %0, %0, %%zmm" #sum "\n"
#define LONGS(sum) "vpmuldq %0, %0, %%zmm12\nvpaddq %%zmm12, %%zmm" #sum ", %%zmm" #sum "\n"
#else
using Vector = __m256i;
#define SHORTS(sum) "vpmaddwd %0, %0, %%ymm12\nvpaddd %%ymm12, %%ymm" #sum ", %%ymm" #sum "\n"
#define LONGS(sum) "vpmuldq %0, %0, %%ymm12\nvpaddq %%ymm12, %%ymm" #sum ", %%ymm" #sum "\n"
#endif

// Steps a second, on twelve independent sums.
constexpr int ROUNDS = 1 << 22;
#define PEAK(step)                                                                                      \
    (12.0 * ROUNDS / best([] {                                                                          \
         for (int round = 0; round < ROUNDS; round++) {                                                 \
             asm volatile(step(0) step(1) step(2) step(3) step(4) step(5) step(6) step(7) step(8)       \
                          step(9) step(10) step(11) : : "v"(Vector{3, 5, 7, 9})                         \
                          : "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8",     \
                            "xmm9", "xmm10", "xmm11", "xmm12");                                         \
         }                                                                                              \
     }))

void measure(const std::string &name, uint64_t p, size_t r, double most, const std::string &instruction) {
    const auto field = make<gor_field>(gor_field_prime, p);
    std::vector<uint64_t> coordinates = random_values(2 * r, p), first(r);
    for (size_t j = 0; j < r; j++) coordinates[2 * j] = first[j] = j + 2;
    const auto points = vec(field.get(), coordinates), values = vec(field.get(), first);
    Own<gor_polys> poly;
    const double seconds = best([&] { poly = make<gor_polys>(gor_polynomial_through, 2, points.get(), values.get(), nullptr); });
    char text[160];
    ok(gor_polys_format(poly.get(), 0, GOR_SYNTAX_SINGULAR, text, sizeof text, nullptr));
    require(std::string(text) == "x1", "the polynomial is x1");
    const double rate = std::pow(double(r), 3) / seconds;
    std::snprintf(text, sizeof text, "%.1f G multiply-adds a second, %.0f%% of the peak of %.1f G (%s)", rate / 1e9,
                  100 * rate / most, most / 1e9, instruction.c_str());
    report("the limit", "inverting a matrix " + name + ", r = " + std::to_string(r), seconds, {}, text);
}

}  // namespace

int main() {
    const double narrow = PEAK(SHORTS) * (sizeof(Vector) / 2), wide = PEAK(LONGS) * (sizeof(Vector) / 8);
    measure("mod 32003", 32003, 4000, narrow, "16-bit products");
    measure("mod 998244353", 998244353, 2000, wide, "32-bit products");
    measure("mod a 60-bit prime", 1152921504606846883, 2000, wide / 3, "three 32-bit products each");
}
#else
int main() { report("the limit", "unmeasured: the peak is measured only with AVX2 or AVX-512", 0); }
#endif
