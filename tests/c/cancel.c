// Cancels each call at its first progress report, then at its second, and so on.
// The variable CANCEL_EACH says up to which report none is left out.
#include "fast_clock.h"
#include "jobs.h"

static size_t reports, last, each = 300;

static int32_t report(void *user, size_t done, size_t total) {
    (void)user;
    CHECK(total == 0 || done <= total);
    CHECK(reports <= last);  // none after the one that cancels
    return reports++ == last;
}

// Each of the first reports, then ever larger strides.
static void cancel_later(work *w) {
    reports = 0;
    last = w->level < each ? w->level : last + last / 2 + 1;
    OK(gor_options_set_progress(w->options, report, NULL));
}

int main(void) {
    size_t cancelled = 0;
    if (getenv("CANCEL_EACH")) each = strtoul(getenv("CANCEL_EACH"), NULL, 10);
    for (const job *j = NULL; (j = next_job(j, 0));) {
        work w = {.arm = cancel_later, .expected = GOR_CANCELLED};
        fprintf(stderr, "%s\n", j->name);
        withstand(&w, j);
        CHECK(w.failures > 0);
        cancelled += w.failures;
    }
    printf("%zu calls cancelled\n", cancelled);
    return 0;
}
