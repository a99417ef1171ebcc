# Generated from gorenstein.h by scripts/update-interface; do not edit.

const Pointer = Ptr{Cvoid}

const GOR_FIELD_PRIME::Int32 = 1
const GOR_FIELD_EXTENSION::Int32 = 2
const GOR_FIELD_RATIONAL::Int32 = 3
const GOR_FIELD_REAL::Int32 = 4
const GOR_FIELD_COMPLEX::Int32 = 5
const GOR_ORDER_GRADED::Int32 = 0
const GOR_ORDER_GREVLEX::Int32 = 1
const GOR_ORDER_GRLEX::Int32 = 2
const GOR_ORDER_LEX::Int32 = 3
const GOR_NOISE_WHITE::Int32 = 0
const GOR_NOISE_RELATIVE::Int32 = 1
const GOR_NOISE_POISSON::Int32 = 2
const GOR_NOISE_CORRELATED::Int32 = 3
const GOR_SUPPORT_ANY::Int32 = 0
const GOR_SUPPORT_REAL::Int32 = 1
const GOR_SUPPORT_CIRCLE::Int32 = 2
const GOR_SUPPORT_DISC::Int32 = 3
const GOR_SUPPORT_DECAY::Int32 = 4
const GOR_SYNTAX_SINGULAR::Int32 = 0
const GOR_SYNTAX_JULIA::Int32 = 1
const GOR_VERDICT_INCOMPLETE::Int32 = 0
const GOR_VERDICT_CONSISTENT::Int32 = 1
const GOR_VERDICT_UNIQUE::Int32 = 2
const GOR_VERDICT_FLAT::Int32 = 3
const GOR_BASIS_MONOMIAL::Int32 = 0
const GOR_BASIS_P::Int32 = 1
const GOR_BASIS_STABLE::Int32 = 2
const GOR_BITS_MSB_FIRST::Int32 = 0
const GOR_BITS_LSB_FIRST::Int32 = 1
const GOR_OK::Int32 = 0
const GOR_NULL_POINTER::Int32 = 1
const GOR_INVALID_ARGUMENT::Int32 = 2
const GOR_TYPE_MISMATCH::Int32 = 3
const GOR_BUFFER_TOO_SMALL::Int32 = 4
const GOR_DOMAIN::Int32 = 5
const GOR_INSUFFICIENT_MOMENTS::Int32 = 6
const GOR_NUMERICAL::Int32 = 7
const GOR_LIMIT::Int32 = 8
const GOR_CALLBACK::Int32 = 9
const GOR_CANCELLED::Int32 = 10
const GOR_OUT_OF_MEMORY::Int32 = 11
const GOR_INTERNAL::Int32 = 12
const GOR_UNDECODABLE::Int32 = 13
const GOR_NOT_FOUND::Int32 = 14
const GOR_TRUNCATED::Int32 = 15
const GOR_DAMAGED::Int32 = 16
const GOR_NEWER_FORMAT::Int32 = 17

macro gor_progress_fn(name::Symbol)
    return esc(:(@cfunction($name, Int32, (Pointer, Csize_t, Csize_t))))
end

macro gor_moment_fn(name::Symbol)
    return esc(:(@cfunction($name, Int32, (Pointer, Pointer, Ptr{UInt32}, Csize_t, Ptr{Pointer}))))
end

macro gor_evaluate_fn(name::Symbol)
    return esc(:(@cfunction($name, Int32, (Pointer, Pointer, Pointer, Csize_t, Ptr{Pointer}))))
end

macro gor_probe_fn(name::Symbol)
    return esc(:(@cfunction($name, Int32, (Pointer, Pointer, Pointer, Csize_t, Ptr{Pointer}, Ptr{UInt8}))))
end

gor_version() =
    @ccall libgorenstein.gor_version()::Cstring

gor_status_name(status) =
    @ccall libgorenstein.gor_status_name(status::Int32)::Cstring

gor_last_error() =
    @ccall libgorenstein.gor_last_error()::Cstring

gor_field_prime(p, out) =
    @ccall libgorenstein.gor_field_prime(p::UInt64, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_field_prime)) = gor_field_free

gor_field_extension(p, degree, modulus, out) =
    @ccall libgorenstein.gor_field_extension(p::UInt64, degree::UInt32, modulus::UInt64, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_field_extension)) = gor_field_free

gor_field_rational(out) =
    @ccall libgorenstein.gor_field_rational(out::Ptr{Pointer})::Int32
releaser(::typeof(gor_field_rational)) = gor_field_free

gor_field_real(out) =
    @ccall libgorenstein.gor_field_real(out::Ptr{Pointer})::Int32
releaser(::typeof(gor_field_real)) = gor_field_free

gor_field_complex(out) =
    @ccall libgorenstein.gor_field_complex(out::Ptr{Pointer})::Int32
