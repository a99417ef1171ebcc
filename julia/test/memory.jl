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
        a => (rank, nvars, verdict, isflat, noise, basis, relations, decompose, channel_count, degree_used, deepcopy),
        d => (polynomial_weights, idempotents, d -> modes(d, 1)),
        oracle => (border_basis, o -> border_basis(o; rank=1), o -> oracle_from_channels([o]), o -> moments(o, 0)),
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

"The megabytes by which `job`, done so many times in a new Julia, raises its peak of memory."
function megabytes_for(job, count)
    code = """
        using Gorenstein
        const points = rand(0:32002, 3, 400)
        const kept = vanishing_ideal(points; field=GF(32003))
        job() = $job
        job()
        start = Sys.maxrss()
        foreach(_ -> job(), 1:$count)
        print((Sys.maxrss() - start) ÷ 2^20)"""
    return parse(Int, read(julia_running(code), String))
end
