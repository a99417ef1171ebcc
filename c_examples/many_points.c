// The paper's benchmark: 2,000 points in the plane modulo 32003, from their table of moments.
#include "example.h"
#include <time.h>

enum { POINTS = 2000, DEGREE = 125, MOMENTS = (DEGREE + 1) * (DEGREE + 2) / 2 };

int main(void) {
    static uint64_t coordinates[2 * POINTS];
    static uint32_t exponents[2 * MOMENTS];
    uint64_t random = 1;
    for (size_t i = 0; i < 2 * POINTS; i++) {
        random = random * 6364136223846793005u + 1442695040888963407u;
        coordinates[i] = random >> 33;
    }
    gor_field *field;
    gor_vec *points, *moments;
    gor_oracle *source, *table;
    ok(gor_field_prime(32003, &field));
    ok(gor_vec_from_u64(field, coordinates, 2 * POINTS, &points));
    ok(gor_oracle_from_points(2, points, NULL, &source));
    ok(gor_monomials(2, DEGREE, exponents, 2 * MOMENTS, NULL));
    ok(gor_oracle_moments(source, exponents, MOMENTS, NULL, &moments));
    ok(gor_oracle_from_degree(2, DEGREE, moments, &table));

    gor_algebra *algebra;
    clock_t start = clock();
    ok(gor_border_basis(table, NULL, &algebra));
    double milliseconds = 1e3 * (double)(clock() - start) / CLOCKS_PER_SEC;
    expect(gor_algebra_rank(algebra) == POINTS, "rank 2000");
    expect(gor_algebra_verdict(algebra) == GOR_VERDICT_UNIQUE, "a unique answer");
    printf("%d moments mod 32003: rank %zu, unique, found and checked in %.1f ms\n", MOMENTS,
           gor_algebra_rank(algebra), milliseconds);

    gor_algebra_free(algebra);
    gor_oracle_free(table);
    gor_oracle_free(source);
    gor_vec_free(moments);
    gor_vec_free(points);
    gor_field_free(field);
    return 0;
}
