// Values in and out of vectors, and the (buf, capacity, needed) convention.
#include "check.h"

int main(void) {
    gor_field *rationals, *gf7;
    gor_vec *vec;
    OK(gor_field_rational(&rationals));
    OK(gor_field_prime(7, &gf7));

    const char *typed[] = {" -0.75\r", "+2E3"};
    OK(gor_vec_from_str(rationals, typed, 2, &vec));
    gor_field_free(rationals);
    char text[8] = "intact";
    size_t needed = 0;
    OK(gor_vec_get_str(vec, 0, NULL, 0, &needed));
    CHECK(needed == sizeof "-3/4");
    FAILS(gor_vec_get_str(vec, 0, text, needed - 1, NULL), GOR_BUFFER_TOO_SMALL, "5 elements");
    CHECK(strcmp(text, "intact") == 0);
    OK(gor_vec_get_str(vec, 0, text, needed, NULL));
    CHECK(strcmp(text, "-3/4") == 0);
    FAILS(gor_vec_get_str(vec, 2, text, sizeof text, NULL), GOR_INVALID_ARGUMENT, "index 2");
    double doubles[2];
    OK(gor_vec_get_f64(vec, doubles, 2, NULL));
    CHECK(doubles[0] == -0.75 && doubles[1] == 2000);
    gor_vec_free(vec);

    const int64_t integers[] = {-1, INT64_MIN};
    uint64_t residues[2];
    OK(gor_vec_from_i64(gf7, integers, 2, &vec));
    OK(gor_vec_get_u64(vec, residues, 2, NULL));
    CHECK(residues[0] == 6 && residues[1] == 6);  // 2^63 = 8^21
    gor_vec_free(vec);

    const char *ambiguous[] = {"1", "1,5"};
    FAILS(gor_vec_from_str(gf7, ambiguous, 2, &vec), GOR_INVALID_ARGUMENT, "index 1");
    CHECK(vec == NULL);
    gor_field_free(gf7);
    return 0;
}
