# Builds libgorenstein with Cargo, unless one is installed. A build that fails changes nothing.

import LibGit2
import Pkg

include("../src/locate.jl")

const PACKAGE_FOLDER::String = dirname(@__DIR__)
const BUILT::String = built_library(PACKAGE_FOLDER)

"""
The project's Rust sources. Pkg keeps only the folder julia/ of a repository, so outside a checkout
they are fetched from where Pkg found the package, at the newest commit that has this very package.
"""
function sources(scratch::String)::String
    isfile(PACKAGE_FOLDER, "..", "Cargo.toml") && return dirname(PACKAGE_FOLDER)
    package = only(info for info in values(Pkg.dependencies()) if info.name == "Gorenstein")
    package.git_source === nothing && error("Gorenstein was not added from a git repository")
    folder::String = joinpath(scratch, "sources")
    LibGit2.with(LibGit2.clone(package.git_source, folder)) do repository
        revision::String = something(package.git_revision, "HEAD")
        branch = LibGit2.lookup_branch(repository, "origin/$revision", true)
        tip = branch === nothing ? LibGit2.GitObject(repository, revision) : branch
        commit::String = string(LibGit2.GitHash(LibGit2.peel(LibGit2.GitCommit, tip)))
        while string(LibGit2.revparseid(repository, "$commit:julia")) != package.tree_hash
            commit = string(LibGit2.revparseid(repository, "$commit^"))
        end
        LibGit2.checkout!(repository, commit)
    end
    return folder
end

function build(scratch::String)::Nothing
    cargo = something(Sys.which("cargo"), joinpath(homedir(), ".cargo", "bin", "cargo"))
    isfile(cargo) || error(
        "libgorenstein is not installed, and building it needs Rust (see rustup.rs). " *
        "Install either, then run Pkg.build(\"Gorenstein\").",
    )
    target::String = abspath(get(ENV, "CARGO_TARGET_DIR", joinpath(scratch, "target")))
    command::Cmd = `$cargo rustc --release --locked --lib --crate-type cdylib --target-dir $target`
    run(Cmd(command; dir=sources(scratch)))
    name::String = (Sys.iswindows() ? "gorenstein." : "libgorenstein.") * Libdl.dlext
    install(joinpath(target, "release", name))
    return nothing
end

"Puts a new library in the place of the old one, in one step and only if the package can use it."
function install(library::String)::Nothing
    cause = objection(library)
    cause === nothing || error("Cargo has built $library, but $cause")
    mktempdir(@__DIR__) do folder
        Base.Filesystem.rename(cp(library, joinpath(folder, basename(BUILT))), BUILT)
    end
    return nothing
end

if !isempty(get(ENV, "GORENSTEIN_LIBRARY", ""))
    # Only checked. A library that was built earlier stays, for sessions without the variable.
    find_library(PACKAGE_FOLDER)
elseif objection(SYSTEM_LIBRARY) === nothing
    rm(BUILT; force=true)
else
    mktempdir(build)
end
