# How an oracle or a code was made, so that it can be made again: in another process, or over doubles.

"The call `make(arguments...; keywords...)`. It shares no array with the caller."
struct Recipe
    make::Base.Callable
    arguments::Vector{Any}
    keywords::Dict{Symbol,Any}
end

function recipe(@nospecialize(make::Base.Callable), @nospecialize(arguments::Any...); keywords...)::Recipe
    return Recipe(make, Any[arguments...], Dict{Symbol,Any}(keywords))
end

Base.:(==)(a::Recipe, b::Recipe)::Bool = identity_of(a) == identity_of(b)
identity_of(r::Recipe)::Tuple = (r.make, r.arguments, r.keywords)

recipe_of(x::Closable)::Recipe = isopen(x) ? x.recipe : throw(closed())

"A copy whose indices start at 1."
snapshot(array::AbstractArray)::Array = copyto!(Array{eltype(array)}(undef, size(array)), array)
snapshot(bits::BitArray)::BitArray = copy(bits)

"Whether the field was left to the numbers, here or in an argument."
function infers_field(r::Recipe)::Bool
    return is_inferred(get(r.keywords, :field, Rational)) || any(infers_field, parts(r))
end

parts(r::Recipe)::Vector{Recipe} = Recipe[x for x in r.arguments if x isa Recipe]

"Makes the call. A `field` takes the place of each that was left to the numbers."
function follow(r::Recipe, field::FieldChoice=nothing)::Closable
    keywords = copy(r.keywords)
    field !== nothing && is_inferred(get(keywords, :field, Rational)) && (keywords[:field] = field)
    return r.make((x isa Recipe ? follow(x, field) : x for x in r.arguments)...; keywords...)
end
