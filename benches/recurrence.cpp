// libs: -lntl -lflint -lgmp
// The shortest recurrence of 2r random terms, which have order r, beside NTL and FLINT.
#include <NTL/GF2X.h>
#include <NTL/lzz_pX.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpz_mat.h>
#include <flint/nmod_poly.h>

#include <numeric>

#include "bench.hpp"

using namespace bench;

namespace {

using Terms = std::vector<uint64_t>;

// From the caller's array to the checked algebra.
Own<gor_algebra> solve(const gor_field *field, const Terms &terms) {
    const size_t length = terms.size();
    return make<gor_algebra>(gor_border_basis, make<gor_oracle>(gor_oracle_from_grid, 1, &length, vec(field, terms).get()).get(), nullptr);
}

Own<gor_vec> relation(const gor_algebra *algebra, std::vector<uint32_t> &powers) {
    const auto polys = make<gor_polys>(gor_algebra_relations, algebra);
    auto coefficients = make<gor_vec>(gor_polys_coefficients, polys.get(), 0);
    powers.resize(gor_vec_len(coefficients.get()));
    ok(gor_polys_exponents(polys.get(), 0, powers.data(), powers.size(), nullptr));
    return coefficients;
}

// Our time, and our polynomial from the constant up.
double ours(uint64_t p, const Terms &terms, Terms &poly) {
    const auto field = make<gor_field>(gor_field_prime, p);
    Own<gor_algebra> algebra;
    const double seconds = best([&] { algebra = solve(field.get(), terms); });
    require(gor_algebra_verdict(algebra.get()) >= GOR_VERDICT_UNIQUE, "the recurrence is unique");
    std::vector<uint32_t> powers;
    const Terms coefficients = values(relation(algebra.get(), powers).get());
    poly.assign(powers[0] + 1, 0);
    for (size_t i = 0; i < powers.size(); i++) poly[powers[i]] = coefficients[i];
    return seconds;
}

// Random terms with a recurrence of at most half their length, as NTL needs.
Terms sequence(uint64_t p, size_t order) {
    const auto field = make<gor_field>(gor_field_prime, p);
    for (;;) {
        const Terms terms = random_values(2 * order, p);
        if (gor_algebra_rank(solve(field.get(), terms).get()) <= order) return terms;
    }
}

template <class Vector, class Poly> double ntl(const Terms &terms, const Terms &known) {
    Vector input;
    Poly poly;
    input.SetLength(static_cast<long>(terms.size()));
    for (long i = 0; i < input.length(); i++) input[i] = static_cast<long>(terms[i]);
    const double seconds = best([&] { NTL::MinPolySeq(poly, input, input.length() / 2); });
    require(NTL::deg(poly) + 1 == static_cast<long>(known.size()), "NTL finds the same order");
    for (long i = 0; i <= NTL::deg(poly); i++) require(NTL::coeff(poly, i) == static_cast<long>(known[i]), "NTL agrees");
    return seconds;
}

double flint(uint64_t p, const Terms &terms, const Terms &known) {
    nmod_berlekamp_massey_t state;
    nmod_berlekamp_massey_init(state, p);
    const double seconds = best([&] { nmod_berlekamp_massey_start_over(state); }, [&] {
        nmod_berlekamp_massey_add_points(state, terms.data(), static_cast<slong>(terms.size()));
        nmod_berlekamp_massey_reduce(state);
    });
    nmod_poly_make_monic(state->V1, state->V1);
    require(Terms(state->V1->coeffs, state->V1->coeffs + state->V1->length) == known, "FLINT agrees");
    nmod_berlekamp_massey_clear(state);
    return seconds;
}

void primes() {
    for (const uint64_t p : {998244353ul, 32003ul, 1152921504606846883ul}) {
        // NTL is fastest when it is told that the prime has the roots of unity.
        if (p == 998244353) NTL::zz_p::UserFFTInit(static_cast<long>(p));
        else NTL::zz_p::init(static_cast<long>(p));
        for (const size_t order : {100, 1000, 10000, 100000}) {
            const Terms terms = sequence(p, order);
            Terms poly;
            const double seconds = ours(p, terms, poly), target = order < 1000 ? 3 : 5;
            const Peer first = {"NTL MinPolySeq", ntl<NTL::vec_zz_p, NTL::zz_pX>(terms, poly), target};
            const Peer second = {"FLINT " FLINT_VERSION " nmod_berlekamp_massey", flint(p, terms, poly), target};
            const std::string field = p >> 32 ? "a 60-bit prime" : std::to_string(p);
            report("main jobs", "recurrence mod " + field + ", order " + std::to_string(order), seconds, first.seconds < second.seconds ? first : second);
        }
    }
}

void bits() {
    const Terms terms = sequence(2, 500000);
    Terms poly;
    const double seconds = ours(2, terms, poly);
    report("main jobs", "recurrence over GF(2), 1000000 bits", seconds, {"NTL MinPolySeq", ntl<NTL::vec_GF2, NTL::GF2X>(terms, poly), 1});
}

void growth() {
    std::vector<std::pair<double, double>> times;
    for (const size_t order : {1000, 2000, 4000, 10000, 100000, 1000000}) {
        double seconds = 0;
        Terms poly;
        const std::string memory = peak_memory([&] { seconds = ours(32003, sequence(32003, order), poly); });
        if (order >= 10000) times.emplace_back(order, seconds);
        report("growth", "mod 32003, 1 variable, r = " + std::to_string(order), seconds, {},
               order == 1000000 ? memory + "; from r = 10000, " + fitted_exponent(times) : "");
    }
}

void around() {
    const uint64_t p = 998244353;
    const size_t order = 100000;
    const auto field = make<gor_field>(gor_field_prime, p);
    Terms points = random_values(order, p / order - 1), weights = random_values(order, p - 1);
    for (size_t j = 0; j < order; j++) points[j] = points[j] * order + j, weights[j]++;
    const auto oracle = make<gor_oracle>(gor_oracle_from_points, 1, vec(field.get(), points).get(), vec(field.get(), weights).get());
    std::vector<uint32_t> powers(2 * order);
    std::iota(powers.begin(), powers.end(), 0);
    Terms terms;
    Own<gor_algebra> algebra;
    Own<gor_decomposition> found;
    const double forth = best([&] { terms = values(make<gor_vec>(gor_oracle_moments, oracle.get(), powers.data(), powers.size(), nullptr).get()); });
    const Peer main_job = {"our main job", best([&] { algebra = solve(field.get(), terms); })};
    const double back = best([&] { found = make<gor_decomposition>(gor_decompose, algebra.get(), nullptr); });
    std::sort(points.begin(), points.end());
    require(values(make<gor_vec>(gor_decomposition_points, found.get()).get()) == points, "the points are the planted ones");
    report("around the main job", "moments from points, mod 998244353, 1 variable, r = 100000", forth, main_job);
    report("around the main job", "points from the algebra, mod 998244353, 1 variable, r = 100000", back, main_job);
}

void rationals() {
    const slong order = 200;
    const Terms terms = random_values(2 * order, 1000);
    const auto field = make<gor_field>(gor_field_rational);
    Own<gor_algebra> algebra;
    const double seconds = best([&] { algebra = solve(field.get(), terms); });
    fmpz_mat_t hankel, right;
    fmpq_mat_t solution;
    fmpz_mat_init(hankel, order, order);
    fmpz_mat_init(right, order, 1);
    fmpq_mat_init(solution, order, 1);
    for (slong i = 0; i < order; i++) {
        for (slong j = 0; j < order; j++) fmpz_set_ui(fmpz_mat_entry(hankel, i, j), terms[i + j]);
        fmpz_set_si(fmpz_mat_entry(right, i, 0), -static_cast<slong>(terms[i + order]));
    }
    const double theirs = best([&] { require(fmpq_mat_solve_fmpz_mat(solution, hankel, right), "FLINT solves the system"); });
    std::vector<uint32_t> powers;
    const auto coefficients = relation(algebra.get(), powers);
    require(powers.size() == order + 1, "the order is 200");
    std::string text(1 << 16, '\0');
    for (size_t i = 1; i < powers.size(); i++) {
        ok(gor_vec_get_str(coefficients.get(), i, text.data(), text.size(), nullptr));
        char *known = fmpq_get_str(nullptr, 10, fmpq_mat_entry(solution, powers[i], 0));
        require(std::string(known) == text.c_str(), "FLINT agrees");
        flint_free(known);
    }
    report("other peers", "recurrence over the rationals, order 200, terms below 1000", seconds, {"FLINT " FLINT_VERSION " fmpq_mat_solve_fmpz_mat", theirs});
    fmpz_mat_clear(hankel);
    fmpz_mat_clear(right);
    fmpq_mat_clear(solution);
}

}  // namespace

int main(int argc, char **argv) {
    const std::pair<const char *, void (*)()> parts[] = {{"primes", primes}, {"bits", bits}, {"growth", growth}, {"around", around}, {"rationals", rationals}};
    for (const auto &[name, part] : parts) {
        if (wanted(argc, argv, name)) part();
    }
}
