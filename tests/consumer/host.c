// A host of the static library keeps its own libm, and can link a second Rust library.
#include <errno.h>
#include <gorenstein.h>
#include <math.h>

int neighbour_catches_a_panic(void);

int main(void) {
    volatile double zero = 0, minus_one = -1, result;
    gor_field *field;
    if (gor_field_prime(4, &field) != GOR_INVALID_ARGUMENT) return 1;
    errno = 0;
    result = fmod(1, zero);
    if (errno != EDOM || !isnan(result)) return 2;
    errno = 0;
    result = sqrt(minus_one);
    if (errno != EDOM || !isnan(result)) return 3;
    return neighbour_catches_a_panic() ? 0 : 4;
}
