// Seeded random sequences of calls on a pool of handles, which are freed in any order. The
// arguments are mostly plausible and sometimes wrong. No call may crash, leak or give GOR_INTERNAL;
// a failure has a message and no output, and a whole exact algebra gives back its moments.
// Usage: random_calls [FIRST_SEED COUNT]
#include "check.h"
#include "fast_clock.h"

enum { SLOTS = 4, MOST = 200, CALLS = 150 };

static uint64_t state, seed;
static size_t calls, successes, reports;

static size_t below(size_t bound) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (size_t)(state >> 33) % bound;
}

// A size near `usual`, and now and then a wild one.
static size_t about(size_t usual) {
    const size_t wild[] = {0, usual + 1, usual - 1, SIZE_MAX, (size_t)1 << (sizeof(size_t) < 8 ? 31 : 32)};
    return below(16) ? usual : wild[below(5)];
}

static gor_status judged(const char *call, gor_status status) {
    if (status == GOR_INTERNAL || status == GOR_OUT_OF_MEMORY || (status && !*gor_last_error())) {
        fprintf(stderr, "seed %llu: %s: %s\n", (unsigned long long)seed, call, gor_last_error());
        exit(1);
    }
    calls++;
    reports = 0;
    successes += status == GOR_OK;
    return status;
}
#define CALL(call) judged(#call, call)

// For each type a pool, any_T() to pick from it, and MAKE(T, call) to put the call's `&new` in it.
#define POOL(type) \
    static gor_##type *type##_pool[SLOTS]; \
    static size_t type##_last; \
    static gor_##type *any_##type(void) { \
        return type##_pool[below(4) ? type##_last : below(SLOTS)]; \
    } \
    static gor_##type *keep_##type(gor_status status, gor_##type **new) { \
        CHECK((status == GOR_OK) == (*new != NULL)); \
        if (*new) gor_##type##_free(type##_pool[type##_last = below(SLOTS)]); \
        return *new ? type##_pool[type##_last] = *new : NULL; \
    } \
    static void empty_##type(void) { \
        for (size_t i = 0; i < SLOTS; i++) \
            gor_##type##_free(type##_pool[i]), type##_pool[i] = NULL; \
        type##_last = 0; \
    } \
    static gor_##type *new_##type
POOL(field);
POOL(vec);
POOL(polys);
POOL(oracle);
POOL(algebra);
POOL(decomposition);
POOL(code);
#define MAKE(type, function, ...) keep_##type(CALL(function(__VA_ARGS__, &new_##type)), &new_##type)

static gor_options *options;
static int32_t truncating;
static uint32_t exponents[4 * MOST];
static double room[2 * MOST];
#define BUFFER (below(8) ? (void *)room : NULL), below(MOST), NULL

static void make_field(void) {
    const uint64_t primes[] = {2, 3, 7, 32003, 998244353, UINT64_MAX - 58, 1, 91};
    gor_status (*const others[])(gor_field **) = {gor_field_rational, gor_field_real,
                                                  gor_field_complex};
    size_t choice = below(7);
    if (choice < 3)
        keep_field(CALL(others[choice](&new_field)), &new_field);
    else if (choice < 6)
        MAKE(field, gor_field_prime, primes[below(8)]);
    else
        MAKE(field, gor_field_extension, primes[below(3)], (uint32_t)about(2),
             below(4) ? 0 : below(30));
}

// Few distinct values, so that zero pivots, repeated points and low ranks are common.
static gor_vec *make_vec(const gor_field *field, size_t len) {
    int64_t values[MOST];
    size_t spread = 2 + below(9), shift = below(3);
    for (size_t i = 0; i < MOST; i++)
        values[i] = below(4) ? (int64_t)below(spread) - (int64_t)shift : 0;
    if (gor_field_kind(field) != GOR_FIELD_EXTENSION)
        return MAKE(vec, gor_vec_from_i64, field, values, len % MOST);
    for (size_t i = 0; i < MOST; i++) values[i] &= 3;
    return MAKE(vec, gor_vec_from_u64, field, (const uint64_t *)values, len % MOST);
}

