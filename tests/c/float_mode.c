// A host with another floating-point mode gets the same answers. Its mode holds inside its
// callbacks, and is there again after each call, with no exception flag raised.
#include "fast_clock.h"
#include "jobs.h"
#include <fenv.h>

// The processor's own control registers: C has no name for flushing to zero, or for traps.
#if defined(__x86_64__) || defined(__i386__)
enum { FLUSH = 0x8040, TRAPS = 0x1f80 | 0x3f0000 };

static uint32_t control(void) {
    uint32_t sse;
    uint16_t x87;
    __asm__ volatile("stmxcsr %0; fnstcw %1" : "=m"(sse), "=m"(x87));
    return (sse & ~0x3fu) | (uint32_t)x87 << 16;
}

static void set_control(uint32_t both) {
    uint32_t sse = both & 0xffff;
    uint16_t x87 = (uint16_t)(both >> 16);
    __asm__ volatile("fnclex; ldmxcsr %0; fldcw %1" : : "m"(sse), "m"(x87));
}
#elif defined(__aarch64__)
enum { FLUSH = 3 << 24, TRAPS = 0x9f00 };

static uint32_t control(void) {
    uint64_t fpcr;
    __asm__ volatile("mrs %0, fpcr" : "=r"(fpcr));
    return (uint32_t)fpcr;
}

static void set_control(uint32_t fpcr) { __asm__ volatile("msr fpcr, %0" : : "r"((uint64_t)fpcr)); }
#else
enum { FLUSH, TRAPS };
static uint32_t control(void) { return (uint32_t)fegetround(); }
static void set_control(uint32_t rounding) { fesetround((int)rounding); }
#endif

static uint32_t standard, hosts;
static size_t reports;

static void lift(int lifted) {
    if (lifted) CHECK(control() == hosts && fetestexcept(FE_ALL_EXCEPT) == 0);
    feclearexcept(FE_ALL_EXCEPT);
    set_control(lifted ? standard : hosts);
}

static int32_t report(void *user, size_t done, size_t total) {
    (void)user, (void)done, (void)total;
    CHECK(control() == hosts);
    reports++;
    return 0;
}

static void enter(work *w) {
    OK(gor_options_set_progress(w->options, report, NULL));
    lift(0);
}

// What a mode would spoil: subnormal samples, integers that round, and numbers that are not finite.
static void extremes(work *w, const gor_field *field, size_t nvars, size_t len) {
    const double cells[] = {1, NAN, 1, 0, 1e-310, 0, 1e-310, 0};
    const uint64_t odd[] = {((uint64_t)1 << 53) + 1, ((uint64_t)1 << 53) + 3};
    double samples[40], nodes[4], weights[4];
    size_t ranks[2];
    gor_vec *vec;
    gor_oracle *oracle;
    gor_algebra *algebra;
    gor_decomposition *d;
    STEP(gor_gauss_rules(cells, 4, 2, NULL, NULL, w->options, nodes, weights, ranks));
    CHECK(ranks[0] == 0 && ranks[1] > 0 && weights[2] > 0);
    STEP(gor_vec_from_u64(field, odd, 2, &vec));
    take_vec(w, vec);
    for (size_t i = 0; i < len; i++) samples[i] = 1e-310 * cos((double)i);
    STEP(gor_vec_from_f64(field, samples, len, &vec));
    STEP(gor_oracle_from_grid(nvars, &len, vec, &oracle));
    STEP(gor_border_basis(oracle, w->options, &algebra));
    CHECK(gor_algebra_rank(algebra) == 2);
    lift(0);
    double noise = gor_algebra_noise(algebra);
    lift(1);
    uint64_t bits;
    memcpy(&bits, &noise, sizeof bits);
    note(w, bits);
    STEP(gor_decompose(algebra, w->options, &d));
    take_decomposition(w, d);
    gor_algebra_free(algebra);
    gor_oracle_free(oracle);
    take_vec(w, vec);
}

static void play(uint32_t mode) {
    const job own = {"extremes", extremes, REAL, 1, 1, 40, 0};
    // An emulator may ignore some of the bits.
    feclearexcept(FE_ALL_EXCEPT);
    set_control(mode);
    hosts = control();
    set_control(standard);
    work w = {.arm = enter, .lift = lift, .threads = 2};
    for (const job *j = NULL; (j = next_job(j, 0));) withstand(&w, j);
    withstand(&w, &own);
}

int main(void) {
    const int roundings[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    standard = control();
    for (size_t i = 0; i < 3; i++) {
        CHECK(fesetround(roundings[i]) == 0);
        uint32_t mode = control();
        CHECK(mode != standard);
        play(mode);
    }
    play(standard ^ FLUSH);
    play(standard ^ TRAPS);
    CHECK(reports > 0);
    return 0;
}
