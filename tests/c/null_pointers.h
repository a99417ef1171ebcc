// The list for null_pointers.c: each exported function once. NEED marks a pointer that must not be
// NULL, MAY one that can be, and OUT an output handle.

static gor_options *options;

static int32_t carry_on(void *user, size_t done, size_t total) {
    (void)user, (void)done, (void)total;
    return 0;
}

static int32_t ones(const gor_field *field, size_t count, gor_vec **values) {
    uint64_t *list = malloc(count * sizeof *list);
    for (size_t i = 0; i < count; i++) list[i] = 1;
    gor_status status = gor_vec_from_u64(field, list, count, values);
    free(list);
    return status;
}

static int32_t moments(void *user, const gor_field *field, const uint32_t *exponents, size_t count,
                       gor_vec **values) {
    (void)user, (void)exponents;
    return ones(field, count, values);
}

static int32_t evaluate(void *user, const gor_field *field, const gor_vec *points, size_t count,
                        gor_vec **values) {
    (void)user, (void)points;
    return ones(field, count, values);
}

static const uint64_t terms[] = {2, 3, 5, 9, 17, 33};  // 1 + 2^n
static const uint32_t powers[] = {0, 1, 2, 3, 4, 5};
static const size_t six = 6;

static void sweep_options(void) {
    gor_options *o;
    OK(gor_options_new(&o));
    SWEEP(gor_options_new, OUT(options));
    SWEEP(gor_options_set_degree, NEED(o), 4);
    SWEEP(gor_options_set_max_rank, NEED(o), 4);
    SWEEP(gor_options_set_rank, NEED(o), 4);
    SWEEP(gor_options_set_tolerance, NEED(o), 0.5);
    SWEEP(gor_options_set_order, NEED(o), GOR_ORDER_LEX);
    SWEEP(gor_options_set_modular, NEED(o), 1);
    SWEEP(gor_options_set_threads, NEED(o), 4);
    SWEEP(gor_options_set_seed, NEED(o), 4);
    SWEEP(gor_options_set_memory_limit, NEED(o), 4);
    SWEEP(gor_options_set_progress, NEED(o), MAY(carry_on), MAY(room));
    FREE(gor_options_free, o);
}

static void sweep_values(void) {
    const char *const texts[] = {"1", NULL};
    const int64_t negative = -1;
    const double doubles[] = {1, 2};
    gor_field *gf256, *complex;
    gor_vec *bytes, *numbers, *none;
    SWEEP(gor_field_prime, 7, OUT(field));
    SWEEP(gor_field_extension, 2, 8, 0x11d, OUT(field));
    SWEEP(gor_field_rational, OUT(field));
    SWEEP(gor_field_real, OUT(field));
    SWEEP(gor_field_complex, OUT(field));
    OK(gor_field_extension(2, 8, 0x11d, &gf256));
    OK(gor_field_complex(&complex));
    GETTER(gor_field_kind, gf256, GOR_FIELD_EXTENSION);
    GETTER(gor_field_characteristic, gf256, 2);
    GETTER(gor_field_degree, gf256, 8);
    GETTER(gor_field_modulus, gf256, 0x11d);

    SWEEP(gor_vec_from_u64, NEED(gf256), NEED(terms), 6, OUT(vec));
    SWEEP(gor_vec_from_i64, NEED(gf256), NEED(&negative), 1, OUT(vec));
    SWEEP(gor_vec_from_f64, NEED(complex), NEED(doubles), 2, OUT(vec));
    SWEEP(gor_vec_from_c64, NEED(complex), NEED(doubles), 1, OUT(vec));
    SWEEP(gor_vec_from_str, NEED(complex), NEED(texts), 1, OUT(vec));
    FAILS(gor_vec_from_str(complex, texts, 2, &none), GOR_NULL_POINTER, "1");
    OK(gor_vec_from_u64(gf256, terms, 6, &bytes));
    OK(gor_vec_from_u64(complex, terms, 6, &numbers));
    GETTER(gor_vec_len, bytes, 6);
    SWEEP(gor_vec_field, NEED(bytes), OUT(field));
    SWEEP(gor_vec_get_u64, NEED(bytes), BUFFER);
    SWEEP(gor_vec_get_f64, NEED(numbers), BUFFER);
    SWEEP(gor_vec_get_c64, NEED(numbers), BUFFER);
    SWEEP(gor_vec_get_str, NEED(bytes), 0, BUFFER);
    FREE(gor_vec_free, bytes);
    FREE(gor_field_free, gf256);
    gor_vec_free(numbers);
    gor_field_free(complex);
}

