# The library's failures, in Julia's words and with indices from 1.

"""
    GorensteinError

A failed call. `status` is the C status as a symbol, such as `:limit` or `:undecodable`, and
`message` names the cause.
"""
struct GorensteinError <: Exception
    status::Symbol
    message::String
end

function Base.showerror(io::IO, error::GorensteinError)::Nothing
    print(io, "GorensteinError(:", error.status, "): ", error.message)
end

function status_symbol(status::Integer)::Symbol
    name::String = unsafe_string(gor_status_name(status))
    return Symbol(lowercase(chopprefix(name, "GOR_")))
end

counted(count::Integer, noun::String)::String = "$count $noun$(count == 1 ? "" : "s")"

"The parts of a message in which every number is an index from 0."
const INDICES::Regex = r"""
    \b[a-z]+\[\d+\]
    | \b(?:index|point|channel|message|term|polynomial)\ \d+\b
    | \bvalue\ \d+\ (?=of\ channel|no\ variance)
    | \b(?:points|indices|entries)\ \d+\ and\ \d+
    | \b(?:entry|entries)\ \(\d+,\ \d+\)(?:\ and\ \(\d+,\ \d+\))?
    """x

"What the library says, and what a Julia user would call that."
const WORDING::Vector{Pair{Regex,AbstractString}} = [
    r"gor_decompose_numeric" => "decompose(algebra; numeric=true)",
    r"\b([Tt]he) option (\w+)" => s"\1 keyword \2",
    r"check the order" => "check the keyword order",
    r"the degree option" => "the keyword degree",
    r"the progress callback" => "the progress function",
    r"\b(the|a) callback" => s"\1 function",
    r"pass integers or strings" => "pass integers or fractions, or choose field=Float64",
    r"pass the complex field" => "pass field=ComplexF64",
    r"such as the complex numbers" => "such as field=ComplexF64",
    r"lower(\[\d+\]) is (\S+), above upper\S+ = (\S+)" => s"ranges\1 is \2:\3, which is empty",
    r"shape\[(\d+)\] is 0" => s"the array has size 0 in dimension \1",
    r"a box of shape" => "an array of size",
    r"have (\d+) coordinates, which is no multiple of nvars = (\d+)" =>
        s"have \1 coordinates in all, but each needs \2",
]

"The error for the status of this thread's last call."
function last_error(status::Int32)::GorensteinError
    from_one(part::AbstractString) = replace(part, r"\d+" => k -> parse(BigInt, k) + 1)
    # Text in quotes is the caller's own.
    parts = split(unsafe_string(gor_last_error()), '"')
    for i in 1:2:length(parts)
        parts[i] = foldl(replace, WORDING; init=replace(parts[i], INDICES => from_one))
    end
    return GorensteinError(status_symbol(status), join(parts, '"'))
end

"""
The result of `body`, which hands the library a flat list. Where a failure has an index into that
list, in a match of `pattern`, that gives way to `place(index)`, the name that the caller knows.
"""
function naming(@nospecialize(body::Function), pattern::Regex, @nospecialize(place::Function))
    failure = try
        return body()
    catch error
        error isa GorensteinError ? error : rethrow()
    end
    named(part::AbstractString) = place(parse(Int, match(r"\d+", part).match))
    throw(GorensteinError(failure.status, replace(failure.message, pattern => named)))
end

"How an index or a key is written between brackets."
index_text(key::CartesianIndex)::String = index_text(Tuple(key))
index_text(key::Any)::String = "[$(join(key, ", "))]"
