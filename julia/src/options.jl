# The keywords that every long call takes, and its progress bar.

const ORDERS::NamedTuple = (
    graded=GOR_ORDER_GRADED, grevlex=GOR_ORDER_GREVLEX, grlex=GOR_ORDER_GRLEX, lex=GOR_ORDER_LEX
)

const NOISES::NamedTuple = (
    white=GOR_NOISE_WHITE,
    relative=GOR_NOISE_RELATIVE,
    poisson=GOR_NOISE_POISSON,
    correlated=GOR_NOISE_CORRELATED,
)

const SUPPORTS::NamedTuple = (
    any=GOR_SUPPORT_ANY,
    real=GOR_SUPPORT_REAL,
    circle=GOR_SUPPORT_CIRCLE,
    disc=GOR_SUPPORT_DISC,
    decay=GOR_SUPPORT_DECAY,
)

"The keywords that only a fit takes, each with the value that says nothing."
const FIT_DEFAULTS::Vector{Pair{Symbol,Any}} = [
    :rank => nothing, :tolerance => nothing, :known_points => nothing,
    :noise => :white, :support => :any, :positive => false,
]

function fit_keywords(@nospecialize(options::AbstractDict))::Vector{Symbol}
    return Symbol[name for (name, default) in FIT_DEFAULTS if get(options, name, default) !== default]
end

function warn_of_no_fit(@nospecialize(options::AbstractDict))::Nothing
    unused = join(fit_keywords(options), ", ", " and ")
    @warn "The field is exact, so there is no fit, and no use for $unused."
    return nothing
end

"A bar that appears once a call has taken half a second."
mutable struct ProgressBar
    const io::IO
    due::Float64
    drawn::Bool
end

ProgressBar(io::IO) = ProgressBar(io, time() + 0.5, false)

function (bar::ProgressBar)(done::Int, total::Int)::Bool
    time() < bar.due && return true
    bar.due, bar.drawn = time() + 0.1, true
    full::Int = total == 0 ? 0 : min(30, floor(Int, 30 * (done / total)))
    count::String = total == 0 ? "$done so far" : "[$("█"^full)$(" "^(30 - full))] $done/$total"
    print(bar.io, "\r\e[KGorenstein: ", count)
    return true
end

function report_progress(user::Pointer, done::Csize_t, total::Csize_t)::Int32
    return shielded() do
        progress = unsafe_pointer_to_objref(user)[]
        progress === false || progress(Int(done), Int(total)) !== false
    end
end

"Calls `body` with the C options for these keywords."
function with_options(
    @nospecialize(body::Function);
    degree::Union{Integer,Nothing}=nothing,
    max_rank::Union{Integer,Nothing}=nothing,
    confirmations::Union{Integer,Nothing}=nothing,
    rank::Union{Integer,Nothing}=nothing,
    tolerance::Union{Real,Nothing}=nothing,
    known_points::Union{AbstractVecOrMat,Nothing}=nothing,
    memory_limit::Union{Integer,Nothing}=nothing,
    noise::Symbol=:white,
    support::Symbol=:any,
    positive::Bool=false,
    truncate::Bool=false,
    order::Symbol=:graded,
    threads::Integer=1,
    seed::Integer=0,
    progress::Union{Bool,IO,Function}=stderr isa Base.TTY,
)
    for (name, value) in pairs((; degree, max_rank, confirmations, rank, memory_limit, threads, seed))
        something(value, 0) < 0 && throw(ArgumentError("$name is $value; it cannot be negative"))
    end
    o::Handle = create(gor_options_new)
    isnothing(degree) || check(gor_options_set_degree, o, min(degree, typemax(UInt32)))
    isnothing(max_rank) || check(gor_options_set_max_rank, o, max_rank)
    isnothing(confirmations) || check(gor_options_set_confirmations, o, confirmations)
    isnothing(rank) || check(gor_options_set_rank, o, rank)
    isnothing(tolerance) || check(gor_options_set_tolerance, o, tolerance)
    isnothing(memory_limit) ||
        check(gor_options_set_memory_limit, o, memory_limit)
    if known_points !== nothing
        note_rounding(point_matrix(known_points))
        check(gor_options_set_known_points, o, last(points_to_c(ComplexF64, known_points)))
    end
    check(gor_options_set_noise, o, constant("noise", NOISES, noise))
    check(gor_options_set_support, o, constant("support", SUPPORTS, support))
    check(gor_options_set_positive, o, positive)
    check(gor_options_set_truncate, o, truncate)
    ordering::Int32 = constant("order", ORDERS, order)
    check(gor_options_set_order, o, ordering)
    check(gor_options_set_threads, o, threads)
    check(gor_options_set_seed, o, seed)

    # The callback is set even with no bar: Ctrl-C and other threads' garbage collection need it.
    progress === true && (progress = stderr)
    user::Ref{Any} = Ref{Any}(progress isa IO ? ProgressBar(progress) : progress)
    report::Pointer = @gor_progress_fn report_progress
    check(gor_options_set_progress, o, report, pointer_from_objref(user))
    try
        return GC.@preserve user body(o)
    finally
        user[] isa ProgressBar && user[].drawn && print(user[].io, "\r\e[K")
        close(o)
    end
end
