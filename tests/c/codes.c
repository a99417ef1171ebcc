// Codes through the C interface: published words, the faults of other decoders, and bad input.
#include "check.h"

static gor_vec *vec(const gor_field *field, const int64_t *values, size_t len) {
    gor_vec *result;
    if (gor_field_kind(field) == GOR_FIELD_EXTENSION) {
        OK(gor_vec_from_u64(field, (const uint64_t *)values, len, &result));
    } else {
        OK(gor_vec_from_i64(field, values, len, &result));
    }
    return result;
}

// Whether the vector holds these values. It is freed.
static int holds(gor_vec *found, const gor_field *field, const int64_t *values, size_t len) {
    uint64_t left[64], right[64];
    gor_vec *expected = vec(field, values, len);
    OK(gor_vec_get_u64(found, left, 64, NULL));
    OK(gor_vec_get_u64(expected, right, 64, NULL));
    int same = gor_vec_len(found) == len && memcmp(left, right, len * sizeof *left) == 0;
    gor_vec_free(found);
    gor_vec_free(expected);
    return same;
}

static int32_t cancel(void *user, size_t done, size_t total) {
    (void)user, (void)done, (void)total;
    return 1;
}

static const int64_t QR[14] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 240, 159, 132, 234};

static void single_words(const gor_field *field, const gor_code *code) {
    gor_vec *message = vec(field, QR, 10), *sent = vec(field, QR, 14), *out;
    OK(gor_code_encode(code, message, &out));
    CHECK(holds(out, field, QR, 14));
    OK(gor_code_message(code, sent, NULL, &out));
    CHECK(holds(out, field, QR, 10));

    // An erasure whose value stays is reported, and one that is listed twice counts once.
    size_t positions[4], count;
    OK(gor_code_correct(code, sent, (size_t[]){0, 0}, 2, NULL, &out, positions, 4, &count));
    CHECK(holds(out, field, QR, 14) && count == 1 && positions[0] == 0);

    // Exactly n - k erasures and no error; then one too many.
    gor_vec *gaps = vec(field, (int64_t[]){0, 0, 2, 0, 4, 5, 6, 7, 8, 0, 240, 159, 132, 0}, 14);
    const size_t erasures[6] = {13, 1, 3, 9, 3, 5};
    OK(gor_code_decode(code, gaps, erasures, 5, NULL, &out));
    CHECK(holds(out, field, QR, 14));
    FAILS(gor_code_decode(code, gaps, erasures, 6, NULL, &out), GOR_UNDECODABLE, "5 symbols");
    FAILS(gor_code_correct(code, gaps, erasures, 5, NULL, &out, positions, 3, &count),
          GOR_BUFFER_TOO_SMALL, "4 elements");
    CHECK(out == NULL && count == 4);

    // The caller wants fewer corrections than the radius.
    gor_options *options;
    OK(gor_options_new(&options));
    OK(gor_options_set_max_rank(options, 1));
    FAILS(gor_code_decode(code, gaps, erasures, 2, options, &out), GOR_UNDECODABLE, "1 errors");
    gor_vec *two = vec(field, (int64_t[]){7, 1, 2, 3, 4, 5, 6, 7, 8, 9, 240, 159, 132, 7}, 14);
    FAILS(gor_code_decode(code, two, NULL, 0, options, &out), GOR_UNDECODABLE, "1 errors");
    OK(gor_code_correct(code, two, NULL, 0, NULL, &out, positions, 4, &count));
    CHECK(holds(out, field, QR, 14) && count == 2 && positions[0] == 0 && positions[1] == 13);

    FAILS(gor_code_message(code, two, NULL, &out), GOR_INVALID_ARGUMENT, "not a word of this code");
    FAILS(gor_code_encode(code, sent, &out), GOR_INVALID_ARGUMENT, "14 symbols, not 10");
    FAILS(gor_code_decode(code, two, (size_t[]){14}, 1, NULL, &out), GOR_INVALID_ARGUMENT, "is 14");
    FAILS(gor_code_decode(code, two, NULL, 1, NULL, &out), GOR_NULL_POINTER, "erasures");
    OK(gor_options_set_progress(options, cancel, NULL));
    CHECK(gor_code_decode(code, two, NULL, 0, options, &out) == GOR_CANCELLED);
    gor_options_free(options);
    gor_vec_free(message);
    gor_vec_free(sent);
    gor_vec_free(gaps);
    gor_vec_free(two);
}

