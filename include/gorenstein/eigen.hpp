// gorenstein.hpp with the matrices of Eigen 3.3 or later. T is any type that Vector::to() gives.
#ifndef GORENSTEIN_EIGEN_HPP
#define GORENSTEIN_EIGEN_HPP

#include "../gorenstein.hpp"

#include <Eigen/Core>
#include <Eigen/SparseCore>

namespace gor::eigen {

template <class T> using Matrix = Eigen::Matrix<T, Eigen::Dynamic, Eigen::Dynamic>;
template <class T> using Column = Eigen::Matrix<T, Eigen::Dynamic, 1>;

/// The entries of a matrix, an array or an expression, column after column, however it stores them.
template <class Derived> Vector entries(const Field &field, const Eigen::DenseBase<Derived> &dense) {
    const Matrix<typename Derived::Scalar> copy = dense;
    return Vector(field, copy.data(), static_cast<std::size_t>(copy.size()));
}

/// The moments sigma_(i, j) = dense(i, j). What is a vector by its type is a sequence in one variable.
template <class Derived> Oracle oracle(const Field &field, const Eigen::DenseBase<Derived> &dense) {
    if (Derived::IsVectorAtCompileTime) return Oracle::from_sequence(entries(field, dense));
    return Oracle::from_grid(
        {static_cast<std::size_t>(dense.rows()), static_cast<std::size_t>(dense.cols())},
        entries(field, dense));
}

/// Square matrices of one size, dense or sparse, one after the other as algebra_from_matrices()
/// takes them.
template <class Square> Vector entries(const Field &field, const std::vector<Square> &matrices) {
    std::vector<typename Square::Scalar> all;
    for (const Square &each : matrices) {
        const auto size = static_cast<std::size_t>(matrices.front().rows());
        detail::check_count("rows", static_cast<std::size_t>(each.rows()), size);
        detail::check_count("columns", static_cast<std::size_t>(each.cols()), size);
        const Matrix<typename Square::Scalar> copy = each;
        all.insert(all.end(), copy.data(), copy.data() + copy.size());
    }
    return Vector(field, all);
}

/// The elements as the columns of a matrix with so many rows. With nvars rows, each column is a point.
template <class T = double> Matrix<T> matrix(const Vector &vector, std::size_t rows) {
    const std::size_t columns = rows == 0 ? 0 : vector.size() / rows;
    if (rows * columns != vector.size()) {
        throw Error(GOR_INVALID_ARGUMENT, std::to_string(vector.size()) +
                                              " elements do not make whole columns of " +
                                              std::to_string(rows));
    }
    const std::vector<T> values = vector.to<T>();
    return Eigen::Map<const Matrix<T>>(values.data(), static_cast<Eigen::Index>(rows),
                                       static_cast<Eigen::Index>(columns));
}

/// The elements as one column.
template <class T = double> Column<T> column(const Vector &vector) {
    const std::vector<T> values = vector.to<T>();
    return Eigen::Map<const Column<T>>(values.data(), static_cast<Eigen::Index>(values.size()));
}

/// Algebra::multiplication() as a matrix.
template <class T = double>
Matrix<T> multiplication(const Algebra &algebra, std::size_t variable, Basis basis = Basis::monomial,
                         const Options &options = {}) {
    return matrix<T>(algebra.multiplication(variable, basis, options), algebra.rank());
}

/// Algebra::multiplication_sparse() as a matrix. One too large for its Index throws GOR_LIMIT.
template <class T = double, class Index = int>
Eigen::SparseMatrix<T, Eigen::ColMajor, Index>
multiplication_sparse(const Algebra &algebra, std::size_t variable, const Options &options = {}) {
    const SparseMatrix given = algebra.multiplication_sparse(variable, options);
    const std::size_t most = std::max(given.rows.size(), algebra.rank());
    if (most > static_cast<std::size_t>(Eigen::NumTraits<Index>::highest()))
        throw Error(GOR_LIMIT, "the index type cannot hold " + std::to_string(most));
    const std::vector<Index> starts = detail::narrowed<Index>(given.starts);
    const std::vector<Index> rows = detail::narrowed<Index>(given.rows);
    const std::vector<T> values = given.values.to<T>();
    const auto rank = static_cast<Eigen::Index>(algebra.rank());
    return Eigen::Map<const Eigen::SparseMatrix<T, Eigen::ColMajor, Index>>(
        rank, rank, starts.back(), starts.data(), rows.data(), values.data());
}

}  // namespace gor::eigen

#endif
