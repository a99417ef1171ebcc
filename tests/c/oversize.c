// Input past the limits gets GOR_LIMIT, and a message that names the limit, before any large
// allocation or long computation.
#include "check.h"
#include <sys/resource.h>

static long peak_kilobytes(void) {
    struct rusage usage;
    CHECK(getrusage(RUSAGE_SELF, &usage) == 0);
    return usage.ru_maxrss;
}

static int32_t never(void *user, const gor_field *field, const uint32_t *exponents, size_t count,
                     gor_vec **values) {
    (void)user, (void)field, (void)exponents, (void)count, (void)values;
    CHECK(!"the callback is asked");
    return 1;
}

static void numbers(const gor_field *field) {
    const char *texts[] = {"1e999999999999", "1e-999999999999", "0e99999999999999999999999"};
    const uint64_t one = 1;
    gor_vec *vec;
    for (size_t i = 0; i < 3; i++)
        FAILS(gor_vec_from_str(field, texts + i, 1, &vec), GOR_LIMIT, "digits");
    FAILS(gor_vec_from_u64(field, &one, SIZE_MAX, &vec), GOR_LIMIT, "limit");
    FAILS(gor_vec_from_str(field, texts, SIZE_MAX / 4, &vec), GOR_LIMIT, "limit");
}

static void tables(const gor_field *field) {
    static uint64_t ones[1000];
    const size_t box[] = {(size_t)1 << 4 * sizeof(size_t), (size_t)1 << 4 * sizeof(size_t), 4};
    const uint32_t origin[2] = {0};
    size_t needed;
    gor_vec *vec, *none;
    gor_oracle *oracle;
    gor_options *options;
    gor_algebra *algebra;
    for (size_t i = 0; i < 1000; i++) ones[i] = 1;
    OK(gor_vec_from_u64(field, ones, 1000, &vec));
    FAILS(gor_oracle_from_grid(3, box, vec, &oracle), GOR_LIMIT, "overflows");
    FAILS(gor_oracle_from_grid(SIZE_MAX, box, vec, &oracle), GOR_LIMIT, "variables");
    FAILS(gor_oracle_from_degree(1000, 1000, vec, &oracle), GOR_LIMIT, "limit");
    FAILS(gor_oracle_from_degree(2, UINT32_MAX, vec, &oracle), GOR_LIMIT, "limit");
    FAILS(gor_oracle_from_table(SIZE_MAX, origin, vec, &oracle), GOR_LIMIT, "variables");
    FAILS(gor_monomials(1000, 1000, NULL, 0, &needed), GOR_LIMIT, "limit");

    // 1,000 variables at degree 1,000, from one point and from a callback.
    OK(gor_options_new(&options));
    OK(gor_options_set_degree(options, 1000));
    OK(gor_oracle_from_points(1000, vec, NULL, &oracle));
    FAILS(gor_border_basis(oracle, options, &algebra), GOR_LIMIT, "limit");
    FAILS(gor_oracle_moments(oracle, origin, SIZE_MAX, NULL, &none), GOR_LIMIT, "limit");
    gor_oracle_free(oracle);
    OK(gor_oracle_from_callback(field, 1000, never, NULL, &oracle));
    FAILS(gor_border_basis(oracle, options, &algebra), GOR_LIMIT, "limit");
    gor_oracle_free(oracle);

    // Within the fixed limits, but gigabytes past the caller's.
    OK(gor_options_set_degree(options, 50000));
    OK(gor_options_set_memory_limit(options, 1 << 20));
    OK(gor_oracle_from_callback(field, 2, never, NULL, &oracle));
    FAILS(gor_border_basis(oracle, options, &algebra), GOR_LIMIT, sizeof(size_t) < 8 ? "limit" : "memory limit");
    gor_oracle_free(oracle);
    gor_options_free(options);
    gor_vec_free(vec);
}

// Term 4e9 of Fibonacci has 2.8e9 bits, and 3^4e9 has more.
static void far_terms(const gor_field *rationals) {
    const uint64_t fibonacci[] = {0, 1, 1, 2, 3, 5};
    const size_t len = 6;
    const uint32_t far = 4000000000u;
    gor_vec *terms, *three, *none;
    gor_oracle *oracle;
    gor_algebra *algebra;
    gor_polys *polys;
    OK(gor_vec_from_u64(rationals, fibonacci, len, &terms));
    OK(gor_vec_from_u64(rationals, fibonacci + 4, 1, &three));
    OK(gor_oracle_from_grid(1, &len, terms, &oracle));
    OK(gor_border_basis(oracle, NULL, &algebra));
    FAILS(gor_algebra_moments(algebra, &far, 1, NULL, &none), GOR_LIMIT, "bits");
    FAILS(gor_algebra_normal_form(algebra, &far, three, NULL, &polys), GOR_LIMIT, "bits");
    gor_oracle_free(oracle);
    OK(gor_oracle_from_points(1, three, NULL, &oracle));
    FAILS(gor_oracle_moments(oracle, &far, 1, NULL, &none), GOR_LIMIT, "bits");
    gor_oracle_free(oracle);
    gor_algebra_free(algebra);
    gor_vec_free(three);
    gor_vec_free(terms);
}

int main(void) {
    gor_field *fields[3];
    const struct rlimit seconds = {120, 120};  // a runaway ends as a failure, under valgrind too
    CHECK(setrlimit(RLIMIT_CPU, &seconds) == 0);
    OK(gor_field_rational(&fields[0]));
    OK(gor_field_prime(32003, &fields[1]));
    OK(gor_field_real(&fields[2]));
    long before = peak_kilobytes();
    far_terms(fields[0]);
    for (size_t i = 0; i < 3; i++) {
        numbers(fields[i]);
        tables(fields[i]);
        gor_field_free(fields[i]);
    }
    CHECK(peak_kilobytes() - before < 100000);
    return 0;
}
