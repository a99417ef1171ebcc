// A C++ user's program: the paper's Example 2.
#include <gorenstein.hpp>

int main() {
    gor::Vector moments(gor::Field::rational(), {4, 5, 7, 5, 11, 13, -1, 17, 23, 25});
    gor::Algebra algebra = gor::border_basis(gor::Oracle::from_degree(2, 3, moments));
    return algebra.relations().format(0) == "x1^2 + x2 - 4*x1 + 2" ? 0 : 1;
}
