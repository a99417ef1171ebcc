// Sparse interpolation through the C interface, with callbacks that work and callbacks that do not.
#include "check.h"

enum fault { NONE, CODE, CODE_WITH_VECTOR, NO_VECTOR, SHORT, OTHER_FIELD };

struct box {
    int calls, failing_call;
    enum fault fault;
    int inverse;  // whether the second term is divided by x3
};

static uint64_t power(uint64_t x, uint64_t e, uint64_t p) {
    uint64_t y = 1;
    for (; e > 0; e >>= 1, x = times_modulo(x, x, p)) y = e & 1 ? times_modulo(y, x, p) : y;
    return y;
}

// x1^5*x2 - 2/3*x3^7 over any prime field below 2^63.
static int32_t evaluate(void *user, const gor_field *field, const gor_vec *points, size_t count, gor_vec **values) {
    struct box *box = user;
    enum fault fault = ++box->calls == box->failing_call ? box->fault : NONE;
    uint64_t p = gor_field_characteristic(field), *x = malloc(3 * count * sizeof *x);
    CHECK(x != NULL && count > 0 && gor_vec_len(points) == 3 * count);
    OK(gor_vec_get_u64(points, x, 3 * count, NULL));
    for (size_t j = 0; j < count; j++) {
        uint64_t second = times_modulo(p - 2, power(3, p - 2, p), p);
        second = times_modulo(second, power(x[3 * j + 2], box->inverse ? p - 2 : 7, p), p);
        x[j] = (times_modulo(power(x[3 * j], 5, p), x[3 * j + 1], p) + second) % p;
    }
    gor_field *other;
    OK(gor_field_prime(5, &other));
    if (fault != CODE && fault != NO_VECTOR) {
        OK(gor_vec_from_u64(fault == OTHER_FIELD ? other : field, x, count - (fault == SHORT), values));
    }
    gor_field_free(other);
    free(x);
    return fault == CODE || fault == CODE_WITH_VECTOR ? 7 : 0;
}

static int reads(const gor_polys *polys, size_t index, const char *expected) {
    char text[100];
    OK(gor_polys_format(polys, index, GOR_SYNTAX_SINGULAR, text, sizeof text, NULL));
    return strcmp(text, expected) == 0;
}

static int32_t cancel(void *user, size_t done, size_t total) {
    (void)user, (void)done, (void)total;
    return 1;
}

// Every fault at every call gives its status.
static void faults(const gor_field *field, const uint32_t *bounds, const gor_options *options) {
    const gor_status statuses[] = {GOR_OK,       GOR_CALLBACK,         GOR_CALLBACK,
                                   GOR_CALLBACK, GOR_INVALID_ARGUMENT, GOR_TYPE_MISMATCH};
    struct box sound = {0};
    gor_polys *found;
    OK(gor_interpolate(field, 3, bounds, evaluate, &sound, options, &found));
    gor_polys_free(found);
    for (int call = 1; call <= sound.calls; call++) {
        for (enum fault fault = CODE; fault <= OTHER_FIELD; fault++) {
            struct box box = {0, call, fault, 0};
            CHECK(gor_interpolate(field, 3, bounds, evaluate, &box, options, &found) == statuses[fault]);
            CHECK(found == NULL && box.calls == call);
        }
    }
}

int main(void) {
    gor_field *field;
    gor_options *options;
    gor_polys *found;
    struct box box = {0};
    const uint32_t bounds[3] = {9, 9, 9}, wide[3] = {4000000000, 4000000000, 4000000000};
    OK(gor_options_new(&options));

    OK(gor_field_rational(&field));
    FAILS(gor_interpolate(field, 3, wide, evaluate, &box, NULL, &found), GOR_LIMIT, "modular");
    FAILS(gor_options_set_modular(options, 2), GOR_INVALID_ARGUMENT, "0 or 1");
    OK(gor_options_set_modular(options, 1));
    OK(gor_interpolate(field, 3, wide, evaluate, &box, options, &found));
    CHECK(gor_polys_len(found) == 1 && reads(found, 0, "-2/3*x3^7 + x1^5*x2"));
    gor_polys_free(found);
    faults(field, wide, options);

    box.inverse = 1;
    const int32_t lower[3] = {0, -4, -4}, upper[3] = {9, 4, 4};
    OK(gor_interpolate_laurent(field, 3, lower, upper, evaluate, &box, options, &found));
    CHECK(reads(found, 0, "x1^5*x2*x3 - 2/3") && reads(found, 1, "x3"));
    gor_polys_free(found);
    FAILS(gor_interpolate_laurent(field, 3, upper, lower, evaluate, &box, options, &found),
          GOR_INVALID_ARGUMENT, "lower[0] is 9");
    gor_field_free(field);

    OK(gor_field_prime(32003, &field));
    FAILS(gor_interpolate(field, 3, bounds, evaluate, &box, NULL, &found), GOR_DOMAIN, "no polynomial");
    FAILS(gor_interpolate(field, 3, wide, evaluate, &box, NULL, &found), GOR_DOMAIN, "too small");
    FAILS(gor_interpolate(field, 3, bounds, NULL, NULL, NULL, &found), GOR_NULL_POINTER, "evaluate");
    FAILS(gor_interpolate(field, 0, bounds, evaluate, &box, NULL, &found), GOR_INVALID_ARGUMENT, "nvars");
    faults(field, bounds, NULL);
    OK(gor_options_set_progress(options, cancel, NULL));
    CHECK(gor_interpolate(field, 3, bounds, evaluate, &box, options, &found) == GOR_CANCELLED);
    gor_field_free(field);

    OK(gor_field_real(&field));
    FAILS(gor_interpolate(field, 3, bounds, evaluate, &box, NULL, &found), GOR_TYPE_MISMATCH, "reals");
    gor_field_free(field);
    gor_options_free(options);
    return 0;
}