static const uint32_t *some_exponents(void) {
    size_t bound = below(8) ? 4 : 60;
    for (size_t i = 0; i < 4 * MOST; i++) exponents[i] = i < 3 ? 0 : (uint32_t)below(bound);
    return exponents;
}

// Ends the long searches, at a point that does not depend on the machine.
static int32_t lose_patience(void *user, size_t done, size_t total) {
    (void)user, (void)done, (void)total;
    return ++reports > 300;
}

static void choose_options(void) {
    gor_options_free(options);
    OK(gor_options_new(&options));
    OK(gor_options_set_max_rank(options, below(8) ? 24 : about(below(3))));
    OK(gor_options_set_memory_limit(options, below(8) ? 1 << 26 : below(4000)));
    OK(gor_options_set_progress(options, lose_patience, NULL));
    OK(gor_options_set_seed(options, below(100)));
    OK(gor_options_set_threads(options, below(3)));
    CALL(gor_options_set_order(options, (int32_t)below(5)));
    if (!below(6)) CALL(gor_options_set_known_points(options, make_vec(any_field(), below(4))));
    if (!below(5)) CALL(gor_options_set_noise(options, (int32_t)below(5)));
    if (!below(5)) CALL(gor_options_set_support(options, (int32_t)below(6)));
    if (!below(8)) CALL(gor_options_set_positive(options, (int32_t)below(3)));
    truncating = below(8) ? 0 : (int32_t)below(3);
    CALL(gor_options_set_truncate(options, truncating));
    if (!below(4)) OK(gor_options_set_rank(options, about(below(4))));
    if (!below(4))
        CALL(gor_options_set_tolerance(options, (double)below(12) / 10 / (below(2) ? 1 : 1e6)));
}

// A table, its algebra, and the check that a whole exact one gives the table back.
static void solve_table(size_t nvars) {
    uint32_t degree = (uint32_t)below(nvars == 1 ? 20 : 9 - nvars);
    size_t words;
    gor_field *field = any_field();
    OK(gor_monomials(nvars, degree, exponents, 4 * MOST, &words));
    gor_vec *values = make_vec(field, below(2) ? words / nvars : nvars * below(5));
    if (gor_vec_len(values) != words / nvars &&
        MAKE(oracle, gor_oracle_from_points, nvars, values, NULL)) {
        values = MAKE(vec, gor_oracle_moments, new_oracle, exponents, words / nvars, options);
    }
    if (!MAKE(oracle, gor_oracle_from_degree, nvars, degree, values)) return;
    if (!MAKE(algebra, gor_border_basis, new_oracle, options)) return;
    if (gor_field_kind(field) > GOR_FIELD_RATIONAL || !gor_algebra_verdict(new_algebra)) return;
    gor_vec *again;
    if (truncating == 1) OK(gor_monomials(nvars, gor_algebra_degree(new_algebra), NULL, 0, &words));
    OK(gor_algebra_moments(new_algebra, exponents, words / nvars, NULL, &again));
    for (size_t i = 0; i < words / nvars; i++) {
        char given[100], found[100];
        OK(gor_vec_get_str(values, i, given, sizeof given, NULL));
        OK(gor_vec_get_str(again, i, found, sizeof found, NULL));
        if (strcmp(given, found) != 0) judged("the algebra's moments differ", GOR_INTERNAL);
    }
    gor_vec_free(again);
}

// Positions with repeats, on a lattice or far apart.
static const double *some_positions(void) {
    static double positions[4 * MOST];
    const double steps[] = {1, 0.5, 0.37, 1e-7, 1e6}, step = steps[below(5)];
    for (size_t i = 0; i < 4 * MOST; i++) positions[i] = step * ((double)below(12) - 2);
    return positions;
}

