# Error-correcting codes.

"""
    Code

A linear code over a finite field, with its decoder. `length(code)` is its length.
"""
struct Code <: Closable
    handle::Handle
    field::Field
    recipe::Recipe
end

Code(h::Handle, recipe::Recipe) = Code(h, Field(create(gor_code_field, h)), recipe)

Base.:(==)(a::Code, b::Code)::Bool = a.recipe == b.recipe
Base.hash(code::Code, seed::UInt)::UInt = hash(identity_of(code.recipe), seed)

"""
    reed_solomon_code(field, length, dimension; generator, first_root, options...)

The words, `word[1]` the top coefficient, that vanish at `generator^(first_root + j)` for
`0 ≤ j < length - dimension`. A codeword starts with its message.
"""
function reed_solomon_code(
    field::Field, length::Integer, dimension::Integer;
    generator::Integer, first_root::Integer, options...
)::Code
    handle = with_options(; options...) do o
        create(gor_code_reed_solomon_with, field.handle, length, dimension, generator, first_root, o)
    end
    return Code(handle, recipe(reed_solomon_code, field, length, dimension; generator, first_root))
end

"""
    ccsds_code(length=255, dimension=223)

The Reed–Solomon code of CCSDS, on symbols in its dual basis.
"""
function ccsds_code(length::Integer=255, dimension::Integer=223)::Code
    return Code(create(gor_code_ccsds, length, dimension), recipe(ccsds_code, length, dimension))
end

"""
    bch_code(field, length, errors; options...)

The binary BCH code whose words vanish at a, a², ..., a^(2 errors), with a the element 2 of `field`,
a `GF(2, m)`. Its words are over `GF(2)`, and start with their message.
"""
function bch_code(field::Field, length::Integer, errors::Integer; options...)::Code
    handle = with_options(o -> create(gor_code_bch, field.handle, length, errors, o); options...)
    return Code(handle, recipe(bch_code, field, length, errors))
end

"""
    evaluation_code(field, points, dimension; options...)

The values at distinct points of the polynomials of degree below `dimension`. A message holds the
coefficients, the constant term first.
"""
function evaluation_code(field::Field, points::AbstractVector, dimension::Integer; options...)::Code
    xi::Handle = to_c(field, points)
    handle = with_options(o -> create(gor_code_evaluation, xi, dimension, o); options...)
    return Code(handle, recipe(evaluation_code, field, snapshot(points), dimension))
end

"""
    code_from_points(field, points, checks; options...)

The words w with Σ w_j ξ_j^α = 0 for each exponent α in `checks`.
"""
function code_from_points(
    field::Field, points::AbstractVecOrMat, checks::AbstractVector; options...
)::Code
    n::Int, xi::Handle = points_to_c(field, points)
    words::Vector{UInt32} = flat(checks, n)
    handle = with_options(; options...) do o
        create(gor_code_from_points, n, xi, words, length(checks), o)
    end
    kept = snapshot(point_matrix(points)), tuples(words, n)
    return Code(handle, recipe(code_from_points, field, kept...))
end

"""
    hermitian_code(field, dimension; options...)

The one-point code of length q³ on the Hermitian curve over the field of q² elements.
"""
function hermitian_code(field::Field, dimension::Integer; options...)::Code
    handle = with_options(o -> create(gor_code_hermitian, field.handle, dimension, o); options...)
    return Code(handle, recipe(hermitian_code, field, dimension))
end

Base.length(code::Code)::Int = query(gor_code_length, code)

"""
    dimension(code)

The number of symbols in a message.
"""
dimension(code::Code)::Int = query(gor_code_dimension, code)

"""
    designed_distance(code)

A proven lower bound d on the minimum distance: e errors and s erasures are corrected if 2e + s < d.
"""
function designed_distance(code::Code)::Int
    return query(gor_code_distance, code)
end

"""
    radius(code)

A proven lower bound on the number of errors that the decoder corrects.
"""
radius(code::Code)::Int = query(gor_code_radius, code)

function Base.show(io::IO, code::Code)::Nothing
    isopen(code) || return print(io, "Code over $(code.field), closed")
    sizes::String = "$(length(code)), $(dimension(code)), ≥$(designed_distance(code))"
    return print(io, "[$sizes] code over $(code.field)")
end

"""
    encode(code, message; options...)

The codeword of a message.
"""
function encode(code::Code, message::AbstractVector; options...)::Vector
    given::Handle = to_c(code.field, message)
    return with_options(; options...) do o
        take(create(gor_code_encode_with, code.handle, given, o))
    end
end