releaser(::typeof(gor_field_complex)) = gor_field_free

gor_field_kind(field) =
    @ccall libgorenstein.gor_field_kind(field::Pointer)::Int32

gor_field_characteristic(field) =
    @ccall libgorenstein.gor_field_characteristic(field::Pointer)::UInt64

gor_field_degree(field) =
    @ccall libgorenstein.gor_field_degree(field::Pointer)::UInt32

gor_field_modulus(field) =
    @ccall libgorenstein.gor_field_modulus(field::Pointer)::UInt64

gor_field_free(field) =
    @ccall libgorenstein.gor_field_free(field::Pointer)::Cvoid

gor_options_new(out) =
    @ccall libgorenstein.gor_options_new(out::Ptr{Pointer})::Int32
releaser(::typeof(gor_options_new)) = gor_options_free

gor_options_set_degree(options, degree) =
    @ccall libgorenstein.gor_options_set_degree(options::Pointer, degree::UInt32)::Int32

gor_options_set_max_rank(options, rank) =
    @ccall libgorenstein.gor_options_set_max_rank(options::Pointer, rank::Csize_t)::Int32

gor_options_set_rank(options, rank) =
    @ccall libgorenstein.gor_options_set_rank(options::Pointer, rank::Csize_t)::Int32

gor_options_set_tolerance(options, relative) =
    @ccall libgorenstein.gor_options_set_tolerance(options::Pointer, relative::Cdouble)::Int32

gor_options_set_known_points(options, points) =
    @ccall libgorenstein.gor_options_set_known_points(options::Pointer, points::Pointer)::Int32

gor_options_set_modular(options, modular) =
    @ccall libgorenstein.gor_options_set_modular(options::Pointer, modular::Int32)::Int32

gor_options_set_noise(options, noise) =
    @ccall libgorenstein.gor_options_set_noise(options::Pointer, noise::Int32)::Int32

gor_options_set_support(options, support) =
    @ccall libgorenstein.gor_options_set_support(options::Pointer, support::Int32)::Int32

gor_options_set_positive(options, positive) =
    @ccall libgorenstein.gor_options_set_positive(options::Pointer, positive::Int32)::Int32

gor_options_set_truncate(options, truncate) =
    @ccall libgorenstein.gor_options_set_truncate(options::Pointer, truncate::Int32)::Int32

gor_options_set_order(options, order) =
    @ccall libgorenstein.gor_options_set_order(options::Pointer, order::Int32)::Int32

gor_options_set_threads(options, threads) =
    @ccall libgorenstein.gor_options_set_threads(options::Pointer, threads::Csize_t)::Int32

gor_options_set_seed(options, seed) =
    @ccall libgorenstein.gor_options_set_seed(options::Pointer, seed::UInt64)::Int32

gor_options_set_confirmations(options, count) =
    @ccall libgorenstein.gor_options_set_confirmations(options::Pointer, count::Csize_t)::Int32

gor_options_set_memory_limit(options, bytes) =
    @ccall libgorenstein.gor_options_set_memory_limit(options::Pointer, bytes::Csize_t)::Int32

gor_options_set_progress(options, progress, user) =
    @ccall libgorenstein.gor_options_set_progress(options::Pointer, progress::Pointer, user::Pointer)::Int32

gor_options_free(options) =
    @ccall libgorenstein.gor_options_free(options::Pointer)::Cvoid

gor_polys_parse(field, nvars, names, text, options, out) =
    @ccall libgorenstein.gor_polys_parse(field::Pointer, nvars::Csize_t, names::Ptr{Cstring}, text::Cstring, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_polys_parse)) = gor_polys_free

gor_polys_from_terms(nvars, lengths, count, exponents, coefficients, out) =
    @ccall libgorenstein.gor_polys_from_terms(nvars::Csize_t, lengths::Ptr{Csize_t}, count::Csize_t, exponents::Ptr{UInt32}, coefficients::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_polys_from_terms)) = gor_polys_free

gor_polys_len(polys) =
    @ccall libgorenstein.gor_polys_len(polys::Pointer)::Csize_t

gor_polys_nvars(polys) =
    @ccall libgorenstein.gor_polys_nvars(polys::Pointer)::Csize_t

gor_polys_exponents(polys, index, buf, capacity, needed) =
    @ccall libgorenstein.gor_polys_exponents(polys::Pointer, index::Csize_t, buf::Ptr{UInt32}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_polys_coefficients(polys, index, out) =
    @ccall libgorenstein.gor_polys_coefficients(polys::Pointer, index::Csize_t, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_polys_coefficients)) = gor_vec_free

