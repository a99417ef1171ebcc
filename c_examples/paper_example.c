// The paper's Example 2: the algebra behind sigma(a, b) = 2 + 3 * 2^(a + b) - 3^a.
#include "example.h"

int main(void) {
    // The moments of 1, x1, x2, x1^2, x1*x2, x2^2, x1^3, ..., x2^4.
    const int64_t moments[] = {4, 5, 7, 5, 11, 13, -1, 17, 23, 25, -31, 23, 41, 47, 49};
    gor_field *field;
    gor_vec *values;
    gor_oracle *oracle;
    gor_algebra *algebra;
    ok(gor_field_rational(&field));
    ok(gor_vec_from_i64(field, moments, 15, &values));
    ok(gor_oracle_from_degree(2, 4, values, &oracle));
    ok(gor_border_basis(oracle, NULL, &algebra));
    expect(gor_algebra_verdict(algebra) == GOR_VERDICT_FLAT, "a flat answer");

    uint32_t b[6];
    const uint32_t known_b[6] = {0, 0, 1, 0, 0, 1};
    ok(gor_algebra_basis(algebra, b, 6, NULL));
    printf("rank %zu, flat\nb:", gor_algebra_rank(algebra));
    for (int i = 0; i < 6; i += 2) {
        printf(" (%u,%u)", b[i], b[i + 1]);
    }
    expect(memcmp(b, known_b, sizeof b) == 0, "b = 1, x1, x2");

    gor_polys *k;
    const char *known_k[] = {"x1^2 + x2 - 4*x1 + 2", "x1*x2 - 2*x2 - x1 + 2", "x2^2 - 3*x2 + 2"};
    ok(gor_algebra_relations(algebra, &k));
    printf("\nk:\n");
    show_polys(k, known_k, 3);

    const char *known_m[2][9] = {{"0", "1", "0", "-2", "4", "-1", "-2", "1", "2"},
                                 {"0", "0", "1", "-2", "1", "2", "-2", "0", "3"}};
    for (size_t i = 0; i < 2; i++) {
        gor_vec *m;
        ok(gor_algebra_multiplication(algebra, i, GOR_BASIS_MONOMIAL, NULL, &m));
        printf("M%zu:\n", i + 1);
        show_matrix(m, 3, known_m[i]);
    }

    gor_algebra_free(algebra);
    gor_oracle_free(oracle);
    gor_vec_free(values);
    gor_field_free(field);
    return 0;
}
