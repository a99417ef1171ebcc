"""Generated from gorenstein.h by scripts/update-interface; do not edit."""

import ctypes as c
from typing import Final

from ._binding import Function, Handle, releaser

VERSION: Final = "0.2.0"

GOR_FIELD_PRIME: Final = 1
GOR_FIELD_EXTENSION: Final = 2
GOR_FIELD_RATIONAL: Final = 3
GOR_FIELD_REAL: Final = 4
GOR_FIELD_COMPLEX: Final = 5
GOR_ORDER_GRADED: Final = 0
GOR_ORDER_GREVLEX: Final = 1
GOR_ORDER_GRLEX: Final = 2
GOR_ORDER_LEX: Final = 3
GOR_NOISE_WHITE: Final = 0
GOR_NOISE_RELATIVE: Final = 1
GOR_NOISE_POISSON: Final = 2
GOR_NOISE_CORRELATED: Final = 3
GOR_SUPPORT_ANY: Final = 0
GOR_SUPPORT_REAL: Final = 1
GOR_SUPPORT_CIRCLE: Final = 2
GOR_SUPPORT_DISC: Final = 3
GOR_SUPPORT_DECAY: Final = 4
GOR_SYNTAX_SINGULAR: Final = 0
GOR_SYNTAX_JULIA: Final = 1
GOR_VERDICT_INCOMPLETE: Final = 0
GOR_VERDICT_CONSISTENT: Final = 1
GOR_VERDICT_UNIQUE: Final = 2
GOR_VERDICT_FLAT: Final = 3
GOR_BASIS_MONOMIAL: Final = 0
GOR_BASIS_P: Final = 1
GOR_BASIS_STABLE: Final = 2
GOR_BITS_MSB_FIRST: Final = 0
GOR_BITS_LSB_FIRST: Final = 1
GOR_OK: Final = 0
GOR_NULL_POINTER: Final = 1
GOR_INVALID_ARGUMENT: Final = 2
GOR_TYPE_MISMATCH: Final = 3
GOR_BUFFER_TOO_SMALL: Final = 4
GOR_DOMAIN: Final = 5
GOR_INSUFFICIENT_MOMENTS: Final = 6
GOR_NUMERICAL: Final = 7
GOR_LIMIT: Final = 8
GOR_CALLBACK: Final = 9
GOR_CANCELLED: Final = 10
GOR_OUT_OF_MEMORY: Final = 11
GOR_INTERNAL: Final = 12
GOR_UNDECODABLE: Final = 13
GOR_NOT_FOUND: Final = 14
GOR_TRUNCATED: Final = 15
GOR_DAMAGED: Final = 16
GOR_NEWER_FORMAT: Final = 17


class gor_algebra(Handle):
    __del__ = releaser("gor_algebra_free")


class gor_code(Handle):
    __del__ = releaser("gor_code_free")


class gor_decomposition(Handle):
    __del__ = releaser("gor_decomposition_free")


class gor_field(Handle):
    __del__ = releaser("gor_field_free")


class gor_options(Handle):
    __del__ = releaser("gor_options_free")


class gor_oracle(Handle):
    __del__ = releaser("gor_oracle_free")


class gor_polys(Handle):
    __del__ = releaser("gor_polys_free")


class gor_recurrence(Handle):
    __del__ = releaser("gor_recurrence_free")


class gor_vec(Handle):
    __del__ = releaser("gor_vec_free")


gor_progress_fn: Final = c.CFUNCTYPE(
    c.c_int32,
    c.c_void_p,
    c.c_size_t,
    c.c_size_t,
)

gor_moment_fn: Final = c.CFUNCTYPE(
    c.c_int32,
    c.c_void_p,
    c.c_void_p,
    c.POINTER(c.c_uint32),
    c.c_size_t,
    c.POINTER(gor_vec),
)

gor_evaluate_fn: Final = c.CFUNCTYPE(
    c.c_int32,
    c.c_void_p,
    c.c_void_p,
    c.c_void_p,
    c.c_size_t,
    c.POINTER(gor_vec),
)

gor_probe_fn: Final = c.CFUNCTYPE(
    c.c_int32,
    c.c_void_p,
    c.c_void_p,
    c.c_void_p,
    c.c_size_t,
    c.POINTER(gor_vec),
    c.POINTER(c.c_uint8),
)

gor_version: Final = Function(
    "gor_version",
    c.c_char_p,
)

gor_status_name: Final = Function(
    "gor_status_name",
    c.c_char_p,
    ("status", c.c_int32),
)

gor_last_error: Final = Function(
    "gor_last_error",
    c.c_char_p,
)

gor_field_prime: Final = Function(
    "gor_field_prime",
    c.c_int32,
    ("p", c.c_uint64),
    ("out", c.POINTER(gor_field)),
)

gor_field_extension: Final = Function(
    "gor_field_extension",
    c.c_int32,
    ("p", c.c_uint64),
    ("degree", c.c_uint32),
    ("modulus", c.c_uint64),
    ("out", c.POINTER(gor_field)),
)