gor_polys_format(polys, index, syntax, buf, capacity, needed) =
    @ccall libgorenstein.gor_polys_format(polys::Pointer, index::Csize_t, syntax::Int32, buf::Ptr{UInt8}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_polys_free(polys) =
    @ccall libgorenstein.gor_polys_free(polys::Pointer)::Cvoid

gor_vec_from_u64(field, values, len, out) =
    @ccall libgorenstein.gor_vec_from_u64(field::Pointer, values::Ptr{UInt64}, len::Csize_t, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_vec_from_u64)) = gor_vec_free

gor_vec_from_i64(field, values, len, out) =
    @ccall libgorenstein.gor_vec_from_i64(field::Pointer, values::Ptr{Int64}, len::Csize_t, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_vec_from_i64)) = gor_vec_free

gor_vec_from_f64(field, values, len, out) =
    @ccall libgorenstein.gor_vec_from_f64(field::Pointer, values::Ptr{Cdouble}, len::Csize_t, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_vec_from_f64)) = gor_vec_free

gor_vec_from_c64(field, re_im, len, out) =
    @ccall libgorenstein.gor_vec_from_c64(field::Pointer, re_im::Ptr{Cdouble}, len::Csize_t, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_vec_from_c64)) = gor_vec_free

gor_vec_from_str(field, values, len, out) =
    @ccall libgorenstein.gor_vec_from_str(field::Pointer, values::Ptr{Cstring}, len::Csize_t, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_vec_from_str)) = gor_vec_free

gor_vec_from_bytes(field, sizes, bytes, len, out) =
    @ccall libgorenstein.gor_vec_from_bytes(field::Pointer, sizes::Ptr{Int64}, bytes::Ptr{UInt8}, len::Csize_t, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_vec_from_bytes)) = gor_vec_free

gor_vec_from_bits(field, bits, len, out) =
    @ccall libgorenstein.gor_vec_from_bits(field::Pointer, bits::Ptr{UInt8}, len::Csize_t, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_vec_from_bits)) = gor_vec_free

gor_vec_len(vec) =
    @ccall libgorenstein.gor_vec_len(vec::Pointer)::Csize_t

gor_vec_field(vec, out) =
    @ccall libgorenstein.gor_vec_field(vec::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_vec_field)) = gor_field_free

gor_vec_slice(vec, start, len, out) =
    @ccall libgorenstein.gor_vec_slice(vec::Pointer, start::Csize_t, len::Csize_t, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_vec_slice)) = gor_vec_free

gor_vec_get_u64(vec, buf, capacity, needed) =
    @ccall libgorenstein.gor_vec_get_u64(vec::Pointer, buf::Ptr{UInt64}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_vec_get_i64(vec, buf, capacity, needed) =
    @ccall libgorenstein.gor_vec_get_i64(vec::Pointer, buf::Ptr{Int64}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_vec_get_bytes(vec, sizes, buf, capacity, needed) =
    @ccall libgorenstein.gor_vec_get_bytes(vec::Pointer, sizes::Ptr{Int64}, buf::Ptr{UInt8}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_vec_get_bits(vec, buf, capacity, needed) =
    @ccall libgorenstein.gor_vec_get_bits(vec::Pointer, buf::Ptr{UInt8}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_vec_get_f64(vec, buf, capacity, needed) =
    @ccall libgorenstein.gor_vec_get_f64(vec::Pointer, buf::Ptr{Cdouble}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_vec_get_c64(vec, re_im, capacity, needed) =
    @ccall libgorenstein.gor_vec_get_c64(vec::Pointer, re_im::Ptr{Cdouble}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_vec_get_str(vec, index, buf, capacity, needed) =
    @ccall libgorenstein.gor_vec_get_str(vec::Pointer, index::Csize_t, buf::Ptr{UInt8}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_vec_free(vec) =
    @ccall libgorenstein.gor_vec_free(vec::Pointer)::Cvoid

gor_monomials(nvars, degree, buf, capacity, needed) =
    @ccall libgorenstein.gor_monomials(nvars::Csize_t, degree::UInt32, buf::Ptr{UInt32}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_oracle_from_degree(nvars, degree, values, out) =
    @ccall libgorenstein.gor_oracle_from_degree(nvars::Csize_t, degree::UInt32, values::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_oracle_from_degree)) = gor_oracle_free

gor_oracle_from_grid(nvars, shape, values, out) =
    @ccall libgorenstein.gor_oracle_from_grid(nvars::Csize_t, shape::Ptr{Csize_t}, values::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_oracle_from_grid)) = gor_oracle_free

gor_oracle_from_table(nvars, exponents, values, out) =
    @ccall libgorenstein.gor_oracle_from_table(nvars::Csize_t, exponents::Ptr{UInt32}, values::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_oracle_from_table)) = gor_oracle_free

gor_oracle_from_points(nvars, points, weights, out) =
    @ccall libgorenstein.gor_oracle_from_points(nvars::Csize_t, points::Pointer, weights::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_oracle_from_points)) = gor_oracle_free

gor_oracle_from_callback(field, nvars, moments, user, out) =
    @ccall libgorenstein.gor_oracle_from_callback(field::Pointer, nvars::Csize_t, moments::Pointer, user::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_oracle_from_callback)) = gor_oracle_free

gor_oracle_within_grid(oracle, sides, out) =
    @ccall libgorenstein.gor_oracle_within_grid(oracle::Pointer, sides::Ptr{Csize_t}, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_oracle_within_grid)) = gor_oracle_free

gor_oracle_moments(oracle, exponents, count, options, out) =
    @ccall libgorenstein.gor_oracle_moments(oracle::Pointer, exponents::Ptr{UInt32}, count::Csize_t, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_oracle_moments)) = gor_vec_free

gor_oracle_free(oracle) =
    @ccall libgorenstein.gor_oracle_free(oracle::Pointer)::Cvoid

gor_border_basis(oracle, options, out) =
    @ccall libgorenstein.gor_border_basis(oracle::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_border_basis)) = gor_algebra_free

