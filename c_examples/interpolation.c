// Expands a determinant that is only ever evaluated: that of the 3 x 3 circulant matrix.
#include <gorenstein.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const int64_t P = 998244353;

static void ok(gor_status status) {
    if (status != GOR_OK) {
        fprintf(stderr, "%s: %s\n", gor_status_name(status), gor_last_error());
        exit(1);
    }
}

static int64_t determinant(int64_t a, int64_t b, int64_t c) {
    return (a * ((a * a - b * c) % P) - b * ((c * a - b * b) % P) + c * ((c * c - a * b) % P)) % P;
}

static int32_t evaluate(void *user, const gor_field *field, const gor_vec *points, size_t count,
                        gor_vec **values) {
    uint64_t *x = malloc(3 * count * sizeof *x);
    int64_t *y = malloc(count * sizeof *y);
    gor_status status = x && y ? gor_vec_get_u64(points, x, 3 * count, NULL) : GOR_OUT_OF_MEMORY;
    if (status == GOR_OK) {
        for (size_t j = 0; j < count; j++) {
            y[j] = determinant((int64_t)x[3 * j], (int64_t)x[3 * j + 1], (int64_t)x[3 * j + 2]);
        }
        status = gor_vec_from_i64(field, y, count, values);
    }
    *(size_t *)user += count;
    free(x);
    free(y);
    return status;
}

int main(void) {
    // Loose bounds cost nothing: the probes follow the terms, not the million possible exponents.
    const uint32_t bounds[3] = {99, 99, 99};
    size_t probes = 0;
    gor_field *field;
    gor_polys *found;
    ok(gor_field_prime((uint64_t)P, &field));
    ok(gor_interpolate(field, 3, bounds, evaluate, &probes, NULL, &found));

    char text[100];
    ok(gor_polys_format(found, 0, GOR_SYNTAX_SINGULAR, text, sizeof text, NULL));
    printf("%s, from %zu probes\n", text, probes);
    gor_polys_free(found);
    gor_field_free(field);
    // Modulo P, the middle coefficient is -3.
    return strcmp(text, "x3^3 + x2^3 + 998244350*x1*x2*x3 + x1^3") == 0 && probes < 30 ? 0 : 1;
}
