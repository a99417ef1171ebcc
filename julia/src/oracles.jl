# Sources of moments.

"""
    Oracle(array; field)
    Oracle(dictionary; field)
    Oracle(f, nvars; field, batch=false, workers=nothing)

A source of moments σ_α.

- In an array of any dimension, `array[1, 1]` is σ_(0,0). A `missing` moment is unknown. A side of 1
  is no variable, so an N × 1 matrix is a signal. If an axis does not start at 1, each index of the
  array is its position: `array[-2, 0]` is σ_(-2,0).
- A dictionary maps positions (tuples, or numbers in one variable) to moments. They may be negative.
- `f(α1, α2, ...)` gives one moment, and is asked for each once in a run. With `batch=true` it takes
  a matrix with one exponent in each column, and returns a vector. With `workers=workers()` the
  moments of a batch are computed on those processes of `Distributed`.

Exact values that do not start at position 0 must be enough for a unique algebra, which continues them
to there. A sequence of `BigFloat` is taken exactly if it is the moments of a measure on the line, with
a definite Hankel matrix. Any other is rounded with a warning, unless you choose the `field`.
"""
struct Oracle <: Closable
    handle::Handle
    field::Field
    nvars::Int
    recipe::Recipe
    callback::Ref{Any}  # C has its address, so it lives as long as the handle
end

function Oracle(handle::Handle, field::Field, nvars::Integer, recipe::Recipe)
    return Oracle(handle, field, nvars, recipe, Ref{Any}(nothing))
end

# A copy shares the library's oracle, so it must keep that very callback alive.
function Base.deepcopy_internal(oracle::Oracle, copies::IdDict)::Oracle
    handle = Base.deepcopy_internal(oracle.handle, copies)
    return Oracle(handle, oracle.field, oracle.nvars, oracle.recipe, oracle.callback)
end

Base.:(==)(a::Oracle, b::Oracle)::Bool = same_resource(a, b)
Base.hash(oracle::Oracle, seed::UInt)::UInt = hash(oracle.handle.resource, seed)

"Whether the moments of an oracle with this recipe were given as long floating-point numbers."
function has_long_moments(r::Recipe)::Bool
    r.make === oracle_from_points && return false
    return any(x -> x isa Array && any(is_long, x), r.arguments) || any(has_long_moments, parts(r))
end

"The oracle over doubles, unless its maker chose an exact field."
function measured(oracle::Oracle)::Oracle
    is_exact(oracle.field) && infers_field(oracle.recipe) || return oracle
    return follow(recipe_of(oracle), Measured)
end

nvars(oracle::Oracle)::Int = oracle.nvars

function Base.show(io::IO, oracle::Oracle)::Nothing
    return print(io, "Oracle in $(counted(oracle.nvars, "variable")) over $(oracle.field)")
end

const Workers = Union{AbstractVector{<:Integer},Distributed.AbstractWorkerPool,Nothing}

"Calls `f` with the entries of each column. One type for every `f` keeps a first call quick."
struct ByColumn
    f::Any
    on_error::Any
end

function (each::ByColumn)(columns::Matrix)::Vector{Any}
    return Any[value_at(each, columns[:, j]) for j in axes(columns, 2)]
end

function value_at(each::ByColumn, column::Vector)::Any
    try
        return each.f(column...)
    catch error
        each.on_error === nothing && rethrow()
        return each.on_error(error)
    end
end

"""
A function from a matrix to the values of the user's `f` at its columns. Where `f` throws at one column,
`on_error(exception)` is the value.
"""
function batched(@nospecialize(f), batch::Bool, workers::Workers, @nospecialize(on_error=nothing))::Any
    workers === nothing && return batch ? f : ByColumn(f, on_error)
    batch && throw(ArgumentError("batch and workers exclude each other"))
    isempty(workers isa AbstractVector ? workers : Distributed.workers(workers)) &&
        throw(ArgumentError("workers is empty"))
    pool = workers isa AbstractVector ? Distributed.WorkerPool(Vector{Int}(workers)) : workers
    # Only Base's types go to the workers, so they need not load this package.
    on_error === nothing && return columns -> Distributed.pmap(splat(f), pool, collect.(eachcol(columns)))
    # `pmap` would send `on_error` there too.
    each::ByColumn = ByColumn(Distributed.remote(pool, f), on_error)
    return function (columns::Matrix)
        ntasks::Int = Distributed.nworkers(pool)
        return asyncmap(j -> value_at(each, columns[:, j]), axes(columns, 2); ntasks)
    end
end

