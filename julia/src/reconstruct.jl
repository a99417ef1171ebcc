# Rational functions from a black box.

"Whether an exception of a black box, on whichever task or process, comes from a division by zero."
function is_pole(@nospecialize(error), prime::UInt64)::Bool
    error isa Distributed.RemoteException && return is_pole(error.captured, prime)
    error isa CapturedException && return is_pole(error.ex, prime)
    error isa TaskFailedException && return is_pole(error.task.result, prime)
    error isa CompositeException && return all(part -> is_pole(part, prime), error.exceptions)
    # This is invmod(0, prime).
    error isa DomainError && return isequal(error.val, prime) || isequal(error.val, (0, prime))
    return error isa Union{DivideError,LinearAlgebra.SingularException,LinearAlgebra.ZeroPivotException}
end

"The values at a point in the shape that the black box gave them, or `nothing` if it is dropped."
const Values = Union{Array{UInt64},Nothing}

"""
The user's function behind the library's callback. Its first values tell the number of outputs. If that
is not 1 the call is made again, and asks for the same points, so their values are kept for it.
"""
mutable struct BlackBox
    ask::Any
    const modular::Bool
    const batch::Bool
    prime::UInt64
    first::Values
    kept::Union{Tuple{Matrix{BigInt},Vector{Values}},Nothing}
    failure::String
end

"Ends a call that was made for one output, before the black box had shown that it has more."
struct MoreOutputs <: Exception end

outputs(box::BlackBox)::Int = box.first === nothing ? 1 : length(box.first)

"Handles an exception of the black box: it is `nothing` at a pole, and is thrown on otherwise."
function at_pole(box::BlackBox, @nospecialize(error))::Nothing
    is_pole(error, box.prime) || rethrow()
    box.failure = "threw $(nameof(typeof(error)))"
    return nothing
end

function reduced_values(@nospecialize(given), prime::UInt64)::Values
    word(x) = x isa Number ? reduced(x, prime) : throw(ArgumentError(
        "the function returned a $(typeof(x)) where a Residue, an integer or a fraction must be"
    ))
    given === nothing && return nothing
    given isa Union{AbstractArray,Tuple} || return fill(word(given))
    isempty(given) && throw(ArgumentError("the function returned no values; `nothing` drops a point"))
    any(isnothing, given) && return nothing
    words::Vector{UInt64} = UInt64[word(x) for x in (given isa Tuple ? given : vec(given))]
    return given isa Tuple ? words : reshape(words, size(given))
end

"The answers for a batch, whose exception does not say at which column the pole is."
function in_halves(box::BlackBox, columns::Matrix)::Vector{Any}
    count::Int = size(columns, 2)
    given = try
        Some(box.ask(copy(columns)))
    catch error
        at_pole(box, error)
    end
    if given === nothing
        count == 1 && return Any[nothing]
        half::Int = count ÷ 2
        return append!(in_halves(box, columns[:, 1:half]), in_halves(box, columns[:, (half + 1):end]))
    end
    answers = something(given)
    answers isa AbstractMatrix && (answers = eachcol(answers))
    answers isa AbstractVector ||
        throw(ArgumentError("the function must return a vector or a matrix, not a $(typeof(answers))"))
    length(answers) == count || throw(DimensionMismatch(
        "the function returned $(counted(length(answers), "answer")) for $(counted(count, "point"))"
    ))
    return collect(Any, answers)
end

"The values at points that come after their prime."
function probed(box::BlackBox, columns::Matrix{BigInt})::Vector{Values}
    if box.kept !== nothing && box.kept[1] == columns
        found, box.kept = box.kept[2], nothing
        return found
    end
    prime::UInt64 = box.prime = columns[1]
    points::Matrix = box.modular ? columns : Residue[residue(UInt64(x), prime) for x in columns[2:end, :]]
    found = Values[]
    for given in (box.batch ? in_halves(box, points) : box.ask(points))
        try
            push!(found, reduced_values(given, prime))
        catch error
            push!(found, at_pole(box, error))
        end
    end
    return found
