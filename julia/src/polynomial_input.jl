# Lists of polynomials on their way to the library, as text or as terms.

"The names of the variables, or their number, which stands for x1, x2, ..."
const Names = Union{Integer,AbstractVector,Tuple}

"The text for C, which would cut it short at a NUL."
function c_string(what::String, text::AbstractString)::String
    '\0' in text && throw(ArgumentError("$what has a NUL character"))
    return text
end

function parsed(field::Field, text::AbstractString, names::Names, o::Handle)::Handle
    given::String = c_string("the text", text)
    names isa Integer && return create(gor_polys_parse, field.handle, names, C_NULL, given, o)
    words = String[c_string("names[$i]", string(name)) for (i, name) in enumerate(names)]
    return create(gor_polys_parse, field.handle, length(words), words, given, o)
end

"""
    parse_polynomials(text, names; field=Rational, options...)

The polynomials in a text, as Singular, msolve, Macaulay2, Sage and Julia print them, with commas or
line ends between them. `names` are the strings or symbols that stand for x1, x2, ..., or just the
number of variables. The generator of `GF(p, m)` is `a`.

    julia> parse_polynomials("(x + y)^2, y - 1/2", [:x, :y]; order=:lex)
    2-element Vector{Gorenstein.Polynomial}:
     x1^2 + 2*x1*x2 + x2^2
     x2 - 1//2
"""
function parse_polynomials(
    text::AbstractString, names::Names; field::FieldChoice=nothing, options...
)::Vector{Polynomial}
    return with_options(o -> polynomials(parsed(field_for(field), text, names, o)); options...)
end

terms_of(p::Polynomial)::Tuple = (exponents(p), coefficients(p))
terms_of(terms::AbstractDict)::Tuple = (collect(keys(terms)), collect(values(terms)))
function terms_of(other::Any)::Tuple
    throw(ArgumentError("expected a polynomial or a dictionary of terms, not a $(typeof(other))"))
end

"The field to read the list in, if it is settled. Finite elements mean nothing in another."
function field_of_list(list::AbstractVector, field::FieldChoice)::FieldChoice
    for (i, p) in enumerate(list)
        p isa Polynomial || continue
        own::Field = field_of(p)
        own.characteristic == 0 && continue
        field === nothing || field == own ||
            throw(ArgumentError("polynomial $i is over $own, not over $field"))
        field = own
    end
    return field
end

"The number of variables of the first in the list that shows it."
function nvars_of_list(list::AbstractVector)::Int
    for p in list
        p isa Polynomial && return nvars(p)
        alphas = first(terms_of(p))
        isempty(alphas) || return length(first(alphas))
    end
    throw(ArgumentError("there is no term that shows the number of variables"))
end

"A C list of polynomials and dictionaries of terms in `n` variables."
function polys_to_c(field::FieldChoice, list::AbstractVector, n::Int)::Handle
    lengths, words, numbers = Csize_t[], UInt32[], Any[]
    for p in list
        alphas, own = terms_of(p)
        push!(lengths, length(own))
        append!(words, flat(alphas, n))
        append!(numbers, own)
    end
    place(i::Int)::String = "a term of polynomial $(searchsortedfirst(cumsum(lengths), i))"
    return closing(to_c(field_for(field_of_list(list, field), numbers), numbers, place)) do given
        create(gor_polys_from_terms, n, lengths, length(lengths), words, given)
    end
end
