# The weights of a decomposition as ordinary polynomials in the exponent.

"""
    closed_form(decomposition)

For each point ξ_j, the [`Polynomial`](@ref) P_j with σ_α = Σ_j P_j(α) ξ_j^α. It is constant at a
simple point. There is none at a point 0 that is multiple, nor in `GF(p, m)`.

    julia> closed_form(decompose(border_basis([n^2 * 3^n for n in 0:6])))
    1-element Vector{Gorenstein.Polynomial}:
     x1^2
"""
function closed_form(d::Decomposition)::Vector{Polynomial}
    return Polynomial[ordinary(w, d.points[:, j]) for (j, w) in enumerate(polynomial_weights(d))]
end

"The coefficients of the binomial C(x, k) as a polynomial in x, from the constant term."
function binomial_coefficients(k::Int)::Vector{Rational{BigInt}}
    return foldl((c, i) -> ([0; c] .- i .* [c; 0]) .// (i + 1), 0:(k - 1); init=[big(1) // 1])
end

"Σ_β w_β C(x, β) ξ^(-β), for the polynomial weight Σ_β w_β x^β at the point ξ."
function ordinary(weight::Polynomial, point::Vector)::Polynomial
    field = field_of(weight)
    require_arithmetic(field)
    number = is_exact(field) ? Rational{BigInt} : ComplexF64
    terms = Dict{Vector{Int},number}()
    for (beta, w) in zip(exponents(weight), coefficients(weight))
        any(iszero.(point) .& (beta .> 0)) && throw(GorensteinError(:domain,
            "a multiple point has the coordinate 0, so its term is no polynomial times a power"))
        scaled = number(w) / prod(number.(point) .^ beta)
        factors = binomial_coefficients.(beta)
        for at in CartesianIndices(length.(factors))
            alpha = collect(Tuple(at)) .- 1
            part = scaled * number(prod(getindex.(factors, Tuple(at))))
            terms[alpha] = get(terms, alpha, 0) + part
        end
    end
    if field.kind == :prime && any(c -> denominator(c) % field.characteristic == 0, values(terms))
        throw(GorensteinError(:domain, "a multiplicity is too high for a polynomial over $field"))
    end
    order = sort!(collect(keys(terms)); by=alpha -> (sum(alpha), reverse(alpha)), rev=true)
    elements = take(to_c(field, [terms[alpha] for alpha in order]))
    used = .!iszero.(elements)
    text = terms_text(order[used], elements[used])
    return Polynomial(Terms(field, length(point), flat(order[used], length(point)), elements[used], text))
end
