# The memory behind handles, which the garbage collector cannot see.
#
# Each resource is counted here, and a collection starts when the sum has grown by an allowance. The
# allowance grows with all that is alive, so collecting takes a bounded share of the time.

"The bytes of all resources."
const HELD::Threads.Atomic{Int} = Threads.Atomic{Int}(0)

"The least that `HELD` was since the last full collection."
const SURVIVED::Threads.Atomic{Int} = Threads.Atomic{Int}(0)

const LEAST_ALLOWANCE::Int = 64 * 2^20

function count_as!(resource::Resource, bytes::Int)::Nothing
    change = bytes - (@atomicswap resource.bytes = bytes)
    Threads.atomic_min!(SURVIVED, Threads.atomic_add!(HELD, change) + change)
    return nothing
end

function collect_if_due()::Nothing
    growth()::Int = HELD[] - SURVIVED[]
    allowance = max(LEAST_ALLOWANCE, (SURVIVED[] + Base.gc_live_bytes()) ÷ 2)
    growth() > allowance || return nothing
    GC.gc(false)
    growth() > allowance ÷ 2 || return nothing
    GC.gc(true)
    SURVIVED[] = HELD[]
    return nothing
end

"Counts a result anew. It grows when a call leaves in it what later calls can use."
function recount!(resource::Resource)::Nothing
    (; free, pointer) = resource
    free === gor_algebra_free && count_as!(resource, Int(gor_algebra_memory(pointer)))
    free === gor_decomposition_free && count_as!(resource, Int(gor_decomposition_memory(pointer)))
    return nothing
end

"The bytes of an argument that the library may have copied or kept."
function argument_bytes(@nospecialize(x))::Int
    x isa Closable && return argument_bytes(x.handle)
    x isa Handle && return @atomic x.resource.bytes
    return x isa Vector{String} ? sum(sizeof, x; init=0) : x isa Array ? sizeof(x) : 0
end

"The bytes of a list of polynomials, if all coefficients are as long as those of the last."
function list_bytes(list::Handle)::Int
    count::Int, n::Int = gor_polys_len(list), gor_polys_nvars(list)
    count == 0 && return 0
    words, needed = 0, Ref{Csize_t}(0)
    for index in 0:(count - 1)
        gor_polys_exponents(list, index, C_NULL, 0, needed)
        words += Int(needed[])
    end
    each = closing(create(gor_polys_coefficients, list, count - 1)) do last
        closing(gor_field_kind, create(gor_vec_field, last)) == GOR_FIELD_RATIONAL || return 16
        check(gor_vec_get_bytes, last, C_NULL, C_NULL, 0, needed)
        return 48 + Int(needed[] ÷ max(gor_vec_len(last), 1))
    end
    return 4words + each * (words ÷ max(n, 1))
end

"About the bytes of a new object that was made of these arguments, where the library does not tell."
function estimated_bytes(handle::Handle, @nospecialize(arguments::Tuple))::Int
    free = handle.resource.free
    free === gor_polys_free && return list_bytes(handle)
    # A code has tables that are quadratic in its length, unless it is long.
    free === gor_code_free && return 8 * min(Int(gor_code_length(handle)), 2^11)^2
    free === gor_vec_free || free === gor_oracle_free || return 0
    bytes = free === gor_vec_free ? 16 * Int(gor_vec_len(handle)) : 0
    for x in arguments
        # An oracle keeps the vectors that it is made of, but a vector keeps no handle.
        (x isa Array || free === gor_oracle_free) && (bytes += argument_bytes(x))
    end
    return bytes
end
