# Results as bytes: in files, and for Serialization, which Distributed uses.
#
# A result travels in the library's own format. An oracle or a code travels as its recipe, and a
# polynomial or a recurrence as its terms. A bare handle arrives closed.

const Result = Union{Algebra,Decomposition}

function saved(x::Result)::Vector{UInt8}
    call = x isa Algebra ? gor_algebra_save : gor_decomposition_save
    return with_options(o -> buffer(UInt8, call, x, o); progress=false)
end

function loaded(call::Function, bytes::Vector{UInt8})::Handle
    return with_options(o -> create(call, bytes, length(bytes), o); progress=false)
end

"""
    write(file or io, algebra or decomposition)

Saves a result in the library's format, which every platform, wrapper and later version reads. Load it
with `read(file or io, Gorenstein.Algebra)` or `read(file or io, Gorenstein.Decomposition)`. Several
results can follow each other in a stream.
"""
Base.write(io::IO, x::Result)::Int = write(io, saved(x))

# The bytes come first, so that a failure leaves an existing file as it was.
Base.write(path::AbstractString, x::Result)::Int = write(path, saved(x))

"The bytes of a header, and those in it that give the whole length. No version of the format changes them."
const HEADER::Int = 24
const LENGTH_FIELD::UnitRange{Int} = 13:20

"The bytes of the next result in a stream, or as many of them as there are."
function next_result(io::IO)::Vector{UInt8}
    bytes = read(io, HEADER)
    length(bytes) == HEADER || return bytes
    whole = ltoh(only(reinterpret(UInt64, bytes[LENGTH_FIELD])))
    # In pieces, since a damaged length may be huge.
    while length(bytes) < whole && !eof(io)
        append!(bytes, read(io, Int(min(whole - length(bytes), 2^20))))
    end
    return bytes
end

Base.read(io::IO, ::Type{Algebra})::Algebra = Algebra(loaded(gor_algebra_load, next_result(io)))

function Base.read(io::IO, ::Type{Decomposition})::Decomposition
    return Decomposition(loaded(gor_decomposition_load, next_result(io)))
end

Base.:(==)(a::Algebra, b::Algebra)::Bool = same_resource(a, b) || saved(a) == saved(b)
Base.hash(a::Algebra, seed::UInt)::UInt = hash(saved(a), seed)

const Portable = Union{Result,Oracle,Code,Field,Polynomial,Recurrence}

"What stands for a value in another process, where `restored` makes the value of it."
packed(a::Algebra)::Tuple = (saved(a), a.rounded)
packed(d::Decomposition)::Vector{UInt8} = saved(d)
packed(x::Union{Oracle,Code})::Recipe = recipe_of(x)
packed(r::Recurrence)::Tuple = (r.field, terms_so_far(r))
packed(f::Field)::Tuple = identity_of(f)
function packed(p::Polynomial)::Terms
    return Terms(field_of(p), nvars(p), exponent_words(p.terms), coefficients(p), plain_text(p.terms))
end

restored(::Type{Algebra}, (bytes, rounded)::Tuple) = Algebra(loaded(gor_algebra_load, bytes), rounded)
function restored(::Type{<:Decomposition}, bytes::Vector{UInt8})::Decomposition
    return Decomposition(loaded(gor_decomposition_load, bytes))
end
restored(::Type{<:Union{Oracle,Code}}, r::Recipe)::Closable = follow(r)
restored(::Type{Recurrence}, (field, terms)::Tuple)::Recurrence = Recurrence(terms; field)
restored(::Type{Polynomial}, terms::Terms)::Polynomial = Polynomial(terms)
function restored(::Type{Field}, (kind, p, m, modulus)::Tuple)::Field
    p == 0 || return GF(p, m; modulus)
    return field_for(kind == :rational ? Rational : kind == :real ? Float64 : ComplexF64)
end

# An exception halfway through a message can crash the worker that reads it. So what is closed does
# not throw here: it travels as its fields, and arrives closed.
function Serialization.serialize(s::Serialization.AbstractSerializer, x::Portable)::Nothing
    open = !(x isa Closable) || isopen(x)
    contents = open ? packed(x) : Any[getfield(x, i) for i in 1:nfields(x)]
    Serialization.serialize_type(s, typeof(x))
    Serialization.serialize(s, (open, contents))
    return nothing
end

function Serialization.deserialize(s::Serialization.AbstractSerializer, type::Type{<:Portable})
    open, contents = Serialization.deserialize(s)
    return open ? restored(type, contents) : type(contents...)
end

function Serialization.serialize(s::Serialization.AbstractSerializer, ::Handle)::Nothing
    Serialization.serialize_type(s, Handle)
    return nothing
end

function Serialization.deserialize(::Serialization.AbstractSerializer, ::Type{Handle})::Handle
    return lent(C_NULL)
end
