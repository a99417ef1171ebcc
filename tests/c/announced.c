// Rust aborts when a plain allocation fails, so a call must try out its memory before it takes it.
// This allocator watches for that, which covers every cap on the address space in one run. A trial
// is a block that is freed at once, unwritten.
// Usage: announced [PART_OF_A_JOB'S_NAME [SCALE]]
#include "jobs.h"
#include <execinfo.h>
#include <malloc.h>

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t), __libc_free(void *);

static const uint64_t MARK = 0x6772616e74656421u;
static work current;
static int watching, depth;
static size_t live, granted, faults, excess;
static void *newest, *trace[20];

// The newest block was no trial.
static void settle(void) {
    if (excess) {
        watching = 0;
        fprintf(stderr, "%zu bytes more than were tried out, in %s\n", excess, current.call);
        backtrace_symbols_fd(trace, depth, 2);
        faults++;
    }
    newest = NULL, excess = 0;
}

static void *taken(void *block, size_t before) {
    if (!block) return NULL;
    live += malloc_usable_size(block) - before;
    if (!watching) return block;
    settle();
    newest = block;
    if (watching && live > granted) {
        excess = live - granted, watching = 0;
        depth = backtrace(trace, 20);
        watching = 1;
    }
    return block;
}

void *malloc(size_t size) {
    void *block = taken(__libc_malloc(size), 0);
    if (block && size >= sizeof MARK) memcpy(block, &MARK, sizeof MARK);
    return block;
}

void *calloc(size_t count, size_t size) { return taken(__libc_calloc(count, size), 0); }

void *realloc(void *block, size_t size) {
    size_t before = malloc_usable_size(block);
    return taken(__libc_realloc(block, size), before);
}

int posix_memalign(void **block, size_t alignment, size_t size) {
    return !(*block = taken(__libc_memalign(alignment, size), 0));
}

void free(void *block) {
    if (watching && block && block == newest && memcmp(block, &MARK, sizeof MARK) == 0) {
        if (live > granted) granted = live;
        excess = 0;
    }
    if (watching) settle();
    live -= malloc_usable_size(block);
    __libc_free(block);
}

static void watch(work *w) {
    (void)w;
    granted = live, watching = 1;
}

// What a callback keeps is its own affair.
static void lift(int lifted) {
    static size_t before;
    settle();
    watching = !lifted;
    if (lifted) before = live;
    else if (live > before) granted += live - before;
}

int main(int argc, char **argv) {
    depth = backtrace(trace, 1);
    for (const job *j = NULL; (j = next_job(j, 1));) {
        if (argc > 1 && !strstr(j->name, argv[1])) continue;
        job scaled = *j;
        if (argc > 2) scaled.large = (size_t)(atof(argv[2]) * (double)j->large);
        current = (work){.arm = watch, .lift = lift, .large = 1};
        fprintf(stderr, "%s\n", j->name);
        perform(&current, &scaled);
    }
    return faults > 0;
}