static void sweep_polys(gor_polys *polys) {
    GETTER(gor_polys_len, polys, 1);
    GETTER(gor_polys_nvars, polys, 1);
    SWEEP(gor_polys_exponents, NEED(polys), 0, BUFFER);
    SWEEP(gor_polys_coefficients, NEED(polys), 0, OUT(vec));
    SWEEP(gor_polys_format, NEED(polys), 0, GOR_SYNTAX_JULIA, BUFFER);
    FREE(gor_polys_free, polys);
}

static void sweep_decomposition(const gor_algebra *algebra) {
    gor_decomposition *d;
    SWEEP(gor_decompose, NEED(algebra), OPTIONS, OUT(decomposition));
    SWEEP(gor_decompose_numeric, NEED(algebra), OPTIONS, OUT(decomposition));
    OK(gor_decompose(algebra, NULL, &d));
    GETTER(gor_decomposition_len, d, 2);
    GETTER(gor_decomposition_nvars, d, 1);
    GETTER(gor_decomposition_lower_bound, d, 2);
    SWEEP(gor_decomposition_points, NEED(d), OUT(vec));
    SWEEP(gor_decomposition_weights, NEED(d), OUT(vec));
    SWEEP(gor_decomposition_multiplicities, NEED(d), BUFFER);
    SWEEP(gor_decomposition_polynomial_weights, NEED(d), OUT(polys));
    SWEEP(gor_decomposition_idempotents, NEED(d), OUT(polys));
    SWEEP(gor_decomposition_idempotents_with, NEED(d), OPTIONS, OUT(polys));
    CHECK(gor_decomposition_residual(d) == 0 && isnan(gor_decomposition_residual(NULL)));
    nulls += strike("gor_decomposition_residual");
    FREE(gor_decomposition_free, d);
}

