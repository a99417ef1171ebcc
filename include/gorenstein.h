// gorenstein: the algebra behind a table of moments. MIT licence.
// Generated from the Rust source by scripts/update-header; do not edit.
//
// Ownership. Every handle is opaque. One that a call stores in `*out` is the caller's, to release
//   with its gor_<type>_free, which accepts NULL. Inputs are copied or shared, so handles can be
//   freed in any order. All but gor_options and gor_recurrence are immutable, and can be used from
//   several threads.
// Statuses. On failure `*out` is NULL, gor_last_error() names the cause, and every handle stays
//   valid. Any call with a status can give GOR_NULL_POINTER, GOR_LIMIT and GOR_OUT_OF_MEMORY, and
//   any call with options GOR_CANCELLED; each call lists its others. Getters that return a number
//   give 0 for NULL. Options may be NULL, and so may an array of length 0.
// Buffers. With (buf, capacity, needed), `*needed` (if not NULL) receives the number of elements,
//   a string's final NUL included. buf == NULL asks for that alone. A short buffer gives
//   GOR_BUFFER_TOO_SMALL and is left untouched.
// Layout. Indices start at 0 and matrices are column-major. A list of exponents or points holds
//   one after the other.
// Callbacks run on the calling thread with no lock held, and may call the library. They must not
//   unwind or longjmp. A non-zero return ends the call.
// Cost. A call that states none takes time linear in what it reads and writes. In costs, n is the
//   number of variables, r the rank, s the size of the table and delta that of the border.

#ifndef GORENSTEIN_H
#define GORENSTEIN_H

#include <stddef.h>
#include <stdint.h>

// On Windows, define GOR_STATIC to link the static library. CMake and pkg-config do it for you.
#if defined(_WIN32) && !defined(GOR_STATIC)
#define GOR_API __declspec(dllimport)
#else
#define GOR_API
#endif

// GF(p).
#define GOR_FIELD_PRIME 1

// GF(p^m).
#define GOR_FIELD_EXTENSION 2

// The rationals, of any size.
#define GOR_FIELD_RATIONAL 3

// Real doubles.
#define GOR_FIELD_REAL 4

// Complex doubles.
#define GOR_FIELD_COMPLEX 5

// The paper's order and the default: graded reverse lexicographic with x1 < x2 < ...
#define GOR_ORDER_GRADED 0

// Graded reverse lexicographic with x1 > x2 > ..., Singular's dp.
#define GOR_ORDER_GREVLEX 1

// Graded lexicographic with x1 > x2 > ..., Singular's Dp.
#define GOR_ORDER_GRLEX 2

// Lexicographic with x1 > x2 > ..., Singular's lp.
#define GOR_ORDER_LEX 3

// The default: noise that is independent and of one size, or as the oracle's errors say.
#define GOR_NOISE_WHITE 0

// Independent noise in proportion to the fitted value.
#define GOR_NOISE_RELATIVE 1

// The noise of counts, which must be real and not negative.
#define GOR_NOISE_POISSON 2

// In one variable: autoregressive noise, which is estimated along with the fit.
#define GOR_NOISE_CORRELATED 3

// The default: the points of a fit may lie anywhere.
#define GOR_SUPPORT_ANY 0

// Each coordinate is real.
#define GOR_SUPPORT_REAL 1

// Each coordinate has modulus 1: undamped tones.
#define GOR_SUPPORT_CIRCLE 2

// Each coordinate has modulus 1 or less: nothing grows.
#define GOR_SUPPORT_DISC 3

// Each coordinate is real, from 0 to 1: plain decays.
#define GOR_SUPPORT_DECAY 4

// Text for Singular: fractions as 1/3.
#define GOR_SYNTAX_SINGULAR 0

// Text for Julia: fractions as 1//3.
#define GOR_SYNTAX_JULIA 1

// No algebra was found that explains all of the moments.
#define GOR_VERDICT_INCOMPLETE 0

// The M_i commute and reproduce every moment given.
#define GOR_VERDICT_CONSISTENT 1

// And b+ * c is in the table: no other answer has this rank or less.
#define GOR_VERDICT_UNIQUE 2

// And b+ * c+ is too: moments that were not needed to find the answer confirm it.
#define GOR_VERDICT_FLAT 3

// The monomials b.
#define GOR_BASIS_MONOMIAL 0

// The orthogonal polynomials p.
#define GOR_BASIS_P 1

// Over doubles, a basis in which the eigenvalues of each M_i are as accurate as the points. The M_i
// are upper triangular there, but for a 2 x 2 block for each conjugate pair of real data. Over exact
// fields, the monomials.
#define GOR_BASIS_STABLE 2

// The first bit of each byte is its most significant one.
#define GOR_BITS_MSB_FIRST 0

// The first bit of each byte is its least significant one.
#define GOR_BITS_LSB_FIRST 1

// The algebra behind some moments. An incomplete one has b, c, p and the relations found so far;
// what needs a whole algebra gives GOR_INSUFFICIENT_MOMENTS.
typedef struct gor_algebra gor_algebra;

// A linear code over a finite field, with its decoder. Any other field, or a vector over a field
// that is not the code's, is GOR_TYPE_MISMATCH; a wrong length or dimension is
// GOR_INVALID_ARGUMENT. In costs, N is the length and K the dimension.
typedef struct gor_code gor_code;

// Points and weights: sigma_alpha = sum_j sum_beta w_(j,beta) C(alpha, beta) xi_j^(alpha - beta).
// A simple point has only beta = 0.
typedef struct gor_decomposition gor_decomposition;

// A field of scalars. Two made from the same arguments are the same field.
typedef struct gor_field gor_field;

// The choices for a call, which copies them on entry. Unlike most handles, it can change.
typedef struct gor_options gor_options;

// A source of moments. A wrong length, or nvars = 0, is GOR_INVALID_ARGUMENT.
typedef struct gor_oracle gor_oracle;

// A list of polynomials. Each lists its non-zero terms, the leading one first. An index out of
// range is GOR_INVALID_ARGUMENT.
typedef struct gor_polys gor_polys;

// A recurrence over an exact field that is fed term by term. Like gor_options, it can change, and is for
// one thread at a time. A progress callback must not use it during a push.
typedef struct gor_recurrence gor_recurrence;

// A list of elements of one field.
typedef struct gor_vec gor_vec;

// What a call that can fail returns.
typedef int32_t gor_status;

// Is told how far a call is, about every 20 ms; `total` is 0 when it is unknown. A non-zero return
// ends the call with GOR_CANCELLED.
typedef int32_t (*gor_progress_fn)(void *user, size_t done, size_t total);

// Stores in `*values` a new vector over `field`, with the moment of each of the `count` exponents,
// and returns 0. The library owns that vector; `field` and `exponents` are only lent.
typedef int32_t (*gor_moment_fn)(void *user,
                                 const gor_field *field,
                                 const uint32_t *exponents,
                                 size_t count,
                                 gor_vec **values);

// Stores in `*values` a new vector over `field`, with the value at each of the `count` points, and
// returns 0. The library owns that vector; `field` and `points` are only lent.
typedef int32_t (*gor_evaluate_fn)(void *user,
                                   const gor_field *field,
                                   const gor_vec *points,
                                   size_t count,
                                   gor_vec **values);

// Stores in `*values` a new vector over `field`, with outputs x count values, those of one point together,
// and returns 0. The library owns that vector; `field` and `points` are only lent. `failed` holds `count`
// zeros: set one to drop that point, as at a pole. Its values can then be anything.
typedef int32_t (*gor_probe_fn)(void *user,
                                const gor_field *field,
                                const gor_vec *points,
                                size_t count,
                                gor_vec **values,
                                uint8_t *failed);

// Success.
#define GOR_OK 0

// A pointer that must not be NULL was.
#define GOR_NULL_POINTER 1

// A composite modulus, a NaN, a wrong length, an index out of range.
#define GOR_INVALID_ARGUMENT 2

// Two different fields, or a C type that the field lacks.
#define GOR_TYPE_MISMATCH 3

// The buffer is short; `*needed` has the size.
#define GOR_BUFFER_TOO_SMALL 4

