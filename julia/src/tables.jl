# Arrays and dictionaries as oracles: which value stands at which position.

function Oracle(array::AbstractArray; field::FieldChoice=nothing)
    # A side of 1 shows nothing of its variable, so a matrix of one column is a signal.
    kept = all(==(1), size(array)) ? collect(1:ndims(array)) : findall(!=(1), size(array))
    offset = Base.has_offset_axes(array)
    if offset || any(ismissing, array)
        known = [at for at in CartesianIndices(array) if !ismissing(array[at])]
        positions = [at[axis] - !offset for axis in kept, at in known]
        return placed(positions, [array[at] for at in known], known; field)
    end
    return grid(snapshot(array), kept; field)
end

Oracle(terms::Union{Tuple,Base.Generator}; field::FieldChoice=nothing) = Oracle(collect(terms); field)

function Oracle(table::AbstractDict; field::FieldChoice=nothing)
    known = [key for (key, value) in table if !ismissing(value)]
    places = [key isa CartesianIndex ? Tuple(key) : key for key in known]
    for at in places
        at isa Union{Real,Tuple,AbstractVector} && all(x -> x isa Real, at) ||
            throw(ArgumentError("the key $(repr(at)) is no position"))
        length(at) == length(places[1]) ||
            throw(ArgumentError("the keys $(places[1]) and $at differ in length"))
    end
    return placed(point_matrix(places), [table[key] for key in known], known; field)
end

"The oracle of a whole array, with a variable for each of the `kept` dimensions."
function grid(array::AbstractArray, kept::Vector{Int}; field::FieldChoice)::Oracle
    over = field_for(length(kept) == 1 ? for_sequence(field, vec(array)) : field, array)
    shape = Csize_t[size(array, axis) for axis in kept]
    handle = closing(to_c(over, array)) do values
        create(gor_oracle_from_grid, length(kept), shape, values)
    end
    return Oracle(handle, over, length(kept), recipe(grid, array, kept; field))
end

"The oracle of values at the columns of `positions`, which the caller knows by these `keys`."
function placed(positions::Matrix, values::Vector, keys::Vector; field::FieldChoice)::Oracle
    isempty(values) && throw(ArgumentError("there is no moment; the one at exponent 0 is needed"))
    n = size(positions, 1)
    order = n == 1 ? sortperm(vec(positions)) : Int[]
    whole = all(isinteger, positions)
    choice = positions[order] == 0:(length(values) - 1) ? for_sequence(field, values[order]) : field
    over = field_for(whole ? choice : something(field, Measured), values)
    given = to_c(over, values, i -> index_text(keys[i]))
    # In an exact table, the moment at position 0 may be a hole like any other.
    starts = any(iszero, eachcol(positions)) || is_exact(over) && iszero(minimum(positions; dims=2))
    handle = if whole && all(>=(0), positions) && starts
        create(gor_oracle_from_table, n, flat(eachcol(Int.(positions)), n), given)
    elseif !is_exact(over)
        samples_handle(doubles(positions), given)
    elseif whole
        moved_to_origin(Int.(positions), given)
    else
        throw(ArgumentError("over $over each position must be an integer"))
    end
    close(given)
    return Oracle(handle, over, n, recipe(placed, positions, values, keys; field))
end

"""
The table of the same shape at position 0 of the sequence that has exact values at other positions.
`moments` finds terms only further on, so an axis that starts past 0 is read from its end.
"""
function moved_to_origin(positions::Matrix{Int}, given::Handle)::Handle
    n, low, high = size(positions, 1), minimum(positions; dims=2), maximum(positions; dims=2)
    as_read(at::Matrix{Int}) = ifelse.(low .> 0, high .- at, at .- low)
    table(at::Matrix{Int}, values::Handle) = create(gor_oracle_from_table, n, flat(eachcol(at), n), values)
    solved(oracle::Handle) = with_options(o -> Algebra(create(gor_border_basis, oracle, o)))
    any(iszero, eachcol(as_read(positions))) && any(iszero, eachcol(positions .- low)) ||
        throw(GorensteinError(:invalid_argument, "the table lacks the moment of exponent 0, " *
            "and has no corner from which to find it"))
    read = solved(table(as_read(positions), given))
    isunique(read) || throw(GorensteinError(:insufficient_moments,
        "the table does not start at position 0, and is too small to determine the moments there"))
    values = moments(read, collect(eachcol(as_read(positions .- low))))
    moved = table(positions .- low, to_c(read.field, values))
    found = solved(moved)
    isunique(found) && rank(found) == rank(read) || throw(GorensteinError(:domain,
        "the table does not start at position 0, and its recurrence cannot be run both ways"))
    return moved
end
