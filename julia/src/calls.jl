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
    name::String = unsafe_string(gor_status_name(status))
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
            status == GOR_OK && return
            thrown = pop!(task_local_storage(), THROWN, nothing)
            thrown === nothing || throw(something(thrown))
            message::String = unsafe_string(gor_last_error())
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

"Makes a raw call that returns a status."
check(call::Function, arguments::Any...)::Nothing = checked(() -> call(arguments...))

"A handle that the raw function `call` has made, and that frees itself."
function own(call::Function, pointer::Pointer)::Handle
    free = releaser(call)
    return finalizer(handle -> free(release!(handle)), Handle(pointer))
end

"Makes a raw call whose last parameter receives a handle."
function create(call::Function, arguments::Any...)::Handle
    out = Ref{Pointer}(C_NULL)
    check(call, arguments..., out)
    return own(call, out[])
end

"Makes a raw call that ends in `(buf, capacity, needed)`."
function buffer(::Type{T}, call::Function, arguments::Any...)::Vector{T} where {T}
    needed = Ref{Csize_t}(0)
    check(call, arguments..., C_NULL, 0, needed)
    values = Vector{T}(undef, needed[])
    check(call, arguments..., values, length(values), needed)
    return values
end

"The C constant for a symbol."
function constant(what::String, choices::NamedTuple, choice::Symbol)::Int32
    haskey(choices, choice) && return choices[choice]
    throw(ArgumentError("$what is :$choice; it must be one of $(keys(choices))"))
end

"The symbol for a C constant."
symbol_of(choices::NamedTuple, value::Int32)::Symbol = findfirst(==(value), choices)

"The string in a buffer that ends in NUL."
text(bytes::Vector{UInt8})::String = String(resize!(bytes, length(bytes) - 1))