// The answer does not exist in this field.
#define GOR_DOMAIN 5

// The moments do not determine the answer; the message says which further ones would help.
#define GOR_INSUFFICIENT_MOMENTS 6

// A floating-point method failed.
#define GOR_NUMERICAL 7

// A documented limit, or one set in the options, was passed.
#define GOR_LIMIT 8

// The caller's callback returned non-zero.
#define GOR_CALLBACK 9

// The progress callback returned non-zero.
#define GOR_CANCELLED 10

// The system refused memory.
#define GOR_OUT_OF_MEMORY 11

// A bug in this library.
#define GOR_INTERNAL 12

// No codeword was found near the received word.
#define GOR_UNDECODABLE 13

// A search gave up, though an answer may exist.
#define GOR_NOT_FOUND 14

// Saved bytes end too early.
#define GOR_TRUNCATED 15

// Saved bytes have been changed, or were never a saved result.
#define GOR_DAMAGED 16

// Saved bytes have a format version that only a later release reads.
#define GOR_NEWER_FORMAT 17

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The library's version, as "major.minor.patch". The string is static.
GOR_API const char *gor_version(void);

// The name of a status, such as "GOR_LIMIT". The string is static.
GOR_API const char *gor_status_name(gor_status status);

// The cause of this thread's last failure, in UTF-8, or "". It is valid until the thread's next
// failing call.
GOR_API const char *gor_last_error(void);

// GF(p), for every prime below 2^64. Any other p is GOR_INVALID_ARGUMENT.
GOR_API gor_status gor_field_prime(uint64_t p, gor_field **out);

// GF(p^degree), with up to 2^63 elements, or GF(2^64). The modulus and each element are polynomials whose
// coefficients are the base-p digits of an integer: QR's field is (2, 8, 0x11d). Modulus 0 picks
// the least monic primitive one; a reducible one is GOR_INVALID_ARGUMENT. For degree 64 the
// leading term is left out, and the least modulus is 0x1b. A field of up to 2^16
// elements builds tables, in time linear in its size.
GOR_API
gor_status gor_field_extension(uint64_t p,
                               uint32_t degree,
                               uint64_t modulus,
                               gor_field **out);

// The rationals.
GOR_API gor_status gor_field_rational(gor_field **out);

// Real doubles.
GOR_API gor_status gor_field_real(gor_field **out);

// Complex doubles.
GOR_API gor_status gor_field_complex(gor_field **out);

// One of the GOR_FIELD_ constants.
GOR_API int32_t gor_field_kind(const gor_field *field);

// The prime p of a finite field, or 0.
GOR_API uint64_t gor_field_characteristic(const gor_field *field);

// The m of GF(p^m), and 1 for every other field.
GOR_API uint32_t gor_field_degree(const gor_field *field);

// The monic modulus of GF(p^m) in base-p digits, without x^64, and 0 for every other field.
GOR_API uint64_t gor_field_modulus(const gor_field *field);

// Releases a field.
GOR_API void gor_field_free(gor_field *field);

// The defaults: every moment, the graded order, one thread, seed 0.
GOR_API gor_status gor_options_new(gor_options **out);

// Reads only the moments of total degree `degree` or less.
GOR_API gor_status gor_options_set_degree(gor_options *options, uint32_t degree);

// A larger rank is GOR_LIMIT. For a decoder it caps the errors, and more is GOR_UNDECODABLE.
GOR_API gor_status gor_options_set_max_rank(gor_options *options, size_t rank);

// Fits this rank to floating-point data. Exact fields ignore it, but interpolation takes it as a
// guess at the number of terms.
GOR_API gor_status gor_options_set_rank(gor_options *options, size_t rank);

// States the relative noise level of floating-point data. Exact fields ignore it. One outside
// [0, 1) is GOR_INVALID_ARGUMENT.
GOR_API gor_status gor_options_set_tolerance(gor_options *options, double relative);

// Holds these points (nvars x count, real or complex) fixed in a fit to doubles: the point 1 is a
// constant offset. They are copied, and count towards the rank. Real moments need the conjugate of
// each. An empty vector clears them, and exact fields ignore them.
GOR_API gor_status gor_options_set_known_points(gor_options *options, const gor_vec *points);

// With 1, interpolation over the rationals asks its callback for values over prime fields of 62
// bits in place of exact ones. The default is 0, and any other value is GOR_INVALID_ARGUMENT.
GOR_API gor_status gor_options_set_modular(gor_options *options, int32_t modular);

// States the kind of noise in doubles, as one of the GOR_NOISE_ constants. Any other is
// GOR_INVALID_ARGUMENT. Exact fields ignore it.
GOR_API gor_status gor_options_set_noise(gor_options *options, int32_t noise);

// Confines the points of a fit to doubles, by one of the GOR_SUPPORT_ constants. Any other is
// GOR_INVALID_ARGUMENT. If a free fit is better by more than chance, the result is incomplete.
// Exact fields ignore it.
GOR_API gor_status gor_options_set_support(gor_options *options, int32_t support);

// With 1, the weights of a fit to doubles are real and positive. If a free fit is better by more
// than chance, the result is incomplete. The default is 0, and any other value is
// GOR_INVALID_ARGUMENT. Exact fields ignore it.
GOR_API gor_status gor_options_set_positive(gor_options *options, int32_t positive);

// With 1, the moments of the top degrees may be arbitrary, as in a moment relaxation, and the run
// uses the highest degree at which they are flat. The default is 0, and any other value is
// GOR_INVALID_ARGUMENT.
GOR_API gor_status gor_options_set_truncate(gor_options *options, int32_t truncate);

// Chooses one of the GOR_ORDER_ constants. Any other is GOR_INVALID_ARGUMENT.
GOR_API gor_status gor_options_set_order(gor_options *options, int32_t order);

// Uses up to this many threads; the default is 1, and 0 means all cores. Exact results do not
// depend on it, and these threads end before the call does.
GOR_API gor_status gor_options_set_threads(gor_options *options, size_t threads);

// Seeds the random choices. The same input and seed give the same output.
GOR_API gor_status gor_options_set_seed(gor_options *options, uint64_t seed);

// How many further moments must confirm the answer for a callback without a degree. The default is 12, and
// more in a field of under 41 elements. Zeros alone are followed for at least 256 moments.
GOR_API
gor_status gor_options_set_confirmations(gor_options *options,
                                         size_t count);

// A step whose working memory would pass `bytes` is GOR_LIMIT, before it allocates.
GOR_API gor_status gor_options_set_memory_limit(gor_options *options, size_t bytes);

// Sets the progress callback, or removes it if `progress` is NULL. `user` stays the caller's. With
// one set, a long factorisation of doubles runs on a thread of its own; a call that is cancelled
// returns at once, and leaves that thread to finish.
GOR_API
gor_status gor_options_set_progress(gor_options *options,
                                    gor_progress_fn progress,
                                    void *user);

// Releases options.
GOR_API void gor_options_free(gor_options *options);

// Polynomials as Singular, msolve, Macaulay2, Sage and Julia print them, apart by commas or line ends, in
// brackets or not. The text is UTF-8. `names` has one for each variable; NULL means x1, x2, ... The generator of
// GF(p^m) is "a". The terms are put in the options' order. A fault is GOR_INVALID_ARGUMENT, and is named by its
// line and column.
GOR_API
gor_status gor_polys_parse(const gor_field *field,
                           size_t nvars,
                           const char *const *names,
                           const char *text,
                           const gor_options *options,
                           gor_polys **out);

// `count` polynomials, of lengths[i] terms each, whose exponents and coefficients stand one after the other.
// Like terms are added. Lengths that do not add up to that of `coefficients` are GOR_INVALID_ARGUMENT.
GOR_API
gor_status gor_polys_from_terms(size_t nvars,
                                const size_t *lengths,
                                size_t count,
                                const uint32_t *exponents,
                                const gor_vec *coefficients,
                                gor_polys **out);

// The number of polynomials.
GOR_API size_t gor_polys_len(const gor_polys *polys);