static void sweep_algebra(const gor_field *rationals, const gor_vec *values) {
    gor_oracle *oracle;
    gor_algebra *a;
    gor_polys *polys;
    SWEEP(gor_monomials, 2, 2, BUFFER);
    SWEEP(gor_oracle_from_degree, 1, 5, NEED(values), OUT(oracle));
    SWEEP(gor_oracle_from_grid, 1, NEED(&six), NEED(values), OUT(oracle));
    SWEEP(gor_oracle_from_table, 1, NEED(powers), NEED(values), OUT(oracle));
    SWEEP(gor_oracle_from_points, 1, NEED(values), MAY(values), OUT(oracle));
    SWEEP(gor_oracle_from_callback, NEED(rationals), 1, NEED(moments), MAY(room), OUT(oracle));
    OK(gor_oracle_from_degree(1, 5, values, &oracle));
    SWEEP(gor_oracle_moments, NEED(oracle), NEED(powers), 2, OPTIONS, OUT(vec));
    SWEEP(gor_border_basis, NEED(oracle), OPTIONS, OUT(algebra));
    OK(gor_border_basis(oracle, NULL, &a));
    FREE(gor_oracle_free, oracle);

    GETTER(gor_algebra_verdict, a, GOR_VERDICT_FLAT);
    GETTER(gor_algebra_nvars, a, 1);
    GETTER(gor_algebra_rank, a, 2);
    SWEEP(gor_algebra_field, NEED(a), OUT(field));
    SWEEP(gor_algebra_basis, NEED(a), BUFFER);
    SWEEP(gor_algebra_pivots, NEED(a), BUFFER);
    SWEEP(gor_algebra_pivots_with, NEED(a), OPTIONS, BUFFER);
    SWEEP(gor_algebra_border, NEED(a), BUFFER);
    SWEEP(gor_algebra_missing, NEED(a), OPTIONS, BUFFER);
    SWEEP(gor_algebra_relations, NEED(a), OUT(polys));
    SWEEP(gor_algebra_relations_with, NEED(a), OPTIONS, OUT(polys));
    SWEEP(gor_algebra_p, NEED(a), OPTIONS, OUT(polys));
    SWEEP(gor_algebra_q, NEED(a), OPTIONS, OUT(polys));
    SWEEP(gor_algebra_groebner, NEED(a), OPTIONS, OUT(polys));
    SWEEP(gor_algebra_multiplication, NEED(a), 0, GOR_BASIS_P, OPTIONS, OUT(vec));
    SWEEP(gor_algebra_moments, NEED(a), NEED(powers), 2, OPTIONS, OUT(vec));
    SWEEP(gor_algebra_normal_form, NEED(a), NEED(powers), NEED(values), OPTIONS, OUT(polys));
    OK(gor_algebra_relations(a, &polys));
    sweep_polys(polys);
    sweep_decomposition(a);
    FREE(gor_algebra_free, a);

    SWEEP(gor_vanishing_ideal, 1, NEED(values), OPTIONS, OUT(algebra));
    SWEEP(gor_interpolation_polynomials, 1, NEED(values), OPTIONS, OUT(polys));
    SWEEP(gor_polynomial_through, 1, NEED(values), NEED(values), OPTIONS, OUT(polys));
}

static void sweep_measured(void) {
    const double step = 1;
    gor_field *real;
    gor_vec *values;
    gor_oracle *oracle;
    gor_options *o;
    gor_algebra *a;
    gor_decomposition *d;
    OK(gor_field_real(&real));
    OK(gor_vec_from_u64(real, terms, 6, &values));
    OK(gor_oracle_from_degree(1, 5, values, &oracle));
    OK(gor_border_basis(oracle, NULL, &a));
    OK(gor_decompose(a, NULL, &d));
    OK(gor_options_new(&o));
    SWEEP(gor_options_set_known_points, NEED(o), NEED(values));
    SWEEP(gor_algebra_singular_values, NEED(a), OPTIONS, OUT(vec));
    SWEEP(gor_decomposition_standard_errors, NEED(d), OPTIONS, OUT(vec));
    SWEEP(gor_decomposition_modes, NEED(d), NEED(&step), BUFFER);
    CHECK(gor_algebra_noise(a) < 1e-9 && isnan(gor_algebra_noise(NULL)));
    nulls += strike("gor_algebra_noise");
    gor_options_free(o);
    gor_decomposition_free(d);
    gor_algebra_free(a);
    gor_oracle_free(oracle);
    gor_vec_free(values);
    gor_field_free(real);
}

static void sweep_applications(const gor_field *rationals) {
    const uint32_t cubes[] = {3, 0, 0, 3};
    const uint64_t symmetric[] = {2, 3, 3, 5};
    const int32_t lower = -2, upper = 2;
    gor_vec *two, *matrix;
    OK(gor_vec_from_u64(rationals, terms, 2, &two));
    OK(gor_vec_from_u64(rationals, symmetric, 4, &matrix));
    SWEEP(gor_waring, 2, NEED(cubes), NEED(two), OPTIONS, OUT(decomposition));
    SWEEP(gor_waring_tensor, 2, 2, NEED(matrix), OPTIONS, OUT(decomposition));
    SWEEP(gor_interpolate, NEED(rationals), 1, NEED(cubes), NEED(evaluate), MAY(room), OPTIONS,
          OUT(polys));
    SWEEP(gor_interpolate_laurent, NEED(rationals), 1, NEED(&lower), NEED(&upper), NEED(evaluate),
          MAY(room), OPTIONS, OUT(polys));
    gor_vec_free(two);
    gor_vec_free(matrix);
}

