// The damped waves in a measured signal: `prony FILE`, for a file of times and values. Without a
// file it reads a signal of its own, rounded to three decimals, and checks what it finds.
#include "signal_file.h"

#include <math.h>

static const double TAU = 6.283185307179586;

static char *own_signal(void) {
    char *text = resized(NULL, 8192), *end = text;
    end += sprintf(end, "seconds;volts\n");
    for (int k = 0; k < 200; k++) {
        double t = k / 1000.0;
        double volts = 2 * exp(-8 * t) * cos(TAU * 50 * t + 0.5) + exp(-20 * t) * cos(TAU * 123 * t);
        if (k % 37 != 5) end += sprintf(end, "%.3f;%.3f\n", t, volts);
    }
    return text;
}

// Numbers the samples on an even grid, on which some may be missing, and returns its step.
static double place(const samples *read, uint32_t *indices) {
    double step = INFINITY, first = read->times[0];
    for (size_t k = 1; k < read->len; k++) step = fmin(step, read->times[k] - read->times[k - 1]);
    double index = 0;
    for (size_t k = 0; k < read->len && index < UINT32_MAX; k++) {
        if (k > 0) index += round((read->times[k] - read->times[k - 1]) / step);
        indices[k] = (uint32_t)fmin(index, UINT32_MAX);
    }
    step = (read->times[read->len - 1] - first) / index;
    for (size_t k = 0; k < read->len; k++) {
        if (index >= UINT32_MAX || fabs((read->times[k] - first) / step - indices[k]) > 0.05) {
            fprintf(stderr, "the time %g is not on an even grid\n", read->times[k]);
            exit(1);
        }
    }
    return step;
}

int main(int argc, char **argv) {
    FILE *file = argc > 1 ? fopen(argv[1], "rb") : NULL;
    if (argc > 1 && !file) {
        perror(argv[1]);
        return 1;
    }
    gor_field *real;
    ok(gor_field_real(&real));
    char *text = file ? read_text(file) : own_signal();
    samples read = read_signal(text, real);
    uint32_t *indices = resized(NULL, read.len * sizeof *indices);
    double step = place(&read, indices);

    gor_vec *values;
    gor_oracle *oracle;
    gor_algebra *algebra;
    gor_decomposition *fit;
    size_t needed;
    ok(gor_vec_from_f64(real, read.values, read.len, &values));
    ok(gor_oracle_from_table(1, indices, values, &oracle));
    ok(gor_border_basis(oracle, NULL, &algebra));
    ok(gor_decompose(algebra, NULL, &fit));
    ok(gor_decomposition_modes(fit, &step, NULL, 0, &needed));
    double *modes = resized(NULL, (needed + 1) * sizeof *modes);
    ok(gor_decomposition_modes(fit, &step, modes, needed, NULL));

    printf("%zu samples, rank %zu, relative noise %.1e\n", read.len, gor_algebra_rank(algebra),
           gor_algebra_noise(algebra));
    printf("%12s %12s %12s %12s\n", "frequency", "damping", "amplitude", "phase");
    const double known[2][4] = {{123, 20, 1, 0}, {50, 8, 2, 0.5}};
    size_t shown = 0;
    expect(file || needed == 16, "four modes");
    for (double *mode = modes; mode < modes + needed; mode += 4) {
        // A cosine is a conjugate pair of modes, each with half of its amplitude.
        if (mode[0] < 0) continue;
        if (mode[0] > 0 && mode[0] * step < 0.5 - 1e-15) mode[2] *= 2;
        printf("%12.6g %12.6g %12.6g %12.6g\n", mode[0], mode[1], mode[2], mode[3]);
        for (int k = 0; k < 4 && !file; k++) {
            expect(shown < 2 && fabs(mode[k] - known[shown][k]) < 0.01, "the planted waves");
        }
        shown++;
    }
    if (gor_decomposition_len(fit) < gor_algebra_rank(algebra)) {
        printf("where it says nan, the amplitude is a polynomial in time\n");
    }

    free(modes);
    gor_decomposition_free(fit);
    gor_algebra_free(algebra);
    gor_oracle_free(oracle);
    gor_vec_free(values);
    free(indices);
    free(read.times);
    free(read.values);
    free(text);
    gor_field_free(real);
    if (file) fclose(file);
    return 0;
}
