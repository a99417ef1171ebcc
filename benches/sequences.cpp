// libs: -lntl -lflint -lgmp
// A far term beside NTL, a recurrence fed term by term beside FLINT, and what holes and channels cost.
#include <NTL/lzz_pX.h>
#include <flint/nmod_poly.h>

#include "bench.hpp"

using namespace bench;

namespace {

using Terms = std::vector<uint64_t>;
constexpr uint64_t P = 998244353;
constexpr const char *FAR = "1000000000000000000000000000000";

Own<gor_algebra> solve(const gor_oracle *oracle) { return make<gor_algebra>(gor_border_basis, oracle, nullptr); }

Own<gor_oracle> sequence(const gor_field *field, const Terms &terms) {
    const size_t length = terms.size();
    return make<gor_oracle>(gor_oracle_from_grid, 1, &length, vec(field, terms).get());
}

// The relation, from the constant up.
Terms relation(const gor_algebra *algebra) {
    const auto polys = make<gor_polys>(gor_algebra_relations, algebra);
    const Terms coefficients = values(make<gor_vec>(gor_polys_coefficients, polys.get(), 0).get());
    std::vector<uint32_t> powers(coefficients.size());
    ok(gor_polys_exponents(polys.get(), 0, powers.data(), powers.size(), nullptr));
    Terms poly(powers[0] + 1);
    for (size_t i = 0; i < powers.size(); i++) poly[powers[i]] = coefficients[i];
    return poly;
}

void far_term(uint64_t p, size_t order) {
    const auto field = make<gor_field>(gor_field_prime, p);
    const Terms terms = random_values(2 * order, p);
    const auto algebra = solve(sequence(field.get(), terms).get());
    Own<gor_vec> term;
    const double seconds = best([&] { term = make<gor_vec>(gor_algebra_term, algebra.get(), &FAR, nullptr); });
    // NTL is fastest when it is told that the prime has the roots of unity.
    if (p == P) NTL::zz_p::UserFFTInit(static_cast<long>(p));
    else NTL::zz_p::init(static_cast<long>(p));
    NTL::zz_pX poly, power;
    long degree = 0;
    for (const uint64_t coefficient : relation(algebra.get())) NTL::SetCoeff(poly, degree++, static_cast<long>(coefficient));
    const NTL::zz_pXModulus modulus(poly);
    const double theirs = best([&] { NTL::PowerXMod(power, NTL::conv<NTL::ZZ>(FAR), modulus); });
    NTL::zz_p sum;
    for (long i = 0; i <= NTL::deg(power); i++) sum += NTL::coeff(power, i) * static_cast<long>(terms[i]);
    require(sum == static_cast<long>(values(term.get())[0]), "NTL finds the same term");
    const std::string name = p >> 32 ? "a 60-bit prime" : std::to_string(p);
    report("sequences", "the term at 10^30 mod " + name + ", order " + std::to_string(order), seconds,
           {"NTL PowerXMod", theirs, order == 100000 ? 3.0 : 0});
}

// Both sides know the order after each term. Our time includes making a vector of each.
void feeding(size_t order) {
    const auto field = make<gor_field>(gor_field_prime, P);
    const Terms terms = random_values(2 * order, P);
    size_t ours = 0, theirs = 0;
    Own<gor_algebra> algebra;
    const double seconds = best([&] {
        gor_recurrence *recurrence = nullptr;
        ok(gor_recurrence_new(field.get(), &recurrence));
        for (const uint64_t &term : terms) {
            gor_vec *one = nullptr;
            if (gor_vec_from_u64(field.get(), &term, 1, &one) || gor_recurrence_push(recurrence, one, nullptr)) require(false, "a push");
            gor_vec_free(one);
            ours = gor_recurrence_order(recurrence);
        }
        algebra = make<gor_algebra>(gor_recurrence_algebra, recurrence, nullptr);
        gor_recurrence_free(recurrence);
    });
    nmod_berlekamp_massey_t state;
    nmod_berlekamp_massey_init(state, P);
    const double flint = best([&] { nmod_berlekamp_massey_start_over(state); }, [&] {
        for (const uint64_t term : terms) {
            nmod_berlekamp_massey_add_point(state, term);
            nmod_berlekamp_massey_reduce(state);
            theirs = static_cast<size_t>(nmod_poly_degree(state->V1));
        }
    });
    nmod_poly_make_monic(state->V1, state->V1);
    require(ours == theirs && Terms(state->V1->coeffs, state->V1->coeffs + state->V1->length) == relation(algebra.get()), "FLINT agrees");
    nmod_berlekamp_massey_clear(state);
    report("sequences", "fed term by term mod 998244353, order " + std::to_string(order), seconds,
           {"FLINT " FLINT_VERSION " nmod_berlekamp_massey", flint, 1});
}

// The moments of random points up to a degree, whole and without the one at a place.
void hole(size_t nvars, size_t rank, uint32_t degree, size_t place, const std::string &how) {
    const auto field = make<gor_field>(gor_field_prime, P);
    const auto points = make<gor_oracle>(gor_oracle_from_points, nvars, vec(field.get(), random_values(nvars * rank, P)).get(), nullptr);
    size_t words = 0;
    ok(gor_monomials(nvars, degree, nullptr, 0, &words));
    std::vector<uint32_t> exponents(words);
    ok(gor_monomials(nvars, degree, exponents.data(), words, nullptr));
    const auto time = [&] {
        const auto moments = make<gor_vec>(gor_oracle_moments, points.get(), exponents.data(), exponents.size() / nvars, nullptr);
        const auto table = make<gor_oracle>(gor_oracle_from_table, nvars, exponents.data(), moments.get());
        return best([&] {
            const auto algebra = solve(table.get());
            require(gor_algebra_verdict(algebra.get()) > GOR_VERDICT_INCOMPLETE && gor_algebra_rank(algebra.get()) == rank, "the rank is the planted one");
        });
    };
    const Peer whole = {"our main job", time()};
    const auto first = exponents.begin() + static_cast<long>(place * nvars);
    exponents.erase(first, first + static_cast<long>(nvars));
    report("sequences", "one hole, " + how + ", " + std::to_string(nvars) + (nvars == 1 ? " variable" : " variables") + ", r = " + std::to_string(rank), time(), whole);
}

}  // namespace

int main(int argc, char **argv) {
    if (wanted(argc, argv, "far")) {
        for (const size_t order : {100, 10000, 100000}) far_term(P, order);
        for (const uint64_t p : {1000000007ul, 1152921504606846883ul}) far_term(p, 100000);
    }
    if (wanted(argc, argv, "feeding")) {
        for (const size_t order : {100, 1000, 10000}) feeding(order);
    }
    if (wanted(argc, argv, "holes")) {
        hole(1, 10000, 32000, 16000, "by windows");
        hole(1, 600, 1210, 600, "solved for");
        hole(2, 600, 80, 10, "by windows");
        hole(2, 600, 70, 1200, "solved for");
    }
}
