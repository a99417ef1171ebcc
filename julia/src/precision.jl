# Floating-point numbers that are longer than doubles, such as BigFloat.

is_long(x::Any)::Bool = x isa AbstractFloat && precision(x) > precision(Float64)
is_long(z::Complex)::Bool = is_long(real(z))
is_long(type::Type)::Bool = isconcretetype(type) && type <: Number && is_long(zero(type))

"Whether a number is long, and no double equals it."
loses_digits(x::Any)::Bool = is_long(x) && isfinite(x) && ComplexF64(x) != x

function warn_of_rounding(advice::String="Convert them to Float64 yourself to say that you mean it.")
    @warn "Numbers with more digits than a Float64 are rounded to Float64. $advice"
    return nothing
end

const FIELD_ADVICE::String =
    "Pass field=Float64 or field=ComplexF64 to say that you mean it, " *
    "or field=Rational to take real numbers exactly."

"Warns if the values, which are about to become doubles, will lose digits."
note_rounding(values::Any)::Nothing = any(loses_digits, values) ? warn_of_rounding() : nothing

"An array of doubles with these values, which is the array itself if it can be."
doubles(values::Array{Float64})::Array{Float64} = values
function doubles(values::AbstractArray)::Array{Float64}
    note_rounding(values)
    return copyto!(Array{Float64}(undef, size(values)), values)
end

"The fraction that a finite floating-point number is. Anything else is left for the library to judge."
as_fraction(x::Any)::Any = x
as_fraction(x::AbstractFloat)::Any = isfinite(x) ? Rational{BigInt}(x) : string(x)

"The bits of the shortest of the long values."
least_precision(values::Any)::Int = minimum(precision(x) for x in values if is_long(x))

"""
Whether these are long moments of a measure on the line, with a Hankel matrix that is definite beyond
their rounding. No shorter sum fits them, so they are best taken exactly.
"""
function is_long_measure(moments::AbstractVector)::Bool
    any(loses_digits, moments) && all(x -> x isa Real, moments) || return false
    # The barrier keeps the algorithm from being compiled for every array of machine numbers.
    return Base.inferencebarrier(is_definite)(moments)
end

function is_definite(moments::AbstractVector)::Bool
    # An odd count ends in the corner of the matrix, and the moment after it is never needed.
    even = isodd(length(moments)) ? [moments; 0] : moments
    zero_terms = zeros(length(even))
    alpha, _ = supported_recurrence(even, zero_terms, zero_terms, least_precision(moments))
    return length(moments) > 1 && 2 * length(alpha) == length(even)
end