// Gives the last oracle, which has `len` values, errors or further channels.
static void measure(size_t len) {
    const gor_oracle *channels[] = {any_oracle(), any_oracle(), any_oracle()};
    switch (below(3)) {
    case 0: MAKE(oracle, gor_oracle_from_channels, channels, below(4)); break;
    case 1: MAKE(oracle, gor_oracle_with_errors, channels[0], make_vec(any_field(), about(len))); break;
    default: MAKE(oracle, gor_oracle_with_covariance, channels[0], make_vec(any_field(), about(len % 4 * len)));
    }
}

static void call_oracle(size_t nvars) {
    const size_t shape[] = {below(6), below(6), below(4)};
    size_t len = shape[0] * (nvars > 1 ? shape[1] : 1) * (nvars > 2 ? shape[2] : 1);
    gor_vec *values = make_vec(any_field(), about(len));
    switch (below(7)) {
    case 5:
        if (gor_vec_len(values) * nvars > 4 * MOST) return;
        MAKE(oracle, gor_oracle_from_samples, nvars, some_positions(), values);
        break;
    case 0: MAKE(oracle, gor_oracle_from_grid, nvars, shape, values); break;
    case 1: MAKE(oracle, gor_oracle_from_table, nvars, some_exponents(), values); break;
    case 2:
        MAKE(oracle, gor_oracle_from_points, below(16) ? nvars : 0, values,
             below(2) ? NULL : any_vec());
        break;
    case 3: MAKE(polys, gor_interpolation_polynomials, nvars, values, options); return;
    case 4:
        MAKE(polys, gor_polynomial_through, nvars, values, below(2) ? values : any_vec(), options);
        return;
    default: MAKE(algebra, gor_vanishing_ideal, below(16) ? nvars : 0, values, options); return;
    }
    if (!below(3)) measure(len);
    if (!below(4)) MAKE(oracle, gor_oracle_within_grid, any_oracle(), (size_t[]){about(9), 3, below(4)});
    MAKE(vec, gor_oracle_moments, any_oracle(), some_exponents(), below(4), options);
    MAKE(algebra, gor_border_basis, any_oracle(), options);
}

static gor_vec *vec_for(const gor_algebra *a, size_t len) {
    return make_vec(below(8) ? MAKE(field, gor_algebra_field, a) : any_field(), about(len));
}

// Saves a result, and loads its bytes, or most of them, as either kind.
static void reload(const gor_algebra *a) {
    static uint8_t bytes[1 << 16];
    const size_t capacity = below(8) ? sizeof bytes : below(MOST);
    size_t len = 0;
    if (below(2)) CALL(gor_algebra_save(a, options, bytes, capacity, &len));
    else CALL(gor_decomposition_save(any_decomposition(), options, bytes, capacity, &len));
    if (len + 2 >= sizeof bytes) return;
    MAKE(algebra, gor_algebra_load, bytes, below(4) ? len : below(len + 2), options);
    MAKE(decomposition, gor_decomposition_load, bytes, len, options);
}

// Equations from pieces of text or from terms, and the algebras of the three constructors.
static void call_equations(size_t nvars) {
    const char *const pieces[] = {"x1^2", "x2^2", "x3", "x1*x2", "1", "2*x1", "x2", "(x1 + 1)^3", "a", "x3^2/2"};
    const char *const joints[] = {", ", "\n", " + ", " - ", ",", "*"};
    const size_t lengths[] = {below(3), about(2)}, size = below(4);
    char text[200] = "";
    gor_vec *values;
    for (size_t left = 1 + below(7); left--;) {
        strcat(text, pieces[below(3 * nvars + 1)]);
        strcat(text, left ? joints[below(6)] : "");
    }
    switch (below(6)) {
    case 0:
        values = make_vec(any_field(), about(nvars * size * size));
        MAKE(algebra, gor_algebra_from_matrices, nvars, values, below(2) ? NULL : any_vec(), options);
        return;
    case 1:
        values = make_vec(any_field(), about(nvars * size));
        MAKE(algebra, gor_vanishing_ideal_to_order, nvars, values, some_exponents() + 2, options);
        return;
    case 2:
        values = make_vec(any_field(), lengths[0] + 2);
        MAKE(polys, gor_polys_from_terms, nvars, lengths, 2, some_exponents(), values);
        break;
    default: MAKE(polys, gor_polys_parse, any_field(), nvars, NULL, text, options);
    }
    MAKE(algebra, gor_algebra_from_groebner, any_polys(), options);
}

