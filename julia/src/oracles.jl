# Sources of moments.

"""
    Oracle(array; field)
    Oracle(dictionary; field)
    Oracle(f, nvars; field, batch=false, workers=nothing)

A source of moments σ_α.

- In an array of any dimension, `array[1, 1]` is σ_(0,0). A `missing` moment is unknown.
- A dictionary maps exponents (tuples, or integers in one variable) to moments.
- `f(α1, α2, ...)` gives one moment, and is asked for each once in a run. With `batch=true` it takes
  a matrix with one exponent in each column, and returns a vector. With `workers=workers()` the
  moments of a batch are computed on those processes of `Distributed`.
"""
struct Oracle <: Closable
    handle::Handle
    field::Field
    nvars::Int
    callback::Ref{Any}  # C has its address, so it lives as long as the handle
end

Oracle(
    handle::Handle, field::Field, nvars::Integer
) = Oracle(handle, field, nvars, Ref{Any}(nothing))

# A copy shares the library's oracle, so it must keep that very callback alive.
function Base.deepcopy_internal(oracle::Oracle, copies::IdDict)::Oracle
    handle = Base.deepcopy_internal(oracle.handle, copies)
    return Oracle(handle, oracle.field, oracle.nvars, oracle.callback)
end

nvars(oracle::Oracle)::Int = oracle.nvars

function Base.show(io::IO, oracle::Oracle)::Nothing
    return print(io, "Oracle in $(counted(oracle.nvars, "variable")) over $(oracle.field)")
end

function Oracle(array::AbstractArray; field::FieldChoice=nothing)
    if any(ismissing, array)
        places = CartesianIndices(array)
        known = [at for at in places if !ismissing(array[at])]
        exponents = [Tuple(at - first(places)) for at in known]
        return listed(exponents, [array[at] for at in known], field)
    end
    over::Field = field_for(field, array)
    shape::Vector{Csize_t} = collect(size(array))
    values::Handle = to_c(over, array)
    n::Int = ndims(array)
    handle = create(gor_oracle_from_grid, n, shape, values)
    return Oracle(handle, over, n)
end

Oracle(table::AbstractDict; field::FieldChoice=nothing) = listed(keys(table), values(table), field)

"The table with these moments at these exponents, in their order."
function listed(exponents::Any, moments::Any, field::FieldChoice)::Oracle
    isempty(moments) && throw(ArgumentError("there is no moment; the one at exponent 0 is needed"))
    over::Field = field_for(field, moments)
    n::Int = length(first(exponents))
    words::Vector{UInt32} = flat(exponents, n)
    given::Handle = to_c(over, moments)
    handle = create(gor_oracle_from_table, n, words, given)
    return Oracle(handle, over, n)
end

const Workers = Union{AbstractVector{<:Integer},Distributed.AbstractWorkerPool,Nothing}

"A function from a matrix to the values of the user's `f` at its columns."
function batched(f::Any, batch::Bool, workers::Workers)::Any
    if workers === nothing
        return batch ? f : columns -> [f(column...) for column in eachcol(columns)]
    end
    batch && throw(ArgumentError("batch and workers exclude each other"))
    isempty(workers isa AbstractVector ? workers : Distributed.workers(workers)) &&
        throw(ArgumentError("workers is empty"))
    pool = workers isa AbstractVector ? Distributed.WorkerPool(Vector{Int}(workers)) : workers
    # Only Base's types go to the workers, so they need not load this package.
    return columns -> Distributed.pmap(splat(f), pool, collect.(eachcol(columns)))
end

"Stores a callback's answer where the library takes it over."
function answer!(out::Ptr{Pointer}, field::Pointer, values::Any)::Bool
    unsafe_store!(out, surrender!(to_c(Field(lent(field)), values)))
    return true
end

function ask_moments(
    user::Pointer, field::Pointer, words::Ptr{UInt32}, count::Csize_t, out::Ptr{Pointer}
)::Int32
    return shielded() do
        ask, n::Int = unsafe_pointer_to_objref(user)[]
        answer!(out, field, ask(Matrix{Int}(unsafe_wrap(Array, words, (n, Int(count))))))
    end
end

