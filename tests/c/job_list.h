// The jobs themselves. jobs.h includes this file.

// A table by degree from planted points, its algebra, and all that it has.
static inline void table(work *w, const gor_field *field, size_t nvars, size_t rank) {
    size_t count = 0;
    uint32_t half = 0;
    while (count < rank * nvars) OK(gor_monomials(nvars, half++, NULL, 0, &count));
    uint32_t degree = 2 * half + 1, *exponents = monomials(w, nvars, degree, &count);
    gor_oracle *points = planted(w, field, nvars, rank), *oracle;
    gor_vec *values;
    gor_algebra *algebra;
    STEP(gor_oracle_moments(points, exponents, count, w->options, &values));
    STEP(gor_oracle_from_table(nvars, exponents, values, &oracle));
    gor_oracle_free(oracle);
    STEP(gor_oracle_from_degree(nvars, degree, values, &oracle));
    STEP(gor_border_basis(oracle, w->options, &algebra));
    CHECK(gor_algebra_verdict(algebra) == GOR_VERDICT_FLAT && gor_algebra_rank(algebra) > rank / 2);
    question(w, algebra);
    reload(w, &algebra);
    gor_polys *relations;
    STEP(gor_algebra_relations_with(algebra, w->options, &relations));
    take_polys(w, relations);
    gor_algebra_free(algebra);
    gor_oracle_free(oracle);
    gor_oracle_free(points);
    gor_vec_free(values);
    free(exponents);
}

static inline void table_lex(work *w, const gor_field *field, size_t nvars, size_t rank) {
    OK(gor_options_set_order(w->options, GOR_ORDER_LEX));
    table(w, field, nvars, rank);
}

// The Groebner basis of planted points, through its text, and all that a solver asks of it.
static inline void equations(work *w, const gor_field *field, size_t nvars, size_t rank) {
    gor_vec *points = random_vec(w, field, nvars * rank);
    gor_algebra *known, *algebra, *lex;
    gor_polys *basis, *form, *polys;
    gor_decomposition *d;
    size_t len = 0, needed;
    STEP(gor_vanishing_ideal(nvars, points, w->options, &known));
    STEP(gor_algebra_groebner(known, w->options, &basis));
    char *text = NULL;
    for (size_t i = 0; i < gor_polys_len(basis); i++, len += needed) {
        STEP(gor_polys_format(basis, i, GOR_SYNTAX_SINGULAR, NULL, 0, &needed));
        text = realloc(text, len + needed);
        STEP(gor_polys_format(basis, i, GOR_SYNTAX_SINGULAR, text + len, needed, NULL));
        if (len) text[len - 1] = ',';
    }
    gor_polys_free(basis);
    STEP(gor_polys_parse(field, nvars, NULL, text, w->options, &basis));
    STEP(gor_algebra_from_groebner(basis, w->options, &algebra));
    CHECK(gor_algebra_rank(algebra) == gor_algebra_rank(known));
    STEP(gor_algebra_parametrization(algebra, w->options, &form, &polys));
    take_polys(w, polys);
    STEP(gor_algebra_minimal_polynomials(algebra, form, w->options, &polys));
    take_polys(w, polys), take_polys(w, form);
    STEP(gor_decompose_in_field(algebra, w->options, &d));
    take_decomposition(w, d);
    OK(gor_options_set_order(w->options, GOR_ORDER_LEX));
    STEP(gor_algebra_reorder(algebra, w->options, &lex));
    STEP(gor_algebra_groebner(lex, w->options, &polys));
    take_polys(w, polys);
    gor_algebra_free(known), gor_algebra_free(algebra), gor_algebra_free(lex);
    gor_polys_free(basis), gor_vec_free(points), free(text);
}

// A box of random moments: a recurrence in one variable, and an incomplete result in more.
static inline void noise(work *w, const gor_field *field, size_t nvars, size_t side) {
    const size_t shape[] = {side, side};
    size_t words;
    gor_vec *values = random_vec(w, field, nvars == 1 ? side : side * side);
    gor_oracle *oracle;
    gor_algebra *algebra;
    gor_polys *relations;
    STEP(gor_oracle_from_grid(nvars, shape, values, &oracle));
    STEP(gor_border_basis(oracle, w->options, &algebra));
    reload(w, &algebra);
    STEP(gor_algebra_relations_with(algebra, w->options, &relations));
    STEP(gor_algebra_missing(algebra, w->options, NULL, 0, &words));
    note(w, words);
    take_polys(w, relations);
    gor_algebra_free(algebra);
    gor_oracle_free(oracle);
    gor_vec_free(values);
}

