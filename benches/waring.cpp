// libs:
// Waring decomposition of planted sums of powers, at a usual rank and at ten times that.
#include "bench.hpp"

using namespace bench;

namespace {

// A tensor of order 5 in so many variables, from `rank` random points with small coordinates.
void measure(const std::string &name, const gor_field *field, size_t nvars, size_t rank) {
    const size_t pairs = nvars * nvars;
    std::vector<int64_t> tensor(pairs * pairs * nvars), square(pairs);
    for (size_t j = 0; j < rank; j++) {
        const std::vector<uint64_t> point = random_values(nvars, 201);
        const auto at = [&](size_t i) { return static_cast<int64_t>(point[i]) - 100; };
        for (size_t i = 0; i < pairs; i++) square[i] = at(i / nvars) * at(i % nvars);
        for (size_t i = 0; i < tensor.size(); i++) tensor[i] += at(i / pairs / pairs) * square[i / pairs % pairs] * square[i % pairs];
    }
    const auto entries = make<gor_vec>(gor_vec_from_i64, field, tensor.data(), tensor.size());
    Own<gor_decomposition> sum;
    double seconds = 0;
    const std::string memory = peak_memory([&] {
        seconds = best([&] { sum = make<gor_decomposition>(gor_waring_tensor, nvars, 5, entries.get(), nullptr); });
    });
    require(gor_decomposition_len(sum.get()) == rank && gor_decomposition_lower_bound(sum.get()) == rank, "the rank is the planted one");
    require(gor_decomposition_residual(sum.get()) < 1e-12, "the sum is the tensor");
    report("large problems", "Waring, a quintic of rank " + std::to_string(rank) + " in " + std::to_string(nvars) + " variables, " + name, seconds, {}, memory);
}

}  // namespace

int main() {
    for (const auto &[nvars, rank] : {std::pair<size_t, size_t>{5, 8}, {14, 80}}) {
        measure("mod 998244353", make<gor_field>(gor_field_prime, 998244353).get(), nvars, rank);
        measure("doubles", make<gor_field>(gor_field_real).get(), nvars, rank);
    }
}
