# How results print.

const MOST_LINES::Int = 10

value_text(x::Rational)::String = number_code(x)
value_text(x::Number)::String = sprint(show, isreal(x) ? real(x) : x; context=:compact => true)

"Prints the first few of `count` lines, each cut to the width of the display."
function print_lines(line::Function, io::IO, count::Int)::Nothing
    width::Int = max(displaysize(io)[2] - 4, 20)
    for i in 1:min(count, MOST_LINES)
        whole::String = line(i)
        print(io, "\n  ", first(whole, width), length(whole) > width ? " …" : "")
    end
    count > MOST_LINES && print(io, "\n  ⋮")
    return nothing
end

function Base.show(io::IO, a::Algebra)::Nothing
    isopen(a) || return print(io, "Algebra over $(a.field), closed")
    variables::String = counted(nvars(a), "variable")
    return print(io, "Algebra of rank $(rank(a)) in $variables over $(a.field), $(verdict(a))")
end

function Base.show(io::IO, ::MIME"text/plain", a::Algebra)::Nothing
    isopen(a) || return show(io, a)
    k::Vector{Polynomial} = relations(a)
    print(io, a, "\nbasis:")
    print_lines(_ -> join(monomial_text.(first(basis(a), 100)), ", "), io, min(rank(a), 1))
    print(io, "\nrelations:")
    return print_lines(i -> string(k[i]), io, length(k))
end

function Base.show(io::IO, d::Decomposition{T})::Nothing where {T}
    print(io, "Decomposition with $(counted(length(d), "point"))")
    T <: Complex && print(io, ", residual ", round(d.residual; sigdigits=2))
    return nothing
end

function Base.show(io::IO, ::MIME"text/plain", d::Decomposition)::Nothing
    print(io, d)
    return print_lines(io, length(d)) do j
        more::String = d.multiplicities[j] == 1 ? "" : ", multiplicity $(d.multiplicities[j])"
        "($(join(value_text.(d.points[:, j]), ", "))), weight $(value_text(d.weights[j]))$more"
    end
end