// Terms that are fed in two parts, and all that is asked of their recurrence.
static inline void sequence(work *w, const gor_field *field, size_t nvars, size_t order) {
    const char *const index[] = {gor_field_kind(field) == GOR_FIELD_RATIONAL ? "-20" : "-1e30"};
    gor_vec *first = random_vec(w, field, 2 * order - nvars), *last = random_vec(w, field, nvars), *term;
    gor_recurrence *recurrence;
    gor_algebra *algebra;
    gor_polys *polys;
    size_t count;
    STEP(gor_recurrence_new(field, &recurrence));
    STEP(gor_recurrence_push(recurrence, first, w->options));
    STEP(gor_recurrence_push(recurrence, last, w->options));
    CHECK(gor_recurrence_len(recurrence) == 2 * order && gor_recurrence_order(recurrence) == order);
    STEP(gor_recurrence_algebra(recurrence, w->options, &algebra));
    STEP(gor_algebra_term(algebra, index, w->options, &term));
    take_vec(w, term);
    STEP(gor_algebra_generating_function(algebra, w->options, &polys));
    take_polys(w, polys);
    STEP(gor_pade(first, (uint32_t)order / 2, (uint32_t)order, w->options, &polys));
    take_polys(w, polys);
    STEP(gor_algebra_confirmations(algebra, w->options, &count, 1, NULL));
    note(w, count);
    gor_algebra_free(algebra);
    gor_recurrence_free(recurrence);
    gor_vec_free(first), gor_vec_free(last);
}

// A table with a hole, alone and as one of two channels.
static inline void holed(work *w, const gor_field *field, size_t nvars, size_t half) {
    size_t count, rank;
    free(monomials(w, nvars, (uint32_t)half - 1, &rank));
    uint32_t *exponents = monomials(w, nvars, 2 * (uint32_t)half + 1, &count);
    memcpy(exponents + rank * nvars, exponents + --count * nvars, nvars * sizeof *exponents);
    gor_oracle *points = planted(w, field, nvars, rank), *oracles[2];
    gor_vec *values;
    STEP(gor_oracle_moments(points, exponents, count, w->options, &values));
    STEP(gor_oracle_from_table(nvars, exponents, values, &oracles[0]));
    STEP(gor_oracle_from_channels((const gor_oracle *[]){oracles[0], points}, 2, &oracles[1]));
    for (size_t k = 0; k < 2; k++) {
        gor_algebra *algebra;
        gor_decomposition *d;
        gor_polys *polys;
        STEP(gor_border_basis(oracles[k], w->options, &algebra));
        reload(w, &algebra);
        STEP(gor_decompose(algebra, w->options, &d));
        STEP(gor_decomposition_closed_form(d, w->options, &polys));
        CHECK(gor_polys_len(polys) == rank);
        take_polys(w, polys);
        take_decomposition(w, d);
        gor_algebra_free(algebra);
    }
    gor_oracle_free(oracles[0]), gor_oracle_free(oracles[1]), gor_oracle_free(points);
    gor_vec_free(values);
    free(exponents);
}

// A box of samples of six waves, with noise.
static inline void signal_fit(work *w, const gor_field *field, size_t nvars, size_t side) {
    const size_t shape[] = {side, side}, count = nvars == 1 ? side : side * side;
    double *samples = malloc(count * sizeof *samples);
    gor_vec *values, *vec;
    gor_oracle *oracle;
    gor_algebra *algebra;
    gor_decomposition *d;
    for (size_t i = 0; i < count; i++) {
        double x = (double)(i % side), y = (double)(i / side);
        samples[i] = cos(0.5 * x + y) + cos(1.4 * x - 2 * y) + cos(2.5 * x) +
                     (double)(draw(w) % 101) / 1e5 - 5e-4;
    }
    STEP(gor_vec_from_f64(field, samples, count, &values));
    STEP(gor_oracle_from_grid(nvars, shape, values, &oracle));
    STEP(gor_border_basis(oracle, w->options, &algebra));
    CHECK(gor_algebra_rank(algebra) == 6);
    reload(w, &algebra);
    STEP(gor_algebra_singular_values(algebra, w->options, &vec));
    take_vec(w, vec);
    STEP(gor_decompose(algebra, w->options, &d));
    STEP(gor_decomposition_standard_errors(d, w->options, &vec));
    take_vec(w, vec);
    take_decomposition(w, d);
    gor_algebra_free(algebra);
    gor_oracle_free(oracle);
    gor_vec_free(values);
    free(samples);
}

