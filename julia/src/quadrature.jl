# Gauss rules.

"""
    gauss_rules(moments; options...)
    gauss_rules(moments, a, b; options...)

The Gauss rule of each cell, as `(; nodes, weights, ranks)`. The first dimension of `moments` runs
over the moments of a cell, and the others over the cells. A cell has half as many places in `nodes`
and `weights` as it has moments. It fills as many as its rank, ascending, and the others are 0.

The moments are those of the powers, or of π_(k+1) = (x - a_k) π_k - b_k π_(k-1) with π_0 = 1. Each
of `a` and `b` has an entry for each moment, and starts with k = 0.

`BigFloat` moments give a rule of their precision. Integers and fractions that are no doubles are not
rounded either, and give a rule of `Float64`.

    julia> gauss_rules([1, 0, 1, 0]).nodes
    2-element Vector{Float64}:
     -1.0
      1.0
"""
function gauss_rules(moments::AbstractArray{<:Real}; options...)::NamedTuple
    return rules_of(moments, nothing, nothing; options...)
end

function gauss_rules(
    moments::AbstractArray{<:Real}, a::AbstractVector{<:Real}, b::AbstractVector{<:Real}; options...
)::NamedTuple
    length(a) == length(b) == size(moments, 1) || throw(DimensionMismatch(
        "a and b have $(length(a)) and $(length(b)) entries, for $(size(moments, 1)) moments"
    ))
    for (name, list) in pairs((; a, b)), (i, x) in pairs(list)
        isfinite(x) || name == :b && i == firstindex(b) ||
            throw(ArgumentError("$name[$i] is $x, not a finite number"))
    end
    return rules_of(moments, snapshot(a), snapshot(b); options...)
end

const Coefficients = Union{AbstractVector,Nothing}

function rules_of(moments::AbstractArray, a::Coefficients, b::Coefficients; options...)::NamedTuple
    start = first(axes(moments, 1))
    Base.has_offset_axes(moments) && !(start in (0, 1)) &&
        throw(ArgumentError("the moments start at position $start; a rule needs them from 0"))
    long = any(is_long, moments)
    if long || all(x -> x isa Exact, moments) && any(x -> Float64(x) != x, moments)
        # The barrier keeps this path from being compiled for every array of doubles.
        return Base.inferencebarrier(long_rules)(long ? BigFloat : Float64, moments, a, b; options...)
    end
    given = doubles(moments)
    nodes, weights, ranks = empty_rules(Float64, given)
    counts = similar(ranks, Csize_t)
    family = (list === nothing ? C_NULL : doubles(list) for list in (a, b))
    with_options(; options...) do o
        check(gor_gauss_rules, given, size(given, 1), length(ranks), family..., o, nodes, weights, counts)
    end
    return (; nodes, weights, ranks=Int.(counts))
end

function empty_rules(::Type{T}, moments::AbstractArray)::Tuple where {T}
    places, cells = size(moments, 1) ÷ 2, size(moments)[2:end]
    return zeros(T, places, cells...), zeros(T, places, cells...), zeros(Int, cells)
end

"Bits whose guard bits resolve the root of the least double, and so every weight of a rule of doubles."
const DOUBLE_RULE_BITS::Int = 320

"The rule of a cell that has an even number of moments, in `BigFloat`, and the bits that it is good for."
function long_rule(cell::Vector, a::Vector, b::Vector)::Tuple{Vector{BigFloat},Vector{BigFloat},Int}
    exact = all(x -> x isa Exact, cell)
    bits = exact ? exact_bits(cell) : any(is_long, cell) ? least_precision(cell) : precision(Float64)
    alpha, beta = supported_recurrence(cell, a, b, bits)
    return nodes_and_weights(alpha, beta, exact ? DOUBLE_RULE_BITS : bits)..., bits
end

"""
The bits at which exact moments are worked on. A measure on an interval costs under 3 for each moment,
and one that is narrow or far from 0 about as many as its moments have.
"""
function exact_bits(cell::Vector)::Int
    size_of(x::Real) = ndigits(numerator(x); base=2) + ndigits(denominator(x); base=2)
    return 128 + 8 * length(cell) + 2 * maximum(size_of, cell; init=0)
end

function long_rules(
    ::Type{T}, moments::AbstractArray, a::Coefficients, b::Coefficients; options...
)::NamedTuple where {T}
    with_options(identity; options...)  # None is of use here, but a wrong one is still an error.
    nodes, weights, ranks = empty_rules(T, moments)
    used = 1:(2 * size(nodes, 1))
    family = (list === nothing ? zeros(length(used)) : list[used] for list in (a, b))
    given = snapshot(moments)
    for cell in CartesianIndices(ranks)
        all(isfinite, given[:, cell]) || continue
        x, w, bits = long_rule(given[used, cell], family...)
        rounded(value::BigFloat) = T === BigFloat ? BigFloat(value; precision=bits) : T(value)
        ranks[cell] = length(x)
        nodes[eachindex(x), cell], weights[eachindex(x), cell] = rounded.(x), rounded.(w)
    end
    return (; nodes, weights, ranks=Int.(ranks))
end