gor_algebra_verdict(algebra) =
    @ccall libgorenstein.gor_algebra_verdict(algebra::Pointer)::Int32

gor_algebra_nvars(algebra) =
    @ccall libgorenstein.gor_algebra_nvars(algebra::Pointer)::Csize_t

gor_algebra_rank(algebra) =
    @ccall libgorenstein.gor_algebra_rank(algebra::Pointer)::Csize_t

gor_algebra_field(algebra, out) =
    @ccall libgorenstein.gor_algebra_field(algebra::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_field)) = gor_field_free

gor_algebra_basis(algebra, buf, capacity, needed) =
    @ccall libgorenstein.gor_algebra_basis(algebra::Pointer, buf::Ptr{UInt32}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_algebra_pivots(algebra, buf, capacity, needed) =
    @ccall libgorenstein.gor_algebra_pivots(algebra::Pointer, buf::Ptr{UInt32}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_algebra_pivots_with(algebra, options, buf, capacity, needed) =
    @ccall libgorenstein.gor_algebra_pivots_with(algebra::Pointer, options::Pointer, buf::Ptr{UInt32}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_algebra_border(algebra, buf, capacity, needed) =
    @ccall libgorenstein.gor_algebra_border(algebra::Pointer, buf::Ptr{UInt32}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_algebra_relations(algebra, out) =
    @ccall libgorenstein.gor_algebra_relations(algebra::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_relations)) = gor_polys_free

gor_algebra_relations_with(algebra, options, out) =
    @ccall libgorenstein.gor_algebra_relations_with(algebra::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_relations_with)) = gor_polys_free

gor_algebra_p(algebra, options, out) =
    @ccall libgorenstein.gor_algebra_p(algebra::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_p)) = gor_polys_free

gor_algebra_q(algebra, options, out) =
    @ccall libgorenstein.gor_algebra_q(algebra::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_q)) = gor_polys_free

gor_algebra_groebner(algebra, options, out) =
    @ccall libgorenstein.gor_algebra_groebner(algebra::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_groebner)) = gor_polys_free

gor_algebra_moments(algebra, exponents, count, options, out) =
    @ccall libgorenstein.gor_algebra_moments(algebra::Pointer, exponents::Ptr{UInt32}, count::Csize_t, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_moments)) = gor_vec_free

gor_algebra_normal_form(algebra, exponents, coefficients, options, out) =
    @ccall libgorenstein.gor_algebra_normal_form(algebra::Pointer, exponents::Ptr{UInt32}, coefficients::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_normal_form)) = gor_polys_free

gor_algebra_missing(algebra, options, buf, capacity, needed) =
    @ccall libgorenstein.gor_algebra_missing(algebra::Pointer, options::Pointer, buf::Ptr{UInt32}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_algebra_singular_values(algebra, options, out) =
    @ccall libgorenstein.gor_algebra_singular_values(algebra::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_singular_values)) = gor_vec_free

gor_algebra_noise(algebra) =
    @ccall libgorenstein.gor_algebra_noise(algebra::Pointer)::Cdouble

gor_algebra_free(algebra) =
    @ccall libgorenstein.gor_algebra_free(algebra::Pointer)::Cvoid

gor_decompose(algebra, options, out) =
    @ccall libgorenstein.gor_decompose(algebra::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_decompose)) = gor_decomposition_free

gor_decompose_numeric(algebra, options, out) =
    @ccall libgorenstein.gor_decompose_numeric(algebra::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_decompose_numeric)) = gor_decomposition_free

gor_decomposition_len(d) =
    @ccall libgorenstein.gor_decomposition_len(d::Pointer)::Csize_t

gor_decomposition_nvars(d) =
    @ccall libgorenstein.gor_decomposition_nvars(d::Pointer)::Csize_t