static void sweep_codes(void) {
    uint8_t bytes[10] = {1}, erased[10] = {1};
    uint16_t words[10] = {1};
    gor_status status;
    gor_field *gf64;
    gor_vec *symbols, *word;
    gor_code *c;
    OK(gor_field_extension(2, 6, 0, &gf64));
    OK(gor_vec_from_u64(gf64, terms, 6, &symbols));
    SWEEP(gor_code_reed_solomon, NEED(gf64), 10, 6, 2, 0, OUT(code));
    SWEEP(gor_code_reed_solomon_with, NEED(gf64), 10, 6, 2, 0, OPTIONS, OUT(code));
    SWEEP(gor_code_ccsds, 40, 8, OUT(code));
    SWEEP(gor_code_evaluation, NEED(symbols), 2, OPTIONS, OUT(code));
    SWEEP(gor_code_from_points, 1, NEED(symbols), NEED(powers), 2, OPTIONS, OUT(code));
    OK(gor_code_reed_solomon(gf64, 10, 6, 2, 0, &c));
    OK(gor_code_encode(c, symbols, &word));
    GETTER(gor_code_length, c, 10);
    GETTER(gor_code_dimension, c, 6);
    GETTER(gor_code_distance, c, 5);
    GETTER(gor_code_radius, c, 2);
    SWEEP(gor_code_field, NEED(c), OUT(field));
    SWEEP(gor_code_encode, NEED(c), NEED(symbols), OUT(vec));
    SWEEP(gor_code_encode_with, NEED(c), NEED(symbols), OPTIONS, OUT(vec));
    SWEEP(gor_code_message, NEED(c), NEED(word), OPTIONS, OUT(vec));
    SWEEP(gor_code_decode, NEED(c), NEED(word), NEED(&six), 1, OPTIONS, OUT(vec));
    SWEEP(gor_code_correct, NEED(c), NEED(word), NEED(&six), 1, OPTIONS, OUT(vec), BUFFER);
    SWEEP(gor_code_encode_u8, NEED(c), NEED(bytes), 1, OPTIONS);
    SWEEP(gor_code_encode_u16, NEED(c), NEED(words), 1, OPTIONS);
    SWEEP(gor_code_decode_u8, NEED(c), NEED(bytes), 1, MAY(erased), OPTIONS, NEED(&status),
          MAY(&size));
    SWEEP(gor_code_decode_u16, NEED(c), NEED(words), 1, MAY(erased), OPTIONS, NEED(&status),
          MAY(&size));
    FREE(gor_code_free, c);
    gor_vec_free(symbols);
    gor_vec_free(word);
    gor_field_free(gf64);

    gor_field *gf4;
    OK(gor_field_extension(2, 2, 0, &gf4));
    SWEEP(gor_code_hermitian, NEED(gf4), 3, OPTIONS, OUT(code));
    gor_field_free(gf4);
}

static void sweep(void) {
    gor_field *rationals;
    gor_vec *values;
    CHECK(*gor_version() >= '0' && *gor_version() <= '9' && strike("gor_version") == 0);
    CHECK(*gor_last_error() == '\0' && strike("gor_last_error") == 0);
    CHECK(strcmp(gor_status_name(GOR_LIMIT), "GOR_LIMIT") == 0 && strike("gor_status_name") == 0);
    OK(gor_options_new(&options));
    OK(gor_field_rational(&rationals));
    OK(gor_vec_from_u64(rationals, terms, 6, &values));
    sweep_options();
    sweep_values();
    sweep_algebra(rationals, values);
    sweep_measured();
    sweep_applications(rationals);
    sweep_codes();
    gor_vec_free(values);
    gor_field_free(rationals);
    gor_options_free(options);
}