static void batches(const gor_code *code) {
    uint8_t words[3][14] = {{0}}, erased[3][14] = {{0}}, before[14];
    uint16_t wide[2][14] = {{0}};
    for (int i = 0; i < 10; i++) {
        wide[0][i] = wide[1][i] = words[0][i] = words[1][i] = words[2][i] = (uint8_t)i;
    }
    OK(gor_code_encode_u8(code, words[0], 3, NULL));
    OK(gor_code_encode_u16(code, wide[0], 2, NULL));
    CHECK(words[2][10] == 240 && words[2][13] == 234 && wide[1][11] == 159);

    words[1][2] = words[1][5] = words[1][12] = 77;
    erased[1][2] = erased[1][5] = 1;
    words[2][0] = words[2][1] = words[2][2] = 77;
    memcpy(before, words[2], 14);
    gor_status statuses[3];
    size_t corrected[3];
    OK(gor_code_decode_u8(code, words[0], 3, erased[0], NULL, statuses, corrected));
    CHECK(statuses[0] == GOR_OK && corrected[0] == 0);
    CHECK(statuses[1] == GOR_OK && corrected[1] == 3 && memcmp(words[0], words[1], 14) == 0);
    CHECK(statuses[2] == GOR_UNDECODABLE && memcmp(before, words[2], 14) == 0);

    // What stands in an erased place need not be in the field.
    wide[0][2] = wide[1][2] = 999;
    OK(gor_code_decode_u16(code, wide[0], 2, erased[0], NULL, statuses, NULL));
    CHECK(statuses[0] == GOR_INVALID_ARGUMENT && statuses[1] == GOR_OK && wide[1][2] == 2);
    FAILS(gor_code_encode_u16(code, wide[0], 2, NULL), GOR_INVALID_ARGUMENT, "message 0");
    OK(gor_code_decode_u8(code, NULL, 0, NULL, NULL, NULL, NULL));
    FAILS(gor_code_decode_u8(code, words[0], 3, NULL, NULL, NULL, NULL), GOR_NULL_POINTER, "statuses");
    FAILS(gor_code_encode_u8(code, words[0], SIZE_MAX / 2, NULL), GOR_LIMIT, "overflows");
}

static void other_families(void) {
    gor_field *field;
    gor_code *code;
    gor_vec *out;
    OK(gor_field_prime(11, &field));
    gor_vec *points = vec(field, (int64_t[]){2, 8, 5, 10, 7}, 5);
    gor_vec *word = vec(field, (int64_t[]){5, 4, 5, 5, 2}, 5);
    OK(gor_code_evaluation(points, 3, NULL, &code));
    OK(gor_code_decode(code, word, NULL, 0, NULL, &out));
    CHECK(holds(out, field, (int64_t[]){5, 4, 5, 4, 2}, 5));
    gor_code_free(code);
    FAILS(gor_code_evaluation(word, 3, NULL, &code), GOR_INVALID_ARGUMENT, "0 and 2 are equal");
    FAILS(gor_code_hermitian(field, 3, NULL, &code), GOR_INVALID_ARGUMENT, "square");
    gor_vec_free(points);
    gor_field_free(field);

    // The paper's Example 4.
    OK(gor_field_prime(32003, &field));
    points = vec(field, (int64_t[]){1, 0, 1, 1, 1,  1, 1, -1, 1, -1, 1,  1, -1, -1, 1, 0, 1,
                                    0, 0, 1, 1, 2, -1, 1, 1,  2, 1,  1, -2, 1,  0,  0, 1}, 33);
    uint32_t checks[30];
    OK(gor_monomials(3, 2, checks, 30, NULL));
    OK(gor_code_from_points(3, points, checks, 10, NULL, &code));
    CHECK(gor_code_length(code) == 11 && gor_code_dimension(code) == 4 && gor_code_radius(code) == 1);
    FAILS(gor_code_decode(code, word, NULL, 0, NULL, &out), GOR_TYPE_MISMATCH, "GF(11)");
    gor_vec_free(word);
    word = vec(field, (int64_t[]){0, 3, 3, 3, 0, 0, -6, -2, 0, -1, 0}, 11);
    OK(gor_code_decode(code, word, NULL, 0, NULL, &out));
    CHECK(holds(out, field, (int64_t[]){0, 3, 3, 3, -1, 0, -6, -2, 0, 0, 0}, 11));
    FAILS(gor_code_encode_u8(code, NULL, 0, NULL), GOR_TYPE_MISMATCH, "8 bits");
    gor_code_free(code);
    gor_vec_free(word);
    gor_vec_free(points);
    gor_field_free(field);

    OK(gor_field_extension(2, 4, 0, &field));
    OK(gor_code_hermitian(field, 44, NULL, &code));
    CHECK(gor_code_length(code) == 64 && gor_code_distance(code) == 15);
    int64_t zeros[64] = {0}, errors[64] = {[0] = 1, [1] = 2, [9] = 3, [20] = 4, [33] = 5, [40] = 6, [63] = 7};
    word = vec(field, errors, 64);
    OK(gor_code_decode(code, word, NULL, 0, NULL, &out));
    CHECK(holds(out, field, zeros, 64));
    gor_vec_free(word);
    gor_code_free(code);
    gor_field_free(field);
}