// Channels of two waves at uneven times, with error bars, in correlated noise and in the unit disc.
static inline void measured_fit(work *w, const gor_field *field, size_t count, size_t len) {
    double *times = malloc(3 * len * sizeof *times), *samples = times + len, *bars = samples + len;
    const double step = 1;
    double errors[16];
    gor_oracle *channels[4], *oracle;
    gor_vec *values, *deviations;
    gor_algebra *algebra, *last;
    gor_decomposition *d;
    for (size_t i = 0; i < len; i++) times[i] = (double)i + (double)(draw(w) % 101) / 300;
    for (size_t c = 0; c < count; c++) {
        for (size_t i = 0; i < len; i++) {
            bars[i] = (double)(1 + i % 3);
            samples[i] = cos(0.5 * times[i] + (double)c) + cos(1.4 * times[i]) +
                         bars[i] * ((double)(draw(w) % 101) / 1e5 - 5e-4);
        }
        STEP(gor_vec_from_f64(field, samples, len, &values));
        STEP(gor_vec_from_f64(field, bars, len, &deviations));
        STEP(gor_oracle_from_samples(1, times, values, &oracle));
        STEP(gor_oracle_with_errors(oracle, deviations, &channels[c]));
        gor_oracle_free(oracle), gor_vec_free(values), gor_vec_free(deviations);
    }
    STEP(gor_oracle_from_channels((const gor_oracle *const *)channels, count, &oracle));
    OK(gor_options_set_noise(w->options, GOR_NOISE_CORRELATED));
    OK(gor_options_set_support(w->options, GOR_SUPPORT_DISC));
    STEP(gor_border_basis(oracle, w->options, &algebra));
    CHECK(gor_algebra_rank(algebra) == 4);
    reload(w, &algebra);
    STEP(gor_algebra_channel(algebra, count - 1, &last));
    STEP(gor_decompose(last, w->options, &d));
    STEP(gor_decomposition_mode_errors(d, &step, w->options, errors, 16, NULL));
    STEP(gor_decomposition_values_at(d, times, len, w->options, &values));
    take_vec(w, values);
    take_decomposition(w, d);
    gor_algebra_free(algebra), gor_algebra_free(last);
    gor_oracle_free(oracle);
    for (size_t c = 0; c < count; c++) gor_oracle_free(channels[c]);
    free(times);
}

// The moments of another oracle. Short of memory it fails like any callback, so the fault is
// lifted.
typedef struct {
    work *w;
    const gor_oracle *inner;
} relay;

static inline int32_t relayed(void *user, const gor_field *field, const uint32_t *exponents,
                              size_t count, gor_vec **values) {
    relay *self = user;
    (void)field;
    if (self->w->lift) self->w->lift(1);
    gor_status status = gor_oracle_moments(self->inner, exponents, count, NULL, values);
    if (self->w->lift) self->w->lift(0);
    return status;
}

// A callback without a degree.
static inline void callback(work *w, const gor_field *field, size_t nvars, size_t rank) {
    gor_oracle *points = planted(w, field, nvars, rank), *oracle;
    relay user = {w, points};
    gor_algebra *algebra;
    gor_polys *relations;
    STEP(gor_oracle_from_callback(field, nvars, relayed, &user, &oracle));
    STEP(gor_border_basis(oracle, w->options, &algebra));
    CHECK(gor_algebra_rank(algebra) == rank);
    STEP(gor_algebra_relations_with(algebra, w->options, &relations));
    take_polys(w, relations);
    gor_algebra_free(algebra);
    gor_oracle_free(oracle);
    gor_oracle_free(points);
}

// The same within a box, and far moments that are scattered over a larger one.
static inline void boxed(work *w, const gor_field *field, size_t nvars, size_t side) {
    const size_t sides[] = {side, side}, count = 4 * side;
    gor_oracle *points = planted(w, field, nvars, side), *oracle, *within;
    relay user = {w, points};
    gor_algebra *algebra;
    gor_vec *moments;
    uint32_t *far = malloc(nvars * count * sizeof *far);
    for (size_t i = 0; i < nvars * count; i++) far[i] = (uint32_t)(draw(w) % 5000);
    STEP(gor_oracle_from_callback(field, nvars, relayed, &user, &oracle));
    STEP(gor_oracle_within_grid(oracle, sides, &within));
    gor_oracle_free(oracle);
    STEP(gor_border_basis(within, w->options, &algebra));
    STEP(gor_algebra_moments(algebra, far, count, w->options, &moments));
    take_vec(w, moments);
    free(far);
    gor_algebra_free(algebra);
    gor_oracle_free(within);
    gor_oracle_free(points);
}

