// libs: -Lbuild/peers -lminisketch
// A set of elements of GF(2^32) from its power sums, beside minisketch.
#include <numeric>
#include <set>

#include "bench.hpp"

// The part of minisketch's interface that is used here.
extern "C" {
struct minisketch;
uint32_t minisketch_implementation_max();
minisketch *minisketch_create(uint32_t bits, uint32_t implementation, size_t capacity);
void minisketch_add_uint64(minisketch *sketch, uint64_t element);
ssize_t minisketch_decode(const minisketch *sketch, size_t most, uint64_t *elements);
void minisketch_destroy(minisketch *sketch);
}

using namespace bench;

int main() {
    const auto field = make<gor_field>(gor_field_extension, 2, 32, 0);
    for (const size_t count : {8, 32, 128, 1024}) {
        std::set<uint64_t> set;
        while (set.size() < count) set.insert(1 + generator() % 0xffffffff);
        const std::vector<uint64_t> planted(set.begin(), set.end());
        std::vector<uint32_t> powers(2 * count);
        std::iota(powers.begin(), powers.end(), 1);
        const auto points = make<gor_oracle>(gor_oracle_from_points, 1, vec(field.get(), planted).get(), nullptr);
        const std::vector<uint64_t> sums = values(make<gor_vec>(gor_oracle_moments, points.get(), powers.data(), powers.size(), nullptr).get());
        std::vector<uint64_t> found;
        const double ours = best([&] {
            const size_t length = sums.size();
            const auto algebra = make<gor_algebra>(gor_border_basis, make<gor_oracle>(gor_oracle_from_grid, 1, &length, vec(field.get(), sums).get()).get(), nullptr);
            found = values(make<gor_vec>(gor_decomposition_points, make<gor_decomposition>(gor_decompose, algebra.get(), nullptr).get()).get());
        });
        require(found == planted, "we find the set");
        double theirs = 1e9;
        for (uint32_t implementation = 0; implementation <= minisketch_implementation_max(); implementation++) {
            minisketch *sketch = minisketch_create(32, implementation, count);
            if (!sketch) continue;
            for (const uint64_t element : planted) minisketch_add_uint64(sketch, element);
            theirs = std::min(theirs, best([&] { require(minisketch_decode(sketch, count, found.data()) == ssize_t(count), "minisketch decodes"); }));
            std::sort(found.begin(), found.end());
            require(found == planted, "minisketch finds the set");
            minisketch_destroy(sketch);
        }
        report("other peers", std::to_string(count) + " elements of GF(2^32) from their power sums", ours, {"minisketch", theirs, 1});
    }
}
