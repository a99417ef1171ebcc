# Where libgorenstein is. deps/build.jl includes this file too.

import Libdl

include("raw/needs.jl")

const SYSTEM_LIBRARY::String =
    Sys.iswindows() ? "gorenstein.dll" :
    Sys.isapple() ? "libgorenstein.0.dylib" : "libgorenstein.so.0"

"Where deps/build.jl leaves the library that it builds."
built_library(package::String)::String = joinpath(package, "deps", "libgorenstein." * Libdl.dlext)

"Why this package cannot use the library, or `nothing` if it can."
function objection(path::String)::Union{String,Nothing}
    library = Libdl.dlopen(path; throw_error=false)
    library === nothing && return "it cannot be loaded"
    find(name::Symbol) = Libdl.dlsym(library, name; throw_error=false)
    gor_version = find(:gor_version)
    gor_version === nothing && return "it is not libgorenstein"
    version = VersionNumber(unsafe_string(@ccall $gor_version()::Cstring))
    if version < LIBRARY_VERSION || version.major != LIBRARY_VERSION.major
        return "it is version $version, and this package needs $LIBRARY_VERSION"
    end
    # A library built between two releases has the next version, but not all of its calls.
    lacking = findfirst(isnothing ∘ find, LIBRARY_SYMBOLS)
    return lacking === nothing ? nothing : "it is too old to have $(LIBRARY_SYMBOLS[lacking])"
end

"The library that GORENSTEIN_LIBRARY names, else the one built in this folder, else the system's."
function find_library(package::String)::Union{String,Nothing}
    chosen::String = get(ENV, "GORENSTEIN_LIBRARY", "")
    if !isempty(chosen)
        cause = objection(chosen)
        cause === nothing && return chosen
        error("GORENSTEIN_LIBRARY is $chosen, but $cause")
    end
    for path in (built_library(package), SYSTEM_LIBRARY)
        objection(path) === nothing && return path
    end
    return nothing
end
