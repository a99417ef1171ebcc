# Polynomials as Julia code that gives the right value when it is pasted back.

function monomial_text(alpha::Tuple)::String
    factors = (power == 1 ? "x$i" : "x$i^$power" for (i, power) in enumerate(alpha) if power > 0)
    return all(iszero, alpha) ? "1" : join(factors, "*")
end

number_code(x::Rational)::String = isinteger(x) ? string(numerator(x)) : string(x)

plain_text(t::Terms)::String = t.text
function plain_text(t::Listed)::String
    return text(buffer(UInt8, gor_polys_format, t.list, t.index, GOR_SYNTAX_JULIA))
end

"log2 of a bound on each integer that arises in adding up the coefficients, as far as 64."
function coefficient_bits(p::Polynomial)::Float64
    is_exact(field_of(p)) || return 0
    common, total = big(1), big(1)
    for c in coefficients(p)
        common, total = lcm(common, denominator(c)), total + abs(big(numerator(c)))
        common * total > big(2)^64 && return 64
    end
    return log2(Float64(common * total))
end

"""
An exact coefficient, or its numerator. A constant term of 20 to 36 digits is passed over, since
Julia reads it as an `Int128` with room to spare.
"""
const COEFFICIENT::Regex = r"(?<![\dx^/])(?!\d{20,36}$)\d+"

# Large coefficients are made `big`. The variables are left as they are, so they may be symbols.
function Base.print(io::IO, p::Polynomial)::Nothing
    large = field_of(p).kind != :extension && coefficient_bits(p) > 32
    code = plain_text(p.terms)
    return print(io, large ? replace(code, COEFFICIENT => s"big(\0)") : code)
end

"The size of the integers at which what `show` writes is sure not to overflow."
const SAFE_ARGUMENT::Int = 100

function Base.show(io::IO, p::Polynomial)::Nothing
    field = field_of(p)
    degree = maximum(sum, eachcol(reshape(exponent_words(p.terms), nvars(p), :)); init=0)
    fits = coefficient_bits(p) + degree * log2(SAFE_ARGUMENT) < 63
    (fits || degree == 0 || field.kind == :extension) && return print(io, p)
    widened = is_exact(field) ? s"big(\0)" : s"float(\0)"
    return print(io, replace(plain_text(p.terms), r"x\d+" => widened))
end