"""
    message(code, codeword; options...)

The message of a codeword.
"""
function message(code::Code, codeword::AbstractVector; options...)::Vector
    word::Handle = to_c(code.field, codeword)
    return with_options(; options...) do o
        take(create(gor_code_message, code.handle, word, o))
    end
end

"A received word for C, and its erased positions from 0."
function received_word(
    code::Code, word::AbstractVector, erasures::AbstractVector
)::Tuple{Handle,Vector{Csize_t}}
    Base.require_one_based_indexing(word)
    checkbounds(word, erasures)
    return to_c(
        code.field, coalesce.(word, 0)
    ), [eachindex(word)[erasures]; findall(ismissing, word)] .- 1
end

"""
    decode(code, received; erasures=[], options...)

The codeword near a received word, or a `GorensteinError` with the status `:undecodable`. Symbols
that are `missing`, or whose positions are in `erasures`, are erased.
"""
function decode(
    code::Code, received::AbstractVector; erasures::AbstractVector=Int[], options...
)::Vector
    word::Handle, erased::Vector{Csize_t} = received_word(code, received, erasures)
    return with_options(; options...) do o
        take(create(gor_code_decode, code.handle, word, erased, length(erased), o))
    end
end

"""
    correct(code, received; erasures=[], options...) -> (; codeword, positions)

As [`decode`](@ref), with the positions of the errors and the erasures.
"""
function correct(
    code::Code, received::AbstractVector; erasures::AbstractVector=Int[], options...
)::NamedTuple
    word::Handle, erased::Vector{Csize_t} = received_word(code, received, erasures)
    positions::Vector{Csize_t}, count::Ref{Csize_t} = zeros(Csize_t, length(code)), Ref{Csize_t}(0)
    out::Ref{Pointer} = Ref{Pointer}(C_NULL)
    with_options(; options...) do o
        check(
            gor_code_correct, code.handle, word, erased, length(erased), o, out,
            positions, length(positions), count,
        )
    end
    codeword = take(own(gor_code_correct, out[]))
    return (; codeword, positions=Int.(positions[1:count[]]) .+ 1)
end

const Words = Union{Matrix{UInt8},Matrix{UInt16}}

"The number of columns, each of which must have so many `symbols`."
function word_count(words::AbstractVecOrMat, symbols::Integer, what::String="a codeword")::Int
    size(words, 1) == symbols && return size(words, 2)
    throw(DimensionMismatch("a column has $(size(words, 1)) symbols, and $what $symbols"))
end

function erasure_flags(erased::Union{AbstractVecOrMat{Bool},Nothing}, words::AbstractVecOrMat)
    erased === nothing && return C_NULL
    size(erased) == size(words) || throw(DimensionMismatch("erased and words differ in size"))
    return Array{UInt8}(erased)
end

"What became of each word, after `call(options, statuses, corrected)`."
function word_outcomes(@nospecialize(call::Function), shape::Dims; options...)::NamedTuple
    statuses::Array{Int32}, corrected::Array{Csize_t} = zeros(Int32, shape), zeros(Csize_t, shape)
    with_options(o -> call(o, statuses, corrected); options...)
    names::Dict{Int32,Symbol} = Dict(status => status_symbol(status) for status in unique(statuses))
    return (; statuses=[names[status] for status in statuses], corrected=Int.(corrected))
end

"""
    encode!(code, words; options...)

Encodes each column of a `Matrix{UInt8}` or `Matrix{UInt16}` in place. Each starts with its message.
"""
function encode!(code::Code, words::Words; options...)::Words
    c::Handle, count::Int = code.handle, word_count(words, length(code))
    with_options(; options...) do o
        if eltype(words) == UInt8
            check(gor_code_encode_u8, c, words, count, o)
        else
            check(gor_code_encode_u16, c, words, count, o)
        end
    end
    return words
end

"""
    decode!(code, words; erased=nothing, options...) -> (; statuses, corrected)

Decodes each column of a `Matrix{UInt8}` or `Matrix{UInt16}` in place; `erased` is a Boolean matrix
of the same size. Each word's status is `:ok`, `:undecodable` or `:invalid_argument` (a symbol
outside the field), and `corrected` counts its errors and erasures. A word that fails is unchanged.
"""
function decode!(
    code::Code, words::Words; erased::Union{AbstractMatrix{Bool},Nothing}=nothing, options...
)::NamedTuple
    c::Handle, count::Int = code.handle, word_count(words, length(code))
    flags = erasure_flags(erased, words)
    return word_outcomes((count,); options...) do o, statuses, corrected
        if eltype(words) == UInt8
            check(gor_code_decode_u8, c, words, count, flags, o, statuses, corrected)
        else
            check(gor_code_decode_u16, c, words, count, flags, o, statuses, corrected)
        end
    end
