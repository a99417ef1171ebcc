@testset "integers are fitted when a fit is asked for" begin
    counts = [round(Int, 9000 * 0.8^k) for k in 0:19]
    fits(a) = rank(a) == 1 && isapprox(only(decompose(a).points), 0.8; atol=1e-3)
    @test rank(border_basis(counts)) == 10
    for options in ((; rank=1), (; tolerance=1e-3), (; noise=:poisson, rank=1), (; support=:decay))
        @test fits(border_basis(counts; options...))
        @test fits(border_basis(Oracle(counts); options...))
    end
    count_at(k) = counts[k + 1]
    @test fits(border_basis(count_at, 1; rank=1, degree=19))
    @test fits(border_basis(Dict(zip(0:19, counts .// 3)); rank=1))
    for oracle in (
        oracle_from_degree(counts, 1, 19), within_grid(Oracle(count_at, 1), (20,)),
        with_errors(Oracle(counts), ones(Int, 20)), oracle_from_channels([counts 2counts]),
        oracle_from_channels([counts, 0.5counts, im * counts]), oracle_from_points([4 // 5]),
    )
        @test fits(border_basis(oracle; rank=1))
    end
    @test sort(real(decompose(border_basis(counts .+ 500; known_points=[1])).weights)) ≈ [500, 9000] atol = 1

    circle = [round.(Int, 1000 .* sincos(k / 2)) for k in 0:11]
    @test sum(first(exponents(first(groebner_basis(vanishing_ideal(circle; tolerance=1e-3)))))) == 2
    cube = Dict((3, 0) => 1000, (2, 1) => 6001, (1, 2) => 11999, (0, 3) => 8000)
    @test waring(cube; rank=1).points ≈ [1; 2;;] atol = 1e-3
    @test waring(cube; tolerance=1e-3).points ≈ [1; 2;;] atol = 1e-3
end

@testset "a chosen field stays, and an oracle keeps the values that it was given" begin
    # A recurrence of order 1 that first fails at the fifth term gives way to one of order 5 - 1.
    counts = [1, 2, 4, 8, 17, 32]
    @test rank(@test_logs (:warn, r"no use for rank") border_basis(counts; field=GF(101), rank=1)) == 4
    @test rank(@test_logs (:warn, r"exact") border_basis(Oracle(counts; field=Rational); rank=1)) == 4
    oracle = Oracle(counts)
    counts .= 1
    @test only(decompose(border_basis(oracle; rank=1)).points) ≈ 2 atol = 0.05
end

@testset "indices and keys are positions" begin
    sigma(k) = 5 * (big(2) // 1)^k + 7 * (big(3) // 1)^k
    for range in (-3:4, 0:7, 4:11, -20:-13), kind in (identity, Float64)
        for table in (shifted(kind ∘ sigma, range), Dict(k => kind(sigma(k)) for k in range))
            a = border_basis(table)
            @test isunique(a) && vec(decompose(a).points) ≈ [2, 3]
            @test kind === identity ? decompose(a).weights == [5, 7] : decompose(a).weights ≈ [5, 7]
        end
    end
    @test decompose(border_basis(shifted(sigma, 4:11); field=GF(101))).weights == [5, 7]
    plane(i, j) = sigma(i) * (big(2) // 1)^j
    @test decompose(border_basis(shifted(plane, -2:3, 3:7))).weights == [5, 7]
    @test decompose(border_basis(shifted(Float64 ∘ plane, -2:3, 1:5))).weights ≈ [5, 7]
    indexed = Dict(CartesianIndex(i, j) => plane(i, j) for i in -1:4, j in 0:4)
    @test decompose(border_basis(indexed)).weights == [5, 7]
    @test decompose(border_basis(shifted(k -> k == 0 ? missing : 3 * 0.5^k, -4:9))).weights ≈ [3]
    @test decompose(border_basis([missing; 3 .* 0.5 .^ (1:9)])).weights ≈ [3]
    @test decompose(border_basis(Dict(t => 3 * 0.5^t for t in -1:0.7:9))).weights ≈ [3]
    @test values_at(decompose(border_basis(0.5 .^ (0:9))), shifted(identity, -1:1)) ≈ [2, 1, 0.5]
    @test gauss_rules(shifted(k -> 1.0 * iseven(k), 0:3)).nodes ≈ [-1, 1]
    @test_throws "position -1" gauss_rules(shifted(k -> 1.0, -1:2))
    # A lone term before 0 is no sum of powers, and three terms do not tell what came before them.
    @test failure(() -> border_basis(shifted(k -> Int(k == -2), -2:5))) == :domain
    @test failure(() -> border_basis(shifted(sigma, 5:7))) == :insufficient_moments
    @test_throws "is no position" border_basis(Dict(:a => 1))
end

@testset "a column is a signal" begin
    terms = [1, 1, 2, 3, 5, 8]
    for table in ([terms;;], terms', [terms; missing;;], Tuple(terms), (x for x in terms))
        @test texts(relations(border_basis(table))) == ["x1^2 - x1 - 1"]
    end
    t = reshape([0, 0.4, 1.1, 2, 3.5, 4, 5.2, 7], :, 1)
    d = decompose(border_basis(oracle_from_samples(t, 0.5 .^ t)))
    @test d.points ≈ [0.5;;] && values_at(d, t) ≈ vec(0.5 .^ t) && values_at(d, 2) ≈ 0.25
    @test nvars(border_basis(ones(Int, 3, 3, 1))) == 2
end
