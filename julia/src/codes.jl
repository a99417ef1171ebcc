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

function word_count(code::Code, words::Words)::Int
    size(words, 1) == length(code) && return size(words, 2)
    throw(
        DimensionMismatch("a column has $(size(words, 1)) symbols, and a codeword $(length(code))")
    )
end

"""
    encode!(code, words; options...)

Encodes each column of a `Matrix{UInt8}` or `Matrix{UInt16}` in place. Each starts with its message.
"""
function encode!(code::Code, words::Words; options...)::Words
    c::Handle, count::Int = code.handle, word_count(code, words)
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
    c::Handle, count::Int = code.handle, word_count(code, words)
    size(something(erased, words)) == size(words) ||
        throw(DimensionMismatch("erased and words differ in size"))
    flags = erased === nothing ? C_NULL : Matrix{UInt8}(erased)
    statuses::Vector{Int32}, corrected::Vector{Csize_t} = zeros(Int32, count), zeros(Csize_t, count)
    with_options(; options...) do o
        if eltype(words) == UInt8
            check(gor_code_decode_u8, c, words, count, flags, o, statuses, corrected)
        else
            check(gor_code_decode_u16, c, words, count, flags, o, statuses, corrected)
        end
    end
    names::Dict{Int32,Symbol} = Dict(status => status_symbol(status) for status in unique(statuses))
    return (; statuses=[names[status] for status in statuses], corrected=Int.(corrected))
end
