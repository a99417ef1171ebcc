# A recurrence that is fed term by term.

"""
    Recurrence(terms=[]; field=Rational)

The shortest recurrence of the terms so far, over an exact field. `push!` and `append!` add terms, and
change nothing if they fail. `length` is the number of terms, and `rank` the order of the recurrence.
[`border_basis`](@ref) gives the algebra so far. Tasks that share one take turns.

    julia> rank(push!(Recurrence([1, 2, 4]), 9, 20))
    3
"""
mutable struct Recurrence <: Closable
    const handle::Handle
    const field::Field
    const lock::ReentrantLock
    busy::Bool
end

function Recurrence(terms::Any=Int[]; field::Union{Field,Type}=Rational)
    over = field_for(field)
    empty = Recurrence(create(gor_recurrence_new, over.handle), over, ReentrantLock(), false)
    return append!(empty, terms)
end

"The result of `body`, since the library lets only one call use a recurrence at a time."
function alone(@nospecialize(body::Function), r::Recurrence)
    @lock r.lock begin
        r.busy && throw(ArgumentError("a Recurrence cannot be used by its own progress function"))
        try
            r.busy = true
            return body()
        finally
            r.busy = false
        end
    end
end

function Base.append!(r::Recurrence, terms::Any; options...)::Recurrence
    closing(to_c(r.field, terms isa AbstractArray ? terms : collect(terms))) do given
        with_options(o -> alone(() -> check(gor_recurrence_push, r, given, o), r); options...)
        count_as!(r.handle.resource, argument_bytes(r) + argument_bytes(given))
    end
    return r
end

Base.push!(r::Recurrence, terms::Any...; options...)::Recurrence = append!(r, Any[terms...]; options...)

Base.length(r::Recurrence)::Int = alone(() -> query(gor_recurrence_len, r), r)
Base.isempty(r::Recurrence)::Bool = length(r) == 0
rank(r::Recurrence)::Int = alone(() -> query(gor_recurrence_order, r), r)

"""
    border_basis(recurrence; options...)

The [`Algebra`](@ref) of the terms that a [`Recurrence`](@ref) has so far. Later terms leave it as it is.
"""
function border_basis(r::Recurrence; options...)::Algebra
    return with_options(o -> Algebra(alone(() -> create(gor_recurrence_algebra, r, o), r)); options...)
end

function terms_so_far(r::Recurrence)::Vector
    return @lock r.lock closing(a -> moments(a, 0:(length(r) - 1)), border_basis(r))
end

Base.copy(r::Recurrence)::Recurrence = Recurrence(terms_so_far(r); field=r.field)
Base.deepcopy_internal(r::Recurrence, copies::IdDict)::Recurrence = get!(() -> copy(r), copies, r)

function Base.show(io::IO, r::Recurrence)::Nothing
    isopen(r) || return print(io, "Recurrence over $(r.field), closed")
    return print(io, "Recurrence of order $(rank(r)) from $(counted(length(r), "term")) over $(r.field)")
end
