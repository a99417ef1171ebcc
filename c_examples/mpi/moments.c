// A slow oracle, spread over MPI ranks. Rank 0 runs the library, and deals each batch of exponents
// out to the other ranks, which compute the moments.
//
//   mpicc moments.c -lgorenstein && mpiexec -n 3 ./a.out [DEGREE]
//
// With DEGREE, the workers' probes fail at that degree, and the program ends with the error.
#include <gorenstein.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

enum { NVARS = 2, POINTS = 100, P = 32003, CHUNK = 4 };
enum { TAG_WORK, TAG_STOP, TAG_VALUES, TAG_FAILED };

static uint32_t failing_degree = UINT32_MAX;

static uint64_t power(uint64_t base, uint64_t exponent) {
    uint64_t result = 1;
    for (; exponent > 0; exponent /= 2, base = base * base % P) {
        if (exponent % 2) result = result * base % P;
    }
    return result;
}

// Your simulation goes here: one moment, and 0 on success. This one sums over hidden points.
static int probe(const uint32_t *alpha, uint64_t *moment) {
    *moment = 0;
    for (uint64_t j = 1; j <= POINTS; j++) {
        *moment = (*moment + power(j, alpha[0]) * power(power(5, j), alpha[1])) % P;
    }
    return alpha[0] + alpha[1] == failing_degree;
}

// A worker answers every message, also when a probe fails, so that rank 0 never waits in vain.
static void work(void) {
    for (;;) {
        uint32_t exponents[CHUNK * NVARS];
        uint64_t moments[CHUNK] = {0};
        MPI_Status status;
        int words, failed = 0;
        MPI_Recv(exponents, CHUNK * NVARS, MPI_UINT32_T, 0, MPI_ANY_TAG, MPI_COMM_WORLD, &status);
        if (status.MPI_TAG == TAG_STOP) return;
        MPI_Get_count(&status, MPI_UINT32_T, &words);
        for (int i = 0; i < words / NVARS && !failed; i++) {
            failed = probe(exponents + i * NVARS, &moments[i]);
        }
        MPI_Send(moments, words / NVARS, MPI_UINT64_T, 0, failed ? TAG_FAILED : TAG_VALUES,
                 MPI_COMM_WORLD);
    }
}

typedef struct {
    size_t start;   // in the batch, of the chunk that it has
    size_t probes;  // that it has done
} worker;

typedef struct {
    int ranks, failed_rank;
    size_t batches;
    worker *workers;  // by rank
} pool;

// Sends the chunk at `start` to a worker, and returns where the next one starts.
static size_t deal(pool *self, int rank, const uint32_t *exponents, size_t start, size_t count) {
    size_t size = count - start < CHUNK ? count - start : CHUNK;
    self->workers[rank].start = start;
    self->workers[rank].probes += size;
    MPI_Send(exponents + start * NVARS, (int)size * NVARS, MPI_UINT32_T, rank, TAG_WORK,
             MPI_COMM_WORLD);
    return start + size;
}

// The library's callback. Whichever worker answers gets the next chunk.
static int32_t ask(void *user, const gor_field *field, const uint32_t *exponents, size_t count,
                   gor_vec **values) {
    pool *self = user;
    uint64_t *moments = malloc(count * sizeof *moments);
    size_t next = 0;
    int busy = 0;
    if (!moments) return 1;
    self->batches++;
    while (busy + 1 < self->ranks && next < count)
        next = deal(self, ++busy, exponents, next, count);
    while (busy > 0) {
        MPI_Status status;
        int size;
        MPI_Probe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &status);
        MPI_Get_count(&status, MPI_UINT64_T, &size);
        int rank = status.MPI_SOURCE;
        MPI_Recv(moments + self->workers[rank].start, size, MPI_UINT64_T, rank, status.MPI_TAG,
                 MPI_COMM_WORLD, MPI_STATUS_IGNORE);
        if (status.MPI_TAG == TAG_FAILED) self->failed_rank = rank;
        if (next < count && !self->failed_rank) {
            next = deal(self, rank, exponents, next, count);
        } else {
            busy--;
        }
    }
    int32_t result = self->failed_rank ? 1 : gor_vec_from_u64(field, moments, count, values);
    free(moments);
    return result;
}

static int lead(int ranks) {
    pool self = {.ranks = ranks, .workers = calloc((size_t)ranks, sizeof(worker))};
    gor_field *field = NULL;
    gor_oracle *oracle = NULL;
    gor_algebra *algebra = NULL;
    gor_status status = self.workers ? gor_field_prime(P, &field) : GOR_OUT_OF_MEMORY;
    if (status == GOR_OK) status = gor_oracle_from_callback(field, NVARS, ask, &self, &oracle);
    if (status == GOR_OK) status = gor_border_basis(oracle, NULL, &algebra);
    for (int rank = 1; rank < ranks; rank++) {
        MPI_Send(NULL, 0, MPI_UINT32_T, rank, TAG_STOP, MPI_COMM_WORLD);
    }

    if (status == GOR_OK) {
        printf("rank %zu, from %zu batches\n", gor_algebra_rank(algebra), self.batches);
        for (int rank = 1; rank < ranks; rank++) {
            printf("worker %d did %zu probes\n", rank, self.workers[rank].probes);
        }
    } else {
        fprintf(stderr, "%s: %s\n", gor_status_name(status), gor_last_error());
        if (self.failed_rank) fprintf(stderr, "a probe failed on worker %d\n", self.failed_rank);
    }
    int right =
        gor_algebra_rank(algebra) == POINTS && gor_algebra_verdict(algebra) == GOR_VERDICT_FLAT;
    gor_algebra_free(algebra);
    gor_oracle_free(oracle);
    gor_field_free(field);
    free(self.workers);
    return !right;
}

int main(int argc, char **argv) {
    int rank, ranks, failed = 0;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    if (argc > 1) failing_degree = (uint32_t)strtoul(argv[1], NULL, 10);
    if (ranks < 2) {
        fprintf(stderr, "start it with mpiexec -n 2 or more: rank 0 does no probes\n");
        failed = 1;
    } else if (rank == 0) {
        failed = lead(ranks);
    } else {
        work();
    }
    MPI_Finalize();
    return failed;
}
