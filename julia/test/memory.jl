@testset "what is closed cannot be used" begin
    a = border_basis([2, 3, 5, 9, 17])
    d, k, twin = decompose(a), relations(a), deepcopy(a)
    oracle, code = Oracle([1, 2, 4]), ccsds_code()
    copies = deepcopy((d, oracle, code))
    @test copies == (d, oracle, code)
    for x in (a, d, oracle, code)
        @test isopen(x)
        close(x), close(x)
        @test !isopen(x)
    end
    uses = (
        a => (rank, nvars, verdict, isflat, noise, basis, relations, decompose,
            channel_count, degree_used, deepcopy),
        d => (polynomial_weights, idempotents, d -> modes(d, 1)),
        oracle => (border_basis, o -> border_basis(o; rank=1),
            o -> oracle_from_channels([o]), o -> moments(o, 0)),
        code => (length, dimension, radius, designed_distance, c -> encode(c, zeros(Int, 223))),
    )
    for (x, calls) in uses, call in calls
        @test_throws "has been closed" call(x)
    end
    @test repr("text/plain", a) == "Algebra over Rational, closed" && endswith(repr(code), "closed")
    @test (rank(twin), texts(k), d.weights) == (2, ["x1^2 - 3*x1 + 2"], [1, 1])
    @test texts(idempotents(copies[1])) == ["-x1 + 2", "x1 - 1"]
    @test (moments(copies[2], 2), length(copies[3])) == (4, 255)
end

@testset "a call outlives a close" begin
    oracle = Oracle(collect(1:5000); field=GF(101))
    @test rank(border_basis(oracle; progress=(_, _) -> (close(oracle); GC.gc(false); true))) == 2
    @test !isopen(oracle)
end

@testset "discarded handles hold bounded memory" begin
    # Julia's own heap hardly grows in these loops, so its collector would let 700 MB pile up.
    code = """
        using Gorenstein
        const field = GF(998244353)
        const hidden = oracle_from_points([powermod(j, i + 2, 99991) for i in 1:20, j in 1:100]; field)
        const kept = border_basis(hidden)
        function resident()
            bytes = Ref{Csize_t}(0)
            @ccall uv_resident_set_memory(bytes::Ref{Csize_t})::Cint
            return Int(bytes[])
        end
        start = resident()
        for (job, count) in (
            (() -> border_basis(hidden), 545), (() -> decompose(border_basis(hidden)), 200),
            (() -> relations(kept), 400), (() -> hermitian_code(GF(2, 6), 200), 350),
        )
            println(maximum(_ -> (job(); resident()), 1:count) - start)
        end"""
    growths = parse.(Int, readlines(julia_running(code)))
    @test length(growths) == 4 && 0 < maximum(growths) < 250 * 2^20
end