end

"One word, or one in each column."
const Bytes = Union{Vector{UInt8},Matrix{UInt8}}

function frame_count(code::Code, frames::Bytes, depth::Integer)::Int
    return word_count(frames, widemul(depth, length(code)), "a frame of depth $depth")
end

"""
    encode_interleaved!(code, frames, depth; options...)

Encodes a frame of `depth` words in place, or one in each column. Its words take turns, byte by
byte, so it starts with its `depth * dimension(code)` bytes of data.
"""
function encode_interleaved!(code::Code, frames::Bytes, depth::Integer; options...)::Bytes
    count::Int = frame_count(code, frames, depth)
    with_options(; options...) do o
        check(gor_code_encode_interleaved, code.handle, frames, count, depth, o)
    end
    return frames
end

"""
    decode_interleaved!(code, frames, depth; erased=nothing, options...) -> (; statuses, corrected)

As [`decode!`](@ref), for such frames. The results have `depth` entries for each, one for each word.
"""
function decode_interleaved!(
    code::Code, frames::Bytes, depth::Integer;
    erased::Union{AbstractVecOrMat{Bool},Nothing}=nothing, options...
)::NamedTuple
    c::Handle, count::Int = code.handle, frame_count(code, frames, depth)
    flags = erasure_flags(erased, frames)
    return word_outcomes((Int(depth), size(frames)[2:end]...); options...) do o, statuses, corrected
        check(gor_code_decode_interleaved, c, frames, count, depth, flags, o, statuses, corrected)
    end
end

function bit_constant(order::Symbol)::Int32
    order == :msb && return GOR_BITS_MSB_FIRST
    order == :lsb && return GOR_BITS_LSB_FIRST
    throw(ArgumentError("bit_order is $(repr(order)); it must be :msb or :lsb"))
end

packed_count(code::Code, words::Bytes)::Int = word_count(words, cld(length(code), 8), "a packed word")
data_count(code::Code, data::Bytes)::Int = word_count(data, cld(dimension(code), 8), "a packed message")
parity_size(code::Code, data::Bytes)::Dims = (cld(length(code) - dimension(code), 8), size(data)[2:end]...)

"""
    encode_packed!(code, words; bit_order=:msb, options...)

Encodes a word of a BCH code in place, or one in each column, with eight bits in a byte. It starts
with the bits of its message. With `:lsb`, the first bit of each byte is its least significant one.
"""
function encode_packed!(code::Code, words::Bytes; bit_order::Symbol=:msb, options...)::Bytes
    count::Int, order::Int32 = packed_count(code, words), bit_constant(bit_order)
    with_options(o -> check(gor_code_encode_packed, code.handle, words, count, order, o); options...)
    return words
end

"""
    decode_packed!(code, words; bit_order=:msb, options...) -> (; statuses, corrected)

As [`decode!`](@ref), for such words.
"""
function decode_packed!(code::Code, words::Bytes; bit_order::Symbol=:msb, options...)::NamedTuple
    count::Int, order::Int32 = packed_count(code, words), bit_constant(bit_order)
    return word_outcomes((count,); options...) do o, statuses, corrected
        check(gor_code_decode_packed, code.handle, words, count, order, o, statuses, corrected)
    end
end

"""
    encode_split(code, data; bit_order=:msb, options...)

The parity bytes of a message of a BCH code, or of one in each column, with eight bits in a byte.
"""
function encode_split(code::Code, data::Bytes; bit_order::Symbol=:msb, options...)::Bytes
    count::Int, order::Int32 = data_count(code, data), bit_constant(bit_order)
    parity::Bytes = zeros(UInt8, parity_size(code, data))
    with_options(; options...) do o
        check(gor_code_encode_split, code.handle, data, parity, count, order, o)
    end
    return parity
end

"""
    decode_split!(code, data, parity; bit_order=:msb, options...) -> (; statuses, corrected)

As [`decode!`](@ref), for such data and their parity. It corrects both.
"""
function decode_split!(
    code::Code, data::Bytes, parity::Bytes; bit_order::Symbol=:msb, options...
)::NamedTuple
    count::Int, order::Int32 = data_count(code, data), bit_constant(bit_order)
    size(parity) == parity_size(code, data) ||
        throw(DimensionMismatch("parity has the size $(size(parity)), not $(parity_size(code, data))"))
    return word_outcomes((count,); options...) do o, statuses, corrected
        check(gor_code_decode_split, code.handle, data, parity, count, order, o, statuses, corrected)
    end
end
