using Gorenstein
using Test

"The status of the error that `body` throws."
function failure(body)
    try
        body()
    catch error
        error isa GorensteinError ? (return error.status) : rethrow()
    end
end

texts(polynomials) = string.(polynomials)

"The command that runs some code in a new Julia with this environment."
julia_running(code) = `$(Base.julia_cmd()) --project=$(Base.active_project()) -e $code`

include("shifted.jl")

@testset "Gorenstein" begin
    @testset "$name" for name in ("algebra", "measured", "applications", "callbacks", "distributed")
        include("first_release/$name.jl")
    end
    @testset "$name" for name in (
        "numerical", "samples", "locate", "tables", "precision", "results", "polynomials", "errors",
        "memory", "saving", "equations", "codes", "sequences", "reconstruct",
    )
        include("$name.jl")
    end

    @testset "lint" begin
        @test isempty(detect_ambiguities(Gorenstein))
        @test isempty(detect_unbound_args(Gorenstein))
        @test all(name -> isdefined(Gorenstein, name), names(Gorenstein))
        VERSION >= v"1.11" && @test isempty(Docs.undocumented_names(Gorenstein))
    end
end
