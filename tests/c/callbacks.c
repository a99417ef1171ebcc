// Callbacks that fail at their n-th call for every n, answer wrongly, or call the library again.
// The call ends with the right status, asks nothing more, and (under valgrind) leaks nothing.
#include "check.h"

enum fault { NONE, FAILS_EMPTY, FAILS_FULL, NO_VECTOR, SHORT, LONG, OTHER_FIELD, REENTERS, FAULTS };
static const gor_status statuses[FAULTS] = {
    [FAILS_EMPTY] = GOR_CALLBACK,  [FAILS_FULL] = GOR_CALLBACK,
    [NO_VECTOR] = GOR_CALLBACK,    [SHORT] = GOR_INVALID_ARGUMENT,
    [LONG] = GOR_INVALID_ARGUMENT, [OTHER_FIELD] = GOR_TYPE_MISMATCH,
};

typedef struct state state;
struct state {
    gor_status (*job)(state *);
    const gor_field *field;
    gor_options *options;
    enum fault fault;
    size_t at, calls;
};

// Spoils the right answer in `*values`, if this is the call for it.
static int32_t answer(state *s, const gor_field *field, size_t count, gor_vec **values) {
    if (s->calls++ != s->at || s->fault == NONE) return 0;
    if (s->fault == REENTERS) {
        // A whole job, a failing call, and a change to the very options that the outer call has.
        state inner = {.job = s->job, .field = s->field, .options = s->options};
        gor_field *none;
        OK(s->job(&inner));
        CHECK(gor_field_prime(4, &none) == GOR_INVALID_ARGUMENT);
        OK(gor_options_set_max_rank(s->options, 0));
        return 0;
    }
    if (s->fault == FAILS_FULL) return -7;
    gor_vec_free(*values);
    *values = NULL;
    if (s->fault == FAILS_EMPTY || s->fault == NO_VECTOR) return s->fault == FAILS_EMPTY;
    uint64_t *zeros = calloc(count + 1, sizeof *zeros);
    gor_field *other;
    OK(gor_field_prime(5, &other));
    size_t len = count + (s->fault == LONG) - (s->fault == SHORT);
    OK(gor_vec_from_u64(s->fault == OTHER_FIELD ? other : field, zeros, len, values));
    gor_field_free(other);
    free(zeros);
    return 0;
}

// 1 + (-1)^a1 + (-1)^a2 + (-1)^(a1 + a2) + [a = 0]: five points in every field here.
static int32_t moments(void *user, const gor_field *field, const uint32_t *a, size_t count,
                       gor_vec **values) {
    int64_t *sums = malloc(count * sizeof *sums);
    for (size_t i = 0; i < count; i++, a += 2) {
        sums[i] = (a[0] % 2 || a[1] % 2 ? 0 : 4) + (a[0] + a[1] == 0);
    }
    OK(gor_vec_from_i64(field, sums, count, values));
    free(sums);
    return answer(user, field, count, values);
}

// The polynomial x1^3 x2, which the library itself evaluates as the moment of one point.
static int32_t evaluate(void *user, const gor_field *field, const gor_vec *points, size_t count,
                        gor_vec **values) {
    const uint32_t alpha[] = {3, 1};
    char(*texts)[400] = malloc((count + 2) * sizeof *texts);
    const char **list = malloc((count + 2) * sizeof *list);
    for (size_t i = 0; i < count + 2; i++) list[i] = texts[i];
    for (size_t i = 0; i < count; i++) {
        gor_vec *point, *value;
        gor_oracle *oracle;
        OK(gor_vec_get_str(points, 2 * i, texts[count], sizeof *texts, NULL));
        OK(gor_vec_get_str(points, 2 * i + 1, texts[count + 1], sizeof *texts, NULL));
        OK(gor_vec_from_str(field, list + count, 2, &point));
        OK(gor_oracle_from_points(2, point, NULL, &oracle));
        OK(gor_oracle_moments(oracle, alpha, 1, NULL, &value));
        OK(gor_vec_get_str(value, 0, texts[i], sizeof *texts, NULL));
        gor_vec_free(point);
        gor_vec_free(value);
        gor_oracle_free(oracle);
    }
    OK(gor_vec_from_str(field, list, count, values));
    free(list);
    free(texts);
    return answer(user, field, count, values);
}

static gor_status find_algebra(state *s) {
    gor_oracle *oracle;
    gor_algebra *algebra;
    OK(gor_oracle_from_callback(s->field, 2, moments, s, &oracle));
    gor_status status = gor_border_basis(oracle, s->options, &algebra);
    CHECK(status == GOR_OK ? gor_algebra_rank(algebra) == 5 : algebra == NULL);
    gor_oracle_free(oracle);
    gor_algebra_free(algebra);
    return status;
}

static gor_status find_algebra_to_a_degree(state *s) {
    OK(gor_options_set_degree(s->options, 7));
    return find_algebra(s);
}

static gor_status read_moments(state *s) {
    const uint32_t alpha[] = {2, 0, 1, 1};
    gor_oracle *oracle;
    gor_vec *values;
    OK(gor_oracle_from_callback(s->field, 2, moments, s, &oracle));
    gor_status status = gor_oracle_moments(oracle, alpha, 2, s->options, &values);
    CHECK(status == GOR_OK ? gor_vec_len(values) == 2 : values == NULL);
    gor_oracle_free(oracle);
    gor_vec_free(values);
    return status;
}

static gor_status interpolate(state *s) {
    const uint32_t bounds[] = {4, 4};
    uint32_t found[2];
    gor_polys *polys;
    gor_status status = gor_interpolate(s->field, 2, bounds, evaluate, s, s->options, &polys);
    if (status == GOR_OK) OK(gor_polys_exponents(polys, 0, found, 2, NULL));
    CHECK(status == GOR_OK ? found[0] == 3 && found[1] == 1 : polys == NULL);
    gor_polys_free(polys);
    return status;
}

// Returns how many calls the job made.
static size_t attempt(state s) {
    OK(gor_options_new(&s.options));
    gor_status status = s.job(&s);
    if (status != statuses[s.fault]) fprintf(stderr, "fault %d at call %zu\n", s.fault, s.at);
    CHECK(status == statuses[s.fault]);
    CHECK(status == GOR_OK || (s.calls == s.at + 1 && strstr(gor_last_error(), "callback")));
    gor_options_free(s.options);
    return s.calls;
}

int main(void) {
    gor_status (*const jobs[])(state *) = {find_algebra, find_algebra_to_a_degree, read_moments,
                                           interpolate};
    gor_field *fields[4];
    size_t tried = 0;
    OK(gor_field_prime(32003, &fields[0]));
    OK(gor_field_prime(UINT64_MAX - 58, &fields[1]));
    OK(gor_field_rational(&fields[2]));
    OK(gor_field_complex(&fields[3]));
    for (size_t f = 0; f < 4; f++) {
        for (size_t j = 0; j < sizeof jobs / sizeof *jobs; j++) {
            state s = {.job = jobs[j], .field = fields[f]};
            size_t calls = attempt(s);
            CHECK(calls > 0);
            for (s.at = 0; s.at < calls; s.at++) {
                for (s.fault = NONE + 1; s.fault < FAULTS; s.fault++, tried++) attempt(s);
            }
        }
        gor_field_free(fields[f]);
    }
    printf("%zu faulty callbacks\n", tried);
    return 0;
}
