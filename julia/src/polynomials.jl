# Exponents and polynomials.

"The powers of x1, x2, ... in a monomial. In one variable a plain integer will do."
const Exponent = Union{Integer,Tuple{Vararg{Integer}},AbstractVector{<:Integer}}

"A list of exponents for C, which reads `nvars` numbers for each."
function flat(exponents::Any, nvars::Integer)::Vector{UInt32}
    words::Vector{UInt32} = UInt32[]
    for alpha in exponents
        if !(alpha isa Exponent && length(alpha) == nvars && all(in(0:typemax(UInt32)), alpha))
            wanted = counted(nvars, "integer")
            throw(ArgumentError("the exponent $alpha is not $wanted from 0 to 2^32 - 1"))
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

"A polynomial in a list that the library holds."
struct Listed
    list::Handle
    index::Int  # from 0
end

"A polynomial that Julia holds."
struct Terms
    field::Field
    nvars::Int
    words::Vector{UInt32}
    coefficients::Vector
    text::String
end

"""
    Polynomial

A polynomial in x1, x2, ... [`exponents`](@ref) and [`coefficients`](@ref) list its non-zero terms
with the leading one first, and `Dict(p)` maps the one to the other. `p(x1, x2, ...)` or `p(point)` is
its value, in any field but `GF(p, m)`.

It prints as Julia code, with `big` around coefficients that could overflow. `repr` and the REPL put
it around the variables where those could, at integers of up to 100.
"""
struct Polynomial
    terms::Union{Listed,Terms}
end

function polynomials(list::Handle)::Vector{Polynomial}
    count::Int = gor_polys_len(list)
    return [Polynomial(Listed(list, index)) for index in 0:(count - 1)]
end

"""
    nvars(x)

The number of variables of a polynomial, an oracle, an algebra or a decomposition.
"""
nvars(p::Polynomial)::Int = p.terms isa Terms ? p.terms.nvars : gor_polys_nvars(p.terms.list)

exponent_words(t::Terms)::Vector{UInt32} = t.words
exponent_words(t::Listed)::Vector{UInt32} = buffer(UInt32, gor_polys_exponents, t.list, t.index)

"""
    exponents(p::Polynomial)

The exponents of the non-zero terms, as tuples, the leading one first.
"""
exponents(p::Polynomial)::Vector = tuples(exponent_words(p.terms), nvars(p))

coefficient_vector(t::Listed)::Handle = create(gor_polys_coefficients, t.list, t.index)

"""
    coefficients(p::Polynomial)

The coefficients that go with `exponents(p)`.
"""
function coefficients(p::Polynomial)::Vector
    return p.terms isa Terms ? copy(p.terms.coefficients) : take(coefficient_vector(p.terms))
end

function field_of(p::Polynomial)::Field
    return p.terms isa Terms ? p.terms.field : closing(field_of, coefficient_vector(p.terms))
end

Base.Dict(p::Polynomial) = Dict(zip(exponents(p), coefficients(p)))
Base.broadcastable(p::Polynomial)::Ref = Ref(p)

identity_of(p::Polynomial)::Tuple = (field_of(p), Dict(p))
Base.:(==)(p::Polynomial, q::Polynomial)::Bool = identity_of(p) == identity_of(q)
Base.hash(p::Polynomial, seed::UInt)::UInt = hash(identity_of(p), seed)

(p::Polynomial)(point::Union{Tuple{Vararg{Number}},AbstractVector})::Number = p(point...)

function (p::Polynomial)(x::Number...)::Number
    length(x) == nvars(p) ||
        throw(ArgumentError("$(counted(length(x), "value")) for $(counted(nvars(p), "variable"))"))
    field::Field = field_of(p)
    require_arithmetic(field)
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