// The number of variables.
GOR_API size_t gor_polys_nvars(const gor_polys *polys);

// The exponents of one polynomial's terms: nvars numbers for each.
GOR_API
gor_status gor_polys_exponents(const gor_polys *polys,
                               size_t index,
                               uint32_t *buf,
                               size_t capacity,
                               size_t *needed);

// The coefficients of one polynomial's terms.
GOR_API gor_status gor_polys_coefficients(const gor_polys *polys, size_t index, gor_vec **out);

// One polynomial as text, such as "x1^2 + x2 - 4*x1 + 2". The generator of GF(p^m) is "a". A
// syntax other than the GOR_SYNTAX_ constants is GOR_INVALID_ARGUMENT.
GOR_API
gor_status gor_polys_format(const gor_polys *polys,
                            size_t index,
                            int32_t syntax,
                            char *buf,
                            size_t capacity,
                            size_t *needed);

// Releases a list of polynomials.
GOR_API void gor_polys_free(gor_polys *polys);

// Integers, reduced modulo a prime. Over GF(p^m) they are the digits of elements, and one of p^m
// or more is GOR_INVALID_ARGUMENT.
GOR_API
gor_status gor_vec_from_u64(const gor_field *field,
                            const uint64_t *values,
                            size_t len,
                            gor_vec **out);

// Integers, reduced modulo the characteristic.
GOR_API
gor_status gor_vec_from_i64(const gor_field *field,
                            const int64_t *values,
                            size_t len,
                            gor_vec **out);

// Doubles. NaN and infinity are GOR_INVALID_ARGUMENT, and an exact field is GOR_TYPE_MISMATCH.
GOR_API
gor_status gor_vec_from_f64(const gor_field *field,
                            const double *values,
                            size_t len,
                            gor_vec **out);

// `len` complex doubles, laid out as `double _Complex`. NaN and infinity are
// GOR_INVALID_ARGUMENT, and any field but the complex one is GOR_TYPE_MISMATCH.
GOR_API
gor_status gor_vec_from_c64(const gor_field *field,
                            const double *re_im,
                            size_t len,
                            gor_vec **out);

// Integers of any size, fractions ("-3/4") and decimals ("1.25", "2e-3"), which exact fields take
// exactly; over the complex field also "1-2.5i". Spaces around, a leading "+" and the Unicode
// minus are fine. Anything else is GOR_INVALID_ARGUMENT, and a denominator that is 0 in the field
// is GOR_DOMAIN.
GOR_API
gor_status gor_vec_from_str(const gor_field *field,
                            const char *const *values,
                            size_t len,
                            gor_vec **out);

// `len` integers and fractions of any size, which each field takes as it takes their text. `sizes` has
// two entries for each: the bytes of its numerator, negated if it is negative, and the bytes of its
// denominator, 0 for an integer. `bytes` has each numerator and then its denominator, from the least
// significant byte. A fraction need not be in lowest terms. A denominator 0 is GOR_INVALID_ARGUMENT.
GOR_API
gor_status gor_vec_from_bytes(const gor_field *field,
                              const int64_t *sizes,
                              const uint8_t *bytes,
                              size_t len,
                              gor_vec **out);

// `len` elements that are 0 or 1, from (len + 7) / 8 bytes. Element i is bit i % 8 of byte i / 8,
// from the least significant.
GOR_API
gor_status gor_vec_from_bits(const gor_field *field,
                             const uint8_t *bits,
                             size_t len,
                             gor_vec **out);

// The number of elements.
GOR_API size_t gor_vec_len(const gor_vec *vec);

// The field of the elements.
GOR_API gor_status gor_vec_field(const gor_vec *vec, gor_field **out);

// A copy of `len` elements, from the one at `start`. One out of range is GOR_INVALID_ARGUMENT.
GOR_API gor_status gor_vec_slice(const gor_vec *vec, size_t start, size_t len, gor_vec **out);

// The elements of a finite field, as the integers below its size. Any other field is
// GOR_TYPE_MISMATCH.
GOR_API
gor_status gor_vec_get_u64(const gor_vec *vec,
                           uint64_t *buf,
                           size_t capacity,
                           size_t *needed);

// The elements as integers, over any field. One that is no whole number, or is too large, is
// GOR_DOMAIN.
GOR_API
gor_status gor_vec_get_i64(const gor_vec *vec,
                           int64_t *buf,
                           size_t capacity,
                           size_t *needed);

// The bytes that gor_vec_from_bytes reads back, in lowest terms. `sizes` is NULL, or has room for two
// entries for each element, which are filled also when `buf` is NULL. A double is the fraction that
// it is exactly; an imaginary part that is not 0 is GOR_DOMAIN.
GOR_API
gor_status gor_vec_get_bytes(const gor_vec *vec,
                             int64_t *sizes,
                             uint8_t *buf,
                             size_t capacity,
                             size_t *needed);

// The bytes that gor_vec_from_bits reads back, with zeros after the last element. An element other
// than 0 and 1 is GOR_DOMAIN.
GOR_API
gor_status gor_vec_get_bits(const gor_vec *vec,
                            uint8_t *buf,
                            size_t capacity,
                            size_t *needed);

// The nearest doubles. A finite field is GOR_TYPE_MISMATCH; an imaginary part that is not 0, or a
// rational too large for a double, is GOR_DOMAIN.
GOR_API
gor_status gor_vec_get_f64(const gor_vec *vec,
                           double *buf,
                           size_t capacity,
                           size_t *needed);

// The nearest complex doubles; `capacity` and `*needed` count complex numbers. A finite field is
// GOR_TYPE_MISMATCH, and a rational too large for a double is GOR_DOMAIN.
GOR_API
gor_status gor_vec_get_c64(const gor_vec *vec,
                           double *re_im,
                           size_t capacity,
                           size_t *needed);

// One element, as text that gor_vec_from_str reads back to the same value. An index out of range
// is GOR_INVALID_ARGUMENT.
GOR_API
gor_status gor_vec_get_str(const gor_vec *vec,
                           size_t index,
                           char *buf,
                           size_t capacity,
                           size_t *needed);

// Releases a vector.
GOR_API void gor_vec_free(gor_vec *vec);

// Every exponent of total degree `degree` or less, in the graded order: 1, x1, x2, x1^2, x1*x2, ...
// There are nvars numbers for each.
GOR_API
gor_status gor_monomials(size_t nvars,
                         uint32_t degree,
                         uint32_t *buf,
                         size_t capacity,
                         size_t *needed);

// All the moments of total degree `degree` or less, as gor_monomials lists them.
GOR_API
gor_status gor_oracle_from_degree(size_t nvars,
                                  uint32_t degree,
                                  const gor_vec *values,
                                  gor_oracle **out);

// A box of shape[0] x shape[1] x ... moments, the first index fastest. A plain sequence is
// nvars = 1, and may be empty.
GOR_API
gor_status gor_oracle_from_grid(size_t nvars,
                                const size_t *shape,
                                const gor_vec *values,
                                gor_oracle **out);

// One moment for each exponent, in any order. A missing moment is unknown, never zero. An empty table,
// one of doubles without the exponent 0, or one with two values for an exponent, is GOR_INVALID_ARGUMENT.
GOR_API
gor_status gor_oracle_from_table(size_t nvars,
                                 const uint32_t *exponents,
                                 const gor_vec *values,
                                 gor_oracle **out);

// The moments sum_j w_j xi_j^alpha of points; `weights` NULL means all 1. Weights over another
// field are GOR_TYPE_MISMATCH.
GOR_API
gor_status gor_oracle_from_points(size_t nvars,
                                  const gor_vec *points,
                                  const gor_vec *weights,
                                  gor_oracle **out);

// Moments from a callback, which one run asks for each value once, in batches. `user` stays the
// caller's, and must live as long as the oracle is used. A call that reads the oracle gives
// GOR_CALLBACK if the callback fails, GOR_TYPE_MISMATCH if it answers over another field, and
// GOR_INVALID_ARGUMENT if with another length.
GOR_API
gor_status gor_oracle_from_callback(const gor_field *field,
                                    size_t nvars,
                                    gor_moment_fn moments,
                                    void *user,
                                    gor_oracle **out);