// The check symbols are those that libfec's encode_rs_ccsds gives.
static void dual_basis(void) {
    const uint8_t sent[35] = {1, 2, 3, 237, 79, 239, 175, 65, 37, 15, 41, 83, 141, 143,
                              86, 222, 3, 189, 111, 231, 156, 87, 128, 150, 229, 3,
                              154, 100, 50, 219, 187, 23, 179, 26, 34};
    uint8_t word[35] = {1, 2, 3};
    gor_code *code;
    gor_status status;
    OK(gor_code_ccsds(35, 3, &code));
    OK(gor_code_encode_u8(code, word, 1, NULL));
    CHECK(memcmp(word, sent, 35) == 0);
    memset(word, 0xaa, 16);
    OK(gor_code_decode_u8(code, word, 1, NULL, NULL, &status, NULL));
    CHECK(status == GOR_OK && memcmp(word, sent, 35) == 0);
    gor_code_free(code);
}

static void limits(void) {
    gor_field *field;
    gor_code *code;
    OK(gor_field_extension(2, 40, 0, &field));
    FAILS(gor_code_hermitian(field, 5, NULL, &code), GOR_LIMIT, "16384");
    FAILS(gor_code_reed_solomon(field, (size_t)1 << 31, 5, 2, 0, &code), GOR_LIMIT, "16777216");
    gor_field_free(field);
    OK(gor_field_rational(&field));
    FAILS(gor_code_reed_solomon(field, 7, 5, 2, 0, &code), GOR_TYPE_MISMATCH, "finite field");
    gor_field_free(field);
    FAILS(gor_code_ccsds(255, 200, &code), GOR_INVALID_ARGUMENT, "32 or 16");
    OK(gor_code_ccsds(255, 223, &code));
    OK(gor_code_field(code, &field));
    CHECK(gor_field_degree(field) == 8 && gor_code_radius(code) == 16);
    gor_field_free(field);
    gor_code_free(code);
}

