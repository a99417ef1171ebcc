// The shortest recurrence of the Perrin numbers, and their term 100.
#include "example.h"

int main(void) {
    const int64_t terms[] = {3, 0, 2, 3, 2, 5, 5, 7};
    const size_t length = 8;
    gor_field *field;
    gor_vec *values, *term;
    gor_oracle *oracle;
    gor_algebra *algebra;
    gor_polys *recurrence;
    ok(gor_field_rational(&field));
    ok(gor_vec_from_i64(field, terms, length, &values));
    ok(gor_oracle_from_grid(1, &length, values, &oracle));
    ok(gor_border_basis(oracle, NULL, &algebra));
    expect(gor_algebra_verdict(algebra) == GOR_VERDICT_FLAT, "spare terms that confirm it");

    ok(gor_algebra_relations(algebra, &recurrence));
    printf("recurrence:\n");
    show_polys(recurrence, (const char *[]){"x1^3 - x1 - 1"}, 1);

    const uint32_t index = 100;
    ok(gor_algebra_moments(algebra, &index, 1, NULL, &term));
    printf("term 100:\n");
    show_matrix(term, 1, (const char *[]){"1630580875002"});

    gor_algebra_free(algebra);
    gor_oracle_free(oracle);
    gor_vec_free(values);
    gor_field_free(field);
    return 0;
}
