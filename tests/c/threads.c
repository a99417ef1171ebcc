// Several threads use the same handles at once, and get what one thread gets.
#include "jobs.h"
#include <pthread.h>

enum { THREADS = 4 };

static pthread_barrier_t start;

typedef struct {
    const gor_oracle *oracle;
    const gor_algebra *algebra;  // new, so that the threads race for what it computes on demand
    const gor_code *code;
    const gor_vec *message;
    gor_options *options;
} shared;

typedef struct {
    const shared *handles;
    uint64_t composite, digest;
} task;

static uint64_t use(const shared *s) {
    work w = {.options = s->options, .digest = 1};
    gor_algebra *algebra;
    gor_vec *sent, *decoded;
    const size_t erased[] = {0, 5};
    question(&w, s->algebra);
    OK(gor_border_basis(s->oracle, s->options, &algebra));
    question(&w, algebra);
    gor_algebra_free(algebra);
    OK(gor_code_encode(s->code, s->message, &sent));
    OK(gor_code_decode(s->code, sent, erased, 2, s->options, &decoded));
    take_vec(&w, decoded);
    gor_vec_free(sent);
    return w.digest;
}

static void *in_thread(void *argument) {
    task *t = argument;
    gor_field *none;
    char own[24];
    snprintf(own, sizeof own, "%llu", (unsigned long long)t->composite);
    CHECK(*gor_last_error() == '\0');
    CHECK(gor_field_prime(t->composite, &none) == GOR_INVALID_ARGUMENT);
    pthread_barrier_wait(&start);
    CHECK(strstr(gor_last_error(), own));
    t->digest = use(t->handles);
    return NULL;
}

static void share(gor_field *field) {
    work w = {.random = 1};
    gor_field *gf16;
    gor_options *options;
    gor_algebra *algebra;
    gor_code *code;
    gor_oracle *oracle = planted(&w, field, 2, 6);
    OK(gor_field_extension(2, 4, 0, &gf16));
    gor_vec *message = random_vec(&w, gf16, 44);
    OK(gor_code_hermitian(gf16, 44, NULL, &code));
    OK(gor_options_new(&options));
    OK(gor_options_set_degree(options, 8));
    OK(gor_options_set_threads(options, 2));
    OK(gor_border_basis(oracle, options, &algebra));
    gor_field_free(field);
    gor_field_free(gf16);

    shared handles = {oracle, algebra, code, message, options};
    pthread_t threads[THREADS];
    task tasks[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        tasks[i] = (task){&handles, 1000 + 2 * i, 0};
        CHECK(pthread_create(&threads[i], NULL, in_thread, &tasks[i]) == 0);
    }
    for (size_t i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);
    uint64_t alone = use(&handles);
    for (size_t i = 0; i < THREADS; i++) CHECK(tasks[i].digest == alone);

    gor_oracle_free(oracle);
    gor_algebra_free(algebra);
    gor_code_free(code);
    gor_vec_free(message);
    gor_options_free(options);
}

int main(void) {
    gor_field *field;
    CHECK(pthread_barrier_init(&start, NULL, THREADS) == 0);
    OK(gor_field_prime(32003, &field));
    share(field);
    OK(gor_field_extension(2, 16, 0, &field));
    share(field);
    OK(gor_field_rational(&field));
    share(field);
    OK(gor_field_complex(&field));
    share(field);
    return pthread_barrier_destroy(&start);
}