gor_field_rational: Final = Function(
    "gor_field_rational",
    c.c_int32,
    ("out", c.POINTER(gor_field)),
)

gor_field_real: Final = Function(
    "gor_field_real",
    c.c_int32,
    ("out", c.POINTER(gor_field)),
)

gor_field_complex: Final = Function(
    "gor_field_complex",
    c.c_int32,
    ("out", c.POINTER(gor_field)),
)

gor_field_kind: Final = Function(
    "gor_field_kind",
    c.c_int32,
    ("field", c.c_void_p),
)

gor_field_characteristic: Final = Function(
    "gor_field_characteristic",
    c.c_uint64,
    ("field", c.c_void_p),
)

gor_field_degree: Final = Function(
    "gor_field_degree",
    c.c_uint32,
    ("field", c.c_void_p),
)

gor_field_modulus: Final = Function(
    "gor_field_modulus",
    c.c_uint64,
    ("field", c.c_void_p),
)

gor_field_free: Final = Function(
    "gor_field_free",
    None,
    ("field", c.c_void_p),
)

gor_options_new: Final = Function(
    "gor_options_new",
    c.c_int32,
    ("out", c.POINTER(gor_options)),
)

gor_options_set_degree: Final = Function(
    "gor_options_set_degree",
    c.c_int32,
    ("options", c.c_void_p),
    ("degree", c.c_uint32),
)

gor_options_set_max_rank: Final = Function(
    "gor_options_set_max_rank",
    c.c_int32,
    ("options", c.c_void_p),
    ("rank", c.c_size_t),
)

gor_options_set_rank: Final = Function(
    "gor_options_set_rank",
    c.c_int32,
    ("options", c.c_void_p),
    ("rank", c.c_size_t),
)

gor_options_set_tolerance: Final = Function(
    "gor_options_set_tolerance",
    c.c_int32,
    ("options", c.c_void_p),
    ("relative", c.c_double),
)

gor_options_set_known_points: Final = Function(
    "gor_options_set_known_points",
    c.c_int32,
    ("options", c.c_void_p),
    ("points", c.c_void_p),
)

gor_options_set_modular: Final = Function(
    "gor_options_set_modular",
    c.c_int32,
    ("options", c.c_void_p),
    ("modular", c.c_int32),
)

gor_options_set_noise: Final = Function(
    "gor_options_set_noise",
    c.c_int32,
    ("options", c.c_void_p),
    ("noise", c.c_int32),
)

gor_options_set_support: Final = Function(
    "gor_options_set_support",
    c.c_int32,
    ("options", c.c_void_p),
    ("support", c.c_int32),
)

gor_options_set_positive: Final = Function(
    "gor_options_set_positive",
    c.c_int32,
    ("options", c.c_void_p),
    ("positive", c.c_int32),
)

gor_options_set_truncate: Final = Function(
    "gor_options_set_truncate",
    c.c_int32,
    ("options", c.c_void_p),
    ("truncate", c.c_int32),
)

gor_options_set_order: Final = Function(
    "gor_options_set_order",
    c.c_int32,
    ("options", c.c_void_p),
    ("order", c.c_int32),
)

gor_options_set_threads: Final = Function(
    "gor_options_set_threads",
    c.c_int32,
    ("options", c.c_void_p),
    ("threads", c.c_size_t),
)

gor_options_set_seed: Final = Function(
    "gor_options_set_seed",
    c.c_int32,
    ("options", c.c_void_p),
    ("seed", c.c_uint64),
)

gor_options_set_confirmations: Final = Function(
    "gor_options_set_confirmations",
    c.c_int32,
    ("options", c.c_void_p),
    ("count", c.c_size_t),
)

gor_options_set_memory_limit: Final = Function(
    "gor_options_set_memory_limit",
    c.c_int32,
    ("options", c.c_void_p),
    ("bytes", c.c_size_t),
)

gor_options_set_progress: Final = Function(
    "gor_options_set_progress",
    c.c_int32,
    ("options", c.c_void_p),
    ("progress", gor_progress_fn),
    ("user", c.c_void_p),
)

gor_options_free: Final = Function(
    "gor_options_free",
    None,
    ("options", c.c_void_p),
)

