// Every job of the library on seeded input, for the tests that make calls fail.
//
// A job makes each of its calls through STEP. That repeats the call, with the test's fault armed at
// the levels 0, 1, 2, ..., until it succeeds. So each failure is followed by another call on the
// same handles, and the digest of a job's answers must equal that of a run without faults.
#ifndef JOBS_H
#define JOBS_H

#include "check.h"
#include <math.h>

typedef struct work work;
struct work {
    void (*arm)(work *);     // sets up the fault for `level`, or NULL
    void (*lift)(int);       // lifts it (1) for the test's own code, or restores it (0); or NULL
    gor_status expected;     // what the fault gives
    int large;               // inputs of megabytes, not of bytes
    int whole;               // the digest has every element, not a sample
    size_t threads;          // 0: the default
    size_t level, failures;
    const char *call;
    gor_options *options;
    uint64_t random, digest;
};

static inline void arm(work *w, const char *call) {
    w->call = call;
    if (w->arm) w->arm(w);
}

static inline int failed(work *w, gor_status status) {
    if (w->lift) w->lift(1);
    if (status == GOR_OK) return (int)(w->level = 0);
    if (status != w->expected) {
        fprintf(stderr, "%s, at level %zu: %s: %s\n", w->call, w->level, gor_status_name(status),
                gor_last_error());
        exit(1);
    }
    w->level++;
    w->failures++;
    return 1;
}

#define STEP(call) do arm(w, #call); while (failed(w, call))

static inline uint64_t draw(work *w) {
    w->random = w->random * 6364136223846793005u + 1442695040888963407u;
    return w->random >> 24;
}

static inline void note(work *w, uint64_t word) { w->digest = (w->digest ^ word) * 0x100000001b3u; }

// Adds the text that a call writes to (text, size, &size) to the digest.
#define NOTE_TEXT(call)                                                   \
    do {                                                                  \
        char *text = NULL;                                                \
        size_t size = 0;                                                  \
        STEP(call);                                                       \
        text = malloc(size);                                              \
        STEP(call);                                                       \
        for (size_t at = 0; at < size; at++) note(w, (uint64_t)text[at]); \
        free(text);                                                       \
    } while (0)

// Adds a sample of the vector to the digest, and frees it.
static inline void take_vec(work *w, gor_vec *vec) {
    size_t len = gor_vec_len(vec);
    note(w, len);
    for (size_t i = 0; i < len; i += w->whole ? 1 : 1 + len / 16) {
        NOTE_TEXT(gor_vec_get_str(vec, i, text, size, &size));
    }
    gor_vec_free(vec);
}

static inline void take_polys(work *w, gor_polys *polys) {
    gor_vec *vec;
    for (size_t i = 0; i < gor_polys_len(polys); i += w->whole ? 1 : 1 + gor_polys_len(polys) / 4) {
        if (i == 0 || w->whole) NOTE_TEXT(gor_polys_format(polys, i, GOR_SYNTAX_JULIA, text, size, &size));
        STEP(gor_polys_coefficients(polys, i, &vec));
        take_vec(w, vec);
    }
    gor_polys_free(polys);
}

static inline void take_decomposition(work *w, gor_decomposition *d) {
    gor_vec *vec;
    STEP(gor_decomposition_points(d, &vec));
    take_vec(w, vec);
    STEP(gor_decomposition_weights(d, &vec));
    take_vec(w, vec);
    gor_decomposition_free(d);
}

// Non-zero elements: small integers over the rationals, and of modulus 1 over the complex numbers.
static inline gor_vec *random_vec(work *w, const gor_field *field, size_t len) {
    int32_t kind = gor_field_kind(field);
    uint64_t size = kind == GOR_FIELD_RATIONAL ? 1000 : 1, *words = malloc(8 * len + 1);
    double *doubles = malloc(16 * len + 1);
    gor_vec *vec;
    for (uint32_t i = 0; kind <= GOR_FIELD_EXTENSION && i < gor_field_degree(field); i++) {
        size *= gor_field_characteristic(field);
    }
    for (size_t i = 0; i < len; i++) {
        double angle = (double)(draw(w) % 62831) / 1e4;
        words[i] = size > 2 ? 1 + draw(w) % (size - 1) : draw(w) % 2;
        doubles[kind == GOR_FIELD_REAL ? i : 2 * i] = cos(angle);
        if (kind == GOR_FIELD_COMPLEX) doubles[2 * i + 1] = sin(angle);
    }
    STEP(kind == GOR_FIELD_REAL      ? gor_vec_from_f64(field, doubles, len, &vec)
         : kind == GOR_FIELD_COMPLEX ? gor_vec_from_c64(field, doubles, len, &vec)
                                     : gor_vec_from_u64(field, words, len, &vec));
    free(words);
    free(doubles);
    return vec;
}

static inline uint32_t *monomials(work *w, size_t nvars, uint32_t degree, size_t *count) {
    size_t words;
    OK(gor_monomials(nvars, degree, NULL, 0, &words));
    uint32_t *list = malloc(words * sizeof *list);
    STEP(gor_monomials(nvars, degree, list, words, NULL));
    *count = words / nvars;
    return list;
}