// Very many terms of a sequence of rank 2, and the normal form of a polynomial with as many.
static inline void many_terms(work *w, const gor_field *field, size_t nvars, size_t count) {
    gor_oracle *points = planted(w, field, nvars, 2);
    gor_algebra *algebra;
    gor_vec *terms;
    gor_polys *reduced;
    uint32_t *list = malloc(nvars * count * sizeof *list);
    for (size_t i = 0; i < nvars * count; i++) list[i] = (uint32_t)(nvars == 1 ? i : i % 2 ? i / 1000 : i % 1000);
    STEP(gor_border_basis(points, w->options, &algebra));
    STEP(gor_oracle_moments(points, list, count, w->options, &terms));
    take_vec(w, terms);
    STEP(gor_algebra_moments(algebra, list, count, w->options, &terms));
    STEP(gor_algebra_normal_form(algebra, list, terms, w->options, &reduced));
    take_polys(w, reduced);
    gor_algebra_free(algebra);
    gor_oracle_free(points);
    if (nvars == 1) {
        STEP(gor_oracle_from_grid(1, &count, terms, &points));
        STEP(gor_border_basis(points, w->options, &algebra));
        CHECK(gor_algebra_rank(algebra) == 2);
        gor_algebra_free(algebra);
        gor_oracle_free(points);
    }
    take_vec(w, terms);
    free(list);
}

// Numbers as text, the first of them a fraction of `len` digits, and their way back as doubles.
static inline void reading(work *w, const gor_field *field, size_t nvars, size_t len) {
    const char **texts = malloc(len * sizeof *texts);
    char *fraction = calloc(len + 1, 1);
    double *doubles = malloc(2 * len * sizeof *doubles);
    gor_vec *numbers, *part;
    gor_oracle *oracle;
    for (size_t i = 0; i < len; i++) {
        fraction[i] = i == len / 2 ? '/' : (char)('1' + draw(w) % 9);
        texts[i] = i == 0 ? fraction : i % 2 ? "0.1" : "-22/7";
    }
    STEP(gor_vec_from_str(field, texts, len, &numbers));
    STEP(gor_vec_get_c64(numbers, doubles, 2 * len, NULL));
    STEP(gor_vec_get_f64(numbers, doubles, len, NULL));
    CHECK(doubles[1] == (double)0.1 && doubles[2] == (double)(-22.0 / 7));
    STEP(gor_vec_slice(numbers, 1, len - 1, &part));
    take_vec(w, numbers);
    STEP(gor_oracle_from_points(nvars, part, NULL, &oracle));
    gor_vec_free(part);
    STEP(gor_oracle_moments(oracle, (const uint32_t[]){2}, 1, w->options, &part));
    take_vec(w, part);
    gor_oracle_free(oracle);
    free(doubles);
    free(fraction);
    free(texts);
}

// The complex roots of a recurrence with random rational terms.
static inline void roots(work *w, const gor_field *field, size_t nvars, size_t len) {
    gor_vec *terms = random_vec(w, field, len);
    gor_oracle *oracle;
    gor_algebra *algebra;
    gor_decomposition *d;
    STEP(gor_oracle_from_grid(nvars, &len, terms, &oracle));
    STEP(gor_border_basis(oracle, w->options, &algebra));
    STEP(gor_decompose_numeric(algebra, w->options, &d));
    double *modes = malloc(4 * len * sizeof *modes);
    STEP(gor_decomposition_modes(d, (const double[]){1}, modes, 4 * len, NULL));
    take_decomposition(w, d);
    free(modes);
    gor_algebra_free(algebra);
    gor_oracle_free(oracle);
    gor_vec_free(terms);
}

// Numbers as bytes and bits, on their way to an oracle and back.
static inline void packing(work *w, const gor_field *field, size_t nvars, size_t len) {
    gor_vec *given = random_vec(w, field, len), *back;
    int64_t *sizes = malloc(2 * len * sizeof *sizes);
    size_t count;
    gor_oracle *oracle;
    STEP(gor_vec_get_bytes(given, NULL, NULL, 0, &count));
    uint8_t *bytes = malloc(count);
    STEP(gor_vec_get_bytes(given, sizes, bytes, count, NULL));
    STEP(gor_vec_from_bytes(field, sizes, bytes, len, &back));
    STEP(gor_oracle_from_points(nvars, back, NULL, &oracle));
    gor_vec_free(back);
    STEP(gor_oracle_moments(oracle, (const uint32_t[]){1}, 1, w->options, &back));
    gor_oracle_free(oracle);
    take_vec(w, back);
    STEP(gor_vec_from_bits(field, bytes, len, &back));
    STEP(gor_vec_get_bits(back, bytes, count, NULL));
    STEP(gor_vec_get_i64(back, sizes, len, NULL));
    take_vec(w, back);
    gor_vec_free(given);
    free(bytes);
    free(sizes);
}

