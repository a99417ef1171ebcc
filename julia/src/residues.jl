# Elements of a prime field, with arithmetic.

"""
    Residue(x, prime)

An integer or a fraction modulo a prime, as the black box of [`reconstruct`](@ref) gets them. It has
`+`, `-`, `*`, `/` and `==`, also with integers and fractions, and `^` with an integer. A matrix of them
has `\\`, `inv` and `det`. Division by zero throws `DivideError`. `x.prime` is the prime, and
`Integer(x)` is from 0 to `x.prime - 1`.

A constant that is converted, as by `zero(Residue)` or in `[x 1]`, stays exact until it meets a prime.
Until then its `prime` is 0.
"""
struct Residue <: Number
    # The prime is no parameter of the type, or Julia would compile the black box again for each.
    word::UInt64
    prime::UInt64
    constant::Union{Rational{BigInt},Nothing}
end

residue(word::UInt64, prime::UInt64)::Residue = Residue(word, prime, nothing)

function Residue(x::Number, prime::Integer)
    2 <= prime <= typemax(UInt64) || throw(ArgumentError("$prime is not a prime below 2^64"))
    return residue(reduced(x, UInt64(prime)), UInt64(prime))
end

function Residue(x::Real)
    x isa Union{Integer,Rational} || throw(inexact(x))
    iszero(denominator(x)) && throw(DivideError())
    return Residue(0, 0, Rational{BigInt}(x))
end

function inexact(x::Number)::Exception
    return ArgumentError("$x is not exact, and has no value modulo a prime: write 1//2 for 1/2")
end

product(a::UInt64, b::UInt64, prime::UInt64)::UInt64 = (widemul(a, b) % prime) % UInt64
inverse(a::UInt64, prime::UInt64)::UInt64 = a == 0 ? throw(DivideError()) : invmod(a, prime)

"The number from 0 to `prime - 1` that an exact value stands for."
reduced(x::Integer, prime::UInt64)::UInt64 = mod(x, prime)
reduced(x::Number, ::UInt64)::UInt64 = throw(inexact(x))

function reduced(x::Rational, prime::UInt64)::UInt64
    top::UInt64 = reduced(numerator(x), prime)
    isone(denominator(x)) && return top
    return product(top, inverse(reduced(denominator(x), prime), prime), prime)
end

function reduced(x::Residue, prime::UInt64)::UInt64
    x.prime == prime && return x.word
    x.constant === nothing && throw(ArgumentError("a Residue modulo $(x.prime) is used modulo $prime"))
    return reduced(x.constant, prime)
end

"`modular(a, b, prime)` of the two words, or `exact` of the constants if neither has a prime."
function combined(modular::F, exact::G, x::Residue, y::Residue)::Residue where {F,G}
    prime::UInt64 = x.prime == 0 ? y.prime : x.prime
    prime == 0 && return Residue(exact(x.constant, y.constant))
    return residue(modular(reduced(x, prime), reduced(y, prime), prime), prime)
end

function Base.:+(x::Residue, y::Residue)::Residue
    return combined((a, b, p) -> a >= p - b ? a - (p - b) : a + b, +, x, y)
end
Base.:-(x::Residue, y::Residue)::Residue = combined((a, b, p) -> a >= b ? a - b : a + (p - b), -, x, y)
Base.:*(x::Residue, y::Residue)::Residue = combined(product, *, x, y)
Base.:/(x::Residue, y::Residue)::Residue = x * inv(y)
Base.:-(x::Residue)::Residue = zero(x) - x

function Base.inv(x::Residue)::Residue
    return x.prime == 0 ? Residue(inv(x.constant)) : residue(inverse(x.word, x.prime), x.prime)
end

function Base.:^(x::Residue, n::Integer)::Residue
    power::Residue, square::Residue, rest = one(x), n < 0 ? inv(x) : x, Base.uabs(n)
    while true
        isodd(rest) && (power *= square)
        iszero(rest >>= 1) && return power
        square *= square
    end
end

# An integer or a fraction beside a residue is reduced at once, without a detour through BigInt.
beside(x::Residue, y::Real)::Residue = x.prime == 0 ? Residue(y) : residue(reduced(y, x.prime), x.prime)

for operator in (:+, :-, :*, :/)
    @eval Base.$operator(x::Residue, y::Union{Integer,Rational})::Residue = $operator(x, beside(x, y))
    @eval Base.$operator(x::Union{Integer,Rational}, y::Residue)::Residue = $operator(beside(y, x), y)
end

Base.://(x::Residue, y::Residue)::Residue = x / y
for Other in (Integer, Rational)
    @eval Base.://(x::Residue, y::$Other)::Residue = x / y
    @eval Base.://(x::$Other, y::Residue)::Residue = x / y
end

Base.promote_rule(::Type{Residue}, ::Type{<:Real}) = Residue
Base.zero(x::Residue)::Residue = beside(x, 0)
Base.one(x::Residue)::Residue = beside(x, 1)
Base.iszero(x::Residue)::Bool = x.prime == 0 ? iszero(x.constant) : x.word == 0
Base.isfinite(::Residue)::Bool = true
Base.conj(x::Residue)::Residue = x

function Base.:(==)(x::Residue, y::Residue)::Bool
    return x.prime == 0 || y.prime == 0 ? iszero(x - y) : x.prime == y.prime && x.word == y.word
end
Base.hash(x::Residue, seed::UInt)::UInt = hash(something(x.constant, x.word), seed)

(::Type{T})(x::Residue) where {T<:Integer} = T(x.prime == 0 ? x.constant : big(x.word))

function Base.show(io::IO, x::Residue)::Nothing
    x.prime == 0 && return print(io, "Residue(", number_code(x.constant), ")")
    return print(io, "Residue(", x.word, ", ", x.prime, ")")
end

# Residues have no size, so any entry but 0 serves as a pivot.
LinearAlgebra.lupivottype(::Type{Residue}) = LinearAlgebra.RowNonZero()
