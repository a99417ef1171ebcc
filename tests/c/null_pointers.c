// Calls every exported function with valid arguments, then with NULL in each pointer place in turn.
// It reads the header, and fails if a function, or one of its pointer places, is missing here.
#include "check.h"
#include <math.h>

static char header[1 << 18];
static size_t places, hole, nulls;
static int needed, has_output;

// Whether this pointer place is the one to be NULL. Then `required` says what must come of it.
static int punched(int required) {
    if (++places != hole) return 0;
    needed = required;
    return 1;
}

// Where outputs go. Each starts as a pointer that is not NULL, and not a handle either.
static union {
    void *any;
    gor_field *field;
    gor_vec *vec;
    gor_polys *polys;
    gor_options *options;
    gor_oracle *oracle;
    gor_algebra *algebra;
    gor_decomposition *decomposition;
    gor_code *code;
} out;
static void (*release)(void);
#define RELEASER(type) static void release_##type(void) { gor_##type##_free(out.type); }
RELEASER(field) RELEASER(vec) RELEASER(polys) RELEASER(options) RELEASER(oracle)
RELEASER(algebra) RELEASER(decomposition) RELEASER(code)

static void *output(void (*releaser)(void)) {
    if (punched(1)) return NULL;
    out.any = &out;
    release = releaser;
    has_output = 1;
    return &out;
}

static double room[512];
static size_t size;

#define NEED(pointer) (punched(1) ? NULL : (pointer))
#define MAY(pointer) (punched(0) ? NULL : (pointer))
#define OUT(type) output(release_##type)
#define BUFFER MAY((void *)room), 256, MAY(&size)
#define OPTIONS MAY(options)

// The pointer places of a function, which is then struck from the header.
static size_t strike(const char *name) {
    char pattern[100];
    size_t count = 0;
    snprintf(pattern, sizeof pattern, "%s(", name);
    char *at = strstr(header, pattern);
    CHECK(at);
    at[0] = '-';
    for (int pointer = 0; at[-1] != ')'; at++) {
        pointer |= *at == '*' || strncmp(at, "_fn ", 4) == 0;
        if (*at == ',' || *at == ')') count += (size_t)pointer, pointer = 0;
    }
    return count;
}

static void judge(const char *name, gor_status status) {
    gor_status expected = hole && needed ? GOR_NULL_POINTER : GOR_OK;
    int named = status == GOR_OK || strstr(gor_last_error(), "NULL");
    if (status != expected || !named || (has_output && (out.any == NULL) == (status == GOR_OK))) {
        fprintf(stderr, "%s, hole %zu: %s: %s\n", name, hole, gor_status_name(status), gor_last_error());
        exit(1);
    }
    if (has_output) release();
    if (hole == 0 && places != strike(name)) {
        fprintf(stderr, "%s: not each of its pointer places is swept\n", name);
        exit(1);
    }
    nulls += hole > 0;
}

#define SWEEP(function, ...) \
    for (hole = 0; hole == 0 || hole <= places; hole++) \
    places = 0, has_output = 0, judge(#function, function(__VA_ARGS__))
// A getter has this value for the handle, and 0 for NULL.
#define GETTER(function, handle, value) \
    CHECK(function(handle) == (value) && function(NULL) == 0 && (nulls += strike(#function)))
#define FREE(function, handle) function(handle), function(NULL), nulls += strike(#function)

static void read_header(void) {
    FILE *file = fopen("include/gorenstein.h", "r");
    CHECK(file && fread(header, 1, sizeof header - 1, file) > 0 && feof(file));
    fclose(file);
    for (char *at = header; (at = strstr(at, "//"));) memset(at, ' ', strcspn(at, "\n"));
}

static void check_that_none_is_left(void) {
    int left = 0;
    for (const char *at = header; (at = strstr(at, "gor_")); at++) {
        int len = (int)strspn(at, "abcdefghijklmnopqrstuvwxyz0123456789_");
        if (at[len] == '(') fprintf(stderr, "%.*s is not in the NULL sweep\n", len, at), left++;
    }
    CHECK(left == 0);
}

#include "null_pointers.h"

int main(void) {
    read_header();
    sweep();
    check_that_none_is_left();
    printf("%zu NULL pointers passed\n", nulls);
    return 0;
}
