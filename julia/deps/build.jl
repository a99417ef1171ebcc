# Builds libgorenstein with Cargo, unless one is installed.

import LibGit2
import Pkg

include("../src/locate.jl")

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
    cp(joinpath(target, "release", name), built_library())
    return nothing
end

rm(built_library(); force=true)
find_library() === nothing && mktempdir(build)
