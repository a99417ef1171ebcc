// A host that lets the library open no file and start no process. These functions take the place
// of the C library's, and any call of one fails the test.
#include "jobs.h"

#define FORBIDDEN(name)                                         \
    void forbidden_##name(void) __asm__(#name);                 \
    void forbidden_##name(void) {                               \
        fprintf(stderr, "the library called %s\n", #name);      \
        _Exit(1);                                               \
    }

FORBIDDEN(open)
FORBIDDEN(open64)
FORBIDDEN(openat64)
FORBIDDEN(opendir)
FORBIDDEN(fork)
FORBIDDEN(execvp)
FORBIDDEN(posix_spawnp)

int main(void) {
    work w = {.threads = 2};
    for (const job *j = NULL; (j = next_job(j, 0));) perform(&w, j);
    // Large enough for every kind of matrix product.
    perform(&w, &(job){"a larger fit", table, COMPLEX, 1, 2, 40, 0});
    return 0;
}