static inline gor_oracle *planted(work *w, const gor_field *field, size_t nvars, size_t rank) {
    gor_vec *points = random_vec(w, field, nvars * rank), *weights = random_vec(w, field, rank);
    gor_oracle *oracle;
    STEP(gor_oracle_from_points(nvars, points, weights, &oracle));
    gor_vec_free(points);
    gor_vec_free(weights);
    return oracle;
}

static inline void take_sparse(work *w, const gor_algebra *algebra) {
    size_t count, *starts = malloc((gor_algebra_rank(algebra) + 1) * sizeof *starts);
    gor_vec *values;
    STEP(gor_algebra_multiplication_sparse(algebra, 0, w->options, NULL, NULL, 0, &count, NULL));
    size_t *rows = memset(malloc(count * sizeof *rows + 1), 0xff, count * sizeof *rows);
    STEP(gor_algebra_multiplication_sparse(algebra, 0, w->options, starts, rows, count, NULL, &values));
    for (size_t i = 0; i < count; i++) note(w, rows[i]);
    take_vec(w, values);
    free(rows);
    free(starts);
}

// Replaces an algebra by the one that its saved bytes give.
static inline void reload(work *w, gor_algebra **algebra) {
    size_t len;
    STEP(gor_algebra_save(*algebra, w->options, NULL, 0, &len));
    uint8_t *bytes = malloc(len);
    STEP(gor_algebra_save(*algebra, w->options, bytes, len, NULL));
    for (size_t i = 0; i < len; i++) note(w, bytes[i]);
    gor_algebra_free(*algebra);
    STEP(gor_algebra_load(bytes, len, w->options, algebra));
    free(bytes);
}

// Asks a whole algebra for all that it has, but does not free it.
static inline void question(work *w, const gor_algebra *algebra) {
    uint32_t far[8] = {50, 3, 1};
    gor_polys *polys;
    gor_vec *vec;
    gor_decomposition *d;
    size_t words = gor_algebra_rank(algebra) * gor_algebra_nvars(algebra);
    uint32_t *pivots = malloc(words * sizeof *pivots);
    STEP(gor_algebra_pivots_with(algebra, w->options, pivots, words, NULL));
    for (size_t i = 0; i < words; i++) note(w, pivots[i]);
    free(pivots);
    STEP(gor_algebra_relations_with(algebra, w->options, &polys));
    take_polys(w, polys);
    STEP(gor_algebra_p(algebra, w->options, &polys));
    take_polys(w, polys);
    STEP(gor_algebra_q(algebra, w->options, &polys));
    take_polys(w, polys);
    STEP(gor_algebra_groebner(algebra, w->options, &polys));
    take_polys(w, polys);
    STEP(gor_algebra_multiplication(algebra, 0, GOR_BASIS_MONOMIAL, w->options, &vec));
    take_vec(w, vec);
    STEP(gor_algebra_multiplication(algebra, 0, GOR_BASIS_P, w->options, &vec));
    take_vec(w, vec);
    STEP(gor_algebra_multiplication(algebra, 0, GOR_BASIS_STABLE, w->options, &vec));
    take_vec(w, vec);
    take_sparse(w, algebra);
    for (int32_t basis = GOR_BASIS_P; basis <= GOR_BASIS_STABLE; basis++) {
        gor_vec *one, *functional;
        STEP(gor_algebra_realization(algebra, basis, w->options, &one, &functional));
        STEP(gor_algebra_multiply(algebra, 0, functional, w->options, &vec));
        take_vec(w, vec);
        take_vec(w, one);
        gor_vec_free(functional);
    }
    STEP(gor_algebra_moments(algebra, far, 1, w->options, &vec));
    take_vec(w, vec);
    STEP(gor_decompose(algebra, w->options, &d));
    STEP(gor_decomposition_idempotents_with(d, w->options, &polys));
    take_polys(w, polys);
    STEP(gor_decomposition_polynomial_weights(d, &polys));
    take_polys(w, polys);
    take_decomposition(w, d);
}

#include "job_list.h"

// Does a job, and returns the digest of its answers.
static inline uint64_t perform(work *w, const job *j) {
    gor_field *field;
    w->random = w->digest = 1;
    OK(gor_options_new(&w->options));
    if (w->threads) OK(gor_options_set_threads(w->options, w->threads));
    STEP(j->p == RATIONAL  ? gor_field_rational(&field)
         : j->p == REAL    ? gor_field_real(&field)
         : j->p == COMPLEX ? gor_field_complex(&field)
         : j->degree > 1   ? gor_field_extension(j->p, j->degree, 0, &field)
                           : gor_field_prime(j->p, &field));
    j->run(w, field, j->nvars, w->large ? j->large : j->small);
    gor_field_free(field);
    gor_options_free(w->options);
    return w->digest;
}

// The job after `j`, or with NULL the first one, that has this size. NULL at the end.
static inline const job *next_job(const job *j, int large) {
    for (j = j ? j + 1 : jobs; j->run; j++) {
        if (large ? j->large : j->small) return j;
    }
    return NULL;
}

// Does a job with the fault and without it: the answers must be the same.
static inline void withstand(work *w, const job *j) {
    work clean = {.large = w->large, .whole = w->whole};
    CHECK(perform(w, j) == perform(&clean, j));
}

#endif
