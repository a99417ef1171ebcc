# Far terms, generating functions, confirmations and Padé approximants.

"""
    term(algebra, index...; options...)

The term at an index of any size, with an integer for each variable or a tuple of them. A negative index
runs the recurrence backwards, and the status is `:domain` if that cannot be done. Mind that `10^30`
overflows before it gets here.

    julia> term(border_basis([0, 1, 1, 2, 3]; field=GF(101)), big(10)^30 + 7)
    13
"""
function term(a::Algebra, index::Integer...; options...)::Number
    length(index) == nvars(a) || throw(ArgumentError(
        "the index has $(counted(length(index), "integer")), for $(counted(nvars(a), "variable"))"
    ))
    texts = String[number_text(n) for n in index]
    return with_options(o -> only(take(create(gor_algebra_term, a, texts, o))); options...)
end

function term(a::Algebra, index::Union{Tuple{Vararg{Integer}},AbstractVector{<:Integer}}; options...)::Number
    return term(a, index...; options...)
end

function rational_function(both::Handle)::NamedTuple
    numerator, denominator = polynomials(both)
    return (; numerator, denominator)
end

"""
    generating_function(algebra; options...) -> (; numerator, denominator)

Σ σ_α x^α as a quotient of polynomials in lowest terms. The denominator has the constant term 1.
"""
function generating_function(a::Algebra; options...)::NamedTuple
    return with_options(o -> rational_function(create(gor_algebra_generating_function, a, o)); options...)
end

"""
    confirmations(algebra; options...)

For each of the [`relations`](@ref), how many of its shifts the table confirms beyond those that
determined it. In one variable, that is the number of known terms less twice the order, or 0.
"""
function confirmations(a::Algebra; options...)::Vector{Int}
    return with_options(o -> buffer(Csize_t, gor_algebra_confirmations, a, o); options...)
end

"""
    pade(series, m, n; field, options...) -> (; numerator, denominator)

The Padé approximant of a power series, which lists its coefficients from the constant term. The two
polynomials have at most the degrees `m` and `n`, and the denominator has the constant term 1. Over
doubles, `tolerance` drops the poles that a zero cancels.
"""
function pade(
    series::AbstractVector, m::Integer, n::Integer; field::FieldChoice=nothing, options...
)::NamedTuple
    all(in(0:typemax(UInt32)), (m, n)) ||
        throw(ArgumentError("the degrees are $m and $n; each must be from 0 to 2^32 - 1"))
    return closing(to_c(field_for(fitting(field, options), series), series)) do given
        with_options(o -> rational_function(create(gor_pade, given, m, n, o)); options...)
    end
end
