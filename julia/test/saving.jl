using Distributed
using Serialization

function round_trip(x)
    io = IOBuffer()
    serialize(io, x)
    return deserialize(seekstart(io))
end

through_bytes(x) = read(IOBuffer(codeunits(sprint(write, x))), Base.typename(typeof(x)).wrapper)

@testset "results round-trip by $carry" for carry in (round_trip, deepcopy, through_bytes)
    sigma = [5 * 2^i * 3^j + (7 + i) * 4^i for i in 0:6, j in 0:6]
    for field in (Rational, GF(101), Float64, ComplexF64)
        original = border_basis(sigma; field)
        found = decompose(original)
        a, d = carry(original), carry(found)
        @test (a, d) == (original, found) && hash.((a, d)) == hash.((original, found))
        close(original), close(found)
        far = 5 * 2^9 + 16 * 4^9
        @test rank(a) == 3 && isflat(a) && moments(a, (9, 0)) ≈ (field == GF(101) ? far % 101 : far)
        @test d.points ≈ [2 4; 3 1] && d.weights ≈ [5, 7] && d.multiplicities == [1, 2]
        @test closed_form(d)[2](3, 0) ≈ 10
    end
    open = carry(border_basis(oracle_from_degree([4, 5, 7, 5, 11, 13], 2, 2)))
    @test missing_moments(open) == [(3, 0), (2, 1), (1, 2), (0, 3)]
    noisy = [[3, 1][c] * 0.9^k + 1e-4 * sin(k^3 + c) for k in 0:39, c in 1:2]
    fit = border_basis(oracle_from_channels(noisy))
    @test decompose(channel_algebra(carry(fit), 2)).weights ≈ [1] atol = 1e-3
    @test mode_errors(carry(decompose(fit)), 1) == mode_errors(decompose(fit), 1)
    @test carry(fit) != open
end

@testset "so does all else that holds a handle, by $carry" for carry in (round_trip, deepcopy)
    for field in (GF(7), GF(2, 8; modulus=0x11d), GF(2, 64), GF(3, 2))
        @test carry(field) == field
        p = only(relations(border_basis([1, 2]; field)))
        @test carry(p) == p && repr(carry(p)) == repr(p)
    end
    k = carry(relations(border_basis([1, 1, 2, 3, 5])))
    @test (texts(k), only(k)(3), texts(carry(k))) == (["x1^2 - x1 - 1"], 5, ["x1^2 - x1 - 1"])
    @test sum(decompose(carry(border_basis([1, 0, 1 / big(3), 0]))).points .^ 2) ≈ 2 / 3

    for code in (
        reed_solomon_code(GF(2, 8; modulus=0x11d), 14, 10; generator=2, first_root=0), ccsds_code(40, 8),
        evaluation_code(GF(11), 1:7, 3), code_from_points(GF(11), 1:5, [0, 1]), hermitian_code(GF(2, 2), 3),
        bch_code(GF(2, 4), 15, 3),
    )
        sent = isodd.(1:dimension(code))
        received = [missing; encode(code, sent)[2:end]]
        @test carry(code) == code && message(code, decode(carry(code), received)) == sent
    end

    halves = 0.5 .^ (0:9)
    for oracle in (
        Oracle(halves), Oracle(Dict(zip(0:9, halves))), Oracle(shifted(k -> (1 // 2)^k, -2:3)),
        oracle_from_degree(halves, 1, 9), oracle_from_points([1 // 2]), oracle_from_samples(0:9, halves),
        within_grid(Oracle(Base.Fix1(^, 0.5), 1), (9,)), with_errors(Oracle(halves), halves),
        with_covariance(Oracle(halves), 1:10 .== (1:10)'), oracle_from_channels([halves, 2halves]),
    )
        carried = carry(oracle)
        close(oracle)
        @test only(decompose(border_basis(carried))).point ≈ 0.5
    end
end

@testset "files" begin
    a = border_basis([1, 1, 2, 3, 5, 8])
    mktempdir() do folder
        path = joinpath(folder, "fibonacci")
        @test write(path, a) == filesize(path)
        close(a)
        @test_throws "has been closed" write(path, a)
        @test moments(read(path, Gorenstein.Algebra), 99) == 354224848179261915075
        bytes = read(path)
        load(bytes) = failure(() -> read(IOBuffer(bytes), Gorenstein.Algebra))
        @test load(bytes[1:(end - 1)]) == :truncated
        @test load([bytes[1:(end - 1)]; ~bytes[end]]) == :damaged
        @test_throws GorensteinError read(path, Gorenstein.Decomposition)
    end
    stream = IOBuffer()
    write(stream, border_basis([1, 3, 9]), decompose(border_basis([2, 10])), "end")
    @test moments(read(seekstart(stream), Gorenstein.Algebra), 4) == 81
    @test read(stream, Gorenstein.Decomposition).points == [5;;] && read(stream, String) == "end"
    @test failure(() -> read(stream, Gorenstein.Algebra)) == :truncated
    @test failure(() -> read(IOBuffer("a text that is no saved result"), Gorenstein.Algebra)) == :damaged
end

@testset "what is closed arrives closed" begin
    a = border_basis([1, 2, 4])
    uses = (decompose(a) => idempotents, a => rank, Oracle([1]) => border_basis, ccsds_code() => length)
    for (x, use) in uses
        close(x)
        arrived = round_trip(x)
        @test_throws "has been closed" use(arrived)
    end
end

@testset "results cross between processes" begin
    ids = addprocs(1; exeflags=["--threads=1", "--project=$(Base.active_project())"])
    try
        remotecall_wait(Core.eval, only(ids), Main, :(using Gorenstein))
        algebras = pmap(border_basis, WorkerPool(ids), [[1, 2, 4], [2, 3, 5, 9, 17]])
        @test rank.(algebras) == [1, 2]
        @test remotecall_fetch(decompose, only(ids), algebras[2]).points == [1 2]
        @test texts(remotecall_fetch(relations, only(ids), algebras[1])) == ["x1 - 2"]
        close(algebras[1])
        @test_throws "has been closed" remotecall_fetch(rank, only(ids), algebras[1])
        @test remotecall_fetch(rank, only(ids), algebras[2]) == 2
    finally
        rmprocs(ids)
    end
end

@testset "a constant of a precompiled package is closed, and gives no number" begin
    mktempdir() do folder
        source = "module Keeper using Gorenstein; const A = border_basis([1, 2]) end"
        write(joinpath(folder, "Keeper.jl"), source)
        code = """
            pushfirst!(DEPOT_PATH, ARGS[1]), push!(LOAD_PATH, ARGS[1])
            using Gorenstein, Keeper
            try print(rank(Keeper.A)) catch error print(error.message) end"""
        @test occursin("made in another process", read(`$(julia_running(code)) $folder`, String))
    end
end
