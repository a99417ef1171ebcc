// Many threads use a new code at once, and its tables are built only once: the threads together
// touch little more memory than one does alone.
#include "check.h"
#include <pthread.h>
#include <sys/prctl.h>
#include <sys/resource.h>

enum { THREADS = 32, LENGTH = 2000, DIMENSION = 1000 };

static pthread_barrier_t start;

static void *encode(void *code) {
    uint16_t word[LENGTH] = {1};
    gor_status status;
    pthread_barrier_wait(&start);
    OK(gor_code_encode_u16(code, word, 1, NULL));
    word[0] = 0;
    OK(gor_code_decode_u16(code, word, 1, NULL, NULL, &status, NULL));
    CHECK(status == GOR_OK && word[0] == 1);
    return NULL;
}

// The pages that so many threads touch for the first time.
static long pages(const gor_field *field, unsigned count) {
    struct rusage before, after;
    pthread_t threads[THREADS];
    gor_code *code;
    OK(gor_code_reed_solomon(field, LENGTH, DIMENSION, 2, 1, &code));
    CHECK(pthread_barrier_init(&start, NULL, count) == 0 && getrusage(RUSAGE_SELF, &before) == 0);
    for (size_t i = 0; i < count; i++) CHECK(pthread_create(&threads[i], NULL, encode, code) == 0);
    for (size_t i = 0; i < count; i++) CHECK(pthread_join(threads[i], NULL) == 0);
    CHECK(pthread_barrier_destroy(&start) == 0 && getrusage(RUSAGE_SELF, &after) == 0);
    gor_code_free(code);
    return after.ru_minflt - before.ru_minflt;
}

int main(void) {
    gor_field *field;
    prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
    OK(gor_field_extension(2, 16, 0, &field));
    long one = pages(field, 1), many = pages(field, THREADS);
    printf("%ld pages for one thread, and %ld for %d\n", one, many, THREADS);
    CHECK(many < 3 * one);
    gor_field_free(field);
    return 0;
}
