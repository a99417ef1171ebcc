// A cancellation is heard during copies of r x r matrices. The clock is the count of fresh pages:
// between two chances to cancel, no call fills more than a small part of one such matrix.
// Usage: cancel_soon [RANK]
#include "fast_clock.h"
#include "jobs.h"
#include <malloc.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

static work current;
static long last, most, faults;

static long pages(void) {
    struct rusage usage;
    CHECK(getrusage(RUSAGE_SELF, &usage) == 0);
    return usage.ru_minflt;
}

static void look(int at_the_end) {
    long now = pages();
    if (now - last > most && strstr(current.call, "w->options")) {
        fprintf(stderr, "%ld pages unheard%s in %s\n", now - last, at_the_end ? " at the end" : "", current.call);
        faults++;
    }
    last = now;
}

static int32_t report(void *user, size_t done, size_t total) {
    (void)user, (void)done, (void)total;
    look(0);
    return 0;
}

static void listen(work *w) {
    OK(gor_options_set_progress(w->options, report, NULL));
    last = pages();
}

// A term far out, of a sequence in two variables, and the copies of r x r matrices in `question`.
static void far_term(work *w, const gor_field *field, size_t nvars, size_t rank) {
    gor_oracle *points = planted(w, field, nvars, rank);
    gor_algebra *algebra;
    gor_vec *term;
    STEP(gor_border_basis(points, w->options, &algebra));
    STEP(gor_algebra_moments(algebra, (const uint32_t[]){70000, 3}, 1, w->options, &term));
    take_vec(w, term);
    question(w, algebra);
    gor_algebra_free(algebra);
    gor_oracle_free(points);
}

int main(int argc, char **argv) {
    const size_t rank = argc > 1 ? (size_t)atoi(argv[1]) : 1200;
    const job each[] = {
        {"two variables", far_term, 998244353, 1, 2, rank, 0},
        {"one variable", table, 998244353, 1, 1, rank, 0},
        {"lex", table_lex, 998244353, 1, 2, rank, 0},
    };
    // Each large block then comes fresh from the system, in small pages.
    mallopt(M_MMAP_THRESHOLD, 1 << 16);
    prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
    most = (long)(rank * rank * sizeof(uint64_t) / 3) / getpagesize();
    for (size_t i = 0; i < 3; i++) {
        current = (work){.arm = listen, .lift = look};
        fprintf(stderr, "%s\n", each[i].name);
        perform(&current, &each[i]);
    }
    return faults > 0;
}