// Feeds a recurrence, and takes a Pade approximant.
static void call_sequence(void) {
    gor_field *field = any_field();
    gor_recurrence *recurrence;
    MAKE(polys, gor_pade, any_vec(), (uint32_t)about(below(5)), (uint32_t)below(6), options);
    if (CALL(gor_recurrence_new(field, &recurrence)) != GOR_OK) return;
    for (size_t left = below(5); left--;) CALL(gor_recurrence_push(recurrence, make_vec(field, below(6)), options));
    MAKE(algebra, gor_recurrence_algebra, recurrence, options);
    gor_recurrence_free(recurrence);
}

static void call_algebra(const gor_algebra *a) {
    const char *const indices[] = {"1/2", "-3", "1e30", "0", "-1e20", "7", "2", "1"};
    size_t starts[MOST];
    gor_vec *one;
    gor_polys *form;
    switch (below(31)) {
    case 0: CALL(gor_algebra_basis(a, BUFFER)); break;
    case 1: CALL(gor_algebra_pivots_with(a, options, BUFFER)); break;
    case 2: CALL(gor_algebra_border(a, BUFFER)); break;
    case 3: CALL(gor_algebra_missing(a, options, BUFFER)); break;
    case 4: MAKE(polys, gor_algebra_relations_with, a, options); break;
    case 5: MAKE(polys, gor_algebra_p, a, options); break;
    case 6: MAKE(polys, gor_algebra_q, a, options); break;
    case 7: MAKE(polys, gor_algebra_groebner, a, options); break;
    case 8: MAKE(vec, gor_algebra_multiplication, a, about(0), (int32_t)below(4), options); break;
    case 9: MAKE(vec, gor_algebra_moments, a, some_exponents(), below(4), options); break;
    case 10:
        MAKE(polys, gor_algebra_normal_form, a, some_exponents(), vec_for(a, 3), options);
        break;
    case 11: MAKE(decomposition, gor_decompose_numeric, a, options); break;
    case 12: MAKE(vec, gor_algebra_singular_values, a, options); break;
    case 13: MAKE(vec, gor_algebra_multiply, a, about(0), vec_for(a, gor_algebra_rank(a)), options); break;
    case 14:
        MAKE(vec, gor_algebra_multiplication_sparse, a, about(0), options, starts, (void *)room, below(MOST), NULL);
        break;
    case 15:
        CHECK(!MAKE(vec, gor_algebra_realization, a, (int32_t)below(4), options, &one) == !one);
        gor_vec_free(one);
        break;
    case 16: MAKE(algebra, gor_algebra_channel, a, about(below(2))); break;
    case 17: CALL(gor_algebra_chi_square(a, room, starts)); break;
    case 20: MAKE(algebra, gor_algebra_reorder, a, options); break;
    case 21: MAKE(polys, gor_algebra_minimal_polynomials, a, any_polys(), options); break;
    case 22: MAKE(decomposition, gor_decompose_in_field, a, options); break;
    case 23:
        CHECK(!MAKE(polys, gor_algebra_parametrization, a, options, &form) == !form);
        gor_polys_free(form);
        break;
    case 24: MAKE(vec, gor_algebra_term, a, indices + below(4), options); break;
    case 25: MAKE(polys, gor_algebra_generating_function, a, options); break;
    case 26: CALL(gor_algebra_confirmations(a, options, BUFFER)); break;
    case 27: MAKE(polys, gor_decomposition_closed_form, any_decomposition(), options); break;
    case 28: call_sequence(); break;
    case 18:
    case 19: reload(a); break;
    default: MAKE(decomposition, gor_decompose, a, options);
    }
}

