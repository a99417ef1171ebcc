// The ideal of four points on the parabola x2 = x1^2, and a polynomial with given values on them.
#include "example.h"

int main(void) {
    const int64_t coordinates[] = {-1, 1, 0, 0, 1, 1, 2, 4};
    const int64_t cubes[] = {-1, 0, 1, 8};
    const char *basis[] = {"x1*x2 - 1/2*x2^2 - x1 + 1/2*x2", "x1^2 - x2", "x2^3 - 5*x2^2 + 4*x2"};
    gor_field *field;
    gor_vec *points, *values;
    gor_options *options;
    gor_algebra *algebra;
    gor_polys *polys;
    ok(gor_field_rational(&field));
    ok(gor_vec_from_i64(field, coordinates, 8, &points));
    ok(gor_vec_from_i64(field, cubes, 4, &values));
    ok(gor_options_new(&options));
    ok(gor_options_set_order(options, GOR_ORDER_GREVLEX));

    ok(gor_vanishing_ideal(2, points, options, &algebra));
    ok(gor_algebra_groebner(algebra, NULL, &polys));
    printf("Groebner basis:\n");
    show_polys(polys, basis, 3);

    ok(gor_polynomial_through(2, points, values, options, &polys));
    printf("x1^3 on the points:\n");
    show_polys(polys, (const char *[]){"1/2*x2^2 + x1 - 1/2*x2"}, 1);

    gor_algebra_free(algebra);
    gor_options_free(options);
    gor_vec_free(values);
    gor_vec_free(points);
    gor_field_free(field);
    return 0;
}
