@testset "a noisy signal" begin
    t = 0.01 .* (0:199)
    jitter = [1e-4 * (powermod(7, i^3, 10007) / 10007 - 0.5) for i in 1:200]
    signal = 0.5 .+ 2 .* exp.(-3t) .* cos.(2π * 12 .* t .+ 0.3) .+ jitter
    a = border_basis(signal; known_points=[1])
    @test rank(a) == 3 && 1e-5 < noise(a) < 1e-4
    @test multiplication_matrix(a, 1) isa Matrix{Float64}
    @test singular_values(a)[4] < 1e-3 * singular_values(a)[2]
    d = decompose(a)
    wave = argmax(mode -> mode.frequency, modes(d, 0.01))
    @test collect(wave) ≈ [12, 3, 1, 0.3] atol = 1e-3
    @test 1 in d.points && 0 < maximum(standard_errors(d).points) < 1e-5
    @test size(standard_errors(d).weights) == (3,)
    @test rank(border_basis(signal; rank=2)) == 2
    @test verdict(border_basis(signal[1:20]; rank=3, tolerance=1e-12)) == :incomplete
    @test_throws ArgumentError modes(d, 0.01, 0.01)
end

@testset "complex data in two variables" begin
    d = decompose(border_basis((a, b) -> 3cis(0.5a - 0.25b), 2))
    @test d.points isa Matrix{ComplexF64} && d.points ≈ [cis(0.5); cis(-0.25);;] && d.weights ≈ [3]
    @test only(modes(d, 1, 1)).frequency ≈ [0.5, -0.25] ./ 2π
    @test rank(border_basis(Any[1, 0.5, 1//4, 0.125f0])) == 1
    @test multiplication_matrix(border_basis([1, 2, 4]; field=Float64), 1) ≈ [2.0;;]
end
