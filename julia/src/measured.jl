# What a fit to floating-point data has besides its points and weights.

"""
    singular_values(algebra; options...)

The singular values of the Hankel matrix of the moments, descending.
"""
function singular_values(a::Algebra; options...)::Vector{Float64}
    return with_options(; options...) do o
        take(create(gor_algebra_singular_values, a, o))
    end
end

"""
    noise(algebra)

The estimated size of the noise, relative to the moments: 0 over exact fields, and `NaN` if unknown.
"""
noise(a::Algebra)::Float64 = query(gor_algebra_noise, a)

"""
    chi_square(algebra) -> (; value, degrees_of_freedom)

χ² of a fit under the errors as they were given. A complex value counts twice.
"""
function chi_square(a::Algebra)::NamedTuple
    value, degrees = Ref{Float64}(0), Ref{Csize_t}(0)
    check(gor_algebra_chi_square, a, value, degrees)
    return (; value=value[], degrees_of_freedom=Int(degrees[]))
end

"""
    degree_used(algebra)

The highest total degree of a moment that was used, which `truncate=true` may have lowered.
"""
degree_used(a::Algebra)::Int = query(gor_algebra_degree, a)

"""
    standard_errors(decomposition; options...) -> (; points, weights)

The standard error of each coordinate and each weight, to first order.
"""
function standard_errors(d::Decomposition; options...)::NamedTuple
    errors::Matrix{Float64} = with_options(; options...) do o
        reshape(take(create(gor_decomposition_standard_errors, d, o)), nvars(d) + 1, :)
    end
    return (; points=errors[1:(end - 1), :], weights=errors[end, :])
end

"""
    modes(decomposition, steps...)

Each point as a wave `(; frequency, damping, amplitude, phase)`, which is
`amplitude * exp(im * phase + (2π * im * frequency - damping) * t)` sampled `steps` apart. In
several variables `frequency` and `damping` are vectors. In real data a cosine is two waves, each of
half its amplitude. A multiple point has `NaN` for amplitude and phase: see `polynomial_weights`.
"""
function modes(d::Decomposition, steps::Real...)::Vector{<:NamedTuple}
    return waves(buffer(Float64, gor_decomposition_modes, d, spacing(d, steps)), nvars(d))
end

"""
    mode_errors(decomposition, steps...; options...)

The standard error of each number of [`modes`](@ref), to first order.
"""
function mode_errors(d::Decomposition, steps::Real...; options...)::Vector{<:NamedTuple}
    return with_options(; options...) do o
        waves(buffer(Float64, gor_decomposition_mode_errors, d, spacing(d, steps), o), nvars(d))
    end
end

"""
    values_at(decomposition, positions; options...)

The closed form as `ComplexF64`, at positions as [`oracle_from_samples`](@ref) takes them, or at one.
"""
function values_at(d::Decomposition, position::Union{Real,Tuple{Vararg{Real}}}; options...)::ComplexF64
    return only(values_at(d, [position]; options...))
end

function values_at(d::Decomposition, positions::AbstractVecOrMat; options...)::Vector{ComplexF64}
    columns = position_matrix(positions, nvars(d) == 1)
    isempty(columns) || size(columns, 1) == nvars(d) || throw(DimensionMismatch(
        "a position has $(counted(size(columns, 1), "coordinate")), and a point has $(nvars(d))"
    ))
    count::Int = length(columns) ÷ nvars(d)
    return with_options(; options...) do o
        naming_positions(columns) do
            take(create(gor_decomposition_values_at, d, vec(columns), count, o))
        end
    end
end

function spacing(d::Decomposition, steps::Tuple)::Vector{Float64}
    length(steps) == nvars(d) ||
        throw(ArgumentError("$(counted(length(steps), "step")) for $(counted(nvars(d), "variable"))"))
    return doubles(collect(Real, steps))
end

function waves(numbers::Vector{Float64}, n::Int)::Vector{<:NamedTuple}
    axes::Union{Int,UnitRange{Int}} = n == 1 ? 1 : 1:n
    return map(eachcol(reshape(numbers, 2n + 2, :))) do wave
        (; frequency=wave[axes], damping=wave[n .+ axes], amplitude=wave[end - 1], phase=wave[end])
    end
end
