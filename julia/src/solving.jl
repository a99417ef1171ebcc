# Other descriptions of an algebra: in another order, and by polynomials in one variable.

"""
    reorder(algebra, order; options...)

The same [`Algebra`](@ref) in the monomial order `:graded`, `:grevlex`, `:grlex` or `:lex`, with the
same moments and verdict.
"""
function reorder(a::Algebra, order::Symbol; options...)::Algebra
    return with_options(; options..., order) do o
        Algebra(create(gor_algebra_reorder, a, o), a.rounded)
    end
end

"""
    minimal_polynomials(algebra, text, names=nvars(algebra); options...)
    minimal_polynomials(algebra, elements; options...)

For each element of an exact algebra, its monic minimal polynomial, in one variable. The elements are
text as [`parse_polynomials`](@ref) reads it, or a vector of polynomials or of dictionaries from
exponents to coefficients.
"""
function minimal_polynomials(
    a::Algebra, text::AbstractString, names::Names=nvars(a); options...
)::Vector{Polynomial}
    return with_options(o -> minimal(a, parsed(a.field, text, names, o), o); options...)
end

function minimal_polynomials(a::Algebra, elements::AbstractVector; options...)::Vector{Polynomial}
    return with_options(o -> minimal(a, polys_to_c(a.field, elements, nvars(a)), o); options...)
end

function minimal(a::Algebra, elements::Handle, o::Handle)::Vector{Polynomial}
    return closing(given -> polynomials(create(gor_algebra_minimal_polynomials, a, given, o)), elements)
end

"""
    parametrization(algebra; options...)

The distinct points of an exact algebra as `(; form, f, g)`: they are x_i = `g[i]`(t) / f′(t) at the
roots t of `f`, which is monic and square-free. `form` is t as a linear form in the variables.

Over a small field, the status is `:domain` if no linear form separates the points, and `:not_found`
if the search for one gives up.
"""
function parametrization(a::Algebra; options...)::NamedTuple
    outs = (Ref{Pointer}(C_NULL), Ref{Pointer}(C_NULL))
    handles::Vector{Handle} = with_options(; options...) do o
        check(gor_algebra_parametrization, a, o, outs...)
        [own(gor_algebra_parametrization, out[]) for out in outs]
    end
    f, g... = polynomials(handles[2])
    return (; form=only(polynomials(handles[1])), f, g)
end
