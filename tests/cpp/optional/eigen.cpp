// gorenstein/eigen.hpp: the order of the entries, and the forms of a matrix.
#include "../check.hpp"
#include <gorenstein/eigen.hpp>

int main() {
    const Field q = Field::rational();
    Eigen::Matrix<int, 2, 3, Eigen::RowMajor> rows;
    rows << 1, 2, 3, 4, 5, 6;
    EQUAL(shown(gor::eigen::entries(q, rows)), "[1, 4, 2, 5, 3, 6]");
    EQUAL(shown(gor::eigen::entries(q, 2 * rows.array().rightCols(1))), "[6, 12]");
    EQUAL(gor::eigen::matrix<int>(gor::eigen::entries(q, rows), 2), rows);
    EQUAL(gor::eigen::column(Vector(q, {"1/2", "3"})), Eigen::Vector2d(0.5, 3));
    THROWS(GOR_INVALID_ARGUMENT, "whole columns", gor::eigen::matrix(Vector(q, {1, 2, 3}), 2));
    EQUAL(gor::eigen::oracle(q, rows.row(0)).nvars(), 1u);

    std::vector<Eigen::MatrixXi> squares = {rows.leftCols(2), rows.rightCols(2)};
    EQUAL(shown(gor::eigen::entries(q, squares)), "[1, 4, 2, 5, 2, 5, 3, 6]");
    const std::vector<Eigen::SparseMatrix<int>> thin = {squares[0].sparseView()};
    EQUAL(shown(gor::eigen::entries(q, thin)), "[1, 4, 2, 5]");
    squares.push_back(rows);
    THROWS(GOR_INVALID_ARGUMENT, "3 columns", gor::eigen::entries(q, squares));

    // The points (2, 1) and (3, -1).
    Eigen::MatrixXi table(5, 4);
    for (int i = 0, two = 1, three = 1; i < 5; i++, two *= 2, three *= 3) {
        for (int j = 0; j < 4; j++) table(i, j) = j % 2 ? two - three : two + three;
    }
    const gor::Algebra algebra = gor::border_basis(gor::eigen::oracle(q, table));
    Eigen::Matrix2d companion;
    companion << 0, -6, 1, 5;
    EQUAL(gor::eigen::multiplication(algebra, 0), companion);
    const Eigen::SparseMatrix<double> sparse = gor::eigen::multiplication_sparse(algebra, 0);
    CHECK(sparse.nonZeros() == 3 && sparse.toDense() == companion);
    const gor::Algebra fit = gor::border_basis(gor::eigen::oracle(Field::complex(), table));
    const Eigen::MatrixXcd stable = gor::eigen::multiplication<std::complex<double>>(fit, 1, gor::Basis::stable);
    CHECK((stable - Eigen::Vector2cd(1, -1).asDiagonal().toDenseMatrix()).norm() < 1e-13);
}