gor_decomposition_points(d, out) =
    @ccall libgorenstein.gor_decomposition_points(d::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_decomposition_points)) = gor_vec_free

gor_decomposition_weights(d, out) =
    @ccall libgorenstein.gor_decomposition_weights(d::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_decomposition_weights)) = gor_vec_free

gor_decomposition_multiplicities(d, buf, capacity, needed) =
    @ccall libgorenstein.gor_decomposition_multiplicities(d::Pointer, buf::Ptr{Csize_t}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_decomposition_polynomial_weights(d, out) =
    @ccall libgorenstein.gor_decomposition_polynomial_weights(d::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_decomposition_polynomial_weights)) = gor_polys_free

gor_decomposition_idempotents(d, out) =
    @ccall libgorenstein.gor_decomposition_idempotents(d::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_decomposition_idempotents)) = gor_polys_free

gor_decomposition_idempotents_with(d, options, out) =
    @ccall libgorenstein.gor_decomposition_idempotents_with(d::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_decomposition_idempotents_with)) = gor_polys_free

gor_decomposition_residual(d) =
    @ccall libgorenstein.gor_decomposition_residual(d::Pointer)::Cdouble

gor_decomposition_lower_bound(d) =
    @ccall libgorenstein.gor_decomposition_lower_bound(d::Pointer)::Csize_t

gor_decomposition_standard_errors(d, options, out) =
    @ccall libgorenstein.gor_decomposition_standard_errors(d::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_decomposition_standard_errors)) = gor_vec_free

gor_decomposition_modes(d, steps, buf, capacity, needed) =
    @ccall libgorenstein.gor_decomposition_modes(d::Pointer, steps::Ptr{Cdouble}, buf::Ptr{Cdouble}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_decomposition_mode_errors(d, steps, options, buf, capacity, needed) =
    @ccall libgorenstein.gor_decomposition_mode_errors(d::Pointer, steps::Ptr{Cdouble}, options::Pointer, buf::Ptr{Cdouble}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_decomposition_values_at(d, positions, count, options, out) =
    @ccall libgorenstein.gor_decomposition_values_at(d::Pointer, positions::Ptr{Cdouble}, count::Csize_t, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_decomposition_values_at)) = gor_vec_free

gor_decomposition_free(d) =
    @ccall libgorenstein.gor_decomposition_free(d::Pointer)::Cvoid

gor_algebra_multiplication(algebra, variable, basis, options, out) =
    @ccall libgorenstein.gor_algebra_multiplication(algebra::Pointer, variable::Csize_t, basis::Int32, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_multiplication)) = gor_vec_free

gor_algebra_realization(algebra, basis, options, one, functional) =
    @ccall libgorenstein.gor_algebra_realization(algebra::Pointer, basis::Int32, options::Pointer, one::Ptr{Pointer}, functional::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_realization)) = gor_vec_free

gor_algebra_multiplication_sparse(algebra, variable, options, starts, rows, capacity, needed, values) =
    @ccall libgorenstein.gor_algebra_multiplication_sparse(algebra::Pointer, variable::Csize_t, options::Pointer, starts::Ptr{Csize_t}, rows::Ptr{Csize_t}, capacity::Csize_t, needed::Ptr{Csize_t}, values::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_multiplication_sparse)) = gor_vec_free

gor_algebra_multiply(algebra, variable, vectors, options, out) =
    @ccall libgorenstein.gor_algebra_multiply(algebra::Pointer, variable::Csize_t, vectors::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_multiply)) = gor_vec_free

gor_oracle_from_samples(nvars, positions, values, out) =
    @ccall libgorenstein.gor_oracle_from_samples(nvars::Csize_t, positions::Ptr{Cdouble}, values::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_oracle_from_samples)) = gor_oracle_free

gor_oracle_with_errors(oracle, deviations, out) =
    @ccall libgorenstein.gor_oracle_with_errors(oracle::Pointer, deviations::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_oracle_with_errors)) = gor_oracle_free

gor_oracle_with_covariance(oracle, covariance, out) =
    @ccall libgorenstein.gor_oracle_with_covariance(oracle::Pointer, covariance::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_oracle_with_covariance)) = gor_oracle_free

gor_oracle_from_channels(channels, count, out) =
    @ccall libgorenstein.gor_oracle_from_channels(channels::Ptr{Pointer}, count::Csize_t, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_oracle_from_channels)) = gor_oracle_free

gor_algebra_channels(algebra) =
    @ccall libgorenstein.gor_algebra_channels(algebra::Pointer)::Csize_t

gor_algebra_channel(algebra, index, out) =
    @ccall libgorenstein.gor_algebra_channel(algebra::Pointer, index::Csize_t, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_channel)) = gor_algebra_free

