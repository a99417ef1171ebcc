// The calls that only floating-point results have.
#include "check.h"

#include <math.h>

static gor_algebra *solve(const gor_vec *values, const gor_options *options) {
    size_t len = gor_vec_len(values);
    gor_oracle *oracle;
    gor_algebra *algebra;
    OK(gor_oracle_from_grid(1, &len, values, &oracle));
    OK(gor_border_basis(oracle, options, &algebra));
    gor_oracle_free(oracle);
    return algebra;
}

static void an_offset_and_a_decay(void) {
    double samples[24], one = 1, step = 0.5, numbers[16];
    for (int k = 0; k < 24; k++) samples[k] = round(1e5 * (3 + 2 * exp(-0.25 * k))) / 1e5;
    gor_field *real;
    gor_vec *values, *known, *out;
    gor_options *options;
    gor_decomposition *fit;
    size_t needed;
    OK(gor_field_real(&real));
    OK(gor_vec_from_f64(real, samples, 24, &values));
    OK(gor_vec_from_f64(real, &one, 1, &known));
    OK(gor_options_new(&options));
    OK(gor_options_set_known_points(options, known));
    FAILS(gor_options_set_known_points(options, NULL), GOR_NULL_POINTER, "points");
    gor_algebra *algebra = solve(values, options);
    CHECK(gor_algebra_rank(algebra) == 2 && gor_algebra_verdict(algebra) == GOR_VERDICT_FLAT);
    CHECK(gor_algebra_noise(algebra) > 4e-7 && gor_algebra_noise(algebra) < 2e-6);
    CHECK(isnan(gor_algebra_noise(NULL)));

    OK(gor_algebra_singular_values(algebra, NULL, &out));
    OK(gor_vec_get_f64(out, numbers, 16, &needed));
    CHECK(needed == 12 && numbers[0] > 1 && numbers[1] < 1e-4);
    gor_vec_free(out);

    OK(gor_decompose(algebra, NULL, &fit));
    OK(gor_decomposition_modes(fit, &step, numbers, 16, &needed));
    const double modes[8] = {0, 0.5, 2, 0, 0, 0, 3, 0};
    CHECK(needed == 8 && numbers[5] == 0);
    for (int k = 0; k < 8; k++) CHECK(fabs(numbers[k] - modes[k]) < 1e-5);
    FAILS(gor_decomposition_modes(fit, &step, numbers, 7, NULL), GOR_BUFFER_TOO_SMALL, "8");
    FAILS(gor_decomposition_modes(fit, NULL, numbers, 16, NULL), GOR_NULL_POINTER, "steps");
    step = -1;
    FAILS(gor_decomposition_modes(fit, &step, numbers, 16, NULL), GOR_INVALID_ARGUMENT, "steps[0]");

    OK(gor_decomposition_standard_errors(fit, NULL, &out));
    OK(gor_vec_get_f64(out, numbers, 16, &needed));
    CHECK(needed == 4 && numbers[2] == 0);
    for (int k = 0; k < 4; k++) CHECK(k == 2 || (numbers[k] > 1e-7 && numbers[k] < 1e-5));
    gor_vec_free(out);

    gor_decomposition_free(fit);
    gor_algebra_free(algebra);
    gor_options_free(options);
    gor_vec_free(known);
    gor_vec_free(values);
    gor_field_free(real);
}

static void fibonacci_in_doubles(void) {
    gor_field *rational;
    gor_vec *values, *out;
    gor_decomposition *form;
    double points[2];
    OK(gor_field_rational(&rational));
    OK(gor_vec_from_i64(rational, (const int64_t[]){0, 1, 1, 2, 3, 5}, 6, &values));
    gor_algebra *algebra = solve(values, NULL);
    CHECK(gor_algebra_noise(algebra) == 0);
    FAILS(gor_algebra_singular_values(algebra, NULL, &out), GOR_TYPE_MISMATCH, "only doubles");
    OK(gor_decompose_numeric(algebra, NULL, &form));
    FAILS(gor_decomposition_standard_errors(form, NULL, &out), GOR_TYPE_MISMATCH, "only a fit");
    OK(gor_decomposition_points(form, &out));
    OK(gor_vec_get_f64(out, points, 2, NULL));
    CHECK(points[0] == -0.61803398874989484820 && points[1] == 1.61803398874989484820);
    gor_vec_free(out);
    gor_decomposition_free(form);
    gor_algebra_free(algebra);
    gor_vec_free(values);
    gor_field_free(rational);
}

int main(void) {
    an_offset_and_a_decay();
    fibonacci_in_doubles();
    return 0;
}
