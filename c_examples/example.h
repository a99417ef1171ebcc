// What the examples share: stopping on a failure, and printing.
#ifndef EXAMPLE_H
#define EXAMPLE_H

#include <gorenstein.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Stops unless the call succeeded.
static inline void ok(gor_status status) {
    if (status != GOR_OK) {
        fprintf(stderr, "%s: %s\n", gor_status_name(status), gor_last_error());
        exit(1);
    }
}

// Stops unless the answer is the known one.
static inline void expect(int holds, const char *claim) {
    if (!holds) {
        fprintf(stderr, "wrong answer: expected %s\n", claim);
        exit(1);
    }
}

// Prints the polynomials, which must be the `count` known ones, and frees them.
static inline void show_polys(gor_polys *polys, const char *const *known, size_t count) {
    expect(gor_polys_len(polys) == count, "another number of polynomials");
    for (size_t i = 0; i < count; i++) {
        char text[256];
        ok(gor_polys_format(polys, i, GOR_SYNTAX_SINGULAR, text, sizeof text, NULL));
        printf("  %s\n", text);
        expect(strcmp(text, known[i]) == 0, known[i]);
    }
    gor_polys_free(polys);
}

// Prints a column-major matrix, which must have the known entries, and frees it.
static inline void show_matrix(gor_vec *matrix, size_t rows, const char *const *known) {
    for (size_t i = 0; i < rows; i++) {
        for (size_t at = i; at < gor_vec_len(matrix); at += rows) {
            char text[256];
            ok(gor_vec_get_str(matrix, at, text, sizeof text, NULL));
            printf("  %2s", text);
            expect(strcmp(text, known[at]) == 0, known[at]);
        }
        printf("\n");
    }
    gor_vec_free(matrix);
}

#endif
