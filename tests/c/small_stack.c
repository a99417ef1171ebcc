// Every job works on a thread with the 128 KB of stack that musl gives one.
// Usage: small_stack [KILOBYTES]. With the variable SMALL_JOBS set, the large jobs are left out.
#include "jobs.h"
#include <pthread.h>

static void *all_jobs(void *unused) {
    for (int large = 0; large <= !getenv("SMALL_JOBS"); large++) {
        for (const job *j = NULL; (j = next_job(j, large));) {
            work w = {.large = large};
            fprintf(stderr, "%s\n", j->name);
            perform(&w, j);
        }
    }
    return unused;
}

int main(int argc, char **argv) {
    pthread_attr_t small;
    pthread_t thread;
    CHECK(pthread_attr_init(&small) == 0);
    CHECK(pthread_attr_setstacksize(&small, (size_t)(argc > 1 ? atoi(argv[1]) : 128) << 10) == 0);
    CHECK(pthread_create(&thread, &small, all_jobs, NULL) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
    return pthread_attr_destroy(&small);
}