// The same moments, which end at these nvars sides, as those of a callback over an array do. Nothing
// outside the box is asked for. A run reads all of it, or what the degree option leaves, and gives
// what it would for that table. The new oracle keeps the old one alive. A side 0 in several
// variables is GOR_INVALID_ARGUMENT.
GOR_API
gor_status gor_oracle_within_grid(const gor_oracle *oracle,
                                  const size_t *sides,
                                  gor_oracle **out);

// The moments at `count` exponents. One that a table lacks is GOR_INSUFFICIENT_MOMENTS. From
// points, each costs about one multiplication for each point.
GOR_API
gor_status gor_oracle_moments(const gor_oracle *oracle,
                              const uint32_t *exponents,
                              size_t count,
                              const gor_options *options,
                              gor_vec **out);

// Releases an oracle.
GOR_API void gor_oracle_free(gor_oracle *oracle);

// Finds the algebra behind the moments and checks it against them. An incomplete result is GOR_OK,
// so read the verdict. A callback without a degree is asked until further moments confirm a flat
// answer, or GOR_LIMIT. Over doubles it can give GOR_NUMERICAL. Cost: nearly linear in one
// variable, O(r^2.5) in two, and at most O(r^3 + delta r^2 + r s) for a whole result.
GOR_API
gor_status gor_border_basis(const gor_oracle *oracle,
                            const gor_options *options,
                            gor_algebra **out);

// One of the GOR_VERDICT_ constants.
GOR_API int32_t gor_algebra_verdict(const gor_algebra *algebra);

// The number of variables.
GOR_API size_t gor_algebra_nvars(const gor_algebra *algebra);

// r, the size of the basis.
GOR_API size_t gor_algebra_rank(const gor_algebra *algebra);

// The field of the moments.
GOR_API gor_status gor_algebra_field(const gor_algebra *algebra, gor_field **out);

// The monomial basis b, ascending: nvars numbers for each.
GOR_API
gor_status gor_algebra_basis(const gor_algebra *algebra,
                             uint32_t *buf,
                             size_t capacity,
                             size_t *needed);

// The pivot c of each monomial of b. Cost: over doubles, after a change of order, or from points
// without a degree, the first call can take O(r^3).
GOR_API
gor_status gor_algebra_pivots(const gor_algebra *algebra,
                              uint32_t *buf,
                              size_t capacity,
                              size_t *needed);

// As gor_algebra_pivots, with options.
GOR_API
gor_status gor_algebra_pivots_with(const gor_algebra *algebra,
                                   const gor_options *options,
                                   uint32_t *buf,
                                   size_t capacity,
                                   size_t *needed);

// The border monomials d that have a relation, ascending.
GOR_API
gor_status gor_algebra_border(const gor_algebra *algebra,
                              uint32_t *buf,
                              size_t capacity,
                              size_t *needed);

// The relations k: monic, one for each monomial of d. Cost: O(r^3 + delta r^2) over doubles.
// Over exact fields it is a copy, but in lex the first call derives them, in O(delta r^2).
GOR_API gor_status gor_algebra_relations(const gor_algebra *algebra, gor_polys **out);

// As gor_algebra_relations, with options.
GOR_API
gor_status gor_algebra_relations_with(const gor_algebra *algebra,
                                      const gor_options *options,
                                      gor_polys **out);

// The polynomials p: monic, one for each monomial of b. Cost: O(r^3).
GOR_API
gor_status gor_algebra_p(const gor_algebra *algebra,
                         const gor_options *options,
                         gor_polys **out);

// The polynomials q with sigma(p_i q_j) = delta_ij. An incomplete result whose table lacks a
// moment for them is GOR_INSUFFICIENT_MOMENTS. Cost: O(r^3).
GOR_API
gor_status gor_algebra_q(const gor_algebra *algebra,
                         const gor_options *options,
                         gor_polys **out);

// The reduced Groebner basis, by ascending leading monomial. The order is that of the run which
// found the algebra, whatever these options say.
GOR_API
gor_status gor_algebra_groebner(const gor_algebra *algebra,
                                const gor_options *options,
                                gor_polys **out);

// The terms of the sequence at `count` exponents, also far outside the table. A rational term
// that would be too large is GOR_LIMIT. Cost: for a far term, one multiplication in the algebra
// for each bit of its exponent. The memory is O(r^2), and that of the list.
GOR_API
gor_status gor_algebra_moments(const gor_algebra *algebra,
                               const uint32_t *exponents,
                               size_t count,
                               const gor_options *options,
                               gor_vec **out);

// The one polynomial over b that equals the given one in the algebra. That has one exponent for
// each coefficient, in any order; coefficients over another field are GOR_TYPE_MISMATCH. Cost: as
// for gor_algebra_moments.
GOR_API
gor_status gor_algebra_normal_form(const gor_algebra *algebra,
                                   const uint32_t *exponents,
                                   const gor_vec *coefficients,
                                   const gor_options *options,
                                   gor_polys **out);

// The exponents of the moments to supply next: nvars numbers for each. There are none exactly
// when the result is not incomplete. Cost: O((r + delta)^2).
GOR_API
gor_status gor_algebra_missing(const gor_algebra *algebra,
                               const gor_options *options,
                               uint32_t *buf,
                               size_t capacity,
                               size_t *needed);

// The singular values of the Hankel matrix of the moments, descending, as a real vector. A long
// signal has only its leading ones. For one table in white noise, the terms of any known points are
// taken out first. An exact algebra is GOR_TYPE_MISMATCH. Cost: one singular value decomposition.
GOR_API
gor_status gor_algebra_singular_values(const gor_algebra *algebra,
                                       const gor_options *options,
                                       gor_vec **out);

// The estimated size of the noise, relative to the moments as the tolerance is. It is 0 over exact
// fields, and NaN where it is unknown: for NULL, an incomplete result, or a fit with no moment to
// spare.
GOR_API double gor_algebra_noise(const gor_algebra *algebra);

// Releases an algebra.
GOR_API void gor_algebra_free(gor_algebra *algebra);

// The points and weights of a whole algebra. Over an exact field they come by ascending point, and
// points outside it are GOR_DOMAIN, with the factor that does not split. An incomplete algebra is
// GOR_INSUFFICIENT_MOMENTS. Cost: O(delta r^2) for simple points, at most O(n r^3).
GOR_API
gor_status gor_decompose(const gor_algebra *algebra,
                         const gor_options *options,
                         gor_decomposition **out);

// The points and weights of a rational algebra as complex doubles, whether they are rational or
// not. Each is within rounding of the true number, since the working precision rises until an
// error bound shows it, and the residual is given as 0. A real or complex algebra gives what
// gor_decompose does, a finite field GOR_TYPE_MISMATCH, and a number beyond the doubles
// GOR_NUMERICAL. Cost: O(r^3) operations on long numbers.
GOR_API
gor_status gor_decompose_numeric(const gor_algebra *algebra,
                                 const gor_options *options,
                                 gor_decomposition **out);

// The number of distinct points.
GOR_API size_t gor_decomposition_len(const gor_decomposition *d);

// The number of coordinates of a point.
GOR_API size_t gor_decomposition_nvars(const gor_decomposition *d);

// The points, nvars x len. Over the reals they come as a complex vector.
GOR_API gor_status gor_decomposition_points(const gor_decomposition *d, gor_vec **out);

// The weights w_(j,0). Over the reals they come as a complex vector.
GOR_API gor_status gor_decomposition_weights(const gor_decomposition *d, gor_vec **out);

// The dimension of each point's local algebra. They add up to the rank.
GOR_API
gor_status gor_decomposition_multiplicities(const gor_decomposition *d,
                                            size_t *buf,
                                            size_t capacity,
                                            size_t *needed);

// For each point j, the polynomial sum_beta w_(j,beta) x^beta of the closed form.
GOR_API
gor_status gor_decomposition_polynomial_weights(const gor_decomposition *d,
                                                gor_polys **out);

