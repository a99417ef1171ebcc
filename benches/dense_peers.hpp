// The dense factorisations that a table of moments is otherwise handed to, each of a random r x r
// matrix and checked by solving a system with it.
#ifndef DENSE_PEERS_HPP
#define DENSE_PEERS_HPP

#include <fflas-ffpack/fflas-ffpack-config.h>
#include <fflas-ffpack/ffpack/ffpack.h>
#include <flint/nmod_mat.h>
#include <givaro/modular-balanced.h>

#include <map>

#include "bench.hpp"

namespace bench {

// On centred residues in doubles, FFPACK's fastest form for this prime.
inline Peer ffpack(size_t r, double target) {
    static std::map<size_t, double> known;
    if (!known.count(r)) {
        const Givaro::ModularBalanced<double> field(32003);
        std::vector<double> matrix(r * r), factors, x(r), b(r), back(r);
        std::vector<size_t> rows(r), columns(r);
        for (double &entry : matrix) field.init(entry, generator() % 32003);
        for (double &entry : b) field.init(entry, generator() % 32003);
        size_t rank = 0;
        known[r] = best([&] { factors = matrix; }, [&] {
            rank = FFPACK::PLUQ(field, FFLAS::FflasNonUnit, r, r, factors.data(), r, rows.data(), columns.data());
        });
        int info = 0;
        x = b;
        FFPACK::fgetrs(field, FFLAS::FflasLeft, r, 1, rank, factors.data(), r, rows.data(), columns.data(), x.data(), 1, &info);
        FFLAS::fgemv(field, FFLAS::FflasNoTrans, r, r, field.one, matrix.data(), r, x.data(), 1, field.zero, back.data(), 1);
        require(info == 0 && back == b, "FFPACK's factors solve a system");
    }
    return {"FFPACK PLUQ", known[r], target};
}

inline Peer flint_lu(size_t size, uint64_t p, double target) {
    const slong r = static_cast<slong>(size);
    nmod_mat_t matrix, factors, b, y, x;
    for (nmod_mat_struct *square : {matrix, factors}) nmod_mat_init(square, r, r, p);
    for (nmod_mat_struct *column : {b, y, x}) nmod_mat_init(column, r, 1, p);
    for (slong i = 0; i < r * r; i++) nmod_mat_entry(matrix, i / r, i % r) = generator() % p;
    std::vector<slong> rows(size);
    const double seconds = best([&] { nmod_mat_set(factors, matrix); }, [&] { nmod_mat_lu(rows.data(), factors, 0); });
    for (slong i = 0; i < r; i++) nmod_mat_entry(b, i, 0) = static_cast<uint64_t>(rows[i]);
    nmod_mat_solve_tril(y, factors, b, 1);
    nmod_mat_solve_triu(x, factors, y, 0);
    nmod_mat_mul(b, matrix, x);
    for (slong i = 0; i < r; i++) require(nmod_mat_entry(b, i, 0) == static_cast<uint64_t>(i), "FLINT's factors solve a system");
    for (nmod_mat_struct *each : {matrix, factors, b, y, x}) nmod_mat_clear(each);
    return {"FLINT nmod_mat_lu", seconds, target};
}

}  // namespace bench

#endif
