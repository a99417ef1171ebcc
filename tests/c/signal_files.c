// Seeded damage to a signal file, for the reader in c_examples/signal_file.h. The reader must refuse
// the file, or return finite values at rising times. An undamaged file must come back whole.
// Usage: signal_files [ROUNDS]
#include "check.h"
#include <math.h>
#include <sys/wait.h>
#include <unistd.h>

// A refusal ends the process, so each file is read in a child. No sanitizer exits with this status.
enum { REFUSED = 42 };
#define exit(status) _exit(REFUSED)
#include "../../c_examples/signal_file.h"
#undef exit

static uint64_t state = 1;

static size_t below(size_t bound) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (size_t)(state >> 33) % bound;
}

// Whether the reader takes these bytes. If so, they must have `rows` rows, unless that is 0.
static int is_read(char *bytes, size_t len, size_t rows, const gor_field *real) {
    pid_t child = fork();
    if (child == 0) {
        FILE *file = fmemopen(bytes, len, "rb");
        CHECK(file && freopen("/dev/null", "w", stderr));
        char *text = read_text(file);
        samples read = read_signal(text, real);
        CHECK(rows == 0 || read.len == rows);
        for (size_t k = 0; k < read.len; k++) {
            CHECK(isfinite(read.values[k]) && (k == 0 || read.times[k] > read.times[k - 1]));
        }
        free(text), free(read.times), free(read.values), fclose(file);
        _exit(0);
    }
    int status;
    CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status));
    CHECK(WEXITSTATUS(status) == 0 || WEXITSTATUS(status) == REFUSED);
    return WEXITSTATUS(status) == 0;
}

int main(int argc, char **argv) {
    const char *const clean[] = {"t;v\n0;1.5\n1;-2e-3\n2;3/4\n", "\xef\xbb\xbf\"0\",\"1\"\r\n1,2\r\n2,3",
                                 "# a remark\r0\t1\tok\r\r0.5\t2\r7 \t 3\r"};
    const char marks[] = "0159.-+e/,;|\t \"'#\n\r\xff\xfe\xef";  // The final NUL is one too.
    size_t rounds = argc > 1 ? strtoul(argv[1], NULL, 10) : 100, taken = 0;
    gor_field *real;
    OK(gor_field_real(&real));
    for (size_t round = 0; round < rounds; round++) {
        char bytes[100];
        size_t len = strlen(strcpy(bytes, clean[round % 3]));
        if (round < 3) CHECK(is_read(bytes, len, 3, real));
        if (below(8) == 0) memcpy(bytes, below(2) ? "\xff\xfe" : "\xfe\xff", 2);
        for (size_t edits = 1 + below(4); edits > 0; edits--) {
            size_t at = below(len);
            if (below(2)) memmove(bytes + at + 1, bytes + at, len++ - at);
            bytes[at] = below(8) ? marks[below(sizeof marks)] : (char)below(256);
        }
        taken += (size_t)is_read(bytes, below(8) ? len : 1 + below(len), 0, real);
    }
    gor_field_free(real);
    printf("%zu of %zu damaged files were read\n", taken, rounds);
    CHECK(taken > 0 && taken < rounds);
    return 0;
}
