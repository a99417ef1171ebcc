# Who owns the library's objects, and when they are freed.
#
# An object is freed when its last holder lets go. Each open handle is a holder, and so is each call
# in progress. So closing a handle harms neither a copy of it nor a call on another thread.

"An object of the library, with the function that frees it and the bytes that it is counted as."
mutable struct Resource
    const pointer::Pointer
    free::Function
    @atomic holders::Int
    @atomic bytes::Int
end

"A claim on a resource. Passing it to `ccall` keeps it alive for the call."
mutable struct Handle
    const resource::Resource
    @atomic open::Bool

    Handle(resource::Resource) = finalizer(close, new(resource, true))
end

"What has a field `handle`, and can be closed."
abstract type Closable end

leave_alone(::Pointer)::Nothing = nothing

"A handle to an object that the library has only lent."
lent(pointer::Pointer)::Handle = Handle(Resource(pointer, leave_alone, 1, 0))

"Gives up a handle, whose object the library then owns."
function surrender!(handle::Handle)::Pointer
    handle.resource.free = leave_alone
    close(handle)
    return handle.resource.pointer
end

function closed()::Exception
    return GorensteinError(:null_pointer, "this object has been closed, or was made in another process")
end

"Becomes a holder of the handle's resource, until `let_go`."
function hold(handle::Handle)::Resource
    resource = handle.resource
    while true
        holders = @atomic resource.holders
        isopen(handle) && holders > 0 || throw(closed())
        (@atomicreplace resource.holders holders => holders + 1).success && return resource
    end
end

function let_go(resource::Resource)::Nothing
    (@atomic resource.holders -= 1) == 0 || return nothing
    resource.free(resource.pointer)
    return count_as!(resource, 0)
end

# Julia clears the pointers in a precompiled package's constants.
Base.isopen(handle::Handle)::Bool = (@atomic handle.open) && handle.resource.pointer != C_NULL
Base.isopen(x::Closable)::Bool = isopen(x.handle)

function Base.close(handle::Handle)::Nothing
    isopen(handle) && (@atomicswap handle.open = false) && let_go(handle.resource)
    return nothing
end

"""
    close(x)

Frees the memory of an algebra, a decomposition, an oracle, a recurrence or a code now, which the
garbage collector would do later. Passing `x` to the library is then an error. What was made from it
stays valid, and so does a `deepcopy`.
"""
Base.close(x::Closable)::Nothing = close(x.handle)

"The result of `body(x)`, after which `x` is closed."
function closing(body::Function, x::Union{Handle,Closable})
    try
        return body(x)
    finally
        close(x)
    end
end

Base.broadcastable(x::Closable)::Any = Ref(x)
Base.cconvert(::Type{Pointer}, x::Closable)::Handle = x.handle

function Base.unsafe_convert(::Type{Pointer}, handle::Handle)::Pointer
    return isopen(handle) ? handle.resource.pointer : throw(closed())
end

# The library's objects never change, a recurrence apart, so a copy needs only a claim of its own.
function Base.deepcopy_internal(handle::Handle, copies::IdDict)::Handle
    return get!(() -> Handle(hold(handle)), copies, handle)
end

"Whether one is a copy of the other."
same_resource(x::Closable, y::Closable)::Bool = x.handle.resource === y.handle.resource
