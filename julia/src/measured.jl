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
noise(a::Algebra)::Float64 = gor_algebra_noise(a)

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
    n::Int, apart::Vector{Float64} = nvars(d), collect(Float64, steps)
    length(apart) == n ||
        throw(ArgumentError("$(length(apart)) steps for $(counted(n, "variable"))"))
    numbers::Vector{Float64} = buffer(Float64, gor_decomposition_modes, d, apart)
    axes::Union{Int,UnitRange{Int}} = n == 1 ? 1 : 1:n
    return map(eachcol(reshape(numbers, 2n + 2, :))) do wave
        (; frequency=wave[axes], damping=wave[n .+ axes], amplitude=wave[end - 1], phase=wave[end])
    end
end
