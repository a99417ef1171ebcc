"An array whose indices start where you say, as those of OffsetArrays.jl do."
struct Shifted{T,N} <: AbstractArray{T,N}
    values::Array{T,N}
    starts::NTuple{N,Int}
end

"The values of `f` over these ranges, which are the array's axes."
shifted(f, ranges...) = Shifted([f(at...) for at in Iterators.product(ranges...)], first.(ranges))

Base.size(a::Shifted) = size(a.values)
Base.axes(a::Shifted) = map((start, n) -> Base.IdentityUnitRange(start:(start + n - 1)), a.starts, size(a))
Base.getindex(a::Shifted{T,N}, at::Vararg{Int,N}) where {T,N} = a.values[(at .- a.starts .+ 1)...]
