"Legendre's polynomial of degree n at x, and its derivative."
function legendre(n, x)
    before, now = one(x), x
    for k in 2:n
        before, now = now, ((2k - 1) * x * now - (k - 1) * before) / k
    end
    return now, n * (x * now - before) / (x^2 - 1)
end

"The Gauss–Legendre rule, by Newton's method."
function legendre_rule(n)
    nodes = [foldl((x, _) -> x - /(legendre(n, x)...), 1:12; init=-cospi((4j - 1) / big(4n + 2))) for j in 1:n]
    return nodes, [2 / ((1 - x^2) * legendre(n, x)[2]^2) for x in nodes]
end

uniform = [iseven(k) ? 2 // (k + 1) : 0 // 1 for k in 0:59]
nodes, weights = legendre_rule(30)

@testset "60 Legendre moments give the 30 nodes" begin
    rule = @test_logs gauss_rules(BigFloat.(uniform))
    @test rule.ranks == 30 && precision(rule.nodes[1]) == precision(BigFloat)
    @test maximum(abs, rule.nodes - nodes) < 1e-50 && maximum(abs, rule.weights - weights) < 1e-50
    @test gauss_rules(uniform).nodes == Float64.(nodes)
    for source in (
        BigFloat.(uniform), Dict(zip(0:59, BigFloat.(uniform))), oracle_from_degree(BigFloat.(uniform), 1, 59)
    )
        d = @test_logs decompose(border_basis(source))
        @test vec(d.points) == Float64.(nodes) && d.weights == Float64.(weights)
    end
    @test rank(@test_logs border_basis(BigFloat.(uniform); field=BigFloat)) == 30
    exactly = border_basis(k -> BigFloat(uniform[k + 1]), 1; field=Rational, degree=59)
    @test vec(decompose(exactly; numeric=true).points) == Float64.(nodes)
end

@testset "a long rule has as many nodes as its moments support" begin
    atoms = big.([1 // 3, 5 // 7, 2])
    few = BigFloat[sum(atoms .^ k) for k in 0:11]
    rules = gauss_rules([few -few [few[1:11]; NaN]])
    @test rules.ranks == [3, 0, 0]
    @test rules.nodes[:, 1] ≈ [atoms; 0; 0; 0] && rules.weights[:, 1] ≈ [1, 1, 1, 0, 0, 0]
    # The precision is that of the data, whatever the session's is.
    short = gauss_rules(BigFloat.(uniform; precision=64))
    @test 20 < short.ranks < 30 && precision(short.nodes[1]) == 64
    @test setprecision(() -> gauss_rules(few), 24).ranks == 3
    # The moments of Chebyshev's monic polynomials under the uniform measure.
    modified = BigFloat[isodd(k) ? 0 : 2 // (1 - k^2) // big(2)^max(k - 1, 0) for k in 0:59]
    rule = gauss_rules(modified, zeros(60), [NaN; 0.5; fill(0.25, 58)])
    @test maximum(abs, rule.nodes - nodes) < 1e-70
    # Laguerre's nodes add up to n², and the least weight is far below the rounding of the largest.
    laguerre = gauss_rules(factorial.(big.(0:39)))
    @test sum(laguerre.nodes) ≈ 400
    @test sum(laguerre.weights .* laguerre.nodes .^ 39) ≈ factorial(big(39)) rtol = 1e-13
end

@testset "no digit is lost without a word" begin
    third = 1 / big(3)
    signal = third .^ (0:9)
    a = border_basis(0.5 .^ (0:9))
    d = decompose(a)
    for job in (
        () -> border_basis(signal; field=BigFloat), () -> border_basis([1, 2]; field=Complex{BigFloat}),
        () -> border_basis(signal), () -> border_basis(im * signal), () -> border_basis(signal * signal'),
        () -> border_basis(BigFloat.(uniform); rank=3), () -> border_basis(k -> third^k, 1),
        () -> oracle_from_points([third]), () -> oracle_from_points([1], [third]),
        () -> oracle_from_samples(0:9, signal), () -> oracle_from_samples(signal, ones(10)),
        () -> with_errors(Oracle(ones(10)), signal), () -> with_covariance(Oracle([1.0]), [third;;]),
        () -> vanishing_ideal([third, 1]), () -> waring(Dict((2,) => third)),
        () -> normal_form(a, Dict(1 => third)), () -> multiply(a, 1, [third]),
        () -> values_at(d, [third]), () -> modes(d, third),
        () -> border_basis(Float64.(signal); known_points=[third]),
        () -> gauss_rules([1.0, 0.0], [third, third], [1, 1]),
    )
        @test_logs (:warn, r"rounded to Float64") job()
    end
    @test rank(@test_logs border_basis(signal; field=Float64)) == 1
    @test rank(@test_logs border_basis(big(0.5) .^ (0:9))) == 1
    @test moments(Oracle(signal; field=Rational), 0:9) == signal
    @test polynomial_through([0, 1], [third, 1]; field=Rational)(0) == third
    @test failure(() -> Oracle([third, NaN]; field=Rational)) == :invalid_argument
    @test failure(() -> interpolate(x -> x / 3.0, 2)) == :type_mismatch
end