// For each point, the polynomial over the basis b that is 1 there and 0 at the others. A result of
// gor_waring has none, which is GOR_INVALID_ARGUMENT. Cost: O(r^3).
GOR_API gor_status gor_decomposition_idempotents(const gor_decomposition *d, gor_polys **out);

// As gor_decomposition_idempotents, with options.
GOR_API
gor_status gor_decomposition_idempotents_with(const gor_decomposition *d,
                                              const gor_options *options,
                                              gor_polys **out);

// The relative l2 distance between the closed form and all the moments: 0 over exact fields, and
// NaN for NULL.
GOR_API double gor_decomposition_residual(const gor_decomposition *d);

// A proven lower bound on the length of any decomposition of the same input over its field. Where
// it is the length of a result of gor_waring, that length is the rank. For doubles, the ranks of
// matrices in the proof are decided at the tolerance, and a sum whose residual is past that, as
// the option rank allows, is no decomposition. For an exact algebra it is the rank, which counts
// the points with their multiplicities. For an algebra of doubles it is 0: a fit proves none.
GOR_API size_t gor_decomposition_lower_bound(const gor_decomposition *d);

// Standard errors as one real vector, (nvars + 1) x len: for each point those of its coordinates,
// then that of its weight. Each is the root of the mean of |error|^2, to first order, for the
// errors and the noise that the fit was given. A fit with no moment to spare is GOR_INSUFFICIENT_MOMENTS, and a
// result that is no fit to doubles GOR_TYPE_MISMATCH. Cost: O(moments x (nvars x r)^2).
GOR_API
gor_status gor_decomposition_standard_errors(const gor_decomposition *d,
                                             const gor_options *options,
                                             gor_vec **out);

// Each point as the wave amplitude exp(i phase + sum_k (2 pi i frequency_k - damping_k) t_k), for
// moments sampled steps[k] apart along variable k. `steps` has nvars positive entries. The buffer
// is (2 nvars + 2) x len: for each point its frequencies, its dampings, its amplitude and its
// phase. In real data a cosine is two points, each of half its amplitude. The amplitude and the
// phase of a multiple point change with time, and are NaN: read its polynomial weight. Points over
// a finite field are GOR_TYPE_MISMATCH.
GOR_API
gor_status gor_decomposition_modes(const gor_decomposition *d,
                                   const double *steps,
                                   double *buf,
                                   size_t capacity,
                                   size_t *needed);

// The standard error of each number of gor_decomposition_modes, in the same layout and to first
// order. It is 0 for a number that the support fixes, and for the frequency and the phase of a real
// point in real data. The statuses are those of gor_decomposition_standard_errors, and so is the cost.
GOR_API
gor_status gor_decomposition_mode_errors(const gor_decomposition *d,
                                         const double *steps,
                                         const gor_options *options,
                                         double *buf,
                                         size_t capacity,
                                         size_t *needed);

// The closed form as a complex vector, at any `count` positions (nvars x count) that are counted in
// steps. A power is taken on the principal branch. Points over a finite field are
// GOR_TYPE_MISMATCH, and a value beyond the range of doubles is GOR_NUMERICAL.
GOR_API
gor_status gor_decomposition_values_at(const gor_decomposition *d,
                                       const double *positions,
                                       size_t count,
                                       const gor_options *options,
                                       gor_vec **out);

// Releases a decomposition.
GOR_API void gor_decomposition_free(gor_decomposition *d);

// The r x r matrix whose column j is x_variable times the j-th element of the basis. A variable
// out of range or an unknown basis is GOR_INVALID_ARGUMENT. Cost: O(r^3) in the basis p.
GOR_API
gor_status gor_algebra_multiplication(const gor_algebra *algebra,
                                      size_t variable,
                                      int32_t basis,
                                      const gor_options *options,
                                      gor_vec **out);

// Two vectors of length r, with sigma_alpha = functional . M^alpha . one for the matrices in that
// basis: a state-space model. No entry is conjugated. Both outputs are NULL unless the call
// succeeds. Cost: O(r^3) in the basis p.
GOR_API
gor_status gor_algebra_realization(const gor_algebra *algebra,
                                   int32_t basis,
                                   const gor_options *options,
                                   gor_vec **one,
                                   gor_vec **functional);

// M_variable over b by compressed columns: r + 1 starts, and a row and a value for each entry that
// is not 0, by ascending row within a column. `rows`, `capacity` and `needed` are a buffer. With
// `rows` NULL the call only counts: `starts` and `values` may then be NULL too, and `*values` is set
// to NULL unless there is no entry. Cost: that of gor_algebra_relations.
GOR_API
gor_status gor_algebra_multiplication_sparse(const gor_algebra *algebra,
                                             size_t variable,
                                             const gor_options *options,
                                             size_t *starts,
                                             size_t *rows,
                                             size_t capacity,
                                             size_t *needed,
                                             gor_vec **values);

// M_variable over b times each of some vectors of length r, one after the other. A length that is
// no multiple of r is GOR_INVALID_ARGUMENT, and another field is GOR_TYPE_MISMATCH. Cost: for each
// vector, a multiplication for each entry of the sparse form.
GOR_API
gor_status gor_algebra_multiply(const gor_algebra *algebra,
                                size_t variable,
                                const gor_vec *vectors,
                                const gor_options *options,
                                gor_vec **out);

// Doubles at any positions (nvars x count, one for each value), counted in steps: negative, past 0,
// off the grid, or repeated. The model is sum_j w_j exp(t log xi_j), so the weights are those at
// position 0, and |Im log xi| <= pi. No value, or a position that is not finite or is past 1e9, is
// GOR_INVALID_ARGUMENT. Exact values are GOR_TYPE_MISMATCH.
GOR_API
gor_status gor_oracle_from_samples(size_t nvars,
                                   const double *positions,
                                   const gor_vec *values,
                                   gor_oracle **out);

// The same doubles with one standard deviation for each, in the order in which they were given and
// channel after channel. That of a complex value is the root of the mean of |error|^2. They count up
// to a common factor, which the fit estimates, and replace any earlier errors. A wrong length, a
// deviation that is not positive, or an oracle that is a callback or points, is GOR_INVALID_ARGUMENT.
GOR_API
gor_status gor_oracle_with_errors(const gor_oracle *oracle,
                                  const gor_vec *deviations,
                                  gor_oracle **out);

// As gor_oracle_with_errors, with a row and a column for each value. Entry (i, j) is the mean of
// error i times the conjugate of error j, and may join two channels. A matrix that is not Hermitian
// and positive definite is GOR_INVALID_ARGUMENT. Cost: O(values^3).
GOR_API
gor_status gor_oracle_with_covariance(const gor_oracle *oracle,
                                      const gor_vec *covariance,
                                      gor_oracle **out);

// Several sequences with one algebra, over any field. They share their field and their variables, but not
// their tables' shapes, and either all have errors or none has. Another field is
// GOR_TYPE_MISMATCH, and any other mismatch GOR_INVALID_ARGUMENT.
GOR_API
gor_status gor_oracle_from_channels(const gor_oracle *const *channels,
                                    size_t count,
                                    gor_oracle **out);

// The number of sequences that share the algebra. Calls that need one take channel 0.
GOR_API size_t gor_algebra_channels(const gor_algebra *algebra);

// The same algebra with the moments of that channel alone. It decomposes into the same points, in
// the same order. Where the channel lacks a term that the others have, c, p and q are GOR_DOMAIN.
GOR_API gor_status gor_algebra_channel(const gor_algebra *algebra, size_t index, gor_algebra **out);

// Chi-square of a fit to all its channels, with the errors as they were given, or as 1 if none
// were. It counts real numbers, so a complex value counts twice. An exact algebra is
// GOR_TYPE_MISMATCH, and an incomplete one GOR_INSUFFICIENT_MOMENTS.
GOR_API
gor_status gor_algebra_chi_square(const gor_algebra *algebra,
                                  double *chi_square,
                                  size_t *degrees_of_freedom);

// The highest total degree of a moment that was used, which the option truncate may have lowered. Off
// the grid it is the largest distance of a sample from position 0, rounded up. It is 0 where no
// moment was read, as for exact points.
GOR_API
uint32_t gor_algebra_degree(const gor_algebra *algebra);

