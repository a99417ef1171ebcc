# The multiplication matrices.

const BASES::NamedTuple = (monomial=GOR_BASIS_MONOMIAL, p=GOR_BASIS_P, stable=GOR_BASIS_STABLE)

"The index that C has for the variable x_i."
function variable(a::Algebra, i::Integer)::Int
    1 <= i <= nvars(a) || throw(ArgumentError("the variable is $i; it must be in 1:$(nvars(a))"))
    return i - 1
end

"""
    multiplication_matrix(algebra, i; basis=:monomial, options...)
    multiplication_matrix(SparseMatrixCSC, algebra, i; options...)

The `Matrix` whose column j is x_i times the j-th element of the basis: `:monomial`, `:p`, or
`:stable`, which is the one to take for eigenvalues in floating point. After `using SparseArrays`,
the second form gives it over the monomials without its zeros.
"""
function multiplication_matrix(a::Algebra, i::Integer; basis::Symbol=:monomial, options...)::Matrix
    index::Int, choice::Int32 = variable(a, i), constant("basis", BASES, basis)
    entries::Vector = with_options(; options...) do o
        take(create(gor_algebra_multiplication, a, index, choice, o))
    end
    return reshape(entries, rank(a), rank(a))
end

"""
    multiplication_matrices(algebra; basis=:monomial, options...)
    multiplication_matrices(SparseMatrixCSC, algebra; options...)

The [`multiplication_matrix`](@ref) of each variable.
"""
function multiplication_matrices(a::Algebra; options...)::Vector{<:Matrix}
    return [multiplication_matrix(a, i; options...) for i in 1:nvars(a)]
end

function multiplication_matrices(type::Type, a::Algebra; options...)::Vector
    return [multiplication_matrix(type, a, i; options...) for i in 1:nvars(a)]
end

"The starts of the columns of M_i, and the row and the value of each entry. Indices start at 1."
function compressed_columns(a::Algebra, i::Integer; options...)::Tuple
    index::Int, starts = variable(a, i), Vector{Csize_t}(undef, rank(a) + 1)
    call::Function = gor_algebra_multiplication_sparse
    return with_options(; options...) do o
        check(call, a, index, o, starts, C_NULL, 0, C_NULL, C_NULL)
        rows = Vector{Csize_t}(undef, starts[end])
        values::Vector = take(create(call, a, index, o, starts, rows, length(rows), C_NULL))
        return Int.(starts) .+ 1, Int.(rows) .+ 1, values
    end
end

"""
    multiply(algebra, i, vectors; options...)

The [`multiplication_matrix`](@ref) of x_i over the monomials, times a vector or a matrix, in the
algebra's field. The matrix itself is never formed.
"""
function multiply(a::Algebra, i::Integer, vectors::AbstractVecOrMat; options...)::Array
    size(vectors, 1) == rank(a) ||
        throw(DimensionMismatch("there are $(size(vectors, 1)) rows, but the rank is $(rank(a))"))
    index::Int, given::Handle = variable(a, i), operand(a.field, vectors)
    products::Vector = with_options(; options...) do o
        take(create(gor_algebra_multiply, a, index, given, o))
    end
    return reshape(products, size(vectors))
end

"""
    realization(algebra; basis=:monomial, options...)

A state-space model `(; matrices, one, functional)` in that basis: the moment at `(i, j)` is
`transpose(functional) * matrices[1]^i * matrices[2]^j * one`.
"""
function realization(a::Algebra; basis::Symbol=:monomial, options...)::NamedTuple
    choice::Int32 = constant("basis", BASES, basis)
    one, functional = Ref{Pointer}(C_NULL), Ref{Pointer}(C_NULL)
    handles::Vector{Handle} = with_options(; options...) do o
        check(gor_algebra_realization, a, choice, o, one, functional)
        [own(gor_algebra_realization, out[]) for out in (one, functional)]
    end
    matrices::Vector{<:Matrix} = multiplication_matrices(a; basis, options...)
    return (; matrices, one=take(handles[1]), functional=take(handles[2]))
end