gor_algebra_chi_square(algebra, chi_square, degrees_of_freedom) =
    @ccall libgorenstein.gor_algebra_chi_square(algebra::Pointer, chi_square::Ptr{Cdouble}, degrees_of_freedom::Ptr{Csize_t})::Int32

gor_algebra_degree(algebra) =
    @ccall libgorenstein.gor_algebra_degree(algebra::Pointer)::UInt32

gor_algebra_term(algebra, index, options, out) =
    @ccall libgorenstein.gor_algebra_term(algebra::Pointer, index::Ptr{Cstring}, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_term)) = gor_vec_free

gor_algebra_generating_function(algebra, options, out) =
    @ccall libgorenstein.gor_algebra_generating_function(algebra::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_generating_function)) = gor_polys_free

gor_pade(series, numerator, denominator, options, out) =
    @ccall libgorenstein.gor_pade(series::Pointer, numerator::UInt32, denominator::UInt32, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_pade)) = gor_polys_free

gor_decomposition_closed_form(d, options, out) =
    @ccall libgorenstein.gor_decomposition_closed_form(d::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_decomposition_closed_form)) = gor_polys_free

gor_algebra_confirmations(algebra, options, buf, capacity, needed) =
    @ccall libgorenstein.gor_algebra_confirmations(algebra::Pointer, options::Pointer, buf::Ptr{Csize_t}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_recurrence_new(field, out) =
    @ccall libgorenstein.gor_recurrence_new(field::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_recurrence_new)) = gor_recurrence_free

gor_recurrence_push(recurrence, terms, options) =
    @ccall libgorenstein.gor_recurrence_push(recurrence::Pointer, terms::Pointer, options::Pointer)::Int32

gor_recurrence_order(recurrence) =
    @ccall libgorenstein.gor_recurrence_order(recurrence::Pointer)::Csize_t

gor_recurrence_len(recurrence) =
    @ccall libgorenstein.gor_recurrence_len(recurrence::Pointer)::Csize_t

gor_recurrence_algebra(recurrence, options, out) =
    @ccall libgorenstein.gor_recurrence_algebra(recurrence::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_recurrence_algebra)) = gor_algebra_free

gor_recurrence_free(recurrence) =
    @ccall libgorenstein.gor_recurrence_free(recurrence::Pointer)::Cvoid

gor_algebra_save(algebra, options, buf, capacity, needed) =
    @ccall libgorenstein.gor_algebra_save(algebra::Pointer, options::Pointer, buf::Ptr{UInt8}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_algebra_load(bytes, len, options, out) =
    @ccall libgorenstein.gor_algebra_load(bytes::Ptr{UInt8}, len::Csize_t, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_load)) = gor_algebra_free

gor_decomposition_save(d, options, buf, capacity, needed) =
    @ccall libgorenstein.gor_decomposition_save(d::Pointer, options::Pointer, buf::Ptr{UInt8}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32

gor_decomposition_load(bytes, len, options, out) =
    @ccall libgorenstein.gor_decomposition_load(bytes::Ptr{UInt8}, len::Csize_t, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_decomposition_load)) = gor_decomposition_free

gor_algebra_memory(algebra) =
    @ccall libgorenstein.gor_algebra_memory(algebra::Pointer)::Csize_t

gor_decomposition_memory(d) =
    @ccall libgorenstein.gor_decomposition_memory(d::Pointer)::Csize_t

gor_gauss_rules(moments, length, count, a, b, options, nodes, weights, ranks) =
    @ccall libgorenstein.gor_gauss_rules(moments::Ptr{Cdouble}, length::Csize_t, count::Csize_t, a::Ptr{Cdouble}, b::Ptr{Cdouble}, options::Pointer, nodes::Ptr{Cdouble}, weights::Ptr{Cdouble}, ranks::Ptr{Csize_t})::Int32

gor_code_reed_solomon(field, length, dimension, generator, first_root, out) =
    @ccall libgorenstein.gor_code_reed_solomon(field::Pointer, length::Csize_t, dimension::Csize_t, generator::UInt64, first_root::UInt64, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_code_reed_solomon)) = gor_code_free

gor_code_reed_solomon_with(field, length, dimension, generator, first_root, options, out) =
    @ccall libgorenstein.gor_code_reed_solomon_with(field::Pointer, length::Csize_t, dimension::Csize_t, generator::UInt64, first_root::UInt64, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_code_reed_solomon_with)) = gor_code_free

gor_code_ccsds(length, dimension, out) =
    @ccall libgorenstein.gor_code_ccsds(length::Csize_t, dimension::Csize_t, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_code_ccsds)) = gor_code_free

gor_code_bch(field, length, errors, options, out) =
    @ccall libgorenstein.gor_code_bch(field::Pointer, length::Csize_t, errors::Csize_t, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_code_bch)) = gor_code_free