// One term of the sequence. `index` has nvars decimal integers of any size. A negative one is GOR_DOMAIN
// unless that variable is invertible. A rational term that is too long is GOR_LIMIT. Over doubles, a term
// that has not died out past the index 10^12 is GOR_NUMERICAL. Cost: for each bit of the index, two
// products of polynomials in one variable, and O(r^2) in several.
GOR_API
gor_status gor_algebra_term(const gor_algebra *algebra,
                            const char *const *index,
                            const gor_options *options,
                            gor_vec **out);

// Two polynomials in lowest terms: the sum of sigma_alpha z^alpha is the first over the second, whose
// constant term is 1. In n variables they can have r^n terms.
GOR_API
gor_status gor_algebra_generating_function(const gor_algebra *algebra,
                                           const gor_options *options,
                                           gor_polys **out);

// The Pade approximant of a series, over any field: two polynomials of at most these degrees, in lowest
// terms, the second with the constant term 1. Fewer than numerator + denominator + 1 coefficients are
// GOR_INSUFFICIENT_MOMENTS. Over doubles the tolerance, by default 1e-14, drops poles that a zero
// cancels. Cost: nearly linear over a finite field, and cubic over doubles.
GOR_API
gor_status gor_pade(const gor_vec *series,
                    uint32_t numerator,
                    uint32_t denominator,
                    const gor_options *options,
                    gor_polys **out);

// For each point j, the polynomial P_j with sigma_alpha = sum_j P_j(alpha) xi_j^alpha. It is GOR_DOMAIN if a
// point is multiple along a coordinate that is 0, or if the degree of P_j would reach the characteristic.
GOR_API
gor_status gor_decomposition_closed_form(const gor_decomposition *d,
                                         const gor_options *options,
                                         gor_polys **out);

// For each relation, how many of its shifts the table confirms beyond those that determined it. For a
// recurrence of order r from N known terms, that is N - 2r, or 0. An exact algebra from points or
// equations is GOR_INSUFFICIENT_MOMENTS.
GOR_API
gor_status gor_algebra_confirmations(const gor_algebra *algebra,
                                     const gor_options *options,
                                     size_t *buf,
                                     size_t capacity,
                                     size_t *needed);

// One without terms, of order 0. A field of doubles is GOR_TYPE_MISMATCH.
GOR_API gor_status gor_recurrence_new(const gor_field *field, gor_recurrence **out);

// Takes further terms. A push that fails or is cancelled changes nothing. Cost: O(r) for each term, and
// nearly linear for many at once.
GOR_API
gor_status gor_recurrence_push(gor_recurrence *recurrence,
                               const gor_vec *terms,
                               const gor_options *options);

// The order of a shortest recurrence of the terms so far.
GOR_API size_t gor_recurrence_order(const gor_recurrence *recurrence);

// The number of terms so far.
GOR_API size_t gor_recurrence_len(const gor_recurrence *recurrence);

// What gor_border_basis gives for the terms so far. It is checked against all of them, which over a
// finite field takes one product of polynomials.
GOR_API
gor_status gor_recurrence_algebra(const gor_recurrence *recurrence,
                                  const gor_options *options,
                                  gor_algebra **out);

// Frees the handle. NULL is fine.
GOR_API void gor_recurrence_free(gor_recurrence *recurrence);

// The algebra as bytes with a version and a checksum. They are the same on every platform, and every
// later release loads them. Those of a fit hold its data too.
GOR_API
gor_status gor_algebra_save(const gor_algebra *algebra,
                            const gor_options *options,
                            uint8_t *buf,
                            size_t capacity,
                            size_t *needed);

// The algebra that was saved as these bytes. It answers every call as the original did. Bytes that
// are cut short, changed or from a later format are GOR_TRUNCATED, GOR_DAMAGED or GOR_NEWER_FORMAT,
// and those of a decomposition are GOR_TYPE_MISMATCH.
GOR_API
gor_status gor_algebra_load(const uint8_t *bytes,
                            size_t len,
                            const gor_options *options,
                            gor_algebra **out);

// As gor_algebra_save. The bytes hold the algebra too, if the decomposition comes from one.
GOR_API
gor_status gor_decomposition_save(const gor_decomposition *d,
                                  const gor_options *options,
                                  uint8_t *buf,
                                  size_t capacity,
                                  size_t *needed);

// As gor_algebra_load, for the bytes of gor_decomposition_save.
GOR_API
gor_status gor_decomposition_load(const uint8_t *bytes,
                                  size_t len,
                                  const gor_options *options,
                                  gor_decomposition **out);

// About how many bytes the algebra holds now, for a garbage collector. That can grow, since some
// calls keep what they have derived.
GOR_API size_t gor_algebra_memory(const gor_algebra *algebra);

// The same for a decomposition, with the algebra that it keeps alive.
GOR_API size_t gor_decomposition_memory(const gor_decomposition *d);

// `count` Gauss rules, each from `length` moments. `a` and `b` are NULL for the moments of the
// powers. Otherwise each has `length` finite entries, and the moments are those of
// pi_(k+1) = (x - a_k) pi_k - b_k pi_(k-1), with pi_0 = 1; b_0 is not read. Each rule has
// length / 2 places in `nodes` and in `weights`. It fills the first ranks[i], ascending, which is as
// many as its moments support, and sets the others to 0. Moments without a positive mass, or with a
// NaN or an infinity, get no node, and the call is still GOR_OK. No two arrays may overlap.
// Cost: O(length^2) for each rule.
GOR_API
gor_status gor_gauss_rules(const double *moments,
                           size_t length,
                           size_t count,
                           const double *a,
                           const double *b,
                           const gor_options *options,
                           double *nodes,
                           double *weights,
                           size_t *ranks);

// The words, word[0] the top coefficient, that vanish at generator^(first_root + j) for
// j < length - dimension. A codeword starts with its message. A length below the generator's order
// gives a shortened code, and one above it is GOR_INVALID_ARGUMENT. Cost: O(N).
GOR_API
gor_status gor_code_reed_solomon(const gor_field *field,
                                 size_t length,
                                 size_t dimension,
                                 uint64_t generator,
                                 uint64_t first_root,
                                 gor_code **out);

// As gor_code_reed_solomon, with options.
GOR_API
gor_status gor_code_reed_solomon_with(const gor_field *field,
                                      size_t length,
                                      size_t dimension,
                                      uint64_t generator,
                                      uint64_t first_root,
                                      const gor_options *options,
                                      gor_code **out);

// The Reed-Solomon code of CCSDS, with length - dimension = 32 or 16, on symbols in the standard's
// dual basis. Its vectors are over the field (2, 8, 0x187).
GOR_API gor_status gor_code_ccsds(size_t length, size_t dimension, gor_code **out);

// The binary BCH code whose words, word[0] the top coefficient, vanish at a, a^2, ..., a^(2 errors),
// with a the element 2 of `field`, a GF(2^m). A length below 2^m - 1 is shortened. Its vectors are
// over GF(2), the message first, and its distance is 2 errors + 1. Another finite field, a length
// above the order of a, and errors of 0 or so many that no message is left are GOR_INVALID_ARGUMENT.
// Cost: nearly linear.
GOR_API
gor_status gor_code_bch(const gor_field *field,
                        size_t length,
                        size_t errors,
                        const gor_options *options,
                        gor_code **out);

// The Reed-Solomon code of the values at distinct points of the polynomials of degree below
// `dimension`. A message holds the coefficients, the constant term first. Cost: nearly linear.
GOR_API
gor_status gor_code_evaluation(const gor_vec *points,
                               size_t dimension,
                               const gor_options *options,
                               gor_code **out);

// The words w with sum_j w_j xi_j^alpha = 0 for each of the `count` exponents alpha in `checks`. A
// message is copied to the earliest positions that can hold it. Equal points, or checks that leave
// only the word 0, are GOR_INVALID_ARGUMENT. Cost: O(N^3), and O(N^2) memory.
GOR_API
gor_status gor_code_from_points(size_t nvars,
                                const gor_vec *points,
                                const uint32_t *checks,
                                size_t count,
                                const gor_options *options,
                                gor_code **out);

