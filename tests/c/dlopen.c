// dlopen, a call and dlclose in a loop, also from threads that end after the library is closed.
// This program is not linked to the library; CMake gives it the path as LIBRARY.
#include <dlfcn.h>
#include <gorenstein.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef LIBRARY
#define LIBRARY "libgorenstein.so"
#endif

static void expect(int holds, const char *text) {
    if (!holds) {
        fprintf(stderr, "failed: %s\n", text);
        exit(1);
    }
}
#define EXPECT(condition) expect(!!(condition), #condition)
#define LOAD(name) \
    __typeof__(name) *name; \
    EXPECT(*(void **)&name = dlsym(library, #name))

static void *open_use_close(void *unused) {
    void *library = dlopen(LIBRARY, RTLD_NOW | RTLD_LOCAL);
    EXPECT(library);
    LOAD(gor_last_error);
    LOAD(gor_field_prime);
    LOAD(gor_field_free);
    LOAD(gor_vec_from_u64);
    LOAD(gor_vec_free);
    LOAD(gor_options_new);
    LOAD(gor_options_set_threads);
    LOAD(gor_options_free);
    LOAD(gor_vanishing_ideal);
    LOAD(gor_algebra_rank);
    LOAD(gor_algebra_free);

    enum { POINTS = 40 };
    uint64_t coordinates[2 * POINTS];
    gor_field *field;
    gor_vec *points;
    gor_options *options;
    gor_algebra *algebra;
    for (uint64_t i = 0; i < 2 * POINTS; i++) coordinates[i] = i % 2 ? i * i * i * i * i : i;
    EXPECT(gor_field_prime(91, &field) == GOR_INVALID_ARGUMENT && strstr(gor_last_error(), "91"));
    EXPECT(gor_field_prime(32003, &field) == GOR_OK);
    EXPECT(gor_vec_from_u64(field, coordinates, 2 * POINTS, &points) == GOR_OK);
    EXPECT(gor_options_new(&options) == GOR_OK && gor_options_set_threads(options, 2) == GOR_OK);
    EXPECT(gor_vanishing_ideal(2, points, options, &algebra) == GOR_OK);
    EXPECT(gor_algebra_rank(algebra) == POINTS);
    gor_algebra_free(algebra);
    gor_options_free(options);
    gor_vec_free(points);
    gor_field_free(field);
    EXPECT(dlclose(library) == 0);
    return unused;
}

int main(void) {
    for (int round = 0; round < 50; round++) {
        pthread_t thread;
        EXPECT(pthread_create(&thread, NULL, open_use_close, NULL) == 0);
        EXPECT(pthread_join(thread, NULL) == 0);
        open_use_close(NULL);
    }
    return 0;
}
