# How a C call is made: statuses, buffers, and exceptions that cross it.

"The key of the task's exception that is on its way across a C call."
const THROWN::Symbol = :gorenstein_thrown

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
            throw(last_error(status))
        end
    finally
        task.sticky = sticky
    end
    return nothing
end

"Runs a callback's body, which says whether to go on. No exception leaves it, not even Ctrl-C."
function shielded(@nospecialize(body::Function))::Int32
    try
        return reenable_sigint(body) ? 0 : 1
    catch exception
        task_local_storage(THROWN, Some(exception))
        return 1
    end
end

"The result of `body`, during which no handle among the arguments is freed."
function holding(@nospecialize(body::Function), @nospecialize(arguments::Union{Tuple,Vector}))
    held = Resource[]
    try
        for x in arguments
            x isa Union{Handle,Closable} && push!(held, hold(Base.cconvert(Pointer, x)))
        end
        return body()
    finally
        foreach(recount!, held)
        foreach(let_go, held)
    end
end

"Makes a raw call that reads a number from a handle."
query(@nospecialize(call::Function), x::Union{Handle,Closable}) = holding(() -> call(x), (x,))

"Makes a raw call that returns a status."
function check(@nospecialize(call::Function), @nospecialize(arguments::Any...))::Nothing
    given = Any[arguments...]
    for x in given
        # Every integer that the library takes is a count, an index or a field's element.
        x isa Integer && !(0 <= x <= typemax(UInt64)) &&
            throw(ArgumentError("$x was given for a number that must be from 0 to 2^64 - 1"))
    end
    # Boxed, so that the closures below are compiled once and not for each raw function.
    raw = Ref{Any}(call)
    holding(() -> checked(() -> raw[](given...)), given)
    return collect_if_due()
end

"A handle that the raw function `call` has made of these arguments, and that frees itself."
function own(
    @nospecialize(call::Function), pointer::Pointer, @nospecialize(arguments::Tuple=())
)::Handle
    handle = Handle(Resource(pointer, releaser(call), 1, 0))
    count_as!(handle.resource, estimated_bytes(handle, arguments))
    recount!(handle.resource)
    return handle
end

"Makes a raw call whose last parameter receives a handle."
function create(@nospecialize(call::Function), @nospecialize(arguments::Any...))::Handle
    out = Ref{Pointer}(C_NULL)
    check(call, arguments..., out)
    return own(call, out[], arguments)
end

"Makes a raw call that ends in `(buf, capacity, needed)`."
function buffer(
    ::Type{T}, @nospecialize(call::Function), @nospecialize(arguments::Any...)
)::Vector{T} where {T}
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
