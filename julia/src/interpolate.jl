# Sparse interpolation.

"The points that the library has lent, one in each column, perhaps after the field's prime."
function lent_points(field::Pointer, points::Pointer, count::Csize_t, with_prime::Bool)::Matrix
    columns::Matrix = reshape(from_c(lent(points)), :, Int(count))
    # As BigInt, so that a black box written with plain arithmetic cannot overflow.
    eltype(columns) <: Integer && (columns = big.(columns))
    return with_prime ? [fill(big(Field(lent(field)).characteristic), 1, count); columns] : columns
end

function ask_values(
    user::Pointer, field::Pointer, points::Pointer, count::Csize_t, out::Ptr{Pointer}
)::Int32
    return shielded() do
        ask, modular::Bool = unsafe_pointer_to_objref(user)[]
        columns::Matrix = lent_points(field, points, count, modular)
        values = ask(columns)
        # A BigFloat here comes from an inexact step such as 0.5x, and is no value of a polynomial.
        is_exact(Field(lent(field))) && any(is_long, values) && (values = Float64.(real.(values)))
        answer!(out, field, values, columns)
    end
end

"Calls `body(evaluate, user, options)` with the C callback for a black box."
function with_black_box(
    body::Function, f::Any;
    modular::Bool=false, batch::Bool=false, workers::Workers=nothing, options...,
)::Vector{Polynomial}
    user::Ref{Any} = Ref{Any}((batched(f, batch, workers), modular))
    evaluate = @gor_evaluate_fn ask_values
    return GC.@preserve user with_options(; options...) do o
        check(gor_options_set_modular, o, modular)
        polynomials(body(evaluate, pointer_from_objref(user), o))
    end
end

"""
    interpolate(f, degree_bounds; field=Rational, modular=false, batch=false, workers=nothing, options...)

The polynomial behind the black box `f(x1, x2, ...)`, with one degree bound for each variable.
Coordinates are `Rational{BigInt}`, `ComplexF64`, or `BigInt` over a finite field. `batch` and
`workers` are as for an [`Oracle`](@ref).

With `modular=true`, a rational polynomial is found from its values modulo primes of 62 bits, and
the black box is `f(p, x1, x2, ...)`.
"""
function interpolate(
    f::Any, degree_bounds::Exponent; field::Union{Field,Type}=Rational, options...
)::Polynomial
    n::Int, over::Handle = length(degree_bounds), field_for(field).handle
    bounds::Vector{UInt32} = flat([degree_bounds], n)
    return with_black_box(f; options...) do evaluate, user, o
        create(gor_interpolate, over, n, bounds, evaluate, user, o)
    end |> only
end

"""
    interpolate_laurent(f, ranges; keywords...) -> (; numerator, denominator)

As [`interpolate`](@ref), with a range of exponents such as `-3:5` for each variable. The
denominator is a monomial.
"""
function interpolate_laurent(f::Any, ranges::Tuple{Vararg{AbstractUnitRange}}; keywords...)::NamedTuple
    return interpolate_laurent(f, collect(AbstractUnitRange, ranges); keywords...)
end

function interpolate_laurent(f::Any, range::AbstractUnitRange{<:Integer}; keywords...)::NamedTuple
    return interpolate_laurent(f, [range]; keywords...)
end

function interpolate_laurent(
    f::Any, ranges::AbstractVector{<:AbstractUnitRange};
    field::Union{Field,Type}=Rational, options...
)::NamedTuple
    n::Int, over::Handle = length(ranges), field_for(field).handle
    lower::Vector{Int32}, upper::Vector{Int32} = first.(ranges), last.(ranges)
    top::Polynomial, bottom::Polynomial = with_black_box(f; options...) do evaluate, user, o
        create(gor_interpolate_laurent, over, n, lower, upper, evaluate, user, o)
    end
    return (; numerator=top, denominator=bottom)
end
