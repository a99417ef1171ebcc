# The sparse form of the multiplication matrices, for those who load SparseArrays.
module GorensteinSparseArraysExt

using Gorenstein: Gorenstein, Algebra, compressed_columns, rank
using SparseArrays: SparseMatrixCSC

function Gorenstein.multiplication_matrix(
    type::Type{<:SparseMatrixCSC}, a::Algebra, i::Integer; options...
)::SparseMatrixCSC
    return convert(type, SparseMatrixCSC(rank(a), rank(a), compressed_columns(a, i; options...)...))
end

end
