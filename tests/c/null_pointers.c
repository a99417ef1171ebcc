// Calls every exported function with valid arguments, then with NULL in each pointer place in turn.
// The calls are generated from the header, and their arguments are the fixtures in main.
#include "check.h"
#include <math.h>

static size_t places, hole, nulls;
static int needed, counting;

// Whether this pointer place is the one to be NULL. Then `required` says what must come of it.
static int punched(int required) {
    if (++places != hole) return 0;
    needed = required;
    return 1;
}

// Where outputs go. Each starts as a pointer that is not NULL, and not a handle either.
static union {
    void *any;
    gor_field *field;
    gor_vec *vec;
    gor_polys *polys;
    gor_options *options;
    gor_oracle *oracle;
    gor_algebra *algebra;
    gor_decomposition *decomposition;
    gor_recurrence *recurrence;
    gor_code *code;
} outs[2];
static void (*releasers[2])(size_t);
static size_t outputs;
#define RELEASER(type) static void release_##type(size_t k) { gor_##type##_free(outs[k].type); }
RELEASER(field) RELEASER(vec) RELEASER(polys) RELEASER(options) RELEASER(oracle)
RELEASER(algebra) RELEASER(decomposition) RELEASER(recurrence) RELEASER(code)

static void *output(void (*releaser)(size_t)) {
    if (punched(1)) return NULL;
    outs[outputs].any = outs;
    releasers[outputs] = releaser;
    return &outs[outputs++];
}

#define NEED(pointer) (punched(1) ? NULL : (pointer))
#define MAY(pointer) (punched(0) ? NULL : (pointer))
#define COUNT(pointer) (punched(0) ? (counting = 1, NULL) : (pointer))
#define OUT(type) output(release_##type)

static void judge(const char *name, gor_status status) {
    gor_status expected = hole && needed ? GOR_NULL_POINTER : GOR_OK;
    int named = status == GOR_OK || strstr(gor_last_error(), "NULL");
    int stored = 1;
    for (size_t k = 0; k < outputs; k++) stored &= (outs[k].any != NULL) == (status == GOR_OK && !counting);
    if (status != expected || !named || !stored) {
        fprintf(stderr, "%s, hole %zu: %s: %s\n", name, hole, gor_status_name(status), gor_last_error());
        exit(1);
    }
    for (size_t k = 0; k < outputs; k++) releasers[k](k);
    nulls += hole > 0;
}