"Stores a callback's answer at these columns where the library takes it over."
function answer!(out::Ptr{Pointer}, field::Pointer, values::Any, columns::Matrix)::Bool
    place(i::Int) = i in axes(columns, 2) ? "($(join(columns[:, i], ", ")))" : index_text(i)
    unsafe_store!(out, surrender!(to_c(Field(lent(field)), values, place)))
    return true
end

function ask_moments(
    user::Pointer, field::Pointer, words::Ptr{UInt32}, count::Csize_t, out::Ptr{Pointer}
)::Int32
    return shielded() do
        ask, n::Int = unsafe_pointer_to_objref(user)[]
        exponents = Matrix{Int}(unsafe_wrap(Array, words, (n, Int(count))))
        answer!(out, field, ask(exponents), exponents)
    end
end

"The moments of `ask`, which are to be doubles, with a warning for the first that loses digits."
function watching(@nospecialize(ask), warned::Bool)::Function
    return function (exponents::Matrix{Int})
        values = ask(exponents)
        warned || (warned = any(loses_digits, values)) && warn_of_rounding(FIELD_ADVICE)
        return values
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
    @nospecialize(f), nvars::Integer;
    field::FieldChoice=nothing, batch::Bool=false, workers::Workers=nothing,
)
    f isa Array &&
        throw(ArgumentError("only a function takes nvars; for a rank, use the keyword rank"))
    nvars > 0 || throw(ArgumentError("nvars is $nvars; at least one variable is needed"))
    ask = batched(f, batch, workers)
    if is_inferred(field)
        origin = only(ask(zeros(Int, nvars, 1)))
        over = field_for(field, [origin])
        ask = knowing(is_exact(over) ? ask : watching(ask, loses_digits(origin)), origin)
    else
        over = field_for(field)
    end
    callback::Ref{Any} = Ref{Any}((ask, nvars))
    user::Pointer = pointer_from_objref(callback)
    moments::Pointer = @gor_moment_fn ask_moments
    handle = create(gor_oracle_from_callback, over.handle, nvars, moments, user)
    return Oracle(handle, over, nvars, recipe(Oracle, f, nvars; field, batch, workers), callback)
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
    made = recipe(within_grid, oracle.recipe, Int[sides...])
    return Oracle(handle, oracle.field, oracle.nvars, made, oracle.callback)
end

"""
    oracle_from_degree(values, nvars, degree; field)

All the moments of total degree `degree` or less, in the order of [`monomials`](@ref).
"""
function oracle_from_degree(
    values::AbstractVector, nvars::Integer, degree::Integer; field::FieldChoice=nothing
)::Oracle
    kept = snapshot(values)
    over::Field = field_for(nvars == 1 ? for_sequence(field, kept) : field, kept)
    handle = closing(given -> create(gor_oracle_from_degree, nvars, degree, given), to_c(over, values))
    return Oracle(handle, over, nvars, recipe(oracle_from_degree, kept, nvars, degree; field))
end

"Points as the columns of a matrix, from such a matrix or from a vector of tuples or numbers."
point_matrix(points::AbstractMatrix)::AbstractMatrix = points
function point_matrix(points::AbstractVector)::AbstractMatrix
    allequal(length(point) for point in points) || throw(ArgumentError("the points differ in length"))
    n::Int = isempty(points) ? 1 : length(first(points))
    return reshape([x for point in points for x in point], n, length(points))
end

"The number of variables and a C vector of the points, over a field that holds `more` as well."
function points_to_c(field::FieldChoice, points::AbstractVecOrMat, more::Any...)::Tuple{Int,Handle}
    columns::AbstractMatrix = point_matrix(points)
    n = size(columns, 1)
    return n, to_c(field_for(field, columns, more...), columns, i -> "point $(cld(i, n))")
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
    kept = snapshot(point_matrix(points)), weights === nothing ? nothing : snapshot(weights)
    made = recipe(oracle_from_points, kept...; field)
    return Oracle(create(gor_oracle_from_points, n, xi, w), over, n, made)
end

"""
    moments(source, exponents; options...)

The moments at an array of exponents, or the moment at one. An [`Algebra`](@ref) has them all, also far
outside its table.
"""
function moments(source::Closable, exponent::Union{Integer,Tuple{Vararg{Integer}}}; options...)::Number
    return only(moments(source, [exponent]; options...))
end

function moments(oracle::Oracle, exponents::AbstractArray; options...)::Array
    words::Vector{UInt32} = flat(exponents, oracle.nvars)
    values::Handle = GC.@preserve oracle with_options(; options...) do o
        create(gor_oracle_moments, oracle.handle, words, length(exponents), o)
    end
    return reshape(take(values), size(exponents))
end
