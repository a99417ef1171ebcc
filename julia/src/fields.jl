# Fields.

const KINDS::NamedTuple = (
    prime=GOR_FIELD_PRIME,
    extension=GOR_FIELD_EXTENSION,
    rational=GOR_FIELD_RATIONAL,
    real=GOR_FIELD_REAL,
    complex=GOR_FIELD_COMPLEX,
)

"""
    Field

A field of scalars. The keyword `field` takes one made by [`GF`](@ref), or one of the types
`Rational`, `Float64` and `ComplexF64`. Without it the field follows from the numbers given.
"""
struct Field
    handle::Handle
    kind::Symbol
    characteristic::UInt64
    degree::Int
    modulus::UInt64
end

"The field behind a pointer, which the library may only have lent."
function Field(h::Handle)
    return Field(
        h,
        symbol_of(KINDS, gor_field_kind(h)),
        gor_field_characteristic(h),
        gor_field_degree(h),
        gor_field_modulus(h),
    )
end

"""
    GF(p)
    GF(p, m; modulus=0)

The finite field with `p` or `p^m` elements, for a prime `p`. Its elements are integers; in
`GF(p, m)` their base-`p` digits are the coefficients of a polynomial, as are those of the modulus.
QR's field is `GF(2, 8; modulus=0x11d)`. Modulus 0 picks a primitive one.
"""
function GF(p::Integer, m::Integer=1; modulus::Integer=0)::Field
    0 <= p <= typemax(UInt64) || throw(ArgumentError("p is $p; it must be a prime below 2^64"))
    m == 1 && modulus == 0 && return Field(create(gor_field_prime, p))
    return Field(create(gor_field_extension, p, m, modulus))
end

"The choice of doubles, which are real or complex as the values are."
abstract type Measured end

const FieldChoice = Union{Field,Type,Nothing}
const Exact = Union{Integer,Rational,AbstractString}

"The field that the keyword `field` chooses, or the least one that holds the values."
field_for(field::Field, values::Any...)::Field = field
function field_for(::Type{<:Exact}, values::Any...)::Field
    return Field(create(gor_field_rational))
end
function field_for(type::Type{<:Union{AbstractFloat,Complex}}, values::Any...)::Field
    is_long(type) && warn_of_rounding("The library has no field of $type. $FIELD_ADVICE")
    return Field(create(type <: Complex ? gor_field_complex : gor_field_real))
end
function field_for(::Type{Measured}, values::Any...)::Field
    any(list -> any(loses_digits, list), values) && warn_of_rounding(FIELD_ADVICE)
    return field_for(all_are(Union{Exact,Real}, values) ? Float64 : ComplexF64)
end
function field_for(::Nothing, values::Any...)::Field
    return field_for(all_are(Exact, values) ? Rational : Measured, values...)
end

all_are(::Type{T}, lists::Tuple) where {T} = all(list -> all(x -> x isa T, list), lists)

is_inferred(field::FieldChoice)::Bool = field === nothing || field === Measured
is_exact(field::Field)::Bool = !(field.kind in (:real, :complex))
is_exact(type::Type)::Bool = type <: Exact

"The choice of field for a whole sequence, which keeps the digits of a measure's long moments."
function for_sequence(field::FieldChoice, moments::AbstractVector)::FieldChoice
    return (field === nothing || field === BigFloat) && is_long_measure(moments) ? Rational : field
end

function require_arithmetic(field::Field)::Nothing
    field.kind == :extension && throw(ArgumentError("Julia has no arithmetic for $field"))
    return nothing
end

"The choice of field for a call with these keywords, which may ask for a fit."
function fitting(field::FieldChoice, options::AbstractDict)::FieldChoice
    isempty(fit_keywords(options)) && return field
    is_inferred(field) && return Measured
    is_exact(field) && warn_of_no_fit(options)
    return field
end

identity_of(f::Field)::Tuple = (f.kind, f.characteristic, f.degree, f.modulus)
Base.:(==)(a::Field, b::Field)::Bool = identity_of(a) == identity_of(b)
Base.hash(f::Field, seed::UInt)::UInt = hash(identity_of(f), seed)

function Base.eltype(f::Field)::Type
    f.kind == :rational && return Rational{BigInt}
    f.kind == :real && return Float64
    f.kind == :complex && return ComplexF64
    return f.characteristic <= typemax(Int64) ? Int64 : Int128
end

function Base.show(io::IO, f::Field)::Nothing
    f.kind == :prime && return print(io, "GF($(f.characteristic))")
    f.kind == :extension &&
        return print(io, "GF($(f.characteristic), $(f.degree); modulus=$(f.modulus))")
    return print(io, f.kind == :rational ? Rational : eltype(f))
end

Base.broadcastable(f::Field)::Ref = Ref(f)
