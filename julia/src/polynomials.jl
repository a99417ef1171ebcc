# Exponents and polynomials.

"The powers of x1, x2, ... in a monomial. In one variable a plain integer will do."
const Exponent = Union{Integer,Tuple{Vararg{Integer}},AbstractVector{<:Integer}}

"A list of exponents for C, which reads `nvars` numbers for each."
function flat(exponents::Any, nvars::Integer)::Vector{UInt32}
    words::Vector{UInt32} = UInt32[]
    for alpha in exponents
        if !(alpha isa Exponent && length(alpha) == nvars && all(in(0:typemax(UInt32)), alpha))
            throw(ArgumentError("the exponent $alpha is not $nvars integers from 0 to 2^32 - 1"))
        end
        append!(words, alpha)
    end
    return words
end

function tuples(words::AbstractVector{<:Integer}, nvars::Integer)::Vector{NTuple{Int(nvars),Int}}
    return vec(collect(reinterpret(NTuple{Int(nvars),Int}, Vector{Int}(words))))
end

"""
    monomials(nvars, degree)

Every exponent of total degree `degree` or less, in the graded order: 1, x1, x2, x1², x1x2, ...
"""
function monomials(nvars::Integer, degree::Integer)::Vector
    return tuples(buffer(UInt32, gor_monomials, nvars, degree), nvars)
end

"""
    Polynomial

A polynomial in x1, x2, ... It prints as Julia code, [`exponents`](@ref) and [`coefficients`](@ref)
list its non-zero terms with the leading one first, and `Dict(p)` maps the one to the other.
`p(x1, x2, ...)` is its value, in any field but `GF(p, m)`.
"""
struct Polynomial
    list::Handle
    index::Int  # from 0
end

function polynomials(list::Handle)::Vector{Polynomial}
    count::Int = gor_polys_len(list)
    return [Polynomial(list, index) for index in 0:(count - 1)]
end

"""
    nvars(x)

The number of variables of a polynomial, an oracle, an algebra or a decomposition.
"""
nvars(p::Polynomial)::Int = gor_polys_nvars(p.list)

"""
    exponents(p::Polynomial)

The exponents of the non-zero terms, as tuples, the leading one first.
"""
function exponents(p::Polynomial)::Vector
    return tuples(buffer(UInt32, gor_polys_exponents, p.list, p.index), nvars(p))
end

function coefficient_vector(p::Polynomial)::Handle
    return create(gor_polys_coefficients, p.list, p.index)
end

"""
    coefficients(p::Polynomial)

The coefficients that go with `exponents(p)`.
"""
coefficients(p::Polynomial)::Vector = take(coefficient_vector(p))

Base.Dict(p::Polynomial) = Dict(zip(exponents(p), coefficients(p)))

function identity_of(p::Polynomial)::Tuple
    return (field_of(coefficient_vector(p)), Dict(p))
end
Base.:(==)(p::Polynomial, q::Polynomial)::Bool = identity_of(p) == identity_of(q)
Base.hash(p::Polynomial, seed::UInt)::UInt = hash(identity_of(p), seed)

function (p::Polynomial)(x::Number...)::Number
    length(x) == nvars(p) || throw(ArgumentError("$(length(x)) values for $(nvars(p)) variables"))
    field::Field = field_of(coefficient_vector(p))
    field.kind == :extension && throw(ArgumentError("Julia has no arithmetic for $field"))
    terms = zip(exponents(p), coefficients(p))
    if field.kind == :prime
        q::BigInt = field.characteristic
        return eltype(field)(
            mod(sum(c * prod(powermod.(big.(x), a, q)) for (a, c) in terms; init=0), q)
        )
    end
    # Converted first, so that a power of an Int cannot overflow.
    point::Tuple = x .* one(eltype(field))
    return sum(c * prod(point .^ a) for (a, c) in terms; init=zero(eltype(field)))
end

function Base.show(io::IO, p::Polynomial)::Nothing
    return print(io, text(buffer(UInt8, gor_polys_format, p.list, p.index, GOR_SYNTAX_JULIA)))
end
