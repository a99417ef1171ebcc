// Makes each call of the large jobs under a cap on the address space (ulimit -v) that grows until
// the call succeeds. Short of memory it must give GOR_OUT_OF_MEMORY, never abort. And it must
// succeed with room for three times what the process ever touches.
// Usage: address_space [PART_OF_A_JOB'S_NAME [GROWTH]]
#include "jobs.h"
#include <malloc.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

// The room of the second attempt. The first has none.
#define LEAST_ROOM (1 << 16)

static struct rlimit original, capped;
static double growth = 1.25, most_room;
static work current;

static void cap(work *w) {
    unsigned long pages;
    FILE *statm = fopen("/proc/self/statm", "r");
    malloc_trim(0);
    CHECK(statm && fscanf(statm, "%lu", &pages) == 1);
    fclose(statm);
    double room = w->level ? LEAST_ROOM * pow(growth, (double)(w->level - 1)) : 0;
    most_room = fmax(most_room, room);
    CHECK(room < 1e10);
    capped = (struct rlimit){pages * (rlim_t)getpagesize() + (rlim_t)room, original.rlim_max};
    CHECK(setrlimit(RLIMIT_AS, &capped) == 0);
}

static void lift(int lifted) { CHECK(setrlimit(RLIMIT_AS, lifted ? &original : &capped) == 0); }

static void name_the_call(int signal) {
    (void)signal;
    fprintf(stderr, "  aborted in %s, at level %zu\n", current.call, current.level);
}

int main(int argc, char **argv) {
    int faults = 0;
    CHECK(getrlimit(RLIMIT_AS, &original) == 0);
    // Freed blocks go back to the system, so that the cap is what a call has.
    mallopt(M_MMAP_THRESHOLD, 1 << 16);
    if (argc > 2) growth = atof(argv[2]);
    signal(SIGABRT, name_the_call);
    for (const job *j = NULL; (j = next_job(j, 1));) {
        if (argc > 1 && !strstr(j->name, argv[1])) continue;
        int status;
        if (fork() == 0) {
            current = (work){.arm = cap, .lift = lift, .expected = GOR_OUT_OF_MEMORY, .large = 1};
            withstand(&current, j);
            struct rusage usage;
            CHECK(getrusage(RUSAGE_SELF, &usage) == 0);
            printf("%s: out of memory %zu times; room %.1f MB, used %.1f MB\n", j->name,
                   current.failures, most_room / 1e6, (double)usage.ru_maxrss / 1e3);
            CHECK(current.failures > 0 && most_room < 3e3 * (double)usage.ru_maxrss);
            exit(0);
        }
        CHECK(wait(&status) > 0);
        if (status != 0) fprintf(stderr, "FAILED: %s\n", j->name), faults++;
    }
    return faults > 0;
}