// Cells of `length` moments of Chebyshev's polynomials of the second kind, which are their own.
static inline void cells(work *w, size_t length, size_t count) {
    double *moments = calloc(2 * length * count + 2 * length, sizeof *moments);
    double *nodes = moments + length * count, *a = nodes + length * count, *b = a + length;
    size_t *ranks = malloc(count * sizeof *ranks);
    for (size_t i = 0; i < count; i++) moments[i * length] = 1;
    for (size_t k = 0; k < length; k++) b[k] = 1;
    STEP(gor_gauss_rules(moments, length, count, a, b, w->options, nodes, nodes + length / 2 * count, ranks));
    CHECK(ranks[count - 1] == length / 2 && fabs(nodes[0] + 2 * cos(acos(-1) / (double)(length / 2 + 1))) < 1e-14);
    free(ranks);
    free(moments);
}

static inline void rules(work *w, const gor_field *field, size_t nvars, size_t size) {
    (void)field, (void)nvars;
    cells(w, 8, 20 * size);
    cells(w, size, 1);
}

static inline void ideal(work *w, const gor_field *field, size_t nvars, size_t count) {
    gor_vec *points = random_vec(w, field, nvars * count);
    gor_algebra *algebra;
    STEP(gor_vanishing_ideal(nvars, points, w->options, &algebra));
    question(w, algebra);
    gor_polys *polys;
    STEP(gor_interpolation_polynomials(nvars, points, w->options, &polys));
    take_polys(w, polys);
    gor_vec *values = random_vec(w, field, count);
    STEP(gor_polynomial_through(nvars, points, values, w->options, &polys));
    take_polys(w, polys);
    gor_algebra_free(algebra);
    gor_vec_free(values);
    gor_vec_free(points);
}

// The sum of x1^(j mod 1024) x2^(j div 1024) over j < terms, which is a power of two.
typedef struct {
    work *w;
    uint64_t terms;
} black_box;

static inline int32_t evaluate(void *user, const gor_field *field, const gor_vec *points,
                               size_t count, gor_vec **values) {
    black_box *self = user;
    if (self->w->lift) self->w->lift(1);
    uint64_t *x = malloc(2 * count * sizeof *x), p = gor_field_characteristic(field);
    OK(gor_vec_get_u64(points, x, 2 * count, NULL));
    for (size_t i = 0; i < count; i++) {
        uint64_t product = 1, power = x[2 * i];
        for (uint64_t terms = 1; terms < self->terms; terms *= 2, power = times_modulo(power, power, p)) {
            if (terms == 1024) power = x[2 * i + 1];
            product = times_modulo(product, 1 + power, p);
        }
        x[i] = product;
    }
    OK(gor_vec_from_u64(field, x, count, values));
    free(x);
    if (self->w->lift) self->w->lift(0);
    return 0;
}

static inline void interpolation(work *w, const gor_field *field, size_t nvars, size_t terms) {
    const uint32_t bounds[] = {1023, 63};
    black_box user = {w, terms};
    gor_polys *polys;
    size_t words;
    OK(gor_options_set_modular(w->options, gor_field_kind(field) == GOR_FIELD_RATIONAL));
    STEP(gor_interpolate(field, nvars, bounds, evaluate, &user, w->options, &polys));
    OK(gor_polys_exponents(polys, 0, NULL, 0, &words));
    CHECK(words == nvars * terms);
    take_polys(w, polys);
    const int32_t lower[] = {-1, 0}, upper[] = {1023, 63};
    user.terms /= 4;
    STEP(gor_interpolate_laurent(field, nvars, lower, upper, evaluate, &user, w->options, &polys));
    take_polys(w, polys);
}

// That sum over x1 - 2^61 x2^2, whose coefficient takes a second prime. Some probes fail.
static inline int32_t divide(void *user, const gor_field *field, const gor_vec *points, size_t count,
                             gor_vec **values, uint8_t *dropped) {
    const work *w = ((black_box *)user)->w;
    evaluate(user, field, points, count, values);
    if (w->lift) w->lift(1);
    uint64_t *x = malloc(3 * count * sizeof *x), *y = x + 2 * count, p = gor_field_characteristic(field);
    OK(gor_vec_get_u64(points, x, 2 * count, NULL));
    OK(gor_vec_get_u64(*values, y, count, NULL));
    for (size_t i = 0; i < count; i++) {
        const uint64_t square = times_modulo(x[2 * i + 1], x[2 * i + 1], p);
        const uint64_t bottom = (x[2 * i] + p - times_modulo(square, (uint64_t)1 << 61, p)) % p;
        dropped[i] = bottom == 0 || x[2 * i] % 29 == 0;
        y[i] = times_modulo(y[i], inverse_modulo(bottom, p), p);
    }
    gor_vec_free(*values);
    OK(gor_vec_from_u64(field, y, count, values));
    free(x);
    if (w->lift) w->lift(0);
    return 0;
}

