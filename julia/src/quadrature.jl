# Gauss rules.

"""
    gauss_rules(moments; options...)
    gauss_rules(moments, a, b; options...)

The Gauss rule of each cell, as `(; nodes, weights, ranks)`. The first dimension of `moments` runs
over the moments of a cell, and the others over the cells. A cell has half as many places in `nodes`
and `weights` as it has moments. It fills as many as its rank, ascending, and the others are 0.

The moments are those of the powers, or of π_(k+1) = (x - a_k) π_k - b_k π_(k-1) with π_0 = 1. Each
of `a` and `b` has an entry for each moment, and starts with k = 0.

    julia> gauss_rules([1, 0, 1, 0]).nodes
    2-element Vector{Float64}:
     -1.0
      1.0
"""
function gauss_rules(moments::AbstractArray{<:Real}; options...)::NamedTuple
    return rules_of(moments, C_NULL, C_NULL; options...)
end

function gauss_rules(
    moments::AbstractArray{<:Real}, a::AbstractVector{<:Real}, b::AbstractVector{<:Real}; options...
)::NamedTuple
    length(a) == length(b) == size(moments, 1) || throw(DimensionMismatch(
        "a and b have $(length(a)) and $(length(b)) entries, for $(size(moments, 1)) moments"
    ))
    return rules_of(moments, collect(Float64, a), collect(Float64, b); options...)
end

const Coefficients = Union{Vector{Float64},Pointer}

function rules_of(moments::AbstractArray, a::Coefficients, b::Coefficients; options...)::NamedTuple
    given::Array{Float64} = moments
    count::Int, cells::Tuple = size(given, 1), size(given)[2:end]
    nodes = Array{Float64}(undef, count ÷ 2, cells...)
    weights, ranks = similar(nodes), Array{Csize_t}(undef, cells)
    with_options(; options...) do o
        check(gor_gauss_rules, given, count, length(ranks), a, b, o, nodes, weights, ranks)
    end
    return (; nodes, weights, ranks=Int.(ranks))
end