#define SWEEP(function, ...) \
    for (hole = 0; hole == 0 || hole <= places; hole++) \
    places = 0, outputs = 0, counting = 0, judge(#function, function(__VA_ARGS__))
// Calls without a status: for NULL, a count is 0 and a measure is NaN.
#define GETTER(function, handle) CHECK(function(NULL) == 0 && function(handle) > 0), nulls++
#define MEASURE(function, handle) CHECK(isnan(function(NULL)) && !isnan(function(handle))), nulls++
#define FREE(function) function(NULL), nulls++
#define TEXT(call) CHECK((call) != NULL)

static int32_t progress(void *user, size_t done, size_t total) {
    (void)user, (void)done, (void)total;
    return 0;
}

static int32_t all_ones(const gor_field *field, size_t count, gor_vec **values) {
    uint64_t *list = malloc(count * sizeof *list);
    for (size_t i = 0; i < count; i++) list[i] = 1;
    gor_status status = gor_vec_from_u64(field, list, count, values);
    free(list);
    return status;
}

static int32_t moments(void *user, const gor_field *field, const uint32_t *exponents, size_t count,
                       gor_vec **values) {
    (void)user, (void)exponents;
    return all_ones(field, count, values);
}

// The function x1, which is its own point.
static int32_t probe(void *user, const gor_field *field, const gor_vec *points, size_t count,
                     gor_vec **values, uint8_t *failed) {
    (void)user, (void)field, (void)failed;
    return gor_vec_slice(points, 0, count, values);
}

static int32_t evaluate(void *user, const gor_field *field, const gor_vec *points, size_t count,
                        gor_vec **values) {
    (void)user, (void)points;
    return all_ones(field, count, values);
}

// The algebra of six terms over a field, and its points.
static void solve(const gor_field *field, gor_vec **vec, gor_oracle **oracle, gor_algebra **algebra,
                  gor_decomposition **decomposition) {
    const uint64_t terms[] = {2, 3, 5, 9, 17, 33};  // 1 + 2^n
    OK(gor_vec_from_u64(field, terms, 6, vec));
    OK(gor_oracle_from_degree(1, 5, *vec, oracle));
    OK(gor_border_basis(*oracle, NULL, algebra));
    OK(gor_decompose(*algebra, NULL, decomposition));
}

int main(void) {
    const char *const texts[] = {"1", NULL}, *const names[] = {"x1"}, *const equation = "x1^2 - 1";
    const uint64_t terms[] = {1, 2, 3, 4, 5, 6};
    const uint32_t powers[] = {0, 1, 2, 3, 4, 5}, ones[] = {1, 1, 1, 1, 1, 1};
    const int64_t negative[] = {-1}, sizes[] = {-1, 0};
    const int32_t lower[] = {-2}, upper[] = {2};
    const double doubles[] = {1, 2}, times[] = {0.5, 1, 2, 4, 8, 16};
    double identity[36] = {0};
    const size_t six = 6;
    const uint8_t erased[10] = {1};
    uint8_t bytes[10] = {1};
    uint16_t shorts[10] = {1};
    size_t rank;
    void *room = malloc(256 * 2 * sizeof(double)), *second = malloc(12 * sizeof(int64_t));

    gor_field *field, *complexes, *gf4, *gf64;
    gor_vec *vec, *samples, *single, *symbols, *codeword, *covariance, *none;
    gor_oracle *oracle, *signal;
    gor_algebra *algebra, *fit;
    gor_decomposition *decomposition, *fitted;
    gor_options *options, *changed;
    gor_polys *polys;
    gor_recurrence *recurrence;
    gor_code *code, *bch;
    OK(gor_field_rational(&field) || gor_field_complex(&complexes));
    OK(gor_field_extension(2, 2, 0, &gf4) || gor_field_extension(2, 6, 0, &gf64));
    OK(gor_options_new(&options) || gor_options_new(&changed));
    solve(field, &vec, &oracle, &algebra, &decomposition);
    solve(complexes, &samples, &signal, &fit, &fitted);
    OK(gor_algebra_relations(algebra, &polys) || gor_recurrence_new(field, &recurrence));
    OK(gor_vec_from_u64(field, terms, 1, &single) || gor_vec_from_u64(gf64, terms, 6, &symbols));
    OK(gor_code_reed_solomon(gf64, 10, 6, 2, 0, &code) || gor_code_encode(code, symbols, &codeword));
    OK(gor_code_bch(gf64, 22, 1, NULL, &bch));
    for (size_t k = 0; k < 6; k++) identity[7 * k] = 1;
    OK(gor_vec_from_f64(complexes, identity, 36, &covariance));
    const gor_oracle *const channels[] = {signal, NULL};
    gor_oracle *joined;
    uint8_t saved[2][256];
    size_t saved_len[2];
    OK(gor_algebra_save(algebra, NULL, saved[0], sizeof saved[0], &saved_len[0]));
    OK(gor_decomposition_save(decomposition, NULL, saved[1], sizeof saved[1], &saved_len[1]));
    CHECK(*gor_last_error() == '\0');

#include "null_pointers.h"
    FAILS(gor_vec_from_str(field, texts, 2, &none), GOR_NULL_POINTER, "values[1]");
    FAILS(gor_oracle_from_channels(channels, 2, &joined), GOR_NULL_POINTER, "channels[1]");

    gor_field_free(field), gor_field_free(complexes), gor_field_free(gf4), gor_field_free(gf64);
    gor_vec_free(vec), gor_vec_free(samples), gor_vec_free(single);
    gor_vec_free(symbols), gor_vec_free(codeword), gor_vec_free(covariance);
    gor_oracle_free(oracle), gor_oracle_free(signal);
    gor_algebra_free(algebra), gor_algebra_free(fit);
    gor_decomposition_free(decomposition), gor_decomposition_free(fitted);
    gor_options_free(options), gor_options_free(changed), gor_recurrence_free(recurrence);
    gor_polys_free(polys), gor_code_free(code), gor_code_free(bch), free(room), free(second);
    printf("%zu NULL pointers passed\n", nulls);
    return 0;
}