"The moments of `ask`, without asking again for the one at exponent 0."
function knowing(ask::Any, origin::Any)::Function
    return function (exponents::Matrix{Int})
        others::BitVector = any.(!iszero, eachcol(exponents))
        all(others) && return ask(exponents)
        values::Vector{Any} = fill(origin, length(others))
        any(others) && (values[others] = ask(exponents[:, others]))
        return values
    end
end

function Oracle(
    f::Any, nvars::Integer; field::FieldChoice=nothing, batch::Bool=false, workers::Workers=nothing
)
    nvars > 0 || throw(ArgumentError("nvars is $nvars; at least one variable is needed"))
    ask = batched(f, batch, workers)
    if field === nothing
        origin = only(ask(zeros(Int, nvars, 1)))
        field, ask = field_for(nothing, [origin]), knowing(ask, origin)
    end
    over::Field = field_for(field)
    callback::Ref{Any} = Ref{Any}((ask, nvars))
    user::Pointer = pointer_from_objref(callback)
    moments::Pointer = @gor_moment_fn ask_moments
    handle = create(gor_oracle_from_callback, over.handle, nvars, moments, user)
    return Oracle(handle, over, nvars, callback)
end

"""
    within_grid(oracle, sides)

The same moments, which end at these sides, as those of a function over an array do. Nothing outside
the box is asked for.
"""
function within_grid(oracle::Oracle, sides::Any)::Oracle
    length(sides) == oracle.nvars || throw(DimensionMismatch(
        "there are $(counted(length(sides), "side")) for $(counted(oracle.nvars, "variable"))"
    ))
    all(>=(0), sides) || throw(ArgumentError("the sides are $sides; none can be negative"))
    handle = create(gor_oracle_within_grid, oracle.handle, Csize_t[sides...])
    return Oracle(handle, oracle.field, oracle.nvars, oracle.callback)
end

"""
    oracle_from_degree(values, nvars, degree; field)

All the moments of total degree `degree` or less, in the order of [`monomials`](@ref).
"""
function oracle_from_degree(
    values::AbstractVector, nvars::Integer, degree::Integer; field::FieldChoice=nothing
)::Oracle
    over::Field = field_for(field, values)
    given::Handle = to_c(over, values)
    handle = create(gor_oracle_from_degree, nvars, degree, given)
    return Oracle(handle, over, nvars)
end

"Points as the columns of a matrix, from such a matrix or from a vector of tuples or numbers."
point_matrix(points::AbstractMatrix)::AbstractMatrix = points
function point_matrix(points::AbstractVector)::AbstractMatrix
    allequal(map(length, points)) || throw(ArgumentError("the points differ in length"))
    n::Int = isempty(points) ? 1 : length(first(points))
    return reshape([x for point in points for x in point], n, :)
end

"The number of variables and a C vector of the points, over a field that holds `more` as well."
function points_to_c(field::FieldChoice, points::AbstractVecOrMat, more::Any...)::Tuple{Int,Handle}
    columns::AbstractMatrix = point_matrix(points)
    return size(columns, 1), to_c(field_for(field, columns, more...), columns)
end

"""
    oracle_from_points(points, weights=nothing; field)

The moments Σ w_j ξ_j^α. The points are the columns of a matrix, or a vector of tuples.
"""
function oracle_from_points(
    points::AbstractVecOrMat, weights::Union{AbstractVector,Nothing}=nothing;
    field::FieldChoice=nothing,
)::Oracle
    n::Int, xi::Handle = points_to_c(field, points, something(weights, Int[]))
    over::Field = field_of(xi)
    w = weights === nothing ? C_NULL : to_c(over, weights)
    return Oracle(create(gor_oracle_from_points, n, xi, w), over, n)
end

"""
    moments(source, exponents; options...)

The moments at these exponents. An [`Algebra`](@ref) has them all, also far outside its table.
"""
function moments(oracle::Oracle, exponents::AbstractArray; options...)::Array
    words::Vector{UInt32} = flat(exponents, oracle.nvars)
    values::Handle = GC.@preserve oracle with_options(; options...) do o
        create(gor_oracle_moments, oracle.handle, words, length(exponents), o)
    end
    return reshape(take(values), size(exponents))
end
