// Waring decomposition through the C interface.
#include "check.h"

static gor_status form(const gor_field *field, size_t nvars, const uint32_t *exponents, const int64_t *values,
                       size_t count, gor_decomposition **out) {
    gor_vec *coefficients;
    OK(gor_vec_from_i64(field, values, count, &coefficients));
    gor_status status = gor_waring(nvars, exponents, coefficients, NULL, out);
    gor_vec_free(coefficients);
    return status;
}

// Whether the result is these terms, each three coordinates and a weight, in any order. It is freed.
static int is_sum(gor_decomposition *found, const double (*terms)[4], size_t count) {
    gor_vec *points, *weights;
    double x[12], w[4];
    size_t matches = 0;
    CHECK(gor_decomposition_len(found) == count && gor_decomposition_lower_bound(found) == count);
    OK(gor_decomposition_points(found, &points));
    OK(gor_decomposition_weights(found, &weights));
    OK(gor_vec_get_f64(points, x, 12, NULL));
    OK(gor_vec_get_f64(weights, w, 4, NULL));
    for (size_t i = 0; i < count * count; i++) {
        double squares = 0;
        for (size_t k = 0; k < 4; k++) {
            double miss = terms[i / count][k] - (k < 3 ? x[3 * (i % count) + k] : w[i % count]);
            squares += miss * miss;
        }
        matches += squares < 1e-22;
    }
    gor_vec_free(points);
    gor_vec_free(weights);
    gor_decomposition_free(found);
    return matches == count;
}

static void over(gor_field *field) {
    // The paper's Example 3.
    const int64_t quartic[15] = {-1, -24, -8, -60, -168, -12, -96, -240, -384, 16, -46, -200, -228, -296, 34};
    uint32_t all[105];
    gor_decomposition *found;
    OK(gor_monomials(3, 4, all, 105, NULL));
    OK(form(field, 3, all + 60, quartic, 15, &found));
    CHECK(is_sum(found, (const double[][4]){{1, -1, 3, 1}, {1, 1, 1, 1}, {1, 2, 2, -3}}, 3));

    // The catalecticants of xyz have rank 3.
    OK(form(field, 3, (uint32_t[]){1, 1, 1}, (int64_t[]){1}, 1, &found));
    CHECK(gor_decomposition_len(found) == 4 && gor_decomposition_lower_bound(found) == 4);
    CHECK(gor_decomposition_residual(found) < 1e-13);
    gor_decomposition_free(found);

    // Terms with one exponent add up.
    OK(form(field, 3, (uint32_t[]){0, 0, 3, 0, 0, 3}, (int64_t[]){2, 5}, 2, &found));
    CHECK(is_sum(found, (const double[][4]){{0, 0, 1, 7}}, 1));
    OK(form(field, 3, NULL, NULL, 0, &found));
    CHECK(gor_decomposition_len(found) == 0);
    gor_decomposition_free(found);

    gor_vec *entries;
    OK(gor_vec_from_i64(field, (int64_t[]){0, 0, 0, 0, 2, 6, 0, 6, 18}, 9, &entries));
    OK(gor_waring_tensor(3, 2, entries, NULL, &found));
    CHECK(is_sum(found, (const double[][4]){{0, 1, 3, 2}}, 1));
    FAILS(gor_waring_tensor(2, 3, entries, NULL, &found), GOR_INVALID_ARGUMENT, "2^3 = 8");
    FAILS(gor_waring_tensor(1000, 1000, entries, NULL, &found), GOR_LIMIT, "overflows");
    gor_vec_free(entries);

    FAILS(form(field, 2, (uint32_t[]){2, 0, 0, 1}, quartic, 2, &found), GOR_INVALID_ARGUMENT, "homogeneous");
    FAILS(form(field, 2, (uint32_t[]){4000000000, 1}, quartic, 1, &found), GOR_LIMIT, "degree 4000000001");
    static const uint32_t power[1000] = {1000};
    FAILS(form(field, 1000, power, quartic, 1, &found), GOR_LIMIT, "limit");
    gor_field_free(field);
}

int main(void) {
    gor_field *field;
    gor_decomposition *found;
    OK(gor_field_rational(&field));
    over(field);
    OK(gor_field_real(&field));
    over(field);
    OK(gor_field_prime(3, &field));
    FAILS(form(field, 3, (uint32_t[]){1, 1, 1}, (int64_t[]){1}, 1, &found), GOR_DOMAIN, "characteristic");
    gor_field_free(field);
    CHECK(gor_decomposition_lower_bound(NULL) == 0);
    return 0;
}