end

shape_text(own::Array)::String = ndims(own) == 0 ? "a number" : "$(join(size(own), " × ")) values"

function ask_probes(
    user::Pointer, field::Pointer, points::Pointer, count::Csize_t, out::Ptr{Pointer}, failed::Ptr{UInt8}
)::Int32
    return shielded() do
        box::BlackBox = unsafe_pointer_to_objref(user)
        columns::Matrix{BigInt} = lent_points(field, points, count, true)
        found::Vector{Values} = probed(box, columns)
        if box.first === nothing && !all(isnothing, found)
            box.first = found[findfirst(!isnothing, found)]
            outputs(box) == 1 || (box.kept = (columns, found); throw(MoreOutputs()))
        end
        table::Matrix{UInt64} = zeros(UInt64, outputs(box), count)
        for (k, own) in enumerate(found)
            unsafe_store!(failed, own === nothing, k)
            own === nothing && continue
            size(own) == size(box.first) || throw(DimensionMismatch(
                "the function returned first $(shape_text(box.first)), and then $(shape_text(own))"
            ))
            copyto!(table, (k - 1) * outputs(box) + 1, own)
        end
        answer!(out, field, vec(table), columns)
    end
end

"The numerators and the denominators."
function search(box::BlackBox, field::Field, nvars::Integer, o::Handle)::Vector{Vector{Polynomial}}
    probe::Pointer = @gor_probe_fn ask_probes
    sides = Ref{Pointer}(C_NULL), Ref{Pointer}(C_NULL)
    while true
        try
            user::Pointer = pointer_from_objref(box)
            GC.@preserve box check(gor_reconstruct, field.handle, nvars, outputs(box), probe, user, o, sides...)
            return [polynomials(own(gor_reconstruct, side[])) for side in sides]
        catch error
            error isa MoreOutputs && continue
            error isa GorensteinError && error.status == :not_found && box.first === nothing || rethrow()
            box.prime == 0 && rethrow()
            rethrow(GorensteinError(:not_found, "the function gave no value at any point: it $(box.failure)"))
        end
    end
end

"""
    reconstruct(f, nvars; field=Rational, modular=false, batch=false, workers=nothing, options...)

The rational function behind the black box `f(x1, x2, ...)`, as `(; numerator, denominator)` in lowest
terms, with a monic denominator. If `f` returns an array or a tuple, the result is an array of that shape.

The field is the rationals or `GF(p)`. Either way each coordinate is a [`Residue`](@ref): a rational
function is found from its values modulo primes of 62 bits. With `modular=true` the black box is
`f(p, x1, x2, ...)` of `BigInt`s. Its values are residues, integers or fractions. A point is dropped if
`f` returns `nothing`, divides by zero or meets a singular matrix.

`batch` and `workers` are as for an [`Oracle`](@ref), and a batch may return a matrix with a column for
each point. One that throws for a pole is asked again in halves, which a `nothing` for that point avoids.
The workers need this package, unless `modular=true`.

The same `seed` asks for the same points. `degree` and `max_rank` say at which degree, and at how many terms,
the search may give up with the status `:limit`.

    julia> reconstruct((x, y) -> (x + y) / (x - 2y), 2; order=:lex)
    (numerator = x1 + x2, denominator = x1 - 2*x2)
"""
function reconstruct(
    @nospecialize(f), nvars::Integer;
    field::Union{Field,Type}=Rational, modular::Bool=false, batch::Bool=false, workers::Workers=nothing,
    options...,
)::Union{NamedTuple,Array}
    box::BlackBox = BlackBox(nothing, modular, batch, 0, nothing, nothing, "returned nothing")
    box.ask = batched(f, batch, workers, Base.Fix1(at_pole, box))
    over::Field = field_for(field)
    tops, bottoms = with_options(o -> search(box, over, nvars, o); options...)
    found = [(; numerator, denominator) for (numerator, denominator) in zip(tops, bottoms)]
    return ndims(box.first) == 0 ? only(found) : reshape(found, size(box.first))
end
