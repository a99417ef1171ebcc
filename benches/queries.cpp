// libs: -lgmpxx -lgmp
// What a numerical code asks of a large algebra, and large numbers on their way in and out.
#include <gorenstein/gmp.hpp>

#include "planted.hpp"

using namespace bench;

namespace {

template <class Work> void show(const std::string &job, Work work, const Peer &peer = {}, const std::string &note = "") {
    double seconds = 0;
    const std::string memory = peak_memory([&] { seconds = best(work); });
    report("queries", job, seconds, peer, memory + note);
}

void matrices() {
    const size_t r = 8000;
    const Run run = solve(general(SMALL, 2, r), enough(2, r));
    const gor_algebra *algebra = run.algebra.get();
    std::vector<size_t> starts(r + 1), rows;
    Own<gor_vec> entries, product;
    const Peer relations = {"our relations", best([&] { make<gor_polys>(gor_algebra_relations_with, algebra, nullptr); })};
    show("sparse M_1, " + title(2, r), [&] {
        size_t count = 0;
        ok(gor_algebra_multiplication_sparse(algebra, 0, nullptr, nullptr, nullptr, 0, &count, nullptr));
        rows.resize(count);
        entries = make<gor_vec>(gor_algebra_multiplication_sparse, algebra, 0, nullptr, starts.data(), rows.data(), count, nullptr);
    }, relations);

    const std::vector<uint64_t> factors = values(entries.get()), given = random_values(r, SMALL);
    std::vector<uint64_t> sums;
    const Peer loop = {"a loop over that sparse form", best([&] {
        sums.assign(r, 0);
        for (size_t j = 0; j < r; j++) {
            for (size_t k = starts[j]; k < starts[j + 1]; k++) sums[rows[k]] += factors[k] * given[j];
        }
        for (uint64_t &sum : sums) sum %= SMALL;
    })};
    const auto vector = vec(make<gor_field>(gor_field_prime, SMALL).get(), given);
    show("M_1 times a vector, " + title(2, r), [&] { product = make<gor_vec>(gor_algebra_multiply, algebra, 0, vector.get(), nullptr); }, loop);
    require(values(product.get()) == sums, "the product is that of the sparse form");
    show("dense M_1, " + title(2, r), [&] { make<gor_vec>(gor_algebra_multiplication, algebra, 0, GOR_BASIS_MONOMIAL, nullptr); }, relations);
}

uint64_t pairing(const std::vector<uint64_t> &coefficients, const std::vector<uint64_t> &moments) {
    uint64_t sum = 0;
    for (size_t i = 0; i < moments.size(); i++) sum = (sum + coefficients[i] * moments[i]) % SMALL;
    return sum;
}

void far_terms() {
    const size_t r = 1000, terms = 1000;
    const Planted planted = general(SMALL, 2, r);
    const Run run = solve(planted, enough(2, r));
    const std::vector<uint64_t> powers = random_values(2 * terms, 4000), coefficients = random_values(terms, SMALL);
    const Exponents list(powers.begin(), powers.end());
    const auto given = vec(make<gor_field>(gor_field_prime, SMALL).get(), coefficients);
    const std::string size = " with exponents below 4000, " + title(2, r);

    Own<gor_polys> reduced;
    show("the normal form of 1000 terms" + size, [&] { reduced = make<gor_polys>(gor_algebra_normal_form, run.algebra.get(), list.data(), given.get(), nullptr); });
    const std::vector<uint64_t> left = values(make<gor_vec>(gor_polys_coefficients, reduced.get(), 0).get());
    Exponents near(2 * left.size());
    ok(gor_polys_exponents(reduced.get(), 0, near.data(), near.size(), nullptr));
    require(pairing(left, planted.moments(near)) == pairing(coefficients, planted.moments(list)), "it has the same moment");

    Own<gor_vec> moments;
    show("1000 moments" + size, [&] { moments = make<gor_vec>(gor_algebra_moments, run.algebra.get(), list.data(), terms, nullptr); });
    require(values(moments.get()) == planted.moments(list), "they are those of the points");
}

void rationals() {
    gmp_randclass random(gmp_randinit_default);
    for (const auto &[count, bits] : {std::pair<size_t, size_t>{100000, 256}, {1000, 33000}}) {
        std::vector<mpq_class> given(count), back(count);
        for (mpq_class &x : given) (x = mpq_class(random.get_z_bits(bits), random.get_z_bits(bits) + 1)).canonicalize();
        const Peer text = {"the same as decimal text", best([&] {
            std::vector<std::string> texts;
            for (const mpq_class &x : given) texts.push_back(x.get_str());
            texts = gor::Vector(gor::Field::rational(), texts).to<std::string>();
            for (size_t i = 0; i < texts.size(); i++) back[i].set_str(texts[i], 10);
        })};
        require(back == given, "the text comes back");
        back.clear();
        const double ours = best([&] { back = gor::Vector(gor::Field::rational(), given).to<mpq_class>(); });
        require(back == given, "the bytes come back");
        report("queries", std::to_string(count) + " fractions of " + std::to_string(bits) + " bits, from GMP and back", ours, text);
    }
}

}  // namespace

int main() {
    matrices();
    far_terms();
    rationals();
}
