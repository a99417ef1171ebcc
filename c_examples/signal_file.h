// Reads a signal as people save it: rows of a time and a value, with a tab, a semicolon, a comma, a
// bar or spaces between them. A byte-order mark, any line ends, quotes, blank lines, comments,
// a column of remarks and the lines above the data are skipped. The library reads the numbers.
#ifndef SIGNAL_FILE_H
#define SIGNAL_FILE_H

#include "example.h"

typedef struct {
    size_t len;
    double *times, *values;
} samples;

static void refuse(size_t line, const char *cause) {
    fprintf(stderr, "line %zu: %s\n", line, cause);
    exit(1);
}

static void *resized(void *memory, size_t bytes) {
    memory = realloc(memory, bytes);
    if (!memory) {
        fprintf(stderr, "out of memory\n");
        exit(1);
    }
    return memory;
}

// The whole file as UTF-8, with \n for every line end. The caller frees it.
static char *read_text(FILE *file) {
    size_t len = 0, kept = 0;
    unsigned char *raw = NULL;
    do {
        raw = resized(raw, 2 * len + 4096);
        len += fread(raw + len, 1, len + 4096, file);
    } while (!feof(file) && !ferror(file));
    if (ferror(file)) refuse(1, "the file cannot be read");
    int little = len >= 2 && raw[0] == 0xff && raw[1] == 0xfe;
    int wide = little || (len >= 2 && raw[0] == 0xfe && raw[1] == 0xff);
    size_t start = wide ? 2 : len >= 3 && memcmp(raw, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    char *text = resized(NULL, 2 * len + 1);
    for (size_t at = start, last = 0; at + wide < len; at += 1 + wide) {
        unsigned c = wide ? raw[at + !little] | (unsigned)raw[at + little] << 8 : raw[at];
        if (wide && c > 0x7f) {
            text[kept++] = (char)(c > 0x7ff ? 0xe0 | c >> 12 : 0xc0 | c >> 6);
            if (c > 0x7ff) text[kept++] = (char)(0x80 | (c >> 6 & 0x3f));
            text[kept++] = (char)(0x80 | (c & 0x3f));
        } else if (c != '\n' || last != '\r') {
            text[kept++] = (char)(c == '\r' ? '\n' : c == 0 ? '?' : c);
        }
        last = c;
    }
    text[kept] = 0;
    free(raw);
    return text;
}

// Cuts a line into its fields, and returns how many are not empty. Only three are kept.
static size_t split(char *line, const char *fields[3]) {
    char marks[] = "\t;|, ", *mark = marks;
    if (line[0] == '#' && !strchr("DNRV", line[1] ? line[1] : ' ')) return 0; // Not #DIV/0!, #N/A, ...
    while (mark[1] && !strchr(line + strspn(line, " \t"), *mark)) mark++;
    mark[1] = 0;
    size_t count = 0;
    for (char *field = strtok(line, mark); field; field = strtok(NULL, mark)) {
        field += strspn(field, " \t\"'");
        size_t len = strlen(field);
        while (len > 0 && strchr(" \t\"'", field[len - 1])) field[--len] = 0;
        if (len > 0 && count < 3) fields[count++] = field;
    }
    return count;
}

// Whether a field is a number, or starts as one does.
static int is_number(const gor_field *real, const char *field) {
    gor_vec *number;
    int read = gor_vec_from_str(real, &field, 1, &number) == GOR_OK;
    gor_vec_free(number);
    return read || strspn(field + strspn(field, "+-."), "0123456789") > 0;
}

// Destroys the text. The caller frees the times and the values.
static samples read_signal(char *text, const gor_field *real) {
    samples read = {0, NULL, NULL};
    size_t number = 0, room = 0;
    for (char *line = text, *next; line; line = next) {
        if ((next = strchr(line, '\n'))) *next++ = 0;
        const char *fields[3];
        size_t count = split(line, fields);
        gor_vec *pair;
        number++;
        if (count == 0) continue;
        int timed = is_number(real, fields[0]), valued = count > 1 && is_number(real, fields[1]);
        if (read.len == 0 && !timed && !(valued && count == 2)) continue;
        if (count == 3 && !is_number(real, fields[2])) count = 2;
        if (gor_vec_from_str(real, fields, count, &pair) != GOR_OK) refuse(number, gor_last_error());
        if (count != 2) refuse(number, "a row is a time and a value; leave out a missing sample's row");
        if (read.len == room) {
            room = 2 * room + 64;
            read.times = resized(read.times, room * sizeof(double));
            read.values = resized(read.values, room * sizeof(double));
        }
        double both[2];
        ok(gor_vec_get_f64(pair, both, 2, NULL));
        gor_vec_free(pair);
        if (read.len > 0 && both[0] <= read.times[read.len - 1]) {
            refuse(number, "the times, in the first column, must rise");
        }
        read.times[read.len] = both[0];
        read.values[read.len++] = both[1];
    }
    if (read.len < 2) refuse(number, "a signal needs two rows of a time and a value, or more");
    return read;
}

#endif