static inline void fraction(work *w, const gor_field *field, size_t nvars, size_t terms) {
    black_box user = {w, terms};
    gor_polys *top, *bottom;
    size_t words;
    STEP(gor_reconstruct(field, nvars, 1, divide, &user, w->options, &top, &bottom));
    OK(gor_polys_exponents(top, 0, NULL, 0, &words));
    CHECK(words == nvars * terms);
    take_polys(w, top), take_polys(w, bottom);
}

// The sum of the powers of nvars linear forms (1, t, t^2, ...), as a tensor.
static inline void tensor(work *w, const gor_field *field, size_t degree, size_t nvars) {
    size_t count = 1;
    for (size_t k = 0; k < degree; k++) count *= nvars;
    uint32_t *powers = calloc(count, sizeof *powers);
    for (size_t i = 0; i < count; i++) {
        for (size_t rest = i; rest > 0; rest /= nvars) powers[i] += (uint32_t)(rest % nvars);
    }
    gor_oracle *curve = planted(w, field, 1, nvars);
    gor_vec *entries;
    gor_decomposition *d;
    STEP(gor_oracle_moments(curve, powers, count, w->options, &entries));
    STEP(gor_waring_tensor(nvars, (uint32_t)degree, entries, w->options, &d));
    CHECK(gor_decomposition_len(d) == nvars);
    take_decomposition(w, d);
    gor_vec_free(entries);
    gor_oracle_free(curve);
    free(powers);
}

// A random form in two variables, of odd degree.
static inline void binary_form(work *w, const gor_field *field, size_t nvars, size_t degree) {
    uint32_t *exponents = malloc(2 * (degree + 1) * sizeof *exponents);
    gor_vec *coefficients = random_vec(w, field, degree + 1);
    gor_decomposition *d;
    for (size_t i = 0; i <= degree; i++) exponents[2 * i] = (uint32_t)i, exponents[2 * i + 1] = (uint32_t)(degree - i);
    STEP(gor_waring(nvars, exponents, coefficients, w->options, &d));
    take_decomposition(w, d);
    gor_vec_free(coefficients);
    free(exponents);
}

// Encodes, then decodes a word with one error and as many erasures as are left. Frees the code.
static inline void transmit(work *w, gor_code *code) {
    gor_field *field;
    STEP(gor_code_field(code, &field));
    size_t length = gor_code_length(code), count = gor_code_distance(code) - 3;
    size_t *erasures = malloc(count * sizeof *erasures + 1);
    uint64_t *word = malloc(length * sizeof *word);
    gor_vec *message = random_vec(w, field, gor_code_dimension(code)), *sent, *received, *decoded;
    STEP(gor_code_encode_with(code, message, w->options, &sent));
    STEP(gor_vec_get_u64(sent, word, length, NULL));
    word[0] = !word[0];
    for (size_t i = 0; i < count; i++) word[erasures[i] = i + 1] = 0;
    STEP(gor_vec_from_u64(field, word, length, &received));
    STEP(gor_code_correct(code, received, erasures, count, w->options, &decoded, NULL, 0, &length));
    note(w, length);
    take_vec(w, decoded);
    STEP(gor_code_decode(code, received, erasures, count, w->options, &decoded));
    gor_vec_free(message);
    STEP(gor_code_message(code, decoded, w->options, &message));
    take_vec(w, message);
    gor_vec_free(decoded);
    gor_vec_free(received);
    gor_vec_free(sent);
    gor_code_free(code);
    gor_field_free(field);
    free(word);
    free(erasures);
}

// Over GF(998244353), where 3 is a generator.
static inline void reed_solomon(work *w, const gor_field *field, size_t nvars, size_t length) {
    gor_code *code;
    gor_vec *points;
    uint64_t *distinct = malloc(length * sizeof *distinct);
    for (size_t i = 0; i < length; i++) distinct[i] = i;
    STEP(gor_code_reed_solomon_with(field, length, length / 2, 3, nvars, w->options, &code));
    transmit(w, code);
    STEP(gor_vec_from_u64(field, distinct, length, &points));
    STEP(gor_code_evaluation(points, length / 2, w->options, &code));
    transmit(w, code);
    gor_vec_free(points);
    free(distinct);
}

