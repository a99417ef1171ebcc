// gorenstein/gmp.hpp, against GMP's own text.
#include "../check.hpp"
#include <gorenstein/gmp.hpp>

int main() {
    const Field q = Field::rational();
    gmp_randclass random(gmp_randinit_default);
    std::vector<mpq_class> fractions = {0, -1, mpq_class(255, 256)};
    for (int bits = 1; bits < 300; bits++) {
        fractions.emplace_back(random.get_z_bits(bits) - random.get_z_bits(bits), random.get_z_bits(300 - bits) + 1);
        fractions.back().canonicalize();
    }
    const Vector v(q, fractions);
    for (std::size_t i = 0; i < v.size(); i++) EQUAL(shown(v[i]), fractions[i].get_str());
    EQUAL(v.to<mpq_class>(), fractions);
    EQUAL(shown(Vector(q, {mpq_class(mpz_class(6), mpz_class(-4))})), "[-3/2]");
    THROWS(GOR_INVALID_ARGUMENT, "denominator", Vector(q, {mpq_class(mpz_class(1), mpz_class(0))}));
    THROWS(GOR_DOMAIN, "index 2", v.to<mpz_class>());
    const mpz_class large("-1000000000000000000000000000000");
    const mpz_class residue = Vector(Field::prime(7), {large})[0];
    EQUAL(residue, 6);

    const Oracle powers = Oracle::from_function(q, 1, [&](const Exponent &a) {
        mpz_class power;
        mpz_pow_ui(power.get_mpz_t(), large.get_mpz_t(), a[0]);
        return power;
    });
    EQUAL(gor::decompose(gor::border_basis(powers)).points().to<mpz_class>(), std::vector<mpz_class>{large});
    // Modulo 101, the powers of 2 have a period that divides 100.
    const gor::Algebra twos = gor::border_basis(Oracle::from_sequence({Field::prime(101), {1, 2, 4}}));
    EQUAL(twos.term(mpz_class(large + 5)), 32);
    const auto box = [](const std::vector<mpq_class> &x) -> mpq_class { return x[0] * x[0] / 3 - x[1]; };
    EQUAL(gor::interpolate<mpq_class>(q, {4, 4}, box).format(0), "1/3*x1^2 - x2");
}
