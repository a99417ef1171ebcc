// A client of the first release, 0.1.0. FROZEN: never edit it. Every later version has to compile,
// link and pass it as it stands. It needs nothing but the installed header.
#include <gorenstein.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void expect(int holds, int line) {
    if (!holds) {
        fprintf(stderr, "first_release.c:%d failed; last error: %s\n", line, gor_last_error());
        exit(1);
    }
}
#define EXPECT(condition) expect(condition, __LINE__)
#define OK(call) EXPECT((call) == 0)

static int is_poly(const gor_polys *polys, size_t index, const char *expected) {
    char text[100];
    OK(gor_polys_format(polys, index, GOR_SYNTAX_SINGULAR, text, sizeof text, NULL));
    return strcmp(text, expected) == 0;
}

static int is_near(double a, double b) { return a - b < 1e-9 && b - a < 1e-9; }

// The paper's Example 2: 2 + 3 * 2^(a1 + a2) - 3^a1, up to degree 3.
static void border_basis(gor_status (*make_field)(gor_field **)) {
    const int64_t table[] = {4, 5, 7, 5, 11, 13, -1, 17, 23, 25};
    gor_field *field;
    gor_vec *values, *points, *weights;
    gor_oracle *oracle;
    gor_algebra *algebra;
    gor_decomposition *d;
    OK(make_field(&field));
    OK(gor_vec_from_i64(field, table, 10, &values));
    OK(gor_oracle_from_degree(2, 3, values, &oracle));
    OK(gor_border_basis(oracle, NULL, &algebra));
    EXPECT(gor_algebra_rank(algebra) == 3 && gor_algebra_verdict(algebra) >= GOR_VERDICT_UNIQUE);

    if (gor_field_kind(field) == GOR_FIELD_RATIONAL) {
        const uint32_t b[] = {0, 0, 1, 0, 0, 1};
        const double m1[] = {0, 1, 0, -2, 4, -1, -2, 1, 2};
        uint32_t basis[6];
        double matrix[9];
        size_t needed;
        gor_polys *k;
        gor_vec *m;
        OK(gor_algebra_basis(algebra, basis, 6, &needed));
        EXPECT(needed == 6 && memcmp(basis, b, sizeof b) == 0);
        OK(gor_algebra_relations(algebra, &k));
        EXPECT(gor_polys_len(k) == 3 && is_poly(k, 0, "x1^2 + x2 - 4*x1 + 2"));
        OK(gor_algebra_multiplication(algebra, 0, GOR_BASIS_MONOMIAL, NULL, &m));
        OK(gor_vec_get_f64(m, matrix, 9, NULL));
        for (int i = 0; i < 9; i++) EXPECT(matrix[i] == m1[i]);
        gor_vec_free(m);
        gor_polys_free(k);
    }

    double xi[6], w[3];
    int found = 0;
    OK(gor_decompose(algebra, NULL, &d));
    OK(gor_decomposition_points(d, &points));
    OK(gor_decomposition_weights(d, &weights));
    OK(gor_vec_get_f64(points, xi, 6, NULL));
    OK(gor_vec_get_f64(weights, w, 3, NULL));
    for (int j = 0; j < 3; j++) {
        found |= (is_near(xi[2 * j], 1) && is_near(xi[2 * j + 1], 1) && is_near(w[j], 2)) << 0;
        found |= (is_near(xi[2 * j], 2) && is_near(xi[2 * j + 1], 2) && is_near(w[j], 3)) << 1;
        found |= (is_near(xi[2 * j], 3) && is_near(xi[2 * j + 1], 1) && is_near(w[j], -1)) << 2;
    }
    EXPECT(gor_decomposition_len(d) == 3 && found == 7);

    gor_field_free(field);
    gor_vec_free(values);
    gor_oracle_free(oracle);
    gor_algebra_free(algebra);
    gor_decomposition_free(d);
    gor_vec_free(points);
    gor_vec_free(weights);
}

