# Algebras from equations. They are exact, and have no moments.

"""
    algebra_from_groebner(text, names; field, order, options...)
    algebra_from_groebner(polynomials; field, order, options...)

The [`Algebra`](@ref) of a zero-dimensional Gröbner basis for that `order`, reduced or not. The basis
is text as [`parse_polynomials`](@ref) reads it, or a vector of polynomials or of dictionaries from
exponents to coefficients. Polynomials that are no such basis are an error.

The algebra has no channels, and what needs moments fails with the status `:insufficient_moments`.

    julia> algebra = algebra_from_groebner("x^2 - y, y^2 - 2", [:x, :y]; order=:grevlex);

    julia> minimal_polynomials(algebra, "x1")
    1-element Vector{Gorenstein.Polynomial}:
     x1^4 - 2
"""
function algebra_from_groebner(
    text::AbstractString, names::Names; field::FieldChoice=nothing, options...
)::Algebra
    return with_options(o -> from_groebner(parsed(field_for(field), text, names, o), o); options...)
end

function algebra_from_groebner(list::AbstractVector; field::FieldChoice=nothing, options...)::Algebra
    given::Handle = polys_to_c(field, list, nvars_of_list(list))
    return with_options(o -> from_groebner(given, o); options...)
end

function from_groebner(list::Handle, o::Handle)::Algebra
    return closing(given -> Algebra(create(gor_algebra_from_groebner, given, o)), list)
end

"""
    algebra_from_matrices(matrices, one=nothing; field, options...)

The [`Algebra`](@ref) modulo the polynomials f with `f(matrices...) * one == 0`, for a vector of
commuting exact matrices. `one` is the first unit vector unless it is given. The rank may be below the
size of the matrices. Like that of [`algebra_from_groebner`](@ref), the algebra has no moments.
"""
function algebra_from_matrices(
    matrices::AbstractVector{<:AbstractMatrix}, one::Union{AbstractVector,Nothing}=nothing;
    field::FieldChoice=nothing, options...
)::Algebra
    isempty(matrices) && throw(ArgumentError("there is no matrix"))
    r::Int = size(first(matrices), 1)
    for (i, matrix) in enumerate(matrices)
        size(matrix) == (r, r) ||
            throw(DimensionMismatch("matrices[$i] has size $(size(matrix)), not $((r, r))"))
    end
    entries::Vector = [x for matrix in matrices for x in matrix]
    over::Field = field_for(field, entries, something(one, Int[]))
    function place(i::Int)::String
        row, column, k = Tuple(CartesianIndices((r, r, length(matrices)))[i])
        return "matrices[$k][$row, $column]"
    end
    unit = one === nothing ? C_NULL : to_c(over, one, i -> "one[$i]")
    return closing(to_c(over, entries, place)) do given
        with_options(; options...) do o
            Algebra(create(gor_algebra_from_matrices, length(matrices), given, unit, o))
        end
    end
end

"""
    vanishing_ideal_to_order(points, orders; field, options...)

The [`Algebra`](@ref) modulo the polynomials whose Taylor series at point j has no term of degree
below `orders[j]`. One integer is the order of all points. They are exact, and are given as to
[`vanishing_ideal`](@ref). Like that of [`algebra_from_groebner`](@ref), the algebra has no moments.
"""
function vanishing_ideal_to_order(
    points::AbstractVecOrMat, orders::Union{Integer,AbstractVector{<:Integer}};
    field::FieldChoice=nothing, options...
)::Algebra
    columns::AbstractMatrix = point_matrix(points)
    count::Int = size(columns, 2)
    each::AbstractVector = orders isa Integer ? fill(orders, count) : orders
    length(each) == count ||
        throw(DimensionMismatch("$(counted(length(each), "order")) for $(counted(count, "point"))"))
    for (j, order) in enumerate(each)
        0 <= order <= typemax(UInt32) ||
            throw(ArgumentError("orders[$j] is $order; it must be from 0 to 2^32 - 1"))
    end
    words::Vector{UInt32} = snapshot(each)
    n::Int, xi::Handle = points_to_c(field, columns)
    return with_options(; options...) do o
        Algebra(create(gor_vanishing_ideal_to_order, n, xi, words, o))
    end
end
