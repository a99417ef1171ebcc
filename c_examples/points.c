// The closed form of a table: sigma(a, b) = 5 * 2^a * 3^b + (a + b), with a double point at (1, 1).
#include "example.h"

int main(void) {
    const size_t shape[] = {6, 6};
    int64_t table[36];
    for (int64_t b = 0, power = 5; b < 6; b++, power *= 3) {
        for (int64_t a = 0; a < 6; a++) {
            table[6 * b + a] = (power << a) + a + b;
        }
    }
    gor_field *field;
    gor_vec *values, *points;
    gor_oracle *oracle;
    gor_algebra *algebra;
    gor_decomposition *form;
    gor_polys *weights;
    ok(gor_field_rational(&field));
    ok(gor_vec_from_i64(field, table, 36, &values));
    ok(gor_oracle_from_grid(2, shape, values, &oracle));
    ok(gor_border_basis(oracle, NULL, &algebra));
    ok(gor_decompose(algebra, NULL, &form));

    size_t multiplicities[2];
    ok(gor_decomposition_multiplicities(form, multiplicities, 2, NULL));
    printf("multiplicities %zu and %zu, at the columns of\n", multiplicities[0], multiplicities[1]);
    expect(multiplicities[0] == 2 && multiplicities[1] == 1, "a double and a simple point");
    ok(gor_decomposition_points(form, &points));
    show_matrix(points, 2, (const char *[]){"1", "1", "2", "3"});
    ok(gor_decomposition_polynomial_weights(form, &weights));
    printf("with the weights\n");
    show_polys(weights, (const char *[]){"x2 + x1", "5"}, 2);

    gor_decomposition_free(form);
    gor_algebra_free(algebra);
    gor_oracle_free(oracle);
    gor_vec_free(values);
    gor_field_free(field);
    return 0;
}
