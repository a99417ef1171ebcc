// The library reports at most every 20 ms. This clock takes the place of the system's and gains a
// second at each reading, so the library reports wherever it can.
#ifdef __linux__
#include <time.h>

int clock_gettime(clockid_t clock, struct timespec *now) {
    static _Atomic time_t seconds;
    (void)clock;
    *now = (struct timespec){.tv_sec = ++seconds};
    return 0;
}
#endif