static void call_getter(void) {
    const double steps[] = {1, 0.5, 2, 1};
    switch (below(19)) {
    case 0: MAKE(vec, gor_decomposition_points, any_decomposition()); break;
    case 1: MAKE(vec, gor_decomposition_weights, any_decomposition()); break;
    case 2: MAKE(polys, gor_decomposition_idempotents_with, any_decomposition(), options); break;
    case 3: MAKE(polys, gor_decomposition_polynomial_weights, any_decomposition()); break;
    case 4: CALL(gor_decomposition_multiplicities(any_decomposition(), BUFFER)); break;
    case 5: MAKE(vec, gor_polys_coefficients, any_polys(), about(0)); break;
    case 6: CALL(gor_polys_exponents(any_polys(), about(0), BUFFER)); break;
    case 7: CALL(gor_polys_format(any_polys(), about(0), (int32_t)below(3), BUFFER)); break;
    case 8: CALL(gor_vec_get_u64(any_vec(), BUFFER)); break;
    case 9: CALL(gor_vec_get_c64(any_vec(), BUFFER)); break;
    case 10: MAKE(vec, gor_decomposition_standard_errors, any_decomposition(), options); break;
    case 11: CALL(gor_decomposition_modes(any_decomposition(), steps, BUFFER)); break;
    case 12: CALL(gor_vec_get_i64(any_vec(), BUFFER)); break;
    case 13: CALL(gor_vec_get_bytes(any_vec(), NULL, BUFFER)); break;
    case 14: CALL(gor_vec_get_bits(any_vec(), BUFFER)); break;
    case 15: MAKE(vec, gor_vec_slice, any_vec(), about(1), about(2)); break;
    case 16: CALL(gor_decomposition_mode_errors(any_decomposition(), steps, options, BUFFER)); break;
    case 17:
        MAKE(vec, gor_decomposition_values_at, any_decomposition(), some_positions(), below(4), options);
        break;
    default: CALL(gor_vec_get_str(any_vec(), about(0), BUFFER));
    }
}

// One word or frame of random bytes, which fits into the room if the code is short.
static void call_in_place(const gor_code *code) {
    uint8_t bytes[3 * MOST], parity[MOST];
    gor_status statuses[3];
    const int32_t order = (int32_t)about(below(2));
    const size_t count = gor_code_length(code) <= MOST, depth = below(4);
    for (size_t i = 0; i < sizeof bytes; i++) parity[i / 3] = bytes[i] = (uint8_t)(below(64) ? below(2) : below(256));
    switch (below(6)) {
    case 0: CALL(gor_code_encode_packed(code, bytes, count, order, options)); break;
    case 1: CALL(gor_code_decode_packed(code, bytes, count, order, options, statuses, NULL)); break;
    case 2: CALL(gor_code_encode_split(code, bytes, parity, count, order, options)); break;
    case 3: CALL(gor_code_decode_split(code, bytes, parity, count, order, options, statuses, NULL)); break;
    case 4: CALL(gor_code_encode_interleaved(code, bytes, count, depth, options)); break;
    default: CALL(gor_code_decode_interleaved(code, bytes, count, depth, NULL, options, statuses, NULL));
    }
}

