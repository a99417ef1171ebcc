# How a C call is made: handles, statuses, buffers, and exceptions that cross it.

"""
    GorensteinError

A failed call. `status` is the C status as a symbol, such as `:limit` or `:undecodable`, and
`message` names the cause.
"""
struct GorensteinError <: Exception
    status::Symbol
    message::String
end

function Base.showerror(io::IO, error::GorensteinError)::Nothing
    print(io, "GorensteinError(:", error.status, "): ", error.message)
end

const Pointer = Ptr{Cvoid}

"A C handle. Passing it to `ccall` keeps it alive for the call."
mutable struct Handle
    pointer::Pointer
end

Base.unsafe_convert(::Type{Pointer}, handle::Handle)::Pointer = handle.pointer
# Handles are immutable, and a copy of the pointer would outlive the finalizer.
Base.deepcopy_internal(handle::Handle, ::IdDict)::Handle = handle

"Gives up a handle, which the library then owns."
function release!(handle::Handle)::Pointer
    pointer::Pointer, handle.pointer = handle.pointer, C_NULL
    return pointer
end

"The key of the task's exception that is on its way across a C call."
const THROWN::Symbol = :gorenstein_thrown

function status_symbol(status::Integer)::Symbol
    name::String = unsafe_string(@ccall libgorenstein.gor_status_name(status::Int32)::Cstring)
    return Symbol(lowercase(chopprefix(name, "GOR_")))
end

"Makes a C call that returns a status, and throws what went wrong."
function checked(@nospecialize(call::Function))::Nothing
    # The message belongs to the thread, so a callback that yields must come back to this one.
    task::Task = current_task()
    sticky::Bool, task.sticky = task.sticky, true
    try
        # Ctrl-C must not unwind through Rust. It waits for a callback, or for the end of the call.
        disable_sigint() do
            status::Int32 = call()
            status == 0 && return
            thrown = pop!(task_local_storage(), THROWN, nothing)
            thrown === nothing || throw(something(thrown))
            message::String = unsafe_string(@ccall libgorenstein.gor_last_error()::Cstring)
            throw(GorensteinError(status_symbol(status), message))
        end
    finally
        task.sticky = sticky
    end
    return nothing
end

"Runs a callback's body, which says whether to go on. No exception leaves it, not even Ctrl-C."
function shielded(body::Function)::Int32
    try
        return reenable_sigint(body) ? 0 : 1
    catch exception
        task_local_storage(THROWN, Some(exception))
        return 1
    end
end

function ccall_expression(call::Expr, result::Any, more::Expr...)::Expr
    name::Symbol, arguments... = call.args
    return :(@ccall libgorenstein.$name($(arguments...), $(more...))::$result)
end

"`@check gor_f(x::T)` calls a function that returns a status."
macro check(call::Expr)
    return esc(:(checked(() -> $(ccall_expression(call, :Int32)))))
end

"`@own gor_t_free pointer` is a handle that frees itself."
macro own(free::Symbol, pointer::Any)
    body::Expr = ccall_expression(:($free(release!(handle)::Pointer)), :Cvoid)
    return esc(:(finalizer(handle -> $body, Handle($pointer))))
end

"`@create gor_t_free gor_f(x::T)` calls a function whose last parameter receives a handle."
macro create(free::Symbol, call::Expr)
    out::Symbol = gensym()
    return esc(quote
        let $out = Ref{Pointer}(C_NULL)
            checked(() -> $(ccall_expression(call, :Int32, :($out::Ref{Pointer}))))
            @own $free $out[]
        end
    end)
end

function filled(@nospecialize(call::Function), ::Type{T})::Vector{T} where {T}
    needed::Ref{Csize_t} = Ref{Csize_t}(0)
    checked(() -> call(C_NULL, 0, needed))
    values::Vector{T} = Vector{T}(undef, needed[])
    checked(() -> call(values, length(values), needed))
    return values
end

"`@buffer T gor_f(x::U)` calls a function that ends in `(buf, capacity, needed)`."
macro buffer(type::Any, call::Expr)
    buf::Symbol, capacity::Symbol, needed::Symbol = gensym(), gensym(), gensym()
    more = (:($buf::Ptr{$type}), :($capacity::Csize_t), :($needed::Ref{Csize_t}))
    body::Expr = ccall_expression(call, :Int32, more...)
    return esc(:(filled(($buf, $capacity, $needed) -> $body, $type)))
end

"The string in a buffer that ends in NUL."
text(bytes::Vector{UInt8})::String = String(resize!(bytes, length(bytes) - 1))
