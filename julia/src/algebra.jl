# The algorithm and its result.

const VERDICTS::NamedTuple = (
    incomplete=GOR_VERDICT_INCOMPLETE,
    consistent=GOR_VERDICT_CONSISTENT,
    unique=GOR_VERDICT_UNIQUE,
    flat=GOR_VERDICT_FLAT,
)

"""
    Algebra

The algebra behind some moments or equations. See [`verdict`](@ref), `rank`, [`basis`](@ref),
[`relations`](@ref), [`multiplication_matrices`](@ref), [`moments`](@ref) and [`decompose`](@ref).
"""
struct Algebra <: Closable
    handle::Handle
    field::Field
    rounded::Bool  # its exact moments are long floating-point numbers, so its points are not rational
end

Algebra(h::Handle, rounded::Bool=false) = Algebra(h, Field(create(gor_algebra_field, h)), rounded)

"""
    border_basis(array; field, options...)
    border_basis(dictionary; field, options...)
    border_basis(f, nvars; field, batch, workers, options...)
    border_basis(oracle; options...)

The [`Algebra`](@ref) behind the moments, checked against them: read its [`verdict`](@ref).
[`Oracle`](@ref) describes the moments, and [`Gorenstein`](@ref) the options.

    julia> relations(border_basis([1, 1, 2, 3, 5, 8]))
    1-element Vector{Gorenstein.Polynomial}:
     x1^2 - x1 - 1
"""
function border_basis(oracle::Oracle; options...)::Algebra
    isempty(fit_keywords(options)) && return solve(oracle; options...)
    fitted = measured(oracle)
    is_exact(fitted.field) && warn_of_no_fit(options)
    return solve(fitted; options...)
end

function border_basis(
    table::Union{AbstractArray,AbstractDict,Tuple,Base.Generator}; field::FieldChoice=nothing, options...
)::Algebra
    return closing(oracle -> solve(oracle; options...), Oracle(table; field=fitting(field, options)))
end

function border_basis(
    @nospecialize(f), nvars::Integer;
    field::FieldChoice=nothing, batch::Bool=false, workers::Workers=nothing, options...
)::Algebra
    return solve(Oracle(f, nvars; field=fitting(field, options), batch, workers); options...)
end

function solve(oracle::Oracle; options...)::Algebra
    rounded = oracle.field.kind == :rational && has_long_moments(oracle.recipe)
    return GC.@preserve oracle with_options(; options...) do o
        Algebra(create(gor_border_basis, oracle, o), rounded)
    end
end

"""
    verdict(algebra)

How far the result is proven:

- `:incomplete`: no algebra was found that explains all of the moments. See
  [`missing_moments`](@ref).
- `:consistent`: the multiplication matrices commute and reproduce every moment given.
- `:unique`: and no other answer has this rank or less.
- `:flat`: and moments that were not needed to find it confirm it.

[`isconsistent`](@ref), [`isunique`](@ref) and [`isflat`](@ref) ask for at least that strength.
"""
verdict(a::Algebra)::Symbol = symbol_of(VERDICTS, strength(a))

strength(name::Symbol)::Int32 = constant("the verdict", VERDICTS, name)
strength(a::Algebra)::Int32 = query(gor_algebra_verdict, a)

"""
    isconsistent(algebra or verdict)

Whether the [`verdict`](@ref) is `:consistent` or stronger, so that the result is not incomplete.
"""
isconsistent(x::Union{Algebra,Symbol})::Bool = strength(x) >= GOR_VERDICT_CONSISTENT

"""
    isunique(algebra or verdict)

Whether the [`verdict`](@ref) is `:unique` or stronger.
"""
isunique(x::Union{Algebra,Symbol})::Bool = strength(x) >= GOR_VERDICT_UNIQUE

"""
    isflat(algebra or verdict)

Whether the [`verdict`](@ref) is `:flat`, the strongest.
"""
isflat(x::Union{Algebra,Symbol})::Bool = strength(x) >= GOR_VERDICT_FLAT

nvars(a::Algebra)::Int = query(gor_algebra_nvars, a)

"""
    rank(algebra)

The size of the basis.
"""
rank(a::Algebra)::Int = query(gor_algebra_rank, a)

"""
    basis(algebra)

The exponents of the monomial basis b, ascending.
"""
basis(a::Algebra)::Vector = tuples(buffer(UInt32, gor_algebra_basis, a), nvars(a))

"""
    pivots(algebra; options...)

The pivot c of each monomial of the basis.
"""
function pivots(a::Algebra; options...)::Vector
    return with_options(; options...) do o
        tuples(buffer(UInt32, gor_algebra_pivots_with, a, o), nvars(a))
    end
end

"""
    border(algebra)

The exponents of the border monomials d, ascending.
"""
border(a::Algebra)::Vector = tuples(buffer(UInt32, gor_algebra_border, a), nvars(a))

"""
    missing_moments(algebra; options...)

The exponents of the moments to supply next. There are none unless the result is incomplete.
"""
function missing_moments(a::Algebra; options...)::Vector
    return with_options(; options...) do o
        tuples(buffer(UInt32, gor_algebra_missing, a, o), nvars(a))
    end
end

"""
    relations(algebra; options...)

The relations k: monic, one for each monomial of the border.
"""
function relations(a::Algebra; options...)::Vector{Polynomial}
    return with_options(; options...) do o
        polynomials(create(gor_algebra_relations_with, a, o))
    end
end

"""
    orthogonal_basis(algebra; options...)

The polynomials p: monic, one for each monomial of the basis.
"""
function orthogonal_basis(a::Algebra; options...)::Vector{Polynomial}
    return with_options(; options...) do o
        polynomials(create(gor_algebra_p, a, o))
    end
end

"""
    dual_basis(algebra; options...)

The polynomials q with σ(p_i q_j) = δ_ij, for p the [`orthogonal_basis`](@ref).
"""
function dual_basis(a::Algebra; options...)::Vector{Polynomial}
    return with_options(; options...) do o
        polynomials(create(gor_algebra_q, a, o))
    end
end

"""
    groebner_basis(algebra; options...)

The reduced Gröbner basis, for the order that the algebra was found with. [`reorder`](@ref) changes that.
"""
function groebner_basis(a::Algebra; options...)::Vector{Polynomial}
    haskey(options, :order) &&
        throw(ArgumentError("give the order to border_basis or vanishing_ideal instead, or use reorder"))
    return with_options(; options...) do o
        polynomials(create(gor_algebra_groebner, a, o))
    end
end

function moments(a::Algebra, exponents::AbstractArray; options...)::Array
    words::Vector{UInt32}, count::Int = flat(exponents, nvars(a)), length(exponents)
    values::Vector = with_options(; options...) do o
        take(create(gor_algebra_moments, a, words, count, o))
    end
    return reshape(values, size(exponents))
end

"""
    normal_form(algebra, terms; options...)

The polynomial over the basis that equals the given one in the algebra. That is a
[`Polynomial`](@ref), or a dictionary from exponents to coefficients.
"""
function normal_form(a::Algebra, terms::AbstractDict; options...)::Polynomial
    words::Vector{UInt32}, given::Handle = flat(keys(terms), nvars(a)), operand(a.field, values(terms))
    return with_options(; options...) do o
        only(polynomials(create(gor_algebra_normal_form, a, words, given, o)))
    end
end

normal_form(a::Algebra, p::Polynomial; options...)::Polynomial = normal_form(a, Dict(p); options...)