static void bch(gor_code *other) {
    gor_field *field, *odd, *real;
    gor_code *code;
    OK(gor_field_extension(2, 4, 0x13, &field) || gor_field_extension(3, 2, 0, &odd) || gor_field_real(&real));
    FAILS(gor_code_bch(field, 16, 1, NULL, &code), GOR_INVALID_ARGUMENT, "order 15");
    FAILS(gor_code_bch(field, 15, 0, NULL, &code), GOR_INVALID_ARGUMENT, "errors is 0");
    FAILS(gor_code_bch(field, 10, 3, NULL, &code), GOR_INVALID_ARGUMENT, "no message");
    FAILS(gor_code_bch(field, 15, SIZE_MAX, NULL, &code), GOR_INVALID_ARGUMENT, "no message");
    FAILS(gor_code_bch(odd, 8, 1, NULL, &code), GOR_INVALID_ARGUMENT, "GF(2^m)");
    FAILS(gor_code_bch(real, 8, 1, NULL, &code), GOR_TYPE_MISMATCH, "finite field");
    OK(gor_code_bch(field, 15, 3, NULL, &code));

    // The format bits of a QR code with level M and mask 5, before they are masked: 00101 0011011100.
    uint8_t word[2] = {0x28, 0xff}, data = 0x28, parity[2];
    gor_status status;
    size_t corrected;
    OK(gor_code_encode_packed(code, word, 1, GOR_BITS_MSB_FIRST, NULL));
    OK(gor_code_encode_split(code, &data, parity, 1, GOR_BITS_MSB_FIRST, NULL));
    CHECK(word[0] == 0x29 && word[1] == 0xb8 && parity[0] == 0x37 && parity[1] == 0);
    word[0] ^= 0x81, word[1] ^= 0x03, data ^= 0x08, parity[1] ^= 0x40;
    OK(gor_code_decode_packed(code, word, 1, GOR_BITS_MSB_FIRST, NULL, &status, &corrected));
    CHECK(status == GOR_OK && corrected == 3 && word[0] == 0x29 && word[1] == 0xb9);
    OK(gor_code_decode_split(code, &data, parity, 1, GOR_BITS_MSB_FIRST, NULL, &status, &corrected));
    CHECK(status == GOR_OK && corrected == 2 && data == 0x28 && parity[1] == 0);

    OK(gor_code_decode_split(code, NULL, NULL, 0, GOR_BITS_LSB_FIRST, NULL, NULL, NULL));
    FAILS(gor_code_encode_packed(code, word, 1, 2, NULL), GOR_INVALID_ARGUMENT, "bit_order is 2");
    FAILS(gor_code_encode_packed(code, word, SIZE_MAX, 0, NULL), GOR_LIMIT, "overflows");
    FAILS(gor_code_encode_packed(other, word, 1, 0, NULL), GOR_TYPE_MISMATCH, "no BCH code");
    FAILS(gor_code_encode_split(code, word, word, 1, 0, NULL), GOR_INVALID_ARGUMENT, "overlap");
    gor_code_free(code);
    gor_field_free(field), gor_field_free(odd), gor_field_free(real);
}

static void frames(const gor_code *code) {
    uint8_t frame[28] = {0};
    gor_status statuses[2];
    size_t corrected[2];
    for (size_t j = 0; j < 10; j++) frame[2 * j + 1] = (uint8_t)QR[j];
    OK(gor_code_encode_interleaved(code, frame, 1, 2, NULL));
    frame[25] ^= 1, frame[26] ^= 1, frame[27] ^= 1;
    OK(gor_code_decode_interleaved(code, frame, 1, 2, NULL, NULL, statuses, corrected));
    CHECK(statuses[0] == GOR_OK && statuses[1] == GOR_OK && corrected[0] == 1 && corrected[1] == 2);
    for (size_t j = 0; j < 14; j++) CHECK(frame[2 * j] == 0 && frame[2 * j + 1] == QR[j]);
    FAILS(gor_code_encode_interleaved(code, frame, 1, 0, NULL), GOR_INVALID_ARGUMENT, "depth is 0");
    FAILS(gor_code_encode_interleaved(code, frame, 0, 4097, NULL), GOR_LIMIT, "depth is 4097");
    FAILS(gor_code_encode_interleaved(code, frame, SIZE_MAX, 2, NULL), GOR_LIMIT, "overflows");
}

int main(void) {
    gor_field *field;
    gor_code *code;
    OK(gor_field_extension(2, 8, 0x11d, &field));
    FAILS(gor_code_reed_solomon(field, 256, 200, 2, 0, &code), GOR_INVALID_ARGUMENT, "order 255");
    FAILS(gor_code_reed_solomon(field, 14, 15, 2, 0, &code), GOR_INVALID_ARGUMENT, "dimension is 15");
    FAILS(gor_code_reed_solomon(field, 14, 10, 256, 0, &code), GOR_INVALID_ARGUMENT, "generator");
    OK(gor_code_reed_solomon(field, 14, 10, 2, 0, &code));
    single_words(field, code);
    batches(code);
    frames(code);
    bch(code);
    gor_code_free(code);
    gor_field_free(field);
    other_families();
    dual_basis();
    limits();
    return 0;
}