gor_code_evaluation(points, dimension, options, out) =
    @ccall libgorenstein.gor_code_evaluation(points::Pointer, dimension::Csize_t, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_code_evaluation)) = gor_code_free

gor_code_from_points(nvars, points, checks, count, options, out) =
    @ccall libgorenstein.gor_code_from_points(nvars::Csize_t, points::Pointer, checks::Ptr{UInt32}, count::Csize_t, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_code_from_points)) = gor_code_free

gor_code_hermitian(field, dimension, options, out) =
    @ccall libgorenstein.gor_code_hermitian(field::Pointer, dimension::Csize_t, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_code_hermitian)) = gor_code_free

gor_code_field(code, out) =
    @ccall libgorenstein.gor_code_field(code::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_code_field)) = gor_field_free

gor_code_length(code) =
    @ccall libgorenstein.gor_code_length(code::Pointer)::Csize_t

gor_code_dimension(code) =
    @ccall libgorenstein.gor_code_dimension(code::Pointer)::Csize_t

gor_code_distance(code) =
    @ccall libgorenstein.gor_code_distance(code::Pointer)::Csize_t

gor_code_radius(code) =
    @ccall libgorenstein.gor_code_radius(code::Pointer)::Csize_t

gor_code_encode(code, message, codeword) =
    @ccall libgorenstein.gor_code_encode(code::Pointer, message::Pointer, codeword::Ptr{Pointer})::Int32
releaser(::typeof(gor_code_encode)) = gor_vec_free

gor_code_encode_with(code, message, options, codeword) =
    @ccall libgorenstein.gor_code_encode_with(code::Pointer, message::Pointer, options::Pointer, codeword::Ptr{Pointer})::Int32
releaser(::typeof(gor_code_encode_with)) = gor_vec_free

gor_code_message(code, codeword, options, message) =
    @ccall libgorenstein.gor_code_message(code::Pointer, codeword::Pointer, options::Pointer, message::Ptr{Pointer})::Int32
releaser(::typeof(gor_code_message)) = gor_vec_free

gor_code_decode(code, received, erasures, count, options, codeword) =
    @ccall libgorenstein.gor_code_decode(code::Pointer, received::Pointer, erasures::Ptr{Csize_t}, count::Csize_t, options::Pointer, codeword::Ptr{Pointer})::Int32
releaser(::typeof(gor_code_decode)) = gor_vec_free

gor_code_correct(code, received, erasures, count, options, codeword, buf, capacity, needed) =
    @ccall libgorenstein.gor_code_correct(code::Pointer, received::Pointer, erasures::Ptr{Csize_t}, count::Csize_t, options::Pointer, codeword::Ptr{Pointer}, buf::Ptr{Csize_t}, capacity::Csize_t, needed::Ptr{Csize_t})::Int32
releaser(::typeof(gor_code_correct)) = gor_vec_free

gor_code_free(code) =
    @ccall libgorenstein.gor_code_free(code::Pointer)::Cvoid

gor_code_encode_u8(code, words, count, options) =
    @ccall libgorenstein.gor_code_encode_u8(code::Pointer, words::Ptr{UInt8}, count::Csize_t, options::Pointer)::Int32

gor_code_encode_u16(code, words, count, options) =
    @ccall libgorenstein.gor_code_encode_u16(code::Pointer, words::Ptr{UInt16}, count::Csize_t, options::Pointer)::Int32

gor_code_decode_u8(code, words, count, erased, options, statuses, corrected) =
    @ccall libgorenstein.gor_code_decode_u8(code::Pointer, words::Ptr{UInt8}, count::Csize_t, erased::Ptr{UInt8}, options::Pointer, statuses::Ptr{Int32}, corrected::Ptr{Csize_t})::Int32

gor_code_decode_u16(code, words, count, erased, options, statuses, corrected) =
    @ccall libgorenstein.gor_code_decode_u16(code::Pointer, words::Ptr{UInt16}, count::Csize_t, erased::Ptr{UInt8}, options::Pointer, statuses::Ptr{Int32}, corrected::Ptr{Csize_t})::Int32

gor_code_encode_interleaved(code, frames, count, depth, options) =
    @ccall libgorenstein.gor_code_encode_interleaved(code::Pointer, frames::Ptr{UInt8}, count::Csize_t, depth::Csize_t, options::Pointer)::Int32

gor_code_decode_interleaved(code, frames, count, depth, erased, options, statuses, corrected) =
    @ccall libgorenstein.gor_code_decode_interleaved(code::Pointer, frames::Ptr{UInt8}, count::Csize_t, depth::Csize_t, erased::Ptr{UInt8}, options::Pointer, statuses::Ptr{Int32}, corrected::Ptr{Csize_t})::Int32

gor_code_encode_packed(code, words, count, bit_order, options) =
    @ccall libgorenstein.gor_code_encode_packed(code::Pointer, words::Ptr{UInt8}, count::Csize_t, bit_order::Int32, options::Pointer)::Int32