gor_polys_parse: Final = Function(
    "gor_polys_parse",
    c.c_int32,
    ("field", c.c_void_p),
    ("nvars", c.c_size_t),
    ("names", c.POINTER(c.c_char_p)),
    ("text", c.c_char_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_polys_from_terms: Final = Function(
    "gor_polys_from_terms",
    c.c_int32,
    ("nvars", c.c_size_t),
    ("lengths", c.POINTER(c.c_size_t)),
    ("count", c.c_size_t),
    ("exponents", c.POINTER(c.c_uint32)),
    ("coefficients", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_polys_len: Final = Function(
    "gor_polys_len",
    c.c_size_t,
    ("polys", c.c_void_p),
)

gor_polys_nvars: Final = Function(
    "gor_polys_nvars",
    c.c_size_t,
    ("polys", c.c_void_p),
)

gor_polys_exponents: Final = Function(
    "gor_polys_exponents",
    c.c_int32,
    ("polys", c.c_void_p),
    ("index", c.c_size_t),
    ("buf", c.POINTER(c.c_uint32)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_polys_coefficients: Final = Function(
    "gor_polys_coefficients",
    c.c_int32,
    ("polys", c.c_void_p),
    ("index", c.c_size_t),
    ("out", c.POINTER(gor_vec)),
)

gor_polys_format: Final = Function(
    "gor_polys_format",
    c.c_int32,
    ("polys", c.c_void_p),
    ("index", c.c_size_t),
    ("syntax", c.c_int32),
    ("buf", c.c_char_p),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_polys_free: Final = Function(
    "gor_polys_free",
    None,
    ("polys", c.c_void_p),
)

gor_vec_from_u64: Final = Function(
    "gor_vec_from_u64",
    c.c_int32,
    ("field", c.c_void_p),
    ("values", c.POINTER(c.c_uint64)),
    ("len", c.c_size_t),
    ("out", c.POINTER(gor_vec)),
)

gor_vec_from_i64: Final = Function(
    "gor_vec_from_i64",
    c.c_int32,
    ("field", c.c_void_p),
    ("values", c.POINTER(c.c_int64)),
    ("len", c.c_size_t),
    ("out", c.POINTER(gor_vec)),
)

gor_vec_from_f64: Final = Function(
    "gor_vec_from_f64",
    c.c_int32,
    ("field", c.c_void_p),
    ("values", c.POINTER(c.c_double)),
    ("len", c.c_size_t),
    ("out", c.POINTER(gor_vec)),
)

gor_vec_from_c64: Final = Function(
    "gor_vec_from_c64",
    c.c_int32,
    ("field", c.c_void_p),
    ("re_im", c.POINTER(c.c_double)),
    ("len", c.c_size_t),
    ("out", c.POINTER(gor_vec)),
)

gor_vec_from_str: Final = Function(
    "gor_vec_from_str",
    c.c_int32,
    ("field", c.c_void_p),
    ("values", c.POINTER(c.c_char_p)),
    ("len", c.c_size_t),
    ("out", c.POINTER(gor_vec)),
)

gor_vec_from_bytes: Final = Function(
    "gor_vec_from_bytes",
    c.c_int32,
    ("field", c.c_void_p),
    ("sizes", c.POINTER(c.c_int64)),
    ("bytes", c.POINTER(c.c_uint8)),
    ("len", c.c_size_t),
    ("out", c.POINTER(gor_vec)),
)

gor_vec_from_bits: Final = Function(
    "gor_vec_from_bits",
    c.c_int32,
    ("field", c.c_void_p),
    ("bits", c.POINTER(c.c_uint8)),
    ("len", c.c_size_t),
    ("out", c.POINTER(gor_vec)),
)

gor_vec_len: Final = Function(
    "gor_vec_len",
    c.c_size_t,
    ("vec", c.c_void_p),
)

gor_vec_field: Final = Function(
    "gor_vec_field",
    c.c_int32,
    ("vec", c.c_void_p),
    ("out", c.POINTER(gor_field)),
)

gor_vec_slice: Final = Function(
    "gor_vec_slice",
    c.c_int32,
    ("vec", c.c_void_p),
    ("start", c.c_size_t),
    ("len", c.c_size_t),
    ("out", c.POINTER(gor_vec)),
)

gor_vec_get_u64: Final = Function(
    "gor_vec_get_u64",
    c.c_int32,
    ("vec", c.c_void_p),
    ("buf", c.POINTER(c.c_uint64)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_vec_get_i64: Final = Function(
    "gor_vec_get_i64",
    c.c_int32,
    ("vec", c.c_void_p),
    ("buf", c.POINTER(c.c_int64)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_vec_get_bytes: Final = Function(
    "gor_vec_get_bytes",
    c.c_int32,
    ("vec", c.c_void_p),
    ("sizes", c.POINTER(c.c_int64)),
    ("buf", c.POINTER(c.c_uint8)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_vec_get_bits: Final = Function(
    "gor_vec_get_bits",
    c.c_int32,
    ("vec", c.c_void_p),
    ("buf", c.POINTER(c.c_uint8)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_vec_get_f64: Final = Function(
    "gor_vec_get_f64",
    c.c_int32,
    ("vec", c.c_void_p),
    ("buf", c.POINTER(c.c_double)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_vec_get_c64: Final = Function(
    "gor_vec_get_c64",
    c.c_int32,
    ("vec", c.c_void_p),
    ("re_im", c.POINTER(c.c_double)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_vec_get_str: Final = Function(
    "gor_vec_get_str",
    c.c_int32,
    ("vec", c.c_void_p),
    ("index", c.c_size_t),
    ("buf", c.c_char_p),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_vec_free: Final = Function(
    "gor_vec_free",
    None,
    ("vec", c.c_void_p),
)

gor_monomials: Final = Function(
    "gor_monomials",
    c.c_int32,
    ("nvars", c.c_size_t),
    ("degree", c.c_uint32),
    ("buf", c.POINTER(c.c_uint32)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_oracle_from_degree: Final = Function(
    "gor_oracle_from_degree",
    c.c_int32,
    ("nvars", c.c_size_t),
    ("degree", c.c_uint32),
    ("values", c.c_void_p),
    ("out", c.POINTER(gor_oracle)),
)

gor_oracle_from_grid: Final = Function(
    "gor_oracle_from_grid",
    c.c_int32,
    ("nvars", c.c_size_t),
    ("shape", c.POINTER(c.c_size_t)),
    ("values", c.c_void_p),
    ("out", c.POINTER(gor_oracle)),
)

gor_oracle_from_table: Final = Function(
    "gor_oracle_from_table",
    c.c_int32,
    ("nvars", c.c_size_t),
    ("exponents", c.POINTER(c.c_uint32)),
    ("values", c.c_void_p),
    ("out", c.POINTER(gor_oracle)),
)

gor_oracle_from_points: Final = Function(
    "gor_oracle_from_points",
    c.c_int32,
    ("nvars", c.c_size_t),
    ("points", c.c_void_p),
    ("weights", c.c_void_p),
    ("out", c.POINTER(gor_oracle)),
)

gor_oracle_from_callback: Final = Function(
    "gor_oracle_from_callback",
    c.c_int32,
    ("field", c.c_void_p),
    ("nvars", c.c_size_t),
    ("moments", gor_moment_fn),
    ("user", c.c_void_p),
    ("out", c.POINTER(gor_oracle)),
)

gor_oracle_within_grid: Final = Function(
    "gor_oracle_within_grid",
    c.c_int32,
    ("oracle", c.c_void_p),
    ("sides", c.POINTER(c.c_size_t)),
    ("out", c.POINTER(gor_oracle)),
)

gor_oracle_moments: Final = Function(
    "gor_oracle_moments",
    c.c_int32,
    ("oracle", c.c_void_p),
    ("exponents", c.POINTER(c.c_uint32)),
    ("count", c.c_size_t),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_vec)),
)

gor_oracle_free: Final = Function(
    "gor_oracle_free",
    None,
    ("oracle", c.c_void_p),
)

gor_border_basis: Final = Function(
    "gor_border_basis",
    c.c_int32,
    ("oracle", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_algebra)),
)

gor_algebra_verdict: Final = Function(
    "gor_algebra_verdict",
    c.c_int32,
    ("algebra", c.c_void_p),
)

gor_algebra_nvars: Final = Function(
    "gor_algebra_nvars",
    c.c_size_t,
    ("algebra", c.c_void_p),
)

gor_algebra_rank: Final = Function(
    "gor_algebra_rank",
    c.c_size_t,
    ("algebra", c.c_void_p),
)

gor_algebra_field: Final = Function(
    "gor_algebra_field",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("out", c.POINTER(gor_field)),
)

gor_algebra_basis: Final = Function(
    "gor_algebra_basis",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("buf", c.POINTER(c.c_uint32)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_algebra_pivots: Final = Function(
    "gor_algebra_pivots",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("buf", c.POINTER(c.c_uint32)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_algebra_pivots_with: Final = Function(
    "gor_algebra_pivots_with",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("options", c.c_void_p),
    ("buf", c.POINTER(c.c_uint32)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_algebra_border: Final = Function(
    "gor_algebra_border",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("buf", c.POINTER(c.c_uint32)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_algebra_relations: Final = Function(
    "gor_algebra_relations",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_algebra_relations_with: Final = Function(
    "gor_algebra_relations_with",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_algebra_p: Final = Function(
    "gor_algebra_p",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_algebra_q: Final = Function(
    "gor_algebra_q",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_algebra_groebner: Final = Function(
    "gor_algebra_groebner",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_algebra_moments: Final = Function(
    "gor_algebra_moments",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("exponents", c.POINTER(c.c_uint32)),
    ("count", c.c_size_t),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_vec)),
)

gor_algebra_normal_form: Final = Function(
    "gor_algebra_normal_form",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("exponents", c.POINTER(c.c_uint32)),
    ("coefficients", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_algebra_missing: Final = Function(
    "gor_algebra_missing",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("options", c.c_void_p),
    ("buf", c.POINTER(c.c_uint32)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_algebra_singular_values: Final = Function(
    "gor_algebra_singular_values",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_vec)),
)

gor_algebra_noise: Final = Function(
    "gor_algebra_noise",
    c.c_double,
    ("algebra", c.c_void_p),
)

gor_algebra_free: Final = Function(
    "gor_algebra_free",
    None,
    ("algebra", c.c_void_p),
)

gor_decompose: Final = Function(
    "gor_decompose",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_decomposition)),
)

gor_decompose_numeric: Final = Function(
    "gor_decompose_numeric",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_decomposition)),
)

gor_decomposition_len: Final = Function(
    "gor_decomposition_len",
    c.c_size_t,
    ("d", c.c_void_p),
)

gor_decomposition_nvars: Final = Function(
    "gor_decomposition_nvars",
    c.c_size_t,
    ("d", c.c_void_p),
)

gor_decomposition_points: Final = Function(
    "gor_decomposition_points",
    c.c_int32,
    ("d", c.c_void_p),
    ("out", c.POINTER(gor_vec)),
)

gor_decomposition_weights: Final = Function(
    "gor_decomposition_weights",
    c.c_int32,
    ("d", c.c_void_p),
    ("out", c.POINTER(gor_vec)),
)

gor_decomposition_multiplicities: Final = Function(
    "gor_decomposition_multiplicities",
    c.c_int32,
    ("d", c.c_void_p),
    ("buf", c.POINTER(c.c_size_t)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_decomposition_polynomial_weights: Final = Function(
    "gor_decomposition_polynomial_weights",
    c.c_int32,
    ("d", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_decomposition_idempotents: Final = Function(
    "gor_decomposition_idempotents",
    c.c_int32,
    ("d", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_decomposition_idempotents_with: Final = Function(
    "gor_decomposition_idempotents_with",
    c.c_int32,
    ("d", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_decomposition_residual: Final = Function(
    "gor_decomposition_residual",
    c.c_double,
    ("d", c.c_void_p),
)

gor_decomposition_lower_bound: Final = Function(
    "gor_decomposition_lower_bound",
    c.c_size_t,
    ("d", c.c_void_p),
)

gor_decomposition_standard_errors: Final = Function(
    "gor_decomposition_standard_errors",
    c.c_int32,
    ("d", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_vec)),
)

gor_decomposition_modes: Final = Function(
    "gor_decomposition_modes",
    c.c_int32,
    ("d", c.c_void_p),
    ("steps", c.POINTER(c.c_double)),
    ("buf", c.POINTER(c.c_double)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_decomposition_mode_errors: Final = Function(
    "gor_decomposition_mode_errors",
    c.c_int32,
    ("d", c.c_void_p),
    ("steps", c.POINTER(c.c_double)),
    ("options", c.c_void_p),
    ("buf", c.POINTER(c.c_double)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_decomposition_values_at: Final = Function(
    "gor_decomposition_values_at",
    c.c_int32,
    ("d", c.c_void_p),
    ("positions", c.POINTER(c.c_double)),
    ("count", c.c_size_t),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_vec)),
)

gor_decomposition_free: Final = Function(
    "gor_decomposition_free",
    None,
    ("d", c.c_void_p),
)

gor_algebra_multiplication: Final = Function(
    "gor_algebra_multiplication",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("variable", c.c_size_t),
    ("basis", c.c_int32),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_vec)),
)

gor_algebra_realization: Final = Function(
    "gor_algebra_realization",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("basis", c.c_int32),
    ("options", c.c_void_p),
    ("one", c.POINTER(gor_vec)),
    ("functional", c.POINTER(gor_vec)),
)

gor_algebra_multiplication_sparse: Final = Function(
    "gor_algebra_multiplication_sparse",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("variable", c.c_size_t),
    ("options", c.c_void_p),
    ("starts", c.POINTER(c.c_size_t)),
    ("rows", c.POINTER(c.c_size_t)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
    ("values", c.POINTER(gor_vec)),
)

gor_algebra_multiply: Final = Function(
    "gor_algebra_multiply",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("variable", c.c_size_t),
    ("vectors", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_vec)),
)

gor_oracle_from_samples: Final = Function(
    "gor_oracle_from_samples",
    c.c_int32,
    ("nvars", c.c_size_t),
    ("positions", c.POINTER(c.c_double)),
    ("values", c.c_void_p),
    ("out", c.POINTER(gor_oracle)),
)

gor_oracle_with_errors: Final = Function(
    "gor_oracle_with_errors",
    c.c_int32,
    ("oracle", c.c_void_p),
    ("deviations", c.c_void_p),
    ("out", c.POINTER(gor_oracle)),
)

gor_oracle_with_covariance: Final = Function(
    "gor_oracle_with_covariance",
    c.c_int32,
    ("oracle", c.c_void_p),
    ("covariance", c.c_void_p),
    ("out", c.POINTER(gor_oracle)),
)

gor_oracle_from_channels: Final = Function(
    "gor_oracle_from_channels",
    c.c_int32,
    ("channels", c.POINTER(c.c_void_p)),
    ("count", c.c_size_t),
    ("out", c.POINTER(gor_oracle)),
)

gor_algebra_channels: Final = Function(
    "gor_algebra_channels",
    c.c_size_t,
    ("algebra", c.c_void_p),
)

gor_algebra_channel: Final = Function(
    "gor_algebra_channel",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("index", c.c_size_t),
    ("out", c.POINTER(gor_algebra)),
)

gor_algebra_chi_square: Final = Function(
    "gor_algebra_chi_square",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("chi_square", c.POINTER(c.c_double)),
    ("degrees_of_freedom", c.POINTER(c.c_size_t)),
)

gor_algebra_degree: Final = Function(
    "gor_algebra_degree",
    c.c_uint32,
    ("algebra", c.c_void_p),
)

gor_algebra_term: Final = Function(
    "gor_algebra_term",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("index", c.POINTER(c.c_char_p)),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_vec)),
)

gor_algebra_generating_function: Final = Function(
    "gor_algebra_generating_function",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_pade: Final = Function(
    "gor_pade",
    c.c_int32,
    ("series", c.c_void_p),
    ("numerator", c.c_uint32),
    ("denominator", c.c_uint32),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_decomposition_closed_form: Final = Function(
    "gor_decomposition_closed_form",
    c.c_int32,
    ("d", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_algebra_confirmations: Final = Function(
    "gor_algebra_confirmations",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("options", c.c_void_p),
    ("buf", c.POINTER(c.c_size_t)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_recurrence_new: Final = Function(
    "gor_recurrence_new",
    c.c_int32,
    ("field", c.c_void_p),
    ("out", c.POINTER(gor_recurrence)),
)

gor_recurrence_push: Final = Function(
    "gor_recurrence_push",
    c.c_int32,
    ("recurrence", c.c_void_p),
    ("terms", c.c_void_p),
    ("options", c.c_void_p),
)

gor_recurrence_order: Final = Function(
    "gor_recurrence_order",
    c.c_size_t,
    ("recurrence", c.c_void_p),
)

gor_recurrence_len: Final = Function(
    "gor_recurrence_len",
    c.c_size_t,
    ("recurrence", c.c_void_p),
)

gor_recurrence_algebra: Final = Function(
    "gor_recurrence_algebra",
    c.c_int32,
    ("recurrence", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_algebra)),
)

gor_recurrence_free: Final = Function(
    "gor_recurrence_free",
    None,
    ("recurrence", c.c_void_p),
)

gor_algebra_save: Final = Function(
    "gor_algebra_save",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("options", c.c_void_p),
    ("buf", c.POINTER(c.c_uint8)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_algebra_load: Final = Function(
    "gor_algebra_load",
    c.c_int32,
    ("bytes", c.POINTER(c.c_uint8)),
    ("len", c.c_size_t),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_algebra)),
)

gor_decomposition_save: Final = Function(
    "gor_decomposition_save",
    c.c_int32,
    ("d", c.c_void_p),
    ("options", c.c_void_p),
    ("buf", c.POINTER(c.c_uint8)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_decomposition_load: Final = Function(
    "gor_decomposition_load",
    c.c_int32,
    ("bytes", c.POINTER(c.c_uint8)),
    ("len", c.c_size_t),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_decomposition)),
)

gor_algebra_memory: Final = Function(
    "gor_algebra_memory",
    c.c_size_t,
    ("algebra", c.c_void_p),
)

gor_decomposition_memory: Final = Function(
    "gor_decomposition_memory",
    c.c_size_t,
    ("d", c.c_void_p),
)

gor_gauss_rules: Final = Function(
    "gor_gauss_rules",
    c.c_int32,
    ("moments", c.POINTER(c.c_double)),
    ("length", c.c_size_t),
    ("count", c.c_size_t),
    ("a", c.POINTER(c.c_double)),
    ("b", c.POINTER(c.c_double)),
    ("options", c.c_void_p),
    ("nodes", c.POINTER(c.c_double)),
    ("weights", c.POINTER(c.c_double)),
    ("ranks", c.POINTER(c.c_size_t)),
)

gor_code_reed_solomon: Final = Function(
    "gor_code_reed_solomon",
    c.c_int32,
    ("field", c.c_void_p),
    ("length", c.c_size_t),
    ("dimension", c.c_size_t),
    ("generator", c.c_uint64),
    ("first_root", c.c_uint64),
    ("out", c.POINTER(gor_code)),
)

gor_code_reed_solomon_with: Final = Function(
    "gor_code_reed_solomon_with",
    c.c_int32,
    ("field", c.c_void_p),
    ("length", c.c_size_t),
    ("dimension", c.c_size_t),
    ("generator", c.c_uint64),
    ("first_root", c.c_uint64),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_code)),
)

gor_code_ccsds: Final = Function(
    "gor_code_ccsds",
    c.c_int32,
    ("length", c.c_size_t),
    ("dimension", c.c_size_t),
    ("out", c.POINTER(gor_code)),
)

gor_code_bch: Final = Function(
    "gor_code_bch",
    c.c_int32,
    ("field", c.c_void_p),
    ("length", c.c_size_t),
    ("errors", c.c_size_t),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_code)),
)

gor_code_evaluation: Final = Function(
    "gor_code_evaluation",
    c.c_int32,
    ("points", c.c_void_p),
    ("dimension", c.c_size_t),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_code)),
)

gor_code_from_points: Final = Function(
    "gor_code_from_points",
    c.c_int32,
    ("nvars", c.c_size_t),
    ("points", c.c_void_p),
    ("checks", c.POINTER(c.c_uint32)),
    ("count", c.c_size_t),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_code)),
)

gor_code_hermitian: Final = Function(
    "gor_code_hermitian",
    c.c_int32,
    ("field", c.c_void_p),
    ("dimension", c.c_size_t),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_code)),
)

gor_code_field: Final = Function(
    "gor_code_field",
    c.c_int32,
    ("code", c.c_void_p),
    ("out", c.POINTER(gor_field)),
)

gor_code_length: Final = Function(
    "gor_code_length",
    c.c_size_t,
    ("code", c.c_void_p),
)

gor_code_dimension: Final = Function(
    "gor_code_dimension",
    c.c_size_t,
    ("code", c.c_void_p),
)

gor_code_distance: Final = Function(
    "gor_code_distance",
    c.c_size_t,
    ("code", c.c_void_p),
)

gor_code_radius: Final = Function(
    "gor_code_radius",
    c.c_size_t,
    ("code", c.c_void_p),
)

gor_code_encode: Final = Function(
    "gor_code_encode",
    c.c_int32,
    ("code", c.c_void_p),
    ("message", c.c_void_p),
    ("codeword", c.POINTER(gor_vec)),
)

gor_code_encode_with: Final = Function(
    "gor_code_encode_with",
    c.c_int32,
    ("code", c.c_void_p),
    ("message", c.c_void_p),
    ("options", c.c_void_p),
    ("codeword", c.POINTER(gor_vec)),
)

gor_code_message: Final = Function(
    "gor_code_message",
    c.c_int32,
    ("code", c.c_void_p),
    ("codeword", c.c_void_p),
    ("options", c.c_void_p),
    ("message", c.POINTER(gor_vec)),
)

gor_code_decode: Final = Function(
    "gor_code_decode",
    c.c_int32,
    ("code", c.c_void_p),
    ("received", c.c_void_p),
    ("erasures", c.POINTER(c.c_size_t)),
    ("count", c.c_size_t),
    ("options", c.c_void_p),
    ("codeword", c.POINTER(gor_vec)),
)

gor_code_correct: Final = Function(
    "gor_code_correct",
    c.c_int32,
    ("code", c.c_void_p),
    ("received", c.c_void_p),
    ("erasures", c.POINTER(c.c_size_t)),
    ("count", c.c_size_t),
    ("options", c.c_void_p),
    ("codeword", c.POINTER(gor_vec)),
    ("buf", c.POINTER(c.c_size_t)),
    ("capacity", c.c_size_t),
    ("needed", c.POINTER(c.c_size_t)),
)

gor_code_free: Final = Function(
    "gor_code_free",
    None,
    ("code", c.c_void_p),
)

gor_code_encode_u8: Final = Function(
    "gor_code_encode_u8",
    c.c_int32,
    ("code", c.c_void_p),
    ("words", c.POINTER(c.c_uint8)),
    ("count", c.c_size_t),
    ("options", c.c_void_p),
)

gor_code_encode_u16: Final = Function(
    "gor_code_encode_u16",
    c.c_int32,
    ("code", c.c_void_p),
    ("words", c.POINTER(c.c_uint16)),
    ("count", c.c_size_t),
    ("options", c.c_void_p),
)

gor_code_decode_u8: Final = Function(
    "gor_code_decode_u8",
    c.c_int32,
    ("code", c.c_void_p),
    ("words", c.POINTER(c.c_uint8)),
    ("count", c.c_size_t),
    ("erased", c.POINTER(c.c_uint8)),
    ("options", c.c_void_p),
    ("statuses", c.POINTER(c.c_int32)),
    ("corrected", c.POINTER(c.c_size_t)),
)

gor_code_decode_u16: Final = Function(
    "gor_code_decode_u16",
    c.c_int32,
    ("code", c.c_void_p),
    ("words", c.POINTER(c.c_uint16)),
    ("count", c.c_size_t),
    ("erased", c.POINTER(c.c_uint8)),
    ("options", c.c_void_p),
    ("statuses", c.POINTER(c.c_int32)),
    ("corrected", c.POINTER(c.c_size_t)),
)

gor_code_encode_interleaved: Final = Function(
    "gor_code_encode_interleaved",
    c.c_int32,
    ("code", c.c_void_p),
    ("frames", c.POINTER(c.c_uint8)),
    ("count", c.c_size_t),
    ("depth", c.c_size_t),
    ("options", c.c_void_p),
)

gor_code_decode_interleaved: Final = Function(
    "gor_code_decode_interleaved",
    c.c_int32,
    ("code", c.c_void_p),
    ("frames", c.POINTER(c.c_uint8)),
    ("count", c.c_size_t),
    ("depth", c.c_size_t),
    ("erased", c.POINTER(c.c_uint8)),
    ("options", c.c_void_p),
    ("statuses", c.POINTER(c.c_int32)),
    ("corrected", c.POINTER(c.c_size_t)),
)

gor_code_encode_packed: Final = Function(
    "gor_code_encode_packed",
    c.c_int32,
    ("code", c.c_void_p),
    ("words", c.POINTER(c.c_uint8)),
    ("count", c.c_size_t),
    ("bit_order", c.c_int32),
    ("options", c.c_void_p),
)

gor_code_decode_packed: Final = Function(
    "gor_code_decode_packed",
    c.c_int32,
    ("code", c.c_void_p),
    ("words", c.POINTER(c.c_uint8)),
    ("count", c.c_size_t),
    ("bit_order", c.c_int32),
    ("options", c.c_void_p),
    ("statuses", c.POINTER(c.c_int32)),
    ("corrected", c.POINTER(c.c_size_t)),
)

gor_code_encode_split: Final = Function(
    "gor_code_encode_split",
    c.c_int32,
    ("code", c.c_void_p),
    ("data", c.POINTER(c.c_uint8)),
    ("parity", c.POINTER(c.c_uint8)),
    ("count", c.c_size_t),
    ("bit_order", c.c_int32),
    ("options", c.c_void_p),
)

gor_code_decode_split: Final = Function(
    "gor_code_decode_split",
    c.c_int32,
    ("code", c.c_void_p),
    ("data", c.POINTER(c.c_uint8)),
    ("parity", c.POINTER(c.c_uint8)),
    ("count", c.c_size_t),
    ("bit_order", c.c_int32),
    ("options", c.c_void_p),
    ("statuses", c.POINTER(c.c_int32)),
    ("corrected", c.POINTER(c.c_size_t)),
)

gor_algebra_from_groebner: Final = Function(
    "gor_algebra_from_groebner",
    c.c_int32,
    ("basis", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_algebra)),
)

gor_algebra_from_matrices: Final = Function(
    "gor_algebra_from_matrices",
    c.c_int32,
    ("nvars", c.c_size_t),
    ("matrices", c.c_void_p),
    ("one", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_algebra)),
)

gor_vanishing_ideal_to_order: Final = Function(
    "gor_vanishing_ideal_to_order",
    c.c_int32,
    ("nvars", c.c_size_t),
    ("points", c.c_void_p),
    ("orders", c.POINTER(c.c_uint32)),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_algebra)),
)

gor_algebra_reorder: Final = Function(
    "gor_algebra_reorder",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_algebra)),
)

gor_algebra_minimal_polynomials: Final = Function(
    "gor_algebra_minimal_polynomials",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("elements", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_algebra_parametrization: Final = Function(
    "gor_algebra_parametrization",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("options", c.c_void_p),
    ("form", c.POINTER(gor_polys)),
    ("out", c.POINTER(gor_polys)),
)

gor_decompose_in_field: Final = Function(
    "gor_decompose_in_field",
    c.c_int32,
    ("algebra", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_decomposition)),
)

gor_interpolate: Final = Function(
    "gor_interpolate",
    c.c_int32,
    ("field", c.c_void_p),
    ("nvars", c.c_size_t),
    ("degree_bounds", c.POINTER(c.c_uint32)),
    ("evaluate", gor_evaluate_fn),
    ("user", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_interpolate_laurent: Final = Function(
    "gor_interpolate_laurent",
    c.c_int32,
    ("field", c.c_void_p),
    ("nvars", c.c_size_t),
    ("lower", c.POINTER(c.c_int32)),
    ("upper", c.POINTER(c.c_int32)),
    ("evaluate", gor_evaluate_fn),
    ("user", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_reconstruct: Final = Function(
    "gor_reconstruct",
    c.c_int32,
    ("field", c.c_void_p),
    ("nvars", c.c_size_t),
    ("outputs", c.c_size_t),
    ("probe", gor_probe_fn),
    ("user", c.c_void_p),
    ("options", c.c_void_p),
    ("numerators", c.POINTER(gor_polys)),
    ("denominators", c.POINTER(gor_polys)),
)

gor_vanishing_ideal: Final = Function(
    "gor_vanishing_ideal",
    c.c_int32,
    ("nvars", c.c_size_t),
    ("points", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_algebra)),
)

gor_interpolation_polynomials: Final = Function(
    "gor_interpolation_polynomials",
    c.c_int32,
    ("nvars", c.c_size_t),
    ("points", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_polynomial_through: Final = Function(
    "gor_polynomial_through",
    c.c_int32,
    ("nvars", c.c_size_t),
    ("points", c.c_void_p),
    ("values", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_polys)),
)

gor_waring: Final = Function(
    "gor_waring",
    c.c_int32,
    ("nvars", c.c_size_t),
    ("exponents", c.POINTER(c.c_uint32)),
    ("coefficients", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_decomposition)),
)

gor_waring_tensor: Final = Function(
    "gor_waring_tensor",
    c.c_int32,
    ("nvars", c.c_size_t),
    ("degree", c.c_uint32),
    ("entries", c.c_void_p),
    ("options", c.c_void_p),
    ("out", c.POINTER(gor_decomposition)),
)
