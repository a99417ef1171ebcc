// Makes each call under a memory limit that grows from 0 until the call succeeds.
#include "jobs.h"

static void set_limit(work *w) {
    CHECK(w->level < 30);
    OK(gor_options_set_memory_limit(w->options, ((size_t)1 << w->level) - 1));
}

int main(void) {
    size_t refused = 0;
    for (const job *j = NULL; (j = next_job(j, 0));) {
        work w = {.arm = set_limit, .expected = GOR_LIMIT};
        fprintf(stderr, "%s\n", j->name);
        withstand(&w, j);
        CHECK(w.failures > 0);
        refused += w.failures;
    }
    printf("%zu calls refused\n", refused);
    return 0;
}
