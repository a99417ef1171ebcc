# The keywords that every long call takes, and its progress bar.

const ORDERS::NamedTuple = (graded=0, grevlex=1, grlex=2, lex=3)

"The C constant for a symbol."
function constant(what::String, choices::NamedTuple, choice::Symbol)::Int32
    haskey(choices, choice) && return choices[choice]
    throw(ArgumentError("$what is :$choice; it must be one of $(keys(choices))"))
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
    rank::Union{Integer,Nothing}=nothing,
    tolerance::Union{Real,Nothing}=nothing,
    known_points::Union{AbstractVecOrMat,Nothing}=nothing,
    memory_limit::Union{Integer,Nothing}=nothing,
    order::Symbol=:graded,
    threads::Integer=1,
    seed::Integer=0,
    progress::Union{Bool,IO,Function}=stderr isa Base.TTY,
)
    for (name, value) in pairs((; degree, max_rank, rank, memory_limit, threads, seed))
        something(value, 0) < 0 && throw(ArgumentError("$name is $value; it cannot be negative"))
    end
    o::Handle = @create gor_options_free gor_options_new()
    isnothing(degree) || @check gor_options_set_degree(o::Pointer, degree::UInt32)
    isnothing(max_rank) || @check gor_options_set_max_rank(o::Pointer, max_rank::Csize_t)
    isnothing(rank) || @check gor_options_set_rank(o::Pointer, rank::Csize_t)
    isnothing(tolerance) || @check gor_options_set_tolerance(o::Pointer, tolerance::Cdouble)
    isnothing(memory_limit) ||
        @check gor_options_set_memory_limit(o::Pointer, memory_limit::Csize_t)
    if known_points !== nothing
        @check gor_options_set_known_points(
            o::Pointer, last(points_to_c(ComplexF64, known_points))::Pointer
        )
    end
    ordering::Int32 = constant("order", ORDERS, order)
    @check gor_options_set_order(o::Pointer, ordering::Int32)
    @check gor_options_set_threads(o::Pointer, threads::Csize_t)
    @check gor_options_set_seed(o::Pointer, seed::UInt64)

    # The callback is set even with no bar: Ctrl-C and other threads' garbage collection need it.
    progress === true && (progress = stderr)
    user::Ref{Any} = Ref{Any}(progress isa IO ? ProgressBar(progress) : progress)
    report::Pointer = @cfunction(report_progress, Int32, (Pointer, Csize_t, Csize_t))
    @check gor_options_set_progress(o::Pointer, report::Pointer, pointer_from_objref(user)::Pointer)
    try
        return GC.@preserve user body(o)
    finally
        user[] isa ProgressBar && user[].drawn && print(user[].io, "\r\e[K")
        finalize(o)
    end
end
