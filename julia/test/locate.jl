# A library that is too old is refused, with the reason.

"A library that reports this version, and has no other call."
function impostor(folder, version)
    path = joinpath(folder, "lib$version." * Gorenstein.Libdl.dlext)
    source = "const char *gor_version(void) { return \"$version\"; }"
    run(pipeline(`cc -shared -fPIC -xc - -o $path`; stdin=IOBuffer(source)))
    return path
end

refusal(path) = withenv(Gorenstein.find_library, "GORENSTEIN_LIBRARY" => path)

mktempdir() do folder
    @test_throws "it is version 0.1.0" refusal(impostor(folder, "0.1.0"))
    @test_throws "it is version 1.0.0" refusal(impostor(folder, "1.0.0"))
    @test_throws "too old to have gor_" refusal(impostor(folder, Gorenstein.LIBRARY_VERSION))
    @test_throws "cannot be loaded" refusal(joinpath(folder, "absent.so"))
end
@test pkgversion(Gorenstein) == Gorenstein.LIBRARY_VERSION
