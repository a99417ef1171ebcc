using LinearAlgebra: Diagonal

@testset "a decay with errors" begin
    t = 0.3 .* (0:29) .^ 1.2 .- 1
    y = 3 .* exp.(-t ./ 4) .+ [k^2 % 7 < 2 ? 1e-3 : -1e-3 for k in 0:29]
    samples = oracle_from_samples(t, y)
    decay = (; support=:decay, positive=true, rank=1)
    bars = border_basis(with_errors(samples, fill(1e-3, 30)); decay...)
    @test 25 < chi_square(bars).value <= 30
    @test chi_square(bars).degrees_of_freedom == 28
    full = border_basis(with_covariance(samples, Diagonal(fill(1e-6, 30))); decay...)
    @test chi_square(full).value ≈ chi_square(bars).value
    found = decompose(bars)
    mode, error = only(modes(found, 2)), only(mode_errors(found, 2))
    @test abs(mode.damping - 0.125) < 3 * error.damping < 3e-4
    @test values_at(found, [2.5]) ≈ [3 * exp(-0.625)] atol = 1e-3
    @test_throws DimensionMismatch oracle_from_samples(t, y[2:end])
    @test_throws ArgumentError border_basis(samples; noise=:pink)
    @test failure(() -> with_errors(samples, zeros(30))) == :invalid_argument
    @test rank(border_basis(oracle_from_samples(1:9, 2 .^ (1:9)); noise=:poisson)) == 1
end

@testset "errors stay with their values around a missing one" begin
    y = Union{Float64,Missing}[0.8^k for k in 0:19]
    deviations = Union{Float64,Missing}[1e-6 for _ in y]
    y[4], deviations[4] = missing, missing
    y[9], deviations[9] = 50, 1e6
    found = decompose(border_basis(with_errors(Oracle(y), deviations); rank=1))
    @test found.points ≈ [0.8;;]
end

@testset "channels" begin
    powers(base) = within_grid(Oracle(k -> base^k, 1), (9,))
    both = oracle_from_channels([powers(0.5), powers(-0.75)])
    GC.gc()
    for oracle in (both, oracle_from_channels(eachcol([0.5 -0.75] .^ (0:8))))
        algebra = border_basis(oracle)
        @test (rank(algebra), channel_count(algebra), degree_used(algebra)) == (2, 2, 8)
        @test decompose(channel_algebra(algebra, 2)).weights ≈ [1, 0]
        @test_throws ArgumentError channel_algebra(algebra, 0)
    end
end

@testset "a relaxation, and points near a circle" begin
    @test degree_used(border_basis([2, 0, 2, 0, 2, 0, 2, 0.3, 7]; truncate=true)) == 6
    points = [round.(sincos(k / 2); digits=3) for k in 0:11]
    circle = first(groebner_basis(vanishing_ideal(points; tolerance=1e-3)))
    @test abs(circle(0.6, 0.8)) < 5e-3 < 0.9 < abs(circle(0, 0))
end
