@testset "interpolation" begin
    box(x, y) = 3x^40 * y - 7y^2 + 1
    terms = Dict((40, 1) => 3, (0, 2) => -7, (0, 0) => 1)
    @test Dict(interpolate(box, (50, 5))) == terms
    @test Dict(interpolate(box, [50, 5]; field=GF(998244353)))[(0, 2)] == 998244346
    found = Dict(interpolate(box, (50, 5); field=ComplexF64))
    @test keys(found) == keys(terms) && all(found[alpha] ≈ c for (alpha, c) in terms)
    @test string(interpolate((p, x) -> x^2 * invmod(3, p), 3; modular=true)) == "1//3*x1^2"
    @test string(interpolate(x -> vec(x) .^ 2, 3; batch=true)) == "x1^2"
    @test texts(Tuple(interpolate_laurent(x -> x + 2 / x, [-3:3]))) == ("x1^2 + 2", "x1")
    @test failure(() -> interpolate(x -> x^9, 3; field=GF(32003))) == :domain
end

@testset "Waring decomposition" begin
    d = waring(Dict((1, 1, 1) => 1); field=Float64)
    @test length(d) == 4 && d.lower_bound >= 3
    @test sum(d.weights .* (transpose(d.points) * [2, 3, 5]) .^ 3) ≈ 30
    v = [1, 2, -3]
    d = waring([5a * b * c for a in v, b in v, c in v])
    @test (vec(d.points), d.weights) == (v, [5])
    @test_throws DimensionMismatch waring(ones(2, 3))
end

@testset "codes" begin
    qr = reed_solomon_code(GF(2, 8; modulus=0x11d), 14, 10; generator=2, first_root=0)
    sent = [0:9; 240; 159; 132; 234]
    @test repr(qr) == "[14, 10, ≥5] code over GF(2, 8; modulus=285)"
    @test encode(qr, 0:9) == sent && message(qr, sent) == 0:9
    @test failure(() -> encode(qr, 0:9; progress=(_, _) -> false)) == :cancelled
    @test failure(() -> message(qr, sent; progress=(_, _) -> false)) == :cancelled
    received = [missing; sent[2:13]; 0]
    @test decode(qr, received) == sent
    @test correct(qr, received; erasures=[3]) == (codeword=sent, positions=[1, 3, 14])
    @test failure(() -> decode(qr, received; max_rank=0)) == :undecodable
    @test_throws BoundsError decode(qr, sent; erasures=[0])

    for type in (UInt8, UInt16)
        words = encode!(qr, repeat(type[0:9; 0; 0; 0; 0], 1, 2))
        @test words == [sent sent]
        words[3, :] .= 77
        erased = falses(14, 2)
        erased[3, 2] = true
        @test decode!(qr, words; erased, max_rank=0) == (statuses=[:undecodable, :ok], corrected=[0, 1])
        @test decode!(qr, words).corrected == [1, 0] && words == [sent sent]
    end
    @test_throws DimensionMismatch decode!(qr, zeros(UInt8, 13, 2))

    @test decode(evaluation_code(GF(11), [2, 8, 5, 10, 7], 3), [5, 4, 5, 5, 2]) == [5, 4, 5, 4, 2]
    @test dimension(code_from_points(GF(11), 1:5, [0, 1])) == 3
    @test radius(hermitian_code(GF(2, 4), 44)) == 7
    @test designed_distance(ccsds_code()) == 33
end
