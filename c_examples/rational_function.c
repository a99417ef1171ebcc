// Finds the solution of a linear system with two parameters, which is only ever solved modulo primes.
// Threads share each batch of probes. The first run is stopped, and the second resumes from the
// store of probes: the same seed asks for the same points.
#include "example.h"
#include <pthread.h>

enum { THREADS = 2, ROOM = 1000 };

typedef struct {
    uint64_t prime, point[2], values[2];
    uint8_t failed;
} probe;

// A real store would be a file, with an index.
typedef struct {
    probe probes[ROOM];
    size_t len, reused, patience;
} store;

// a b modulo a prime below 2^63.
static uint64_t times(uint64_t a, uint64_t b, uint64_t p) {
    uint64_t product = 0;
    for (; b > 0; b /= 2, a = 2 * a % p) product = (product + b % 2 * a) % p;
    return product;
}

// The slow part: it solves s x + y = 1 and x + t y = s by Cramer's rule.
static void solve(probe *job) {
    const uint64_t p = job->prime, s = job->point[0], t = job->point[1];
    uint64_t power = (times(s, t, p) + p - 1) % p, inverse = 1;
    job->failed = power == 0;
    for (uint64_t e = p - 2; e > 0; e /= 2, power = times(power, power, p)) {
        if (e % 2) inverse = times(inverse, power, p);
    }
    job->values[0] = times((t + p - s) % p, inverse, p);
    job->values[1] = times((times(s, s, p) + p - 1) % p, inverse, p);
}

typedef struct {
    probe *jobs;
    size_t first, end;
} share;

static void *work(void *user) {
    const share *own = user;
    for (size_t k = own->first; k < own->end; k += THREADS) solve(&own->jobs[k]);
    return NULL;
}

// The place of a point in the store. A new one is added, still without its values.
static const probe *place_of(store *all, uint64_t prime, const uint64_t *point) {
    for (const probe *old = all->probes; old < all->probes + all->len; old++) {
        if (old->prime == prime && old->point[0] == point[0] && old->point[1] == point[1]) {
            return all->reused++, old;
        }
    }
    all->probes[all->len] = (probe){.prime = prime, .point = {point[0], point[1]}};
    return &all->probes[all->len++];
}

static int32_t answer(void *user, const gor_field *field, const gor_vec *points, size_t count,
                      gor_vec **values, uint8_t *failed) {
    store *all = user;
    const size_t known = all->len;
    if (known >= all->patience || known + count > ROOM) return 1;
    uint64_t numbers[2 * ROOM];
    const probe *places[ROOM];
    ok(gor_vec_get_u64(points, numbers, 2 * count, NULL));
    for (size_t k = 0; k < count; k++) {
        places[k] = place_of(all, gor_field_characteristic(field), &numbers[2 * k]);
    }

    pthread_t threads[THREADS];
    share shares[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        shares[i] = (share){all->probes, known + i, all->len};
        expect(pthread_create(&threads[i], NULL, work, &shares[i]) == 0, "a thread to start");
    }
    for (size_t i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);

    for (size_t k = 0; k < count; k++) {
        failed[k] = places[k]->failed;
        memcpy(&numbers[2 * k], places[k]->values, sizeof places[k]->values);
    }
    return gor_vec_from_u64(field, numbers, 2 * count, values);
}

int main(void) {
    static store all = {.patience = 12};
    gor_field *rationals;
    gor_polys *numerators, *denominators;
    ok(gor_field_rational(&rationals));
    gor_status status = gor_reconstruct(rationals, 2, 2, answer, &all, NULL, &numerators, &denominators);
    expect(status == GOR_CALLBACK, "the first run to stop");
    const size_t saved = all.len;

    all.patience = ROOM;
    ok(gor_reconstruct(rationals, 2, 2, answer, &all, NULL, &numerators, &denominators));
    printf("%zu probes, of which %zu came from the stopped run\n", all.len, all.reused);
    expect(all.reused == saved, "each stored probe to be used");
    printf("numerators:\n");
    show_polys(numerators, (const char *[]){"x2 - x1", "x1^2 - 1"}, 2);
    printf("denominators:\n");
    show_polys(denominators, (const char *[]){"x1*x2 - 1", "x1*x2 - 1"}, 2);
    gor_field_free(rationals);
}
