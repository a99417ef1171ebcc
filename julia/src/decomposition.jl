# Points and weights, of an algebra or of a form.

"""
    Decomposition

Points and weights: σ_α = Σ_j Σ_β w_(j,β) C(α, β) ξ_j^(α−β), where a simple point has only β = 0.

- `points`: a `Matrix` with one point ξ_j in each column. Floating-point ones are complex.
- `weights`: the w_(j,0). [`polynomial_weights`](@ref) has them all.
- `multiplicities`: the dimension of each point's local algebra.
- `residual`: the relative l2 distance between this closed form and all the moments.
- `lower_bound`: a proven lower bound on the length of any decomposition of the same input; 0
  for a fit to measured moments.

It is a list of rows `(; point, weight, multiplicity)`, which Tables.jl reads as a table. A point is a
number in one variable, and a vector in several. `points, weights = decomposition` gives those two
properties, and `multiplicities` as a third.
"""
struct Decomposition{T} <: Closable
    points::Matrix{T}
    weights::Vector{T}
    multiplicities::Vector{Int}
    residual::Float64
    lower_bound::Int
    handle::Handle
end

function Decomposition(h::Handle)
    n::Int = gor_decomposition_nvars(h)
    count::Int = gor_decomposition_len(h)
    weights::Vector = take(create(gor_decomposition_weights, h))
    return Decomposition{eltype(weights)}(
        reshape(take(create(gor_decomposition_points, h)), n, count),
        weights,
        buffer(Csize_t, gor_decomposition_multiplicities, h),
        gor_decomposition_residual(h),
        gor_decomposition_lower_bound(h),
        h,
    )
end

Base.length(d::Decomposition)::Int = length(d.weights)
nvars(d::Decomposition)::Int = size(d.points, 1)

function Base.eltype(d::Decomposition{T})::Type where {T}
    return @NamedTuple{point::(nvars(d) == 1 ? T : Vector{T}), weight::T, multiplicity::Int}
end

function Base.getindex(d::Decomposition, j::Integer)::NamedTuple
    point = d.points[nvars(d) == 1 ? 1 : (:), j]
    return (; point, weight=d.weights[j], multiplicity=d.multiplicities[j])
end

Base.getindex(d::Decomposition, places::Union{AbstractVector,Colon})::Vector = collect(d)[places]
Base.keys(d::Decomposition)::Base.OneTo{Int} = Base.OneTo(length(d))
Base.firstindex(::Decomposition)::Int = 1
Base.lastindex(d::Decomposition)::Int = length(d)
Base.iterate(d::Decomposition, j::Int=1) = j > length(d) ? nothing : (d[j], j + 1)
Base.broadcastable(d::Decomposition)::Vector = collect(d)
Base.filter(keep::Any, d::Decomposition)::Vector = filter(keep, collect(d))

# `points, weights = d` reads as `values, vectors = eigen(A)` does, and must not give two rows.
columns(d::Decomposition)::Tuple = (d.points, d.weights, d.multiplicities)
Base.indexed_iterate(d::Decomposition, i::Int, state::Int=1) = (columns(d)[i], i + 1)
Base.rest(d::Decomposition, state::Int=1)::Tuple = columns(d)[state:end]

identity_of(d::Decomposition)::Tuple = (columns(d)..., polynomial_weights(d))
function Base.:(==)(a::Decomposition, b::Decomposition)::Bool
    return same_resource(a, b) || identity_of(a) == identity_of(b)
end
Base.hash(d::Decomposition, seed::UInt)::UInt = hash(d.multiplicities, hash(abs.(d.weights), seed))

"""
    decompose(algebra; numeric=false, in_field=false, options...)

The [`Decomposition`](@ref) of a whole algebra. Points outside an exact field are an error; over the
rationals, `numeric=true` gives them as `ComplexF64`, right to rounding. That is the default for
`BigFloat` values that were taken exactly. `in_field=true` leaves out the points outside the field,
so there may be none. For a real fit, those are the complex ones.
"""
function decompose(
    a::Algebra; in_field::Bool=false, numeric::Bool=a.rounded && !in_field, options...
)::Decomposition
    numeric && in_field && throw(ArgumentError("choose numeric or in_field, but not both"))
    call::Function = numeric ? gor_decompose_numeric : in_field ? gor_decompose_in_field : gor_decompose
    return with_options(o -> Decomposition(create(call, a, o)); options...)
end

"""
    polynomial_weights(decomposition)

For each point j, the polynomial Σ_β w_(j,β) x^β, which lists the weights of its derivatives. For the
polynomial that multiplies ξ_j^α, see [`closed_form`](@ref).
"""
function polynomial_weights(d::Decomposition)::Vector{Polynomial}
    return polynomials(create(gor_decomposition_polynomial_weights, d))
end

"""
    closed_form(decomposition; options...)

For each point ξ_j, the [`Polynomial`](@ref) P_j with σ_α = Σ_j P_j(α) ξ_j^α. It is constant at a
simple point. The status is `:domain` if a multiple point has a coordinate 0, or too high an order for
the characteristic.

    julia> closed_form(decompose(border_basis([n^2 * 3^n for n in 0:6])))
    1-element Vector{Gorenstein.Polynomial}:
     x1^2
"""
function closed_form(d::Decomposition; options...)::Vector{Polynomial}
    return with_options(; options...) do o
        polynomials(create(gor_decomposition_closed_form, d, o))
    end
end

"""
    idempotents(decomposition; options...)

For each point, the polynomial that is 1 there and 0 at the others.
"""
function idempotents(d::Decomposition; options...)::Vector{Polynomial}
    return with_options(; options...) do o
        polynomials(create(gor_decomposition_idempotents_with, d, o))
    end
end

"""
    waring(terms; field, options...)
    waring(tensor; field, options...)

A form of degree d as Σ w_j (ξ_j ⋅ x)^d, in a [`Decomposition`](@ref). The form is a dictionary from
exponents to coefficients, or a symmetric array with d dimensions.
"""
function waring(terms::AbstractDict; field::FieldChoice=nothing, options...)::Decomposition
    isempty(terms) && throw(ArgumentError("the form has no term"))
    n::Int = length(first(keys(terms)))
    words = flat(keys(terms), n)
    given = to_c(field_for(fitting(field, options), values(terms)), values(terms))
    return naming(r"^term \d+", i -> "the term $(place_in(values(terms), i))") do
        with_options(o -> Decomposition(create(gor_waring, n, words, given, o)); options...)
    end
end

function waring(tensor::AbstractArray; field::FieldChoice=nothing, options...)::Decomposition
    allequal(size(tensor)) ||
        throw(DimensionMismatch("a tensor of size $(size(tensor)) is not symmetric"))
    n, degree = size(tensor, 1), ndims(tensor)
    given = to_c(field_for(fitting(field, options), tensor), tensor)
    return naming(r"(?<=entries )\d+(?= and)|(?<=and )\d+(?= differ)", i -> place_in(tensor, i)) do
        with_options(o -> Decomposition(create(gor_waring_tensor, n, degree, given, o)); options...)
    end
end