static int32_t fibonacci(void *user, const gor_field *field, const uint32_t *exponents,
                         size_t count, gor_vec **values) {
    uint64_t *terms = malloc(count * sizeof *terms);
    for (size_t i = 0; i < count; i++) {
        uint64_t a = 0, b = 1;
        for (uint32_t n = 0; n < exponents[i]; n++) {
            uint64_t sum = (a + b) % 32003;
            a = b;
            b = sum;
        }
        terms[i] = a;
    }
    gor_status status = gor_vec_from_u64(field, terms, count, values);
    free(terms);
    ++*(int *)user;
    return status;
}

// 5 x^3 + 7
static int32_t black_box(void *user, const gor_field *field, const gor_vec *points, size_t count,
                         gor_vec **values) {
    uint64_t *x = malloc(count * sizeof *x), p = gor_field_characteristic(field);
    OK(gor_vec_get_u64(points, x, count, NULL));
    for (size_t i = 0; i < count; i++) x[i] = (5 * x[i] * x[i] * x[i] + 7) % p;
    gor_status status = gor_vec_from_u64(field, x, count, values);
    free(x);
    (void)user;
    return status;
}

static void callbacks(void) {
    const uint32_t far = 50, bound = 9;
    int calls = 0;
    uint64_t term;
    gor_field *field;
    gor_options *options;
    gor_oracle *oracle;
    gor_algebra *algebra;
    gor_vec *value;
    gor_polys *polynomial;
    OK(gor_field_prime(32003, &field));
    OK(gor_options_new(&options));
    OK(gor_options_set_degree(options, 9));
    OK(gor_oracle_from_callback(field, 1, fibonacci, &calls, &oracle));
    OK(gor_border_basis(oracle, options, &algebra));
    EXPECT(calls > 0 && gor_algebra_rank(algebra) == 2 && gor_algebra_verdict(algebra) == 3);
    OK(gor_algebra_moments(algebra, &far, 1, NULL, &value));
    OK(gor_vec_get_u64(value, &term, 1, NULL));
    EXPECT(term == UINT64_C(12586269025) % 32003);
    gor_algebra_free(algebra);
    OK(gor_options_set_max_rank(options, 1));
    EXPECT(gor_border_basis(oracle, options, &algebra) == 8 && algebra == NULL);

    OK(gor_interpolate(field, 1, &bound, black_box, NULL, NULL, &polynomial));
    EXPECT(is_poly(polynomial, 0, "5*x1^3 + 7"));
    gor_polys_free(polynomial);
    gor_vec_free(value);
    gor_oracle_free(oracle);
    gor_options_free(options);
    gor_field_free(field);
}

static void reed_solomon(void) {
    const uint64_t sent[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 240, 159, 132, 234};
    uint64_t word[14];
    gor_field *field;
    gor_code *code;
    gor_vec *received, *decoded;
    memcpy(word, sent, sizeof word);
    word[2] = word[11] = 77;
    OK(gor_field_extension(2, 8, 0x11d, &field));
    OK(gor_code_reed_solomon(field, 14, 10, 2, 0, &code));
    OK(gor_vec_from_u64(field, word, 14, &received));
    OK(gor_code_decode(code, received, NULL, 0, NULL, &decoded));
    OK(gor_vec_get_u64(decoded, word, 14, NULL));
    EXPECT(gor_code_radius(code) == 2 && memcmp(word, sent, sizeof word) == 0);
    gor_vec_free(decoded);
    gor_vec_free(received);
    gor_code_free(code);
    gor_field_free(field);
}

int main(void) {
    gor_field *field;
    EXPECT(gor_field_prime(91, &field) == 2 && field == NULL && strstr(gor_last_error(), "91"));
    border_basis(gor_field_rational);
    border_basis(gor_field_real);
    callbacks();
    reed_solomon();
    return 0;
}