// The one-point code of length q^3 on the curve y^q + y = x^(q+1) over GF(q^2). The points ascend
// by x, then y. A message holds the coefficients of the first monomials x^a y^b, a < q^2, b < q,
// by ascending q a + (q + 1) b. A field whose size is no square is GOR_INVALID_ARGUMENT.
// Cost: O(N^2) time and memory.
GOR_API
gor_status gor_code_hermitian(const gor_field *field,
                              size_t dimension,
                              const gor_options *options,
                              gor_code **out);

// The field of the symbols.
GOR_API gor_status gor_code_field(const gor_code *code, gor_field **out);

// The symbols of a codeword.
GOR_API size_t gor_code_length(const gor_code *code);

// The symbols of a message.
GOR_API size_t gor_code_dimension(const gor_code *code);

// A proven lower bound d on the minimum distance. The decoder corrects every e errors and s
// erasures with 2e + s < d.
GOR_API size_t gor_code_distance(const gor_code *code);

// A proven lower bound on the errors that the decoder corrects: (d - 1) / 2.
GOR_API size_t gor_code_radius(const gor_code *code);

// The codeword of a message. Cost: O(N K) or less.
GOR_API
gor_status gor_code_encode(const gor_code *code,
                           const gor_vec *message,
                           gor_vec **codeword);

// As gor_code_encode, with options.
GOR_API
gor_status gor_code_encode_with(const gor_code *code,
                                const gor_vec *message,
                                const gor_options *options,
                                gor_vec **codeword);

// The message of a codeword. Any other word is GOR_INVALID_ARGUMENT. Cost: O(N^2) or less.
GOR_API
gor_status gor_code_message(const gor_code *code,
                            const gor_vec *codeword,
                            const gor_options *options,
                            gor_vec **message);

// The checked codeword near a received word, or GOR_UNDECODABLE. The symbols at the `count`
// positions in `erasures` are ignored, and the option max_rank caps the other errors. Only a code
// from points returns codewords past its radius. Cost: O(N (N - K)) or less for Reed-Solomon, and
// O(N^2) for each error locator otherwise.
GOR_API
gor_status gor_code_decode(const gor_code *code,
                           const gor_vec *received,
                           const size_t *erasures,
                           size_t count,
                           const gor_options *options,
                           gor_vec **codeword);

// As gor_code_decode, and the buffer receives the corrected positions, ascending: the errors, and
// every erasure even if its value stays. A capacity of N - K is always enough.
GOR_API
gor_status gor_code_correct(const gor_code *code,
                            const gor_vec *received,
                            const size_t *erasures,
                            size_t count,
                            const gor_options *options,
                            gor_vec **codeword,
                            size_t *buf,
                            size_t capacity,
                            size_t *needed);

// Releases a code.
GOR_API void gor_code_free(gor_code *code);

// Encodes `count` words of N bytes in place: each starts with its message, and the rest of it is
// ignored. A field of more than 256 elements is GOR_TYPE_MISMATCH. A symbol outside the field is
// GOR_INVALID_ARGUMENT, and then nothing is changed.
GOR_API
gor_status gor_code_encode_u8(const gor_code *code,
                              uint8_t *words,
                              size_t count,
                              const gor_options *options);

// As gor_code_encode_u8, for fields of up to 65536 elements.
GOR_API
gor_status gor_code_encode_u16(const gor_code *code,
                               uint16_t *words,
                               size_t count,
                               const gor_options *options);

// Decodes `count` words of N bytes in place. `erased` is NULL, or has a byte for each symbol that
// is not 0 where the symbol is erased. Each word's entry of `statuses` becomes GOR_OK,
// GOR_UNDECODABLE or, for a symbol outside the field, GOR_INVALID_ARGUMENT; a word that fails is
// not changed, and does not fail the call. `corrected` is NULL, or receives each word's errors plus
// erasures. If the call fails, each word is as it was or corrected, and these two are not written.
// A field of more than 256 elements is GOR_TYPE_MISMATCH. A Reed-Solomon code with
// N (N - K) <= 2^21 allocates nothing for a word, and uses the option threads.
GOR_API
gor_status gor_code_decode_u8(const gor_code *code,
                              uint8_t *words,
                              size_t count,
                              const uint8_t *erased,
                              const gor_options *options,
                              gor_status *statuses,
                              size_t *corrected);

// As gor_code_decode_u8, for fields of up to 65536 elements.
GOR_API
gor_status gor_code_decode_u16(const gor_code *code,
                               uint16_t *words,
                               size_t count,
                               const uint8_t *erased,
                               const gor_options *options,
                               gor_status *statuses,
                               size_t *corrected);

// As gor_code_encode_u8, for `count` frames of depth N bytes each, as CCSDS sends them: byte j of a
// frame belongs to its word j mod depth. So a frame starts with its depth K bytes of data. For a
// virtual fill of depth Q bytes, shorten the code by Q. A depth of 0 is GOR_INVALID_ARGUMENT, and one
// above 4096 is GOR_LIMIT.
GOR_API
gor_status gor_code_encode_interleaved(const gor_code *code,
                                       uint8_t *frames,
                                       size_t count,
                                       size_t depth,
                                       const gor_options *options);

// As gor_code_decode_u8, for such frames. `erased` is laid out as they are. `statuses` and
// `corrected` have depth entries for each frame, one for each of its words. A frame is right if all
// of those are GOR_OK; a word that fails is not changed, but the others of its frame are corrected.
GOR_API
gor_status gor_code_decode_interleaved(const gor_code *code,
                                       uint8_t *frames,
                                       size_t count,
                                       size_t depth,
                                       const uint8_t *erased,
                                       const gor_options *options,
                                       gor_status *statuses,
                                       size_t *corrected);

// Encodes `count` words of a BCH code in place, each of (N + 7) / 8 bytes. A word starts with the K
// bits of its message. Its parity follows at once, and then zeros to the end of the byte.
// `bit_order` is one of the GOR_BITS_ constants. Any other code is GOR_TYPE_MISMATCH.
GOR_API
gor_status gor_code_encode_packed(const gor_code *code,
                                  uint8_t *words,
                                  size_t count,
                                  int32_t bit_order,
                                  const gor_options *options);

// Decodes such words in place, with `statuses` and `corrected` as in gor_code_decode_u8. The bits
// that fill a word's last byte are ignored, and stay. With a primitive modulus, m <= 16 and up to 128
// errors, it allocates nothing for a word, and uses the option threads.
GOR_API
gor_status gor_code_decode_packed(const gor_code *code,
                                  uint8_t *words,
                                  size_t count,
                                  int32_t bit_order,
                                  const gor_options *options,
                                  gor_status *statuses,
                                  size_t *corrected);

// As gor_code_encode_packed, with the parity apart. Each word has (K + 7) / 8 bytes of `data`, and
// (N - K + 7) / 8 bytes of `parity`. The two arrays must not overlap.
GOR_API
gor_status gor_code_encode_split(const gor_code *code,
                                 const uint8_t *data,
                                 uint8_t *parity,
                                 size_t count,
                                 int32_t bit_order,
                                 const gor_options *options);

// As gor_code_decode_packed, for such data and their parity. It corrects both.
GOR_API
gor_status gor_code_decode_split(const gor_code *code,
                                 uint8_t *data,
                                 uint8_t *parity,
                                 size_t count,
                                 int32_t bit_order,
                                 const gor_options *options,
                                 gor_status *statuses,
                                 size_t *corrected);

// The algebra of a zero-dimensional Groebner basis for the options' order, reduced or not. Like those of
// the next two calls, it has 0 channels and the verdict flat, and what needs moments is
// GOR_INSUFFICIENT_MOMENTS. Polynomials that are no such basis are GOR_INVALID_ARGUMENT, with the place
// where that shows, and doubles are GOR_TYPE_MISMATCH. Cost: O(delta^2 r).
GOR_API
gor_status gor_algebra_from_groebner(const gor_polys *basis,
                                     const gor_options *options,
                                     gor_algebra **out);