static void call_code(size_t nvars) {
    const size_t erasures[] = {below(4), about(below(4))};
    gor_field *field = any_field();
    switch (below(5)) {
    case 0:
        MAKE(code, gor_code_reed_solomon, field, about(3 + below(6)), about(2), below(6), about(1));
        break;
    case 1:
        MAKE(code, gor_code_evaluation, make_vec(field, 1 + below(4)), about(1), options);
        break;
    case 2: MAKE(code, gor_code_hermitian, field, about(below(9)), options); break;
    case 3:
        if (below(4)) field = MAKE(field, gor_field_extension, 2, below(4) ? 6 : 17, 0);
        MAKE(code, gor_code_bch, field, about(20 + below(44)), about(1 + below(3)), options);
        break;
    default:
        MAKE(code, gor_code_from_points, nvars, make_vec(field, 5 * nvars), some_exponents(),
             below(5), options);
    }
    gor_code *code = any_code();
    field = MAKE(field, gor_code_field, code);
    gor_vec *message = make_vec(field, about(gor_code_dimension(code)));
    gor_vec *word = MAKE(vec, gor_code_encode_with, code, message, options);
    if (below(2)) word = make_vec(field, about(gor_code_length(code)));
    MAKE(vec, gor_code_message, code,
         MAKE(vec, gor_code_decode, code, word, erasures, below(3), options), options);
    call_in_place(code);
}

// A black box that is no polynomial, or at best the zero one.
static int32_t scribble(void *user, const gor_field *field, const gor_vec *points, size_t count,
                        gor_vec **values) {
    int64_t *list = calloc(count, sizeof *list);
    (void)user, (void)points;
    for (size_t i = 0; i < count; i++) list[i] = !below(6);
    gor_status status = gor_vec_from_i64(field, list, count, values);
    free(list);
    return status;
}

// The first coordinate, or values that follow no rule. Some probes fail.
static int32_t falter(void *user, const gor_field *field, const gor_vec *points, size_t count,
                      gor_vec **values, uint8_t *failed) {
    for (size_t i = 0; i < count; i++) failed[i] = !below(8);
    return user ? gor_vec_slice(points, 0, count, values) : scribble(user, field, points, count, values);
}

static void call_reconstruction(size_t nvars) {
    gor_polys *bottoms;
    const int found = !!keep_polys(CALL(gor_reconstruct(any_field(), about(nvars), about(1), falter, below(2) ? &seed : NULL,
                                                        options, &new_polys, &bottoms)), &new_polys);
    CHECK(found == (bottoms != NULL));
    gor_polys_free(bottoms);
}

static void call_application(size_t nvars) {
    uint32_t form[4 * MOST], degree = (uint32_t)below(nvars == 3 ? 4 : 7);
    size_t terms = below(5);
    for (size_t i = 0; i < 4 * MOST; i++) form[i] = 0;
    for (size_t i = 0; i < terms * degree; i++) form[i / degree * nvars + below(nvars)]++;
    if (!below(4))
        call_reconstruction(nvars);
    else if (below(2))
        MAKE(polys, gor_interpolate, any_field(), nvars, some_exponents() + 2, scribble, NULL,
             options);
    else
        MAKE(decomposition, gor_waring, nvars, form, make_vec(any_field(), about(terms)), options);
}

int main(int argc, char **argv) {
    uint64_t first = argc > 2 ? strtoull(argv[1], NULL, 10) : 0;
    for (seed = first; seed < first + (argc > 2 ? strtoull(argv[2], NULL, 10) : 40); seed++) {
        state = seed * 0x9e3779b97f4a7c15u;
        choose_options();
        make_field();
        for (int call = 0; call < CALLS; call++) {
            size_t nvars = 1 + below(3), choice = below(22);
            if (choice < 1)
                choose_options();
            else if (choice < 2)
                make_field();
            else if (choice < 4)
                solve_table(nvars);
            else if (choice < 6)
                call_oracle(nvars);
            else if (choice < 7)
                call_code(nvars);
            else if (choice < 8)
                call_application(nvars);
            else if (choice < 16)
                call_algebra(any_algebra());
            else if (choice < 18)
                call_equations(nvars);
            else
                call_getter();
        }
        empty_field(), empty_vec(), empty_polys(), empty_oracle(), empty_algebra();
        empty_decomposition(), empty_code();
    }
    gor_options_free(options);
    printf("%zu calls, of which %zu succeeded\n", calls, successes);
    CHECK(successes > calls / 3 && successes < calls);
    return 0;
}
