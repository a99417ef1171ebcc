// libs:
// Inputs that are not random tables, each as a multiple of the time of a random table of its rank.
#include <set>

#include "planted.hpp"

using namespace bench;

namespace {

struct Job {
    Own<gor_oracle> oracle;
    int32_t order = GOR_ORDER_GRADED;
    // The rank that the result must have, if it is whole.
    size_t rank = 0;
    // The time that a callback has taken.
    const double *aside = nullptr;
};

double timed(const Job &job) {
    const auto options = make<gor_options>(gor_options_new);
    ok(gor_options_set_order(options.get(), job.order));
    Own<gor_algebra> algebra;
    double least = 1e9;
    best([&] {
        const double before = job.aside ? *job.aside : 0;
        algebra.reset();
        const double all = once([&] { algebra = make<gor_algebra>(gor_border_basis, job.oracle.get(), options.get()); });
        least = std::min(least, all - (job.aside ? *job.aside - before : 0));
    });
    const bool whole = gor_algebra_verdict(algebra.get()) >= GOR_VERDICT_UNIQUE;
    require(job.rank ? whole && gor_algebra_rank(algebra.get()) == job.rank : !whole, "the rank and the verdict are right");
    return least;
}

Own<gor_oracle> table(const Planted &planted, const Exponents &list) {
    return make<gor_oracle>(gor_oracle_from_table, 2, list.data(), vec(planted.field().get(), planted.moments(list)).get());
}

// Random points and weights over GF(p^m).
Planted over_extension(uint64_t p, uint32_t m, size_t r) {
    const auto field = make<gor_field>(gor_field_extension, p, m, 0);
    uint64_t size = 1;
    for (uint32_t i = 0; i < m; i++) size *= p;
    std::set<std::pair<uint64_t, uint64_t>> distinct;
    while (distinct.size() < r) distinct.emplace(generator() % size, generator() % size);
    std::vector<uint64_t> points, weights = random_values(r, size - 1);
    for (const auto &[x, y] : distinct) points.insert(points.end(), {x, y});
    for (uint64_t &weight : weights) weight++;
    Planted planted = weighted(field.get(), 2, points, weights);
    planted.degree = m;
    return planted;
}

struct Callback {
    Planted planted;
    double spent = 0;

    static int32_t answer(void *user, const gor_field *field, const uint32_t *exponents, size_t count, gor_vec **out) {
        Callback &self = *static_cast<Callback *>(user);
        self.spent += once([&] { *out = vec(field, self.planted.moments(Exponents(exponents, exponents + 2 * count))).release(); });
        return 0;
    }
};

void cliffs(size_t r, int argc, char **argv) {
    const uint32_t degree = enough(2, r);
    const Planted random = general(SMALL, 2, r);
    const Exponents all = monomials(2, degree);
    const Job plain = {table(random, all), GOR_ORDER_GRADED, r};
    const auto row = [&](const std::string &name, double most, const std::function<double()> &seconds) {
        if (!wanted(argc, argv, name)) return;
        const double before = timed(plain), ours = seconds();
        report("cliffs", name + ", r = " + std::to_string(r), ours, {"a random table", std::min(before, timed(plain)), 1 / most});
    };
    const auto by_degree = [&](const Planted &planted, uint32_t top) {
        return timed({table(planted, monomials(2, top)), GOR_ORDER_GRADED, planted.rank});
    };

    row("weights that sum to zero", 2, [&] {
        std::vector<uint64_t> weights(r, 1);
        weights[0] = SMALL + 1 - r;
        return by_degree(weighted(random.field().get(), 2, general_points(SMALL, 2, r), weights), degree);
    });
    // Traces of points in an extension.
    row("GF(2)", 2, [&] { return by_degree(from_points(2, 2, random_values(r / 10, 1 << 20), 20), degree + 2); });
    row("GF(3)", 2, [&] { return by_degree(from_points(3, 2, random_values(r / 5, 59049), 10), degree + 2); });
    row("GF(7)", 2, [&] { return by_degree(from_points(7, 2, random_values(r / 3, 117649), 6), degree + 2); });
    row("a callback without a degree, its own time aside", 2, [&] {
        Callback user = {random};
        return timed({make<gor_oracle>(gor_oracle_from_callback, random.field().get(), 2, Callback::answer, &user), GOR_ORDER_GRADED, r, &user.spent});
    });
    row("a box", 2, [&] {
        Exponents box;
        for (uint32_t k = 0; k < (degree + 1) * (degree + 1); k++) box.insert(box.end(), {k % (degree + 1), k / (degree + 1)});
        return timed({table(random, box), GOR_ORDER_GRADED, r});
    });
    row("a table one degree too short", 3, [&] { return timed({table(random, monomials(2, degree - 1))}); });
    for (const auto &[where, place] : {std::pair<std::string, size_t>{"start", 3}, {"middle", degree / 2}, {"end", degree - 3}}) {
        row("a hole at the " + where + " of the last degree", 3, [&, place = place] {
            Exponents list = all;
            const auto hole = list.end() - 2 * long(degree + 1 - place);
            list.erase(hole, hole + 2);
            const auto oracle = table(random, list);
            return best([&] { make<gor_algebra>(gor_border_basis, oracle.get(), nullptr); });
        });
    }
    row("one extra moment far out", 3, [&] {
        Exponents list = all;
        list.insert(list.end(), {100000, 70000});
        return timed({table(random, list), GOR_ORDER_GRADED, r});
    });
    row("grevlex order", 2, [&] { return timed({table(random, all), GOR_ORDER_GREVLEX, r}); });
    row("lex order", 4, [&] { return timed({table(random, all), GOR_ORDER_LEX, r}); });
    row("GF(256)", 4, [&] { return by_degree(over_extension(2, 8, r), degree + 2); });
    row("GF(257^2)", 10, [&] { return by_degree(over_extension(257, 2, r), degree); });
    row("GF(3^20)", 100, [&] { return by_degree(over_extension(3, 20, r), degree); });
    row("the points from a finished algebra", 1.5, [&] {
        const auto algebra = make<gor_algebra>(gor_border_basis, plain.oracle.get(), nullptr);
        return best([&] { require(gor_decomposition_len(make<gor_decomposition>(gor_decompose, algebra.get(), nullptr).get()) == r, "every point is found"); });
    });
}

}  // namespace

int main(int argc, char **argv) {
    for (size_t r : {1500, 6000}) cliffs(r, argc, argv);
}