// Words of 16-bit symbols, each with one error.
static inline void batch(work *w, const gor_field *field, size_t nvars, size_t count) {
    enum { LENGTH = 40 };
    uint16_t *words = calloc(count * LENGTH, sizeof *words);
    gor_status *statuses = malloc(count * sizeof *statuses);
    gor_code *code;
    STEP(gor_code_reed_solomon(field, LENGTH, 32, 2, nvars, &code));
    STEP(gor_code_encode_u16(code, words, count, w->options));
    for (size_t i = 0; i < count; i++) words[i * LENGTH + i % LENGTH] = 1;
    STEP(gor_code_decode_u16(code, words, count, NULL, w->options, statuses, NULL));
    for (size_t i = 0; i < count; i++) CHECK(!statuses[i] && !words[i * LENGTH + i % LENGTH]);
    gor_code_free(code);
    free(statuses);
    free(words);
}

// Words of bytes in the code of CCSDS, each with one error.
static inline void frames(work *w, const gor_field *field, size_t nvars, size_t count) {
    uint8_t *words = calloc(count, 255);
    gor_status *statuses = malloc(count * sizeof *statuses);
    gor_code *code;
    (void)field, (void)nvars;
    STEP(gor_code_ccsds(255, 223, &code));
    for (size_t i = 0; i < count; i++) words[255 * i + 1] = (uint8_t)draw(w);
    STEP(gor_code_encode_u8(code, words, count, w->options));
    for (size_t i = 0; i < count; i++) words[255 * i] = 1;
    STEP(gor_code_decode_u8(code, words, count, NULL, w->options, statuses, NULL));
    for (size_t i = 0; i < count; i++) CHECK(!statuses[i] && !words[255 * i]), note(w, words[255 * i + 254]);
    STEP(gor_code_encode_interleaved(code, words, count / 20, 5, w->options));
    words[0] = 1;
    STEP(gor_code_decode_interleaved(code, words, count / 20, 5, NULL, w->options, statuses, NULL));
    CHECK(!statuses[0] && !words[0]), note(w, words[5 * 255 - 1]);
    gor_code_free(code);
    free(statuses);
    free(words);
}

// Sectors of 512 bytes in a BCH code, each with one error, apart from their parity and then with it.
static inline void sectors(work *w, const gor_field *field, size_t errors, size_t count) {
    const size_t checks = errors * gor_field_degree(field) / 8, whole = 512 + checks;
    uint8_t *words = calloc(count, whole), *parity = words + 512 * count;
    gor_status *statuses = malloc(count * sizeof *statuses);
    gor_code *code;
    STEP(gor_code_bch(field, 8 * whole, errors, w->options, &code));
    for (size_t i = 0; i < count; i++) words[512 * i + 1] = (uint8_t)draw(w);
    STEP(gor_code_encode_split(code, words, parity, count, GOR_BITS_LSB_FIRST, w->options));
    for (size_t i = 0; i < count; i++) words[512 * i] = 1;
    STEP(gor_code_decode_split(code, words, parity, count, GOR_BITS_LSB_FIRST, w->options, statuses, NULL));
    for (size_t i = 0; i < count; i++) CHECK(!statuses[i] && !words[512 * i]), note(w, parity[checks * i]);
    STEP(gor_code_encode_packed(code, words, count, GOR_BITS_MSB_FIRST, w->options));
    words[0] = 7;
    STEP(gor_code_decode_packed(code, words, count, GOR_BITS_MSB_FIRST, w->options, statuses, NULL));
    CHECK(!statuses[0] && !words[0]), note(w, words[512]);
    free(statuses);
    free(words);
    transmit(w, code);
}

static inline void hermitian(work *w, const gor_field *field, size_t nvars, size_t dimension) {
    gor_code *code;
    (void)nvars;
    STEP(gor_code_hermitian(field, dimension, w->options, &code));
    transmit(w, code);
}

static inline void point_code(work *w, const gor_field *field, size_t nvars, size_t length) {
    size_t count;
    uint32_t *checks = monomials(w, nvars, 3, &count);
    gor_vec *points = random_vec(w, field, nvars * length);
    gor_code *code;
    STEP(gor_code_from_points(nvars, points, checks, count, w->options, &code));
    transmit(w, code);
    gor_vec_free(points);
    free(checks);
}

// The checks lack the exponent 0, so the code is decoded through a chart.
static inline void shifted_code(work *w, const gor_field *field, size_t nvars, size_t length) {
    const uint32_t checks[] = {1, 2, 3, 4, 5, 6, 9};
    gor_vec *points = random_vec(w, field, length);
    gor_code *code;
    STEP(gor_code_from_points(nvars, points, checks, 7, w->options, &code));
    transmit(w, code);
    gor_vec_free(points);
}

