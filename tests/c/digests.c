// Exact answers are the same on one thread and on three. Their digests are printed, so that
// platforms and CPUs can be compared. With an argument, the large jobs are done instead.
#include "jobs.h"

int main(int argc, char **argv) {
    const int large = argc > 1;
    (void)argv;
    for (const job *j = NULL; (j = next_job(j, large));) {
        work one = {.large = large, .whole = !large}, three = one;
        three.threads = 3;
        uint64_t digest = perform(&one, j);
        if (j->p == REAL || j->p == COMPLEX || j->run == roots) continue;
        CHECK(large || perform(&three, j) == digest);
        printf("%08lx%08lx %s\n", (unsigned long)(digest >> 32), (unsigned long)(uint32_t)digest, j->name);
    }
    return 0;
}
