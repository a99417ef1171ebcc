# Vanishing ideals, and polynomials through given points.

"""
    vanishing_ideal(points; field, options...)

The [`Algebra`](@ref) of the functions on some points: the columns of a matrix, or a vector of
tuples. Its [`groebner_basis`](@ref) generates their ideal. For floating-point points the relations
hold within `tolerance`, the error in a coordinate relative to the largest.
"""
function vanishing_ideal(points::AbstractVecOrMat; field::FieldChoice=nothing, options...)::Algebra
    n::Int, xi::Handle = points_to_c(fitting(field, options), points)
    return with_options(; options...) do o
        Algebra(create(gor_vanishing_ideal, n, xi, o))
    end
end

"""
    interpolation_polynomials(points; field, options...)

For each point, the polynomial over the basis of [`vanishing_ideal`](@ref) that is 1 there and 0 at
the others.
"""
function interpolation_polynomials(
    points::AbstractVecOrMat; field::FieldChoice=nothing, options...
)::Vector{Polynomial}
    n::Int, xi::Handle = points_to_c(field, points)
    return with_options(; options...) do o
        polynomials(create(gor_interpolation_polynomials, n, xi, o))
    end
end

"""
    polynomial_through(points, values; field, options...)

The polynomial over the basis of [`vanishing_ideal`](@ref) that takes each value at its point.
"""
function polynomial_through(
    points::AbstractVecOrMat, values::AbstractVector; field::FieldChoice=nothing, options...
)::Polynomial
    n::Int, xi::Handle = points_to_c(field, points, values)
    y::Handle = to_c(field_of(xi), values)
    return with_options(; options...) do o
        polynomials(create(gor_polynomial_through, n, xi, y, o))
    end |> only
end
