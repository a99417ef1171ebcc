# Measured data: samples at any positions, their errors, and several channels.

"A C vector of these numbers as doubles."
function as_doubles(values::AbstractArray, place::Function=i -> place_in(values, i))::Handle
    note_rounding(values)
    return to_c(field_for(all(x -> x isa Real, values) ? Float64 : ComplexF64), values, place)
end

"Positions as the columns of a matrix of doubles. With `signal`, one column is a list of numbers."
function position_matrix(positions::AbstractVecOrMat, signal::Bool)::Matrix{Float64}
    columns = doubles(snapshot(point_matrix(positions)))
    return signal && size(columns, 2) == 1 ? reshape(columns, 1, :) : columns
end

"The result of `body`, where a failure names a position by its column."
function naming_positions(@nospecialize(body::Function), columns::Matrix{Float64})
    n = size(columns, 1)
    place(i::Int) = (n == 1 ? "" : "coordinate $(mod1(i, n)) of ") * "position $(cld(i, n))"
    return naming(body, r"positions\[\d+\]", place)
end

function samples_handle(columns::Matrix{Float64}, values::Handle)::Handle
    return naming_positions(columns) do
        create(gor_oracle_from_samples, size(columns, 1), vec(columns), values)
    end
end

"""
    oracle_from_samples(positions, values; field)

Floating-point values at any positions, which are counted in steps: numbers, tuples or the columns
of a matrix. The model is Σ w_j exp(t ⋅ log ξ_j), so the weights are those at position 0. A value
that is `missing` is left out.
"""
function oracle_from_samples(
    positions::AbstractVecOrMat, values::AbstractVecOrMat; field::FieldChoice=nothing
)::Oracle
    columns, kept = position_matrix(positions, length(values) > 1), vec(snapshot(values))
    n::Int, count::Int = size(columns)
    count == length(kept) || throw(DimensionMismatch(
        "there are $(counted(count, "position")) for $(counted(length(kept), "value"))"
    ))
    known = findall(!ismissing, kept)
    over = field_for(something(field, Measured), kept[known])
    given = to_c(over, kept[known], i -> place_in(values, known[i]))
    handle = closing(given -> samples_handle(columns[:, known], given), given)
    return Oracle(handle, over, n, recipe(oracle_from_samples, columns, kept; field))
end

"""
    oracle_from_channels(channels; field)

Several sequences with one algebra. Each is an [`Oracle`](@ref), or what one is made of. A matrix has a
channel in each column. Integers and fractions are exact, unless a channel has floating-point numbers.
"""
function oracle_from_channels(channels::Any; field::FieldChoice=nothing)::Oracle
    given = Any[own isa Base.Generator ? collect(own) : own for own in channels]
    choice = field === nothing && !all(has_exact_values, given) ? Measured : field
    return joined((as_channel(own, choice) for own in given)...)
end

function oracle_from_channels(
    channels::AbstractMatrix{<:Union{Number,Missing}}; field::FieldChoice=nothing
)::Oracle
    return oracle_from_channels(eachcol(channels); field)
end

has_exact_values(oracle::Oracle)::Bool = is_exact(oracle.field)
has_exact_values(table::Any)::Bool = all_are(Union{Exact,Missing}, (values(table),))

as_channel(table::Any, field::FieldChoice)::Oracle = Oracle(table; field)
function as_channel(oracle::Oracle, field::FieldChoice)::Oracle
    field === Measured && return measured(oracle)
    (field === nothing || field_for(field) == oracle.field) && return oracle
    infers_field(oracle.recipe) ||
        throw(ArgumentError("a channel is over $(oracle.field), and not over $field"))
    return follow(recipe_of(oracle), field)
end

function joined(@nospecialize(channels::Oracle...))::Oracle
    all = Oracle[channels...]
    if any(own -> own.field.kind == :complex, all)
        map!(own -> own.field.kind == :real ? follow(recipe_of(own), ComplexF64) : own, all, all)
    end
    handle::Handle = holding(all) do
        pointers = Pointer[own.handle.resource.pointer for own in all]
        create(gor_oracle_from_channels, pointers, length(pointers))
    end
    made = Recipe(joined, Any[own.recipe for own in all], Dict())
    return Oracle(handle, all[1].field, all[1].nvars, made, Ref{Any}(all))
end

"""
    with_errors(oracle, deviations)

The same values as floating-point data, with a standard deviation for each, in the order in which they
were given and channel after channel. A `missing` value has none, or one that is `missing` too. The
deviations count up to a common factor, which the fit estimates.
"""
function with_errors(oracle::Oracle, deviations::AbstractArray)::Oracle
    data, kept = measured(oracle), snapshot(deviations)
    known = findall(!ismissing, vec(kept))
    place(i::Int) = "deviations" * place_in(deviations, known[i])
    given = as_doubles(kept[known], place)
    handle = naming(() -> create(gor_oracle_with_errors, data, given), r"deviations\[\d+\]", place)
    return Oracle(handle, data.field, data.nvars, recipe(with_errors, data.recipe, kept))
end

"""
    with_covariance(oracle, covariance)

As [`with_errors`](@ref), with a Hermitian matrix that has a row and a column for each value.
"""
function with_covariance(oracle::Oracle, covariance::AbstractMatrix)::Oracle
    allequal(size(covariance)) ||
        throw(DimensionMismatch("a covariance of size $(size(covariance)) is not square"))
    data, kept = measured(oracle), snapshot(covariance)
    handle = closing(given -> create(gor_oracle_with_covariance, data, given), as_doubles(kept))
    return Oracle(handle, data.field, data.nvars, recipe(with_covariance, data.recipe, kept))
end

"""
    channel_count(algebra)

The number of sequences that share the algebra. Calls that need one take the first.
"""
channel_count(a::Algebra)::Int = query(gor_algebra_channels, a)

"""
    channel_algebra(algebra, k)

The same algebra with the moments of channel `k`, counted from 1. It decomposes into the same
points, in the same order.
"""
function channel_algebra(a::Algebra, k::Integer)::Algebra
    k in 1:channel_count(a) ||
        throw(ArgumentError("there is no channel $k among $(channel_count(a))"))
    return Algebra(create(gor_algebra_channel, a, k - 1), a.rounded)
end