gor_code_decode_packed(code, words, count, bit_order, options, statuses, corrected) =
    @ccall libgorenstein.gor_code_decode_packed(code::Pointer, words::Ptr{UInt8}, count::Csize_t, bit_order::Int32, options::Pointer, statuses::Ptr{Int32}, corrected::Ptr{Csize_t})::Int32

gor_code_encode_split(code, data, parity, count, bit_order, options) =
    @ccall libgorenstein.gor_code_encode_split(code::Pointer, data::Ptr{UInt8}, parity::Ptr{UInt8}, count::Csize_t, bit_order::Int32, options::Pointer)::Int32

gor_code_decode_split(code, data, parity, count, bit_order, options, statuses, corrected) =
    @ccall libgorenstein.gor_code_decode_split(code::Pointer, data::Ptr{UInt8}, parity::Ptr{UInt8}, count::Csize_t, bit_order::Int32, options::Pointer, statuses::Ptr{Int32}, corrected::Ptr{Csize_t})::Int32

gor_algebra_from_groebner(basis, options, out) =
    @ccall libgorenstein.gor_algebra_from_groebner(basis::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_from_groebner)) = gor_algebra_free

gor_algebra_from_matrices(nvars, matrices, one, options, out) =
    @ccall libgorenstein.gor_algebra_from_matrices(nvars::Csize_t, matrices::Pointer, one::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_from_matrices)) = gor_algebra_free

gor_vanishing_ideal_to_order(nvars, points, orders, options, out) =
    @ccall libgorenstein.gor_vanishing_ideal_to_order(nvars::Csize_t, points::Pointer, orders::Ptr{UInt32}, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_vanishing_ideal_to_order)) = gor_algebra_free

gor_algebra_reorder(algebra, options, out) =
    @ccall libgorenstein.gor_algebra_reorder(algebra::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_reorder)) = gor_algebra_free

gor_algebra_minimal_polynomials(algebra, elements, options, out) =
    @ccall libgorenstein.gor_algebra_minimal_polynomials(algebra::Pointer, elements::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_minimal_polynomials)) = gor_polys_free

gor_algebra_parametrization(algebra, options, form, out) =
    @ccall libgorenstein.gor_algebra_parametrization(algebra::Pointer, options::Pointer, form::Ptr{Pointer}, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_algebra_parametrization)) = gor_polys_free

gor_decompose_in_field(algebra, options, out) =
    @ccall libgorenstein.gor_decompose_in_field(algebra::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_decompose_in_field)) = gor_decomposition_free

gor_interpolate(field, nvars, degree_bounds, evaluate, user, options, out) =
    @ccall libgorenstein.gor_interpolate(field::Pointer, nvars::Csize_t, degree_bounds::Ptr{UInt32}, evaluate::Pointer, user::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_interpolate)) = gor_polys_free

gor_interpolate_laurent(field, nvars, lower, upper, evaluate, user, options, out) =
    @ccall libgorenstein.gor_interpolate_laurent(field::Pointer, nvars::Csize_t, lower::Ptr{Int32}, upper::Ptr{Int32}, evaluate::Pointer, user::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_interpolate_laurent)) = gor_polys_free

gor_reconstruct(field, nvars, outputs, probe, user, options, numerators, denominators) =
    @ccall libgorenstein.gor_reconstruct(field::Pointer, nvars::Csize_t, outputs::Csize_t, probe::Pointer, user::Pointer, options::Pointer, numerators::Ptr{Pointer}, denominators::Ptr{Pointer})::Int32
releaser(::typeof(gor_reconstruct)) = gor_polys_free

gor_vanishing_ideal(nvars, points, options, out) =
    @ccall libgorenstein.gor_vanishing_ideal(nvars::Csize_t, points::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_vanishing_ideal)) = gor_algebra_free

gor_interpolation_polynomials(nvars, points, options, out) =
    @ccall libgorenstein.gor_interpolation_polynomials(nvars::Csize_t, points::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_interpolation_polynomials)) = gor_polys_free

gor_polynomial_through(nvars, points, values, options, out) =
    @ccall libgorenstein.gor_polynomial_through(nvars::Csize_t, points::Pointer, values::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_polynomial_through)) = gor_polys_free

gor_waring(nvars, exponents, coefficients, options, out) =
    @ccall libgorenstein.gor_waring(nvars::Csize_t, exponents::Ptr{UInt32}, coefficients::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_waring)) = gor_decomposition_free

gor_waring_tensor(nvars, degree, entries, options, out) =
    @ccall libgorenstein.gor_waring_tensor(nvars::Csize_t, degree::UInt32, entries::Pointer, options::Pointer, out::Ptr{Pointer})::Int32
releaser(::typeof(gor_waring_tensor)) = gor_decomposition_free
