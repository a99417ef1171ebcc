// After a call on several threads none is left, and a child of fork can use old handles and
// threads.
#include "fast_clock.h"
#include "jobs.h"
#include <dirent.h>
#include <sys/wait.h>
#include <unistd.h>

static int count_threads(void) {
    DIR *folder = opendir("/proc/self/task");
    int count = 0;
    CHECK(folder);
    for (struct dirent *entry; (entry = readdir(folder));) count += entry->d_name[0] != '.';
    closedir(folder);
    return count;
}

static int32_t watch_threads(void *seen, size_t done, size_t total) {
    (void)done, (void)total;
    if (!*(int *)seen) *(int *)seen = count_threads() > 1;
    return 0;
}

// Large enough that the work is shared out.
enum { RANK = 2000 };

static uint64_t solve(const gor_oracle *oracle, gor_options *options) {
    work w = {.digest = 1};
    gor_algebra *algebra = NULL;
    gor_polys *relations;
    // A short-lived thread can go unseen, so the call is repeated until one was at work.
    for (int seen = 0, tries = 0; !seen; tries++) {
        gor_algebra_free(algebra);
        OK(gor_options_set_progress(options, watch_threads, &seen));
        OK(gor_border_basis(oracle, options, &algebra));
        CHECK(gor_algebra_rank(algebra) == RANK && tries < 100);
    }
    OK(gor_algebra_relations(algebra, &relations));
    take_polys(&w, relations);
    gor_algebra_free(algebra);
    return w.digest;
}

int main(void) {
    work w = {.random = 1};
    gor_field *field;
    gor_options *options;
    int status;
    OK(gor_field_prime(32003, &field));
    OK(gor_options_new(&options));
    OK(gor_options_set_threads(options, 3));
    gor_oracle *oracle = planted(&w, field, 3, RANK);
    uint64_t expected = solve(oracle, options);
    // The kernel may list a thread for a moment after it has ended.
    for (int tries = 0; count_threads() > 1 && tries < 500; tries++) usleep(10000);
    CHECK(count_threads() == 1);

    pid_t child = fork();
    CHECK(child >= 0);
    alarm(500);  // a hang ends as a failure
    CHECK(solve(oracle, options) == expected);
    gor_oracle_free(oracle);
    gor_options_free(options);
    gor_field_free(field);
    CHECK(child == 0 || (waitpid(child, &status, 0) == child && status == 0));
    return 0;
}
