// gorenstein.hpp on measured data: samples, errors, channels, constraints and truncation.
#include "check.hpp"
#include <cmath>

using Doubles = std::vector<double>;
using gor::Options;

static Vector reals(const Doubles &values) { return Vector(Field::real(), values); }

static bool near(double a, double b, double within) { return std::fabs(a - b) <= within; }

// 3 exp(-t/4) at uneven times, off by 0.001 to either side in turn.
static void a_decay_with_errors() {
    Doubles t, y, covariance(30 * 30, 0.0);
    for (std::size_t k = 0; k < 30; k++) {
        t.push_back(0.3 * std::pow(static_cast<double>(k), 1.2) - 1);
        y.push_back(3 * std::exp(-t[k] / 4) + (k * k % 7 < 2 ? 1e-3 : -1e-3));
        covariance[31 * k] = 1e-6;
    }
    const Oracle samples = Oracle::from_samples(1, t, reals(y));
    const Options decay = Options().support(gor::Support::decay).positive().rank(1);
    const gor::Algebra bars = border_basis(samples.with_errors(reals(Doubles(30, 1e-3))), decay);
    const auto [chi_square, degrees] = bars.chi_square();
    CHECK(chi_square > 25 && chi_square <= 30 && degrees == 28);
    const gor::Algebra full = border_basis(samples.with_covariance(reals(covariance)), decay);
    CHECK(near(full.chi_square().value, chi_square, 1e-6));

    const gor::Decomposition found = decompose(bars);
    const gor::Mode mode = found.modes({2})[0], error = found.mode_errors({2})[0];
    CHECK(near(mode.damping[0], 0.125, 3 * error.damping[0]) && error.damping[0] < 1e-4);
    CHECK(near(mode.amplitude, 3, 3 * error.amplitude) && error.frequency[0] == 0);
    CHECK(near(found.values_at({2.5}).to<double>()[0], 3 * std::exp(-0.625), 1e-3));

    THROWS(GOR_INVALID_ARGUMENT, "positions", Oracle::from_samples(2, t, reals(y)));
    THROWS(GOR_INVALID_ARGUMENT, "deviations[0]", samples.with_errors(reals(Doubles(30, 0.0))));
    THROWS(GOR_INVALID_ARGUMENT, "counts",
           border_basis(Oracle::from_sequence(reals({1, -1})), Options().noise(gor::Noise::poisson)));
}

static void channels_keep_their_functions() {
    const auto powers = [](double base) {
        const auto moment = [base](const Exponent &alpha) { return std::pow(base, alpha[0]); };
        return Oracle::from_function(Field::real(), 1, moment).within_grid({9});
    };
    const Oracle both = Oracle::from_channels({powers(0.5), powers(-0.75)});
    const gor::Algebra algebra = border_basis(both);
    CHECK(algebra.rank() == 2 && algebra.channels() == 2 && algebra.degree() == 8);
    const Doubles weights = decompose(algebra.channel(1)).weights().to<double>();
    CHECK(near(weights[0], 1, 1e-12) && near(weights[1], 0, 1e-12));
    THROWS(GOR_INVALID_ARGUMENT, "channel 2", algebra.channel(2));
    THROWS(GOR_INVALID_ARGUMENT, "empty", Oracle::from_channels({}));
}

static void a_relaxation() {
    const Oracle moments = Oracle::from_sequence(reals({2, 0, 2, 0, 2, 0, 2, 0.3, 7}));
    const gor::Algebra algebra = border_basis(moments, Options().truncate());
    CHECK(algebra.rank() == 2 && algebra.degree() == 6);
}

int main() {
    a_decay_with_errors();
    channels_keep_their_functions();
    a_relaxation();
}