// The algebra of nvars commuting r x r matrices, one after the other, and of the vector that stands for 1
// (NULL: the first unit vector). The ideal is that of the f with f(M) one = 0, so the rank may be below r.
// Matrices that do not commute are GOR_INVALID_ARGUMENT, and doubles GOR_TYPE_MISMATCH. Cost: O(n r^3).
GOR_API
gor_status gor_algebra_from_matrices(size_t nvars,
                                     const gor_vec *matrices,
                                     const gor_vec *one,
                                     const gor_options *options,
                                     gor_algebra **out);

// The algebra modulo the polynomials whose Taylor series at point j has no term of degree below
// orders[j]. A repeated point has its highest order. Doubles are GOR_TYPE_MISMATCH. Cost: O(n r^3).
GOR_API
gor_status gor_vanishing_ideal_to_order(size_t nvars,
                                        const gor_vec *points,
                                        const uint32_t *orders,
                                        const gor_options *options,
                                        gor_algebra **out);

// The same algebra in the options' order, with the same moments and verdict. An incomplete one is
// GOR_INSUFFICIENT_MOMENTS. Cost: O(r^2 sqrt(delta)) to lex in shape position, at most O(n r^3).
GOR_API
gor_status gor_algebra_reorder(const gor_algebra *algebra,
                               const gor_options *options,
                               gor_algebra **out);

// For each element, its monic minimal polynomial, in one variable. Elements in other variables are
// GOR_INVALID_ARGUMENT; another field, or doubles, GOR_TYPE_MISMATCH. Cost: O(r^2.5) for each.
GOR_API
gor_status gor_algebra_minimal_polynomials(const gor_algebra *algebra,
                                           const gor_polys *elements,
                                           const gor_options *options,
                                           gor_polys **out);

// The distinct points as x_i = g_i(t) / f'(t) at the roots t of f. `*form` is the linear form t, and `*out`
// is f, g_1, ..., g_n, in one variable, with f monic and square-free. The last variable is tried first.
// It is GOR_DOMAIN where no linear form over the field separates the points, GOR_NOT_FOUND where the search
// for one gives up, and GOR_TYPE_MISMATCH over doubles. Cost: O(r^2 sqrt(delta)) for each form, and
// O(n r^3) if there are multiple points that no form parts.
GOR_API
gor_status gor_algebra_parametrization(const gor_algebra *algebra,
                                       const gor_options *options,
                                       gor_polys **form,
                                       gor_polys **out);

// As gor_decompose, but the points outside the field are left out. For a real fit, those are the complex
// ones, and the residual is still that of the whole fit.
GOR_API
gor_status gor_decompose_in_field(const gor_algebra *algebra,
                                  const gor_options *options,
                                  gor_decomposition **out);

// The one polynomial behind a black box, confirmed at fresh random points; `degree_bounds` has one
// entry for each variable. The field is finite, the rationals or the complex numbers, where the
// points lie on the unit circle; the reals are GOR_TYPE_MISMATCH. A black box that is no polynomial
// within the bounds, or a field too small for them, is GOR_DOMAIN. More terms than the option
// max_rank, or than 2^20 without it, is GOR_LIMIT; the option rank is a guess at their number. A
// failing callback is GOR_CALLBACK, an answer over another field GOR_TYPE_MISMATCH, and one of
// another length GOR_INVALID_ARGUMENT. Cost: t terms over a finite field take about 2t probes, t more
// for each further logarithm that the exponents need, and time nearly linear in t.
GOR_API
gor_status gor_interpolate(const gor_field *field,
                           size_t nvars,
                           const uint32_t *degree_bounds,
                           gor_evaluate_fn evaluate,
                           void *user,
                           const gor_options *options,
                           gor_polys **out);

// As gor_interpolate, with the exponents of each variable from `lower` to `upper`; no point has a
// zero coordinate. `*out` holds two polynomials: a numerator, and the least monomial that can be
// its denominator. A lower bound above its upper one is GOR_INVALID_ARGUMENT.
GOR_API
gor_status gor_interpolate_laurent(const gor_field *field,
                                   size_t nvars,
                                   const int32_t *lower,
                                   const int32_t *upper,
                                   gor_evaluate_fn evaluate,
                                   void *user,
                                   const gor_options *options,
                                   gor_polys **out);

// The rational functions behind a black box, in lowest terms, each denominator monic in the options' order.
// They need no bounds, and are confirmed at fresh random points. The field is a prime field, or the
// rationals, where the callback is asked modulo primes of 62 bits; others are GOR_TYPE_MISMATCH. The same
// seed asks for the same points. A black box that gives two values at one point is GOR_DOMAIN. The search
// gives up with GOR_LIMIT once the two degrees pass twice the option degree (32768 without it) together, past
// max_rank terms (2^20 without it), or after 2048 primes. If the values contradict each other, most probes
// fail or the field is too small, the status is GOR_NOT_FOUND. Cost: about one probe for each coefficient of
// a dense function, two for each of a sparse one, and a few times the sum of the degrees.
GOR_API
gor_status gor_reconstruct(const gor_field *field,
                           size_t nvars,
                           size_t outputs,
                           gor_probe_fn probe,
                           void *user,
                           const gor_options *options,
                           gor_polys **numerators,
                           gor_polys **denominators);

// The algebra of the polynomial functions on the points; its relations generate their ideal. A
// repeated point counts once. Over doubles the relations hold within the tolerance, which is the
// error in a coordinate relative to the largest one, and by default that of rounding. A length that
// is no multiple of nvars is GOR_INVALID_ARGUMENT. Cost: O(r^2.5) for general exact points in the
// plane, at most O(r^3 + delta r^2); for doubles O(nvars r^3).
GOR_API
gor_status gor_vanishing_ideal(size_t nvars,
                               const gor_vec *points,
                               const gor_options *options,
                               gor_algebra **out);

// For each listed point, the polynomial over the basis of gor_vanishing_ideal that is 1 there and
// 0 at the other points. Statuses: as for gor_vanishing_ideal. Cost: O(r^3).
GOR_API
gor_status gor_interpolation_polynomials(size_t nvars,
                                         const gor_vec *points,
                                         const gor_options *options,
                                         gor_polys **out);

// The one polynomial over the basis of gor_vanishing_ideal that takes each value at its point.
// Statuses: as for gor_vanishing_ideal; two values at one point are GOR_INVALID_ARGUMENT.
// Cost: O(r^3).
GOR_API
gor_status gor_polynomial_through(size_t nvars,
                                  const gor_vec *points,
                                  const gor_vec *values,
                                  const gor_options *options,
                                  gor_polys **out);

// A form, by its terms, as sum_j w_j (xi_j . x)^d. The points of the result are the xi_j, each with
// its first coordinate that is not 0 equal to 1; over the reals they are complex. It is the shortest
// sum that was found, checked against the form; gor_decomposition_lower_bound tells how far from
// the shortest of all it can be. Where none is found the status is GOR_DOMAIN, or GOR_NUMERICAL for
// doubles. A characteristic from 2 to d is GOR_DOMAIN, and terms of two degrees are
// GOR_INVALID_ARGUMENT. Doubles follow the options tolerance, rank and positive, and
// GOR_SUPPORT_REAL; the other supports are GOR_INVALID_ARGUMENT. With positive weights that first
// coordinate has modulus 1, and a real form gets real points. Cost: at most cubic in the number of
// monomials of degree d/2 + 1 where the moments are flat, and a bounded search otherwise.
GOR_API
gor_status gor_waring(size_t nvars,
                      const uint32_t *exponents,
                      const gor_vec *coefficients,
                      const gor_options *options,
                      gor_decomposition **out);

// As gor_waring, for a symmetric tensor sum_j w_j xi_j (x) ... (x) xi_j given by all its
// nvars^degree entries. Another length, or a tensor that is not symmetric, is GOR_INVALID_ARGUMENT.
GOR_API
gor_status gor_waring_tensor(size_t nvars,
                             uint32_t degree,
                             const gor_vec *entries,
                             const gor_options *options,
                             gor_decomposition **out);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* GORENSTEIN_H */
