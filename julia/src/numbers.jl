# Numbers on their way to and from C vectors.

number_text(x::Rational)::String = "$(big(numerator(x)))/$(big(denominator(x)))"
number_text(x::Integer)::String = string(big(x))
number_text(x::AbstractString)::String = x

fits(::Type{T}) where {T} = x -> x isa Integer && typemin(T) <= x <= typemax(T)

"Appends the bytes of `abs(x)`, one for 0, from the least significant, and returns how many."
function append_bytes!(bytes::Vector{UInt8}, x::BigInt)::Int
    start::Int, count::Int = length(bytes), cld(Base.GMP.MPZ.sizeinbase(x, 2), 8)
    # GMP copies whole words quickly, and single bytes slowly. For 0 it writes nothing.
    resize!(bytes, start + 8 * cld(count, 8))[start + 1] = 0
    GC.@preserve bytes @ccall Base.GMP.libgmp.__gmpz_export(
        pointer(bytes, start + 1)::Ptr{UInt8}, C_NULL::Ptr{Csize_t}, (-1)::Cint, 8::Csize_t,
        (-1)::Cint, 0::Csize_t, x::Ref{BigInt},
    )::Pointer
    resize!(bytes, start + count)
    return count
end

"The integer whose `abs(size)` bytes follow the first `start`."
function integer_at(bytes::Vector{UInt8}, start::Int, size::Int64)::BigInt
    x = BigInt()
    GC.@preserve bytes @ccall Base.GMP.libgmp.__gmpz_import(
        x::Ref{BigInt}, abs(size)::Csize_t, (-1)::Cint, 1::Csize_t, 0::Cint, 0::Csize_t,
        pointer(bytes, start + 1)::Ptr{UInt8},
    )::Cvoid
    return size < 0 ? Base.GMP.MPZ.neg!(x) : x
end

"A C vector of integers and fractions of any size."
function fractions_to_c(field::Field, values::Any)::Handle
    sizes::Vector{Int64}, bytes::Vector{UInt8} = Int64[], UInt8[]
    for x in values
        top::Int = append_bytes!(bytes, big(numerator(x)))
        bottom::Int = isone(denominator(x)) ? 0 : append_bytes!(bytes, big(denominator(x)))
        push!(sizes, signbit(x) ? -top : top, bottom)
    end
    return create(gor_vec_from_bytes, field.handle, sizes, bytes, length(sizes) ÷ 2)
end

function fractions_from_c(v::Handle)::Vector{Rational{BigInt}}
    sizes = Matrix{Int64}(undef, 2, gor_vec_len(v))
    bytes::Vector{UInt8} = buffer(UInt8, gor_vec_get_bytes, v, sizes)
    values = Vector{Rational{BigInt}}(undef, size(sizes, 2))
    start::Int = 0
    for (i, (top, bottom)) in enumerate(eachcol(sizes))
        below::BigInt = bottom == 0 ? big(1) : integer_at(bytes, start + abs(top), bottom)
        # They are in lowest terms, so `//` would only spend a gcd.
        values[i] = Base.unsafe_rational(integer_at(bytes, start, top), below)
        start += abs(top) + bottom
    end
    return values
end

"How the caller would index the value that comes at place `i` of an iteration."
function place_in(values::AbstractArray, i::Int)::String
    return index_text(first(Iterators.drop(CartesianIndices(values), i - 1)))
end
place_in(values::Base.ValueIterator, i::Int)::String = index_text(collect(keys(values.dict))[i])
place_in(::Any, i::Int)::String = index_text(i)

"A C vector of the values, in the order of their iteration. A failure names `place(i)` of a value."
function to_c(field::Field, @nospecialize(values), @nospecialize(place::Function))::Handle
    return naming(() -> vector_of(field, values), r"^index \d+", i -> "the value at $(place(i))")
end

to_c(field::Field, @nospecialize(values))::Handle = to_c(field, values, i -> place_in(values, i))

"As `to_c`, for a field that the values had no part in choosing."
function operand(field::Field, @nospecialize(values))::Handle
    is_exact(field) || note_rounding(values)
    return to_c(field, values)
end

function vector_of(field::Field, values::BitArray)::Handle
    bytes::Vector{UInt8} = reinterpret(UInt8, htol.(values.chunks))
    return create(gor_vec_from_bits, field.handle, bytes, length(values))
end

function vector_of(field::Field, values::Any)::Handle
    f::Handle, n::Int = field.handle, length(values)
    copy_as(type::Type)::Vector = collect(type, Iterators.take(values, n))
    if all(fits(UInt64), values)
        words::Vector{UInt64} = copy_as(UInt64)
        return create(gor_vec_from_u64, f, words, n)
    elseif field.kind != :extension && all(fits(Int64), values)
        integers::Vector{Int64} = copy_as(Int64)
        return create(gor_vec_from_i64, f, integers, n)
    elseif all(x -> x isa Union{Integer,Rational}, values)
        return fractions_to_c(field, values)
    elseif all(x -> x isa Exact, values)
        texts::Vector{String} = vec([number_text(x) for x in values])
        return create(gor_vec_from_str, f, texts, n)
    elseif field.kind == :rational && any(x -> x isa Real && is_long(x), values)
        return vector_of(field, Any[as_fraction(x) for x in values])
    elseif all(x -> x isa Real, values)
        reals::Vector{Float64} = copy_as(Float64)
        return create(gor_vec_from_f64, f, reals, n)
    elseif all(x -> x isa Number, values)
        pairs::Vector{ComplexF64} = copy_as(ComplexF64)
        return create(gor_vec_from_c64, f, pairs, n)
    end
    throw(ArgumentError("$(repr(first(x for x in values if !(x isa Number)))) is not a number"))
end

field_of(v::Handle)::Field = Field(create(gor_vec_field, v))

"The elements of a C vector."
function from_c(v::Handle)::Vector
    field::Field = field_of(v)
    field.kind == :real && return buffer(Float64, gor_vec_get_f64, v)
    field.kind == :complex && return buffer(ComplexF64, gor_vec_get_c64, v)
    field.kind == :rational && return fractions_from_c(v)
    return Vector{eltype(field)}(buffer(UInt64, gor_vec_get_u64, v))
end

"The elements of a new C vector, which is then freed."
take(v::Handle)::Vector = closing(from_c, v)
