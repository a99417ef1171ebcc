// Writes xyz as a sum of cubes over the rationals, with a proof that no shorter sum exists.
#include <gorenstein.h>
#include <stdio.h>
#include <stdlib.h>

static void ok(gor_status status) {
    if (status != GOR_OK) {
        fprintf(stderr, "%s: %s\n", gor_status_name(status), gor_last_error());
        exit(1);
    }
}

static void print(const gor_vec *vec, size_t index, const char *after) {
    char text[100];
    ok(gor_vec_get_str(vec, index, text, sizeof text, NULL));
    printf("%s%s", text, after);
}

int main(void) {
    gor_field *field;
    gor_vec *coefficients, *forms, *weights;
    gor_decomposition *sum;
    ok(gor_field_rational(&field));
    ok(gor_vec_from_i64(field, (int64_t[]){1}, 1, &coefficients));
    ok(gor_waring(3, (uint32_t[]){1, 1, 1}, coefficients, NULL, &sum));
    ok(gor_decomposition_points(sum, &forms));
    ok(gor_decomposition_weights(sum, &weights));

    const size_t length = gor_decomposition_len(sum), bound = gor_decomposition_lower_bound(sum);
    double xi[12], w[4], value = 0;
    ok(gor_vec_get_f64(forms, xi, 12, NULL));
    ok(gor_vec_get_f64(weights, w, 4, NULL));
    for (size_t j = 0; j < length; j++) {
        print(weights, j, " * (");
        print(forms, 3 * j, " x + ");
        print(forms, 3 * j + 1, " y + ");
        print(forms, 3 * j + 2, " z)^3\n");
        const double linear = 2 * xi[3 * j] + 3 * xi[3 * j + 1] + 5 * xi[3 * j + 2];
        value += w[j] * linear * linear * linear;
    }
    printf("%zu cubes, and at least %zu are needed; at (2, 3, 5) they give %g\n", length, bound, value);

    gor_vec_free(weights);
    gor_vec_free(forms);
    gor_decomposition_free(sum);
    gor_vec_free(coefficients);
    gor_field_free(field);
    return length == 4 && bound == 4 && value > 30 - 1e-9 && value < 30 + 1e-9 ? 0 : 1;
}
