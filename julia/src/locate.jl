# Where libgorenstein is. deps/build.jl includes this file too.

import Libdl

const PACKAGE_FOLDER::String = dirname(@__DIR__)
const LIBRARY_VERSION::VersionNumber = v"0.1.0"

"Where deps/build.jl leaves the library that it builds."
built_library()::String = joinpath(PACKAGE_FOLDER, "deps", "libgorenstein." * Libdl.dlext)

"Whether the library loads, and has every call that this package makes."
function usable(path::String)::Bool
    library = Libdl.dlopen(path; throw_error=false)
    library === nothing && return false
    gor_version = Libdl.dlsym(library, :gor_version; throw_error=false)
    gor_version === nothing && return false
    version::VersionNumber = VersionNumber(unsafe_string(@ccall $gor_version()::Cstring))
    return version >= LIBRARY_VERSION && version.major == LIBRARY_VERSION.major
end

"The library that GORENSTEIN_LIBRARY names, else the one built here, else the system's."
function find_library()::Union{String,Nothing}
    chosen::String = get(ENV, "GORENSTEIN_LIBRARY", "")
    if !isempty(chosen)
        usable(chosen) && return chosen
        error("GORENSTEIN_LIBRARY is $chosen, which is not libgorenstein $LIBRARY_VERSION or later")
    end
    for path in (built_library(), "libgorenstein.so.0")
        usable(path) && return path
    end
    return nothing
end