// The characteristic of a job, or one of these.
enum { RATIONAL, REAL, COMPLEX = 4 };
#define LARGE_PRIME (UINT64_MAX - 58)

typedef struct {
    const char *name;
    void (*run)(work *, const gor_field *, size_t nvars, size_t size);
    uint64_t p;
    uint32_t degree;
    size_t nvars, small, large;  // a size of 0 leaves the job out
} job;

static const job jobs[] = {
    {"table, GF(32003)", table, 32003, 1, 2, 20, 700},
    {"table, GF(32003), 1 variable", table, 32003, 1, 1, 20, 700},
    {"table, 64-bit prime", table, LARGE_PRIME, 1, 3, 10, 400},
    {"table, GF(256)", table, 2, 8, 2, 6, 400},
    {"table, rationals", table, RATIONAL, 1, 2, 3, 40},
    {"table, lex", table_lex, 998244353, 1, 2, 10, 400},
    {"table, complex", table, COMPLEX, 1, 2, 4, 120},
    {"signal, real", signal_fit, REAL, 1, 1, 60, 50000},
    {"signal, complex, 2 variables", signal_fit, COMPLEX, 1, 2, 9, 100},
    {"measured channels", measured_fit, REAL, 1, 2, 70, 20000},
    {"recurrence, GF(2)", noise, 2, 1, 1, 300, 400000},
    {"recurrence, GF(998244353)", noise, 998244353, 1, 1, 300, 100000},
    {"recurrence, rationals", noise, RATIONAL, 1, 1, 12, 600},
    {"sequence, GF(998244353)", sequence, 998244353, 1, 1, 70, 20000},
    {"sequence, rationals", sequence, RATIONAL, 1, 1, 4, 0},
    {"a hole, 1 variable", holed, 998244353, 1, 1, 6, 300},
    {"a hole, 2 variables", holed, 998244353, 1, 2, 3, 20},
    {"incomplete, GF(3)", noise, 3, 1, 2, 6, 60},
    {"callback, GF(32003)", callback, 32003, 1, 2, 10, 900},
    {"callback, many variables", callback, 998244353, 1, 30, 2, 40},
    {"callback within a grid", boxed, 32003, 1, 2, 8, 400},
    {"many terms, 1 variable", many_terms, 998244353, 1, 1, 300, 4000000},
    {"many terms, 2 variables", many_terms, 32003, 1, 2, 300, 1000000},
    {"text, rationals", reading, RATIONAL, 1, 1, 20, 200000},
    {"text, real", reading, REAL, 1, 1, 20, 200000},
    {"roots, rationals", roots, RATIONAL, 1, 1, 8, 200},
    {"bytes, rationals", packing, RATIONAL, 1, 1, 10, 200000},
    {"Gauss rules", rules, REAL, 1, 1, 12, 3000},
    {"ideal, GF(32003)", ideal, 32003, 1, 3, 12, 700},
    {"ideal, rationals", ideal, RATIONAL, 1, 2, 4, 40},
    {"equations, 2 variables", equations, 998244353, 1, 2, 8, 500},
    {"equations, 6 variables", equations, 998244353, 1, 6, 32, 300},
    {"equations, rationals", equations, RATIONAL, 1, 2, 3, 20},
    {"interpolation, GF(998244353)", interpolation, 998244353, 1, 2, 8, 16384},
    {"interpolation, by primes", interpolation, RATIONAL, 1, 2, 4, 8192},
    {"rational function, GF(998244353)", fraction, 998244353, 1, 2, 4, 8192},
    {"rational function, by primes", fraction, RATIONAL, 1, 2, 4, 4096},
    {"Waring, GF(998244353)", tensor, 998244353, 1, 5, 3, 14},
    {"Waring, complex", tensor, COMPLEX, 1, 5, 3, 10},
    {"Waring, binary", binary_form, 998244353, 1, 2, 5, 301},
    {"CCSDS batch", frames, 2, 8, 1, 20, 20000},
    {"Reed-Solomon", reed_solomon, 998244353, 1, 1, 40, 60000},
    {"Reed-Solomon batch", batch, 2, 16, 1, 50, 400000},
    {"BCH sectors", sectors, 2, 13, 8, 3, 20000},
    {"BCH sectors, no tables", sectors, 2, 24, 3, 1, 0},
    {"Hermitian code", hermitian, 2, 4, 2, 44, 0},
    {"Hermitian code, GF(121)", hermitian, 11, 2, 2, 0, 1200},
    {"code from points", point_code, 32003, 1, 2, 20, 800},
    {"code from points, shifted", shifted_code, 998244353, 1, 1, 12, 200},
    {NULL, NULL, 0, 0, 0, 0, 0},
};
