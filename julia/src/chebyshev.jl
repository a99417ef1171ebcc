# Gauss rules in BigFloat, for moments that doubles cannot hold.
#
# The modified Chebyshev algorithm gives the recurrence p_(k+1) = (x - α_k) p_k - β_k p_(k-1) of the
# measure. The nodes are the eigenvalues of its Jacobi matrix, and the weights come from the first
# entries of the eigenvectors (Golub and Welsch). Lists start at k = 0, so `a[k + 1]` is a_k.

"Runs `body` with so many bits that its own rounding is nothing beside that of moments with `bits`."
with_guard_bits(body::Function, bits::Int) = setprecision(body, BigFloat, 2bits + 64)

"The coefficients over the π_l of (x - shift) times a polynomial, without those past the end."
function times_linear(poly::Vector{BigFloat}, shift::BigFloat, a::Vector, b::Vector)::Vector{BigFloat}
    product = (a .- shift) .* poly
    product[2:end] .+= poly[1:(end - 1)]
    product[1:(end - 1)] .+= b[2:end] .* poly[2:end]
    return product
end

"""
What the error of each moment is relative to. A moment can be small because its terms cancel, and
then its neighbours or the norm of its polynomial show their size. One that is 0 is taken to be exact.
"""
function moment_sizes(moments::Vector{BigFloat}, b::Vector{BigFloat})::Vector{BigFloat}
    sizes = max.(abs.(moments), moments[1] .* sqrt.(abs.(cumprod([1; b[2:end]]))))
    for l in 2:2:(length(moments) - 1)
        sizes[l] = max(sizes[l], sqrt(abs(moments[l - 1] * moments[l + 1])))
    end
    return sizes .* .!iszero.(moments)
end

"""
The α_k and β_k of an even number of moments, as far as these support them. Each k needs an integral
of p_k² that is positive by more than errors in the last few of the moments' `bits` could make it.
"""
function supported_recurrence(
    given::AbstractVector, a::AbstractVector, b::AbstractVector, bits::Int
)::NTuple{2,Vector{BigFloat}}
    alpha, beta = BigFloat[], BigFloat[]
    !isempty(given) && all(isfinite, given) || return alpha, beta
    with_guard_bits(bits) do
        moments, shifts, factors = (BigFloat[BigFloat(x) for x in list] for list in (given, a, b))
        factors[1] = 0
        times(poly::Vector{BigFloat}) = times_linear(poly, alpha[end], shifts, factors)
        count, sizes = length(moments), moment_sizes(moments, factors)
        # The integrals of p_k π_l and p_(k-1) π_l; and p_k², p_k p_(k-1) and p_(k-1)² over the π_l.
        row, above = moments, zero(moments)
        square, mixed, earlier = BigFloat.(1:count .== 1), zero(moments), zero(moments)
        for k in 0:(count ÷ 2 - 1)
            row[k + 1] > ldexp(sum(abs.(square) .* sizes) * (2 + k), 1 - bits) || break
            push!(alpha, shifts[k + 1] + row[k + 2] / row[k + 1] - (k == 0 ? 0 : above[k + 1] / above[k]))
            push!(beta, k == 0 ? row[1] : row[k + 1] / above[k])
            below = zero(row)
            for l in (k + 2):(count - k - 1)
                below[l] = row[l + 1] - (alpha[end] - shifts[l]) * row[l] - beta[end] * above[l] +
                    factors[l] * row[l - 1]
            end
            row, above = below, row
            next = times(square) .- beta[end] .* mixed
            square, earlier = times(next .- beta[end] .* mixed) .+ beta[end]^2 .* earlier, square
            mixed = next
        end
    end
    return alpha, beta
end

"One QR step with Wilkinson's shift on rows `top:bottom` of a tridiagonal matrix, which rotates `v` too."
function qr_step!(
    diagonal::Vector{BigFloat}, beside::Vector{BigFloat}, v::Vector{BigFloat}, top::Int, bottom::Int
)::Nothing
    half, corner = (diagonal[bottom - 1] - diagonal[bottom]) / 2, beside[bottom - 1]
    shift = diagonal[bottom] - corner^2 / (half + copysign(hypot(half, corner), half))
    kept, bulge = diagonal[top] - shift, beside[top]
    for i in top:(bottom - 1)
        radius = sqrt(kept^2 + bulge^2)
        c, s = kept / radius, bulge / radius
        i > top && (beside[i - 1] = radius)
        gap = diagonal[i + 1] - diagonal[i]
        moved = s * (s * gap + 2c * beside[i])
        diagonal[i] += moved
        diagonal[i + 1] -= moved
        kept = beside[i] = c * s * gap + (c^2 - s^2) * beside[i]
        v[i], v[i + 1] = c * v[i] + s * v[i + 1], c * v[i + 1] - s * v[i]
        i + 1 < bottom && ((bulge, beside[i + 1]) = (s * beside[i + 1], c * beside[i + 1]))
    end
    return nothing
end

"The ascending nodes and the weights of a recurrence."
function nodes_and_weights(
    alpha::Vector{BigFloat}, beta::Vector{BigFloat}, bits::Int
)::NTuple{2,Vector{BigFloat}}
    return with_guard_bits(bits) do
        diagonal, beside = copy(alpha), sqrt.(beta[2:end])
        first_entries = BigFloat.(eachindex(alpha) .== 1)
        scale(i::Int) = abs(diagonal[i]) + abs(diagonal[i + 1]) + sqrt(beta[i + 1])
        splits(i::Int) = abs(beside[i]) <= eps(BigFloat) * scale(i)
        for bottom in length(alpha):-1:2
            while !splits(bottom - 1)
                top = something(findlast(splits, 1:(bottom - 1)), 0) + 1
                qr_step!(diagonal, beside, first_entries, top, bottom)
            end
        end
        order = sortperm(diagonal)
        return diagonal[order], [beta[1] * first_entries[j]^2 for j in order]
    end
end
