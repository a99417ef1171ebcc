// libs: -lopenblas -lgivaro -lgmpxx -lgmp -lflint
// The main job in several variables, from a ready table and with its verdict.
#include <numeric>
#include <set>
#include <thread>

#include "dense_peers.hpp"
#include "planted.hpp"

using namespace bench;

namespace {

void targets() {
    const struct { size_t nvars, r; uint64_t p; double target; } jobs[] = {
        {2, 2000, SMALL, 15}, {2, 4000, SMALL, 30}, {3, 2000, SMALL, 5}, {5, 2000, SMALL, 2}, {2, 2000, LARGE, 10}};
    for (const auto &[nvars, r, p, target] : jobs) {
        double ours = 0;
        const std::string memory = peak_memory([&, nvars = nvars, r = r, p = p] { ours = solve(general(p, nvars, r), enough(nvars, r)).seconds; });
        report("main jobs", "random points " + title(nvars, r, p), ours, p == SMALL ? ffpack(r, target) : flint_lu(r, p, target), memory);
    }
}

void growth() {
    for (size_t nvars : {2, 3, 5}) {
        std::vector<std::pair<double, double>> times;
        const size_t last = nvars == 2 ? 20000 : nvars == 3 ? 8000 : 4000;
        for (size_t r : {250, 500, 1000, 2000, 4000, 8000, 20000}) {
            if (r > last) break;
            double ours = 0;
            const std::string memory = peak_memory([&] { ours = solve(general(SMALL, nvars, r), enough(nvars, r)).seconds; });
            if (r >= 1000) times.emplace_back(r, ours);
            report("growth", title(nvars, r), ours, {}, r == last ? memory + "; from r = 1000, " + fitted_exponent(times) : "");
        }
    }
}

void around() {
    for (const auto &[nvars, r, p] : {std::tuple<size_t, size_t, uint64_t>{2, 2000, SMALL}, {3, 2000, SMALL}, {5, 2000, SMALL}, {2, 2000, LARGE}}) {
        const Planted planted = general(p, nvars, r);
        const Exponents list = monomials(nvars, enough(nvars, r));
        const Run run = solve(planted, enough(nvars, r));
        const Peer main_job = {"our main job", run.seconds};
        report("around the main job", "moments from points, " + title(nvars, r, p), best([&] { planted.moments(list); }), main_job);
        Own<gor_decomposition> points;
        const double seconds = best([&] { points = make<gor_decomposition>(gor_decompose, run.algebra.get(), nullptr); });
        require(gor_decomposition_len(points.get()) == r, "every point is found");
        report("around the main job", "points from the algebra, " + title(nvars, r, p), seconds, main_job);
    }
}

void shapes() {
    for (size_t r : {500, 2000}) {
        const auto show = [&](const std::string &job, const Planted &planted, uint32_t degree, int32_t order = GOR_ORDER_GRADED) {
            report("special tables", job + ", r = " + std::to_string(r), solve(planted, degree, order).seconds, ffpack(r, 1.0 / 3),
                   std::to_string(monomials(planted.nvars, degree).size() / planted.nvars) + " moments");
        };
        std::vector<uint64_t> grid, curve;
        const size_t side = r == 500 ? 20 : 40;
        for (uint64_t j = 0; j < r; j++) {
            grid.insert(grid.end(), {j % side, j / side});
            curve.insert(curve.end(), {j, j * j % SMALL});
        }
        show("a grid", from_points(SMALL, 2, grid), static_cast<uint32_t>(2 * (side + r / side)));
        show("a conic", from_points(SMALL, 2, curve), static_cast<uint32_t>(r + 1));

        const std::vector<uint64_t> half = random_values(r, SMALL);
        const Planted constant = from_points(SMALL, 2, half), slope = from_points(SMALL, 2, half);
        const auto doubled = [&](const Exponents &list) {
            std::vector<uint64_t> sum = constant.moments(list), factor = slope.moments(list);
            for (size_t i = 0; i < sum.size(); i++) sum[i] = (sum[i] + (list[2 * i] + 5 * list[2 * i + 1]) * factor[i]) % SMALL;
            return sum;
        };
        show("double points", {SMALL, 2, r, doubled}, enough(2, r));
        show("lex, 3 variables", general(SMALL, 3, r), enough(3, r), GOR_ORDER_LEX);
        show("a table 25 times too large", general(SMALL, 2, r), 5 * enough(2, r));
    }
}

void threads() {
    if (std::thread::hardware_concurrency() < 2) return report("threads", "unmeasured: this machine has one core", 0);
    for (const auto &[nvars, r, p] : {std::tuple<size_t, size_t, uint64_t>{2, 20000, SMALL}, {3, 8000, SMALL}, {2, 6000, LARGE}}) {
        const Planted planted = general(p, nvars, r);
        const double one = solve(planted, enough(nvars, r)).seconds;
        report("threads", "two threads, " + title(nvars, r, p), solve(planted, enough(nvars, r), GOR_ORDER_GRADED, 2).seconds, {"one thread", one, 1.7});
    }
}

void small() {
    const int64_t moments[] = {4, 5, 7, 5, 11, 13, -1, 17, 23, 25};
    for (const bool rational : {false, true}) {
        const double seconds = best([&] {
            const auto field = rational ? make<gor_field>(gor_field_rational) : make<gor_field>(gor_field_prime, SMALL);
            const auto table = make<gor_vec>(gor_vec_from_i64, field.get(), moments, 10);
            const auto algebra = make<gor_algebra>(gor_border_basis, make<gor_oracle>(gor_oracle_from_degree, 2, 3, table.get()).get(), nullptr);
            require(gor_algebra_rank(algebra.get()) == 3, "Example 2 has rank 3");
        });
        report("small problems", std::string("rank 3, from making the field to freeing the result, ") + (rational ? "rationals" : "mod 32003"), seconds);
    }
}

// Many variables and a low rank, or the reverse, from a callback with no degree.
void callbacks() {
    for (const auto &[nvars, r] : {std::pair<size_t, size_t>{100, 5}, {300, 5}, {2, 2000}}) {
        struct Counted { Planted planted; size_t moments, batches; } counted = {general(SMALL, nvars, r), 0, 0};
        const auto answer = [](void *user, const gor_field *field, const uint32_t *exponents, size_t count, gor_vec **out) -> int32_t {
            Counted &self = *static_cast<Counted *>(user);
            self.moments += count, self.batches++;
            *out = vec(field, self.planted.moments(Exponents(exponents, exponents + count * self.planted.nvars))).release();
            return 0;
        };
        const auto oracle = make<gor_oracle>(gor_oracle_from_callback, make<gor_field>(gor_field_prime, SMALL).get(), nvars, +answer, &counted);
        double seconds = 0;
        const std::string memory = peak_memory([&] {
            seconds = best([&] { counted.moments = counted.batches = 0; }, [&] {
                require(gor_algebra_rank(make<gor_algebra>(gor_border_basis, oracle.get(), nullptr).get()) == counted.planted.rank, "the rank is right");
            });
        });
        report("large problems", "by callback, its time included, " + title(nvars, r), seconds, {},
               memory + "; " + std::to_string(counted.moments) + " moments in " + std::to_string(counted.batches) + " batches");
    }
}

void ideal() {
    const size_t r = 10000;
    const auto points = vec(make<gor_field>(gor_field_prime, SMALL).get(), random_values(2 * r, SMALL));
    Own<gor_algebra> algebra;
    double seconds = 0;
    const std::string memory = peak_memory([&] { seconds = best([&] { algebra = make<gor_algebra>(gor_vanishing_ideal, 2, points.get(), nullptr); }); });
    const std::vector<uint64_t> flat = values(points.get());
    std::set<std::pair<uint64_t, uint64_t>> distinct;
    for (size_t j = 0; j < r; j++) distinct.emplace(flat[2 * j], flat[2 * j + 1]);
    require(gor_algebra_rank(algebra.get()) == distinct.size(), "the rank is the number of points");
    report("large problems", "vanishing ideal, " + title(2, r), seconds, {}, memory);
}

}  // namespace

int main(int argc, char **argv) {
    const std::pair<const char *, void (*)()> parts[] = {{"targets", targets}, {"growth", growth}, {"around", around}, {"shapes", shapes},
                                                         {"threads", threads}, {"small", small}, {"callbacks", callbacks}, {"ideal", ideal}};
    for (const auto &[name, part] : parts) {
        if (wanted(argc, argv, name)) part();
    }
}
