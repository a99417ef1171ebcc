// libs:
// The Gauss rules of many cells, against Wheeler's algorithm with the QL algorithm in plain C.
#include "bench.hpp"

#include <utility>

using namespace bench;

namespace {

// The peer knows the number of nodes when it is compiled, and checks nothing.
template <int N>
void wheeler(const double *moments, const double *a, const double *b, double *nodes, double *weights) {
    double sigma[N + 1][2 * N], d[N], e[N], z[N];
    for (int l = 0; l < 2 * N; l++) sigma[0][l] = 0, sigma[1][l] = moments[l];
    double beta = 0;
    d[0] = (a ? a[0] : 0) + moments[1] / moments[0];
    for (int k = 1; k < N; k++) {
        for (int l = k; l < 2 * N - k; l++) {
            sigma[k + 1][l] = sigma[k][l + 1] - d[k - 1] * sigma[k][l] - beta * sigma[k - 1][l];
            if (a) sigma[k + 1][l] += a[l] * sigma[k][l] + b[l] * sigma[k][l - 1];
        }
        d[k] = (a ? a[k] : 0) + sigma[k + 1][k + 1] / sigma[k + 1][k] - sigma[k][k] / sigma[k][k - 1];
        beta = sigma[k + 1][k] / sigma[k][k - 1];
        e[k - 1] = std::sqrt(beta);
    }
    e[N - 1] = 0;
    for (int k = 0; k < N; k++) z[k] = k == 0;
    for (int top = 0; top + 1 < N; top++) {
        while (std::fabs(e[top]) > 1e-16 * (std::fabs(d[top]) + std::fabs(d[top + 1]))) {
            const double half = (d[top + 1] - d[top]) / (2 * e[top]);
            double g = d[N - 1] - d[top] + e[top] / (half + std::copysign(std::sqrt(half * half + 1), half));
            double sine = 1, cosine = 1, moved = 0;
            for (int k = N - 2; k >= top; k--) {
                const double f = sine * e[k], h = cosine * e[k], radius = std::sqrt(f * f + g * g);
                e[k + 1] = radius, sine = f / radius, cosine = g / radius;
                const double lower = d[k + 1] - moved, mixed = (d[k] - lower) * sine + 2 * cosine * h;
                moved = sine * mixed, d[k + 1] = lower + moved, g = cosine * mixed - h;
                const double next = z[k + 1];
                z[k + 1] = sine * z[k] + cosine * next, z[k] = cosine * z[k] - sine * next;
            }
            d[top] -= moved, e[top] = g, e[N - 1] = 0;
        }
    }
    for (int k = 0; k < N; k++) {
        int j = k;
        for (; j > 0 && nodes[j - 1] > d[k]; j--) nodes[j] = nodes[j - 1], weights[j] = weights[j - 1];
        nodes[j] = d[k], weights[j] = moments[0] * z[k] * z[k];
    }
}

double uniform() { return double(generator() >> 11) * 0x1p-53; }

// Cells of N atoms in [-1, 1], with the moments of the powers or of Legendre's polynomials.
template <int N> void cells(size_t count, bool modified) {
    std::vector<double> moments(count * 2 * N), planted(count * N), a(2 * N), b(2 * N);
    for (int k = 0; modified && k < 2 * N; k++) b[k] = k * k / (4.0 * k * k - 1);
    for (size_t i = 0; i < count * N; i++) {
        const double x = planted[i] = std::cos(M_PI * (N - double(i % N) - 0.2 - 0.6 * uniform()) / N);
        double before = 0, value = 0.5 + uniform();
        for (int k = 0; k < 2 * N; k++) {
            moments[i / N * 2 * N + k] += value;
            value = x * value - b[k] * std::exchange(before, value);
        }
    }
    const double *const given[2] = {modified ? a.data() : nullptr, modified ? b.data() : nullptr};
    std::vector<double> nodes(count * N), weights(count * N);
    std::vector<size_t> ranks(count);
    const auto check = [&](size_t done) {
        for (size_t i = 0; i < done * N; i++) require(std::fabs(nodes[i] - planted[i]) < 1e-9, "a node");
        std::fill(nodes.begin(), nodes.end(), 0);
    };
    const double peer = best([&] {
        for (size_t i = 0; i < count; i++)
            wheeler<N>(&moments[i * 2 * N], given[0], given[1], &nodes[i * N], &weights[i * N]);
    });
    check(count);
    const double ours = best([&] {
        ok(gor_gauss_rules(moments.data(), 2 * N, count, given[0], given[1], nullptr, nodes.data(),
                           weights.data(), ranks.data()));
    });
    check(count);
    const std::string job = std::to_string(2 * N) + (modified ? " Legendre moments" : " moments");
    report("quadrature", job + ", a cell of " + std::to_string(count), ours / double(count),
           {"Wheeler in C", peer / double(count), 1});
    if (modified) return;

    // From the doubles to the nodes and weights, with every handle made and freed.
    const auto field = make<gor_field>(gor_field_real);
    const size_t some = 2000, length = 2 * N;
    const double general = best([&] {
        for (size_t i = 0; i < some; i++) {
            const auto values = make<gor_vec>(gor_vec_from_f64, field.get(), &moments[i * length], length);
            const auto oracle = make<gor_oracle>(gor_oracle_from_grid, 1, &length, values.get());
            const auto algebra = make<gor_algebra>(gor_border_basis, oracle.get(), nullptr);
            const auto rule = make<gor_decomposition>(gor_decompose, algebra.get(), nullptr);
            ok(gor_vec_get_f64(make<gor_vec>(gor_decomposition_points, rule.get()).get(), &nodes[i * N], N, nullptr));
            ok(gor_vec_get_f64(make<gor_vec>(gor_decomposition_weights, rule.get()).get(), &weights[i * N], N, nullptr));
        }
    });
    check(some);
    report("quadrature", job + ", by `gor_border_basis` and `gor_decompose`", general / some,
           {"Wheeler in C", peer / double(count)});
}

}  // namespace

int main() {
    cells<2>(1000000, false);
    cells<3>(1000000, false);
    cells<4>(1000000, false);
    cells<2>(1000000, true);
    cells<4>(1000000, true);
    cells<20>(20000, true);
}
