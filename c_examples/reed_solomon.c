// Protects a text with the Reed-Solomon code of QR symbols, damages it, and gets it back.
#include <gorenstein.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void ok(gor_status status) {
    if (status != GOR_OK) {
        fprintf(stderr, "%s: %s\n", gor_status_name(status), gor_last_error());
        exit(1);
    }
}

int main(void) {
    enum { LENGTH = 26, DIMENSION = 16 };
    const char text[DIMENSION + 1] = "moments to roots";
    gor_field *field;
    gor_code *code;
    ok(gor_field_extension(2, 8, 0x11d, &field));
    ok(gor_code_reed_solomon(field, LENGTH, DIMENSION, 2, 0, &code));

    uint8_t word[LENGTH], erased[LENGTH] = {0};
    memcpy(word, text, DIMENSION);
    ok(gor_code_encode_u8(code, word, 1, NULL));

    // Ten check symbols pay for three errors, at two each, and four erasures.
    word[0] = word[9] = word[15] = '#';
    memset(word + 3, '?', 4);
    memset(erased + 3, 1, 4);
    printf("received: %.*s\n", DIMENSION, (const char *)word);

    gor_status status;
    size_t corrected;
    ok(gor_code_decode_u8(code, word, 1, erased, NULL, &status, &corrected));
    printf("decoded:  %.*s (%s, %zu symbols corrected)\n", DIMENSION, (const char *)word,
           gor_status_name(status), corrected);

    gor_code_free(code);
    gor_field_free(field);
    return status == GOR_OK && corrected == 7 && memcmp(word, text, DIMENSION) == 0 ? 0 : 1;
}
