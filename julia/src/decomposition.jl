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

"""
    decompose(algebra; numeric=false, options...)

The [`Decomposition`](@ref) of a whole algebra. Points outside an exact field are an error; over the
rationals, `numeric=true` gives them as `ComplexF64`, right to rounding.
"""
function decompose(a::Algebra; numeric::Bool=false, options...)::Decomposition
    return with_options(; options...) do o
        numeric ||
            return Decomposition(create(gor_decompose, a, o))
        Decomposition(create(gor_decompose_numeric, a, o))
    end
end

"""
    polynomial_weights(decomposition)

For each point j, the polynomial Σ_β w_(j,β) x^β of the closed form.
"""
function polynomial_weights(d::Decomposition)::Vector{Polynomial}
    return polynomials(create(gor_decomposition_polynomial_weights, d))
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
    words::Vector{UInt32}, given::Handle = flat(keys(terms), n), to_c(
        field_for(field, values(terms)), values(terms)
    )
    return with_options(; options...) do o
        Decomposition(create(gor_waring, n, words, given, o))
    end
end

function waring(tensor::AbstractArray; field::FieldChoice=nothing, options...)::Decomposition
    allequal(size(tensor)) ||
        throw(DimensionMismatch("a tensor of size $(size(tensor)) is not symmetric"))
    n::Int, degree::Int, given::Handle = size(tensor, 1), ndims(tensor), to_c(
        field_for(field, tensor), tensor
    )
    return with_options(; options...) do o
        Decomposition(create(gor_waring_tensor, n, degree, given, o))
    end
end
