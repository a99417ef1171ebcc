# Measured data: samples at any positions, their errors, and several channels.

"The field of doubles that holds these numbers."
doubles_for(values::Any)::Type = all(value -> value isa Real, values) ? Float64 : ComplexF64

"A C vector of these numbers as doubles."
as_doubles(values::Any)::Handle = to_c(field_for(doubles_for(values)), values)

"""
    oracle_from_samples(positions, values)

Floating-point values at any positions, which are counted in steps: numbers, tuples or the columns
of a matrix. The model is Σ w_j exp(t ⋅ log ξ_j), so the weights are those at position 0.
"""
function oracle_from_samples(positions::AbstractVecOrMat, values::AbstractVector)::Oracle
    columns::Matrix{Float64} = point_matrix(positions)
    n::Int, count::Int = size(columns)
    count == length(values) || throw(DimensionMismatch(
        "there are $(counted(count, "position")) for $(counted(length(values), "value"))"
    ))
    given::Handle = as_doubles(values)
    return Oracle(create(gor_oracle_from_samples, n, vec(columns), given), field_of(given), n)
end

"""
    oracle_from_channels(channels)

Several sequences with one algebra. Each is an [`Oracle`](@ref), or what one is made of, so
`eachcol(matrix)` has a channel in each column.
"""
function oracle_from_channels(channels::Any)::Oracle
    all::Vector{Oracle} = [own isa Oracle ? own : Oracle(own) for own in channels]
    handle::Handle = holding(all) do
        pointers::Vector{Pointer} = [Base.unsafe_convert(Pointer, own.handle) for own in all]
        create(gor_oracle_from_channels, pointers, length(pointers))
    end
    return Oracle(handle, all[1].field, all[1].nvars, Ref{Any}(all))
end

"""
    with_errors(oracle, deviations)

The same floating-point values with a standard deviation for each, in the order in which they were
given and channel after channel. A `missing` value has none, or one that is `missing` too. The
deviations count up to a common factor, which the fit estimates.
"""
function with_errors(oracle::Oracle, deviations::AbstractArray)::Oracle
    given::Handle = as_doubles(collect(skipmissing(deviations)))
    return Oracle(create(gor_oracle_with_errors, oracle.handle, given), oracle.field, oracle.nvars)
end

"""
    with_covariance(oracle, covariance)

As [`with_errors`](@ref), with a Hermitian matrix that has a row and a column for each value.
"""
function with_covariance(oracle::Oracle, covariance::AbstractMatrix)::Oracle
    handle = create(gor_oracle_with_covariance, oracle.handle, as_doubles(Matrix(covariance)))
    return Oracle(handle, oracle.field, oracle.nvars)
end

"""
    channel_count(algebra)

The number of sequences that share the algebra. Calls that need one take the first.
"""
channel_count(a::Algebra)::Int = query(gor_algebra_channels, a)

"""
    channel_algebra(algebra, k)

The same algebra with the moments of channel `k`, counted from 1. It decomposes into the same
points, in the same order.
"""
function channel_algebra(a::Algebra, k::Integer)::Algebra
    k in 1:channel_count(a) ||
        throw(ArgumentError("there is no channel $k among $(channel_count(a))"))
    return Algebra(create(gor_algebra_channel, a, k - 1))
end
