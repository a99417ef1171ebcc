// The assertions of the C tests. Unlike assert, they stay on in a release build.
#ifndef CHECK_H
#define CHECK_H

#include <gorenstein.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline void check_at(int holds, const char *text, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: failed: %s\n  last error: %s\n", file, line, text, gor_last_error());
        exit(1);
    }
}

// a b modulo p, for p below 2^63.
static inline uint64_t times_modulo(uint64_t a, uint64_t b, uint64_t p) {
#ifdef __SIZEOF_INT128__
    __extension__ typedef unsigned __int128 wide;
    return (uint64_t)((wide)a * b % p);
#else
    uint64_t product = 0;
    for (a %= p; b > 0; b /= 2, a = 2 * a % p) product = (product + b % 2 * a) % p;
    return product;
#endif
}

// 1/a modulo a prime below 2^63, and 0 for 0.
static inline uint64_t inverse_modulo(uint64_t a, uint64_t p) {
    int64_t factors[2] = {0, 1};
    for (uint64_t b = p, rest; a > 1; b = a, a = rest) {
        const int64_t next = factors[0] - (int64_t)(b / a) * factors[1];
        rest = b % a, factors[0] = factors[1], factors[1] = next;
    }
    return a * (uint64_t)(factors[1] < 0 ? factors[1] + (int64_t)p : factors[1]);
}

#define CHECK(condition) check_at(!!(condition), #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == GOR_OK)
// The call gives this status, and a message that holds these words.
#define FAILS(call, status, words) CHECK((call) == (status) && strstr(gor_last_error(), words))

#endif
